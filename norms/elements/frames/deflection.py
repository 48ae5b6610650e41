"""How far a frame moves, with the slip of its joints, against the norm's limits."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from itertools import compress
from math import comb

import numpy as np

from norms.elements.frames import READINGS
from norms.elements.frames.actions import States, batches, note_patterns
from norms.elements.frames.analysis import Analysis
from norms.elements.frames.basis import Limit
from norms.elements.frames.forces import Solution
from norms.elements.frames.geometry import CHORDS, UPRIGHT, WEBS, size_of
from norms.elements.frames.supports import Support
from norms.elements.members.checks.rules import Rule, deflection_ratio, span_over
from norms.loads.combinations import LONG_TERM, Combination, combination, expanded, families
from norms.mechanics.solvers import polynomials
from norms.mechanics.solvers.stiffness import Floats, Indices
from norms.sheet.bulk import in_bulk
from norms.sheet.items import Lookup, NoteKind, PointKind, Table
from norms.sheet.recording import Term, look_up, note, open_point, part, record, total, unrecorded
from norms.sheet.text import N_, Words
from norms.sheet.units import AREA, INERTIA, SIZE, SPAN, STRESS, Amount

# A quartic lies between the least and the greatest of its Bernstein coefficients.
_BERNSTEIN = np.array([[comb(i, j) / comb(4, j) for j in range(5)] for i in range(5)])
_AT_ENDS_AND_MIDDLE = np.vander((0, 0.5, 1), 5, increasing=True)
_FEW = 8  # combinations, which are searched whole
_SHEAR_SHAPE = 1.2  # of a rectangle
_SLIGHT_SWAY = 1 / 1000  # of a post's height
_NO_SLIP = N_("What the slip of the joints adds to the deflection.")
_WITH_SHEAR = N_("The deflections include that of shear, on an area of A/1.2.")
_STIFFER = N_("Deepen the frame or the bar that bends, or bring the frames closer.")
_DRIFT = Rule("drift", N_("Sway under wind"), N_("Brace the frame, or deepen its posts and beams."))


class Movements:
    """Each bar has two curves: its fall, and its bowing from its own chord."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis, self.plan, self.sheet = analysis, analysis.plan, analysis.design.sheet
        self.actions, self.cases = analysis.actions, analysis.cases
        self.solution = self._with_slip()
        self._bars = range(len(self.plan.bars))
        self._known: tuple[list[int], Floats] = [], np.zeros(0)
        self.shown: tuple[str, Floats] | None = None  # a combination, and its factors by part

    def _with_slip(self) -> Solution:
        analysis, rigid, plan = self.analysis, self.analysis.solution, self.plan
        with part(self.sheet, "analysis", N_("Analysis")):
            note(NoteKind.REMARK, _METHOD)
            analysis.timbers[0].stiffness()
            _list_stiffnesses(analysis)
            forces = np.maximum(analysis.compression, analysis.tension)
            stiffness, shear = analysis.design.joint_stiffness(forces), self._shear_softness()
        # A bar that runs on past a node, or ends free, has no joint there.
        tips = np.array([plan.is_free_end(node) for node in range(len(plan.nodes))])
        joints, axial = (plan.hinged & ~tips[plan.ends]).sum(axis=1), rigid.axial_stiffness
        if stiffness is not None and joints.any():
            axial = 1 / (1 / axial + joints / (stiffness * plan.lengths))
        elif plan.is_truss or (len(plan.runs) > 1 and forces[plan.hinged.all(axis=1)].any()):
            clause = analysis.design.slip_clause
            open_point(PointKind.UNCHECKED, _NO_SLIP, clause, field="joint_slip")
        else:
            note(NoteKind.UNCHECKED, _NO_SLIP)
        if axial is rigid.axial_stiffness and shear is None:
            return rigid
        return Solution(plan, self.actions, axial, rigid.bending_stiffness, shear)

    def _shear_softness(self) -> Floats | None:
        """Of each bar, where the norm counts the shear of a beam as long as its run."""
        plan, softness = self.plan, np.zeros(len(self.plan.bars))
        lengths = np.array([plan.runs[plan.run_of[bar]].length for bar in range(len(plan.bars))])
        for bars in self.analysis.of_section.values():
            timber = self.analysis.timbers[bars[0]]
            with unrecorded():
                (_, modulus, stocky_below), area = timber.stiffness(), timber.section.area()
            if modulus:
                is_stocky = lengths[bars] < stocky_below * timber.section.h
                softness[bars] = is_stocky * _SHEAR_SHAPE / (modulus * area)
        if not softness.any():
            return None
        note(NoteKind.REMARK, _WITH_SHEAR)
        return softness

    def _curves(self, bars: list[int]) -> Floats:
        """[power, part, each bar's fall and then each bar's bowing]

        An overhang falls from its root: the nearest node over the support that it passes.
        """
        if bars != self._known[0]:
            plan, falls = self.plan, -self.solution.path(1, bars)
            middles = plan.middles[bars]
            for side, line in ((-1, plan.support_lines[0]), (1, plan.support_lines[-1])):
                if len(beyond := np.flatnonzero(side * (middles[:, 0] - line) > 0)):
                    over = np.flatnonzero(np.abs(plan.points[:, 0] - line) < 1)
                    roots = over[np.abs(middles[beyond, 1:] - plan.points[over, 1]).argmin(axis=1)]
                    falls[0][:, beyond] += self.solution.movements[:, roots, 1]
            self._known = bars, np.concatenate((falls, self.solution.bowing(bars)), axis=2)
        return self._known[1]

    @cached_property
    def _reach(self) -> tuple[Floats, Floats]:
        """Of each curve: the length that its limit comes from, and 1 if it may not rise either."""
        plan, lines = self.plan, np.array(self.plan.support_lines)
        x, (left, right) = plan.middles[:, 0], (plan.points[:, 0].min(), plan.points[:, 0].max())
        lengths = np.concatenate(([lines[0] - left], np.diff(lines), [right - lines[-1]]))
        zone = np.where(x == lines[0], min(1, len(lines) - 1), np.searchsorted(lines, x))
        inside = (zone > 0) & (zone < len(lines))
        # A post beside a support overhangs by nothing: only its own length can measure its fall.
        reach = np.where(
            inside,
            lengths[zone],
            np.maximum(lengths[zone], plan.lengths * (np.abs(plan.directions[:, 1]) > UPRIGHT)),
        )
        return np.concatenate((reach, plan.lengths)), np.concatenate((inside, 1 + 0 * reach))

    def total_load(self, under: Combination) -> float:
        acts = [bool(under.factor(each.case, each.long_term)) for each in self.actions.parts]
        return float(self.actions.sizes @ acts)

    def largest(self, under: Combination) -> float:
        """The fall of any node or mid-bar, with every case applied whole."""
        factors = [under.factor(each.case, each.long_term) for each in self.actions.parts]
        return max(
            float(
                np.abs(_AT_ENDS_AND_MIDDLE @ (factors @ self._curves(bars))[:, : len(bars)]).max()
            )
            for bars in batches(self._bars, len(factors))
        )

    def _contending(
        self, combinations: Sequence[Combination], grown: Mapping[str, float], allowed: Floats
    ) -> Sequence[Combination]:
        """Those that may deflect some curve as much as another certainly does."""
        if len(combinations) <= _FEW:
            return combinations
        growth = np.array([[grown[under.label]] for under in combinations])
        factors = self.actions.factors(combinations) * growth
        reached, bound = np.zeros((2, len(combinations)))
        for bars in batches(self._bars, 4 * max(factors.shape)):
            numbers = self._numbers(bars)
            shapes = self._curves(bars) / allowed[numbers]
            for weights, most in ((_AT_ENDS_AND_MIDDLE, reached), (_BERNSTEIN, bound)):
                effects = np.hstack(list(np.tensordot(weights, shapes, 1)))
                high, low = self.actions.bounds(factors, effects)
                both_ways = np.tile(self._reach[1][numbers], len(weights))
                np.maximum(most, np.maximum(high, -low * both_ways).max(axis=1), out=most)
        kept = bound > reached.max()
        kept[reached.argmax()] = True
        return list(compress(combinations, kept))

    def _numbers(self, bars: list[int]) -> Indices:
        """Of their curves, among all the falls and then all the bowings."""
        return np.array([*bars, *(bar + len(self._bars) for bar in bars)])

    def _worst(self, states: States, growth: Floats, allowed: Floats) -> tuple[int, int, float]:
        """The state, the curve and the place on it where the deflection is nearest its limit."""
        factors, found = states.factors * growth[:, None], []
        for bars in states.batches(self._bars):
            numbers = self._numbers(bars)
            shapes, both_ways = self._curves(bars) / allowed[numbers], self._reach[1][numbers]

            def counted(
                weights: Floats, shapes: Floats = shapes, both: Floats = both_ways
            ) -> Floats:
                values = factors @ np.tensordot(weights, shapes, 1)
                return np.asarray(np.maximum(values.max(axis=0), -values.min(axis=0) * both))

            # Only a curve whose bound passes the most that any reaches need be searched.
            reached = counted(_AT_ENDS_AND_MIDDLE)
            contending = counted(_BERNSTEIN) > reached.max()
            contending.flat[reached.argmax()] = True
            state, curve = np.nonzero(contending)
            kept = np.ascontiguousarray(
                np.einsum("cp,npc->nc", factors[state], shapes[:, :, curve])
            )
            places = polynomials.candidates(kept)
            values = polynomials.evaluate(kept, places)
            values = np.maximum(values, -values * both_ways[curve])
            place, which = np.unravel_index(values.argmax(), values.shape)
            worst = int(state[which]), int(numbers[curve[which]]), float(places[place, which])
            found.append((float(values[place, which]), worst))
        return max(found, key=lambda each: each[0])[1]

    def check(self, limit: Limit) -> None:
        reach = self._reach[0]
        with in_bulk():
            grown = {c.label: limit.creep(c, 1.0) if limit.creep else 1 for c in limit.combinations}
            limits = np.asarray(limit.allowed(reach))  # type: ignore[arg-type]
        states = self.actions.states(self._contending(limit.combinations, grown, limits))
        growth = np.array([grown[under.label] for under in states.combinations])
        state, curve, t = self._worst(states, growth, limits)
        under, bar = states.combinations[state], self.plan.bars[curve % len(self.plan.bars)]
        if limit.rule.key == "deflection_total":
            self.shown = under.label, states.factors[state] * growth[state]
        with limit.rule._replace(advice=_STIFFER).on(self.sheet) as verdict:
            verdict.combination = under.label
            bows = curve >= len(self.plan.bars)
            what = (
                N_("Bending of bar {name} between its nodes") if bows else N_("Fall of bar {name}")
            )
            of_parts = t ** np.arange(5) @ self._curves([curve % len(self._bars)])[:, :, int(bows)]
            deflection = self._sum(what(name=bar.name), states, state, of_parts)
            deflection = limit.creep(under, deflection) if limit.creep else deflection
            row = N_("The bar's") if bows else N_("The span's, or the overhang's")
            allowed = limit.allowed(
                look_up(Lookup("L", N_("Length"), float(reach[curve]), SPAN, "", row))
            )
            for reading in (READINGS["deflection"], *limit.notes):
                record(reading)
            verdict.rate(deflection_ratio(deflection, allowed))

    def _sum(self, title: Words, states: States, state: int, of_parts: Floats) -> float:
        under, values = states.combinations[state], of_parts.tolist()
        note_patterns(states.patterns[state])
        sums: dict[tuple[str, float], float] = {}
        for pattern in states.patterns[state]:
            for number in pattern.parts:
                each = self.actions.parts[number]
                name = LONG_TERM if each.long_term and LONG_TERM in under.factors else each.case
                key = name, under.factor(each.case, each.long_term)
                sums[key] = sums.get(key, 0.0) + values[number]
        terms = [Term(factor, f"delta_{name}", value) for (name, factor), value in sums.items()]
        return total("delta", title, SIZE, terms, under.clause)

    def check_drift(self) -> None:
        plan, design = self.plan, self.analysis.design
        posts = [run for run in plan.runs if abs(plan.directions[run.bars[0], 1]) > UPRIGHT]
        given, own = self.analysis.frame.drift_limit, design.drift or (0.0, "")
        if not posts or (plan.is_truss and not given and not self._stands_on_posts()):
            return
        acting, n = families(self.cases.names), max(given or 0.0, own[0])
        starts, ends = np.array([(run.start, run.end) for run in posts]).T
        heights = np.abs(plan.points[ends, 1] - plan.points[starts, 1])
        of_parts = self.solution.movements[:, ends, 0] - self.solution.movements[:, starts, 0]

        def leaning(name: str) -> tuple[States, Floats]:
            alone = [combination(each, own[1]) for each in expanded({name: 1.0}, self.cases.names)]
            states = self.actions.states(alone)
            return states, np.abs(states.factors @ of_parts) / heights

        if "E" in acting:
            _leave_sway(N_("Sway under earthquake."), leaning("E")[1].max(), "loads")
        if "W" not in acting:
            return
        states, leans = leaning("W")
        if not n:
            _leave_sway(
                N_("Sway under wind: give a limit to check it."), leans.max(), "drift_limit"
            )
            return
        state, post = map(int, np.unravel_index(leans.argmax(), leans.shape))
        with _DRIFT.of(own[1]).on(self.sheet) as verdict:
            verdict.combination = states.combinations[state].label
            title = N_("Sway of bar {name}")(name=plan.bars[posts[post].bars[0]].name)
            sway = self._sum(title, states, state, of_parts[:, post])
            allowed = span_over.named("delta_adm", L="H")(float(heights[post]), n)
            verdict.rate(deflection_ratio(sway, allowed))

    def _stands_on_posts(self) -> bool:
        """Whether anything steep in a truss is more than one of its own web bars or chords."""
        return any(
            group.role not in (*CHORDS, *WEBS)
            and (np.abs(self.plan.directions[bars, 1]) > UPRIGHT).any()
            for group, bars in self.plan.groups.items()
        )

    def note_spread(self) -> None:
        """A roller that moves far pushes its wall over."""
        rollers = [
            self.plan.node_number[n]
            for n, s in self.plan.supports.items()
            if s == Support("roller")
        ]
        if self.shown and rollers:
            spread = float(np.abs(self.shown[1] @ self.solution.movements[:, rollers, 0]).max())
            if spread >= 1:
                slides = N_("A roller must be free to slide {length} ({combination}).")
                note(
                    NoteKind.REQUIREMENT,
                    slides(length=Amount(round(spread), SIZE), combination=self.shown[0]),
                )


