"""A file of connectors, as a spreadsheet saves it."""

from collections.abc import Iterator, Sequence
from itertools import islice, zip_longest

from designs.exchange.schedule.cells import refused
from designs.exchange.schedule.grid import is_a_workbook, rows_of
from designs.exchange.schedule.workbook import plain_sheets
from norms.interface.forms import Stored, excerpt
from norms.interface.hardware import COLUMNS, MOST_ROWS, parts_in
from norms.interface.projects import MOST_BYTES, read_text, too_large
from norms.interface.text import N_, folded

_SPANISH = {
    "fabricante": "maker",
    "modelo": "model",
    "accion": "action",
    "base": "basis",
    "duracion": "duration",
    "madera": "timber",
    "fijaciones": "fasteners",
    "documento": "document",
}
_NEEDED = {column.lower() for column in COLUMNS}


def _headings(row: Sequence[str]) -> list[str]:
    return [_SPANISH.get(folded(cell), folded(cell)) for cell in row]


def _tables(content: bytes) -> Iterator[Iterator[tuple[int, list[str]]]]:
    """Each way to read it: the sheets of a workbook, or text under each delimiter."""
    if is_a_workbook(content):
        yield from plain_sheets(content)
        return
    text = read_text(content).text
    for delimiter in "\t;,":
        yield rows_of(text, delimiter)


def read_catalogue(content: bytes) -> dict[str, Stored]:
    """Gives its parts by name. Raises `InputError`."""
    if len(content) > MOST_BYTES:
        raise too_large()
    for rows in _tables(content):
        header = next((row for _, row in islice(rows, 20) if set(_headings(row)) >= _NEEDED), None)
        if header is None:
            continue
        listed, names = list(islice(rows, MOST_ROWS + 1)), _headings(header)
        if len(listed) > MOST_ROWS:
            raise refused(N_("the catalogue has more than {limit} rows")(limit=MOST_ROWS))
        if repeated := [name for name in names if name and names.count(name) > 1]:
            raise refused(N_("two columns are headed “{heading}”")(heading=excerpt(repeated[0])))
        if longer := [number for number, row in listed if any(row[len(names) :])]:
            raise refused(
                N_("row {row} has more cells than there are headings")(row=str(longer[0]))
            )
        return parts_in(
            (number, dict(zip_longest(names, map(str.strip, row[: len(names)]), fillvalue="")))
            for number, row in listed
        )
    raise refused(N_("no row has the headings model, action, kN, basis and document"))
