"""A joint's forces in each combination, and the few of them that can govern a check."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import product

import numpy as np

from norms.elements.joints.loads import EFFECTS, Acting, Forces, JointAction
from norms.elements.members.checks.loading import Cases
from norms.loads.combinations import LONG_TERM, PATTERNED, Combination, family, in_order
from norms.mechanics.solvers.stiffness import Flags, Floats, Indices
from norms.sheet.items import NoteKind, Sheet, Table
from norms.sheet.recording import Term, note, open_items, part, record, total
from norms.sheet.text import N_, Words
from norms.sheet.units import Amount

Combine = Callable[[Cases], Sequence[Combination]]
_PLACES = {effect: place for place, effect in enumerate(Forces._fields)}
_FEW = 8  # so many states are sooner checked than sorted


@dataclass(frozen=True)
class JointState:
    """One combination. `forces` are its sums, and `written` writes one of them."""

    combination: Combination
    actions: Sequence[JointAction]
    forces: Forces
    partial: bool = False

    def written(self, effect: str) -> float:
        if open_items.get() is None:
            return self.forces[_PLACES[effect]]
        if self.partial:
            note(NoteKind.REMARK, N_("The live or wind loads that would relieve it are left off."))
        symbol, title, measure = EFFECTS[effect]
        by_case: dict[tuple[str, float], float] = {}
        for action in self.actions:
            key = action.case, self.combination.factor(action.case, action.long_term)
            by_case[key] = by_case.get(key, 0.0) + getattr(action.forces, effect)
        terms = [
            Term(factor, f"{symbol}_{case}", value)
            for (case, factor), value in by_case.items()
            if factor and value
        ]
        return total(symbol, title, measure, terms, self.combination.clause)


class States:
    """There may be thousands, so they are rows of an array, and a `JointState` only on demand.

    States with the same number in `durations` meet the same strengths. `make` gives the state of
    a row by its entry in `numbers`, and `readings` are those of `JointAction`.
    """

    def __init__(
        self,
        forces: Floats,
        durations: Indices,
        readings: Indices,
        numbers: Indices,
        make: Callable[[int], JointState],
    ) -> None:
        self.forces, self.durations, self.readings = forces, durations, readings
        self._numbers, self._make = numbers, make
        self.shear, self.axial, self.moment, self.withdrawal = forces.T

    def __len__(self) -> int:
        return len(self._numbers)

    def __getitem__(self, row: int | np.integer) -> JointState:
        return self._make(int(self._numbers[row]))

    def __iter__(self) -> Iterator[JointState]:
        return map(self._make, self._numbers.tolist())

    def where(self, rows: Flags | Indices) -> "States":
        columns = self.forces[rows], self.durations[rows], self.readings[rows], self._numbers[rows]
        return States(*columns, self._make)

    def changed(self, rows: Flags, change: Callable[[JointState], JointState]) -> "States":
        """With these states replaced."""
        forces, made = self.forces.copy(), {}
        for row in np.flatnonzero(rows).tolist():
            made[int(self._numbers[row])] = state = change(self[row])
            forces[row] = state.forces

        def make(number: int) -> JointState:
            return made.get(number) or self._make(number)

        return States(forces, self.durations, self.readings, self._numbers, make)

    @cached_property
    def lateral(self) -> "States":
        """Those with a force in the plane of the joint."""
        return self.where((self.shear != 0) | (self.axial != 0) | (self.moment != 0))

    @cached_property
    def pulled(self) -> "States":
        """Those that pull along the fasteners."""
        return self.where(self.withdrawal > 0)

    def on_grain(self, angle: float) -> tuple[Floats, Floats]:
        """The force towards a piece's end, and towards the edge that a positive shear loads."""
        cos, sin = np.cos(angle), np.sin(angle)
        return self.shear * cos + self.axial * sin, self.shear * sin - self.axial * cos

    def extreme(self, demand: Floats, second: Floats | None = None) -> list[JointState]:
        """Those that can govern a ratio which is convex in one demand, or in two.

        They are the corners of the demands' outline for each duration. States with no second
        demand are outlined apart, as a rule may treat them differently.
        """
        if len(self) <= _FEW:
            return list(self)
        second = np.zeros(len(self)) if second is None else second
        groups, kept = 2 * self.durations + (second != 0), set[int]()
        for group in np.unique(groups):
            rows = np.flatnonzero(groups == group)
            kept.update(rows[_corners(demand[rows], second[rows])].tolist())
        return [self[row] for row in sorted(kept)]


def _corners(x: Floats, y: Floats) -> list[int]:
    """Of the points' convex hull."""
    if not y.any():
        return [int(x.argmax()), int(x.argmin())]
    found: list[int] = []
    for u, v in ((x, y), (x, -y), (-x, y), (-x, -y)):
        # From the largest u down, only a point that raises v can be a corner.
        order = np.lexsort((-v, -u))
        highest = np.maximum.accumulate(v[order])
        front = order[np.concatenate(([True], highest[1:] > highest[:-1]))]
        chain: list[tuple[float, float, int]] = []
        for point in zip(u[front].tolist(), v[front].tolist(), front.tolist(), strict=True):
            while len(chain) > 1 and _turn(chain[-2], chain[-1], point) <= 0:
                chain.pop()
            chain.append(point)
        found += [index for _, _, index in chain]
    return found


