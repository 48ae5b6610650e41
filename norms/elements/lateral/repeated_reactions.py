"""Reactions that repeat along a wall or along the edge of a floor."""

from math import floor

from norms.sheet.formula import formula
from norms.sheet.text import N_
from norms.sheet.units import Ratio, Span

# Joists and rafters up to this far apart, in mm, load a wall as a line does.
CLOSE_SPACING = 650.0


@formula("n", N_("Further reactions that reach the same end, by the lever rule"))
def neighbours_share(m: Ratio, s: Span, b: Span) -> Ratio:
    return m * (1 - (m + 1) * s / (4 * b))


def neighbours(spacing: float, reach: float, symbol: str) -> float:
    """Gives, with one reaction over an end of a span of twice `reach`, what the
    others add there.
    """
    count = floor(2 * reach / spacing)
    return neighbours_share.named("n", b=symbol)(count, spacing, reach) if count else 0.0
