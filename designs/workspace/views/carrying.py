"""The menu that rests an element on a new or an existing member."""

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from designs.accounts.access import person
from designs.accounts.models import Role
from designs.projects.access import own_element, own_project
from designs.projects.editing.carriers import PRESETS, Carriers
from designs.projects.turns import retried
from designs.workspace.layout import layout_of
from designs.workspace.views.actions import refused
from norms.interface.forms import InputError


@require_safe
@never_cache
def carriers(request: HttpRequest, project_id: int, element_id: int) -> HttpResponse:
    own_project(request, project_id, Role.ENGINEER)
    element = own_element(request, project_id, element_id)
    found, presets = Carriers(element), element.project.norm.presets
    menu = {
        "element": element,
        "supports": found.supports(),
        "existing": found.existing(),
        "presets": [presets[key][1] for key in PRESETS],
    }
    return render(request, "projects/carriers.html", layout_of(element.project) | menu)


@require_POST
@retried
def carry(request: HttpRequest, project_id: int, element_id: int) -> HttpResponse:
    element = own_element(request, project_id, element_id)
    found, ticked = Carriers(element), request.POST.getlist("support")
    supports = [support for support in found.supports() if support.key in ticked]
    preset, chosen = request.POST.get("preset"), request.POST.get("carrier")
    carrier = next((each for each in found.existing() if str(each.pk) == chosen), None)
    if preset and preset not in PRESETS:
        raise BadRequest("no such preset")
    try:
        if supports and preset:
            below = found.add(person(request), preset, supports)
        elif supports and carrier:
            found.rest_on(person(request), carrier, supports)
            below = [carrier]
        else:
            messages.error(request, _("Tick a support, and choose what carries it."))
            return redirect(element)
    except InputError as error:
        return refused(request, element.project, error)
    said = _("%(source)s now rests on %(names)s. Check where it acts, and add any other load.")
    names = ", ".join(member.name for member in below)
    messages.success(request, said % {"source": element.name, "names": names})
    return redirect(below[0])


@require_POST
@retried
def ground(request: HttpRequest, project_id: int, element_id: int) -> HttpResponse:
    """Rests the ticked supports on the ground, or lifts the one that is named off it."""
    element = own_element(request, project_id, element_id)
    found, lifted = Carriers(element), request.POST.getlist("lift")
    keys = lifted or request.POST.getlist("support")
    if supports := [support for support in found.supports() if support.key in keys]:
        found.set_on_ground(person(request), supports, is_on=not lifted)
    else:
        messages.error(request, _("Tick a support, and choose what carries it."))
    return redirect(element)
