"""The plan of each storey, with its walls, their ratios and its two centres."""

from collections.abc import Sequence

from designs.rendering.drawings.canvas import GREY, WIDTH, Canvas, Point, draws
from designs.rendering.drawings.scene import (
    Caption,
    Circle,
    Dimension,
    Line,
    Scene,
    fitting_scale,
    paint,
    scenes,
)
from norms.interface.figures import Panel, PlanFigure, StoreyPlan, storey_name
from norms.interface.text import N_, SPAN, Display

_TITLE = N_("Plan of the walls")
_KEY = N_("Each wall with its ratio η in shear. CM: centre of mass. CS: centre of stiffness.")
_NOT_COUNTED = N_("A dashed wall is not counted.")
# In points on the page: the room for one plan, and what its marks take.
_ROOM, _TALLEST, _LETTER = 270, 260, 5.6


@scenes(PlanFigure)
def plans(figure: PlanFigure, display: Display) -> Sequence[Scene]:
    reach = [
        point
        for plan in figure.storeys
        for point in (
            *zip(*plan.outline, strict=True),
            *(panel.point(end) for panel in plan.panels for end in (panel.start, panel.end)),
        )
    ]
    width, depth = (max(along) - min(along) for along in zip(*reach, strict=True))
    point = max(width / (_ROOM * (2 if _stands_alone(figure) else 1)), depth / _TALLEST)
    return [
        _storey(figure, plan, mass, point, display)
        for plan, mass in zip(figure.storeys, figure.mass_centres, strict=True)
    ]


def _stands_alone(figure: PlanFigure) -> bool:
    """A long plan takes the page's whole width."""
    outline = figure.storeys[0].outline
    return len(figure.storeys) == 1 or outline.x.length > 1.7 * outline.y.length


def _storey(
    figure: PlanFigure, plan: StoreyPlan, mass: Point, point: float, display: Display
) -> Scene:
    """`point` is the mm that one point of paper stands for."""
    scene, (x, y) = Scene(display.text(storey_name(plan.number))), plan.outline
    corners = (x.low, y.low), (x.high, y.low), (x.high, y.high), (x.low, y.high)
    scene.add(Line("axes", corners, closed=True))
    taken: list[tuple[float, float, float]] = []
    # The worst walls are labelled first, as a crowded plan has no room for all.
    ratios = {panel: figure.ratios.get((plan.number, panel)) for panel in plan.panels}
    for panel in sorted(plan.panels, key=lambda panel: -(ratios[panel] or 0)):
        _wall(scene, plan, panel, ratios[panel], point, taken, display)
    for start, end, extent in ((corners[1], corners[0], x), (corners[0], corners[3], y)):
        size = display.amount(extent.length, SPAN)
        scene.add(Dimension("dimensions", start, end, 14 * point, size))

    def mark(at: Point, name: str, layer: str, side: int) -> None:
        anchor = "start" if side > 0 else "end"
        scene.add(Caption(layer, (at[0] + side * 7 * point, at[1] - 9 * point), name, anchor))

    scene.add(Circle("fasteners", mass, 2.6 * point))
    side = 1
    if stiff := plan.stiffness_centre:
        side, arm = (1 if mass[0] >= stiff[0] else -1), 5 * point
        for dy in (arm, -arm):
            scene.add(
                Line("forces", [(stiff[0] - arm, stiff[1] - dy), (stiff[0] + arm, stiff[1] + dy)])
            )
        mark(stiff, display.text(N_("CS")), "forces", -side)
    mark(mass, display.text(N_("CM")), "text", side)
    return scene


def _wall(
    scene: Scene,
    plan: StoreyPlan,
    panel: Panel,
    ratio: float | None,
    point: float,
    taken: list[tuple[float, float, float]],
    display: Display,
) -> None:
    fails = round(ratio or 0, 12) > 1 or not panel.lies_in(plan.outline)
    layer = "faults" if fails else "timber_behind" if panel in plan.stiffness else "hidden"
    half = 2.2 * point
    (left, low), (right, high) = panel.point(panel.start), panel.point(panel.end)
    dx, dy = (half, 0) if panel.axis else (0, half)
    scene.rectangle(layer, left - dx, low - dy, right + dx, high + dy)

    words = " ".join([panel.name, *([] if ratio is None else [display.ratio(round(ratio, 12))])])
    words += " ✗" if fails else ""
    reach = _LETTER * len(words) / 2 * point
    inwards = -1 if panel.line >= plan.outline.across(panel.axis).high else 1
    x, y = panel.point(panel.start + panel.length / 2)
    x, y = (x + inwards * (5 * point + reach), y) if panel.axis else (x, y + inwards * 9 * point)
    if not any(abs(x - at) < reach + wide and abs(y - on) < 10 * point for at, wide, on in taken):
        taken.append((x, reach, y))
        scene.add(Caption("faults" if fails else "text", (x, y), words))


@draws(PlanFigure, _TITLE)
def draw_plans(canvas: Canvas, figure: PlanFigure, display: Display) -> float:
    views, columns = plans(figure, display), 1 if _stands_alone(figure) else 2
    scale = min(fitting_scale(view, _ROOM * 2 / columns + 14, _TALLEST + 14) for view in views)
    top = 0.0
    for first in range(0, len(views), columns):
        ends = []
        for column, view in enumerate(views[first : first + columns]):
            middle = WIDTH * (column + 0.5) / columns + 15
            canvas.text(middle, top + 13, view.title)
            ends.append(paint(canvas, view, middle, top + 22, scale))
        top = max(ends) + 22
    key = [
        _KEY,
        *([_NOT_COUNTED] if any(len(p.stiffness) < len(p.panels) for p in figure.storeys) else []),
    ]
    canvas.text(WIDTH / 2, top + 10, " ".join(map(display.text, key)), GREY, size=9.5)
    return top + 18
