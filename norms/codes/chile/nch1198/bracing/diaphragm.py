"""5.3: a floor or a roof as a diaphragm."""

from typing import Annotated

from pydantic import create_model

from norms.codes.chile.nch1198.axial import Checks
from norms.codes.chile.nch1198.bracing.brace import OF_THE_MANUAL, Holes, note_holes
from norms.codes.chile.nch1198.hardware import FIXINGS_1989, FIXINGS_2024
from norms.codes.chile.nch1198.lateral import sheathing
from norms.codes.chile.nch1198.materials import Material, Material1989
from norms.codes.chile.nch1198.materials_2024 import Material2024
from norms.codes.chile.nch1198.member import check_least_size, open_sheet
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.tie import check_net_area
from norms.elements.diaphragms import check
from norms.elements.diaphragms.inputs import SHEATHING, DiaphragmInputs
from norms.elements.diaphragms.ratios import Chords
from norms.elements.diaphragms.sheathing import (
    FloorStiffness,
    NailedBoards,
    NailedPanels,
    Sheathing,
)
from norms.elements.members.checks.axial import Axial
from norms.schema.fields import Label, OneOf
from norms.sheet.items import NoteKind, Sheet
from norms.sheet.recording import note
from norms.sheet.text import N_

_CLAUSES = check.Clauses(
    "INFOR 5.3.2.2 a", "INFOR 5.3.5.1", "INFOR 5.3.4", "INFOR 5.3.3 b", "INFOR 5.3.3 c"
)


def _on_a_floor(wall: type[sheathing.ManualSheathing]) -> type[sheathing.ManualSheathing]:
    """A wall's stiffness is of another kind, so it is neither its label nor its first value."""
    floor = create_model(f"Floor{wall.__name__}", __base__=wall, stiffness=(FloorStiffness, None))
    floor.starter = {key: value for key, value in wall.starter.items() if key != "stiffness"}
    return floor


_OF_THE_MANUAL = (
    sheathing.DiagonalBoards,
    sheathing.Plywood,
    sheathing.OsbPanels,
    sheathing.TransverseBoards,
)


class _Diaphragm(DiaphragmInputs):
    sheathing: Annotated[
        Sheathing, OneOf(*map(_on_a_floor, _OF_THE_MANUAL), NailedPanels, NailedBoards), SHEATHING
    ]
    material: Material
    holes: Annotated[
        Holes, Label(N_("Holes"), N_("The fasteners that weaken the section."), True)
    ] = "nails"


class Diaphragm1989(_Diaphragm):
    material: Material1989


class Diaphragm2024(_Diaphragm):
    material: Material2024


def check_diaphragm(sheet: Sheet, deck: _Diaphragm, settings: ChileanSettings) -> None:
    nominal = deck.section.shape()
    timber, loading = open_sheet(sheet, settings, deck.material, nominal, False)
    note(NoteKind.SOURCE, OF_THE_MANUAL, "INFOR 5.3")
    if sheet.material is None:
        return

    def checks(bar: Axial) -> Checks:
        return Checks(bar, timber, deck.holes)

    clauses = timber.cited("3.6.1"), timber.cited("3.3.2"), "INFOR 3.3.1 b"
    chords = Chords(
        timber.section,
        loading.combinations,
        checks,
        lambda bar: checks(bar).slenderness_ratio(200, N_("Brace")),
        lambda: timber.design("E"),
        clauses,
    )
    fixings = FIXINGS_2024 if isinstance(deck, Diaphragm2024) else FIXINGS_1989
    check.check_diaphragm(sheet, deck, settings, fixings, chords, _CLAUSES)
    if deck.net_area:
        check_net_area(sheet, deck.net_area, timber.section)
    check_least_size(sheet, nominal)
    note_holes(deck.holes)
