"""INFOR 3.2.3.2 to 3.2.3.6: a section whose pieces slip on each other, and its stresses."""

from dataclasses import dataclass
from math import pi
from typing import NamedTuple, Self

from norms.codes.chile.nch1198.builtup import READINGS
from norms.mechanics.sections import Section, rectangle_area, rectangle_inertia
from norms.sheet.formula import formula
from norms.sheet.items import Lookup
from norms.sheet.recording import OutsideNorm, look_up
from norms.sheet.text import N_, Text
from norms.sheet.units import (
    SIZE,
    Area,
    Force,
    Inertia,
    Moment,
    PerLength,
    Ratio,
    Size,
    Span,
    Stress,
)

_CLAUSE, _STRESSES = "INFOR 3.2.3.3", "INFOR 3.2.3.2"
INERTIA_TITLE, FLEXIBILITY = N_("Effective moment of inertia"), N_("Flexibility of the connection")
_ARM, _WEAKENED = N_("Distance from its centroid to the axis"), N_("Gross over net section")
REDUCTION = N_("Reduction for slip")
_ALL_HOLES = N_("The nail holes take the whole section.")
_SHEAR = N_("Largest shear stress in the web")


class Joined(NamedTuple):
    gamma: float
    inertia: float


@formula("a_1", _ARM)
def arm_on_edge(h_2: Size, h_1: Size) -> Size:
    return (h_2 + h_1) / 2


@formula("a_1", _ARM)
def arm_on_face(h_2: Size, h_1: Size) -> Size:
    return (h_2 - h_1) / 2


@formula("a_1", _ARM)
def _arm_in_tee(A_1: Area, A_2: Area, h_1: Size, h_2: Size) -> Size:
    return A_2 / (A_1 + A_2) * (h_1 + h_2) / 2


@formula("s_m", N_("Spacing of the shear planes, as if in one row"), _CLAUSE)
def mean_spacing(s: Size, n_p: Ratio) -> Size:
    return s / n_p


@formula("k_s", FLEXIBILITY, _CLAUSE)
def flexibility(E_f: Stress, A_1: Area, s_m: Size, L_ef: Span, C: PerLength) -> Ratio:
    return pi**2 * E_f * A_1 * s_m / (L_ef**2 * C)


@formula("k_s", FLEXIBILITY, _CLAUSE)
def _flexibility_of_tee(
    E_f: Stress, A_1: Area, A_2: Area, s_m: Size, L_ef: Span, C: PerLength
) -> Ratio:
    return pi**2 * E_f * A_1 * A_2 * s_m / (L_ef**2 * (A_1 + A_2) * C)


@formula("gamma", REDUCTION, _CLAUSE)
def reduction(k_s: Ratio) -> Ratio:
    return 1 / (1 + k_s)


@formula("I_ef", INERTIA_TITLE, _CLAUSE)
def _inertia(I_1: Inertia, I_2: Inertia, gamma: Ratio, A_1: Area, a_1: Size) -> Inertia:
    return 2 * I_1 + I_2 + 2 * gamma * A_1 * a_1**2


@formula("I_ef", INERTIA_TITLE, _CLAUSE)
def _inertia_of_tee(
    I_1: Inertia, I_2: Inertia, gamma: Ratio, A_1: Area, a_1: Size, A_2: Area, a_2: Size
) -> Inertia:
    return I_1 + I_2 + gamma * (A_1 * a_1**2 + A_2 * a_2**2)


@formula("k_n", _WEAKENED, _STRESSES, notes=(READINGS["holes"],))
def weakened(w_n: Size, n_h: Ratio, d: Size) -> Ratio:
    if n_h * d >= w_n:
        raise OutsideNorm(_ALL_HOLES)
    return w_n / (w_n - n_h * d)


@formula("I_h", N_("Moment of inertia of the holes"))
def holes_through_web(n_h: Ratio, d: Size, b_2: Size, a_1: Size, h_1: Size) -> Inertia:
    return 2 * n_h * d * b_2 * (a_1**2 + h_1**2 / 12)


@formula("k_n", _WEAKENED, _STRESSES, notes=(READINGS["holes"],))
def weakened_web(I_2: Inertia, I_h: Inertia) -> Ratio:
    if I_h >= I_2:
        raise OutsideNorm(_ALL_HOLES)
    return I_2 / (I_2 - I_h)


