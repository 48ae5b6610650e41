"""The units and the lengths in which timber is sold."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from norms.elements.sections import StockSection
from norms.sheet.text import N_, Text

INCH, FOOT = 25.4, 304.8


class TradeUnit(NamedTuple):
    """`volume` is in mm³, of the nominal section."""

    key: str
    title: Text
    definition: Text
    volume: float


BOARD_FOOT = TradeUnit(
    "board_foot",
    N_("board feet"),
    N_("A board foot is 1″ × 12″ × 1 ft, of the nominal size."),
    INCH * FOOT * FOOT,
)
PINE_INCH = TradeUnit(
    "inch",
    N_("trade inches"),
    N_("A trade inch of pine is 1″ × 10″ × 3.20 m, of the nominal size."),
    INCH * 10 * INCH * 3200,
)
NATIVE_INCH = TradeUnit(
    "inch",
    PINE_INCH.title,
    N_("A trade inch of other timber is 1″ × 10″ × 12 ft, of the nominal size."),
    INCH * 10 * INCH * 12 * FOOT,
)


class Trade(NamedTuple):
    """How a norm's country sells timber. `unit_of` takes the key of a timber's price.

    `lengths` are only starting values, which a project replaces with its yard's.
    """

    lengths: Sequence[float]
    unit_of: Callable[[str], TradeUnit | None] = lambda timber: None


def nominal_area(b: float, h: float, stock: Sequence[StockSection]) -> float | None:
    """Gives the nominal area, in mm². None for a size that yards do not sell by inches."""
    sized = [(each.b, each.h, each.inches) for each in stock if each.inches]
    for own_b, own_h, inches in sized:
        if sorted((own_b, own_h)) == sorted((b, h)):
            return inches[0] * inches[1] * INCH**2
    # Another pairing of sides that are each sold under one name.
    sides = {
        pair for own_b, own_h, inches in sized for pair in zip((own_b, own_h), inches, strict=True)
    }
    wide, deep = ([nominal for real, nominal in sides if real == side] for side in (b, h))
    return wide[0] * deep[0] * INCH**2 if len(wide) == len(deep) == 1 else None
