"""What a fire leaves of a section."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from norms.elements.members.forces.axial import AxialState
from norms.mechanics.sections import Section
from norms.sheet.formula import formula
from norms.sheet.text import N_
from norms.sheet.units import MOMENT, Area, Force, Modulus, Moment, Ratio, Size


class Faces(NamedTuple):
    """How many faces burn: of the top and the bottom, and of the two sides."""

    across_h: int
    across_b: int


@dataclass(frozen=True)
class Charred:
    """`left` is None once it has burnt away. Its centroid has moved by `e_h` and `e_b`."""

    whole: Section
    faces: Faces
    depth: float
    left: Section | None
    e_h: float = 0.0
    e_b: float = 0.0


@dataclass(frozen=True)
class FireFigure:
    """Times are in minutes. With `at_least`, the search for `lasts` stopped at its limit."""

    charred: Charred
    required: int
    lasts: int
    at_least: bool


@formula("b_fi", N_("Width that is left"))
def side_left(b: Size, n_b: Ratio, d_ef: Size) -> Size:
    return max(b - n_b * d_ef, 0)


@formula("e_h", N_("Shift of the centroid"))
def centroid_shift(d_ef: Size) -> Size:
    return d_ef / 2


@formula("M", N_("With the shift of the centroid"))
def shifted_moment(M_0: Moment, N: Force, e_h: Size) -> Moment:
    return abs(M_0) + abs(N) * e_h


@formula("A_n_fi", N_("Net area that is left"))
def net_area_left(A_fi: Area, A: Area, A_n: Area) -> Area:
    return A_fi - (A - A_n)


@formula("Z_n_fi", N_("Net section modulus that is left"))
def net_modulus_left(Z_fi: Modulus, Z: Modulus, Z_n: Modulus, h: Size, h_fi: Size) -> Modulus:
    return Z_fi - (Z - Z_n) * h / h_fi


_DEPTH_LEFT = side_left.named("h_fi", N_("Depth that is left"), b="h", n_b="n_h")
_DIAMETER_LEFT = side_left.named("d_fi", N_("Diameter that is left"), b="d", n_b="n")
_THINNEST = 1e-3  # mm


def charred(whole: Section, faces: Faces, depth: float) -> Charred:
    """Gives what a fire leaves of a section. A round section burns all round."""
    if whole.round:
        faces = Faces(2, 2)
        b = h = _DIAMETER_LEFT(whole.h, 2, depth)
    else:
        b, h = (
            side_left(whole.b, faces.across_b, depth),
            _DEPTH_LEFT(whole.h, faces.across_h, depth),
        )
    if min(b, h) < _THINNEST:
        return Charred(whole, faces, depth, None)
    return Charred(whole, faces, depth, replace(whole, b=b, h=h))


def with_shifts(section: Charred) -> Charred:
    """Adds the moments from the shift of a charred section's centroid.

    For a member under axial force, which stays on the axis of the whole section.
    """
    e_h, e_b = (
        centroid_shift.named(symbol)(section.depth) if count == 1 else 0.0
        for symbol, count in zip(("e_h", "e_b"), section.faces, strict=True)
    )
    return replace(section, e_h=e_h, e_b=e_b)


@dataclass(frozen=True, kw_only=True)
class OffCentre(AxialState):
    """A state whose force also bends the section, in the sense that does most harm."""

    centred: AxialState
    e_h: float
    e_b: float

    @classmethod
    def of(cls, state: AxialState, section: Charred) -> AxialState:
        e_h, e_b = section.e_h, section.e_b
        if not (e_h or e_b):
            return state
        # The checks read from these which moments there are, and not how large.
        actions = [
            replace(
                action,
                moment=shifted_moment.function(action.moment, action.axial, e_h),
                moment_b=shifted_moment.function(action.moment_b, action.axial, e_b),
            )
            for action in state.actions
        ]
        return cls(state.combination, actions, state.partial, centred=state, e_h=e_h, e_b=e_b)

    def moment(self) -> float:
        if not self.e_h:
            return self.centred.moment()
        own = self.centred._total("moment", "M_0", N_("Moment in the direction of h"), MOMENT)
        return shifted_moment(own, self.net_axial, self.e_h)

    def moment_b(self) -> float:
        if not self.e_b:
            return self.centred.moment_b()
        own = self.centred._total("moment_b", "M_y_0", N_("Moment in the direction of b"), MOMENT)
        return shifted_moment.named("M_y", M_0="M_y_0", e_h="e_b")(own, self.net_axial, self.e_b)
