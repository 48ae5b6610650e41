"""INFOR 6.1.3, 6.1.7 and 6.1.8: the factors that every fastener takes."""

from collections.abc import Callable, Sequence
from math import cos, radians, sin

from norms.codes.chile.nch1198.joints import READINGS
from norms.codes.chile.nch1198.joints.wood import DRY_BELOW, SATURATED, Wood
from norms.codes.chile.nch1198.timber import factor
from norms.sheet.formula import formula
from norms.sheet.recording import product, record, unrecorded
from norms.sheet.text import N_
from norms.sheet.units import FORCE, Angle, Force, Ratio

ALONG, ACROSS = radians(0.001), radians(89.999)
PLATE_FACTOR, PENETRATION_FACTOR = N_("Steel plate factor"), N_("Penetration factor")
SPACING_FACTOR, ROW_FACTOR = N_("Spacing factor"), N_("Row factor")
_MOISTURE = N_("Moisture factor of the joint")

# A row of Table 61: from the timber, and whether it is wetted and dried in service.
MoistureRule = Callable[[Wood, bool], float]


@formula("P_theta", N_("Allowable load at an angle to the grain"), "INFOR 6.1.3")
def hankinson(P_cp: Force, P_cn: Force, theta: Angle) -> Force:
    return P_cp * P_cn / (P_cp * sin(theta) ** 2 + P_cn * cos(theta) ** 2)


@formula("K_UH", _MOISTURE, "INFOR Table 62", notes=(READINGS["drying"],))
def _restrained_drying(H_f: Ratio) -> Ratio:
    return 0.4 + 0.075 * (28 - min(H_f, 28))


@formula("K_UH", _MOISTURE, "INFOR Table 61")
def _ring_drying(H_f: Ratio) -> Ratio:
    return 0.8 + 0.025 * (28 - min(H_f, 28))


def at_angle(
    along: Callable[[], float], across: Callable[[], float], angle: float
) -> tuple[str, float]:
    """Gives the allowable load under its symbol. The two functions write P_cp and P_cn."""
    if angle <= ALONG:
        return "P_cp", along()
    if angle >= ACROSS:
        return "P_cn", across()
    return "P_theta", hankinson(along(), across(), angle)


def with_plate(load: float, symbol: str, clause: str) -> float:
    """Gives a load along the grain that a steel plate raises."""
    gain = factor("K_cm", PLATE_FACTOR, 1.25, clause, N_("Along the grain"))
    title = N_("Allowable load with a steel plate")
    return product("P_cp", title, FORCE, (symbol, load), {"K_cm": gain}, clause)


def _tabulated(value: float, wood: Wood, exposed: bool) -> float:
    row = N_("Built at {built} %, serves at {service} %")
    if exposed:
        row = N_("Built at {built} %, exposed to the weather")
    moistures = {"built": round(wood.built, 1), "service": round(wood.service, 1)}
    return factor("K_UH", _MOISTURE, value, "INFOR Table 61", row(**moistures))


def _in_service(wood: Wood, exposed: bool) -> float:
    if wood.service >= SATURATED:
        return 0.67
    return 0.75 if exposed or wood.service >= DRY_BELOW else 1.0


def screw_moisture(wood: Wood, exposed: bool) -> float:
    """Gives the moisture factor of screws, and also that of bolts and lag screws whose timber is
    free to shrink.
    """
    return _tabulated(_in_service(wood, exposed), wood, exposed)


def restrained_bolt_moisture(wood: Wood, exposed: bool) -> float:
    dries = wood.built >= DRY_BELOW and (exposed or wood.service < min(wood.built, SATURATED))
    with unrecorded():
        governs = dries and _restrained_drying(wood.built) < _in_service(wood, exposed)
    return _restrained_drying(wood.built) if governs else screw_moisture(wood, exposed)


def nail_moisture(wood: Wood, exposed: bool) -> float:
    dry = max(wood.built, wood.service) < DRY_BELOW and not exposed
    return _tabulated(1.0 if dry else 0.75, wood, exposed)


def nail_withdrawal_moisture(wood: Wood, exposed: bool) -> float:
    stays_dry = max(wood.built, wood.service) < DRY_BELOW
    stays_green = wood.built >= DRY_BELOW and wood.service >= SATURATED
    return _tabulated(1.0 if (stays_dry or stays_green) and not exposed else 0.25, wood, exposed)


def ring_moisture(wood: Wood, exposed: bool) -> float:
    if exposed or wood.service >= DRY_BELOW:
        return _tabulated(0.67, wood, exposed)
    return _ring_drying(wood.built) if wood.built >= DRY_BELOW else _tabulated(1, wood, exposed)


def general_factors(
    woods: Sequence[Wood], duration: str, moisture: MoistureRule | None, exposed: bool
) -> dict[str, float]:
    """Gives KD, KUH, KQ and KT, each of the piece that fares worst, and all by the
    rules of 1989.
    """
    factors = {"K_D": woods[0].manual.duration_factor(duration)}
    with unrecorded():
        hottest = min(woods, key=_temperature_factor)
        warm = _temperature_factor(hottest) < 1
        wettest = min(woods, key=lambda wood: moisture(wood, exposed) if moisture else 1)
    if moisture:
        factors["K_UH"] = moisture(wettest, exposed)
        if exposed or any(max(wood.built, wood.service) >= DRY_BELOW for wood in woods):
            record(READINGS["moisture"])
    if any(wood.manual.material.treatment == "fire_retardant" for wood in woods):
        title = N_("Treatment factor")
        factors["K_Q"] = factor("K_Q", title, 0.9, "INFOR Table 27", N_("Fire retardant"))
    if warm:
        factors["K_T"] = _temperature_factor(hottest)
    return factors


def _temperature_factor(wood: Wood) -> float:
    if wood.manual.material.temperature == 20:
        return 1.0
    return wood.manual.by_temperature("cp").get("K_T", 1.0)


def design_load(
    allowable: tuple[str, float], factors: dict[str, float], symbol: str = "P_dis"
) -> float:
    title = N_("Design load of one fastener")
    return product(symbol, title, FORCE, allowable, factors, "INFOR 6.1.8")
