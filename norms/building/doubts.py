"""What a drawing still lacks, and what its derivation leaves to the engineer."""

from collections.abc import Iterator, Mapping, Sequence
from math import dist
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from norms.building import studs
from norms.building.covers import Cover
from norms.building.framing import Framing, Level
from norms.building.job import Job
from norms.building.lateral import Bracing
from norms.building.lines import NEAR, ON, Point, section_of, without
from norms.building.plan import SHORTEST, Fault, Plan, Thing
from norms.building.reading import Drawn
from norms.building.roofs import RoofFrame
from norms.building.walls import WallFrame
from norms.sheet.items import PointKind
from norms.sheet.text import N_

_NOTCHED = 0.8  # of the rectangle round a plan
_SLIGHT = 0.02  # of a roof
_EMPTY = N_("Nothing stands in the storey yet. Draw its walls or its posts.")
_OPEN = N_("Nothing lies over the storey yet. Draw its floor or its roof.")


_DECK_NEEDED = ((200.0, 1200.0), (600.0, 3600.0))  # mm: a width of deck, and the longest gap in it
_PROPPED = 250.0  # mm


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


def _doubt_the_roof(job: Job, roof: RoofFrame) -> None:
    shape, origin = roof.shape, roof.roof.origin
    if shape.is_open and job.has_wind("roof"):
        both = N_(
            "An open roof takes the site's wind on its top, and that of a wall under it. Confirm "
            "that this covers the norm's coefficients for such a roof."
        )
        job.ask(origin, both)
    elif shape.open_share > _SLIGHT and job.has_wind("roof"):
        partly = N_(
            "Part of a roof is open underneath, and takes no wind from below. Draw that part as "
            "a roof of its own."
        )
        job.ask(origin, partly, PointKind.UNUSED_LOAD)
    beside = roof.roof.region.buffer(ON)
    for wall in roof.above:
        met = beside.intersection(shapely.LineString(wall.line.ends))
        ends = [(x, y) for x, y in shapely.get_coordinates(met).tolist()]
        if met.length <= SHORTEST or max(map(shape.height, (*ends, met.centroid.coords[0]))) < NEAR:
            continue
        against = N_(
            "A roof rises against a wall of the storey above. Its pieces there are checked on "
            "that wall's line, where they cross its studs. Detail how they pass or hang."
        )
        job.ask(origin, against)
        for opening in wall.openings:
            sides = [wall.line.point(at) for at in (opening.low, opening.high)]
            heights = [shape.height(each) for each in sides if beside.covers(shapely.Point(each))]
            if max(heights, default=0.0) > opening.drawn.sill + ON:
                crossed = N_("The roof beside a wall stands higher than the sill of an opening.")
                job.ask(opening.origin, crossed, PointKind.MISMATCH)


def _doubt_the_covers(job: Job, framing: Framing, covers: Mapping[Thing[Any], Cover]) -> None:
    sheltered: BaseGeometry = shapely.Polygon()
    for level in reversed(framing.levels):
        sheltered = shapely.union_all([sheltered, *(each.shape.region for each in level.roofs)])
        for floor in (each.floor for each in level.floors):
            if not covers[floor].has_dead_load:
                job.ask(
                    floor.origin,
                    N_("A floor has no dead load but its joists. Give it its layers."),
                    PointKind.UNUSED_LOAD,
                )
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
            _doubt_the_roof(job, roof)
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


def _doubt_the_tops(job: Job, level: Level) -> None:
    """Studs are checked as held at their tops, which takes a deck of some width beside them."""
    decks = shapely.union_all([each.region for each in level.frame.storey.decks])
    for frame in (each for each in level.frame.walls if each.wall.type.drawn.bearing):
        line = frame.line
        for width, longest in _DECK_NEEDED:
            held = [
                each
                for side in (-width, width)
                for each in section_of(decks, line.axis, line.at + side)
            ]
            if without([(line.start, line.end)], held, longest):
                loose = N_(
                    "No floor or roof holds the top of part of a wall, which its studs count on. "
                    "Give it a beam against the wind, or a strip of floor."
                )
                job.ask(frame.wall.origin, loose)
                break


def _is_propped(point: Point, below: Level) -> bool:
    """Tells whether a post or a solid stretch of wall stands under a point."""
    return any(dist(each.at, point) <= _PROPPED for each in below.frame.posts) or any(
        panel.line.holds(point, _PROPPED)
        for frame in below.frame.walls
        if frame.wall.type.drawn.bearing
        for panel in frame.panels
    )


def _doubt_the_offsets(job: Job, framing: Framing, bracings: Sequence[Bracing]) -> None:
    """The forces of a wall on joists or on a beam are followed down, but its drift is not."""
    for each in (each for each in bracings if each.storey.number > 1):
        below = framing.levels[each.storey.number - 2]
        origin = each.of.wall.origin if isinstance(each.of, WallFrame) else each.of.brace.origin
        if not all(_is_propped(end.at, below) for end in each.ends):
            job.ask(
                origin,
                N_(
                    "A shear wall ends on joists, a beam or a lintel. Their deflection adds to "
                    "its drift, and is not counted."
                ),
            )
        goes_on = any(
            other.storey is below.frame.storey
            and other.line.axis == each.line.axis
            and abs(other.line.at - each.line.at) <= _PROPPED
            for other in bracings
        )
        if not goes_on and "zone" in (job.drawn.stored.get("earthquake") or {}):
            job.ask(
                origin,
                N_(
                    "A line of shear walls does not go on in the storey below. Confirm that the "
                    "norm allows that irregularity, with the static method."
                ),
            )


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
            if lintel.size and lintel.size.width > studs.thickness_of(job, frame) + 1:
                wide = N_("A lintel is wider than its wall, so the sheathing cannot lie flat.")
                job.ask(opening.origin, wide, PointKind.MISMATCH)


def _doubt_the_joists(job: Job, level: Level) -> None:
    """They are placed before they are sized, so two wide ones may come out too close."""
    joists = [
        (each, each.size.width)
        for each in level.frame.members
        if each.size and each.role in ("joist", "trimmer") and each.family != "header"
    ]
    strips = [
        shapely.LineString((each.start, each.end)).buffer(width / 2 - 1, cap_style="flat")
        for each, width in joists
    ]
    pairs = shapely.STRtree(strips).query(strips, "intersects").T if strips else ()
    crowded = {
        joists[a][0].thing.origin
        for a, b in pairs
        if a < b
        and joists[a][0].axis == joists[b][0].axis
        and strips[a].intersection(strips[b]).length > 2 * SHORTEST + 2 * joists[a][1]
    }
    for origin in sorted(crowded):
        close = N_("Two joists stand too close for their widths. Change their spacing.")
        job.ask(origin, close, PointKind.MISMATCH)


def doubt_the_house(
    job: Job, framing: Framing, covers: Mapping[Thing[Any], Cover], bracings: Sequence[Bracing]
) -> None:
    """Opens the points that belong to no one sheet."""
    _doubt_the_covers(job, framing, covers)
    for level in framing.levels:
        _doubt_the_openings(job, level)
        _doubt_the_tops(job, level)
        _doubt_the_joists(job, level)
    _doubt_the_offsets(job, framing, bracings)
    if job.practice.always_snows and not job.settings.snow.is_set:
        bare = N_(
            "The site has no snow, which the norm gives everywhere. Give its place or its snow."
        )
        job.ask("", bare, PointKind.UNUSED_LOAD)
    ground = framing.levels[0]
    plan = shapely.union_all([each.region for each in ground.frame.storey.decks])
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
