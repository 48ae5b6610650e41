"""The lengths over which each bar buckles, and the stability of the frame as a whole."""

from collections.abc import Iterator
from contextlib import suppress
from math import pi, sqrt

import numpy as np

from norms.elements.frames import READINGS
from norms.elements.frames.analysis import Analysis
from norms.elements.frames.basis import k_of, length_factor
from norms.elements.frames.design import FrameDesign
from norms.elements.frames.geometry import CHORDS, UPRIGHT, WEBS, Group
from norms.elements.frames.triangulation import Triangulation
from norms.elements.members.checks.axial import Axial
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.mechanics.solvers.stiffness import Floats
from norms.sheet.bulk import in_bulk
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, PointKind
from norms.sheet.recording import OutsideNorm, look_up, note, open_point, record, unrecorded
from norms.sheet.text import N_, Words
from norms.sheet.units import FORCE, RATIO, SPAN, Force, Inertia, Ratio, Span, Stress

# A run sways if the frame is this near to buckling, or holds it as loosely as bending would.
_NOTICEABLE_INDEX, _LOOSELY_HELD = 0.1, 0.25
_MOVEMENTS_AT_ONCE = 200_000
_SHORTER = 0.9  # of the length that is worked out, which is itself up to 10 % long
_ANALYSIS = N_("From the analysis")
_OF_THE_OTHERS = N_("Half the mean of the bars that sway with it, as its own is less")
_SECOND_ORDER = N_(
    "Sway adds noticeably to the moments. That is counted in the compressed bars that sway, but "
    "not in the beams, joints and supports that hold them."
)
_SWAYING = N_("It sways, with neither end free to turn"), N_("It sways, with one end free to turn")
_TOO_SHORT = N_("A length factor that is given is lower than the frame's own sway calls for.")
_STABILITY = Rule(
    "global_stability",
    N_("Stability of the whole"),
    N_("Brace the frame in its plane, deepen it, or stiffen the bars that hold it upright."),
)


@formula("k", N_("Length factor with sway"), notes=(READINGS["sway"],))
def sway_factor(E: Stress, I_x: Inertia, theta: Ratio, N_max: Force, l: Span, k_0: Ratio) -> Ratio:
    return max(sqrt(12 * E * I_x * theta / N_max) / l, k_0)


@formula("k", N_("Length factor k"), notes=(READINGS["triangulated"],))
def chord_factor(l_t: Span, l: Span) -> Ratio:
    return l_t / l


@formula("eta", UTILISATION, notes=(READINGS["stability"], READINGS["sway"]))
def stability_ratio(n: Ratio, theta: Ratio) -> Ratio:
    return n * 12 / pi**2 * theta


