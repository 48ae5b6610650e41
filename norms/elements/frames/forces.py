"""The forces and movements of a frame. Each part of the load is solved once, and then added up."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from norms.elements.frames.actions import Actions
from norms.elements.frames.geometry import Geometry
from norms.mechanics.solvers.stiffness import Factorised, Floats
from norms.sheet.recording import OutsideNorm
from norms.sheet.text import N_

_REFINEMENTS, _SETTLED, _TRUSTED = 6, 1e-10, 1e-6
_NOISE = 1e-9  # of the largest force
_ILL_CONDITIONED = N_(
    "The frame is too near a mechanism, or its bars differ too much in stiffness, for its forces "
    "to be trusted."
)


@dataclass(frozen=True)
class Forces:
    """[row, bar]. Tension is positive, and so is a moment that sags a bar drawn left to right."""

    middle: Floats  # the axial force at mid-bar
    change: Floats  # what the start has more, and the end less
    at_start: Floats
    at_end: Floats
    free_moment: Floats  # at mid-bar, of its own load on a simple span

    def combined(self, factors: Floats) -> "Forces":
        """Each bar's rows lie together in memory, since they are searched bar by bar."""
        by_bar = np.concatenate([getattr(self, field.name).T for field in fields(self)]) @ factors.T
        return Forces(*(each.T for each in by_bar.reshape(5, -1, len(factors))))

    def of_bars(self, bars: Sequence[int] | slice) -> "Forces":
        return Forces(*(getattr(self, field.name)[:, bars] for field in fields(self)))

    @cached_property
    def axial(self) -> Floats:
        """[end, row, bar]"""
        return np.stack((self.middle + self.change, self.middle - self.change))

    def moment(self, t: Floats | float) -> Floats:
        """At the share `t` of each bar's length."""
        return self.at_start * (1 - t) + self.at_end * t + 4 * self.free_moment * t * (1 - t)

    @cached_property
    def peak_at(self) -> Floats:
        """Where the moment is largest: at an end, or at the parabola's vertex."""
        curved = np.where(self.free_moment == 0, np.inf, 8 * self.free_moment)
        vertex = np.clip(0.5 + (self.at_end - self.at_start) / curved, 0, 1)
        start, end = np.abs(self.at_start), np.abs(self.at_end)
        return np.where(np.abs(self.moment(vertex)) > np.maximum(start, end), vertex, end > start)

    @cached_property
    def peak(self) -> Floats:
        return self.moment(self.peak_at)

    def moment_bounds(self, places: Floats) -> Floats:
        """[place, greatest and least, bar]"""
        along = (self.moment(place) for place in places.tolist())
        return np.array([(each.max(axis=0), each.min(axis=0)) for each in along])

    def influences(self) -> Floats:
        """[effect, row, bar]: the axial force, then the moment at each end and at mid-bar."""
        return np.stack((self.middle, self.at_start, self.at_end, self.moment(0.5)))

    def shear(self, lengths: Floats) -> Floats:
        """[end, row, bar]"""
        mean, own = (self.at_end - self.at_start) / lengths, 4 * self.free_moment / lengths
        return np.stack((mean + own, mean - own))


