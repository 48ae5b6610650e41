"""Steel plates and their bolts, by EN 1993-1-8: the only rules for them that are at hand."""

from collections.abc import Sequence
from math import pi, sqrt
from typing import NamedTuple

import numpy as np

from norms.elements.joints.figures import Fastener
from norms.elements.joints.grid import Grid
from norms.elements.joints.pieces import SHANK, Piece
from norms.elements.joints.states import JointState, States
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, PointKind, Sheet
from norms.sheet.recording import OutsideNorm, look_up, note, open_point, severest
from norms.sheet.text import N_
from norms.sheet.units import FORCE, RATIO, STRESS, Amount, Area, Force, Moment, Ratio, Size, Stress

STEEL = "EN 1993-1-8"
_EDGE = 1.5  # holes, where a plate's own distance is not given
LEAST_PITCH, LEAST_GAUGE = 2.2, 2.4  # holes
_THICKER = N_("Use thicker or wider plates, or more fasteners.")
_BEARING = Rule("plate_bearing", N_("Bearing on the steel plate"), _THICKER, f"{STEEL} Table 3.4")
_NET = Rule("plate_section", N_("Net section of the steel plate"), _THICKER, "EN 1993-1-1 (6.7)")
_TEARING = Rule("plate_tearing", N_("Block tearing of the steel plate"), _THICKER, STEEL)
_BOLT_SHEAR = Rule(
    "bolt_steel",
    N_("Steel of the bolts"),
    N_("Use more bolts, or thicker ones."),
    f"{STEEL} Table 3.4",
)
_S235 = N_("Steel S235, or better")
PLATE_STRENGTH = Lookup("f_u", N_("Tensile strength of the plate"), 360, STRESS, STEEL, _S235)
PLATE_YIELD = Lookup("f_y", N_("Yield strength of the plate"), 235, STRESS, STEEL, _S235)
_BORROWED = N_(
    "The norm has no rules for steel parts, so they take those of the Eurocodes, from a "
    "secondary source, under 1.5 times the service force."
)


@formula("F_Ed", N_("Design force in the steel"))
def steel_force(gamma_F: Ratio, c: Ratio, F: Force) -> Force:
    return gamma_F * c * abs(F)


@formula("alpha_b", N_("Factor for the end distance and the pitch"), STEEL)
def end_factor(e_1: Size, p_1: Size, d_0: Size) -> Ratio:
    return min(e_1 / (3 * d_0), p_1 / (3 * d_0) - 1 / 4, 1)


@formula("k_1", N_("Factor for the edge distance and the gauge"), STEEL)
def edge_factor(e_2: Size, p_2: Size, d_0: Size) -> Ratio:
    return min(2.8 * e_2 / d_0 - 1.7, 1.4 * p_2 / d_0 - 1.7, 2.5)


@formula("F_Rd", N_("Bearing resistance"), STEEL)
def bearing_resistance(k_1: Ratio, alpha_b: Ratio, f_u: Stress, d: Size, t: Size) -> Force:
    return k_1 * alpha_b * f_u * d * t / 1.25


@formula("F", N_("Force that stresses the plate as much"))
def equivalent_force(V: Force, N: Force, M: Moment, w: Size) -> Force:
    return sqrt(V**2 + 3 * N**2) + 6 * abs(M) / w


@formula("F_Rd", N_("Resistance of the section"), "EN 1993-1-1 (6.7)")
def section_resistance(w: Size, m: Ratio, d_0: Size, t: Size, f_u: Stress, f_y: Stress) -> Force:
    return min(0.9 * (w - m * d_0) * t * f_u / 1.25, w * t * f_y)


@formula("F_Rd", N_("Resistance to tearing"), STEEL)
def tearing_resistance(l_t: Size, l_v: Size, t: Size, f_u: Stress, f_y: Stress) -> Force:
    return 0.5 * l_t * t * f_u / 1.25 + l_v * t * f_y / (sqrt(3) * 1.25)


@formula("A_s", N_("Area at the thread, on the safe side"))
def thread_area(d: Size) -> Area:
    return 0.7 * pi * d**2 / 4


