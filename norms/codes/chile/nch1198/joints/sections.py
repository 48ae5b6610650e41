"""INFOR 6.1.2 and 3.6.3: the pieces of a joint, at their net section and in shear."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from math import cos, sin
from typing import NamedTuple

from norms.codes.chile.nch1198.axial import HOLES
from norms.codes.chile.nch1198.joints import READINGS
from norms.codes.chile.nch1198.joints.inputs import ChileanGroup, ChileanPiece
from norms.codes.chile.nch1198.joints.wood import Layer
from norms.codes.chile.nch1198.timber import factor
from norms.elements.joints import timber
from norms.elements.joints.grid import NOISE, Grid, critical_holes, on_grain
from norms.elements.joints.group import check_worst
from norms.elements.joints.spacing import Arrangement, Margins
from norms.elements.joints.states import JointState, States
from norms.elements.joints.timber import would_fail
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import OutsideNorm, look_up, note, record, severest
from norms.sheet.text import N_
from norms.sheet.units import (
    AREA,
    FORCE,
    SIZE,
    Amount,
    Angle,
    Area,
    Force,
    Modulus,
    Moment,
    Ratio,
    Size,
    Stress,
)

_CLAUSE = "INFOR 6.1.2"
NET = timber.NET.of(_CLAUSE)
SPLITTING = Rule(
    "joint_shear",
    N_("Shear of the pieces at the joint"),
    N_("Move the fasteners towards the unloaded edge, or use a larger piece."),
    _CLAUSE,
)
_SHEAR_STRESS = N_("Shear stress at the joint")


class Holes(NamedTuple):
    """What one fastener takes from a piece. `sort` is its row of Table 46.

    Staggered holes less than `reach` apart along the grain weaken one section.
    """

    sort: str
    diameter: float
    reach: float
    grooves: int = 0
    groove_area: float = 0.0
    groove_depth: float = 0.0
    radius: float = 0.0  # of a ring


@formula("A_p", N_("Area that one fastener removes"), _CLAUSE)
def _hole_area(b: Size, d_p: Size) -> Area:
    return b * d_p


@formula("A_p", N_("Area that one fastener removes"), "INFOR 6.6.1.4")
def _ring_area(n_r: Ratio, A_r: Area, d_p: Size, b: Size, t_r: Size) -> Area:
    return n_r * A_r + d_p * (b - n_r * t_r)


@formula("A_n", N_("Net area"), _CLAUSE, notes=(READINGS["holes"],))
def net_area(b: Size, h: Size, n_p: Ratio, A_p: Area) -> Area:
    return b * h - n_p * A_p


@formula("W_n", N_("Net section modulus"), _CLAUSE)
def net_modulus(b: Size, h: Size, A_p: Area, J_p: Area) -> Modulus:
    return (b * h**3 / 12 - A_p * J_p) / (h / 2)


@formula("Q", N_("Force across the piece"))
def _across(k_p: Ratio, V: Force, N: Force, theta: Angle) -> Force:
    return k_p * abs(V * sin(theta) - N * cos(theta))


@formula("Q", N_("Force across the piece"), notes=(READINGS["turning"],))
def _within(k_p: Ratio, Q_g: Force) -> Force:
    return k_p * Q_g


@formula("f", N_("Axial stress on the net section"), _CLAUSE)
def _axial_stress(N_p: Force, A_n: Area) -> Stress:
    return abs(N_p) / A_n


@formula("f_tp", N_("Tension in a side piece, raised by half"), "INFOR 3.6.3")
def _side_stress(N_p: Force, A_n: Area) -> Stress:
    return 1.5 * abs(N_p) / A_n


@formula("f_f", N_("Bending stress on the net section"), "INFOR 6.1.5")
def _bending_stress(k_p: Ratio, M: Moment, N_p: Force, e_g: Size, W_n: Modulus) -> Stress:
    return (k_p * abs(M) + abs(N_p) * e_g) / W_n


@formula("eta", UTILISATION)
def stress_ratio(f: Stress, F: Stress) -> Ratio:
    return f / F


@formula("eta", UTILISATION, "INFOR 6.1.5")
def with_bending(f: Stress, F: Stress, f_f: Stress, F_ft_dis: Stress) -> Ratio:
    return f / F + f_f / F_ft_dis


@formula("h_e", N_("Depth that holds the force"), _CLAUSE)
def _effective_depth(h: Size, a: Size) -> Size:
    return h - a


@formula("f_cz", _SHEAR_STRESS, "INFOR 6.1.2 a")
def _far_from_end(Q: Force, b: Size, h_e: Size) -> Stress:
    return 1.5 * Q / (b * h_e)


@formula("f_cz", _SHEAR_STRESS, "INFOR 6.1.2 b")
def _near_end(Q: Force, b: Size, h: Size, h_e: Size) -> Stress:
    return 1.5 * Q / (b * h_e) * (h / h_e)


@formula("eta", UTILISATION, "INFOR 6.1.2 a")
def _far_ratio(f_cz: Stress, f_cz_0: Stress, F_cz_dis: Stress) -> Ratio:
    return max(f_cz / (1.5 * F_cz_dis), f_cz_0 / F_cz_dis)


@dataclass
class PieceSection:
    """`planes` is the joint's count of shear planes."""

    piece: ChileanPiece
    layer: Layer
    margins: Margins
    holes: Holes
    grid: Grid
    planes: int

    def __post_init__(self) -> None:
        self.b, self.h = self.piece.thickness, self.margins.width
        self.timber = self.layer.wood.timber
        self.outer = self.layer.number in (1, self.planes + 1)
        self.offset = (self.margins.edges[1].value - self.margins.edges[0].value) / 2

    @cached_property
    def _places(self) -> list[float]:
        return critical_holes(self.grid, self.piece.angle, self.holes.reach)

    def _share(self) -> float:
        title, row = N_("Share of the force"), N_("Piece {number}")(number=self.layer.number)
        return factor("k_p", title, (1 if self.outer else 2) / self.planes, "", row)

    def _forces(self, state: JointState) -> tuple[float, float, float, float]:
        share = self._share()
        axial = state.written("axial") if state.forces.axial else 0.0
        return share, state.written("shear"), axial, self.piece.angle

    def _removed(self) -> float:
        holes = self.holes
        if not holes.grooves:
            return _hole_area(self.b, holes.diameter)
        groove = Lookup(
            "A_r", N_("Area of a groove"), holes.groove_area, AREA, "INFOR Table 86", "—"
        )
        return _ring_area(
            holes.grooves, look_up(groove), holes.diameter, self.b, holes.groove_depth
        )

    def net_ratio(self, state: JointState) -> float:
        forces, duration = self._forces(state), state.combination.duration
        force, removed = timber.along_the_piece(*forces), self._removed()
        area = net_area(self.b, self.h, len(self._places), removed)
        # Along a piece that runs on, the force pulls on one side of the joint.
        pulled = force > NOISE or (self.piece.continuous and force < -NOISE)
        if area < (0.75 if pulled else NOISE) * self.b * self.h:
            cause = N_(
                "The holes leave {area} of piece {number}. In tension they must leave 75 % of it "
                "(3.6.1)."
            )
            raise OutsideNorm(cause(area=Amount(max(area, 0), AREA), number=self.layer.number))
        if pulled:
            symbols = {"f": "f_tp", "F": "F_tp_dis"}
            stress = (_side_stress if self.outer else _axial_stress.named("f_tp"))(force, area)
            value, sort = HOLES[self.holes.sort]
            by_holes = factor(
                "K_ct", N_("Stress concentration factor"), value, "INFOR Table 46", sort
            )
            strength = self.timber.tension(duration, by_holes)
        else:
            symbols = {"f": "f_cp", "F": "F_cp_dis"}
            stress = _axial_stress.named("f_cp")(force, area)
            strength = self.timber.design("cp", duration)
        if not state.forces.moment and abs(self.offset * force) < NOISE:
            return stress_ratio.named("eta", "", **symbols)(stress, strength)
        bent = self._bent(state, forces[0], force, removed)
        return with_bending.named("eta", "", **symbols)(stress, strength, *bent)

    def _bent(
        self, state: JointState, share: float, force: float, removed: float
    ) -> tuple[float, float]:
        spread = sum((place + self.offset) ** 2 for place in self._places)
        look_up(Lookup("J_p", N_("Spread of the holes"), spread, AREA, "", "Σ y²"))
        modulus = net_modulus(self.b, self.h, removed, spread)
        if modulus <= 0:
            raise OutsideNorm(N_("The holes leave no section to bend."))
        moment = state.written("moment") if state.forces.moment else 0.0
        title, row = N_("Offset of the group"), N_("From the axis of the piece")
        offset = look_up(Lookup("e_g", title, abs(self.offset), SIZE, "", row))
        stress = _bending_stress(share, moment, force, offset, modulus)
        duration, by_depth = state.combination.duration, self.timber.depth_factor("h")
        return stress, self.timber.design("f", duration, symbol="F_ft_dis", K_hf=by_depth)

    def _pushing(self, state: JointState) -> tuple[float, float]:
        """The shear, and the distance to the edge that it leaves unloaded."""
        loads_first = on_grain((state.forces.shear, state.forces.axial), self.piece.angle)[1] > 0
        return _across(*self._forces(state)), self.margins.edges[loads_first].value

    def _turning(self, state: JointState) -> tuple[float, float]:
        """Likewise under a moment, which loads both edges."""
        largest = max(map(abs, self.grid.shears_across(state.forces, self.piece.angle)))
        title, row = (
            N_("Largest shear beside or within the group"),
            N_("Sum of their forces"),
        )
        look_up(Lookup("Q_g", title, largest, FORCE, "INFOR 6.1.5", row))
        return _within(self._share(), largest), max(edge.value for edge in self.margins.edges)

    def shear_ratio(self, state: JointState) -> float:
        force, unloaded = self._turning(state) if state.forces.moment else self._pushing(state)
        clear = max(unloaded - self.holes.radius, 0)
        title, row = N_("Unloaded edge"), N_("To the nearest axis, or to the rim of a ring")
        depth = _effective_depth(self.h, look_up(Lookup("a", title, clear, SIZE, _CLAUSE, row)))
        if depth <= 0:
            raise OutsideNorm(N_("The fasteners lie outside the piece."))
        strength, end = self.timber.design("cz", state.combination.duration), self.margins.end
        if end and end.value < 5 * self.h:
            ratio = stress_ratio.named("eta", f="f_cz", F="F_cz_dis")
            return ratio(_near_end(force, self.b, self.h, depth), strength)
        if not end:
            text = N_(
                "Piece {number} must run on for 5 times its width on both sides of the joint."
            )
            note(NoteKind.REQUIREMENT, text(number=self.layer.number), "INFOR 6.1.2 a")
        whole = _far_from_end.named("f_cz_0", N_("Shear stress on the whole section"), h_e="h")
        return _far_ratio(
            _far_from_end(force, self.b, depth), whole(force, self.b, self.h), strength
        )

    def extreme(self, states: States, direction: int) -> list[JointState]:
        """For a ratio that follows the moment, and the force along the grain (0) or across (1)."""
        return states.extreme(states.on_grain(self.piece.angle)[direction], states.moment)

    def is_sheared(self, states: States) -> bool:
        return bool(states.moment.any() or abs(states.on_grain(self.piece.angle)[1]).max() > NOISE)


