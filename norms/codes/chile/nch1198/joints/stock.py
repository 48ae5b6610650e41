"""The fasteners that Chilean shops sell, under their trade names."""

from collections.abc import Sequence
from fractions import Fraction

from norms.codes.chile.nch1198.joints import lag_loads, ring_loads
from norms.elements.joints.pieces import SHANK
from norms.schema.fields import Stock
from norms.sheet.tables import read_table
from norms.sheet.text import N_, Text, Words
from norms.sheet.units import Amount

NAIL_SIZES = read_table(__file__, "nails.csv")
SCREW_SIZES = read_table(__file__, "screws.csv")
_LAG_LENGTHS = ("1 1/2", "2", "2 1/2", "3", "3 1/2", "4", "4 1/2", "5", "5 1/2", "6", "7", "8")
_SCREW_LENGTHS = ("3/4", "1", "1 1/4", "1 1/2", "1 3/4", "2", "2 1/2", "3", "3 1/2", "4")
_INCH_BOLTS = {"1/2": 12.7, "5/8": 15.9, "3/4": 19.1, "7/8": 22.2, "1": 25.4}
_ROUNDING = 0.11


def _mm(inches: str) -> float:
    return round(25.4 * float(sum(map(Fraction, inches.split()))), 1)


def _stock(name: Words, **sizes: float | str) -> Stock:
    return Stock(name, {key: Amount(float(size), SHANK) for key, size in sizes.items()})


def _lengths(inches: Sequence[str], shortest: str, longest: float | str) -> list[str]:
    low, high = float(shortest) - _ROUNDING, float(longest) + _ROUNDING
    return [length for length in inches if low <= _mm(length) <= high]


NAILS = [
    _stock(
        N_("Common nail {inches}″ ({length} × {diameter})")(
            inches=row["inches"], length=int(row["length"]), diameter=float(row["diameter"])
        ),
        diameter=row["diameter"],
        length=row["length"],
    )
    for row in NAIL_SIZES
]
BOLTS = sorted(
    [
        *(_stock(N_("Bolt {size}")(size=f"{n}″"), diameter=d) for n, d in _INCH_BOLTS.items()),
        *(_stock(N_("Bolt {size}")(size=f"M{d}"), diameter=d) for d in (10, 12, 16, 20, 24, 30)),
    ],
    key=lambda bolt: bolt.values["diameter"].value,
)
LAG_SCREWS = [
    _stock(
        N_("Lag screw {diameter}″ × {length}″")(diameter=row["inches"], length=length),
        diameter=row["diameter"],
        length=_mm(length),
    )
    for row in lag_loads.SIZES
    for length in _lengths(_LAG_LENGTHS, row["shortest"], lag_loads.LONGEST)
]
SCREWS = [
    _stock(
        N_("Wood screw no. {number} × {length}″")(number=row["number"], length=length),
        diameter=row["diameter"],
        length=_mm(length),
    )
    for row in SCREW_SIZES
    for length in _lengths(_SCREW_LENGTHS, row["shortest"], row["longest"])
]
RINGS = [
    _stock(
        N_("Split ring {inches}″ ({diameter})")(inches=ring.inches, diameter=ring.diameter),
        diameter=ring.diameter,
    )
    for ring in ring_loads.RINGS.values()
]


def named(stock: Sequence[Stock], plain: Text, **sizes: float) -> Words:
    """Gives its trade name, or else `plain` with its sizes."""
    for item in stock:
        for key, size in sizes.items():
            if abs(item.values[key].value - size) > 0.01:
                break
        else:
            return item.name
    return plain(**{key: Amount(size, SHANK) for key, size in sizes.items()})


def is_longest(stock: Sequence[Stock], diameter: float, length: float, thickness: float) -> bool:
    """Tells whether it is the longest of its diameter that stays inside, and so the strongest."""
    return length <= thickness and not any(
        item.values["diameter"].value == diameter
        and length < item.values["length"].value <= thickness
        for item in stock
    )
