"""INFOR 3.2.2.3: longitudinal shear, and notches."""

from norms.codes.chile.nch1198 import READINGS
from norms.codes.chile.nch1198.timber import Timber
from norms.codes.chile.nch1198.timber_2024 import Timber2024
from norms.elements.members.checks.rules import UTILISATION
from norms.elements.members.inputs.beam_details import DetailedBeam
from norms.mechanics import notches
from norms.mechanics.sections import Section, rectangle_area, rectangle_shear_stress
from norms.sheet.formula import formula
from norms.sheet.recording import OutsideNorm
from norms.sheet.text import N_
from norms.sheet.units import Ratio, Size, Stress

_NOTCH_FACTOR = N_("Notch factor")
_STRESS = rectangle_shear_stress.named("f_cz")
_AT_NOTCH = rectangle_shear_stress.named("f_cz", V="R")


@formula("eta", UTILISATION, "INFOR 3.2.2.1")
def shear_ratio(f_cz: Stress, F_cz_dis: Stress) -> Ratio:
    return f_cz / F_cz_dis


@formula("K_r", _NOTCH_FACTOR, "INFOR Table 38", notes=(READINGS["taper"],))
def bottom_notch(h_ef: Size, h: Size, i: Ratio) -> Ratio:
    if i >= 10:
        return h_ef / h
    return (h_ef / h) ** 2


@formula("K_r", _NOTCH_FACTOR, "INFOR Table 39")
def top_notch(a: Size, h: Size, e: Size, h_ef: Size) -> Ratio:
    if e > h_ef:
        return h_ef / h
    return 1 - a / h * (e / h_ef)


def ratio_in_shear(timber: Timber, section: Section, duration: str, shear: float) -> float:
    return shear_ratio(_STRESS(shear, section.area()), timber.design("cz", duration))


def ratio_at_notch(
    timber: Timber, beam: DetailedBeam, splits: bool, duration: str, reaction: float
) -> float:
    """Gives the ratio in shear at a notch.

    A notch `splits` when it is on the edge that the reaction pushes.
    """
    b, h = timber.section.width, timber.section.h
    depth, length = beam.notch_depth or 0.0, beam.notch_length or 0.0
    if depth > h / 2:
        raise OutsideNorm(N_("A notch deeper than half the beam is outside the norm."))
    left = notches.depth_left(h, depth)
    if isinstance(timber, Timber2024):
        area = rectangle_area.named("A", h="h_ef")(b, left)
        if not splits:
            return shear_ratio(_AT_NOTCH(reaction, area), timber.design("cz", duration))
        share = notches.share_left(left, h)
        reduction = notches.notch_factor.named("K_r")(
            timber.notch_constant, beam.notch_taper, h, share, length
        )
    elif splits:
        area, reduction = rectangle_area(b, h), bottom_notch(left, h, beam.notch_taper)
    else:
        area, reduction = rectangle_area(b, h), top_notch(depth, h, length, left)
    return shear_ratio(_AT_NOTCH(reaction, area), timber.design("cz", duration, K_r=reduction))
