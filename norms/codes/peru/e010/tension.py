"""Article 6: the formulas for members in tension."""

from norms.codes.peru.e010 import READINGS
from norms.elements.members.checks.rules import UTILISATION
from norms.sheet.formula import formula
from norms.sheet.text import N_
from norms.sheet.units import Area, Force, Modulus, Moment, Ratio, Stress


@formula("N_adm", N_("Allowable load"), "E.010 6.3.1")
def allowable_tension(f_t: Stress, A: Area) -> Force:
    return f_t * A


@formula("eta", UTILISATION, "E.010 6.3.1")
def tension_ratio(N: Force, N_adm: Force) -> Ratio:
    return abs(N) / N_adm


@formula("eta", UTILISATION, "E.010 6.4")
def tension_with_bending(
    N: Force, A: Area, f_t: Stress, M: Moment, Z_x: Modulus, f_m: Stress
) -> Ratio:
    return abs(N) / (A * f_t) + abs(M) / (Z_x * f_m)


@formula("eta", N_("With the second moment"), "E.010 6.4", notes=(READINGS["two_moments"],))
def with_second_moment(eta_x: Ratio, M_y: Moment, Z_y: Modulus, f_m_y: Stress) -> Ratio:
    return eta_x + abs(M_y) / (Z_y * f_m_y)
