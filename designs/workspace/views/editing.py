"""The workspace: the schedule, a live form, and its result."""

from collections.abc import Sequence
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from designs.accounts.access import person
from designs.forms.typed import FormContext
from designs.forms.widgets import Layout
from designs.projects.access import own_element, own_project
from designs.projects.chain import Chain, entry_of
from designs.projects.editing.conflicts import Conflict
from designs.projects.editing.drafts import Drafts
from designs.projects.editing.editors import Editor, ElementEditor, ProjectEditor
from designs.projects.editing.live import Edit, LateRequest, save_edit
from designs.projects.models import Element, Project
from designs.projects.turns import retried
from designs.workspace.layout import layout_of, problems_of, schedule_of, standing_of
from norms.interface.sheets import Check, Part, Sheet


@require_safe
@never_cache
def element(request: HttpRequest, project_id: int, element_id: int) -> HttpResponse:
    editor = ElementEditor(own_element(request, project_id, element_id))
    return _page(request, editor, "projects/element.html")


@require_safe
@never_cache
def project_data(request: HttpRequest, project_id: int, section: str) -> HttpResponse:
    editor = ProjectEditor(own_project(request, project_id))
    return _page(request, editor, "projects/data.html", section=section)


@require_POST
@retried
def edit_element(request: HttpRequest, project_id: int, element_id: int) -> HttpResponse:
    return _answer(request, ElementEditor(own_element(request, project_id, element_id)))


@require_POST
@retried
def edit_project(request: HttpRequest, project_id: int, section: str) -> HttpResponse:
    return _answer(request, ProjectEditor(own_project(request, project_id)), section=section)


@require_safe
@never_cache
def steps(request: HttpRequest, project_id: int, element_id: int) -> HttpResponse:
    """Shows the steps of one check or part, which an answer left out because it was closed."""
    shown = own_element(request, project_id, element_id)
    chain = Chain.above(shown.project, shown.sources)
    # Steps must never stand under a verdict that they did not give.
    is_current = chain.key_of(entry_of(shown)) == request.GET.get("of")
    sheet = chain.sheet(shown) if is_current else None
    found = sheet and _block(sheet, request.GET.get("sort"), request.GET.get("key"))
    return render(request, "sheets/steps.html", layout_of(shown.project) | {"found": found})


def _block(sheet: Sheet, sort: str | None, key: str | None) -> Check | Part | None:
    blocks: Sequence[Check | Part] = sheet.checks if sort == "check" else sheet.parts
    return next((block for block in blocks if block.key == key), None)


def _form(editor: Editor, typed: dict[str, Any], context: FormContext) -> dict[str, Any]:
    form = Layout(context, editor.stock()).group(editor.model, typed)
    if isinstance(editor, ElementEditor):  # one "more" at the end, and not two in a row
        form.child("inputs").more += form.more
        form.more = []
    return {"form": form, "form_display": context.display}


def _result(drafts: Drafts) -> dict[str, Any]:
    editor = drafts.editor
    frame, target = layout_of(editor.project), editor.target
    element = target if isinstance(target, Element) else None
    result = {"target": target, "element": element, "sheet": editor.sheet(), "drafts": drafts}
    return frame | result | problems_of(editor.problems, editor.doubts, frame["display"])


def _page(request: HttpRequest, editor: Editor, template: str, **extra: Any) -> HttpResponse:
    typed, context = editor.shown()
    editor.read(typed, context)
    page = (
        _result(Drafts(editor, person(request)))
        | _form(editor, typed, context)
        | schedule_of(editor.project)
    )
    if isinstance(editor.target, Element):
        page |= standing_of(editor.target, page["survey"])
    return render(request, template, page | extra)


def _answer(request: HttpRequest, editor: Editor, **extra: Any) -> HttpResponse:
    drafts = Drafts(editor, person(request))
    try:
        edit = save_edit(drafts, request.POST)
    except LateRequest:
        return HttpResponse(status=204)
    except Conflict as conflict:
        both = {"rows": conflict.rows, "target": editor.target}
        return render(request, "teamwork/conflict.html", both, status=409)

    answer = _result(drafts) | extra | {"focus": edit.posted.focus}
    if "_open" in request.POST and not editor.problems:
        answer["open_steps"] = request.POST["_open"].split("\n")
    # Units are redrawn only by the control that changes them, never under someone's fingers.
    if not editor.problems and request.POST.get("_field", "").startswith("display."):
        answer |= _form(editor, *editor.shown())
    # Each source has its own supports to choose from.
    elif edit.posted.reshaped or request.POST.get("_field", "").endswith(".from"):
        answer |= _form(editor, edit.typed, edit.posted.context)
    if _moves_the_schedule(editor, edit):
        answer |= schedule_of(editor.project)
    response = render(request, "projects/answer.html", answer)
    response["Tijeral-Version"] = editor.target.version
    response["Tijeral-Review"] = editor.project.review
    return response


def _moves_the_schedule(editor: Editor, edit: Edit) -> bool:
    """Otherwise only the element's own row is sent."""
    return isinstance(editor.target, Project) or editor.target.group != edit.before["group"]
