"""A frame as its loads see it, and what they have come to so far."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import cos, radians

import numpy as np

from norms.elements.frames.actions import Sort
from norms.elements.frames.geometry import Geometry
from norms.loads.combinations import PATTERNED, family
from norms.loads.weather import Sided, WeatherSettings
from norms.mechanics.solvers.stiffness import Floats
from norms.sheet.recording import with_steps
from norms.sheet.text import N_, Words
from norms.sheet.units import FORCE, MOMENT, Amount

DIRECTIONS = {
    "vertical": N_("down, along the bar"),
    "plan": N_("down, on plan"),
    "normal": N_("normal to the bar"),
    "horizontal": N_("to the right"),
}
SIDES = {"both": N_("Both sides"), "left": N_("Left side"), "right": N_("Right side")}
WALL = radians(80)  # a steeper bar is a wall


_SENSES = (DIRECTIONS["horizontal"], N_("upward"), N_("anticlockwise"))
MOST_ROWS = 20_000  # of the table of loads


@dataclass
class Site:
    """What a load needs in order to act, and what the loads have come to so far.

    A target is a node's number, or a bar's after all the nodes. `snowed` are the bars that the
    site's snow lies on.
    """

    plan: Geometry
    spacing: float | None
    settings: WeatherSettings
    internal_wind: bool
    snowed: set[int] = field(default_factory=set)
    sorts: dict[Sort, Floats] = field(default_factory=dict)
    rows: list[tuple[object, ...]] = field(default_factory=list)
    lifting: set[str] = field(default_factory=set)  # the cases in which a load acts upward
    # By family of cases: the targets of its own loads, and the width of roof on each bar.
    own: dict[str, set[int]] = field(default_factory=lambda: defaultdict(set))
    widths: dict[str, Floats] = field(default_factory=dict)
    linked: set[int] = field(default_factory=set)
    # Of bars under a sparse row of reactions: how much more shear it may bring than is counted.
    more_shear: dict[int, float] = field(default_factory=dict)
    # Of bars that carry linked purlins: the width of roof that those bring.
    under_purlins: dict[int, float] = field(default_factory=lambda: defaultdict(float))
    weathers: dict[tuple[str, float], list[Sided]] = field(default_factory=dict)
    _chosen: dict[tuple[str, str, str], list[int]] = field(default_factory=dict)

    def add(
        self, sort: Sort, targets: Sequence[int], loads: Floats, *, linked: bool = False
    ) -> None:
        """`loads` is [target, x y, then a moment or the local x y]."""
        (self.linked if linked else self.own[family(sort.case)]).update(targets)
        if not sort.axis and (loads[:, 1] > 0).any():
            self.lifting.add(sort.case)
        where, senses = np.array(targets, np.intp), np.zeros(len(targets), int)
        if sort.case in PATTERNED:
            x, y, moment = loads.T[:3]
            senses = np.where(np.where(y, -y, np.where(x, x, moment)) > 0, 1, -1)
        for sense in dict.fromkeys(senses.tolist()):
            if (key := sort._replace(sense=sense)) not in self.sorts:
                self.sorts[key] = np.zeros((len(self.plan.nodes) + len(self.plan.bars), 4))
            self.sorts[key][where[senses == sense], : loads.shape[1]] += loads[senses == sense]

    def targets(self, bars: Sequence[int]) -> list[int]:
        count = len(self.plan.nodes)
        return [count + bar for bar in bars]

    def on_node(
        self, sort: Sort, name: Words, node: str, forces: Sequence[float], *, linked: bool = False
    ) -> None:
        """`forces` are along x and y, and the moment."""
        self.add(sort, [self.plan.node_number[node]], np.array([forces], float), linked=linked)
        for force, sense, measure in zip(forces, _SENSES, (FORCE, FORCE, MOMENT), strict=True):
            if force:
                self.list_load(sort.case, name, node, sense, Amount(force, measure))

    def on_bars(
        self, case: str, bars: list[int], value: float, direction: str, long_term: bool = False
    ) -> None:
        loads = value * self._unit_loads(bars, direction)
        self.add(Sort(case, long_term), self.targets(bars), loads)

    def _unit_loads(self, bars: list[int], direction: str) -> Floats:
        cosine, sine = self.plan.directions[bars].T
        loads = np.zeros((len(bars), 3))
        if direction == "normal":
            is_left = self.plan.middles[bars, 0] <= self.plan.divide + 1e-3
            inward = np.where(np.abs(cosine) < cos(WALL), (sine > 0) == is_left, cosine > 0)
            loads[:, :2] = np.where(inward, (sine, -cosine), (-sine, cosine)).T
        elif direction == "horizontal":
            loads[:, 0] = 1
        else:
            loads[:, 1] = -np.abs(cosine) if direction == "plan" else -1
        return loads

    def cover(self, case: str, bars: list[int], width: float) -> None:
        """Records the width that a load per area lies on. Strips of roof live load add up."""
        widths = self.widths.setdefault(family(case), np.zeros(len(self.plan.bars)))
        widths[bars] = widths[bars] + width if case == "Lr" else np.maximum(widths[bars], width)

    def list_load(self, *row: object) -> None:
        if with_steps.get() and len(self.rows) < MOST_ROWS:
            self.rows.append(row)

    def bars(self, name: str, side: str, stretch: str = "all") -> list[int]:
        if (key := (name, side, stretch)) not in self._chosen:
            self._chosen[key] = [
                bar
                for bar in self.plan.named[name]
                if (stretch == "all" or self.is_eave(bar) == (stretch == "eaves"))
                and (side == "both" or self.is_left(bar) == (side == "left"))
            ]
        return self._chosen[key]

    def is_wall(self, bar: int) -> bool:
        return bool(abs(self.plan.directions[bar, 0]) < cos(WALL))

    def is_eave(self, bar: int) -> bool:
        lines = self.plan.support_lines
        return not lines[0] <= self.plan.middles[bar, 0] <= lines[-1]

    def is_left(self, bar: int) -> bool:
        return bool(self.plan.middles[bar, 0] <= self.plan.divide + 1e-3)

    def faces_left(self, bar: int) -> bool:
        x, y = self.plan.directions[bar].tolist()
        return bool(x * y > 0) if abs(y) > 1e-6 and abs(x) >= cos(WALL) else self.is_left(bar)
