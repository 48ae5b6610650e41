"""A footing's loads, summed for each combination at the level of its base."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

from norms.elements.footings.body import Body, Weights
from norms.elements.footings.loads import FootingAction
from norms.loads.combinations import (
    MAY_BE_ABSENT,
    Combination,
    combination,
    expanded,
    families,
    in_order,
)
from norms.sheet.formula import formula
from norms.sheet.recording import Term, once_in_a_search, total
from norms.sheet.text import N_, Text
from norms.sheet.units import FORCE, MOMENT, Force, Measure, Moment, Span

SIDE_NAMES = ("B", "L")


@formula("M", N_("Moment at the base"))
def base_moment(M_0: Moment, H: Force, z: Span) -> Moment:
    return M_0 + H * z


@formula("M", N_("Moment at the base"))
def offset_moment(M_0: Moment, H: Force, z: Span, P: Force, e_0: Span) -> Moment:
    return M_0 + H * z + abs(P) * e_0


@dataclass(frozen=True, eq=False)
class State:
    """One combination, with the loads that may be absent left off where they would relieve it.

    `presses` keeps those that press down, and else those that lift. Each method writes its sum.
    """

    combination: Combination
    actions: Sequence[FootingAction]
    presses: bool
    body: Body
    weights: Weights
    along: float = 1.0  # shrinks a lever along a strip, whose metre stands for its whole length

    @once_in_a_search
    def axial(self) -> float:
        """What stands on the concrete."""
        factors, sense = self.combination.factors, 1 if self.presses else -1
        kept = (
            (a.case, a.axial)
            for a in self.actions
            if a.is_whole or a.case not in MAY_BE_ABSENT or sense * factors[a.case] * a.axial > 0
        )
        return _total("P", N_("Axial force"), FORCE, kept, factors)

    @once_in_a_search
    def on_the_base(self) -> tuple[float, float]:
        """The force from above, and the same with the footing's own weight."""
        top, dead = self.axial(), self.combination.factor("D")
        name, weight = "G", self.weights.most
        if not self.presses and self.weights.least != weight:
            name, weight = "G_min", self.weights.least
        terms = [Term(1, "P", top), Term(dead, name, weight)]
        return top, total("N", N_("Force on the soil"), FORCE, terms)

    @once_in_a_search
    def turns(self, axis: int) -> bool:
        pushed = any(a.side or a.moment for a in self.actions if a.axis == axis)
        return pushed or (not axis and bool(self.body.offset))

    @once_in_a_search
    def side(self, axis: int) -> float:
        own = ((a.case, a.side) for a in self.actions if a.axis == axis)
        return _total(f"H_{SIDE_NAMES[axis]}", N_("Side force"), FORCE, own, self._sizes)

    def moment(self, axis: int, top: float = 0.0, height: float | None = None) -> float:
        """At the base, or at `height` below the top. `top` is a force that stands off centre."""
        own = ((a.case, a.moment) for a in self.actions if a.axis == axis)
        name = SIDE_NAMES[axis]
        given = _total(f"M_0_{name}", N_("Moment on the top"), MOMENT, own, self._sizes)
        lever = (self.body.top if height is None else height) * (self.along if axis else 1)
        symbols, side = {"M_0": f"M_0_{name}", "H": f"H_{name}"}, self.side(axis)
        if axis or not (top and self.body.offset):
            return base_moment.named(f"M_{name}", **symbols)(given, side, lever)
        if self.weights.pedestal:
            terms = [
                Term(1, "P", top),
                Term(self.combination.factor("D"), "G_p", self.weights.pedestal),
            ]
            top = total("P_e", N_("Force that stands off centre"), FORCE, terms)
            symbols["P"] = "P_e"
        return offset_moment.named("M_B", **symbols)(given, side, lever, top, self.body.offset)

    @once_in_a_search
    def dead_load(self) -> float:
        """What holds it down from above."""
        dead = ((a.case, a.axial) for a in self.actions if a.case == "D" and a.axial > 0)
        return _total("D", N_("Dead load"), FORCE, dead, {"D": 1.0})

    @once_in_a_search
    def uplift(self) -> float:
        factors = self.combination.factors
        lifting = ((a.case, abs(a.axial)) for a in self.actions if factors[a.case] * a.axial < 0)
        return _total("U", N_("Uplift"), FORCE, lifting, self._sizes)

    @cached_property
    def _sizes(self) -> dict[str, float]:
        return {case: abs(factor) for case, factor in self.combination.factors.items()}


