"""The timber around a group of fasteners: its net section, and a block that could tear out."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from math import cos, sin
from typing import NamedTuple

from norms.elements.joints.grid import NOISE, RIGHT_ANGLE, Grid, critical_holes
from norms.elements.joints.group import GroupChecks, check_worst
from norms.elements.joints.pieces import Piece, piece_name
from norms.elements.joints.spacing import Margins
from norms.elements.joints.states import JointState, States
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, PointKind, Sheet
from norms.sheet.recording import (
    OutsideNorm,
    look_up,
    note,
    open_items,
    open_point,
    searching,
    severest,
)
from norms.sheet.text import N_
from norms.sheet.units import AREA, RATIO, Angle, Area, Force, Modulus, Moment, Ratio, Size, Stress

# A symbol and a value, with its steps: of a piece, for a duration, in one of tension, along
# (compression), bending and shear.
Strength = Callable[[int, str, str], tuple[str, float]]
NET = Rule(
    "net_section",
    N_("Net section of the pieces"),
    N_("Use a wider or thicker piece, or fewer rows."),
)


@formula("N_p", N_("Force along the piece"))
def along_the_piece(k_p: Ratio, V: Force, N: Force, theta: Angle) -> Force:
    return k_p * (V * cos(theta) + N * sin(theta))


@formula("A_n", N_("Net area"))
def net_area(b: Size, h: Size, n_p: Ratio, d_0: Size) -> Area:
    return b * (h - n_p * d_0)


@formula("W_n", N_("Net section modulus"))
def net_modulus(b: Size, h: Size, d_0: Size, J_p: Area) -> Modulus:
    return b * (h**3 / 12 - d_0 * J_p) / (h / 2)


@formula("eta", UTILISATION)
def axial_ratio(N_p: Force, A_n: Area, f: Stress) -> Ratio:
    return abs(N_p) / (A_n * f)


@formula("eta", UTILISATION)
def bent_ratio(eta_N: Ratio, k_p: Ratio, M: Moment, W_n: Modulus, f_m: Stress) -> Ratio:
    return eta_N + k_p * abs(M) / (W_n * f_m)


@formula("L_net_t", N_("Net length of the block's end"))
def block_end(m: Ratio, a_2: Size, d_0: Size) -> Size:
    return (m - 1) * (a_2 - d_0)


@formula("L_net_v", N_("Net length of the block's two sides"))
def block_sides(n_r: Ratio, a_1: Size, a_3: Size, d_0: Size) -> Size:
    return 2 * ((n_r - 1) * (a_1 - d_0) + a_3 - d_0 / 2)


class Block(NamedTuple):
    """The fasteners as a grain meets them: `lines` along it, of `in_line` each."""

    lines: int
    across: float
    in_line: int
    along: float


@dataclass
class Around:
    """One timber piece, whose fasteners leave holes of diameter `hole`."""

    index: int
    piece: Piece
    margins: Margins
    grid: Grid
    share: float
    hole: float

    @cached_property
    def _places(self) -> list[float]:
        offset = (self.margins.edges[1].value - self.margins.edges[0].value) / 2
        return [place + offset for place in critical_holes(self.grid, self.piece.angle, self.hole)]

    def written_share(self) -> float:
        title = N_("Share of the force")
        return look_up(Lookup("k_p", title, self.share, RATIO, "", piece_name(self.index)))

    def force_along(self, state: JointState) -> float:
        """Towards its end."""
        share, shear = self.written_share(), state.written("shear")
        axial = state.written("axial") if state.forces.axial else 0.0
        return along_the_piece(share, shear, axial, self.piece.angle)

    def net_ratio(self, state: JointState, strength: Strength) -> float:
        b, h, duration = self.piece.thickness, self.margins.width, state.combination.duration
        force, area = self.force_along(state), net_area(b, h, len(self._places), self.hole)
        if area <= 0:
            raise OutsideNorm(N_("The fasteners do not fit in the piece."))
        # Along a piece that runs on, the force pulls on one side of the joint.
        pulled = force > 0 or self.piece.continuous
        symbol, value = strength(self.index, "tension" if pulled else "along", duration)
        result = "eta_N" if state.forces.moment else "eta"
        ratio = axial_ratio.named(result, f=symbol)(force, area, value)
        if not state.forces.moment:
            return ratio
        spread = sum(place**2 for place in self._places)
        look_up(Lookup("J_p", N_("Spread of the holes"), spread, AREA, "", "Σ y²"))
        if (modulus := net_modulus(b, h, self.hole, spread)) <= 0:
            raise OutsideNorm(N_("The holes leave no section to bend."))
        symbol, value = strength(self.index, "bending", duration)
        moment = state.written("moment")
        return bent_ratio.named("eta", f_m=symbol)(ratio, self.share, moment, modulus, value)

    def blocks(self) -> list[Block]:
        """An oblique grain has both, and the weaker counts."""
        grid, angle = self.grid, self.piece.angle
        in_rows = Block(grid.rows, grid.gauge, grid.per_row, grid.pitch)
        turned = Block(grid.per_row, grid.pitch, grid.rows, grid.gauge)
        return [in_rows] * (angle < RIGHT_ANGLE - NOISE) + [turned] * (angle > NOISE)

    def net_lengths(self, block: Block) -> tuple[float, float]:
        """Of its end, and of its sides."""
        end = self.margins.end.value if self.margins.end else 0.0
        return (
            block_end(block.lines, block.across, self.hole),
            block_sides(block.in_line, block.along, end, self.hole),
        )

    def towards_its_end(self, states: States) -> list[JointState]:
        """Those that can govern a block, which only a piece with an end has."""
        along = states.on_grain(self.piece.angle)[0]
        pulled = along > NOISE
        return states.where(pulled).extreme(along[pulled]) if self.margins.end else []


def timber_of(checks: GroupChecks, hole: float) -> list[Around]:
    """Lists the distinct timbers of a joint. A third piece that is like the first is left out."""
    pieces, arrangement = checks.pieces, checks.arrangement
    planes = len(pieces) - 1
    return [
        Around(i, pieces[i], margins, arrangement.grid, (2 - (i in (0, planes))) / planes, hole)
        for i, margins in arrangement.margins.items()
        if i != 2 or planes != 2 or pieces[2] != pieces[0]
    ]


def check_net_section(
    sheet: Sheet, timber: Sequence[Around], states: States, strength: Strength, clause: str
) -> None:
    """Shows the piece that fares worst. One with no width is tried at its least."""
    lateral, strength = states.lateral, _remembered(strength)

    def tried(around: Around) -> Iterator[JointState]:
        along = lateral.on_grain(around.piece.angle)[0]
        if lateral.moment.any() or (abs(along) > NOISE).any():
            yield from lateral.extreme(along, lateral.moment)

    if pairs := [(each, state) for each in timber if each.piece.width for state in tried(each)]:
        worst, state = severest(pairs, lambda pair: pair[0].net_ratio(pair[1], strength))
        check_worst(sheet, NET.of(clause), [state], lambda s: worst.net_ratio(s, strength))
    for around in timber:
        if not around.piece.width and would_fail(
            around.net_ratio(state, strength) for state in tried(around)
        ):
            ask_for_width(around.index, clause)
    if lateral and any(each.piece.continuous for each in timber):
        note_continuous_pieces(clause)


def _remembered(strength: Strength) -> Strength:
    """A search asks for the same few values many times."""
    known = cache(strength)
    return lambda *asked: (known if open_items.get() is None else strength)(*asked)


def would_fail(ratios: Iterator[float]) -> bool:
    """Tells whether a check that is not made would fail.

    For an open point. The ratios are worked out here, unwritten, and only if a sheet is open.
    """
    if open_items.get() is None:
        return False
    try:
        with searching():
            return any(ratio > 1 for ratio in ratios)
    except OutsideNorm:
        return True


def ask_for_width(index: int, clause: str) -> None:
    text = N_("A piece with no width would fail at its holes if it had only the least. Give it.")
    open_point(PointKind.UNCHECKED, text, clause, f"pieces.{index}.width")


def note_continuous_pieces(clause: str) -> None:
    text = N_("The forces that a piece carries past the joint, on its net section.")
    note(NoteKind.UNCHECKED, text, clause)


def warn_of_tearing(timber: Sequence[Around], states: States, strength: Strength) -> None:
    """Warns of a block that may tear out.

    Under a norm with no rule for it, a block whose faces cannot hold the force is a point. Each
    line may shear out alone, or all of them as one block.
    """

    def ratios(around: Around) -> Iterator[float]:
        for state in around.towards_its_end(states):
            shear, tension = (
                strength(around.index, key, state.combination.duration)[1]
                for key in ("shear", "tension")
            )
            for block in around.blocks():
                end, sides = around.net_lengths(block)
                held = min(block.lines * sides * shear, sides * shear + end * tension)
                yield around.force_along(state) / (around.piece.thickness * max(held, NOISE))

    for around in timber:
        if would_fail(ratios(around)):
            warn_of_a_block(around.index)


def warn_of_a_block(index: int) -> None:
    text = N_(
        "A block could tear out at the end of a piece. The norm has no rule for it in this "
        "joint, and its faces are too small for the force. Spread the fasteners."
    )
    open_point(PointKind.UNCHECKED, text, field=f"pieces.{index}.end")


def warn_of_splitting(timber: Sequence[Around], states: States, strength: Strength) -> None:
    """Warns of a piece that may split.

    Under a norm with no rule for it, a force across the grain is tried as shear. It acts on the
    depth from the loaded edge to the farthest fastener. Half a piece that runs on helps from each
    side, so there the mean stress counts, and at an end the peak.
    """
    lateral = states.lateral

    def ratios(around: Around) -> Iterator[float]:
        piece, margins = around.piece, around.margins
        for state in lateral.extreme(lateral.on_grain(piece.angle)[1], lateral.moment):
            allowed = strength(around.index, "shear", state.combination.duration)[1]
            for shear in around.grid.shears_across(state.forces, piece.angle):
                depth = max(margins.width - margins.edges[shear > 0].value, NOISE)
                peak = 1 if piece.continuous else 1.5
                yield peak * around.share * abs(shear) / (piece.thickness * depth * allowed)

    for around in timber:
        if would_fail(ratios(around)):
            text = N_(
                "A piece could split under the force across its grain. The norm has no rule for "
                "it, and the shear beside the fasteners exceeds the allowable. Widen the piece."
            )
            open_point(PointKind.UNCHECKED, text, field=f"pieces.{around.index}.width")
