"""The live load of dwellings and of roofs, and the loads that each kind of member can take."""

from dataclasses import replace
from math import cos, sin
from typing import Annotated, Any

from norms.elements.members.inputs.axial import AxialLoad
from norms.elements.members.inputs.beam_loads import BeamLoad
from norms.elements.members.inputs.load_lists import member_loads
from norms.loads.sources import LOAD_COUNT, LOADS, Surface, SurfaceLoad
from norms.schema.fields import Choice, Label, Option, Quantity
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind
from norms.sheet.recording import look_up, note, unrecorded
from norms.sheet.text import N_
from norms.sheet.units import ANGLE, AREA_LOAD, FLOOR_AREA, Angle, FloorArea, PerArea, Ratio

_CLAUSE = "NCh 1537"
_DWELLING = Lookup("q_L", N_("Live load"), 2e-3, AREA_LOAD, _CLAUSE, N_("Dwelling"))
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


class Occupancy(Surface):
    tag, title = "occupancy", N_("Live load of a use")

    occupancy: Annotated[
        str,
        Choice([Option("dwelling", _DWELLING.row, detail=_DWELLING.amount)]),
        Label(N_("Use"), N_("For any other use, type its load from NCh 1537.")),
    ]

    def _read(self, settings: Any) -> SurfaceLoad:
        note(NoteKind.SOURCE, _SECONDARY)
        return SurfaceLoad("L", look_up(_DWELLING), _DWELLING.row, _CLAUSE)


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
