"""The buttons of the workspace. Each changes the project and returns to a page of it."""

from collections.abc import Callable

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from designs.accounts.access import person
from designs.accounts.models import Role, User
from designs.projects import schedule
from designs.projects.access import own_element, own_project, read_in, reader_display
from designs.projects.editing import restoring
from designs.projects.editing.drafts import Drafts, copy_draft
from designs.projects.editing.editors import ElementEditor, ProjectEditor
from designs.projects.history import changes as history
from designs.projects.history.past import Target
from designs.projects.models import Element, Project
from designs.projects.turns import holding, retried
from designs.workspace.layout import layout_of, schedule_of
from norms.interface.forms import InputError


def _back(request: HttpRequest, project: Project) -> HttpResponse:
    page = request.POST.get("next", "")
    inside = page.startswith(project.get_absolute_url())
    return redirect(page if inside and url_has_allowed_host_and_scheme(page, None) else project)


def refused(request: HttpRequest, project: Project, error: InputError) -> HttpResponse:
    messages.error(request, error.problems[0].on_a_page(reader_display(project)))
    return redirect(project)


@require_POST
@retried
def add(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    chosen = project.norm.presets.get(request.POST.get("preset", ""))
    if chosen is None:
        raise BadRequest("no such preset")
    try:
        with holding(project):
            return redirect(schedule.add_element(project, person(request), *chosen))
    except InputError as error:
        return refused(request, project, error)


@require_POST
@retried
def copy(request: HttpRequest, project_id: int, element_id: int) -> HttpResponse:
    """Copies an element. The copy holds what the form shows, be it half typed."""
    element, user = own_element(request, project_id, element_id), person(request)
    try:
        with holding(element.project, element):
            copied = schedule.copy_element(element, user)
            copy_draft(element, copied)
    except InputError as error:
        return refused(request, element.project, error)
    _apply_a_good_draft(request, project_id, copied.pk)
    return redirect(copied)


@retried
def _apply_a_good_draft(request: HttpRequest, project_id: int, element_id: int) -> None:
    """A repeated name may be all that was wrong with it, and a copy has its own."""
    editor = ElementEditor(own_element(request, project_id, element_id))
    if draft := editor.draft():
        Drafts(editor, person(request)).retype(draft)


@require_POST
@transaction.atomic
def move(request: HttpRequest, project_id: int, element_id: int) -> HttpResponse:
    element = own_element(request, project_id, element_id)
    direction = "up" if "up" in request.POST else "down"
    schedule.move_element(element, person(request), -1 if direction == "up" else 1)
    # The fragment gives the focus back to the button, for the next press.
    return redirect(f"{element.get_absolute_url()}#move-{direction}")


@require_POST
def delete(request: HttpRequest, project_id: int, element_id: int) -> HttpResponse:
    with transaction.atomic():
        project = own_project(request, project_id)
        element = get_object_or_404(project.elements, pk=element_id)
        # It is already gone after a double click, or for a page that was left open.
        asks = "anyway" not in request.POST and not element.deleted
        takers = schedule.takers_of(element) if asks else []
        if not takers:
            schedule.delete_element(element, person(request))
    if takers:
        page = layout_of(project) | schedule_of(project) | {"element": element, "takers": takers}
        return render(request, "projects/delete_source.html", page)
    messages.success(
        request, _("%(name)s is deleted. Undo brings it back.") % {"name": element.name}
    )
    return redirect(element.project)


@require_POST
def set_units(request: HttpRequest, project_id: int) -> HttpResponse:
    """Switches the units in which a person reads.

    Only for whoever asks, so it changes nothing in the project.
    """
    project = own_project(request, project_id, Role.GUEST)
    read_in(request, project, "kN" if request.POST.get("units") == "kN" else "kgf")
    return _back(request, project)


def _open_form(request: HttpRequest, project: Project) -> Drafts | None:
    """That of the page whose button was pressed."""
    if not (open_id := request.POST.get("element", "")).isdecimal():
        return Drafts(ProjectEditor(project), person(request))
    element = project.live_elements().filter(pk=open_id[:18]).first()
    return Drafts(ElementEditor(element), person(request)) if element else None


@require_POST
@retried
def undo(request: HttpRequest, project_id: int) -> HttpResponse:
    """Undoes the last step.

    What this person left half typed on the open page goes first; then her last change.
    """
    project = own_project(request, project_id)
    form = _open_form(request, project)
    if form and form.target.draft is not None and form.target.edited_by_id == form.user.pk:
        form.undo()
        messages.info(request, _("What was half typed is taken back. Redo brings it back."))
        return _back(request, project)
    undone = _("Undone, in: %(names)s.")
    return _go_back(request, project, restoring.undo, undone, _("There is nothing to undo."))


@require_POST
@retried
def redo(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    if (form := _open_form(request, project)) and form.redo():
        return _back(request, project)
    redone = _("Redone, in: %(names)s.")
    return _go_back(request, project, restoring.redo, redone, _("There is nothing to redo."))


@require_POST
@retried
def recover(request: HttpRequest, project_id: int) -> HttpResponse:
    """Recovers or discards a draft.

    A draft that another version replaced is brought back by its author, or given up.
    """
    project = own_project(request, project_id)
    if form := _open_form(request, project):
        form.recover(request.POST.get("draft", ""), wanted="recover" in request.POST)
    return _back(request, project)


def _go_back(
    request: HttpRequest,
    project: Project,
    step: Callable[[Project, User], list[Target]],
    said: str,
    if_none: str,
) -> HttpResponse:
    with holding(project):
        try:
            changed = step(project, person(request))
        except history.Refused as refusal:  # the step stays marked as passed over
            messages.error(request, str(refusal))
            return _back(request, project)
    elements = [target for target in changed if isinstance(target, Element)]
    names = ", ".join(target.name for target in (elements or changed)[:4])
    messages.info(request, said % {"names": names} if changed else if_none)
    if len(elements) == 1:
        return redirect(project if elements[0].deleted else elements[0])
    return _back(request, project)
