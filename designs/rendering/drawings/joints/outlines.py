"""Each piece of a joint as a rectangle on its own grain."""

from dataclasses import dataclass
from math import cos, inf, sin

from designs.rendering.drawings.canvas import Point
from norms.interface.figures import JointFigure, Margins


@dataclass(frozen=True)
class Outline:
    """u runs along the grain to the piece's end, and v to the edge that a positive shear loads.

    Every other piece is turned half round, as it is pulled the other way. `group` is the half
    extent of the fasteners.
    """

    index: int
    look: str
    angle: float
    group: Point
    u: tuple[float, float]
    v: tuple[float, float]
    on_end: bool
    margins: Margins | None

    @property
    def sense(self) -> int:
        return -1 if self.index % 2 else 1

    @property
    def layer(self) -> str:
        return "timber_behind" if self.look == "timber" and self.index % 2 else self.look

    def at(self, u: float, v: float) -> Point:
        c, s = self.sense * cos(self.angle), self.sense * sin(self.angle)
        return u * c + v * s, u * s - v * c

    def local(self, point: Point) -> Point:
        """The mapping is its own inverse."""
        return self.at(*point)

    def corners(self) -> list[Point]:
        (tail, end), (low, high) = self.u, self.v
        return [self.at(tail, low), self.at(end, low), self.at(end, high), self.at(tail, high)]

    def span_at(self, y: float) -> tuple[float, float]:
        """From where to where a line along the rows crosses it."""
        left, right = -inf, inf
        for limits, start, slope in zip(
            (self.u, self.v), self.local((0, y)), self.local((1, 0)), strict=True
        ):
            if abs(slope) > 1e-6:
                first, last = sorted((limit - start) / slope for limit in limits)
                left, right = max(left, first), min(right, last)
        return left, right


def outlines(figure: JointFigure) -> list[Outline]:
    grid, found = figure.arrangement.grid, []
    widest = max(margins.width for margins in figure.arrangement.margins.values())
    for index, piece in enumerate(figure.pieces):
        margins = figure.arrangement.margins.get(index)
        along, across = (length / 2 for length in grid.extent(piece.angle))
        if margins:
            first, second = (edge.value for edge in margins.edges)
            end = margins.end.value if margins.end else None
        else:
            # No norm here sizes a plate, so unless it is given it is only drawn plausibly.
            rim = max(2 * figure.fastener.diameter, 15)
            first = piece.edge or (piece.width / 2 - across if piece.width else rim)
            second = piece.width - 2 * across - first if piece.width else rim
            end = None if piece.continuous else piece.end or rim
        on_end = index == {"toe": 0, "end": 1}.get(figure.fastener.driven)
        tail = along + _ends_beside(figure, index) + max(0.4 * widest, 0.35 * along, 40)
        u = (-along - end, along + end) if on_end and end else (-tail, along + end if end else tail)
        v = -across - second, across + first
        found.append(
            Outline(index, piece.look, piece.angle, (along, across), u, v, on_end, margins)
        )
    return found


def _ends_beside(figure: JointFigure, index: int) -> float:
    """How far the pieces that face this one reach past the fasteners."""
    return max(
        (
            margins.end.value if margins.end else margins.width / 2
            for other, margins in figure.arrangement.margins.items()
            if (other - index) % 2
        ),
        default=3 * figure.fastener.diameter + 15,
    )
