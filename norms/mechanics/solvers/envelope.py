"""Exact peaks of an effect over every combination and every pattern of live load."""

from copy import copy
from functools import lru_cache
from itertools import product
from math import comb
from typing import NamedTuple

import numpy as np

from norms.mechanics.solvers import polynomials
from norms.mechanics.solvers.beam import Solution
from norms.mechanics.solvers.stiffness import Flags, Floats

_MOST_AT_ONCE = 250_000  # numbers in one array, which bounds the memory that a beam takes
# How far t², t³ and t⁴ stray from t between 0 and 1, at most.
_BULGES = np.array([0.0, 0.0, 0.25, 0.385, 0.473])
_BEZIER = {
    terms: np.array([[comb(i, k) / comb(terms - 1, k) for k in range(terms)] for i in range(terms)])
    for terms in (2, 3, 5)
}
# A share's zone, its sort, and whether it acts as an upward load to its left and right.
_Placed = tuple[int, int, bool, bool]


class Peak(NamedTuple):
    value: float
    x: float
    row: int  # which combination
    acting: Flags  # the shares that the pattern leaves on
    by_share: Floats  # the unfactored effect of each share here


@lru_cache(maxsize=32)
def _patterns(zone_count: int, shares: tuple[_Placed, ...]) -> Flags:
    """The few patterns that hold every peak of each zone, as [zone, pattern, share].

    All loads to one side reach a zone through one support moment, whose sign alternates from
    span to span. So each side has two patterns, and 20 spans need 8 patterns, not a million.
    In the zone itself, each sort of load is on or off: down, up, and a moment of each sense.
    """
    zones, sorts, lifts_left, lifts_right = np.array(shares).T
    distance = (zones - np.arange(zone_count)[:, None])[:, None, :]
    sags = (distance % 2 == 0) != np.where(distance < 0, lifts_right, lifts_left)
    on_or_off, present = (True, False), {0, *sorts[zones >= 0].tolist()}
    side = on_or_off if zone_count > 1 else (True,)
    own = (on_or_off if sort in present else (True,) for sort in range(4))
    choices = np.array(list(product(side, side, *own)))
    beside = sags == np.where(distance < 0, choices[:, :1], choices[:, 1:2])
    acting: Flags = np.where(distance == 0, choices[:, 2 + sorts], beside) | (zones < 0)
    return acting


def _patterns_of(solution: Solution, factors: Floats) -> Flags:
    reversed_shares = (factors.sum(axis=0) < 0).tolist()
    shares = zip(solution.shares, solution.lifts, reversed_shares, strict=True)
    placed = [
        (share.zone, 2 * share.couple + (share.upward != r), left != r, right != r)
        for share, (left, right), r in shares
    ]
    return _patterns(len(solution.layout.zones), tuple(placed))


def envelope_of(solution: Solution, effect: Floats, factors: Floats) -> "Envelope":
    """Gives the envelope of an effect.

    `effect` is [share, segment, coefficient], and `factors` is [combination, share].
    """
    patterns = _patterns_of(solution, factors)
    per_pattern = max(effect[0].size, len(patterns) * len(effect))
    fits = len(factors) * patterns.shape[1] * per_pattern <= _MOST_AT_ONCE
    return (Envelope if fits else Extremes)(solution, effect, factors, patterns)


