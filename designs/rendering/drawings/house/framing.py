"""The plans of a drawn house: its footings, each storey's walls, each floor and each roof."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from math import atan2, degrees, dist
from operator import itemgetter
from typing import Any

import shapely

from designs.rendering.drawings.canvas import Point
from designs.rendering.drawings.scene import Arrow, Caption, Circle, Dimension, Line, Scene, upright
from norms.interface.building import Footing, House, Level, Solid, Storey
from norms.interface.text import N_, SPAN, Display

_UPRIGHTS = ("stud", "jamb", "chord", "post")
_OF_A_FLOOR = ("joist", "trimmer", "beam", "collector")
_HEAVY = ("beam", "trimmer", "ridge", "hip", "lintel", "collector")
_MOST_PLACES = 16  # that are tried for one label


def in_metres(length: float, display: Display) -> str:
    return display.decimals(f"{length / SPAN.unit(display.units).factor:.2f}")


def hull(points: Iterable[Sequence[float]]) -> list[Point]:
    outline = shapely.MultiPoint([each[:2] for each in points]).convex_hull.simplify(0.5)
    return [(x, y) for x, y in shapely.get_coordinates(outline).tolist()]


def axes_of(house: House) -> list[list[tuple[float, str]]]:
    """Gives the axes along x and along y, in order. A plan with none takes its walls' lines."""
    model, found = house.derivation.job.drawn.model, []
    lines = [each.line for level in house.derivation.framing.levels for each in level.frame.walls]
    for axis, listed in enumerate((model.axes.x, model.axes.y)):
        named = {each.at: each.name for each in listed}
        found.append(
            sorted((named or {each.at: "" for each in lines if each.axis != axis}).items())
        )
    return found


def _to_dimension(house: House, axis: int, axes: Sequence[float]) -> list[float]:
    """The axes, and each wall, beam or post that stands on none."""
    places = list(axes)
    for storey in (level.frame.storey for level in house.derivation.framing.levels):
        lines = (each.line.at for each in storey.straights if each.line.axis != axis)
        for at in sorted((*lines, *(post.at[axis] for post in storey.posts))):
            places += [at] * all(abs(at - each) > 1 for each in places)
    return sorted(places)


def _add_axes(scene: Scene, house: House, display: Display) -> None:
    """The bubbles and the dimensions stand below and to the left."""
    corners = [point for each in house.solids for point in (each.start, each.end)]
    low, high = ([pick(point[axis] for point in corners) for axis in (0, 1)] for pick in (min, max))
    gap = max(high[0] - low[0], high[1] - low[1], 6000) / 24
    drawn, scene.shapes = scene.shapes, []
    for axis, listed in enumerate(axes_of(house)):
        edge, sense = low[1 - axis] - gap, 1 if axis else -1

        def at(place: float, across: float, axis: int = axis) -> Point:
            return (across, place) if axis else (place, across)

        for place, name in listed:
            scene.add(
                Line("axes", (at(place, edge - 2 * gap), at(place, high[1 - axis] + gap / 2)))
            )
            if name:
                centre = at(place, edge - 2.5 * gap)
                scene.add(
                    Circle("bubbles", centre, gap / 2), Caption("text", centre, name, size=2.8)
                )
        places = _to_dimension(house, axis, [place for place, _ in listed])
        chains = [list(pairwise(places)), [(places[0], places[-1])] if len(places) > 2 else []]
        for row, chain in enumerate(chains, 1):
            scene.add(
                *(
                    Dimension(
                        "dimensions",
                        at(a, edge),
                        at(b, edge),
                        sense * gap * (0.8 * row - 0.2),
                        in_metres(b - a, display),
                    )
                    for a, b in chain
                )
            )
    scene.add(*drawn)


