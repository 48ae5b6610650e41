"""What a file of any format is read into."""

import unicodedata
from typing import NamedTuple

from norms.interface.forms import InputError, Problem
from norms.interface.projects import MOST_ELEMENTS
from norms.interface.text import N_, Text

MOST_COLUMNS = 1024
HEADER_WITHIN = 50  # rows that are not empty
MOST_ROWS = MOST_ELEMENTS + HEADER_WITHIN
LONGEST_CELL = 1000
TOO_MANY_ROWS = N_("the sheet has more rows than the limit of {limit}")(limit=MOST_ELEMENTS)
TOO_MANY_COLUMNS = N_("the sheet has more columns than the limit of {limit}")(limit=MOST_COLUMNS)
NO_HEADER = N_(
    "no header was found; one row must name the columns, such as name, kind, material, b (cm)"
)
NOT_APPLICABLE = {"n/a", "N/A", "NA", "n.a.", "N.A."}
NOTHING = {"", "-", "--", "---", "–", "—", *NOT_APPLICABLE}
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u00ad\x1a"))


class Exact(str):
    """A cell that the workbook holds as a number, so that its point is a decimal point.

    `shown` is how it reads as a name: the format `"V-"00` shows 1 as `V-01`.
    """

    shown: str

    def __new__(cls, number: str, shown: str) -> "Exact":
        cell = super().__new__(cls, number)
        cell.shown = shown
        return cell


class Spoilt(str):
    """A cell whose value is lost. It is refused if its column is read."""

    cause: Text

    def __new__(cls, shown: str, cause: Text) -> "Spoilt":
        cell = super().__new__(cls, shown)
        cell.cause = cause
        return cell


class Line(NamedTuple):
    number: int  # as a spreadsheet shows it
    cells: list[str]

    def at(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


def refused(cause: Text) -> InputError:
    return InputError([Problem(cause)])


def tidy(text: str) -> str:
    text = text[:LONGEST_CELL]
    if not text.isascii() or "\x1a" in text:
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    return " ".join(text.split())


def letter_of(index: int) -> str:
    before, own = divmod(index, 26)
    return (letter_of(before - 1) if before else "") + chr(ord("A") + own)
