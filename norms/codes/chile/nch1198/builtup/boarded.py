"""INFOR 3.2.4: a beam whose web is two crossed layers of diagonal boards."""

from collections.abc import Iterator, Sequence
from math import ceil, cos, radians, sin, tan
from typing import Annotated, Self

from pydantic import model_validator

from norms.codes.chile.nch1198 import interaction
from norms.codes.chile.nch1198.builtup import READINGS, slip
from norms.codes.chile.nch1198.builtup.beam import SHEAR_STIFFNESS, flange_slenderness, of_rectangle
from norms.codes.chile.nch1198.builtup.beam_inputs import Depth, OfTimber, Spanning
from norms.codes.chile.nch1198.builtup.deflection import Rigidity
from norms.codes.chile.nch1198.builtup.girder import Girder
from norms.codes.chile.nch1198.builtup.governing import Place
from norms.codes.chile.nch1198.builtup.nailing import (
    ALONG_THE_GRAIN,
    NAIL,
    NAILS,
    Pitch,
    Rows,
    Seam,
    nails_of,
)
from norms.codes.chile.nch1198.builtup.shapes import FLANGE, Nailed, Shape
from norms.codes.chile.nch1198.builtup.slip import Joined, Limb, Slipping
from norms.codes.chile.nch1198.joints.nails import ChileanNail
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.elements.builtup.pieces import Board, Box, Condition, at_least, at_most, counted
from norms.elements.builtup.views import ELEVATION, Measured, View, spread
from norms.elements.joints.spacing import oblique_gauge
from norms.elements.members.checks.rules import Rule
from norms.mechanics.sections import Section
from norms.mechanics.solvers.beam import Zone
from norms.schema.fields import Label, Number, Quantity
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, Lookup, NoteKind, Piece, Sheet
from norms.sheet.recording import look_up, note, record
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import (
    ANGLE,
    RATIO,
    SIZE,
    SPAN,
    Amount,
    Angle,
    Area,
    Force,
    Inertia,
    PerLength,
    Ratio,
    Size,
    Span,
    Stress,
)

_CLAUSE, _BOARD = "INFOR 3.2.4.2", N_("Board of the web")
_XI, _STITCHED = N_("Factor ξ of the outer pieces"), N_("Boards nailed to each other, every")
_BOARDS_PULLED = Rule(
    "web_tension", N_("Tension in the boards"), N_("Use thicker boards or a deeper beam."), _CLAUSE
)
_BOARDS_PUSHED = Rule(
    "web_buckling",
    N_("Buckling of the boards"),
    N_("Use thicker boards, or nail the two layers to each other more closely."),
    _CLAUSE,
)
_OUTER_NAILS = Rule("nails_outer", N_("Load on the outer pieces' nails"), NAILS.advice, _CLAUSE)
_WIDEST_CONFINED, _MOST_DRAWN = 150.0, 60


class _Pieces(OfTimber):
    depth: Depth
    flange: Annotated[Board, Label(FLANGE, N_("One piece of it, upright on a face of the web."))]
    board: Annotated[Board, Label(_BOARD, N_("Both layers are alike."))]
    nail: Annotated[ChileanNail, NAIL]
    nail_spacing: Pitch
    rows: Rows = 2
    angle: Annotated[
        float,
        Quantity(ANGLE, "30 deg", "45 deg"),
        Label(N_("Angle of the boards"), N_("To the axis of the beam."), more=True),
    ] = radians(45)
    stitch_spacing: Annotated[
        Annotated[float, Quantity(SIZE, "5 cm", "10 m")] | None,
        Label(_STITCHED, N_("Along each board. It is their buckling length."), True, N_("Never")),
    ] = None
    doubled: Annotated[
        bool,
        Label(
            N_("Two flange pieces on each face"),
            N_("The outer one is nailed to the inner one, with as many nails."),
            more=True,
        ),
    ] = False
    xi: Annotated[
        Annotated[float, Number(0.05, 1)] | None,
        Label(_XI, N_("Read it in Figure 17 of INFOR's manual 13."), True, N_("No outer pieces")),
    ] = None

    @model_validator(mode="after")
    def _outer_pieces_have_their_factor(self) -> Self:
        if self.doubled and self.xi is None:
            raise Refusal(N_("outer pieces need it; read it in Figure 17 of the manual"), "xi")
        if self.xi and not self.doubled:
            raise Refusal(N_("applies only with two flange pieces on each face"), "xi")
        return self


