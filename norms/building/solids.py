"""Every piece as a solid in space: the one geometry of the views, the model and the order."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import cos, sin, tan
from typing import Any

import numpy as np

from norms.building import studs
from norms.building.derivation import Derivation
from norms.building.doubts import floor_depth
from norms.building.framing import Level
from norms.building.job import Group, mark_of
from norms.building.lines import NEAR, Line, Point, point_on, rectangles
from norms.building.pieces import Bearer, Member, Size, Support, Upright
from norms.building.roofs import RoofFrame
from norms.building.solid import Solid, lying, raised
from norms.building.wall_solids import WallSolids, sides_of
from norms.building.walls import WallFrame
from norms.schema.fields import Quantity
from norms.schema.validation import validated
from norms.sheet.units import SPAN

_LENGTH = Quantity(SPAN, "0 m", "500 m")


def _half_width(house: Derivation, member: Member, support: Support) -> float:
    """Of what a member ends on, along the member."""
    on = support.on
    if isinstance(on, WallFrame):
        return studs.thickness_of(house.job, on) / 2
    piece = (
        on.piece_at(member.point(support.at)[on.line.axis], True) if isinstance(on, Bearer) else on
    )
    if isinstance(piece, Upright):
        return sides_of(piece)[member.axis] / 2
    return piece.size.width / 2 if piece.size else 0.0


def _trimmed(house: Derivation, member: Member) -> tuple[float, float]:
    """An end that hangs stops at its carrier's face, and one that sits alone covers its seat."""
    ends = [0.0, member.length]
    for index, sense in ((0, -1), (-1, 1)) if member.stands else ():
        support = member.supports[index]
        if abs(support.at - ends[index]) < NEAR / 2 and (support.hangs or not support.is_shared):
            half = _half_width(house, member, support)
            ends[index] = support.at + sense * (
                -half if support.hangs else min(half, max(member.bearing - half, 0.0))
            )
    return ends[0], max(ends[1], ends[0] + 1)


def _of_member(house: Derivation, member: Member, underside: float) -> Iterator[Solid]:
    if size := member.size:
        start, end = _trimmed(house, member)
        middle = underside + size.h / 2 / cos(member.slope)
        ends = [raised(member.point(at), middle + at * tan(member.slope)) for at in (start, end)]
        across = -member.direction[1], member.direction[0]
        side = (
            (*across, 0.0)
            if not member.tilt
            else (*point_on(1 - member.axis, cos(member.tilt), 0.0), sin(member.tilt))
        )
        yield Solid.of(member, ends[0], ends[1], size, side)


def _of_truss(
    house: Derivation, truss: Member, base: float, bars: Sequence[Any], aside: float
) -> Iterator[Solid]:
    eaves, axis, sense = truss.thing.drawn.eaves, truss.axis, truss.direction[truss.axis]
    for size, ends in bars:
        points = [
            raised(
                point_on(
                    axis, truss.start[axis] + sense * (eaves + x), truss.start[1 - axis] + aside
                ),
                base + y,
            )
            for x, y in ends
        ]
        yield Solid.of(
            truss,
            points[0],
            points[1],
            size._replace(material=truss.size.material if truss.size else None),
            (*point_on(axis, 0.0, 1.0), 0.0),
        )


def truss_bars(house: Derivation, group: Group) -> list[tuple[Size, tuple[Point, Point]]]:
    """Gives the pieces of a truss in its own plane. A chord is one piece through its nodes."""
    if group.trial.refusal:
        return []
    inputs: Any = validated(house.job.norm.kind("truss").model, group.stored, house.job.settings)
    plan, runs = inputs.plan, defaultdict(list)
    for bar, run in zip(plan.bars, plan.run_of, strict=True):
        runs[run, bar.group.name].append(bar)
    found = []
    for own in runs.values():
        points = sorted(plan.nodes[name] for bar in own for name in (bar.start, bar.end))
        found.append((Size(own[0].section.b, own[0].section.h), (points[0], points[-1])))
    return found


