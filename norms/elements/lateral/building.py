"""A building as the forces see it: storeys, levels and their weights."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import cos, sin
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

    def centre(self, weight: float) -> Point:
        """Of mass, when the level weighs this much with its live load."""
        x, y = (
            middle + (moment / weight if weight else 0) if given is None else given
            for middle, moment, given in zip(
                self.outline.centre, self.offset, self.given_centre, strict=True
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

    @property
    def roofs(self) -> list[Level]:
        return [level for level in self.levels if level.open_area]

    @property
    def has_offsets(self) -> bool:
        return len({storey.outline for storey in self.storeys}) > 1

    @property
    def height(self) -> float:
        return self.levels[-1].elevation + self.roof.rise


def storey_name(number: int) -> Text:
    return N_("Storey {number}")(number=number)
