"""INFOR 3.2.3.7: the deflection of a beam whose inertia changes from span to span."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from norms.elements.members.forces.beam import FROM_ANALYSIS, Axis, BeamDemands
from norms.elements.members.forces.deflections import Deflections, Stiffness, shear_shape
from norms.loads.combinations import Combination
from norms.mechanics import simple_span
from norms.mechanics.solvers.beam import Solution, Zone
from norms.mechanics.solvers.envelope import Peak, envelope_of
from norms.mechanics.solvers.stiffness import Floats
from norms.sheet.formula import formula
from norms.sheet.recording import unrecorded
from norms.sheet.text import N_
from norms.sheet.units import SIZE, SPAN, Amount, Force, Inertia, PerLength, Size, Span, Stress


class Rigidity(NamedTuple):
    """`shear` is G A, or None where the inertia already holds the web's give."""

    modulus: float
    inertia: float
    shear: float | None


@formula("delta", N_("Deflection at midspan, with that of shear"), "INFOR 3.2.3.7")
def _with_web(w: PerLength, L: Span, E: Stress, I_ef: Inertia, S_v: Force) -> Size:
    return 5 * w * L**4 / (384 * E * I_ef) + w * L**2 / (8 * S_v)


@dataclass
class _Sags(Deflections):
    rigidity: Callable[[Zone], Rigidity]

    def _explain(self, axis: Axis, peak: Peak) -> float:
        beam, combination = self.beam, self.combinations[peak.row]
        zones = beam.layout.zones
        zone = next((each for each in zones if peak.x <= each.end), zones[-1])
        modulus, inertia, shear = self.rigidity(zone)
        beam.note_pattern(peak, combination)
        if not beam.by_hand:
            effect = N_("Deflection, with that of shear") if shear else N_("Deflection")
            title = FROM_ANALYSIS(effect=effect, x=Amount(peak.x, SPAN))
            return beam.summed("delta", title, SIZE, peak, axis.shares, combination)
        w, span = beam.line_load(peak, axis, combination), beam.layout.length
        if shear:
            return _with_web(w, span, modulus, inertia, shear)
        return simple_span.midspan_deflection.named("delta", I_x="I_ef")(w, span, modulus, inertia)


def _turning(solution: Solution, inside: slice, at_left: bool) -> Floats:
    """What an overhang would move if it only turned with its support."""
    shape, stations = solution.deflection[:, inside], solution.stations
    starts, ends = stations[inside], stations[inside.start + 1 : inside.stop + 1]
    if at_left:
        root = ends[-1]
        slope = shape[:, -1] @ np.arange(shape.shape[2]) / (ends[-1] - starts[-1])
    else:
        root, slope = starts[0], shape[:, 0, 1] / (ends[0] - starts[0])
    line = np.zeros_like(shape)
    line[:, :, 0], line[:, :, 1] = np.outer(slope, starts - root), np.outer(slope, ends - starts)
    return line


def _shape(solution: Solution, rigidities: Sequence[Rigidity]) -> Floats:
    shape = np.empty_like(solution.deflection)
    bending = [each.modulus * each.inertia for each in rigidities]
    for index, inside in enumerate(solution.zone_segments):
        shape[:, inside] = solution.deflection[:, inside] / bending[index]
        if solution.layout.zones[index].overhang:
            of_span = bending[index - 1 if index else 1]
            turning = _turning(solution, inside, at_left=index == 0)
            shape[:, inside] += turning * (1 / of_span - 1 / bending[index])
    if shear := rigidities[0].shear:
        shape[:, :, : solution.moment.shape[2]] += shear_shape(solution, np.inf) / shear
    return shape


def sags_under(
    beam: BeamDemands, rigidity: Callable[[Zone], Rigidity], *sets: Sequence[Combination]
) -> list[Deflections]:
    """Gives the deflections, one for each set of combinations. `rigidity` writes its steps."""
    with unrecorded():
        rigidities = [rigidity(zone) for zone in beam.layout.zones]
    factors = beam.factors_of([combination for each in sets for combination in each])
    shape = _shape(beam.solution, rigidities)
    whole = envelope_of(beam.solution, shape, factors * beam.axes[0].shares)
    stiffness = Stiffness(rigidities[0].modulus)
    rows = pairwise(accumulate(map(len, sets), initial=0))
    return [
        _Sags(beam, each, lambda side: stiffness, [whole.of(slice(*own))], rigidity)
        for each, own in zip(sets, rows, strict=True)
    ]
