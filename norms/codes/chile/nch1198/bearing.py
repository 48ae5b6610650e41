"""INFOR 3.4 and 3.5: compression across the grain, and at an angle to it."""

from math import cos, radians, sin

from norms.codes.chile.nch1198.timber import Timber, factor
from norms.elements.members.checks.rules import UTILISATION
from norms.mechanics.sections import bearing_stress
from norms.sheet.formula import formula
from norms.sheet.text import N_
from norms.sheet.units import Angle, Ratio, Size, Stress

_FACTOR = N_("Bearing factor")
_SHORT = 150.0


@formula("K_cn", _FACTOR, "INFOR 3.4.2", units={"l_a": "mm"})
def bearing_factor(l_a: Size) -> Ratio:
    return min((150 / l_a) ** (1 / 4), 1.8)


@formula("F_c_theta", N_("Design stress at an angle to the grain"), "INFOR 3.5.1")
def hankinson(F_cp_dis: Stress, F_cn_dis: Stress, theta: Angle) -> Stress:
    return F_cp_dis * F_cn_dis / (F_cp_dis * sin(theta) ** 2 + F_cn_dis * cos(theta) ** 2)


@formula("eta", UTILISATION, "INFOR 3.4.1, 3.5.1")
def bearing_ratio(f_cn: Stress, F_cn_dis: Stress) -> Ratio:
    return f_cn / F_cn_dis


def unconfined_factor() -> float:
    reason = N_("Near an end, long, or not known to be apart")
    return factor("K_cn", _FACTOR, 0.8, "INFOR 3.4.2", reason)


def is_confined(length: float, beyond: float, clear: float, depth: float) -> bool:
    """Tells whether unloaded timber on both sides strengthens a seat."""
    runs_on = beyond >= 100 if depth > 60 else beyond > 75
    return length <= _SHORT <= clear and runs_on


def ratio_on_seat(
    timber: Timber,
    duration: str,
    force: float,
    seat: tuple[float, float],
    confined: bool,
    angle: float,
    symbol: str = "R",
) -> float:
    """Gives the ratio in bearing on a seat. `seat` is its width and its length along the grain."""
    stress = bearing_stress.named("f_cn", b="b_a", R=symbol)(force, *seat)
    k_cn = bearing_factor(seat[1]) if confined else unconfined_factor()
    across = timber.design("cn", K_cn=k_cn)
    if angle >= radians(89.999):
        return bearing_ratio(stress, across)
    inclined = hankinson(timber.design("cp", duration), across, angle)
    return bearing_ratio.named("eta", F_cn_dis="F_c_theta")(stress, inclined)
