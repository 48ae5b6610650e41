"""Loads on a frame, split into the parts that may act or not, and the states that they make."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import prod
from typing import NamedTuple

import numpy as np

from norms.elements.frames.geometry import Geometry
from norms.loads.combinations import ENVELOPES, PATTERNED, Combination, in_order
from norms.mechanics.solvers.stiffness import Flags, Floats
from norms.sheet.items import NoteKind, PointKind
from norms.sheet.recording import OutsideNorm, note, open_point
from norms.sheet.text import N_, Text

MOST_RESULTS = 20_000_000  # bars times states
_MOST_FACTORS = 8_000_000  # parts times states
_AT_ONCE = 100_000  # results that are held together
_MOST_LINES = 12  # of supports, for the patterns that load two spans in a row
_MOST_BAYS, _MOST_BARS, _MOST_PATTERNS = 80, 400, 32  # for a floor's load, placed bay by bay
_NEAR_ENOUGH, _MINOR = 0.01, 0.1  # of a bar's largest force, and of the frame's
_NOT_BY_BAYS = N_("Live load on some bays only: the frame has too many to try every arrangement.")
_LEFT, _RIGHT = N_("on the left side only"), N_("on the right side only")
_SOME_SPANS, _WORST = N_("on the spans where it does most harm"), N_("in its worst sense")


class Sort(NamedTuple):
    """Loads that are added up. `sense` is 0 in a case that acts whole, and else −1 or 1.

    Each `axis` takes its sense apart from the others. A link gives its side force and its moment
    their own where it cannot tell with which sense of its main force they come.
    """

    case: str
    long_term: bool
    sense: int = 0
    axis: int = 0


class Part(NamedTuple):
    """A `Sort` of load in one place. `side` is −1, 0 or 1. A case that acts whole has no place.

    `bay` is the run of bars that a floor's live load lies on.
    """

    case: str
    long_term: bool
    sense: int = 0
    axis: int = 0
    zone: int = 0
    side: int = 0
    bay: int | None = None


class Pattern(NamedTuple):
    """The parts of one case that act together. The whole case has no `words`."""

    case: str
    parts: tuple[int, ...]
    words: Text | None = None


@dataclass(frozen=True)
class States:
    """Each combination with each choice of patterns. `factors` is [state, part]."""

    combinations: list[Combination]
    patterns: list[tuple[Pattern, ...]]
    factors: Floats

    def batches(self, columns: Sequence[int]) -> Iterator[list[int]]:
        """Bars, as many at a time as can be held in every state."""
        return batches(columns, max(self.factors.shape))


def batches(columns: Sequence[int], rows: int) -> Iterator[list[int]]:
    size = max(_AT_ONCE // rows, 1)
    return (list(columns[first : first + size]) for first in range(0, len(columns), size))


class Actions:
    """`on_nodes` is [part, node, x y moment] and `on_bars` is [part, bar, x y].

    `local` is like `on_bars`. It bends the bars, and adds nothing to the frame's load.
    """

    def __init__(self, plan: Geometry, sorts: Mapping[Sort, Floats]) -> None:
        """Each sort's loads are [node then bar, x y, then a moment or the local x y]."""
        self.plan, count = plan, len(plan.nodes)
        self._bays = _bays(plan, sorts)
        self._places = [*plan.points[:, 0].tolist(), *plan.middles[:, 0].tolist()]
        targets: dict[Part, list[int] | slice] = {}
        for sort, loads in sorts.items():
            placed = defaultdict(list)
            for target in np.flatnonzero(loads.any(axis=1)).tolist() if sort.sense else ():
                placed[self._part(sort, target)].append(target)
            targets |= placed or {Part(*sort): slice(None)}
        self.parts = list(targets) or [Part("D", False)]
        loads = np.zeros((len(self.parts), len(self._places), 4))
        for own, (part, where) in zip(loads, targets.items(), strict=False):
            own[where] = sorts[Sort(*part[:4])][where]
        self.on_nodes, self.on_bars = loads[:, :count, :3], loads[:, count:, :2]
        self.local = loads[:, count:, 2:]
        self.cases = in_order(part.case for part in self.parts)
        self._known_choices: dict[tuple[str, ...], Flags] = {}
        self.acting = [part for part, own in zip(self.parts, loads, strict=True) if own.any()]

    def _part(self, sort: Sort, target: int) -> Part:
        x = self._places[target]
        lines, offset = self.plan.support_lines, x - self.plan.divide
        side = 0 if abs(offset) < 1e-3 else 1 if offset > 0 else -1
        if sort.case in ENVELOPES.values():
            return Part(*sort, side=side)
        # What stands on an outer support goes with the span inside it.
        zone = bisect_right(lines, x) if x == lines[0] else bisect_left(lines, x)
        if len(lines) > _MOST_LINES:
            zone %= 2
        bay = self._bays.get(target - len(self.plan.nodes)) if sort.case == "L" else None
        return Part(*sort, zone, side, bay)

    def whole(self, case: str) -> Floats:
        """1 for each part of the case."""
        return np.array([float(part.case == case) for part in self.parts])

    @cached_property
    def sizes(self) -> Floats:
        """The vertical load of each part, without signs."""
        on_bars = np.abs(self.on_bars[:, :, 1]) @ self.plan.lengths
        return np.asarray(np.abs(self.on_nodes[:, :, 1]).sum(axis=1) + on_bars)

    @cached_property
    def patterns(self) -> dict[str, list[Pattern]]:
        by_case: dict[str, dict[int, Part]] = defaultdict(dict)
        for number, part in enumerate(self.parts):
            by_case[part.case][number] = part
        found = {}
        for case, parts in by_case.items():
            choices = _by_side(parts) if case in ENVELOPES.values() else _by_place(parts)
            worded: dict[tuple[int, ...], Text | None] = {tuple(parts): None}
            for chosen, words in choices if case in PATTERNED else ():
                if chosen:
                    worded.setdefault(chosen, words)
            found[case] = [Pattern(case, chosen, words) for chosen, words in worded.items()]
        return found

    @property
    def has_bays(self) -> bool:
        return len(set(self._bays.values())) > 1

    def add_worst_patterns(self, influences: Floats) -> None:
        """Loads the bays that add to each force of each bar, where no pattern yet comes as near.

        `influences` is [effect, part, bar]: the axial force, and then moments.
        """
        live = np.flatnonzero(self.whole("L"))
        effects = np.concatenate((influences[:, live], -influences[:, live]))
        worst = np.maximum(effects, 0).sum(axis=1)
        scales = np.empty(worst.shape)
        is_axial = np.arange(len(worst)) % len(influences) == 0
        for alike in (is_axial, ~is_axial):
            scales[alike] = np.maximum(worst[alike].max(axis=0), _MINOR * worst[alike].max()) + 1

        def missed(parts: Sequence[int]) -> Floats:
            return np.asarray((worst - np.isin(live, parts) @ effects) / scales)

        patterns = self.patterns["L"]
        # With no live load at all, each force is at least 0.
        short = np.min([missed(()), *(missed(each.parts) for each in patterns)], axis=0)
        for _ in range(_MOST_PATTERNS):
            if short.max() <= _NEAR_ENOUGH:
                return
            effect, bar = np.unravel_index(short.argmax(), short.shape)
            parts = tuple(live[effects[effect, :, bar] > 0].tolist())
            patterns.append(Pattern("L", parts, _SOME_SPANS))
            short = np.minimum(short, missed(parts))
        if short.max() > _NEAR_ENOUGH:
            open_point(PointKind.UNCHECKED, _NOT_BY_BAYS, field="loads")

    def states(self, combinations: Sequence[Combination]) -> States:
        acting = [
            tuple(case for case in self.patterns if under.factor(case)) for under in combinations
        ]
        count = sum(prod(len(self.patterns[case]) for case in cases) for cases in acting)
        if (
            count * max(len(self.plan.bars), 200) > MOST_RESULTS
            or count * len(self.parts) > _MOST_FACTORS
        ):
            cause = N_("Its {count} arrangements of load are too many for a frame of this size.")
            raise OutsideNorm(cause(count=count))
        states = States([], [], np.empty((count, len(self.parts))))
        for under, cases, own in zip(combinations, acting, self.factors(combinations), strict=True):
            first, varied = len(states.patterns), tuple(c for c in cases if c in PATTERNED)
            states.patterns.extend(product(*(self.patterns[case] for case in cases)))
            states.factors[first : len(states.patterns)] = self._choices(varied) * own
            states.combinations.extend([under] * (len(states.patterns) - first))
        return states

    def factors(self, combinations: Sequence[Combination]) -> Floats:
        """[combination, part], with every case applied whole."""
        sorts = list(dict.fromkeys(part[:2] for part in self.parts))
        by_sort = np.zeros((len(combinations), len(sorts)))
        for row, under in zip(by_sort, combinations, strict=True):
            row[:] = [under.factor(*sort) if sort[0] in under.factors else 0.0 for sort in sorts]
        return by_sort[:, [sorts.index(part[:2]) for part in self.parts]]

    def bounds(self, factors: Floats, effects: Floats) -> tuple[Floats, Floats]:
        """[combination, effect]: the greatest and the least in any pattern. `effects` has a row
        for each part. Each case takes its worst pattern by itself, so no state is listed.
        """
        high = (factors * self._choices(())) @ effects
        low = high.copy()
        for case in (case for case in self.patterns if case in PATTERNED):
            own = self.whole(case) > 0
            chosen, alike = self._choices((case,))[:, own], defaultdict(list)
            for row, its_factors in enumerate(factors[:, own]):
                alike[its_factors.tobytes()].append(row)
            for rows in alike.values():
                values = (chosen * factors[rows[0], own]) @ effects[own]
                high[rows] += values.max(axis=0)
                low[rows] += values.min(axis=0)
        return high, low

    def _choices(self, cases: tuple[str, ...]) -> Flags:
        """[choice of these cases' patterns, part]: whether the part may act in it."""
        if cases not in self._known_choices:
            chosen = np.array([[part.case not in PATTERNED for part in self.parts]])
            for case in cases:
                own = np.zeros((len(self.patterns[case]), len(self.parts)), bool)
                for row, pattern in zip(own, self.patterns[case], strict=True):
                    row[list(pattern.parts)] = True
                chosen = (chosen[:, None] | own).reshape(-1, len(self.parts))
            self._known_choices[cases] = chosen
        return self._known_choices[cases]


