"""A frame with its timber and its loads, solved for every state."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import compress

import numpy as np

from norms.elements.frames.actions import Actions, States, batches
from norms.elements.frames.basis import BarTimber, FrameBasis
from norms.elements.frames.forces import Forces, Solution
from norms.elements.frames.geometry import size_of
from norms.elements.frames.loading import DIRECTIONS, MOST_ROWS, Site
from norms.elements.frames.mechanisms import require_narrow
from norms.elements.frames.roof import cover_roof, state_facts
from norms.elements.members.checks.loading import Cases
from norms.loads.combinations import CASES, family
from norms.loads.weather import WeatherSettings
from norms.mechanics.sections import Section, own_weight
from norms.mechanics.solvers.stiffness import Floats
from norms.sheet.items import NoteKind, Table
from norms.sheet.recording import note, part, record, unrecorded, with_steps
from norms.sheet.text import N_, joined
from norms.sheet.units import LINE_LOAD, Amount

_NOISE = 1e-9  # of the largest force


class Analysis:
    """`timbers` has one for each bar. Forces in every state are found a few bars at a time."""

    def __init__(self, design: FrameBasis, settings: WeatherSettings) -> None:
        self.design, self.frame, self.plan = design, design.frame, design.plan
        require_narrow(self.plan)
        self.of_section: dict[Section, list[int]] = {}
        for number, bar in enumerate(self.plan.bars):
            self.of_section.setdefault(bar.section, []).append(number)
        timbers = {section: design.timber(section) for section in self.of_section}
        self.timbers: Sequence[BarTimber] = [timbers[bar.section] for bar in self.plan.bars]
        with part(design.sheet, "loads", N_("Loads")):
            self.site = self._load(settings)
            self.actions = Actions(self.plan, self.site.sorts)
            acting = self.actions.acting
            if not acting:
                note(NoteKind.WARNING, N_("Every load is zero."))
            self.cases = Cases(frozenset(a.case for a in acting), any(a.long_term for a in acting))
            combinations = design.combinations(self.cases)
        design.sheet.combinations = tuple((each.label, each.clause) for each in combinations)

        axial, bending = np.zeros((2, len(self.plan.bars)))
        with unrecorded():
            for section, bars in self.of_section.items():
                modulus, size = timbers[section].modulus(), timbers[section].section
                axial[bars], bending[bars] = modulus * size.area(), modulus * size.inertia()
        self.solution = Solution(self.plan, self.actions, axial, bending)
        if self.actions.has_bays:
            self.actions.add_worst_patterns(self.solution.forces.influences())
        # The states of one duration are rated together.
        durations = list(dict.fromkeys(family(under.duration) for under in combinations))
        combinations = sorted(combinations, key=lambda c: durations.index(family(c.duration)))
        self.states: States = self.actions.states(combinations)
        self._factors = self.actions.factors(combinations)
        self._noise = _NOISE * float(np.abs(self.solution.forces.middle).max())

    def _load(self, settings: WeatherSettings) -> Site:
        site = self.frame.site(settings)
        for load in self.frame.loads:
            load.act(site)
        if not self.frame.loads:
            note(NoteKind.WARNING, N_("This member carries nothing but its own weight."))
        cover_roof(site, self.frame.loads, self.frame.no_snow)
        state_facts(self.design.sheet, site, self.frame.bracing_field)
        if self.frame.self_weight:
            unit_weight = self.timbers[0].unit_weight()
            for section, bars in self.of_section.items():
                weight = own_weight.named("w_D_i")(
                    unit_weight, self.timbers[bars[0]].section.area()
                )
                site.on_bars("D", bars, weight, "vertical")
                place = joined(" ", N_("Bars"), size_of(section))
                how = DIRECTIONS["vertical"], Amount(weight, LINE_LOAD)
                site.list_load("D", N_("Own weight"), place, *how)
        if lifting := site.lifting & {"D", "L", "Lr", "S"}:
            relief = N_("A load of case {cases} acts upward. Check its sign.")
            note(NoteKind.WARNING, relief(cases=tuple(sorted(lifting))))
        if with_steps.get():
            listed = sorted(site.rows, key=lambda row: CASES.index(str(row[0])))
            rows = tuple(
                (case, joined(" · ", name, place), *how) for case, name, place, *how in listed
            )
            headings = (N_("Case"), N_("Description"), N_("Direction"), N_("Load"))
            record(Table(N_("Service loads on the frame"), headings, rows))
            if len(rows) == MOST_ROWS:
                cut = N_("The table lists its first {count} loads. The others act too.")
                note(NoteKind.REMARK, cut(count=MOST_ROWS))
        return site

    def forces(self, bars: list[int], states: slice = slice(None)) -> Forces:
        """With a row for each state."""
        return self.solution.forces.of_bars(bars).combined(self.states.factors[states])

    def may_tip(self, bars: list[int]) -> Iterator[int]:
        """Those in which a moment compresses an edge, which enough tension prevents."""
        for some in self.states.batches(bars):
            forces, sections = self.forces(some), [self.timbers[bar].section for bar in some]
            with unrecorded():
                cores = {each: each.modulus() / each.area() for each in set(sections)}
            relief = np.maximum(forces.axial.min(axis=0), 0) * [cores[each] for each in sections]
            yield from compress(some, (np.abs(forces.peak) > relief).any(axis=0))

    def axial(self, forces: Forces) -> Floats:
        """[end, state, bar], with what loads cancel out as exactly zero."""
        return np.where(np.abs(forces.axial) <= self._noise, 0.0, forces.axial)

    @cached_property
    def _axial_bounds(self) -> Floats:
        """[tension and compression, bar]"""
        found = np.zeros((2, len(self.plan.bars)))
        for bars in batches(range(len(self.plan.bars)), len(self._factors)):
            at_ends = np.hstack(list(self.solution.forces.of_bars(bars).axial))
            high, low = self.actions.bounds(self._factors, at_ends)
            found[:, bars] = [each.reshape(-1, len(bars)).max(axis=0) for each in (high, -low)]
        return np.where(found <= self._noise, 0.0, found)

    @cached_property
    def tension(self) -> Floats:
        """The largest of each bar."""
        return np.asarray(self._axial_bounds[0])

    @cached_property
    def compression(self) -> Floats:
        return np.asarray(self._axial_bounds[1])

    def reactions(self, support: int) -> Floats:
        """[state, x y moment] of a support, counted from the left."""
        node = self.plan.node_number[self.plan.supported[support]]
        return self.states.factors @ self.solution.reactions[:, node]

    @cached_property
    def reaction_bounds(self) -> Floats:
        """[greatest and least, support, x y moment]"""
        each = map(self.reactions, range(len(self.plan.supports)))
        return np.array([(own.max(axis=0), own.min(axis=0)) for own in each]).swapaxes(0, 1)

    def by_case(self, state: int, of_parts: Floats) -> dict[str, float]:
        """What each case brings to a state, before its factor."""
        values = of_parts.tolist()
        return {
            pattern.case: sum(values[number] for number in pattern.parts)
            for pattern in self.states.patterns[state]
        }
