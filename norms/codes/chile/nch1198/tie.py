"""INFOR 3.6: ties, under both editions."""

from typing import Annotated, Self

from pydantic import model_validator

from norms.codes.chile.nch1198.axial import HOLES, Checks
from norms.codes.chile.nch1198.fire import NeverInFire, refuse_fire
from norms.codes.chile.nch1198.materials import Material, Material1989
from norms.codes.chile.nch1198.materials_2024 import Material2024
from norms.codes.chile.nch1198.member import check_least_size, open_sheet, require_unit_weight
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1537.loads import TieLoads
from norms.elements.members.checks.axial import Axial, note_net_area, note_tie_restraints
from norms.elements.members.checks.axial_loading import tie_states
from norms.elements.members.checks.rules import TENSION, Rule
from norms.elements.members.inputs.axial import TieInputs
from norms.mechanics.sections import Section
from norms.schema.fields import Choice, Label, Option
from norms.sheet.items import PointKind, Sheet
from norms.sheet.recording import open_point
from norms.sheet.text import N_

_NET_AREA = Rule("net_area", N_("Net area"), TENSION.advice, "INFOR 3.6.1 a")


class Tie(NeverInFire, TieInputs):
    material: Material
    loads: TieLoads
    holes: Annotated[
        str,
        Choice([Option(key, name) for key, (_, name) in HOLES.items()]),
        Label(N_("Holes"), N_("The fasteners that weaken the section.")),
    ] = "none"

    @model_validator(mode="after")
    def _has_a_weight(self) -> Self:
        require_unit_weight(self.material, self.self_weight)
        return self


class Tie1989(Tie):
    material: Material1989


class Tie2024(Tie):
    material: Material2024


def check_net_area(sheet: Sheet, net_area: float, section: Section) -> None:
    with _NET_AREA.on(sheet) as verdict:
        least = N_("The net area must be at least 75 % of the whole.")
        verdict.require(net_area >= 0.75 * section.plies * section.b * section.h, least)


def check_tie(sheet: Sheet, tie: Tie, settings: ChileanSettings) -> None:
    nominal = tie.section.shape()
    timber, loading = open_sheet(sheet, settings, tie.material, nominal, tie.load_sharing)
    states, member = tie_states(loading, tie, timber.section), Axial.of_tie(tie, timber.section)
    timber.length = tie.length or timber.length
    refuse_fire(sheet, tie)
    if sheet.material is None:
        return
    checks = Checks(member, timber, tie.holes)
    checks.check(sheet, states)
    checks.check_shear(sheet, states)
    whole = timber.section.plies * timber.section.b * timber.section.h
    if tie.net_area:
        check_net_area(sheet, tie.net_area, timber.section)
        if tie.holes == "none" and tie.net_area < whole:
            text = N_("The section is weakened but no holes are named, so Kct is 1.")
            open_point(PointKind.UNCHECKED, text, "INFOR Table 46", "holes")
    check_least_size(sheet, nominal)
    note_net_area(tie, states)
    note_tie_restraints(tie)
    checks.ask_about_tipping(states)
