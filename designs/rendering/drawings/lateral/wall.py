"""A shear wall in elevation, and the sketch by which its construction is picked."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import ceil

from designs.rendering.drawings.canvas import PICTURE, WIDTH, Canvas, Point, draws
from designs.rendering.drawings.scene import (
    Arrow,
    Caption,
    Dimension,
    Line,
    Scene,
    fitting_scale,
    paint,
    scenes,
)
from norms.interface.figures import Extent, Sketch, WallFigure
from norms.interface.text import FORCE, N_, SPAN, Display

_TIMBER = 45.0  # mm, as drawn
_MOST_STROKES = 40
# The spacing in mm of each covering's strokes, and their slopes. None is upright.
STROKES: dict[str, tuple[float, tuple[float | None, ...]]] = {
    "lath": (100, (0,)),
    "cane": (140, (0,)),
    "mat": (200, (0, None)),
    "panel": (1200, (None,)),
    "mesh": (220, (1, -1)),
    "slab": (600, (0,)),
    "boards": (190, (0,)),
    "diagonal": (260, (1,)),
    "double_diagonal": (260, (1, -1)),
}


def _steps(low: float, high: float, spacing: float) -> list[float]:
    count = min(max(ceil((high - low) / spacing - 1e-9), 1), _MOST_STROKES)
    return [low + (high - low) * index / count for index in range(count + 1)]


def strokes(
    panel: Extent, top: float, spacing: float, slope: float | None
) -> Iterator[list[Point]]:
    left, right = panel
    if slope is None:
        yield from ([(x, 0), (x, top)] for x in _steps(left, right, spacing)[1:-1])
    elif slope == 0:
        yield from ([(left, y), (right, y)] for y in _steps(0, top, spacing)[1:-1])
    else:
        for foot in _steps(left - top, right, spacing)[1:-1]:
            ends = [(x, x - foot) for x in (max(foot, left), min(foot + top, right))]
            yield ends if slope > 0 else [(x, top - y) for x, y in ends]


def _panel(scene: Scene, panel: Extent, height: float, sketch: Sketch) -> None:
    """The covering is cut away at the top, to show the frame."""
    left, right = panel
    studs = _steps(left, right - _TIMBER, sketch.stud_spacing or panel.length)
    for x in studs:
        scene.rectangle("timber", x, 0, x + _TIMBER, height)
    for y in (0, height - _TIMBER):
        scene.rectangle("timber", left, y, right, y + _TIMBER)
    braces = {
        "": [],
        "v": [(panel.middle, left), (panel.middle, right - 2 * _TIMBER)],
        "rising": [(left, min(left + height, right - 2 * _TIMBER))],
        "falling": [(right - 2 * _TIMBER, max(right - height, left))],
    }
    for foot, head in braces[sketch.brace]:
        wide = 2 * _TIMBER
        scene.polygon(
            "timber_behind", [(foot, 0), (foot + wide, 0), (head + wide, height), (head, height)]
        )
    if sketch.covering in STROKES:
        top, (spacing, slopes) = 0.55 * height, STROKES[sketch.covering]
        scene.rectangle("panel", left, 0, right, top)
        for slope in slopes:
            scene.add(*(Line("grain", ends) for ends in strokes(panel, top, spacing, slope)))


@scenes(WallFigure)
def elevation(figure: WallFigure, display: Display) -> Sequence[Scene]:
    scene, length, height = Scene(display.text(N_("Elevation"))), figure.length, figure.height
    point = max(length / 480, height / 170)  # mm to a point of paper
    scene.rectangle("hidden", 0, 0, length, height)
    for gap in figure.openings:
        corners = (gap.low, 0), (gap.high, height), (gap.high, 0), (gap.low, height)
        scene.add(Line("axes", corners, closed=True))
    for panel, count in figure.panels.items():
        _panel(scene, panel, height, figure.sketch)
        for index in range(min(count, _MOST_STROKES)):
            x = panel.low + panel.length * (index + 0.5) / min(count, _MOST_STROKES)
            scene.rectangle("fasteners", x - point, -7 * point, x + point, _TIMBER + 2 * point)
        for x in (panel.low + _TIMBER, panel.high - _TIMBER - 3 * point) if figure.uplift else ():
            scene.rectangle("steel", x, -7 * point, x + 3 * point, 22 * point)
    scene.add(Line("outline", [(-10 * point, 0), (length + 10 * point, 0)]))

    solid = (*figure.panels, *figure.openings)
    edges = sorted({0, length, *(round(edge) for each in solid for edge in each)})
    for near, far in pairwise(edges if len(edges) < 14 else (0, length)):
        size = display.amount(far - near, SPAN)
        scene.add(Dimension("dimensions", (near, height), (far, height), 10 * point, size))
    size = display.amount(height, SPAN)
    scene.add(Dimension("dimensions", (length, height), (length, 0), 18 * point, size))
    if figure.panels and figure.shear:
        _forces(scene, figure, point, display)
    return [scene]


def _forces(scene: Scene, figure: WallFigure, point: float, display: Display) -> None:
    """Design values, under a shear from the left."""

    def said(symbol: str, value: float) -> str:
        return f"{symbol} = {display.amount(value, FORCE)}"

    top, near, far = figure.height, -10 * point, -34 * point
    scene.add(
        Arrow("forces", (-45 * point, top), (-3 * point, top)),
        Caption("forces", (-6 * point, top - 12 * point), said("V", figure.shear), "end"),
    )
    left, right = min(figure.panels).low, max(figure.panels).high
    if figure.compression:
        pressed = said("C", figure.compression)
        scene.add(
            Arrow("forces", (right, far), (right, near)),
            Caption("forces", (right + 6 * point, -26 * point), pressed, "start"),
        )
    if figure.uplift:
        scene.add(
            Arrow("forces", (left, near), (left, far)),
            Caption("forces", (left - 6 * point, -26 * point), said("T", figure.uplift), "end"),
        )


@draws(WallFigure, N_("Shear wall"))
def draw_wall(canvas: Canvas, figure: WallFigure, display: Display) -> float:
    (scene,) = elevation(figure, display)
    return paint(canvas, scene, WIDTH / 2, 22, fitting_scale(scene, 545, 215)) + 8


@draws(Sketch, N_("Construction"))
def draw_sketch(canvas: Canvas, sketch: Sketch, display: Display) -> float:
    scene = Scene()
    _panel(scene, Extent(0, 2400), 2400, sketch)
    return paint(canvas, scene, PICTURE / 2, 2, fitting_scale(scene, PICTURE - 4, PICTURE - 4)) + 2
