"""Tables as XLSX and CSV: real numbers, units in the headers, and text that stays text."""

import csv
import io
from collections.abc import Sequence
from typing import Any, NamedTuple

from designs.exchange.schedule.grid import GUARDED
from designs.exchange.schedule.numbers import is_doubtful

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
Value = str | float | None


class Page(NamedTuple):
    """One sheet. `formats` are number formats, by column."""

    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[Value]]
    formats: dict[int, str] | None = None


def csv_bytes(page: Page, decimal_mark: str) -> bytes:
    """Writes a page as CSV.

    With a decimal comma the cells are parted by semicolons, as Excel expects there.
    """

    def spelt(value: Value) -> str:
        if isinstance(value, str):
            return f"'{value}" if GUARDED.match(value) else value
        number = "" if value is None else f"{value:.12g}".replace(".", decimal_mark)
        return f"{number}0" if is_doubtful(number) else number

    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=";" if decimal_mark == "," else ",")
    writer.writerows(map(spelt, row) for row in (page.headings, *page.rows))
    return stream.getvalue().encode("utf-8-sig")


def xlsx_bytes(pages: Sequence[Page]) -> bytes:
    from openpyxl import Workbook  # slow to import

    book, stream = Workbook(write_only=True), io.BytesIO()
    for page in pages:
        _write(book.create_sheet(page.title[:31]), page)
    book.save(stream)
    return stream.getvalue()


def _write(sheet: Any, page: Page) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font, PatternFill
    from openpyxl.utils import get_column_letter

    def cell(value: Value, number_format: str | None = None) -> Any:
        made = WriteOnlyCell(sheet, value)
        if isinstance(value, str):
            made.data_type = "s"
            if GUARDED.match(value):
                made.quotePrefix = True  # so that it stays text when the cell is edited
        elif number_format:
            made.number_format = number_format
        return made

    for index, heading in enumerate(page.headings):
        texts = (row[index] for row in page.rows[:200])
        longest = max((len(text) for text in texts if isinstance(text, str)), default=0)
        width = min(45, max(7, longest + 2, len(heading) + 3))
        sheet.column_dimensions[get_column_letter(index + 1)].width = width
    sheet.freeze_panes = "B2"
    headings = [cell(heading) for heading in page.headings]
    for heading in headings:
        heading.font, heading.fill = Font(bold=True), PatternFill("solid", fgColor="ECE3D3")
    sheet.append(headings)
    formats = page.formats or {}
    for row in page.rows:
        sheet.append([cell(value, formats.get(index)) for index, value in enumerate(row)])
