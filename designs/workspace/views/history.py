"""The history, and bringing back a version, an element or a project."""

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.core.paginator import Paginator
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from designs.accounts.access import person
from designs.accounts.models import Role
from designs.projects.access import own_project
from designs.projects.editing import restoring
from designs.projects.history.changes import Refused
from designs.projects.history.entries import entries_of
from designs.projects.history.past import Target, key_of, sides_of, targets_of
from designs.projects.models import Element, Project
from designs.workspace.layout import layout_of, schedule_of

_PAGE = 25


@require_safe
@never_cache
def history(request: HttpRequest, project_id: int, element_id: int | None = None) -> HttpResponse:
    project = own_project(request, project_id, Role.VIEWER)
    element = None if element_id is None else get_object_or_404(project.elements, pk=element_id)
    changes = project.changes.prefetch_related("endings").order_by("-pk")
    only = key_of(element) if element else ""
    listed = changes.filter(after__has_key=only) if only else changes
    number: str | int | None = request.GET.get("page")
    if (entry := request.GET.get("entry", "")).isdecimal():  # the page that holds it
        number = listed.filter(pk__gt=entry[:18]).count() // _PAGE + 1
    page = Paginator(listed, _PAGE).get_page(number)
    frame = layout_of(project)
    context = {
        "section": "" if element else "history",
        "element": element,
        "page": page,
        "entries": entries_of(project, list(page), frame["display"], only),
        "deleted": project.elements.filter(deleted=True).order_by("-pk").defer("inputs", "draft"),
    }
    return render(request, "teamwork/history.html", frame | schedule_of(project) | context)


@require_POST
@transaction.atomic
def restore_version(request: HttpRequest, project_id: int, change_id: int) -> HttpResponse:
    """Restores a version from the history.

    `version` is "before" or "after", and then the key of one target unless it is all of them.
    """
    project, user = own_project(request, project_id), person(request)
    # An entry grows while its author types on, and then holds values that the page did not show.
    if seen := request.POST.get("seen"):
        ends = project.changes.filter(pk=change_id).values_list("at", flat=True).first()
        if ends is None or seen != ends.isoformat():
            said = _("Nothing was changed: that entry was still being typed. Look at it again.")
            return _refused(request, project, Refused(said))
    change = get_object_or_404(project.changes, pk=change_id)
    side, _space, key = request.POST.get("version", "").partition(" ")
    if side not in ("before", "after") or (key and key not in change.after):
        raise BadRequest("no such version")
    try:
        if not key:
            return _restored(request, project, restoring.restore_all(project, user, change, side))
        [target] = targets_of(project, [key])
        sides = sides_of(project, [change], [target])[change.pk]
        state = (sides.before if side == "before" else sides.after)[key]
        return _restored(request, project, restoring.restore_one(project, user, target, state))
    except Refused as refusal:
        return _refused(request, project, refusal)


@require_POST
@transaction.atomic
def restore_element(request: HttpRequest, project_id: int, element_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    element = get_object_or_404(project.elements, pk=element_id)
    try:
        restored = restoring.restore_one(project, person(request), element, element.state())
    except Refused as refusal:
        return _refused(request, project, refusal)
    return _restored(request, project, restored)


def _restored(request: HttpRequest, project: Project, changed: list[Target]) -> HttpResponse:
    if changed:
        messages.success(request, _("That version is restored. Undo takes it back."))
    else:
        messages.info(request, _("That version is the present one."))
    if len(changed) == 1 and isinstance(changed[0], Element) and not changed[0].deleted:
        return redirect(changed[0])
    return redirect("history", project.pk)


def _refused(request: HttpRequest, project: Project, refusal: Refused) -> HttpResponse:
    messages.error(request, str(refusal))
    return redirect("history", project.pk)
