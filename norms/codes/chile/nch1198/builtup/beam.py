"""INFOR 3.2.3: an I, a box or a T of nailed pieces."""

from collections.abc import Iterator, Sequence
from math import sqrt
from typing import Annotated

from norms.codes.chile.nch1198.bending import bending_ratio
from norms.codes.chile.nch1198.builtup import READINGS, slip
from norms.codes.chile.nch1198.builtup.beam_inputs import OfTimber, Spanning
from norms.codes.chile.nch1198.builtup.deflection import Rigidity
from norms.codes.chile.nch1198.builtup.girder import Girder
from norms.codes.chile.nch1198.builtup.governing import Place, distinct
from norms.codes.chile.nch1198.builtup.nailing import NAIL, NAILS, Pitch, Rows, nails_of
from norms.codes.chile.nch1198.builtup.shapes import (
    FLANGE,
    WEB,
    Nailed,
    Shape,
    ShapeChoice,
    tabulated_slip,
)
from norms.codes.chile.nch1198.builtup.slip import Joined, Limb
from norms.codes.chile.nch1198.joints.nails import ChileanNail
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.shear import shear_ratio
from norms.elements.builtup.pieces import Board, Box, Condition, counted
from norms.elements.builtup.views import View
from norms.elements.members.checks.rules import SHEAR, Rule
from norms.mechanics.sections import Section
from norms.mechanics.solvers.beam import Zone
from norms.schema.fields import Label
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, NoteKind, Piece, Sheet
from norms.sheet.recording import note, record, unrecorded
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import Area, Force, Ratio, Size, Span, Stress

SHEAR_STIFFNESS = N_("Shear stiffness of the web")
_WEB_EDGE = Rule(
    "bending_web",
    N_("Bending at the edge of the web"),
    N_("Use closer nails, so that the flanges help more, or a larger web."),
    "INFOR 3.2.3.4",
)
_SYMBOLS = {"i": "I", "box": "□", "faced": "I", "t": "T"}


class _Pieces(OfTimber):
    shape: ShapeChoice
    flange: Annotated[Board, Label(FLANGE, N_("One piece of it."))]
    web: Annotated[Board, Label(WEB, N_("One piece of it."))]
    nail: Annotated[ChileanNail, NAIL]
    nail_spacing: Pitch
    rows: Rows = 1


class BuiltUpBeam(Spanning, _Pieces):
    pass


@formula("S_v", SHEAR_STIFFNESS, "INFOR 3.2.3.7, 2.2")
def _of_web(E: Stress, A_2: Area) -> Force:
    return 0.06 * E * A_2


@formula("lambda_y", N_("Slenderness"), "INFOR 3.3.1 b")
def of_rectangle(l_p: Span, b: Size) -> Ratio:
    return l_p * sqrt(12) / b


@formula("lambda_y", N_("Slenderness of the two pieces together"), "INFOR 3.3.3.2")
def _of_pair(l_p: Span, b: Size, gamma: Ratio, b_2: Size) -> Ratio:
    return l_p / sqrt(b**2 / 12 + gamma * (b + b_2) ** 2 / 4)


def flange_slenderness(nailed: Nailed, free: float) -> float:
    """Sideways. The pieces on the two faces of a web slip on it."""
    shape, seam = nailed.shape, nailed.seam
    if not shape.faced:
        return of_rectangle.named("lambda_y", b="b_1")(free, shape.flange.h)
    modulus = seam.timbers.tabulated_modulus()
    stiffness = seam.slip(*tabulated_slip("faced", "y", seam.planes))
    area, spacing = shape.flange.area(), slip.mean_spacing(nailed.pitch, nailed.rows)
    flexibility = slip.flexibility.named("k_s", A_1="A", L_ef="l_p")
    gamma = slip.reduction(flexibility(modulus, area, spacing, free, stiffness))
    return _of_pair(free, shape.flange.b, gamma, shape.web.b)


