"""A drawing at real size, in mm with y up, which the page paints and a CAD file can hold."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain
from math import hypot
from typing import Any, NamedTuple

from designs.rendering.drawings.canvas import GREY, INK, WOOD, WOOD_EDGE, Canvas, Point, run
from norms.interface.text import Display

RED, BLUE, STEEL = "#b3261e", "#1f5fa8", "#c3c9d1"
_TEXT = 9.5


class Style(NamedTuple):
    """`fill` is that of closed shapes, and `width` is on paper."""

    stroke: str
    fill: str = "none"
    width: float = 1.0
    dashed: bool = False


LAYERS = {
    "timber": Style(WOOD_EDGE, WOOD),
    "timber_behind": Style(WOOD_EDGE, "#dcc190"),
    "panel": Style(WOOD_EDGE, "#f3e9d2"),
    "steel": Style("#4a5059", STEEL),
    "concrete": Style("#6b6b66", "#dcdcd6"),
    "grain": Style("#b08d57", width=0.6),
    "fasteners": Style(INK, "#4a5059", 0.6),
    "void": Style(INK, "#fff"),
    "outline": Style(INK),
    "hidden": Style(WOOD_EDGE, width=0.6, dashed=True),
    "axes": Style("#9a9ea5", width=0.6, dashed=True),
    "forces": Style(BLUE, width=1.5),
    "fastener_forces": Style(BLUE, width=0.7),
    "dimensions": Style(GREY, width=0.6),
    "text": Style(INK),
    "faults": Style(RED, width=1.1),
    "walls": Style("#8b8f96", "#e4e4e1", 0.7),
    "shear_walls": Style("#4a5059", "#a9b4c2", 0.7),
    "joists": Style(WOOD_EDGE, WOOD, 0.5),
    "beams": Style("#5a3d16", "#cfa86a"),
    "studs": Style("#5a3d16", "#7d5a2b", 0.4),
    "purlins": Style("#c2a878", width=0.4),
    "bubbles": Style(GREY, "#fff", 0.8),
    "marks": Style(BLUE),
    "tables": Style("#8b8f96", width=0.5),
}


class Line(NamedTuple):
    layer: str
    points: Sequence[Point]
    closed: bool = False


class Circle(NamedTuple):
    layer: str
    centre: Point
    radius: float


class Arrow(NamedTuple):
    layer: str
    tail: Point
    head: Point


class Caption(NamedTuple):
    """`at` is the middle of the letters' height. `anchor` is start, middle or end.

    `angle`, in degrees, turns it on a plan and in a CAD file, where its `size` is in mm on paper.
    There it may stand at one of its `others` instead, or move clear unless it `is_fixed`.
    """

    layer: str
    at: Point
    text: str
    anchor: str = "middle"
    angle: float = 0.0
    size: float = 2.3
    others: Sequence[Point] = ()
    is_fixed: bool = False


class Dimension(NamedTuple):
    """It measures from `start` to `end`. Its line lies `offset` to the left of that direction."""

    layer: str
    start: Point
    end: Point
    offset: float
    text: str
    at: Point | None = None  # of its text, once that is settled

    @property
    def normal(self) -> Point:
        (x1, y1), (x2, y2) = self.start, self.end
        length = hypot(x2 - x1, y2 - y1) or 1
        return (y1 - y2) / length, (x2 - x1) / length

    @property
    def line(self) -> tuple[Point, Point]:
        dx, dy = (self.offset * each for each in self.normal)
        return (self.start[0] + dx, self.start[1] + dy), (self.end[0] + dx, self.end[1] + dy)


Shape = Line | Circle | Arrow | Caption | Dimension


@dataclass
class Scene:
    """Later shapes cover earlier ones. Each is on one of `LAYERS`, and its text is final."""

    title: str = ""
    shapes: list[Shape] = field(default_factory=list)
    _bounds: tuple[float, float, float, float] | None = field(default=None, compare=False)

    def add(self, *shapes: Shape) -> None:
        self.shapes += shapes
        self._bounds = None

    def polygon(self, layer: str, points: Iterable[Point]) -> None:
        self.add(Line(layer, tuple(points), closed=True))

    def rectangle(self, layer: str, left: float, bottom: float, right: float, top: float) -> None:
        self.polygon(layer, [(left, bottom), (right, bottom), (right, top), (left, top)])

    def bounds(self) -> tuple[float, float, float, float]:
        """Left, bottom, right and top, without the letters."""
        if self._bounds is None:
            xs, ys = zip(*chain.from_iterable(map(_reach, self.shapes)), strict=True)
            self._bounds = min(xs), min(ys), max(xs), max(ys)
        return self._bounds


def _reach(shape: Shape) -> Sequence[Point]:
    match shape:
        case Line():
            return shape.points
        case Circle(_, (x, y), radius):
            return (x - radius, y - radius), (x + radius, y + radius)
        case Arrow():
            return shape.tail, shape.head
        case Dimension():
            return shape.line
    return (shape.at,)


def shifted(shape: Shape, dx: float, dy: float) -> Shape:
    def moved(point: Point) -> Point:
        return point[0] + dx, point[1] + dy

    match shape:
        case Line():
            return shape._replace(points=[moved(each) for each in shape.points])
        case Circle():
            return shape._replace(centre=moved(shape.centre))
        case Arrow():
            return shape._replace(tail=moved(shape.tail), head=moved(shape.head))
        case Caption():
            return shape._replace(at=moved(shape.at), others=[moved(each) for each in shape.others])
    return shape._replace(
        start=moved(shape.start), end=moved(shape.end), at=shape.at and moved(shape.at)
    )


def upright(angle: float) -> float:
    """Gives the same line's angle, in degrees, at which letters read from below or
    from the right.
    """
    return 90 - (90 - round(angle, 9)) % 180


Build = Callable[[Any, Display], Sequence[Scene]]
SCENES: dict[type, Build] = {}


def scenes(figure: type) -> Callable[[Build], Build]:
    """Registers the function that gives the real-size views of a type of figure."""

    def register(build: Build) -> Build:
        SCENES[figure] = build
        return build

    return register


def fitting_scale(scene: Scene, width: float, height: float) -> float:
    """Gives the points of paper for each mm at which the scene fits that room."""
    left, bottom, right, top = scene.bounds()
    return min(width / (right - left or 1), height / (top - bottom or 1))


def paint(canvas: Canvas, scene: Scene, middle: float, top: float, scale: float) -> float:
    """Centres the scene on `middle`, below `top`, and returns where it ends."""
    left, low, right, high = scene.bounds()
    x0, y0 = middle - scale * (left + right) / 2, top + scale * high

    def on_paper(point: Point) -> Point:
        return x0 + scale * point[0], y0 - scale * point[1]

    taken: list[tuple[float, float, float]] = []
    for shape in scene.shapes:
        style = LAYERS[shape.layer]
        match shape:
            case Line(_, points, closed):
                data = run(map(on_paper, points)) + ("Z" if closed else "")
                dashes = ' stroke-dasharray="4 2.5"' if style.dashed else ""
                canvas.path(
                    data, style.stroke, style.width, style.fill if closed else "none", dashes
                )
            case Circle(_, centre, radius):
                canvas.circle(*on_paper(centre), max(radius * scale, 0.6), style.stroke, style.fill)
            case Arrow(_, tail, head):
                canvas.arrows([(on_paper(tail), on_paper(head))], style.stroke, style.width)
            case Caption(_, at, text, anchor):
                x, y = on_paper(at)
                canvas.text(x, y + _TEXT / 3, text, style.stroke, anchor, _TEXT)
            case Dimension():
                _paint_dimension(canvas, shape, on_paper, taken)
    return y0 - scale * low


def _paint_dimension(
    canvas: Canvas,
    shape: Dimension,
    on_paper: Callable[[Point], Point],
    taken: list[tuple[float, float, float]],
) -> None:
    """`taken` holds the middle, half width and height of each dimension's text so far."""
    style = LAYERS[shape.layer]
    start, end = map(on_paper, shape.line)
    ticks = ([(x - 2.5, y + 2.5), (x + 2.5, y - 2.5)] for x, y in (start, end))
    canvas.lines([start, end], *ticks, stroke=style.stroke, width=style.width)
    leaders = [on_paper(shape.start), start], [on_paper(shape.end), end]
    canvas.lines(*leaders, stroke=style.stroke, width=0.3)

    # The text stands on the side away from what is measured, and steps out of others' way.
    dx, dy = (each if shape.offset >= 0 else -each for each in shape.normal)
    half = 0.29 * _TEXT * len(shape.text)
    clear = 3 + half * abs(dx) + _TEXT / 2 * abs(dy)
    x, y = (start[0] + end[0]) / 2 + clear * dx, (start[1] + end[1]) / 2 - clear * dy
    while any(abs(x - at) < half + wide and abs(y - level) < _TEXT for at, wide, level in taken):
        x, y = x + 3 * dx, y - (3 * dy if dx or dy else 3)
    taken.append((x, half, y))
    colour = style.stroke if shape.layer == "faults" else INK
    canvas.text(x, y + _TEXT / 3, shape.text, colour, size=_TEXT)
