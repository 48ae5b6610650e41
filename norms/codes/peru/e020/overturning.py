"""Articles 20 and 21: only dead load and anchors hold a cantilever, with a safety of 1.5."""

from norms.codes.peru.e020 import READINGS
from norms.elements.members.checks.anchorage import Equilibrium, check_anchorage
from norms.elements.members.forces.beam import BeamDemands
from norms.sheet.items import Sheet
from norms.sheet.recording import record

_OVERTURNING = Equilibrium("E.020 art. 21", lambda each: each, lambda each: each.factor("D"), 1.5)


def check_overturning(sheet: Sheet, beam: BeamDemands, resistance: float | None) -> None:
    overhangs = beam.layout.has_overhang
    check_anchorage(sheet, beam, resistance, _OVERTURNING if overhangs else None)
    if overhangs and "anchorage" in sheet.results:
        record(READINGS["overturning"])
