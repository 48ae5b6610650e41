"""What the walls weigh besides their studs, and the weights of each level in their places."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from math import hypot
from typing import Any, NamedTuple

from norms.building import studs
from norms.building.covers import Cover
from norms.building.forces import LIVE, ROOF_LIVE, SNOW, STORED, D
from norms.building.framing import Bay, Framing, Level
from norms.building.job import Job, mark_of
from norms.building.lines import Line, Point, Stretch, rectangles
from norms.building.pieces import Member, Piece, Size, Upright
from norms.building.plan import Storey, Thing
from norms.building.roofs import RoofFrame
from norms.building.walls import WallFrame
from norms.sheet.recording import unrecorded

_LIVE = {"L": LIVE, "L_p": STORED, "Lr": ROOF_LIVE, "S": SNOW}


class Weight(NamedTuple):
    of: str
    weight: float
    x: Stretch
    y: Stretch


def _cladding(job: Job, frame: WallFrame) -> float:
    with unrecorded():
        found: float = frame.wall.type.drawn.weight.surface_load(job.settings).value
    return found


def line_weight(job: Job, frame: WallFrame, storey: Storey) -> Iterator[tuple[Line, float]]:
    """Gives a wall's covering and plates, and then the short studs of each of its openings."""
    one = job.weight_of(studs.stud_of(job, frame)._replace(plies=1))
    rails = 1 + studs.plate_of(job, frame).plies + studs.has_noggings(frame)
    yield frame.line, (_cladding(job, frame) * storey.height + rails * one) * frame.line.length
    for lintel, opening in frame.lintels.items():
        drawn, axis = opening.drawn, frame.line.axis
        short = (
            storey.height - drawn.head + drawn.sill
        ) / frame.wall.type.drawn.stud_spacing + bool(drawn.sill)
        yield (
            frame.line._replace(start=lintel.start[axis], end=lintel.end[axis]),
            one * short * drawn.width,
        )


def gable_weights(
    job: Job, roof: RoofFrame
) -> Iterator[tuple[WallFrame, list[tuple[Point, float]]]]:
    """Gives the covering of each gable, as a weight at each of its studs."""
    for frame, own in roof.gables:
        yield (
            frame,
            [(each.at, _cladding(job, frame) * each.length * each.wind_width) for each in own],
        )


def _along(of: str, weight: float, ends: tuple[Point, Point]) -> Weight:
    (x0, y0), (x1, y1) = ends
    return Weight(of, weight, (x0, x1), (y0, y1))


def _standing(job: Job, level: Level) -> Iterator[Weight]:
    """The walls, posts and braces of a storey, each at half of its weight."""
    frame, own = level.frame, _by_thing(level.frame.uprights.all)
    for each in frame.walls:
        weight = sum(weight for _, weight in line_weight(job, each, frame.storey)) + sum(
            member.weight for member in each.tops
        )
        yield _along("wall", (weight + own[each.wall]) / 2, each.line.ends)
    yield from (_along("wall", post.weight / 2, (post.at, post.at)) for post in frame.posts)
    yield from (
        _along("wall", brace_weight(job, level, bay) / 2, bay.brace.line.ends) for bay in level.bays
    )


def brace_weight(job: Job, level: Level, bay: Bay) -> float:
    size = job.kept.get(mark_of("RX", level.frame.storey, bay.brace.name), Size(*job.practice.stud))
    return 2 * job.weight_of(size) * hypot(bay.brace.line.length, level.frame.storey.height)


def _by_thing(pieces: Iterable[Piece]) -> dict[Thing[Any], float]:
    found: dict[Thing[Any], float] = defaultdict(float)
    for piece in pieces:
        found[piece.thing] += piece.weight
    return found


def _spanning(job: Job, level: Level, covers: Mapping[Thing[Any], Cover]) -> Iterator[Weight]:
    """Each floor and roof, with its framing spread over it, and each beam."""
    frame = level.frame
    own = _by_thing((*frame.members, *frame.on_top))
    decks: list[tuple[str, Any, Any]] = [
        ("floor", each.floor, each.floor.region) for each in level.floors
    ]
    for sort, thing, region in (
        *decks,
        *(("roof", each.roof, each.shape.region) for each in level.roofs),
    ):
        load = covers[thing].per_area
        for x, y in rectangles(region):
            area = (x[1] - x[0]) * (y[1] - y[0])
            yield Weight(sort, area * (load[D] + own[thing] / region.area), x, y)
            yield from (
                Weight(case, area * load[place], x, y)
                for case, place in _LIVE.items()
                if load[place]
            )
    for roof in level.roofs:
        for wall, weights in gable_weights(job, roof):
            yield _along("wall", sum(weight for _, weight in weights), wall.line.ends)
    yield from (
        _along("floor", sum(each.weight for each in run.spans), run.line.ends)
        for run in frame.beams
    )


def level_weights(
    job: Job, framing: Framing, covers: Mapping[Thing[Any], Cover]
) -> list[list[Weight]]:
    """Lists the weights of the ground, and then of each level."""
    halves = [list(_standing(job, level)) for level in framing.levels]
    above = [*halves[1:], []]
    return [
        halves[0],
        *(
            [*_spanning(job, level, covers), *below, *over]
            for level, below, over in zip(framing.levels, halves, above, strict=True)
        ),
    ]


def guess_weights(job: Job, framing: Framing) -> None:
    """Gives each piece about what it will weigh, so that the first round has an earthquake."""
    stud = job.weight_of(Size(*job.practice.stud))
    for piece in framing.pieces:
        if isinstance(piece, Upright):
            piece.weight = stud * piece.length * (1 if piece.is_common else 2)
        elif isinstance(piece, Member) and piece.is_counted:
            piece.weight = (
                stud * piece.length * (3 if piece.family in ("truss", "girder", "beam") else 1.5)
            )
