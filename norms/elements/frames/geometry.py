"""A frame as plain geometry, whether it was typed bar by bar or laid out as a truss."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import cos, radians
from typing import NamedTuple

import numpy as np

from norms.elements.builtup.pieces import Bundle
from norms.elements.frames.supports import Support
from norms.elements.sections import real_size
from norms.mechanics.sections import Section
from norms.mechanics.solvers.banded import node_blocks
from norms.mechanics.solvers.stiffness import Flags, Floats, Indices, Structure
from norms.schema.problems import Path
from norms.sheet.text import N_, Text, Words, joined

HINGES = {
    "none": N_("None"),
    "start": N_("At the start"),
    "end": N_("At the end"),
    "both": N_("Both"),
}
TOP, BOTTOM, WEB, POSTS = "top", "bottom", "web", "posts"
CHORDS = ("top_chord", "bottom_chord", "collar_rafter")
WEBS = ("web", "bolted_web")
UPRIGHT = 0.87  # the sine of 60°, above which a bar is a post
_TITLES = {"": N_("Bars"), TOP: N_("Top chord"), BOTTOM: N_("Bottom chord"), WEB: N_("Web")}
_TITLES |= {"posts": N_("Posts"), "beam": N_("Beam")}
_STRAIGHT = cos(radians(1))


def pieces_in(section: Section) -> int:
    """Counts the pieces of a bar. A norm may make a bar of several pieces, side by side."""
    return section.count if isinstance(section, Bundle) else 1


def size_of(section: Section) -> Text:
    size, count = real_size(section), pieces_in(section)
    return size if count == 1 else joined(" ", count, joined("", "(", size, ")"))


class Group(NamedTuple):
    """Bars that buckle by one rule and are reported together. The ungrouped have no name."""

    name: str
    role: str = "member"
    k: float | None = None
    unbraced_b: float | None = None

    @property
    def title(self) -> Words:
        return _TITLES.get(self.name, self.name)


class Bar(NamedTuple):
    """`path` leads to its section in the inputs."""

    name: str
    start: str
    end: str
    hinges: str
    group: Group
    section: Section
    path: Path


class Run(NamedTuple):
    """Bars in one straight piece, which nothing holds between its end nodes.

    `loose_ends` counts the ends that nothing keeps from turning.
    """

    bars: list[int]
    start: int
    end: int
    length: float
    loose_ends: int


@dataclass(frozen=True, eq=False)
class Geometry:
    """Arrays follow the order of `nodes` and of `bars`."""

    nodes: Mapping[str, tuple[float, float]]
    bars: Sequence[Bar]
    supports: Mapping[str, Support]

    @cached_property
    def node_number(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.nodes)}

    @cached_property
    def points(self) -> Floats:
        return np.array(list(self.nodes.values()), float)

    @cached_property
    def ends(self) -> Indices:
        number = self.node_number
        return np.array([(number[bar.start], number[bar.end]) for bar in self.bars], np.intp)

    @cached_property
    def vectors(self) -> Floats:
        return self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]]

    @cached_property
    def lengths(self) -> Floats:
        return np.hypot(self.vectors[:, 0], self.vectors[:, 1])

    @cached_property
    def directions(self) -> Floats:
        return self.vectors / self.lengths[:, None]

    @cached_property
    def middles(self) -> Floats:
        return self.points[self.ends[:, 0]] + self.vectors / 2

    @cached_property
    def hinges(self) -> Indices:
        order = list(HINGES)
        return np.array([order.index(bar.hinges) for bar in self.bars], np.intp)

    @cached_property
    def hinged(self) -> Flags:
        """[bar, end]"""
        return (self.hinges[:, None] & (1, 2)) > 0

    @cached_property
    def bars_at(self) -> list[list[int]]:
        meeting: list[list[int]] = [[] for _ in self.nodes]
        for number, (start, end) in enumerate(self.ends.tolist()):
            meeting[start].append(number)
            meeting[end].append(number)
        return meeting

    @cached_property
    def blocks(self) -> list[list[int]]:
        sums = self.ends.sum(axis=1).tolist()
        return node_blocks([[sums[bar] - n for bar in bars] for n, bars in enumerate(self.bars_at)])

    @cached_property
    def takes_moment(self) -> Flags:
        """Of each node: whether any bar is rigidly joined to it."""
        return np.bincount(self.ends[~self.hinged], minlength=len(self.nodes)) > 0

    @cached_property
    def held(self) -> Flags:
        held = np.zeros((len(self.nodes), 3), bool)
        for name, support in self.supports.items():
            held[self.node_number[name]] = support.holds
        held[:, 2] |= ~self.takes_moment
        return held

    def structure(self, axial: Floats, bending: Floats, shear: Floats | None = None) -> Structure:
        turned, springs = np.zeros(len(self.nodes)), np.zeros((len(self.nodes), 3))
        for name, support in self.supports.items():
            turned[self.node_number[name]], springs[self.node_number[name]] = support[1:]
        special = turned if turned.any() else None, springs if springs.any() else None
        return Structure(
            self.points, self.ends, axial, bending, self.held, self.hinges, shear, *special
        )

    @cached_property
    def is_supported(self) -> list[bool]:
        """Of each node."""
        return [name in self.supports for name in self.nodes]

    @cached_property
    def groups(self) -> dict[Group, list[int]]:
        members = defaultdict(list)
        for number, bar in enumerate(self.bars):
            members[bar.group].append(number)
        return dict(members)

    @cached_property
    def named(self) -> dict[str, list[int]]:
        """The bars that the name of a bar or of a group stands for."""
        of_groups = {group.name: bars for group, bars in self.groups.items() if group.name}
        return of_groups | {bar.name: [number] for number, bar in enumerate(self.bars)}

    @property
    def is_truss(self) -> bool:
        return any(group.role.endswith("chord") for group in self.groups)

    @cached_property
    def rests_on_its_chords(self) -> bool:
        """Whether it is a roof that walls or posts carry, and has no posts of its own."""
        return all(
            any(self.bars[bar].group.role in CHORDS for bar in self.bars_at[self.node_number[name]])
            for name in self.supports
        )

    def resting_bar(self, node: int) -> int:
        """The bar that lies on a support: the flattest there, and then the narrowest."""
        return min(
            self.bars_at[node],
            key=lambda bar: (round(abs(self.directions[bar, 1]), 6), self.bars[bar].section.b),
        )

    @cached_property
    def supported(self) -> list[str]:
        """From the left, and then from below."""
        return sorted(self.supports, key=self.nodes.__getitem__)

    @cached_property
    def support_lines(self) -> list[float]:
        return sorted({self.nodes[name][0] for name in self.supports})

    @property
    def longest_span(self) -> float:
        return float(np.diff(self.support_lines).max(initial=0))

    @cached_property
    def divide(self) -> float:
        """The x that parts left from right: the ridge, or else the middle."""
        x, y = self.points.T
        highest, lines = x[y >= y.max() - 1e-6], self.support_lines
        if len(highest) == 1 and lines[0] < highest[0] < lines[-1]:
            return float(highest[0])
        return (lines[0] + lines[-1]) / 2

    @property
    def has_fixed_support(self) -> bool:
        return any(support.takes_moment for support in self.supports.values())

    def is_free_end(self, node: int) -> bool:
        return len(self.bars_at[node]) == 1 and not self.is_supported[node]

    def hangs_free(self, run: Run) -> bool:
        return self.is_free_end(run.start) or self.is_free_end(run.end)

    @cached_property
    def has_ridge(self) -> bool:
        """Whether bars slope down from its highest nodes to both sides."""
        x, y = self.points.T
        highest = y >= y.max() - 1e-6
        others = self.ends[:, ::-1][highest[self.ends] & ~highest[self.ends[:, ::-1]]]
        return bool(
            (x[others] < x[highest].min() - 1).any() and (x[others] > x[highest].max() + 1).any()
        )

    def with_role(self, *roles: str) -> list[int]:
        return [bar for group, bars in self.groups.items() if group.role in roles for bar in bars]

    @cached_property
    def run_of(self) -> dict[int, int]:
        return {bar: number for number, run in enumerate(self.runs) for bar in run.bars}

    @cached_property
    def runs(self) -> list[Run]:
        ends, hinged = self.ends.tolist(), self.hinged.tolist()
        lengths, directions = self.lengths.tolist(), self.directions.tolist()
        names, placed = list(self.nodes), set[int]()
        rigid_ends = np.bincount(self.ends[~self.hinged], minlength=len(names)).tolist()

        def away(bar: int, node: int) -> complex:
            return complex(*directions[bar]) * (1 if ends[bar][0] == node else -1)

        def follow(bar: int, node: int, bars: list[int]) -> tuple[int, bool]:
            """To the end of the run, and whether it is free to turn there."""
            heading = -away(bar, node)
            while not (hinge := hinged[bar][ends[bar].index(node)]):
                if len(self.bars_at[node]) != 2 or self.is_supported[node]:
                    break
                other = sum(self.bars_at[node]) - bar
                straight = (away(other, node) / heading).real >= _STRAIGHT
                if other in placed or hinged[other][ends[other].index(node)] or not straight:
                    break
                placed.add(other)
                bars.append(other)
                bar, node = other, sum(ends[other]) - node
            fixed = self.is_supported[node] and self.supports[names[node]].takes_moment
            return node, hinge or (rigid_ends[node] == 1 and not fixed)

        runs = []
        for bar, nodes in enumerate(ends):
            if bar not in placed:
                placed.add(bar)
                bars = [bar]
                (start, first), (end, last) = (follow(bar, node, bars) for node in nodes)
                runs.append(Run(bars, start, end, sum(lengths[b] for b in bars), first + last))
        return runs
