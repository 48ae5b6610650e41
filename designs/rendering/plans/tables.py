"""Tables and notes as views of a sheet, drawn in mm on paper."""

from collections.abc import Iterator, Sequence

from designs.rendering.drawings.room import text_width
from designs.rendering.drawings.scene import Caption, Line, Scene
from designs.rendering.plans.sheets import HEADING, View

SIZE, _LEADING, _PADDING = 2.1, 1.3, 1.0


def wrapped(text: str, width: float, size: float = SIZE) -> list[str]:
    """Breaks a text into lines at its spaces, and within a word that is too long."""
    lines: list[str] = []
    for paragraph in text.split("\n"):
        line = ""
        for word in paragraph.split(" "):
            if line and text_width(f"{line} {word}", size) > width:
                lines, line = [*lines, line], ""
            for letter in f" {word}" if line else word:
                if text_width(line + letter, size) > width:
                    lines, line = [*lines, line], ""
                line += letter
        lines.append(line)
    return lines


def write_lines(
    scene: Scene,
    left: float,
    top: float,
    lines: Sequence[str],
    size: float = SIZE,
    layer: str = "text",
) -> float:
    """Writes lines downward from `top`, and gives where they end."""
    for number, line in enumerate(lines):
        at = left, top - (number + 0.5) * size * _LEADING
        scene.add(*([Caption(layer, at, line, "start", size=size, is_fixed=True)] if line else ()))
    return top - len(lines) * size * _LEADING


def table_views(
    title: str,
    head: Sequence[str],
    rows: Sequence[Sequence[str]],
    widths: Sequence[float],
    tallest: float,
) -> Iterator[View]:
    """Draws a table, in as many views as its height needs."""
    width, lefts = sum(widths), [sum(widths[:index]) for index in range(len(widths))]
    most = int((tallest - HEADING - 12) / (SIZE * _LEADING))
    waiting: list[list[list[str]]] = []
    for row in rows:
        cells = [wrapped(text, room - 2 * _PADDING) for text, room in zip(row, widths, strict=True)]
        waiting += [
            [each[first : first + most] for each in cells]
            for first in range(0, max(map(len, cells)), most)
        ]

    def add(scene: Scene, top: float, cells: Sequence[Sequence[str]], layer: str) -> float:
        ends = (
            write_lines(
                scene,
                left + _PADDING,
                top - 0.6,
                lines,
                layer="faults" if lines[:1] and lines[0].startswith("✗") else layer,
            )
            for left, lines in zip(lefts, cells, strict=True)
        )
        bottom = min(ends) - 0.6
        scene.add(Line("tables", [(0, bottom), (width, bottom)]))
        return bottom

    while waiting:
        scene = Scene(title, [Line("tables", [(0, 0), (width, 0)])])
        top = add(scene, 0, [[each] for each in head], "marks") if head else 0.0
        first = top
        while waiting and (
            top == first
            or top - max(map(len, waiting[0])) * SIZE * _LEADING - 1.2 > HEADING - tallest
        ):
            top = add(scene, top, waiting.pop(0), "text")
        yield View(scene, None, (0, top, width, 0))
