"""A brace in what it braces, to scale, with its section and its force."""

from collections.abc import Sequence
from math import hypot

from designs.rendering.drawings.canvas import Canvas, Point, draws
from designs.rendering.drawings.scene import (
    BLUE,
    Arrow,
    Dimension,
    Line,
    Scene,
    fitting_scale,
    paint,
    scenes,
)
from designs.rendering.drawings.section import draw_section
from norms.interface.figures import BraceFigure, BraceSketch
from norms.interface.text import FORCE, N_, SPAN, Display

_MOST_MEMBERS = 8  # as drawn
Bar = tuple[Point, Point]


def _bar(scene: Scene, layer: str, bar: Bar, width: float) -> None:
    (x1, y1), (x2, y2) = bar
    half = width / 2 / hypot(x2 - x1, y2 - y1)
    dx, dy = (y1 - y2) * half, (x2 - x1) * half
    corners = (x1 + dx, y1 + dy), (x2 + dx, y2 + dy), (x2 - dx, y2 - dy), (x1 - dx, y1 - dy)
    scene.polygon(layer, corners)


def _layout(sketch: BraceSketch) -> tuple[list[Bar], list[Bar], float]:
    """The braces, the members around them, and the width of it all."""
    w, h = sketch.width, sketch.height
    if sketch.shape == "knee":
        span = max(3 * w, 1.3 * h)
        knees = [((0.0, h - w), (w, h)), ((span, h - w), (span - w, h))]
        return knees, [((0, 0), (0, h)), ((span, 0), (span, h)), ((0, h), (span, h))], span
    if sketch.shape == "strut":
        xs = [w * n for n in range(min(sketch.repeats, _MOST_MEMBERS) + 1)]
        return [((0, h / 2), (xs[-1], h / 2))], [((x, 0), (x, h)) for x in xs[1:]], xs[-1]
    count = sketch.repeats
    xs = [w * n / count for n in range(count + 1)]
    crossed = sketch.shape in ("cross", "crossed_girder")
    braces = []
    for n in range(count):
        rising, falling = ((xs[n], 0.0), (xs[n + 1], h)), ((xs[n], h), (xs[n + 1], 0.0))
        braces += [falling, rising] if crossed else [rising if n < count / 2 else falling]
    return braces, [*(((x, 0), (x, h)) for x in xs), ((0, 0), (w, 0)), ((0, h), (w, h))], w


@scenes(BraceFigure)
def brace_scenes(figure: BraceFigure, display: Display) -> Sequence[Scene]:
    sketch, scene = figure.sketch, Scene(display.text(N_("Brace")))
    braces, others, width = _layout(sketch)
    h = sketch.height
    point = max(width / 340, h / 130)  # mm to a point of paper
    for bar in others:
        _bar(scene, "panel", bar, max(figure.section.h, 3 * point))
    for bar in braces:
        _bar(scene, "timber_behind", bar, figure.section.h)
    if sketch.shape == "strut":
        scene.rectangle("concrete", -10 * point, 0, 0, h)
        for (x, _), _ in others:
            scene.add(Arrow("forces", (x, h + 22 * point), (x, h + point)))
    elif sketch.shape.endswith("girder"):
        xs, top = [width * n / 12 for n in range(13)], h + 18 * point
        scene.add(*(Arrow("fastener_forces", (x, top), (x, h + 4 * point)) for x in xs))
        scene.add(Line("fastener_forces", [(0, top), (width, top)]))
    else:
        scene.add(Arrow("forces", (-36 * point, h), (-4 * point, h)))
    if sketch.shape != "strut":
        for x in (0.0, width):
            scene.polygon(
                "outline", [(x, 0), (x - 6 * point, -10 * point), (x + 6 * point, -10 * point)]
            )
        text = display.amount(h, SPAN)
        scene.add(Dimension("dimensions", (width, 0), (width, h), -16 * point, text))
    level, offset = (h, 12 * point) if sketch.shape == "knee" else (0.0, -18 * point)
    text = display.amount(sketch.width, SPAN)
    scene.add(Dimension("dimensions", (0, level), (sketch.width, level), offset, text))
    return [scene]


@draws(BraceFigure, N_("The brace in its frame, and its section"))
def draw_brace(canvas: Canvas, figure: BraceFigure, display: Display) -> float:
    (scene,) = brace_scenes(figure, display)
    bottom = paint(canvas, scene, 240, 20, fitting_scale(scene, 400, 165))
    draw_section(canvas, (610, 65), 66, figure.section, display)
    if figure.combination:
        force, label = display.amount(figure.force, FORCE), display.decimals(figure.combination)
        canvas.text(610, 150, f"N = {force}  ({label})", BLUE, size=10)
    return max(bottom + 20, 160)