def _bays(plan: Geometry, sorts: Mapping[Sort, Floats]) -> dict[int, int]:
    """The run of each bar under a floor's live load. Empty if there are too many."""
    live = (loads[len(plan.nodes) :] for sort, loads in sorts.items() if sort.case == "L")
    loaded = {bar for loads in live for bar in np.flatnonzero(loads.any(axis=1)).tolist()}
    if not loaded:
        return {}
    bays = {bar: n for n, run in enumerate(plan.runs) for bar in run.bars if bar in loaded}
    if len(set(bays.values())) > _MOST_BAYS or len(plan.bars) > _MOST_BARS:
        open_point(PointKind.UNCHECKED, _NOT_BY_BAYS, field="loads")
        return {}
    return bays


def _by_place(parts: dict[int, Part]) -> Iterator[tuple[tuple[int, ...], Text]]:
    """Each side; alternate spans; and the two spans beside a support with every second beyond."""
    zones = sorted({part.zone for part in parts.values()})
    loaded = [set(zones), *({z for z in zones if z % 2 == odd} for odd in (0, 1))]
    loaded += [
        {z for z in zones if (z - pair if z <= pair else z - pair - 1) % 2 == 0} for pair in zones
    ]
    axes = sorted({part.axis for part in parts.values()})
    for senses in product(((1, -1), (1,), (-1,)), repeat=len(axes)):
        acting = {n: p for n, p in parts.items() if p.sense in senses[axes.index(p.axis)]}
        yield tuple(acting), _WORST
        for side, words in ((-1, _LEFT), (1, _RIGHT)):
            yield tuple(n for n, part in acting.items() if part.side in (0, side)), words
        for spans in loaded:
            yield tuple(n for n, part in acting.items() if part.zone in spans), _SOME_SPANS


def _by_side(parts: dict[int, Part]) -> Iterator[tuple[tuple[int, ...], Text]]:
    """An envelope may press on one side while it lifts the other, or leaves it alone."""
    axes = sorted({part.axis for part in parts.values()})
    of_axes = [product((1, -1) if axis else (1, -1, 0), repeat=2) for axis in axes]
    for chosen in product(*of_axes):
        senses = {
            (axis, side): sense
            for axis, (left, right) in zip(axes, chosen, strict=True)
            for side, sense in ((-1, left), (0, left or right), (1, right))
        }
        yield tuple(n for n, p in parts.items() if p.sense == senses[p.axis, p.side]), _WORST


def note_patterns(patterns: Sequence[Pattern]) -> None:
    for pattern in patterns:
        if pattern.words:
            placed = N_("{case} acts {where}.")
            note(NoteKind.REMARK, placed(case=pattern.case, where=pattern.words))
