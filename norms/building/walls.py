"""The studs, jambs, lintels and plates of a storey's walls."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise, product
from math import dist, floor
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from norms.building.lines import EXACT, NEAR, ON, Line, Point, cleared, grid
from norms.building.pieces import Bearer, Member, Piece, Support, Upright
from norms.building.plan import Opening, Storey, Wall

JAMB = 45.0  # mm from an opening's edge to the middle of its jamb
_ON_A_STUD = 45.0
_CELL = 500.0
_RANKS = ("stud", "pack", "chord", "jamb", "post")


class Uprights:
    """Those of one storey. Walls that meet share the one at their corner."""

    def __init__(self, storey: Storey) -> None:
        self.storey, self.all = storey, list[Upright]()
        self._cells: dict[tuple[int, int], list[Upright]] = defaultdict(list)

    def add(self, upright: Upright) -> Upright:
        self.all.append(upright)
        self._cells[floor(upright.at[0] / _CELL), floor(upright.at[1] / _CELL)].append(upright)
        return upright

    def near(self, point: Point, within: float) -> Upright | None:
        cells = product(
            *({floor((value + side) / _CELL) for side in (-within, within)} for value in point)
        )
        found = (
            each
            for x, y in cells
            for each in self._cells.get((x, y), ())
            if dist(each.at, point) < within
        )
        return min(found, key=lambda each: dist(each.at, point), default=None)

    def in_wall(self, frame: "WallFrame", along: float, family: str) -> Upright:
        """Gives the upright at that place, which is made if there is none."""
        at, role = frame.line.point(along), family if family != "pack" else "stud"
        upright = self.near(at, NEAR if family != "stud" else ON) or self.add(
            Upright(
                role=role,
                thing=frame.wall,
                storey=self.storey,
                family=family,
                at=at,
                length=self.storey.height,
            )
        )
        if _RANKS.index(family) > _RANKS.index(upright.family):
            upright.role, upright.family = role, family
        if frame not in upright.walls:
            upright.walls.append(frame)
            frame.uprights.append(upright)
        return upright


class Panel(NamedTuple):
    """A solid stretch of a wall, with the uprights at its ends."""

    line: Line
    chords: tuple[Upright, Upright]


class WallFrame(Bearer):
    is_wall = True

    def __init__(self, wall: Wall, is_outer: bool) -> None:
        self.wall, self.line, self.is_outer = wall, wall.line, is_outer
        self.uprights: list[Upright] = []
        self.tops: list[Member] = []  # between each upright and the next: a plate, or a lintel
        self.lintels: dict[Member, Opening] = {}
        self.jambs: list[tuple[Upright, Upright]] = []
        self.panels: list[Panel] = []
        self._heavy: list[float] = []
        self._places: list[float] = []

    @property
    def members(self) -> Sequence[Member]:
        return self.tops

    def expect(self, along: float) -> None:
        self._heavy.append(along)

    def place_of(self, upright: Upright) -> float:
        return upright.at[self.line.axis]

    def piece_at(self, along: float, is_heavy: bool) -> Piece:
        index = bisect_left(self._places, along)
        beside = self.uprights[max(index - 1, 0) : index + 1]
        for each in sorted(beside, key=lambda each: abs(self.place_of(each) - along)):
            if abs(self.place_of(each) - along) <= (
                NEAR if is_heavy and not each.is_common else _ON_A_STUD
            ):
                return each
        return self.tops[index - 1] if 0 < index < len(self.uprights) else beside[0]

    def is_open_at(self, along: float) -> bool:
        return any(each.low - EXACT < along < each.high + EXACT for each in self.wall.openings)

    def place_ends(self, uprights: Uprights) -> None:
        family = "chord" if self.wall.type.drawn.construction else "pack"
        self._ends = [
            uprights.in_wall(self, end, family) for end in (self.line.start, self.line.end)
        ]

    def meet(self, places: Iterable[float], uprights: Uprights) -> None:
        """Takes in the posts that stand in it, and the walls that meet it."""
        for along in places:
            if not self.is_open_at(along):
                uprights.in_wall(self, along, "pack")

    def place_jambs(self, uprights: Uprights) -> None:
        line, edge, chord = self.line, self.line.start, self._ends[0]
        for each in self.wall.openings:
            sides = max(each.low - JAMB, line.start), min(each.high + JAMB, line.end)
            near, far = (uprights.in_wall(self, along, "jamb") for along in sides)
            self.jambs.append((near, far))
            self.panels.append(Panel(line._replace(start=edge, end=each.low), (chord, near)))
            edge, chord = each.high, far
        self.panels.append(Panel(line._replace(start=edge), (chord, self._ends[1])))

    def place_packs(self, uprights: Uprights) -> None:
        for along in sorted(
            self._heavy, key=lambda along: abs(along - self.line.middle[self.line.axis])
        ):
            if not self.is_open_at(along):
                uprights.in_wall(self, along, "pack")

    def place_studs(self, uprights: Uprights, centre: Point) -> None:
        line, fixed = self.line, sorted(map(self.place_of, self.uprights))
        spans = [(self.place_of(near), self.place_of(far)) for near, far in self.jambs]
        for along in cleared(
            grid(line.start, line.end, self.wall.type.drawn.stud_spacing, centre[line.axis]), fixed
        ):
            if (
                fixed[0] < along < fixed[-1]
                and along not in fixed
                and not any(a < along < b for a, b in spans)
            ):
                uprights.in_wall(self, along, "stud")
        self.uprights.sort(key=self.place_of)
        self._places = list(map(self.place_of, self.uprights))
        self._span_between(uprights.storey, spans)

    def _span_between(self, storey: Storey, spans: Sequence[tuple[float, float]]) -> None:
        widths: dict[Upright, float] = defaultdict(float)
        for near, far in pairwise(self.uprights):
            start, end = self.place_of(near), max(self.place_of(far), self.place_of(near) + EXACT)
            opening = next(
                (
                    o
                    for o, (a, b) in zip(self.wall.openings, spans, strict=True)
                    if a < (start + end) / 2 < b
                ),
                None,
            )
            role, supports = (
                "lintel" if opening else "plate",
                [Support(0.0, near), Support(end - start, far)],
            )
            line = self.line._replace(start=start, end=end)
            self.tops.append(
                Member.along(
                    line,
                    role=role,
                    thing=self.wall,
                    storey=storey,
                    family=role,
                    supports=supports,
                    is_counted=bool(opening),
                )
            )
            if opening:
                self.lintels[self.tops[-1]] = opening
            for each in (near, far):
                widths[each] += (end - start) / 2
        for each, width in widths.items() if self.is_outer else ():
            each.wind_width = max(each.wind_width, width)


def enclosed(storey: Storey) -> BaseGeometry:
    """Gives a storey's walls, with all that they close in."""
    lines = [
        shapely.LineString(wall.line.ends).buffer(ON, cap_style="square") for wall in storey.walls
    ]
    return shapely.union_all(
        [shapely.Polygon(part.exterior) for part in shapely.get_parts(shapely.union_all(lines))]
    )


