"""A small sketch of each way in which a fastener and its timber can yield."""

from collections.abc import Sequence

from designs.rendering.drawings.canvas import GREY, INK, WIDTH, Canvas, Point, draws
from designs.rendering.drawings.scene import BLUE, LAYERS
from norms.interface.figures import Mode, ModesFigure
from norms.interface.text import FORCE, N_, Display

_SLIP, _HALF_HEIGHT, _AXIS, _CELL = 8, 19, 44, 116
_CRUSHED = "#c98a3d"


def _bent(sketch: str, plane: float, end: float, steel: Sequence[bool]) -> list[Point]:
    """The fastener from the first piece's outer face to `end`. The second piece has slipped.

    Hinges are its inner points. In a plate the fastener cannot move, so one forms at its face.
    """
    in_first = (plane if steel[0] else 0.55 * plane, 0.0)
    in_second = (plane if steel[1] else plane + 0.45 * (end - plane), float(_SLIP))
    kicked = 0.0, -1.0 if steel[0] else -0.6 * _SLIP
    shapes: dict[str, list[Point]] = {
        "first": [(0.0, _SLIP), (end, _SLIP)],
        "second": [(0.0, 0.0), (end, 0.0)],
        "turned": [kicked, (end, 1.6 * _SLIP)],
        "hinge_second": [kicked, in_second, (end, _SLIP)],
        "hinge_first": [(0.0, 0.0), in_first, (end, 1.6 * _SLIP)],
        "hinges": [(0.0, 0.0), in_first, in_second, (end, _SLIP)],
    }
    return shapes[sketch]


def _sketch(canvas: Canvas, middle: float, looks: Sequence[str], mode: Mode) -> None:
    sizes = {"steel": 5, "panel": 16, "timber": 36 if len(looks) == 2 else 27}
    widths = [sizes[look] for look in looks]
    if len(looks) == 3:
        widths[2] = widths[0]
    whole, steel = sum(widths), [look == "steel" for look in looks]
    left = x = middle - whole / 2
    holes: list[Point] = []
    for index, (look, width) in enumerate(zip(looks, widths, strict=True)):
        y, style = _AXIS + _SLIP * (index % 2), LAYERS[look]
        top, bottom = y - _HALF_HEIGHT, y + _HALF_HEIGHT
        corners = [(x, top), (x + width, top), (x + width, bottom), (x, bottom)]
        canvas.polygon(corners, style.stroke, style.fill, 0.7)
        holes += [(x, y), (x + width, y)]
        x += width

    line = _bent(mode.sketch, widths[0], whole if len(looks) == 2 else whole / 2, steel)
    hinges = line[1:-1]
    if len(looks) == 3:
        line += [(whole - x, y) for x, y in reversed(line)]
        hinges += [(whole - x, y) for x, y in hinges]
    fastener = [(left + x, _AXIS + y) for x, y in line]
    canvas.polygon([*holes, *reversed(fastener)], "none", _CRUSHED)
    canvas.lines(fastener, width=2.2)
    for along, down in hinges:
        canvas.circle(left + along, _AXIS + down, 2.4, INK, "#fff")


@draws(ModesFigure, N_("The yield modes of a shear plane"))
def draw_modes(canvas: Canvas, figure: ModesFigure, display: Display) -> float:
    title = N_("Yield modes, with the characteristic capacity of a shear plane")
    canvas.text(2, 12, display.text(title), GREY, "start", 10)
    for place, mode in enumerate(figure.modes):
        middle = WIDTH / 2 + _CELL * (place - (len(figure.modes) - 1) / 2)
        _sketch(canvas, middle, figure.looks, mode)
        words = f"({mode.letter}) {display.amount(mode.capacity, FORCE)}"
        canvas.text(middle, 85, words, BLUE if mode.governs else INK, size=10)
        if mode.governs:
            left, right = middle - 54, middle + 54
            canvas.polygon([(left, 19), (right, 19), (right, 102), (left, 102)], BLUE, "none", 1.2)
            canvas.text(middle, 97, display.text(N_("governs")), BLUE, size=10)
    return 106
