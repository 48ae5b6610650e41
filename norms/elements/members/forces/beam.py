"""What a beam must resist: finds the governing section of each effect and writes its steps."""

from collections.abc import Callable, Sequence
from functools import cached_property
from math import cos, sin, sqrt
from typing import NamedTuple

import numpy as np

from norms.elements.members.forces import rafters
from norms.elements.members.forces.figures import BeamFigure, Diagram
from norms.elements.members.forces.load_tables import zone_name
from norms.loads.combinations import LONG_TERM, MAY_BE_ABSENT, PATTERNED, Combination, in_order
from norms.mechanics import simple_span
from norms.mechanics.sections import Section
from norms.mechanics.solvers.beam import Action, Layout, Solution, snapped, solve_beam
from norms.mechanics.solvers.envelope import (
    Envelope,
    Peak,
    bounds,
    envelope_of,
    first_highest,
    resultant,
)
from norms.mechanics.solvers.stiffness import Flags, Floats
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind
from norms.sheet.recording import Term, note, total, with_steps
from norms.sheet.text import N_, Text
from norms.sheet.units import (
    FORCE,
    LINE_LOAD,
    MOMENT,
    SIZE,
    SPAN,
    Amount,
    Angle,
    Force,
    Measure,
    Ratio,
)

_SHEAR_AT_SUPPORT = simple_span.end_reaction.named("V", N_("Shear at the support"))
_DIAGRAMS = N_("Shear force"), N_("Bending moment"), N_("Total deflection")
_BIAXIAL_DIAGRAMS = N_("Shear along h"), N_("Moment Mx"), N_("Moment My"), N_("Deflection along h")
_AXIAL = N_("Axial compression")
FROM_ANALYSIS = N_("{effect} at x = {x}, by the stiffness method")


@formula("c_h", N_("Share of a vertical load that acts along h"))
def share_along_h(alpha: Angle) -> Ratio:
    return cos(alpha)


@formula("c_b", N_("Share of a vertical load that acts along b"))
def share_along_b(alpha: Angle) -> Ratio:
    return sin(alpha)


@formula("c_x", N_("Share of a horizontal load that acts along h"))
def share_of_horizontal(alpha: Angle) -> Ratio:
    return sin(alpha)


@formula("V", N_("Resultant of the two peak shears"))
def resultant_shear(V_h: Force, V_b: Force) -> Force:
    return sqrt(V_h**2 + V_b**2)


class Axis(NamedTuple):
    """One plane of bending, and how much of each share of the load acts in it."""

    name: str
    side: str
    of_direction: dict[str, float]
    shares: Floats


class Demand(NamedTuple):
    values: tuple[float, ...]
    combination: Combination


def _reliefs(layout: Layout, depth: float) -> list[tuple[float, float]]:
    """Each end of each span that is long enough, with its critical section for shear."""
    return [
        pair
        for span in layout.zones
        if not span.overhang and span.length > 2 * depth
        for pair in (
            (span.start, snapped(span.start + depth)),
            (span.end, snapped(span.end - depth)),
        )
    ]


def patterned_cases(actions: Sequence[Action]) -> tuple[str, ...]:
    """Gives the cases that may be absent from any span.

    Winds of opposite signs may be alternatives, so neither may be counted on to offset the other.
    """
    winds = {action.value > 0 for action in actions if action.case == "W" and action.value}
    return MAY_BE_ABSENT if len(winds) == 2 else PATTERNED