class BoardedWebBeam(Spanning, _Pieces):
    pass


@formula("b_1", N_("Breadth of the flange that counts"), _CLAUSE)
def _counted_breadth(b: Size, xi: Ratio) -> Size:
    return 2 * b * (1 + xi)


@formula("I_ef", slip.INERTIA_TITLE, "INFOR 3.2.4.1")
def _of_flanges(gamma: Ratio, A_1: Area, a_1: Size) -> Inertia:
    return 2 * gamma * A_1 * a_1**2


@formula("t_cz", N_("Shear flow between the pieces"), "INFOR 3.2.3.6")
def _flow(V: Force, a_1: Size) -> PerLength:
    return abs(V) / (2 * a_1)


@formula("t_cz", N_("Shear flow to the outer pieces"), _CLAUSE)
def _outer_flow(V: Force, a_1: Size, xi: Ratio) -> PerLength:
    return abs(V) / (2 * a_1) * xi / (1 + xi)


@formula("f_cp", N_("Axial stress in the boards"), _CLAUSE)
def _in_boards(t_cz: PerLength, b_t: Size, alpha: Angle) -> Stress:
    return t_cz / (2 * b_t * sin(alpha) * cos(alpha))


@formula("f_tp", N_("The same, at the nail holes"), _CLAUSE)
def _at_holes(k_n: Ratio, f_cp: Stress) -> Stress:
    return k_n * f_cp


@formula("l_p", N_("Length of a board between the flanges' axes"))
def _board_length(a_1: Size, alpha: Angle) -> Span:
    return 2 * a_1 / sin(alpha)


@formula("S_v", SHEAR_STIFFNESS)
def _of_boards(E: Stress, b_t: Size, a_1: Size, alpha: Angle) -> Force:
    return 4 * E * b_t * a_1 * sin(alpha) ** 2 * cos(alpha) ** 2


