"""A frame's loads case by case, its forces and moments, and its deflected shape."""

import numpy as np

from designs.rendering.drawings.canvas import CASE_COLOURS, GREY, INK, WIDTH, Canvas, draws
from designs.rendering.drawings.frame_view import FAINT, View, strokes
from designs.rendering.drawings.scene import BLUE, RED
from norms.interface.figures import Floats, FrameDiagrams, FrameLoads
from norms.interface.text import FORCE, LINE_LOAD, MOMENT, N_, SIZE, Display

_LONGEST_ARROW, _MOST_ARROWS, _MOST_LABELS = 15.0, 24, 40
_ORDINATE, _FINE = 16.0, 9.5
_FEW_BARS = 120


def _arrows(heads: Floats, loads: Floats, largest: float) -> str:
    """Each points at its head, and is as long as its load."""
    every = max(1, len(heads) // _MOST_ARROWS)
    heads, loads = heads[::every], loads[::every] * (1, -1)
    sizes = np.hypot(loads[:, :1], loads[:, 1:])
    unit = loads / sizes
    length = np.maximum(_LONGEST_ARROW * sizes / largest, 5)
    # Suction is drawn leaving the surface, so that it too stands outside the roof.
    heads = heads + unit * length * (unit[:, 1:] < -0.1)
    barb, back = unit[:, ::-1] * (1.3, -1.3), heads - 3.2 * unit
    return strokes(np.stack((heads - unit * length, heads, back + barb, back - barb, heads), 1))


@draws(FrameLoads, N_("The loads on the frame, case by case"))
def draw_loads(canvas: Canvas, figure: FrameLoads, display: Display) -> float:
    actions, plan = figure.actions, figure.actions.plan
    columns = min(max(len(actions.cases), 2), 4)
    width = WIDTH / columns
    view = View(plan, 0, 0, width - 44, 80)
    height, axes = view.bottom + 58, strokes(view.ends)
    for_each = 1 if len(plan.bars) > 20 else 3
    points = view.along((np.arange(for_each) + 0.5) / for_each)
    wholes = np.array([actions.whole(case) for case in actions.cases])
    on_bars, on_nodes = (np.tensordot(wholes, a, 1) for a in (actions.on_bars, actions.on_nodes))
    lines, forces = np.hypot(*on_bars.T).T, np.hypot(*on_nodes.T[:2]).T
    for number, case in enumerate(actions.cases):
        x, y = width * (number % columns + 0.5), height * (number // columns) + 36
        arrows, said = "", []
        if largest := float(lines[number].max()):
            # A web bar's own weight would only blot the drawing.
            loaded = lines[number] > 0.15 * largest
            loads = np.repeat(on_bars[number, loaded], for_each, axis=0)
            arrows += _arrows(points[loaded].reshape(-1, 2), loads, largest)
            said.append(display.amount(largest, LINE_LOAD, 3))
        if largest := float(forces[number].max()):
            loaded = forces[number] > 0
            arrows += _arrows(view.nodes[loaded], on_nodes[number, loaded, :2], largest)
            said.append(display.amount(largest, FORCE, 3))
        if largest := float(np.abs(on_nodes[number, :, 2]).max()):
            for node_x, node_y in view.nodes[on_nodes[number, :, 2] != 0][:_MOST_ARROWS].tolist():
                arrows += f"M{node_x:.1f} {node_y - 6:.1f}a6 6 0 1 1-6 6"
            said.append(display.amount(largest, MOMENT, 3))
        moved = f' transform="translate({x:.1f} {y:.1f})"'
        canvas.path(axes, FAINT, 0.9, extra=moved)
        canvas.path(arrows, CASE_COLOURS[case], 0.7, extra=moved)
        words = display.text(N_("{case}: up to {loads}")(case=case, loads="; ".join(said) or "0"))
        canvas.text(x, y - 22, words, CASE_COLOURS[case], size=_FINE)
    return height * -(-len(actions.cases) // columns)


@draws(FrameDiagrams, N_("The forces and the deflected shape of the frame"))
def draw_diagrams(canvas: Canvas, figure: FrameDiagrams, display: Display) -> float:
    plan, half = figure.plan, WIDTH / 2
    wide, tall = np.ptp(plan.points, axis=0).tolist()
    if wide > 1.6 * tall:
        top = _draw_axial(canvas, View(plan, half, 40, WIDTH - 110, 150), figure, display) + 30
        views = [View(plan, half * n, top + 40, half - 50, 110) for n in (0.5, 1.5)]
    else:
        views = [View(plan, WIDTH * n / 6, 44, WIDTH / 3 - 70, 190) for n in (1, 3, 5)]
        _draw_axial(canvas, views.pop(0), figure, display)
    _draw_moments(canvas, views[0], figure, display)
    _draw_deflected(canvas, views[1], figure, display)
    return views[0].bottom + 40


def _segments(runs: Floats) -> Floats:
    return np.stack((runs[:, :-1], runs[:, 1:]), axis=2).reshape(-1, 2, 2)


def _title(canvas: Canvas, view: View, words: str) -> None:
    middle = float(view.nodes[:, 0].min() + view.nodes[:, 0].max()) / 2
    canvas.text(middle, view.top - 28, words, GREY, size=10)


def _draw_axial(canvas: Canvas, view: View, figure: FrameDiagrams, display: Display) -> float:
    axial = (forces.axial for forces in figure.in_batches())
    bounds = np.hstack([(each.max(axis=(0, 1)), each.min(axis=(0, 1))) for each in axial])
    pulled, pushed = np.maximum(bounds[0], 0), np.minimum(bounds[1], 0)
    unit = FORCE.unit(display.units)
    larger = np.where(pulled >= -pushed, pulled, pushed)
    canvas.avoid()
    _title(canvas, view, display.text(N_("Axial force, {unit} (+ tension)")(unit=unit.printed)))
    view.draw_axes(canvas)
    largest = float(np.abs(larger).max()) or 1.0
    half_width = (view.normals * (0.4 + 2.2 * np.abs(larger) / largest)[:, None])[:, None]
    bands = np.concatenate((view.ends + half_width, (view.ends - half_width)[:, ::-1]), axis=1)
    for colour, chosen in ((BLUE, larger > 1e-6 * largest), (RED, larger < -1e-6 * largest)):
        canvas.path(strokes(bands[chosen], closed=True), "none", 0, colour, ' opacity=".3"')
    canvas.avoid(bands)
    middles, extremes = view.middles.tolist(), np.stack((pulled, pushed), 1).tolist()
    for bar in np.argsort(-np.abs(larger), kind="stable")[:_MOST_LABELS].tolist():
        shown = [force for force in extremes[bar] if abs(force) > 0.004 * largest]
        words = " / ".join("+" * (f > 0) + display.number(f / unit.factor, 3) for f in shown)
        (x, y), (dx, dy) = middles[bar], view.normals[bar].tolist()
        # Beside a bar of the top slope, and across any other.
        x -= 2.4 * len(words) * dx * (1 if dy > 0 else -1) * (0.2 < abs(dx) < 0.75)
        canvas.label(x, (y - 6, y + 12), words or "0", INK, _FINE)
    return view.bottom


def _draw_moments(canvas: Canvas, view: View, figure: FrameDiagrams, display: Display) -> None:
    t = np.linspace(0, 1, 9 if len(view.ends) <= _FEW_BARS else 3)
    found = [(np.abs(f.peak).max(axis=0), f.moment_bounds(t)) for f in figure.in_batches()]
    by_bar, envelope = (np.concatenate(each, axis=-1).T for each in zip(*found, strict=True))
    largest = float(by_bar.max())
    title = N_("Moments, on the side in tension") if largest else N_("No bar bends")
    _title(canvas, view, display.text(title))
    if largest:
        high, low = np.maximum(envelope[:, 0], 0), np.minimum(envelope[:, 1], 0)
        points, out = view.along(t), view.normals[:, None] * _ORDINATE / largest
        edges = points + out * high[:, :, None], (points + out * low[:, :, None])[:, ::-1]
        seen = (high - low).max(axis=1) > 0.02 * largest
        outline = strokes(np.concatenate(edges, axis=1)[seen], closed=True)
        canvas.path(outline, "#9c5a00", 0.5, "#f0d9b5")
        canvas.avoid(view.ends, _segments(np.concatenate(edges, axis=1)[seen]))
        for bars in list(view.plan.groups.values())[:4]:
            bar = bars[int(by_bar[bars].round(3).argmax())]
            if by_bar[bar] > 0.1 * largest:
                forces = figure.forces.of_bars([bar]).combined(figure.states.factors)
                state = int(np.abs(forces.peak).argmax())
                at = view.along(forces.peak_at[state])[bar, 0]
                x, y = (at + out[bar, 0] * forces.peak[state, 0]).tolist()
                heights = (y - 4, y - 14) if y < at[1] else (y + 11, y + 21)
                canvas.label(x, heights, display.amount(by_bar[bar], MOMENT, 3), INK, _FINE)
    view.draw_axes(canvas, GREY)


def _draw_deflected(canvas: Canvas, view: View, figure: FrameDiagrams, display: Display) -> None:
    if figure.deflected is None:
        return
    label, factors = figure.deflected
    t = np.linspace(0, 1, 7 if len(view.ends) <= _FEW_BARS else 2)
    powers = np.vander(t, 5, increasing=True)
    moved = np.stack([(powers @ (factors @ figure.solution.path(n))).T for n in (0, 1)], axis=-1)
    sizes = np.hypot(moved[:, :, 0], moved[:, :, 1])
    largest = float(sizes.max())
    _title(
        canvas, view, display.text(N_("Deflected shape, {label}")(label=display.decimals(label)))
    )
    view.draw_axes(canvas)
    if largest:
        curves = view.along(t) + moved * (1, -1) * _ORDINATE / largest
        canvas.path(strokes(curves), BLUE, 1.1)
        x, y = curves.reshape(-1, 2)[sizes.round(6).argmax()].tolist()
        canvas.circle(x, y, 2, BLUE, BLUE)
        canvas.avoid(view.ends, _segments(curves))
        canvas.label(x, (y + 13, y - 6), display.amount(largest, SIZE, 3), BLUE, _FINE)
