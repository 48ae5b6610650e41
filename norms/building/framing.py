"""Every piece of a house, placed from the roof down. No load or section is needed for it."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import shapely

from norms.building import inputs
from norms.building.floors import FloorFrame
from norms.building.lines import NEAR, ON, Point
from norms.building.pieces import Bearer, Member, Piece, Support, Upright
from norms.building.plan import Fault, Plan, Storey, Straight
from norms.building.roofs import RoofFrame
from norms.building.slopes import roof_shapes
from norms.building.storey import StoreyFrame
from norms.building.walls import frame_walls
from norms.sheet.text import N_

_FLOATS = N_("It has nothing under it: no wall, post, beam or floor.")
_FALLS = {
    "beam": N_("The beam needs two supports: posts, walls or other beams."),
    "floors": N_("Some of its joists do not cross two walls or beams. Turn them, or add a beam."),
    "roofs": N_("Part of its outline has no bearing wall or beam under it."),
}


class Bay(NamedTuple):
    """An X brace, with the posts that it joins."""

    brace: Straight[inputs.Brace]
    posts: tuple[Upright, Upright]


@dataclass(eq=False)
class Level:
    """A storey with all that lies over it."""

    frame: StoreyFrame
    floors: list[FloorFrame]
    roofs: list[RoofFrame]
    bays: list[Bay]

    @property
    def pieces(self) -> list[Piece]:
        frame = self.frame
        spanning = [member for bearer in (*frame.beams, *frame.walls) for member in bearer.members]
        return [*frame.members, *frame.on_top, *spanning, *frame.uprights.all]


class Framing(NamedTuple):
    """`levels` go from the ground up."""

    plan: Plan
    levels: list[Level]
    faults: list[Fault]

    @property
    def pieces(self) -> list[Piece]:
        return [piece for level in self.levels for piece in level.pieces]


def frame_house(plan: Plan) -> Framing:
    levels: list[Level] = []
    faults = list(plan.faults)
    if (count := _about_how_many(plan)) > inputs.MOST_PIECES:
        many = N_("The house would have about {count} pieces, and the limit is {limit}.")
        return Framing(
            plan,
            [],
            [*faults, Fault("", many(count=count, limit=inputs.MOST_PIECES), is_bad_input=True)],
        )
    centre = plan.centre
    for storey in reversed(plan.storeys):
        frame = StoreyFrame(storey)
        above = levels[0].frame.uprights.all if levels else []
        upper = levels[0].frame.storey if levels else None
        roofs = [
            RoofFrame(shape, frame, centre, upper.walls if upper else ())
            for shape in roof_shapes(storey, bool(above))
        ]
        faults += _indoors(storey, upper) if upper else ()
        for each in roofs:
            valleys = [
                (other.roof, other.shape.valleys[end])
                for other in roofs
                for end, main in other.shape.joins.items()
                if main is each.roof
            ]
            frame.strips += each.strips(valleys)
        floors = _floors(frame, _not_landed(above, frame), centre)
        frame_walls(frame.walls, frame.uprights, centre)
        _note_shared_seats(frame)
        level = Level(frame, floors, roofs, list(_bays(frame, faults)))
        faults += _unsupported(level, above)
        levels.insert(0, level)
    return Framing(
        plan, levels, list({(each.origin, each.reason): each for each in faults}.values())
    )


def _about_how_many(plan: Plan) -> int:
    """Before any is placed, so that a house past the limit is refused at once."""
    studs = sum(
        wall.line.length / wall.type.drawn.stud_spacing
        for each in plan.storeys
        for wall in each.walls
    )
    decks = [deck for each in plan.storeys for deck in each.decks]
    return round(studs + sum(deck.region.area / deck.drawn.spacing / 3000 for deck in decks))


def _not_landed(above: Sequence[Upright], frame: StoreyFrame) -> list[Upright]:
    """Stands each upright on the post, wall or beam under it, and gives the others."""
    for upright in above:
        axis = upright.walls[0].line.axis if upright.walls else None
        post = None if upright.is_common else frame.post_at(upright.at)
        upright.below = on = post or frame.under(upright.at, axis)
        if isinstance(on, Bearer) and not upright.is_common:
            on.expect(upright.at[on.line.axis])
    return [upright for upright in above if upright.below is None]


def _floors(frame: StoreyFrame, standing: Sequence[Upright], centre: Point) -> list[FloorFrame]:
    found = []
    for each in frame.storey.floors:
        waiting = [upright for upright in standing if upright.below is None]
        own = [upright for upright in waiting if each.region.dwithin(shapely.Point(upright.at), ON)]
        found.append(FloorFrame(each, frame, own, centre))
    return found


def _note_shared_seats(frame: StoreyFrame) -> None:
    """Two members that end against each other have half of the seat each."""
    seats: dict[object, list[Support]] = defaultdict(list)
    carried: Counter[Bearer] = Counter()
    for member in (*frame.members, *(span for run in frame.beams for span in run.spans)):
        for each in member.supports:
            seats[each.on, member.axis, *map(round, member.point(each.at))].append(each)
            if isinstance(each.on, Bearer):
                carried[each.on] += 1
    for each in (support for shared in seats.values() if len(shared) > 1 for support in shared):
        each.is_shared = True
    frame.share_the_posts(carried)


def _bays(frame: StoreyFrame, faults: list[Fault]) -> Iterator[Bay]:
    for brace in frame.storey.braces:
        one, other = map(frame.post_at, brace.line.ends)
        if one and other:
            yield Bay(brace, (one, other))
        else:
            loose = N_("A brace needs a post at each of its ends.")
            faults.append(Fault(brace.origin, loose, brace.line.middle))


def _indoors(storey: Storey, upper: Storey) -> Iterator[Fault]:
    """Finds the roofs that run through the walls of the storey above, or through its rooms."""
    rooms = shapely.union_all([each.region for each in storey.floors]).intersection(
        shapely.union_all([each.region for each in upper.decks])
    )
    taken = shapely.union_all(
        [rooms, *(shapely.LineString(each.line.ends) for each in upper.walls)]
    )
    for roof in storey.roofs:
        if not (shared := roof.region.buffer(-NEAR).intersection(taken)).is_empty:
            through = N_("It runs through the storey above. End it at that storey's walls.")
            inside = shared.representative_point()
            yield Fault(roof.origin, through, (inside.x, inside.y))


def _unsupported(level: Level, above: Sequence[Upright]) -> Iterator[Fault]:
    for upright in above:
        if upright.below is None:
            yield Fault(upright.origin, _FLOATS, upright.at)
    for piece in level.pieces:
        if isinstance(piece, Member) and not piece.stands and piece.family != "valley":
            reason = _FALLS.get(piece.family) or _FALLS[piece.thing.origin.split("/")[1]]
            yield Fault(piece.thing.origin, reason, piece.point(piece.length / 2))
