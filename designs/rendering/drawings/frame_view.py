"""A frame fitted into a part of the page. Arrays become one path, as bars may be thousands."""

from math import cos, sin

import numpy as np

from designs.rendering.drawings.canvas import INK, Canvas, Point
from norms.interface.figures import Floats, Geometry

FAINT = "#a9adb3"
_MOST_SUPPORTS = 60


def strokes(runs: Floats, closed: bool = False) -> str:
    """Gives path data for [run, point, xy]."""
    one = "M%.1f %.1f" + " %.1f %.1f" * (runs.shape[1] - 1) + "Z" * closed
    return str((one * len(runs)) % tuple(runs.ravel().tolist()))


def _spring(x: float, y: float, axis: int) -> list[Point]:
    """A zigzag to the left of a node or under it, or a spiral round it."""
    if axis == 2:
        return [
            (x + (4 + turn / 2) * cos(turn / 2), y + (4 + turn / 2) * sin(turn / 2))
            for turn in range(20)
        ]
    zigzag = [
        (0, 0),
        (3, 0),
        (5, 4),
        (8, -4),
        (11, 4),
        (14, -4),
        (16, 0),
        (19, 0),
        (19, 8),
        (19, -8),
    ]
    return [
        (x + across, y + along) if axis else (x - along, y + across) for along, across in zigzag
    ]


class View:
    """Centred on `middle`, below `top`. `ends` and `normals` are of each bar, on paper."""

    def __init__(
        self, plan: Geometry, middle: float, top: float, width: float, height: float
    ) -> None:
        self.plan = plan
        low, high = plan.points.min(axis=0), plan.points.max(axis=0)
        wide, tall = (high - low).tolist()
        self.scale: float = min(width / (wide or 1), height / (tall or 1))
        self._origin = middle - self.scale * (low[0] + wide / 2), top + self.scale * high[1]
        self.top: float = top
        self.bottom: float = top + self.scale * tall
        self.nodes = self.on_paper(plan.points)
        self.ends = self.nodes[plan.ends]
        self.middles = self.ends.mean(axis=1)
        # Towards the side that a sagging moment stretches.
        self.normals = plan.directions[:, ::-1]

    def on_paper(self, points: Floats) -> Floats:
        return np.asarray(points * (self.scale, -self.scale) + self._origin)

    def along(self, t: Floats) -> Floats:
        """[bar, point, xy]"""
        start, end = self.ends[:, :1], self.ends[:, 1:]
        return np.asarray(start + (end - start) * t[:, None])

    def draw_axes(self, canvas: Canvas, colour: str = FAINT) -> None:
        canvas.path(strokes(self.ends), colour, 0.9)

    def support_boxes(self) -> Floats:
        """[support, corner, xy]: the room that each symbol takes."""
        held = self.nodes[
            [self.plan.node_number[name] for name in self.plan.supported[:_MOST_SUPPORTS]]
        ]
        return np.asarray(held[:, None] + np.array([(-13, 0), (13, 0), (13, 21), (-13, 21)]))

    def draw_supports(self, canvas: Canvas, below: float = 0.0) -> None:
        for name in self.plan.supported[:_MOST_SUPPORTS]:
            x, y = self.nodes[self.plan.node_number[name]].tolist()
            support = self.plan.supports[name]
            for axis in np.flatnonzero(support.springs).tolist():
                canvas.lines(_spring(x, y + below * (axis == 1), axis))
            if support.angle:
                canvas.support(x, y, roller=True, angle=support.angle)
            elif not any(support.holds[:2]) or support.springs[1]:
                continue
            elif support.holds[2]:
                hatch = ([(x + dx, y), (x + dx - 4, y + 5)] for dx in range(-8, 13, 4))
                canvas.lines([(x - 12, y), (x + 12, y)], *hatch, stroke=INK)
            else:
                canvas.support(x, y + below, roller=not support.holds[0])
