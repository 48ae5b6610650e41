"""A group of fasteners, and the elastic share of the forces that each takes.

x runs along the rows, from the group's centre. A piece's grain lies at its angle from x.
"""

from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property
from math import atan2, cos, pi, sin, sqrt

import numpy as np

from norms.elements.joints.loads import Forces
from norms.elements.joints.states import JointState
from norms.mechanics.solvers.stiffness import Floats
from norms.sheet.formula import formula
from norms.sheet.items import Lookup
from norms.sheet.recording import OutsideNorm, look_up
from norms.sheet.text import N_
from norms.sheet.units import AREA, RATIO, SIZE, Area, Force, Moment, Ratio, Size

Point = tuple[float, float]
RIGHT_ANGLE = pi / 2
NOISE = 1e-6
_ON_ONE = N_("Force on the fastener")
_ALONE = N_("One fastener cannot carry a moment.")


@formula("F", _ON_ONE)
def equal_share(V: Force, n: Ratio) -> Force:
    return abs(V) / n


@formula("F_x", N_("Its force along the rows"))
def force_along(V: Force, n: Ratio, M: Moment, y: Size, J: Area) -> Force:
    return V / n - M * y / J


@formula("F_y", N_("Its force across the rows"))
def force_across(N: Force, n: Ratio, M: Moment, x: Size, J: Area) -> Force:
    return N / n + M * x / J


@formula("F", _ON_ONE)
def resultant(F_x: Force, F_y: Force) -> Force:
    return sqrt(F_x**2 + F_y**2)


@formula("F", _ON_ONE)
def share_of_resultant(V: Force, N: Force, n: Ratio) -> Force:
    return sqrt(V**2 + N**2) / n


def on_grain(force: Point, angle: float) -> Point:
    """Gives its parts towards a piece's end, and towards the edge that a positive shear loads."""
    x, y = force
    return x * cos(angle) + y * sin(angle), x * sin(angle) - y * cos(angle)


def angle_to_grain(force: Point, angle: float) -> float:
    """Gives a force's angle to the grain, from 0 to 90°. With no force, the piece's own angle."""
    if not force[1]:
        return angle
    along, across = on_grain(force, angle)
    return atan2(abs(across), abs(along))


def angles_to_grain(x: Floats, y: Floats, angle: float) -> Floats:
    """Gives the same for many forces."""
    along, across = x * cos(angle) + y * sin(angle), x * sin(angle) - y * cos(angle)
    return np.where(y == 0, angle, np.arctan2(np.abs(across), np.abs(along)))


def fastener_count(rows: int, per_row: int, hollow: bool) -> int:
    return rows * per_row - hollow * max(rows - 2, 0) * max(per_row - 2, 0)


