"""Finds the header among a sheet's first rows. It may be a row of groups, of names and of units."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from designs.exchange.schedule import columns
from designs.exchange.schedule.cells import HEADER_WITHIN, NOTHING, Line
from designs.exchange.schedule.headings import Heading, named, read_heading, unit_of
from designs.exchange.schedule.words import names_a_load
from norms.interface.text import Text, folded

_MOST_ROWS = 3
_WIDEST = 200  # a header of several rows
_LONGEST_SYMBOL = 3


class Score(NamedTuple):
    """What makes some rows the header, the weightiest first."""

    columns: int
    ends_in_units: bool
    units: int
    brevity: int


class Header(NamedTuple):
    """It takes the `lines` from `place` on. Of two, the one with the higher `score` is likelier."""

    score: Score
    place: int
    lines: Sequence[Line]
    headings: list[Heading]

    @property
    def end(self) -> int:
        return self.place + len(self.lines)

    @property
    def is_whole(self) -> bool:
        return self.score.columns >= 4 and any(h.column is columns.NAME for h in self.headings)


@dataclass
class Grid:
    """The lines under the header that are not empty. `form` says how the file was read."""

    header: Header
    lines: list[Line]
    form: Text
    by_commas: bool = False
    notices: list[Text] = field(default_factory=list)
    tabs: tuple[str, ...] = ()  # of a workbook


def find_header(lines: Sequence[Line], mapped: Collection[str] = ()) -> Header | None:
    """Finds the rows that hold the headings.

    `mapped` are the headings, folded, that the engineer has given a meaning.
    """
    best = None
    for place in range(min(len(lines), HEADER_WITHIN)):
        if best and place >= best.end and best.is_whole:
            break  # or the header of a second table would pass the first off as a title
        for end in range(place + 1, min(place + _MOST_ROWS, len(lines)) + 1):
            if end > place + 1 and not all(map(_may_stack, lines[place:end])):
                break
            found = _header(place, lines[place:end], mapped)
            if found and (best is None or found.score > best.score):
                best = found
    return best


def _header(place: int, lines: Sequence[Line], mapped: Collection[str]) -> Header | None:
    headings = _headings(lines)
    known = {each.column for each in headings} - {None}
    chosen = sum(not each.column and folded(each.text) in mapped for each in headings)
    if len(known) + chosen < (2 if columns.NAME in known or chosen else 3):
        return None
    ends_in_units = len(lines) > 1 and _is_of_units(lines[-1])
    units = sum(unit_of(each.unit) is not None or each.unit == "%" for each in headings)
    return Header(
        Score(len(known) + chosen, ends_in_units, units, -len(lines)), place, lines, headings
    )


def _may_stack(line: Line) -> bool:
    return not any(line.cells[_WIDEST:]) and not any(cell[:1].isdigit() for cell in line.cells)


def _is_of_units(line: Line) -> bool:
    """A row of units belongs to the header, even under headings that have theirs."""
    filled = [cell for cell in line.cells if cell not in NOTHING]
    return 2 * sum(bool(_bare_unit(cell)) for cell in filled) > len(filled)


def _headings(lines: Sequence[Line]) -> list[Heading]:
    if len(lines) == 1:
        return [read_heading(cell) for cell in lines[0].cells]
    width = max(len(line.cells) for line in lines)
    rows = [["" if cell in NOTHING else cell for cell in line.cells] for line in lines]
    stacks = [[row[index] if index < len(row) else "" for row in rows] for index in range(width)]
    first = next(index for index, stack in enumerate(stacks) if any(stack))
    if stacks[first][0] and not read_heading(stacks[first][0]).column and stacks[first][1]:
        stacks[first][0] = ""  # a title, or the group of the names: it says nothing of the others
    # Where the lone headings stand in the top row, a gap in that row is always a merged cell.
    gaps_are_merged = any(stack[0] and not stack[1] for stack in stacks)
    headings: list[Heading] = []
    group = ""
    for stack in stacks:
        heading = _stacked(stack)
        if stack[0] or not _has_a_name(stack[1:]):
            group = stack[0] if _has_a_name(stack[1:]) else ""
        elif group:
            grouped = _stacked([group, *stack[1:]], shares_group=True)
            if gaps_are_merged or _family(grouped) == _family(headings[-1]):
                heading = grouped
            else:
                group = ""
        headings.append(heading)
    return headings


def _bare_unit(cell: str) -> str:
    """`CM` in capitals is the dead load, unless brackets make it a unit."""
    bare = cell.strip("()[] ")
    return bare if (unit_of(bare) or bare == "%") and cell != "CM" else ""


def _has_a_name(cells: Sequence[str]) -> bool:
    return any(cell and not _bare_unit(cell) for cell in cells)


def _family(heading: Heading) -> object:
    """Columns that one group would hold, and so one unit."""
    column = heading.column
    if column is None or column.is_load:
        return "loads"
    return "sides" if column.english in ("b", "h", "diameter") else column


def _stacked(cells: Sequence[str], shares_group: bool = False) -> Heading:
    """The heading that these cells make, from the top down."""
    *above, last = [cell for cell in cells if cell] or [""]
    if not above:
        return read_heading(last)
    unit = _bare_unit(last)
    over = read_heading(above[-1]).column
    if last == "CM" and over and over.slot_for(unit_of(last)):
        unit = last
    parts = [read_heading(cell) for cell in (above if unit else [*above, last])]
    text = " ".join([*(each.text for each in parts), *([f"({unit})"] if unit else [])])
    if unit and unit_of(parts[-1].unit) not in (None, unit_of(unit)):
        unit = f"{parts[-1].unit}, {unit}"  # they disagree, and no column takes such a unit
    unit = unit or next((each.unit for each in reversed(parts) if each.unit), "")
    top, lowest = parts[0].name, parts[-1].name
    whole = named(text, " ".join(each.name for each in parts), unit)
    if whole.senses:
        return whole
    own = named(text, lowest, unit)
    if own.column and (own.column.holds == columns.QUANTITY or not names_a_load(top)):
        return own
    if len(lowest) <= _LONGEST_SYMBOL and not shares_group and not own.senses:
        return named(text, top, unit)
    return whole
