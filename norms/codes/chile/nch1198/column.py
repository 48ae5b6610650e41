"""INFOR 3.3: posts and studs, under both editions."""

from typing import Annotated, Self

from pydantic import model_validator

from norms.codes.chile.nch1198 import READINGS
from norms.codes.chile.nch1198.axial import LEAST_LEFT_BY_HOLES, Checks
from norms.codes.chile.nch1198.bearing import ratio_on_seat
from norms.codes.chile.nch1198.fire import NeverInFire, refuse_fire
from norms.codes.chile.nch1198.materials import Material, Material1989
from norms.codes.chile.nch1198.materials_2024 import Material2024
from norms.codes.chile.nch1198.member import check_least_size, open_sheet, require_unit_weight
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1537.loads import ColumnLoads
from norms.elements.members.checks.axial import Axial, note_column_restraints
from norms.elements.members.checks.axial_loading import column_states
from norms.elements.members.checks.column_ends import doubt_holes_when_pulled
from norms.elements.members.checks.rules import BEARING, check_worst
from norms.elements.members.forces.axial import AxialState
from norms.elements.members.inputs.axial import ColumnInputs
from norms.schema.fields import Label, Number, Quantity
from norms.schema.problems import Refusal
from norms.schema.tree import Trait
from norms.sheet.items import Sheet
from norms.sheet.recording import record
from norms.sheet.text import N_
from norms.sheet.units import ANGLE, AREA, SIZE

_Eccentricity = Annotated[float, Quantity(SIZE, "0 mm", "2 m", usual=("0 mm", "30 cm"))]
_OF_THE_FORCE = N_("Of the whole axial force. It adds to the moments.")


class Column(NeverInFire, ColumnInputs):
    material: Material
    loads: ColumnLoads
    k: Annotated[
        float,
        Number(0.7, 10),
        Label(
            N_("Length factor k"),
            N_(
                "0.7 both fixed; 0.85 fixed and pinned; 1 pinned; 1.5 fixed and "
                "guided; 2.5 otherwise."
            ),
            more=True,
        ),
    ] = 1.0
    net_area: Annotated[
        Annotated[float, Quantity(AREA, "0.1 cm2", "9 m2")] | None,
        Label(
            N_("Net area"),
            N_("What bears at its ends, or is left at open holes."),
            True,
            N_("The whole section"),
        ),
        Trait.WEAKENS,
    ] = None
    bearing_angle: Annotated[
        Annotated[float, Quantity(ANGLE, "0 deg", "90 deg")] | None,
        Label(
            N_("Angle of bearing"),
            N_("To the grain of a plate of the same timber under it; 90° for a sole plate."),
            more=True,
            blank=N_("By what its ends bear on"),
        ),
        Trait.WEAKENS,
    ] = None
    bracing: Annotated[
        bool,
        Label(
            N_("Part of the bracing"), N_("If only wind or earthquake compresses it."), more=True
        ),
    ] = False

    @model_validator(mode="after")
    def _has_a_weight_and_a_real_net_section(self) -> Self:
        require_unit_weight(self.material, self.self_weight)
        section = self.section.shape()
        if (self.net_area or 0) > section.width * section.h:
            raise Refusal(N_("cannot exceed the whole section"), "net_area")
        return self

    @property
    def eccentricities(self) -> tuple[float, float]:
        return 0.0, 0.0


class Column1989(Column):
    material: Material1989
    eccentricity: Annotated[
        _Eccentricity, Label(N_("Eccentricity along h"), _OF_THE_FORCE, True)
    ] = 0.0
    eccentricity_b: Annotated[
        _Eccentricity, Label(N_("Eccentricity along b"), _OF_THE_FORCE, True)
    ] = 0.0

    @property
    def eccentricities(self) -> tuple[float, float]:
        return self.eccentricity, self.eccentricity_b


class Column2024(Column):
    material: Material2024


def check_column(sheet: Sheet, column: Column, settings: ChileanSettings) -> None:
    nominal = column.section.shape()
    timber, loading = open_sheet(sheet, settings, column.material, nominal, column.load_sharing)
    timber.length = max(column.k, 1) * column.length
    section, angle = timber.section, column.bearing_angle
    states = column_states(
        loading, column, section, column.k, eccentricity=max(column.eccentricities)
    )
    refuse_fire(sheet, column)
    if sheet.material is None:
        return
    member = Axial(section, True, column.length, column.k, column.unbraced_b, column.net_area)
    checks = Checks(member, timber, "none", column.eccentricities, column.bracing)
    checks.check(sheet, states)
    checks.check_shear(sheet, states)

    def on_plate(state: AxialState) -> float:
        width = (column.net_area or section.width * section.h) / section.width
        seat, force = (width, section.width), state.axial()
        return ratio_on_seat(
            timber, state.combination.duration, force, seat, False, angle or 0.0, "N"
        )

    if angle is None:
        checks.check_ends(sheet, states, column.bears_on)
    else:
        check_worst(sheet, BEARING.of("INFOR 3.4, 3.5"), states, on_plate)
    check_least_size(sheet, nominal)
    if column.k != 1:
        record(READINGS["end_conditions"])
    note_column_restraints(column)
    doubt_holes_when_pulled(sheet, LEAST_LEFT_BY_HOLES)
    checks.ask_about_tipping(states)
