"""The brace under both editions: its force by the manual, and its bar by the project's edition."""

from typing import Annotated

from norms.codes.chile.nch1198.axial import HOLES, Checks
from norms.codes.chile.nch1198.bracing import roles
from norms.codes.chile.nch1198.materials import Material, Material1989
from norms.codes.chile.nch1198.materials_2024 import Material2024
from norms.codes.chile.nch1198.member import check_least_size, open_sheet
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.tie import check_net_area
from norms.elements.members.checks import brace
from norms.elements.members.checks.brace_inputs import (
    BraceInputs,
    BraceLoad,
    Cross,
    Horizontal,
    Knee,
    LinkedLoad,
    Role,
)
from norms.loads.sources import LOADS
from norms.schema.fields import Choice, Label, OneOf, Option
from norms.sheet.items import NoteKind, Sheet
from norms.sheet.recording import note
from norms.sheet.text import N_

_ROLES = OneOf(Knee, Cross, roles.Strut, roles.BeamGirder, roles.ChordGirder, roles.BetweenTrusses)
_LOADS = OneOf(Horizontal, roles.Compression, roles.BeamMoment, roles.GirderWind, LinkedLoad)
_CLAUSES: dict[type, str] = {
    Knee: "INFOR 5.4.1",
    Cross: "INFOR 5.4.2",
    roles.Strut: "INFOR 3.3.6",
    roles.BetweenTrusses: "INFOR 5.4.2, 5.4.6",
}
OF_THE_MANUAL = N_(
    "The forces and the rules of layout are those of the 1989 manual. The timber takes the "
    "stresses and the factors of the project's edition."
)
Holes = Annotated[
    str,
    Choice([Option(key, name) for key, (_, name) in HOLES.items()]),
    Label(N_("Holes"), N_("The fasteners that weaken the section.")),
]


def note_holes(holes: str) -> None:
    said = N_("What weakens the section: {fasteners}.")
    note(NoteKind.ASSUMPTION, said(fasteners=HOLES[holes][1]))


class Brace(BraceInputs):
    sample_areas = tuple((41, h, 41 * (h - 10)) for h in (65, 90, 114))

    role: Annotated[Role, _ROLES, brace.ROLE]
    material: Material
    holes: Holes = "nails"
    loads: Annotated[list[Annotated[BraceLoad, _LOADS]], brace.LOAD_COUNT, LOADS]


class Brace1989(Brace):
    material: Material1989


class Brace2024(Brace):
    material: Material2024


def check_brace(sheet: Sheet, inputs: Brace, settings: ChileanSettings) -> None:
    nominal = inputs.section.shape()
    timber, loading = open_sheet(sheet, settings, inputs.material, nominal, False)
    note(NoteKind.SOURCE, OF_THE_MANUAL, _CLAUSES.get(type(inputs.role), "INFOR 3.2.6"))
    if sheet.material is None:
        return
    net_area = brace.check_brace(
        sheet,
        inputs,
        timber.section,
        loading.combinations,
        lambda bar: Checks(bar, timber, inputs.holes, bracing=True),
    )
    note_holes(inputs.holes)
    if net_area:
        check_net_area(sheet, net_area, timber.section)
    check_least_size(sheet, nominal)
