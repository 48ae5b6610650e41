"""Scenes as a DXF file: full size, in mm, side by side. Importing this module loads ezdxf."""

import io
import re
from collections.abc import Iterable, Sequence
from math import dist

from ezdxf import zoom
from ezdxf.colors import RGB
from ezdxf.document import Drawing
from ezdxf.entities.mtext import MText
from ezdxf.enums import InsertUnits, MTextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Layout
from ezdxf.math import Vec2

from designs.rendering.drawings.canvas import INK
from designs.rendering.drawings.labels import settled
from designs.rendering.drawings.scene import (
    LAYERS,
    Arrow,
    Caption,
    Circle,
    Dimension,
    Line,
    Scene,
    Shape,
    upright,
)
from norms.interface.text import N_, SIZE, SPAN, Display

_STYLE, _DASHED = "TIJERAL", "DASHED"
_SCALES = (1, 2, 5, 10, 20, 25, 50, 75, 100, 200, 500, 1000)
# In mm on paper: the most that one view takes, the letters, and the room between views.
_VIEW, _LETTER, _GAP = 300.0, 2.5, 40.0
_CAPITAL = 0.72  # a CAD program sizes letters by their capitals, which are this much of a font
_USUAL = _CAPITAL * Caption._field_defaults["size"]
_ALIGNMENTS = {
    "start": MTextEntityAlignment.MIDDLE_LEFT,
    "middle": MTextEntityAlignment.MIDDLE_CENTER,
    "end": MTextEntityAlignment.MIDDLE_RIGHT,
}
_NOTE = N_("Full size, in mm. The letters are sized for plotting at 1:{scale}.")
# An empty group after a character ends the codes %%d, %<field>%, \U+0041 and <>.
_ESCAPES = str.maketrans(
    {"\\": "\\\\{}", "{": "\\{", "}": "\\}", "%": "%{}", "<": "<{}", "^": "^ ", "\n": " "}
)


def literal(text: str) -> str:
    """Gives MTEXT that shows these very characters."""
    return text.translate(_ESCAPES)


def dxf_of(scenes: Sequence[Scene], heading: Sequence[str], display: Display) -> bytes:
    """Writes scenes as a DXF file.

    `display` must be the one that made the scenes, and show sizes in mm.
    """
    bounds = [scene.bounds() for scene in scenes]
    largest = max(max(right - left, top - bottom) for left, bottom, right, top in bounds)
    scale = next((each for each in _SCALES if largest <= each * _VIEW), _SCALES[-1])
    document, lettering = new_document(scale, display), scale * _LETTER / _USUAL
    board = Board(document.modelspace(), lettering, display)
    floor = min(bottom for _, bottom, _, _ in bounds)
    # The first view keeps its own coordinates, and all keep their levels.
    start = edge = bounds[0][0]
    for scene, (left, _, right, _) in zip(scenes, bounds, strict=True):
        board.draw_all(settled(scene, lettering).shapes, Vec2(edge - left, 0))
        if scene.title:
            below = Vec2(edge + (right - left) / 2, floor - 14 * scale)
            board.write("text", below, scene.title, "middle", 1.4)
        edge += right - left + _GAP * scale
    lines = (*heading, display.text(_NOTE(scale=str(scale))))
    for number, line in enumerate(lines):
        at = Vec2(start, floor - (26 + 6 * number) * scale)
        board.write("text", at, line, "start", 1 if number else 1.4)

    ceiling, margin = max(top for _, _, _, top in bounds), _GAP * scale
    zoom.window(board.space, (start - margin, at.y - margin), (edge, ceiling + margin))
    return written(document)


def written(document: Drawing) -> bytes:
    stream = io.StringIO()
    document.write(stream)
    return document.encode(stream.getvalue())