class Checks(Girder):
    clause = "INFOR 3.2.3"

    def __init__(self, sheet: Sheet, beam: BuiltUpBeam, settings: ChileanSettings) -> None:
        super().__init__(sheet, beam, settings, (beam.flange, beam.web))
        self.beam, self.shape = beam, Shape(beam.shape, *self.timbers.sizes)
        seam = self.shape.seam(self.timbers, beam.nail, beam)
        self.nailed = Nailed(self.shape, seam, beam.rows, beam.nail_spacing)

    def bill(self) -> tuple[Text, list[Piece], Hardware]:
        beam, length, (flanges, webs) = self.beam, self.layout.length, self.shape.counts
        name = joined(" ", _SYMBOLS[beam.shape], counted((flanges, beam.flange), (webs, beam.web)))
        pieces = [
            beam.flange.piece(FLANGE, length, flanges, "flange"),
            beam.web.piece(WEB, length, webs, "web"),
        ]
        return name, pieces, nails_of(beam.nail, self.nailed.count(length))

    def parts(self) -> list[Box]:
        return self.shape.parts()

    def views(self) -> list[list[View]]:
        return self.nailed.views()

    def geometry(self) -> Iterator[Condition]:
        return self.shape.conditions()

    def nailing(self) -> Iterator[Condition]:
        return self.nailed.conditions()

    def measure(self) -> None:
        record(READINGS["shapes"])
        self.section = self.shape.about_x()
        self.top = self.section.outer
        self.bottom = self.section.core if self.section.tee else self.top

    def slipped(self, zone: Zone, serving: bool = False) -> Joined:
        return self.nailed.joined(self.section, "x", self.effective_span(zone), serving)

    def piece(self, limb: Limb) -> Section:
        return self.shape.laid_flange if limb is self.top else self.shape.web

    def weakened(self, limb: Limb) -> float:
        shape, rows, d, top = self.shape, self.beam.rows, self.beam.nail.diameter, self.top
        if limb is top and shape.faced:
            return slip.weakened.named("k_n", w_n="h_1")(top.h, rows, d)
        if shape.faced:
            holes = slip.holes_through_web(rows, d, limb.b, top.arm, top.h)
            return slip.weakened_web(limb.inertia, holes)
        return slip.weakened.named("k_n", w_n=f"b_{limb.number}")(limb.b, self.nailed.nails, d)

    def may_buckle(self, place: Place) -> bool:
        with unrecorded():
            return super().may_buckle(place) and not self.by_table(place.sense).met

    def slenderness(self, limb: Limb, zone: Zone, free: float) -> tuple[float, float]:
        if limb is self.top:
            return 0.0, flange_slenderness(self.nailed, free)
        return 0.0, of_rectangle.named("lambda_y", b="b_2")(free, limb.b)

    def stability(self) -> Iterator[Condition]:
        by_table = self.by_table()
        if by_table.met:
            yield by_table
            return
        held = self.ends_held()
        instead = N_("It has less, so the compressed flange is checked as a column.")
        yield Condition(held.met, joined(" ", by_table.text, instead, held.text))

    def rigidity(self, zone: Zone) -> Rigidity:
        inertia = self.slipped(zone, serving=True).inertia
        modulus = self.modulus(min(self.top.h, self.section.core.h))
        return Rigidity(modulus, inertia, _of_web(modulus, self.section.core.area))

    @property
    def seat_width(self) -> float:
        return self.section.core.b

    def check_web(self, moments: Sequence[Place], shears: Sequence[Place]) -> None:
        self.check(_WEB_EDGE, distinct(moments), self._web_edge_ratio)
        self.check(SHEAR.of("INFOR 3.2.3.5"), shears, self._shear_ratio)
        self.check(NAILS.of("INFOR 3.2.3.6"), shears, self._flow_ratio)
        self.timbers.check_least_size(2)
        if self.shape.faced:
            flush = N_("The web must lie flush with the flanges, to take the loads and the seats.")
            note(NoteKind.REQUIREMENT, flush)
        note(NoteKind.UNCHECKED, N_("Buckling of the web, and its splices."))

    def _web_edge_ratio(self, place: Place, moment: float) -> float:
        web = self.section.core
        if self.section.tee:
            return self.edge_ratio(web, place, moment)
        inertia = self.joined(place.zone).inertia
        stress = slip.at_edge_of_web(self.weakened(web), moment, inertia, web.h)
        return bending_ratio(stress, self.timbers.in_bending(self.shape.web, place.duration))

    def _shear_ratio(self, place: Place, shear: float) -> float:
        (gamma, inertia), top, web = self.joined(place.zone), self.top, self.section.core
        if self.section.tee:
            stress = slip.tee_shear(shear, inertia, gamma, web.arm, web.h)
        else:
            stress = slip.web_shear(shear, web.b, inertia, gamma, top.area, top.arm, web.h)
        return shear_ratio(stress, self.timbers.timber.design("cz", place.duration))

    def _flow_ratio(self, place: Place, shear: float) -> float:
        (gamma, inertia), nailed = self.joined(place.zone), self.nailed
        flow = slip.shear_flow(shear, gamma, self.top.area, self.top.arm, inertia)
        return nailed.seam.flow_ratio(flow, nailed.pitch, nailed.nails, place.duration)


def check_built_up_beam(sheet: Sheet, beam: BuiltUpBeam, settings: ChileanSettings) -> None:
    Checks.run(sheet, beam, settings)
