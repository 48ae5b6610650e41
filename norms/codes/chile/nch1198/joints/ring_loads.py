"""INFOR 6.6: the sizes, loads and spacings of split rings."""

from collections.abc import Sequence
from math import cos, degrees, sin, sqrt
from typing import NamedTuple

from norms.codes.chile.nch1198.joints import READINGS
from norms.codes.chile.nch1198.joints.factors import SPACING_FACTOR
from norms.codes.chile.nch1198.joints.wood import Layer
from norms.sheet.formula import formula
from norms.sheet.items import Lookup
from norms.sheet.recording import OutsideNorm, look_up, record
from norms.sheet.tables import read_table
from norms.sheet.text import N_
from norms.sheet.units import FORCE, SIZE, Amount, Angle, Ratio, Size

LOADS = read_table(__file__, "ring_loads.csv")
_TABLE, _SPACING_NOTE = "INFOR Table 93", (READINGS["ring_spacing"],)
_LOAD_TITLES = {
    "cp": N_("Allowable load along the grain"),
    "cn": N_("Allowable load across the grain"),
}


class Ring(NamedTuple):
    """Tables 85, 86, 90 and 92. Two least edges make the least width of Table 94."""

    diameter: float
    inches: str
    bolt: float
    washer: float
    washer_thickness: float
    groove_depth: float
    groove_area: float
    least_edge: float
    least_apart: float

    @property
    def small(self) -> bool:
        return self.diameter < 100

    def basic_end(self, loaded: bool, angle: float) -> float:
        """Table 87."""
        if loaded:
            return 140 if self.small else 180
        return 115 + 0.3 * degrees(angle) if self.small else 140 + 0.4 * degrees(angle)

    def least_end(self, loaded: bool, angle: float) -> float:
        """Table 88."""
        if loaded:
            return 70 if self.small else 90
        return (65 if self.small else 85) + degrees(angle) / 18

    def basic_loaded_edge(self, angle: float) -> float:
        """Table 89."""
        return self.least_edge + 5 / 9 * min(degrees(angle), 45)

    def basic_along(self, angle: float) -> float:
        """Table 91."""
        alpha = min(degrees(angle), 60)
        return 175 - 85 * alpha / 60 if self.small else 230 - 5 * alpha / 3

    def basic_across(self, angle: float) -> float:
        alpha = min(degrees(angle), 60)
        return 90 + alpha / 3 if self.small else 130 + 5 * alpha / 12


RINGS = {
    66.5: Ring(66.5, "2 1/2", 12, 50, 4, 9.5, 729, 45, 90),
    108.5: Ring(108.5, "4", 16, 75, 5, 12.5, 1514, 70, 130),
}


@formula("S_s", N_("Basic spacing between rings"), "INFOR 6.6.2.1 c")
def basic_spacing(S_cp: Size, S_cn: Size, phi: Angle) -> Size:
    return S_cp * S_cn / sqrt(S_cp**2 * sin(phi) ** 2 + S_cn**2 * cos(phi) ** 2)


@formula("K_S", SPACING_FACTOR, _TABLE, notes=_SPACING_NOTE)
def end_factor(S: Size, S_s: Size) -> Ratio:
    return 0.25 + 0.75 * S / S_s


@formula("K_S", SPACING_FACTOR, _TABLE, notes=_SPACING_NOTE)
def edge_factor(alpha: Ratio, S: Size, S_m: Size, S_s: Size) -> Ratio:
    if alpha < 45:
        return 1 - alpha / 265 + alpha / 265 * ((S - S_m) / (S_s - S_m))
    return 0.83 + 0.17 * ((S - S_m) / (S_s - S_m))


@formula("K_S", SPACING_FACTOR, _TABLE, notes=_SPACING_NOTE)
def apart_factor(S: Size, S_m: Size, S_s: Size) -> Ratio:
    return 0.75 + 0.25 * ((S - S_m) / (S_s - S_m))


def least_thicknesses(ring: Ring) -> tuple[float, float]:
    """Gives the least thicknesses of a side piece, and of one with a ring in each face."""
    first = next(row for row in LOADS if float(row["diameter"]) == ring.diameter)
    return float(first["side"]), float(first["centre"])


def table_row(ring: Ring, layers: Sequence[Layer]) -> dict[str, str]:
    side = min(layers[0].thickness, layers[-1].thickness)
    centre = min((layer.thickness for layer in layers[1:-1]), default=None)
    rows = [r for r in LOADS if float(r["diameter"]) == ring.diameter and float(r["side"]) <= side]
    if centre is None and rows:
        return next(row for row in rows if row["side"] == rows[-1]["side"])
    rows = [row for row in rows if float(row["centre"]) <= (centre or 0)]
    if not rows:
        least_side, least_centre = (Amount(size, SIZE) for size in least_thicknesses(ring))
        cause = N_("This ring needs side pieces of {side} and central ones of {centre}, at least.")
        raise OutsideNorm(cause(side=least_side, centre=least_centre))
    return rows[-1]


def tabulated_load(row: dict[str, str], layer: Layer, direction: str) -> float:
    """Gives the load of one ring in this piece. `direction` is cp or cn."""
    group = layer.wood.structural_group
    value = row[f"{'light' if group in ('ES5', 'ES6') else 'dense'}_{direction}"]
    if not value:
        raise OutsideNorm(
            N_("Table 94 has no load across the grain for pieces this thin. Use thicker ones.")
        )
    side, centre = (Amount(float(row[key]), SIZE) for key in ("side", "centre"))
    read = N_("Group {group}, sides of {side}, centre of {centre}")
    where, title = read(group=group, side=side, centre=centre), _LOAD_TITLES[direction]
    look_up(Lookup(f"P_{direction}", title, float(value), FORCE, "INFOR Table 94", where))
    record(READINGS["ring_loads"])
    record(READINGS["ring_rows"])
    return float(value)
