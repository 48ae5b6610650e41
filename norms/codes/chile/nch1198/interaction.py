"""The formulas for buckling, tension and combined forces."""

from math import sqrt

from norms.codes.chile.nch1198 import READINGS
from norms.codes.chile.nch1198.timber_2024 import EDITION
from norms.elements.members.checks.rules import UTILISATION
from norms.sheet.formula import formula
from norms.sheet.recording import OutsideNorm
from norms.sheet.text import N_
from norms.sheet.units import Ratio, Size, Stress

SLENDERNESS_FACTOR = N_("Buckling factor")
_BUCKLING, _TERM = "INFOR 3.3.2.2", N_("Term of the buckling factor")
_UNSTABLE = N_("The member is unstable: compression leaves nothing for the moment.")


@formula("F_cp_1", N_("The same, without load sharing"), _BUCKLING)
def without_sharing(F_cp_dis: Stress, K_C: Ratio) -> Stress:
    return F_cp_dis / K_C


@formula("B", _TERM, _BUCKLING)
def buckling_b(C_E: Ratio, E: Stress, c: Ratio, lambda_: Ratio, F_cp_1: Stress) -> Ratio:
    return C_E * E / (c * lambda_**2 * F_cp_1)


@formula("A_lambda", _TERM, _BUCKLING)
def buckling_a(B: Ratio, c: Ratio, lambda_: Ratio) -> Ratio:
    return (B * c * (1 + lambda_ / 200) + 1) / (2 * c)


@formula("K_lambda", SLENDERNESS_FACTOR, _BUCKLING)
def slenderness_factor(A_lambda: Ratio, B: Ratio) -> Ratio:
    return A_lambda - sqrt(A_lambda**2 - B)


@formula("eta", UTILISATION, "INFOR 3.3.1 b")
def slenderness_ratio(lambda_x: Ratio, lambda_y: Ratio, lambda_max: Ratio) -> Ratio:
    return max(lambda_x, lambda_y) / lambda_max


@formula("eta", UTILISATION, "INFOR 3.3.2.1")
def compression_ratio(f_cp: Stress, F_cp_lambda: Stress) -> Ratio:
    return f_cp / F_cp_lambda


@formula("eta", UTILISATION, "INFOR 3.3.5")
def end_bearing_ratio(f_cp: Stress, F_cp_dis: Stress) -> Ratio:
    return f_cp / (0.75 * F_cp_dis)


@formula("eta", UTILISATION, "INFOR 3.6.1")
def tension_ratio(f_tp: Stress, F_tp_dis: Stress) -> Ratio:
    return f_tp / F_tp_dis


@formula("eta", UTILISATION, "INFOR 3.7.2")
def tension_with_bending(
    f_tp: Stress, F_tp_dis: Stress, f_f: Stress, F_ft_dis: Stress, F_fv_dis: Stress
) -> Ratio:
    return max(f_tp / F_tp_dis + f_f / F_ft_dis, (f_f - f_tp) / F_fv_dis)


@formula("eta", N_("With the second moment"), "INFOR 3.7.1")
def with_second_moment(eta_x: Ratio, f_f_y: Stress, F_f_dis_y: Stress) -> Ratio:
    return eta_x + f_f_y / F_f_dis_y


@formula("lambda_o", N_("Characteristic slenderness"), "INFOR Table 47")
def characteristic_slenderness(E: Stress, F_cp_dis: Stress) -> Ratio:
    return 2.324 * sqrt(E / F_cp_dis)


@formula("J_x", N_("Amplification factor"), "INFOR Table 47")
def amplification(lambda_x: Ratio, lambda_o: Ratio) -> Ratio:
    if lambda_x >= lambda_o:
        return 1
    if lambda_x > 35:
        return (lambda_x - 35) / (lambda_o - 35)
    return 0


@formula("eta_x", N_("Share of bending"), "INFOR 3.7.3", notes=(READINGS["interaction"],))
def bending_term(
    f_f_x: Stress, f_cp: Stress, J_x: Ratio, e_x: Size, h: Size, F_f_dis: Stress
) -> Ratio:
    if J_x * f_cp >= F_f_dis:
        raise OutsideNorm(_UNSTABLE)
    return (f_f_x + f_cp * (6 + 1.5 * J_x) * (e_x / h)) / (F_f_dis - J_x * f_cp)


bending_term_y = bending_term.named(
    "eta_y", f_f_x="f_f_y", J_x="J_y", e_x="e_y", h="b", F_f_dis="F_f_dis_y"
)


@formula("eta", UTILISATION, "INFOR 3.7.3")
def compression_with_bending(f_cp: Stress, F_cp_lambda: Stress, eta_x: Ratio) -> Ratio:
    return f_cp / F_cp_lambda + eta_x


@formula("eta", UTILISATION, "INFOR 3.7.3")
def compression_with_two_moments(
    f_cp: Stress, F_cp_lambda: Stress, eta_x: Ratio, eta_y: Ratio
) -> Ratio:
    return f_cp / F_cp_lambda + eta_x + eta_y


@formula("F_cE", N_("Critical stress"), EDITION)
def critical_stress(E: Stress, lambda_x: Ratio) -> Stress:
    return 3.6 * E / lambda_x**2


@formula("eta", UTILISATION, EDITION)
def interaction_2024(
    f_cp: Stress, F_cp_lambda: Stress, f_f: Stress, F_cE: Stress, F_f_dis: Stress
) -> Ratio:
    if f_cp >= F_cE:
        raise OutsideNorm(_UNSTABLE)
    return (f_cp / F_cp_lambda) ** 2 + f_f / ((1 - f_cp / F_cE) * F_f_dis)