class Envelope:
    """`values` is [point, segment, combination, pattern]. Callers score them, value by value."""

    def __init__(
        self, solution: Solution, effect: Floats, factors: Floats, patterns: Flags
    ) -> None:
        self.solution, self.effect = solution, effect
        self._factors, self._patterns = factors, patterns
        self._evaluate()

    def _evaluate(self) -> None:
        (shares, segments, terms), factors = self.effect.shape, self._factors
        by_term, patterns = self.effect.transpose(2, 1, 0), self._patterns
        summed = np.empty((terms, segments, len(factors) * patterns.shape[1]))
        weights = (factors[:, None] * patterns[:, None]).reshape(len(patterns), -1, shares)
        for zone, inside in enumerate(self.solution.zone_segments):
            np.matmul(by_term[:, inside], weights[zone].T, out=summed[:, inside])
        summed = summed.reshape(terms, segments, len(factors), -1)
        self._points = polynomials.candidates(summed)
        self.values = polynomials.evaluate(summed, self._points)

    def of(self, combinations: slice) -> "Envelope":
        """The envelope of some of the combinations."""
        some = copy(self)
        some._factors = self._factors[combinations]
        some._points = self._points[:, :, combinations]
        some.values = self.values[:, :, combinations]
        return some

    def without(self, signs: Floats) -> "Envelope":
        """Of straight lines. A value of the sign given for its [end, segment] is taken as nil."""
        rest = copy(self)
        # A turn inside a segment goes with whichever of its ends is left out.
        inside = [np.sign(signs.sum(axis=0))] * (len(self.values) - 2)
        signs = np.array([*signs, *inside])
        rest.values = np.where(signs[:, :, None, None] * self.values > 0, 0.0, self.values)
        return rest

    def worst(self, scores: Floats) -> Floats:
        """The highest of `scores`, shaped like `values`, as [combination, zone]."""
        starts = [inside.start for inside in self.solution.zone_segments]
        highest: Floats = np.maximum.reduceat(scores.max(axis=0), starts).max(axis=2).T
        return highest

    def peak(self, scores: Floats, row: int, zone: int) -> Peak:
        """Where `scores` is highest for one combination in one zone."""
        inside = self.solution.zone_segments[zone]
        local = scores[:, inside, row]
        place, pattern = divmod(int(local.argmax()), local.shape[2])
        point, offset = divmod(place, local.shape[1])
        segment = inside.start + offset
        t = self._points.item(point, segment, row, pattern)
        start, end = self.solution.stations[segment : segment + 2].tolist()
        return Peak(
            self.values.item(point, segment, row, pattern),
            start + t * (end - start),
            row,
            self._patterns[zone, pattern],
            self.effect[:, segment] @ [t**power for power in range(self.effect.shape[2])],
        )

    def highest(self, scores: Floats) -> Peak:
        return self.peak(scores, *first_highest(self.worst(scores)))

    def zone_peaks(self) -> list[Peak]:
        """The highest and the lowest value of each zone."""
        return [
            self.peak(scores, row, zone)
            for scores in (self.values, -self.values)
            for zone, row in enumerate(self.worst(scores).argmax(axis=0).tolist())
        ]

    def outline(self, points: int) -> tuple[Floats, Floats, Floats]:
        """About this many positions, with the highest and the lowest value at each."""
        stations = self.solution.stations
        lengths = np.diff(stations)
        # The envelope of straight lines bends too, where one combination passes another.
        density = points if self.effect.shape[2] > 2 else points / 3
        t = np.linspace(0, 1, max(3, round(density * lengths.max() / stations[-1])))
        by_share = self.effect @ t ** np.arange(self.effect.shape[2])[:, None]
        places = by_share.reshape(len(by_share), -1)
        step = max(1, _MOST_AT_ONCE // len(self._factors))
        upper, lower = [], []
        for first in range(0, places.shape[1], step):
            high, low = bounds(self.solution, self._factors, places[:, first : first + step])
            upper.append(high.max(axis=0))
            lower.append(low.min(axis=0))
        x = stations[:-1, None] + lengths[:, None] * t
        return x.ravel(), np.concatenate(upper), np.concatenate(lower)


class Extremes(Envelope):
    """The same for a beam whose values would not fit in memory.

    `values` is [point, zone, combination, 1], where the points are the zone's highest value, its
    lowest, and the one on a support. Where a peak lies is found again when it is asked for.
    """

    _left_out: Floats | None = None

    def _evaluate(self) -> None:
        # Shares of one case and direction have the same factors, so they are added up first.
        factors, sort_of = np.unique(self._factors, axis=1, return_inverse=True)
        is_of_sort = sort_of.ravel() == np.arange(factors.shape[1])[:, None]
        self.values = np.empty((3, len(self._patterns), len(factors), 1))
        for zone, inside in enumerate(self.solution.zone_segments):
            patterns = np.unique(self._patterns[zone], axis=0)
            added = (patterns[:, None] & is_of_sort).reshape(-1, len(self.effect))
            by_term = self.effect[:, inside].transpose(2, 1, 0)
            by_sort = (by_term @ added.T).reshape(-1, len(is_of_sort))
            step = max(1, _MOST_AT_ONCE // len(by_sort))
            for first in range(0, len(factors), step):
                rows = slice(first, first + step)
                summed = (by_sort @ factors[rows].T).reshape(*by_term.shape[:2], len(patterns), -1)
                self.values[:, zone, rows, 0] = self._extremes(summed, zone)

    def _extremes(self, summed: Floats, zone: int) -> tuple[Floats, Floats, Floats]:
        """Of each combination, from polynomials as [coefficient, segment, pattern, combination]."""
        ends = np.array([summed[0], summed.sum(axis=0)])
        if self._left_out is not None:
            signs = self._left_out[:, self.solution.zone_segments[zone], None, None]
            ends[signs * ends > 0] = 0.0
        upper, lower = ends.max(axis=0), ends.min(axis=0)
        highest, lowest = upper.max(axis=(0, 1)), lower.min(axis=(0, 1))
        # Only a curve that may bulge past the best of the ends is searched for its turns.
        bulge = np.tensordot(_BULGES[2 : len(summed)], np.abs(summed[2:]), 1)
        searched = (upper + bulge > highest) | (lower - bulge < lowest)
        if searched.any():
            # A curve also lies between its Bézier points, which rules out most of the rest.
            curves, rows = summed[:, searched], searched.nonzero()[2]
            points = _BEZIER[len(summed)] @ curves
            near = (points.max(axis=0) > highest[rows]) | (points.min(axis=0) < lowest[rows])
            curves, rows = curves[:, near], rows[near]
            turns = polynomials.evaluate(curves, polynomials.candidates(curves))
            np.maximum.at(highest, rows, turns.max(axis=0))
            np.minimum.at(lowest, rows, turns.min(axis=0))
        ends_on_support = zone == 0 and self.solution.layout.left_overhang
        return highest, lowest, ends[1, -1, 0] if ends_on_support else ends[0, 0, 0]

    def of(self, combinations: slice) -> Envelope:
        some = copy(self)
        some._factors, some.values = self._factors[combinations], self.values[:, :, combinations]
        return some

    def without(self, signs: Floats) -> Envelope:
        rest = copy(self)
        rest._left_out = signs
        rest._evaluate()
        return rest

    def worst(self, scores: Floats) -> Floats:
        highest: Floats = scores.max(axis=0)[:, :, 0].T
        return highest

    def peak(self, scores: Floats, row: int, zone: int) -> Peak:
        value = self.values[scores[:, zone, row, 0].argmax(), zone, row, 0]
        alone = Envelope(self.solution, self.effect, self._factors[row : row + 1], self._patterns)
        if self._left_out is not None:
            alone = alone.without(self._left_out)
        return alone.peak(-np.abs(alone.values - value), 0, zone)._replace(row=row)


def resultant(along_axes: list[Floats]) -> Floats:
    return np.hypot(*along_axes) if len(along_axes) == 2 else along_axes[0]


def first_highest(table: Floats) -> tuple[int, int]:
    """Gives row and column of the highest value.

    Of equals the first wins, whatever the rounding.
    """
    highest, columns = table.item(table.argmax()), len(table[0])
    return divmod(int((table >= highest - 1e-12 * abs(highest)).argmax()), columns)


def bounds(solution: Solution, factors: Floats, by_share: Floats) -> tuple[Floats, Floats]:
    """Gives, from an effect as [share, place], its largest and its smallest as [combination,
    place].
    """
    optional = factors * solution.patterned
    # Each share that may be absent lies half its size to either side of half its effect.
    middle = (factors - optional / 2) @ by_share
    reach = np.abs(optional) @ np.abs(by_share) / 2
    return middle + reach, middle - reach


def highest_places(
    solution: Solution, factors: Floats, by_share: Floats
) -> tuple[Floats, list[int]]:
    """Gives each combination's largest effect and its place, found for a few combinations at a
    time.
    """
    step, largest, places = max(1, _MOST_AT_ONCE // by_share.shape[1]), [], []
    for first in range(0, len(factors), step):
        highest, _ = bounds(solution, factors[first : first + step], by_share)
        largest.append(highest.max(axis=1))
        places += highest.argmax(axis=1).tolist()
    return np.concatenate(largest), places
