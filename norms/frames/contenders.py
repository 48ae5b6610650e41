"""Of all the states of load, those that could govern a bar."""

import numpy as np

from norms.mechanics.stiffness import Floats, Indices


def contenders(axial: Floats, moments: Floats, shears: Floats, core: float) -> tuple[Indices, ...]:
    """The end, the state and the bar of each. The states are all of one duration.

    A ratio grows with the force and with the moment, so a state is left out where another has as
    much of both. Only the compressed edge of a pulled bar is relieved by the force, and the state
    that is worst for it is kept too. `core` is the section's modulus over its area.
    `axial` and `shears` are [end, state, bar], and `moments` is [state, bar].
    """
    count, bars = moments.shape
    kept, columns = np.zeros((2 * count, bars), bool), np.arange(bars)
    forces, bent = axial.reshape(kept.shape), np.concatenate((moments, moments))
    kept[shears.reshape(kept.shape).argmax(axis=0), columns] = True
    for applies, sizes in ((forces < 0, -forces), (forces >= 0, forces)):
        if not applies.any():
            continue
        force, moment = np.where(applies, sizes, -1), np.where(applies, bent, -1)
        strongest, most_bent = force.argmax(axis=0), moment.argmax(axis=0)
        kept |= (force > force[most_bent, columns]) & (moment > moment[strongest, columns])
        kept[strongest, columns] = kept[most_bent, columns] = True
    kept[np.where(forces >= 0, bent - core * forces, -np.inf).argmax(axis=0), columns] = True
    return np.nonzero(kept.reshape(2, count, bars))
