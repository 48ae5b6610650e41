"""INFOR 2.1.3: density at a given moisture. Densities are plain numbers, in kg/m³."""

from typing import Annotated

from norms.codes.chile.nch1198.materials import RADIATA, capitalised
from norms.codes.chile.nch1198.tools import shrinkage
from norms.codes.tool import Tool, given
from norms.schema.fields import Choice, Label, Model, Number, OneOf, Option
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, Sheet
from norms.sheet.recording import look_up, part
from norms.sheet.tables import read_table
from norms.sheet.text import N_, Text
from norms.sheet.units import RATIO, Ratio

_CLAUSE, _SATURATED = "INFOR 2.1.3", 28
_SPECIES = {row["name"]: row for row in read_table(__file__, "densities.csv")}
_DRY, _BASIC = N_("Oven-dry density, in kg/m³"), N_("Basic density, in kg/m³")
_DENSITY, _MOISTURE = N_("Density, in kg/m³"), N_("Moisture, in %")
_SWELLING = N_("Change of volume for each point of moisture, in %")
_MEASURED, _WHEN = N_("Measured density, in kg/m³"), N_("Its moisture then, in %")
_Moisture = Annotated[float, Number(0, 250)]


@formula("K", _SWELLING, _CLAUSE)
def summed_swelling(k_T: Ratio, k_R: Ratio) -> Ratio:
    return k_T + k_R


@formula("K", _SWELLING, _CLAUSE)
def estimated_swelling(rho_0: Ratio) -> Ratio:
    return 0.00085 * rho_0


@formula("rho_H", _DENSITY, f"{_CLAUSE} a")
def below_saturation(rho_0: Ratio, H: Ratio, K: Ratio) -> Ratio:
    return rho_0 * (100 + H) / (100 + K * H)


@formula("rho_H", _DENSITY, f"{_CLAUSE} b")
def above_saturation(rho_b: Ratio, H: Ratio) -> Ratio:
    return rho_b * (100 + H) / 100


@formula("rho_0", _DRY, "INFOR Table 10")
def dry_density(rho_1: Ratio, K: Ratio, H_1: Ratio) -> Ratio:
    return rho_1 * (100 + K * H_1) / (100 + H_1)


@formula("rho_0", N_("Oven-dry density, solved with K = 0.00085 ρ0"), "INFOR Table 10")
def estimated_dry_density(rho_1: Ratio, H_1: Ratio) -> Ratio:
    return 100 * rho_1 / (100 + H_1 - 0.00085 * rho_1 * H_1)


@formula("rho_b", _BASIC, "INFOR Table 11")
def basic_density(rho_1: Ratio, H_1: Ratio) -> Ratio:
    return rho_1 * 100 / (100 + H_1)


_AT_SATURATION = N_("Density at fibre saturation, in kg/m³")
_SATURATION = Lookup(
    "H_s", N_("Fibre saturation, in %"), _SATURATED, RATIO, "INFOR Table 10", N_("Any species")
)


def _from_dry(dry: float, swelling: float, moisture: float) -> float:
    if moisture < _SATURATED:
        return below_saturation(dry, moisture, swelling)
    at_saturation = below_saturation.named("rho_s", _AT_SATURATION, H="H_s")
    saturated = at_saturation(dry, look_up(_SATURATION), swelling)
    basic = basic_density.named("rho_b", rho_1="rho_s", H_1="H_s")(saturated, _SATURATED)
    return above_saturation(basic, moisture)


class Listed(Model):
    tag, title, starter = "species", N_("Species"), {"species": RADIATA}

    species: Annotated[
        str,
        Choice([Option(name, capitalised(name)) for name in _SPECIES]),
        Label(N_("Species"), N_("Those of the manual's Table 9.")),
    ]

    def _tabulated(self, symbol: str, title: Text, column: str) -> float:
        value, name = float(_SPECIES[self.species][column]), capitalised(self.species)
        return look_up(Lookup(symbol, title, value, RATIO, "INFOR Table 9", name))

    def at(self, moisture: float) -> float:
        if moisture >= _SATURATED and _SPECIES[self.species]["basic"]:
            return above_saturation(self._tabulated("rho_b", _BASIC, "basic"), moisture)
        dry = self._tabulated("rho_0", _DRY, "dry")
        if self.species not in shrinkage.COEFFICIENTS:
            return _from_dry(dry, estimated_swelling(dry), moisture)
        swelling = summed_swelling(
            shrinkage.tabulated(self.species, "tangential", "k_T"),
            shrinkage.tabulated(self.species, "radial", "k_R"),
        )
        return _from_dry(dry, swelling, moisture)


class Measured(Model):
    tag, title, starter = "density", N_("My own values"), {"density": 500, "measured_at": 12}

    density: Annotated[
        float, Number(50, 1500), Label(_MEASURED, N_("Mass over volume, at one moisture."))
    ]
    measured_at: Annotated[_Moisture, Label(_WHEN, N_("0 for an oven-dry density."))]
    swelling: Annotated[
        Annotated[float, Number(0.05, 1.5)] | None,
        Label(_SWELLING, N_("The tangential and radial shrinkage, added."), blank=N_("Estimated")),
    ] = None

    def at(self, moisture: float) -> float:
        known, then = given("rho_1", _MEASURED, self.density), given("H_1", _WHEN, self.measured_at)
        symbols = {}
        if then >= _SATURATED:
            basic = basic_density(known, then)
            if moisture >= _SATURATED:
                return above_saturation(basic, moisture)
            then, symbols = look_up(_SATURATION), {"rho_1": "rho_s", "H_1": "H_s"}
            known = above_saturation.named("rho_s", _AT_SATURATION, H="H_s")(basic, then)
        if self.swelling is None:
            dry = estimated_dry_density.named("rho_0", **symbols)(known, then)
            return _from_dry(dry, estimated_swelling(dry), moisture)
        swelling = given("K", _SWELLING, self.swelling)
        dry = dry_density.named("rho_0", **symbols)(known, swelling, then)
        return _from_dry(dry, swelling, moisture)


class Density(Model):
    timber: Annotated[
        Listed | Measured,
        OneOf(Listed, Measured),
        Label(N_("Timber"), N_("A species, or your own value.")),
    ]
    moisture: Annotated[_Moisture, Label(_MOISTURE, N_("At which the density is wanted."))]


def compute(sheet: Sheet, inputs: Density) -> Text:
    with part(sheet, "density", TOOL.title):
        density = inputs.timber.at(given("H", _MOISTURE, inputs.moisture))
    sheet.results["density"] = density
    return N_("{density} kg/m³ at {moisture} %")(density=round(density), moisture=inputs.moisture)


TOOL = Tool(
    N_("Density at a given moisture"),
    N_("From the manual's species, or from a density measured at another moisture."),
    "nch1198-1989",
    Density,
    compute,
    {"timber": Listed.starter, "moisture": 15},
)
