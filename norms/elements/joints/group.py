"""The course of a fastener group's check: spacing, each fastener in shear, and withdrawal."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from contextlib import suppress
from math import inf
from typing import Any, NamedTuple

import numpy as np

from norms.elements.joints import mismatches, spacing
from norms.elements.joints.figures import Fastener, JointFigure
from norms.elements.joints.governing import Score, Worst, in_shear, worst_fastener
from norms.elements.joints.grid import (
    RIGHT_ANGLE,
    Point,
    angle_to_grain,
    angles_to_grain,
    equal_share,
)
from norms.elements.joints.inputs import GroupInputs
from norms.elements.joints.plates import check_plates
from norms.elements.joints.spacing import Arrangement, Bearing, Minima, arrange, judge_spacing
from norms.elements.joints.states import JointState, States
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.loads.combinations import Combination
from norms.mechanics.solvers.stiffness import Flags, Floats, Indices
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, Item, Lookup, NoteKind, Sheet, Table
from norms.sheet.recording import (
    OutsideNorm,
    look_up,
    note,
    record,
    searching,
    severest,
    with_steps,
    writing_to,
)
from norms.sheet.text import N_, Words
from norms.sheet.units import ANGLE, FORCE, RATIO, SIZE, Amount, Force, Ratio

_MORE = N_("Use more fasteners or larger ones, or thicker pieces.")
SHEAR = Rule("shear", N_("Fasteners in shear"), _MORE)
SPACING = Rule(
    "spacing",
    N_("Spacings and distances"),
    N_("Spread the fasteners, use fewer rows or thinner fasteners, or widen the piece."),
)
PENETRATION = Rule(
    "penetration", N_("Thickness and penetration"), N_("Change the fastener, or the piece.")
)
WITHDRAWAL = Rule("withdrawal", N_("Withdrawal"), N_("Use more fasteners, or longer ones."))
WASHER = Rule("washer", N_("Bearing under the washers"), N_("Use larger washers, or more bolts."))
COMBINED = Rule("combined", N_("Shear with withdrawal"), _MORE)


@formula("eta", UTILISATION)
def fastener_ratio(F: Force, R: Force) -> Ratio:
    return F / R


@formula("eta", UTILISATION)
def linear_interaction(eta_v: Ratio, eta_t: Ratio) -> Ratio:
    return eta_v + eta_t


class Loaded(NamedTuple):
    """One fastener in one combination. `angles` are between its force and each piece's grain.

    `skewed` says that the combination also acts across the rows, so that they are not the only
    lines along a force.
    """

    angles: tuple[float, ...]
    duration: str
    skewed: bool


class GroupChecks(ABC):
    """A norm gives the least distances and one fastener's capacity. Both write their steps."""

    shear_clause: str
    spacing_clause: str
    capacity_symbol = "R"
    takes_angles = True  # whether a capacity follows the direction of the force
    is_factored = False  # whether its combinations give design forces
    few = 30  # capacities that are sooner worked out than estimated
    arrangement: Arrangement

    def __init__(self, joint: GroupInputs, fastener: Fastener) -> None:
        self.joint, self.fastener, self.pieces = joint, fastener, joint.pieces
        self._capacities: dict[Loaded, float] = {}
        self.grains = sorted({piece.angle for piece in self.pieces})

    @abstractmethod
    def minima(self, index: int, bearing: Bearing) -> Minima:
        """In a timber piece. It always answers, as the drawing needs it."""

    @abstractmethod
    def capacity(self, loaded: Loaded) -> float:
        """Of all its shear planes, with any loss for standing in a row."""

    def _with_washers(self, index: int, bearing: Bearing) -> Minima:
        """Whatever the norm allows, washers must not overlap, nor overhang their piece."""
        minima, size = self.minima(index, bearing), self.fastener.washer
        if index not in (0, len(self.pieces) - 1):
            return minima
        least = size, size, size / 2, size / 2, size / 2
        if all(norm >= washer for norm, washer in zip(minima, least, strict=False)):
            return minima
        title, row = (
            N_("Spacing that the washers need"),
            N_("Their size, and half of it to an edge"),
        )
        look_up(Lookup("S_a", title, size, SIZE, "", row))
        along, across, end, loaded, unloaded = map(max, minima, least)
        for symbol, name, own in (
            ("a_1", spacing.ALONG, minima.along),
            ("a_2", spacing.ACROSS, minima.across),
        ):
            if own < size:
                look_up(Lookup(symbol, name, size, SIZE, "", title))
        most = max(minima.most_along, along), max(minima.most_across, across)
        return Minima(along, across, end, loaded, unloaded, *most)

    def is_skewed(self, state: JointState) -> bool:
        return not self.arrangement.straight and bool(state.forces.axial or state.forces.moment)

    def _skewed(self, states: States) -> Flags:
        turning: Flags = np.logical_or(states.axial, states.moment)
        return turning & (not self.arrangement.straight)

    def loaded(self, state: JointState, force: Point) -> Loaded:
        # Rounded, so that fasteners whose forces are parallel share one capacity.
        angles = (
            min(round(angle_to_grain(force, piece.angle), 9), RIGHT_ANGLE) for piece in self.pieces
        )
        taken = tuple(angles) if self.takes_angles else ()
        return Loaded(taken, state.combination.duration, self.is_skewed(state))

    def angles_of(self, x: Floats, y: Floats) -> list[Floats]:
        """[piece, force], as in `loaded`."""
        by_grain = {
            grain: np.minimum(angles_to_grain(x, y, grain).round(9), RIGHT_ANGLE)
            for grain in self.grains
        }
        return [by_grain[piece.angle] for piece in self.pieces]

    def capacities(self, state: JointState, x: Floats, y: Floats) -> Floats:
        """Of fasteners with these forces. Nothing is being written."""
        duration, skewed = state.combination.duration, self.is_skewed(state)
        if not self.takes_angles:
            return np.full(len(x), self._known_capacity(Loaded((), duration, skewed)))
        each = zip(*(angles.tolist() for angles in self.angles_of(x, y)), strict=True)
        return np.array([self._known_capacity(Loaded(at, duration, skewed)) for at in each])

    def _known_capacity(self, loaded: Loaded) -> float:
        if loaded not in self._capacities:
            self._capacities[loaded] = self.capacity(loaded)
        return self._capacities[loaded]

    def check(self, sheet: Sheet, states: States) -> Worst:
        """Shear and spacing, with the drawing."""
        joint, steps = self.joint, list[Item]()
        with writing_to(steps):
            self.arrangement = arrange(joint, states, self._with_washers)
        sheet.section = self.fastener.counted(joint.count)
        worst = Worst(0.0, states[(states.forces**2).sum(axis=1).argmax()], 0)
        if states.lateral or not states.pulled:
            with SHEAR.of(self.shear_clause).on(sheet) as verdict:
                worst = self._worst(states.lateral or states)
                verdict.combination = worst.state.combination.label
                verdict.rate(self._shear(worst, "eta"))
                self._write_each(sheet, worst.state)
        with SPACING.of(self.spacing_clause).on(sheet) as verdict:
            verdict.items += steps
            judge_spacing(verdict, self.arrangement)
        widths = {index: each.width for index, each in self.arrangement.margins.items()}
        mismatches.compare_group(joint.loads, self.pieces, widths)
        plates = self.pieces, self.fastener, self.arrangement.grid
        with suppress(OutsideNorm):  # a group that cannot take its moment has failed already
            check_plates(sheet, *plates, states, self.is_factored, vars(joint.fastener).get("fu"))
        self._hand_over(sheet, worst)
        return worst

    def _worst(self, states: States, score: Score = in_shear) -> Worst:
        grid, skewed = self.arrangement.grid, self._skewed(states)
        return worst_fastener(grid, states, skewed, self.grains, self.capacities, self.few, score)

    def _shear(self, worst: Worst, symbol: str) -> float:
        grid, state = self.arrangement.grid, worst.state
        loaded = self.loaded(state, grid.forces(state.forces)[worst.place])
        force = grid.written_force(state, worst.place)
        ratio = fastener_ratio.named(symbol, R=self.capacity_symbol)
        return ratio(force, self.capacity(loaded))

    def written_angle(self, loaded: Loaded, index: int, symbol: str) -> float:
        if not with_steps.get():
            return loaded.angles[index]
        title, where = N_("Angle of the force to the grain"), N_("Piece {number}")
        return look_up(
            Lookup(symbol, title, loaded.angles[index], ANGLE, "", where(number=index + 1))
        )

    def _write_each(self, sheet: Sheet, state: JointState) -> None:
        grid = self.arrangement.grid
        x, y = grid.forces_in(np.array([state.forces]))
        with searching():
            capacities = np.broadcast_to(self.capacities(state, x[0], y[0]), grid.count).tolist()
        forces = np.broadcast_to(np.hypot(x[0], y[0]), grid.count).tolist()
        each = list(zip(grid.points, forces, capacities, strict=True))
        sheet.results["fasteners"] = [
            {"x": at[0], "y": at[1], "force": force, "capacity": capacity}
            for at, force, capacity in each
        ]
        if not state.forces.moment or not with_steps.get():
            return
        grains = {self.pieces[i].angle: i for i in reversed(self.arrangement.margins)}
        by_grain = [angles_to_grain(x[0], y[0], grain).tolist() for grain in grains]
        rows = tuple(
            (
                index + 1,
                Amount(at[0], SIZE),
                Amount(at[1], SIZE),
                Amount(force, FORCE),
                *[Amount(of_grain[index], ANGLE) for of_grain in by_grain],
                Amount(capacity, FORCE),
                Amount(force / capacity, RATIO),
            )
            for index, (at, force, capacity) in enumerate(each)
        )
        angles = (f"α{index + 1}" for index in grains.values())
        headings: tuple[Words, ...] = ("#", "x", "y", "F", *angles, N_("Capacity"), "η")
        record(Table(N_("Each fastener, row by row from the top left"), headings, rows))

    def _hand_over(self, sheet: Sheet, worst: Worst) -> None:
        grid, state = self.arrangement.grid, worst.state
        on_each: Sequence[Point] = ()
        with suppress(OutsideNorm):
            on_each = grid.forces(state.forces)
        figure = JointFigure(
            self.pieces,
            self.fastener,
            self.arrangement,
            state.combination.label,
            state.forces,
            on_each,
            worst.place,
        )
        sheet.figures.insert(0, figure)
        sheet.hardware.append(self._hardware(grid.count))
        sheet.results["spacing"] = {"pitch": grid.pitch, "gauge": grid.gauge}
        self._note_assumptions()

    def _hardware(self, places: int) -> Hardware:
        each = self.fastener
        sizes = (each.diameter, each.length) if each.length else (each.diameter,)
        through = sum(p.thickness for p in self.pieces) if each.shape in ("bolt", "dowel") else 0.0
        return Hardware(each.name, places * each.per_place, each.shape, sizes, through)

    def _note_assumptions(self) -> None:
        margins = self.arrangement.margins
        if along := tuple(index + 1 for index in margins if not self.pieces[index].angle):
            text = N_("The grain runs along the rows in these pieces: {pieces}.")
            note(NoteKind.ASSUMPTION, text(pieces=along))
        text = N_("The loads act at the centre of the group, with no moment but the one listed.")
        note(NoteKind.ASSUMPTION, text)

    def check_pull(
        self,
        sheet: Sheet,
        states: States,
        rule: Rule,
        capacity: Callable[[Combination], float],
        symbol: str = "R_t",
        interaction: Callable[[float, float], float] | None = None,
    ) -> None:
        """Withdrawal against one fastener's `capacity`, and with an `interaction` with shear."""
        pulled = states.pulled

        def pull(state: JointState, result: str) -> float:
            whole, count = state.written("withdrawal"), self.arrangement.grid.written_count()
            force = equal_share.named("F_t", V="T")(whole, count)
            ratio = fastener_ratio.named(result, F="F_t", R=symbol)
            return ratio(force, capacity(state.combination))

        if not pulled:
            return
        most_pulled = pulled.extreme(pulled.withdrawal)
        check_worst(sheet, rule, most_pulled, lambda state: pull(state, "eta"))
        if not interaction or not (both := pulled.lateral):
            return
        with COMBINED.of(rule.clause).on(sheet) as verdict:
            worst = self._worst_with_pull(both, capacity, interaction)
            verdict.combination = worst.state.combination.label
            verdict.rate(interaction(self._shear(worst, "eta_v"), pull(worst.state, "eta_t")))

    def _worst_with_pull(
        self,
        states: States,
        capacity: Callable[[Combination], float],
        interaction: Callable[[Any, Any], Any],
    ) -> Worst:
        """`interaction` is given arrays."""
        in_tension = states.withdrawal / self.arrangement.grid.count
        for duration, row in zip(*np.unique(states.durations, return_index=True), strict=True):
            try:
                with searching():
                    in_tension[states.durations == duration] /= capacity(states[row].combination)
            except OutsideNorm:
                return Worst(inf, states[row], 0)

        def score(rows: Indices, ratios: Floats) -> Floats:
            combined: Floats = interaction(ratios, in_tension[rows])
            return combined

        return self._worst(states, score)


def check_worst(
    sheet: Sheet, rule: Rule, states: Sequence[JointState], ratio: Callable[[JointState], float]
) -> None:
    """Finds the state with the largest ratio, and writes only that one."""
    with rule.on(sheet) as verdict:
        worst = severest(states, ratio)
        verdict.combination = worst.combination.label
        verdict.rate(ratio(worst))
