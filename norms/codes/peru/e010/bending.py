"""Article 5.3: the strength of a member in bending."""

from norms.codes.peru.e010 import READINGS
from norms.codes.peru.e010.stresses import Timber
from norms.elements.members.checks.beam import (
    check_bending,
    check_shear,
    check_supports,
    check_under_point_loads,
    seat_width,
)
from norms.elements.members.checks.rules import BEARING, BENDING, SHEAR, UTILISATION
from norms.elements.members.forces.beam import BeamDemands
from norms.loads.combinations import Combination
from norms.mechanics.sections import bearing_stress, bending_stress
from norms.mechanics.solvers.stiffness import Flags
from norms.sheet.formula import formula
from norms.sheet.items import Sheet
from norms.sheet.units import Ratio, Stress


@formula("eta", UTILISATION, "E.010 5.3.1.1")
def bending_ratio(sigma_m: Stress, f_m: Stress) -> Ratio:
    return sigma_m / f_m


@formula("eta", UTILISATION, "E.010 5.3.1.1", notes=(READINGS["biaxial"],))
def biaxial_ratio(sigma_m_x: Stress, f_m_x: Stress, sigma_m_y: Stress, f_m_y: Stress) -> Ratio:
    return sigma_m_x / f_m_x + sigma_m_y / f_m_y


@formula("eta", UTILISATION, "E.010 5.3.2.1")
def shear_ratio(tau: Stress, f_v: Stress) -> Ratio:
    return tau / f_v


@formula("eta", UTILISATION, "E.010 5.3.3.1")
def bearing_ratio(sigma_c_perp: Stress, f_c_perp: Stress) -> Ratio:
    return sigma_c_perp / f_c_perp


def check_flexure(
    sheet: Sheet, beam: BeamDemands, timber: Timber, lifting: Flags | None = None
) -> None:
    section = beam.section

    def in_bending(_: Combination, about_x: float, about_y: float | None = None) -> float:
        if about_y is None:
            return bending_ratio(
                bending_stress(about_x, section.modulus()), timber.bending(section.h)
            )
        stress_x = bending_stress.named("sigma_m_x", M="M_x")
        stress_y = bending_stress.named("sigma_m_y", M="M_y", Z_x="Z_y")
        return biaxial_ratio(
            stress_x(about_x, section.modulus("x")),
            timber.bending(section.h, "f_m_x"),
            stress_y(about_y, section.modulus("y")),
            timber.bending(section.b, "f_m_y", side="b"),
        )

    check_bending(sheet, beam, BENDING.of("E.010 5.3.1"), in_bending, lifting=lifting)


def check_bending_and_shear(sheet: Sheet, beam: BeamDemands, timber: Timber, seated: bool) -> None:
    def in_shear(_: Combination, shear: float) -> float:
        return shear_ratio(beam.section.shear_stress(shear), timber.shear())

    check_flexure(sheet, beam, timber)
    relief = READINGS["shear_relief"] if seated else None
    check_shear(sheet, beam, SHEAR.of("E.010 5.3.2"), in_shear, relief)


def check_bearing(
    sheet: Sheet, beam: BeamDemands, timber: Timber, length: float, width: float | None
) -> None:
    def ratio(force: float, contact: float, given_width: float | None) -> float:
        stress = bearing_stress.named("sigma_c_perp", b="b" if given_width is None else "b_a")
        return bearing_ratio(
            stress(force, seat_width(beam, given_width), contact), timber.bearing()
        )

    seats, rule = [length] * len(beam.layout.supports), BEARING.of("E.010 5.3.3")
    check_supports(sheet, beam, rule, seats, lambda _, force, seat: ratio(force, seat, width))
    on_top = width if beam.section.round else None
    check_under_point_loads(sheet, beam, rule.clause, lambda _, force, l: ratio(force, l, on_top))
