"""Article 6: ties and hangers."""

from norms.codes.peru.e010.axial import Checks
from norms.codes.peru.e010.fire import AtOwnRate, check_axial_in_fire
from norms.codes.peru.e010.materials import AnyMaterial
from norms.codes.peru.e010.member import open_sheet
from norms.codes.peru.e020.dead import LoadSettings
from norms.codes.peru.e020.members import TieLoads
from norms.elements.members.checks.axial import Axial, note_net_area, note_tie_restraints
from norms.elements.members.checks.axial_loading import tie_states
from norms.elements.members.inputs.axial import TieInputs
from norms.sheet.items import NoteKind, Sheet
from norms.sheet.recording import note
from norms.sheet.text import N_


class Tie(AtOwnRate, TieInputs):
    material: AnyMaterial
    loads: TieLoads


def check_tie(sheet: Sheet, tie: Tie, settings: LoadSettings) -> None:
    section = tie.section.shape()
    timber, loading = open_sheet(sheet, settings, tie.material, section, tie.load_sharing)
    states, member = tie_states(loading, tie, section), Axial.of_tie(tie, section)
    checks = Checks(member, timber)
    checks.check(sheet, states)
    checks.check_shear(sheet, states)
    checks.check_restraint(sheet, states)
    note_net_area(tie, states)
    note_tie_restraints(tie)
    best = N_("Pick the best pieces of the graded timber for a tie.")
    note(NoteKind.REQUIREMENT, best, "E.010 6.1.3")
    if tie.fire_time:
        check_axial_in_fire(sheet, tie, member, states, timber)
