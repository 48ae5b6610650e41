"""Numbers as spreadsheets spell them. Only the sheet itself, or its owner, settles `1.500`."""

import re
from collections.abc import Iterable

from designs.exchange.schedule.cells import Exact
from norms.interface.forms import MAYBE_THOUSANDS, NOT_A_NUMBER, Refusal, excerpt, number_and_rest
from norms.interface.text import N_

A_DATE = N_("“{value}” is a date; the spreadsheet has probably turned a number into one")
_DIGITS = re.compile(r"[+\-−]?([0-9.,]*)")
_MONTHS = "ene|jan|feb|mar|abr|apr|may|jun|jul|ago|aug|sep|set|oct|nov|dic|dec"
_DATE = re.compile(
    r"[0-9]{1,4}([-/.])[0-9]{1,2}\1(?:[0-9]{2}|[0-9]{4})(?:[ T][0-9:]+)?"
    r"|[0-9]{1,2}/[0-9]{1,2}/[0-9]"
    rf"|[0-9]{{1,2}}[-/. ]+(?:{_MONTHS}).*|(?:{_MONTHS})[a-z]*[-/. ]+[0-9].*",
    re.IGNORECASE,
)


def _digits(cell: str) -> str:
    found = None if isinstance(cell, Exact) else _DIGITS.match(cell)
    return found[1] if found else ""


def is_doubtful(cell: str) -> bool:
    return MAYBE_THOUSANDS.fullmatch(_digits(cell)) is not None


def mark_of(cells: Iterable[str]) -> str:
    """Gives the decimal mark that these cells show, or "" if they show none or both."""
    marks = set()
    for cell in cells:
        found = re.fullmatch(r"(?:[0-9]*|[0-9.,]+[0-9])([.,])[0-9]+", digits := _digits(cell))
        if found and digits.count(found[1]) == 1 and not is_doubtful(cell):
            marks.add(found[1])
    return marks.pop() if len(marks) == 1 else ""


def split_number(cell: str, mark: str) -> tuple[str, str]:
    """Gives the number as the project file spells it, and what follows it."""
    if _DATE.fullmatch(cell):
        raise Refusal(A_DATE(value=excerpt(cell)))
    if doubtful := MAYBE_THOUSANDS.fullmatch(_digits(cell)):
        whole = doubtful[0].replace(doubtful[1], "")
        if not mark:
            cause = N_(
                "“{value}” may be {whole} or {decimal}, and nothing in the sheet settles it; "
                "write one of those, or choose the decimal mark"
            )
            decimal = doubtful[0].rstrip("0").rstrip(".,")
            decimal += "0" if decimal == doubtful[0] else ""
            raise Refusal(cause(value=excerpt(cell), whole=whole, decimal=decimal))
        if doubtful[1] != mark:
            cell = cell.replace(doubtful[0], whole, 1)
    number, rest = number_and_rest(cell, "." if isinstance(cell, Exact) else mark or ".")
    if rest[:1] in tuple("0123456789/-") or abs(float(number)) > 1e15:
        raise Refusal(NOT_A_NUMBER(value=excerpt(cell)))
    return f"{float(number):.12g}", rest
