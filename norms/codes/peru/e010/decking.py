"""Article 5.5: boards and panels on floors and roofs."""

from typing import Self

from pydantic import model_validator

from norms.codes.peru.e010 import READINGS
from norms.codes.peru.e010.bending import bending_ratio, check_bending_and_shear, shear_ratio
from norms.codes.peru.e010.deflection import CREEP, total_combinations
from norms.codes.peru.e010.materials import AnyMaterial
from norms.codes.peru.e010.member import open_sheet
from norms.codes.peru.e010.stresses import Timber
from norms.codes.peru.e020.dead import LoadSettings
from norms.codes.peru.e020.members import DeckingLoads
from norms.codes.peru.e020.stiffness import ask_for_drainage
from norms.elements.members.checks.beam import check_deflection, note_unchecked_deflections
from norms.elements.members.checks.decking import (
    POINT_WIDTH,
    closed_forms,
    dead_load_on,
    finish_decking,
    is_floor,
    point_load,
)
from norms.elements.members.checks.rules import POINT_BENDING, POINT_SHEAR, Rule, deflection_ratio
from norms.elements.members.forces.beam import BeamDemands
from norms.elements.members.forces.deflections import deflections_under
from norms.elements.members.inputs.decking import DeckingInputs
from norms.elements.sections import real_size
from norms.mechanics.sections import Section, bending_stress
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, Sheet
from norms.sheet.recording import Term, part, record, total
from norms.sheet.text import N_
from norms.sheet.units import FORCE, KGF, LINE_LOAD, SIZE, Amount, Size

_WIDEST_SPREAD = 300.0
_LEAST_POINT_LOAD = Lookup("P", N_("Point load"), 70 * KGF, FORCE, "E.010 5.5.2", N_("Floor"))
_LEAST_THICKNESS = {"boards": 18.0, "panels": 12.0}
_ADVICE = POINT_BENDING.advice
_SPREAD_DEFLECTION = Rule("deflection_total", N_("Deflection, spread load"), _ADVICE, "E.010 5.5.4")
_POINT_DEFLECTION = Rule("deflection_point", N_("Deflection, point load"), _ADVICE, "E.010 5.5.4")
_THICKNESS = Rule("thickness", N_("Least thickness"), _ADVICE, "E.010 5.5.3")


class Decking(DeckingInputs):
    material: AnyMaterial
    loads: DeckingLoads

    @model_validator(mode="after")
    def _is_within_the_norm(self) -> Self:
        least = _LEAST_POINT_LOAD.value
        if self.use == "floor" and self.point_load and self.point_load < least * (1 - 1e-9):
            cause = N_("must be at least the norm's {limit}")
            raise Refusal(cause(limit=Amount(least, FORCE)), "point_load")
        return self


@formula("delta_adm", N_("Allowable deflection"), "E.010 5.5.4")
def uniform_limit(L: Size) -> Size:
    return L / 450


@formula("delta_adm", N_("Allowable deflection"), "E.010 5.5.4")
def point_limit(L: Size) -> Size:
    return L / 300


@formula("b", POINT_WIDTH, "E.010 5.5.6")
def spread_width(b_t: Size, b_max: Size) -> Size:
    return min(3 * b_t, b_max)


@formula("b", POINT_WIDTH, "E.010 5.5.6")
def own_width(b_t: Size, b_max: Size) -> Size:
    return min(b_t, b_max)


def check_decking(sheet: Sheet, deck: Decking, settings: LoadSettings) -> None:
    board = Section(deck.board_width, deck.thickness)
    timber, loading = open_sheet(sheet, settings, deck.material, board, deck.load_sharing)
    sheet.section = real_size(board)
    strip = loading.strip(deck, 2 if deck.continuous else 1, deck.thickness)

    check_bending_and_shear(sheet, strip, timber, seated=True)
    (deflections,) = deflections_under(strip, timber.stiffness, total_combinations(strip.actions))
    readings = (READINGS["decking_creep"], READINGS["span"])
    check_deflection(sheet, deflections, _SPREAD_DEFLECTION, uniform_limit, readings)
    floor = is_floor(deck, settings)
    if floor or deck.point_load:
        _check_point_load(sheet, deck, strip, floor)
    if floor:
        _check_thickness(sheet, deck)
    note_unchecked_deflections(strip)
    ask_for_drainage(strip.actions, deck.slope)
    finish_decking(sheet, strip, deflections)


def _check_point_load(sheet: Sheet, deck: Decking, strip: BeamDemands, floor: bool) -> None:
    spreads = deck.tongue_and_groove and deck.product == "boards"
    timber = Timber(deck.material, deck.load_sharing and spreads)
    with part(sheet, "point", N_("Point load")):
        load = point_load(deck, _LEAST_POINT_LOAD if floor else None)
        width = (spread_width if spreads else own_width)(deck.board_width, _WIDEST_SPREAD)
        w, forms = dead_load_on(width, strip), closed_forms(strip)
        record(READINGS["decking_point"])
    section = Section(width, deck.thickness)

    with POINT_BENDING.of("E.010 5.5.2").on(sheet) as verdict:
        verdict.combination = "D + P"
        stress = bending_stress(forms.moment(load, w, deck.span), section.modulus())
        verdict.rate(bending_ratio(stress, timber.bending(deck.thickness)))
    with POINT_SHEAR.of("E.010 5.5.2").on(sheet) as verdict:
        verdict.combination = "D + P"
        stress = section.shear_stress(forms.shear(load, w, deck.span))
        verdict.rate(shear_ratio(stress, timber.shear()))
    with _POINT_DEFLECTION.on(sheet) as verdict:
        verdict.combination = f"{CREEP} D + P"
        title = N_("Dead load with its creep")
        creeping = total("w", title, LINE_LOAD, [Term(CREEP, "w_D", w)], "E.010 5.2.3")
        deflection = forms.deflection(
            load, creeping, deck.span, timber.modulus(), section.inertia()
        )
        record(READINGS["decking_creep"])
        verdict.rate(deflection_ratio(deflection, point_limit(deck.span)))


def _check_thickness(sheet: Sheet, deck: Decking) -> None:
    with _THICKNESS.on(sheet) as verdict:
        least = _LEAST_THICKNESS[deck.product]
        need = N_("A floor needs at least {least}; this one has {thickness}.")
        need = need(least=Amount(least, SIZE), thickness=Amount(deck.thickness, SIZE))
        verdict.require(deck.thickness >= least, need)
