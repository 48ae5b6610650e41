"""Which bars of a truss would keep its shape if every node were a hinge."""

from functools import cached_property

import numpy as np

from norms.elements.frames.geometry import Geometry
from norms.mechanics.solvers.banded import node_blocks
from norms.mechanics.solvers.stiffness import Factorised, Floats, Indices, Structure

_GROUNDING = 1e-12
_TRIALS = 3
_MOVES = 1e-2  # of the movement of a mechanism under a unit load
_IN_LINE = 0.9998  # the cosine of 1°


class Triangulation:
    """Runs go by their numbers in the plan."""

    def __init__(self, plan: Geometry) -> None:
        self.plan, self._runs = plan, plan.runs
        self._at: list[list[int]] = [[] for _ in plan.nodes]
        for number, run in enumerate(self._runs):
            self._at[run.start].append(number)
            self._at[run.end].append(number)
        self._ends = np.array([(run.start, run.end) for run in self._runs], np.intp)
        self._vectors = plan.points[self._ends[:, 1]] - plan.points[self._ends[:, 0]]
        self._lengths = np.hypot(*self._vectors.T)

    @cached_property
    def _turns(self) -> Floats:
        """[run, trial]: how far each run turns as the hinged frame gives way to some loads.

        Each node hangs on a very soft spring, so that only a mechanism moves noticeably.
        """
        plan, ends, lengths = self.plan, self._ends, self._lengths
        whole = plan.structure(plan.lengths, plan.lengths)
        held = plan.held | (False if whole.springs is None else whole.springs > 0)
        held[:, 2] = True
        held[[not runs for runs in self._at]] = True
        hinged = Structure(plan.points, ends, lengths, 0 * lengths, held, 3, turned=whole.turned)
        sums = ends.sum(axis=1).tolist()
        blocks = node_blocks([[sums[run] - n for run in runs] for n, runs in enumerate(self._at)])
        loads = np.random.default_rng(0).standard_normal((_TRIALS, held.size))
        moved = _GROUNDING * Factorised(hinged, blocks, _GROUNDING).displacements(loads)
        x, y, _ = np.diff(moved.reshape(_TRIALS, -1, 3)[:, ends], axis=2)[:, :, 0].T
        return np.asarray(
            (y * self._vectors[:, :1] - x * self._vectors[:, 1:]) / lengths[:, None] ** 2
        )

    @cached_property
    def _is_rigid(self) -> list[bool]:
        """Of each run: whether it does not turn at all."""
        return (np.abs(self._turns).max(axis=1) * self._lengths < _MOVES / 10).tolist()  # type: ignore[no-any-return]

    def _keep_their_angle(self, one: int, other: int) -> bool:
        if self._is_rigid[one] and self._is_rigid[other]:
            return True
        kink = np.abs(self._turns[one] - self._turns[other]).max()
        return bool(kink * min(self._lengths[one], self._lengths[other]) < _MOVES)

    @cached_property
    def _directions(self) -> list[list[float]]:
        return (self._vectors / self._lengths[:, None]).tolist()  # type: ignore[no-any-return]

    def _in_line(self, one: int, other: int) -> bool:
        (x, y), (u, v) = self._directions[one], self._directions[other]
        return abs(x * u + y * v) > _IN_LINE

    def is_triangulated(self, number: int) -> bool:
        """Whether it keeps its angle with a bar that meets it."""
        run = self._runs[number]
        return any(
            not self._in_line(number, other) and self._keep_their_angle(number, other)
            for other in self._at[run.start] + self._at[run.end]
        )

    def held_length(self, number: int) -> float:
        """Of the straight line that it is part of, between the nodes where that cannot kink."""
        line, waiting = {number}, [number]
        while waiting:
            one = waiting.pop()
            for other in self._at[self._runs[one].start] + self._at[self._runs[one].end]:
                if other not in line and self._kinks(one, other):
                    line.add(other)
                    waiting.append(other)
        return sum(self._runs[each].length for each in line)

    def _kinks(self, one: int, other: int) -> bool:
        return (
            self._in_line(one, other)
            and not self._keep_their_angle(one, other)
            and not self.plan.hangs_free(self._runs[other])
            and not self.plan.is_supported[_shared_node(self._ends[one], self._ends[other])]
        )


def _shared_node(one: Indices, other: Indices) -> int:
    return int(one[0] if one[0] in other else one[1])
