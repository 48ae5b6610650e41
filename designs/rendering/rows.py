"""The items of a sheet as table rows. Plain strings, since the live form draws them on each key."""

from collections.abc import Iterable, Iterator
from html import escape
from itertools import groupby

from django.utils.safestring import SafeString

from norms.sheet.display import Display
from norms.sheet.items import Item, Load, Lookup, Note, NoteKind, Step, Table
from norms.sheet.text import N_, Text
from norms.sheet.typeset import symbol_html, typeset
from norms.sheet.units import FORCE, Amount, Utilisation

NOTE_HEADINGS = {
    NoteKind.READING: N_("Reading"),
    NoteKind.ASSUMPTION: N_("Assumption"),
    NoteKind.OVERRIDE: N_("The engineer's"),
    NoteKind.REQUIREMENT: N_("Requirement"),
    NoteKind.WARNING: N_("Warning"),
    NoteKind.UNCHECKED: N_("Not checked"),
    NoteKind.SOURCE: N_("Source"),
}
_STEPS = '<table class="steps"><colgroup><col class="name"><col><col class="clause"></colgroup>'
_SINCE, _OUTSIDE, _OWN = N_("since"), N_("no value"), N_("the engineer's value")
_GIVEN = N_("Given by the engineer")
_LINE, _PADDING, _NEVER_WRAPS = 104, 3, 16  # in letters: a table, and a cell of it


def items_html(
    items: Iterable[Item], display: Display, said: set[Note] | None = None
) -> SafeString:
    """`said` holds the notes that the reader has met already, and gains the new ones."""
    said = set() if said is None else said
    html = []
    for is_table, run in groupby(items, key=lambda item: isinstance(item, Table)):
        drawn = "".join(_item(item, display, said) for item in _without_repeats(run))
        html.append(drawn if is_table or not drawn else f"{_STEPS}{drawn}</table>")
    return SafeString("".join(html))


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


def _item(item: Item, display: Display, said: set[Note]) -> str:
    match item:
        case Step():
            return _step(item, display)
        case Lookup():
            return _lookup(item, display)
        case Table():
            return _table(item, display)
        case Note() if item not in said:
            said.add(item)
            cell = f'<td colspan="2" class="note {item.kind}">{note_html(item, display)}</td>'
            return f"<tr>{cell}{_clause(item.clause, display)}</tr>"
    return ""


def note_html(note: Note, display: Display) -> SafeString:
    heading = NOTE_HEADINGS.get(note.kind)
    lead = f"<b>{escape(display.text(heading))}:</b> " if heading else ""
    return SafeString(lead + escape(display.text(note.text)))


def _clause(clause: str, display: Display) -> str:
    return f'<td class="clause">{escape(display.clause(clause))}</td>'


def _row(item: Step | Lookup, math: str, display: Display) -> str:
    title = escape(display.text(item.title))
    cells = f'<td class="name">{title}</td><td class="math">{math}</td>'
    return f"<tr>{cells}{_clause(item.clause, display)}</tr>"


def _step(step: Step, display: Display) -> str:
    printed = typeset(step, display)
    result = f"<b>{printed.result or escape(display.text(_OUTSIDE))}</b>"
    math = " =\u00a0".join(filter(None, (printed.symbol, printed.formula, printed.numbers, result)))
    if printed.conditions:
        reasons = "; ".join(f"{symbols} ({numbers})" for symbols, numbers in printed.conditions)
        math += f'<div class="since">{escape(display.text(_SINCE))} {reasons}</div>'
    return _row(step, math, display)


def _lookup(lookup: Lookup, display: Display) -> str:
    says_only_that = lookup.by_engineer and lookup.row == _GIVEN
    source = "" if says_only_that else escape(display.text(lookup.row))
    if lookup.by_engineer:
        source += f' <span class="own">{escape(display.text(_OWN))}</span>'
    value = display.text(lookup.amount)
    math = f'{symbol_html(lookup.symbol)} = <b>{value}</b> <span class="source">{source}</span>'
    return _row(lookup, math, display)


def _table(table: Table, display: Display) -> str:
    columns = zip(*table.rows, strict=True)
    figures = (any(map(_is_figure, column)) for column in columns)
    styles = ["" if has_figures else ' class="words"' for has_figures in figures]

    headings = [display.text(heading) for heading in table.headings]
    rows = [[display.text(_rounded(value)) for value in row] for row in table.rows]

    def cells(tag: str, texts: list[str]) -> str:
        pairs = zip(styles, texts, strict=True)
        return "".join(f"<{tag}{style}>{escape(text)}</{tag}>" for style, text in pairs)

    body = "".join(f"<tr>{cells('td', row)}</tr>" for row in rows)
    return (
        f'<p class="caption">{escape(display.text(table.title))}</p>'
        f'<table class="values">{_columns(headings, rows)}'
        f"<thead><tr>{cells('th', headings)}</tr></thead><tbody>{body}</tbody></table>"
    )


def _is_figure(value: object) -> bool:
    """An amount, or several that `joined` has put in a row."""
    if isinstance(value, Text) and value.values and value.english == value.spanish:
        return all(_is_figure(part) for _, part in value.values)
    return isinstance(value, Amount | Utilisation)


def _columns(headings: list[str], rows: list[list[str]]) -> str:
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
    return "".join(f'<col width="{100 * need / sum(needs):.1f}%">' for need in needs)


def _rounded(value: object) -> object:
    """The solver's noise is not a force."""
    if isinstance(value, Amount) and value.measure is FORCE:
        return Amount(round(value.value, 4), FORCE)
    return value
