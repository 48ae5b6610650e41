"""Articles 6 and 7: live load on floors and on roofs."""

from typing import Annotated, Any, Self

from pydantic import model_validator

from norms.codes.peru.e020 import READINGS
from norms.loads.sources import LongTerm, Pressure, Surface, SurfaceLoad
from norms.schema.fields import Choice, Label, Option, Quantity
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, Note, NoteKind
from norms.sheet.recording import look_up, note, record
from norms.sheet.tables import read_table, row_text
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import ANGLE, AREA_LOAD, Amount, Angle, PerArea, in_base_units

USES = {row["key"]: row for row in read_table(__file__, "live_loads.csv")}
_HEAVY = in_base_units(500, "kgf/m2")
_TABLE = "E.020 Table 1"
_NOTES = {
    "verify": Note(
        NoteKind.ASSUMPTION,
        N_("The real live load, averaged over 15 m², is taken not to exceed this one."),
        "E.020 6.4",
    ),
    "partitions": Note(
        NoteKind.REMARK, N_("This load does not include movable partitions."), "E.020 6.3"
    ),
    "bathroom": Note(
        NoteKind.REMARK, N_("A bathroom may take the load of the area around it instead."), _TABLE
    ),
    "vehicles": Note(
        NoteKind.UNCHECKED,
        N_("Wheel loads of lorries, which follow the bridge rules."),
        "E.020 9.3",
    ),
}


def _least_load(row: dict[str, str]) -> float | None:
    return in_base_units(float(row["kgf_m2"]), "kgf/m2") if row["kgf_m2"] else None


def _use_name(row: dict[str, str]) -> Text:
    return joined(": ", row_text(row, "group_"), row_text(row))


def _use_option(row: dict[str, str]) -> Option:
    least = _least_load(row)
    detail = None if least is None else Amount(least, AREA_LOAD)
    return Option(row["key"], _use_name(row), row_text(row, "group_"), detail)


class Occupancy(Surface):
    tag, title = "occupancy", N_("Live load of a use")

    occupancy: Annotated[
        str,
        Choice([_use_option(row) for row in USES.values()]),
        Label(N_("Use"), N_("With its least live load from Table 1 of E.020.")),
    ]
    value: Annotated[
        Pressure | None,
        Label(
            N_("Own value"),
            N_("For a heavier load, or a use that has none in the table."),
            more=True,
            blank=N_("The table's"),
        ),
    ] = None
    long_term: LongTerm = False

    @model_validator(mode="after")
    def _is_at_least_the_table(self) -> Self:
        row = USES[self.occupancy]
        least = _least_load(row)
        if "assembly" in row["notes"]:
            least = _least_load(USES["assembly_fixed_seats"])
            if self.value is None:
                cause = N_("this use follows the places of assembly: pick one, or give a value")
                raise Refusal(cause, "occupancy")
        if least is None and (self.value or 0) <= 0:
            raise Refusal(N_("the table has no load for this use; give the real one"), "value")
        if least is not None and self.value is not None and self.value < least:
            cause = N_("must be at least the norm's {limit}")
            raise Refusal(cause(limit=Amount(least, AREA_LOAD)), "value")
        return self

    def _read(self, settings: Any) -> SurfaceLoad:
        row = USES[self.occupancy]
        name, own = _use_name(row), self.value is not None
        value = self.value or _least_load(row) or 0.0
        look_up(Lookup("q_L", N_("Live load"), value, AREA_LOAD, _TABLE, name, own))
        if own:
            given = N_("The live load of “{use}”, {load}, is the engineer's.")
            note(NoteKind.OVERRIDE, given(use=name, load=Amount(value, AREA_LOAD)), "E.020 6.1")
        else:
            record(READINGS["kgf"])
        for key in row["notes"].split():
            if key in _NOTES:
                record(_NOTES[key])
        reduction = "limited" if value >= _HEAVY else row["reduction"]
        long_term = self.long_term or bool(row["long_term"])
        return SurfaceLoad("L", value, name, "E.020 6.1" if own else _TABLE, long_term, reduction)


@formula("q_Lr", N_("Roof live load"), "E.020 7.1 a, b", units={"theta": "deg", "return": "kgf/m2"})
def pitched_roof_load(theta: Angle) -> PerArea:
    if theta <= 3:
        return 100
    return max(100 - 5 * (theta - 3), 50)


_PITCHED = N_("Flat or pitched roof")
# Name, kgf/m² and item of 7.1.
_OTHER_ROOFS = {
    "curved": (N_("Curved roof"), 50, "c"),
    "light": (N_("Light sheet roofing"), 30, "d"),
    "garden": (N_("Roof garden"), 100, "f"),
    "public_garden": (N_("Roof garden in common or public use"), 400, "f"),
}
_ROOF_OPTIONS = [Option("pitched", _PITCHED)] + [
    Option(key, name, detail=Amount(in_base_units(load, "kgf/m2"), AREA_LOAD))
    for key, (name, load, _) in _OTHER_ROOFS.items()
]


class RoofLive(Surface):
    tag, title = "roof", N_("Roof live load")

    roof: Annotated[
        str,
        Choice(_ROOF_OPTIONS),
        Label(N_("Roof"), N_("A terrace takes the live load of its use instead.")),
    ]
    slope: Annotated[
        float,
        Quantity(ANGLE, "0 deg", "85 deg"),
        Label(N_("Pitch"), N_("Lowers the load of a pitched roof only.")),
    ] = 0.0

    def _read(self, settings: Any) -> SurfaceLoad:
        if self.roof == "pitched":
            value = pitched_roof_load(self.slope)
            return SurfaceLoad(
                "Lr", value, _PITCHED, pitched_roof_load.clause, reduction="free", pitch=self.slope
            )
        name, load, item = _OTHER_ROOFS[self.roof]
        value, clause = in_base_units(load, "kgf/m2"), f"E.020 7.1 {item}"
        look_up(Lookup("q_Lr", N_("Roof live load"), value, AREA_LOAD, clause, name))
        if self.roof == "light":
            no_snow = N_("Where snow can gather on a light roof, it is given as its own load.")
            note(NoteKind.ASSUMPTION, no_snow, clause)
        elif "garden" in self.roof:
            soil = N_("The dead load holds the garden, with its earth saturated.")
            note(NoteKind.ASSUMPTION, soil, clause)
        reduction = "limited" if self.roof == "public_garden" else "free"
        return SurfaceLoad("Lr", value, name, clause, reduction=reduction)
