"""Article 7: posts, and the studs of a wall."""

from typing import Annotated

from norms.codes.peru.e010.axial import Checks
from norms.codes.peru.e010.fire import RestrainedAtOwnRate, check_axial_in_fire
from norms.codes.peru.e010.materials import AnyMaterial
from norms.codes.peru.e010.member import open_sheet
from norms.codes.peru.e020.dead import LoadSettings
from norms.codes.peru.e020.members import ColumnLoads
from norms.codes.peru.e020.reduction import reduced_on_column
from norms.elements.members.checks.axial import Axial, note_column_restraints
from norms.elements.members.checks.axial_loading import column_states
from norms.elements.members.checks.column_ends import doubt_holes_when_pulled
from norms.elements.members.inputs.axial import ColumnInputs
from norms.loads.sources import SurfaceLoad
from norms.schema.fields import Label, Number
from norms.sheet.items import NoteKind, Sheet
from norms.sheet.recording import note
from norms.sheet.text import N_


class Column(RestrainedAtOwnRate, ColumnInputs):
    material: AnyMaterial
    loads: ColumnLoads
    k: Annotated[
        float,
        Number(0.5, 10),
        Label(
            N_("Length factor k"),
            N_(
                "1 pinned; 1.2 fixed with the other end guided; 1.5 fixed with the other end "
                "partly free to turn; 2 fixed and free, or pinned and guided."
            ),
            more=True,
        ),
    ] = 1.0
    live_reduction: Annotated[
        bool,
        Label(
            N_("Reduce live load"),
            N_("Article 10 of E.020, for an area of influence above 40 m²."),
            more=True,
        ),
    ] = False


def check_column(sheet: Sheet, column: Column, settings: LoadSettings) -> None:
    section, k = column.section.shape(), max(column.k, 1)
    timber, loading = open_sheet(sheet, settings, column.material, section, column.load_sharing)

    def reduced(load: SurfaceLoad) -> float:
        return reduced_on_column(load, column, settings) if column.live_reduction else load.value

    states = column_states(loading, column, section, k, reduced)
    member = Axial(section, True, column.length, k, column.unbraced_b)
    checks = Checks(member, timber)
    checks.check(sheet, states)
    checks.check_shear(sheet, states)
    checks.check_restraint(sheet, states)
    checks.check_ends(sheet, states, column.bears_on)

    if column.k < 1:
        note(NoteKind.WARNING, N_("The norm allows no k below 1, so 1 is used."), "E.010 7.2.4")
    note_column_restraints(column, "E.010 7.2.5")
    if column.live_reduction and any(action.linked for action in states[0].actions):
        note(NoteKind.REMARK, N_("A linked live load has no area here, and is not reduced."))
    doubt_holes_when_pulled(sheet)
    if column.fire_time:
        check_axial_in_fire(sheet, column, member, states, timber)