@formula("f_f", N_("Bending stress at the edge"), _STRESSES)
def at_edge(k_n: Ratio, M: Moment, I_ef: Inertia, gamma: Ratio, a_1: Size, h_1: Size) -> Stress:
    return k_n * abs(M) / I_ef * (gamma * a_1 + h_1 / 2)


@formula("f_f", N_("Bending stress at the edge"), _STRESSES)
def at_edge_of_web(k_n: Ratio, M: Moment, I_ef: Inertia, h_2: Size) -> Stress:
    return k_n * abs(M) / I_ef * h_2 / 2


@formula("f_g", N_("Stress at the centroid"), _STRESSES)
def at_centroid(k_n: Ratio, M: Moment, I_ef: Inertia, gamma: Ratio, a_1: Size) -> Stress:
    return k_n * abs(M) / I_ef * gamma * a_1


@formula("f_cz", _SHEAR, "INFOR 3.2.3.5", notes=(READINGS["web_moment"],))
def web_shear(
    V: Force, b_2: Size, I_ef: Inertia, gamma: Ratio, A_1: Area, a_1: Size, h_2: Size
) -> Stress:
    return abs(V) / (b_2 * I_ef) * (gamma * A_1 * a_1 + b_2 * h_2**2 / 8)


@formula("f_cz", _SHEAR, "INFOR 3.2.3.5")
def tee_shear(V: Force, I_ef: Inertia, gamma: Ratio, a_2: Size, h_2: Size) -> Stress:
    return abs(V) / (2 * I_ef) * (h_2 / 2 + gamma * a_2) ** 2


@formula("t_cz", N_("Shear flow between the pieces"), "INFOR 3.2.3.6")
def shear_flow(V: Force, gamma: Ratio, A_1: Area, a_1: Size, I_ef: Inertia) -> PerLength:
    return abs(V) * gamma * A_1 * a_1 / I_ef


class Limb(NamedTuple):
    """A flange or a web, as one rectangle. `arm` runs from its centroid to the axis."""

    number: int
    b: float
    h: float
    area: float
    inertia: float
    arm: float = 0.0

    @classmethod
    def of(cls, number: int, whole: Section, name: Text) -> Self:
        """Writes its sizes."""
        symbols = {"b": f"b_{number}", "h": f"h_{number}"}
        b = look_up(Lookup(symbols["b"], N_("Breadth"), whole.b, SIZE, "", name))
        h = look_up(Lookup(symbols["h"], N_("Depth"), whole.h, SIZE, "", name))
        area = rectangle_area.named(f"A_{number}", "", **symbols)(b, h)
        return cls(number, b, h, area, rectangle_inertia.named(f"I_{number}", "", **symbols)(b, h))


@dataclass(frozen=True)
class Slipping:
    """A `core` with an `outer` limb on each side of the axis, or on one side if it is a `tee`."""

    outer: Limb
    core: Limb
    tee: bool = False

    @classmethod
    def of(cls, outer: Limb, core: Limb, on_face: bool, tee: bool = False) -> Self:
        if not tee:
            arm = (arm_on_face if on_face else arm_on_edge)(core.h, outer.h)
            return cls(outer._replace(arm=arm), core)
        first = _arm_in_tee(outer.area, core.area, outer.h, core.h)
        of_core = _arm_in_tee.named("a_2", A_1="A_2", A_2="A_1")
        second = of_core(core.area, outer.area, outer.h, core.h)
        return cls(outer._replace(arm=first), core._replace(arm=second), True)

    def gamma(
        self, modulus: float, spacing: float, length: float, slip: float, **symbols: str
    ) -> float:
        area = self.outer.area
        if self.tee:
            of_tee = _flexibility_of_tee.named("k_s", "", **symbols)
            return reduction(of_tee(modulus, area, self.core.area, spacing, length, slip))
        return reduction(
            flexibility.named("k_s", "", **symbols)(modulus, area, spacing, length, slip)
        )

    def joined(self, gamma: float) -> Joined:
        outer, core = self.outer, self.core
        shared = outer.inertia, core.inertia, gamma, outer.area, outer.arm
        if self.tee:
            return Joined(gamma, _inertia_of_tee(*shared, core.area, core.arm))
        return Joined(gamma, _inertia(*shared))
