"""What a lateral system assumes, and what it leaves to other sheets."""

from collections.abc import Mapping, Sequence

from norms.elements.lateral.plan import AXES
from norms.elements.lateral.rules import Rules
from norms.elements.lateral.stacks import Stacks
from norms.elements.lateral.system_inputs import SystemInputs
from norms.elements.lateral.tables import WallResult
from norms.loads.combinations import Combination
from norms.sheet.items import NoteKind, PointKind
from norms.sheet.recording import note, open_point, record
from norms.sheet.text import N_
from norms.sheet.units import ANGLE, SPAN, Amount

# From this spacing of the walls, in mm, E.010 8.3.3 doubts the floor. The other norms have no such
# figure, and it serves them too.
WIDEST_SPACING = 4000.0
_ALIKE = 0.98  # a wall that is lifted this nearly as much stands for the worst


def note_defaults(system: SystemInputs) -> None:
    eaves = Amount(system.eaves, SPAN)
    if system.roof_pitch:
        roof = N_(
            "The roof is a gable of {pitch}, with its ridge along {axis} and eaves of {eaves}."
        )
        said = roof(pitch=Amount(system.roof_pitch, ANGLE), axis=system.ridge, eaves=eaves)
    else:
        said = N_("The roof is flat, with eaves of {eaves}.")(eaves=eaves)
    note(NoteKind.ASSUMPTION, said)
    if not any(storey.extra_weight for storey in system.storeys):
        note(NoteKind.ASSUMPTION, N_("There is no tank, and no partition but those on the plan."))


def note_open_points(
    stacks: Stacks, walls: Sequence[WallResult], governing: Mapping[str, Combination], rules: Rules
) -> None:
    tied = N_("Each wall must be tied to the floor or roof over it, and anchored below.")
    note(NoteKind.REQUIREMENT, tied)
    left = N_(
        "The chords, hold-downs and anchors of each wall, unless a shear wall is linked to "
        "it; and each floor and roof that has no sheet as a diaphragm."
    )
    if not stacks.building.is_drawn:
        note(NoteKind.UNCHECKED, left)
    _ask_for_a_wall(stacks, walls, governing)
    _ask_for_diaphragms(stacks)
    for each in rules.notes:
        record(each)


def _ask_for_a_wall(
    stacks: Stacks, walls: Sequence[WallResult], governing: Mapping[str, Combination]
) -> None:
    def lift(wall: WallResult) -> float:
        place, length = (wall.plan.number, wall.panel), wall.panel.length
        over = stacks.over(*place)
        return max(
            governing[case].factor(case)
            * (
                shear * wall.plan.height / length
                + over.turning.get(case, 0.0)
                + over.suction.get(case, 0.0) * over.roof_width * length / 2
            )
            for case, shear in stacks.shears[place].items()
        )

    lifts = {wall.key: lift(wall) for wall in walls}
    worst = max(lifts, key=lifts.__getitem__)
    alike = [key for key, each in lifts.items() if each >= _ALIKE * lifts[worst]]
    text = N_("The hold-downs and anchors. Link a shear wall to {wall}, which is lifted most.")
    open_point(PointKind.UNCHECKED, text(wall=worst), until_linked=alike)


def _ask_for_diaphragms(stacks: Stacks) -> None:
    text = N_(
        "The floor or roof over storey {number}, as a diaphragm along {axis}: its walls stand 4 m "
        "or more apart."
    )
    for plan in stacks.building.storeys:
        for axis, name in enumerate(AXES):
            if plan.widest_spacing(axis) >= WIDEST_SPACING:
                floor = [f"floor {plan.number} {name}"]
                said = text(number=plan.number, axis=name)
                open_point(PointKind.UNCHECKED, said, field="walls", until_linked=floor)
