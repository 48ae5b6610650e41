"""A built-up member's pieces and fasteners, in rows of views."""

from collections.abc import Sequence

from designs.rendering.drawings.canvas import GREY, WIDTH, Canvas, draws
from designs.rendering.drawings.scene import Circle, Dimension, Line, Scene, paint, scenes
from norms.interface.figures import Assembly, View
from norms.interface.text import N_, SIZE, Display, joined

# On paper: the room around a view for its dimensions, the step between them, and its height.
_BESIDE, _ABOVE, _BELOW, _TIER, _TALLEST = 66, 30, 18, 13, 170
_HEAD = 1.1


def _extent(view: View) -> tuple[float, float]:
    xs, ys = zip(*(point for outline in view.outlines for point in outline.points), strict=True)
    return max(xs) - min(xs), max(ys) - min(ys)


def _scale(row: Sequence[View]) -> float:
    widths, heights = zip(*map(_extent, row), strict=True)
    tallest = _TALLEST if len(row) > 1 else 0.55 * _TALLEST
    return float(min((WIDTH - 2 * _BESIDE * len(row)) / sum(widths), tallest / max(heights)))


def _scene(view: View, scale: float, display: Display) -> Scene:
    scene, unit = Scene(display.text(view.title)), SIZE.unit(display.units)
    for outline in view.outlines:
        scene.polygon("timber_behind" if outline.dark else "timber", outline.points)
    scene.add(*(Line("outline", shank) for shank in view.shanks))
    scene.add(*(Circle("fasteners", head, _HEAD / scale) for head in view.heads))
    for start, end, tier in view.sizes:
        length = abs(end[0] - start[0]) + abs(end[1] - start[1])
        upright = start[0] == end[0]
        offset = (8 + (tier - 1) * _TIER * (2.4 if upright else 1.3)) / scale
        text = display.number(round(length, 1) / unit.factor)
        scene.add(Dimension("dimensions", start, end, offset, text))
    return scene


@scenes(Assembly)
def assembly_scenes(figure: Assembly, display: Display) -> list[Scene]:
    return [_scene(view, _scale(row), display) for row in figure.rows() for view in row]


@draws(Assembly, N_("The pieces and their fasteners"))
def draw_assembly(canvas: Canvas, figure: Assembly, display: Display) -> float:
    unit, top = SIZE.unit(display.units).printed, 0.0
    canvas.text(WIDTH - 2, 11, display.text(N_("Dimensions in {unit}")(unit=unit)), GREY, "end", 10)
    for row in figure.rows():
        scale, left, bottom = _scale(row), 0.0, top
        widths = [scale * _extent(view)[0] for view in row]
        spare = (WIDTH - sum(widths)) / len(row)
        for view, width in zip(row, widths, strict=True):
            scene = _scene(view, scale, display)
            canvas.text(left + 2, top + 11, scene.title, GREY, "start", 10)
            middle = left + (width + spare) / 2
            bottom = max(bottom, paint(canvas, scene, middle, top + _ABOVE, scale))
            left += width + spare
        top = bottom + _BELOW
    if figure.fasteners:
        each = (joined(" × ", item.count, item.name) for item in figure.fasteners)
        canvas.text(2, top + 8, display.text(joined(";  ", *each)), anchor="start", size=10)
    return top + 14
