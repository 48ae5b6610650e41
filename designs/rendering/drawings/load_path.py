"""What carries what, from the roof down, with each element's ratio."""

from collections.abc import Iterator
from statistics import fmean

from designs.rendering.drawings.canvas import GREY, INK, WIDTH, Canvas, Point
from norms.interface.projects import Checked, LoadPathFigure
from norms.interface.text import N_, Display

_IN_A_ROW, _PITCH, _HALF_WIDTH, _HEIGHT = 7, 72, 47, 42
_ROWS_ON_A_PAGE = 11
_COLOURS = {"✓": ("#1d6b3c", "#eaf5ed"), "△": ("#8a4b00", "#fdf3df"), "✗": ("#b3261e", "#fcebe9")}


def _places(figure: LoadPathFigure) -> dict[str, tuple[float, int]]:
    """Each box's centre across the page, and its row. It lies under those that load it."""
    places: dict[str, tuple[float, int]] = {}

    def wanted(element: Checked) -> float:
        above = [places[name][0] for name in figure.sources[element.name] if name in places]
        return fmean(above) if above else WIDTH / 2

    row = 0
    for level in figure.rows:
        ordered = sorted(level, key=wanted)
        for first in range(0, len(ordered), _IN_A_ROW):
            boxes = ordered[first : first + _IN_A_ROW]
            for index, element in enumerate(boxes):
                places[element.name] = WIDTH * (index + 0.5) / len(boxes), row
            row += 1
    return places


def load_path_svgs(figure: LoadPathFigure, display: Display) -> Iterator[str]:
    """Draws the load path in bands that fit a page."""
    places = _places(figure)
    rows = 1 + max(row for _, row in places.values())
    for first in range(0, rows, _ROWS_ON_A_PAGE):
        canvas, shown = Canvas(), range(first, min(rows, first + _ROWS_ON_A_PAGE))
        tops = {name: (x, 15 + (row - first) * _PITCH) for name, (x, row) in places.items()}
        for name, (_, row) in places.items():
            above = [source for source in figure.sources[name] if source in places]
            above.sort(key=lambda source: places[source][0])
            for index, source in enumerate(above):
                if places[source][1] < shown.stop and row >= shown.start:
                    shift = _HALF_WIDTH * ((index + 0.5) / len(above) - 0.5)
                    _arrow(canvas, tops[source], (tops[name][0] + shift, tops[name][1]))
        for element in (e for level in figure.rows for e in level if places[e.name][1] in shown):
            _box(canvas, tops[element.name], element, display)
        yield canvas.svg(len(shown) * _PITCH, display.text(N_("Load path")))


def _arrow(canvas: Canvas, source: Point, taker: Point) -> None:
    (x1, y1), (x2, y2) = (source[0], source[1] + _HEIGHT), (taker[0], taker[1] - 7)
    # An arrow that passes other rows bows aside, so that it does not seem to end in them.
    bow = (_HALF_WIDTH + 30) * (y2 - y1 > _PITCH and abs(x2 - x1) < 2 * _HALF_WIDTH)
    middle = (y1 + y2) / 2
    curve = f"M{x1:.1f} {y1}C{x1 + bow:.1f} {middle} {x2 + bow:.1f} {middle} {x2:.1f} {y2}"
    canvas.path(curve, GREY, 0.9)
    canvas.arrows([((x2, y2), taker)], GREY, 0.9)


def _box(canvas: Canvas, top: Point, element: Checked, display: Display) -> None:
    sign = "✗" if not element.source.passed else "△" if element.is_open else "✓"
    (x, y), (edge, fill) = top, _COLOURS[sign]
    left, right, bottom = x - _HALF_WIDTH, x + _HALF_WIDTH, y + _HEIGHT
    canvas.polygon([(left, y), (right, y), (right, bottom), (left, bottom)], edge, fill)
    ratio = "" if element.ratio is None else f" {display.ratio(element.ratio)}"
    canvas.text(x, y + 13, _cut(element.name, 13), INK)
    canvas.text(x, y + 24, _cut(display.text(element.description), 20), GREY, size=8)
    canvas.text(x, y + 37, sign + ratio, edge)


def _cut(text: str, longest: int) -> str:
    return text if len(text) <= longest else text[: longest - 1] + "…"
