"""NCh 432:2025: the velocity pressure, and the coefficients of walls and gable roofs."""

from itertools import groupby
from math import degrees

from norms.mechanics.interpolation import between
from norms.sheet.formula import formula
from norms.sheet.tables import read_table
from norms.sheet.text import N_
from norms.sheet.units import PerArea, Ratio, Span

CLAUSE = "NCh 432:2025"
_BELOW, _ABOVE = N_("{region}, below {altitude} m"), N_("{region}, from {altitude} m")
_REGIONS = (
    ("I", N_("North, to Copiapó"), 2000, 27, 30),
    ("II", N_("Centre"), 1500, 27, 35),
    ("III", N_("South"), 1000, 34, 35),
    ("IV", N_("South, to Chiloé"), 600, 37, 40),
)
# Each zone's name, and its speed in m/s.
ZONES = {
    f"{key}-{letter}": (side(region=region, altitude=altitude), speed)
    for key, region, altitude, low, high in _REGIONS
    for letter, side, speed in (("A", _BELOW, low), ("B", _ABOVE, high))
} | {
    "V": (N_("From 41°28′ to 50° S"), 40),
    "VI": (N_("From 50° to 56°32′ S"), 44),
    "easter_island": (N_("Easter Island"), 32),
    "juan_fernandez": (N_("Juan Fernández"), 50),
    "antarctica": (N_("Antarctica"), 60),
}
IMPORTANCE = {"I": 0.87, "II": 1.0, "III": 1.15, "IV": 1.22}
EXPOSURES = {
    "B": (7.5, 1000e3, 10e3),
    "C": (9.8, 750e3, 5e3),
    "D": (11.5, 590e3, 2e3),
}  # α, zg, zmin
ENCLOSURES = {
    "enclosed": (N_("Enclosed, or partly open"), 0.18),
    "partly": (N_("Partly enclosed"), 0.55),
}
_ROOFS = read_table(__file__, "roof_coefficients.csv")
_COLUMNS = {"windward": "windward_high", "lifted": "windward_low", "leeward": "leeward"}


@formula("K_z", N_("Exposure coefficient"), CLAUSE)
def exposure_coefficient(z: Span, z_min: Span, z_g: Span, alpha: Ratio) -> Ratio:
    return 2.41 * (max(z, z_min) / z_g) ** (2 / alpha)  # type: ignore[no-any-return]


@formula("K_e", N_("Factor for the altitude"), CLAUSE, units={"z_e": "m"})
def altitude_factor(z_e: Span) -> Ratio:
    return 2.71828 ** (-0.000119 * z_e)  # type: ignore[no-any-return]


@formula("q", N_("Velocity pressure"), CLAUSE, units={"return": "N/m2"})
def velocity_pressure(I: Ratio, K_z: Ratio, K_zt: Ratio, K_e: Ratio, V: Ratio) -> PerArea:
    return 0.613 * I * K_z * K_zt * K_e * V**2


@formula("p", N_("Wind pressure"), CLAUSE)
def outer_pressure(C: Ratio, q: PerArea) -> PerArea:
    return 0.85 * 0.85 * C * q


@formula("p", N_("Internal pressure"), CLAUSE)
def inner_pressure(C: Ratio, q: PerArea) -> PerArea:
    return 0.85 * C * q


def coefficient(shape: str, face: str, pitch: float, proportion: float | None) -> float:
    """Gives the worst Cp of a face, for any h/L up to `proportion`. None stands for any at all."""
    if shape == "wall":
        return {"leeward": -0.5, "parallel": -0.7}.get(face, 0.8)
    angle, tallest = degrees(pitch), min(proportion or 1.0, 1.0)
    if face == "parallel" or angle < 10 - 1e-9:
        return -0.18 if face == "windward" else between({0.5: -0.9, 1: -1.3}, tallest)
    by_proportion = {}
    for ratio, rows in groupby(_ROOFS, key=lambda row: float(row["h_over_L"])):
        values = {float(row["pitch_deg"]): float(row[_COLUMNS[face]]) for row in rows}
        # Past 60° a slope is as good as a wall.
        by_proportion[ratio] = between(
            values | ({60: 0.6, 60.001: 0.8} if face == "windward" else {}), angle
        )
    found = [
        between(by_proportion, tallest),
        *(value for ratio, value in by_proportion.items() if ratio < tallest),
    ]
    return max(found) if face == "windward" else min(found)
