"""5.1.6.3 iv and viii: how deep a post goes, and what the soil under it bears."""

from abc import abstractmethod
from collections.abc import Callable
from math import sqrt
from typing import Annotated

from norms.codes.chile.nch1198.poles import READINGS
from norms.elements.lateral.construction import engineers
from norms.elements.members.checks.rules import UTILISATION
from norms.schema.fields import Choice, Label, Model, OneOf, Option, Quantity
from norms.sheet.formula import formula
from norms.sheet.items import Lookup
from norms.sheet.recording import OutsideNorm, look_up, record, unrecorded
from norms.sheet.tables import read_table, row_text
from norms.sheet.text import N_
from norms.sheet.units import SPAN, STRESS, Area, Force, Moment, Ratio, Size, Span, Stress

SOILS = {row["key"]: row for row in read_table(__file__, "soils.csv")}
_A, _B, _C = (f"INFOR 5.1.6.3 iv {item}" for item in "abc")
_BEARING = "INFOR 5.1.6.3 viii"
_SB, _S0 = N_("Allowable pressure on the soil"), N_("Lateral pressure for each 300 mm of depth")
_NEEDED, _AT_DEPTH = N_("Depth needed"), N_("Allowable lateral pressure")
_IN_MM = {"P": "N", "h": "mm", "S_4": "MPa", "D": "mm", "return": "mm"}
_CAPPED = N_("The short forms do not hold this deep, where the soil stops gaining strength.")


class Soil(Model):
    @abstractmethod
    def vertical_pressure(self) -> float: ...

    @abstractmethod
    def lateral_pressure(self) -> float: ...


class SoilClass(Soil):
    tag, title, starter = "soil_class", N_("By its class"), {"soil_class": "medium"}

    soil_class: Annotated[
        str,
        Choice([Option(key, row_text(row)) for key, row in SOILS.items()]),
        Label(N_("Class"), N_("From the manual's Table 56.")),
    ]

    def vertical_pressure(self) -> float:
        row = SOILS[self.soil_class]
        value = float(row["bearing"])
        return look_up(Lookup("S_B", _SB, value, STRESS, "INFOR Table 56", row_text(row)))

    def lateral_pressure(self) -> float:
        row = SOILS[self.soil_class]
        value = float(row["lateral"])
        look_up(Lookup("S_0", _S0, value, STRESS, "INFOR Table 56", row_text(row)))
        record(READINGS["pressure"])
        return value


class StudiedSoil(Soil):
    tag, title = "bearing", N_("From a soil study")
    starter = {"bearing": "0.12 MPa", "lateral": "0.0098 MPa"}

    bearing: Annotated[
        float,
        Quantity(STRESS, "5 kPa", "5 MPa", usual=("50 kPa", "600 kPa")),
        Label(_SB, N_("Vertical, under the post.")),
    ]
    lateral: Annotated[
        float,
        Quantity(STRESS, "0.5 kPa", "200 kPa", usual=("4 kPa", "60 kPa")),
        Label(_S0, N_("What the allowable lateral pressure gains in that depth.")),
    ]

    def vertical_pressure(self) -> float:
        return engineers("S_B", _SB, self.bearing, STRESS)

    def lateral_pressure(self) -> float:
        return engineers("S_0", _S0, self.lateral, STRESS)


AnySoil = Annotated[
    Soil, OneOf(SoilClass, StudiedSoil), Label(N_("Soil"), N_("Around the post and under it."))
]


@formula("P", N_("Horizontal resultant, of 1 N at least"), units={"V": "N", "return": "N"})
def resultant(V: Force) -> Force:
    return max(abs(V), 1)


@formula("h", N_("Height of the resultant over the ground"), "INFOR 5.1.6.3 i")
def resultant_height(M: Moment, P: Force) -> Span:
    return abs(M) / P


@formula("S_1", _AT_DEPTH, _A, units={"S_0": "MPa", "d_i": "mm", "return": "MPa"})
def pressure_at_a_third(S_0: Stress, d_i: Span) -> Stress:
    if d_i > 3600:
        return 4 * S_0
    return S_0 * d_i / 900


