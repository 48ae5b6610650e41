"""What nails, bolts and dowels share: design capacity, rows, splitting and slip."""

from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterator
from functools import cached_property
from math import cos, sqrt
from typing import Any, TypeVar, cast

import numpy as np

from norms.codes.europe.ec5.joints import READINGS
from norms.codes.europe.ec5.joints.block_shear import Yielding, check_block
from norms.codes.europe.ec5.joints.pieces import STRENGTHS, Osb, open_joint, osb_modification
from norms.codes.europe.ec5.joints.yield_modes import Plane, Side, least_of, yield_moment
from norms.codes.europe.ec5.timber import EC5, EurocodeSettings, Timber, factor, modification_factor
from norms.elements.joints.figures import Fastener, ModesFigure
from norms.elements.joints.grid import NOISE, RIGHT_ANGLE
from norms.elements.joints.group import GroupChecks, Loaded, check_worst, fastener_ratio
from norms.elements.joints.inputs import GroupInputs
from norms.elements.joints.pieces import piece_name
from norms.elements.joints.states import JointState, States
from norms.elements.joints.timber import check_net_section, timber_of
from norms.elements.members.checks.rules import Rule
from norms.mechanics.sections import Section
from norms.mechanics.solvers.stiffness import Floats
from norms.sheet.bulk import in_bulk, takes_arrays
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import (
    OutsideNorm,
    look_up,
    note,
    open_items,
    part,
    record,
    searching,
    severest,
    unrecorded,
    with_steps,
)
from norms.sheet.text import N_
from norms.sheet.units import FORCE, SIZE, STRESS, Angle, Force, PerLength, PerVolume, Ratio, Size

T = TypeVar("T")

SPLITTING = Rule(
    "splitting",
    N_("Splitting"),
    N_("Move the fasteners away from the loaded edge, or use a wider or thicker piece."),
    EC5,
)
EMBEDMENT, EFFECTIVE = N_("Embedment strength"), N_("Effective number in a row")
SLIP = N_("Slip modulus of a shear plane")
SLIP_UNITS = {"gamma_m": "kgf/m3", "d": "mm", "return": "N/mm"}


@formula("k_n", N_("Factor for the row"), EC5, notes=(READINGS["row_angle"],))
def row_factor(n_ef: Ratio, n_r: Ratio, alpha: Angle, alpha_90: Angle) -> Ratio:
    return n_ef / n_r + (1 - n_ef / n_r) * alpha / alpha_90


@formula("k_n", N_("Factor for the row"), EC5, notes=(READINGS["row_nails"],))
def nail_row_factor(n_ef: Ratio, n_r: Ratio, alpha: Angle, alpha_90: Angle) -> Ratio:
    return min(n_ef / n_r + (1 - n_ef / n_r) * alpha / alpha_90, n_ef / (n_r * cos(alpha)))


@formula("k_mod", N_("Modification factor of two materials"), f"{EC5} (2.6)")
def joint_modification(k_mod: Ratio, k_mod_2: Ratio) -> Ratio:
    return sqrt(k_mod * k_mod_2)


@formula("F_v_Rd", N_("Design capacity of a shear plane"), EC5)
def design_capacity(k_mod: Ratio, F_v_Rk: Force, gamma_M: Ratio) -> Force:
    return k_mod * F_v_Rk / gamma_M


@formula("R_d", N_("Design capacity of one fastener, with all its shear planes"), EC5)
def of_all_planes(n_p: Ratio, k_n: Ratio, F_v_Rd: Force) -> Force:
    return n_p * k_n * F_v_Rd


@formula(
    "F_90_Rk",
    N_("Splitting capacity"),
    EC5,
    units={"b": "mm", "h_e": "mm", "h": "mm", "return": "N"},
    notes=(READINGS["split"],),
)
def splitting_capacity(b: Size, h_e: Size, h: Size) -> Force:
    return 14 * b * sqrt(h_e / (1 - h_e / h))


@formula("K_ser", SLIP, EC5, units=SLIP_UNITS)
def slip_in_holes(gamma_m: PerVolume, d: Size) -> PerLength:
    return gamma_m**1.5 * d / 23  # type: ignore[no-any-return]


