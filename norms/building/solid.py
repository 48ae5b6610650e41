"""A straight piece of rectangular section, placed in space."""

from collections.abc import Sequence
from math import dist
from typing import NamedTuple

import numpy as np

from norms.building.job import Group
from norms.building.lines import Line, point_on
from norms.building.pieces import Piece, Size

Vector = tuple[float, ...]  # x, y and up, in mm


class Solid(NamedTuple):
    """Its axis runs from `start` to `end`, and the width of its `size` lies along `side`.

    `storey` is empty for a footing.
    """

    mark: str
    role: str
    origin: str
    storey: str
    start: Vector
    end: Vector
    size: Size
    side: Vector
    ratio: float | None

    @classmethod
    def of(cls, piece: Piece, start: Vector, end: Vector, size: Size, side: Vector) -> "Solid":
        return cls(
            piece.mark,
            piece.role,
            piece.origin,
            piece.storey.name,
            start,
            end,
            size,
            side,
            piece.ratio,
        )

    @classmethod
    def in_group(
        cls, group: Group, start: Vector, end: Vector, size: Size, side: Vector
    ) -> "Solid":
        return cls(
            group.mark,
            group.role,
            group.origin,
            group.storey.name if group.storey else "",
            start,
            end,
            size,
            side,
            group.trial.ratio,
        )

    @property
    def length(self) -> float:
        return dist(self.start, self.end)

    @property
    def volume(self) -> float:
        return self.length * self.size.area

    @property
    def up(self) -> Vector:
        """The direction of its depth."""
        return tuple(np.cross(np.subtract(self.end, self.start) / self.length, self.side).tolist())

    @property
    def corners(self) -> list[Vector]:
        """Four round its start, and then the same four round its end."""
        wide, deep = (
            np.multiply(self.side, self.size.width / 2),
            np.multiply(self.up, self.size.h / 2),
        )
        ring = (-wide - deep, wide - deep, wide + deep, -wide + deep)
        return [tuple((each + end).tolist()) for end in (self.start, self.end) for each in ring]


def raised(point: Sequence[float], height: float) -> Vector:
    return point[0], point[1], height


def lying(line: Line, height: float, size: Size) -> tuple[Vector, Vector, Size, Vector]:
    """Gives the ends, the size and the side of a level piece on a line."""
    return (
        raised(line.ends[0], height),
        raised(line.ends[1], height),
        size,
        raised(point_on(line.axis, 0.0, 1.0), 0.0),
    )
