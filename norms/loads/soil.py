"""The ground under a project. Every value is the engineer's, from her soil report."""

from typing import Annotated, Self

from pydantic import model_validator

from norms.schema.fields import Label, Model, Number, Prose, Quantity
from norms.schema.problems import Refusal
from norms.sheet.text import N_
from norms.sheet.units import SPAN, UNIT_WEIGHT, Measure

SOIL = Label(N_("Soil"), N_("From the soil report. Footings need it, and it has no default."))
SOIL_PRESSURE = Measure(N_("a pressure"), "kgf/cm2", "kN/m2")
Depth = Annotated[float, Quantity(SPAN, "10 cm", "10 m", usual=("30 cm", "3 m"))]
_Allowable = Annotated[
    float, Quantity(SOIL_PRESSURE, "5 kPa", "20 MPa", usual=("40 kPa", "600 kPa"))
]
_NOT_GIVEN = N_("Not given")


class Soil(Model):
    allowable: Annotated[
        _Allowable | None,
        Label(
            N_("Allowable pressure"),
            N_("Under service loads, with the weight of the footing and of the fill."),
            blank=_NOT_GIVEN,
        ),
    ] = None
    depth: Annotated[
        Depth | None,
        Label(
            N_("Depth of the base"),
            N_("Below the natural ground or the finished floor, whichever is lower."),
            blank=_NOT_GIVEN,
        ),
    ] = None
    friction: Annotated[
        Annotated[float, Number(0.05, 1)] | None,
        Label(
            N_("Friction under a footing"),
            N_("The coefficient between the concrete and this soil. A side force needs it."),
            blank=_NOT_GIVEN,
        ),
    ] = None
    unit_weight: Annotated[
        Annotated[float, Quantity(UNIT_WEIGHT, "5 kN/m3", "30 kN/m3", ("12 kN/m3", "22 kN/m3"))]
        | None,
        Label(
            N_("Unit weight of the fill"),
            N_("Without it, the fill presses like concrete and holds nothing down."),
            more=True,
            blank=_NOT_GIVEN,
        ),
    ] = None
    report: Annotated[
        str,
        Prose(1500, multiline=True),
        Label(
            N_("Summary of the soil report"),
            N_(
                "Its author, stratum, safety factor, settlement and aggressiveness. The plans "
                "copy it."
            ),
            more=True,
        ),
    ] = ""
    allowable_transient: Annotated[
        _Allowable | None,
        Label(
            N_("Allowable pressure with wind or earthquake"),
            N_("Only if the soil report gives a higher one."),
            more=True,
            blank=N_("The same"),
        ),
    ] = None
    rock: Annotated[
        bool, Label(N_("It is rock"), N_("E.050 then asks for no least depth."), more=True)
    ] = False

    @model_validator(mode="after")
    def _rises_by_at_most_a_half(self) -> Self:
        if self.allowable and (self.allowable_transient or 0) > 1.5 * self.allowable * (1 + 1e-9):
            cause = N_("cannot be more than 1.5 times the allowable pressure")
            raise Refusal(cause, "allowable_transient")
        return self
