"""Chile's commercial sizes."""

from math import ceil

from norms.elements.sections import StockSection, real_size
from norms.mechanics.sections import Section
from norms.sheet.text import N_, Text, joined

# Table 28: each sawn size with its planed one, then the widths that each thickness comes in.
_PLANED = {12: 9, 19: 16, 25: 22, 32: 28, 38: 34, 45: 41, 50: 45, 63: 58, 75: 70}
_PLANED |= {width: width - 5 for width in range(100, 301, 25)}
_WIDTHS = {12: (50, 75), 19: (50, 100)} | dict.fromkeys((25, 32, 38, 45), (50, 200))
_WIDTHS |= {50: (50, 250), 63: (63, 250), 75: (75, 300), 100: (100, 300)}
_SAWN = [(b, h) for b, (least, most) in _WIDTHS.items() for h in _PLANED if least <= h <= most]


def _stock(finish: Text, b: float, h: float, inches: tuple[float, float]) -> StockSection:
    return StockSection(joined(" · ", real_size(Section(b, h)), finish), b, h, inches)


def _in_inches(b: float, h: float) -> tuple[float, float]:
    """A sawn size, to the quarter of a trade inch of 25 mm."""
    return round(b / 25 * 4) / 4, round(h / 25 * 4) / 4


STOCK_1989 = (
    *(_stock(N_("planed"), _PLANED[b], _PLANED[h], _in_inches(b, h)) for b, h in _SAWN),
    *(_stock(N_("sawn"), b, h, _in_inches(b, h)) for b, h in _SAWN),
)
STOCK_2024 = tuple(
    _stock(N_("planed"), b, h, (ceil(b / 25.4), ceil(h / 25.4)))
    for b, depths in {41: (65, 90, 114, 138, 185), 65: (65, 90, 138, 185, 210)}.items()
    for h in depths
)
