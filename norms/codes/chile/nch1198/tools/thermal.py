"""INFOR 2.1.5: thermal expansion, and how fast heat enters the timber."""

from typing import Annotated, Self

from pydantic import model_validator

from norms.codes.tool import Tool, given
from norms.schema.fields import Label, Model, Number, Quantity
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import look_up, note, part
from norms.sheet.text import N_, Text
from norms.sheet.units import RATIO, SIZE, SPAN, Amount, Ratio, Size, Span

_EXPANSION, _DIFFUSION = "INFOR 2.1.5 c", "INFOR 2.1.5 b"
# The ends of the manual's ranges: the coefficient, and how many times more it is across the grain.
_ENDS = {"min": (N_("The least"), 3e-6, 5), "max": (N_("The most"), 5e-6, 15)}
_LENGTH, _WARMING = N_("Length"), N_("Change of temperature, in °C")
_HEAT = {
    "conductivity": ("lambda", N_("Conductivity, in W/(m·°C)")),
    "density": ("rho", N_("Density, in kg/m³")),
    "specific_heat": ("c", N_("Specific heat, in J/(kg·°C)")),
}


def _heat(field: str) -> Label:
    from_tests = N_("For the diffusivity. The manual gives no value: take it from tests.")
    return Label(_HEAT[field][1], from_tests, blank=N_("None"))


class Thermal(Model):
    length: Annotated[float, Quantity(SPAN, "1 mm", "200 m"), Label(_LENGTH, N_("Of dry timber."))]
    across: Annotated[
        bool, Label(N_("Across the grain"), N_("It then moves 5 to 15 times as much."))
    ] = False
    warming: Annotated[float, Number(-150, 150), Label(_WARMING, N_("Negative if it cools."))]
    conductivity: Annotated[Annotated[float, Number(0.02, 2)] | None, _heat("conductivity")] = None
    density: Annotated[Annotated[float, Number(50, 1500)] | None, _heat("density")] = None
    specific_heat: Annotated[Annotated[float, Number(500, 5000)] | None, _heat("specific_heat")] = (
        None
    )

    @model_validator(mode="after")
    def _has_all_or_none(self) -> Self:
        missing = [field for field in _HEAT if getattr(self, field) is None]
        if 0 < len(missing) < len(_HEAT):
            raise Refusal(N_("the diffusivity needs it"), missing[0])
        return self


@formula("Delta_L", N_("Change of length"), _EXPANSION)
def expansion(n: Ratio, alpha: Ratio, L: Span, Delta_T: Ratio) -> Size:
    return n * alpha * L * Delta_T


@formula("a", N_("Diffusivity, in mm²/s"), _DIFFUSION)
def diffusivity(lambda_: Ratio, rho: Ratio, c: Ratio) -> Ratio:
    return 10**6 * lambda_ / (rho * c)


def compute(sheet: Sheet, inputs: Thermal) -> Text:
    changes = []
    with part(sheet, "expansion", N_("Thermal expansion")):
        length = given("L", _LENGTH, inputs.length, SPAN)
        warming = given("Delta_T", _WARMING, inputs.warming)
        for end, (row, coefficient, across) in _ENDS.items():
            title = N_("Expansion along the grain, for each °C")
            alpha = look_up(Lookup("alpha", title, coefficient, RATIO, _EXPANSION, row))
            times, way = (
                (across, N_("Across the grain")) if inputs.across else (1, N_("Along the grain"))
            )
            n = look_up(Lookup("n", N_("Factor for the direction"), times, RATIO, _EXPANSION, way))
            changes.append(expansion.named(f"Delta_L_{end}")(n, alpha, length, warming))
    drying = N_("The shrinkage of timber that dries as it warms, which acts the other way.")
    note(NoteKind.UNCHECKED, drying, _EXPANSION)
    sheet.results["change"] = changes
    if inputs.conductivity:
        with part(sheet, "diffusivity", N_("Diffusivity")):
            values = (given(*named, getattr(inputs, field)) for field, named in _HEAT.items())
            sheet.results["diffusivity"] = diffusivity(*values)
    least, most = (Amount(change, SIZE) for change in changes)
    return N_("Its length changes by {least} to {most}")(least=least, most=most)


TOOL = Tool(
    N_("Thermal properties"),
    N_("Expansion along or across the grain, and diffusivity."),
    "nch1198-1989",
    Thermal,
    compute,
    {"length": "12 m", "warming": 30},
)
