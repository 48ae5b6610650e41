"""The largest span, length or spacing with which a member passes."""

from collections.abc import Callable
from typing import NamedTuple

from norms.elements.members.inputs.axial import ColumnInputs
from norms.elements.members.inputs.beam import BeamInputs
from norms.studies.sizing.candidate import Candidate

_STEP = 10  # mm
_LONGEST = 30_000
_PLACES = {"at", "start", "end"}


class Reach(NamedTuple):
    """`field` is the input that `candidate` has at this `length`."""

    field: str
    length: float
    candidate: Candidate


def _largest(field: str, start: float, at: Callable[[str], Candidate]) -> Reach | None:
    """None if nothing passes, or if no length is too much."""
    best, low, high = None, 0, None
    steps = max(1, round(start / _STEP))
    while steps * _STEP <= _LONGEST:
        trial = at(f"{steps * _STEP} mm")
        if trial.passes:
            best = Reach(field, steps * _STEP, trial)
        # An input that is refused is too short for its seats or its notch.
        if trial.passes or trial.sheet is None:
            low = steps
        else:
            high = steps
        if high == low + 1:
            return best
        steps = (low + high) // 2 if high else steps + steps // 4 + 1
    return None


def largest_span(member: Candidate) -> Reach | None:
    """Finds the largest length of equal spans, all together.

    A load at a given place would move, so it has no answer.
    """
    inputs = member.inputs
    if isinstance(inputs, ColumnInputs):
        return _largest("length", inputs.length, lambda length: member.given(length=length))
    if not isinstance(inputs, BeamInputs) or len(set(inputs.spans)) != 1:
        return None
    if any(_PLACES & load.keys() for load in member.stored["loads"]):
        return None
    count = len(inputs.spans)
    return _largest("spans", inputs.spans[0], lambda span: member.given(spans=[span] * count))


def grows_with_spacing(beam: Candidate) -> bool:
    """Tells whether every load is per area, on the beam's own spacing and all along it."""
    own_size = {"from", "width", "line", "point", "partition", *_PLACES}
    return not any(own_size & load.keys() for load in beam.stored["loads"])


def largest_spacing(member: Candidate) -> Reach | None:
    inputs = member.inputs
    if not isinstance(inputs, BeamInputs) or not inputs.spacing or not grows_with_spacing(member):
        return None
    return _largest("spacing", inputs.spacing, lambda spacing: member.given(spacing=spacing))
