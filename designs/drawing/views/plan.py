"""The plan's page, and what its script asks for."""

from collections.abc import Callable, Sequence
from copy import deepcopy

from django.db import transaction
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from designs.accounts.access import person
from designs.accounts.models import User
from designs.drawing import shown
from designs.drawing.commands import carry_out, commands_in
from designs.drawing.views.forms import start_page
from designs.drawing.words import editor_words
from designs.projects.access import own_project, reader_display
from designs.projects.editing import restoring
from designs.projects.history.changes import Refused
from designs.projects.models import Project
from designs.projects.verdicts import survey
from designs.workspace.layout import layout_of
from norms.interface.building import deck_loads, empty_building
from norms.interface.catalogue import worded
from norms.interface.forms import InputError
from norms.interface.projects import decode


@require_safe
@never_cache
def page(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    if project.building is None:
        return start_page(request, project)
    frame, norm = layout_of(project), project.norm
    written = project.presentation.display(None, norm.region)
    usual = {
        sort: worded(deck_loads(norm, project.settings, sort), written)
        for sort in ("floor", "roof")
    }
    usual["wall_type"] = empty_building(norm, {})["wall_types"]["A"]
    first = {
        "drawing": shown.drawing_of(project, frame["display"]),
        "words": editor_words(),
        "usual": usual,
        "mark": frame["display"].decimal_mark,
    }
    return render(request, "plan/page.html", frame | {"section": "plan", "first": first})


@require_safe
@never_cache
def drawing(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    return JsonResponse(shown.drawing_of(project, reader_display(project)))


def _stepped(
    project: Project, user: User, step: Callable[[Project, User], Sequence[object]]
) -> str:
    """Undoes or redoes a step. It says so if the plan cannot show that."""
    before, is_undo = deepcopy(project.building), step is restoring.undo
    if not step(project, user):
        return _("There is nothing to undo.") if is_undo else _("There is nothing to redo.")
    project.refresh_from_db()
    if project.building != before:
        return ""
    return _("That step was not on the plan. The history shows what it changed.")


@require_POST
def edit(request: HttpRequest, project_id: int) -> HttpResponse:
    """Takes `changes`, or a `step` that is "undo" or "redo". It answers with the drawing."""
    step, said, status = (
        {"undo": restoring.undo, "redo": restoring.redo}.get(request.POST.get("step", "")),
        "",
        200,
    )
    with transaction.atomic():
        project = own_project(request, project_id)
        try:
            if step:
                said = _stepped(project, person(request), step)
            else:
                carry_out(
                    project,
                    person(request),
                    commands_in(decode(request.POST.get("changes", "").encode())),
                )
        except Refused as refusal:
            said, status = str(refusal), 409
        except InputError as error:
            said, status = error.problems[0].on_a_page(reader_display(project)), 400
    project.refresh_from_db()
    answer = shown.drawing_of(project, reader_display(project)) | {
        "said": said,
        "review": project.get_review_display(),
    }
    return JsonResponse(answer, status=status)


@require_safe
@never_cache
def verdicts(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    return JsonResponse(shown.verdicts_of(survey(project), reader_display(project)))


@require_safe
@never_cache
def solids(request: HttpRequest, project_id: int) -> HttpResponse:
    house = survey(own_project(request, project_id)).chain.house
    return JsonResponse(
        {"key": house and house.key, "solids": shown.solids_of(house) if house else []}
    )
