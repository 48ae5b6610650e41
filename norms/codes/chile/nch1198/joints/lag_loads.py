"""INFOR 6.3: the allowable loads of one lag screw."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from norms.codes.chile.nch1198.joints import READINGS
from norms.codes.chile.nch1198.joints.factors import with_plate
from norms.codes.chile.nch1198.joints.wood import Layer, Wood
from norms.codes.chile.nch1198.timber import factor
from norms.sheet.formula import formula
from norms.sheet.items import Lookup
from norms.sheet.recording import OutsideNorm, look_up, product, record, unrecorded
from norms.sheet.tables import read_table
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import FORCE, SIZE, STRESS, Amount, Force, Ratio, Size, Stress

SIZES = read_table(__file__, "lag_screws.csv")
LONGEST = 203.2
BY_SIDE_THICKNESS = tuple(
    (2 + step / 2, value)
    for step, value in enumerate((0.62, 0.77, 0.93, 1.0, 1.07, 1.13, 1.18, 1.21, 1.22))
)
BY_SHANK = tuple(enumerate((1.0, 1.08, 1.17, 1.26, 1.33, 1.36, 1.38, 1.39)))
CRITICAL_ROOTS = {"A": 11, "B": 10, "C": 8, "D": 7}
PILOT_HOLES = {"A": (0.4, 0.7), "B": (0.6, 0.75), "C": (0.65, 0.85), "D": (0.65, 0.85)}
_ROUNDING = 0.15  # the table gives inches to a tenth of a millimetre
_TABLE = "INFOR Table 73"


class LagScrew(NamedTuple):
    diameter: float
    length: float
    row: dict[str, str]

    @classmethod
    def of(cls, diameter: float, length: float) -> "LagScrew":
        row = next((r for r in SIZES if abs(float(r["diameter"]) - diameter) <= _ROUNDING), None)
        if row is None:
            cause = N_("Table 73 has no lag screw of this diameter. It has, in inches: {sizes}.")
            raise OutsideNorm(cause(sizes=tuple(r["inches"] for r in SIZES)))
        if not float(row["shortest"]) - _ROUNDING <= length <= LONGEST + _ROUNDING:
            cause = N_("Table 73 has this lag screw from {low} to {high} long.")
            low, high = Amount(float(row["shortest"]), SIZE), Amount(LONGEST, SIZE)
            raise OutsideNorm(cause(low=low, high=high))
        return cls(diameter, length, row)

    def tabulated(self, symbol: str, title: Text, column: str) -> float:
        row = f"{self.row['inches']}″"
        return look_up(Lookup(symbol, title, float(self.row[column]), SIZE, _TABLE, row))


@formula("R", N_("Length of the thread"), _TABLE, units={"l": "mm", "return": "mm"})
def thread_length(l: Size) -> Size:
    return l / 2 + 6.35


@formula("l_r", N_("Thread that holds"), "INFOR 6.3.2, Table 74")
def holding_length(l: Size, e_1: Size, e_2: Size, R: Size, P: Size, l_crit: Size) -> Size:
    return min(min(l - P, e_1 + e_2) - max(l - R, e_1), l_crit)


@formula("l_crit", N_("Thread that develops the steel"), "INFOR Table 74")
def critical_length(k: Ratio, D_R: Size) -> Size:
    return k * D_R


@formula(
    "P_ed",
    N_("Allowable withdrawal load"),
    "INFOR 6.3.2",
    units={"D": "mm", "l_r": "mm", "return": "N"},
    notes=(READINGS["lag_density"],),
)
def withdrawal(rho_0_k: Ratio, D: Size, l_r: Size) -> Force:
    return rho_0_k**1.5 * D**0.75 * l_r / 978  # type: ignore[no-any-return]


@formula("P_el", N_("Allowable load of one shear plane"), "INFOR 6.3.3.1")
def basic_load(K: Stress, D: Size) -> Force:
    return K * D**2


def least_penetration(wood: Wood, diameter: float) -> float:
    return (11 if wood.group in "AB" else 7) * diameter


def interpolated(table: Sequence[tuple[float, float]], at: float) -> float:
    """Interpolates in a table, constant past the last row."""
    for (x_0, y_0), (x_1, y_1) in pairwise(table):
        if at <= x_1:
            return y_0 + (y_1 - y_0) * (at - x_0) / (x_1 - x_0)
    return table[-1][1]


def constant(wood: Wood) -> float:
    density = wood.look_up_density("rho_0")
    if wood.conifer:
        value, kind = (10.4, 11.7, 13.1)[(density > 425) + (density > 475)], N_("Conifer")
    else:
        value, kind = (11.7, 13.1, 15.2)[(density > 475) + (density > 565)], N_("Hardwood")
    title, row = N_("Constant of the timber"), joined(", ", wood.name, kind)
    look_up(Lookup("K", title, value, STRESS, "INFOR Table 75", row))
    if not wood.conifer:
        record(READINGS["lag_hardwoods"])
    return value


def _by_geometry(screw: LagScrew, side: Layer, main: Layer) -> dict[str, float]:
    record(READINGS["lag_depth"])
    if not side.found:
        return {}
    sides = side.thickness / screw.diameter
    row = N_("The side piece is {ratio} diameters thick")(ratio=sides)
    value, title = interpolated(BY_SIDE_THICKNESS, sides), N_("Side piece factor")
    factors = {"K_te": factor("K_te", title, value, "INFOR Table 76", row)}
    with unrecorded():
        thread = thread_length(screw.length)
    shank = screw.length - thread - side.thickness
    if shank > 0 and min(thread, main.thickness - shank) >= least_penetration(
        main.wood, screw.diameter
    ):
        row = N_("The shank enters {ratio} diameters")(ratio=shank / screw.diameter)
        value = interpolated(BY_SHANK, shank / screw.diameter)
        factors["K_tv"] = factor("K_tv", N_("Shank factor"), value, "INFOR Table 77", row)
    return factors


def load_with_its_geometry(screw: LagScrew, side: Layer, main: Layer) -> float:
    with unrecorded():
        weakest = min((layer.wood for layer in (side, main) if layer.found), key=constant)
    load, factors = basic_load(constant(weakest), screw.diameter), _by_geometry(screw, side, main)
    title = N_("Allowable load, for these thicknesses")
    return product("P_0", title, FORCE, ("P_el", load), factors, "INFOR 6.3.3.1")


def load_along(load: float, steel: bool) -> float:
    if steel:
        return with_plate(load, "P_0", "INFOR 6.3.3.5")
    title = N_("Allowable load along the grain")
    return product("P_cp", title, FORCE, ("P_0", load), {}, "INFOR 6.3.3.1")


def load_across(load: float, screw: LagScrew, end_grain: bool) -> float:
    size, title = f"{screw.row['inches']}″", N_("Diameter factor")
    factors = {"K_tD": factor("K_tD", title, float(screw.row["K_tD"]), "INFOR Table 78", size)}
    if end_grain:
        factors["K_e"] = end_grain_factor(2 / 3, "INFOR 6.3.3.4")
    title = N_("Allowable load across the grain")
    return product("P_cn", title, FORCE, ("P_0", load), factors, "INFOR 6.3.3.2")


def end_grain_factor(value: float, clause: str) -> float:
    return factor("K_e", N_("End grain factor"), value, clause, N_("Driven along the grain"))


def withdrawal_load(screw: LagScrew, side: Layer, main: Layer) -> float:
    group = main.wood.group
    title, row = N_("Root diameters that develop the steel"), N_("Group {group}")(group=group)
    roots = factor("k", title, CRITICAL_ROOTS[group], "INFOR Table 74", row)
    critical = critical_length(roots, screw.tabulated("D_R", N_("Root diameter"), "root"))
    thread, tip = thread_length(screw.length), screw.tabulated("P", N_("Length of the tip"), "tip")
    held = holding_length(screw.length, side.thickness, main.thickness, thread, tip, critical)
    if held <= 0:
        raise OutsideNorm(N_("The thread does not hold in the last piece. Change the length."))
    return withdrawal(main.wood.look_up_density("rho_0_k"), screw.diameter, held)
