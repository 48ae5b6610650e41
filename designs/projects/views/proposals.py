"""Design it for me: the designs that pass, each as a button that fills the form."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from designs.forms.widgets import fill_fields
from designs.projects.access import own_element, reader_display
from designs.projects.chain import upstream_of
from designs.projects.verdicts import is_out_of_date
from norms.inputs.problems import InputError
from norms.inputs.validation import validated
from norms.proposing import proposals_for


@require_safe
@never_cache
def proposals(request: HttpRequest, project_id: int, element_id: int) -> HttpResponse:
    element = own_element(request, project_id, element_id)
    if is_out_of_date(element):
        return render(request, "projects/no_search.html")
    settings, display = element.project.read_settings(), reader_display(element.project)
    try:
        inputs = validated(element.kind.model, element.inputs, settings)
        found = proposals_for(element.kind, inputs, settings, upstream_of(element, settings))
    except InputError:
        found = ()
    offers = [(each, fill_fields("inputs", each.changes, display)) for each in found]
    return render(request, "projects/proposals.html", {"offers": offers, "display": display})
