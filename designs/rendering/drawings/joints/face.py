"""A joint seen along its fasteners: pieces, grain, forces and every distance."""

from collections.abc import Sequence
from functools import cached_property
from itertools import groupby, pairwise
from math import cos, hypot, pi, sin

from designs.rendering.drawings.canvas import Point
from designs.rendering.drawings.joints.outlines import Outline
from designs.rendering.drawings.scene import Arrow, Caption, Circle, Dimension, Line, Scene
from norms.interface.figures import NOISE, RIGHT_ANGLE, Distance, JointFigure
from norms.interface.text import FORCE, N_, SIZE, Display

_MOST_LABELLED, _MOST_CHAINED = 16, 3


def outward(layer: str, start: Point, end: Point, beyond: Point, text: str) -> Dimension:
    """Gives a dimension whose line passes through the point `beyond`."""
    dx, dy = Dimension(layer, start, end, 0, text).normal
    offset = (beyond[0] - start[0]) * dx + (beyond[1] - start[1]) * dy
    return Dimension(layer, start, end, offset, text)


def figure_in(value: float, display: Display) -> str:
    """Gives a length with no unit, as the drawing says it once."""
    return display.number(value / SIZE.unit(display.units).factor, 3)


class FaceView:
    def __init__(self, figure: JointFigure, pieces: Sequence[Outline], display: Display) -> None:
        self.figure, self.display, self.grid = figure, display, figure.arrangement.grid
        self.scene = Scene(display.text(N_("Plan")))
        # A piece that is hidden exactly behind its twin says nothing new.
        self.pieces = [
            piece
            for piece in pieces
            if piece.index < 2 or piece.corners() != pieces[piece.index - 2].corners()
        ]
        self.gap = 0.035 * max(piece.u[1] - piece.u[0] for piece in pieces)

    def build(self) -> Scene:
        for piece in reversed(self.pieces):
            self._piece(piece)
        for piece in self.pieces[1:]:
            self.scene.add(Line("hidden", [*piece.corners(), piece.corners()[0]]))
        self._fasteners()
        self._forces()
        self._spacings()
        for piece in self.pieces:
            self._margins(piece)
        return self.scene

    def _piece(self, piece: Outline) -> None:
        (tail, end), (low, high) = piece.u, piece.v
        self.scene.polygon(piece.layer, piece.corners())
        if piece.on_end:
            corners = piece.corners()
            self.scene.add(Line("grain", corners[::2]), Line("grain", corners[1::2]))
        elif piece.look == "timber":
            for share, start, stop in (
                (0.1, 0.04, 0.5),
                (0.36, 0.3, 0.9),
                (0.66, 0.1, 0.6),
                (0.9, 0.4, 0.96),
            ):
                v = low + share * (high - low)
                ends = (piece.at(tail + each * (end - tail), v) for each in (start, stop))
                self.scene.add(Line("grain", tuple(ends)))
        name = piece.at(tail + 0.8 * self.gap, low + 0.22 * (high - low))
        self.scene.add(Caption("text", name, str(piece.index + 1)))

    def _fasteners(self) -> None:
        fastener = self.figure.fastener
        around = fastener.diameter if fastener.shape == "ring" else fastener.washer
        on_timber = self.figure.pieces[0].is_timber
        for point in self.grid.points:
            if fastener.square_washer and on_timber:
                (x, y), half = point, fastener.washer / 2
                self.scene.rectangle("outline", x - half, y - half, x + half, y + half)
            if around and on_timber and (fastener.shape == "ring" or not fastener.square_washer):
                self.scene.add(Circle("outline", point, around / 2))
            self.scene.add(Circle("fasteners", point, (fastener.bolt or fastener.diameter) / 2))

    def _forces(self) -> None:
        figure, grid = self.figure, self.grid
        sizes = [hypot(*force) for force in figure.on_each]
        if not any(sizes):
            return
        spacings = [s for s, n in ((grid.pitch, grid.per_row), (grid.gauge, grid.rows)) if n > 1]
        reach = min(0.62 * min(spacings, default=grid.pitch), 3 * self.gap) / max(sizes)
        if not figure.forces.moment and not figure.forces.axial:
            reach = min(0.6 * grid.pitch, 2 * self.gap) / max(sizes)
        noise = 1e-6 * max(sizes)
        for (x, y), (along, across), size in zip(grid.points, figure.on_each, sizes, strict=True):
            if size > noise:
                self.scene.add(
                    Arrow("fastener_forces", (x, y), (x + reach * along, y + reach * across))
                )
        if figure.forces.moment:
            self._values(sizes, reach)
        for piece in self.pieces[:2]:
            self._load(piece)

    def _values(self, sizes: Sequence[float], reach: float) -> None:
        figure, unit = self.figure, FORCE.unit(self.display.units)
        radius = 0.5 * max(figure.fastener.washer, figure.fastener.diameter) + 0.15 * self.gap
        self.scene.add(Circle("forces", self.grid.points[figure.worst], radius))
        for index, (x, y) in enumerate(self.grid.points):
            if len(sizes) <= _MOST_LABELLED or index == figure.worst:
                away = -1 if figure.on_each[index][1] > 0 else 1
                text = self.display.number(sizes[index] / unit.factor, 3)
                self.scene.add(
                    Caption("fastener_forces", (x, y + away * (radius + 0.5 * self.gap)), text)
                )

    def _load(self, piece: Outline) -> None:
        """What the piece is pulled with, which balances its fasteners."""
        on, half = self.figure.forces, 1.4 * self.gap
        x, y = piece.at(piece.u[0] + 2.6 * self.gap, sum(piece.v) / 2)
        if piece.on_end:
            return
        if size := hypot(on.shear, on.axial):
            dx, dy = (-piece.sense * half * each / size for each in (on.shear, on.axial))
            self.scene.add(Arrow("forces", (x - dx, y - dy), (x + dx, y + dy)))
        if on.moment:
            turn = -piece.sense * (1 if on.moment > 0 else -1)
            angles = (pi / 2 + turn * (step - 6) * pi / 9 for step in range(13))
            arc = [(x + 1.2 * half * cos(a), y + 1.2 * half * sin(a)) for a in angles]
            self.scene.add(Line("forces", arc), Arrow("forces", arc[-2], arc[-1]))

    def _dimension(
        self, distance: Distance, start: Point, end: Point, beyond: Point, times: int = 1
    ) -> None:
        text = figure_in(distance.value, self.display)
        if not distance.is_met:
            sign, limit = ("<", distance.least) if distance.is_short else (">", distance.most)
            text = f"{text} {sign} {figure_in(limit, self.display)}"
        if times > 1:
            text = f"{times} × {text}" if distance.is_met else f"{times} × ({text})"
        self.scene.add(
            outward("dimensions" if distance.is_met else "faults", start, end, beyond, text)
        )

    def _chain(self, distance: Distance, points: Sequence[Point], beyond: Point) -> None:
        if len(points) - 1 > _MOST_CHAINED or (len(points) > 1 and not distance.is_met):
            self._dimension(distance, points[0], points[-1], beyond, len(points) - 1)
            return
        for start, end in pairwise(points):
            self._dimension(distance, start, end, beyond)

    def _past_the_tail(self, piece: Outline) -> Point:
        return piece.at(piece.u[0] - self.gap, 0)

    @property
    def _above(self) -> Point:
        """Clear of the pieces that lie along the rows."""
        level = [y for p in self.pieces if p.angle < NOISE for _, y in p.corners()]
        return 0, max([*level, self.grid.points[0][1] + self.gap]) + self.gap

    def _spacings(self) -> None:
        grid, arrangement = self.grid, self.figure.arrangement
        left, top = grid.points[0]
        along = next((p for p in self.pieces if p.angle < NOISE and p.margins), None)
        square = next((p for p in self.pieces if p.angle > RIGHT_ANGLE - NOISE), None)
        beyond = self._past_the_tail(square) if square and not along else self._above
        y = top if beyond[1] > 0 else -top
        self._chain(
            arrangement.pitch, [(left + n * grid.pitch, y) for n in range(grid.per_row)], beyond
        )
        beyond = self._past_the_tail(along) if along else self._beside(left)
        x = left if beyond[0] < 0 else -left
        self._chain(
            arrangement.gauge, [(x, top - n * grid.gauge) for n in range(grid.rows)], beyond
        )

    def _beside(self, left: float) -> Point:
        level = [x for p in self.pieces if p.angle > RIGHT_ANGLE - NOISE for x, _ in p.corners()]
        return min([*level, left - self.gap]) - self.gap, 0

    @cached_property
    def _row_ends(self) -> list[Point]:
        """The fasteners that can be the nearest to an edge or an end."""
        rows = (list(row) for _, row in groupby(self.grid.points, key=lambda point: point[1]))
        return [end for row in rows for end in (row[0], row[-1])]

    def _margins(self, piece: Outline) -> None:
        if not piece.margins:
            return
        placed = [piece.local(point) for point in self._row_ends]
        # Twins that differ keep their dimensions apart.
        tier = 2.2 * self.gap * (piece.index // 2)
        beyond = piece.at(piece.u[0] - self.gap - tier, 0)
        for sense, edge, rim in zip((1, -1), piece.margins.edges, piece.v[::-1], strict=True):
            u, v = max(placed, key=lambda at: (round(sense * at[1], 6), -at[0]))
            self.scene.add(Line("axes", [piece.at(u, v), piece.at(piece.u[0], v)]))
            self._dimension(edge, piece.at(piece.u[0], v), piece.at(piece.u[0], rim), beyond)
        if not piece.margins.end:
            return
        side = -piece.sense
        u, v = max(placed, key=lambda at: (round(at[0], 6), side * at[1]))
        rim = piece.v[side > 0] + side * (self.gap + tier)
        beyond = (0, self._above[1] + tier) if piece.angle < NOISE else piece.at(u, rim)
        self._dimension(piece.margins.end, piece.at(u, v), piece.at(piece.u[1], v), beyond)
