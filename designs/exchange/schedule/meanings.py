"""What each column of a sheet is read as: by its heading, or as the engineer has chosen.

A choice is written as a heading would be: `live`, `live (kN/m2)`, or a unit alone, `(kN/m2)`.
`+dead` adds the column to the sheet's other dead load, and `ignore` leaves it unread.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from designs.exchange.schedule import columns
from designs.exchange.schedule.cells import NOTHING, Line, Spoilt, letter_of, refused
from designs.exchange.schedule.columns import BY_NAME, NAME, SECTION, Column
from designs.exchange.schedule.headings import (
    Heading,
    is_a_force,
    read_heading,
    resembled,
    unit_of,
)
from designs.exchange.schedule.words import names_a_load, role_of
from norms.interface.forms import excerpt
from norms.interface.text import N_, Text, Unit, folded

IGNORE = "ignore"
_NUMBER_AND_UNIT = re.compile(r"[+\-−]?[.,]?[0-9][0-9., ]*(.*)")
_GROUP = re.compile(r"(gr\w+ )?[a-d]", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Understood:
    """One column of the sheet. `column` is None for one that is not read.

    `key` names it among the choices: its heading, folded, or its letter if it has none of its own.
    `usual` is what it is read as without a choice.
    """

    index: int
    key: str
    heading: Heading
    cells: Sequence[str]
    usual: Column | None
    column: Column | None
    unit_text: str
    choice: str = ""

    @property
    def header(self) -> str:
        return self.heading.text

    @property
    def letter(self) -> str:
        return letter_of(self.index)

    @property
    def unit(self) -> Unit | None:
        return unit_of(self.unit_text)

    @property
    def states_its_unit(self) -> bool:
        return unit_of(self.heading.unit) is not None or self.heading.unit == "%"

    @property
    def adds(self) -> bool:
        return self.choice.startswith("+")

    @property
    def is_unknown(self) -> bool:
        return self.column is None and self.choice != IGNORE

    @cached_property
    def has_numbers(self) -> bool:
        return any(map(is_an_amount, self.cells))

    @property
    def may_be_a_load(self) -> bool:
        """By its name or by a unit. Leaving out a load could make a member pass."""
        if is_a_force(self.unit_text) or names_a_load(self.heading.name):
            return self.has_numbers or any(re.search("[1-9]", cell) for cell in self.cells)
        return _holds_forces(self.cells)

    @property
    def place(self) -> Text:
        if not self.header:
            return N_("column {letter}")(letter=self.letter)
        return N_("column {letter}, “{header}”")(letter=self.letter, header=excerpt(self.header))

    @property
    def meaning(self) -> Text:
        if self.column is None:
            return N_("not understood, so not read") if self.is_unknown else N_("ignored")
        if self.column.holds == columns.RESULT:
            return N_("a result, which is computed again")
        title = added_to(self.column) if self.adds else self.column.title
        if self.column.holds != columns.QUANTITY:
            return title
        if self.unit or self.unit_text == "%":
            unit = self.unit.printed if self.unit else "%"
            return N_("{column}, in {unit}")(column=title, unit=unit)
        return N_("{column}, in the unit of each cell")(column=title)


def added_to(column: Column) -> Text:
    return N_("added to {column}")(column=column.title)


def is_an_amount(cell: str) -> bool:
    """Tells whether a cell is a number other than zero, with or without a unit, or a cell that has
    lost its number.
    """
    if isinstance(cell, Spoilt):
        return not cell[:1].isdigit()  # a date is none
    found = _NUMBER_AND_UNIT.fullmatch(cell)
    if not found or not re.search("[1-9]", cell[: found.start(1)]):
        return False
    return not found[1] or found[1][0] in "%+" or unit_of(found[1].split()[0]) is not None


def _holds_forces(cells: Sequence[str]) -> bool:
    units = (_NUMBER_AND_UNIT.fullmatch(cell) for cell in cells if is_an_amount(cell))
    return any(found and is_a_force(found[1].partition(" ")[0]) for found in units)


def understand(
    headings: Sequence[Heading], lines: Sequence[Line], choices: Mapping[str, str]
) -> list[Understood]:
    """Gives each column its meaning. `choices` go by key."""
    filled: dict[int, dict[tuple[str, type], str]] = {}  # a number is not the text that spells it
    for line in lines:
        for index, cell in enumerate(line.cells):
            if cell not in NOTHING:
                filled.setdefault(index, {})[cell, type(cell)] = cell
    titled = {index: heading for index, heading in enumerate(headings) if heading.text}
    times = Counter(folded(heading.text) for heading in titled.values())
    found = []
    for index in sorted(filled.keys() | titled.keys()):
        heading = titled.get(index) or read_heading("")
        key = folded(heading.text) if times[folded(heading.text)] == 1 else letter_of(index)
        cells = [*filled.get(index, {}).values()]
        column = _by_its_cells(heading, cells)
        found.append(Understood(index, key, heading, cells, column, column, heading.unit))
    return _without_rivals([_as_chosen(each, choices.get(each.key, "")) for each in found])


def keyed(choices: Mapping[str, str], understood: Sequence[Understood]) -> dict[str, str]:
    """Choices by key, from those that name a heading with or without its unit, or a letter."""
    found: dict[str, str] = {}
    for name, choice in choices.items():
        meant = (
            [each for each in understood if folded(each.header) == folded(name)]
            or [each for each in understood if folded(each.heading.name) == folded(name)]
            or [each for each in understood if each.letter == name.strip().upper()]
        )
        if not meant:
            raise refused(N_("the sheet has no column “{name}”")(name=excerpt(name)))
        found |= {each.key: choice.strip() for each in meant}
    return found


def _by_its_cells(heading: Heading, cells: Sequence[str]) -> Column | None:
    """A loose word is settled by what stands under it: `Grupo` over `B` is the timber's."""
    if not heading.senses or not heading.senses[0].looseness:
        return heading.column
    if len(heading.senses) > 1 and heading.senses[1].column is BY_NAME["grade"]:
        return heading.senses[bool(cells) and all(map(_GROUP.fullmatch, cells))].column
    return None if _holds_forces(cells) else heading.column


