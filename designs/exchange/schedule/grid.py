"""From the bytes of a file, or from pasted cells, to a grid."""

import csv
import io
import re
from collections.abc import Collection, Iterator
from itertools import islice

from designs.exchange.schedule import cells
from designs.exchange.schedule.cells import Line, refused, tidy
from designs.exchange.schedule.header import Grid, find_header
from norms.interface.forms import excerpt
from norms.interface.projects import MOST_BYTES, read_text, too_large
from norms.interface.text import N_, Text

_DELIMITERS = {"\t": N_("tabs"), ";": N_("semicolons"), ",": N_("commas"), "|": N_("bars")}
_MOST_LINES = 2**20  # a whole sheet of Excel
_SAMPLE = 200_000
# What keeps a formula's first sign from being read as one. `export` writes it.
GUARDED = re.compile(r"'*[=+\-@]")


def is_a_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


def read_grid(content: bytes, encoding: str, tab: str, mapped: Collection[str]) -> Grid:
    """Reads the cells of a spreadsheet.

    Text has an `encoding` and a workbook has a `tab`; either may be left to be found.
    """
    if len(content) > MOST_BYTES:
        raise too_large()
    if is_a_workbook(content):
        # Imported here because a CSV need not wait for openpyxl.
        from designs.exchange.schedule.workbook import read_workbook

        return read_workbook(content, tab, mapped)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise refused(N_("this workbook is an old XLS, or has a password; save it as plain XLSX"))
    decoded = read_text(content, encoding)
    grid = _read_text(decoded.text, decoded.encoding, mapped)
    accented = (cell for line in grid.lines for cell in line.cells if not cell.isascii())
    if not encoding and not decoded.encoding.startswith("UTF") and (cell := next(accented, "")):
        said = N_(
            "The text is taken to be in {encoding}, and so reads “{text}”. "
            "If that is misspelt, choose another encoding."
        )
        grid.notices.append(said(encoding=decoded.encoding, text=excerpt(cell)))
    return grid


def _read_text(text: str, encoding: str, mapped: Collection[str]) -> Grid:
    if "\x00" in text:
        raise refused(N_("this is neither a CSV file nor an XLSX workbook"))
    if not text.strip():
        raise refused(N_("the file is empty"))
    headers = {
        delimiter: header
        for delimiter in _DELIMITERS
        if (header := find_header(_sample(text, delimiter), mapped))
    }
    if not headers:
        raise refused(cells.NO_HEADER)
    delimiter = max(headers, key=lambda each: headers[each].score)
    form = N_("Text in {encoding}, separated by {delimiter}")
    form = form(encoding=encoding, delimiter=_DELIMITERS[delimiter])
    rows = list(islice(rows_of(text, delimiter), cells.MOST_ROWS + 1))
    if len(rows) > cells.MOST_ROWS:
        raise refused(cells.TOO_MANY_ROWS)
    header = headers[delimiter]
    return Grid(header, [_line(*row) for row in rows[header.end :]], form, delimiter == ",")


def _sample(text: str, delimiter: str) -> list[Line]:
    rows = rows_of(text[:_SAMPLE], delimiter, lenient=True)
    return [_line(*row) for row in islice(rows, cells.HEADER_WITHIN)]


def _line(number: int, row: list[str]) -> Line:
    texts = [tidy(cell) for cell in row]
    return Line(number, [t[1:] if t[:1] == "'" and GUARDED.match(t) else t for t in texts])


def rows_of(text: str, delimiter: str, lenient: bool = False) -> Iterator[tuple[int, list[str]]]:
    """Those that are not empty. With the wrong delimiter, faults mean nothing: hence `lenient`."""
    stream = io.StringIO(text, newline="")
    number, fault = 0, None
    try:
        for number, row in enumerate(
            csv.reader(stream, delimiter=delimiter, skipinitialspace=True), 1
        ):
            if fault := _fault(number, row, delimiter):
                if not lenient:
                    break
            elif "".join(row).strip():
                yield number, row
    except csv.Error:
        fault = _open_quote(number + 1)
    if fault and not lenient:
        raise refused(fault)


def _fault(number: int, row: list[str], delimiter: str) -> Text | None:
    if number > _MOST_LINES:
        return cells.TOO_MANY_ROWS
    if len(row) > cells.MOST_COLUMNS:
        return cells.TOO_MANY_COLUMNS
    # Such a cell would hide the members that it has swallowed.
    if any(cell.count(delimiter) > 3 and ("\n" in cell or "\r" in cell) for cell in row):
        return _open_quote(number)
    return None


def _open_quote(number: int) -> Text:
    cause = N_("row {row}: a cell runs over other rows; look for a quotation mark left open")
    return cause(row=str(number))
