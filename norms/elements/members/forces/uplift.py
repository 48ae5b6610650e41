"""Where wind lifts a span, so that the edge which no deck holds is the compressed one."""

import numpy as np

from norms.elements.members.forces.beam import BeamDemands
from norms.loads.combinations import family
from norms.mechanics.solvers.envelope import bounds
from norms.mechanics.solvers.stiffness import Flags

_NEGLIGIBLE = 1e-3  # N·mm


def lifting_combinations(beam: BeamDemands) -> Flags | None:
    """Gives those with an upward wind that bend the middle of a span upward.

    None if there are none.
    """
    axis, solution = beam.axes[0], beam.solution
    upward = {
        action.case
        for action in beam.actions
        if family(action.case) == "W"
        and (action.couple or action.value * axis.of_direction[action.direction] < 0)
    }
    if not upward or not beam.layout.spans:
        return None
    stations = solution.stations
    middles = np.array([(z.start + z.end) / 2 for z in beam.layout.zones if not z.overhang])
    segments = np.searchsorted(stations, middles) - 1
    t = (middles - stations[segments]) / np.diff(stations)[segments]
    moments = (
        solution.moment[:, segments] * t[:, None] ** np.arange(solution.moment.shape[2])
    ).sum(axis=2)
    _, least = bounds(solution, beam.factors * axis.shares, moments)
    windy = [not upward.isdisjoint(combination.factors) for combination in beam.combinations]
    lifting: Flags = (least.min(axis=1) < -_NEGLIGIBLE) & windy
    return lifting if lifting.any() else None
