"""A round, tapered member of one span. Distances run from its tip, the thin end, to its butt."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import pi, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from norms.sheet.text import Words

Floats = NDArray[np.float64]
_CELLS = 60  # of the integration along the shaft, each with two Gauss points
_GAUSS = np.array([0.5 - sqrt(3) / 6, 0.5 + sqrt(3) / 6])
_SHEAR_SHAPE = 10 / 9  # of a circle


class Ends(NamedTuple):
    """The butt never moves sideways."""

    butt_fixed: bool
    tip_held: bool
    tip_fixed: bool


CANTILEVER = Ends(butt_fixed=True, tip_held=False, tip_fixed=False)


@dataclass(frozen=True)
class Shaft:
    """`taper` is the diameter gained per length. Line loads stop at `exposed`, the ground."""

    tip: float
    taper: float
    length: float
    exposed: float
    ends: Ends = CANTILEVER

    def diameter(self, x: float) -> float:
        return self.tip + self.taper * x


@dataclass(frozen=True)
class ShaftLoad:
    """`pushes` (towards the butt) and `points` (across) are pairs of a place and a force.

    `couple` acts at the tip, clockwise. A load that is `doubtful` never relieves. Loads with one
    name in `either_sense` are tried together in both senses. A point load that `roams` has no
    place of its own, and repeats at that spacing unless it is 0.
    """

    case: str
    name: Words
    pushes: tuple[tuple[float, float], ...] = ()
    points: tuple[tuple[float, float], ...] = ()
    line: float = 0.0
    couple: float = 0.0
    long_term: bool = False
    doubtful: bool = False
    either_sense: str = ""
    roams: float | None = None
    shares_building_load: bool = False

    @property
    def along(self) -> float:
        return sum(force for _, force in self.pushes)

    def across(self, exposed: float) -> float:
        return self.line * exposed + sum(force for _, force in self.points)


class Cut(NamedTuple):
    """A section. Forces jump at a station, so it also names its stretch between two stations."""

    stretch: int
    x: float


class ShaftForces:
    """Each load solved alone. Arrays are [load, stretch], at the start of each stretch.

    A moment is positive where it bends the shaft as a positive load bends a cantilever.
    """

    def __init__(self, shaft: Shaft, loads: Sequence[ShaftLoad]) -> None:
        self.shaft, self.loads = shaft, loads
        places = {x for load in loads for x, _ in (*load.pushes, *load.points)}
        self.stations = sorted({0.0, shaft.exposed, shaft.length} | places)
        starts = np.array(self.stations[:-1])
        self.axial, self.shear, self.moment = np.zeros((3, len(loads), len(starts)))
        lines = np.array([load.line for load in loads]).reshape(-1, 1)
        covered = np.minimum(starts, shaft.exposed)
        self.line = lines * (starts < shaft.exposed)
        self.shear += lines * covered
        self.moment += lines * covered * (starts - covered / 2)
        for row, load in enumerate(loads):
            self.moment[row] += load.couple
            for x, force in load.pushes:
                self.axial[row] += force * (starts >= x)
            for x, force in load.points:
                self.shear[row] += force * (starts >= x)
                self.moment[row] += force * np.maximum(starts - x, 0)
        couple, self.tip_force = self._restraints()
        self.shear += self.tip_force[:, None]
        self.moment += couple[:, None] + self.tip_force[:, None] * starts

    @cached_property
    def _grid(self) -> tuple[Floats, Floats, Floats]:
        """The edges of the cells, and the places and weights of their Gauss points."""
        edges = np.union1d(np.linspace(0, self.shaft.length, _CELLS + 1), self.stations)
        sizes = np.diff(edges)[:, None]
        return edges, (edges[:-1, None] + sizes * _GAUSS).ravel(), np.repeat(sizes / 2, 2)

    def sampled(self, xs: Floats) -> tuple[Floats, Floats]:
        """The shear and the moment, as [load, place]."""
        last = len(self.stations) - 2
        stretch = np.clip(np.searchsorted(self.stations, xs, "right") - 1, 0, last)
        t = xs - np.array(self.stations)[stretch]
        shear, line = self.shear[:, stretch], self.line[:, stretch]
        return shear + line * t, self.moment[:, stretch] + shear * t + line * t**2 / 2

    def _restraints(self) -> tuple[Floats, Floats]:
        """The couple and the force that the support puts on the tip, by the flexibility method."""
        shaft, none = self.shaft, np.zeros(len(self.loads))
        if shaft.ends == CANTILEVER:
            return none, none
        if not shaft.ends.butt_fixed:
            return none, -self.sampled(np.array([shaft.length]))[1][:, 0] / shaft.length
        _, xs, weights = self._grid
        unit = np.array([np.ones_like(xs), xs / shaft.length])
        held = [shaft.ends.tip_fixed, shaft.ends.tip_held]
        weighted = unit[held] * weights / (1 + shaft.taper * xs / shaft.tip) ** 4
        found = np.zeros((2, len(self.loads)))
        found[held] = np.linalg.solve(weighted @ unit[held].T, -weighted @ self.sampled(xs)[1].T)
        return found[0], found[1] / shaft.length

    def shear_at(self, cut: Cut) -> Floats:
        t = cut.x - self.stations[cut.stretch]
        shears: Floats = self.shear[:, cut.stretch] + self.line[:, cut.stretch] * t
        return shears

    def moment_at(self, cut: Cut) -> Floats:
        t, at = cut.x - self.stations[cut.stretch], cut.stretch
        moments: Floats = self.moment[:, at] + self.shear[:, at] * t + self.line[:, at] * t**2 / 2
        return moments

    @property
    def ground(self) -> Cut:
        return Cut(self.stations.index(self.shaft.exposed) - 1, self.shaft.exposed)

    def cuts(self, factors: Floats) -> list[Cut]:
        """Where a stress can peak: the stations, and where M/D³ is stationary between them."""
        found, k = [], self.shaft.taper
        sums = ((factors @ effect).tolist() for effect in (self.moment, self.shear, self.line))
        for stretch, (m, v, w) in enumerate(zip(*sums, strict=True)):
            start, end = self.stations[stretch : stretch + 2]
            d = self.shaft.diameter(start)
            inner = _roots(-w * k / 2, w * d - 2 * v * k, v * d - 3 * k * m)
            places = (end, start, *(start + t for t in inner if 0 < t < end - start))
            found += [Cut(stretch, x) for x in places]
        return found

    def deflections(self, modulus: float, shear_modulus: float) -> Floats:
        """From bending and shear, as [load, place], in the sense of a positive load."""
        edges, xs, weights = self._grid
        shear, moment = self.sampled(xs)
        diameters = self.shaft.tip + self.shaft.taper * xs
        curvature = moment * weights / (modulus * pi * diameters**4 / 64)
        slip = _SHEAR_SHAPE * shear * weights / (shear_modulus * pi * diameters**2 / 4)
        arms = np.maximum(xs[:, None] - edges, 0)
        found: Floats = curvature @ arms + slip @ (arms > 0)
        if self.shaft.ends.tip_held:
            return found - found[:, :1] * (1 - edges / self.shaft.length)
        return found


def _roots(a: float, b: float, c: float) -> list[float]:
    """Of a t² + b t + c, by the form that stays exact as a tends to zero."""
    if (discriminant := b * b - 4 * a * c) < 0:
        return []
    q = -(b + (1 if b >= 0 else -1) * sqrt(discriminant)) / 2
    return [top / bottom for top, bottom in ((q, a), (c, q)) if bottom]