@formula("F_Rd", N_("Shear resistance of one plane"), STEEL)
def bolt_shear(f_ub: Stress, A_s: Area) -> Force:
    return 0.5 * f_ub * A_s / 1.25


@formula("F_t_Rd", N_("Tension resistance"), STEEL)
def bolt_tension(f_ub: Stress, A_s: Area) -> Force:
    return 0.9 * f_ub * A_s / 1.25


@formula("eta", UTILISATION)
def steel_ratio(F_Ed: Force, F_Rd: Force) -> Ratio:
    return F_Ed / F_Rd


@formula("eta", UTILISATION, STEEL)
def sheared_and_pulled(F_Ed: Force, F_Rd: Force, T_Ed: Force, F_t_Rd: Force) -> Ratio:
    return max(F_Ed / F_Rd + T_Ed / (1.4 * F_t_Rd), T_Ed / F_t_Rd)


def load_factor(is_factored: bool) -> float:
    """Writes what turns a combination's force into a design force for steel or an anchor."""
    if not is_factored:
        note(NoteKind.SOURCE, _BORROWED)
    row = N_("The combination is factored") if is_factored else N_("From service to design")
    return look_up(Lookup("gamma_F", N_("Load factor"), 1 if is_factored else 1.5, RATIO, "", row))


def bolt_strength(given: float | None) -> float:
    row = N_("Given by the engineer") if given else N_("Ordinary steel")
    return look_up(Lookup("f_ub", N_("Tensile strength fu"), given or 400, STRESS, "", row))


class Plate(NamedTuple):
    """`share` is its part of the joint's force."""

    number: int
    thickness: float
    share: float
    hole: float
    end: float
    edge: float
    width: float


def hole_for(fastener: Fastener) -> float:
    return fastener.diameter + (0.5 if fastener.shape in ("nail", "screw") else 1.0)


def _plate(index: int, pieces: Sequence[Piece], grid: Grid, fastener: Fastener) -> Plate:
    piece, planes = pieces[index], len(pieces) - 1
    hole = hole_for(fastener)
    spread = (grid.rows - 1) * grid.gauge
    width = (
        piece.width
        if piece.width and not piece.angle
        else spread + 2 * (piece.edge or _EDGE * hole)
    )
    edge = (
        (width - spread) / 2 if piece.edge is None else min(piece.edge, width - spread - piece.edge)
    )
    share = (1 if index in (0, planes) else 2) / planes
    return Plate(index, piece.thickness, share, hole, piece.end or 2 * hole, edge, width)


