"""A beam to scale, with its loads above it and its envelopes below."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from itertools import pairwise
from math import cos, pi, sin, tan

from designs.rendering.drawings.canvas import (
    CASE_COLOURS,
    GREY,
    WOOD,
    WOOD_EDGE,
    Canvas,
    Point,
    draws,
)
from designs.rendering.drawings.diagram import DIAGRAM_HEIGHT, draw_diagram
from designs.rendering.drawings.section import draw_section
from norms.interface.figures import Action, BeamFigure, measure_of
from norms.interface.loads import CASES, PATTERNED
from norms.interface.text import ANGLE, LINE_LOAD, N_, SPAN, Display

_LEFT, _RIGHT = 40, 560
_DEEPEST, _HIGHEST = 70, 170
_LINE, _MOST_ROWS = 12, 6
_MARKS = {"vertical": "", "normal": " (h)", "lateral": " (b)", "horizontal": " (x)"}


@draws(BeamFigure, N_("The member with its loads and its section"))
def draw_beam(canvas: Canvas, figure: BeamFigure, display: Display) -> float:
    """Returns the height that the drawing takes."""
    layout, slope = figure.layout, figure.slope
    run, rise = layout.length * cos(slope), layout.length * sin(slope)
    scale = min((_RIGHT - _LEFT) / run, _DEEPEST / figure.section.h, _HIGHEST / (rise or 1e-9))
    left = (_LEFT + _RIGHT - run * scale) / 2

    def place(x: float) -> float:
        return left + x * cos(slope) * scale

    points = [action for action in figure.actions if action.is_point and action.value]
    shafts = sorted({place(load.start) for load in points})
    top = 10.0 + _LINE * _label_rows(points) if points else 4.0
    for (case, direction, _), steps in _profiles(figure).items():
        lean = tan(min(slope, 1)) if direction == "normal" else 0.0
        load = case, _MARKS[direction], lean
        top = _draw_profile(canvas, top, load, steps, place, shafts, display)
    top += 2

    def upper_edge(x: float) -> float:
        return top + (layout.length - x) * sin(slope) * scale

    depth = max(2, figure.section.h * scale / cos(slope))
    ends = [(place(x), upper_edge(x)) for x in (0, layout.length)]
    canvas.polygon([*ends, *((x, y + depth) for x, y in reversed(ends))], WOOD_EDGE, WOOD)
    _draw_point_loads(canvas, points, place, upper_edge, cos(slope), display)
    bottom = upper_edge(0) + depth
    if slope:
        words = f"α = {display.amount(slope, ANGLE)};  L = {display.amount(layout.length, SPAN)}"
        canvas.text(left, top + 14, words, GREY, "start")
    for number, x in enumerate(layout.supports, 1):
        seat = upper_edge(x) + depth
        if number - 1 in layout.fixed_supports:
            canvas.clamp(place(x), seat - depth - 6, seat + 12, side=1 if x else -1)
        else:
            canvas.support(place(x), seat, roller=number > 1)
        canvas.text(place(x) + 10, seat + 10, str(number), GREY, "start", 9)
    for zone in layout.zones:
        canvas.dimension((place(zone.start), bottom + 28), (place(zone.end), bottom + 28))
        middle = place((zone.start + zone.end) / 2)
        on_plan = display.amount(zone.length * cos(slope), SPAN)
        canvas.label(middle, (bottom + 24, bottom + 40), on_plan)
    draw_section(canvas, (640, max(48, top - 14)), 66, figure.section, display, figure.tilt)

    y = max(bottom + 42, 134 if figure.tilt else 112)
    diagrams = figure.diagrams()
    for x in layout.supports:
        canvas.dashed((place(x), bottom + 32), (place(x), y + len(diagrams) * DIAGRAM_HEIGHT - 6))
    for diagram in diagrams:
        draw_diagram(canvas, y, diagram, place, display)
        y += DIAGRAM_HEIGHT
    return y


Steps = list[tuple[float, float, float, float]]  # start, end, and the load at each


def _stretch(
    loads: Sequence[Action], start: float, end: float
) -> tuple[float, float, float, float]:
    acting = [load for load in loads if load.start <= start and end <= load.end]
    first, last = (sum(load.value_at(x) for load in acting) for x in (start, end))
    return start, end, first, last


def _profiles(figure: BeamFigure) -> dict[tuple[str, str, bool], Steps]:
    """The summed line load of each case, in straight stretches. Dead load comes last."""
    grouped, is_level = defaultdict(list), not (figure.slope or figure.tilt)
    for action in sorted(figure.actions, key=lambda action: -CASES.index(action.case)):
        if not action.is_point and action.value:
            direction = (
                "vertical" if is_level and action.direction == "normal" else action.direction
            )
            # The two senses of a load that is patterned do not offset each other.
            apart = action.case in PATTERNED and action.value < 0
            grouped[action.case, direction, apart].append(action)
    return {
        key: [
            _stretch(group, start, end)
            for start, end in pairwise(sorted({x for a in group for x in (a.start, a.end)}))
        ]
        for key, group in grouped.items()
    }


def _draw_profile(
    canvas: Canvas,
    top: float,
    load: tuple[str, str, float],
    steps: Steps,
    place: Callable[[float], float],
    crossing: Sequence[float],
    display: Display,
) -> float:
    """`load` is the case, the mark of its direction, and how far its arrows lean.

    `crossing` is where the arrows of point loads pass, which its labels keep clear of.
    """
    case, mark, lean = load
    colour, base = CASE_COLOURS[case], top + 31
    largest = max(abs(value) for step in steps for value in step[2:])
    for start, end, first, last in steps:
        if not (first or last):
            continue
        left, right = place(start), place(end)
        count = max(1, round((right - left) / 22))
        arrows, outline = [], []
        for share in (index / count for index in range(count + 1)):
            x, value = left + (right - left) * share, first + (last - first) * share
            # A uniform load keeps its arrows long, and one that varies is drawn to scale.
            height = 7 + 8 * abs(value) / largest if first == last else 15 * abs(value) / largest
            tail, head = (x - lean * height, base - height), (x, base)
            outline.append(tail if first + last > 0 else head)
            if height > 4:
                arrows.append((tail, head) if value > 0 else (head, tail))
        canvas.arrows(arrows, colour)
        canvas.lines([outline[0], outline[-1]], stroke=colour)
        values = (display.amount(value, LINE_LOAD) for value in dict.fromkeys((first, last)))
        words = f"{case} = {' → '.join(values)}{mark}"
        edges = [left, *(x for x in crossing if left < x < right), right]
        clear = max(pairwise(edges), key=lambda gap: gap[1] - gap[0])
        canvas.label(sum(clear) / 2, (top + 13,), words, colour)
    return base


def _label_rows(points: Sequence[Action]) -> int:
    """One for each load at the busiest place, and two for neighbours that would collide."""
    at_one_place = Counter(load.start for load in points)
    return min(_MOST_ROWS, max([2, *at_one_place.values()]))


def _draw_point_loads(
    canvas: Canvas,
    points: Sequence[Action],
    place: Callable[[float], float],
    upper_edge: Callable[[float], float],
    on_plan: float,
    display: Display,
) -> None:
    rows = [10 + _LINE * row for row in reversed(range(_label_rows(points)))]
    for load in points:
        x, colour = place(load.start), CASE_COLOURS[load.case]
        shaft = ((x, rows[0] + 4.0), (x, upper_edge(load.start)))
        if load.couple or load.direction == "horizontal":
            canvas.dashed(*shaft)
            _draw_turning_or_pushing(canvas, load, shaft[1], colour)
        else:
            canvas.arrows([shaft if load.value > 0 else (shaft[1], shaft[0])], colour, 1.6)
        mark = "" if load.couple else _MARKS[load.direction]
        words = f"{load.case} = {display.amount(load.value, measure_of(load))}"
        words += f"{mark}, x = {display.amount(load.start * on_plan, SPAN)}"
        canvas.label(max(x, 80), rows, words, colour)


def _draw_turning_or_pushing(canvas: Canvas, load: Action, at: Point, colour: str) -> None:
    """A moment as half a circle over its place, and a horizontal force as a level arrow."""
    (x, y), sense = at, 1 if load.value > 0 else -1
    if not load.couple:
        canvas.arrows([((x - 24 * sense, y - 3), (x, y - 3))], colour, 1.6)
        return
    turns = (step * pi / 10 for step in range(10))
    arc = [(x + 12 * sense * cos(turn), y - 3 - 12 * sin(turn)) for turn in turns]
    canvas.lines(arc, stroke=colour, width=1.6)
    canvas.arrows([(arc[-1], (x - 12.5 * sense, y))], colour, 1.6)
