"""A scene on paper at a true scale. Its labels have been settled for that scale."""

from collections.abc import Iterable, Iterator
from html import escape
from itertools import groupby

import shapely

from designs.rendering.drawings.canvas import Point
from designs.rendering.drawings.labels import TICK, caption_of
from designs.rendering.drawings.room import boxes, text_width
from designs.rendering.drawings.scene import (
    LAYERS,
    Arrow,
    Caption,
    Circle,
    Dimension,
    Line,
    Scene,
)

SCALES = (1, 2, 5, 10, 15, 20, 25, 50, 75, 100, 125, 150, 200, 250, 500, 1000)
_PEN = 0.22  # mm on paper
Box = tuple[float, float, float, float]


def centred(caption: Caption, scale: float) -> Caption:
    """Gives a level caption, anchored at its middle."""
    shift = {"start": 0.5, "middle": 0, "end": -0.5}[caption.anchor] * text_width(
        caption.text, caption.size * scale
    )
    return caption._replace(at=(caption.at[0] + shift, caption.at[1]), anchor="middle")


def captions_of(scene: Scene) -> Iterator[Caption]:
    for shape in scene.shapes:
        if isinstance(shape, Caption | Dimension):
            yield shape if isinstance(shape, Caption) else caption_of(shape)


def extent(scene: Scene, scale: float) -> Box:
    """Gives a scene's left, bottom, right and top on paper, with its letters."""
    labels = [
        boxes([centred(each, scale).at], each.text, each.size * scale, each.angle)[0]
        for each in captions_of(scene)
    ]
    left, low, right, high = shapely.total_bounds([shapely.box(*scene.bounds()), *labels]) / scale
    return float(left), float(low), float(right), float(high)


def _arrow(tail: Point, head: Point) -> list[Point]:
    back = complex(tail[0] - head[0], tail[1] - head[1])
    barbs = [complex(*head) + back / (abs(back) or 1) * complex(1.6, side) for side in (0.5, -0.5)]
    return [tail, head, (barbs[0].real, barbs[0].imag), head, (barbs[1].real, barbs[1].imag)]


def painted(scene: Scene, scale: float, origin: Point) -> str:
    """Writes SVG shapes in mm, with the scene's origin at that place on the paper."""

    def on_paper(point: Point) -> Point:
        return origin[0] + point[0] / scale, origin[1] - point[1] / scale

    def run(points: Iterable[Point]) -> str:
        return "M" + " ".join(f"{x:.2f} {y:.2f}" for x, y in points)

    def stroke(shape: Line | Circle | Arrow | Dimension) -> tuple[str, bool, str]:
        match shape:
            case Line(layer, points, closed):
                return layer, closed, run(map(on_paper, points)) + "Z" * closed
            case Circle(layer, centre, radius):
                (x, y), r = on_paper(centre), max(radius / scale, 0.15)
                return (
                    layer,
                    True,
                    f"M{x - r:.2f} {y:.2f}"
                    + "".join(f"a{r:.2f} {r:.2f} 0 1 0 {2 * r * way:.2f} 0" for way in (1, -1)),
                )
            case Arrow(layer, tail, head):
                return layer, False, run(_arrow(on_paper(tail), on_paper(head)))
        ends = [on_paper(each) for each in shape.line]
        ticks = (run([(x - TICK, y + TICK), (x + TICK, y - TICK)]) for x, y in ends)
        return (
            shape.layer,
            False,
            run([on_paper(shape.start), *ends, on_paper(shape.end)]) + "".join(ticks),
        )

    found = []
    strokes = (stroke(each) for each in scene.shapes if not isinstance(each, Caption))
    for (layer, is_filled), alike in groupby(strokes, lambda each: each[:2]):
        style = LAYERS[layer]
        fill = style.fill if is_filled else "none"
        look = f'stroke="{style.stroke}" stroke-width="{_PEN * style.width:.2f}" fill="{fill}"'
        look += ' stroke-dasharray="1.6 0.9"' * style.dashed
        found.append(f'<path d="{"".join(each[2] for each in alike)}" {look}/>')
    for each in captions_of(scene):
        x, y = on_paper(each.at)
        turned = f' transform="rotate({-each.angle:.1f} {x:.2f} {y:.2f})"' * bool(each.angle)
        found.append(
            f'<text x="{x:.2f}" y="{y + 0.35 * each.size:.2f}" font-size="{each.size}" '
            f'text-anchor="{each.anchor}" fill="{LAYERS[each.layer].stroke}"{turned}>'
            f"{escape(each.text)}</text>"
        )
    return "".join(found)


def paper_svg(
    shapes: str, width: float, height: float, description: str, style: str = "drawing"
) -> str:
    return (
        f'<svg class="{style}" xmlns="http://www.w3.org/2000/svg" '
        f'viewBox="0 0 {width:.1f} {height:.1f}" role="img" aria-label="{escape(description)}" '
        f'font-family="Tijeral Sans, Tijeral Signs, sans-serif" stroke-linejoin="round">'
        f"{shapes}</svg>"
    )


def scene_svg(scene: Scene, scale: float, width: float) -> str:
    """Centres a scene in a drawing that is at least that many mm wide."""
    left, low, right, high = extent(scene, scale)
    width = max(width, right - left)
    shapes = painted(scene, scale, ((width - left - right) / 2, high + 1))
    return paper_svg(shapes, width, high - low + 2, scene.title)