class Solution:
    """Of each part of the load. `movements` and `reactions` are [part, node, x y turn]."""

    def __init__(
        self,
        plan: Geometry,
        actions: Actions,
        axial: Floats,
        bending: Floats,
        shear: Floats | None = None,
    ) -> None:
        """The stiffnesses of each bar are EA, EI, and the inverse of GA where shear deforms it."""
        self.plan, self.axial_stiffness, self.bending_stiffness = plan, axial, bending
        self._shear_softness = shear
        lengths, (cos, sin) = plan.lengths, plan.directions.T
        x, y = actions.on_bars[:, :, 0], actions.on_bars[:, :, 1]
        along, across = x * cos + y * sin, x * sin - y * cos
        # Each bar hands half of its load to each node, and would turn its ends as a simple span.
        loads = actions.on_nodes.copy()
        halves = (actions.on_bars * lengths[:, None] / 2).swapaxes(0, 1)
        for end in plan.ends.T:
            np.add.at(loads[:, :, :2].swapaxes(0, 1), end, halves)
        if actions.local.any():
            local = actions.local[:, :, 0] * sin - actions.local[:, :, 1] * cos
            across = across + local
            _hand_to_ends_of_runs(plan, local, loads)
        turn = across * lengths**3 / (24 * bending)
        try:
            self.system = Factorised(plan.structure(axial, bending, shear), plan.blocks)
        except np.linalg.LinAlgError:
            raise OutsideNorm(_ILL_CONDITIONED) from None
        in_bars = self._balance(loads, np.stack((0 * turn, -turn, turn), axis=-1))

        free_moment = across * lengths**2 / 8
        self.forces = Forces(
            _without_noise(in_bars[:, :, 0], self._scale),
            _without_noise(along * lengths / 2, self._scale),
            _without_noise(-in_bars[:, :, 1], self._scale * lengths),
            _without_noise(in_bars[:, :, 2], self._scale * lengths),
            _without_noise(free_moment, self._scale * lengths),
        )

    def _balance(self, loads: Floats, unforced: Floats) -> Floats:
        """Solves again for what is left unbalanced, until every node is in equilibrium."""
        system, applied = self.system, loads.reshape(len(loads), -1)
        arms = np.tile((1, 1, self.plan.lengths.mean()), loads.shape[1])
        in_bars, movements = system.resisting(-unforced), np.zeros(applied.shape)
        left = applied - system.on_nodes(in_bars)
        sizes = np.maximum(np.abs(applied), np.abs(left)) / arms
        self._scale: Floats = sizes.max(axis=1, keepdims=True) + 1e-30
        for _ in range(_REFINEMENTS):
            step = system.displacements(left)
            movements += step
            in_bars = in_bars + system.resisting(system.deformations(step))
            left = applied - system.on_nodes(in_bars) - system.springs * movements
            error = (np.abs(system.unheld(left)) / arms / self._scale).max()
            if error < _SETTLED:
                break
        if not error < _TRUSTED:
            raise OutsideNorm(_ILL_CONDITIONED)
        self.movements = movements.reshape(loads.shape)
        on_supports = left - system.unheld(left) + system.springs * movements
        reactions = _without_noise(-on_supports, self._scale * arms)
        self.reactions = reactions.reshape(loads.shape)
        return in_bars

    def bowing(self, bars: list[int] | slice = slice(None)) -> Floats:
        """[power, part, bar]: a bar's sag from its chord, as a polynomial along it."""
        forces = self.forces.of_bars(bars)
        soft = self.plan.lengths[bars] ** 2 / (6 * self.bending_stiffness[bars])
        start, end, own = forces.at_start, forces.at_end, 2 * forces.free_moment
        powers = np.stack((0 * own, 2 * start + end + own, -3 * start, start - end - 2 * own, own))
        powers *= soft
        if self._shear_softness is not None:
            by_shear = 2 * own * self._shear_softness[bars]
            powers[1] += by_shear
            powers[2] -= by_shear
        return np.asarray(powers)

    def path(self, axis: int, bars: list[int] | slice = slice(None)) -> Floats:
        """[power, part, bar]: the movement along x or y of each point of a bar."""
        plan, directions = self.plan, self.plan.directions[bars]
        start, end = (self.movements[:, nodes, axis] for nodes in plan.ends[bars].T)
        powers = self.bowing(bars)
        powers *= (directions[:, 1], -directions[:, 0])[axis]
        soft = plan.lengths[bars] / self.axial_stiffness[bars]
        stretch = self.forces.change[:, bars] * soft * directions[:, axis]
        powers[0] += start
        powers[1] += end - start + stretch
        powers[2] -= stretch
        return powers


def _hand_to_ends_of_runs(plan: Geometry, local: Floats, loads: Floats) -> None:
    """Puts on the nodes a load across the bars, with what cancels it at the ends of each run."""
    for bar in np.flatnonzero(local.any(axis=0)).tolist():
        run, (cos, sin) = plan.runs[plan.run_of[bar]], plan.directions[bar]
        force = local[:, bar, None] * plan.lengths[bar] * (sin, -cos)
        share = float(np.hypot(*(plan.middles[bar] - plan.points[run.start]))) / run.length
        if plan.hangs_free(run):
            share = float(plan.is_free_end(run.start))
        loads[:, plan.ends[bar], :2] += force[:, None] / 2
        loads[:, run.start, :2] -= force * (1 - share)
        loads[:, run.end, :2] -= force * share


def _without_noise(values: Floats, scale: Floats) -> Floats:
    return np.where(np.abs(values) < _NOISE * scale, 0.0, values)
