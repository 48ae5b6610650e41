"""The nodes and bars of each type of truss. Top nodes are A1, A2…, and bottom ones B2, B3…"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from math import tan
from typing import NamedTuple

from norms.elements.frames.geometry import BOTTOM, POSTS, TOP, WEB
from norms.sheet.text import N_, Text

MOST_PANELS = 500


class Stick(NamedTuple):
    start: str
    end: str
    hinges: str
    group: str


@dataclass
class Outline:
    """`panels` divide the top chord over the whole span. Each type adds its own bars."""

    span: float
    pitch: float
    panels: int
    overhang: float
    depth: float  # of parallel chords
    bottom_pitch: float  # of scissors
    collar_height: float  # as a share of the rise
    post_height: float
    nodes: dict[str, tuple[float, float]] = field(default_factory=dict)
    sticks: list[Stick] = field(default_factory=list)
    supports: dict[str, str] = field(default_factory=dict)
    tips: tuple[str, ...] = ()

    def node(self, name: str, x: float, y: float) -> str:
        # To a millionth of a millimetre, so that the frame it becomes can hold the same numbers.
        self.nodes[name] = round(x, 6), round(y, 6)
        return name

    def gable(self, x: float, pitch: float) -> float:
        return min(x, self.span - x) * tan(pitch)

    def stations(self, count: int) -> list[float]:
        return [self.span * step / count for step in range(count + 1)]

    def chord(self, nodes: list[str], group: str) -> None:
        """One piece, hinged at each end but the tip of an eave."""
        pairs = list(pairwise(nodes))
        for number, (start, end) in enumerate(pairs):
            hinges = ("none", "start", "end", "both")[
                (number == 0 and start not in self.tips)
                + 2 * (number == len(pairs) - 1 and end not in self.tips)
            ]
            self.sticks.append(Stick(start, end, hinges, group))

    def web(self, start: str, end: str) -> None:
        self.sticks.append(Stick(start, end, "both", WEB))

    def top(self, xs: list[float], height: Callable[[float], float], ridge: bool) -> list[str]:
        nodes = [self.node(f"A{n}", x, height(x)) for n, x in enumerate(xs, 1)]
        whole = nodes
        if self.overhang:
            tips = ((0, -self.overhang), (len(xs) + 1, self.span + self.overhang))
            left, right = (self.node(f"A{n}", x, height(x)) for n, x in tips)
            whole, self.tips = [left, *nodes, right], (left, right)
            self.nodes = {name: self.nodes[name] for name in whole}
        middle = len(whole) // 2
        for piece in (whole[: middle + 1], whole[middle:]) if ridge else (whole,):
            self.chord(piece, TOP)
        return nodes

    def rafters(self, xs: list[float]) -> list[str]:
        top = self.top(xs, lambda x: self.gable(x, self.pitch), ridge=True)
        self.supports = {top[0]: "pin", top[-1]: "roller"}
        return top

    def tie(self, top: list[str], xs: list[float], pitch: float = 0.0) -> list[str]:
        inner = [self.node(f"B{n}", x, self.gable(x, pitch)) for n, x in enumerate(xs[1:-1], 2)]
        nodes = [top[0], *inner, top[-1]]
        middle = len(nodes) // 2
        for piece in (nodes[: middle + 1], nodes[middle:]) if pitch else (nodes,):
            self.chord(piece, BOTTOM)
        return nodes

    def diagonals(self, falling: list[str], rising: list[str], first: int) -> None:
        """In each panel from `first`, from a node of `falling` towards the middle of `rising`."""
        for panel in range(first, self.panels - first):
            if 2 * panel < self.panels:
                self.web(falling[panel], rising[panel + 1])
            else:
                self.web(rising[panel], falling[panel + 1])


def _with_posts(truss: Outline, bottom_pitch: float = 0.0) -> Iterator[list[str]]:
    xs = truss.stations(truss.panels)
    top = truss.rafters(xs)
    bottom = truss.tie(top, xs, bottom_pitch)
    for upper, lower in zip(top[1:-1], bottom[1:-1], strict=True):
        truss.web(upper, lower)
    yield from (top, bottom)


def _king_post(truss: Outline) -> None:
    """With four panels it has two struts."""
    top = truss.rafters(truss.stations(truss.panels))
    foot = truss.tie(top, truss.stations(2))[1]
    for node in top[1:-1]:
        truss.web(node, foot)


def _howe(truss: Outline) -> None:
    top, bottom = _with_posts(truss)
    truss.diagonals(top, bottom, first=1)


def _pratt(truss: Outline) -> None:
    top, bottom = _with_posts(truss)
    truss.diagonals(bottom, top, first=1)


def _scissors(truss: Outline) -> None:
    top, bottom = _with_posts(truss, truss.bottom_pitch)
    truss.diagonals(top, bottom, first=1)


def _fink(truss: Outline) -> None:
    top = truss.rafters(truss.stations(truss.panels))
    bottom = truss.tie(top, truss.stations(truss.panels - 1))
    for number, node in enumerate(bottom[1:-1], 1):
        truss.web(top[number], node)
        truss.web(node, top[number + 1])


def _on_posts(truss: Outline) -> None:
    """A Howe truss on two pinned posts. Each knee brace reaches the first node of the tie."""
    _howe(truss)
    height, count = truss.post_height, truss.panels
    drop = min(truss.span / count, height / 2)
    truss.supports = {}
    for number, head, node in ((1, "A1", "B2"), (2, f"A{count + 1}", f"B{count}")):
        x = truss.nodes[head][0]
        foot, knee = truss.node(f"P{number}", x, -height), truss.node(f"K{number}", x, -drop)
        truss.chord([foot, knee, head], POSTS)
        truss.web(knee, node)
        truss.supports[foot] = "pin"


def _queen_post(truss: Outline) -> None:
    """Two posts under a straining beam. With no diagonal, its chords bend under uneven load."""
    thirds = truss.stations(3)
    top = truss.rafters(sorted([*thirds, truss.span / 2]))
    bottom = truss.tie(top, thirds)
    for start, end in ((top[1], bottom[1]), (top[3], bottom[2]), (top[1], top[3])):
        truss.web(start, end)


def _collar_tie(truss: Outline) -> None:
    """With no tie at its feet, both are pinned and the walls take the thrust."""
    x = truss.collar_height * truss.span / 2
    top = truss.rafters([0, x, truss.span / 2, truss.span - x, truss.span])
    truss.chord([top[1], top[3]], BOTTOM)
    truss.supports[top[-1]] = "pin"


def _monopitch(truss: Outline) -> None:
    xs = truss.stations(truss.panels)
    top = truss.top(xs, lambda x: x * tan(truss.pitch), ridge=False)
    bottom = [top[0], *(truss.node(f"B{n}", x, 0) for n, x in enumerate(xs[1:], 2))]
    truss.chord(bottom, BOTTOM)
    for number in range(1, len(xs)):
        truss.web(top[number], bottom[number])
        if number > 1:
            truss.web(top[number - 1], bottom[number])
    truss.supports = {top[0]: "pin", bottom[-1]: "roller"}


def _parallel_chord(truss: Outline) -> None:
    xs, slope = truss.stations(truss.panels), tan(truss.pitch)
    top = truss.top(xs, lambda x: truss.depth + x * slope, ridge=False)
    bottom = [truss.node(f"B{n}", x, x * slope) for n, x in enumerate(xs, 1)]
    truss.chord(bottom, BOTTOM)
    for upper, lower in zip(top, bottom, strict=True):
        truss.web(upper, lower)
    truss.diagonals(top, bottom, first=0)
    truss.supports = {bottom[0]: "pin", bottom[-1]: "roller"}


class TrussType(NamedTuple):
    title: Text
    build: Callable[[Outline], None]
    usual_panels: int
    panels: range


_EVEN, _ANY = range(4, MOST_PANELS + 1, 2), range(2, MOST_PANELS + 1)
TYPES = {
    "king_post": TrussType(N_("King post"), _king_post, 4, range(2, 5, 2)),
    "queen_post": TrussType(N_("Queen post"), _queen_post, 4, range(4, 5)),
    "fink": TrussType(N_("Fink"), _fink, 4, _EVEN),
    "howe": TrussType(N_("Howe"), _howe, 6, _EVEN),
    "pratt": TrussType(N_("Pratt"), _pratt, 6, _EVEN),
    "scissors": TrussType(N_("Scissors"), _scissors, 4, range(2, MOST_PANELS + 1, 2)),
    "monopitch": TrussType(N_("Monopitch"), _monopitch, 4, _ANY),
    "parallel_chord": TrussType(N_("Parallel chord"), _parallel_chord, 8, _ANY),
    "on_posts": TrussType(N_("Howe on posts, with knee braces"), _on_posts, 6, _EVEN),
    "collar_tie": TrussType(N_("Collar tie"), _collar_tie, 4, range(4, 5)),
}
