"""A birdsmouth, from the side and from above."""

from math import cos, radians, sin, tan

from designs.rendering.drawings.canvas import WIDTH, Canvas, Point, draws
from designs.rendering.drawings.joints.face import figure_in, outward
from designs.rendering.drawings.joints.views import paint_views
from designs.rendering.drawings.scene import BLUE, Arrow, Caption, Line, Scene, scenes
from norms.interface.figures import BirdsmouthFigure
from norms.interface.text import ANGLE, FORCE, N_, Display

# A flatter strut would be drawn metres long, so it is shown as a plate in a square notch.
_FLATTEST = radians(5)


def _notch(figure: BirdsmouthFigure) -> list[Point]:
    """From the top of the front face, by the bottom of the notch at x = 0, to the seat's end."""
    if figure.angle < _FLATTEST:
        return [
            (0, 0),
            (0, -figure.depth),
            (figure.strut_depth, -figure.depth),
            (figure.strut_depth, 0),
        ]
    front = -figure.depth * tan(figure.cut)
    return [(front, 0), (0, -figure.depth), (front + figure.strut_depth / sin(figure.angle), 0)]


def _strut(figure: BirdsmouthFigure) -> tuple[list[Point], tuple[Point, Point]]:
    """Its outline, whose last two corners are its broken end, and its force's arrow."""
    notch, depth = _notch(figure), figure.strut_depth
    if figure.angle < _FLATTEST:
        top = 0.7 * depth
        return [*notch, (depth, top), (0, top)], ((0.85 * depth, top / 3), (0.15 * depth, top / 3))
    c, s = cos(figure.angle), sin(figure.angle)
    low = notch[-1][0] + depth * c, depth * s
    high = low[0] - depth * s, low[1] + depth * c
    x, y = (low[0] + high[0]) / 2, (low[1] + high[1]) / 2
    tail, head = ((x - back * depth * c, y - back * depth * s) for back in (0.15, 1))
    return [*notch, low, high], (tail, head)


def _elevation(figure: BirdsmouthFigure, right: float, display: Display) -> Scene:
    scene, h, heel = Scene(display.text(N_("Elevation"))), figure.chord_depth, figure.heel
    notch, (strut, arrow), gap = _notch(figure), _strut(figure), 0.035 * (right + heel)

    def mirrored(points: list[Point]) -> list[Point]:
        return [(x, -h - y) for x, y in points]

    under = mirrored(notch)[::-1] if figure.sides == 2 else []
    scene.polygon("timber", [(-heel, 0), *notch, (right, 0), (right, -h), *under, (-heel, -h)])
    for share, start, stop in ((0.45, -0.8 * heel, 0.4 * right), (0.62, -0.2 * heel, 0.9 * right)):
        scene.add(Line("grain", [(start, -share * h), (stop, -share * h)]))
    for side in range(figure.sides):
        placed = mirrored if side else list
        scene.polygon("timber_behind", placed(strut))
        scene.add(Arrow("forces", *placed(list(arrow))))
        scene.add(Line("hidden", placed([(-heel, -figure.depth), (0, -figure.depth)])))

    def dimension(name: str, value: float, start: Point, end: Point, beyond: Point) -> None:
        faulty, text = name in figure.faults, figure_in(value, display)
        layer, text = ("faults", f"{text} (!)") if faulty else ("dimensions", text)
        scene.add(outward(layer, start, end, beyond, text))

    dimension("heel", heel, (-heel, 0), (0, 0), (0, gap))
    dimension("depth", figure.depth, (-heel, -figure.depth), (-heel, 0), (-heel - gap, 0))
    dimension("chord", h, (right, -h), (right, 0), (right + gap, 0))
    if figure.angle >= _FLATTEST:
        (x, y), c, s = strut[-1], cos(figure.angle), sin(figure.angle)
        dimension("strut", figure.strut_depth, strut[-2], strut[-1], (x + gap * c, y + gap * s))
        at = strut[-2][0] + 0.3 * gap, strut[-2][1] / 3
        scene.add(Caption("text", at, display.amount(figure.angle, ANGLE), "start"))
    return scene


def _from_above(figure: BirdsmouthFigure, right: float, display: Display) -> Scene:
    scene, heel, gap = Scene(display.text(N_("Plan"))), figure.heel, 0.035 * (right + figure.heel)
    chord, strut = figure.chord_width / 2, figure.strut_width / 2
    places = [x for x, _ in _strut(figure)[0]]
    scene.rectangle("timber", -heel, -chord, right, chord)
    scene.rectangle("timber_behind", min(places), -strut, max(places), strut)
    scene.add(*(Line("hidden", [(x, -strut), (x, strut)]) for x, _ in _notch(figure)[1:]))
    for x, half, beyond in ((-heel, chord, -heel - gap), (max(places), strut, right + gap)):
        text = figure_in(2 * half, display)
        scene.add(outward("dimensions", (x, -half), (x, half), (beyond, 0), text))
    return scene


@scenes(BirdsmouthFigure)
def birdsmouth_scenes(figure: BirdsmouthFigure, display: Display) -> list[Scene]:
    right = max(x for x, _ in _strut(figure)[0]) + 0.6 * figure.chord_depth
    return [_elevation(figure, right, display), _from_above(figure, right, display)]


@draws(BirdsmouthFigure, N_("The birdsmouth in elevation and in plan"))
def draw_birdsmouth(canvas: Canvas, figure: BirdsmouthFigure, display: Display) -> float:
    bottom = paint_views(canvas, birdsmouth_scenes(figure, display), display) + 8
    canvas.text(WIDTH - 2, bottom, f"N = {display.amount(figure.force, FORCE)}", BLUE, "end", 10)
    return bottom + 6
