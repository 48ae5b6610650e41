"""A diaphragm in plan: its sheathing, chords, walls and collectors, under its load."""

from collections.abc import Sequence
from itertools import pairwise

from designs.rendering.drawings.canvas import GREY, WIDTH, Canvas, draws
from designs.rendering.drawings.lateral.wall import STROKES, strokes
from designs.rendering.drawings.scene import (
    BLUE,
    Arrow,
    Caption,
    Dimension,
    Line,
    Scene,
    fitting_scale,
    paint,
    scenes,
)
from norms.interface.figures import DiaphragmFigure, Extent
from norms.interface.text import LINE_LOAD, N_, SPAN, Display

_KEY = N_("Grey: walls. Dark timber: chords and collectors.")


@scenes(DiaphragmFigure)
def diaphragm_scenes(figure: DiaphragmFigure, display: Display) -> Sequence[Scene]:
    """Draws a diaphragm in plan. The loaded edge is the lower one."""
    scene, length, depth = Scene(display.text(N_("Plan"))), figure.lines[-1], figure.depth
    point = max(length / 560, depth / 180)  # mm to a point of paper
    scene.rectangle("panel", 0, 0, length, depth)
    spacing, slopes = STROKES[figure.covering]
    for slope in slopes:
        scene.add(
            *(Line("grain", ends) for ends in strokes(Extent(0, length), depth, spacing, slope))
        )
    for left, low, right, high in figure.openings:
        scene.rectangle("void", left, low, right, high)
        scene.add(
            Line("axes", [(left, low), (right, high)]), Line("axes", [(left, high), (right, low)])
        )
    for y in (0, depth):
        scene.rectangle("timber_behind", 0, y - 2 * point, length, y + 2 * point)
    for number, (x, walls) in enumerate(zip(figure.lines, figure.walls, strict=True), 1):
        if walls:
            scene.rectangle("timber_behind", x - 2 * point, 0, x + 2 * point, depth)
            scene.add(Caption("text", (x, depth + 26 * point), str(number)))
        for start, end in walls:
            scene.rectangle("fasteners", x - 3.5 * point, start, x + 3.5 * point, end)
    for start, end in pairwise(figure.lines):
        text = display.amount(end - start, SPAN)
        scene.add(Dimension("dimensions", (start, depth), (end, depth), 12 * point, text))
    scene.add(Dimension("dimensions", (0, 0), (0, depth), 16 * point, display.amount(depth, SPAN)))
    foot, xs = -22 * point, [length * n / 14 for n in range(15)]
    scene.add(*(Arrow("fastener_forces", (x, foot), (x, -4 * point)) for x in xs))
    scene.add(Line("fastener_forces", [(0, foot), (length, foot)]))
    return [scene]


@draws(DiaphragmFigure, N_("The diaphragm in plan"))
def draw_diaphragm(canvas: Canvas, figure: DiaphragmFigure, display: Display) -> float:
    (scene,) = diaphragm_scenes(figure, display)
    bottom = paint(canvas, scene, WIDTH / 2, 12, fitting_scale(scene, 600, 230)) + 15
    load, label = display.amount(figure.load, LINE_LOAD), display.decimals(figure.combination)
    canvas.text(WIDTH / 2, bottom, f"q = {load}  ({label})", BLUE, size=10)
    canvas.text(2, bottom + 14, display.text(_KEY), GREY, "start", 10)
    return bottom + 20
