"""INFOR 3.2.1: boards on floors and roofs, under both editions."""

from typing import Annotated, Self

from pydantic import model_validator

from norms.codes.chile.nch1198 import READINGS, bending, shear
from norms.codes.chile.nch1198.beam import check_strength
from norms.codes.chile.nch1198.deflection import check_deflections
from norms.codes.chile.nch1198.materials import Material, Material1989
from norms.codes.chile.nch1198.materials_2024 import Material2024
from norms.codes.chile.nch1198.member import check_least_size, open_sheet, require_unit_weight
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.timber import Timber
from norms.codes.chile.nch1537.loads import DeckingLoads, point_loads
from norms.elements.members.checks import decking as decking_checks
from norms.elements.members.checks.rules import POINT_BENDING, POINT_SHEAR
from norms.elements.members.forces.beam import BeamDemands
from norms.elements.members.inputs.decking import DeckingInputs
from norms.mechanics.sections import Section
from norms.schema.fields import Label, Number
from norms.sheet.items import Lookup, NoteKind, PointKind, Sheet
from norms.sheet.recording import look_up, note, open_point, part, record
from norms.sheet.text import N_
from norms.sheet.units import FORCE, SIZE

_CLAUSE = "INFOR 3.2.1.5"
_PERSON = Lookup("P", N_("Point load"), 1000, FORCE, _CLAUSE, N_("The weight of a person"))
_WIDTHS = {
    True: Lookup("b", decking_checks.POINT_WIDTH, 350, SIZE, _CLAUSE, N_("Tongue and groove")),
    False: Lookup("b", decking_checks.POINT_WIDTH, 160, SIZE, _CLAUSE, N_("Loose boards")),
}


class Decking(DeckingInputs):
    material: Material
    loads: DeckingLoads
    continuous: Annotated[
        bool,
        Label(
            N_("Continuous over two spans"),
            N_("Only on a roof whose drawings fix the joints."),
            True,
        ),
    ] = False
    deflection_limit: Annotated[
        Annotated[float, Number(50, 5000)] | None,
        Label(
            N_("Deflection limit, L/…"),
            N_("For the total deflection."),
            True,
            N_("The norm's strictest"),
        ),
    ] = None

    @model_validator(mode="after")
    def _has_a_weight(self) -> Self:
        require_unit_weight(self.material, self.self_weight)
        return self


class Decking1989(Decking):
    material: Material1989


class Decking2024(Decking):
    material: Material2024


def check_decking(sheet: Sheet, deck: Decking, settings: ChileanSettings) -> None:
    board = Section(deck.board_width, deck.thickness)
    timber, loading = open_sheet(sheet, settings, deck.material, board, deck.load_sharing)
    floor = decking_checks.is_floor(deck, settings)
    strip = loading.strip(deck, 2 if deck.continuous and not floor else 1, timber.section.h)
    if sheet.material is None:
        decking_checks.finish_decking(sheet, strip, None)
        return
    if deck.continuous and floor:
        note(NoteKind.WARNING, N_("Floorboards count as simply supported."), "INFOR 3.2.1.2")
    check_strength(sheet, strip, timber)
    total = check_deflections(sheet, strip, timber, deck.deflection_limit, None)
    _check_point_load(sheet, deck, strip, timber, "L" if floor else "Lr")
    if any(point.value > (deck.point_load or 0) for point in point_loads(deck.loads)):
        spread = N_("The use's point load, on a square of 0.6 m², is not tried on the boards.")
        open_point(PointKind.UNCHECKED, spread, "NCh 1537 5.2.1 c", "point_load")
    check_least_size(sheet, board, thickness=16, area=1100)
    decking_checks.finish_decking(sheet, strip, total)


def _check_point_load(
    sheet: Sheet, deck: Decking, strip: BeamDemands, timber: Timber, duration: str
) -> None:
    with part(sheet, "point", N_("Point load")):
        load = decking_checks.point_load(deck, _PERSON)
        width = look_up(_WIDTHS[deck.tongue_and_groove and deck.product == "boards"])
        w, forms = decking_checks.dead_load_on(width, strip), decking_checks.closed_forms(strip)
        record(READINGS["man_load"])
    section = Section(width, timber.section.h)
    # The norm's width already stands for what the neighbours take.
    timber.load_sharing = False
    with POINT_BENDING.of(_CLAUSE).on(sheet) as verdict:
        verdict.combination = "D + P"
        stress = bending.working_stress(forms.moment(load, w, deck.span), section.modulus())
        verdict.rate(
            bending.bending_ratio(stress, bending.strength_about_x(timber, duration, None))
        )
    with POINT_SHEAR.of(_CLAUSE).on(sheet) as verdict:
        verdict.combination = "D + P"
        verdict.rate(
            shear.ratio_in_shear(timber, section, duration, forms.shear(load, w, deck.span))
        )
