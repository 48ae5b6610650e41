"""A butt joint, from the side, and its face in contact."""

from math import cos, sin

from designs.rendering.drawings.canvas import WIDTH, Canvas, draws
from designs.rendering.drawings.joints.face import figure_in, outward
from designs.rendering.drawings.joints.views import paint_views
from designs.rendering.drawings.scene import BLUE, Arrow, Caption, Line, Scene, scenes
from norms.interface.figures import ButtFigure
from norms.interface.text import ANGLE, FORCE, N_, Display


def _elevation(figure: ButtFigure, display: Display) -> Scene:
    """The force runs along x, and the joint is at x = 0."""
    scene, h = Scene(display.text(N_("Elevation"))), figure.h
    plate, c, s = 0.08 * h * figure.plate, cos(figure.angle), sin(figure.angle)
    scene.rectangle("timber", -2 * h - plate, -h / 2, -plate, h / 2)
    scene.add(*(Line("grain", [(-1.8 * h, y), (-0.4 * h, y)]) for y in (-0.3 * h, 0.3 * h)))
    half = h * (0.5 + 0.3 * s)
    scene.rectangle("timber_behind", 0, -half, 2 * h, half)
    for x, y in ((0.7 * h, 0.15 * h), (1.3 * h, -0.15 * h)):
        reach = 0.5 * h
        scene.add(Line("grain", [(x - reach * c, y - reach * s), (x + reach * c, y + reach * s)]))
    if plate:
        scene.rectangle("steel", -plate, -0.6 * h, 0, 0.6 * h)
    if figure.angle:
        scene.add(Caption("text", (h, half + 0.12 * h), display.amount(figure.angle, ANGLE)))
    scene.add(Arrow("forces", (-1.6 * h, 0), (-0.3 * h, 0)))
    left = -2 * h - plate
    depth = figure_in(h, display)
    scene.add(outward("dimensions", (left, -h / 2), (left, h / 2), (left - 0.15 * h, 0), depth))
    return scene


def _face(figure: ButtFigure, display: Display) -> Scene:
    scene, b, h = Scene(display.text(N_("Face in contact"))), figure.b, figure.h
    scene.rectangle("timber", 0, 0, b, h)
    scene.add(Line("grain", [(0, 0), (b, h)]), Line("grain", [(0, h), (b, 0)]))
    layer, mark = ("dimensions", "") if figure.passes else ("faults", " (!)")
    scene.add(outward(layer, (0, 0), (b, 0), (0, -0.15 * h), figure_in(b, display) + mark))
    scene.add(outward(layer, (b, 0), (b, h), (b + 0.15 * h, 0), figure_in(h, display) + mark))
    return scene


@scenes(ButtFigure)
def butt_scenes(figure: ButtFigure, display: Display) -> list[Scene]:
    return [_elevation(figure, display), _face(figure, display)]


@draws(ButtFigure, N_("The butt joint in elevation, and its face"))
def draw_butt_joint(canvas: Canvas, figure: ButtFigure, display: Display) -> float:
    bottom = paint_views(canvas, butt_scenes(figure, display), display) + 8
    canvas.text(WIDTH - 2, bottom, f"N = {display.amount(figure.force, FORCE)}", BLUE, "end", 10)
    return bottom + 6
