"""From the inputs of a column or a tie to its forces, with the sheet's part on loads."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from norms.elements.members.checks.column_ends import (
    compare_seats,
    doubt_load_sharing,
    note_end_restraints,
)
from norms.elements.members.checks.loading import LOADS, OWN_WEIGHT, Loading, warn_if_unloaded
from norms.elements.members.forces.axial import (
    AxialAction,
    AxialState,
    axial_states,
    column_weight,
    tie_weight_moment,
)
from norms.elements.members.forces.axial_outputs import column_outputs, tie_output
from norms.elements.members.forces.figures import AxialFigure
from norms.elements.members.forces.load_tables import write_axial_loads
from norms.elements.members.forces.supports import ask_to_anchor
from norms.elements.members.inputs.axial import AxialContext, ColumnInputs, TieInputs, Tributary
from norms.elements.members.inputs.axial_links import AxialLink
from norms.elements.members.inputs.axial_roofs import ask_for_typed_snow, roofs_in, site_snow
from norms.elements.members.inputs.axial_wind import RoofWind
from norms.loads.combinations import family
from norms.loads.roofs import ask_for_roof_wind
from norms.loads.sources import Exposure, SurfaceLoad
from norms.mechanics.sections import Section
from norms.sheet.items import Fact, Topic
from norms.sheet.recording import part


def column_states(
    loading: Loading,
    column: ColumnInputs,
    section: Section,
    k: float,
    reduced: Callable[[SurfaceLoad], float] = lambda load: load.value,
    eccentricity: float = 0.0,
    is_solid: bool = True,
) -> list[AxialState]:
    """Lists a column's states of load.

    A built-up column is not solid, and takes its side loads along h unless it is told.
    """
    sheet, length, is_free = loading.sheet, column.length, k > 1
    is_weak_along_b = is_solid and section.b < section.h and column.unbraced_b != 0
    context = AxialContext(
        length,
        is_free,
        loading.settings,
        reduced,
        exposure=Exposure(0.0, column.loads),
        spacing=column.spacing or 0.0,
        weak_side="b" if is_weak_along_b else "h",
    )
    with part(sheet, "loads", LOADS):
        actions = [action for load in column.loads for action in load.actions(context)]
        actions += _from_the_site(column, context, actions)
        warn_if_unloaded(actions)
        if column.self_weight:
            weight = column_weight(loading.unit_weight(), section.area(), length)
            actions.append(AxialAction("D", weight, name=OWN_WEIGHT))
        sheet.figures.append(AxialFigure(section, length, actions, True, k))
        sheet.outputs = column_outputs(
            actions, section, length, column.spacing, eccentricity * is_free
        )
        loading.list_piece(column.section, length)
        states = _states(loading, actions)
        if any(a.axial < 0 or family(a.case) == "E" or a.either_sense for a in actions):
            ask_to_anchor(sheet, 1, [(s.net_axial, s.combination) for s in states])
        note_end_restraints(states, is_free)

    links = [load for load in column.loads if isinstance(load, AxialLink)]
    is_stud = bool(column.spacing) or column.unbraced_b == 0
    compare_seats(links, column.section.shape() if is_solid else section, is_stud)
    if column.load_sharing:
        doubt_load_sharing(links)
    if is_stud:
        sheet.facts.append(Fact(Topic.STOREY_HEIGHT, length, "length"))
    return states


def _from_the_site(
    column: ColumnInputs, context: AxialContext, actions: Sequence[AxialAction]
) -> list[AxialAction]:
    """The snow on a roof that it carries by its own loads. That roof must have a wind too."""
    roofs = roofs_in(column.loads, context.settings)
    if roofs and not any(isinstance(load, RoofWind) for load in column.loads):
        ask_for_roof_wind([a.case for a in actions if a.axial and not a.linked])
    return [
        action
        for snow in site_snow(Tributary, roofs, column.loads, context.settings, column.no_snow)
        for action in snow.actions(replace(context, exposure=Exposure(0.0, [snow])))
    ]


def tie_states(loading: Loading, tie: TieInputs, section: Section) -> list[AxialState]:
    context = AxialContext(tie.length or 0.0, False, loading.settings, is_column=False)
    with part(loading.sheet, "loads", LOADS):
        actions = [action for load in tie.loads for action in load.actions(context)]
        ask_for_typed_snow(tie.loads, loading.settings, tie.no_snow)
        warn_if_unloaded(actions)
        if tie.self_weight and tie.length:
            moment = tie_weight_moment(loading.unit_weight(), section.area(), tie.length)
            actions.append(AxialAction("D", moment=moment, name=OWN_WEIGHT, either_sense="weight"))
        loading.sheet.figures.append(AxialFigure(section, tie.length, actions, upright=False))
        hangs = any(isinstance(load, AxialLink) and load.bears for load in tie.loads)
        loading.sheet.outputs = {"1": tie_output(actions, section, hangs)}
        loading.list_piece(tie.section, tie.length or 0.0)
        return _states(loading, actions)


def _states(loading: Loading, actions: list[AxialAction]) -> list[AxialState]:
    write_axial_loads(actions)
    loads = ((a.case, a.size or a.ends.top, a.long_term) for a in actions)
    return axial_states(actions, loading.combine(loads))
