"""From a grid to each row's values, with an account of how every column was understood."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from designs.exchange.schedule import columns, meanings
from designs.exchange.schedule.cells import (
    NOT_APPLICABLE,
    NOTHING,
    TOO_MANY_ROWS,
    Exact,
    Line,
    Spoilt,
    refused,
)
from designs.exchange.schedule.columns import NAME, SECTION, SLOTS, Column
from designs.exchange.schedule.grid import read_grid
from designs.exchange.schedule.headings import unit_of
from designs.exchange.schedule.meanings import Understood, is_an_amount
from designs.exchange.schedule.numbers import is_doubtful, mark_of, split_number
from norms.interface.forms import MOST_PROBLEMS, NOT_A_NUMBER, Problem, Refusal, excerpt
from norms.interface.projects import MOST_ELEMENTS
from norms.interface.text import N_, Text, folded, joined

_TOTAL = re.compile(r"((sub[ -]?)?total(s|es)?|suma?s?|grand total)([ :].*)?", re.IGNORECASE)
_REMARK = re.compile(r".*:|(not[ae]s?|obs|observaci\w+|fuente|source)\b.*", re.IGNORECASE)
_PIECES = re.compile(r"u|un|und|unid|unidades|uds?|pzas?|piezas?|pcs?|no|nr|ea|x")
_YES = {"yes", "y", "si", "s", "true", "verdadero", "1", "x"}
_NO = {"no", "n", "false", "falso", "0"}
_NO_UNIT = N_("“{value}” has no unit; put one in the cell or in the header, as in “{example}”")
_NOMINAL = N_("a section in inches is nominal; give the real size, in cm or mm")


@dataclass(frozen=True)
class Options:
    """What the engineer says of a file. Whatever she leaves empty is found from the file.

    `choices` hold what columns are, as `meanings` writes them, by key. `named` are more of them,
    by a heading or a letter that she has typed, and that the sheet must have.
    """

    decimal_mark: str = ""
    encoding: str = ""
    tab: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    named: Mapping[str, str] = field(default_factory=dict)


@dataclass
class Row:
    """`values` and `origins` go by slot.

    `unread` are the unknown columns where it has a number, and `waived` the loads that say n/a.
    """

    number: int
    values: dict[str, Any] = field(default_factory=dict)
    origins: dict[str, Understood] = field(default_factory=dict)
    unread: list[Understood] = field(default_factory=list)
    waived: list[Column] = field(default_factory=list)


@dataclass
class Schedule:
    """`unsettled` are the columns at fault, which the engineer may map or ignore."""

    form: Text
    header_row: int
    understood: list[Understood]
    notices: list[Text]
    tabs: tuple[str, ...]
    rows: list[Row] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    unsettled: list[Understood] = field(default_factory=list)

    def question(self, column: Understood, cause: Text) -> Problem:
        self.unsettled.append(column)
        return problem_at(self.header_row, "", column.place, cause)


def problem_at(number: int, name: str, place: Text | None, cause: Text) -> Problem:
    row = N_("row {row}")(row=str(number))
    where = joined(", ", row, place) if place else row
    return Problem(joined(": ", where, cause), element=excerpt(name) or None)


def read_schedule(content: bytes, options: Options | None = None) -> Schedule:
    """Reads a schedule from a spreadsheet.

    Raises `InputError` if the file has no table. Bad columns and cells are in `problems`.
    """
    options = options or Options()
    given = {**options.choices, **options.named}
    mapped = {folded(name) for name, choice in given.items() if choice not in ("", meanings.IGNORE)}
    grid = read_grid(content, options.encoding, options.tab, mapped)
    header = [line.cells for line in grid.header.lines]
    lines = [line for line in grid.lines if line.cells not in header and any(line.cells)]
    if len(lines) > MOST_ELEMENTS:
        raise refused(TOO_MANY_ROWS)
    understood = meanings.understand(grid.header.headings, lines, options.choices)
    if options.named:
        choices = {**options.choices, **meanings.keyed(options.named, understood)}
        understood = meanings.understand(grid.header.headings, lines, choices)
    number = grid.header.lines[0].number
    schedule = Schedule(grid.form, number, understood, list(grid.notices), grid.tabs)
    _check_columns(schedule)
    if not schedule.problems:
        mark = _settle_mark(schedule, options.decimal_mark)
        _read_rows(schedule, lines, mark, max(map(len, header)) if grid.by_commas else None)
    return schedule


def _check_columns(schedule: Schedule) -> None:
    if all(each.column is not NAME for each in schedule.understood):
        cause = N_("the header needs a column called name or nombre")
        schedule.problems.append(problem_at(schedule.header_row, "", None, cause))
    schedule.problems += [schedule.question(*each) for each in meanings.faults(schedule.understood)]
    del schedule.problems[MOST_PROBLEMS:]


def _read_rows(schedule: Schedule, lines: list[Line], mark: str, width: int | None) -> None:
    """`width` is the header's, where a decimal comma could have split a cell in two."""
    is_even = any(len(line.cells) == width for line in lines)
    for line in lines:
        if notice := _left_out(schedule, line):
            schedule.notices.append(notice)
        elif width and len(line.cells) > width and (is_even or any(line.cells[width:])):
            schedule.problems.append(_shifted(line))
        else:
            _read_row(schedule, line, mark)
        if len(schedule.problems) >= MOST_PROBLEMS:
            break


