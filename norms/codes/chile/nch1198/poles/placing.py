"""Where a force with no place is put on a pole, so that each check meets it at its worst."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from norms.codes.chile.nch1198.poles.states import State, states_of, write_loads
from norms.loads.combinations import Combination
from norms.mechanics.solvers.shaft import Shaft, ShaftForces, ShaftLoad
from norms.sheet.items import NoteKind
from norms.sheet.recording import note
from norms.sheet.text import N_
from norms.sheet.units import SPAN, Amount

_BESIDE = 1.0  # mm from a support, so that the force shears the pole
_TRIED = 20  # steps of the search for the place that bends it most
_PLACED = N_("the force with no place at {x} from the thin end")


def placed_states(
    shaft: Shaft, loads: Sequence[ShaftLoad], combinations: Sequence[Combination]
) -> list[State]:
    """Writes the table of loads, with a force that has no place where it bends the pole most."""
    places = _places(shaft, loads)
    solved = [ShaftForces(shaft, [_at(load, x, shaft) for load in loads]) for x in places]
    write_loads(N_("Loads on the pole"), solved[0])
    if len(places) == 1:
        return states_of(solved[0], combinations)
    note(NoteKind.ASSUMPTION, N_("A force with no place stands where each check is worst."))
    return [
        state
        for x, forces in zip(places, solved, strict=True)
        for state in states_of(forces, combinations, _PLACED(x=Amount(x, SPAN)))
    ]


def _at(load: ShaftLoad, x: float, shaft: Shaft) -> ShaftLoad:
    if load.roams is None:
        return load
    ((_, force),) = load.points
    row = np.arange(x % load.roams, shaft.exposed + 1e-6, load.roams) if load.roams else [x]
    return replace(load, points=tuple((round(float(place), 3), force) for place in row))


def _places(shaft: Shaft, loads: Sequence[ShaftLoad]) -> list[float]:
    """From the thin end. The first bends it most."""
    roaming = [load for load in loads if load.roams is not None]
    if not roaming or not shaft.ends.tip_held:
        return [0.0]
    length, heaviest = shaft.exposed, max(roaming, key=lambda load: abs(load.points[0][1]))
    tried = np.linspace(0, length, _TRIED + 1)[1:-1].round(3)
    alone = ShaftForces(shaft, [_at(heaviest, x, shaft) for x in tried.tolist()])
    xs = np.array(alone.stations)
    stresses = np.abs(alone.sampled(xs)[1]) / (shaft.tip + shaft.taper * xs) ** 3
    worst = float(tried[stresses.max(axis=1).argmax()])
    others = (x for load in loads if load.roams is None for x, _ in load.points if 0 < x < length)
    return list(dict.fromkeys((worst, length / 2, _BESIDE, length - _BESIDE, *others)))
