"""The search for the fastener that fares worst, among all the states of a group.

A fastener's capacity follows the direction of its force, so the largest force need not govern.
A table of capacities by direction estimates every ratio. Those that come near the largest are
then worked out exactly.
"""

from collections.abc import Callable, Sequence
from math import inf, pi
from typing import NamedTuple

import numpy as np

from norms.elements.joints.grid import Grid
from norms.elements.joints.states import JointState, States
from norms.mechanics.solvers.stiffness import Flags, Floats, Indices
from norms.sheet.recording import OutsideNorm, searching

# Of fasteners whose forces are (x, y), in a state that gives the duration and the skew.
Capacities = Callable[[JointState, Floats, Floats], Floats]
# From rows of the states and their ratios in shear, a measure that rises with those ratios.
Score = Callable[[Indices, Floats], Floats]
_DIRECTIONS = np.linspace(0, pi, 37)
_DOUBT = 1.01  # the table's chords underrate no norm's curve by a third of this
_AT_ONCE = 20_000  # fasteners times states


class Worst(NamedTuple):
    ratio: float
    state: JointState
    place: int


def in_shear(rows: Indices, ratios: Floats) -> Floats:
    return ratios


def worst_fastener(
    grid: Grid,
    states: States,
    skewed: Flags,
    grains: Sequence[float],
    capacities: Capacities,
    few: int,
    score: Score = in_shear,
) -> Worst:
    """Gives the first of the worst. A state that is outside the norm outranks any ratio.

    Up to `few` capacities are sooner worked out than estimated.
    """
    # A capacity has a kink along each grain and across it.
    kinks = [(grain + turn) % pi for grain in grains for turn in (0, pi / 2)]
    directions = np.unique(np.concatenate((_DIRECTIONS, kinks)))
    groups = 4 * states.durations + 2 * skewed + (states.moment != 0)
    best, row, place = -inf, 0, 0
    for group in np.unique(groups):
        rows = np.flatnonzero(groups == group)
        first = states[rows[0]]
        try:
            with searching():
                among = _Group(grid, states, rows, first, capacities, few, score)
                found = among.worst(directions, best)
        except OutsideNorm:
            return Worst(inf, first, 0)
        if found and (found[0], -found[1]) > (best, -row):
            best, row, place = found
    return Worst(best, states[row], place)


class _Group(NamedTuple):
    """States that have the capacities of the `first`."""

    grid: Grid
    states: States
    rows: Indices
    first: JointState
    capacities: Capacities
    few: int
    score: Score

    def worst(self, directions: Floats, to_beat: float) -> tuple[float, int, int] | None:
        """Its score, row and place, unless it is sure to stay under `to_beat`."""
        rows = self.rows
        each = self.grid.count if self.states.moment[rows].any() else 1
        if len(rows) * each <= self.few:
            x, y = self.grid.forces_in(self.states.forces[rows])
            places = np.tile(np.arange(each), len(rows))
            return self._exactly(np.repeat(rows, each), places, x.ravel(), y.ravel())
        table = 1 / self.capacities(self.first, np.cos(directions), np.sin(directions))
        largest = self.grid.largest_forces(self.states.forces[rows])
        bounds = self.score(rows, _DOUBT * table.max() * largest)
        order, step = np.argsort(-bounds, kind="stable"), max(_AT_ONCE // self.grid.count, 1)
        near: list[tuple[Floats, Indices, Indices, Floats, Floats]] = []
        for start in range(0, len(order), step):
            some = order[start : start + step]
            if not len(some := rows[some[bounds[some] >= to_beat]]):
                break
            x, y = self.grid.forces_in(self.states.forces[some])
            ratios = np.hypot(x, y) * np.interp(np.arctan2(y, x) % pi, directions, table)
            to_beat = max(to_beat, float(self.score(some, ratios.max(axis=1) / _DOUBT).max()))
            most = self.score(some[:, None], _DOUBT * ratios)
            at, places = np.nonzero(most >= to_beat)
            near.append((most[at, places], some[at], places, x[at, places], y[at, places]))
        if not near:
            return None
        most, rows, places, x, y = (np.concatenate(column) for column in zip(*near, strict=True))
        kept = np.lexsort((places, rows))
        kept = kept[most[kept] >= to_beat]
        return self._exactly(rows[kept], places[kept], x[kept], y[kept]) if len(kept) else None

    def _exactly(
        self, rows: Indices, places: Indices, x: Floats, y: Floats
    ) -> tuple[float, int, int]:
        scores = self.score(rows, np.hypot(x, y) / self.capacities(self.first, x, y)).round(12)
        at = scores.argmax()
        return float(scores[at]), int(rows[at]), int(places[at])