def new_document(scale: float, display: Display) -> Drawing:
    """Starts a drawing with every layer, for plotting at 1 to `scale`."""
    document = new("R2010", units=InsertUnits.Millimeters)
    document.header["$LTSCALE"] = scale
    document.styles.add(_STYLE, font="arial.ttf")
    document.linetypes.add(_DASHED, [3.0, 2.0, -1.0], description="__ __ __")
    for name, style in LAYERS.items():
        layer = document.layers.add(
            name.upper(),
            linetype=_DASHED if style.dashed else "Continuous",
            lineweight=35 if style.width >= 1 else 18,
        )
        if style.stroke != INK:  # the default colour shows on both black and white
            layer.rgb = RGB.from_hex(style.stroke)
    document.dimstyles.new(
        _STYLE,
        dxfattribs={
            "dimscale": scale,
            "dimlfac": 1,
            "dimtxsty": _STYLE,
            "dimtxt": _LETTER,
            "dimtsz": 1.0,
            "dimasz": 1.0,
            "dimgap": 0.8,
            "dimexo": 1.0,
            "dimexe": 1.0,
            "dimlwd": 18,
            "dimlwe": 13,
            "dimtad": 1,
            "dimtih": 0,
            "dimtoh": 0,
            "dimdec": 1,
            "dimzin": 8,  # no trailing zeros
            "dimdsep": ord(display.decimal_mark),
        },
    )
    document.header["$DIMSTYLE"] = _STYLE
    return document


class Board:
    """Draws on the model or on a layout. `scale` is the mm that one mm of a label's size takes."""

    def __init__(self, space: Layout, scale: float, display: Display) -> None:
        self.space, self.scale, self.display = space, scale, display

    def draw_all(self, shapes: Iterable[Shape], shift: Vec2) -> None:
        for shape in shapes:
            self._draw(shape, shift)

    def _draw(self, shape: Shape, shift: Vec2) -> None:
        on_layer = {"layer": shape.layer.upper()}
        match shape:
            case Line(_, points, closed):
                moved = [shift + Vec2(point) for point in points]
                self.space.add_lwpolyline(moved, close=closed, dxfattribs=on_layer)
            case Circle(_, centre, radius):
                self.space.add_circle(shift + Vec2(centre), radius, dxfattribs=on_layer)
            case Arrow(_, tail, head) if dist(tail, head):
                self._arrow(shift + Vec2(tail), shift + Vec2(head), on_layer)
            case Caption(layer, at, text, anchor, angle):
                size = _CAPITAL * shape.size / _USUAL
                self.write(layer, shift + Vec2(at), text, anchor, size).dxf.rotation = angle
            case Dimension(_, start, end, _, _) if dist(start, end):
                self._dimension(shape, shift)

    def write(self, layer: str, at: Vec2, text: str, anchor: str, size: float = 1) -> MText:
        height = size * _USUAL * self.scale
        attributes = {"layer": layer.upper(), "style": _STYLE, "char_height": height}
        words = self.space.add_mtext(literal(text), dxfattribs=attributes)
        return words.set_location(at, attachment_point=_ALIGNMENTS[anchor])

    def _arrow(self, tail: Vec2, head: Vec2, on_layer: dict[str, str]) -> None:
        length = min(_USUAL * self.scale, head.distance(tail) / 2)
        neck = head - (head - tail).normalize(length)
        barb = (head - neck).orthogonal() / 4
        self.space.add_line(tail, neck, dxfattribs=on_layer)
        self.space.add_solid([head, neck + barb, neck - barb], dxfattribs=on_layer)

    def _dimension(self, shape: Dimension, shift: Vec2) -> None:
        start, end = shift + Vec2(shape.start), shift + Vec2(shape.end)
        angle = upright((end - start).angle_deg)
        if (end - start).dot(Vec2.from_deg_angle(angle)) < 0:  # the text would hang under the line
            start, end = end, start
        dimension = self.space.add_linear_dim(
            shift + Vec2(shape.line[0]),
            start,
            end,
            angle=angle,
            text=self._measuring(shape),
            dimstyle=_STYLE,
            override={"dimscale": self.scale * _USUAL / _LETTER},
            dxfattribs={"layer": shape.layer.upper()},
        )
        if shape.at:
            dimension.set_location(shift + Vec2(shape.at), leader=False, relative=False)
        dimension.render()

    def _measuring(self, shape: Dimension) -> str:
        """Its text, where `<>` makes the CAD program measure what the page prints as a figure."""
        length, display = dist(shape.start, shape.end), self.display
        spellings = (*(display.amount(length, m) for m in (SPAN, SIZE)), display.number(length, 3))
        figure = rf"(?<![\w.,])(?:{'|'.join(map(re.escape, spellings))})(?![\w.,])"
        return "<>".join(map(literal, re.split(figure, shape.text, maxsplit=1)))
