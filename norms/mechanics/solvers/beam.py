"""A continuous beam, solved once for each share of its load.

Loads and deflections are positive down, moments when sagging, reactions up. The stiffness is 1, so
deflections come out multiplied by EI.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from norms.mechanics.solvers.stiffness import (
    Flags,
    Floats,
    Structure,
    line_load_on_ends,
    point_load_on_ends,
    solve,
)
from norms.sheet.text import Words


def snapped(x: float) -> float:
    """Positions agree to a thousandth of a millimetre, so a load typed on a support is on it."""
    return round(x, 3)


class Zone(NamedTuple):
    """A span or an overhang."""

    start: float
    end: float
    number: int  # of a span, from 1
    overhang: bool

    @property
    def length(self) -> float:
        return self.end - self.start


@dataclass(frozen=True)
class Layout:
    spans: tuple[float, ...]
    left_overhang: float = 0.0
    right_overhang: float = 0.0
    fixed: tuple[bool, bool] = (False, False)  # whether the first and the last support cannot turn

    @cached_property
    def supports(self) -> list[float]:
        return [snapped(x) for x in accumulate(self.spans, initial=self.left_overhang)]

    @cached_property
    def length(self) -> float:
        return snapped(self.supports[-1] + self.right_overhang)

    @property
    def lengths(self) -> tuple[float, ...]:
        """The spans, or the one overhang of a cantilever."""
        return self.spans or (self.length,)

    @property
    def fixed_supports(self) -> list[int]:
        """Their indices."""
        return [
            end for end, is_fixed in zip((0, len(self.spans)), self.fixed, strict=True) if is_fixed
        ]

    @property
    def has_overhang(self) -> bool:
        return bool(self.left_overhang or self.right_overhang)

    @cached_property
    def zones(self) -> list[Zone]:
        zones = [
            Zone(start, end, number, False)
            for number, (start, end) in enumerate(pairwise(self.supports), 1)
        ]
        if self.left_overhang:
            zones.insert(0, Zone(0.0, self.supports[0], 0, True))
        if self.right_overhang:
            zones.append(Zone(self.supports[-1], self.length, 0, True))
        return zones


@dataclass(frozen=True)
class Action:
    """A line load from `start` to `end`, or a point load where the two are the same.

    A line load's `value` is its mean. It runs evenly from 1 − `skew` to 1 + `skew` times that.
    """

    case: str
    value: float
    start: float
    end: float
    direction: str = "vertical"  # or "normal" (along h), "lateral" (along b), "horizontal"
    long_term: bool = False
    name: Words = ""
    contact_length: float | None = None
    linked: bool = False  # it comes from another element
    unreduced: float | None = None  # its value before a reduction of live load
    couple: bool = False  # it is a moment at a point, positive anticlockwise
    # Of a linked reaction: how much of this beam its source covers, and how often it repeats.
    footprint: float | None = None
    spacing: float | None = None
    skew: float = 0.0  # from −1 to 1, so that the load keeps one sign

    def value_at(self, x: float) -> float:
        if not self.skew:
            return self.value
        return self.value * (1 + self.skew * (2 * (x - self.start) / (self.end - self.start) - 1))

    @property
    def peak(self) -> float:
        return self.value * (1 + abs(self.skew))

    @property
    def is_point(self) -> bool:
        return self.start == self.end

    @property
    def presses(self) -> bool:
        """Whether it is a force at one point, across the beam."""
        return self.start == self.end and not self.couple and self.direction != "horizontal"


class Share(NamedTuple):
    """Loads that always act together. Only a patterned share has a zone and a sense."""

    case: str
    direction: str
    long_term: bool
    zone: int = -1
    upward: bool = False
    couple: bool = False


@dataclass(frozen=True)
class Solution:
    """Each effect is a polynomial on each segment, as [share, segment, coefficient]."""

    layout: Layout
    shares: list[Share]
    stations: Floats  # the ends of the segments
    zone_segments: list[slice]
    line_load: Floats  # [share, segment], at the start of each
    shear: Floats
    moment: Floats
    deflection: Floats
    reactions: Floats  # [share, support]
    fixing: Floats  # [share, support]: the anticlockwise moment on a support that cannot turn
    shear_area: Floats  # the moment, without its jumps under the moments that are applied
    # Whether each share turns the left and the right end of its zone as an upward load would.
    lifts: list[tuple[bool, bool]]

    @cached_property
    def patterned(self) -> Flags:
        return np.array([share.zone >= 0 for share in self.shares])


class _Piece(NamedTuple):
    share: Share
    zone: int
    start: float
    end: float
    value: float  # at its start
    growth: float  # of a line load, per length


def solve_beam(
    layout: Layout,
    actions: Sequence[Action],
    patterned: Collection[str] = (),
    cuts: Iterable[float] = (),
) -> Solution:
    """Solves the beam once for each share of its load.

    The `patterned` cases are split by zone and by sense, since any part of them may be absent.
    `cuts` are further points at which a segment must end.
    """
    nodes = [0.0, *(zone.end for zone in layout.zones)]
    pieces = list(_pieces(layout, nodes, actions, patterned))
    rows = {share: row for row, share in enumerate(dict.fromkeys(p.share for p in pieces))}
    stations = sorted({*nodes, *cuts, *(x for p in pieces for x in (p.start, p.end))})
    station_of = {x: index for index, x in enumerate(stations)}

    on_nodes = [[0.0] * (3 * len(nodes)) for _ in rows]
    line_load = np.zeros((len(rows), len(stations) - 1))
    shear_jumps = np.zeros((len(rows), len(stations)))
    moment_jumps = np.zeros_like(shear_jumps)
    positions = np.array(stations)
    lengths = positions[1:] - positions[:-1]
    # How much each line load grows over each segment. Most beams have none that does.
    rises = np.zeros_like(line_load) if any(piece.growth for piece in pieces) else None
    for share, zone, start, end, value, growth in pieces:
        row, origin, length = rows[share], nodes[zone], nodes[zone + 1] - nodes[zone]
        if share.couple:
            on_ends = _couple_on_ends(length, start - origin)
            moment_jumps[row, station_of[start]] -= value
        elif start == end:
            on_ends = point_load_on_ends(length, start - origin)
            shear_jumps[row, station_of[start]] -= value
        else:
            on_ends = line_load_on_ends(length, start - origin, end - origin)
            line_load[row, station_of[start] : station_of[end]] += value
        for freedom, unit_effect in zip((1, 2, 4, 5), on_ends, strict=True):
            on_nodes[row][3 * zone + freedom] += value * unit_effect
        if growth and rises is not None:
            loaded = slice(station_of[start], station_of[end])
            line_load[row, loaded] += growth * (positions[loaded] - start)
            rises[row, loaded] += growth * lengths[loaded]
            on_ends = _ramp_on_ends(length, start - origin, end - origin)
            for freedom, unit_effect in zip((1, 2, 4, 5), on_ends, strict=True):
                on_nodes[row][3 * zone + freedom] += growth * unit_effect

    node_loads = np.array(on_nodes).reshape(len(rows), -1, 3)
    supported = [nodes.index(x) for x in layout.supports]
    fixed = [supported[end] for end in layout.fixed_supports]
    displacements, node_reactions = solve(_structure(nodes, supported, fixed), node_loads)
    fixing = node_reactions[:, supported, 2]
    if 0 in fixed:
        moment_jumps[:, 0] += fixing[:, 0]
    reactions = -node_reactions[:, supported, 1]
    shear_jumps[:, [station_of[x] for x in layout.supports]] += reactions

    intensity = line_load[:, :, None] if rises is None else np.dstack((line_load, rises))
    shear = _integral(-intensity, lengths, 0.0)
    shear[:, :, 0] += shear_jumps[:, :-1].cumsum(axis=1)
    moment = shear_area = _integral(shear, lengths, 0.0)
    lifts = [(share.upward, share.upward) for share in rows]
    if fixed or any(share.couple for share in rows):
        moment = shear_area.copy()
        moment[:, :, 0] += moment_jumps[:, :-1].cumsum(axis=1)
        for share, row in rows.items():
            if share.couple and share.zone >= 0:
                # The moment just outside the zone, which a downward load makes negative.
                left, right = (station_of[x] for x in nodes[share.zone : share.zone + 2])
                before = moment[row, left - 1].sum() if left else 0.0
                after = moment[row, right, 0] if right < len(lengths) else 0.0
                lifts[row] = bool(before > 0), bool(after > 0)
    slope = _integral(-moment, lengths, displacements[:, :1, 2])
    deflection = _integral(slope, lengths, displacements[:, :1, 1])
    zone_segments = [slice(station_of[start], station_of[end]) for start, end in pairwise(nodes)]
    return Solution(
        layout,
        list(rows),
        positions,
        zone_segments,
        line_load,
        shear,
        moment,
        deflection,
        reactions,
        fixing,
        shear_area,
        lifts,
    )


def _couple_on_ends(length: float, at: float) -> tuple[float, float, float, float]:
    """Force and moment at the start, then at the end, that stand for a unit moment on a bar."""
    t = at / length
    force = 6 * t * (1 - t) / length
    return force, (1 - t) * (3 * t - 1), -force, t * (2 - 3 * t)


def _ramp_on_ends(length: float, start: float, end: float) -> tuple[float, float, float, float]:
    """The same for a line load that grows from nothing at `start`, by one per unit of length.

    Three Gauss points are exact, since the integrand is of the fourth degree.
    """
    points, weights = np.polynomial.legendre.leggauss(3)
    half = (end - start) / 2
    on_ends = [point_load_on_ends(length, start + half * (1 + point)) for point in points]
    first, second, third, fourth = (weights * half**2 * (1 + points)) @ np.array(on_ends)
    return first, second, third, fourth


def _pieces(
    layout: Layout, nodes: list[float], actions: Sequence[Action], patterned: Collection[str]
) -> Iterator[_Piece]:
    """Each action, cut at the supports."""
    for action in actions:
        first = min(bisect_right(nodes, action.start) - 1, len(layout.zones) - 1)
        last = first if action.is_point else bisect_left(nodes, action.end) - 1
        for zone in range(first, last + 1):
            optional = action.case in patterned
            pattern = (zone, action.value < 0) if optional else (-1, False)
            share = Share(action.case, action.direction, action.long_term, *pattern, action.couple)
            start, end = max(action.start, nodes[zone]), min(action.end, nodes[zone + 1])
            growth = action.skew and 2 * action.skew * action.value / (action.end - action.start)
            yield _Piece(share, zone, start, end, action.value_at(start), growth)


def _structure(nodes: list[float], supported: list[int], fixed: list[int]) -> Structure:
    held = np.zeros((len(nodes), 3), dtype=bool)
    held[:, 0] = held[supported, 1] = held[fixed, 2] = True
    bars = np.array(list(pairwise(range(len(nodes)))))
    unit = np.array([1.0] * len(bars))
    return Structure(np.array([(x, 0.0) for x in nodes]), bars, unit, unit, held)


def _integral(coefficients: Floats, lengths: Floats, at_left_end: Floats | float) -> Floats:
    """The continuous integral along the beam of a piecewise polynomial."""
    shares, segments, terms = coefficients.shape
    integral = np.zeros((shares, segments, terms + 1))
    np.multiply(coefficients, lengths[:, None] / np.arange(1, terms + 1), out=integral[:, :, 1:])
    integral[:, 1:, 0] = integral[:, :-1].sum(axis=2).cumsum(axis=1)
    integral[:, :, 0] += at_left_end
    return integral
