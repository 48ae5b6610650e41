"""Every bar in every state, through the norm's own formulas, many at a time."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from norms.frames import READINGS
from norms.frames.actions import Pattern
from norms.frames.analysis import Analysis
from norms.frames.buckling import Buckling, record_bar
from norms.frames.design import BarTimber, Rating
from norms.frames.plan import Group
from norms.mechanics.axial import AxialAction, AxialState
from norms.mechanics.combinations import Combination, family
from norms.mechanics.stiffness import Floats, Indices
from norms.members.axial import Axial
from norms.members.rules import BEARING, SHEAR, SLENDERNESS, Rule
from norms.sheet.bulk import in_bulk
from norms.sheet.items import Check, NoteKind
from norms.sheet.recording import OutsideNorm, Term, note, record, total, unrecorded
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import FORCE, Measure

_FLATTER_THAN = 0.87  # the sine of 60°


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


def say_patterns(patterns: Sequence[Pattern]) -> None:
    for pattern in patterns:
        if pattern.words:
            placed = N_("{case} acts {where}.")
            note(NoteKind.REMARK, placed(case=pattern.case, where=pattern.words))


class Strength:
    """`worst` and `slenderness` hold what governs each bar."""

    def __init__(self, analysis: Analysis, buckling: Buckling) -> None:
        self.analysis, self.buckling, self.plan = analysis, buckling, analysis.plan
        self.sheet, self._states = analysis.design.sheet, analysis.states
        durations = defaultdict(list)
        for number, under in enumerate(self._states.combinations):
            durations[family(under.duration)].append(number)
        self._durations = [
            (self._states.combinations[states[0]], np.array(states))
            for states in durations.values()
        ]
        self.of_timber: dict[BarTimber, list[int]] = defaultdict(list)
        for number, timber in enumerate(analysis.timbers):
            self.of_timber[timber].append(number)
        found: dict[int, Worst] = {}
        with in_bulk():
            for timber, bars in self.of_timber.items():
                found |= zip(bars, self._rate(timber, bars), strict=True)
            self.slenderness = self._slenderness()
        self.worst = [found[bar] for bar in range(len(found))]

    def _rate(self, timber: BarTimber, bars: list[int]) -> Iterator[Worst]:
        analysis, members = self.analysis, self.buckling.members
        axial, moments = analysis.axial[:, :, bars], np.abs(analysis.forces.peak[:, bars])
        forces, pushed, bent = np.abs(axial), axial < 0, moments > 0
        alike: dict[Axial, list[int]] = defaultdict(list)
        for place, bar in enumerate(bars):
            alike[members[bar]].append(place)
        classes = [(member, np.array(places)) for member, places in alike.items()]
        everyone = [(members[bars[0]], np.arange(len(bars)))]

        ratings = timber.ratings()
        ratios = np.zeros((len(ratings) + 1, *axial.shape))
        for rating, found in zip(ratings, ratios, strict=False):
            applies = {"pushed": pushed, "pulled": ~pushed}.get(rating.when, forces >= 0)
            applies = applies & bent if rating.bent else applies
            for under, states in self._durations:
                needed = np.asarray(applies[:, states].any(axis=(0, 1)))
                for member, places in classes if rating.by_length else everyone:
                    if needed[places].any():
                        at = states[:, None], places
                        many = _Many(under, (), False, forces[:, *at], moments[at])
                        found[:, *at] = _or_infinite(rating.ratio, member, many)
            found[~applies] = -1
        shears = np.abs(analysis.forces.shear(self.plan.lengths)[:, :, bars])
        for under, states in self._durations:
            ratios[-1][:, states] = _or_infinite(timber.shear, under.duration, shears[:, states])

        flat = np.where(np.isnan(ratios), np.inf, ratios).reshape(-1, len(bars))
        kinds, ends, states = np.unravel_index(flat.argmax(axis=0), ratios.shape[:3])
        rules = [*((each.rule, each) for each in ratings), (SHEAR.of(timber.shear_clause), None)]
        listed = (each.tolist() for each in (flat.max(axis=0), kinds, states, ends))
        for ratio, kind, state, end in zip(*listed, strict=True):
            rule, chosen = rules[kind]
            yield Worst(ratio, rule, chosen, state, end)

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
        parts, sense = analysis.solution.forces, -1 if analysis.axial[end, state, bar] < 0 else 1
        axial = analysis.by_case(state, sense * parts.axial[end, :, bar])
        moments = analysis.by_case(state, parts.moment(analysis.forces.peak_at[state, bar])[:, bar])
        actions = [AxialAction(case, axial[case], moments[case]) for case in axial]
        return AxialState(self._states.combinations[state], actions)

    def _open(self, verdict: Check, state: int) -> Combination:
        under = self._states.combinations[state]
        verdict.combination = under.label
        say_patterns(self._states.patterns[state])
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
        for support, name in enumerate(plan.supported if length else ()):
            node = plan.node_number[name]
            bar = plan.resting_bar(node)
            if abs(plan.directions[bar, 1]) < _FLATTER_THAN and not plan.bars[bar].section.round:
                seats += [(support, node, bar, states) for _, states in self._durations]
        if len(seats) < len(plan.supports) * len(self._durations):
            note(NoteKind.UNCHECKED, N_("Bearing at the supports.") if not seats else _POSTS)
        if not seats or not length:
            return

        def worst_on(
            support: int, node: int, bar: int, states: Indices
        ) -> tuple[float, int, int, int]:
            state = int(states[analysis.reactions[states, support, 1].argmax()])
            force = float(analysis.reactions[state, support, 1])
            duration = self._states.combinations[state].duration
            return analysis.timbers[bar].bearing(duration, force, length), state, node, bar

        with unrecorded():
            _, state, node, bar = max(worst_on(*seat) for seat in seats)
        timber = analysis.timbers[bar]
        with BEARING.of(timber.bearing_clause).on(self.sheet) as verdict:
            record_bar(plan.bars[bar].name)
            under = self._open(verdict, state)
            parts = analysis.solution.reactions[:, node, 1]
            force = self._sum("R", N_("Reaction"), FORCE, state, parts)
            verdict.rate(timber.bearing(under.duration, force, length))


_POSTS = N_("Bearing under a post or a round bar.")