def wall_frames(storey: Storey) -> list[WallFrame]:
    """Makes the frames of a storey's walls. One with walls all round both its sides is inner."""
    solid = enclosed(storey)
    shapely.prepare(solid)

    def is_outer(line: Line) -> bool:
        inner = line._replace(start=line.start + NEAR, end=line.end - NEAR)
        return not solid.covers(shapely.LineString(inner.ends).buffer(2 * ON, cap_style="flat"))

    return [WallFrame(wall, is_outer(wall.line)) for wall in storey.walls]


def frame_walls(frames: Sequence[WallFrame], uprights: Uprights, centre: Point) -> None:
    """Places every upright, once all that lands on the walls is known."""
    posts = [each.at for each in uprights.all]
    for frame in frames:
        frame.place_ends(uprights)
    for frame in frames:
        line = frame.line
        crossings = (
            (line.crossing(other.line), other) for other in frames if other.line.axis != line.axis
        )
        frame.meet([at[line.axis] for at in posts if line.holds(at)], uprights)
        frame.meet(
            [at for at, other in crossings if at is not None and not other.is_open_at(line.at)],
            uprights,
        )
    for place in (WallFrame.place_jambs, WallFrame.place_packs):
        for frame in frames:
            place(frame, uprights)
    for frame in frames:
        frame.place_studs(uprights, centre)
