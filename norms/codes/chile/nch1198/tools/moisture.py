"""INFOR 2.1.2: the moisture of a piece, and that which it will settle at."""

from typing import Annotated, Self

from pydantic import model_validator

from norms.codes.chile.nch1198.settings import Climate, ClimaticZone, Indoors, Locality, Site
from norms.codes.tool import Tool, given
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.schema.fields import Label, Model, Number, OneOf
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import Sheet
from norms.sheet.recording import part
from norms.sheet.text import N_, Text
from norms.sheet.units import Ratio

_Mass = Annotated[float, Number(0.1, 1e6)] | None
_WET, _DRY = N_("Mass of the sample, in g"), N_("Its oven-dry mass, in g")
_NO_SAMPLE = N_("No sample")
_RULE = Rule(
    "moisture",
    N_("Within 3 points of equilibrium"),
    N_("Dry or condition the timber, or design with the moisture that it has when built."),
    "INFOR 2.1.2.2",
)


class Moisture(Model):
    site: Annotated[
        Site,
        OneOf(Indoors, Locality, ClimaticZone, Climate),
        Label(N_("Where it will serve"), N_("Outside Chile, give the climate.")),
    ]
    mass: Annotated[_Mass, Label(_WET, N_("As it comes from the piece."), blank=_NO_SAMPLE)] = None
    dry_mass: Annotated[_Mass, Label(_DRY, N_("By NCh 176/1."), blank=_NO_SAMPLE)] = None

    @model_validator(mode="after")
    def _is_a_sample(self) -> Self:
        if (self.mass is None) != (self.dry_mass is None):
            raise Refusal(N_("a sample needs both masses"), "dry_mass" if self.mass else "mass")
        if (self.dry_mass or 0) > (self.mass or 0):
            raise Refusal(N_("cannot exceed the mass before drying"), "dry_mass")
        return self


@formula("H_p", N_("Moisture of the sample, in %"), "INFOR 2.1.2.1")
def moisture_content(m: Ratio, m_0: Ratio) -> Ratio:
    return 100 * (m - m_0) / m_0


@formula("eta", UTILISATION, "INFOR 2.1.2.2")
def share_of_tolerance(H_p: Ratio, H: Ratio) -> Ratio:
    return abs(H_p - H) / 3


def compute(sheet: Sheet, inputs: Moisture) -> Text:
    with part(sheet, "site", N_("Moisture of the site")):
        settled = sheet.results["equilibrium"] = inputs.site.moisture()
    if inputs.mass is None or inputs.dry_mass is None:
        return N_("It settles at {settled} %")(settled=round(settled, 1))
    with _RULE.on(sheet) as verdict:
        masses = given("m", _WET, inputs.mass), given("m_0", _DRY, inputs.dry_mass)
        now = sheet.results["moisture"] = moisture_content(*masses)
        verdict.rate(share_of_tolerance(now, settled))
    return N_("It has {now} %, and settles at {settled} %")(
        now=round(now, 1), settled=round(settled, 1)
    )


TOOL = Tool(
    N_("Moisture and equilibrium moisture"),
    N_("The moisture of a sample, and that which timber settles at in a room or a climate."),
    "nch1198-1989",
    Moisture,
    compute,
    {"site": Climate.starter, "mass": 115, "dry_mass": 100},
)
