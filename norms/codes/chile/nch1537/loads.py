"""The live loads of uses and of roofs, and the loads that each kind of member can take."""

from collections.abc import Iterable
from dataclasses import replace
from math import cos, sin
from typing import Annotated, Any

from norms.elements.members.inputs.axial import AxialLoad
from norms.elements.members.inputs.beam_loads import BeamLoad
from norms.elements.members.inputs.load_lists import member_loads
from norms.loads.sources import LOAD_COUNT, LOADS, Surface, SurfaceLoad
from norms.schema.fields import Choice, Label, Model, Option, Quantity
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind
from norms.sheet.recording import look_up, note, unrecorded
from norms.sheet.tables import read_table, row_text
from norms.sheet.text import N_, joined
from norms.sheet.units import ANGLE, AREA_LOAD, FLOOR_AREA, FORCE, Angle, FloorArea, PerArea, Ratio

_CLAUSE = "NCh 1537"
_USES = {row["key"]: row for row in read_table(__file__, "live_loads.csv")}
_SECONDARY = N_("The live loads of NCh 1537:2009 are taken from a secondary source.")


@formula("F", N_("Slope, in %"), _CLAUSE)
def slope_in_percent(theta: Angle) -> Ratio:
    return 100 * sin(theta) / cos(theta)


@formula("R_1", N_("Reduction for area"), _CLAUSE, units={"A_t": "m2"})
def area_reduction(A_t: FloorArea) -> Ratio:
    if A_t >= 50:
        return 0.6
    return 1 - 0.008 * A_t


@formula("R_2", N_("Reduction for slope"), _CLAUSE)
def slope_reduction(F: Ratio) -> Ratio:
    if F >= 30:
        return 0.3
    return 1 - 0.0233 * F


@formula("q_Lr", N_("Roof live load"), _CLAUSE, units={"return": "kN/m2"})
def roof_load(R_1: Ratio, R_2: Ratio) -> PerArea:
    if R_1 * R_2 >= 0.84:
        return 1
    return max(R_1 * R_2, 0.3)


def _load_of(key: str) -> Lookup:
    row = _USES[key]
    name = (
        row_text(row, "group_")
        if key == "dwelling"
        else joined(": ", row_text(row, "group_"), row_text(row))
    )
    return Lookup("q_L", N_("Live load"), float(row["kn_m2"]) / 1e3, AREA_LOAD, _CLAUSE, name)


class Occupancy(Surface):
    tag, title = "occupancy", N_("Live load of a use")
    occupancy: Annotated[
        str,
        Choice(
            [
                Option(key, _load_of(key).row, row_text(row, "group_"), _load_of(key).amount)
                for key, row in _USES.items()
            ]
        ),
        Label(
            N_("Use"),
            N_("From Table 4. A dwelling's stair, or a larger balcony, takes a public one's."),
        ),
    ]

    @property
    def point_load(self) -> Lookup | None:
        """It acts alone, in place of the spread load."""
        given, name = _USES[self.occupancy]["point_kn"], _load_of(self.occupancy).row
        return (
            Lookup("P", N_("Point load"), 1e3 * float(given), FORCE, "NCh 1537 5.2.1 c", name)
            if given
            else None
        )

    def _read(self, settings: Any) -> SurfaceLoad:
        note(NoteKind.SOURCE, _SECONDARY)
        load = _load_of(self.occupancy)
        if self.occupancy.endswith(("storage_heavy", "stacks")):
            note(
                NoteKind.ASSUMPTION,
                N_("The real load of what is stored does not exceed this one."),
                _CLAUSE,
            )
        is_stored = "storage" in self.occupancy or "stacks" in self.occupancy
        return SurfaceLoad("L", look_up(load), load.row, _CLAUSE, long_term=is_stored)


def point_loads(loads: Iterable[Model]) -> list[Lookup]:
    """Lists the point loads that go with the uses among these loads."""
    return [load.point_load for load in loads if isinstance(load, Occupancy) and load.point_load]


class RoofLive(Surface):
    tag, title, starter = "roof_slope", N_("Roof live load"), {"roof_slope": "20 deg"}

    roof_slope: Annotated[
        float, Quantity(ANGLE, "0 deg", "85 deg"), Label(N_("Pitch"), N_("It lowers the load."))
    ]
    roof_area: Annotated[
        float,
        Quantity(FLOOR_AREA, "0 m2", "2000 m2"),
        Label(
            N_("Area of roof"), N_("What this member carries, on plan. It lowers the load."), True
        ),
    ] = 0.0

    def _read(self, settings: Any) -> SurfaceLoad:
        by_slope = slope_reduction(slope_in_percent(self.roof_slope))
        value = roof_load(area_reduction(self.roof_area), by_slope)
        note(NoteKind.SOURCE, _SECONDARY)
        with unrecorded():
            whole = roof_load(1.0, by_slope)
        load = SurfaceLoad("Lr", value, N_("Roof"), _CLAUSE, on_plan=True, pitch=self.roof_slope)
        return replace(load, unreduced=whole)


_ON = member_loads(Occupancy, RoofLive)

BeamLoads = Annotated[list[Annotated[BeamLoad, _ON.beam]], LOAD_COUNT, LOADS]
ColumnLoads = Annotated[list[Annotated[AxialLoad, _ON.column]], LOAD_COUNT, LOADS]
TieLoads = Annotated[list[Annotated[AxialLoad, _ON.tie]], LOAD_COUNT, LOADS]
DeckingLoads = Annotated[list[Annotated[Surface, _ON.decking]], LOAD_COUNT, LOADS]
