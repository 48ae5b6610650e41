"""The plates, studs, lintels and posts of a storey as solids, cut to meet each other."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from math import ceil
from typing import Any

from norms.building import studs
from norms.building.job import Job, mark_of
from norms.building.lines import ON, Point, Stretch, point_on, without
from norms.building.pieces import Member, Size, Upright
from norms.building.solid import Solid, lying, raised
from norms.building.storey import StoreyFrame
from norms.building.upright_cases import seat_needed
from norms.building.walls import WallFrame

_SHORTEST = 40.0  # mm


def width_axis(upright: Upright) -> int:
    """Gives the axis along which an upright's plies lie, or a post's narrower side."""
    size, needed = upright.size, seat_needed(upright)
    fitting = [
        axis
        for axis in (0, 1)
        if size and needed[axis] <= size.width + 1 and needed[1 - axis] <= size.h + 1
    ]
    usual = upright.walls[0].line.axis if upright.walls else 0
    return usual if usual in fitting or not fitting else fitting[0]


def sides_of(upright: Upright) -> Point:
    """Gives an upright's sides along x and y."""
    return (
        point_on(width_axis(upright), upright.size.width, upright.size.h)
        if upright.size
        else (0.0, 0.0)
    )


class WallSolids:
    """`top` is that of the plates and of the beams."""

    def __init__(self, job: Job, frame: StoreyFrame, top: float) -> None:
        self.job, self.frame, self.base, self.top = job, frame, frame.storey.base, top
        self.places = {each: each.at for each in frame.uprights.all}
        self.beams = [(span, span.size) for run in frame.beams for span in run.spans if span.size]
        # Of a jamb, on its low and its high side: its plies under a lintel, and their top.
        self.jacks: dict[tuple[Upright, int], tuple[int, float]] = {}
        for wall in frame.walls:
            self._set_out(wall)

    def _reach(self, upright: Upright, axis: int) -> Stretch:
        half = sides_of(upright)[axis] / 2
        return self.places[upright][axis] - half, self.places[upright][axis] + half

    def _move(self, upright: Upright, axis: int, along: float) -> None:
        self.places[upright] = point_on(axis, along, self.places[upright][1 - axis])

    def _crossing(self, wall: WallFrame) -> list[WallFrame]:
        return [each for each in self.frame.walls if wall.line.crossing(each.line) is not None]

    def _set_out(self, wall: WallFrame) -> None:
        """A jamb stands clear of its opening, an end stud within its wall, and studs apart."""
        axis, line = wall.line.axis, wall.line
        alone = [each for each in wall.uprights if len(each.walls) == 1 and each.family != "post"]
        uses = Counter(jamb for pair in wall.jambs for jamb in pair)
        for opening, pair in zip(wall.wall.openings, wall.jambs, strict=True):
            for jamb, edge, sense in zip(pair, (opening.low, opening.high), (-1, 1), strict=True):
                if jamb in alone and uses[jamb] == 1:
                    self._move(jamb, axis, edge + sense * sides_of(jamb)[axis] / 2)
        # A wall that ends at another's opening stops at its face.
        low, high = (
            max(
                (
                    studs.thickness_of(self.job, o) / 2
                    for o in self._crossing(wall)
                    if abs(o.line.at - end) <= ON
                ),
                default=0.0,
            )
            for end in (line.start, line.end)
        )
        for each in alone:
            half = sides_of(each)[axis] / 2
            self._move(
                each,
                axis,
                min(max(self.places[each][axis], line.start + low + half), line.end - high - half),
            )
        for ordered, sense in ((wall.uprights, 1), (wall.uprights[::-1], -1)):
            for one, other in pairwise(ordered):
                clear = (sides_of(one)[axis] + sides_of(other)[axis]) / 2
                may_move = (
                    other in alone
                    and (other.is_common or not one.is_common)
                    and other is not ordered[-1]
                )
                if may_move and sense * (self.places[other][axis] - self.places[one][axis]) < clear:
                    self._move(other, axis, self.places[one][axis] + sense * clear)

    def _under_plates(self, wall: WallFrame) -> float:
        plate = studs.plate_of(self.job, wall)
        return self.top - plate.h * plate.plies

    def _beams_over(self, low: Point, high: Point) -> Iterator[tuple[Member, Size]]:
        for beam, size in self.beams:
            axis = beam.axis
            beside = (
                low[1 - axis] < beam.start[1 - axis] + size.width / 2
                and beam.start[1 - axis] - size.width / 2 < high[1 - axis]
            )
            if beside and low[axis] < beam.end[axis] + ON and beam.start[axis] - ON < high[axis]:
                yield beam, size

    def _plate_runs(self, wall: WallFrame) -> list[Stretch]:
        """Of two walls that meet, the one that runs on has the corner, and else the one along x."""
        line, start, end, gaps = wall.line, wall.line.start, wall.line.end, []
        for other in self._crossing(wall):
            half, at = studs.thickness_of(self.job, other) / 2, other.line.at
            mine, theirs = (
                line.start + ON < at < line.end - ON,
                other.line.start + ON < line.at < other.line.end - ON,
            )
            is_continued = any(
                o is not wall and o.line.axis == line.axis and o.line.holds(line.point(at))
                for each in wall.uprights
                for o in each.walls
            )
            if (theirs, line.axis) > (mine, other.line.axis):
                gaps.append((at - half, at + half))
            elif not is_continued:
                start, end = min(start, at - half), max(end, at + half)
        gaps += [self._reach(each, line.axis) for each in wall.uprights if each.family == "post"]
        return without([(start, end)], gaps, _SHORTEST)

    def _plates(self, wall: WallFrame) -> Iterator[Solid]:
        line, plate, runs = wall.line, studs.plate_of(self.job, wall), self._plate_runs(wall)
        group = self.job.groups.get(mark_of("SO", self.frame.storey, *studs.wall_key(wall)))
        one, half = plate._replace(plies=1), plate.b / 2
        doors = [(each.low, each.high) for each in wall.wall.openings if not each.drawn.sill]
        pockets = [
            (beam.start[line.axis] - size.width / 2, beam.start[line.axis] + size.width / 2)
            if beam.axis != line.axis
            else (beam.start[line.axis] - half, beam.end[line.axis] + half)
            for beam, size in self._beams_over(
                point_on(line.axis, line.start - half, line.at - half),
                point_on(line.axis, line.end + half, line.at + half),
            )
        ]
        layers = [(self.base + one.h / 2, without(runs, doors, _SHORTEST))]
        layers += [
            (self.top - (n + 0.5) * one.h, without(runs, pockets, _SHORTEST))
            for n in range(plate.plies)
        ]
        mark, ratio = (group.mark, group.trial.ratio) if group else (wall.uprights[0].mark, None)
        for height, stretches in layers:
            for start, end in stretches:
                yield Solid(
                    mark,
                    "plate",
                    wall.wall.origin,
                    self.frame.storey.name,
                    *lying(line._replace(start=start, end=end), height, one),
                    ratio,
                )

    def _short(self, wall: WallFrame, start: Any, end: Any, side: Any, size: Size) -> Solid:
        """A piece that carries only the covering, and goes by the mark of the wall's studs."""
        like = next((each for each in wall.uprights if each.is_common), wall.uprights[0])
        return Solid(
            like.mark,
            "stud",
            wall.wall.origin,
            self.frame.storey.name,
            start,
            end,
            size,
            side,
            None,
        )

    def _opening(self, wall: WallFrame, lintel: Member) -> Iterator[Solid]:
        line, axis, drawn, size = wall.line, wall.line.axis, wall.lintels[lintel].drawn, lintel.size
        near, far = (each.on for each in lintel.supports)
        if not (size and isinstance(near, Upright) and isinstance(far, Upright)):
            return
        stud, ceiling = studs.stud_of(self.job, wall)._replace(plies=1), self._under_plates(wall)
        clear = self._reach(near, axis)[1], self._reach(far, axis)[0]
        ceiling = min(
            [
                ceiling,
                *(
                    self.top - s.h
                    for _, s in self._beams_over(
                        point_on(axis, clear[0], line.at - 1), point_on(axis, clear[1], line.at + 1)
                    )
                ),
            ]
        )
        under, seats = min(self.base + drawn.head, ceiling - size.h), []
        for jamb, side in ((near, 1), (far, 0)):
            spare = (
                jamb.size.plies - 1 - self.jacks.get((jamb, 1 - side), (0, 0))[0]
                if jamb.size and width_axis(jamb) == axis
                else 0
            )
            self.jacks[jamb, side] = count = min(ceil(lintel.bearing / stud.b - 0.01), spare), under
            seats.append(count[0] * (jamb.size.b if jamb.size else 0))
        if clear[1] - clear[0] < _SHORTEST:
            return
        yield Solid.of(
            lintel,
            *lying(
                line._replace(start=clear[0] - seats[0], end=clear[1] + seats[1]),
                under + size.h / 2,
                size,
            ),
        )._replace(origin=wall.lintels[lintel].origin)
        rail = self.base + drawn.sill - stud.b
        if rail - self.base > stud.b + _SHORTEST:
            left, right, flat, across = lying(
                line._replace(start=clear[0], end=clear[1]), rail + stud.b / 2, Size(stud.h, stud.b)
            )
            yield self._short(wall, left, right, across, flat)
        bays = ceil((clear[1] - clear[0]) / wall.wall.type.drawn.stud_spacing)
        for low, high in ((self.base + stud.b, rail), (under + size.h, ceiling)):
            for at in (
                clear[0] + (clear[1] - clear[0]) * n / bays
                for n in range(1, bays)
                if high - low > _SHORTEST
            ):
                yield self._short(
                    wall,
                    raised(line.point(at), low),
                    raised(line.point(at), high),
                    raised(point_on(axis, 1.0, 0.0), 0.0),
                    stud,
                )

    def _noggings(self, wall: WallFrame) -> Iterator[Solid]:
        stud, axis = studs.stud_of(self.job, wall), wall.line.axis
        for top, (one, other) in zip(wall.tops, pairwise(wall.uprights), strict=True):
            start, end = self._reach(one, axis)[1], self._reach(other, axis)[0]
            if top not in wall.lintels and end - start > _SHORTEST:
                first, last, flat, side = lying(
                    wall.line._replace(start=start, end=end),
                    (self.base + self.top) / 2,
                    Size(stud.h, stud.b),
                )
                yield self._short(wall, first, last, side, flat)

    def _upright(self, upright: Upright, size: Size) -> Iterator[Solid]:
        axis, is_post = width_axis(upright), upright.family == "post"
        (x0, x1), (y0, y1) = (self._reach(upright, each) for each in (0, 1))
        hung = {id(load.source) for load in upright.loads if load.hangs}
        tops = [
            self.top - s.h
            for beam, s in self._beams_over((x0, y0), (x1, y1))
            if id(beam) not in hung
        ]
        top = min(
            [self.top, *tops, *(self._under_plates(wall) for wall in upright.walls if not is_post)]
        )
        foot = self.base + max(
            (studs.plate_of(self.job, wall).h for wall in upright.walls if not is_post), default=0.0
        )
        low, high = (self.jacks.get((upright, side), (0, top)) for side in (0, 1))
        edge = self._reach(upright, axis)[0]
        for count, head in (low, (size.plies - low[0] - high[0], top), high):
            if count:
                at = point_on(axis, edge + count * size.b / 2, self.places[upright][1 - axis])
                yield Solid.of(
                    upright,
                    raised(at, foot),
                    raised(at, max(min(head, top), foot + 1)),
                    size._replace(plies=count),
                    raised(point_on(axis, 1.0, 0.0), 0.0),
                )
                edge += count * size.b

    def solids(self) -> Iterator[Solid]:
        for wall in self.frame.walls:
            yield from self._plates(wall)
            for lintel in wall.lintels:
                yield from self._opening(wall, lintel)
            if studs.has_noggings(wall):
                yield from self._noggings(wall)
        for each in self.frame.uprights.all:
            if each.size:
                yield from self._upright(each, each.size)