def check_sections(
    sheet: Sheet,
    joint: ChileanGroup,
    arrangement: Arrangement,
    holes: Mapping[Layer, Holes],
    states: States,
    splits: bool,
) -> None:
    """Checks the net sections of the pieces.

    Each check shows the piece that fares worst. One with no width is tried at its least.
    """
    lateral = states.lateral
    if not lateral:
        return
    sections, round_pieces, planes = [], [], len(joint.pieces) - 1
    for layer, taken in holes.items():
        piece, margins = joint.pieces[layer.number - 1], arrangement.margins[layer.number - 1]
        section = PieceSection(piece, layer, margins, taken, arrangement.grid, planes)
        if piece.is_round:
            round_pieces.append(layer.number)
        elif not piece.width:
            if would_fail(_ratios(section, lateral, splits)):
                timber.ask_for_width(layer.number - 1, _CLAUSE)
        elif layer.number < 3 or len(joint.pieces) > 3 or piece != joint.pieces[0]:
            sections.append(section)
    if round_pieces:
        text = N_("The net section and the shear of pieces that are round: {pieces}.")
        note(NoteKind.UNCHECKED, text(pieces=tuple(round_pieces)), _CLAUSE)
    if not sections:
        return
    _check_weakest(sheet, NET, sections, lateral, 0, PieceSection.net_ratio)
    sheared = [each for each in sections if each.is_sheared(lateral)]
    if splits and sheared:
        _check_weakest(sheet, SPLITTING, sheared, lateral, 1, PieceSection.shear_ratio)
    if any(section.piece.continuous for section in sections):
        timber.note_continuous_pieces(_CLAUSE)


def _ratios(section: PieceSection, states: States, splits: bool) -> Iterator[float]:
    yield from map(section.net_ratio, section.extreme(states, 0))
    if splits and section.is_sheared(states):
        yield from map(section.shear_ratio, section.extreme(states, 1))


def _check_weakest(
    sheet: Sheet,
    rule: Rule,
    sections: Sequence[PieceSection],
    states: States,
    direction: int,
    ratio: Callable[[PieceSection, JointState], float],
) -> None:
    pairs = [(each, state) for each in sections for state in each.extreme(states, direction)]
    section, state = severest(pairs, lambda pair: ratio(*pair))
    check_worst(sheet, rule, [state], partial(_with_its_notes, ratio, section))


def _with_its_notes(
    ratio: Callable[[PieceSection, JointState], float], section: PieceSection, state: JointState
) -> float:
    for remark in section.timber.values.notes:
        record(remark)
    return ratio(section, state)
