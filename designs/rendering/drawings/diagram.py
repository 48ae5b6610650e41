"""An envelope along a beam, with the peaks of each span labelled."""

from collections.abc import Callable

import numpy as np

from designs.rendering.drawings.canvas import GREY, INK, Canvas, Point
from norms.interface.figures import Diagram, Floats
from norms.interface.text import Display

DIAGRAM_HEIGHT = 72
_MARGIN = 17
_LINE, _FILL = "#1f5fa8", "#dbe7f5"
_CAPTION_X = 592


def _edge(xs: list[float], ys: Floats) -> list[Point]:
    points = list(zip(xs, ys.tolist(), strict=True))
    return points if np.ptp(ys) > 0.05 else [points[0], points[-1]]


def draw_diagram(
    canvas: Canvas, top: float, diagram: Diagram, place: Callable[[float], float], display: Display
) -> None:
    envelope, unit = diagram.envelope, diagram.measure.unit(display.units)
    xs, upper, lower = envelope.outline(points=36)
    upper, lower = np.maximum(upper, 0), np.minimum(lower, 0)
    highest, lowest = float(upper.max()), float(lower.min())
    reach = highest - lowest
    scale = (DIAGRAM_HEIGHT - 2 * _MARGIN) / reach if reach > 1e-6 else 0.0
    down = 1 if diagram.positive_down else -1
    zero = top + _MARGIN + scale * (-lowest if diagram.positive_down else highest)

    along = [place(x) for x in xs.tolist()]
    outline = [
        *_edge(along, zero + down * scale * upper),
        *reversed(_edge(along, zero + down * scale * lower)),
    ]
    canvas.polygon(outline, _LINE, _FILL)
    canvas.lines([(along[0], zero), (along[-1], zero)], stroke=INK, width=0.8)
    middle = top + DIAGRAM_HEIGHT / 2
    canvas.text(_CAPTION_X, middle - 2, display.text(diagram.title), anchor="start", size=10)
    canvas.text(_CAPTION_X, middle + 11, unit.printed, GREY, "start", 10)

    # The largest are labelled first, so that a crowded diagram drops only the small ones.
    for peak in sorted(envelope.zone_peaks(), key=lambda peak: -abs(peak.value)):
        if scale and abs(peak.value) > 0.02 * reach:
            y = zero + down * scale * peak.value
            canvas.circle(place(peak.x), y, 1.4, _LINE, _LINE)
            height = y + 13 if y > zero else y - 5
            shown = peak.value / unit.factor
            canvas.label(
                place(peak.x), (height,), display.number(shown, 4 if abs(shown) > 1 else 3)
            )
