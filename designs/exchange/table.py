"""The schedule as cells of text, and the edits that come back from them."""

from collections.abc import Iterator, Sequence
from typing import Any

from designs.accounts.models import User
from designs.exchange.other_loads import other_loads
from designs.exchange.preview import HALF_TYPED
from designs.exchange.schedule import columns, members
from designs.exchange.schedule.cells import tidy
from designs.exchange.schedule.columns import COLUMN_OF, SLOTS
from designs.exchange.schedule.merging import edited
from designs.exchange.schedule.pages import heading_of, kind_word
from designs.exchange.schedule.reading import read_flag
from designs.exchange.storing import Source, store
from designs.projects.files import element_source
from designs.projects.models import Element, Project
from norms.interface.catalogue import Norm
from norms.interface.forms import (
    InputError,
    Number,
    Problem,
    Refusal,
    shown_quantity,
    stored_number,
    stored_quantity,
    typed_quantity,
)
from norms.interface.loads import Settings
from norms.interface.text import N_, Display

_ALWAYS = {"level", "quantity", "material", "grade", "b", "h", "span", "spacing", "length"}
_ALWAYS |= {"dead_area", "live_area", "axial_dead", "axial_live"}
_ANY_NUMBER = Number(-1e9, 1e9)  # the element's model has the limits
# By slot: the text that the page had been given, and the text that was typed over it.
Edits = dict[str, tuple[str, str]]


def _text(key: str, value: Any, display: Display) -> str:
    if isinstance(value, bool):
        return display.text(N_("Yes") if value else N_("No"))
    if value and SLOTS[key].measure:
        field = SLOTS[key].field
        return shown_quantity(typed_quantity(value, field, display), field, display)
    if isinstance(value, int | float):
        return display.decimals(f"{value:g}")
    return value or ""


def _cells(element: Element, held: dict[str, Any], display: Display) -> dict[str, str]:
    return {key: _text(key, held.get(key), display) for key in members.slots_of(element.kind)}


def _amounts(held: dict[str, Any]) -> dict[str, float]:
    """To sort by, whatever unit each was typed in."""
    return {
        key: SLOTS[key].field.in_base_units(value) if SLOTS[key].measure else value
        for key, value in held.items()
        if COLUMN_OF[key].holds in columns.NUMERIC
    }


def row_of(element: Element, norm: Norm, settings: Settings, display: Display) -> dict[str, Any]:
    status, ratio = element.status, element.verdict["ratio"]
    sign = {"pass": "✓", "fail": "✗"}.get(status)
    if sign and element.verdict.get("waits_for"):
        status, ratio, sign = "outdated", None, "…"
    elif status == "pass" and element.verdict.get("open"):
        status, sign = "open", "△"
    verdict = f"{sign} {'—' if ratio is None else display.ratio(ratio)}"
    source, kind = element_source(element), element.kind
    held = members.held(source, kind)
    others = members.not_held(source, kind) if kind.key in members.MEMBERS else ()
    more_loads = other_loads(source, kind, norm, settings)
    return {
        "id": element.pk,
        "url": element.get_absolute_url(),
        "name": element.name,
        "kind": kind_word(element.kind, display),
        "status": status,
        "ratio": ratio,
        "verdict": verdict if sign else f"! {display.text(N_('incomplete'))}",
        "cells": _cells(element, held, display),
        "amounts": _amounts(held),
        "others": display.text(others),
        "more_loads": {key: each.beside_a_cell(display) for key, each in more_loads.items()},
    }


def columns_of(rows: Sequence[dict[str, Any]], display: Display) -> list[dict[str, Any]]:
    used = {key for row in rows for key, text in row["cells"].items() if text or key in _ALWAYS}
    return [
        {
            "key": key,
            "title": heading_of(slot, display),
            "numeric": COLUMN_OF[key].holds in columns.NUMERIC,
        }
        for key, slot in SLOTS.items()
        if key in used - {"description"}
    ]


def apply_edits(
    project: Project, user: User, edits: dict[int, Edits], display: Display
) -> dict[int, dict[str, str]]:
    """Stores each row that is valid, all in one step. Returns why the others are not, by slot."""
    settings, live = project.read_settings(), project.live_elements().in_bulk()
    sources, refusals = [], {}
    for pk, cells in edits.items():
        try:
            if pk not in live:
                raise InputError([Problem(N_("this element has been deleted"), ("",))])
            sources.append(_edited(live[pk], cells, settings, display))
        except InputError as error:
            refusals[pk] = {
                str(problem.path[0]): display.text(problem.cause) for problem in error.problems
            }
    store(project, user, sources)
    return refusals


def _edited(element: Element, cells: Edits, settings: Settings, display: Display) -> Source:
    if element.draft is not None:
        raise InputError([Problem(HALF_TYPED, ("",))])
    values: dict[str, Any] = {}
    source = element_source(element)
    now = _cells(element, members.held(source, element.kind), display)
    if problems := list(_read(cells, now, values, display)):
        raise InputError(problems)
    return edited(source, element.kind, values, element.project.norm, settings)


def _read(
    cells: Edits, now: dict[str, str], values: dict[str, Any], display: Display
) -> Iterator[Problem]:
    for key, (was, typed) in cells.items():
        try:
            if now.get(key, "") not in (was, typed):
                cause = N_("meanwhile it became “{value}”; press Enter in the cell to replace that")
                raise Refusal(cause(value=now.get(key, "")))
            if typed != now.get(key, ""):
                values[key] = _value(key, tidy(typed), display)
        except Refusal as refusal:
            yield Problem(refusal.cause, (key,))


def _value(key: str, typed: str, display: Display) -> Any:
    if not typed:
        return None
    match COLUMN_OF[key].holds:
        case columns.QUANTITY:
            return stored_quantity(typed, SLOTS[key].field, display)
        case columns.NUMBER:
            return stored_number(typed, _ANY_NUMBER, display)
        case columns.FLAG:
            return read_flag(typed)
    return typed
