"""A column or a tie, to scale, with its forces by case."""

from collections.abc import Iterator, Sequence

from designs.rendering.drawings.canvas import CASE_COLOURS, GREY, INK, Canvas, draws
from designs.rendering.drawings.section import draw_section
from norms.interface.figures import AxialAction, AxialFigure, acting_together
from norms.interface.loads import in_order
from norms.interface.text import FORCE, MOMENT, N_, SPAN, Display

_EFFECTS = (("N", "axial", FORCE), ("M", "moment", MOMENT), ("My", "moment_b", MOMENT))
_LINE = 15


def _force_lines(actions: Sequence[AxialAction], display: Display) -> Iterator[tuple[str, str]]:
    for case in in_order(action.case for action in actions):
        groups = acting_together([action for action in actions if action.case == case])
        forces = []
        for symbol, effect, measure in _EFFECTS:
            sums = (sum(getattr(action, effect) for action in group) for group in groups)
            if values := " / ".join(display.amount(value, measure) for value in sums if value):
                forces.append(f"{symbol} = {values}")
        if forces:
            yield case, f"{case}:  {';  '.join(forces)}"


def _write_forces(
    canvas: Canvas, x: float, y: float, figure: AxialFigure, display: Display
) -> float:
    for case, words in _force_lines(figure.actions, display):
        canvas.text(x, y, words, CASE_COLOURS[case], "start")
        y += _LINE
    return y


def _draw_moment(canvas: Canvas, x: float, y: float, figure: AxialFigure) -> None:
    if any(action.moment or action.moment_b for action in figure.actions):
        canvas.path(f"M{x:.1f} {y - 14:.1f}a14 14 0 0 1 0 28", INK, 1.2)
        canvas.arrows([((x + 5, y + 13), (x - 1, y + 14.5))], INK, 1.2)
        canvas.text(x + 19, y + 4, "M", anchor="start")


@draws(AxialFigure, N_("The member with its loads and its section"))
def draw_axial(canvas: Canvas, figure: AxialFigure, display: Display) -> float:
    return (_column if figure.upright else _tie)(canvas, figure, display)


def _column(canvas: Canvas, figure: AxialFigure, display: Display) -> float:
    length, depth = figure.length or 1.0, figure.section.h
    scale = min(150 / length, 60 / depth)
    x, top, half = 150, 40, max(1, depth * scale / 2)
    bottom, middle = top + length * scale, top + length * scale / 2
    canvas.timber(x - half, top, x + half, bottom)
    canvas.arrows([((x, 8), (x, top - 1))], INK, 1.6)
    canvas.text(x + 8, 18, "N", anchor="start")
    _draw_moment(canvas, x + half + 8, middle, figure)
    if figure.length_factor == 1:
        canvas.support(x, bottom)
        side = x + half
        canvas.polygon([(side, top), (side + 11, top - 7), (side + 11, top + 7)], INK, "#fff")
        canvas.lines([(side + 14, top - 10), (side + 14, top + 10)])
    else:
        # Several pairs of end conditions share one k, so none is drawn.
        canvas.lines([(x - half - 14, bottom), (x + half + 14, bottom)], width=1.6)
    canvas.dimension((x - half - 22, top), (x - half - 22, bottom))
    canvas.text(x - half - 28, middle, display.amount(length, SPAN), anchor="end")
    canvas.text(
        x - half - 28, middle + 14, f"k = {display.number(figure.length_factor)}", GREY, "end"
    )
    below = _write_forces(canvas, 240, top + 4, figure, display)
    draw_section(canvas, (600, 80), 80, figure.section, display)
    return max(bottom + 20, below, 156)


def _tie(canvas: Canvas, figure: AxialFigure, display: Display) -> float:
    depth = figure.section.h
    length = figure.length or 30 * depth
    scale = min(420 / length, 40 / depth)
    y, half = 42, max(1, depth * scale / 2)
    left, right = 290 - length * scale / 2, 290 + length * scale / 2
    canvas.timber(left, y - half, right, y + half)
    canvas.arrows([((left, y), (left - 36, y)), ((right, y), (right + 36, y))], INK, 1.6)
    canvas.text(left - 26, y - 8, "N")
    canvas.text(right + 26, y - 8, "N")
    _draw_moment(canvas, 290, y - half - 18, figure)
    if figure.length:
        canvas.dimension((left, y + half + 20), (right, y + half + 20))
        canvas.text(290, y + half + 16, display.amount(length, SPAN))
    below = _write_forces(canvas, 80, y + half + 42, figure, display)
    draw_section(canvas, (630, 48), 66, figure.section, display)
    return max(below, 112)
