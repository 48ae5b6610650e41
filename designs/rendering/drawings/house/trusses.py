"""A truss of a drawn house as it is cut, with each chord in one piece."""

from math import dist

import shapely

from designs.rendering.drawings.house.framing import hull, in_metres, mark_on
from designs.rendering.drawings.scene import Caption, Dimension, Line, Scene
from norms.interface.building import House, truss_bars
from norms.interface.text import Display


def truss_elevation(house: House, mark: str, analysed: Scene, display: Display) -> Scene:
    """Keeps the names of the nodes from the `analysed` elevation, and its dimensions along x."""
    bars, scene = truss_bars(house.derivation, house.derivation.groups[mark]), Scene(analysed.title)
    for size, ends in sorted(bars, key=lambda bar: dist(*bar[1])):
        scene.polygon(
            "timber",
            hull(
                shapely.get_coordinates(
                    shapely.LineString(ends).buffer(size.h / 2, cap_style="flat")
                )
            ),
        )
    scene.add(*(Line("axes", ends) for _, ends in bars))
    scene.add(
        *(
            each
            for each in analysed.shapes
            if isinstance(each, Dimension) and each.start[1] == each.end[1]
        )
    )
    right, top = (max(end[axis] for _, ends in bars for end in ends) for axis in (0, 1))
    scene.add(
        Dimension("dimensions", (right, 0), (right, top), -300, f"{in_metres(top, display)} m")
    )
    scene.add(
        *(each for each in analysed.shapes if isinstance(each, Caption) and "×" not in each.text)
    )
    for size, ends in bars:
        scene.add(
            mark_on([ends], f"{display.decimals(size.label)} · {in_metres(dist(*ends), display)} m")
        )
    return scene
