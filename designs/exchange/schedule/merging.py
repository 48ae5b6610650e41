"""Rows become new elements, or update those of their name and keep what they do not hold."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from designs.exchange.schedule import materials, members, words
from designs.exchange.schedule.cells import tidy
from designs.exchange.schedule.columns import COLUMN_OF, ELSEWHERE, NAME, SLOTS
from designs.exchange.schedule.doubts import Doubts
from designs.exchange.schedule.members import Source
from designs.exchange.schedule.reading import Row, Schedule, problem_at
from norms.interface.catalogue import Kind, Norm
from norms.interface.forms import MOST_PROBLEMS, REQUIRED, InputError, Problem, Refusal, excerpt
from norms.interface.loads import Settings
from norms.interface.projects import MOST_ELEMENTS, read_element
from norms.interface.text import N_, Display, Text, folded

_ELSEWHERE = ELSEWHERE.slots[0].key


@dataclass(frozen=True)
class Merged:
    """`emptied` are the columns whose cell was empty where the element has a value, which stays."""

    number: int
    kind: Kind
    before: Source | None
    after: Source
    emptied: tuple[Text, ...] = ()


@dataclass
class Outcome:
    """Nothing of it may be stored while it has problems."""

    merged: list[Merged] = field(default_factory=list)
    notices: list[Text] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def edited(
    element: Source, kind: Kind, values: dict[str, Any], norm: Norm, settings: Settings
) -> Source:
    """Gives a valid copy with these slots changed. The path of each problem is its slot."""
    try:
        after = members.written(element, kind, values, settings)
    except Refusal as refusal:
        raise InputError([Problem(refusal.cause, refusal.path)]) from None
    try:
        read_element(after, norm, settings)
    except InputError as error:
        found = {
            (members.slot_at(each.path, after, kind), each.cause): each for each in error.problems
        }
        raise InputError(
            [Problem(cause, (key,), each.labels) for (key, cause), each in found.items()]
        ) from None
    return after


def merge(
    schedule: Schedule,
    norm: Norm,
    settings: Settings,
    existing: Sequence[Source] = (),
    asks_of_all_numbers: bool = False,
) -> Outcome:
    """Merges a sheet's rows with the project's elements.

    With `asks_of_all_numbers`, no unknown column of numbers is left out with a mere notice.
    """
    outcome = Outcome([], list(schedule.notices), list(schedule.problems))
    stored = {tidy(element["name"]): element for element in existing}
    first_rows: dict[str, int] = {}
    partial, doubts = [], Doubts(schedule)
    for row in schedule.rows:
        if len(outcome.problems) >= MOST_PROBLEMS:
            break
        name = row.values.get("name", "")
        try:
            if not name:
                raise InputError([Problem(REQUIRED, ("name",))])
            if first_rows.setdefault(name, row.number) != row.number:
                cause = N_("row {row} has the same name")(row=str(first_rows[name]))
                raise InputError([Problem(cause, ("name",))])
            if name not in stored and _ELSEWHERE in row.values:
                partial.append(excerpt(name))
            else:
                merged = _merged(schedule, row, stored.get(name), norm, settings)
                outcome.merged.append(merged)
                doubts.add(row, merged.after, merged.before is None)
        except InputError as error:
            outcome.problems += [_placed(each, row, schedule) for each in error.problems]
    if partial:
        said = N_(
            "Left out, because the sheet does not hold all their inputs: {names}. "
            "The project file carries them whole."
        )
        outcome.notices.append(said(names=tuple(partial)))
    outcome.problems += doubts.problems(asks_of_all_numbers)
    outcome.notices += doubts.notices(stored)
    _review(outcome, schedule, len(existing))
    return outcome


def _review(outcome: Outcome, schedule: Schedule, existing: int) -> None:
    new = {each.number: each for each in outcome.merged if each.before is None}
    if existing + len(new) > MOST_ELEMENTS:
        cause = N_("A project holds at most {limit} elements.")
        outcome.problems.append(Problem(cause(limit=MOST_ELEMENTS)))
    if not outcome.merged and not outcome.problems:
        outcome.problems.append(Problem(N_("the sheet has no row to import")))
    for row in schedule.rows:
        usual = materials.assumed(new[row.number].kind) if row.number in new else {}
        if unsaid := [key for key in usual if key not in row.values]:
            said = N_("Where the sheet gives no {column}, {value} is assumed.")
            outcome.notices += [said(column=COLUMN_OF[k].title, value=usual[k]) for k in unsaid]
            break


def _placed(problem: Problem, row: Row, schedule: Schedule) -> Problem:
    key, place = str(problem.path[0]), problem.labels[-1] if problem.labels else None
    if column := COLUMN_OF.get(key):
        own = (each for each in schedule.understood if each.column is column)
        origin = row.origins.get(key) or next(own, None)
        missing = N_("column “{name}”, which the sheet lacks")(name=column.title)
        place = origin.place if origin else missing
    shown = place if isinstance(place, Text) else None
    return problem_at(row.number, row.values.get("name", ""), shown, problem.cause)


@cache
def _words_for(kind: Kind, region: str) -> set[str]:
    titles = (Display(language, region=region).text(kind.title) for language in ("en", "es"))
    return set(map(folded, (kind.key, *titles)))


def _kind(word: str, before: Source | None, norm: Norm) -> Kind:
    if before:
        kind = norm.kind(before["kind"])
        if (
            not word
            or words.kind_of(word) == kind.key
            or folded(word) in _words_for(kind, norm.region)
        ):
            return kind
        cause = N_(
            "in the project it is of the kind “{kind}”; delete it there, or use another name"
        )
        cause = cause(kind=kind.title)
    elif key := words.kind_of(word):
        return norm.kind(key)
    else:
        cause = N_("a sheet can add a beam, a column or a tie, but not “{value}”")
        cause = cause(value=excerpt(word)) if word else REQUIRED
    raise InputError([Problem(cause, ("kind",))])


def _implied_kind(schedule: Schedule, row: Row) -> str:
    """Where no column gives it: that of a heading such as `Viga`, or a beam by its loads."""
    headings = {each.column: each.heading for each in schedule.understood}
    if COLUMN_OF["kind"] in headings:
        return ""
    if words.kind_of(headings[NAME].name):
        return headings[NAME].name
    return words.BEAM if any(len(COLUMN_OF[key].slots) > 1 for key in _loads_of(row.values)) else ""


def _loads_of(values: dict[str, Any]) -> list[str]:
    """The slots of those that are not zero."""
    return [k for k in members.LOADS if k in values and SLOTS[k].field.in_base_units(values[k])]


def _replaced_loads(schedule: Schedule, row: Row, now: dict[str, Any]) -> dict[str, None]:
    """A load that goes from kgf/m² to kgf/m is still one load, so its old slot is cleared."""
    cleared: dict[str, None] = {}
    own_columns = {each.column.slot_for(each.unit) for each in schedule.understood if each.column}
    for key in set(_loads_of(row.values)) - now.keys():
        for old in COLUMN_OF[key].slots:
            if old.key not in _loads_of(now) or old.key in row.values:
                continue
            if old in own_columns:
                cause = N_(
                    "the element already has {load} of this load; in that load's column, "
                    "write 0 to replace it, or repeat it to keep both"
                )
                raise InputError([Problem(cause(load=now[old.key]), (key,))])
            cleared[old.key] = None
    return cleared


def _merged(
    schedule: Schedule, row: Row, before: Source | None, norm: Norm, settings: Settings
) -> Merged:
    word = row.values.get("kind") or ("" if before else _implied_kind(schedule, row))
    kind = _kind(word, before, norm)
    values = _values_for(kind, row, word, settings)
    if before is None:
        blank = {"name": row.values["name"], "kind": kind.key, "inputs": {}}
        after = edited(blank, kind, materials.assumed(kind) | values, norm, settings)
        return Merged(row.number, kind, None, after)
    now = members.held(before, kind)
    values |= _replaced_loads(schedule, row, now)
    present = {each.column for each in schedule.understood}
    filled = {COLUMN_OF[key] for key in values}
    emptied = (COLUMN_OF[key] for key in now if key != "quantity")
    kept = dict.fromkeys(c.title for c in emptied if c in present and c not in filled)
    after = edited(before, kind, values, norm, settings)
    return Merged(row.number, kind, before, after, tuple(kept))


def _values_for(kind: Kind, row: Row, word: str, settings: Settings) -> dict[str, Any]:
    """One column may hold spans and lengths alike, and a zero may fill what does not apply."""
    own = members.slots_of(kind)
    for key in own.intersection(column.slots[0].key for column in row.waived):
        cause = N_("“n/a” may stand for a load that is not known yet; give it, or write 0")
        raise InputError([Problem(cause, (key,))])
    values = {
        key: value
        for key, value in row.values.items()
        if key not in ("name", "kind", _ELSEWHERE)
        and not (
            str(value).split()[0] == "0" and (key not in own or key in ("spacing", "diameter"))
        )
    }
    wanted, other = ("span", "length") if kind.key == "beam" else ("length", "span")
    if other in values and wanted in own:
        given = values.pop(other)
        if not members.is_same(wanted, values.setdefault(wanted, given), given):
            cause = N_("the span and the length differ; give only one of them")
            raise InputError([Problem(cause, (other,))])
        row.origins.setdefault(wanted, row.origins[other])
    if words.role_of(word) == words.PURLIN and "slope" in values and "tilt" not in values:
        # A purlin is level, and the roof's slope turns its section.
        values["tilt"], row.origins["tilt"] = values.pop("slope"), row.origins["slope"]
    if kind.key not in members.MEMBERS:
        return values
    try:
        return materials.with_class_as_timber(kind, values, settings)
    except Refusal as refusal:
        raise InputError([Problem(refusal.cause, refusal.path)]) from None
