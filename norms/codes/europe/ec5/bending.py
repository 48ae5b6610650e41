"""Bending about both axes with lateral buckling, and shear."""

from collections.abc import Callable
from math import pi, sqrt

from norms.codes.europe.ec5 import READINGS
from norms.codes.europe.ec5.materials import LVL_CLASSES, LaminatedVeneer
from norms.codes.europe.ec5.timber import EC5, Timber, factor
from norms.elements.members.checks import beam as beam_checks
from norms.elements.members.checks.rules import BENDING, SHEAR, UTILISATION
from norms.elements.members.forces.beam import BeamDemands
from norms.loads.combinations import Combination
from norms.mechanics.sections import Section, bending_stress
from norms.mechanics.solvers.stiffness import Flags
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import look_up, note, record
from norms.sheet.text import N_
from norms.sheet.units import STRESS, Inertia, Modulus, Ratio, Size, Span, Stress

_CRITICAL = N_("Critical bending stress")
_GLULAM_G05 = Lookup(
    "G_05", N_("5th-percentile shear modulus"), 540, STRESS, "EN 14080:2013", N_("Glulam")
)
stress_about_y = bending_stress.named("sigma_m_y", M="M_y", Z_x="Z_y")


@formula("l_ef_v", N_("Effective length for lateral buckling"), EC5, notes=(READINGS["lateral"],))
def tipping_length(beta_v: Ratio, l_a: Span, h: Size) -> Span:
    return beta_v * l_a + 2 * h


@formula("sigma_crit", _CRITICAL, EC5)
def softwood_critical_stress(b: Size, E_05: Stress, h: Size, l_ef_v: Span) -> Stress:
    return 0.78 * b**2 * E_05 / (h * l_ef_v)


@formula("sigma_crit", _CRITICAL, "LVL Handbook Europe")
def lvl_critical_stress(c: Ratio, b: Size, E_05: Stress, h: Size, l_ef_v: Span) -> Stress:
    return c * b**2 * E_05 / (h * l_ef_v)


@formula("G_05", N_("5th-percentile shear modulus"), notes=(READINGS["torsion"],))
def low_shear_modulus(G: Stress, E_05: Stress, E: Stress) -> Stress:
    return G * E_05 / E


@formula("I_t", N_("Torsion constant"))
def torsion_constant(b: Size, h: Size) -> Inertia:
    return h * b**3 / 3 * (1 - 0.63 * b / h)


@formula("sigma_crit", _CRITICAL, EC5)
def critical_stress(
    E_05: Stress, I_y: Inertia, G_05: Stress, I_t: Inertia, l_ef_v: Span, Z_x: Modulus
) -> Stress:
    return pi * sqrt(E_05 * I_y * G_05 * I_t) / (l_ef_v * Z_x)


@formula("lambda_rel_m", N_("Relative slenderness in bending"), EC5)
def bending_slenderness(f_m_k: Stress, sigma_crit: Stress) -> Ratio:
    return sqrt(f_m_k / sigma_crit)


@formula("k_crit", N_("Lateral buckling factor"), EC5)
def tipping_factor(lambda_rel_m: Ratio) -> Ratio:
    if lambda_rel_m <= 0.75:
        return 1
    if lambda_rel_m <= 1.4:
        return 1.56 - 0.75 * lambda_rel_m
    return 1 / lambda_rel_m**2


@formula("eta", UTILISATION, EC5)
def bending_ratio(sigma_m: Stress, k_crit: Ratio, f_m_d: Stress) -> Ratio:
    return sigma_m / (k_crit * f_m_d)


@formula("eta", UTILISATION, EC5)
def biaxial_ratio(eta_x: Ratio, eta_y: Ratio, k_m: Ratio) -> Ratio:
    return max(eta_x + k_m * eta_y, k_m * eta_x + eta_y)


@formula("eta", UTILISATION, EC5)
def stress_ratio(sigma: Stress, f_d: Stress) -> Ratio:
    return sigma / f_d


@formula("eta", UTILISATION, EC5)
def shear_ratio(tau: Stress, k_cr: Ratio, f_v_d: Stress) -> Ratio:
    return tau / (k_cr * f_v_d)


