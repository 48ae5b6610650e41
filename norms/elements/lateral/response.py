"""The drift of each line of walls, and the force in each wall, under one action."""

from collections.abc import Iterator
from typing import NamedTuple

from norms.elements.lateral.actions import Action, Increase, Redundancy
from norms.elements.lateral.building import Building
from norms.elements.lateral.construction import Stiffness
from norms.elements.lateral.floors import FlexibleFloor, Floor, RigidFloor
from norms.elements.lateral.plan import AXES, Panel, StoreyPlan
from norms.sheet.formula import formula
from norms.sheet.items import Lookup
from norms.sheet.recording import look_up, searching
from norms.sheet.text import N_
from norms.sheet.units import RATIO, Force, Ratio, Size

_RAISED = N_("Factor for little redundancy")


@formula("Delta", N_("With a part of the other direction's forces"))
def both_directions(Delta_x: Size, Delta_y: Size, c: Ratio) -> Size:
    return max(Delta_x + c * Delta_y, Delta_y + c * Delta_x)


@formula("Delta", N_("The worse of the two directions"))
def either_direction(Delta_x: Size, Delta_y: Size) -> Size:
    return max(Delta_x, Delta_y)


@formula("V_i", N_("Shear of the wall"))
def wall_shear(K_i: Stiffness, Delta: Size) -> Force:
    return K_i * Delta


@formula("V_i", N_("Shear of the wall"))
def raised_wall_shear(rho: Ratio, K_i: Stiffness, Delta: Size) -> Force:
    return rho * K_i * Delta


class Place(NamedTuple):
    """A line of walls, or an edge of the floor, in a storey."""

    storey: int
    axis: int
    line: float


class Response:
    """`drifts` are elastic, and hold the worst of both directions, senses and floor models."""

    def __init__(self, building: Building, action: Action, floors: str, accidental: float) -> None:
        self.building, self.action = building, action
        self.floors: dict[int, list[Floor]] = {}
        above = None
        for plan in reversed(building.storeys):
            models = self.floors[plan.number] = []
            if floors != "flexible":
                models.append(RigidFloor(plan, action, accidental))
            if floors != "rigid":
                models.append(above := FlexibleFloor(plan, action, above))
        self.shears = {
            (plan.number, axis): action.shear(axis, plan.number)
            for plan in building.storeys
            for axis in (0, 1)
        }
        self.drifts: dict[Place, float] = {}
        self._worst_model: dict[Place, Floor] = {}
        with searching():
            for place, floor in self._places():
                drift = self._drift(floor, place)
                if drift >= self.drifts.get(place, 0.0):
                    self.drifts[place], self._worst_model[place] = drift, floor

    def _places(self) -> Iterator[tuple[Place, Floor]]:
        for number, models in self.floors.items():
            for floor in models:
                for axis in (0, 1):
                    yield from ((Place(number, axis, line), floor) for line in floor.places(axis))

    def _drift(self, floor: Floor, place: Place) -> float:
        _, axis, line = place
        if isinstance(floor, FlexibleFloor):
            return floor.drift(axis, line)
        along_x, along_y = (floor.drift(axis, line, pushed) for pushed in (0, 1))
        if self.action.orthogonal:
            return both_directions(along_x, along_y, self.action.orthogonal)
        return either_direction(along_x, along_y)

    def drift(self, place: Place) -> float:
        """Writes its steps on the open sheet."""
        return self._drift(self._worst_model[place], place)

    def largest_drift(self, storey: int, axis: int) -> float:
        return max(drift for place, drift in self.drifts.items() if place[:2] == (storey, axis))

    def raising(self, place: Place) -> float:
        """The factor for little redundancy. An edge with no wall has none."""
        rule, shear = self.action.redundancy, self.shears[place.storey, place.axis]
        lines = self.building.storeys[place.storey - 1].lines[place.axis]
        if place.line not in lines:
            return 1.0
        taken = lines[place.line] * self.drifts[place]
        return rule.factor if rule and taken >= rule.share * shear * (1 - 1e-9) else 1.0

    def write_raising(self, place: Place) -> float:
        factor, rule = self.raising(place), self.action.redundancy
        if rule:
            look_up(Lookup("rho", _RAISED, factor, RATIO, rule.clause, rule.reason))
        return factor

    def increase(self, plan: StoreyPlan, panel: Panel) -> Redundancy | Increase | None:
        """The rule that has raised this wall's force, if one has."""
        place = Place(plan.number, panel.axis, panel.line)
        if self.raising(place) != 1:
            return self.action.redundancy
        floor = self._worst_model[place]
        return floor.increase if isinstance(floor, FlexibleFloor) else None

    def force(self, plan: StoreyPlan, panel: Panel) -> float:
        """Writes the last step. `drift` writes those before it."""
        place, stiffness = Place(plan.number, panel.axis, panel.line), plan.stiffness[panel]
        if self.raising(place) == 1:
            return wall_shear(stiffness, self.drifts[place])
        return raised_wall_shear(self.write_raising(place), stiffness, self.drifts[place])

    def shares(self, plan: StoreyPlan, panel: Panel) -> dict[str, float]:
        """The signed force under each direction alone, before any accidental torsion."""
        floor, stiffness = self.floors[plan.number][0], plan.stiffness[panel]
        return {
            name: stiffness * floor.signed_drift(panel.axis, panel.line, pushed)
            for pushed, name in enumerate(AXES)
        }
