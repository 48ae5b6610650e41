"""INFOR 6.5: the allowable loads of one nail."""

from math import cos, pi, sqrt

from norms.codes.chile.nch1198.joints import READINGS
from norms.codes.chile.nch1198.joints.factors import PENETRATION_FACTOR
from norms.elements.members.checks.rules import UTILISATION
from norms.sheet.formula import formula
from norms.sheet.text import N_
from norms.sheet.units import Force, Ratio, Size

PILOT_FACTOR = N_("Pilot hole factor")
_ONE_NAIL = N_("Allowable load of one fastener, on all its planes")


@formula(
    "P_el",
    N_("Allowable load of one shear plane"),
    "INFOR 6.5.2.1",
    units={"d": "mm", "return": "N"},
)
def on_one_plane(d: Size, rho_0_k: Ratio) -> Force:
    return 3.5 * d**1.5 * sqrt(rho_0_k)  # type: ignore[no-any-return]


@formula("p", N_("Penetration"), "INFOR 6.5.2.3")
def penetration(l: Size, e_1: Size, e_2: Size) -> Size:
    return min(l - e_1, e_2)


@formula("p", N_("Penetration of a toe nail"), "INFOR 6.5.5")
def toe_penetration(l: Size, e_2: Size) -> Size:
    return min(l - l / (3 * cos(pi / 6)), e_2)


@formula("K_pp", PENETRATION_FACTOR, "INFOR Table 83")
def single_shear_penetration(p: Size, d: Size) -> Ratio:
    return min(p / (12 * d), 1)


@formula("K_pp", PENETRATION_FACTOR, "INFOR Table 83", notes=(READINGS["nail_short"],))
def multiple_shear_penetration(p: Size, d: Size) -> Ratio:
    return min(p / (8 * d), 1)


@formula("P_ad", _ONE_NAIL, "INFOR Table 83")
def in_single_shear(K_pp: Ratio, P_el: Force) -> Force:
    return K_pp * P_el


@formula("P_ad", _ONE_NAIL, "INFOR Table 83")
def in_multiple_shear(m: Ratio, K_pp: Ratio, P_el: Force) -> Force:
    return (m - 1 + 0.75 * K_pp) * P_el


@formula("K_cpg", PILOT_FACTOR, "INFOR 6.5.2.4 iii")
def pilot_factor(e: Size, d: Size) -> Ratio:
    if e >= 6 * d:
        return 1.2
    return e / (6 * d)


@formula("K_tab", N_("Thin particleboard factor"), "INFOR 6.5.2.6 iii")
def thin_board_factor(e: Size, d: Size) -> Ratio:
    return min(e / (4.5 * d), 1)


@formula("K_U", N_("Row factor"), "INFOR 6.5.2.4 iv", notes=(READINGS["nail_rows"],))
def long_row_factor(n: Ratio) -> Ratio:
    return (10 + 2 / 3 * (min(n, 30) - 10)) / n


@formula(
    "P_ed",
    N_("Allowable withdrawal load"),
    "INFOR 6.5.3",
    units={"d": "mm", "p": "mm", "return": "N"},
    notes=(READINGS["nail_withdrawal"],),
)
def withdrawal(rho_0_k: Ratio, d: Size, p: Size) -> Force:
    return 9 * (rho_0_k / 1000) ** 2.5 * d**1.5 * p  # type: ignore[no-any-return]


@formula("eta", UTILISATION, "INFOR 6.5.4")
def combined_ratio(eta_v: Ratio, eta_t: Ratio, m_c: Ratio) -> Ratio:
    return eta_v**m_c + eta_t**m_c  # type: ignore[no-any-return]


@formula("P_ad", N_("Allowable load of a nail from each face"), "INFOR 6.5.2.7")
def from_both_faces(K_pp: Ratio, P_el: Force) -> Force:
    return 2 * K_pp * P_el
