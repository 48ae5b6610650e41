"""A cross-section, to its own scale."""

from itertools import pairwise
from math import cos, sin

from designs.rendering.drawings.canvas import GREY, WOOD, WOOD_EDGE, Canvas, Point
from norms.interface.figures import Box, Composite, Section
from norms.interface.text import ANGLE, SIZE, Display


def draw_section(
    canvas: Canvas, centre: Point, room: float, section: Section, display: Display, tilt: float = 0
) -> None:
    scale = room / max(section.width, section.h)
    half_b, half_h = section.width * scale / 2, section.h * scale / 2
    depth, width = (display.amount(side, SIZE) for side in (section.h, section.b))

    def at(across: float, down: float) -> Point:
        x, y = centre
        return x + across * cos(tilt) - down * sin(tilt), y + across * sin(tilt) + down * cos(tilt)

    if section.round:
        canvas.circle(*centre, half_h, WOOD_EDGE, WOOD)
        width = f"Ø {width}"
    else:
        corners = [
            at(-half_b, -half_h),
            at(half_b, -half_h),
            at(half_b, half_h),
            at(-half_b, half_h),
        ]
        if isinstance(section, Composite):
            _draw_parts(canvas, section, corners[0], scale)
        else:
            across = round(section.width / section.b)
            edges = [section.b * scale * ply - half_b for ply in range(across + 1)]
            for left, right in pairwise(edges):
                ply = [at(left, -half_h), at(right, -half_h), at(right, half_h), at(left, half_h)]
                canvas.polygon(ply, WOOD_EDGE, WOOD)
                canvas.lines(ply[::2], ply[1::2], stroke=WOOD_EDGE, width=0.4)
            width = width if section.plies == 1 else f"{section.plies} × {width}"
        canvas.dimension(at(half_b + 8, -half_h), at(half_b + 8, half_h))
        x, y = at(half_b + 13, 0)
        canvas.text(x, y + 4, depth, anchor="start")
    canvas.dimension(at(-half_b, half_h + 8), at(half_b, half_h + 8))
    x, y = at(0, half_h + 8)
    below = y + 14 + half_b * sin(tilt)
    canvas.text(x, below, width)
    if tilt:
        canvas.text(x, below + 14, f"α = {display.amount(tilt, ANGLE)}", GREY)


def _draw_parts(canvas: Canvas, section: Composite, top_left: Point, scale: float) -> None:
    whole, (x, y) = Box.holding(section.parts), top_left
    for part in section.parts:
        left, top = x + scale * (part.left - whole.left), y + scale * (whole.top - part.top)
        canvas.timber(left, top, left + scale * part.width, top + scale * part.height)
