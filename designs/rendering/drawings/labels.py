"""Sets labels where they cover no other label and no line."""

from collections.abc import Iterator, Sequence
from math import atan2, cos, degrees, pi, radians, sin
from typing import Any

import shapely

from designs.rendering.drawings.canvas import Point
from designs.rendering.drawings.room import Room, boxes, text_width
from designs.rendering.drawings.scene import (
    Arrow,
    Caption,
    Circle,
    Dimension,
    Line,
    Scene,
    Shape,
    upright,
)

TICK = 0.7  # mm on paper: half of the stroke that ends a dimension
_DIRECTIONS = [
    (cos(turn * pi / 8), sin(turn * pi / 8))
    for turn in (2, 6, 14, 10, 4, 12, 0, 8, 1, 7, 15, 9, 3, 5, 13, 11)
]


def _outline(shape: Shape, scale: float) -> Iterator[Any]:
    match shape:
        case Line(_, points, closed):
            yield shapely.LineString([*points, *points[:closed]])
        case Circle(_, centre, radius):
            yield shapely.Point(centre).buffer(radius, 4).exterior
        case Arrow(_, tail, head):
            yield shapely.LineString([tail, head])
        case Dimension():
            yield shapely.LineString([shape.start, *shape.line, shape.end])
            tick = TICK * scale
            yield from (
                shapely.LineString([(x - tick, y - tick), (x + tick, y + tick)])
                for x, y in shape.line
            )


def _beside(caption: Caption, size: float) -> Iterator[tuple[Point, Point]]:
    """Each place to try without a leader, with the point that it is near."""
    along = cos(radians(caption.angle)), sin(radians(caption.angle))
    half = text_width(caption.text, size) / 2
    shift = {"start": half, "middle": 0, "end": -half}[caption.anchor]
    for aside in (0, 0.8, -0.8, 1.15, -1.15):
        for x, y in (caption.at, *caption.others):
            yield (
                (
                    x + shift * along[0] - aside * size * along[1],
                    y + shift * along[1] + aside * size * along[0],
                ),
                (x, y),
            )


def _away(caption: Caption, size: float, ring: int) -> Iterator[tuple[Point, Point]]:
    half, turn = text_width(caption.text, size) / 2, radians(caption.angle)
    reach = abs(half * cos(turn)) + size / 2, abs(half * sin(turn)) + size / 2
    for x, y in (caption.at, *caption.others[:5]):
        for dx, dy in _DIRECTIONS:
            yield (x + dx * (reach[0] + ring * size), y + dy * (reach[1] + ring * size)), (x, y)


def _set(room: Room, caption: Caption, scale: float) -> tuple[Point, list[Shape]]:
    """Gives the label's centre, and its leader if it had to move away."""
    size = caption.size * scale
    for ring in range(200):
        places = list(_away(caption, size, ring) if ring else _beside(caption, size))
        wanted = boxes([centre for centre, _ in places], caption.text, size, caption.angle)
        for index in room.free(wanted):
            centre, target = places[index]
            leader = (
                shapely.shortest_line(shapely.Point(target), wanted[index].buffer(0.05 * size))
                if ring
                else None
            )
            if leader is not None and ring < 12 and shapely.intersects(leader, room.labels).any():
                continue
            room.labels.append(wanted[index])
            if leader is None or shapely.intersects(leader, room.labels).any():
                return centre, []
            room.leaders.append(leader)
            return centre, [Line("dimensions", list(leader.coords))]
    return caption.at, []


def caption_of(shape: Dimension) -> Caption:
    """Gives a dimension's text, along its line."""
    (x1, y1), (x2, y2) = shape.line
    layer = "faults" if shape.layer == "faults" else "text"
    return Caption(
        layer,
        shape.at or ((x1 + x2) / 2, (y1 + y2) / 2),
        shape.text,
        angle=upright(degrees(atan2(y2 - y1, x2 - x1))),
    )


def settled(scene: Scene, scale: float) -> Scene:
    """Moves each label clear, for a scene that is drawn at 1 to `scale`.

    Every caption of the result is anchored at its middle, and every dimension has its `at`.
    """
    room = Room(each for shape in scene.shapes for each in _outline(shape, scale))
    shapes: list[Shape] = [
        each for each in scene.shapes if not isinstance(each, Caption | Dimension)
    ]
    captions: Sequence[Caption] = [
        each for each in scene.shapes if isinstance(each, Caption) and each.text
    ]
    for each in (each for each in captions if each.is_fixed):
        room.labels.append(boxes([each.at], each.text, each.size * scale, each.angle)[0])
        shapes.append(each)
    for measured in (each for each in scene.shapes if isinstance(each, Dimension)):
        centre, leader = _set(room, caption_of(measured), scale)
        shapes += [measured._replace(at=centre), *leader]
    for each in (each for each in captions if not each.is_fixed):
        centre, leader = _set(room, each, scale)
        shapes += [each._replace(at=centre, anchor="middle", others=()), *leader]
    return Scene(scene.title, shapes)
