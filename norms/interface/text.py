"""Messages, quantities with their units, and how a reader sees both."""

from norms.sheet.display import NO_BREAK, Display
from norms.sheet.packed import packed, unpacked
from norms.sheet.text import N_, Text, Words, folded, joined
from norms.sheet.units import (
    ANGLE,
    AREA_LOAD,
    FORCE,
    LINE_LOAD,
    MOMENT,
    RATIO,
    SIZE,
    SPAN,
    UNITS,
    Amount,
    Measure,
    Unit,
    Utilisation,
    find_unit,
)

__all__ = [
    "ANGLE",
    "AREA_LOAD",
    "FORCE",
    "LINE_LOAD",
    "MOMENT",
    "NO_BREAK",
    "N_",
    "RATIO",
    "SIZE",
    "SPAN",
    "UNITS",
    "Amount",
    "Display",
    "Measure",
    "Text",
    "Unit",
    "Utilisation",
    "Words",
    "find_unit",
    "folded",
    "joined",
    "packed",
    "unpacked",
]