def check_plates(
    sheet: Sheet,
    pieces: Sequence[Piece],
    fastener: Fastener,
    grid: Grid,
    states: States,
    is_factored: bool,
    strength: float | None,
) -> None:
    """Checks the weakest plate, and the bolts that pass through it. `strength` is theirs."""
    plates = [_plate(n, pieces, grid, fastener) for n, piece in enumerate(pieces) if piece.is_steel]
    if not plates:
        return
    for plate in {plate[3:]: plate for plate in plates}.values():
        _state_sizes(plate, grid)
    if not (lateral := states.lateral):
        return
    on_one = grid.largest_forces(lateral.forces)
    d, count = fastener.diameter, grid.count

    def force(plate: Plate, value: float) -> float:
        return steel_force(load_factor(is_factored), plate.share, value)

    def worst_fastener(state: JointState) -> float:
        value = float(grid.largest_forces(np.array([state.forces]))[0])
        return look_up(
            Lookup(
                "F", N_("Largest force on a fastener"), value, FORCE, "", state.combination.label
            )
        )

    def in_bearing(plate: Plate, state: JointState) -> float:
        far = 10 * plate.hole  # a spacing that there is not
        along = end_factor(plate.end, grid.pitch if grid.per_row > 1 else far, plate.hole)
        across = edge_factor(plate.edge, grid.gauge if grid.rows > 1 else far, plate.hole)
        if min(along, across) <= 0:
            raise OutsideNorm(N_("The holes do not fit in the plate."))
        resists = bearing_resistance(across, along, look_up(PLATE_STRENGTH), d, plate.thickness)
        return steel_ratio(force(plate, worst_fastener(state)), resists)

    def whole(plate: Plate, state: JointState) -> float:
        shear, axial, moment = (state.written(effect) for effect in ("shear", "axial", "moment"))
        return force(plate, equivalent_force(shear, axial, moment, plate.width))

    def in_section(plate: Plate, state: JointState) -> float:
        if plate.width <= grid.rows * plate.hole:
            raise OutsideNorm(N_("The holes do not fit in the plate."))
        steel = look_up(PLATE_STRENGTH), look_up(PLATE_YIELD)
        return steel_ratio(
            whole(plate, state),
            section_resistance(plate.width, grid.rows, plate.hole, plate.thickness, *steel),
        )

    def in_tearing(plate: Plate, state: JointState) -> float:
        across = max(
            min((grid.rows - 1) * (grid.gauge - plate.hole), 2 * plate.edge - plate.hole), 0
        )
        along = 2 * ((grid.per_row - 1) * (grid.pitch - plate.hole) + plate.end - plate.hole / 2)
        if along <= 0:
            raise OutsideNorm(N_("The holes do not fit in the plate."))
        resists = tearing_resistance(
            across, along, plate.thickness, look_up(PLATE_STRENGTH), look_up(PLATE_YIELD)
        )
        return steel_ratio(force(plate, state.written("shear")), resists)

    def in_the_bolt(plate: Plate, state: JointState) -> float:
        steel, area = bolt_strength(strength), thread_area(d)
        sheared = steel_force(
            load_factor(is_factored), 1 / (len(pieces) - 1), worst_fastener(state)
        )
        if state.forces.withdrawal <= 0:
            return steel_ratio(sheared, bolt_shear(steel, area))
        pulled = steel_force.named("T_Ed", F="T")(
            load_factor(is_factored), 1 / count, state.written("withdrawal")
        )
        return sheared_and_pulled(
            sheared, bolt_shear(steel, area), pulled, bolt_tension(steel, area)
        )

    in_plate = np.hypot(lateral.shear, sqrt(3) * lateral.axial) + 6 * np.abs(lateral.moment) / min(
        p.width for p in plates
    )
    rules = [
        (_BEARING, in_bearing, [on_one]),
        (_NET, in_section, [in_plate]),
        (_TEARING, in_tearing, [np.abs(lateral.shear)]),
    ]
    if fastener.shape in ("bolt", "dowel"):
        rules.append((_BOLT_SHEAR, in_the_bolt, [on_one, on_one + lateral.withdrawal / count]))
    distinct = list({plate[1:]: plate for plate in plates}.values())
    for rule, ratio, demands in rules:
        tried = [(plate, lateral[demand.argmax()]) for plate in distinct for demand in demands]
        plate, state = severest(tried, lambda each, ratio=ratio: ratio(*each))  # type: ignore[misc]
        with rule.on(sheet) as verdict:
            verdict.combination = state.combination.label
            verdict.rate(ratio(plate, state))


def _state_sizes(plate: Plate, grid: Grid) -> None:
    text = N_(
        "The steel plates must be of S235 or better and at least {width} wide. Their holes are "
        "{hole} across, and at least {end} from their ends. Nothing may let them buckle."
    )
    sizes = {key: Amount(getattr(plate, key), SHANK) for key in ("width", "hole", "end")}
    note(NoteKind.REQUIREMENT, text(**sizes), STEEL)
    least = [
        (plate.end, 1.2),
        (plate.edge, 1.2),
        *[(grid.pitch, LEAST_PITCH)] * (grid.per_row > 1),
        *[(grid.gauge, LEAST_GAUGE)] * (grid.rows > 1),
    ]
    if any(distance < times * plate.hole - 1e-6 for distance, times in least):
        close = N_(
            "The holes in a steel plate are closer to each other or to an edge than its rules "
            "allow."
        )
        open_point(PointKind.UNCHECKED, close, f"{STEEL} 3.5", f"pieces.{plate.number}.material")