def _total(
    symbol: str,
    title: Text,
    measure: Measure,
    values: Iterable[tuple[str, float]],
    factors: Mapping[str, float],
) -> float:
    by_case: dict[str, float] = defaultdict(float)
    for case, value in values:
        if value:
            by_case[case] += value
    terms = [Term(factors[case], f"{symbol}_{case}", by_case[case]) for case in in_order(by_case)]
    return total(symbol, title, measure, terms)


@dataclass(frozen=True)
class Loaded:
    """A footing with its loads."""

    body: Body
    weights: Weights
    actions: Sequence[FootingAction]
    along: float = 1.0

    @property
    def cases(self) -> frozenset[str]:
        return frozenset(("D", *(action.case for action in self.actions)))

    def states(self, combinations: Sequence[Combination]) -> list[State]:
        """Lists each combination pressing and lifting, with loose forces along either side."""
        is_loose = any(a.axis is None and (a.side or a.moment) for a in self.actions)
        found: dict[object, State] = {}  # those that would come to the same are one
        for axis, actions in product((0, 1) if is_loose else (0,), self._stretches()):
            placed = [replace(a, axis=axis) if a.axis is None else a for a in actions]
            for each in combinations:
                acting = [a for a in placed if each.factors.get(a.case)]
                forces = tuple(
                    (
                        each.factors[a.case],
                        a.case,
                        a.axial,
                        a.is_whole,
                        a.side,
                        a.moment,
                        a.axis if a.side or a.moment else 0,
                    )
                    for a in acting
                )
                may_differ = self.weights.least != self.weights.most or any(
                    a.axial and a.case in MAY_BE_ABSENT for a in acting
                )
                for presses in (True, False)[: 1 + may_differ]:
                    state = State(each, acting, presses, self.body, self.weights, self.along)
                    found.setdefault(
                        (forces, each.factor("D"), each.holds("W", "E"), presses), state
                    )
        return list(found.values())

    def _stretches(self) -> list[Sequence[FootingAction]]:
        """A point load holds a strip down only where it stands, so each stretch is tried."""
        places = sorted({action.place for action in self.actions} | {0})
        if not self.body.is_strip or places == [0]:
            return [self.actions]
        apart = [[a for a in self.actions if a.place in (0, place)] for place in places]
        if len(places) == 2:
            return list(apart)
        lifting = {action.place for action in self.actions if action.axial < 0}
        return [self.actions, *apart, [a for a in self.actions if a.place in (0, *lifting)]]


def by_family(
    cases: frozenset[str], clause: str, *rows: Mapping[str, float]
) -> tuple[Combination, ...]:
    """Makes the combinations of these rows that the cases call for, with an earthquake both ways.

    A row with wind or earthquake is left out if that does not act.
    """
    acting, found = families(cases), {}
    for row in rows:
        if row.keys() & {"W", "E"} <= acting:
            kept = {name: factor for name, factor in row.items() if name in acting}
            for sense in (1, -1) if "E" in kept else (1,):
                signed = kept | {"E": sense * kept["E"]} if "E" in kept else kept
                for factors in expanded(signed, cases):
                    each = combination(factors, clause)
                    found[each.label] = each
    return tuple(found.values())


def unfactored(cases: frozenset[str], clause: str, earthquake: float) -> tuple[Combination, ...]:
    """Lists the loads that can act together, each whole. An earthquake takes the factor given."""
    return by_family(cases, clause, *_unfactored_rows(earthquake))


def _unfactored_rows(earthquake: float) -> Iterator[dict[str, float]]:
    for lateral, live, roof, imposed in product(
        ({}, {"W": 1.0}, {"E": earthquake}), ((), ("L",)), ((), ("Lr",), ("S",)), ((), ("T",))
    ):
        yield dict.fromkeys(("D", *live, *roof, *imposed), 1.0) | lateral
