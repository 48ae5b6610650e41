"""The trusses or rafters of a roof, with its ridge, hips, valleys and gables."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from math import atan, ceil, dist, sqrt, tan
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from norms.building.lines import EXACT, NEAR, Line, Point, cleared, grid, point_on, section_of
from norms.building.pieces import (
    Bearer,
    Member,
    Piece,
    Run,
    Strip,
    Support,
    Target,
    Upright,
    distinct,
    spans_of,
)
from norms.building.plan import Roof, Wall
from norms.building.slopes import RoofShape, Slope, band
from norms.building.storey import StoreyFrame
from norms.building.walls import WallFrame

_BETWEEN_PROPS = 2400.0  # mm, along a wall or a beam that lies under the ridge
_LONGEST_RIDGE = 6500.0  # between props. Past it the rafters are tied instead.
_SHORTEST = 300.0  # of a jack rafter, a valley frame or a gable stud


def _set_out(
    low: float, high: float, spacing: float, origin: float, fixed: Sequence[float]
) -> list[float]:
    """The module on the origin, or half a step from it, whichever needs fewer pieces."""
    ways = (
        cleared(grid(low, high, spacing, origin + shift), sorted(fixed))
        for shift in (0, spacing / 2)
    )
    return min(
        (sorted({*fixed, *(at for at in way if low <= at <= high)}) for way in ways), key=len
    )


class RoofFrame:
    """`rows` holds, for each area, the members that share it in their order across it.

    `above` are the walls of the next storey.
    """

    def __init__(
        self, shape: RoofShape, frame: StoreyFrame, centre: Point, above: Sequence[Wall]
    ) -> None:
        self.above = above
        self.shape, self.roof, self.frame, self.centre = shape, shape.roof, frame, centre
        self.members: list[Member] = []
        self.feet: list[tuple[Piece, Point]] = []  # where it bears on the storey
        self.rows: list[tuple[BaseGeometry, int, list[list[Member]]]] = []
        self.hips: list[Member] = []
        self.purlins: list[Member] = []
        self.gables: list[tuple[WallFrame, list[Upright]]] = []
        drawn, top = self.roof.drawn, self.roof.feet[0] + self.roof.sense * shape.run
        self.ridge_line = Line(self.roof.ridge, top, *shape.ridge_ends)
        self.ridge = (
            self._propped_ridge() if drawn.framing == "rafter" and drawn.shape != "flat" else None
        )
        self.is_trussed = drawn.framing == "truss" or (drawn.shape != "flat" and not self.ridge)
        self.trusses = self._trusses() if self.is_trussed else []
        self._hips()
        for slope in shape.slopes:
            self._rafters(slope)
        self._valleys()
        self._gables()
        frame.members += self.members

    def _fields(self, role: str, family: str = "") -> dict[str, Any]:
        return {
            "role": role,
            "family": family or role,
            "thing": self.roof,
            "storey": self.frame.storey,
        }

    def _foot(self, member: Member, point: Point, axis: int | None, is_heavy: bool = False) -> None:
        if on := self.frame.under(point, axis):
            member.supports.append(Support(member.place_of(point), on))
            self.feet.append((member, point))
            if is_heavy:
                self.frame.rest(member.supports[-1], point)

    def _propped_ridge(self) -> Target | None:
        """A beam on props, or one prop under a pyramid. None where too little lies under it."""
        line = self.ridge_line
        found = self.frame.supports_of(line)
        for each in self.frame.between(line.axis, line.at, line.at):
            if shared := line.shared(each.line):
                count = ceil((shared[1] - shared[0]) / _BETWEEN_PROPS)
                found += [
                    Support(shared[0] + (shared[1] - shared[0]) * n / count, each)
                    for n in range(1, count)
                ]
        found = distinct(found)
        places = [line.start, *(each.at for each in found), line.end]
        if line.length < NEAR:
            return self._prop(found[0]) if found else None
        longest = max(b - a for a, b in pairwise(places))
        if (
            len(found) < 2
            or longest > _LONGEST_RIDGE
            or max(places[1] - places[0], places[-1] - places[-2]) > longest / 3
        ):
            return None
        run = Run(line)
        props = [Support(each.at, self._prop(each), is_heavy=True) for each in found]
        run.spans = spans_of(line, props, False, lift=self.shape.rise, **self._fields("ridge"))
        self.members += run.spans
        return run

    def _prop(self, under: Support) -> Upright:
        at = self.ridge_line.point(under.at)
        self.frame.rest(under, at)

        self.frame.on_top.append(
            Upright(
                at=at,
                length=max(self.shape.rise, 100.0),
                below=under.on,
                lift=self.frame.storey.height,
                **self._fields("post", "prop"),
            )
        )
        self.feet.append((self.frame.on_top[-1], at))
        return self.frame.on_top[-1]

    def _trusses(self) -> list[Member]:
        """Tied rafters are a truss too. One at the apex of a hipped end also carries its hips."""
        ridge, ends = self.roof.ridge, self.shape.ridge_ends
        ends = ends if ends[1] - ends[0] >= NEAR else (sum(ends) / 2,) * 2
        found, feet, eaves = [], self.roof.feet, self.roof.sense * self.roof.drawn.eaves
        for at in _set_out(*ends, self.roof.drawn.spacing, self.centre[ridge], ends):
            is_girder = any(at == ends[end] for end in self.shape.hipped_ends)
            truss = Member(
                start=point_on(ridge, at, feet[0] - eaves),
                end=point_on(ridge, at, feet[1] + eaves),
                **self._fields(self.roof.drawn.framing, "girder" if is_girder else "truss"),
            )
            for foot in feet:
                self._foot(truss, point_on(ridge, at, foot), ridge, is_girder)
            found.append(truss)
        self.members += found
        return found

    def _hips(self) -> None:
        ridge, shape = self.roof.ridge, self.shape
        for end, foot in product(shape.hipped_ends, self.roof.reach(1 - ridge)):
            corner, apex = (
                point_on(ridge, self.roof.reach(ridge)[end], foot),
                self.ridge_line.point(shape.ridge_ends[end]),
            )
            out = self.roof.drawn.eaves / shape.run
            tip = corner[0] + out * (corner[0] - apex[0]), corner[1] + out * (corner[1] - apex[1])
            tip = tip if shape.region.dwithin(shapely.Point(tip), EXACT) else corner
            slope = atan(tan(shape.pitch) / sqrt(2))
            hip = Member(
                start=tip, end=apex, slope=slope, lift=shape.height(tip), **self._fields("hip")
            )
            self._foot(hip, corner, None, is_heavy=True)
            hip.supports.append(
                Support(hip.length, self.ridge or self.trusses[-end], hangs=True, is_heavy=True)
            )
            self.hips.append(hip)
        self.members += self.hips

    def _rafters(self, slope: Slope) -> None:
        """Commons and jacks. Under trusses only the hipped ends have any."""
        axis, shape = slope.axis, self.shape
        low, high = self.roof.reach(1 - axis)
        is_side = axis != self.roof.ridge
        fixed = list(shape.ridge_ends) if is_side else [(low + high) / 2]
        fixed = fixed if fixed[-1] - fixed[0] >= NEAR else [sum(fixed) / len(fixed)]
        row = [[truss] for truss in self.trusses if is_side]
        for at in _set_out(low, high, self.roof.drawn.spacing, self.centre[1 - axis], fixed):
            is_common = fixed[0] - EXACT <= at <= fixed[-1] + EXACT
            run = (
                shape.run if is_common else min(at - low if at < fixed[0] else high - at, shape.run)
            )
            if run >= _SHORTEST and not (is_side and is_common and self.trusses):
                row.append(self._rafter(slope, at, run, is_common))
        row.sort(key=lambda members: members[0].start[1 - axis])
        self.rows.append((slope.region, axis, row))

    def _rafter(self, slope: Slope, at: float, run: float, is_common: bool) -> list[Member]:
        axis, shape, eaves = slope.axis, self.shape, self.roof.drawn.eaves
        foot, top = slope.foot, slope.foot + slope.sense * run

        def beyond(end: float, sense: int) -> float:
            tip = end + sense * eaves
            return (
                tip if shape.region.dwithin(shapely.Point(point_on(axis, tip, at)), EXACT) else end
            )

        first, last = (
            beyond(foot, -slope.sense),
            top if len(shape.slopes) > 1 else beyond(top, slope.sense),
        )
        if not shape.pitch:
            line = Line(axis, at, first, last)
            inside = self.frame.supports_of(line._replace(start=foot, end=top))
            found = distinct(
                sorted(
                    (s for s in inside if not isinstance(s.on, Bearer) or s.on.line.axis != axis),
                    key=lambda s: isinstance(s.on, Upright),
                )
            )
            members = spans_of(line, found, False, **self._fields("rafter"))
            self.feet += [(each, each.point(s.at)) for each in members for s in each.supports]
        else:
            start, head = point_on(axis, first, at), point_on(axis, top, at)
            members = [
                Member(
                    start=start,
                    end=point_on(axis, last, at),
                    slope=shape.pitch,
                    lift=shape.height(start),
                    **self._fields("rafter", "rafter" if is_common else "jack"),
                )
            ]
            self._foot(members[0], point_on(axis, foot, at), 1 - axis)
            on = (
                self._hip_near(head)
                if not is_common
                else self.ridge
                or min(self.trusses, key=lambda each: dist(each.point(each.length / 2), head))
            )
            members[0].supports.append(
                Support(members[0].place_of(head), on, hangs=not is_common or not self.ridge)
            )
        self.members += members
        return members

    def _hip_near(self, point: Point) -> Member:
        return min(
            self.hips,
            key=lambda hip: dist(hip.point(min(max(hip.place_of(point), 0), hip.length)), point),
        )

    def _valleys(self) -> None:
        """Pairs of short rafters on a king post, which stand on the other roof's framing."""
        ridge, line = self.roof.ridge, self.ridge_line
        for end, region in self.shape.valleys.items():
            if region.is_empty:
                continue
            low, high = region.bounds[ridge::2]
            step = self.roof.drawn.spacing * (1 if end else -1)
            for at in grid(low + NEAR, high - NEAR, abs(step), self.roof.reach(ridge)[end]):
                for foot in (
                    foot for stretch in section_of(region, 1 - ridge, at) for foot in stretch
                ):
                    if abs(foot - line.at) >= _SHORTEST:
                        start = point_on(ridge, at, foot)
                        self.members.append(
                            Member(
                                start=start,
                                end=line.point(at),
                                slope=self.shape.pitch,
                                lift=self.shape.height(start),
                                **self._fields("valley"),
                            )
                        )

    def _gables(self) -> None:
        """Studs on each outer wall that the roof stands clear of, unless a wall stands there."""
        shape, roof = self.shape, self.roof
        sides = [
            Line(1 - roof.ridge, roof.reach(roof.ridge)[end], *roof.reach(1 - roof.ridge))
            for end in (0, 1)
            if end not in shape.joins and end not in shape.hipped_ends
        ]
        sides += [self.ridge_line] * (roof.drawn.shape == "monopitch")
        for side, frame in product(sides if shape.pitch else (), self.frame.walls):
            shared = side.shared(frame.line)
            if shared and shared[1] - shared[0] > _SHORTEST and frame.is_outer:
                module = grid(*shared, frame.wall.type.drawn.stud_spacing, self.centre[side.axis])
                props = [
                    each.at[side.axis] for each in self.frame.on_top if frame.line.holds(each.at)
                ]
                places = [
                    at
                    for at in cleared(module, sorted(props))
                    if at not in props
                    and shared[0] <= at <= shared[1]
                    and not any(wall.line.holds(side.point(at)) for wall in self.above)
                ]
                tall = [
                    (at, h) for at in places if (h := shape.height(side.point(at))) >= _SHORTEST
                ]
                studs = [
                    Upright(
                        at=frame.line.point(at),
                        length=h,
                        below=frame,
                        walls=[frame],
                        wind_width=frame.wall.type.drawn.stud_spacing,
                        lift=self.frame.storey.height,
                        **self._fields("stud", "gable"),
                    )
                    for at, h in tall
                ]
                self.gables.append((frame, studs))
                self.frame.on_top += studs

    def strips(self, covered: Sequence[tuple[Roof, BaseGeometry]]) -> Iterator[Strip]:
        """Shares each slope among its members. `covered` are the valleys of other roofs on it."""
        hidden = shapely.union_all([area for _, area in covered])
        for region, axis, row in self.rows:
            areas = [
                (self.roof, region.difference(hidden) if covered else region),
                *((roof, region.intersection(area)) for roof, area in covered),
            ]
            places = [members[0].start[1 - axis] for members in row]
            for cover, area in areas:
                if area.area and (row or self.hips):
                    yield from self._share(cover, area, axis, row, places)

    def _share(
        self,
        cover: Roof,
        area: BaseGeometry,
        axis: int,
        row: Sequence[list[Member]],
        places: Sequence[float],
    ) -> Iterator[Strip]:
        """The deck spans between members. Past the last, it overhangs or rests on a hip."""
        low, high = area.bounds[1 - axis :: 2]
        feet = sorted(
            {
                m.point(s.at)[axis]
                for members in ((row[0], row[-1], row[len(row) // 2]) if row else ())
                for m in members
                for s in m.supports
            }
        )
        cuts = [
            area.bounds[axis] - 1,
            *(at for at in feet if area.bounds[axis] < at < area.bounds[axis + 2]),
            area.bounds[axis + 2] + 1,
        ]
        bays = [
            band(1 - axis, *pair)
            for pair in pairwise([min([low, *places]) - 1, *places, max([high, *places]) + 1])
        ]
        for stretch in pairwise(cuts):
            for index, cell in enumerate(
                shapely.intersection(area.intersection(band(axis, *stretch)), bays)
            ):
                if not cell.area:
                    continue
                centre, (start, end) = cell.centroid.coords[0], cell.bounds[axis::2]
                is_foreign, is_outer = cover is not self.roof, index in (0, len(places))
                hip = self._hip_near(centre) if is_outer and self.hips else None
                if hip and (
                    not places
                    or dist(hip.point(hip.place_of(centre)), centre)
                    < 2 * self.roof.drawn.spacing + self.roof.drawn.eaves
                ):
                    yield Strip(hip, cover, cell.area, centre, (centre, centre), True)
                    continue
                first = min(max(index - 1, 0), max(len(places) - 2, 0))
                pair = list(zip(row, places, strict=True))[first : first + 2]
                for (members, at), (_, other) in zip(pair, reversed(pair), strict=True):
                    share = (centre[1 - axis] - other) / (at - other) if at != other else 1.0
                    on = next((m for m in members if m.place_of(centre) <= m.length), members[-1])
                    acts = point_on(axis, centre[axis], at) if at != other else centre
                    yield Strip(
                        on,
                        cover,
                        share * cell.area,
                        acts,
                        (point_on(axis, start, at), point_on(axis, end, at)),
                        is_foreign,
                    )