def _as_chosen(each: Understood, choice: str) -> Understood:
    if not choice:
        return each
    if folded(choice) in (IGNORE, "ignorar"):
        return replace(each, column=None, choice=IGNORE)
    meant = read_heading(choice.removeprefix("+").strip())
    column = meant.column if meant.name else each.usual
    if meant.name and (column is None or (choice.startswith("+") and not column.is_load)):
        cause = N_("“{choice}” is not a column; write one such as live (kN/m2), +dead or ignore")
        raise refused(cause(choice=excerpt(choice)))
    # What the sheet itself says is never overruled.
    unit = each.unit_text if each.states_its_unit or not meant.unit else meant.unit
    column = column and column.taking(unit_of(unit))
    return replace(each, column=column, unit_text=unit, choice=choice)


def _looseness(each: Understood) -> int:
    if each.choice and not each.choice.startswith("("):
        return 0
    if each.column is NAME and each.cells and all(map(role_of, each.cells)):
        return 1000  # `Elemento` over `viga` and `columna` holds their kinds
    return next((s.looseness for s in each.heading.senses if s.column is each.column), 0)


def _without_rivals(understood: list[Understood]) -> list[Understood]:
    """A loose heading whose column is taken has its next sense: `Altura` beside `h` is a length."""
    taken: set[Column] = set()
    settled = []
    for each in sorted(understood, key=lambda each: (_looseness(each), each.column is not SECTION)):
        if each.column in taken and _looseness(each):
            others = [sense.column for sense in each.heading.senses if sense.looseness]
            others += [BY_NAME["kind"]] if all(map(role_of, each.cells)) else []
            column = next((other for other in others if other not in taken), None)
            each = replace(each, usual=column, column=column)
        if each.column:
            taken.add(each.column)
        if each.column is SECTION:
            taken |= {BY_NAME["b"], BY_NAME["h"]}
        elif each.column is BY_NAME["b"]:
            taken.add(SECTION)
        settled.append(each)
    return sorted(settled, key=lambda each: each.index)


def faults(understood: Sequence[Understood]) -> Iterator[tuple[Understood, Text]]:
    """Lists the columns that keep any row from being read, each with the cause."""
    present = {each.column for each in understood}
    seen: dict[object, Understood] = {}
    for each in understood:
        column = each.column
        if column is None:
            if each.is_unknown and each.cells and (cause := _unknown_cause(each, present)):
                yield each, cause
        elif column.holds == columns.QUANTITY and not _takes(column, each.unit_text):
            yield each, wrong_unit(column, each.unit_text)
        elif not each.adds:
            first = seen.setdefault(column.slot_for(each.unit) or column, each)
            if first is not each:
                yield each, N_("it repeats {column}")(column=first.place)


def _takes(column: Column, unit: str) -> bool:
    is_a_grade = unit == "%" and column.is_an_angle
    return not unit or is_a_grade or column.slot_for(unit_of(unit)) is not None


def _unknown_cause(unknown: Understood, present: set[Column | None]) -> Text | None:
    meant = resembled(unknown.heading.name)
    if meant and meant not in present and meant.holds != columns.RESULT:
        return N_("it is not understood; did you mean “{name}”?")(name=meant.title)
    return N_("it is not understood, and may hold a load") if unknown.may_be_a_load else None


def wrong_unit(column: Column, unit: str) -> Text:
    cause = N_("“{unit}” is not a unit for this column; use one such as {units}")
    return cause(unit=excerpt(unit), units=column.usual_units)
