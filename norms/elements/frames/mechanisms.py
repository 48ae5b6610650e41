"""Refuses a frame that cannot stand, whatever its sections and loads, and names the cause."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice

import numpy as np

from norms.elements.frames.geometry import Geometry
from norms.mechanics.solvers.stiffness import Factorised
from norms.schema.problems import Refusal
from norms.sheet.recording import OutsideNorm
from norms.sheet.text import N_
from norms.sheet.units import SIZE, Amount

SHORTEST_BAR = 10.0  # mm
WIDEST_SLICE = 500  # nodes
_MOST_PAIRS = 330_000  # of nodes in the same slice
_GROUNDING = 1e-14
_NAMED = 8
_GOLDEN_ANGLE = 2.399963


def few(names: Iterable[str]) -> tuple[str, ...]:
    listed = tuple(islice(names, _NAMED + 1))
    return listed if len(listed) <= _NAMED else (*listed[:_NAMED], "…")


def require_sound(plan: Geometry) -> None:
    for number in np.flatnonzero(plan.lengths < SHORTEST_BAR).tolist():
        bar = plan.bars[number]
        cause = N_("bar {bar} has no length: nodes {start} and {end} are less than {least} apart")
        least = Amount(SHORTEST_BAR, SIZE)
        raise Refusal(
            cause(bar=bar.name, start=bar.start, end=bar.end, least=least), "bars", number
        )
    if loose := [name for name, bars in zip(plan.nodes, plan.bars_at, strict=True) if not bars]:
        cause = N_("no bar reaches these nodes: {nodes}")
        raise Refusal(cause(nodes=few(loose)), "nodes", plan.node_number[loose[0]])
    if max(map(len, plan.blocks)) > WIDEST_SLICE:
        cause = N_("the frame is more than {limit} nodes across, which is the limit")
        raise Refusal(cause(limit=WIDEST_SLICE), "bars")
    if not _is_too_wide(plan) and (moving := _free_to_move(plan)):
        cause = N_(
            "the frame is a mechanism, or nearly one. These nodes can move without straining "
            "any bar: {nodes}. Add a bar or a support, or remove a hinge"
        )
        raise Refusal(cause(nodes=few(moving)), "bars")


def _is_too_wide(plan: Geometry) -> bool:
    """The solver's memory grows with the square of the nodes in each slice."""
    return sum(len(block) ** 2 for block in plan.blocks) > _MOST_PAIRS


def require_narrow(plan: Geometry) -> None:
    if _is_too_wide(plan):
        raise OutsideNorm(N_("The frame is hundreds of nodes across in too many places to solve."))


def _free_to_move(plan: Geometry) -> list[str]:
    """The nodes that move in the softest mode, if that is too soft.

    Every bar is given a stiffness near 1, along and across, so that only geometry counts.
    """
    typical = float(np.median(plan.lengths))
    structure = plan.structure(plan.lengths, plan.lengths * typical**2 / 12)
    if structure.springs is not None:
        structure = replace(structure, held=structure.held | (structure.springs > 0), springs=None)
    system = Factorised(structure, plan.blocks, _GROUNDING)
    scale = np.tile((1.0, 1.0, typical), len(plan.nodes))
    mode = system.unheld(np.cos(_GOLDEN_ANGLE * np.arange(1, len(scale) + 1) ** 2)[None])
    if not mode.any():
        return []
    for _ in range(3):  # inverse iteration
        mode = system.displacements(mode * scale) * scale
        mode /= np.linalg.norm(mode)
    strains = system.deformations(mode / scale)
    stiffness = float((strains * system.resisting(strains)).sum())
    shares = (mode.reshape(-1, 3) ** 2).sum(axis=1)
    # A sound structure softens as the fourth power of the number of nodes that move together.
    moving_together = 1 / (shares**2).sum()
    if stiffness >= max(1e-13, 1e-5 / moving_together**4):
        return []
    travel = np.hypot(*mode.reshape(-1, 3)[:, :2].T)
    return [name for name, t in zip(plan.nodes, travel, strict=True) if t >= 0.05 * travel.max()]
