"""What a whole building hands to whatever it stands on."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from norms.elements.lateral.actions import Action
from norms.elements.lateral.building import Building
from norms.elements.lateral.outputs import either_way
from norms.loads.combinations import ENVELOPES
from norms.sheet.forces import CaseForce, Component, Output
from norms.sheet.text import N_

_NOISE = 1e-3  # N·mm: the moment of a symmetric building, after rounding


@dataclass(frozen=True)
class Base(Output):
    """`actions` are the forces on the levels, by family."""

    actions: Mapping[str, Action] = field(default_factory=dict)


def base_output(building: Building, actions: Mapping[str, Action]) -> Output:
    """Gives what a building hands to its foundation.

    Its side force and its moment are the larger of the two directions. The moment is about the
    centre of the first storey. The foundation's weight is not in it.
    """
    return Base(
        N_("Base of the building"),
        lambda: [f for f in _forces(building, actions) if f.value],
        actions=actions,
    )


def _forces(building: Building, actions: Mapping[str, Action]) -> list[CaseForce]:
    levels, centre = building.levels, building.storeys[0].outline.centre
    weights = (
        ("D", False, [(each.dead, each.centre(each.dead)) for each in levels]),
        ("L", False, [(each.live, each.outline.centre) for each in levels]),
        ("L", True, [(each.stored, each.outline.centre) for each in levels]),
        ("Lr", False, [(each.roof_live, each.outline.centre) for each in levels]),
        ("S", False, [(each.snow, each.open_centre) for each in levels]),
    )
    forces = []
    for case, long_term, placed in weights:
        weight = sum(force for force, _ in placed) + (building.ground_walls if case == "D" else 0)
        moment = max(abs(sum(f * (at[axis] - centre[axis]) for f, at in placed)) for axis in (0, 1))
        forces.append(CaseForce(case, weight, long_term))
        if moment > _NOISE:
            forces.append(CaseForce(case, moment, long_term, component=Component.MOMENT))

    shears, moments = {}, {}
    for case, action in actions.items():
        forces.append(CaseForce(ENVELOPES[case], -action.uplift * action.to_case))
        shears[case] = action.to_case * max(action.shear(axis, 0) for axis in (0, 1))
        moments[case] = action.to_case * max(
            sum(push.force * push.elevation for push in action.above(axis, 0))
            + action.uplift * max((abs(at[axis] - centre[axis]) for at in action.lifts), default=0)
            for axis in (0, 1)
        )
    return [*forces, *either_way(shears, Component.SIDE), *either_way(moments, Component.MOMENT)]