class Buckling:
    """The sway index of a run bounds from above the inverse of the frame's critical load factor.

    That holds for bars that stay straight. One that bows needs up to 12/π² times as much.
    """

    def __init__(self, analysis: Analysis, design: FrameDesign) -> None:
        self.analysis, self.plan, self.design = analysis, analysis.plan, design
        runs = self.plan.runs
        self.run_of, self._shape = self.plan.run_of, Triangulation(self.plan)
        compression = analysis.compression.tolist()
        self._pushed = [max(compression[bar] for bar in run.bars) for run in runs]
        index, own, driving = self._indices()
        self.index = index.tolist()
        # Far from buckling, a run with next to no load would get a length that means nothing.
        least = np.where(index < _NOTICEABLE_INDEX, driving / 2, 0)
        self._buckles_under = np.maximum(self._pushed, least).tolist()
        stiffness = analysis.solution.bending_stiffness.tolist()
        self._sways = [
            run.loose_ends < 2
            and (
                theta > _NOTICEABLE_INDEX
                or 12 * stiffness[run.bars[0]] * turn > _LOOSELY_HELD * run.length
            )
            for run, theta, turn in zip(runs, self.index, own.tolist(), strict=True)
        ]
        with in_bulk():
            self.members = list(self._members())

    def _members(self) -> Iterator[Axial]:
        """Bars that are alike and cannot sway share one."""
        known: dict[object, Axial] = {}
        for number, bar in enumerate(self.plan.bars):
            of_bar = self.run_of[number]
            run, key = self.plan.runs[of_bar], object()
            if not (
                self._sways[of_bar]
                or self.plan.hangs_free(run)
                or self.design.covers_sway(bar.group)
            ):
                held = self._in_a_truss(of_bar, bar.group), self._chord_length(of_bar, bar.group)
                key = bar.group, bar.section, round(run.length, 4), held
            if key not in known:
                known[key] = self.member(number)
            yield known[key]

    def _in_a_truss(self, run: int, group: Group) -> bool:
        return group.role in (*CHORDS, *WEBS) and self._shape.is_triangulated(run)

    def _chord_length(self, run: int, group: Group) -> float | None:
        """Of a top chord that runs past a node which no triangle holds."""
        if group.role != "top_chord":
            return None
        length = self._shape.held_length(run)
        return round(length, 4) if length > self.plan.runs[run].length else None

    def _indices(self) -> tuple[Floats, Floats, Floats]:
        """Of each compressed run: its sway index, how far a unit couple on it turns it, and the
        mean compression of the runs that sway with it.
        """
        plan, system = self.plan, self.analysis.solution.system
        index, own, driving = np.zeros((3, len(plan.runs)))
        pushed = np.flatnonzero(self._pushed)
        runs = [plan.runs[number] for number in pushed]
        starts, ends = np.array([(run.start, run.end) for run in runs], np.intp).reshape(-1, 2).T
        lengths = np.array([run.length for run in runs])
        across = (
            (plan.points[ends] - plan.points[starts])[:, ::-1] * (-1, 1) / lengths[:, None] ** 2
        )
        couples = np.array(self._pushed)[pushed] * lengths
        at_once = max(_MOVEMENTS_AT_ONCE // max(len(plan.nodes), len(runs)), 1)
        for first in range(0, len(runs), at_once):
            some = np.arange(first, min(first + at_once, len(runs)))
            loads, rows = np.zeros((len(some), len(plan.nodes), 3)), some - first
            loads[rows, ends[some], :2], loads[rows, starts[some], :2] = across[some], -across[some]
            moved = system.displacements(loads.reshape(len(some), -1)).reshape(loads.shape)
            turns = ((moved[:, ends, :2] - moved[:, starts, :2]) * across).sum(axis=2)
            index[pushed[some]], own[pushed[some]] = np.abs(turns) @ couples, turns[rows, some]
            driving[pushed[some]] = index[pushed[some]] / (np.abs(turns) @ lengths + 1e-300)
        return index, own, driving

    def member(self, bar: int) -> Axial:
        """The bar as a column, with the steps that give its lengths."""
        run, group = self.plan.runs[self.run_of[bar]], self.plan.bars[bar].group
        section, share = self.analysis.timbers[bar].section, self.analysis.frame.net_share
        _length("l", N_("Length"), run.length, N_("Between the nodes that hold it"))
        free_end = self.plan.hangs_free(run)
        k = self._given(bar, group.k) if group.k else self._worked_out(bar)
        if group.unbraced_b is not None:
            across, reason = group.unbraced_b, N_("Given by the engineer")
        elif free_end:
            across, reason = self.design.free_end_factor * run.length, N_("With a free end")
        else:
            across, reason = run.length, N_("Between the nodes that hold it")
        _length("l_ef_b", N_("Buckling length along b"), across, reason)
        net = None
        if share < 1:
            with unrecorded():
                net = share * section.area()
        # Twins differ by binary noise, and are rated together once it is gone.
        return Axial(section, True, round(run.length, 4), round(k, 8), round(across, 4), net)

    def _least(self, bar: int) -> Lookup | None:
        """The norm's table, for a piece with a free end or a post that sways."""
        number, design = self.run_of[bar], self.design
        run, clause = self.plan.runs[number], design.length_clause
        if self.plan.hangs_free(run):
            return k_of(design.free_end_factor, clause, N_("With a free end"))
        if not self._sways[number] or abs(self.plan.directions[bar, 1]) <= UPRIGHT:
            return None
        if design.covers_sway(self.plan.bars[bar].group) or self._chord_length(
            number, self.plan.bars[bar].group
        ):
            return None
        return k_of(design.sway_factors[run.loose_ends], clause, _SWAYING[run.loose_ends])

    def _given(self, bar: int, k: float) -> float:
        """The engineer's, but not below what the norm allows any such bar."""
        run, group = self.run_of[bar], self.plan.bars[bar].group
        least = self._least(bar) or self.design.least_factor(
            self.plan.runs[run], self._in_a_truss(run, group)
        )
        if k < least.value:
            return look_up(least)
        return length_factor(k, "", N_("Given by the engineer"))

    def _worked_out(self, bar: int) -> float:
        number, group = self.run_of[bar], self.plan.bars[bar].group
        run = self.plan.runs[number]
        if least := self._least(bar):
            k = look_up(least)
        elif length := self._chord_length(number, group):
            _length("l_t", N_("Length of the chord"), length, N_("Between triangulated nodes"))
            k = chord_factor(length, run.length)
        else:
            k = self.design.length_factor(
                run, group, self.analysis, self._in_a_truss(number, group)
            )
        if not self._sways[number] or self.design.covers_sway(group):
            return k
        timber, force = self.analysis.timbers[bar], self._buckles_under[number]
        row = _ANALYSIS if force == self._pushed[number] else _OF_THE_OTHERS
        look_up(Lookup("N_max", N_("Largest compression"), force, FORCE, "", row))
        with_sway = sway_factor.named("k", k_0="k")
        index = _index(self.index[number])
        return with_sway(timber.modulus(), timber.section.inertia(), index, force, run.length, k)

    def _judge_given(self, group: Group, k: float, pushed: list[int]) -> None:
        given = N_("The length factor of “{group}”, k = {k}, is the engineer's.")
        note(NoteKind.OVERRIDE, given(group=group.title, k=k))
        if any(self.members[bar].k > k + 1e-8 for bar in pushed):
            raised = N_("“{group}”: the norm allows no k as low as {k} here, so its least is used.")
            note(NoteKind.WARNING, raised(group=group.title, k=k), self.design.length_clause)
        for bar in pushed:
            number = self.run_of[bar]
            if self._sways[number] or self._chord_length(number, group):
                with unrecorded(), suppress(OutsideNorm):
                    if self.members[bar].k < _SHORTER * self._worked_out(bar):
                        break
        else:
            return
        open_point(PointKind.UNCHECKED, _TOO_SHORT, field="groups")

    def check(self) -> None:
        for group, bars in self.plan.groups.items():
            if group.k:
                self._judge_given(group, group.k, [b for b in bars if self.analysis.compression[b]])
        worst = int(np.argmax(self.index))
        if self.index[worst] < _NOTICEABLE_INDEX and not any(self._sways):
            return
        if self.index[worst] >= _NOTICEABLE_INDEX:
            open_point(PointKind.UNCHECKED, _SECOND_ORDER, field="section")
        with _STABILITY.on(self.design.sheet) as verdict:
            bar = self.plan.runs[worst].bars[0]
            record_bar(self.plan.bars[bar].name)
            durations = list({under.duration for under in self.analysis.states.combinations})
            with unrecorded():
                timbers = dict.fromkeys(self.analysis.timbers)
                timber = max(timbers, key=lambda timber: timber.buckling_margin(durations))
            margin = timber.buckling_margin(durations)
            verdict.rate(stability_ratio(margin, _index(self.index[worst])))


def record_bar(name: str) -> None:
    note(NoteKind.REMARK, N_("Bar {name} governs.")(name=name))


def _length(symbol: str, title: Words, value: float, reason: Words) -> None:
    record(Lookup(symbol, title, value, SPAN, "", reason))


def _index(value: float) -> float:
    return look_up(Lookup("theta", N_("Sway index"), value, RATIO, "", _ANALYSIS))