class BeamDemands:
    def __init__(
        self,
        layout: Layout,
        section: Section,
        actions: Sequence[Action],
        combinations: Sequence[Combination],
        tilt: float = 0.0,
        slope: float = 0.0,
    ) -> None:
        self.layout, self.section, self.actions = layout, section, actions
        self.combinations, self.tilt, self.slope = combinations, tilt, slope
        self._reliefs = _reliefs(layout, section.h)
        self.solution = solve_beam(
            layout, actions, patterned_cases(actions), (x for _, x in self._reliefs)
        )
        c_h = share_along_h(tilt or slope) if tilt or slope else 1.0
        c_b = share_along_b(tilt) if tilt else 0.0
        directions = {action.direction for action in actions if action.value}
        c_x = share_of_horizontal(slope) if slope and "horizontal" in directions else 0.0
        # Whether it has an axial force, and whether support 1 holds it along its length.
        self.is_strut = bool(slope) or "horizontal" in directions
        self.thrusts = "horizontal" in directions or (bool(slope) and "normal" in directions)
        if slope:
            note(NoteKind.REMARK, N_("Each vertical load bends the member times this share."))
        elif tilt:
            note(NoteKind.REMARK, N_("Each vertical load enters the checks times these shares."))
        self.axes = [self._axis("x", "h", vertical=c_h, normal=1, lateral=0, horizontal=c_x)]
        along_b = self._axis("y", "b", vertical=c_b, normal=0, lateral=1, horizontal=0)
        if along_b.shares.any():
            self.axes.append(along_b)
        self._down = {"vertical": 1.0, "normal": c_h, "lateral": c_b, "horizontal": 0.0}
        self.factors = self.factors_of(combinations)
        self.is_simple = len(layout.zones) == 1 and not any(layout.fixed)
        self.by_hand = self.is_simple and all(
            (action.start, action.end, action.skew) == (0, layout.length, 0) for action in actions
        )

    @property
    def biaxial(self) -> bool:
        return len(self.axes) == 2

    def _axis(self, name: str, side: str, **components: float) -> Axis:
        return Axis(name, side, components, self._by_direction(**components))

    def _by_direction(self, **components: float) -> Floats:
        return np.array([components[share.direction] for share in self.solution.shares], float)

    def factors_of(
        self, combinations: Sequence[Combination], solution: Solution | None = None
    ) -> Floats:
        kinds = [(share.case, share.long_term) for share in (solution or self.solution).shares]
        of_kind = {kind: [c.factor(*kind) for c in combinations] for kind in set(kinds)}
        return np.array([of_kind[kind] for kind in kinds]).T

    def _envelope(self, effect: Floats, shares: Floats) -> Envelope:
        return envelope_of(self.solution, effect, self.factors * shares)

    @cached_property
    def moment_envelopes(self) -> list[Envelope]:
        return [self._envelope(self.solution.moment, axis.shares) for axis in self.axes]

    @cached_property
    def shear_envelopes(self) -> list[Envelope]:
        return [self._envelope(self.solution.shear, axis.shares) for axis in self.axes]

    @cached_property
    def compression(self) -> Floats:
        return rafters.compression(self.solution, self.slope)

    def moments(
        self,
        weights: Sequence[Floats],
        blends: Sequence[tuple[float, float]],
        lifting: Flags | None = None,
    ) -> Demand:
        """The moment about each axis, at the section where a blend of the two peaks.

        `weights` holds, for each axis, what a unit moment counts for in each combination. With
        `lifting`, only those combinations count, and only where they compress the bottom edge.
        """

        def size(moments: Floats) -> Floats:
            return np.abs(moments) if lifting is None else -moments * lifting[:, None]

        if self.biaxial:
            about_x, about_y = (
                w[:, None] * a.shares for a, w in zip(self.axes, weights, strict=True)
            )
            corners = [x * about_x + side * y * about_y for x, y in blends for side in (1, -1)]
            envelopes = [self._envelope(self.solution.moment, corner) for corner in corners]
            peaks = [envelope.highest(size(envelope.values)) for envelope in envelopes]
            peak = max(peaks, key=lambda peak: abs(peak.value))
        else:
            envelope = self.moment_envelopes[0]
            peak = envelope.highest(size(envelope.values) * weights[0][:, None])
        combination = self.combinations[peak.row]
        self.note_pattern(peak, combination)
        values = []
        for axis in self.axes:
            symbol = f"M_{axis.name}" if self.biaxial else "M"
            if self.by_hand:
                w = self.line_load(peak, axis, combination)
                moment = simple_span.midspan_moment.named(symbol, w=self.sided("w", axis))
                values.append(moment(w, self.layout.length))
            else:
                title = FROM_ANALYSIS(effect=N_("Bending moment"), x=Amount(peak.x, SPAN))
                values.append(self.summed(symbol, title, MOMENT, peak, axis.shares, combination))
        return Demand(tuple(values), combination)

    def hidden_point_loads(self) -> list[Action]:
        """Point loads that lie between a support and its critical section."""
        return [
            action
            for action in self.actions
            if action.presses
            and any(min(ends) < action.start < max(ends) for ends in self._reliefs)
        ]

    def _relieved_shears(self) -> Envelope:
        # At both ends of each segment, the sign of the shear that goes straight into a support.
        stations = self.solution.stations.tolist()
        signs = np.zeros((2, len(stations) - 1))
        for support, critical in self._reliefs:
            first, last = sorted((stations.index(support), stations.index(critical)))
            if support < critical:
                signs[0, first:last] = signs[1, first : last - 1] = 1
            else:
                signs[0, first + 1 : last] = signs[1, first:last] = -1
        # Shear of the other sign lifts the beam off that support, so it has no relief.
        return self.shear_envelopes[0].without(signs)

    def shear(self, relief: bool, weights: Floats) -> Demand:
        """With `relief`, shear within one depth of a support that the beam sits on is left out."""
        envelopes = list(self.shear_envelopes)
        if relief:
            envelopes[0] = self._relieved_shears()
        scores = [np.abs(envelope.values) for envelope in envelopes]
        worst = [e.worst(s) for e, s in zip(envelopes, scores, strict=True)]
        row, zone = first_highest(resultant(worst) * weights[:, None])
        combination = self.combinations[row]
        values = []
        for axis, envelope, score in zip(self.axes, envelopes, scores, strict=True):
            peak = envelope.peak(score, row, zone)
            symbol = self.sided("V", axis)
            self.note_pattern(peak, combination)
            if not self.by_hand:
                title = FROM_ANALYSIS(effect=N_("Shear force"), x=Amount(peak.x, SPAN))
                values.append(self.summed(symbol, title, FORCE, peak, axis.shares, combination))
                continue
            w, w_symbol = self.line_load(peak, axis, combination), self.sided("w", axis)
            if peak.x in self.layout.supports:
                values.append(_SHEAR_AT_SUPPORT.named(symbol, w=w_symbol)(w, self.layout.length))
            else:
                at_depth = simple_span.shear_at_depth.named(symbol, w=w_symbol)
                values.append(at_depth(w, self.layout.length, self.section.h))
        return Demand((resultant_shear(*values) if self.biaxial else values[0],), combination)

    @cached_property
    def reaction_bounds(self) -> list[tuple[Floats, Floats]]:
        """Along each axis."""
        reactions = self.solution.reactions
        return [bounds(self.solution, self.factors * axis.shares, reactions) for axis in self.axes]

    def largest_reaction(self, weights: Floats, symbol: str = "R") -> tuple[Demand, int]:
        """And its support. `weights` [combination, support] is what a unit reaction counts for."""
        largest, _ = self.reaction_bounds[0]
        row, support = first_highest(np.where(weights > 0, largest * weights, -np.inf))
        axis, combination = self.axes[0], self.combinations[row]
        by_share = self.solution.reactions[:, support]
        acting = ~self.solution.patterned | (by_share * axis.shares > 0)
        peak = Peak(largest[row, support], self.layout.supports[support], row, acting, by_share)
        self.note_pattern(peak, combination)
        if self.by_hand:
            reaction = simple_span.end_reaction.named(symbol, w=self.sided("w", axis))
            value = reaction(self.line_load(peak, axis, combination), self.layout.length)
        else:
            title = N_("Reaction at support {number}, by the stiffness method")(number=support + 1)
            value = self.summed(symbol, title, FORCE, peak, axis.shares, combination)
        return Demand((value,), combination), support

    def total_load(self, weight: Callable[[Action], float], size: bool = False) -> float:
        """The sum of the loads, each times its `weight`; of their sizes, if `size`."""
        forces = (
            weight(a) * a.value * (1 if a.is_point else a.end - a.start)
            for a in self.actions
            if not a.couple
        )
        return float(sum(map(abs, forces) if size else forces))

    @property
    def vertical_reactions(self) -> Floats:
        return self.vertical_reactions_of(self.solution)

    def vertical_reactions_of(self, solution: Solution) -> Floats:
        """As [share, support], from any solution of this beam."""
        if self.slope:
            return rafters.vertical_reactions(solution, self.slope)
        down = np.array([self._down[share.direction] for share in solution.shares])
        reactions: Floats = down[:, None] * solution.reactions
        return reactions

    def fixing_of(self, solution: Solution) -> Floats:
        """The anticlockwise moment on each support, as [share, support]."""
        along_h = [self.axes[0].of_direction[share.direction] for share in solution.shares]
        moments: Floats = np.array(along_h)[:, None] * solution.fixing
        return moments

    def reactions_by_case(self) -> dict[str, list[float]]:
        """Vertical, with the whole case applied."""
        cases = in_order(action.case for action in self.actions)
        belongs = [[share.case == case for share in self.solution.shares] for case in cases]
        reactions = np.array(belongs) @ self.vertical_reactions
        return dict(zip(cases, reactions.tolist(), strict=True))

    def figure(self, deflection: Envelope | None) -> BeamFigure:
        def diagrams() -> list[Diagram]:
            if self.biaxial:
                shear, *moments, sag = _BIAXIAL_DIAGRAMS
            else:
                shear, *moments, sag = _DIAGRAMS
            return [
                Diagram(shear, FORCE, self.shear_envelopes[0], positive_down=False),
                *map(Diagram, moments, (MOMENT, MOMENT), self.moment_envelopes),
                *([Diagram(_AXIAL, FORCE, self._axial_envelope(), False)] if self.is_strut else []),
                *([Diagram(sag, SIZE, deflection)] if deflection else []),
            ]

        return BeamFigure(self.layout, self.section, self.tilt, self.actions, diagrams, self.slope)

    def _axial_envelope(self) -> Envelope:
        return envelope_of(self.solution, self.compression, self.factors)

    def sided(self, symbol: str, axis: Axis) -> str:
        return f"{symbol}_{axis.side}" if self.biaxial else symbol

    def note_pattern(self, peak: Peak, combination: Combination) -> None:
        if len(self.layout.zones) == 1 or not with_steps.get():
            return
        loaded = {
            share.zone
            for share, acting in zip(self.solution.shares, peak.acting.tolist(), strict=True)
            if acting and share.case in PATTERNED and combination.factor(share.case)
        }
        if loaded:
            names = tuple(zone_name(self.layout.zones[zone]) for zone in sorted(loaded))
            note(NoteKind.REMARK, N_("Worst pattern: live load on {zones}.")(zones=names))

    def line_load(self, peak: Peak, axis: Axis, combination: Combination) -> float:
        uniform = Peak(0.0, 0.0, peak.row, peak.acting, self.solution.line_load[:, 0])
        title = N_("Combined line load")
        return self.summed(
            self.sided("w", axis), title, LINE_LOAD, uniform, axis.shares, combination
        )

    def summed(
        self,
        symbol: str,
        title: Text,
        measure: Measure,
        peak: Peak,
        scale: Floats,
        combination: Combination,
    ) -> float:
        """The peak as a sum over the load cases."""
        by_case = dict.fromkeys(combination.factors, 0.0)
        effects = (peak.by_share * peak.acting * scale).tolist()
        for share, effect in zip(self.solution.shares, effects, strict=True):
            case = LONG_TERM if share.long_term and LONG_TERM in by_case else share.case
            if case in by_case:
                by_case[case] += effect
        terms = [
            Term(combination.factors[case], f"{symbol}_{case}", effect)
            for case, effect in by_case.items()
            if effect
        ]
        return total(symbol, title, measure, terms, combination.clause)
