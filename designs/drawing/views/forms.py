"""The forms of the plan: its start, a thing's properties, a derived element's inputs, comments."""

import json
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from designs.accounts.access import person
from designs.drawing.commands import Command, carry_out, value_at
from designs.drawing.panels import (
    SITE,
    Panel,
    commands_for,
    override_commands,
    start_model,
    system_model,
    thing_panel,
)
from designs.forms.typed import FormContext
from designs.projects.access import own_project, reader_display
from designs.projects.history.changes import Refused, changing
from designs.projects.history.drawn import path_of
from designs.projects.houses import DerivedRow, plan_url
from designs.projects.models import Comment, Project
from designs.projects.verdicts import Survey, survey
from designs.workspace.layout import layout_of, problems_of, schedule_of
from norms.interface.building import (
    OVERRIDES,
    Answers,
    empty_building,
    read_building,
    started_building,
    thing_name,
)
from norms.interface.catalogue import worded
from norms.interface.forms import InputError, Model, Prose, Refusal, validated
from norms.interface.projects import decode

_COMMENT = Prose(Comment.LONGEST, needed=True, multiline=True)


def _context(project: Project) -> FormContext:
    return FormContext(reader_display(project), project.read_settings())


def fields_of_panel(panel: Panel) -> dict[str, Any]:
    """Gives what the template of a panel's fields needs."""
    return {
        "form": panel.form(),
        "form_display": panel.context.display,
        "shown": json.dumps(panel.shown),
    }


def _answer(request: HttpRequest, panel: Panel, said: str = "", **more: Any) -> HttpResponse:
    """The fields are drawn again only when they have other controls, which keeps the cursor."""
    said_at = json.loads(problems_of(panel.problems, [], panel.context.display)["field_messages"])
    fields = (
        render_to_string("plan/fields.html", fields_of_panel(panel), request)
        if panel.is_reshaped
        else None
    )
    return JsonResponse(
        {"fields": fields, "messages": said_at, "focus": panel.focus, "said": said} | more
    )


def _shown(request: HttpRequest) -> dict[str, Any]:
    try:
        found = decode(request.POST.get("_shown", "").encode())
    except InputError:
        found = None
    if not isinstance(found, dict):
        raise BadRequest("the form must say what it showed")
    return found


def _saved(
    request: HttpRequest, project: Project, panel: Panel, commands: Sequence[Command], depth: int
) -> HttpResponse:
    """`depth` is the length of the path to the form's own thing."""
    try:
        with transaction.atomic():
            carry_out(own_project(request, project.pk), person(request), commands)
    except Refused as refusal:
        return _answer(request, panel, str(refusal), overtaken=True)
    except InputError as error:
        panel.problems = [replace(each, path=each.path[depth:]) for each in error.problems]
        return _answer(request, panel, error.problems[0].on_a_page(panel.context.display))
    shown = panel.shown | {each.path[-1]: each.after for each in commands}
    panel.shown = {key: value for key, value in shown.items() if value is not None}
    more: dict[str, Any] = {"shown": json.dumps(panel.shown), "outdated": panel.is_outdated}
    return _answer(request, panel, saved=bool(commands), **more)


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def thing(request: HttpRequest, project_id: int) -> HttpResponse:
    project, origin = own_project(request, project_id), request.GET.get("origin", "")
    path, is_post = path_of(origin), request.method == "POST"
    try:
        panel = thing_panel(project, path, _context(project), _shown(request) if is_post else None)
    except (Refusal, TypeError, AttributeError, KeyError):
        raise BadRequest("the form did not show that") from None
    if panel is None:
        return JsonResponse(
            {"said": _("It is no longer on the plan."), "overtaken": True, "messages": []},
            status=404,
        )
    if is_post:
        stored = panel.read(request.POST)
        if stored is None:
            return _answer(request, panel)
        now = thing_panel(project, path, panel.context)
        panel.is_outdated = now is not None and now.shown != panel.shown
        return _saved(request, project, panel, commands_for(path, panel, stored), len(path))
    thread = project.plan_comments.filter(origin=origin).order_by("pk")
    page = {"title": thing_name(origin), "origin": origin, "thread": thread}
    return render(request, "plan/panel.html", layout_of(project) | fields_of_panel(panel) | page)