class Checks(Girder):
    clause = "INFOR 3.2.4"

    def __init__(self, sheet: Sheet, beam: BoardedWebBeam, settings: ChileanSettings) -> None:
        super().__init__(sheet, beam, settings, (beam.flange, beam.board))
        self.beam, (self.flange, self.board) = beam, self.timbers.sizes
        self.shape = Shape("faced", self.flange, Section(2 * self.board.b, beam.depth))
        side, layer = self.flange.b, self.board.b
        seam = Seam(self.timbers, beam.nail, beam, (side, layer, layer, side))
        self.nailed = Nailed(self.shape, seam, beam.rows, beam.nail_spacing)
        self.outer_seam = Seam(self.timbers, beam.nail, beam, (side, side))

    def bill(self) -> tuple[Text, list[Piece], Hardware]:
        beam, length = self.beam, self.layout.length
        flanges, rise = 8 if beam.doubled else 4, sin(beam.angle)
        boards = 2 * ceil(length * rise / beam.board.h)
        pieces = [
            beam.flange.piece(FLANGE, length, flanges, "flange"),
            beam.board.piece(_BOARD, beam.depth / rise, boards, *self.timbers.thin_path("board")),
        ]
        name = joined(", h = ", counted((flanges, beam.flange)), Amount(beam.depth, SIZE))
        nails = self.nailed.count(length) * (3 if beam.doubled else 1)
        return name, pieces, nails_of(beam.nail, nails)

    def _outer_parts(self) -> list[Box]:
        x, (b, h) = self.board.b + 1.5 * self.flange.b, (self.flange.b, self.flange.h)
        levels = self.shape.flange_levels if self.beam.doubled else []
        return [Box.around(side * x, y, b, h) for y in levels for side in (-1, 1)]

    def parts(self) -> list[Box]:
        return self.shape.parts() + self._outer_parts()

    def views(self) -> list[list[View]]:
        beam, cut, half = self.beam, self.nailed.cut(), self.beam.depth / 2
        cut.box(Box(0, -half, self.board.b, half), dark=True)
        for part in self._outer_parts():
            cut.box(part)
            head, sense = (part.right, -1) if part.left > 0 else (part.left, 1)
            levels = ((part.top + part.bottom) / 2 + y for y in spread(beam.rows, part.height))
            cut.shanks += [((head, y), (head + sense * beam.nail.length, y)) for y in levels]
        if beam.doubled:
            whole = Box.holding(self.parts())
            cut.sizes = [Measured((whole.left, half - self.flange.h), (whole.left, half))]
            cut.measure_outside(whole)

        elevation, within = View(ELEVATION), Box(0, -half, 2 * beam.depth, half)
        pitch, run = self.board.h / sin(beam.angle), half / tan(beam.angle)
        count = min(ceil((within.right + 2 * run) / pitch) + 1, _MOST_DRAWN)
        # The front layer stops halfway, to show the other behind it.
        for sense, box in ((-1, within), (1, within._replace(right=beam.depth))):
            for x in (index * pitch - run for index in range(count)):
                elevation.bar((x, 0), (x + sense * run, half), self.board.h, box, sense < 0)
        for level in self.shape.flange_levels:
            elevation.box(Box.around(beam.depth, level, within.right, self.flange.h))
        self.nailed.add_nails(elevation, within.right)
        return [[cut, elevation]]

    def geometry(self) -> Iterator[Condition]:
        return self.shape.conditions()

    def nailing(self) -> Iterator[Condition]:
        beam, seam = self.beam, self.nailed.seam
        yield from self.nailed.conditions(confined=beam.board.h <= _WIDEST_CONFINED)
        minima, apart = seam.minima(ALONG_THE_GRAIN), self.flange.h / (beam.rows + 1)
        end = N_("Distance to the end of a board")
        yield at_least(end, apart / sin(beam.angle), minima.end)
        if beam.rows > 1:
            gauge = oblique_gauge.named("g_min", a_1="S_p", a_2="S_n", theta="alpha")
            least = gauge(minima.along, minima.across, beam.angle)
            yield at_least(N_("Spacing between rows, for the boards"), apart, least)
        crossing = beam.rows * self.board.h / sin(beam.angle)
        yield at_most(
            N_("Spacing that gives each board two nails"), beam.nail_spacing, crossing / 2
        )
        if beam.doubled:
            yield from self.outer_seam.sizes()
            what = N_("Spacing that leaves room for the outer pieces' nails")
            yield at_least(what, beam.nail_spacing, 2 * minima.along)

    def measure(self) -> None:
        record(READINGS["boarded"])
        breadth = 2 * self.flange.b
        if xi := self.beam.xi:
            look_up(Lookup("xi", _XI, xi, RATIO, "INFOR Fig. 17", N_("Read by the engineer"), True))
            breadth = _counted_breadth(self.flange.b, xi)
        flange = Limb.of(1, Section(breadth, self.flange.h), FLANGE)
        arm = slip.arm_on_face.named("a_1", h_2="h")(self.beam.depth, flange.h)
        self.top = self.bottom = flange._replace(arm=arm)

    def slipped(self, zone: Zone, serving: bool = False) -> Joined:
        section = Slipping(self.top, self.top)
        gamma = self.nailed.gamma(section, "x", self.effective_span(zone), serving)
        return Joined(gamma, _of_flanges(gamma, self.top.area, self.top.arm))

    def piece(self, limb: Limb) -> Section:
        return self.flange

    def weakened(self, limb: Limb) -> float:
        return slip.weakened.named("k_n", w_n="h_1")(
            limb.h, self.beam.rows, self.beam.nail.diameter
        )

    def slenderness(self, limb: Limb, zone: Zone, free: float) -> tuple[float, float]:
        return 0.0, flange_slenderness(self.nailed, free)

    def stability(self) -> Iterator[Condition]:
        yield self.by_table()

    def rigidity(self, zone: Zone) -> Rigidity:
        inertia, modulus = self.slipped(zone, serving=True).inertia, self.modulus(self.flange.h)
        web = _of_boards(modulus, self.board.b, self.top.arm, self.beam.angle)
        return Rigidity(modulus, inertia, web)

    @property
    def seat_width(self) -> float:
        return 2 * self.flange.b

    def check_web(self, moments: Sequence[Place], shears: Sequence[Place]) -> None:
        self.check(_BOARDS_PULLED, shears, self._pulled_ratio)
        self.check(_BOARDS_PUSHED, shears, self._pushed_ratio)
        self.check(NAILS.of("INFOR 3.2.3.6"), shears, self._flow_ratio)
        if self.beam.doubled:
            self.check(_OUTER_NAILS, shears, self._outer_ratio)
            note(NoteKind.OVERRIDE, N_("ξ is the engineer's reading of Figure 17."), _CLAUSE)
        self.timbers.check_least_size(1)
        note(NoteKind.REQUIREMENT, N_("The boards must lie edge to edge, over the whole depth."))
        if spacing := self.beam.stitch_spacing:
            text = N_("Nail each board to those that cross it, at no more than {spacing}.")
            note(NoteKind.REQUIREMENT, text(spacing=Amount(spacing, SIZE)), _CLAUSE)
        note(NoteKind.REQUIREMENT, N_("It needs a stiffener at each support and point load."))
        unchecked = N_("The stiffeners, and the load that the nails pass straight to the web.")
        note(NoteKind.UNCHECKED, unchecked)

    def _board_stress(self, shear: float) -> float:
        return _in_boards(_flow(shear, self.top.arm), self.board.b, self.beam.angle)

    def _pulled_ratio(self, place: Place, shear: float) -> float:
        beam, stress = self.beam, self._board_stress(shear)
        holes = slip.weakened.named("k_n", w_n="h_t")(self.board.h, beam.rows, beam.nail.diameter)
        strength = self.timbers.in_tension(self.board, place.duration)
        return interaction.tension_ratio(_at_holes(holes, stress), strength)

    def _pushed_ratio(self, place: Place, shear: float) -> float:
        stress, stitched = self._board_stress(shear), self.beam.stitch_spacing
        length = _board_length(self.top.arm, self.beam.angle)
        if stitched and stitched < length:
            given = N_("Given by the engineer")
            length = look_up(Lookup("l_p", _STITCHED, stitched, SPAN, _CLAUSE, given))
        slenderness = 0.0, of_rectangle.named("lambda_y", b="b_t")(length, self.board.b)
        strength = self.timbers.against_buckling(self.board, place.duration, slenderness)
        return interaction.compression_ratio(stress, strength)

    def _flow_ratio(self, place: Place, shear: float) -> float:
        beam, flow = self.beam, _flow(shear, self.top.arm)
        return self.nailed.seam.flow_ratio(flow, beam.nail_spacing, beam.rows, place.duration)

    def _outer_ratio(self, place: Place, shear: float) -> float:
        beam = self.beam
        flow = _outer_flow(shear, self.top.arm, beam.xi or 0.0)
        return self.outer_seam.flow_ratio(flow, beam.nail_spacing, 2 * beam.rows, place.duration)


def check_boarded_web_beam(sheet: Sheet, beam: BoardedWebBeam, settings: ChileanSettings) -> None:
    Checks.run(sheet, beam, settings)
