"""What a drawing still lacks, and what its derivation leaves to the engineer."""

from collections.abc import Iterator, Mapping
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from norms.building import studs
from norms.building.covers import Cover
from norms.building.framing import Framing, Level
from norms.building.job import Job
from norms.building.lines import NEAR
from norms.building.plan import Fault, Plan, Thing
from norms.building.reading import Drawn
from norms.sheet.items import PointKind
from norms.sheet.text import N_

_NOTCHED = 0.8  # of the rectangle round a plan
_EMPTY = N_("Nothing stands in the storey yet. Draw its walls or its posts.")
_OPEN = N_("Nothing lies over the storey yet. Draw its floor or its roof.")


def missing_parts(drawn: Drawn, plan: Plan) -> Iterator[Fault]:
    """Lists what keeps a half-drawn house from passing."""
    if not plan.storeys:
        yield Fault("", N_("The house has no storey yet."))
    for storey in plan.storeys:
        if not storey.points:
            yield Fault(storey.name, _EMPTY)
        elif not (storey.floors or storey.roofs):
            yield Fault(storey.name, _OPEN)
    if drawn.model.earthquake is None:
        yield Fault("earthquake", N_("Give the house its earthquake, or say why it has none."))
    if drawn.model.wind is None:
        yield Fault("wind", N_("Give the house its wind, or say why it has none."))


def floor_depth(level: Level) -> float:
    """Gives how far the top of a storey's walls lies below the floor over it."""
    return max(
        (
            each.size.h
            for each in level.frame.members
            if each.size and each.role in ("joist", "trimmer")
        ),
        default=0.0,
    )


def _doubt_the_covers(job: Job, framing: Framing, covers: Mapping[Thing[Any], Cover]) -> None:
    sheltered: BaseGeometry = shapely.Polygon()
    for level in reversed(framing.levels):
        sheltered = shapely.union_all([sheltered, *(each.shape.region for each in level.roofs)])
        for floor in (each.floor for each in level.floors):
            if not covers[floor].has_live_load:
                job.ask(
                    floor.origin,
                    N_("A floor has no live load. Give it its use."),
                    PointKind.UNUSED_LOAD,
                )
            if (
                job.settings.snow.is_set
                and not floor.region.difference(sheltered).buffer(-NEAR).is_empty
            ):
                job.ask(
                    floor.origin,
                    N_("Part of a floor has no roof over it, and does not take the site's snow."),
                    PointKind.UNUSED_LOAD,
                )
        for roof in level.roofs:
            is_low = level is not framing.levels[-1]
            if job.settings.snow.is_set and (is_low or roof.shape.valleys):
                job.ask(
                    roof.roof.origin,
                    N_(
                        "Snow drifts in a valley and against a higher wall. Add that load, or "
                        "accept the roof's own."
                    ),
                )
            if job.settings.wind.knows_only_gables and roof.roof.drawn.shape != "gable":
                job.ask(
                    roof.roof.origin,
                    N_(
                        "The site's wind has coefficients only for a gable roof, which this one "
                        "takes too."
                    ),
                )
        sheltered = shapely.union_all([sheltered, *(each.floor.region for each in level.floors)])
    top = framing.levels[-1]
    walled = shapely.union_all(
        [each.region for each in top.frame.storey.decks]
    ).buffer(NEAR)
    for wall in (
        each.wall
        for each in top.frame.walls
        if not walled.covers(shapely.LineString(each.line.ends))
    ):
        job.ask(wall.origin, N_("Nothing lies over part of a wall to hold its top."))


def _doubt_the_openings(job: Job, level: Level) -> None:
    storey, drop = level.frame.storey, floor_depth(level)
    for frame in level.frame.walls:
        plate = studs.plate_of(job, frame)
        for lintel, opening in frame.lintels.items():
            if (
                lintel.size
                and lintel.size.h
                > storey.height - drop - plate.h * plate.plies - opening.drawn.head + 1
            ):
                low = N_(
                    "A lintel does not fit between the head of its opening and the plates, so "
                    "the opening comes out lower. Raise the storey, or lower the head."
                )
                job.ask(opening.origin, low, PointKind.MISMATCH)


def doubt_the_house(job: Job, framing: Framing, covers: Mapping[Thing[Any], Cover]) -> None:
    """Opens the points that belong to no one sheet."""
    _doubt_the_covers(job, framing, covers)
    for level in framing.levels:
        _doubt_the_openings(job, level)
    ground = framing.levels[0]
    plan = shapely.union_all(
        [each.region for each in ground.frame.storey.decks]
    )
    if (
        "zone" in (job.drawn.stored.get("earthquake") or {})
        and plan.area < _NOTCHED * plan.envelope.area
    ):
        job.ask(
            "earthquake",
            N_(
                "The plan has a re-entrant corner. Confirm that the norm allows the static "
                "method for it."
            ),
        )
    for mark in (mark for mark in job.drawn.overrides if mark not in job.groups):
        gone = N_("Inputs were changed by hand for a piece that the house no longer has.")
        job.ask(f"overrides/{mark}", gone, PointKind.MISMATCH)
