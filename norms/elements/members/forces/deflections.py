"""The governing deflection of a beam, with its steps."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from math import inf, sqrt
from typing import NamedTuple

import numpy as np

from norms.elements.members.forces.beam import FROM_ANALYSIS, Axis, BeamDemands, Demand
from norms.loads.combinations import Combination
from norms.mechanics import simple_span
from norms.mechanics.solvers.beam import Solution, Zone
from norms.mechanics.solvers.envelope import Envelope, Peak, envelope_of, first_highest, resultant
from norms.mechanics.solvers.stiffness import Floats
from norms.sheet.formula import formula
from norms.sheet.recording import unrecorded
from norms.sheet.text import N_
from norms.sheet.units import SIZE, SPAN, Amount, Size


@formula("delta", N_("Resultant of the two peak deflections"))
def resultant_deflection(delta_h: Size, delta_b: Size) -> Size:
    return sqrt(delta_h**2 + delta_b**2)


class Stiffness(NamedTuple):
    """With `G`, shear deforms each span shorter than `stocky_below` times the depth."""

    E: float
    G: float | None = None
    stocky_below: float = inf


def deflections_under(
    beam: BeamDemands, stiffness: Callable[[str], Stiffness], *sets: Sequence[Combination]
) -> list["Deflections"]:
    """Gives the deflections, one for each set of combinations.

    They are searched together, which costs little more. `stiffness` gives the moduli for bending
    along the side "h" or "b", and writes their steps.
    """
    factors = beam.factors_of([combination for each in sets for combination in each])
    with unrecorded():
        shapes = [_shape(beam, axis, stiffness(axis.side)) for axis in beam.axes]
    whole = [
        envelope_of(beam.solution, shape, factors * axis.shares)
        for axis, shape in zip(beam.axes, shapes, strict=True)
    ]
    rows = pairwise(accumulate(map(len, sets), initial=0))
    return [
        Deflections(beam, each, stiffness, [envelope.of(slice(*own)) for envelope in whole])
        for each, own in zip(sets, rows, strict=True)
    ]


def _shape(beam: BeamDemands, axis: Axis, stiffness: Stiffness) -> Floats:
    solution, section = beam.solution, beam.section
    shape = solution.deflection / (stiffness.E * section.inertia(axis.name))
    if stiffness.G:
        longest = stiffness.stocky_below * getattr(section, axis.side)
        of_shear = shear_shape(solution, longest)
        shape[:, :, : of_shear.shape[2]] += 1.2 * of_shear / (stiffness.G * section.area())
    return shape


def shear_shape(solution: Solution, longest: float) -> Floats:
    """Gives the moment above the line through its values at the supports, which is GA times the
    shear deflection.

    An overhang continues the line of its span. Shear does not move the moments.
    """
    zones, stations = solution.layout.zones, solution.stations
    shape = np.zeros_like(solution.shear_area)
    for index, (zone, inside) in enumerate(zip(zones, solution.zone_segments, strict=True)):
        if zone.length >= longest:
            continue
        if not solution.layout.spans:  # a cantilever has no span whose line it could continue
            at_root = solution.shear_area[:, -1].sum(axis=1, keepdims=True)
            shape[:] = solution.shear_area
            shape[:, :, 0] -= at_root * solution.layout.fixed[1]
            break
        span = index if not zone.overhang else 1 if index == 0 else index - 1
        segments = solution.zone_segments[span]
        left = solution.shear_area[:, segments.start, :1]
        right = solution.shear_area[:, segments.stop - 1].sum(axis=1, keepdims=True)
        slope = (right - left) / zones[span].length
        starts, ends = stations[inside], stations[inside.start + 1 : inside.stop + 1]
        shape[:, inside] = solution.shear_area[:, inside]
        shape[:, inside, 0] -= left + slope * (starts - zones[span].start)
        shape[:, inside, 1] -= slope * (ends - starts)
    return shape


@dataclass
class Deflections:
    """The deflections of a beam under one set of combinations, along each axis."""

    beam: BeamDemands
    combinations: Sequence[Combination]
    stiffness: Callable[[str], Stiffness]
    envelopes: list[Envelope]

    def largest(self) -> Floats:
        """As [combination, zone], in either sense."""
        return resultant([e.worst(np.abs(e.values)) for e in self.envelopes])

    def governing(
        self,
        limit: Callable[[float], float],
        overhangs: bool,
        growth: Sequence[float] | None = None,
    ) -> tuple[Demand, Zone]:
        """The deflection nearest to the `limit` of its length, on the spans or the overhangs.

        `growth` is what the caller will multiply that of each combination by.
        """
        beam, zones = self.beam, self.beam.layout.zones
        scores = [
            self._at_tips(axis, envelope) if overhangs else np.abs(envelope.values)
            for axis, envelope in zip(beam.axes, self.envelopes, strict=True)
        ]
        worst = [e.worst(s) for e, s in zip(self.envelopes, scores, strict=True)]
        with unrecorded():
            limits = [limit(zone.length) for zone in zones]
        ratios = resultant(worst) / limits
        if growth:
            ratios *= np.array(growth)[:, None]
        ratios[:, [zone.overhang != overhangs for zone in zones]] = -1
        row, zone = first_highest(ratios)
        values = [
            self._explain(axis, envelope.peak(score, row, zone))
            for axis, envelope, score in zip(beam.axes, self.envelopes, scores, strict=True)
        ]
        value = resultant_deflection(*values) if beam.biaxial else values[0]
        return Demand((value,), self.combinations[row]), zones[zone]

    def _at_tips(self, axis: Axis, envelope: Envelope) -> Floats:
        """Movement counts downward, and in the sense of its combination's loads on an overhang.

        A tip that moves against its load is only turning with its span.
        """
        beam, layout = self.beam, self.beam.layout
        counts = {sense: np.zeros((len(self.combinations), 1), bool) for sense in (1, -1)}
        counts[1] |= axis.side == "h"
        for action in beam.actions:
            overhanging = action.start < layout.supports[0] or action.end > layout.supports[-1]
            load = action.value * axis.of_direction[action.direction]
            if action.couple:  # anticlockwise, it lifts a right overhang and sinks a left one
                is_right = action.start > layout.supports[0]
                overhanging, load = True, -load if is_right else load
            if overhanging and load:
                acting = [[bool(c.factor(action.case))] for c in self.combinations]
                counts[1 if load > 0 else -1] |= acting
        counted = np.where(envelope.values > 0, counts[1], counts[-1])
        # The support itself, where nothing moves, wins over any point that does not count.
        return np.where(counted, np.abs(envelope.values), -np.abs(envelope.values))

    def largest_rise(self) -> float:
        """Of any overhang, along h."""
        envelope = self.envelopes[0]
        overhangs = [zone.overhang for zone in self.beam.layout.zones]
        return float(envelope.worst(-envelope.values)[:, overhangs].max(initial=0))

    def _explain(self, axis: Axis, peak: Peak) -> float:
        beam, combination = self.beam, self.combinations[peak.row]
        modulus, shear_modulus, stocky_below = self.stiffness(axis.side)
        symbol, inertia = beam.sided("delta", axis), beam.section.inertia(axis.name)
        beam.note_pattern(peak, combination)
        if not beam.by_hand:
            effect = N_("Deflection, with that of shear") if shear_modulus else N_("Deflection")
            title = FROM_ANALYSIS(effect=effect, x=Amount(peak.x, SPAN))
            return beam.summed(symbol, title, SIZE, peak, axis.shares, combination)
        symbols = {"w": beam.sided("w", axis), "I_x": f"I_{axis.name}"}
        w, span = beam.line_load(peak, axis, combination), beam.layout.length
        if shear_modulus and span < stocky_below * getattr(beam.section, axis.side):
            with_shear = simple_span.deflection_with_shear.named(symbol, "", **symbols)
            return with_shear(w, span, modulus, inertia, shear_modulus, beam.section.area())
        return simple_span.midspan_deflection.named(symbol, "", **symbols)(
            w, span, modulus, inertia
        )
