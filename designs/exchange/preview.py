"""What importing a sheet would do to a stored project."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from designs.exchange.other_loads import other_loads
from designs.exchange.schedule import members
from designs.exchange.schedule.columns import COLUMN_OF, SLOTS
from designs.exchange.schedule.merging import Merged, merge
from designs.exchange.schedule.reading import Schedule, problem_at
from designs.exchange.storing import fill
from designs.projects.chain import Chain
from designs.projects.files import element_source
from designs.projects.models import Element, Project
from designs.projects.verdicts import verdict_of, with_verdicts
from norms.interface.catalogue import Norm
from norms.interface.forms import Problem
from norms.interface.loads import Settings
from norms.interface.sheets import NoteKind, Sheet
from norms.interface.text import AREA_LOAD, N_, Amount, Display, Text, Words, joined

HALF_TYPED = N_("its form is incomplete; mend it or undo it first")
_SIGNS = {"pass": "✓", "open": "△", "fail": "✗"}
_ACTIONS = {"new": N_("New"), "changed": N_("Changes"), "same": N_("Unchanged")}


@dataclass(frozen=True)
class Shown:
    """A row of the preview, already worded: a template is slow over thousands of tags."""

    number: int | str
    name: str
    action: str
    status: str
    verdict: str
    said: list[str]
    warnings: list[str]


@dataclass(frozen=True)
class Preview:
    """`changes` is what to store. `affected` are not in the sheet, but their verdict would turn."""

    rows: list[Shown]
    affected: list[Shown]
    counts: Counter[str]
    notices: list[Text]
    problems: list[Problem]
    changes: dict[str, Any]


def preview(project: Project, schedule: Schedule, display: Display) -> Preview:
    settings = project.read_settings()
    elements = {element.name: element for element in with_verdicts(project)}
    existing = [*map(element_source, elements.values())]
    outcome = merge(schedule, project.norm, settings, existing, asks_of_all_numbers=True)
    problems, changed = outcome.problems, [m for m in outcome.merged if m.after != m.before]
    for each in changed:
        name = each.after["name"]
        element = elements.setdefault(name, Element(project=project))
        if element.draft is not None:
            problems.append(problem_at(each.number, name, None, HALF_TYPED))
        fill(element, each.after)  # never saved
    chain = Chain(project, elements.values(), settings)
    rows, verdicts, counts = [], {}, Counter[str]()
    for each in outcome.merged:
        name = each.after["name"]
        sheet = chain.sheet(elements.pop(name), steps=False)
        verdicts[name] = verdict_of(chain.keys[name], sheet)
        action = "same" if each.after == each.before else "changed" if each.before else "new"
        counts.update((action, verdicts[name]["status"]))
        said = [display.text(line) for line in _account(each, display)]
        rows.append(_shown(each.number, name, _ACTIONS[action], sheet, said, display))
        rows[-1].warnings.extend(map(display.text, _sums(each, project.norm, settings)))
    affected = []
    for name, element in elements.items():
        if element.verdict["key"] != chain.keys[name]:
            sheet = chain.sheet(element, steps=False)
            if verdict_of("", sheet)["status"] != element.verdict["status"]:
                affected.append(_shown("", name, N_("Takes its load"), sheet, [], display))
    changes = {"elements": [each.after for each in changed], "verdicts": verdicts}
    return Preview(rows, affected, counts, outcome.notices, problems, changes)


def _shown(
    number: int | str,
    name: str,
    action: Text,
    sheet: Sheet | None,
    said: list[str],
    display: Display,
) -> Shown:
    if sheet is None:
        verdict = f"! {display.text(N_('incomplete'))}"
        return Shown(number, name, display.text(action), "invalid", verdict, said, [])
    worst = sheet.governing
    ratio = "—" if worst.ratio is None else display.ratio(worst.ratio)
    doubts = [n for n in sheet.notes(*NoteKind) if n.point or n.kind is NoteKind.WARNING]
    status = "fail" if not sheet.passed else "open" if any(n.point for n in doubts) else "pass"
    verdict = f"{_SIGNS[status]} {ratio} · {display.text(worst.title)}"
    warnings = [display.text(note.text) for note in doubts]
    return Shown(number, name, display.text(action), status, verdict, said, warnings)


def _account(each: Merged, display: Display) -> Iterator[Words]:
    new = members.held(each.after, each.kind)
    if each.before is None:
        given = (key for key in SLOTS if key in new and (key, new[key]) != ("quantity", 1))
        yield " · ".join(_named(key, _value(key, new[key], display), display) for key in given)
        return
    old = members.held(each.before, each.kind)
    for key in (key for key in SLOTS if old.get(key) != new.get(key)):
        sides = (_value(key, values.get(key), display) for values in (old, new))
        yield _named(key, " → ".join(sides), display)
    if each.emptied:
        yield N_("Empty in the sheet, and kept: {columns}.")(columns=each.emptied)
    if each.after != each.before and (kept := members.not_held(each.after, each.kind)):
        yield joined(": ", N_("It keeps what the columns do not hold"), kept)


def _sums(each: Merged, norm: Norm, settings: Settings) -> Iterator[Text]:
    """A warning for each load that the row changes, and that is only part of what is carried."""
    if each.before is None:
        return
    old, new = (members.held(side, each.kind) for side in (each.before, each.after))
    changed = [key for key in members.LOADS if key in new and new[key] != old.get(key)]
    others = other_loads(each.after, each.kind, norm, settings) if changed else {}
    for key in changed:
        column = COLUMN_OF[key]
        if key in others and (more := others[key].per_area):
            said = N_("Its form adds {more} to the {column}, so it carries {total}.")
            total = Amount(SLOTS[key].field.in_base_units(new[key]) + more, AREA_LOAD)
            yield said(more=Amount(more, AREA_LOAD), column=column.title, total=total)
        has_both = all(slot.key in new for slot in column.slots) and len(column.slots) > 1
        if (key in others and others[key].more) or (has_both and key not in old):
            said = N_("The {column} is added to others that it has. See that none counts twice.")
            yield said(column=column.title)


def _named(key: str, value: str, display: Display) -> str:
    return f"{display.text(COLUMN_OF[key].title)} {value}"


def _value(key: str, value: Any, display: Display) -> str:
    if isinstance(value, bool):
        return display.text(N_("Yes") if value else N_("No"))
    if value and SLOTS[key].measure:
        number, unit = SLOTS[key].field.parts(value)
        return display.in_unit(number * unit.factor, unit, digits=8)
    return "—" if value is None else display.text(value)