def lateral_factor(timber: Timber, length: Callable[[], float] | None, axis: str = "x") -> float:
    """Gives the factor of lateral buckling.

    `length` writes and returns the effective length. It is None where the member cannot tip. `axis`
    is that of the moment.
    """
    section = timber.section
    narrow, deep, weak = ("b", "h", "y") if axis == "x" else ("h", "b", "x")
    b, h = getattr(section, narrow), getattr(section, deep)
    if length is None or section.round or h <= b:
        return factor(
            "k_crit", N_("Lateral buckling factor"), 1, N_("The compressed edge cannot buckle")
        )
    effective, modulus = length(), timber.tabulated("E0_05")
    if isinstance(timber.material, LaminatedVeneer):
        c = float(LVL_CLASSES[timber.material.lvl]["c"])
        critical = lvl_critical_stress.named("sigma_crit", b=narrow, h=deep)(
            c, b, modulus, h, effective
        )
    elif timber.family == "softwood":
        critical = softwood_critical_stress.named("sigma_crit", b=narrow, h=deep)(
            b, modulus, h, effective
        )
    else:
        if timber.glulam and timber.material.tag != "own":
            shear = look_up(_GLULAM_G05)
        else:
            shear = low_shear_modulus(
                timber.tabulated("G_mean"), modulus, timber.tabulated("E0_mean")
            )
        inertia = section.inertia(weak)
        torsion = torsion_constant.named("I_t", b=narrow, h=deep)(b, h)
        critical = critical_stress.named("sigma_crit", I_y=f"I_{weak}", Z_x=f"Z_{axis}")(
            modulus, inertia, shear, torsion, effective, section.modulus(axis)
        )
    return tipping_factor(bending_slenderness(timber.tabulated("fm_k"), critical))


def redistribution(section: Section) -> float:
    value, shape = (1.0, N_("Round")) if section.round else (0.7, N_("Rectangular"))
    return factor("k_m", N_("Redistribution factor"), value, shape)


def ratio_about_y(timber: Timber, duration: str, moment: float) -> float:
    stress = stress_about_y(moment, timber.section.modulus("y"))
    strength = timber.strength("fm_k", duration, "f_m_y_d", "b")
    return stress_ratio.named("eta_y", N_("Share of My"), sigma="sigma_m_y", f_d="f_m_y_d")(
        stress, strength
    )


def crack_factor(timber: Timber) -> float:
    if timber.family == "lvl":
        return factor("k_cr", N_("Crack factor kcr"), 1, timber.family_name)
    value = factor(
        "k_cr", N_("Crack factor kcr"), timber.settings.crack_factor, N_("The project's")
    )
    record(READINGS["crack"])
    if value != 0.67:
        note(NoteKind.OVERRIDE, N_("kcr = {value} is the engineer's.")(value=value))
    return value


def ratio_in_shear(timber: Timber, section: Section, duration: str, shear: float) -> float:
    return shear_ratio(
        section.shear_stress(shear),
        crack_factor(timber),
        timber.strength("fv_k", duration, "f_v_d"),
    )


def check_bending(
    sheet: Sheet,
    beam: BeamDemands,
    timber: Timber,
    length: Callable[[], float] | None,
    lifting: Flags | None = None,
) -> None:
    section = beam.section

    def in_bending(under: Combination, about_x: float, about_y: float | None = None) -> float:
        stress = bending_stress.named("sigma_m", M="M" if about_y is None else "M_x")(
            about_x, section.modulus()
        )
        parts = (
            stress,
            lateral_factor(timber, length),
            timber.strength("fm_k", under.duration, "f_m_d", "h"),
        )
        if about_y is None:
            return bending_ratio(*parts)
        share = bending_ratio.named("eta_x", N_("Share of Mx"))(*parts)
        return biaxial_ratio(
            share, ratio_about_y(timber, under.duration, about_y), redistribution(section)
        )

    blends = [(1.0, 1.0)] if section.round else [(1.0, 0.7), (0.7, 1.0)]
    beam_checks.check_bending(sheet, beam, BENDING.of(EC5), in_bending, blends, lifting)


def check_strength(
    sheet: Sheet,
    beam: BeamDemands,
    timber: Timber,
    length: Callable[[], float] | None,
    relief: bool = False,
) -> None:
    check_bending(sheet, beam, timber, length)
    beam_checks.check_shear(
        sheet,
        beam,
        SHEAR.of(EC5),
        lambda under, force: ratio_in_shear(timber, beam.section, under.duration, force),
        READINGS["shear_relief"] if relief else None,
    )