def derived_panel(project: Project, row: DerivedRow, shown: dict[str, Any] | None = None) -> Panel:
    context = replace(_context(project), links=None)
    model: type[Model] = row.kind.model
    inputs = row.inputs if shown is None else shown
    if row.derived.role == "lateral_system":
        model = system_model(model)
        inputs = {key: value for key, value in inputs.items() if key in model.model_fields}
    return Panel(model, context, inputs, project.norm.stock)


def derived_row(project: Project, found: Survey, mark: str) -> DerivedRow:
    if mark not in found.chain.derived:
        raise Http404
    return found.chain.derived[mark]


@require_POST
def override(request: HttpRequest, project_id: int, mark: str) -> HttpResponse:
    """Sets a derived element's inputs by hand, or with `_reset` gives them back to the drawing."""
    project = own_project(request, project_id)
    if "_reset" in request.POST:
        with transaction.atomic(), suppress(Refused, InputError):
            held = own_project(request, project_id)
            carry_out(
                held,
                person(request),
                [Command([OVERRIDES, mark], value_at(held.building, [OVERRIDES, mark]), None)],
            )
        return redirect("plan", project.pk)
    row = derived_row(project, survey(project), mark)
    try:
        panel = derived_panel(project, row, _shown(request))
    except (Refusal, TypeError, AttributeError, KeyError):
        raise BadRequest("the form did not show that") from None
    stored = panel.read(request.POST)
    if stored is not None:
        try:
            validated(panel.model, stored, panel.context.settings)
        except InputError as error:
            panel.problems = list(error.problems)
    if stored is None or panel.problems or "_apply" not in request.POST or not row.derived.group:
        return _answer(request, panel)
    return _saved(request, project, panel, override_commands(project, mark, panel, stored), 0)


def _start_panel(project: Project) -> Panel:
    written = project.presentation.display(None, project.norm.region)
    first = worded(empty_building(project.norm, project.settings), written)
    site = {key: project.settings[key] for key in SITE if key in project.settings}
    # The zone follows the place that she is about to give, and the soil has no default.
    earthquake = {"zone": "place"} if "zone" in first["earthquake"] else first["earthquake"]
    answers = {"length": "7.2 m", "width": "6 m", "storeys": 2, "earthquake": earthquake}
    return Panel(start_model(project.norm), _context(project), answers | site)


def start_page(request: HttpRequest, project: Project) -> HttpResponse:
    return render(
        request,
        "plan/start.html",
        layout_of(project) | schedule_of(project) | fields_of_panel(_start_panel(project)),
    )


@require_POST
def start(request: HttpRequest, project_id: int) -> HttpResponse:
    """With `_apply` as "house" it draws a whole one, and as "empty" it leaves the plan blank."""
    project = own_project(request, project_id)
    panel, norm = _start_panel(project), project.norm
    stored = panel.read(request.POST)
    if stored is None or "_apply" not in request.POST:
        return _answer(request, panel)
    settings = {key: value for key, value in project.settings.items() if key not in SITE} | {
        key: stored[key] for key in SITE if key in stored
    }
    try:
        read = validated(norm.settings, settings)
        answers = validated(
            Answers, {key: value for key, value in stored.items() if key in Answers.model_fields}
        )
        drawn = (
            started_building(answers, norm, settings)
            if request.POST["_apply"] == "house"
            else empty_building(norm, settings)
        )
        building = worded(drawn, project.presentation.display(None, norm.region)) | {
            "earthquake": stored["earthquake"]
        }
        read_building(building, norm, read)
    except InputError as error:
        panel.problems = list(error.problems)
        return _answer(request, panel, error.problems[0].on_a_page(panel.context.display))
    with transaction.atomic():
        held = own_project(request, project_id)
        if held.building is None:
            if held.settings != project.settings or held.draft is not None:
                return _answer(
                    request, panel, _("The loads and site are being changed. Finish that first.")
                )
            with changing(held, person(request), [held]):
                held.settings, held.building = settings, building
    return _answer(request, panel, saved=True)


@require_POST
def comment(request: HttpRequest, project_id: int) -> HttpResponse:
    project, origin = own_project(request, project_id), request.POST.get("origin", "")
    if len(origin) > 80 or not isinstance(value_at(project.building, path_of(origin)), dict):
        raise Http404
    try:
        project.plan_comments.create(
            user=person(request),
            origin=origin,
            text=_COMMENT.read(request.POST.get("text", ""), None),
        )
    except Refusal as refusal:
        messages.error(
            request, _("Comment: %(cause)s.") % {"cause": reader_display().text(refusal.cause)}
        )
    return redirect(plan_url(project, origin))
