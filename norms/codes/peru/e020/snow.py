"""Article 11: snow."""

from math import degrees
from typing import Annotated

from norms.codes.peru.e020 import READINGS
from norms.loads.weather import NOT_SET, Snow, drift_factors
from norms.schema.fields import Label, Quantity
from norms.sheet.formula import formula
from norms.sheet.recording import record
from norms.sheet.text import N_
from norms.sheet.units import AREA_LOAD, Angle, PerArea

_ON_THE_ROOF = N_("Snow on the roof, on plan")
_SHORT_HALF_SPAN = 6000.0  # mm


@formula(
    "Q_s", N_("Basic snow on the ground"), "E.020 11.2", units={"Q": "kgf/m2", "return": "kgf/m2"}
)
def ground_snow(Q: PerArea) -> PerArea:
    return max(Q, 40)


@formula(
    "q_b",
    _ON_THE_ROOF,
    "E.020 11.3",
    units={"Q_s": "kgf/m2", "theta": "deg", "return": "kgf/m2"},
    notes=(READINGS["steep_snow"],),
)
def roof_snow(Q_s: PerArea, theta: Angle) -> PerArea:
    if theta <= 15:
        return Q_s
    if theta <= 30:
        return 0.8 * Q_s
    return max(1 - 0.025 * (theta - 30), 0) * 0.8 * Q_s


@formula("q_b", _ON_THE_ROOF, "E.020 11.3 a, e", notes=(READINGS["curved_snow"],))
def curved_roof_snow(Q_s: PerArea) -> PerArea:
    return Q_s


class PeruvianSnow(Snow):
    clause = "E.020 art. 11"

    ground: Annotated[
        Annotated[float, Quantity(AREA_LOAD, "1 kgf/m2", "50 kPa", ("20 kgf/m2", "500 kgf/m2"))]
        | None,
        Label(
            N_("Snow on the ground"),
            N_("For a return period of 50 years. Less than 40 kgf/m² is taken as 40."),
            blank=NOT_SET,
        ),
    ] = None

    @property
    def is_set(self) -> bool:
        return self.ground is not None

    def require(self) -> None:
        self._require("ground")

    def balanced(self, pitch: float, shape: str) -> float:
        ground = ground_snow(self.given("ground", "Q", AREA_LOAD))
        return curved_roof_snow(ground) if shape == "curved" else roof_snow(ground, pitch)

    def drift(self, pitch: float, half_span: float | None) -> tuple[float, float] | None:
        if round(degrees(pitch), 9) <= 15:
            return None
        if half_span is not None and half_span <= _SHORT_HALF_SPAN:
            factors = drift_factors(1.3, 0, "E.020 11.3 d", N_("Half-span of 6 m or less"))
        else:
            factors = drift_factors(1.5, 0.3, "E.020 11.3 d", N_("Half-span above 6 m, or unknown"))
        record(READINGS["unbalanced"])
        return factors