@formula("K_ser", SLIP, EC5, units=SLIP_UNITS)
def slip_of_driven_nails(gamma_m: PerVolume, d: Size) -> PerLength:
    return gamma_m**1.5 * d**0.8 / 30  # type: ignore[no-any-return]


class DowelChecks(GroupChecks):
    """`rope` is the most that the rope effect may add, or 0 where it is not counted."""

    shear_clause = spacing_clause = EC5
    capacity_symbol = "R_d"
    few = 1000  # since they are worked out in bulk
    drilled = follows_the_grain = is_factored = True

    def __init__(
        self,
        joint: GroupInputs,
        fastener: Fastener,
        settings: EurocodeSettings,
        usual_fu: float,
        rope: float,
    ) -> None:
        super().__init__(joint, fastener)
        self.settings = settings
        self.d, self.rope, self.usual_fu = fastener.diameter, rope, usual_fu
        self.timber = [index for index, piece in enumerate(self.pieces) if piece.is_timber]
        self.materials = list(dict.fromkeys(self.pieces[index].material for index in self.timber))
        self.hole, self.plated = self.d, any(piece.is_steel for piece in self.pieces)
        self._known: dict[Hashable, object] = {}

    @abstractmethod
    def embedment(self, index: int, loaded: Loaded, number: int) -> float:
        """Of a piece, under the subscript `number`."""

    @abstractmethod
    def thickness(self, index: int) -> float:
        """The length of the fastener that bears in a piece."""

    @abstractmethod
    def pull(self) -> float:
        """The characteristic withdrawal capacity."""

    @abstractmethod
    def effective_number(self, count: int, spacing: float) -> float: ...

    @abstractmethod
    def require_its_scope(self) -> None:
        """Raises `OutsideNorm` for a fastener that the rules do not cover."""

    def steel_strength(self) -> float:
        given = self.joint.fastener.fu
        row = N_("Given by the engineer") if given else N_("Ordinary steel")
        return look_up(
            Lookup("f_u", N_("Tensile strength fu"), given or self.usual_fu, STRESS, "", row)
        )

    def design_value(self, value: float, duration: str, name: str) -> float:
        """`name` is the characteristic capacity's symbol, which ends in k."""
        k_mod, partial = self._reused(duration, lambda: self._factors(duration))
        title = "" if name == "F_v_Rk" else N_("Design capacity")
        return design_capacity.named(f"{name[:-1]}d", title, F_v_Rk=name)(k_mod, value, partial)

    def _factors(self, duration: str) -> tuple[float, float]:
        classes = {material.service_class for material in self.materials}
        k_mod = modification_factor(max(classes), duration)
        if len(classes) > 1:
            record(READINGS["least_k_mod"])
        if any(isinstance(piece.material, Osb) for piece in self.pieces):
            k_mod = joint_modification(k_mod, osb_modification(max(classes), duration))
        return k_mod, self.settings.partial_factor("connections")

    def _reused(self, key: Hashable, compute: Callable[[], T]) -> T:
        """While nothing is written, what a search has worked out once is not worked out again."""
        if open_items.get() is not None:
            return compute()
        if key not in self._known:
            self._known[key] = compute()
        return cast("T", self._known[key])

    def moment(self) -> float:
        return yield_moment(self.steel_strength(), self.effective_diameter)

    @property
    def effective_diameter(self) -> float:
        return self.d

    def of_one(self, duration: str) -> float:
        """The design capacity of one shear plane of a fastener that stands in no row."""
        plane, _ = self._of_weaker_side(Loaded((0.0,) * len(self.pieces), duration, False))
        return self.design_value(plane, duration, "F_v_Rk")

    def capacity(self, loaded: Loaded) -> float:
        """In bulk, the angles are arrays and so is the result."""
        plane, _ = self._of_weaker_side(loaded)
        design = self.design_value(plane, loaded.duration, "F_v_Rk")
        return of_all_planes(len(self.pieces) - 1, self._row_factor(loaded), design)

    def capacities(self, state: JointState, x: Floats, y: Floats) -> Floats:
        if len(x) == 1:
            return super().capacities(state, x, y)
        angles: Any = tuple(self.angles_of(x, y))
        with in_bulk():
            found = self.capacity(Loaded(angles, state.combination.duration, self.is_skewed(state)))
        return np.broadcast_to(found, x.shape)

    @cached_property
    def _sides_differ(self) -> bool:
        self.require_its_scope()
        if len(self.pieces) == 2:
            return False
        first, _, last = self.pieces
        if first.is_steel != last.is_steel:
            raise OutsideNorm(
                N_("The yield modes cover a steel plate on both sides or on neither.")
            )
        with unrecorded():
            alike = self.thickness(0) == self.thickness(2)
        return not (alike and first.material == last.material and first.angle == last.angle)

    def _of_weaker_side(self, loaded: Loaded) -> tuple[float, Plane]:
        if not self._sides_differ:
            return self._of_plane(loaded, 0)
        with searching():
            tried = {side: self._of_plane(loaded, side) for side in (0, 2)}
        if takes_arrays.get():
            return least_of([value for value, _ in tried.values()]), tried[0][1]
        side = min(tried, key=lambda each: tried[each][0])
        if open_items.get() is None:
            return tried[side]
        record(READINGS["unequal_sides"])
        return self._of_plane(loaded, side)

    def _of_plane(self, loaded: Loaded, outer: int) -> tuple[float, Plane]:
        """One shear plane's capacity, and the plane with the modes that it compared."""
        moment = self._reused("moment", self.moment)
        plane = Plane(
            self.effective_diameter,
            moment,
            self._reused("pull", self.pull) if self.rope else 0.0,
            self.rope,
        )
        double, steel = len(self.pieces) == 3, [i for i in (outer, 1) if self.pieces[i].is_steel]

        def side(index: int, number: int) -> Side:
            embedment = self.embedment(index, loaded, number)
            bearing = self.thickness(index)
            if not with_steps.get():
                return Side(embedment, bearing, number)
            look_up(
                Lookup(f"t_{number}", N_("Bearing length"), bearing, SIZE, "", piece_name(index))
            )
            return Side(embedment, bearing, number)

        if not steel:
            value = (plane.double if double else plane.single)(side(outer, 1), side(1, 2))
        elif double and steel == [1]:
            value = plane.central_plate(side(outer, 1))
        elif double:
            value = plane.outer_plates(side(1, 2), self.pieces[outer].thickness)
        else:
            value = plane.outer_plate(side(1 - steel[0], 1), self.pieces[steel[0]].thickness)
        return value, plane

    def _rows(self, loaded: Loaded) -> Iterator[tuple[int, int, float]]:
        """Each line of fasteners that is not square to a grain: piece, count and spacing."""
        grid = self.arrangement.grid
        for index in self.timber:
            angle = self.pieces[index].angle
            if grid.per_row > 1 and angle < RIGHT_ANGLE - NOISE:
                yield index, grid.per_row, grid.pitch
            if grid.rows > 1 and angle > NOISE and loaded.skewed:
                yield index, grid.rows, grid.gauge

    def _row_factor(self, loaded: Loaded) -> float:
        def of_row(row: tuple[int, int, float]) -> float:
            index, count, spacing = row
            effective = self._reused(
                (count, spacing), lambda: self.effective_number(count, spacing)
            )
            angle = self.written_angle(loaded, index, "alpha")
            plain = self.follows_the_grain or np.max(angle) < NOISE
            rule = row_factor if plain else nail_row_factor
            return rule(effective, count, angle, RIGHT_ANGLE)

        alike = {(*row[1:], self.pieces[row[0]].angle): row for row in self._rows(loaded)}
        rows = list(alike.values())
        if not rows:
            return factor("k_n", N_("Factor for the row"), 1, N_("No row runs along the grain"))
        if takes_arrays.get():
            return least_of([of_row(row) for row in rows])
        with searching():
            worst = min(rows, key=of_row) if len(rows) > 1 else rows[0]
        return of_row(worst)

    def check_all(self, sheet: Sheet, settings: EurocodeSettings) -> States:
        states = open_joint(sheet, settings, self.materials, self.joint.loads)
        worst = self.check(sheet, states)
        if sheet.checks[0].ratio is not None:
            force = self.arrangement.grid.forces(worst.state.forces)[worst.place]
            with searching():
                _, plane = self._of_weaker_side(self.loaded(worst.state, force))
            looks = [piece.look for piece in self.pieces]
            plate_first = sorted(looks, key=lambda look: look != "steel")
            sheet.figures.append(ModesFigure(looks if len(looks) > 2 else plate_first, plane.modes))
        self._check_splitting(sheet, states)
        self._check_timber(sheet, states, settings)
        self._write_slip(sheet)
        outer = self.pieces[0], self.pieces[-1]
        if any(piece.is_steel and piece.thickness > self.d / 2 for piece in outer):
            snug = N_("A thick plate clamps the fastener only if its holes fit closely.")
            note(NoteKind.REQUIREMENT, snug, EC5)
        return states

    def _check_timber(self, sheet: Sheet, states: States, settings: EurocodeSettings) -> None:
        timber = timber_of(self, self.hole)

        def strength(index: int, key: str, duration: str) -> tuple[str, float]:
            piece, (characteristic, symbol) = self.pieces[index], STRENGTHS[key]
            section = Section(piece.thickness, self.arrangement.margins[index].width)
            of_piece = Timber(piece.material, section, False, settings, ())
            side = {"bending": "h", "tension": "h" if section.h >= section.b else "b"}.get(key, "")
            return symbol, of_piece.strength(characteristic, duration, symbol, side)

        check_net_section(sheet, timber, states, strength, EC5)
        # With no ratio in shear the joint has failed, and has no yield modes.
        if self.joint.count > 1 and states.lateral and sheet.checks[0].ratio is not None:
            yielding = self._along_the_grain
            check_block(sheet, timber, states, yielding, self.design_value, self.plated)

    def _along_the_grain(self, index: int) -> Yielding:
        along = Loaded((0.0,) * len(self.pieces), "", False)
        with searching():
            if not self.plated:
                return Yielding(self.thickness(index))
            _, plane = self._of_weaker_side(along) if index == 1 else self._of_plane(along, index)
            modes = [mode.letter for mode in plane.modes if mode.governs]
            embedment = self.embedment(index, along, 1)
            return Yielding(self.thickness(index), modes, embedment, plane.moment, self.d)

    def _check_splitting(self, sheet: Sheet, states: States) -> None:
        grid, margins = self.arrangement.grid, self.arrangement.margins
        edges = [
            (index, edge)
            for index, around in margins.items()
            for edge, loaded in enumerate(around.bearing.on_edges)
            if loaded and not (index == 2 and self.pieces[2] == self.pieces[0])
        ]

        def ratio(state: JointState, index: int, edge: int) -> float:
            around, share = margins[index], 0.5 if index != 1 and len(self.pieces) == 3 else 1
            reach = around.width - around.edges[1 - edge].value
            if not 0 < reach < around.width:
                raise OutsideNorm(N_("The fasteners do not fit in the piece."))
            sense, where = 1 - 2 * edge, piece_name(index)
            shears = grid.shears_across(state.forces, self.pieces[index].angle)
            shear = share * max(0.0, *(sense * each for each in shears))
            look_up(Lookup("V_90", N_("Force across the grain"), shear, FORCE, "", where))
            look_up(Lookup("h_e", N_("Loaded edge to farthest fastener"), reach, SIZE, "", where))
            capacity = splitting_capacity(self.pieces[index].thickness, reach, around.width)
            design = self.design_value(capacity, state.combination.duration, "F_90_Rk")
            return fastener_ratio.named("eta", F="V_90", R="F_90_Rd")(shear, design)

        if not edges or not (lateral := states.lateral):
            return
        extreme = {
            grain: lateral.extreme(lateral.on_grain(grain)[1], lateral.moment)
            for grain in {self.pieces[index].angle for index, _ in edges}
        }
        tried = [(state, *at) for at in edges for state in extreme[self.pieces[at[0]].angle]]
        state, index, edge = severest(tried, lambda each: ratio(*each))
        check_worst(sheet, SPLITTING, [state], lambda worst: ratio(worst, index, edge))

    def _write_slip(self, sheet: Sheet) -> None:
        if not with_steps.get():
            return
        with part(sheet, "slip", N_("Slip")):
            weights = (material.values().table["rho_mean"] for material in self.materials)
            lightest = look_up(min(weights, key=lambda found: found.value).renamed("gamma_m"))
            (slip_in_holes if self.drilled else slip_of_driven_nails)(lightest, self.d)
            if self.plated:
                note(NoteKind.REMARK, N_("Against a steel plate the modulus is twice this."), EC5)
