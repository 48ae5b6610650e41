"""INFOR 3.2.2.2 and 3.7.1: bending, with the depth factor and lateral buckling."""

from collections.abc import Callable
from math import sqrt

from norms.codes.chile.nch1198 import READINGS
from norms.codes.chile.nch1198.timber import Timber
from norms.codes.chile.nch1198.timber_2024 import EDITION, Timber2024
from norms.elements.members.checks.rules import UTILISATION
from norms.elements.members.forces.lateral_buckling import UNIFORM
from norms.mechanics.sections import bending_stress
from norms.sheet.formula import formula
from norms.sheet.recording import product
from norms.sheet.text import N_
from norms.sheet.units import STRESS, Ratio, Size, Span, Stress

# Writes and returns the effective length for lateral buckling. None where the beam cannot tip.
Tipping = Callable[[], float] | None

_LENGTH = N_("Effective length for lateral buckling")
_IN_BENDING = N_("Design stress in bending")
# Table 36: for a uniform load, and for equal point loads at each L/n.
_LENGTH_FACTORS = {UNIFORM: 1.63, 2: 1.37, 3: 1.43, 4: 1.31, 5: 1.43, 6: 1.47, 7: 1.51, 8: 1.56}
_READING = (READINGS["effective_length"],)


@formula("l_v", _LENGTH, "INFOR Table 36", notes=_READING)
def length_for_any_load(l_a: Span, h: Size) -> Span:
    if l_a / h > 14.3:
        return 1.84 * l_a
    return 1.63 * l_a + 3 * h


@formula("l_v", _LENGTH, "INFOR Table 36", notes=_READING)
def length_for_this_load(k_v: Ratio, l_a: Span, h: Size) -> Span:
    return k_v * l_a + 3 * h


@formula("l_v", _LENGTH, EDITION)
def length_2024(l_a: Span, h: Size) -> Span:
    if l_a / h < 7:
        return 2.06 * l_a
    return 1.63 * l_a + 3 * h


@formula("lambda_v", N_("Lateral slenderness"), "INFOR 3.2.2.2 c")
def lateral_slenderness(h: Size, l_v: Span, b: Size) -> Ratio:
    return sqrt(h * l_v / b**2)


@formula("F_f_dis", N_("The lesser of the two edges"))
def weaker_edge(F_ft_dis: Stress, F_fv_dis: Stress) -> Stress:
    return min(F_ft_dis, F_fv_dis)


@formula("eta", UTILISATION, "INFOR 3.2.2.1")
def bending_ratio(f_f: Stress, F_f_dis: Stress) -> Ratio:
    return f_f / F_f_dis


@formula("eta", UTILISATION, "INFOR 3.7.1")
def biaxial_ratio(f_f_x: Stress, F_f_dis: Stress, f_f_y: Stress, F_f_dis_y: Stress) -> Ratio:
    return f_f_x / F_f_dis + f_f_y / F_f_dis_y


working_stress = bending_stress.named("f_f")
working_stress_x = bending_stress.named("f_f_x", M="M_x")
working_stress_y = bending_stress.named("f_f_y", M="M_y", Z_x="Z_y")


def tipping_length(timber: Timber, free_length: float, shape: int | None) -> float:
    depth = timber.section.h
    if isinstance(timber, Timber2024):
        # Only its row for uniform load is known. On a long beam, that for any load is the longer.
        if shape == UNIFORM or free_length / depth <= 14.3:
            return length_2024(free_length, depth)
    elif shape in _LENGTH_FACTORS:
        return length_for_this_load(_LENGTH_FACTORS[shape], free_length, depth)
    return length_for_any_load(free_length, depth)


def edge_strengths(
    timber: Timber, duration: str, tipping: Tipping, symbol: str = "F_ft_dis"
) -> tuple[float, float]:
    """Gives the strengths of the edge in tension, under `symbol`, and of the one in compression."""
    general, clause = ("F_fc_dis", timber.design("f", duration)), timber.cited("3.2.2.2 b")
    pulled = product(
        symbol, _IN_BENDING, STRESS, general, {"K_hf": timber.depth_factor("h")}, clause
    )
    if tipping is None:
        return pulled, general[1]
    slenderness = lateral_slenderness(timber.section.h, tipping(), timber.section.b)
    by_tipping = {"K_v": timber.tipping_factor(general[1], slenderness)}
    title = N_("Design stress against lateral buckling")
    return pulled, product("F_fv_dis", title, STRESS, general, by_tipping, clause)


def strength_about_x(timber: Timber, duration: str, tipping: Tipping) -> float:
    if tipping is None:
        return edge_strengths(timber, duration, None, "F_f_dis")[0]
    return weaker_edge(*edge_strengths(timber, duration, tipping))


def strength_about_y(timber: Timber, duration: str) -> float:
    return timber.design("f", duration, symbol="F_f_dis_y", K_hf=timber.depth_factor("b"))
