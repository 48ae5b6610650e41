"""The imposed loads of the CTE, loads that are already factored, and what each member can take."""

from collections.abc import Sequence
from typing import Annotated, Any, Self

from pydantic import model_validator

from norms.codes.europe.en1990.settings import Duration
from norms.elements.members.inputs.axial import AxialLoad
from norms.elements.members.inputs.beam_loads import BeamLoad
from norms.elements.members.inputs.earth import EarthPressure
from norms.elements.members.inputs.load_lists import member_loads
from norms.loads.links import Link
from norms.loads.site_loads import FromSite
from norms.loads.sources import CASE_OPTIONS, LOAD_COUNT, LOADS, Surface, SurfaceLoad, TypedLoad
from norms.schema.fields import Choice, Label, Model, Option
from norms.schema.problems import Refusal
from norms.sheet.items import Lookup, NoteKind
from norms.sheet.recording import look_up, note
from norms.sheet.tables import read_table, row_text
from norms.sheet.text import N_
from norms.sheet.units import AREA_LOAD, FORCE, Amount

_USES = {row["key"]: row for row in read_table(__file__, "imposed_loads.csv")}


class Occupancy(Surface):
    tag, title = "occupancy", N_("Live load of a use")

    occupancy: Annotated[
        str,
        Choice(
            [
                Option(k, row_text(r), detail=Amount(float(r["kn_m2"]) / 1e3, AREA_LOAD))
                for k, r in _USES.items()
            ]
        ),
        Label(N_("Use"), N_("By the categories of Spain's CTE. A1 is a dwelling.")),
    ]

    @property
    def category(self) -> str:
        return _USES[self.occupancy]["category"]

    @property
    def point_load(self) -> Lookup:
        row = _USES[self.occupancy]
        return Lookup(
            "P", N_("Point load"), 1e3 * float(row["point_kn"]), FORCE, "CTE", row_text(row)
        )

    def _read(self, settings: Any) -> SurfaceLoad:
        row = _USES[self.occupancy]
        value, name = float(row["kn_m2"]) / 1e3, row_text(row)
        look_up(Lookup(f"q_{row['case']}", N_("Live load"), value, AREA_LOAD, "CTE", name))
        note(NoteKind.SOURCE, N_("The imposed loads of the CTE are taken from a secondary source."))
        return SurfaceLoad(row["case"], value, name, "CTE")


class MayBeFactored(Model):
    case: Annotated[
        str,
        Choice(CASE_OPTIONS),
        Label(
            N_("Case"), N_("Give loads unfactored, or all as design values with their duration.")
        ),
    ]
    duration: Annotated[
        Duration | None,
        Label(
            N_("Duration"), N_("Only for a design value."), more=True, blank=N_("That of its case")
        ),
    ] = None

    @model_validator(mode="after")
    def _has_a_duration_only_if_factored(self) -> Self:
        if (self.case == "design") != (self.duration is not None):
            raise Refusal(
                N_("a design value needs a duration, and no other load takes one"), "duration"
            )
        return self


def design_duration(loads: Sequence[Model]) -> str | None:
    """Refuses design values beside variable loads, which no combination could join to them."""
    durations = {
        load.duration for load in loads if isinstance(load, MayBeFactored) and load.duration
    }
    if not durations:
        return None
    for index, load in enumerate(loads):
        is_variable = isinstance(load, TypedLoad) and load.case not in ("D", "design")
        if is_variable or isinstance(load, Occupancy | Link | FromSite | EarthPressure):
            raise Refusal(
                N_("beside design values, only permanent loads can be unfactored"), "loads", index
            )
    if len(durations) > 1:
        raise Refusal(
            N_("design values act together, so give them all the shortest duration"), "loads"
        )
    return durations.pop()


_ON = member_loads(Occupancy, typed_with=MayBeFactored)

BeamLoads = Annotated[list[Annotated[BeamLoad, _ON.beam]], LOAD_COUNT, LOADS]
ColumnLoads = Annotated[list[Annotated[AxialLoad, _ON.column]], LOAD_COUNT, LOADS]
TieLoads = Annotated[list[Annotated[AxialLoad, _ON.tie]], LOAD_COUNT, LOADS]
DeckingLoads = Annotated[list[Annotated[Surface, _ON.decking]], LOAD_COUNT, LOADS]