def _leave_sway(text: Words, lean: float, field: str) -> None:
    if lean > _SLIGHT_SWAY:
        open_point(PointKind.UNCHECKED, text, field=field)
    else:
        note(NoteKind.UNCHECKED, text)


_METHOD = N_(
    "The frame is linear and elastic, on rigid supports. Shear changes no force. Live load is "
    "placed whole, on each side of the ridge, on alternate spans and on each pair of spans. "
    "A floor's is also placed on the bars where it adds to each force."
)


def _list_stiffnesses(analysis: Analysis) -> None:
    rows = []
    with unrecorded():
        for bars in analysis.of_section.values():
            timber = analysis.timbers[bars[0]]
            size, modulus = timber.section, Amount(timber.modulus(), STRESS)
            properties = Amount(size.area(), AREA), Amount(size.inertia(), INERTIA)
            rows.append((len(bars), size_of(size), modulus, *properties))
    record(Table(N_("Stiffness of the bars"), ("n", N_("Section"), "E", "A", "I"), tuple(rows)))


def check_deflections(
    analysis: Analysis, limits: Callable[[Movements], Sequence[Limit]]
) -> Movements:
    movements = Movements(analysis)
    for limit in limits(movements):
        movements.check(limit)
    movements.check_drift()
    movements.note_spread()
    return movements
