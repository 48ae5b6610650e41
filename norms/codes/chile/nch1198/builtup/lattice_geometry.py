"""The bars of a lattice beam and the nails at its nodes, as geometry."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice, pairwise
from math import atan2, ceil, cos, hypot, pi, sin
from typing import NamedTuple

from norms.elements.builtup.pieces import NOISE, Box
from norms.elements.builtup.views import CUT, ELEVATION, Measured, Point, View
from norms.elements.joints.spacing import Minima
from norms.mechanics.sections import Section
from norms.mechanics.solvers.beam import Layout, Zone
from norms.sheet.text import N_

_LONGEST_LINE, _MOST_DRAWN = 10, 120


class Bar(NamedTuple):
    """From the bottom chord to the top one. An `outer` bar is a board on each outer face."""

    foot: float
    head: float
    outer: bool


def _places(angle: float, depth: float, width: float, minima: Minima) -> list[Point]:
    """For nails where a bar crosses a chord, from the node outward. y is towards the outer edge."""
    apart = max(minima.across, minima.along * sin(angle))
    outer = max(minima.end * sin(angle), minima.loaded_edge)

    def count(room: float) -> int:
        return max(min(int((room + NOISE) // apart) + 1, _LONGEST_LINE), 0)

    rows, lines = count(depth - outer - minima.loaded_edge), count(width - 2 * minima.unloaded_edge)
    places = [
        ((y * cos(angle) + (line - (lines - 1) / 2) * apart) / sin(angle), y)
        for y in (depth / 2 - outer - row * apart for row in range(rows))
        for line in range(lines)
    ]
    return sorted(places, key=lambda place: round(hypot(*place), 6))


@lru_cache(maxsize=64)
def nail_groups(
    angles: tuple[float, float], depth: float, width: float, minima: Minima, count: int
) -> tuple[tuple[Point, ...], ...]:
    """Gives the groups of nails: up to `count` for each of a node's two bars.

    They share the chord, so they take turns.
    """
    free = [_places(angle, depth, width, minima) for angle in angles]
    groups: list[list[Point]] = [[], []]
    for turn in range(2 * count):
        own, other = turn % 2, 1 - turn % 2
        if not free[own]:
            break
        x, y = free[own].pop(0)
        groups[own].append((x, y))
        free[other] = [
            place
            for place in free[other]
            if abs(place[0] - x) > minima.along - NOISE or abs(place[1] - y) > minima.across - NOISE
        ]
    return tuple(map(tuple, groups))


@dataclass(frozen=True)
class Trellis:
    """Each chord is two pieces. Inner bars lie between them, and outer bars on their faces."""

    layout: Layout
    chord: Section
    bar: Section
    depth: float
    node_spacing: float
    posts: bool

    @property
    def lever(self) -> float:
        return self.depth - self.chord.h

    def bays(self, zone: Zone) -> int:
        return max(ceil(zone.length / self.node_spacing - NOISE), 1)

    def bay(self, zone: Zone) -> float:
        return zone.length / self.bays(zone)

    def run(self, zone: Zone) -> float:
        """Of one diagonal."""
        return self.bay(zone) / (1 if self.posts else 2)

    def angle(self, zone: Zone) -> float:
        return atan2(abs(self.lever) or NOISE, self.run(zone))

    def outer_angle(self, zone: Zone) -> float:
        return pi / 2 if self.posts else self.angle(zone)

    def top_nodes(self, zone: Zone) -> list[float]:
        bay, shift = self.bay(zone), 1.0 if self.posts else 0.5
        inside = (zone.start + (index + shift) * bay for index in range(self.bays(zone)))
        return [zone.start, *(x for x in inside if x < zone.end - NOISE), zone.end]

    def bars(self, zone: Zone) -> Iterator[Bar]:
        bay, run = self.bay(zone), self.run(zone)
        for start in (zone.start + index * bay for index in range(self.bays(zone))):
            yield Bar(start, start + run, False)
            yield Bar(start + bay, start + run, True)

    @property
    def end_posts(self) -> list[float]:
        """Where a support or a tip needs a post that the pattern does not have."""
        zones = self.layout.zones
        return [0.0] if self.posts else [0.0, *(zone.end for zone in zones)]

    def cut_length(self, run: float) -> float:
        """Of a bar that reaches the outer edges of the chords."""
        return self.depth * hypot(self.lever, run) / max(self.lever, self.chord.h)

    def nails(self, zone: Zone, minima: Minima, count: int) -> tuple[tuple[Point, ...], ...]:
        """Of the inner bar and of the outer one, about a top node."""
        angles = self.angle(zone), pi - self.outer_angle(zone)
        return nail_groups(angles, self.chord.h, self.bar.h, minima, count)

    def parts(self) -> list[Box]:
        chord, beside = self.chord, (self.bar.b + self.chord.b) / 2
        outside = self.bar.b + chord.b
        bars = [Box.around(x, 0, self.bar.b, self.depth) for x in (0, -outside, outside)]
        levels = (self.lever / 2, -self.lever / 2)
        return bars + [
            Box.around(x, y, chord.b, chord.h) for y in levels for x in (-beside, beside)
        ]

    def cut(self, nail: float) -> View:
        view, parts = View(CUT), self.parts()
        for index, part in enumerate(parts):
            view.box(part, dark=index < 3)
        whole, face, step = Box.holding(parts), parts[4].right, self.chord.h / 6
        for y in (self.lever / 2, -self.lever / 2):
            view.shanks.append(((face, y - step), (face - nail, y - step)))
            view.shanks += [
                ((side * whole.right, y + step), (side * (whole.right - nail), y + step))
                for side in (1, -1)
            ]
        view.sizes.append(Measured((whole.left, parts[3].bottom), (whole.left, whole.top)))
        view.measure_outside(whole)
        return view

    def _elevation(self, view: View, bars: list[Bar], within: Box) -> None:
        half = self.lever / 2
        for outer in (False, True):
            for foot, head, _ in (bar for bar in bars if bar.outer == outer):
                view.bar((foot, -half), (head, half), self.bar.h, within)
            for y in () if outer else (half, -half):
                view.box(Box(within.left, y - self.chord.h / 2, within.right, y + self.chord.h / 2))

    def whole(self) -> View:
        view, half = View(ELEVATION), self.depth / 2
        every = (bar for zone in self.layout.zones for bar in self.bars(zone))
        bars = list(islice(every, _MOST_DRAWN))
        end = bars[-1].foot
        bars += [Bar(x, x, self.posts) for x in self.end_posts if x <= end + NOISE]
        within = Box(-self.bar.h / 2, -half, end + self.bar.h / 2, half)
        self._elevation(view, bars, within)
        edges = [0.0, *(zone.end for zone in self.layout.zones if zone.end <= end + NOISE)]
        view.sizes += [Measured((right, -half), (left, -half)) for left, right in pairwise(edges)]
        view.sizes.append(Measured((0, half), (bars[1].foot, half)))
        return view

    def detail(self, zone: Zone, minima: Minima, nails: int) -> View:
        """One bay, with the nails of its top node and of those at its feet."""
        view, half = View(N_("One bay")), self.depth / 2
        inner, outer = islice(self.bars(zone), 2)
        margin = self.bar.h + self.chord.h
        within = Box(inner.foot - margin, -half, outer.foot + margin, half)
        self._elevation(view, [inner, outer], within)
        for bar, group in zip((inner, outer), self.nails(zone, minima, nails), strict=True):
            view.heads += [(bar.head + x, self.lever / 2 + y) for x, y in group]
            view.heads += [(bar.foot - x, -self.lever / 2 - y) for x, y in group]
        return view
