"""From an XLSX workbook to a grid. Its size is judged before any XML is parsed."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any, NamedTuple

from designs.exchange.schedule import cells
from designs.exchange.schedule.cells import Line, Spoilt, refused, tidy
from designs.exchange.schedule.formats import number_cell
from designs.exchange.schedule.header import Grid, find_header
from designs.exchange.schedule.numbers import A_DATE
from norms.interface.forms import InputError, excerpt
from norms.interface.text import N_, folded

MOST_UNPACKED = 24 * 2**20
_MOST_PARTS, _MOST_SHEETS = 1000, 30
# Tags, which is what parsing costs: in all, and in the parts that are parsed whole.
_MOST_TAGS, _MOST_OTHER_TAGS = 1_000_000, 150_000
_LAST_ROW = 2**20
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})"')
_FORMULA = re.compile(rb"<(?:\w{1,9}:)?f[ >/]")
# A program that writes formulas and cannot calculate them asks Excel to, and leaves 0 in each.
_NOT_CALCULATED = re.compile(rb"""calcPr [^>]*(fullCalcOnLoad=["'](1|true)|calcMode=["']manual)""")
_NO_VALUE = N_(
    "its formula has no value yet; open the workbook, calculate it (Ctrl+Shift+F9) and save it"
)
_MAY_BE_STALE = N_(
    "The workbook was saved without calculating its formulas, so their values may be out of date. "
    "Open it, calculate it and save it, to be sure."
)
_DAMAGED = N_("this is not an XLSX workbook, or it is damaged; save it again as XLSX or CSV")
_TOO_FULL = N_("the workbook holds too much; copy the schedule to a workbook of its own")


class _Formulas(NamedTuple):
    """The row and the column of each, and whether the workbook vouches for their values."""

    places: Collection[tuple[int, int]] = ()
    are_calculated: bool = True


def read_workbook(content: bytes, tab: str, mapped: Collection[str]) -> Grid:
    with _as_a_workbook(content):
        return _schedule(content, tab, mapped)


@contextmanager
def _as_a_workbook(content: bytes) -> Iterator[None]:
    try:
        _require_small(content)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions, which are not read
            yield
    except InputError:
        raise
    except Exception:
        # A damaged file comes out of zipfile, zlib and openpyxl as errors of every class.
        raise refused(_DAMAGED) from None


def _require_small(content: bytes) -> None:
    if content.count(b"PK\x01\x02") > _MOST_PARTS:
        raise refused(_TOO_FULL)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > MOST_UNPACKED:
            cause = N_("the workbook unpacks to more than the limit of {limit} MB")
            raise refused(cause(limit=MOST_UNPACKED // 2**20))
        tags, other_tags, too_long = 0, 0, []
        for part in parts:
            data = _unpacked(archive, part)
            tags += (count := data.count(b"<"))
            if count <= _MOST_TAGS and re.search(r"/worksheets/[^/]+\.xml$", part.filename):
                too_long.append(_is_too_long(data))
            other_tags += 0 if re.search("/(worksheets|media)/", part.filename) else count
    if tags > _MOST_TAGS or other_tags > _MOST_OTHER_TAGS:
        raise refused(_TOO_FULL)
    if too_long and all(too_long):
        raise refused(cells.TOO_MANY_ROWS)


def _is_too_long(sheet: bytes) -> bool:
    return sum(b"v>" in row or b"is>" in row for row in sheet.split(b"row>")) > cells.MOST_ROWS


def _unpacked(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> bytes:
    """No more than the size that it declares: one that lies fails its checksum."""
    if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise refused(_DAMAGED)
    with archive.open(part) as stream:
        data = stream.read(part.file_size + 1)
    if b"<!ENTITY" in data.replace(b"\x00", b""):
        raise refused(_DAMAGED)
    return data


def _opened(content: bytes, values: bool) -> Any:
    from openpyxl import load_workbook  # slow, so only once the file is known to be small

    return load_workbook(io.BytesIO(content), read_only=True, data_only=values, keep_links=False)


def _schedule(content: bytes, tab: str, mapped: Collection[str]) -> Grid:
    """From the sheet called `tab`, or else from the first that has a header."""
    sheets = [s for s in _opened(content, True).worksheets if s.sheet_state == "visible"]
    if len(sheets) > _MOST_SHEETS:
        raise refused(_TOO_FULL)
    tabs = tuple(excerpt(each.title) for each in sheets)
    wanted = [each for each in sheets if not tab or folded(each.title) == folded(tab)]
    if tab and not wanted:
        cause = N_("the workbook has no sheet “{name}”; it has {names}")
        raise refused(cause(name=excerpt(tab), names=tabs))
    for sheet in wanted:
        first = list(islice(_lines(sheet, _Formulas()), cells.HEADER_WITHIN))
        if find_header(first, mapped):
            break
    else:
        raise refused(cells.NO_HEADER)
    # openpyxl's streaming mode tells neither of merged cells nor of how many rows are filled.
    with sheet._get_source() as stream:
        xml = stream.read()
    if _is_too_long(xml):
        raise refused(cells.TOO_MANY_ROWS)
    formulas = _formulas(content, sheet.title) if _FORMULA.search(xml) else _Formulas()
    lines = list(_lines(sheet, formulas))
    if not (header := find_header(lines, mapped)):
        raise refused(cells.NO_HEADER)
    form = N_("Workbook, sheet “{name}”")(name=excerpt(sheet.title))
    grid = Grid(header, lines[header.end :], form, tabs=tabs)
    _fill_merged(grid.lines, xml)
    if not formulas.are_calculated:
        grid.notices.append(_MAY_BE_STALE)
    if others := tuple(excerpt(other.title) for other in sheets if other is not sheet):
        grid.notices.append(N_("These sheets were not read: {names}.")(names=others))
    return grid


def _rows(sheet: Any) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # some programs declare them wrongly
    for number, row in enumerate(sheet.iter_rows(), 1):
        if number > _LAST_ROW:
            raise refused(cells.TOO_MANY_ROWS)
        if len(row) > cells.MOST_COLUMNS:
            raise refused(cells.TOO_MANY_COLUMNS)
        if row:
            yield number, row


def _formulas(content: bytes, title: str) -> _Formulas:
    places = {
        (number, index)
        for number, row in _rows(_opened(content, False)[title])
        for index, cell in enumerate(row)
        if cell.data_type == "f"
    }
    # Read from the XML, since openpyxl takes a missing `fullCalcOnLoad` for a true one.
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        books = (name for name in archive.namelist() if re.search(r"workbook\w*\.xml$", name))
        return _Formulas(places, not any(_NOT_CALCULATED.search(archive.read(b)) for b in books))


def _lines(sheet: Any, formulas: _Formulas) -> Iterator[Line]:
    for number, row in _rows(sheet):
        texts = [
            Spoilt("=…", _NO_VALUE)
            if (number, index) in formulas.places and _lacks_its_value(cell, formulas)
            else _text(cell)
            for index, cell in enumerate(row)
        ]
        if any(texts):
            yield Line(number, texts)


def _lacks_its_value(cell: Any, formulas: _Formulas) -> bool:
    if formulas.are_calculated:
        return cell.value is None and cell.data_type == "n"
    return not cell.value


def _text(cell: Any) -> str:
    match value := cell.value:
        case None:
            return ""
        case _ if cell.data_type == "e":
            return Spoilt(value, N_("its formula gives the error {value}")(value=excerpt(value)))
        case datetime.date() | datetime.time() | datetime.timedelta():
            shown = str(value).removesuffix(" 00:00:00")
            return Spoilt(shown, A_DATE(value=shown))
        case bool():
            return str(value).lower()
        case int() | float():
            return number_cell(value, cell.number_format)
    return tidy(str(value))


def _fill_merged(lines: list[Line], xml: bytes) -> None:
    """A cell merged down several rows belongs to each of them."""
    from openpyxl.utils import column_index_from_string

    places = {line.number: place for place, line in enumerate(lines)}
    for letters, first, last in _MERGED.findall(xml):
        index, place = column_index_from_string(letters.decode()) - 1, places.get(int(first))
        if place is None or index >= len(lines[place].cells) or not lines[place].cells[index]:
            continue
        for line in islice(lines, place + 1, None):
            line.cells.extend([""] * (index + 1 - len(line.cells)))
            if line.number > int(last) or line.cells[index]:
                break
            line.cells[index] = lines[place].cells[index]


def plain_sheets(content: bytes) -> list[Iterator[tuple[int, list[str]]]]:
    """Gives the rows of each sheet that are not empty, as text with their numbers."""
    with _as_a_workbook(content):
        sheets = [
            [(number, [_text(cell) for cell in row]) for number, row in _rows(sheet)]
            for sheet in _opened(content, values=True).worksheets
        ]
    return [(row for row in rows if any(row[1])) for rows in sheets]
