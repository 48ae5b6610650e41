"""Of all the states of load, those that could govern a bar."""

import numpy as np

from norms.mechanics.solvers.stiffness import Floats, Indices


def contenders(axial: Floats, moments: Floats, shears: Floats, core: float) -> tuple[Indices, ...]:
    """Lists the places that may govern: the end, the state and the bar of each.

    The states are all of one duration. A ratio grows with the force and with the moment, so a state
    is left out where another has as much of both. Only the compressed edge of a pulled bar is
    relieved by the force, and the state that is worst for it is kept too. `core` is the section's
    modulus over its area. `axial` and `shears` are [end, state, bar], and `moments` is [state,
    bar].
    """
    count, bars = moments.shape
    forces, sheared = (each.transpose(2, 0, 1).reshape(bars, -1) for each in (axial, shears))
    bent, kept, rows = np.tile(moments.T, 2), np.zeros(forces.shape, bool), np.arange(bars)
    kept[rows, sheared.argmax(axis=1)] = True
    pulled, sizes = forces >= 0, np.abs(forces)
    for applies in (~pulled, pulled):
        if not applies.any():
            continue
        force, moment = np.where(applies, sizes, -1), np.where(applies, bent, -1)
        strongest, most_bent = force.argmax(axis=1), moment.argmax(axis=1)
        kept |= (force > force[rows, most_bent, None]) & (moment > moment[rows, strongest, None])
        kept[rows, strongest] = kept[rows, most_bent] = True
    kept[rows, np.where(pulled, bent - core * forces, -np.inf).argmax(axis=1)] = True
    bar, end, state = np.nonzero(kept.reshape(bars, 2, count))
    return end, state, bar
