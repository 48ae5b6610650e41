"""One storey's walls, posts and beams, as what everything over it can rest on."""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Mapping
from itertools import pairwise

from norms.building import inputs
from norms.building.lines import NEAR, ON, Line, Point
from norms.building.pieces import (
    Bearer,
    Member,
    Run,
    Strip,
    Support,
    Target,
    Upright,
    distinct,
    spans_of,
)
from norms.building.plan import Storey, Straight
from norms.building.walls import Uprights, WallFrame, wall_frames


class StoreyFrame:
    def __init__(self, storey: Storey) -> None:
        self.storey, self.walls, self.uprights = storey, wall_frames(storey), Uprights(storey)
        self.posts = [
            self.uprights.add(
                Upright(
                    role="post",
                    thing=post,
                    storey=storey,
                    family="post",
                    at=post.at,
                    length=storey.height,
                )
            )
            for post in storey.posts
        ]
        self.bearers: tuple[list[Bearer], list[Bearer]] = [], []  # by axis, in order across it
        self.beams: list[Run] = []  # each rests only on those before it
        self.members: list[Member] = []  # of its floors and roofs
        self.on_top: list[Upright] = []  # props and gable studs
        self.strips: list[Strip] = []
        for frame in self.walls:
            if frame.wall.type.drawn.bearing:
                self._add(frame)
        self._rest_the_beams()

    def _add(self, bearer: Bearer) -> None:
        insort(self.bearers[bearer.line.axis], bearer, key=lambda each: each.line.at)

    def between(self, axis: int, low: float, high: float) -> list[Bearer]:
        """The bearers along an axis that lie within two coordinates across it."""
        listed = self.bearers[axis]
        first = bisect_left(listed, low - ON, key=lambda each: each.line.at)
        return listed[first : bisect_right(listed, high + ON, key=lambda each: each.line.at)]

    def post_at(self, point: Point) -> Upright | None:
        near = self.uprights.near(point, NEAR)
        return near if near and near.family == "post" else None

    def under(self, point: Point, axis: int | None = None) -> Target | None:
        """Gives what lies under a point. A bearer along `axis` comes first."""

        def rank(bearer: Bearer) -> tuple[object, ...]:
            line = bearer.line
            is_at_an_end = min(point[line.axis] - line.start, line.end - point[line.axis]) < ON
            is_open = isinstance(bearer, WallFrame) and bearer.is_open_at(point[line.axis])
            return (
                is_at_an_end and not bearer.is_wall,
                is_open,
                axis not in (None, line.axis),
                bearer.is_wall,
            )

        found = [
            b
            for a in (0, 1)
            for b in self.between(a, point[1 - a], point[1 - a])
            if b.line.holds(point)
        ]
        return min(found, key=rank) if found else self.post_at(point)

    def supports_of(self, line: Line) -> list[Support]:
        """Gives the posts, walls and beams that a line crosses, or that end on it."""
        found = [Support(post.at[line.axis], post) for post in self.posts if line.holds(post.at)]
        crossed = [
            (at, each)
            for each in self.between(1 - line.axis, line.start, line.end)
            if (at := line.crossing(each.line)) is not None
        ]
        along = [
            (at, each)
            for each in self.between(line.axis, line.at, line.at)
            for at in line.shared(each.line) or ()
        ]
        return [
            *found,
            *(
                Support(*pair)
                for pair in sorted([*crossed, *along], key=lambda pair: not pair[1].is_wall)
            ),
        ]

    def rest(self, support: Support, point: Point) -> None:
        """Makes a support a heavy one, so that a wall puts studs under it."""
        support.is_heavy = True
        if isinstance(support.on, Bearer):
            support.on.expect(point[support.on.line.axis])

    def _beam_supports(self, line: Line) -> list[Support]:
        found = self.supports_of(line)
        for each in found:
            each.hangs = isinstance(each.on, Run)
        return distinct(
            each
            for each in found
            if not (isinstance(each.on, Run) and each.on.line.axis == line.axis)
        )

    def _rest_the_beams(self) -> None:
        """Where two meet with nothing under them, the one that stands better carries the other."""

        def standing(beam: Straight[inputs.Beam]) -> tuple[object, ...]:
            line, places = beam.line, [each.at for each in self._beam_supports(beam.line)]
            if len(places) < 2:
                return (2,)
            overhangs = places[0] - line.start > ON or line.end - places[-1] > ON
            return overhangs, round(max(far - near for near, far in pairwise(places)))

        waiting = {beam: standing(beam) for beam in self.storey.beams}
        while waiting:
            beam = min(waiting, key=waiting.__getitem__)
            del waiting[beam]
            run, supports = Run(beam.line), self._beam_supports(beam.line)
            for each in supports:
                self.rest(each, beam.line.point(each.at))
            run.spans = spans_of(
                beam.line,
                supports,
                beam.drawn.continuous,
                role="beam",
                thing=beam,
                storey=self.storey,
                family="beam",
            )
            self.beams.append(run)
            self._add(run)
            waiting |= {
                other: standing(other)
                for other in waiting
                if other.line.crossing(beam.line) is not None
            }

    def share_the_posts(self, carried: Mapping[Bearer, int]) -> None:
        """The beam that carries most bears on a post.

        Those across it hang from the post's sides.
        """
        bearing: dict[Target, int] = {}
        for run in sorted(self.beams, key=lambda run: -carried.get(run, 0)):
            for each in (
                s for span in run.spans for s in span.supports if isinstance(s.on, Upright)
            ):
                each.hangs = bearing.setdefault(each.on, run.line.axis) != run.line.axis
