"""A beam under a crane or a hoist, checked again with that load at each place along it."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from norms.codes.peru.e020.machines import Travelling
from norms.elements.members.checks.worst_place import (
    WORST,
    Outcome,
    hand_on_the_worst,
    on_trial,
    places_along,
)
from norms.elements.members.inputs.beam import BeamInputs
from norms.sheet.items import Check, Lookup, Sheet
from norms.sheet.recording import with_steps
from norms.sheet.text import N_, joined
from norms.sheet.units import SPAN

B = TypeVar("B", bound=BeamInputs)
_TITLE, _PLACE = N_("Moving load"), N_("Place of the first moving load")


def _moved(beam: B, shift: float) -> B:
    """A wheel that would leave the beam is on the next one."""
    loads = []
    for load in beam.loads:
        if not isinstance(load, Travelling):
            loads.append(load)
        elif -1e-6 <= (at := load.at + shift) <= beam.layout.length + 1e-6:
            loads.append(load.model_copy(update={"at": min(max(at, 0.0), beam.layout.length)}))
    return beam.model_copy(update={"loads": loads})


def _governing(trial: Sheet) -> Check:
    """A requirement is met or not wherever the load is, so it is passed over."""
    rated = [each for each in trial.checks if each.ratio is not None or each.combination]
    return max(rated or trial.checks, key=lambda each: each.severity)


def check_travel(sheet: Sheet, beam: B, check: Callable[[Sheet, B], None]) -> None:
    """Adds the check that governs with the load at its worst place, and hands on the worst."""
    wheels = [load.at for load in beam.loads if isinstance(load, Travelling)]
    if not wheels:
        return

    def tried(shift: float, steps: bool = False) -> Sheet:
        return on_trial(sheet, lambda trial: check(trial, _moved(beam, shift)), steps)

    places = places_along(beam, beam.layout.zones)
    shifts = sorted({round(place - wheel, 6) for place in places for wheel in wheels})
    severities, outcomes = {}, []
    for shift in shifts:
        trial = tried(shift)
        severities[shift] = _governing(trial).severity
        outcomes.append(Outcome.of(trial))
    shift = max(shifts, key=severities.__getitem__)
    worst = _governing(tried(shift, with_steps.get()))
    place = Lookup("x", _PLACE, min(wheels) + shift, SPAN, "E.020 9.5, 9.6", WORST)
    title, items = joined(" · ", _TITLE, worst.title), [place, *worst.items]
    sheet.checks.append(replace(worst, key="moving_load", title=title, items=items))
    hand_on_the_worst(sheet, [Outcome.of(sheet), *outcomes])
