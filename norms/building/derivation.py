"""From a drawn house to its pieces and its groups, all sized and all in balance."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import dist
from typing import Any

from norms.building import balance
from norms.building.connectors import Connectors
from norms.building.diaphragms import settle_diaphragms
from norms.building.doubts import doubt_the_house, missing_parts
from norms.building.footings import Footing, Foundation
from norms.building.framing import Framing, frame_house
from norms.building.job import Group, Job
from norms.building.lateral import Lateral
from norms.building.plan import Fault, plan_of
from norms.building.reading import Drawn
from norms.building.takedown import Takedown
from norms.building.weights import guess_weights, level_weights
from norms.codes.norm import Norm
from norms.loads.weather import WeatherSettings
from norms.sheet.text import N_

_MOST_ROUNDS = 8
_MOST_ENLARGEMENTS = 4  # of pieces that are too small for their connectors


@dataclass(eq=False)
class Derivation:
    """`faults` are all that fail the house, besides the checks of its groups."""

    job: Job
    framing: Framing
    faults: list[Fault]
    lateral: Lateral | None = None
    footings: Sequence[Footing] = ()
    ground: Sequence[balance.Reaction] = ()
    sums: Sequence[balance.Sum] = ()

    @property
    def groups(self) -> Mapping[str, Group]:
        return self.job.groups


def derive(drawn: Drawn, norm: Norm, settings: WeatherSettings, basis: str) -> Derivation:
    """Derives a house. `basis` is any text that changes with the settings."""
    job, plan = Job(drawn, norm, settings, basis), plan_of(drawn)
    standing = plan.standing
    framing, lacking = frame_house(standing), list(missing_parts(drawn, plan))
    if not framing.levels:
        return Derivation(job, framing, [*framing.faults, *lacking])
    takedown, lateral = Takedown(job, framing), Lateral(job, framing)
    guess_weights(job, framing)
    for _ in range(_MOST_ENLARGEMENTS):
        _settle(job, takedown, lateral)
        for level in framing.levels:
            settle_diaphragms(job, lateral, level)
        foundation = Foundation(job, framing.levels[0], lateral)
        lateral.finish(foundation.weights)
        least = dict(job.least)
        Connectors(job, framing, lateral).settle()
        if least == job.least:
            break
    doubt_the_house(job, framing, takedown.covers, lateral.bracings)
    ground = balance.reactions(foundation.footings, lateral)
    size = max(
        dist(standing.centre, point) for storey in standing.storeys for point in storey.points
    )
    sums = balance.sums(takedown.applied, ground, lateral, standing.centre, max(size, 1000.0))
    faults = list(
        {
            (each.origin, each.reason): each for each in (*framing.faults, *lacking, *job.faults)
        }.values()
    )
    return Derivation(job, framing, faults, lateral, foundation.footings, ground, sums)


def _settle(job: Job, takedown: Takedown, lateral: Lateral) -> None:
    """The earthquake follows from the weights, and some sizes from the earthquake.

    So the rounds go on until one leaves every weight and every wall's thickness as it found them.
    """

    def inputs() -> Any:
        return lateral.inputs(level_weights(job, takedown.framing, takedown.covers))

    stored = inputs()
    for _ in range(_MOST_ROUNDS):
        kept = dict(job.kept)
        job.groups, job.faults, job.points = {}, [], []
        lateral.analyse(stored)
        while lateral.nail_closer():
            lateral.analyse(inputs())
        takedown.clear()
        lateral.overturn(takedown.applied)
        takedown.run(lateral.suction)
        stored = inputs()
        if stored == lateral.stored and kept == job.kept:
            return
    job.faults.append(
        Fault(
            "", N_("The sizes and the weights do not settle. Fix the sections that keep changing.")
        )
    )
