"""What lateral buckling needs to know of a beam: its free length, and how it is loaded."""

from collections import Counter

from norms.elements.members.forces.beam import BeamDemands

UNIFORM = 0


def free_length(beam: BeamDemands, restraint: str, spacing: float | None) -> float:
    """Gives the longest run of the compressed edge between lateral supports."""
    longest = max(zone.length for zone in beam.layout.zones)
    return min(spacing or longest, longest) if restraint == "intermittent" else longest


def load_shape(beam: BeamDemands) -> int | None:
    """Names the shape of the load on one span: `UNIFORM`, or n for equal point loads at each L/n.

    Otherwise None.
    """
    if beam.by_hand:
        return UNIFORM
    actions, span = beam.actions, beam.layout.length
    if not beam.is_simple or not all(action.presses for action in actions):
        return None
    places = sorted({action.start for action in actions})
    parts = len(places) + 1
    if any(abs(x - span * index / parts) > 1 for index, x in enumerate(places, 1)):
        return None
    at_each = [
        Counter((a.case, a.direction, a.value) for a in actions if a.start == x) for x in places
    ]
    return parts if all(loads == at_each[0] for loads in at_each) else None