def _of_roof(house: Derivation, roof: RoofFrame, base: float) -> Iterator[Solid]:
    bars = {
        mark: truss_bars(house, house.groups[mark])
        for mark in {each.mark for each in roof.trusses}
        if mark
    }
    depth = max(
        (
            each.size.h
            for each in roof.members
            if each.size and each.family in ("truss", "girder", "rafter", "jack")
        ),
        default=0.0,
    )
    # A truss's nodes are on the axes of its bars, and a rafter lies on its bearing line.
    over = (
        depth / cos(roof.shape.pitch)
        if not roof.trusses
        else depth * (1 + 1 / cos(roof.shape.pitch)) / 2
    )
    flat = max((y for own in bars.values() for _, ends in own for _, y in ends), default=0.0) * (
        not roof.shape.pitch
    )
    for each in roof.members:
        if each.family in ("truss", "girder"):
            # An end truss stands just inside its gable.
            inward = {roof.trusses[0]: 1, roof.trusses[-1]: -1}.get(each, 0) * (
                each.family == "truss"
            )
            yield from _of_truss(
                house,
                each,
                base + depth / 2,
                bars.get(each.mark, ()),
                inward * (house.job.practice.stud[1] + (each.size.width if each.size else 0)) / 2,
            )
        elif each.size:
            under = each.size.h if each.family == "ridge" else each.size.h / cos(each.slope) - over
            yield from _of_member(house, each, base + each.lift - under)
    for each in roof.purlins:
        yield from _of_member(house, each, base + each.lift + over + flat)
    ridge = max(
        (each.size.h for each in roof.members if each.size and each.family == "ridge"), default=0.0
    )
    for upright in (each for each in roof.frame.on_top if each.thing is roof.roof and each.size):
        side = (
            *point_on(
                upright.walls[0].line.axis if upright.walls else 1 - roof.roof.ridge, 1.0, 0.0
            ),
            0.0,
        )
        top = base + max(upright.length - ridge * (upright.family == "prop"), 50.0)
        yield Solid.of(
            upright,
            raised(upright.at, base),
            raised(upright.at, top),
            upright.size or Size(0, 0),
            side,
        )
    if group := house.groups.get(mark_of("AT", roof.frame.storey, roof.roof.name)):
        nodes = {x for own in bars.values() for _, ends in own for x, y in ends if abs(y) < 1}
        yield from _of_bracing(
            roof, group, base + depth, sorted(x for x in nodes if 1 < x < roof.shape.span - 1)
        )


def _cross(
    group: Group, ends: tuple[Point, Point], low: float, high: float, axis: int
) -> Iterator[Solid]:
    """The two diagonals pass each other."""
    size, side = group.facts["size"], (*point_on(axis, 0.0, 1.0), 0.0)
    for sense, (one, other) in ((-1, ends), (1, ends[::-1])):
        points = [
            raised(np.add(at, np.multiply(side[:2], sense * size.b / 2)).tolist(), z)
            for at, z in ((one, low), (other, high))
        ]
        yield Solid.in_group(group, points[0], points[1], size, side)


def _of_bracing(
    roof: RoofFrame, group: Group, base: float, nodes: Sequence[float]
) -> Iterator[Solid]:
    """A runner lies on the ties beside each of their `nodes`."""
    line, size = roof.ridge_line, group.facts["size"]
    low, high = roof.roof.reach(1 - line.axis)
    line = line if roof.shape.pitch else line._replace(at=(low + high) / 2)
    for bay in group.facts["crossed"]:
        yield from _cross(
            group,
            (line.point(bay[0]), line.point(bay[1])),
            base,
            base + group.facts["height"] - 150,
            line.axis,
        )
    for at in nodes or [(high - low) / 2]:
        runner = line._replace(at=roof.roof.feet[0] + roof.roof.sense * (at + 2 * size.h))
        yield Solid.in_group(
            group, *lying(runner, base + size.b / 2, Size(size.h, size.b, 1, size.material))
        )


def _of_boards(group: Group, top: float) -> Iterator[Solid]:
    """Boards lie across the joists, side by side."""
    floor, stored = group.facts["floor"], group.stored
    axis = 1 - "xy".index(floor.drawn.along)
    width, thickness = (_LENGTH.read(stored[key], None) for key in ("board_width", "thickness"))
    for sides in rectangles(floor.region):
        count = max(round((sides[1 - axis][1] - sides[1 - axis][0]) / width), 1)
        yield Solid.in_group(
            group,
            *lying(
                Line(axis, sum(sides[1 - axis]) / 2, *sides[axis]),
                top + thickness / 2,
                Size(width, thickness, count),
            ),
        )


def _of_level(house: Derivation, level: Level) -> Iterator[Solid]:
    frame, storey = level.frame, level.frame.storey
    seat = storey.top - floor_depth(level)
    for member in (each for each in frame.members if each.role in ("joist", "trimmer")):
        yield from _of_member(house, member, seat)
    for member in (span for run in frame.beams for span in run.spans if span.size):
        yield from _of_member(house, member, seat - (member.size.h if member.size else 0))
    is_attic = any(
        floor.region.intersection(roof.region).area
        for floor in storey.floors
        for roof in storey.roofs
    )
    for roof in level.roofs:
        yield from _of_roof(house, roof, storey.top if is_attic else seat)
    yield from WallSolids(house.job, frame, seat).solids()
    for group in (
        each for each in house.groups.values() if each.storey is storey and not each.trial.refusal
    ):
        if bay := group.facts.get("bay"):
            yield from _cross(
                group, bay.brace.line.ends, storey.base + 100, seat - 100, bay.brace.line.axis
            )
        elif group.role == "decking":
            yield from _of_boards(group, storey.top)
        for line in group.facts.get("gaps", ()):
            yield Solid.in_group(
                group, *lying(line, seat - group.facts["size"].h / 2, group.facts["size"])
            )


def solids_of(house: Derivation) -> list[Solid]:
    """Lists the timber of a house, and then its footings."""
    found = [solid for level in house.framing.levels for solid in _of_level(house, level)]
    for each in (each for each in house.footings if each.thickness):
        middle, (along, across) = each.line.middle[each.line.axis], each.sides
        line = each.line._replace(start=middle - along / 2, end=middle + along / 2)
        found.append(
            Solid.in_group(
                house.groups[each.mark],
                *lying(line, -each.thickness / 2, Size(across, each.thickness)),
            )
        )
    return found
