"""The forces that a solved frame hands to other elements: at its supports, and in its bars."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from math import atan2

import numpy as np

from norms.elements.frames.analysis import Analysis
from norms.elements.frames.geometry import pieces_in
from norms.elements.frames.nodes import AllNodes, Node, nodes_of, rigid_nodes
from norms.loads.combinations import PATTERNED
from norms.mechanics.solvers.stiffness import Floats
from norms.sheet.forces import CaseForce, Component, Output, Seat
from norms.sheet.text import N_, joined

_NEGLIGIBLE = {Component.MAIN: 1e-3, Component.SIDE: 1e-3, Component.MOMENT: 1.0}  # N, N·mm
_SUPPORT, _BAR, _END = N_("Support {number}"), N_("Bar {name}"), N_("Bar {name} at node {node}")


def give_outputs(analysis: Analysis) -> None:
    """Gives a frame's sheet its outputs.

    A support goes by its number and its node. A bar is `bar AB`, its end `bar AB at A`.
    """
    plan, outputs = analysis.plan, analysis.design.sheet.outputs
    seats, named = _seats(analysis), {}
    for number, name in enumerate(plan.supported, 1):
        node = plan.node_number[name]
        resting, length = plan.resting_bar(node), analysis.frame.bearing_length
        others = [seats[n] for n in plan.bars_at[node] if n != resting]
        beside = tuple(sorted(others, key=lambda other: other.slope or 0.0))
        outputs[str(number)] = named[name] = Output(
            joined(" · ", _SUPPORT(number=number), name),
            partial(_at_support, analysis, node),
            analysis.frame.spacing,
            seat=replace(seats[resting], bearing_length=length, beside=beside),
            at=plan.nodes[name],
            shares_building_load=plan.rests_on_its_chords,
        )
    outputs |= {name: output for name, output in named.items() if name not in outputs}
    for number, (bar, (x, y)) in enumerate(zip(plan.bars, plan.middles.tolist(), strict=True)):
        forces, title = partial(_in_bar, analysis, number), _BAR(name=bar.name)
        outputs[f"bar {bar.name}"] = Output(
            title, forces, None, False, seat=seats[number], at=(x, y)
        )
    for number, bar in enumerate(plan.bars):
        ends = plan.nodes[bar.start], plan.nodes[bar.end]
        for end, node_name in enumerate((bar.start, bar.end)):
            # A quarter of the way in, so that ends which meet at one node have different places.
            (x, y), (far_x, far_y) = ends[end], ends[1 - end]
            at = (3 * x + far_x) / 4, (3 * y + far_y) / 4
            title, forces = (
                _END(name=bar.name, node=node_name),
                partial(_at_end, analysis, number, end),
            )
            output = Output(title, forces, None, False, seat=seats[number], at=at)
            outputs.setdefault(f"bar {bar.name} at {node_name}", output)

    if plan.is_truss:
        nodes = partial(_nodes, analysis)
        outputs.setdefault(
            "joints",
            AllNodes(
                N_("All its joints"),
                list,
                None,
                False,
                nodes=nodes,
                rigid=partial(rigid_nodes, plan),
            ),
        )


def _nodes(analysis: Analysis) -> list[Node]:
    def at_end(bar: int, end: int) -> tuple[Floats, Floats]:
        both = _on_its_nodes(analysis, bar)
        return both[Component.MAIN][end], both[Component.SIDE][end]

    def by_case(along: Floats, across: Floats) -> list[CaseForce]:
        return _carried(analysis, {Component.MAIN: along, Component.SIDE: across})

    return nodes_of(analysis.plan, at_end, by_case)


def _seats(analysis: Analysis) -> list[Seat]:
    """Of each bar, by the size that is typed."""
    plan = analysis.plan
    return [
        Seat(bar.section.b * pieces_in(bar.section), bar.section.h, slope=atan2(y, x))
        for bar, (x, y) in zip(plan.bars, np.abs(plan.directions).tolist(), strict=True)
    ]


def _at_support(analysis: Analysis, node: int) -> list[CaseForce]:
    x, y, moment = analysis.solution.reactions[:, node].T
    return _carried(analysis, {Component.MAIN: y, Component.SIDE: -x, Component.MOMENT: -moment})


def _on_its_nodes(analysis: Analysis, bar: int) -> dict[Component, Floats]:
    """[end, part]: how a bar acts on each of its nodes, whichever way it was drawn.

    Tension pulls the node along the bar, shear pushes it a right angle anticlockwise from there,
    and the moment turns it anticlockwise.
    """
    forces = analysis.solution.forces.of_bars([bar])
    return {
        Component.MAIN: forces.axial[:, :, 0],
        Component.SIDE: -forces.shear(analysis.plan.lengths[[bar]])[:, :, 0],
        Component.MOMENT: np.stack((forces.at_start[:, 0], -forces.at_end[:, 0])),
    }


def _at_end(analysis: Analysis, bar: int, end: int) -> list[CaseForce]:
    both = _on_its_nodes(analysis, bar)
    return _carried(analysis, {component: ends[end] for component, ends in both.items()})


def _in_bar(analysis: Analysis, bar: int) -> list[CaseForce]:
    """Each component at the end where it is larger, so that one joint serves at either end."""
    factors = analysis.states.factors
    worse = {
        component: ends[np.abs(ends @ factors.T).max(axis=1).round(6).argmax()]
        for component, ends in _on_its_nodes(analysis, bar).items()
    }
    return _carried(analysis, worse)


def _carried(analysis: Analysis, of_parts: Mapping[Component, Floats]) -> list[CaseForce]:
    """A load that may be absent keeps its two senses apart, so the worst pattern travels."""
    found: list[CaseForce] = []
    for component, values in of_parts.items():
        sums: dict[tuple[str, bool, bool], float] = defaultdict(float)
        for each, value in zip(analysis.actions.parts, values.tolist(), strict=True):
            sums[each.case, each.long_term, each.case in PATTERNED and value < 0] += value
        found += [
            CaseForce(case, value, long_term, component=component)
            for (case, long_term, _), value in sums.items()
            if abs(value) > _NEGLIGIBLE[component]
        ]
        found = found or [CaseForce("D", 0.0)]
    order = analysis.actions.cases
    return sorted(found, key=lambda force: order.index(force.case) if force.value else -1)