def _left_out(schedule: Schedule, line: Line) -> Text | None:
    """Why a row is no member's, if it is not. A lone load may be the member's above."""
    filled = [cell for cell in line.cells if cell]
    under = [(each.column, line.at(each.index)) for each in schedule.understood if each.column]
    has_a_load = any(column.is_load and is_an_amount(cell) for column, cell in under)
    if len(filled) == 1 and not has_a_load:
        alone = N_("Row {row} holds only “{text}”, and was left out.")
        return alone(row=str(line.number), text=excerpt(filled[0]))
    words = [cell for cell in filled if cell[0].isalpha()]
    says_what_it_is = any(
        column.english in ("kind", "material") and cell and not _TOTAL.fullmatch(cell)
        for column, cell in under
    )
    if any(map(_TOTAL.fullmatch, words)) and len(words) <= 2 and not says_what_it_is:
        return N_("Row {row} is a total, and was left out.")(row=str(line.number))
    if _REMARK.fullmatch(filled[0]) and len(filled) <= 4 and not has_a_load:
        remark = N_("Row {row} is a remark, and was left out: “{text}”.")
        return remark(row=str(line.number), text=excerpt(" ".join(filled)))
    return None


def _shifted(line: Line) -> Problem:
    cause = N_("it has more cells than the header; a decimal comma needs quotes, or semicolons")
    return problem_at(line.number, "", None, cause)


def _settle_mark(schedule: Schedule, chosen: str) -> str:
    numeric = [e for e in schedule.understood if e.column and e.column.holds in columns.NUMERIC]
    cells = [cell for each in numeric for cell in each.cells]
    mark = chosen or mark_of(cells)
    if mark and (doubtful := next(filter(is_doubtful, cells), None)):
        said = N_("The decimal mark is taken as “{mark}”, so “{value}” is read as {number}.")
        try:
            number = float(split_number(doubtful, mark)[0])
        except Refusal:
            return mark
        schedule.notices.append(said(mark=mark, value=excerpt(doubtful), number=number))
    return mark


