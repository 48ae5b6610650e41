"""The joists of a floor, its headers and trimmers, and the strip that each carries."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile
from typing import Any

import shapely

from norms.building.lines import (
    EXACT,
    NEAR,
    ON,
    Line,
    Point,
    Stretch,
    cleared,
    grid,
    point_on,
    section_of,
    without,
)
from norms.building.pieces import (
    Member,
    Run,
    Strip,
    Support,
    Target,
    Upright,
    distinct,
    spans_of,
)
from norms.building.plan import Floor
from norms.building.storey import StoreyFrame

Carrier = tuple[Line, Target]


def _sides(region: Any) -> Iterator[Line]:
    for ring in shapely.get_rings(shapely.get_parts(region)):
        for one, other in pairwise(ring.coords):
            axis = int(one[0] == other[0])
            yield Line(axis, one[1 - axis], *sorted((one[axis], other[axis])))


class FloorFrame:
    """`standing` are the uprights of the storey above that have no wall or beam under them."""

    def __init__(
        self, floor: Floor, frame: StoreyFrame, standing: Sequence[Upright], centre: Point
    ) -> None:
        self.floor, self.frame, self.axis = floor, frame, "xy".index(floor.drawn.along)
        self._reach = floor.region.bounds[1 - self.axis :: 2]
        self._beside = frame.between(self.axis, *self._reach)
        self.joists: list[Member] = []
        wanted = self._wanted_lines(standing)
        module = cleared(
            grid(self._reach[0], self._reach[1], floor.drawn.spacing, centre[1 - self.axis]),
            sorted({*wanted, *(b.line.at for b in self._beside)}),
        )
        lines = [line for at in sorted({*wanted, *module}) for line in self._lines_at(at)]
        headers = [run for name in floor.holes for run in self._headers(name, lines)]
        for line in lines:
            needs = None if line.at in module else wanted[line.at]
            self.joists += [
                each
                for each in self._joists_on(line, [run for _, run in headers])
                if needs is None
                or any(
                    each.start[self.axis] < high + EXACT and low - EXACT < each.end[self.axis]
                    for low, high in needs
                )
            ]
        self.carriers: list[Carrier] = sorted(
            [
                *((self._line_of(each), each) for each in self.joists),
                *((each.line, each) for each in self._beside),
            ],
            key=lambda carrier: carrier[0].at,
        )
        for name, run in headers:
            self._hang(name, run)
        frame.members += self.joists
        for upright in standing:
            self._stand(upright)
        frame.strips += self._strips()

    def _line_of(self, joist: Member) -> Line:
        return Line(
            self.axis, joist.start[1 - self.axis], joist.start[self.axis], joist.end[self.axis]
        )

    def _wanted_lines(self, standing: Sequence[Upright]) -> dict[float, list[Stretch]]:
        """Where a joist must lie, with the stretches that need it: at edges, and under loads."""
        wanted: dict[float, list[Stretch]] = defaultdict(list)
        for side in _sides(self.floor.region):
            if side.axis == self.axis:
                wanted[side.at].append((side.start + 1, side.end - 1))
        for upright in standing:
            walls = [(each.line.axis, each.wall.type.drawn) for each in upright.walls]
            is_along = any(axis == self.axis for axis, _ in walls)
            is_light = bool(walls) and not any(
                each.bearing or each.construction for _, each in walls
            )
            if is_along or not (upright.is_common or is_light):
                along, across = (
                    upright.at[self.axis],
                    min(max(upright.at[1 - self.axis], self._reach[0]), self._reach[1]),
                )
                at = next((at for at in wanted if abs(at - across) <= ON), across)
                wanted[at].append((along, along))
        return wanted

    def _lines_at(self, at: float) -> list[Line]:
        """A wall or a beam that runs the same way takes the place of a joist with no overhang."""
        taken = [
            (each.line.start, each.line.end)
            for each in self._beside
            if abs(each.line.at - at) <= ON
        ]
        found = []
        for whole in section_of(self.floor.region, self.axis, at):
            left = [Line(self.axis, at, *each) for each in without([whole], taken)]
            overhangs = any(len(distinct(self.frame.supports_of(each))) == 1 for each in left)
            found += [Line(self.axis, at, *whole)] if overhangs else left
        return found

    def _headers(self, name: str, lines: Sequence[Line]) -> Iterator[tuple[str, Run]]:
        """One for each end of a hole that has nothing under it, if both its sides can hold one."""
        for side in _sides(self.floor.holes[name]):
            if side.axis == self.axis or not self.floor.region.boundary.dwithin(
                shapely.Point(side.middle), EXACT
            ):
                continue
            under = [
                (each.line.start, each.line.end)
                for each in self.frame.between(side.axis, side.at, side.at)
            ]
            for stretch in without([(side.start, side.end)], under, NEAR):
                passing = {line.at for line in lines if line.start + ON < side.at < line.end - ON}
                if all(self.frame.under(side.point(end)) or end in passing for end in stretch):
                    yield name, Run(side._replace(start=stretch[0], end=stretch[1]))

    def _joists_on(self, line: Line, headers: Sequence[Run]) -> list[Member]:
        # A beam over a post takes the joist, and hands it on.
        found = sorted(self.frame.supports_of(line), key=lambda each: isinstance(each.on, Upright))
        found += [
            Support(end, run, hangs=True)
            for run in headers
            for end in (line.start, line.end)
            if abs(run.line.at - end) <= EXACT
            and run.line.start + EXACT < line.at < run.line.end - EXACT
        ]
        return spans_of(
            line,
            distinct(found),
            self.floor.drawn.continuous,
            role="joist",
            thing=self.floor,
            storey=self.frame.storey,
            family="joist",
        )

    def _joist_at(self, point: Point, within: float) -> Member | None:
        first = bisect_left(
            self.carriers, point[1 - self.axis] - within, key=lambda each: each[0].at
        )
        near = takewhile(
            lambda each: each[0].at <= point[1 - self.axis] + within, self.carriers[first:]
        )
        held = [
            (
                abs(line.at - point[1 - self.axis]),
                not line.holds(line.point(point[self.axis]), EXACT),
                on,
            )
            for line, on in near
            if isinstance(on, Member) and line.holds(point)
        ]
        return min(held, key=lambda each: each[:2])[2] if held else None

    def _make_heavy(self, joist: Member) -> None:
        for each in joist.supports:
            self.frame.rest(each, joist.point(each.at))

    def _hang(self, name: str, run: Run) -> None:
        line, origin = run.line, f"{self.floor.origin}/holes/{name}"
        found = []
        for end in (line.start, line.end):
            if trimmer := self._joist_at(line.point(end), EXACT):
                trimmer.role, trimmer.family, trimmer.origin = "trimmer", "trimmer", origin
                self._make_heavy(trimmer)
            if on := trimmer or self.frame.under(line.point(end)):
                found.append(Support(end, on, hangs=bool(trimmer)))
                self.frame.rest(found[-1], line.point(end))
        run.spans = spans_of(
            line,
            found,
            False,
            role="trimmer",
            thing=self.floor,
            storey=self.frame.storey,
            family="header",
            origin=origin,
        )
        self.frame.members += run.spans

    def _stand(self, upright: Upright) -> None:
        """On a joist, or else on its wall's sole plate, which spans from one joist to the next."""
        if joist := self._joist_at(upright.at, ON):
            upright.below = joist
            if not upright.is_common:
                self._make_heavy(joist)
            return
        along, across = upright.at[self.axis], upright.at[1 - self.axis]
        there = [each for each in self.carriers if each[0].start - ON <= along <= each[0].end + ON]
        index = bisect_left(there, across, key=lambda each: each[0].at)
        if 0 < index < len(there):
            (near, one), (far, other) = there[index - 1], there[index]
            line, supports = (
                Line(1 - self.axis, along, near.at, far.at),
                [Support(0.0, one), Support(far.at - near.at, other)],
            )
            upright.below = Member.along(
                line,
                role="plate",
                thing=upright.thing,
                storey=self.frame.storey,
                family="sole",
                supports=supports,
                is_counted=False,
            )
            self.frame.members.append(upright.below)

    def _strips(self) -> Iterator[Strip]:
        """The deck spans from each carrier to the next."""
        axis, region = self.axis, self.floor.region
        low, high = region.bounds[axis::2]
        ends = {
            end for line, _ in self.carriers for end in (line.start, line.end) if low < end < high
        }
        ends |= set(shapely.get_coordinates(region)[:, axis].tolist())
        for start, end in pairwise(sorted(ends)):
            middle = (start + end) / 2
            there = [
                each for each in self.carriers if each[0].start - ON <= middle <= each[0].end + ON
            ]
            exact = {line.at for line, _ in there if line.start <= middle <= line.end}
            there = list(
                {
                    line.at: (line, on)
                    for line, on in there
                    if line.start <= middle <= line.end or line.at not in exact
                }.values()
            )
            for near, far in section_of(region, 1 - axis, middle):
                own = [(line.at, on) for line, on in there if near - ON <= line.at <= far + ON]
                for on, width, at in _shared(near, far, own):
                    centre = point_on(axis, middle, at)
                    yield Strip(
                        on,
                        self.floor,
                        width * (end - start),
                        centre,
                        (point_on(axis, start, at), point_on(axis, end, at)),
                    )


def _shared(
    near: float, far: float, carriers: Sequence[tuple[float, Target]]
) -> Iterator[tuple[Target, float, float]]:
    """Each carrier with the width of deck that it takes, and where that load acts."""
    if not carriers:
        return
    widths, moments = [0.0] * len(carriers), [0.0] * len(carriers)

    def add(index: int, width: float, at: float) -> None:
        widths[index] += width
        moments[index] += width * at

    for index, ((one, _), (other, _)) in enumerate(pairwise(carriers)):
        low, high = max(one, near), min(other, far)
        if high > low:
            share = ((low + high) / 2 - one) / (other - one)
            add(index, (high - low) * (1 - share), one)
            add(index + 1, (high - low) * share, other)
    for index, low, high in (
        (0, near, min(carriers[0][0], far)),
        (-1, max(carriers[-1][0], near), far),
    ):
        if high > low:
            add(index, high - low, (low + high) / 2)
    for (_, on), width, moment in zip(carriers, widths, moments, strict=True):
        if width:
            yield on, width, moment / width
