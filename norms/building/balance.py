"""What reaches the top of the footings, held against what is applied to the house."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from norms.building.footings import Footing
from norms.building.forces import SIDEWAYS, WHOLE, Forces, whole_case
from norms.building.lateral import Lateral
from norms.building.lines import Point, point_on
from norms.building.statics import total_on

Vector = NDArray[np.float64]
_TOLERANCE = 1e-3  # of the case's own size


class Reaction(NamedTuple):
    """One case on one footing. `force` is along x, y and down; `moment` about x, y and up."""

    element: str
    case: str
    at: Point
    force: tuple[float, float, float]
    moment: tuple[float, float, float]


class Sum(NamedTuple):
    """One case as three forces and three moments about the centre of the plan, at the ground."""

    case: str
    applied: Sequence[float]
    ground: Sequence[float]
    size: float  # of the plan

    @property
    def error(self) -> float:
        """As a share of the whole load."""
        scale = np.array([1, 1, 1, self.size, self.size, self.size])
        whole = max(np.abs(np.array(self.applied) / scale).max(), 1.0)
        return float(np.abs(np.subtract(self.applied, self.ground) / scale).max() / whole)

    @property
    def balances(self) -> bool:
        return self.error <= _TOLERANCE


def _wrench(
    about: Point,
    at: Sequence[float],
    x: float = 0.0,
    y: float = 0.0,
    down: float = 0.0,
    height: float = 0.0,
) -> Vector:
    dx, dy = at[0] - about[0], at[1] - about[1]
    return np.array([x, y, down, -down * dy - y * height, down * dx + x * height, y * dx - x * dy])


def _sideways(case: str) -> tuple[str, int] | None:
    return (
        (case[0], "xy".index(case[1]))
        if case[0] in SIDEWAYS and len(case) == 2 and case[1] in "xy"
        else None
    )


def _pushes(lateral: Lateral, case: str, about: Point, levels: Callable[[int], bool]) -> Vector:
    found = np.zeros(6)
    if (way := _sideways(case)) and (action := lateral.actions.get(way[0])):
        for push in (each for each in action.pushes if each.axis == way[1] and levels(each.level)):
            at, force = (
                point_on(way[1], 0.0, push.at + lateral.origin[1 - way[1]]),
                push.force * action.to_case,
            )
            found += _wrench(about, at, *point_on(way[1], force, 0.0), height=push.elevation)
    return found


def reactions(footings: Sequence[Footing], lateral: Lateral) -> list[Reaction]:
    """Lists each case on each footing. The wind on the foot of the walls is shared alike."""
    found, totals = [], {each: total_on(each) for footing in footings for each in footing.uprights}
    x, y = (
        np.mean([each.line.middle for each in footings], axis=0).tolist()
        if footings
        else (0.0, 0.0)
    )
    for case in WHOLE:
        way = _sideways(case)
        low = _pushes(lateral, case, (x, y), lambda level: level == 0) / max(len(footings), 1)
        for footing in footings:
            centre, own = footing.line.middle, low.copy()
            for each in footing.uprights:
                own += _wrench(centre, each.at, down=whole_case(totals[each], case))
                if each.couple is not None:
                    own[3:5] += -whole_case(each.couple[1], case), whole_case(each.couple[0], case)
            for bracing in footing.bracings if way else ():
                shear = bracing.whole.get(way[0], (0.0, 0.0))[way[1]] if way else 0.0
                own += _wrench(
                    centre, bracing.line.middle, *point_on(bracing.line.axis, shear, 0.0)
                )
            if np.abs(own).max() > 1e-6:
                found.append(_reaction(footing, case, own, is_weight=not way))
    return found


def _reaction(footing: Footing, case: str, own: Vector, is_weight: bool) -> Reaction:
    """A weight on a strip stands where it acts, if that lies on the strip."""
    line, centre = footing.line, footing.line.middle
    at = centre
    if is_weight and abs(own[2]) > 1e-6:
        along = centre[line.axis] + (-own[3] if line.axis else own[4]) / own[2]
        at = line.point(min(max(float(along), line.start), line.end))
    left = own - _wrench(centre, at, down=own[2])
    fx, fy, fz, mx, my, mz = (round(float(value), 3) + 0.0 for value in (*own[:3], *left[3:]))
    return Reaction(footing.mark, case, at, (fx, fy, fz), (mx, my, mz))


def sums(
    applied: Sequence[tuple[Point, Forces]],
    ground: Sequence[Reaction],
    lateral: Lateral,
    centre: Point,
    size: float,
) -> list[Sum]:
    """Adds up each case twice: from the plan's loads, and from the footings."""
    places, loads = (
        np.array([at for at, _ in applied]).reshape(-1, 2) - centre,
        np.array([load for _, load in applied]),
    )
    found = []
    for case, columns in WHOLE.items():
        down = loads[:, list(columns)].sum(axis=1) if len(loads) else np.zeros(0)
        given = np.array(
            [0, 0, down.sum(), -down @ places[:, 1], down @ places[:, 0], 0]
        ) + _pushes(lateral, case, centre, lambda level: True)
        taken = sum(
            (
                _wrench(centre, each.at, *each.force) + np.array([0, 0, 0, *each.moment])
                for each in ground
                if each.case == case
            ),
            np.zeros(6),
        )
        if np.abs([given, taken]).max() > 1e-3:
            found.append(Sum(case, given.tolist(), taken.tolist(), size))
    return found
