"""What meets at each node of a truss, for the kind that designs all its joints."""

import cmath
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from norms.elements.frames.geometry import Geometry
from norms.mechanics.sections import Section
from norms.mechanics.solvers.stiffness import Floats
from norms.sheet.forces import CaseForce, Output


class AtNode(NamedTuple):
    """A bar that ends at a node, or a chord that runs `through` it.

    `angle` leads from the node along it. Its forces are its tension and the force across it.
    """

    name: str
    section: Section
    angle: float
    through: bool
    forces: Sequence[CaseForce]


class Node(NamedTuple):
    name: str
    pieces: Sequence[AtNode]


@dataclass(frozen=True)
class AllNodes(Output):
    """`nodes` leaves out those that join nothing. `rigid` are those that must pass a moment."""

    nodes: Callable[[], Sequence[Node]] = list
    rigid: Callable[[], Sequence[str]] = list


def _rigid_bars(plan: Geometry, node: int) -> list[int]:
    return [
        bar for bar in plan.bars_at[node] if not plan.hinged[bar, int(plan.ends[bar, 1] == node)]
    ]


def _away(plan: Geometry, bar: int, node: int) -> complex:
    return complex(*plan.directions[bar]) * (1 if plan.ends[bar, 0] == node else -1)


def rigid_nodes(plan: Geometry) -> list[str]:
    """Names the nodes where bars are rigidly joined, and are not one straight piece."""

    def is_rigid(node: int) -> bool:
        bars = _rigid_bars(plan, node)
        return len(bars) > 2 or (
            len(bars) == 2 and abs(sum(_away(plan, bar, node) for bar in bars)) > 0.02
        )

    return [name for node, name in enumerate(plan.nodes) if is_rigid(node)]


def nodes_of(
    plan: Geometry,
    at_end: Callable[[int, int], tuple[Floats, Floats]],
    by_case: Callable[[Floats, Floats], Sequence[CaseForce]],
) -> list[Node]:
    """Lists the nodes. `at_end` gives a bar's tension and shear on one of its nodes, by part."""
    found = []
    for node, name in enumerate(plan.nodes):
        through = _rigid_bars(plan, node)
        through = through if len(through) == 2 else []
        ends = [bar for bar in plan.bars_at[node] if bar not in through]
        if len(ends) + bool(through) < 2:
            continue
        pieces, on_gusset = [], np.zeros(1, complex)
        for bar in ends:
            away, (tension, shear) = (
                _away(plan, bar, node),
                at_end(bar, int(plan.ends[bar, 1] == node)),
            )
            on_gusset = on_gusset + (tension + 1j * shear) * away
            pieces.append(
                AtNode(
                    plan.bars[bar].name,
                    plan.bars[bar].section,
                    cmath.phase(away),
                    False,
                    by_case(tension, shear),
                )
            )
        if through:  # it takes from the gusset all that the other bars bring
            away, own = _away(plan, through[0], node), plan.bars[through[0]]
            local = on_gusset / away
            pieces.insert(
                0,
                AtNode(
                    own.name, own.section, cmath.phase(away), True, by_case(local.real, local.imag)
                ),
            )
        found.append(Node(name, pieces))
    return found
