"""What a beam hands to the elements that carry it: every component at each support."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from itertools import pairwise
from math import cos, sin, tan

from norms.elements.members.forces import rafters
from norms.elements.members.forces.beam import BeamDemands, patterned_cases
from norms.elements.members.forces.supports import gathered
from norms.mechanics.solvers.beam import Solution, solve_beam
from norms.mechanics.solvers.stiffness import Floats
from norms.sheet.forces import CaseForce, Component, Output, Seat
from norms.sheet.text import N_

_SUPPORT = N_("Support {number}")


def support_outputs(
    beam: BeamDemands, spacing: float | None, counted: bool, bearing_length: float
) -> dict[str, Output]:
    """Gives what each support of a beam hands on.

    Each support's place is measured from the first, which an overhang does not move.
    """
    seat = Seat(beam.section.width, beam.section.h, bearing_length, beam.tilt, beam.slope)
    solved, supports = cache(partial(_unreduced, beam)), beam.layout.supports
    on_plan = [(x - supports[0]) * cos(beam.slope) for x in supports]
    bounds = [0.0, *((a + b) / 2 for a, b in pairwise(supports)), beam.layout.length]
    return {
        str(index + 1): Output(
            _SUPPORT(number=index + 1),
            partial(_at_support, beam, solved, index),
            spacing,
            counted=counted,
            reach=bounds[index + 1] - bounds[index],
            seat=seat,
            at=(x, x * tan(beam.slope)),
            shares_building_load=bool(beam.slope or beam.tilt),
        )
        for index, x in enumerate(on_plan)
    }


def _unreduced(beam: BeamDemands) -> Solution:
    """A reduction of live load belongs to the member that earned it by its own area."""
    if all(action.unreduced is None for action in beam.actions):
        return beam.solution
    whole = [replace(action, value=action.unreduced or action.value) for action in beam.actions]
    return solve_beam(beam.layout, whole, patterned_cases(whole))


def _at_support(beam: BeamDemands, solved: Callable[[], Solution], support: int) -> list[CaseForce]:
    solution = solved()
    down = beam.vertical_reactions_of(solution)[:, support]
    by_component = {Component.MAIN: down, Component.SIDE: _sideways(beam, solution, support)}
    if support in beam.layout.fixed_supports:
        by_component[Component.MOMENT] = beam.fixing_of(solution)[:, support]
    return gathered(
        CaseForce(
            share.case, force, share.long_term, beam.tilt * (share.direction == "normal"), part
        )
        for part, forces in by_component.items()
        for share, force in zip(solution.shares, forces.tolist(), strict=True)
    )


def _sideways(beam: BeamDemands, solution: Solution, support: int) -> Floats:
    """The horizontal force of each share: along the beam where it thrusts, or else across it."""
    if support == 0 and beam.thrusts:
        return rafters.thrusts(solution, beam.slope)
    # A load along b is positive down the slope of a tilted beam, and a side force up it.
    across = {"normal": sin(beam.tilt), "lateral": -cos(beam.tilt) if beam.tilt else 1.0}
    shares = [across.get(share.direction, 0.0) for share in solution.shares]
    return solution.reactions[:, support] * shares
