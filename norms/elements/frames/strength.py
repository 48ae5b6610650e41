"""Every bar in the states that could govern it, through the norm's formulas, many at a time."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from norms.elements.frames import READINGS
from norms.elements.frames.actions import note_patterns
from norms.elements.frames.analysis import Analysis
from norms.elements.frames.basis import BarTimber, Rating
from norms.elements.frames.buckling import Buckling, record_bar
from norms.elements.frames.geometry import UPRIGHT, Group
from norms.elements.frames.governing_states import contenders
from norms.elements.members.checks.axial import Axial
from norms.elements.members.checks.rules import BEARING, SHEAR, SLENDERNESS, Rule
from norms.elements.members.forces.axial import AxialAction, AxialState
from norms.loads.combinations import Combination, family
from norms.mechanics.solvers.stiffness import Floats
from norms.sheet.bulk import in_bulk
from norms.sheet.items import Check, NoteKind, PointKind
from norms.sheet.recording import OutsideNorm, Term, note, open_point, record, total, unrecorded
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import FORCE, Measure

_SHORTEST_SEAT = 40.0  # mm: the side of a plate on edge
_POSTS = N_("Bearing under a post or a round bar.")
_NO_SEAT = N_("A short seat would crush the bar on a support. Give the bearing length.")


@dataclass(frozen=True)
class _Many(AxialState):
    """Arrays of forces and moments, under combinations of one duration."""

    forces: Any = 0.0
    moments: Any = 0.0

    def axial(self) -> Any:
        return self.forces

    def moment(self) -> Any:
        return self.moments


class Worst(NamedTuple):
    """What governs a bar. `rating` is None for shear, and the ratio infinite outside the norm."""

    ratio: float
    rule: Rule
    rating: Rating | None
    state: int
    end: int


def _or_infinite(ratio: Callable[..., Any], *arguments: Any) -> Any:
    try:
        return ratio(*arguments)
    except OutsideNorm:
        return np.inf


class Strength:
    """`worst` and `slenderness` hold what governs each bar."""

    def __init__(self, analysis: Analysis, buckling: Buckling) -> None:
        self.analysis, self.buckling, self.plan = analysis, buckling, analysis.plan
        self.sheet, self._states = analysis.design.sheet, analysis.states
        self._durations: list[tuple[Combination, slice]] = []
        for _, same in groupby(self._states.combinations, lambda under: family(under.duration)):
            first, own = self._durations[-1][1].stop if self._durations else 0, list(same)
            self._durations.append((own[0], slice(first, first + len(own))))
        self.of_timber: dict[BarTimber, list[int]] = defaultdict(list)
        for number, timber in enumerate(analysis.timbers):
            self.of_timber[timber].append(number)
        found: dict[int, Worst] = {}
        # Of each bar: its largest moment, its ratio in shear, and that if pulled on half its area.
        self.moment, self.in_shear, self.when_halved = np.zeros((3, len(self.plan.bars)))
        with in_bulk():
            for timber, alike in self.of_timber.items():
                for bars in self._states.batches(alike):
                    found |= zip(bars, self._rate(timber, bars), strict=True)
            self.slenderness = self._slenderness()
        self.worst = [found[bar] for bar in range(len(found))]

    def _rate(self, timber: BarTimber, bars: list[int]) -> Iterator[Worst]:
        members, ratings = self.buckling.members, timber.ratings()
        alike: dict[Axial, int] = {}
        of_bar = np.array([alike.setdefault(members[bar], len(alike)) for bar in bars])
        classes, first = list(alike), members[bars[0]]
        with unrecorded():
            core = timber.section.modulus() / first.area_at_holes()
        found = []
        for under, own in self._durations:
            forces = self.analysis.forces(bars, own)
            axial, moments = self.analysis.axial(forces), np.abs(forces.peak)
            shears = np.abs(forces.shear(self.plan.lengths[bars]))
            self.moment[bars] = np.maximum(self.moment[bars], moments.max(axis=0))
            end, row, place = contenders(axial, moments, shears, core)
            state, force, moment = own.start + row, axial[end, row, place], moments[row, place]
            ratios = np.full((len(ratings) + 1, len(state)), -1.0)
            for rating, rated in zip(ratings, ratios, strict=False):
                applies = {"pushed": force < 0, "pulled": force >= 0}.get(rating.when, end >= 0)
                chosen = np.flatnonzero(applies & (moment > 0) if rating.bent else applies)
                of_entry = of_bar[place[chosen]] * rating.by_length
                for number in set(of_entry.tolist()):
                    at = chosen[of_entry == number]
                    many = _Many(under, (), False, np.abs(force[at]), moment[at])
                    rated[at] = _or_infinite(rating.ratio, classes[number], many)
            ratios[-1] = _or_infinite(timber.shear, under.duration, shears[end, row, place])
            found.append(
                (np.where(np.isnan(ratios), np.inf, ratios), np.stack((end, state, place)))
            )
        ratios, (end, state, place) = (np.hstack(each) for each in zip(*found, strict=True))

        numbers = np.array(bars)[place]
        np.maximum.at(self.in_shear, numbers, ratios[-1])
        pulled = [row for each, row in zip(ratings, ratios, strict=False) if each.when == "pulled"]
        np.maximum.at(self.when_halved, numbers, np.max(pulled, axis=0) + pulled[0])

        kind, ratio = ratios.argmax(axis=0), ratios.max(axis=0)
        order = np.lexsort((state, end, kind, -ratio, place))
        worst = order[np.searchsorted(place[order], np.arange(len(bars)))]
        rules = [*((each.rule, each) for each in ratings), (SHEAR.of(timber.shear_clause), None)]
        listed = (each[worst].tolist() for each in (ratio, kind, state, end))
        for its_ratio, its_kind, *where in zip(*listed, strict=True):
            yield Worst(its_ratio, *rules[its_kind], *where)

    def _slenderness(self) -> list[float | None]:
        known: dict[object, float | None] = {}
        found = []
        for bar, member in enumerate(self.buckling.members):
            timber = self.analysis.timbers[bar]
            key = member, self.plan.bars[bar].group, bool(self.analysis.compression[bar])
            if key not in known:
                known[key] = timber.slenderness(*key)
            found.append(known[key])
        return found

    def passes(self, bar: int) -> bool:
        worst = self.worst[bar]
        strict = worst.rating is not None and worst.rating.below_one
        ratio = round(worst.ratio, 12)
        return (ratio < 1 if strict else ratio <= 1) and round(self.slenderness[bar] or 0, 12) <= 1

    def check(self) -> None:
        """Writes what governs each group, the most slender bar, and the worst bearing."""
        for group, bars in self.plan.groups.items():
            self._check_group(group, max(bars, key=lambda bar: self._severity(bar)))
        limited = [bar for bar, ratio in enumerate(self.slenderness) if ratio is not None]
        if limited:
            bar = max(limited, key=lambda bar: self.slenderness[bar] or 0)
            clause = self.analysis.design.slenderness_clause
            title = joined(" · ", SLENDERNESS.title, self.plan.bars[bar].name)
            with SLENDERNESS._replace(title=title).of(clause).on(self.sheet) as verdict:
                key = self.plan.bars[bar].group, bool(self.analysis.compression[bar])
                ratio = self.analysis.timbers[bar].slenderness(self.buckling.member(bar), *key)
                verdict.rate(ratio or 0.0)
        self._check_bearing()

    def _severity(self, bar: int) -> tuple[float, bool, str]:
        """Of twins, the same one is shown whatever the order of the bars."""
        worst = self.worst[bar]
        strict = worst.rating is not None and worst.rating.below_one
        return round(worst.ratio, 12), strict, self.plan.bars[bar].name

    def _check_group(self, group: Group, bar: int) -> None:
        worst, name = self.worst[bar], self.plan.bars[bar].name
        title = joined(" · ", joined(" ", group.title, name), worst.rule.title)
        key = f"bars_{group.name}" if group.name else "bars"
        with worst.rule._replace(key=key, title=title).on(self.sheet) as verdict:
            under = self._open(verdict, worst.state)
            if worst.rating:
                member = self.buckling.member(bar) if worst.rating.by_length else None
                record(READINGS["peaks"])
                ratio = worst.rating.ratio(member or self.buckling.members[bar], self.state(bar))
                verdict.rate(ratio, strictly_below=worst.rating.below_one)
            else:
                shears = self.analysis.solution.forces.shear(self.plan.lengths)[worst.end, :, bar]
                shear = self._sum("V", N_("Shear force"), FORCE, worst.state, shears)
                verdict.rate(self.analysis.timbers[bar].shear(under.duration, shear))

    def state(self, bar: int) -> AxialState:
        """The forces that govern a bar, case by case."""
        analysis, (_, _, _, state, end) = self.analysis, self.worst[bar]
        parts = analysis.solution.forces.of_bars([bar])
        forces = parts.combined(self._states.factors[[state]])
        sense = -1 if analysis.axial(forces)[end, 0, 0] < 0 else 1
        axial = analysis.by_case(state, sense * parts.axial[end, :, 0])
        moments = analysis.by_case(state, parts.moment(forces.peak_at[0, 0])[:, 0])
        actions = [AxialAction(case, axial[case], moments[case]) for case in axial]
        return AxialState(self._states.combinations[state], actions)

    def _open(self, verdict: Check, state: int) -> Combination:
        under = self._states.combinations[state]
        verdict.combination = under.label
        note_patterns(self._states.patterns[state])
        return under

    def _sum(self, symbol: str, title: Text, measure: Measure, state: int, parts: Floats) -> float:
        under = self._states.combinations[state]
        terms = [
            Term(under.factor(case), f"{symbol}_{case}", value)
            for case, value in self.analysis.by_case(state, parts).items()
        ]
        return total(symbol, title, measure, terms, under.clause)

    def _check_bearing(self) -> None:
        plan, analysis, length = self.plan, self.analysis, self.analysis.frame.bearing_length
        seats = []
        for support, name in enumerate(plan.supported):
            bar = plan.resting_bar(node := plan.node_number[name])
            if plan.supports[name].angle:
                sloping = N_("Bearing on a roller that is not level.")
                open_point(PointKind.UNCHECKED, sloping, field="supports")
            elif abs(plan.directions[bar, 1]) < UPRIGHT and not plan.bars[bar].section.round:
                seats.append((support, node, bar))
        if not length or len(seats) < len(plan.supports):
            note(NoteKind.UNCHECKED, _POSTS if length and seats else N_("Bearing at the supports."))
        if not seats:
            return

        def worst_on(support: int, node: int, bar: int) -> Iterator[tuple[float, int, int, int]]:
            forces, timber = analysis.reactions(support)[:, 1], analysis.timbers[bar]
            for under, states in self._durations:
                state = states.start + int(forces[states].argmax())
                force, on = float(forces[state]), length or _SHORTEST_SEAT
                yield _or_infinite(timber.bearing, under.duration, force, on), state, node, bar

        with unrecorded():
            ratio, state, node, bar = max(each for seat in seats for each in worst_on(*seat))
        if not length:
            if ratio > 1:
                open_point(PointKind.UNCHECKED, _NO_SEAT, field="bearing_length")
            return
        timber = analysis.timbers[bar]
        with BEARING.of(timber.bearing_clause).on(self.sheet) as verdict:
            record_bar(plan.bars[bar].name)
            under = self._open(verdict, state)
            parts = analysis.solution.reactions[:, node, 1]
            force = self._sum("R", N_("Reaction"), FORCE, state, parts)
            verdict.rate(timber.bearing(under.duration, force, length))
