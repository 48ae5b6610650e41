"""The items of a sheet as blocks: its steps in one table, and its tables of values."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from designs.rendering.document import tree
from designs.rendering.document.tree import (
    Block,
    Cell,
    Content,
    Formula,
    Line,
    Paragraph,
    Row,
    Strong,
    Styled,
)
from norms.interface.sheets import (
    Item,
    Load,
    Lookup,
    Note,
    NoteKind,
    Step,
    Table,
    symbol_of,
    typeset,
)
from norms.interface.text import FORCE, N_, NO_BREAK, Amount, Display, Text, Utilisation

NOTE_HEADINGS = {
    NoteKind.READING: N_("Reading"),
    NoteKind.ASSUMPTION: N_("Assumption"),
    NoteKind.OVERRIDE: N_("The engineer's"),
    NoteKind.REQUIREMENT: N_("Requirement"),
    NoteKind.WARNING: N_("Warning"),
    NoteKind.UNCHECKED: N_("Not checked"),
    NoteKind.SOURCE: N_("Source"),
}
_SINCE, _OUTSIDE, _OWN = N_("since"), N_("no value"), N_("the engineer's value")
_GIVEN = N_("Given by the engineer")
_LINE, _PADDING, _NEVER_WRAPS = 104, 3, 16  # in letters: a table, and a cell of it


def step_blocks(
    items: Iterable[Item], display: Display, said: set[Note] | None = None
) -> list[Block]:
    """Sets out a sheet's items. `said` holds the notes already met, and gains the new ones."""
    said = set() if said is None else said
    blocks: list[Block] = []
    for _, grouped in groupby(items, key=lambda item: isinstance(item, Table)):
        run = list(_without_repeats(grouped))
        blocks += [b for item in run if isinstance(item, Table) for b in _table(item, display)]
        if rows := [row for item in run if (row := _row_of(item, display, said))]:
            blocks.append(tree.Table(rows, "steps", columns=("name", "", "clause")))
    return blocks


def _without_repeats(items: Iterable[Item]) -> Iterator[Item]:
    """A value that was read again, with no step since, is printed once."""
    read: set[Lookup] = set()
    for item in items:
        if isinstance(item, Lookup):
            if item in read:
                continue
            read.add(item)
        elif not isinstance(item, Load):
            read.clear()
        yield item


def _row_of(item: Item, display: Display, said: set[Note]) -> Row | None:
    match item:
        case Step():
            return _row(item, _step(item, display), display)
        case Lookup():
            return _row(item, _lookup(item, display), display)
        case Note() if item not in said:
            said.add(item)
            cell = Cell(worded_note(item, display), f"note {item.kind}", span=2)
            return Row((cell, Cell(display.clause(item.clause), "clause")))
    return None


def worded_note(note: Note, display: Display) -> Content:
    """Words a note, after the heading of its kind."""
    heading = NOTE_HEADINGS.get(note.kind)
    text = display.text(note.text)
    return [Strong(f"{display.text(heading)}:"), " ", text] if heading else text


def _row(item: Step | Lookup, working: Content, display: Display) -> Row:
    title, clause = display.text(item.title), display.clause(item.clause)
    return Row((Cell(title, "name"), Cell(working, "math"), Cell(clause, "clause")))


def _step(step: Step, display: Display) -> Content:
    printed = typeset(step, display)
    working: list[Content] = []
    for side in filter(None, (printed.symbol, printed.formula, printed.numbers)):
        working += [Formula(side), f" ={NO_BREAK}"]
    working.append(Strong(Formula(printed.result) if printed.result else display.text(_OUTSIDE)))
    reasons: list[Content] = []
    for symbols, numbers in printed.conditions:
        reasons += ["; " if reasons else " ", Formula(symbols), " (", Formula(numbers), ")"]
    return [*working, Line([display.text(_SINCE), *reasons], "since")] if reasons else working


def _lookup(lookup: Lookup, display: Display) -> Content:
    says_only_that = lookup.by_engineer and lookup.row == _GIVEN
    source: list[Content] = ["" if says_only_that else display.text(lookup.row)]
    if lookup.by_engineer:
        source += [" ", Styled(display.text(_OWN), "own")]
    value = Strong(display.text(lookup.amount))
    return [Formula(symbol_of(lookup.symbol)), " = ", value, " ", Styled(source, "source")]


def _table(table: Table, display: Display) -> list[Block]:
    columns = zip(*table.rows, strict=True)
    styles = ["" if any(map(_is_figure, column)) else "words" for column in columns]
    headings = [display.text(heading) for heading in table.headings]
    rows = [[display.text(_rounded(value)) for value in row] for row in table.rows]

    def cells(texts: list[str], is_heading: bool = False) -> list[Cell]:
        return [Cell(text, style, is_heading) for text, style in zip(texts, styles, strict=True)]

    body = [Row(cells(row)) for row in rows]
    return [
        Paragraph(display.text(table.title), "caption"),
        tree.Table(body, "values", cells(headings, True), _columns(headings, rows)),
    ]


def _is_figure(value: object) -> bool:
    """An amount, or several that `joined` has put in a row."""
    if isinstance(value, Text) and value.values and value.english == value.spanish:
        return all(_is_figure(part) for _, part in value.values)
    return isinstance(value, Amount | Utilisation)


def _columns(headings: list[str], rows: list[list[str]]) -> list[float]:
    """Widths by the length of the texts, since WeasyPrint is slow to find them itself.

    Each column holds its longest word. What is left of the line goes to those that would wrap.
    """
    least, wanted = [], []
    for heading, *texts in zip(headings, *rows, strict=True):
        longest = max(map(len, texts), default=0)
        words = " ".join(texts).split(" ") if longest > _NEVER_WRAPS else texts
        least.append(_PADDING + max(map(len, (*words, *heading.split(" ")))))
        wanted.append(_PADDING + max(longest, len(heading)))
    spare, lacking = max(0, _LINE - sum(least)), sum(wanted) - sum(least)
    share = min(1, spare / lacking) if lacking else 0
    needs = [low + share * (high - low) for low, high in zip(least, wanted, strict=True)]
    return [100 * need / sum(needs) for need in needs]


def _rounded(value: object) -> object:
    """The solver's noise is not a force."""
    if isinstance(value, Amount) and value.measure is FORCE:
        return Amount(round(value.value, 4), FORCE)
    return value
