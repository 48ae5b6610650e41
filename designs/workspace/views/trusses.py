"""Turns a truss into the frame that it is, for free editing."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from designs.accounts.access import person
from designs.projects.access import own_element, reader_display
from designs.projects.history.changes import changing
from norms.interface.figures import TrussInputs
from norms.interface.forms import InputError, validated


@require_POST
@transaction.atomic
def to_frame(request: HttpRequest, project_id: int, element_id: int) -> HttpResponse:
    """Converts a truss to a frame.

    It keeps its name, its supports and its bars, so every link to it holds.
    """
    element = own_element(request, project_id, element_id)
    project, model = element.project, element.kind.model
    if not issubclass(model, TrussInputs):
        return redirect(element)
    if element.draft is not None:
        messages.error(request, _("Mend or undo what is half typed before converting the truss."))
        return redirect(element)
    try:
        truss = validated(model, element.inputs, project.read_settings())
    except InputError as error:
        messages.error(request, error.problems[0].on_a_page(reader_display(project)))
        return redirect(element)
    with changing(project, person(request), [element]):
        element.kind_key, element.inputs = "frame", truss.as_frame(element.inputs)
    said = _("%(name)s can now be edited bar by bar. Undo brings the truss back.")
    messages.success(request, said % {"name": element.name})
    return redirect(element)
