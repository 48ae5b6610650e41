"""The geometry of a storey in plan. An axis is 0 for x and 1 for y."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

AXES = ("x", "y")
Point = tuple[float, float]
TOLERANCE = 0.5  # mm


class Extent(NamedTuple):
    low: float
    high: float

    @property
    def length(self) -> float:
        return self.high - self.low

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2

    def holds(self, low: float, high: float) -> bool:
        return self.low - TOLERANCE <= low and high <= self.high + TOLERANCE

    def shared(self, other: "Extent") -> "Extent":
        """Of no length where they do not meet."""
        low = max(self.low, other.low)
        return Extent(low, max(low, min(self.high, other.high)))

    def joined(self, other: "Extent") -> "Extent":
        return Extent(min(self.low, other.low), max(self.high, other.high))


class Outline(NamedTuple):
    """A rectangle, indexed by axis."""

    x: Extent
    y: Extent

    @property
    def centre(self) -> Point:
        return self.x.middle, self.y.middle

    @property
    def area(self) -> float:
        return self.x.length * self.y.length

    def across(self, axis: int) -> Extent:
        return self[1 - axis]


class Panel(NamedTuple):
    """A solid wall that runs along `axis`. `line` is its other coordinate."""

    name: str
    axis: int
    line: float
    start: float
    length: float
    type: str

    @property
    def end(self) -> float:
        return self.start + self.length

    def point(self, along: float) -> Point:
        return (self.line, along) if self.axis else (along, self.line)

    def lies_in(self, outline: Outline) -> bool:
        beside = outline.across(self.axis).holds(self.line, self.line)
        return beside and outline[self.axis].holds(self.start, self.end)


@dataclass(frozen=True)
class StoreyPlan:
    """`stiffness` holds the panels that count as resisting."""

    number: int
    height: float
    outline: Outline
    panels: Sequence[Panel]
    stiffness: dict[Panel, float]

    @cached_property
    def lines(self) -> tuple[dict[float, float], ...]:
        """For each axis, the stiffness of each line of walls, in the order of their places."""
        found: list[dict[float, float]] = [defaultdict(float), defaultdict(float)]
        for panel, stiffness in self.stiffness.items():
            found[panel.axis][panel.line] += stiffness
        return tuple(dict(sorted(lines.items())) for lines in found)

    @cached_property
    def on_line(self) -> dict[tuple[int, float], list[Panel]]:
        """The panels that resist, by axis and line."""
        found = defaultdict(list)
        for panel in self.stiffness:
            found[panel.axis, panel.line].append(panel)
        return dict(found)

    def centre_line(self, axis: int) -> float:
        """Where a force along the axis does not turn the floor."""
        lines = self.lines[axis]
        return sum(line * stiffness for line, stiffness in lines.items()) / sum(lines.values())

    @property
    def stiffness_centre(self) -> Point | None:
        return (self.centre_line(1), self.centre_line(0)) if all(self.lines) else None

    def widest_spacing(self, axis: int) -> float:
        """A floor past the last line weighs on it as a bay twice as wide would."""
        lines, edges = list(self.lines[axis]), self.outline.across(axis)
        bays = [far - near for near, far in pairwise(lines)]
        return max(*bays, 2 * (lines[0] - edges.low), 2 * (edges.high - lines[-1]))