@dataclass(frozen=True)
class Grid:
    """A `hollow` grid keeps only its outline. A `staggered` one shifts every other row."""

    rows: int
    per_row: int
    pitch: float
    gauge: float
    hollow: bool = False
    staggered: bool = False

    @property
    def count(self) -> int:
        return fastener_count(self.rows, self.per_row, self.hollow)

    @property
    def _shift(self) -> float:
        return self.pitch / 2 if self.staggered and self.rows > 1 else 0.0

    @cached_property
    def points(self) -> list[Point]:
        """Row by row, from the top left."""
        rows, places = self.rows - 1, self.per_row - 1
        return [
            (
                (place - places / 2) * self.pitch + (row % 2 - 0.5) * self._shift,
                (rows / 2 - row) * self.gauge,
            )
            for row in range(self.rows)
            for place in range(self.per_row)
            if not self.hollow or row in (0, rows) or place in (0, places)
        ]

    @cached_property
    def arms(self) -> Floats:
        """[fastener, axis], from the centroid, which staggering may move off the middle."""
        points = np.array(self.points)
        return points - points.mean(axis=0) if self._shift else points

    @cached_property
    def polar(self) -> float:
        return float((self.arms**2).sum())

    @cached_property
    def _per_moment(self) -> Floats:
        """[axis, fastener]: the forces of a unit moment."""
        if not self.polar:
            raise OutsideNorm(_ALONE)
        return np.array([-self.arms[:, 1], self.arms[:, 0]]) / self.polar

    def extent(self, angle: float) -> Point:
        """Between its outermost fasteners, along a grain and across it."""
        length, height = (self.per_row - 1) * self.pitch + self._shift, (self.rows - 1) * self.gauge
        return length * cos(angle) + height * sin(angle), length * sin(angle) + height * cos(angle)

    def forces(self, on: Forces) -> list[Point]:
        """What each fastener puts on the first piece."""
        if not on.moment:
            return [(on.shear / self.count, on.axial / self.count)] * self.count
        x, y = self.forces_in(np.array([on]))
        return list(zip(x[0].tolist(), y[0].tolist(), strict=True))

    def forces_in(self, states: Floats) -> tuple[Floats, Floats]:
        """The same as [state, fastener], for rows of `Forces`. With no moment, one is all."""
        x, y, moment = states[:, :1] / self.count, states[:, 1:2] / self.count, states[:, 2:3]
        if not moment.any():
            return x, y
        return x + moment * self._per_moment[0], y + moment * self._per_moment[1]

    def largest_forces(self, states: Floats) -> Floats:
        """For each row of `Forces`, a force that no fastener's exceeds: that of a corner."""
        x, y = np.abs(states[:, :2].T) / self.count
        if (moment := np.abs(states[:, 2])).any():
            along, across = np.abs(self._per_moment).max(axis=1)
            x, y = x + moment * along, y + moment * across
        largest: Floats = np.hypot(x, y)
        return largest

    def shears_across(self, on: Forces, angle: float) -> tuple[float, float]:
        """The least and the most shear in a piece, within the group and beside it.

        They are signed towards its first edge.
        """
        whole = on_grain((on.shear, on.axial), angle)[1]
        if not on.moment:
            return whole, whole
        if angle not in self._unit_shears:
            self._unit_shears[angle] = self._shears_of_unit_loads(angle)
        shears = self._unit_shears[angle] @ (whole, on.moment)
        return float(shears.min()), float(shears.max())

    @cached_property
    def _unit_shears(self) -> dict[float, Floats]:
        return {}

    def _shears_of_unit_loads(self, angle: float) -> Floats:
        """[line, load]: past each line of fasteners from either side, of a force and a moment."""
        c, s = cos(angle), sin(angle)
        _, lines = np.unique((self.arms @ (c, s)).round(6), return_inverse=True)
        across = self._per_moment[0] * s - self._per_moment[1] * c
        each = np.stack((np.bincount(lines) / self.count, np.bincount(lines, across)), axis=1)
        return np.concatenate((each.cumsum(axis=0), each[::-1].cumsum(axis=0)))

    def written_count(self) -> float:
        layout = N_("{rows} rows of {per_row}")(rows=self.rows, per_row=self.per_row)
        return look_up(Lookup("n", N_("Fasteners"), self.count, RATIO, "", layout))

    def written_force(self, state: JointState, index: int) -> float:
        """The force on one fastener, with its steps."""
        on = state.forces
        if not on.axial and not on.moment:
            return equal_share(state.written("shear"), self.written_count())
        shear, axial, count = state.written("shear"), state.written("axial"), self.written_count()
        if not on.moment:
            return share_of_resultant(shear, axial, count)
        moment, which = state.written("moment"), N_("Fastener {number}")(number=index + 1)
        polar = look_up(
            Lookup("J", N_("Polar moment of the group"), self.polar, AREA, "", "Σ (x² + y²)")
        )
        x, y = (
            look_up(Lookup(axis, N_("Place from the centre"), value, SIZE, "", which))
            for axis, value in zip("xy", self.arms[index].tolist(), strict=True)
        )
        return resultant(
            force_along(shear, count, moment, y, polar),
            force_across(axial, count, moment, x, polar),
        )


def critical_holes(grid: Grid, angle: float, reach: float) -> list[float]:
    """Gives where the holes of the weakest section lie, across the grain from the group's centre.

    Holes less than `reach` apart along the grain weaken one section.
    """
    places = sorted(on_grain(point, angle) for point in grid.points)
    along, across = [place[0] for place in places], [round(place[1], 6) for place in places]
    if not grid.staggered and not NOISE < angle < RIGHT_ANGLE - NOISE:
        return sorted(set(across))
    sections = (
        set(across[first : bisect_left(along, place + reach - NOISE)])
        for first, place in enumerate(along)
    )
    fullest = max(sections, key=len)
    return sorted(fullest)