def mark_on(ends: Sequence[tuple[Point, Point]], text: str, layer: str = "marks") -> Caption:
    """A label along the longest of some pieces, or along one that runs the same way."""

    def angle(each: tuple[Point, Point]) -> float:
        return round(upright(degrees(atan2(each[1][1] - each[0][1], each[1][0] - each[0][0]))), 1)

    longest = max(ends, key=lambda each: round(dist(*each), -2))
    alike = [
        each
        for each in ends
        if angle(each) == angle(longest) and dist(*each) > 0.6 * dist(*longest)
    ]
    alike = (alike[len(alike) // 2 :] + alike[: len(alike) // 2]) or [longest]
    places = [
        (a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]))
        for share in (0.5, 0.3, 0.7, 0.2, 0.8)
        for a, b in alike[: _MOST_PLACES // 4]
    ]
    return Caption(
        layer,
        places[0],
        text,
        angle=angle(longest) if dist(*longest) > 1 else 0.0,
        others=places[1:],
    )


def _ends(solid: Solid) -> tuple[Point, Point]:
    return (solid.start[0], solid.start[1]), (solid.end[0], solid.end[1])


def _by_mark(solids: Iterable[Solid]) -> Mapping[str, list[Solid]]:
    found = defaultdict(list)
    for each in solids:
        found[each.mark].append(each)
    return found


def layer_of(house: House, mark: str) -> str:
    group = house.derivation.groups.get(mark)
    return "marks" if group and group.trial.passed else "faults"


def _add_walls(scene: Scene, house: House, level: Level, is_cut: bool = True) -> None:
    """Cut through their openings, or else seen from above."""
    for frame in level.frame.walls:
        for line in [each.line for each in frame.panels] if is_cut else [frame.line]:
            scene.polygon("walls", _strip(line.ends, house.derivation.job.practice.stud[1]))


def _poured(footings: Sequence[Footing]) -> Any:
    """Where two strips meet at a corner, each runs on to the other's far side."""
    found = []
    for each in footings:
        reach, axis = list(each.reach), each.line.axis
        for other in footings if each.line.length else ():
            if other.line.length and each.line.crossing(other.line) is not None:
                reach[axis] = (
                    min(reach[axis][0], other.reach[axis][0]),
                    max(reach[axis][1], other.reach[axis][1]),
                )
        found.append(shapely.box(reach[0][0], reach[1][0], reach[0][1], reach[1][1]))
    return shapely.union_all(found)


def _strip(ends: tuple[Point, Point], width: float) -> list[Point]:
    return hull(
        shapely.get_coordinates(shapely.LineString(ends).buffer(width / 2, cap_style="flat"))
    )


def _foundations(house: House, display: Display) -> Scene:
    scene, derivation = Scene(display.text(N_("Foundations"))), house.derivation
    footings = [each for each in derivation.footings if each.thickness]
    for ring in shapely.get_rings(shapely.get_parts(_poured(footings).simplify(0))):
        scene.add(Line("concrete", list(ring.coords)))
    _add_walls(scene, house, derivation.framing.levels[0])
    for each in footings:
        sides = "×".join(
            in_metres(side, display)
            for side in (*each.sides[bool(each.line.length) :], each.thickness)
        )
        wall = derivation.groups[each.mark].origin.rpartition("/")[2]
        anchors = [
            mark
            for mark, group in derivation.groups.items()
            if group.stored.get("type") == "anchor"
            and each.line.length
            and wall in group.facts["walls"]
        ]
        scene.add(
            mark_on(
                [each.line.ends],
                " · ".join((f"{each.mark} {sides}", *anchors)),
                layer_of(house, each.mark),
            )
        )
    for mark, held in house.fixings.items():
        for stud in held if "anchor" in derivation.groups[mark].stored else ():
            scene.add(
                Circle("fasteners", stud.at, 45),
                Caption(layer_of(house, mark), stud.at, mark, size=1.9),
            )
    return scene


def _walls(house: House, level: Level, display: Display) -> Scene:
    storey = level.frame.storey
    scene = Scene(display.text(N_("Walls and posts of storey {name}")(name=storey.name)))
    solids = [
        each for each in house.solids if each.storey == storey.name and "/roofs/" not in each.origin
    ]
    _add_walls(scene, house, level)
    bracings = [
        each
        for each in (house.derivation.lateral.bracings if house.derivation.lateral else ())
        if each.storey is storey
    ]
    for bracing in bracings:
        scene.polygon(
            "shear_walls", _strip(bracing.line.ends, 1.6 * house.derivation.job.practice.stud[1])
        )
    for each in (each for each in solids if each.role == "lintel"):
        scene.add(Line("hidden", hull(each.corners)))
    for each in (
        each
        for each in solids
        if each.role in _UPRIGHTS
        and each.start[2] < storey.base + 200
        and each.length > storey.height / 2
    ):
        scene.polygon("studs", hull(each.corners))
    for frame in level.frame.walls:
        marks = dict.fromkeys(each.mark for each in bracings if each.of is frame)
        scene.add(
            mark_on(
                [each.line.ends for each in frame.panels] or [frame.line.ends],
                " · ".join((frame.wall.name, *filter(None, marks))),
                "text",
            )
        )
        scene.add(
            *(
                mark_on([(each.start, each.end)], each.mark, layer_of(house, each.mark))
                for each in frame.lintels
                if each.mark
            )
        )
    scene.add(
        *(
            mark_on([each.line.ends], each.mark, layer_of(house, each.mark))
            for each in bracings
            if each.name.endswith(".x")
        )
    )
    scene.add(
        *(
            Caption(layer_of(house, each.mark), each.at, each.mark)
            for each in level.frame.posts
            if each.mark
        )
    )
    return scene


def _labelled(house: House, mark: str, solids: Sequence[Solid], display: Display) -> Caption:
    group = house.derivation.groups[mark]
    spacing = (
        getattr(group.pieces[0].thing.drawn, "spacing", 0)
        if group.role in ("joist", "rafter", "truss") and len(group.pieces) > 2
        else 0
    )
    size = [] if group.role == "truss" else [display.decimals(solids[0].size.label)]
    words = [mark, *size, *([f"@{in_metres(spacing, display)}"] if spacing else ())]
    return mark_on([_ends(each) for each in solids], " ".join(words), layer_of(house, mark))


def _framing(
    house: House, level: Level, solids: Sequence[Solid], title: str, display: Display
) -> Scene:
    scene = Scene(title)
    _add_walls(scene, house, level, is_cut=False)
    for each in (each for each in solids if each.role == "purlin"):
        scene.add(Line("purlins", _ends(each)))
    outlines = {tuple(hull(each.corners)): each.role for each in solids if each.role != "purlin"}
    for outline, role in sorted(outlines.items(), key=lambda each: each[1] in _HEAVY):
        scene.polygon("beams" if role in _HEAVY else "joists", outline)
    scene.add(
        *(
            _labelled(house, mark, own, display)
            for mark, own in _by_mark(solids).items()
            if mark in house.derivation.groups
        )
    )
    return scene


def _floor(house: House, level: Level, display: Display) -> Iterator[Scene]:
    storey: Storey = level.frame.storey
    solids = [
        each
        for each in house.solids
        if each.storey == storey.name and each.role in _OF_A_FLOOR and "/roofs/" not in each.origin
    ]
    if storey.floors and solids:
        scene = _framing(
            house,
            level,
            solids,
            display.text(N_("Floor over storey {name}")(name=storey.name)),
            display,
        )
        for hole in (hole for floor in storey.floors for hole in floor.holes.values()):
            left, low, right, high = hole.bounds
            sizes = "×".join(in_metres(side, display) for side in (right - left, high - low))
            corner = "; ".join(
                f"{axis} = {in_metres(at, display)}"
                for axis, at in zip("xy", (left, low), strict=True)
            )
            scene.add(
                Caption(
                    "text", ((left + right) / 2, (low + high) / 2), f"{sizes} ({corner})", size=1.9
                )
            )
            scene.add(
                Line("dimensions", [(left, low), (right, high)]),
                Line("dimensions", [(left, high), (right, low)]),
            )
        yield scene


def _falls(shape: Any, display: Display) -> Iterator[Arrow | Caption]:
    """An arrow down each slope, with its pitch."""
    for slope in (each for each in shape.slopes if shape.pitch and each.region.area):
        x, y = slope.region.representative_point().coords[0]
        dx, dy = (0, 300 * slope.sense) if slope.axis else (300 * slope.sense, 0)
        yield Arrow("marks", (x + dx, y + dy), (x - dx, y - dy))
        yield Caption("marks", (x, y), display.decimals(f"{degrees(shape.pitch):.3g}°"), size=1.9)


def _roof(house: House, level: Level, display: Display) -> Iterator[Scene]:
    storey = level.frame.storey
    own = [each for each in house.solids if each.storey == storey.name]
    solids = [each for each in own if "/roofs/" in each.origin and each.role != "stud"]
    beams = [each for each in own if each.role in ("beam", "collector") and not storey.floors]
    trusses = defaultdict(list)
    for each in (each for each in solids if each.role == "truss"):
        axis = int(abs(each.side[0]) > 0.5)
        trusses[each.mark, axis, round(each.start[1 - axis])].append(each)
    chords = []  # from above, a truss is one piece from eave to eave
    for (_, axis, _), bars in trusses.items():
        ends = sorted((end for bar in bars for end in (bar.start, bar.end)), key=itemgetter(axis))
        chords.append(bars[0]._replace(start=(*ends[0][:2], 0.0), end=(*ends[-1][:2], 0.0)))
    if solids:
        title = display.text(N_("Roof over storey {name}")(name=storey.name))
        scene = _framing(
            house,
            level,
            [*(each for each in solids if each.role != "truss"), *chords, *beams],
            title,
            display,
        )
        for roof in level.roofs:
            scene.add(*_falls(roof.shape, display))
            scene.add(
                *(
                    Line("outline", list(ring.coords))
                    for ring in shapely.get_rings(shapely.get_parts(roof.shape.region))
                )
            )
        yield scene


def plan_views(house: House, display: Display, with_walls: bool = True) -> list[Scene]:
    """Draws every plan, from the ground up. Lengths are in m, and sections in mm."""
    levels = house.derivation.framing.levels
    if not (levels and house.solids):
        return []
    views = (
        [_foundations(house, display)]
        if any(each.thickness for each in house.derivation.footings)
        else []
    )
    for level in levels:
        views += [_walls(house, level, display)] if with_walls else ()
        views += [*_floor(house, level, display), *_roof(house, level, display)]
    for scene in views:
        _add_axes(scene, house, display)
    return views
