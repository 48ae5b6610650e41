"""Points and lines on plan, in mm. An axis is 0 for x and 1 for y."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import ceil, floor
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

Point = tuple[float, float]
Stretch = tuple[float, float]
EXACT = 0.5  # within which two coordinates are one
ON = 60.0  # within which a piece rests on another
NEAR = 120.0  # the least distance between two parallel pieces


def point_on(axis: int, along: float, across: float) -> Point:
    return (across, along) if axis else (along, across)


class Line(NamedTuple):
    """It runs along `axis` from `start` to `end`, and `at` is its other coordinate."""

    axis: int
    at: float
    start: float
    end: float

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def ends(self) -> tuple[Point, Point]:
        return self.point(self.start), self.point(self.end)

    @property
    def middle(self) -> Point:
        return self.point((self.start + self.end) / 2)

    def point(self, along: float) -> Point:
        return point_on(self.axis, along, self.at)

    def holds(self, point: Point, within: float = ON) -> bool:
        is_beside = abs(point[1 - self.axis] - self.at) <= within
        return is_beside and self.start - within <= point[self.axis] <= self.end + within

    def crossing(self, other: "Line") -> float | None:
        """Where along this line another one meets it at a right angle."""
        meets = other.axis != self.axis and other.holds(self.point(other.at))
        return other.at if meets and self.start - ON <= other.at <= self.end + ON else None

    def shared(self, other: "Line") -> Stretch | None:
        """The stretch along which the two run together. It has no length where they only touch."""
        low, high = max(self.start, other.start), min(self.end, other.end)
        runs = other.axis == self.axis and abs(other.at - self.at) <= ON
        return (low, max(low, high)) if runs and low <= high + ON else None


def without(
    stretches: Iterable[Stretch], gaps: Iterable[Stretch], least: float = ON
) -> list[Stretch]:
    """Gives what the gaps leave of some stretches, where that is longer than `least`."""
    left = list(stretches)
    for low, high in gaps:
        left = [
            cut for a, b in left for cut in ((a, min(b, low)), (max(a, high), b)) if cut[1] > cut[0]
        ]
    return [(a, b) for a, b in left if b - a > least]


def section_of(region: BaseGeometry, axis: int, at: float) -> list[Stretch]:
    """Gives the stretches in which a line along `axis` lies in a region, or on its edge."""
    if region.is_empty:
        return []
    low, high = region.bounds[axis] - 1, region.bounds[axis + 2] + 1
    cut = region.intersection(
        shapely.LineString([point_on(axis, low, at), point_on(axis, high, at)])
    )
    found: list[Stretch] = []
    for a, b in sorted(part.bounds[axis::2] for part in shapely.get_parts(cut) if part.length):
        if found and a <= found[-1][1] + EXACT:
            found[-1] = found[-1][0], max(b, found[-1][1])
        else:
            found.append((a, b))
    return found


def centroid(region: BaseGeometry) -> Point:
    return region.centroid.x, region.centroid.y


def grid(low: float, high: float, spacing: float, origin: float) -> list[float]:
    """Gives the places of a module that lie between two coordinates, or at them."""
    steps = range(
        ceil((low - EXACT - origin) / spacing), floor((high + EXACT - origin) / spacing) + 1
    )
    return [round(origin + step * spacing, 2) for step in steps]


def cleared(places: Iterable[float], fixed: Sequence[float], clear: float = NEAR) -> list[float]:
    """Moves the places of a module clear of the `fixed` ones, which are in order.

    Each moves towards its own neighbour, so no gap grows wider than the module.
    """
    found = []
    for place in places:
        near = fixed[
            bisect_left(fixed, place - clear + EXACT) : bisect_right(fixed, place + clear - EXACT)
        ]
        same = [each for each in near if abs(each - place) <= EXACT]
        if same or not near:
            found.append(same[0] if same else place)
        elif place < near[0] or place > near[-1]:
            moved = near[0] - clear if place < near[0] else near[-1] + clear
            if bisect_left(fixed, moved - clear + EXACT) == bisect_right(
                fixed, moved + clear - EXACT
            ):
                found.append(moved)
    return found


def rectangles(region: BaseGeometry) -> list[tuple[Stretch, Stretch]]:
    """Cuts a region whose sides lie along x and y into rectangles."""
    xs = sorted({x for x, _ in shapely.get_coordinates(region).tolist()})
    return [(band, ys) for band in pairwise(xs) for ys in section_of(region, 1, sum(band) / 2)]
