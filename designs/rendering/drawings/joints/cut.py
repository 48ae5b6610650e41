"""A joint cut along its first row: thicknesses, plates, and the fasteners at their length."""

from collections.abc import Sequence
from itertools import accumulate
from math import cos, pi, radians, sin, tan

from designs.rendering.drawings.canvas import Point
from designs.rendering.drawings.joints.face import figure_in, outward
from designs.rendering.drawings.joints.outlines import Outline
from designs.rendering.drawings.scene import Arrow, Caption, Line, Scene
from norms.interface.figures import NOISE, Fastener, JointFigure
from norms.interface.text import N_, Display

_TOE = radians(30)


def section(figure: JointFigure, pieces: Sequence[Outline], display: Display) -> Scene:
    scene, fastener, grid = (
        Scene(display.text(N_("Section"))),
        figure.fastener,
        figure.arrangement.grid,
    )
    levels = [-depth for depth in accumulate((p.thickness for p in figure.pieces), initial=0.0)]
    first, row = grid.points[0]
    spans = [_span(piece, row, first) for piece in pieces]
    left, right = min(span[0] for span in spans), max(span[1] for span in spans)
    gap = 0.035 * max(piece.u[1] - piece.u[0] for piece in pieces)
    for piece, (start, end), top, bottom in zip(pieces, spans, levels, levels[1:], strict=False):
        scene.rectangle(piece.layer, start, bottom, end, top)
        _grain(scene, piece, (start, bottom), (end, top))
        tail, beyond = (start, left - gap) if piece.sense > 0 else (end, right + gap)
        thickness = figure_in(top - bottom, display)
        layer = "faults" if piece.index in figure.too_thin else "dimensions"
        scene.add(outward(layer, (tail, bottom), (tail, top), (beyond, 0), thickness))
        if top - bottom > gap:
            at = tail + 0.8 * gap * piece.sense, (top + bottom) / 2
            scene.add(Caption("text", at, str(piece.index + 1)))

    places = [first + place * grid.pitch for place in range(grid.per_row)]
    for x in places:
        if fastener.driven == "toe" and fastener.length:
            _toe_nail(scene, fastener, x, levels[1], -1 if x > 0 else 1)
        elif fastener.length:
            if (half := fastener.washer / 2) and figure.pieces[0].is_timber:
                scene.rectangle("steel", x - half, 0, x + half, 0.3 * fastener.diameter)
            _pointed(scene, fastener, (x, 0), 0)
            if fastener.driven == "both":
                _pointed(scene, fastener, (x + 1.5 * fastener.diameter, levels[-1]), pi)
        else:
            _through(scene, figure, x, levels)
    if figure.forces.withdrawal > 0:
        x = first - 1.5 * gap
        scene.add(Arrow("forces", (x, 0), (x, 2.5 * gap)))
    face, back = levels[1:3] if fastener.driven == "both" else levels[-2:]
    if fastener.length and fastener.driven != "toe" and -fastener.length < face:
        x, point = places[-1], max(-fastener.length, back)
        layer = "faults" if figure.too_short else "dimensions"
        depth = figure_in(face - point, display)
        scene.add(outward(layer, (x, point), (x, face), (x + gap, 0), depth))
    return scene


def _span(piece: Outline, row: float, first: float) -> tuple[float, float]:
    """A piece too narrow for its fasteners is still shown around them."""
    start, end = piece.span_at(row if piece.angle > NOISE else 0)
    return (start, end) if start < end else (first - 5, 5 - first)


def _grain(scene: Scene, piece: Outline, low: Point, high: Point) -> None:
    (left, bottom), (right, top) = low, high
    if piece.look != "timber":
        return
    if piece.on_end:
        for share in (0.15, 0.85):
            x = left + share * (right - left)
            scene.add(Line("grain", [(x, bottom), (x, top)]))
    elif piece.angle > NOISE:
        scene.add(Line("grain", [low, high]), Line("grain", [(left, top), (right, bottom)]))
    else:
        for share, start, stop in ((0.3, 0.1, 0.6), (0.7, 0.35, 0.9)):
            y = bottom + share * (top - bottom)
            scene.add(Line("grain", [(left + each * (right - left), y) for each in (start, stop)]))


def _pointed(scene: Scene, fastener: Fastener, head: Point, slant: float) -> None:
    """A nail or a screw, from under its head. `slant` turns it from straight down."""
    r, length = fastener.diameter / 2, fastener.length or 0.0

    def at(across: float, down: float) -> Point:
        return (
            head[0] + across * cos(slant) + down * sin(slant),
            head[1] + across * sin(slant) - down * cos(slant),
        )

    tall = {"nail": 0.7 * r, "screw": r}.get(fastener.shape, 1.4 * r)
    shoulder = max(length - 3 * r, 0)
    half = [(2 * r, -tall), (2 * r, 0), (r, 0), (r, shoulder)]
    shape = [*half, (0, length), *((-across, down) for across, down in reversed(half))]
    scene.polygon("fasteners", (at(*point) for point in shape))
    if fastener.shape != "nail":
        turns = (length * (0.4 + 0.05 * turn) for turn in range(10))
        scene.add(*(Line("outline", [at(-1.4 * r, down), at(1.4 * r, down + r)]) for down in turns))


def _toe_nail(scene: Scene, fastener: Fastener, x: float, plane: float, sense: int) -> None:
    rise = (fastener.length or 0.0) / 3
    _pointed(scene, fastener, (x - sense * rise * tan(_TOE), plane + rise), sense * _TOE)


def _through(scene: Scene, figure: JointFigure, x: float, levels: Sequence[float]) -> None:
    fastener = figure.fastener
    d = fastener.bolt or fastener.diameter
    for level in levels[1:-1] if fastener.shape == "ring" else ():
        for edge in (x - fastener.diameter / 2, x + fastener.diameter / 2):
            scene.rectangle(
                "fasteners", edge - 2, level - fastener.groove, edge + 2, level + fastener.groove
            )
    if fastener.shape == "dowel":
        scene.rectangle("fasteners", x - d / 2, levels[-1], x + d / 2, 0)
        return
    scene.rectangle("fasteners", x - d / 2, levels[-1] - 1.4 * d, x + d / 2, 0)
    for piece, face, sense in ((figure.pieces[0], 0.0, 1), (figure.pieces[-1], levels[-1], -1)):
        if piece.is_timber and fastener.washer:
            half = fastener.washer / 2
            scene.rectangle("steel", x - half, face, x + half, face + sense * 0.3 * d)
            face += sense * 0.3 * d
        scene.rectangle("fasteners", x - 0.8 * d, face, x + 0.8 * d, face + sense * 0.7 * d)
