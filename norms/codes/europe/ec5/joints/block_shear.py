"""Annex A: a block, or a plug, that a group of fasteners tears from the end of a piece."""

from collections.abc import Callable, Iterator, Sequence
from math import sqrt
from typing import NamedTuple

from norms.codes.europe.ec5.joints import READINGS
from norms.codes.europe.ec5.timber import EC5
from norms.elements.joints.group import check_worst, fastener_ratio
from norms.elements.joints.pieces import piece_name
from norms.elements.joints.states import JointState, States
from norms.elements.joints.timber import Around, Block, warn_of_a_block, would_fail
from norms.elements.members.checks.rules import Rule
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import OutsideNorm, look_up, note, severest
from norms.sheet.text import N_
from norms.sheet.units import MOMENT, SIZE, STRESS, Area, Force, Moment, Size, Stress

_CLAUSE = f"{EC5} Annex A"
BLOCK = Rule(
    "block_shear",
    N_("Block shear"),
    N_("Spread the fasteners, lengthen the end, or use a thicker piece."),
    _CLAUSE,
)
_DEPTH, _SHEARED = N_("Depth of the plug"), N_("Net area in shear")


class Yielding(NamedTuple):
    """How a fastener yields in a piece, along its grain.

    `modes` are the letters that govern. There are none between timbers.
    """

    thickness: float
    modes: Sequence[str] = ()
    embedment: float = 0.0
    moment: float = 0.0
    diameter: float = 0.0


@formula("t_ef", _DEPTH, _CLAUSE)
def depth_when_turned(t: Size) -> Size:
    return 0.4 * t


@formula("t_ef", _DEPTH, _CLAUSE)
def depth_by_thin_plate(M_y: Moment, f_h: Stress, d: Size) -> Size:
    return 1.4 * sqrt(M_y / (f_h * d))


@formula("t_ef", _DEPTH, _CLAUSE)
def depth_with_two_hinges(M_y: Moment, f_h: Stress, d: Size) -> Size:
    return 2 * sqrt(M_y / (f_h * d))


@formula("t_ef", _DEPTH, _CLAUSE, notes=(READINGS["plug"],))
def depth_with_one_hinge(t: Size, M_y: Moment, f_h: Stress, d: Size) -> Size:
    return t * (sqrt(2 + M_y / (f_h * d * t**2)) - 1)


@formula("A_net_t", N_("Net area in tension"), _CLAUSE)
def pulled_area(L_net_t: Size, t: Size) -> Area:
    return L_net_t * t


@formula("A_net_v", _SHEARED, _CLAUSE)
def block_area(L_net_v: Size, t: Size) -> Area:
    return L_net_v * t


@formula("A_net_v", _SHEARED, _CLAUSE)
def plug_area(L_net_v: Size, L_net_t: Size, t_ef: Size) -> Area:
    return L_net_v / 2 * (L_net_t + 2 * t_ef)


@formula("F_bs_Rk", N_("Capacity of the block"), _CLAUSE, notes=(READINGS["block"],))
def block_capacity(A_net_t: Area, f_t_0_k: Stress, A_net_v: Area, f_v_k: Stress) -> Force:
    return max(1.5 * A_net_t * f_t_0_k, 0.7 * A_net_v * f_v_k)


def _plug_depth(mode: str, how: Yielding) -> float | None:
    """None where the block goes right through."""
    if mode == "a":
        return depth_when_turned(how.thickness)
    if mode not in ("b", "d", "e", "g", "h"):
        return None
    bent = (
        look_up(Lookup("M_y", N_("Yield moment"), how.moment, MOMENT, EC5, "")),
        look_up(
            Lookup("f_h", N_("Embedment strength along the grain"), how.embedment, STRESS, EC5, "")
        ),
        how.diameter,
    )
    if mode in ("d", "g"):
        return depth_with_one_hinge(how.thickness, *bent)
    return (depth_by_thin_plate if mode == "b" else depth_with_two_hinges)(*bent)


def _capacity(around: Around, block: Block, mode: str, how: Yielding) -> float:
    end, sides = around.net_lengths(block)
    if end < 0 or sides <= 0:
        raise OutsideNorm(N_("The fasteners do not fit in the piece."))
    where = piece_name(around.index)
    thickness = look_up(Lookup("t", N_("Bearing length"), how.thickness, SIZE, "", where))
    if mode:
        note(NoteKind.REMARK, N_("Along the grain, mode {letter} governs.")(letter=mode), _CLAUSE)
    depth = _plug_depth(mode, how)
    sheared = block_area(sides, thickness) if depth is None else plug_area(sides, end, depth)
    values = around.piece.material.values().table
    pulled = pulled_area(end, thickness)
    return block_capacity(pulled, look_up(values["ft0_k"]), sheared, look_up(values["fv_k"]))


def check_block(
    sheet: Sheet,
    timber: Sequence[Around],
    states: States,
    yielding: Callable[[int], Yielding],
    design_value: Callable[[float, str, str], float],
    plated: bool,
) -> None:
    """Checks block shear.

    The annex is for joints with steel plates. Any other is tried by it for an open point.
    """

    def tried(around: Around) -> Iterator[tuple[Around, JointState, Block, str, Yielding]]:
        if pulling := around.towards_its_end(states):
            how = yielding(around.index)
            for mode in how.modes or [""]:
                yield from ((around, s, b, mode, how) for s in pulling for b in around.blocks())

    def ratio(around: Around, state: JointState, block: Block, mode: str, how: Yielding) -> float:
        force, capacity = around.force_along(state), _capacity(around, block, mode, how)
        design = design_value(capacity, state.combination.duration, "F_bs_Rk")
        return fastener_ratio.named("eta", F="N_p", R="F_bs_Rd")(force, design)

    if not plated:
        for around in timber:
            if would_fail(ratio(*each) for each in tried(around)):
                warn_of_a_block(around.index)
    elif found := [each for around in timber for each in tried(around)]:
        worst = severest(found, lambda each: ratio(*each))
        check_worst(sheet, BLOCK, [worst[1]], lambda _: ratio(*worst))
