"""From the inputs of a column or a tie to its forces, with the sheet's part on loads."""

from collections.abc import Callable

from norms.inputs.axial import AxialContext, ColumnInputs, TieInputs
from norms.inputs.loads import Exposure, SurfaceLoad
from norms.mechanics.axial import (
    AxialAction,
    AxialState,
    axial_states,
    column_weight,
    tie_weight_moment,
)
from norms.mechanics.combinations import family
from norms.mechanics.figures import AxialFigure
from norms.mechanics.load_tables import write_axial_loads
from norms.mechanics.sections import Section
from norms.mechanics.supports import ask_to_anchor, axial_output
from norms.members.loading import LOADS, OWN_WEIGHT, Loading, warn_if_unloaded
from norms.sheet.recording import part
from norms.sheet.text import N_


def column_states(
    loading: Loading,
    column: ColumnInputs,
    section: Section,
    k: float,
    reduced: Callable[[SurfaceLoad], float] = lambda load: load.value,
) -> list[AxialState]:
    context = AxialContext(
        column.length, k > 1, loading.settings, reduced, exposure=Exposure(0.0, column.loads)
    )
    with part(loading.sheet, "loads", LOADS):
        actions = [action for load in column.loads for action in load.actions(context)]
        warn_if_unloaded(actions)
        if column.self_weight:
            weight = column_weight(loading.unit_weight(), section.area(), column.length)
            actions.append(AxialAction("D", weight, name=OWN_WEIGHT))
        loading.sheet.figures.append(AxialFigure(section, column.length, actions, True, k))
        loading.sheet.outputs = {"1": axial_output(N_("Base"), actions, column.spacing, True)}
        loading.list_piece(column.section.shape(), column.length)
        states = _states(loading, actions)
        if any(action.axial < 0 or family(action.case) == "E" for action in actions):
            ask_to_anchor(loading.sheet, 1, [(s.net_axial, s.combination) for s in states])
        return states


def tie_states(loading: Loading, tie: TieInputs, section: Section) -> list[AxialState]:
    context = AxialContext(tie.length or 0.0, False, loading.settings, is_column=False)
    with part(loading.sheet, "loads", LOADS):
        actions = [action for load in tie.loads for action in load.actions(context)]
        warn_if_unloaded(actions)
        if tie.self_weight and tie.length:
            moment = tie_weight_moment(loading.unit_weight(), section.area(), tie.length)
            actions.append(AxialAction("D", moment=moment, name=OWN_WEIGHT, either_sense=True))
        loading.sheet.figures.append(AxialFigure(section, tie.length, actions, upright=False))
        loading.sheet.outputs = {"1": axial_output(N_("Tension"), actions, None, False)}
        loading.list_piece(tie.section.shape(), tie.length or 0.0)
        return _states(loading, actions)


def _states(loading: Loading, actions: list[AxialAction]) -> list[AxialState]:
    write_axial_loads(actions)
    loads = ((a.case, a.axial or a.moment or a.moment_b, a.long_term) for a in actions)
    return axial_states(actions, loading.combine(loads))
