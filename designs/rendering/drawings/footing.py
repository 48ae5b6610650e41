"""A footing in section, with the ground and the pressure under it, and on plan."""

from designs.rendering.drawings.canvas import Canvas, draws
from designs.rendering.drawings.joints.face import figure_in, outward
from designs.rendering.drawings.joints.views import paint_views
from designs.rendering.drawings.scene import Arrow, Caption, Line, Scene, scenes
from norms.interface.figures import FootingFigure
from norms.interface.loads import SOIL_PRESSURE
from norms.interface.text import N_, Display

_ARROWS = 5


def _gap(figure: FootingFigure) -> float:
    return 0.14 * max(figure.body.sides[0], figure.body.top)


def _concrete(figure: FootingFigure, display: Display) -> Scene:
    """In section. The base is at y = 0, and its centre at x = 0."""
    scene, body = Scene(display.text(N_("Section"))), figure.body
    half, at, neck = body.sides[0] / 2, body.offset, body.neck[0] / 2
    gap = _gap(figure)
    for sense in (-1, 1):
        edge = sense * half if body.depth <= body.thickness else at + sense * neck
        far = sense * (half + 2 * gap)
        scene.add(Line("outline", [(edge, body.depth), (far, body.depth)]))
        for step in (0.3, 0.7, 1.1, 1.5):
            x = far - sense * step * gap
            scene.add(Line("dimensions", [(x, body.depth), (x - gap / 4, body.depth - gap / 4)]))
    outline = [(-half, 0.0), (half, 0.0), (half, body.thickness)]
    if body.pedestal_height:
        outline += [(at + neck, body.thickness), (at + neck, body.top)]
        outline += [(at - neck, body.top), (at - neck, body.thickness)]
    scene.polygon("concrete", [*outline, (-half, body.thickness)])
    side = (half, 0), (half, body.thickness), (half + gap, 0)
    scene.add(outward("dimensions", *side, figure_in(body.thickness, display)))
    if abs(body.depth - body.thickness) > 1:
        deep = (-half, 0), (-half, body.depth), (-half - gap, 0)
        scene.add(outward("dimensions", *deep, figure_in(body.depth, display)))
    return scene


def footing_detail(figure: FootingFigure, display: Display) -> Scene:
    """Draws the section for the plans, with its width and no forces."""
    scene, half = _concrete(figure, display), figure.body.sides[0] / 2
    below = (-half, 0), (half, 0), (0, -_gap(figure))
    scene.add(outward("dimensions", *below, figure_in(2 * half, display)))
    return scene


def _section(figure: FootingFigure, display: Display) -> Scene:
    scene, body, gap = _concrete(figure, display), figure.body, _gap(figure)
    half, at = body.sides[0] / 2, body.offset
    timber = body.contact[0] / 2
    scene.rectangle("timber", at - timber, body.top, at + timber, body.top + 1.5 * gap)
    scene.add(Arrow("forces", (at, body.top + 2.8 * gap), (at, body.top + 1.5 * gap)))
    if figure.pressure:
        for number in range(_ARROWS):
            x = half - figure.pressed * number / (_ARROWS - 1)
            scene.add(Arrow("forces", (x, -gap), (x, 0)))
        said = f"q = {display.amount(figure.pressure, SOIL_PRESSURE)}"
        scene.add(Caption("text", (half - figure.pressed / 2, -1.6 * gap), said))
    return scene


def _plan(figure: FootingFigure, display: Display) -> Scene:
    body = figure.body
    scene = Scene(display.text(N_("Plan of one metre") if body.is_strip else N_("Plan")))
    (b, l), at = (side / 2 for side in body.sides), body.offset
    gap = 0.14 * max(body.sides)
    scene.rectangle("concrete", -b, -l, b, l)
    if body.pedestal_height:
        across, along = (side / 2 for side in body.neck)
        scene.rectangle("concrete", at - across, -along, at + across, along)
    across, along = body.contact[0] / 2, l if body.is_strip else body.contact[1] / 2
    scene.rectangle("timber", at - across, -along, at + across, along)
    width, length = (figure_in(side, display) for side in body.sides)
    scene.add(outward("dimensions", (-b, -l), (b, -l), (0, -l - gap), f"B = {width}"))
    scene.add(outward("dimensions", (b, -l), (b, l), (b + gap, 0), f"L = {length}"))
    return scene


@scenes(FootingFigure)
def footing_scenes(figure: FootingFigure, display: Display) -> list[Scene]:
    return [_section(figure, display), _plan(figure, display)]


@draws(FootingFigure, N_("The footing in section and on plan"))
def draw_footing(canvas: Canvas, figure: FootingFigure, display: Display) -> float:
    return paint_views(canvas, footing_scenes(figure, display), display) + 6
