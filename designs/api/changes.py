"""Changes through the API. They pass the editors of the live form, and enter the same history."""

from dataclasses import replace
from typing import Any

from django.db.models import Count, Max

from designs.accounts.models import User
from designs.api.bodies import FIXED_IN_A_PROJECT, FIXED_IN_AN_ELEMENT, LAST_VERSION
from designs.api.refusals import RefusedError
from designs.projects import schedule
from designs.projects.editing.drafts import Drafts
from designs.projects.editing.editors import Editor, ElementEditor
from designs.projects.history import changes as history
from designs.projects.history.past import Target
from designs.projects.models import Element, Project
from norms.interface.forms import (
    MOST_PROBLEMS,
    REQUIRED,
    InputError,
    Number,
    Problem,
    Refusal,
    Stored,
    validated,
)
from norms.interface.projects import (
    MOST_ELEMENTS,
    REPEATED_NAME,
    ElementHeading,
    find_kind,
    located,
    read_on_ground,
)
from norms.interface.text import N_

_VERSION = Number(1, LAST_VERSION, whole=True)
_STALE = N_("it has changed since you read it, and is now at version {version}; read it again")
_HALF_TYPED = N_("its form holds unfinished input; add “anyway=true” to discard that")
_TAKES_A_LOAD = N_("it takes a load from {name}; add “anyway=true” to leave it with no source")
_FIXED = N_("it cannot be changed through the API")


def _require_current(target: Target, version: object) -> None:
    with located("version"):
        if version is None:
            raise Refusal(REQUIRED)
        seen = _VERSION.read(version, None)
    if seen != target.version:
        raise RefusedError(409, [Problem(_STALE(version=str(target.version)), ("version",))])


def _accepted(editor: Editor, stored: Stored) -> Stored:
    if good := editor.accept(stored):
        return good
    is_element = isinstance(editor.target, Element)
    name = editor.target.name if is_element else None
    raise InputError([replace(problem, element=name) for problem in editor.problems])


def change(editor: Editor, user: User, body: dict[str, Any], anyway: bool) -> None:
    """Applies a change from the API. Each key of the body replaces the stored value whole."""
    target, given = editor.target, dict(body)
    _require_current(target, given.pop("version", None))
    if target.draft is not None and not anyway:
        raise RefusedError(409, [Problem(_HALF_TYPED, ("anyway",))])
    fixed = FIXED_IN_AN_ELEMENT if isinstance(target, Element) else FIXED_IN_A_PROJECT
    if refused := [Problem(_FIXED, (key,)) for key in fixed if key in given]:
        raise InputError(refused)
    stored = {key: getattr(target, key) for key in editor.model.model_fields} | given
    stored = _accepted(editor, stored)
    with editor.held():
        if target.draft is not None:
            Drafts(editor, user).replace()
        with history.changing(editor.project, user, editor.touched(stored)):
            editor.apply(stored)


def add(project: Project, user: User, body: dict[str, Any]) -> Element:
    stored = dict(body)
    kind = find_kind(stored.pop("kind", None), project.norm)
    on_ground = read_on_ground(stored.pop("on_ground", []))
    heading = validated(ElementHeading, {key: stored[key] for key in stored if key != "inputs"})
    element = Element(project=project, name=heading.name, kind_key=kind.key, edited_by=user)
    element.on_ground = on_ground
    _next_place(element)
    editor = ElementEditor(element)
    stored = _accepted(editor, stored)
    with editor.held(), history.changing(project, user, [], added=[element]):
        element.position = _next_place(element)
        editor.apply(stored)
    return element


def _next_place(element: Element) -> int:
    """Refuses a name that is taken, and one element too many."""
    others = element.project.live_elements()
    if others.filter(name=element.name).exists():
        raise RefusedError(409, [Problem(REPEATED_NAME, ("name",), element=element.name)])
    so_far = others.aggregate(count=Count("pk"), last=Max("position", default=-1))
    if so_far["count"] >= MOST_ELEMENTS:
        cause = N_("A project holds at most {limit} elements.")
        raise RefusedError(409, [Problem(cause(limit=MOST_ELEMENTS))])
    return int(so_far["last"]) + 1


def delete(element: Element, user: User, version: int, anyway: bool) -> None:
    _require_current(element, version)
    if not anyway and (takers := schedule.takers_of(element)[:MOST_PROBLEMS]):
        cause = _TAKES_A_LOAD(name=element.name)
        raise RefusedError(409, [Problem(cause, element=taker.name) for taker in takers])
    schedule.delete_element(element, user)
