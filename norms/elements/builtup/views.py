"""A built-up member's pieces and fasteners at real size, in mm with y up."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from math import hypot
from typing import NamedTuple

from norms.elements.builtup.pieces import Box, Bundle
from norms.sheet.items import Hardware
from norms.sheet.text import N_, Text

Point = tuple[float, float]
CUT, ELEVATION = N_("Cross-section"), N_("Elevation")


class Outline(NamedTuple):
    points: Sequence[Point]
    dark: bool = False


class Measured(NamedTuple):
    """Its line lies to the left of the way from `start` to `end`, `tier` steps out."""

    start: Point
    end: Point
    tier: int = 1


@dataclass
class View:
    """Later outlines cover earlier ones. Fasteners show their `heads` or their `shanks`."""

    title: Text
    outlines: list[Outline] = field(default_factory=list)
    heads: list[Point] = field(default_factory=list)
    shanks: list[tuple[Point, Point]] = field(default_factory=list)
    sizes: list[Measured] = field(default_factory=list)

    def box(self, box: Box, dark: bool = False) -> None:
        left, bottom, right, top = box
        corners = (left, bottom), (right, bottom), (right, top), (left, top)
        self.outlines.append(Outline(corners, dark))

    def bar(self, start: Point, end: Point, width: float, within: Box, dark: bool = True) -> None:
        """A board on the line through two points, cut off at the edges of a box."""
        length = hypot(end[0] - start[0], end[1] - start[1])
        ux, uy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
        far = length + within.width + within.height
        points = [
            (start[0] + along * ux - side * uy, start[1] + along * uy + side * ux)
            for along, side in (
                (-far, -width / 2),
                (far, -width / 2),
                (far, width / 2),
                (-far, width / 2),
            )
        ]
        for edge, limit in enumerate(within):
            points = _clipped(points, edge % 2, limit, 1 if edge < 2 else -1)
        if points:
            self.outlines.append(Outline(points, dark))

    def measure_outside(self, whole: Box, tier: int = 1) -> None:
        """Its width below it, and its height to its right."""
        left, bottom, right, top = whole
        self.sizes.append(Measured((right, bottom), (left, bottom)))
        self.sizes.append(Measured((right, top), (right, bottom), tier))


def _clipped(points: list[Point], axis: int, limit: float, sense: int) -> list[Point]:
    kept = []
    for one, other in zip(points, points[1:] + points[:1], strict=True):
        here, there = sense * (one[axis] - limit), sense * (other[axis] - limit)
        if here >= 0:
            kept.append(one)
        if here * there < 0:
            t = here / (here - there)
            kept.append((one[0] + t * (other[0] - one[0]), one[1] + t * (other[1] - one[1])))
    return kept


@dataclass(frozen=True)
class Assembly:
    """`rows` gives rows of views, each row to its own scale. It is called only to draw them."""

    rows: Callable[[], Sequence[Sequence[View]]]
    fasteners: Sequence[Hardware] = ()


def spread(count: int, width: float) -> list[float]:
    """Places about the middle of a width, as far from each other as from its edges."""
    return [width * ((index + 1) / (count + 1) - 0.5) for index in range(count)]


def spaced_cut(bundle: Bundle, gap: float, filled: bool) -> View:
    """Draws a cut through a block, if `filled`."""
    view, parts = View(CUT), bundle.parts(gap)
    if filled:
        view.box(Box.holding(parts), dark=True)
    for part in parts:
        view.box(part)
    first, second = parts[:2]
    view.sizes.append(Measured((first.left, first.top), (first.right, first.top)))
    view.sizes.append(Measured((first.right, first.top), (second.left, first.top)))
    view.measure_outside(Box.holding(parts))
    return view


def spaced_elevation(
    bundle: Bundle, gap: float, length: float, blocks: Sequence[tuple[float, float]] = ()
) -> View:
    """Draws the elevation of a spaced column.

    The column lies on its side. `blocks` are the centre and the length of each.
    """
    view, whole = View(ELEVATION), Box.holding(bundle.parts(gap))
    for centre, long in blocks:
        view.box(Box.around(centre, 0, long, whole.width), dark=True)
    for y in bundle.axes(gap):
        view.box(Box.around(length / 2, y, length, bundle.b))
    view.sizes.append(Measured((length, whole.left), (0, whole.left)))
    if blocks:
        measure_ties(view, blocks, whole.right)
    return view


def measure_ties(view: View, ties: Sequence[tuple[float, float]], top: float) -> None:
    """Dimensions the length of the first, and the distance between the centres of the last two."""
    view.sizes.append(Measured((0, top), (ties[0][1], top)))
    if len(ties) > 2:
        centre, long = ties[1]
        view.sizes.append(Measured((centre - long / 2, top), (centre + long / 2, top)))
    view.sizes.append(Measured((ties[-2][0], top), (ties[-1][0], top), 2))
