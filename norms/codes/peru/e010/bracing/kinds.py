"""The brace under E.010."""

from typing import Annotated, Any

from norms.codes.peru.e010.axial import Checks
from norms.codes.peru.e010.bracing.trusses import TrussRoof
from norms.codes.peru.e010.materials import AnyMaterial
from norms.codes.peru.e010.member import open_sheet
from norms.codes.peru.e020.dead import LoadSettings
from norms.elements.kind import Kind, Preset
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
from norms.schema.fields import OneOf
from norms.sheet.items import NoteKind, Sheet
from norms.sheet.recording import note
from norms.sheet.text import N_


class Brace(BraceInputs):
    sample_areas = ((40, 90, 3000), (40, 65, 2200))

    role: Annotated[Role, OneOf(Knee, Cross, TrussRoof), brace.ROLE]
    material: AnyMaterial
    loads: Annotated[
        list[Annotated[BraceLoad, OneOf(Horizontal, LinkedLoad)]], brace.LOAD_COUNT, LOADS
    ]


def check_brace(sheet: Sheet, inputs: Brace, settings: LoadSettings) -> None:
    section = inputs.section.shape()
    timber, loading = open_sheet(sheet, settings, inputs.material, section, False)
    if inputs.loads:
        note(NoteKind.REMARK, N_("The brace's force is found by statics, with pinned joints."))
    brace.check_brace(sheet, inputs, section, loading.combinations, lambda bar: Checks(bar, timber))


def _preset(key: str, mark: str, role: type[Role], h: str, **more: Any) -> Preset:
    inputs = {"role": role.starter, "material": {"group": "C"}, "section": {"b": "4 cm", "h": h}}
    return Preset(key, role.title, mark, brace.GROUP, inputs | more)


_WIND = [{"case": "W", "horizontal": "250 kgf"}]
KINDS = (
    Kind(
        "brace",
        brace.TITLE,
        Brace,
        check_brace,
        [
            _preset("knee_brace", "RA", Knee, "9 cm", loads=_WIND, hole="1.5 cm"),
            _preset("x_brace", "RX", Cross, "6.5 cm", loads=_WIND, hole="1 cm"),
            _preset("truss_bracing", "AT", TrussRoof, "6.5 cm", loads=[]),
        ],
    ),
)
