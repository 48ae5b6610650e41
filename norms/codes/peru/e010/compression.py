"""Article 7: the formulas for members in compression."""

from dataclasses import dataclass
from math import pi, sqrt

from norms.codes.peru.e010 import READINGS
from norms.codes.peru.e010.stresses import Timber
from norms.elements.members.checks.axial import Axial
from norms.elements.members.checks.rules import UTILISATION
from norms.mechanics.sections import Section
from norms.sheet.formula import formula
from norms.sheet.items import Lookup
from norms.sheet.recording import OutsideNorm, look_up
from norms.sheet.text import N_
from norms.sheet.units import (
    RATIO,
    Area,
    Force,
    Inertia,
    Modulus,
    Moment,
    Ratio,
    Size,
    Span,
    Stress,
)

_TOO_SLENDER = N_("The member is too slender, which is outside the norm.")
_UNSTABLE = N_("The member is unstable: 1.5 N reaches the critical load.")
_LIMIT_OF_INTERMEDIATE = N_("Limit between intermediate and long")
_ALLOWABLE_LOAD = N_("Allowable load")
_LARGEST = N_("Largest slenderness")


@formula("lambda", N_("Slenderness"), "E.010 7.3.1")
def rectangle_slenderness(l_ef: Span, h: Size, l_ef_b: Span, b: Size) -> Ratio:
    return max(l_ef / h, l_ef_b / b)


@formula("lambda", N_("Slenderness"), "E.010 7.4.1")
def circle_slenderness(l_ef: Span, l_ef_b: Span, d: Size) -> Ratio:
    return max(l_ef, l_ef_b) / d


@formula("eta", UTILISATION, "E.010 7.3.6, 7.4.6")
def slenderness_ratio(lambda_: Ratio, lambda_max: Ratio) -> Ratio:
    return lambda_ / lambda_max


@formula("C_k", _LIMIT_OF_INTERMEDIATE, "E.010 7.3.4", notes=(READINGS["ck"],))
def rectangle_limit(E: Stress, f_c: Stress) -> Ratio:
    return 0.7025 * sqrt(E / f_c)


@formula("C_k", _LIMIT_OF_INTERMEDIATE, "E.010 7.4.4", notes=(READINGS["ck"],))
def circle_limit(E: Stress, f_c: Stress) -> Ratio:
    return 0.6083 * sqrt(E / f_c)


# Long comes before short: a limp timber of the engineer's own can have Ck below 10.
@formula("N_adm", _ALLOWABLE_LOAD, "E.010 7.7", notes=(READINGS["euler"],))
def rectangle_load(lambda_: Ratio, C_k: Ratio, f_c: Stress, E: Stress, A: Area) -> Force:
    if lambda_ > 50:
        raise OutsideNorm(_TOO_SLENDER)
    if lambda_ >= C_k:
        return 0.329 * E * A / lambda_**2
    if lambda_ > 10:
        return f_c * A * (1 - 1 / 3 * (lambda_ / C_k) ** 4)
    return f_c * A


@formula("N_adm", _ALLOWABLE_LOAD, "E.010 7.7", notes=(READINGS["euler"],))
def circle_load(lambda_: Ratio, C_k: Ratio, f_c: Stress, E: Stress, A: Area) -> Force:
    if lambda_ > 43:
        raise OutsideNorm(_TOO_SLENDER)
    if lambda_ >= C_k:
        return 0.2467 * E * A / lambda_**2
    if lambda_ > 9:
        return f_c * A * (1 - 1 / 3 * (lambda_ / C_k) ** 4)
    return f_c * A


@formula("eta", UTILISATION, "E.010 7.7")
def compression_ratio(N: Force, N_adm: Force) -> Ratio:
    return abs(N) / N_adm


@formula("N_cr", N_("Critical load"), "E.010 7.8.2")
def critical_load(E: Stress, I_x: Inertia, l_ef: Span) -> Force:
    return pi**2 * E * I_x / l_ef**2


@formula("K_m", N_("Moment magnification"), "E.010 7.8.2", notes=(READINGS["magnification"],))
def magnification(N: Force, N_cr: Force) -> Ratio:
    if 1.5 * abs(N) >= N_cr:
        raise OutsideNorm(_UNSTABLE)
    return 1 / (1 - 1.5 * abs(N) / N_cr)


@formula("eta", UTILISATION, "E.010 7.8.1")
def compression_with_bending(
    N: Force, N_adm: Force, K_m: Ratio, M: Moment, Z_x: Modulus, f_m: Stress
) -> Ratio:
    return abs(N) / N_adm + K_m * abs(M) / (Z_x * f_m)


@formula("eta", N_("With the second moment"), "E.010 7.8.1", notes=(READINGS["two_moments"],))
def with_second_moment(
    eta_x: Ratio, K_m_y: Ratio, M_y: Moment, Z_y: Modulus, f_m_y: Stress
) -> Ratio:
    return eta_x + K_m_y * abs(M_y) / (Z_y * f_m_y)


@dataclass(frozen=True)
class Strut:
    member: Axial
    timber: Timber

    @property
    def section(self) -> Section:
        return self.member.section

    def slenderness(self) -> float:
        along_h, along_b = self.member.buckling_lengths()
        symbol, section = self.member.length_b_symbol, self.section
        if section.round:
            return circle_slenderness.named("lambda", l_ef_b=symbol)(along_h, along_b, section.h)
        slenderness = rectangle_slenderness.named("lambda", l_ef_b=symbol)
        return slenderness(along_h, section.h, along_b, section.b)

    def largest_slenderness(self) -> float:
        if self.section.round:
            return look_up(Lookup("lambda_max", _LARGEST, 43, RATIO, "E.010 7.4.6", N_("Round")))
        return look_up(Lookup("lambda_max", _LARGEST, 50, RATIO, "E.010 7.3.6", N_("Rectangular")))

    def allowable_load(self) -> float:
        slenderness = self.slenderness()
        strength, modulus = self.timber.compression(), self.timber.modulus()
        limit = circle_limit if self.section.round else rectangle_limit
        load = circle_load if self.section.round else rectangle_load
        return load(slenderness, limit(modulus, strength), strength, modulus, self.section.area())
