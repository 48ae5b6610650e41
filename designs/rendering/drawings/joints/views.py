"""A joint's two views on the page, at one scale."""

from collections.abc import Sequence

from designs.rendering.drawings.canvas import GREY, WIDTH, Canvas, draws
from designs.rendering.drawings.joints.cut import section
from designs.rendering.drawings.joints.face import FaceView
from designs.rendering.drawings.joints.outlines import outlines
from designs.rendering.drawings.scene import BLUE, Scene, paint, scenes
from norms.interface.figures import EFFECTS, JointFigure
from norms.interface.text import FORCE, N_, SIZE, Display

# The room that dimensions' text needs around a view, and the most height that the views take.
_BESIDE, _ABOVE, _BELOW, _TALLEST = 46, 32, 12, 300


def paint_views(canvas: Canvas, views: Sequence[Scene], display: Display) -> float:
    """Draws the views one above the other or side by side, whichever draws them larger."""
    lefts, lows, rights, highs = zip(*(view.bounds() for view in views), strict=True)
    widths = [right - left for left, right in zip(lefts, rights, strict=True)]
    heights = [high - low for low, high in zip(lows, highs, strict=True)]
    # A distance that fails is printed with its limit, which takes more room.
    faulty = any(shape.layer == "faults" for view in views for shape in view.shapes)
    beside = 2 * _BESIDE * (1.7 if faulty else 1)
    stacked = min((WIDTH - beside) / (max(rights) - min(lefts)), (_TALLEST - _ABOVE) / sum(heights))
    abreast = min((WIDTH - beside * len(views)) / sum(widths), 1.1 * _TALLEST / max(heights))
    unit = SIZE.unit(display.units).printed
    canvas.text(WIDTH - 2, 11, display.text(N_("Dimensions in {unit}")(unit=unit)), GREY, "end", 10)

    bottom = x = 0.0
    if stacked >= abreast:
        for view, left, right in zip(views, lefts, rights, strict=True):
            middle = WIDTH / 2 + stacked * (left + right - min(lefts) - max(rights)) / 2
            canvas.text(2, bottom + 11, view.title, GREY, "start", 10)
            bottom = paint(canvas, view, middle, bottom + _ABOVE, stacked)
        return bottom + _BELOW
    spare = (WIDTH - abreast * sum(widths)) / len(views)
    for view, width in zip(views, widths, strict=True):
        room = abreast * width + spare
        canvas.text(x + 2, 11, view.title, GREY, "start", 10)
        bottom, x = max(bottom, paint(canvas, view, x + room / 2, _ABOVE, abreast)), x + room
    return bottom + _BELOW


@scenes(JointFigure)
def joint_scenes(figure: JointFigure, display: Display) -> list[Scene]:
    pieces = outlines(figure)
    return [FaceView(figure, pieces, display).build(), section(figure, pieces, display)]


@draws(JointFigure, N_("The joint in plan and in section"))
def draw_joint(canvas: Canvas, figure: JointFigure, display: Display) -> float:
    bottom = paint_views(canvas, joint_scenes(figure, display), display) + 12
    fasteners = figure.fastener.counted(figure.arrangement.grid.count)
    canvas.text(2, bottom, display.text(fasteners), anchor="start", size=10)
    forces = [
        f"{symbol} = {display.amount(value, measure)}"
        for (symbol, _, measure), value in zip(EFFECTS.values(), figure.forces, strict=True)
        if value
    ]
    if figure.on_each and figure.forces.is_lateral:
        along, across = figure.on_each[figure.worst]
        force = display.amount((along**2 + across**2) ** 0.5, FORCE)
        words = N_("{force} on the worst") if figure.forces.moment else N_("{force} on each")
        if figure.fastener.per_place > 1 and not figure.forces.moment:
            words = N_("{force} at each point")
        forces.append(display.text(words(force=force)))
    if forces:
        label = display.decimals(figure.combination).replace("design", display.text(N_("design")))
        canvas.text(WIDTH - 2, bottom, f"{label}:  {';  '.join(forces)}", BLUE, "end", 10)
    return bottom + 6
