"""Boards on floors and roofs."""

from typing import Annotated, Self

from pydantic import model_validator

from norms.codes.europe.ec5 import READINGS, bending
from norms.codes.europe.ec5.beam import FinalLimit
from norms.codes.europe.ec5.materials import AnyMaterial
from norms.codes.europe.ec5.serviceability import Limits, check_deflections
from norms.codes.europe.ec5.timber import EC5, EurocodeSettings, Timber
from norms.codes.europe.en1990.loads import DeckingLoads, Occupancy, design_duration
from norms.elements.members.checks import decking as decking_checks
from norms.elements.members.checks.rules import POINT_BENDING, POINT_SHEAR
from norms.elements.members.forces.beam import BeamDemands
from norms.elements.members.inputs.decking import DeckingInputs
from norms.mechanics.sections import Section, bending_stress
from norms.schema.fields import Label, Quantity
from norms.schema.problems import Refusal
from norms.sheet.items import Lookup, PointKind, Sheet
from norms.sheet.recording import Term, look_up, open_point, part, record, total
from norms.sheet.text import N_
from norms.sheet.units import FORCE, LINE_LOAD, SIZE

_WIDEST_SPREAD = 300.0


class Decking(DeckingInputs):
    material: AnyMaterial
    loads: DeckingLoads
    point_width: Annotated[
        Annotated[float, Quantity(SIZE, "2 cm", "1 m", usual=("4 cm", "40 cm"))] | None,
        Label(
            decking_checks.POINT_WIDTH, N_("For tongued boards or panels."), True, N_("One board")
        ),
    ] = None
    deflection_limit: FinalLimit = None

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        design_duration(self.loads)
        if self.point_width and not (self.tongue_and_groove or self.product == "panels"):
            raise Refusal(N_("a loose board carries the point load alone"), "point_width")
        return self


def check_decking(sheet: Sheet, deck: Decking, settings: EurocodeSettings) -> None:
    board = Section(deck.board_width, deck.thickness)
    timber = Timber(deck.material, board, deck.load_sharing, settings, deck.loads)
    timber.gains_by_depth = deck.product == "boards"
    timber.flatwise = True
    strip = timber.open_sheet(sheet).strip(deck, 2 if deck.continuous else 1, deck.thickness)
    bending.check_strength(sheet, strip, timber, None)
    final = check_deflections(sheet, strip, timber, Limits(deck.deflection_limit))
    of_uses = [load.point_load for load in deck.loads if isinstance(load, Occupancy)]
    if of_uses or deck.point_load:
        least = max(of_uses, key=lambda point: point.value, default=None)
        _check_point_load(sheet, deck, strip, timber, least)
    else:
        none = N_("A point load. Give one, or pick the live load by its use.")
        open_point(PointKind.UNCHECKED, none, field="point_load")
    if deck.product == "panels":
        of_timber = N_("kmod and kdef are those of timber, which may be unsafe for a panel.")
        open_point(PointKind.UNCHECKED, of_timber, field="product")
    decking_checks.finish_decking(sheet, strip, final)


def _check_point_load(
    sheet: Sheet, deck: Decking, strip: BeamDemands, timber: Timber, least: Lookup | None
) -> None:
    with part(sheet, "point", N_("Point load")):
        gamma = timber.settings.factors()
        title, given = N_("Design value"), deck.point_width is not None
        load = total(
            "P",
            title,
            FORCE,
            [Term(gamma.variable, "P", decking_checks.point_load(deck, least))],
            "EN 1990 6.10",
        )
        row = N_("Given by the engineer") if given else N_("One board")
        carrying = deck.point_width or min(deck.board_width, _WIDEST_SPREAD)
        width = look_up(Lookup("b", decking_checks.POINT_WIDTH, carrying, SIZE, "", row, given))
        if not given and width < deck.board_width:
            record(READINGS["point_width"])
        dead = [Term(gamma.dead, "w_D", decking_checks.dead_load_on(width, strip))]
        w, forms = (
            total("w_D", title, LINE_LOAD, dead, "EN 1990 6.10"),
            decking_checks.closed_forms(strip),
        )
        record(READINGS["point"])
    section, label = Section(width, deck.thickness), f"{gamma.dead:g} D + {gamma.variable:g} P"
    duration = timber.settings.duration_of(
        "L" if decking_checks.is_floor(deck, timber.settings) else "Lr"
    )
    timber.load_sharing = False  # the width already stands for what the neighbours take
    with POINT_BENDING.of(EC5).on(sheet) as verdict:
        verdict.combination = label
        stress = bending_stress(forms.moment(load, w, deck.span), section.modulus())
        strength = timber.strength("fm_k", duration, "f_m_d", "h")
        verdict.rate(
            bending.stress_ratio.named("eta", sigma="sigma_m", f_d="f_m_d")(stress, strength)
        )
    with POINT_SHEAR.of(EC5).on(sheet) as verdict:
        verdict.combination = label
        verdict.rate(
            bending.ratio_in_shear(timber, section, duration, forms.shear(load, w, deck.span))
        )
