"""Supports that lift. NCh 3171 lessens dead load under wind and earthquake, and no more."""

from norms.elements.members.checks.anchorage import Balance, Equilibrium, check_anchorage
from norms.elements.members.forces.beam import BeamDemands
from norms.sheet.items import PointKind, Sheet
from norms.sheet.recording import open_point
from norms.sheet.text import N_

# This is no rule of the norm. It only picks the cantilevers that the engineer must look at.
_NARROW_MARGIN = Equilibrium("", lambda each: each, lambda each: each.factor("D"), 1.5)
_NO_RULE = N_(
    "Dead load holds its cantilever by a margin under 1.5, and the sources give no safety "
    "factor against overturning. Anchor its other support."
)


def check_overturning(sheet: Sheet, beam: BeamDemands, resistance: float | None) -> None:
    check_anchorage(sheet, beam, resistance)
    if beam.layout.has_overhang and resistance is None:
        lifts = Balance(beam, _NARROW_MARGIN).lifts.max(axis=0).tolist()
        narrow = {str(number) for number, lift in enumerate(lifts, 1) if lift > 1e-3}
        if narrow - set(sheet.results.get("anchorage", ())):
            open_point(PointKind.UNCHECKED, _NO_RULE, field="overhangs")
