"""Solid sections. Axis x resists bending in the direction of h, axis y in the direction of b."""

from dataclasses import dataclass
from math import pi, sqrt

from norms.sheet.formula import formula
from norms.sheet.text import N_
from norms.sheet.units import (
    Area,
    Force,
    Inertia,
    Modulus,
    Moment,
    PerLength,
    PerVolume,
    Ratio,
    Size,
    Span,
    Stress,
)


@formula("A", N_("Area"))
def rectangle_area(b: Size, h: Size) -> Area:
    return b * h


@formula("Z_x", N_("Section modulus"))
def rectangle_modulus(b: Size, h: Size) -> Modulus:
    return b * h**2 / 6


@formula("I_x", N_("Moment of inertia"))
def rectangle_inertia(b: Size, h: Size) -> Inertia:
    return b * h**3 / 12


@formula("A", N_("Area"))
def circle_area(d: Size) -> Area:
    return pi * d**2 / 4


@formula("Z_x", N_("Section modulus"))
def circle_modulus(d: Size) -> Modulus:
    return pi * d**3 / 32


@formula("I_x", N_("Moment of inertia"))
def circle_inertia(d: Size) -> Inertia:
    return pi * d**4 / 64


@formula("sigma_m", N_("Bending stress"))
def bending_stress(M: Moment, Z_x: Modulus) -> Stress:
    return abs(M) / Z_x


@formula("tau", N_("Shear stress"))
def rectangle_shear_stress(V: Force, A: Area) -> Stress:
    return 1.5 * abs(V) / A


@formula("tau", N_("Shear stress"))
def circle_shear_stress(V: Force, A: Area) -> Stress:
    return 4 * abs(V) / (3 * A)


@formula("sigma_c_perp", N_("Bearing stress"))
def bearing_stress(R: Force, b: Size, l_a: Size) -> Stress:
    return max(R, 0) / (b * l_a)


@formula("sigma", N_("Axial stress"))
def axial_stress(N: Force, A: Area) -> Stress:
    return abs(N) / A


@formula("lambda_x", N_("Slenderness"))
def slenderness(l_ef: Span, I_x: Inertia, A: Area) -> Ratio:
    return l_ef / sqrt(I_x / A)


@formula("w", N_("Own weight"))
def own_weight(gamma: PerVolume, A: Area) -> PerLength:
    return gamma * A


@dataclass(frozen=True)
class Section:
    """A round section has its diameter as both `b` and `h`."""

    b: float
    h: float
    round: bool = False

    @property
    def plies(self) -> int:
        return 1

    @property
    def width(self) -> float:
        """The width that bears. `b` is that of one ply, which is what buckles."""
        return self.b * self.plies

    def area(self) -> float:
        return circle_area(self.h) if self.round else rectangle_area(self.b, self.h)

    def modulus(self, axis: str = "x") -> float:
        if self.round:
            return circle_modulus.named(f"Z_{axis}")(self.h)
        if axis == "x":
            return rectangle_modulus(self.b, self.h)
        return rectangle_modulus.named("Z_y", b="h", h="b")(self.h, self.b)

    def inertia(self, axis: str = "x") -> float:
        if self.round:
            return circle_inertia.named(f"I_{axis}")(self.h)
        if axis == "x":
            return rectangle_inertia(self.b, self.h)
        return rectangle_inertia.named("I_y", b="h", h="b")(self.h, self.b)

    def slenderness(self, axis: str, length: float, length_symbol: str = "l_ef") -> float:
        about = slenderness.named(f"lambda_{axis}", l_ef=length_symbol, I_x=f"I_{axis}")
        return about(length, self.inertia(axis), self.area())

    def shear_stress(self, shear: float) -> float:
        stress = circle_shear_stress if self.round else rectangle_shear_stress
        return stress(shear, self.area())


@formula("A", N_("Area"))
def _bundle_area(m: Ratio, b: Size, h: Size) -> Area:
    return m * b * h


@formula("Z_x", N_("Section modulus"))
def _bundle_modulus(m: Ratio, b: Size, h: Size) -> Modulus:
    return m * b * h**2 / 6


@formula("I_x", N_("Moment of inertia"))
def _bundle_inertia(m: Ratio, b: Size, h: Size) -> Inertia:
    return m * b * h**3 / 12


@dataclass(frozen=True)
class SideBySide(Section):
    """`count` pieces of b × h side by side, each bending about its own axes."""

    count: int = 2

    def area(self) -> float:
        return _bundle_area(self.count, self.b, self.h)

    def modulus(self, axis: str = "x") -> float:
        if axis == "x":
            return _bundle_modulus(self.count, self.b, self.h)
        return _bundle_modulus.named("Z_y", b="h", h="b")(self.count, self.h, self.b)

    def inertia(self, axis: str = "x") -> float:
        if axis == "x":
            return _bundle_inertia(self.count, self.b, self.h)
        return _bundle_inertia.named("I_y", b="h", h="b")(self.count, self.h, self.b)


@dataclass(frozen=True)
class Plies(SideBySide):
    """Pieces that touch and are nailed together. Each bends about its own axes."""

    stacked: bool = False  # one on another, as the two pieces of a wall's top plate

    @property
    def plies(self) -> int:
        return self.count

    @property
    def width(self) -> float:
        return self.b if self.stacked else self.b * self.count
