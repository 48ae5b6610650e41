"""How a floor shares a storey's shear among its lines of walls.

Both models give the drift of a line. Each wall on it then takes its stiffness times that drift.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from norms.elements.lateral.actions import Action, Push
from norms.elements.lateral.construction import STIFFNESS, Stiffness
from norms.elements.lateral.plan import AXES, StoreyPlan
from norms.sheet.formula import formula
from norms.sheet.items import Lookup
from norms.sheet.recording import look_up
from norms.sheet.text import N_
from norms.sheet.units import FORCE, RATIO, Force, Moment, Ratio, Size, Span

_SUM = N_("Sum over its walls")


@formula("Delta", N_("Drift of the line"))
def line_drift(V_l: Force, K_l: Stiffness) -> Size:
    return V_l / K_l


@formula("Delta", N_("Drift of the line"))
def increased_drift(c_N: Ratio, V_l: Force, K_l: Stiffness) -> Size:
    return c_N * V_l / K_l


@formula("M_t", N_("Torque, with the accidental eccentricity in its worse sense"))
def torque(V: Force, e: Span, alpha: Ratio, B: Span) -> Moment:
    return V * (e + alpha * B)


@formula("Delta", N_("Drift of the line, which torsion never lessens"))
def rigid_drift(V: Force, K: Stiffness, M_t: Moment, r: Span, J: Moment) -> Size:
    return max(V / K, abs(V / K + M_t * r / J))


@formula("Delta", N_("Drift of the line under the force across it"))
def turning_drift(M_t: Moment, r: Span, J: Moment) -> Size:
    return abs(M_t * r / J)


@formula("Delta", N_("Drift of an edge, beyond that of the centre of mass"))
def excess_drift(V: Force, K: Stiffness, M_t: Moment, r: Span, r_m: Span, J: Moment) -> Size:
    return max(abs(V / K + M_t * r / J) - abs(V / K + M_t * r_m / J), 0)


class FlexibleFloor:
    """Simple spans between the lines of walls, which also carry the lines of the storey above."""

    def __init__(self, plan: StoreyPlan, action: Action, above: "FlexibleFloor | None") -> None:
        self.plan, self.increase = plan, None if above else action.flexible_top
        # By axis. They differ where the floor overhangs: only `balanced` holds that moment.
        self.tributary: list[dict[float, float]] = []
        self.balanced: list[dict[float, float]] = []
        for axis, stiffness in enumerate(plan.lines):
            lines = list(stiffness)
            pushes = (p for p in action.pushes if (p.axis, p.level) == (axis, plan.number))
            own = [strip for push in pushes for strip in strips_of(push, lines)]
            upper = (above.tributary[axis], above.balanced[axis]) if above else ({}, {})
            self.tributary.append(_reactions(lines, [*own, *upper[0].items()], overhang=False))
            self.balanced.append(_reactions(lines, [*own, *upper[1].items()], overhang=True))

    def places(self, axis: int) -> Iterable[float]:
        return self.plan.lines[axis]

    def signed_drift(self, axis: int, line: float, pushed: int) -> float:
        return self.balanced[axis][line] / self.plan.lines[axis][line] if axis == pushed else 0.0

    def drift(self, axis: int, line: float) -> float:
        """Writes its steps on the open sheet."""
        force = max(self.tributary[axis][line], abs(self.balanced[axis][line]))
        stiffness = self.plan.lines[axis][line]
        row = N_("Its strip of floor, and the walls above")
        look_up(Lookup("V_l", N_("Shear of the line"), force, FORCE, "", row))
        look_up(Lookup("K_l", N_("Stiffness of the line"), stiffness, STIFFNESS, "", _SUM))
        if not (rule := self.increase):
            return line_drift(force, stiffness)
        title = N_("Factor for a roof that is not rigid")
        factor = look_up(Lookup("c_N", title, rule.factor, RATIO, rule.clause, rule.reason))
        return increased_drift(factor, force, stiffness)


def strips_of(push: Push, lines: Sequence[float]) -> Iterator[tuple[float, float]]:
    """Cuts a push at the lines, and gives the place and the force of each piece."""
    low, high = push.extent.low - push.eaves, push.extent.high + push.eaves
    middle = push.extent.middle
    if low == high:
        yield middle, push.force

    def per_length(place: float) -> float:
        shape = 2 - 4 * abs(place - middle) / (high - low) if push.peaked else 1
        return shape / (high - low)

    cuts = {low, middle, high, *(line for line in lines if low < line < high)}
    for near, far in pairwise(sorted(cuts)):
        # A trapezium is two triangles, each with its centre a third of the way along.
        for end, other in ((near, far), (far, near)):
            yield (2 * end + other) / 3, push.force * per_length(end) * (far - near) / 2


def _reactions(
    lines: Sequence[float], loads: Iterable[tuple[float, float]], overhang: bool
) -> dict[float, float]:
    """By the lever rule. Without `overhang`, what lies past the last line goes to it alone."""
    if len(lines) == 1:
        return {lines[0]: sum(force for _, force in loads)}
    reactions = dict.fromkeys(lines, 0.0)
    for place, force in loads:
        index = min(max(bisect_right(lines, place), 1), len(lines) - 1)
        near, far = lines[index - 1], lines[index]
        share = (place - near) / (far - near)
        share = share if overhang else min(max(share, 0.0), 1.0)
        reactions[near] += force * (1 - share)
        reactions[far] += force * share
    return reactions


class RigidFloor:
    """It moves and turns as one body about the centre of stiffness, anticlockwise positive."""

    def __init__(self, plan: StoreyPlan, action: Action, accidental: float) -> None:
        self.plan, self.accidental = plan, accidental
        self.centre = [plan.centre_line(axis) for axis in (0, 1)]
        self.stiffness = [sum(lines.values()) for lines in plan.lines]
        self.torsional = sum(
            stiffness * self.arm(axis, line) ** 2
            for axis, lines in enumerate(plan.lines)
            for line, stiffness in lines.items()
        )
        self.shear, self.eccentricity, self.width = [], [], []
        for axis in (0, 1):
            pushes, shear = action.above(axis, plan.number), action.shear(axis, plan.number)
            shares = [(push, push.force / shear) for push in pushes if shear]
            self.shear.append(shear)
            self.eccentricity.append(sum(s * self.arm(axis, push.at) for push, s in shares))
            self.width.append(sum(s * (push.width or push.extent.length) for push, s in shares))

    def arm(self, axis: int, line: float) -> float:
        return line - self.centre[axis] if axis else self.centre[axis] - line

    def places(self, axis: int) -> Iterable[float]:
        """The floor drifts most at an edge, where there may be no wall."""
        return (*self.plan.lines[axis], *self.plan.outline.across(axis))

    def signed_drift(self, axis: int, line: float, pushed: int) -> float:
        """With the real eccentricity alone."""
        shear = self.shear[pushed]
        turn = shear * self.eccentricity[pushed] / self.torsional
        return turn * self.arm(axis, line) + (shear / self.stiffness[axis] if axis == pushed else 0)

    def drift(self, axis: int, line: float, pushed: int) -> float:
        """Of a line along `axis`, under the forces along `pushed`. Writes its steps."""
        shear, arm = self.shear[pushed], self.arm(axis, line)
        # The accidental torque moves the line further the way that it already goes.
        sense = 1 if self.signed_drift(axis, line, pushed) * arm >= 0 else -1
        name = AXES[pushed]
        twist = torque.named("M_t", V=f"V_{name}")(
            shear, self.eccentricity[pushed], sense * self.accidental, self.width[pushed]
        )
        if axis != pushed:
            return turning_drift.named(f"Delta_{name}")(twist, arm, self.torsional)
        return rigid_drift.named(f"Delta_{name}", V=f"V_{name}", K=f"K_{name}")(
            shear, self.stiffness[axis], twist, arm, self.torsional
        )

    def excess(self, axis: int, edge: float, mass: float, sense: int) -> float:
        """Of an edge over the line through the centre of `mass`. Writes its steps."""
        shear, name = self.shear[axis], AXES[axis]
        twist = torque.named("M_t", V=f"V_{name}")(
            shear, self.eccentricity[axis], sense * self.accidental, self.width[axis]
        )
        arms = self.arm(axis, edge), self.arm(axis, mass)
        return excess_drift.named("Delta", V=f"V_{name}", K=f"K_{name}")(
            shear, self.stiffness[axis], twist, *arms, self.torsional
        )


Floor = FlexibleFloor | RigidFloor
