"""INFOR 5.5: the inner corner of a trussed frame, out of the frame's plane."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from norms.codes.chile.nch1198 import READINGS
from norms.codes.chile.nch1198.axial import Checks
from norms.elements.frames import READINGS as FRAME_READINGS
from norms.elements.frames.analysis import Analysis
from norms.elements.frames.geometry import WEBS, Geometry
from norms.elements.frames.loads import Name, require_node
from norms.elements.members.checks.axial import Axial
from norms.elements.members.checks.rules import Rule
from norms.elements.members.forces.axial import AxialAction, AxialState
from norms.schema.fields import Items, Label, Model
from norms.schema.lengths import Length
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind
from norms.sheet.recording import look_up, note, record, severest, unrecorded
from norms.sheet.text import N_, joined
from norms.sheet.units import FORCE, Amount, Force, Moment, Span

_CLAUSE = "INFOR 5.5"
_SIDEWAYS, _LENGTH = N_("Sideways force at the corner"), N_("Buckling length along b")
_CORNER = Rule(
    "corner", N_("Inner corner"), N_("Widen the inner chord, or hold the corner with a strut.")
)


class Corner(Model):
    starter = {"node": "N", "bar": "B", "below": "2 m", "above": "1 m"}

    node: Annotated[Name, Label(N_("Node"), N_("Where the inner chords meet."))]
    bar: Annotated[Name, Label(N_("Bar"), N_("The post's inner chord, below that node."))]
    below: Annotated[Length, Label(N_("Length a"), N_("From the post's foot to the corner."))]
    above: Annotated[Length, Label(N_("Length b"), N_("From the corner to the roof."))]
    strutted: Annotated[
        bool, Label(N_("Held by a strut"), N_("A knee brace holds the corner out of the plane."))
    ] = False

    def bar_in(self, plan: Geometry) -> int:
        meeting = plan.bars_at[plan.node_number[self.node]]
        found = [bar for bar in meeting if plan.bars[bar].name == self.bar]
        if not found:
            cause = N_("no bar “{name}” reaches node {node}; try {options}")
            options = tuple(plan.bars[bar].name for bar in meeting[:8])
            raise Refusal(cause(name=self.bar, node=self.node, options=options), "bar")
        return found[0]


Corners = Annotated[
    list[Corner],
    Items(0, 20, N_("Corner")),
    Label(N_("Inner corners"), N_("Of a frame with trussed posts."), more=True),
]


def require_corners(corners: Sequence[Corner], plan: Geometry) -> None:
    for index, corner in enumerate(corners):
        try:
            require_node(plan.nodes, corner.node)
            corner.bar_in(plan)
        except Refusal as refusal:
            raise Refusal(refusal.cause, "corners", index, *refusal.path) from None


@formula("H_C", _SIDEWAYS, _CLAUSE)
def free_corner_force(N_max: Force) -> Force:
    return N_max / 100


@formula("H_C", _SIDEWAYS, _CLAUSE)
def strut_force(N_max: Force) -> Force:
    return N_max / 50


@formula("M_y", N_("Moment in the direction of b"), _CLAUSE)
def corner_moment(H_C: Force, a: Span, b: Span) -> Moment:
    return H_C * a * b / (a + b)


@formula("l_ef_b", _LENGTH, _CLAUSE)
def free_length(a: Span, b: Span) -> Span:
    return a + b


@formula("l_ef_b", _LENGTH, _CLAUSE)
def strutted_length(a: Span, b: Span) -> Span:
    return max(a, b)


def _largest(force: float) -> float:
    row = N_("Of the chords that meet at the corner")
    return look_up(Lookup("N_max", N_("Largest compression"), force, FORCE, "", row))


@dataclass(frozen=True)
class _AtTheCorner(AxialState):
    """`free` is the corner, unless a strut holds it. `largest` is its chords' compression."""

    free: Corner | None = None
    largest: float = 0.0

    @property
    def is_biaxial(self) -> bool:
        return self.free is not None

    def moment_b(self) -> float:
        if self.free is None:
            return 0.0
        force = free_corner_force(_largest(self.largest))
        return corner_moment(force, self.free.below, self.free.above)


def _states(corner: Corner, analysis: Analysis, largest: list[float]) -> Iterator[AxialState]:
    """In each combination, where the chord is pushed most, bent most, and pushed aside most."""
    bar, states = corner.bar_in(analysis.plan), analysis.states
    parts, forces = analysis.solution.forces.of_bars([bar]), analysis.forces([bar])
    pushed, bent = -analysis.axial(forces)[:, :, 0], np.abs(forces.peak[:, 0])
    alike: dict[str, list[int]] = {}
    for state in np.flatnonzero(pushed.max(axis=0) > 0).tolist():
        alike.setdefault(states.combinations[state].label, []).append(state)
    sizes = pushed.max(axis=0).tolist(), bent.tolist(), largest
    worst = {max(own, key=size.__getitem__) for own in alike.values() for size in sizes}
    for state in sorted(worst):
        axial = analysis.by_case(state, -parts.axial[pushed[:, state].argmax(), :, 0])
        moments = analysis.by_case(state, parts.moment(forces.peak_at[state, 0])[:, 0])
        actions = [AxialAction(case, axial[case], moments[case]) for case in axial]
        free = None if corner.strutted else corner
        yield _AtTheCorner(states.combinations[state], actions, False, free, largest[state])


def check_corner(
    corner: Corner, analysis: Analysis, member: Axial, checks_of: Callable[[Axial], Checks]
) -> None:
    plan, bar = analysis.plan, corner.bar_in(analysis.plan)
    meeting = plan.bars_at[plan.node_number[corner.node]]
    chords = [each for each in meeting if each == bar or plan.bars[each].group.role not in WEBS]
    largest = np.maximum(-analysis.axial(analysis.forces(chords)).min(axis=(0, 2)), 0).tolist()
    length = strutted_length if corner.strutted else free_length
    with unrecorded():
        checks = checks_of(replace(member, unbraced_b=length(corner.below, corner.above)))
    rule = _CORNER._replace(
        key=f"corner_{corner.node}", title=joined(" ", _CORNER.title, corner.node), clause=_CLAUSE
    )
    states = list(_states(corner, analysis, largest))
    with rule.on(analysis.design.sheet) as verdict:
        record(READINGS["corner"])
        if corner.strutted:
            force = Amount(strut_force(_largest(max(largest))), FORCE)
            held = N_("A strut must hold node {node} sideways, for {force} in either sense.")
            note(NoteKind.REQUIREMENT, held(node=corner.node, force=force), _CLAUSE)
        if not states:
            verdict.require(True, N_("The inner chord is never compressed."))
            return
        length(corner.below, corner.above)
        record(FRAME_READINGS["peaks"])
        if (slender := checks.slenderness_ratio(170, N_("Main member"))) > 1:
            verdict.rate(slender)
            return
        state = severest(states, checks.pushed_and_bent)
        verdict.combination = state.combination.label
        verdict.rate(checks.pushed_and_bent(state))
