"""A beam that rises to the right, on level seats.

Its lowest support also holds it horizontally, so vertical loads give no thrust. It bends as a
level beam of the same length does under the share of each load that is normal to it.
"""

from collections.abc import Sequence
from dataclasses import replace
from math import cos, sin, tan

import numpy as np

from norms.mechanics.solvers.beam import Action, Layout, Solution, snapped
from norms.mechanics.solvers.stiffness import Floats
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind
from norms.sheet.recording import note
from norms.sheet.text import N_
from norms.sheet.units import Angle, Force, Span


@formula("L", N_("Length along the slope"))
def sloping_length(L_p: Span, alpha: Angle) -> Span:
    return L_p / cos(alpha)


@formula("R", N_("Reaction on a level seat"))
def on_level_seat(R_h: Force, alpha: Angle) -> Force:
    return R_h / cos(alpha)


def along_the_slope(
    plan: Layout, actions: Sequence[Action], slope: float
) -> tuple[Layout, list[Action]]:
    """Converts loads from positions on plan to positions along the member. Writes the lengths."""
    lengths = {
        length: sloping_length(length, slope)
        for length in dict.fromkeys((*plan.spans, plan.left_overhang, plan.right_overhang))
        if length
    }
    left, right = (lengths.get(length, 0.0) for length in (plan.left_overhang, plan.right_overhang))
    layout = Layout(tuple(lengths[span] for span in plan.spans), left, right, plan.fixed)
    note(NoteKind.REMARK, N_("From here on, positions and line loads are along the slope."))
    # A load on a support or at the tip stays exactly there, whatever the rounding.
    nodes = {a.end: b.end for a, b in zip(plan.zones, layout.zones, strict=True)}

    def moved(x: float) -> float:
        return nodes.get(x, min(snapped(x / cos(slope)), layout.length))

    return layout, [replace(a, start=moved(a.start), end=moved(a.end)) for a in actions]


def _in_direction(solution: Solution, direction: str) -> Floats:
    return np.array([share.direction == direction for share in solution.shares], float)


def vertical_reactions(solution: Solution, slope: float) -> Floats:
    """Gives the vertical reactions as [share, support]."""
    normal = _in_direction(solution, "normal")[:, None] * solution.reactions
    seats = normal / cos(slope)
    seats[:, 0] = normal.sum(axis=1) * cos(slope) - seats[:, 1:].sum(axis=1)
    horizontal = _in_direction(solution, "horizontal")[:, None] * solution.reactions * tan(slope)
    horizontal[:, 0] = -horizontal[:, 1:].sum(axis=1)
    return seats + horizontal + _in_direction(solution, "vertical")[:, None] * solution.reactions


def thrusts(solution: Solution, slope: float) -> Floats:
    """Gives the horizontal force that each share puts on the lowest support, towards the ridge."""
    total: Floats = solution.reactions.sum(axis=1)
    share = _in_direction(solution, "normal") * sin(slope) + _in_direction(solution, "horizontal")
    return share * total


def compression(solution: Solution, slope: float) -> Floats:
    """Gives the axial force, as [share, segment, coefficient]."""
    vertical, normal, horizontal = (
        _in_direction(solution, direction) for direction in ("vertical", "normal", "horizontal")
    )
    force: Floats = (vertical * sin(slope) - horizontal * cos(slope))[
        :, None, None
    ] * solution.shear
    # Under other loads, each upper seat pushes along the member, and the lowest one holds that.
    starts, supports = solution.stations[:-1], np.array(solution.layout.supports)
    between = (starts >= supports[0]) & (starts < supports[:, None])
    pull = normal * tan(slope) + horizontal / cos(slope)
    force[:, :, 0] -= pull[:, None] * (solution.reactions @ between)
    return force
