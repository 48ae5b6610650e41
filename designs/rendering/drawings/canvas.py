"""A few SVG strokes, in points with y down."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from html import escape
from math import cos, hypot, sin
from typing import Any

import numpy as np

from designs.rendering.drawings.room import LevelRoom, bounds_of, shapes_of, text_width
from norms.interface.loads import CASES, family
from norms.interface.text import Display, Text

WIDTH = 720
PICTURE = 100  # the width of a drawing in a picker
INK, GREY, WOOD, WOOD_EDGE = "#22252a", "#666b73", "#ecd9b4", "#7d5a2b"
_FAMILY_COLOURS = {
    "D": "#4a5059",
    "L": "#1f5fa8",
    "Lr": "#0d7680",
    "S": "#5a53b0",
    "W": "#9c5a00",
    "E": "#a32e6b",
    "T": "#5f6b14",
    "design": "#22252a",
}
CASE_COLOURS = {case: _FAMILY_COLOURS[family(case)] for case in CASES}
Point = tuple[float, float]
_LETTER_WIDTH = 0.58  # of the font size, on average
_RISE = 0.35  # of the font size, from the baseline to the middle of a figure
_NUDGES = np.array(
    [
        (0, 0),
        *(
            (dx * n, dy * n)
            for n in (4, 8, 13, 19)
            for dx, dy in ((0, -1), (0, 1), (1, 0), (-1, 0), (1, -1), (-1, -1), (1, 1), (-1, 1))
        ),
    ],
    float,
)


@dataclass
class Canvas:
    _shapes: list[str] = field(default_factory=list)
    _texts: list[str] = field(default_factory=list)
    _taken: list[tuple[float, float, float]] = field(default_factory=list)
    _room: LevelRoom | None = None

    def path(
        self, data: str, stroke: str = INK, width: float = 1, fill: str = "none", extra: str = ""
    ) -> None:
        self._shapes.append(
            f'<path d="{data}" stroke="{stroke}" stroke-width="{width}" fill="{fill}"{extra}/>'
        )

    def lines(self, *runs: Iterable[Point], stroke: str = INK, width: float = 1) -> None:
        self.path("".join(map(run, runs)), stroke, width)

    def dashed(self, start: Point, end: Point) -> None:
        self.path(run((start, end)), "#b4b7bc", 0.6, extra=' stroke-dasharray="3 3"')

    def polygon(self, points: Iterable[Point], stroke: str, fill: str, width: float = 1) -> None:
        self.path(run(points) + "Z", stroke, width, fill)

    def timber(self, left: float, top: float, right: float, bottom: float) -> None:
        self.polygon([(left, top), (right, top), (right, bottom), (left, bottom)], WOOD_EDGE, WOOD)

    def circle(self, x: float, y: float, radius: float, stroke: str, fill: str) -> None:
        self._shapes.append(
            f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" stroke="{stroke}" fill="{fill}"/>'
        )

    def arrows(
        self, shafts: Iterable[tuple[Point, Point]], colour: str, width: float = 0.8
    ) -> None:
        """Each from its tail to its head."""
        data, head = "", 3.5 + 2 * width
        for (x1, y1), (x2, y2) in shafts:
            length = hypot(x2 - x1, y2 - y1) or 1
            dx, dy = head * (x2 - x1) / length, head * (y2 - y1) / length
            tip, x, y = f"L{x2:.1f} {y2:.1f}", x2 - dx, y2 - dy
            data += f"M{x1:.1f} {y1:.1f}{tip}M{x + dy / 3:.1f} {y - dx / 3:.1f}{tip}"
            data += f"L{x - dy / 3:.1f} {y + dx / 3:.1f}"
        self.path(data, colour, width)

    def text(
        self,
        x: float,
        y: float,
        words: str,
        colour: str = INK,
        anchor: str = "middle",
        size: float = 11,
    ) -> None:
        self._taken.append((*_extent(x, words, anchor, size), y))
        if self._room:
            width = text_width(words, size)
            middle = x + {"start": 0.5, "middle": 0, "end": -0.5}[anchor] * width
            self._room.labels.append(bounds_of(middle, y - _RISE * size, width, size))
        self._texts.append(
            f'<text x="{x:.1f}" y="{y:.1f}" fill="{colour}" text-anchor="{anchor}" '
            f'font-size="{size}">{escape(words)}</text>'
        )

    def label(
        self, x: float, heights: Sequence[float], words: str, colour: str = INK, size: float = 11
    ) -> None:
        """Centred text at the first height that is free. With none free, it is left out."""
        if self._room:
            shifts = (_NUDGES[:, None] + [(0, y) for y in heights]).reshape(-1, 2)
            wanted = bounds_of(x, -_RISE * size, text_width(words, size), size)
            if (free := self._room.first_free(wanted, shifts)) is not None:
                self.text(x + shifts[free, 0], shifts[free, 1], words, colour, size=size)
            return
        left, right = _extent(x, words, "middle", size)
        for y in heights:
            if not any(left < b and a < right and abs(y - at) < size for a, b, at in self._taken):
                self.text(x, y, words, colour, size=size)
                return

    def avoid(self, *drawn: Any) -> None:
        """From now on labels keep clear of these arrays of [shape, point, xy], and of each other.

        A shape of two points is a line, and any other is solid.
        """
        shapes = (shape for each in drawn if len(each) for shape in shapes_of(each))
        self._room = LevelRoom(shapes, self._room.labels if self._room else ())

    def dimension(self, start: Point, end: Point) -> None:
        ticks = ([(x - 3, y + 3), (x + 3, y - 3)] for x, y in (start, end))
        self.lines([start, end], *ticks, stroke=GREY, width=0.7)

    def support(self, x: float, y: float, roller: bool = False, angle: float = 0.0) -> None:
        """A pin under the point, on ground that rises at `angle`."""

        def at(along: float, down: float) -> Point:
            return x + along * cos(angle) + down * sin(angle), y - along * sin(angle) + down * cos(
                angle
            )

        self.polygon([at(0, 0), at(-7, 11), at(7, 11)], INK, "#fff")
        ground = 14 if roller else 11
        self.lines([at(-10, ground), at(10, ground)])

    def clamp(self, x: float, top: float, bottom: float, side: int) -> None:
        """A wall that fixes an end, hatched on its right for `side` 1 and on its left for −1."""
        hatch = ([(x, y), (x + 6 * side, y + 5)] for y in range(round(top), round(bottom), 5))
        self.lines([(x, top), (x, bottom)], *hatch)

    def svg(self, height: float, description: str, width: int = WIDTH) -> str:
        return (
            f'<svg class="drawing" xmlns="http://www.w3.org/2000/svg" '
            f'viewBox="0 0 {width} {height:.0f}" '
            f'role="img" aria-label="{escape(description)}" font-family="Tijeral Sans, sans-serif" '
            f'stroke-linejoin="round">{"".join(self._shapes)}{"".join(self._texts)}</svg>'
        )


Draw = Callable[[Canvas, Any, Display], float]
DRAWINGS: dict[type, tuple[Draw, Text]] = {}


def draws(figure: type, title: Text) -> Callable[[Draw], Draw]:
    """Registers the drawing of a type of figure. The function returns the height that it used."""

    def register(draw: Draw) -> Draw:
        DRAWINGS[figure] = draw, title
        return draw

    return register


def run(points: Iterable[Point]) -> str:
    return "M" + "L".join([f"{x:.1f} {y:.1f}" for x, y in points])


def _extent(x: float, words: str, anchor: str, size: float) -> tuple[float, float]:
    width = len(words) * size * _LETTER_WIDTH
    left = x - {"start": 0, "middle": width / 2, "end": width}[anchor]
    return left, left + width
