"""Turning reactions that repeat into a line load."""

from norms.loads.links import BrokenLink, Link
from norms.sheet.formula import formula
from norms.sheet.text import N_
from norms.sheet.units import Force, PerLength, Span


@formula("w", N_("Reactions spread along the beam"))
def spread_reaction(R: Force, s: Span) -> PerLength:
    return R / s


def spacing_of(link: Link, field: str) -> float:
    if spacing := link.output.spacing:
        return spacing
    raise BrokenLink(link, _NEEDS_SPACING[field](name=link.source), field)


_NEEDS_SPACING = {
    "at": N_("{name} has no spacing to spread its reaction over; give that, or where it acts"),
    "width": N_("{name} has no spacing, so a width says nothing; give that, or no width"),
}