def _read_row(schedule: Schedule, line: Line, mark: str) -> None:
    row, faults = Row(line.number), []
    for each in schedule.understood:
        cell = line.at(each.index)
        if each.is_unknown and is_an_amount(cell):
            row.unread.append(each)
        if not each.column or each.column.holds == columns.RESULT:
            continue
        if cell in NOT_APPLICABLE and each.column.is_load:
            row.waived.append(each.column)
        if not cell or (cell in NOTHING and each.column.holds != columns.TEXT):
            continue
        try:
            for key, value in _values(each, each.column, cell, mark).items():
                _put(row, each, key, value)
        except Refusal as refusal:
            faults.append((each.place, refusal.cause))
            if refusal.cause.english == _NO_UNIT.english and each not in schedule.unsettled:
                schedule.unsettled.append(each)
    if all(re.fullmatch("[0-9]+ in", row.values.get(side, "")) for side in "bh"):
        faults.append((row.origins["b"].place, _NOMINAL))
    name = row.values.get("name", "")
    schedule.problems += [problem_at(line.number, name, *fault) for fault in faults]
    if not faults:
        schedule.rows.append(row)


def _put(row: Row, origin: Understood, key: str, value: Any) -> None:
    if key not in row.values:
        row.values[key], row.origins[key] = value, origin
    elif origin.adds or row.origins[key].adds:
        (one, unit), (other, its_unit) = map(SLOTS[key].field.parts, (row.values[key], value))
        row.values[key] = f"{one + other * its_unit.factor / unit.factor:.12g} {unit.name}"
        row.origins[key] = row.origins[key] if origin.adds else origin
    else:
        raise Refusal(N_("it repeats {column}")(column=row.origins[key].place))


def _values(each: Understood, column: Column, cell: str, mark: str) -> dict[str, Any]:
    key = column.slots[0].key
    if isinstance(cell, Spoilt):
        raise Refusal(cell.cause)
    if column is SECTION:
        return _sides(each, cell, mark)
    if column.holds == columns.QUANTITY:
        return dict([_quantity(each, column, cell, mark)])
    if column.holds == columns.NUMBER:
        number, rest = split_number(cell, mark)
        counts = key == "quantity" and _PIECES.fullmatch(rest.lower().rstrip("."))
        if rest and (rest, key) != ("%", "moisture") and not counts:
            raise Refusal(NOT_A_NUMBER(value=excerpt(cell)))
        return {key: int(float(number)) if float(number).is_integer() else float(number)}
    if column.holds == columns.FLAG:
        return {key: read_flag(cell)}
    is_free_text = key in ("name", "description", "level")
    if isinstance(cell, Exact) and is_free_text:
        return {key: cell.shown}
    return {} if cell in NOTHING and not is_free_text else {key: str(cell)}


def read_flag(cell: str) -> bool:
    if (word := folded(cell)) not in _YES | _NO:
        raise Refusal(N_("write yes or no, not “{value}”")(value=excerpt(cell)))
    return word in _YES


def _quantity(each: Understood, column: Column, cell: str, mark: str) -> tuple[str, str]:
    number, spelling = split_number(cell, mark)
    if not (spelling := spelling or each.unit_text):
        example = joined(" ", column.title, f"({column.measures[0].kgf})")
        raise Refusal(_NO_UNIT(value=excerpt(cell), example=example))
    if spelling == "%" and column.is_an_angle:
        number, spelling = f"{math.degrees(math.atan(float(number) / 100)):.8g}", "deg"
    unit = unit_of(spelling)
    if not unit or not (slot := column.taking(unit).slot_for(unit)):
        raise Refusal(meanings.wrong_unit(column, spelling))
    return slot.key, f"{number} {unit.name}"


def _sides(each: Understood, cell: str, mark: str) -> dict[str, str]:
    """`4x19`, or `4 × 19 cm`."""
    sides = re.split(r" ?[xX×*] ?", cell)
    unit = split_number(sides[-1], mark)[1]
    if len(sides) != 2:
        raise Refusal(N_("write the section as b × h, such as 4x19 cm"))
    each = replace(each, unit_text=unit or each.unit_text)
    b, h = (_quantity(each, SECTION, side, mark)[1] for side in sides)
    if b.endswith(" in") or h.endswith(" in"):
        raise Refusal(_NOMINAL)
    return {"b": b, "h": h}
