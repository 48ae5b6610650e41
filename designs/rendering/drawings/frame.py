"""A frame's elevation, with each bar at its real depth, coloured and labelled by its ratio."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import atan2, cos, degrees, isfinite, radians, sin

import numpy as np

from designs.rendering.drawings.canvas import GREY, INK, WIDTH, Canvas, draws
from designs.rendering.drawings.frame_view import View, strokes
from designs.rendering.drawings.scene import (
    BLUE,
    RED,
    Caption,
    Dimension,
    Line,
    Scene,
    scenes,
    upright,
)
from norms.interface.figures import Floats, FrameFigure, Geometry, size_of
from norms.interface.text import N_, SIZE, SPAN, Display, joined

_BANDS = (0.5, 0.8, 1.0)
_FILLS = ("#dcebd9", "#9fd0a4", "#f3cf6b", "#e8877f")
_MOST_LABELS, _MOST_SPANS, _MOST_GROUPS = 60, 8, 6
_FINE = 9.5


def _outlines(plan: Geometry, least_depth: float = 0.0) -> Floats:
    """[bar, corner, xy]"""
    depths = np.maximum([bar.section.h for bar in plan.bars], least_depth)
    half = plan.directions[:, ::-1] * (-1, 1) * depths[:, None] / 2
    start, end = plan.points[plan.ends[:, 0]], plan.points[plan.ends[:, 1]]
    return np.stack((start + half, end + half, end - half, start - half), axis=1)


def _spans(plan: Geometry) -> list[tuple[float, float]]:
    left, right = plan.points[:, 0].min(), plan.points[:, 0].max()
    lines = plan.support_lines if len(plan.support_lines) <= _MOST_SPANS else []
    return list(pairwise(sorted({float(left), *lines, float(right)})))


def _sections(plan: Geometry, display: Display) -> list[str]:
    lines = []
    for group, bars in list(plan.groups.items())[:_MOST_GROUPS]:
        sizes = list(dict.fromkeys(plan.bars[bar].section for bar in bars))
        named = joined("; ", *map(size_of, sizes[:2]), *(["…"] * (len(sizes) > 2)))
        lines.append(display.text(joined(": ", group.title, named)))
    return lines


def _has_bars_above(plan: Geometry) -> list[bool]:
    rises = plan.directions[:, 1:] * (1, -1)
    return list(np.bincount(plan.ends.ravel(), rises.ravel()) > 0.2)


def _bar_sizes(plan: Geometry, clear: float, display: Display) -> Iterator[Caption]:
    """Each along its bar and over it, with no unit."""
    unit = SIZE.unit(display.units).printed
    places = zip(plan.middles.tolist(), plan.directions.tolist(), strict=True)
    for bar, ((x, y), (dx, dy)) in zip(plan.bars, places, strict=True):
        angle, aside = upright(degrees(atan2(dy, dx))), bar.section.h / 2 + clear
        at = x - aside * sin(radians(angle)), y + aside * cos(radians(angle))
        size = " ".join(display.text(size_of(bar.section)).replace(unit, "").split())
        yield Caption("text", at, size, angle=angle)


@scenes(FrameFigure)
def elevation(figure: FrameFigure, display: Display) -> Sequence[Scene]:
    plan, scene = figure.plan, Scene(display.text(N_("Elevation")))
    (left, low), (right, high) = plan.points.min(axis=0).tolist(), plan.points.max(axis=0).tolist()
    gap = max(right - left, high - low) / 15
    for corners, (start, end) in zip(
        _outlines(plan).tolist(), plan.points[plan.ends].tolist(), strict=True
    ):
        scene.polygon("timber", map(tuple, corners))
        scene.add(Line("axes", (tuple(start), tuple(end))))
    scene.add(*_bar_sizes(plan, gap / 7, display))
    clear = max(bar.section.h for bar in plan.bars) / 2 + gap / 5
    for (name, (x, y)), crowded in zip(plan.nodes.items(), _has_bars_above(plan), strict=True):
        scene.add(Caption("text", (x, y + (-clear if crowded else clear)), name))
    spans, panels = _spans(plan), list(pairwise(np.unique(plan.points[:, 0].round(1)).tolist()))
    for row, chain in enumerate((panels, spans) if len(panels) > len(spans) else (spans,), 1):
        for start, end in chain:
            text = display.amount(end - start, SPAN)
            scene.add(Dimension("dimensions", (start, low), (end, low), -gap * row, text))
    if high > low:
        text = display.amount(high - low, SPAN)
        scene.add(Dimension("dimensions", (right, low), (right, high), -gap, text))
    return [scene]


@draws(FrameFigure, N_("The frame, with the ratio of each bar"))
def draw_frame(canvas: Canvas, figure: FrameFigure, display: Display) -> float:
    plan = figure.plan
    view = View(plan, WIDTH / 2 - 24, 26, WIDTH - 130, 240)
    bands = np.array(
        [
            min(bisect_left(_BANDS, ratio), 2) if passed else 3
            for ratio, passed in zip(figure.ratios, figure.passed, strict=True)
        ]
    )
    corners = view.on_paper(_outlines(plan, 2 / view.scale))
    pinned = plan.hinges == 3
    for behind in (pinned, ~pinned):
        for band, fill in enumerate(_FILLS):
            if (chosen := behind & (bands == band)).any():
                canvas.path(strokes(corners[chosen], closed=True), "#55604f", 0.6, fill)
    depth = min(bar.section.h for bar in plan.bars) * view.scale
    view.draw_supports(canvas, min(depth / 2, 6))
    if len(plan.bars) <= 2 * _MOST_LABELS:
        _draw_hinges(canvas, view)
    canvas.avoid(corners, view.support_boxes(), _dimension_lines(view))
    bottom = _draw_dimensions(canvas, view, display)
    _label(canvas, view, figure, display)
    return _draw_key(canvas, plan, bottom, display)


def _draw_hinges(canvas: Canvas, view: View) -> None:
    """On the node where all its bars are hinged, and otherwise just inside the hinged bar."""
    plan = view.plan
    inward = (plan.directions * (7, -7))[:, None] * np.array((1, -1))[:, None]
    beside = (view.ends + inward)[plan.hinged & plan.takes_moment[plan.ends]]
    centres = np.concatenate((beside, view.nodes[~plan.takes_moment])) - (2, 0)
    rings = "M%.1f %.1fa2 2 0 1 0 4 0a2 2 0 1 0-4 0" * len(centres)
    canvas.path(rings % tuple(centres.ravel().tolist()), INK, 0.6, "#fff")


def _label(canvas: Canvas, view: View, figure: FrameFigure, display: Display) -> None:
    """The highest ratios first, since a label that finds no room is left out."""
    middles, normals = view.middles.tolist(), view.normals.tolist()
    ranked = sorted(range(len(middles)), key=lambda bar: -figure.ratios[bar])
    for bar in ranked[:_MOST_LABELS]:
        ratio, passed = figure.ratios[bar], figure.passed[bar]
        words = ("" if passed else "✗ ") + (display.ratio(ratio) if isfinite(ratio) else "")
        (x, y), (dx, dy) = middles[bar], normals[bar]
        # Above the bar, or to the right of an upright one.
        side = 1 if dy < -1e-6 or (abs(dy) <= 1e-6 and dx > 0) else -1
        clear = view.plan.bars[bar].section.h * view.scale / 2 + 6 + 8 * abs(dx)
        x, y = x + side * clear * dx, y + side * clear * dy + 3.5
        canvas.label(x, (y, y - 10, y + 10), words.strip(), INK if passed else RED, _FINE)
    if len(view.nodes) <= _MOST_LABELS:
        plan = view.plan
        bars_above = _has_bars_above(plan)
        for name, (x, y), crowded in zip(plan.nodes, view.nodes.tolist(), bars_above, strict=True):
            held = name in plan.supports
            under = crowded and not held
            heights = (y + 17, y - 10) if under else (y - 10, y + 17, y - 20)
            aside = (-12 if x < WIDTH / 2 else 12) * held
            canvas.label(x + aside, heights, name[:8], BLUE, _FINE)


def _dimension_lines(view: View) -> Floats:
    """The one under the frame with its ticks, and the one at its right."""
    left, right, y = view.nodes[:, 0].min(), view.nodes[:, 0].max(), view.bottom + 40
    ends = view.on_paper(
        np.array([(x, 0) for span in _spans(view.plan) for x in span]).reshape(-1, 2)
    )[:, 0]
    ticks = [[(x - 3, y + 3), (x + 3, y - 3)] for x in ends]
    return np.array(
        [[(left, y), (right, y)], [(right + 34, view.top), (right + 34, view.bottom + 1)], *ticks]
    )


def _draw_dimensions(canvas: Canvas, view: View, display: Display) -> float:
    plan, y = view.plan, view.bottom + 40
    for start, end in _spans(plan):
        left, right = view.on_paper(np.array([(start, 0), (end, 0)]))[:, 0].tolist()
        canvas.dimension((left, y), (right, y))
        canvas.label((left + right) / 2, (y - 4, y + 12), display.amount(end - start, SPAN), GREY)
    if view.bottom > view.top:
        x, height = float(view.nodes[:, 0].max()) + 34, (view.bottom - view.top) / view.scale
        canvas.dimension((x, view.top), (x, view.bottom))
        canvas.text(
            x + 6, (view.top + view.bottom) / 2 + 4, display.amount(height, SPAN), GREY, "start"
        )
    return y + 22


def _draw_key(canvas: Canvas, plan: Geometry, y: float, display: Display) -> float:
    words = [f"η ≤ {display.number(band)}" for band in _BANDS] + [display.text(N_("FAILS"))]
    for number, (fill, text) in enumerate(zip(_FILLS, words, strict=True)):
        x = 200 + 84 * number
        canvas.polygon([(x, y - 8), (x + 16, y - 8), (x + 16, y), (x, y)], "#55604f", fill, 0.6)
        canvas.text(x + 21, y, text, GREY, "start", _FINE)
    lines = _sections(plan, display)
    for first in range(0, len(lines), 3):
        y += 15
        canvas.text(WIDTH / 2, y, "  ·  ".join(lines[first : first + 3]), size=10)
    return y + 10
