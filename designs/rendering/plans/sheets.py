"""Sheets of paper, and the views that are laid on them. Lengths on paper are in mm, with y up."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from designs.rendering.drawings.canvas import Point
from designs.rendering.drawings.labels import settled
from designs.rendering.drawings.paper import SCALES, Box, extent
from designs.rendering.drawings.room import text_width
from designs.rendering.drawings.scene import Scene

PAPERS = {"A3": (420.0, 297.0), "A2": (594.0, 420.0), "A1": (841.0, 594.0), "A0": (1189.0, 841.0)}
MARGIN, BINDING, TITLE_WIDTH = 8.0, 18.0, 62.0
HEADING_SIZE = 3.0
HEADING, GAP = 7.0, 7.0  # over a view, and between two


class View(NamedTuple):
    """A scene whose labels are settled, with its `box` on paper. A table has no `scale`."""

    scene: Scene
    scale: float | None
    box: Box

    @property
    def heading(self) -> str:
        return " · ".join(
            filter(None, (self.scene.title, f"1:{self.scale:g}" if self.scale else ""))
        )

    @property
    def size(self) -> tuple[float, float]:
        width = max(self.box[2] - self.box[0], text_width(self.heading, HEADING_SIZE))
        return width, self.box[3] - self.box[1] + HEADING


class Placed(NamedTuple):
    """`corner` is the top left of its heading."""

    view: View
    corner: Point

    @property
    def origin(self) -> Point:
        """Where its scene's own origin lies."""
        return self.corner[0] - self.view.box[0], self.corner[1] - HEADING - self.view.box[3]


@dataclass
class PlanSheet:
    title: str
    views: list[Placed] = field(default_factory=list)


def room_on(paper: str) -> tuple[float, float]:
    """Gives the width and the height that views may take."""
    width, height = PAPERS[paper]
    return width - BINDING - MARGIN - TITLE_WIDTH - GAP, height - 2 * MARGIN - GAP


def view_of(scene: Scene, room: tuple[float, float], largest: float = 1) -> View:
    """Draws a scene at the largest usual scale, up to 1 to `largest`, at which it fits the room."""
    left, low, right, high = scene.bounds()
    least = max(largest, (right - left) / room[0], (high - low) / (room[1] - HEADING))
    for scale in [float(each) for each in SCALES if each >= least] or [least * 1.2]:
        placed = settled(scene, scale)
        view = View(placed, scale, box := extent(placed, scale))
        if box[2] - box[0] <= room[0] and view.size[1] <= room[1]:
            break
    return view


def _corner(sheet: PlanSheet, view: View, paper: str) -> Point | None:
    """The highest free place, and of those the leftmost."""
    (width, height), (room_x, room_y) = view.size, room_on(paper)
    left, top = BINDING + GAP / 2, PAPERS[paper][1] - MARGIN - GAP / 2
    taken = [(x, y, x + each.size[0] + GAP, y - each.size[1] - GAP) for each, (x, y) in sheet.views]
    for y in sorted({top, *(each[3] for each in taken)}, reverse=True):
        for x in sorted({left, *(each[2] for each in taken)}):
            fits = (x + width <= left + room_x and y - height >= top - room_y) or not taken
            if fits and not any(
                x < r - 0.01 and l < x + width + GAP and y > b + 0.01 and t > y - height - GAP
                for l, t, r, b in taken
            ):
                return x, y
    return None


def laid_out(title: str, views: Iterable[View], paper: str) -> Iterator[PlanSheet]:
    """Fills as many sheets as the views need, in their order."""
    sheet = PlanSheet(title)
    for view in views:
        if (corner := _corner(sheet, view, paper)) is None:
            yield sheet
            sheet = PlanSheet(title)
            corner = _corner(sheet, view, paper)
        sheet.views.append(Placed(view, corner or (0, 0)))
    if sheet.views:
        yield sheet