def _turn(a: Sequence[float], b: Sequence[float], c: Sequence[float]) -> float:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def joint_states(sheet: Sheet, loads: Sequence[Acting], combine: Combine) -> States:
    """Writes the sheet's part on loads. `combine` is the norm's, as in `Loading`."""
    with part(sheet, "loads", N_("Loads")):
        actions = [action for load in loads for action in load.actions()]
        _write_table([action for action in actions if action.reading <= 1])
        acting = [action for action in actions if any(action.forces)]
        cases = Cases(frozenset(a.case for a in acting), any(a.long_term for a in acting))
        combinations = combine(cases)
        if not acting:
            note(NoteKind.WARNING, N_("Every load is zero."))
    sheet.combinations = tuple([(each.label, each.clause) for each in combinations])
    states = _combined(acting, combinations)
    if any(action.bears for action in acting):
        return states.changed(states.shear < 0, _in_contact)
    return states


def _in_contact(state: JointState) -> JointState:
    actions = [a._replace(forces=a.forces._replace(shear=0.0)) for a in state.actions]
    return replace(state, actions=actions, forces=state.forces._replace(shear=0.0))


def _combined(actions: Sequence[JointAction], combinations: Sequence[Combination]) -> States:
    sets: list[tuple[int, list[JointAction], bool]] = []
    for reading in sorted({action.reading for action in actions} - {0}) or [0]:
        whole = [action for action in actions if action.reading in (0, reading)]
        sets += [(reading, whole, False), *((reading, k, True) for k in _without_relief(whole))]
    columns = {key: n for n, key in enumerate({(a.case, a.long_term): 0 for a in actions})}
    factors = _factors(combinations, list(columns))
    by_case = np.zeros((len(sets), len(columns), len(EFFECTS)))
    for sums, (_, kept, _) in zip(by_case, sets, strict=True):
        for action in kept:
            sums[columns[action.case, action.long_term]] += action.forces
    forces = (factors @ by_case).reshape(-1, len(EFFECTS))
    # What cancels must be exactly nothing, since a force's sign picks the rule that it meets.
    forces[np.abs(forces) <= 1e-12 * np.abs(by_case).max(axis=(0, 1), initial=0)] = 0
    codes: dict[str, int] = {}
    durations = [codes.setdefault(each.duration, len(codes)) for each in combinations]

    @cache
    def make(number: int) -> JointState:
        which, combination = divmod(number, len(combinations))
        _, kept, partial = sets[which]
        return JointState(
            combinations[combination], kept, Forces(*forces[number].tolist()), partial
        )

    readings = np.repeat([reading for reading, _, _ in sets], len(combinations))
    states = States(forces, np.tile(durations, len(sets)), readings, np.arange(len(forces)), make)
    if len(sets) == 1:
        return states
    # Most combinations hold none of the loads that a later set leaves off.
    by_set = forces.reshape(len(sets), len(combinations), -1)
    new = (by_set != by_set[0]).any(axis=2)
    new[0] = True
    return states.where(new.ravel())


def _factors(combinations: Sequence[Combination], keys: Sequence[tuple[str, bool]]) -> Floats:
    """[combination, key], for keys of a case and whether it is long-term."""
    names = {case: n for n, case in enumerate({case: 0 for case, _ in keys})}
    by_name = np.zeros((len(combinations), len(names)))
    for row, each in zip(by_name, combinations, strict=True):
        for case, factor in each.factors.items():
            if case in names:
                row[names[case]] = factor
    factors = by_name[:, [names[case] for case, _ in keys]]
    for column, (case, long_term) in enumerate(keys):
        if long_term and any(LONG_TERM in each.factors for each in combinations):
            factors[:, column] = [each.factor(case, long_term) for each in combinations]
    return factors


def _without_relief(actions: Sequence[JointAction]) -> Iterator[list[JointAction]]:
    """A live or wind load that offsets another need not be there, so it is also left off.

    Each effect that has both senses is driven each way, along with the others. A load that has
    several effects is judged by one of them, each in its turn.
    """
    optional = [a.case in PATTERNED or family(a.case) == "W" for a in actions]
    by_effect = enumerate(zip(*(action.forces for action in actions), strict=True))
    mixed = [effect for effect, values in by_effect if min(values) < 0 < max(values)]
    seen = {(True,) * len(actions)}
    for senses, first in product(product((1, -1), repeat=len(mixed)), range(len(mixed))):
        order = list(zip(mixed, senses, strict=True))
        order = order[first:] + order[:first]
        kept = tuple(
            not may or next((s * a.forces[e] > 0 for e, s in order if a.forces[e]), True)
            for a, may in zip(actions, optional, strict=True)
        )
        if kept not in seen:
            seen.add(kept)
            yield [action for action, stays in zip(actions, kept, strict=True) if stays]


def _write_table(actions: Sequence[JointAction]) -> None:
    shown = [e for e in EFFECTS if any(getattr(action.forces, e) for action in actions)]
    rows = tuple(
        (case, a.name, *(Amount(getattr(a.forces, e), EFFECTS[e][2]) for e in shown))
        for case in in_order(action.case for action in actions)
        for a in actions
        if a.case == case
    )
    if rows:
        headings: tuple[Words, ...] = (
            N_("Case"),
            N_("Description"),
            *(EFFECTS[effect][0] for effect in shown),
        )
        record(Table(N_("Loads on the joint"), headings, rows))
