"""A charred section: to scale on a sheet, and small where its exposed faces are picked."""

from designs.rendering.drawings.canvas import GREY, PICTURE, WOOD, WOOD_EDGE, Canvas, Point, draws
from norms.interface.catalogue import real_size
from norms.interface.figures import Charred, Faces, FireFigure, Section
from norms.interface.text import N_, SIZE, Amount, Display

_TITLE = N_("The charred section")
_CHAR, _FLAME, _PROTECTION = "#3a332e", "#c2410c", "#9aa0a8"
_ROOM, _CENTRE, _HEIGHT, _WORDS = 120, (200, 90), 180, 340


def _box(canvas: Canvas, corner: Point, size: Point, stroke: str, fill: str) -> None:
    (x, y), (width, height) = corner, size
    corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]
    canvas.polygon(corners, stroke, fill)


def _draw(canvas: Canvas, centre: Point, scale: float, section: Charred, reach: float) -> None:
    """A lone exposed face is the bottom one, or the left one."""
    (x, y), whole, left = centre, section.whole, section.left
    half_b, half_h, depth = whole.b * scale / 2, whole.h * scale / 2, section.depth * scale
    across_h, across_b = section.faces
    if whole.round:
        canvas.circle(x, y, half_h, _CHAR, _CHAR)
        if left:
            canvas.circle(x, y, left.h * scale / 2, WOOD_EDGE, WOOD)
    else:
        _box(canvas, (x - half_b, y - half_h), (2 * half_b, 2 * half_h), _CHAR, _CHAR)
        if left:
            corner = x - half_b + depth * (across_b > 0), y - half_h + depth * (across_h > 1)
            _box(canvas, corner, (left.b * scale, left.h * scale), WOOD_EDGE, WOOD)
    outward = {(0, 1): across_h > 0, (0, -1): across_h > 1}
    outward |= {(-1, 0): across_b > 0, (1, 0): across_b > 1}
    for (dx, dy), burns in outward.items():

        def at(along: float, out: float, dx: int = dx, dy: int = dy) -> Point:
            return (
                x + dx * (half_b + out) + abs(dy) * along * half_b,
                y + dy * (half_h + out) + abs(dx) * along * half_h,
            )

        if burns:
            canvas.arrows([(at(a, reach), at(a, 3)) for a in (-0.6, 0, 0.6)], _FLAME, 1.1)
        else:
            canvas.lines([at(-1, 4), at(1, 4)], stroke=_PROTECTION, width=5)


@draws(Faces, _TITLE)
def draw_faces(canvas: Canvas, faces: Faces, display: Display) -> float:
    whole, depth = Section(44, 60), 9
    left = Section(whole.b - faces.across_b * depth, whole.h - faces.across_h * depth)
    _draw(canvas, (PICTURE / 2, PICTURE / 2), 1, Charred(whole, faces, depth, left), 17)
    return PICTURE


@draws(FireFigure, _TITLE)
def draw_fire(canvas: Canvas, figure: FireFigure, display: Display) -> float:
    section = figure.charred
    _draw(canvas, _CENTRE, _ROOM / max(section.whole.b, section.whole.h), section, 22)
    lasts = N_("It lasts {time} min or more") if figure.at_least else N_("It lasts {time} min")
    left = N_("Left: {section}")(section=real_size(section.left)) if section.left else None
    canvas.text(_WORDS, 52, display.text(lasts(time=figure.lasts)), anchor="start", size=15)
    lines = (
        N_("Required: {time} min")(time=figure.required),
        N_("Before the fire: {section}")(section=real_size(section.whole)),
        N_("Lost on each exposed face: {depth}")(depth=Amount(section.depth, SIZE)),
        left or N_("Nothing is left"),
    )
    for row, words in enumerate(lines):
        canvas.text(_WORDS, 76 + 18 * row, display.text(words), GREY, "start", 12)
    return _HEIGHT
