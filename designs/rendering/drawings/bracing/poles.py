"""A pole or a frame of two, to scale, beside the moment that governs."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from designs.rendering.drawings.canvas import CASE_COLOURS, INK, Canvas, Point, draws
from designs.rendering.drawings.scene import (
    BLUE,
    Arrow,
    Dimension,
    Line,
    Scene,
    fitting_scale,
    paint,
    scenes,
)
from norms.interface.figures import Footing, PoleFigure, PoleFrameFigure, Shaft, ShaftLoad
from norms.interface.loads import in_order
from norms.interface.text import FORCE, LINE_LOAD, MOMENT, N_, SIZE, SPAN, Display

_HEIGHT, _TOP, _LINE = 215, 16, 14
_ELEVATION = N_("Elevation")
# From a distance to the tip and an offset across the pole, to a point of the scene.
Placing = Callable[[float, float], Point]


def _upright(shaft: Shaft, axis: float = 0.0) -> Placing:
    return lambda x, across: (axis + across, shaft.exposed - x)


def _level(shaft: Shaft) -> Placing:
    return lambda x, across: (shaft.length - x, -across)


def _body(scene: Scene, shaft: Shaft, length: float, at: Placing) -> None:
    tip, butt = shaft.tip / 2, shaft.diameter(length) / 2
    scene.polygon("timber", [at(0, -tip), at(0, tip), at(length, butt), at(length, -butt)])


def _supports(scene: Scene, shaft: Shaft, at: Placing, point: float) -> None:
    """`point` is the mm that a point of paper stands for."""
    ends = (shaft.length, 1, True, shaft.ends.butt_fixed), (0.0, -1, *shaft.ends[1:])
    for x, outward, held, fixed in ends:
        half = shaft.diameter(x) / 2
        if fixed:
            near, wide = x + outward * point * (0 if held else 3), half + 12 * point
            far = near + outward * 6 * point
            scene.polygon(
                "concrete", [at(near, -wide), at(near, wide), at(far, wide), at(far, -wide)]
            )
        elif held:
            base = half + 11 * point
            scene.polygon(
                "outline", [at(x, half), at(x - 7 * point, base), at(x + 7 * point, base)]
            )


def _ground(scene: Scene, footing: Footing, butt: float, axis: float, point: float) -> None:
    depth, reach = footing.depth, max(footing.collar, footing.pad, butt) / 2 + 22 * point
    if footing.collar:
        scene.rectangle("concrete", axis - footing.collar / 2, -depth, axis + footing.collar / 2, 0)
    if footing.pad:
        half = footing.pad / 2
        scene.rectangle("concrete", axis - half, -depth - 7 * point, axis + half, -depth)
    if footing.slab:
        scene.rectangle("concrete", axis - reach, -5 * point, axis + reach, 0)
    scene.add(Line("outline", [(axis - reach, 0), (axis + reach, 0)]))
    for step in (0, 5, 10):
        for x in (axis - reach + step * point, axis + reach - (step + 4) * point):
            scene.add(Line("dimensions", [(x, -4 * point), (x + 4 * point, 0)]))


def _line_arrows(scene: Scene, shaft: Shaft, at: Placing, point: float, side: int = -1) -> None:
    """They point across the pole in its positive sense, and stand on that `side` of it."""
    clear = shaft.diameter(shaft.exposed) / 2 + 2 * point
    near, far = side * clear, side * (clear + 14 * point)
    for x in np.linspace(0, shaft.exposed, 8).tolist():
        scene.add(Arrow("fastener_forces", at(x, min(near, far)), at(x, max(near, far))))
    scene.add(Line("fastener_forces", [at(0, far), at(shaft.exposed, far)]))


def _arrows(scene: Scene, figure: PoleFigure, at: Placing, point: float) -> None:
    shaft, loads = figure.forces.shaft, figure.forces.loads
    if any(load.line for load in loads):
        _line_arrows(scene, shaft, at, point)
    for x in {x for load in loads for x, force in load.points if force}:
        edge = -shaft.diameter(x) / 2
        scene.add(Arrow("forces", at(x, edge - 30 * point), at(x, edge)))
    if any(load.along for load in loads):
        scene.add(Arrow("forces", at(-28 * point, 0), at(-2 * point, 0)))


def _sizes(scene: Scene, figure: PoleFigure, x: float, offset: float, display: Display) -> None:
    height = figure.forces.shaft.exposed
    scene.add(Dimension("dimensions", (x, 0), (x, height), offset, display.amount(height, SPAN)))
    if figure.footing:
        depth = figure.footing.depth
        scene.add(Dimension("dimensions", (x, -depth), (x, 0), offset, display.amount(depth, SPAN)))


def _whole_length(figure: PoleFigure) -> float:
    return figure.forces.shaft.exposed + (figure.footing.depth if figure.footing else 0)


def _widest(figure: PoleFigure) -> float:
    concrete = (figure.footing.collar, figure.footing.pad) if figure.footing else ()
    return max((figure.forces.shaft.diameter(_whole_length(figure)), *concrete))


@scenes(PoleFigure)
def pole_scenes(figure: PoleFigure, display: Display) -> Sequence[Scene]:
    scene, shaft, length = (
        Scene(display.text(_ELEVATION)),
        figure.forces.shaft,
        _whole_length(figure),
    )
    at = _upright(shaft) if figure.standing else _level(shaft)
    point = length / (185 if figure.standing else 380)
    if figure.footing:
        _ground(scene, figure.footing, shaft.diameter(length), 0, point)
    else:
        _supports(scene, shaft, at, point)
    _body(scene, shaft, length, at)
    _arrows(scene, figure, at, point)
    away = _widest(figure) / 2 + (38 if figure.standing else 20) * point
    if figure.standing:
        _sizes(scene, figure, 0, away, display)
    else:
        scene.add(Dimension("dimensions", (0, 0), (length, 0), -away, display.amount(length, SPAN)))
    return [scene]


def _load_lines(loads: Sequence[ShaftLoad], display: Display) -> Iterator[tuple[str, str]]:
    for case in in_order(load.case for load in loads):
        own = [load for load in loads if load.case == case]
        sums = (
            ("N", sum(load.along for load in own), FORCE),
            ("w", sum(load.line for load in own), LINE_LOAD),
            ("ΣP", sum(force for load in own for _, force in load.points), FORCE),
            ("M", sum(load.couple for load in own), MOMENT),
        )
        if words := [f"{name} = {display.amount(v, unit)}" for name, v, unit in sums if v]:
            yield case, f"{case}:  {';  '.join(words)}"


def _legend(
    canvas: Canvas, x: float, figure: PoleFigure, lines: list[tuple[str, str]], display: Display
) -> float:
    shaft, footing, y = figure.forces.shaft, figure.footing, _TOP + 4
    sizes = [(N_("Thin end"), shaft.tip), (N_("Thick end"), shaft.diameter(_whole_length(figure)))]
    if footing:
        sizes += [(N_("Concrete collar"), footing.collar), (N_("Footing"), footing.pad)]
    rows = [(INK, f"{display.text(n)}: Ø {display.amount(d, SIZE)}") for n, d in sizes if d]
    for colour, words in rows + [(CASE_COLOURS[case], words) for case, words in lines]:
        canvas.text(x, y, words, colour, "start", 10)
        y += _LINE
    return y


def _moment(
    canvas: Canvas, figure: PoleFigure, at: Placing, reach: float, display: Display
) -> None:
    """`at` leads to the paper, with offsets in points."""
    forces = figure.forces
    xs = np.union1d(np.linspace(0, forces.shaft.length, 41), forces.stations)
    moments = figure.factors @ forces.sampled(xs)[1]
    cuts = forces.cuts(figure.factors)
    peak, x = max(((float(figure.factors @ forces.moment_at(c)), c.x) for c in cuts), key=_size)
    if (largest := max(abs(peak), float(np.abs(moments).max()))) < 1e-3:
        return
    curve = [
        at(x, -reach * m / largest) for x, m in zip(xs.tolist(), moments.tolist(), strict=True)
    ]
    canvas.polygon([at(0, 0), *curve, at(forces.shaft.length, 0)], BLUE, "#e3edf8")
    words = f"M = {display.amount(abs(peak), MOMENT)}  ({display.decimals(figure.combination)})"
    if figure.standing:
        left, bottom = at(forces.shaft.length, 0)
        canvas.text(left, bottom + 14, words, BLUE, size=10)
    else:
        left, level = at(forces.shaft.length / 2, 0)
        canvas.text(left, level + reach + 14, words, BLUE, size=10)
    canvas.dashed(at(x, 0), at(x, -reach * peak / largest))


def _size(found: tuple[float, float]) -> float:
    return abs(found[0])


def _standing_moment(
    canvas: Canvas, figure: PoleFigure, scene: Scene, scale: float, x: float, display: Display
) -> None:
    tip = _TOP + scale * (scene.bounds()[3] - figure.forces.shaft.exposed)
    _moment(canvas, figure, lambda down, across: (x + across, tip + scale * down), 42, display)


@draws(PoleFigure, N_("The pole with its loads and its bending moment"))
def draw_pole(canvas: Canvas, figure: PoleFigure, display: Display) -> float:
    (scene,), shaft = pole_scenes(figure, display), figure.forces.shaft
    lines = list(_load_lines(figure.forces.loads, display))
    if figure.standing:
        scale = fitting_scale(scene, 170, _HEIGHT)
        bottom = paint(canvas, scene, 150, _TOP, scale)
        _standing_moment(canvas, figure, scene, scale, 340, display)
    else:
        scale, (left, _, right, _) = fitting_scale(scene, 410, 120), scene.bounds()
        level = paint(canvas, scene, 225, _TOP, scale) + 48
        tip = 225 + scale * (shaft.length - (left + right) / 2)
        _moment(canvas, figure, lambda x, across: (tip - scale * x, level + across), 28, display)
        bottom = level + 28
    return max(bottom + 22, _legend(canvas, 460, figure, lines, display))


@scenes(PoleFrameFigure)
def frame_scenes(figure: PoleFrameFigure, display: Display) -> Sequence[Scene]:
    scene, pole, span = Scene(display.text(_ELEVATION)), figure.pole, figure.span
    shaft, length = pole.forces.shaft, _whole_length(pole)
    point, top = max((length + figure.beam_depth) / 190, span / 200), shaft.exposed
    for axis, inward in ((0.0, 1), (span, -1)):
        if pole.footing:
            _ground(scene, pole.footing, shaft.diameter(length), axis, point)
        if knee := figure.knee:
            wide, far = min(0.6 * shaft.tip, knee / 3), axis + inward * knee
            foot = [(axis, top - knee + wide), (axis, top - knee - wide)]
            scene.polygon(
                "timber_behind", [*foot, (far + inward * wide, top), (far - inward * wide, top)]
            )
        _body(scene, shaft, length, _upright(shaft, axis))
        if knee:
            level = figure.inflection
            scene.add(Line("axes", [(axis - shaft.tip, level), (axis + shaft.tip, level)]))
        if any(windward or leeward for _, windward, leeward, _ in figure.winds):
            _line_arrows(scene, shaft, _upright(shaft, axis), point, -inward)
    crown = top + max(figure.beam_depth, point)
    scene.rectangle("timber_behind", -shaft.tip / 2, top, span + shaft.tip / 2, crown)
    if any(force for *_, force in figure.winds):
        scene.add(Arrow("forces", (-shaft.tip / 2 - 28 * point, crown), (-shaft.tip / 2, crown)))
    _sizes(scene, pole, 0, _widest(pole) / 2 + 28 * point, display)
    scene.add(
        Dimension("dimensions", (0, crown), (span, crown), 8 * point, display.amount(span, SPAN))
    )
    return [scene]


@draws(PoleFrameFigure, N_("The frame with its loads, and the moment in a pole"))
def draw_frame(canvas: Canvas, figure: PoleFrameFigure, display: Display) -> float:
    (scene,) = frame_scenes(figure, display)
    scale = fitting_scale(scene, 300, _HEIGHT)
    bottom = paint(canvas, scene, 195, _TOP, scale)
    _standing_moment(canvas, figure.pole, scene, scale, 420, display)
    vertical = [load for load in figure.pole.forces.loads if not load.points]
    lines = list(_load_lines(vertical, display))
    for case, *values in figure.winds[:8]:
        parts = zip(("W1", "W2", "H"), values, (LINE_LOAD, LINE_LOAD, FORCE), strict=True)
        words = [f"{name} = {display.amount(v, unit)}" for name, v, unit in parts if v]
        lines += [(case, f"{case}:  {';  '.join(words)}")] * bool(words)
    return max(bottom + 22, _legend(canvas, 490, figure.pole, lines, display))