@formula("S_3", _AT_DEPTH, _B, units={"S_0": "MPa", "d_i": "mm", "return": "MPa"})
def pressure_at_the_foot(S_0: Stress, d_i: Span) -> Stress:
    if d_i > 4500:
        return 15 * S_0
    return S_0 * d_i / 300


@formula("k", N_("Term of the depth"), _A)
def depth_term(P: Force, S_1: Stress, D: Size) -> Span:
    return 2.34 * P / (S_1 * D)


@formula("d_req", _NEEDED, _A, notes=(READINGS["free"],))
def free_depth(k: Span, h: Span) -> Span:
    return k / 2 * (1 + sqrt(1 + 4.36 * h / k))


@formula("d_req", _NEEDED, _B, notes=(READINGS["restrained"],))
def restrained_depth(P: Force, h: Span, S_3: Stress, D: Size) -> Span:
    return 2.062 * sqrt(P * h / (S_3 * D))


@formula("S_4", _AT_DEPTH, _C)
def adjusted_pressure(S_0: Stress, K_D: Ratio, K_1: Ratio) -> Stress:
    return S_0 * K_D * K_1


@formula("d_req", _NEEDED, _C, units=_IN_MM | {"d_i": "mm"})
def short_free_depth(P: Force, h: Span, d_i: Span, S_4: Stress, D: Size) -> Span:
    return 13.26 * (P * (h + 0.93 * d_i) / (S_4 * D)) ** (1 / 3)  # type: ignore[no-any-return]


@formula("d_req", _NEEDED, _C, units=_IN_MM)
def short_restrained_depth(P: Force, h: Span, S_4: Stress, D: Size) -> Span:
    return 10.97 * (P * h / (D * S_4)) ** (1 / 3)  # type: ignore[no-any-return]


@formula("eta", UTILISATION, _A, units={"d_req": "mm", "d": "mm"})
def depth_ratio(d_req: Span, d: Span) -> Ratio:
    return max(d_req, 300) / d


@formula("eta", UTILISATION, _BEARING, notes=(READINGS["bearing"],))
def pressure_ratio(sigma_t: Stress, S_B: Stress) -> Ratio:
    return sigma_t / S_B


@formula("A_h", N_("Area of footing needed"), _BEARING)
def footing_area(N: Force, S_B: Stress) -> Area:
    return N / S_B


@formula("eta", UTILISATION)
def uplift_ratio(N: Force, T_adm: Force) -> Ratio:
    return abs(N) / T_adm


def _settled(depth_from: Callable[[float], float]) -> float:
    """The manual iterates. Only the last round is written, from the depth that it settles on."""
    trial = 1000.0
    with unrecorded():
        for _ in range(100):
            # The geometric mean damps the swing between too deep and too shallow.
            trial, last = max(trial ** (1 / 3) * depth_from(trial) ** (2 / 3), 300.0), trial
            if abs(trial - last) < 1e-9 * trial:
                break
    title, row = N_("Trial depth"), N_("The last of the iteration, and 300 mm at least")
    return depth_from(look_up(Lookup("d_i", title, trial, SPAN, "", row)))


def iterated_depth(restrained: bool, force: float, h: float, s_0: float, diameter: float) -> float:
    if restrained:
        return _settled(
            lambda d: restrained_depth(force, h, pressure_at_the_foot(s_0, d), diameter)
        )
    return _settled(
        lambda d: free_depth(depth_term(force, pressure_at_a_third(s_0, d), diameter), h)
    )


def short_depth(restrained: bool, force: float, h: float, s_4: float, diameter: float) -> float:
    if restrained:
        depth = short_restrained_depth(force, h, s_4, diameter)
    else:
        depth = _settled(lambda d: short_free_depth(force, h, d, s_4, diameter))
    if depth > (4500 if restrained else 3600):
        raise OutsideNorm(_CAPPED)
    return depth
