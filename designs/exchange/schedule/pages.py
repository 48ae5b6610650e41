"""The schedule with its checks, and the template, as pages that import again."""

from collections.abc import Sequence
from typing import Any

from designs.exchange.schedule import materials, members
from designs.exchange.schedule.columns import COLUMN_OF, ELSEWHERE, RESULTS, SLOTS, Slot
from designs.exchange.schedule.export import Page, Value
from designs.exchange.schedule.members import Source
from designs.exchange.schedule.words import KIND_WORDS
from norms.interface.catalogue import Kind, Norm
from norms.interface.sheets import Check, Sheet
from norms.interface.text import N_, Display, Text

# The columns of the format, which are written even when they are empty.
USUAL = (
    *("name", "kind", "quantity", "material", "b", "h", "span", "spacing"),
    *("dead_area", "live_area", "length", "axial_dead", "axial_live"),
)
_SCHEDULE = N_("Schedule")
_NO_RESULT = N_("incomplete")
_EXAMPLES: dict[str, dict[str, Any]] = {
    "beam": {
        **{"name": "V-1", "quantity": 8, "b": "7 cm", "h": "20 cm", "span": "2.4 m"},
        **{"spacing": "40 cm", "dead_area": "0.5 kN/m2", "live_area": "2 kN/m2"},
    },
    "column": {
        **{"name": "C-1", "quantity": 4, "b": "9 cm", "h": "9 cm", "length": "2.4 m"},
        **{"axial_dead": "3 kN", "axial_live": "4 kN"},
    },
}


def heading_of(slot: Slot, display: Display) -> str:
    title = display.text(COLUMN_OF[slot.key].title)
    return f"{title} ({slot.measure.unit(display.units).printed})" if slot.measure else title


def shown(slot: Slot, value: Any, display: Display) -> Value:
    """Gives a value as its cell shows it. A quantity is a number in the unit of its heading."""
    if isinstance(value, bool):
        return display.text(N_("Yes") if value else N_("No"))
    if slot.measure and value is not None:
        amount = slot.field.in_base_units(value) / slot.measure.unit(display.units).factor
        return float(f"{amount:.12g}")
    plain: Value = value
    return plain


def kind_word(kind: Kind, display: Display) -> str:
    if words := KIND_WORDS.get(kind.key):
        return words[display.language == "es"]
    return display.text(kind.title)


def _page(rows: Sequence[dict[str, Any]], display: Display) -> Page:
    used = {*USUAL, *(key for row in rows for key in row)}
    slots = [slot for key, slot in SLOTS.items() if key in used]
    return Page(
        display.text(_SCHEDULE),
        [heading_of(slot, display) for slot in slots],
        [[shown(slot, row.get(slot.key), display) for slot in slots] for row in rows],
    )


def _verdict(passed: bool) -> Text:
    return N_("passes") if passed else N_("FAILS")


def _ratio(check: Check) -> float | None:
    """To four places. One above 1 never reads as 1, even to three."""
    if check.ratio is None:
        return None
    return round(max(check.ratio, 1.001) if check.ratio > 1 else check.ratio, 4)


def _results(sheet: Sheet | None, display: Display) -> list[Value]:
    if sheet is None:
        return [display.text(_NO_RESULT), None, None, None, None]
    worst = sheet.governing
    made_of = filter(None, (sheet.section, sheet.material and sheet.material.name))
    return [
        display.text(_verdict(sheet.passed)),
        _ratio(worst),
        display.text(worst.title),
        display.decimals(worst.combination or "") or None,
        "; ".join(map(display.text, made_of)) or None,
    ]


def schedule_pages(
    checked: Sequence[tuple[Source, Kind, Sheet | None]], display: Display
) -> list[Page]:
    """Gives the schedule, and then every check. An element with no sheet is incomplete."""
    inputs = _page(
        [
            members.held(element, kind)
            | {"name": element["name"], "kind": kind_word(kind, display)}
            for element, kind, _ in checked
        ],
        display,
    )
    rows = [
        [*row, *_results(sheet, display), display.text(members.not_held(element, kind)) or None]
        for row, (element, kind, sheet) in zip(inputs.rows, checked, strict=True)
    ]
    headings = [*inputs.headings, *(display.text(c.title) for c in (*RESULTS, ELSEWHERE))]
    schedule = Page(inputs.title, headings, rows, {len(inputs.headings) + 1: "0.000"})
    return [schedule, _checks_page(checked, display)]


def _checks_page(checked: Sequence[tuple[Source, Kind, Sheet | None]], display: Display) -> Page:
    headings = N_("Element"), N_("Check"), N_("Verdict"), N_("Ratio"), N_("Combination")
    rows: list[list[Value]] = [
        [
            element["name"],
            display.text(check.title),
            display.text(_verdict(check.passed)),
            _ratio(check),
            display.decimals(check.combination or "") or None,
            display.clause(check.clause) or None,
            display.text(check.reason) if check.reason else None,
        ]
        for element, _, sheet in checked
        for check in (sheet.checks if sheet else ())
    ]
    titles = [display.text(each) for each in (*headings, N_("Clause"), N_("Reason"))]
    return Page(display.text(N_("Checks")), titles, rows, {3: "0.000"})


def template_page(norm: Norm, display: Display) -> Page:
    """Gives the usual columns, with one beam and one column to type over."""
    rows = []
    for key, example in _EXAMPLES.items():
        kind = norm.kind(key)
        preset = kind.presets[0].inputs
        timber = {slot: preset["material"][name] for slot, name in materials.places(kind, preset)}
        values = example | timber | {"kind": kind_word(kind, display)}
        rows.append({slot: _round(slot, value, display) for slot, value in values.items()})
    return _page(rows, display)


def _round(slot: str, value: Any, display: Display) -> Any:
    """A load of round figures in either system of units."""
    if display.units == "kgf" and slot in members.LOADS:
        number, unit = value.split()
        return f"{float(number) * 100:g} {unit.replace('kN', 'kgf')}"
    return value
