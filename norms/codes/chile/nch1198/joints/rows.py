"""INFOR 6.1.7.6: the factor for a long row of bolts, lag screws or rings."""

from math import inf

from norms.codes.chile.nch1198.joints import READINGS
from norms.codes.chile.nch1198.joints.factors import ROW_FACTOR
from norms.codes.chile.nch1198.timber import factor
from norms.sheet.formula import formula
from norms.sheet.recording import OutsideNorm, record
from norms.sheet.tables import read_table
from norms.sheet.text import N_
from norms.sheet.units import AREA, Amount, Area, Ratio

WITH_STEEL = read_table(__file__, "rows_steel.csv")
WITH_TIMBER = read_table(__file__, "rows_timber.csv")
LONGEST_ROW = 12
_ROW = N_("{count} in a row, area {area}, ratio of areas {ratio}")


@formula("r_A", N_("Ratio of areas"), "INFOR Table 64")
def _area_ratio(A_1: Area, A_2: Area) -> Ratio:
    return min(A_1, A_2) / max(A_1, A_2)


@formula("K_U", ROW_FACTOR, "INFOR Table 64")
def _between_ratios(K_a: Ratio, K_b: Ratio, r_A: Ratio) -> Ratio:
    return K_a + (K_b - K_a) * (r_A - 0.5) / 0.5


def row_factor(count: int, main: float, sides: float, steel: bool) -> float:
    """Gives the factor for several fasteners in a row.

    `main` and `sides` are the areas A1 and A2. Sides of no area are rigid, as concrete is.
    """
    if count > LONGEST_ROW:
        raise OutsideNorm(N_("Tables 63 and 64 end at 12 fasteners in a row. Use more rows."))
    return _with_steel(count, main, sides) if steel else _with_timber(count, main, sides)


def _with_timber(count: int, main: float, sides: float) -> float:
    ratio, area = _area_ratio(main, sides), min(main, sides or main)

    def tabulated(symbol: str, column: str) -> float:
        row = next(
            r for r in WITH_TIMBER if r["ratio"] == column and area <= float(r["area_to"] or inf)
        )
        read = _ROW(count=count, area=Amount(area, AREA), ratio=float(column))
        return factor(symbol, ROW_FACTOR, float(row[str(count)]), "INFOR Table 64", read)

    half, whole = tabulated("K_a", "0.5"), tabulated("K_b", "1.0")
    return _between_ratios(half, whole, ratio)


def _with_steel(count: int, main: float, sides: float) -> float:
    ratio = main / sides
    found = [
        float(row[str(count)])
        for row in WITH_STEEL
        if float(row["ratio_from"]) <= ratio <= float(row["ratio_to"])
        and float(row["area_from"]) <= main <= float(row["area_to"] or inf)
    ]
    if not found:
        outside = N_(
            "Table 63 has no row for {area} of timber at {ratio} times the area of the steel. "
            "Use rows of two, or change the pieces."
        )
        raise OutsideNorm(outside(area=Amount(main, AREA), ratio=ratio))
    read = _ROW(count=count, area=Amount(main, AREA), ratio=ratio)
    value = factor("K_U", ROW_FACTOR, min(found), "INFOR Table 63", read)
    record(READINGS["row_steel"])
    return value
