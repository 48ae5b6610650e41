"""A building as the forces see it: storeys, levels and their weights."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import cos, sin, tan
from typing import NamedTuple

from norms.elements.lateral.plan import Outline, Point, StoreyPlan
from norms.sheet.formula import formula
from norms.sheet.text import N_, Text
from norms.sheet.units import Angle, Span


@formula("h_r", N_("Rise of the roof"))
def roof_rise(B: Span, theta: Angle) -> Span:
    return B / 2 * sin(theta) / cos(theta)


class Roof(NamedTuple):
    """A gable over the top storey, with its ridge along an axis."""

    pitch: float
    ridge: int
    rise: float
    eaves: float


class RoofShape(NamedTuple):
    """One roof of a drawing, on the outline of its bearing lines."""

    outline: Outline
    shape: str
    ridge: int
    pitch: float
    eaves: float

    @property
    def rise(self) -> float:
        run = {"flat": 0.0, "monopitch": 1.0}.get(self.shape, 0.5)
        return run * self.outline.across(self.ridge).length * tan(self.pitch)


class Mass(NamedTuple):
    weight: float
    outline: Outline
    is_dead: bool


def moment_about(masses: Sequence[Mass], centre: Point) -> Point:
    x, y = (
        sum(m.weight * (m.outline[axis].middle - centre[axis]) for m in masses) for axis in (0, 1)
    )
    return x, y


@dataclass(frozen=True)
class Level:
    """The floor or roof over a storey, with half of the walls below and half of those above.

    `offset` is the first moment of its dead load about the outline's centre. `open_area` is
    the part of it that is a roof, with its eaves: all of the top level, and what a setback leaves.
    """

    number: int
    elevation: float
    outline: Outline
    area: float
    dead: float
    live: float
    stored: float
    roof_live: float
    snow: float
    open_area: float
    open_centre: Point
    offset: Point
    given_centre: tuple[float | None, float | None]
    without_walls: float  # of its dead load
    masses: Sequence[Mass] = ()  # of a drawn building, as are the next
    roofs: Sequence[RoofShape] = ()

    @property
    def rise(self) -> float:
        return max((roof.rise for roof in self.roofs), default=0.0)

    def weighing(self, weight: float) -> list[Mass]:
        """Its masses, with as much of the live ones as makes up this weight."""
        live = sum(mass.weight for mass in self.masses if not mass.is_dead)
        share = max(weight - self.dead, 0.0) / live if live else 0.0
        return [m if m.is_dead else m._replace(weight=share * m.weight) for m in self.masses]

    def centre(self, weight: float) -> Point:
        """Of mass, when the level weighs this much with its live load."""
        offset = (
            moment_about(self.weighing(weight), self.outline.centre) if self.masses else self.offset
        )
        x, y = (
            middle + (moment / weight if weight else 0) if given is None else given
            for middle, moment, given in zip(
                self.outline.centre, offset, self.given_centre, strict=True
            )
        )
        return x, y


@dataclass(frozen=True)
class Building:
    """`ground_walls` is the weight of the lower half of the first storey's walls."""

    storeys: Sequence[StoreyPlan]
    levels: Sequence[Level]
    roof: Roof
    ground_walls: float
    is_platform_frame: bool = False
    ground: Sequence[Mass] = ()  # of a drawn building: its footings, and those walls

    @property
    def is_drawn(self) -> bool:
        return bool(self.levels[0].masses)

    @property
    def roofs(self) -> list[Level]:
        return [level for level in self.levels if level.open_area]

    @property
    def has_offsets(self) -> bool:
        return len({storey.outline for storey in self.storeys}) > 1

    @property
    def height(self) -> float:
        return max(
            self.levels[-1].elevation + self.roof.rise,
            *(each.elevation + each.rise for each in self.levels),
        )


def storey_name(number: int) -> Text:
    return N_("Storey {number}")(number=number)
