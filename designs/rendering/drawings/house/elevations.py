"""Each wall of a drawn house from its side, with every stud, plate and lintel."""

from collections.abc import Iterator
from itertools import pairwise

from designs.rendering.drawings.canvas import Point
from designs.rendering.drawings.house.framing import axes_of, hull, in_metres, layer_of, mark_on
from designs.rendering.drawings.scene import Caption, Circle, Dimension, Line, Scene
from norms.interface.building import House, Level, Solid, WallFrame
from norms.interface.text import N_, Display

_IN_A_WALL = ("plate", "stud", "jamb", "chord", "post", "lintel")
_BESIDE, _PAST, _GAP = 70.0, 110.0, 350.0  # mm


def _is_in(solid: Solid, frame: WallFrame) -> bool:
    line = frame.line
    return solid.role in _IN_A_WALL and all(
        abs(end[1 - line.axis] - line.at) <= _BESIDE
        and line.start - _PAST <= end[line.axis] <= line.end + _PAST
        for end in (solid.start, solid.end)
    )


def _add_dimensions(
    scene: Scene, frame: WallFrame, heights: tuple[float, float], display: Display
) -> None:
    line, (base, top) = frame.line, heights
    edges = sorted(
        {
            line.start,
            line.end,
            *(at for each in frame.wall.openings for at in (each.low, each.high)),
        }
    )
    for row, chain in enumerate(
        [list(pairwise(edges)), [(line.start, line.end)] * (len(edges) > 2)], 1
    ):
        scene.add(
            *(
                Dimension(
                    "dimensions", (a, base), (b, base), -_GAP * row, in_metres(b - a, display)
                )
                for a, b in chain
            )
        )
    scene.add(
        Dimension(
            "dimensions",
            (line.end, base),
            (line.end, top),
            -_GAP - 100,
            in_metres(top - base, display),
        )
    )
    for each in frame.wall.openings:
        middle, levels = (each.low + each.high) / 2, (0.0, each.drawn.sill, each.drawn.head)
        sizes = "×".join(
            in_metres(size, display) for size in (each.drawn.width, levels[2] - levels[1])
        )
        sill = display.text(N_("sill {height}")(height=in_metres(levels[1], display)))
        for below, words in enumerate([f"{each.drawn.name} {sizes}", *[sill] * bool(levels[1])]):
            scene.add(
                Caption(
                    "text",
                    (middle, base + (levels[1] + levels[2]) / 2 - 190 * below),
                    words,
                    size=1.9,
                )
            )


def _elevation(
    house: House, level: Level, frame: WallFrame, solids: list[Solid], display: Display
) -> Scene:
    line, storey = frame.line, level.frame.storey
    title = N_("Wall {name} of storey {storey}, type {type}")
    scene = Scene(
        display.text(
            title(name=frame.wall.name, storey=storey.name, type=frame.wall.type.drawn.name)
        )
    )
    base, top = (
        storey.base,
        max(
            each.end[2] + each.size.h / 2 * (each.role == "plate")
            for each in solids
            if "/roofs/" not in each.origin
        ),
    )
    for place, name in axes_of(house)[line.axis]:
        if name and line.start - 1 <= place <= line.end + 1:
            centre = place, base - 3 * _GAP - 100
            scene.add(
                Line("axes", [(place, centre[1] + 170), (place, base)]),
                Circle("bubbles", centre, 170),
                Caption("text", centre, name),
            )
    marked: dict[str, list[tuple[Point, Point]]] = {}
    for each in solids:
        scene.polygon(
            "beams" if each.role == "lintel" else "joists",
            hull((corner[line.axis], corner[2]) for corner in each.corners),
        )
        is_whole = (
            each.role == "lintel" or each.length > storey.height / 2 or "/roofs/" in each.origin
        )
        if (
            each.mark in house.derivation.groups
            and is_whole
            and not (each.role == "plate" and each.end[2] < top - 150)
        ):
            marked.setdefault(each.mark, []).append(
                ((each.start[line.axis], each.start[2]), (each.end[line.axis], each.end[2]))
            )
    for mark, ends in marked.items():
        group = house.derivation.groups[mark]
        is_common = all(getattr(each, "is_common", False) for each in group.pieces)
        # Each jamb and pack has its own label, since its neighbours may differ.
        places = {round((a[0] + b[0]) / 500): (a, b) for a, b in ends}.values()
        for own in [ends] if is_common or group.role == "plate" else [[each] for each in places]:
            every = f" @{in_metres(frame.wall.type.drawn.stud_spacing, display)}" * is_common
            scene.add(mark_on(own, mark + every, layer_of(house, mark))._replace(size=1.9))
    gable = sorted(
        (each.end[line.axis], each.end[2])
        for each in solids
        if "/roofs/" in each.origin and each.role == "stud"
    )
    scene.add(*[Line("hidden", gable)] * (len(gable) > 1))
    for mark, held in house.fixings.items():
        dots = [(each.at[line.axis], base + 130) for each in held if frame in each.walls]
        scene.add(*(Circle("fasteners", each, 40) for each in dots))
        is_common = all(each.is_common for each in held)
        for labelled in [dots] if is_common and dots else [[each] for each in dots]:
            scene.add(
                Caption(
                    layer_of(house, mark),
                    (labelled[0][0], base + 550),
                    mark,
                    angle=90,
                    size=1.9,
                    others=[(x, base + 550) for x, _ in labelled[1:]],
                )
            )
    _add_dimensions(scene, frame, (base, top), display)
    return scene


def wall_elevations(house: House, display: Display) -> Iterator[Scene]:
    """Draws each wall as it is seen with x, or y, growing to the right."""
    for level in house.derivation.framing.levels:
        own = [each for each in house.solids if each.storey == level.frame.storey.name]
        for frame in level.frame.walls:
            solids = [each for each in own if _is_in(each, frame)]
            if any("/roofs/" not in each.origin for each in solids):
                yield _elevation(house, level, frame, solids, display)
