"""Where a check of a built-up beam governs. Each span has its own slip, so each is tried."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from norms.elements.members.checks.rules import Rule
from norms.elements.members.forces.beam import FROM_ANALYSIS, BeamDemands
from norms.loads.combinations import Combination
from norms.mechanics import simple_span
from norms.mechanics.solvers.beam import Zone
from norms.sheet.items import Sheet
from norms.sheet.recording import severest
from norms.sheet.text import N_
from norms.sheet.units import FORCE, MOMENT, SPAN, Amount

_NEGLIGIBLE = 1e-3  # N or N·mm
_AT_SUPPORT = simple_span.end_reaction.named("V", N_("Shear at the support"))


class Place(NamedTuple):
    """The peak of one combination in one zone. `sense` is 1 sagging, −1 hogging, 0 for shear."""

    zone: Zone
    sense: int
    combination: Combination
    size: float

    @property
    def duration(self) -> str:
        return self.combination.duration


Ratio = Callable[[Place, float], float]


def peaks(beam: BeamDemands, *senses: int) -> list[Place]:
    """Lists those that are not nil, or one that is."""
    found = []
    for sense in senses:
        envelope = (beam.moment_envelopes if sense else beam.shear_envelopes)[0]
        scores = sense * envelope.values if sense else np.abs(envelope.values)
        for combination, row in zip(
            beam.combinations, envelope.worst(scores).tolist(), strict=True
        ):
            zones = zip(beam.layout.zones, row, strict=True)
            found += [Place(zone, sense, combination, size) for zone, size in zones]
    return [place for place in found if place.size > _NEGLIGIBLE] or found[:1]


def distinct(places: Sequence[Place]) -> list[Place]:
    """Lists the largest of those that have the same strength."""
    largest: dict[object, Place] = {}
    for place in places:
        key = round(place.zone.length, 3), place.zone.overhang, place.sense, place.duration
        if key not in largest or place.size > largest[key].size * (1 + 1e-12):
            largest[key] = place
    return list(largest.values())


def check_worst_place(
    sheet: Sheet, beam: BeamDemands, rule: Rule, places: Sequence[Place], ratio: Ratio, symbol: str
) -> None:
    """Checks the place with the largest ratio.

    `ratio` takes a place and its moment or shear, which is written as `symbol`.
    """
    place = severest(places, lambda each: ratio(each, each.size))
    with rule.on(sheet) as verdict:
        verdict.combination = place.combination.label
        verdict.rate(ratio(place, _written(beam, place, symbol)))


def _written(beam: BeamDemands, place: Place, symbol: str) -> float:
    sense, combination, axis = place.sense, place.combination, beam.axes[0]
    envelope = (beam.moment_envelopes if sense else beam.shear_envelopes)[0]
    scores = sense * envelope.values if sense else np.abs(envelope.values)
    row, zone = beam.combinations.index(combination), beam.layout.zones.index(place.zone)
    peak = envelope.peak(scores, row, zone)
    beam.note_pattern(peak, combination)
    if beam.by_hand:
        of_load = simple_span.midspan_moment.named(symbol) if sense else _AT_SUPPORT
        return of_load(beam.line_load(peak, axis, combination), beam.layout.length)
    effect = N_("Bending moment") if sense else N_("Shear force")
    title = FROM_ANALYSIS(effect=effect, x=Amount(peak.x, SPAN))
    return beam.summed(symbol, title, MOMENT if sense else FORCE, peak, axis.shares, combination)
