"""Units, and the kinds of quantity. Every calculation runs in N, mm and radians."""

import math
import re
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Annotated, NamedTuple

from norms.sheet.text import N_, Text

KGF = 9.80665


class Dimension(NamedTuple):
    force: int = 0
    length: int = 0
    angle: int = 0


@dataclass(frozen=True, eq=False)
class Unit:
    name: str
    factor: float
    dimension: Dimension

    @cached_property
    def printed(self) -> str:
        return "°" if self.name == "deg" else self.name.translate(_TYPOGRAPHY)


_TYPOGRAPHY = str.maketrans("234*", "²³⁴·")
_FORCES = {"N": 1.0, "daN": 10.0, "kN": 1e3, "kgf": KGF, "tf": 1e3 * KGF, "lbf": 0.45359237 * KGF}
_LENGTHS = {"mm": 1.0, "cm": 10.0, "m": 1e3, "in": 25.4, "ft": 304.8}
_PRESSURES = {"Pa": 1e-6, "kPa": 1e-3, "MPa": 1.0, "GPa": 1e3}


def _name_of(force: str, length: str, dimension: Dimension) -> str:
    power = abs(dimension.length)
    lengths = {0: "", 1: length}.get(power, f"{length}{power}")
    if not dimension.force:
        return lengths
    if not power:
        return force
    return force + ("*" if dimension.length > 0 else "/") + lengths


def _all_units() -> dict[str, Unit]:
    units = [Unit("deg", math.pi / 180, Dimension(angle=1))]
    units += [Unit(name, factor, Dimension(1, -2)) for name, factor in _PRESSURES.items()]
    dimensions = [Dimension(0, n) for n in range(5)] + [Dimension(1, n) for n in range(-3, 2)]
    for force, newtons in _FORCES.items():
        for length, millimetres in _LENGTHS.items():
            for dimension in dimensions:
                factor = newtons**dimension.force * millimetres**dimension.length
                units.append(Unit(_name_of(force, length, dimension), factor, dimension))
    return {unit.name: unit for unit in units}


UNITS = _all_units()
_BY_SPELLING = {name.lower().replace("*", ""): unit for name, unit in UNITS.items() if name}
_BY_SPELLING |= {"°": UNITS["deg"], "º": UNITS["deg"], '"': UNITS["in"], "pulg": UNITS["in"]}
_PLAIN = str.maketrans("²³⁴", "234", "*·⋅×^-. ")


@lru_cache(maxsize=256)
def find_unit(spelling: str) -> Unit | None:
    """Gives the unit as people write it: `kgf/m²`, `kg/m2`, `KN.m`, `t`."""
    plain = spelling.lower().translate(_PLAIN).removesuffix("/rad")
    plain = re.sub(r"^kg(?!f)", "kgf", plain)
    plain = re.sub(r"^(tonf|ton|tn|tf|t)", "tf", plain)
    return _BY_SPELLING.get(plain)


@cache
def coherent_unit(force: str, length: str, dimension: Dimension) -> Unit:
    """Gives the unit of this dimension that is made of one force unit and one length unit."""
    if dimension.angle:
        return UNITS["deg"]
    name = _name_of(force, length, dimension)
    return UNITS["MPa" if name == "N/mm2" else name]


@dataclass(frozen=True, slots=True, eq=False)
class Measure:
    """A kind of quantity, with the unit that engineers read it in under each system."""

    noun: Text
    kgf: str
    si: str

    def unit(self, system: str) -> Unit:
        return UNITS[self.kgf if system == "kgf" else self.si]

    @property
    def dimension(self) -> Dimension:
        return UNITS[self.si].dimension


@dataclass(frozen=True, slots=True)
class Amount:
    value: float
    measure: Measure


@dataclass(frozen=True, slots=True)
class Utilisation:
    """A ratio with its verdict, as a table's cell. It is None outside the norm."""

    ratio: float | None
    passed: bool


RATIO = Measure(N_("a number"), "", "")
ANGLE = Measure(N_("an angle"), "deg", "deg")
SIZE = Measure(N_("a length"), "cm", "mm")
SPAN = Measure(N_("a length"), "m", "m")
AREA = Measure(N_("an area"), "cm2", "mm2")
FLOOR_AREA = Measure(N_("an area"), "m2", "m2")
MODULUS = Measure(N_("a section modulus"), "cm3", "mm3")
INERTIA = Measure(N_("a moment of inertia"), "cm4", "mm4")
FORCE = Measure(N_("a force"), "kgf", "kN")
MOMENT = Measure(N_("a moment"), "kgf*m", "kN*m")
STRESS = Measure(N_("a stress"), "kgf/cm2", "MPa")
LINE_LOAD = Measure(N_("a load per length"), "kgf/m", "kN/m")
AREA_LOAD = Measure(N_("a load per area"), "kgf/m2", "kN/m2")
UNIT_WEIGHT = Measure(N_("a weight per volume"), "kgf/m3", "kN/m3")

Ratio = Annotated[float, RATIO]
Angle = Annotated[float, ANGLE]
Size = Annotated[float, SIZE]
Span = Annotated[float, SPAN]
Area = Annotated[float, AREA]
FloorArea = Annotated[float, FLOOR_AREA]
Modulus = Annotated[float, MODULUS]
Inertia = Annotated[float, INERTIA]
Force = Annotated[float, FORCE]
Moment = Annotated[float, MOMENT]
Stress = Annotated[float, STRESS]
PerLength = Annotated[float, LINE_LOAD]
PerArea = Annotated[float, AREA_LOAD]
PerVolume = Annotated[float, UNIT_WEIGHT]


def in_base_units(number: float, unit: str) -> float:
    # Twelve digits drop binary noise, so that 1.1 m is exactly 1100 mm.
    return float(f"{number * UNITS[unit].factor:.12g}")
