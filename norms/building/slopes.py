"""The slopes of a storey's roofs on plan, so that every area belongs to one of them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from math import tan
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from norms.building.lines import EXACT, Point, point_on
from norms.building.plan import Roof, Storey
from norms.building.walls import enclosed

_FAR = 1e6  # mm


class Slope(NamedTuple):
    """Its rafters run along `axis`.

    They rise in the `sense` of it, from the bearing line at `foot`.
    """

    axis: int
    sense: int
    foot: float
    region: BaseGeometry

    def run(self, point: Point) -> float:
        return self.sense * (point[self.axis] - self.foot)


@dataclass(eq=False)
class RoofShape:
    """`region` is what its own framing carries, with the eaves.

    `joins` holds, by its low or high end, the roof that it runs on into, and `valleys` the area
    that it covers there. `open_share` is the part of it that no walls close in.
    """

    roof: Roof
    region: BaseGeometry
    joins: dict[int, Roof]
    open_share: float
    valleys: dict[int, BaseGeometry] = field(default_factory=dict)

    @property
    def is_open(self) -> bool:
        """Like a porch, it has the wind under it too."""
        return self.open_share > 0.5

    @property
    def span(self) -> float:
        low, high = self.roof.reach(1 - self.roof.ridge)
        return high - low

    @property
    def run(self) -> float:
        """From a bearing line to the ridge."""
        return self.span / (2 if self.roof.drawn.shape in ("gable", "hip") else 1)

    @property
    def pitch(self) -> float:
        return 0.0 if self.roof.drawn.shape == "flat" else self.roof.drawn.pitch

    @property
    def rise(self) -> float:
        return self.run * tan(self.pitch)

    @property
    def hipped_ends(self) -> list[int]:
        return [end for end in (0, 1) if self.roof.drawn.shape == "hip" and end not in self.joins]

    @property
    def ridge_ends(self) -> tuple[float, float]:
        low, high = self.roof.reach(self.roof.ridge)
        return low + self.run * (0 in self.hipped_ends), high - self.run * (1 in self.hipped_ends)

    def height(self, point: Point) -> float:
        """Above the bearing lines."""
        return min(slope.run(point) for slope in self.slopes) * tan(self.pitch)

    @cached_property
    def slopes(self) -> list[Slope]:
        """The two sides, or the one, and then the hipped ends."""
        ridge, (low, high) = self.roof.ridge, self.roof.reach(1 - self.roof.ridge)
        if self.roof.drawn.shape in ("monopitch", "flat"):
            return [Slope(1 - ridge, self.roof.sense, self.roof.feet[0], self.region)]
        middle, ends = (low + high) / 2, []
        for end in self.hipped_ends:
            apex, out = self.ridge_ends[end], _FAR * (1 if end else -1)
            corners = (apex, middle), (apex + out, middle - _FAR), (apex + out, middle + _FAR)
            wedge = shapely.Polygon([point_on(ridge, *corner) for corner in corners])
            ends.append(
                (
                    Slope(
                        ridge,
                        -1 if end else 1,
                        self.roof.reach(ridge)[end],
                        self.region.intersection(wedge),
                    ),
                    wedge,
                )
            )
        rest = (
            self.region.difference(shapely.union_all([wedge for _, wedge in ends]))
            if ends
            else self.region
        )
        sides = [
            Slope(
                1 - ridge,
                sense,
                foot,
                rest.intersection(band(1 - ridge, middle, middle - sense * _FAR)),
            )
            for sense, foot in ((1, low), (-1, high))
        ]
        return [*sides, *(slope for slope, _ in ends)]


def band(axis: int, one: float, other: float) -> BaseGeometry:
    """Gives all of the plan between two coordinates along an axis."""
    return shapely.box(
        *point_on(axis, min(one, other), -_FAR), *point_on(axis, max(one, other), _FAR)
    )


def _joins(roof: Roof, others: Sequence[Roof]) -> dict[int, Roof]:
    """By end: the pitched roof whose side that end touches."""
    found, (low, high) = {}, roof.reach(1 - roof.ridge)
    for end, other in product((0, 1), others):
        near, far = other.reach(1 - roof.ridge)
        touches = abs(other.reach(roof.ridge)[1 - end] - roof.reach(roof.ridge)[end]) <= EXACT
        slopes_there = other.drawn.shape in ("gable", "hip") or (
            other.drawn.shape == "monopitch" and end == (other.sense > 0)
        )
        if (
            other.ridge != roof.ridge
            and touches
            and slopes_there
            and near <= (low + high) / 2 <= far
        ):
            found[end] = other
    return found if roof.drawn.shape in ("gable", "hip") else {}


def _valley(shape: RoofShape, end: int, main: RoofShape) -> BaseGeometry:
    """Where this roof lies higher than the one that it runs into, up to that one's ridge."""
    ridge, (low, high) = shape.roof.ridge, shape.roof.reach(1 - shape.roof.ridge)
    start, sense = shape.roof.reach(ridge)[end], 1 if end else -1
    corners = (
        (start, low),
        (start, high),
        (start + sense * shape.rise / tan(main.pitch), (low + high) / 2),
    )
    above = shapely.Polygon([point_on(ridge, *corner) for corner in corners])
    return above.intersection(band(ridge, start, start + sense * main.run)).intersection(
        main.region
    )


def roof_shapes(storey: Storey, has_one_above: bool) -> list[RoofShape]:
    """Shares out the plan. An eave stops at another roof, and at the floor of the storey above."""
    joins = {roof: _joins(roof, storey.roofs) for roof in storey.roofs}
    floors = [
        shapely.Polygon(part.exterior)
        for each in storey.floors
        if has_one_above
        for part in shapely.get_parts(each.region)
    ]
    taken = shapely.union_all([*floors, *(roof.region for roof in storey.roofs)])
    shapes, rooms = {}, enclosed(storey)
    for roof in sorted(storey.roofs, key=lambda roof: (len(joins[roof]), -roof.region.area)):
        eaves = roof.region.buffer(roof.drawn.eaves, join_style="mitre").difference(taken)
        outside = roof.region.difference(rooms).area / roof.region.area
        shapes[roof] = RoofShape(roof, roof.region.union(eaves).simplify(0), joins[roof], outside)
        taken = taken.union(eaves)
    for shape in shapes.values():
        shape.valleys = {
            end: _valley(shape, end, shapes[main]) for end, main in shape.joins.items()
        }
    return list(shapes.values())
