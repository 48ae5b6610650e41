"""Spain's CTE DB SE-AE: the wind and the snow of a place."""

from math import degrees, log, radians
from typing import NamedTuple

from norms.mechanics.interpolation import between
from norms.sheet.formula import formula
from norms.sheet.items import PointKind
from norms.sheet.recording import open_point
from norms.sheet.tables import read_table
from norms.sheet.text import N_
from norms.sheet.units import Angle, PerArea, Ratio, Span

CLAUSE = "CTE DB SE-AE"
PROVINCES = {row["province"]: row for row in read_table(__file__, "provinces.csv")}
BASIC_PRESSURES = {"A": 0.42e-3, "B": 0.45e-3, "C": 0.52e-3}
HIGHEST_SITE = 2000e3  # mm of altitude, past which its wind does not hold
# Each terrain's name, k, L and Z.
TERRAINS = {
    "I": (N_("I: shore"), 0.156, 3.0, 1e3),
    "II": (N_("II: open, flat country"), 0.17, 10.0, 1e3),
    "III": (N_("III: rough country"), 0.19, 50.0, 2e3),
    "IV": (N_("IV: town, industry or forest"), 0.22, 300.0, 5e3),
    "V": (N_("V: city centre"), 0.24, 1e3, 10e3),
}
SHELTERS = {
    "sheltered": (N_("Sheltered from the wind"), 0.8),
    "usual": (N_("Neither"), 1.0),
    "exposed": (N_("Very exposed"), 1.2),
}
FLATTEST = radians(5)
_GABLES = read_table(__file__, "gable_coefficients.csv")
_SNOW = read_table(__file__, "snow_by_altitude.csv")
_ZONES_OF = {
    "windward": ("across", "FGH"),
    "lifted": ("across", "FGH"),
    "leeward": ("across", "IJ"),
    "parallel": ("along", "FGHI"),
}


class Place(NamedTuple):
    """`altitude` is the site's own, where the engineer gives it."""

    province: str = ""
    altitude: float | None = None

    def zone(self, of: str, given: str | None) -> str:
        """The engineer's zone, or else the capital's. `of` is wind or winter."""
        return given or (PROVINCES[self.province][of] if self.province else "")

    def ask_for_zone(self, of: str, given: str | None, field: str) -> None:
        if not given and PROVINCES[self.province][f"{of}_varies"] == "1":
            text = N_(
                "The province has more than one zone, and that of its capital is taken. Choose "
                "the site's from the map."
            )
            open_point(PointKind.SAMPLE, text, CLAUSE, field)

    @property
    def height(self) -> float | None:
        """The altitude, or else the capital's."""
        if self.altitude is None and self.province:
            return 1e3 * float(PROVINCES[self.province]["altitude_m"])
        return self.altitude


@formula("F", N_("Roughness factor"), f"{CLAUSE} D.2")
def roughness(k: Ratio, z: Span, Z: Span, L: Span) -> Ratio:
    return k * log(max(z, Z) / L)


@formula("q", N_("Pressure at the building's height"), f"{CLAUSE} 3.3.2, D.2")
def peak_pressure(q_b: PerArea, F: Ratio, k: Ratio) -> PerArea:
    return q_b * F * (F + 7 * k)


@formula("p", N_("Wind pressure"), f"{CLAUSE} 3.3.2")
def face_pressure(c_p: Ratio, q: PerArea) -> PerArea:
    return c_p * q


@formula("mu", N_("Shape coefficient"), f"{CLAUSE} 3.5.3", units={"theta": "deg"})
def snow_shape(theta: Angle) -> Ratio:
    return min(max((60 - theta) / 30, 0), 1)


@formula("q_b", N_("Snow on the roof, on plan"), f"{CLAUSE} 3.5.1")
def roof_snow(c_e: Ratio, mu: Ratio, s_k: PerArea) -> PerArea:
    return c_e * mu * s_k


def coefficient(
    shape: str, face: str, pitch: float, is_small: bool, slenderness: float | None
) -> float:
    """Gives the worst of a face's zones, for 1 m² if the area is small and else for 10 m²."""
    if shape == "wall":
        if face == "leeward":
            return between({0.25: -0.3, 1: -0.5, 5: -0.7}, slenderness or 5)
        return (-1.4 if is_small else -1.2) if face == "parallel" else 1.0 if is_small else 0.8
    (wind, zones), sense = _ZONES_OF[face], "pressure" if face == "windward" else "suction"
    column = f"cpe{1 if is_small else 10}_{sense}"
    values = [
        between(
            {
                float(row["pitch_deg"]): float(row[column] or 0)
                for row in _GABLES
                if (row["wind_to_ridge"], row["zone"]) == (wind, zone)
            },
            degrees(pitch),
        )
        for zone in zones
    ]
    return max(values) if face == "windward" else min(values)


def ground_snow(zone: str, altitude: float) -> float | None:
    """Reads Table E.2. None above its last row, where local data are needed."""
    table = {
        1e3 * float(row["altitude_m"]): float(row[f"zone_{zone}"]) / 1e3
        for row in _SNOW
        if row[f"zone_{zone}"]
    }
    return between(table, altitude) if altitude <= max(table) else None
