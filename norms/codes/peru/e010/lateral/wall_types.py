"""8.5 and 8.6: the resistance and the stiffness of the tabulated walls."""

from typing import Annotated, Any, Self

from pydantic import model_validator

from norms.codes.peru.e010.lateral import READINGS
from norms.elements.lateral.construction import (
    CAPACITY,
    STIFFNESS,
    UNIT_STIFFNESS,
    Construction,
    Rating,
    Stiffness,
    StoreyLimit,
)
from norms.elements.lateral.figures import Sketch
from norms.schema.fields import Choice, Label, Option
from norms.schema.pictures import Pictured
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, PointKind
from norms.sheet.recording import Term, note, open_point, record, total
from norms.sheet.tables import read_table, row_text
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import LINE_LOAD, SIZE, Amount, PerLength, in_base_units

_ROWS = {row["key"]: row for row in read_table(__file__, "wall_types.csv")}
_BRACES: dict[str, Any] = {
    "4": "v",
    "5": "v",
    "6": "falling",
    "8": "falling",
    "7": "rising",
    "9": "rising",
}
# The same frame under a force in the other sense.
_REVERSED = {"bare_6": "bare_7", "bare_7": "bare_6", "bare_8": "bare_9", "bare_9": "bare_8"}
_MOST_SLENDER = 2
_STOREYS = StoreyLimit(2, "E.010 8.3.1")
# Thinner than 3.1.2 allows of plywood, or 3.2.1 of particleboard.
_THIN_BOARDS = ("plywood_6", "bagasse_6", "bagasse_8")


@formula("v_R", CAPACITY, "E.010 Table 8.6.8", notes=(READINGS["reversal"],))
def lesser_capacity(v_1: PerLength, v_2: PerLength) -> PerLength:
    return min(v_1, v_2)


@formula("k_1", UNIT_STIFFNESS, "E.010 Table 8.6.8")
def lesser_stiffness(k_a: Stiffness, k_b: Stiffness) -> Stiffness:
    return min(k_a, k_b)


def _sketch(key: str) -> Sketch:
    row: dict[str, Any] = _ROWS[key]
    return Sketch(row["covering"], 10 * float(row["spacing_cm"]), _BRACES.get(row["frame"], ""))


def _name(key: str) -> Text:
    row = _ROWS[key]
    return N_("{covering}; frame {frame}, studs at {spacing}")(
        covering=row_text(row),
        frame=row["frame"],
        spacing=Amount(10 * float(row["spacing_cm"]), SIZE),
    )


def _capacity(key: str) -> float:
    return in_base_units(float(_ROWS[key]["kgf_m"]), "kgf/m")


def _read(key: str, capacity: str, stiffness: str) -> tuple[float, float]:
    """Writes both under these symbols."""
    row, name = _ROWS[key], _name(key)
    table, of_a_metre = f"E.010 Table {row['table']}", float(row["kgf_cm_m"])
    values = (
        Lookup(capacity, CAPACITY, _capacity(key), LINE_LOAD, table, name),
        Lookup(
            stiffness, UNIT_STIFFNESS, in_base_units(of_a_metre, "kgf/cm"), STIFFNESS, table, name
        ),
    )
    for value in values:
        record(value)
    if row["reading"]:
        record(READINGS[row["reading"]])
    return values[0].value, values[1].value


_OPTIONS = [
    Pictured(
        key,
        _name(key),
        joined(" ", row["table"], row_text(row, "group_")),
        Amount(_capacity(key), LINE_LOAD),
        figure=_sketch(key),
    )
    for key, row in _ROWS.items()
]
_COVERINGS = [
    Option(each.key, each.title, each.group, each.detail)
    for each in _OPTIONS
    if _ROWS[each.key]["covering"] != "none"
]


class TableWall(Construction):
    tag, title, starter = "table", N_("Wall of E.010's tables"), {"table": "plywood_9"}

    table: Annotated[
        str,
        Choice(_OPTIONS),
        Label(N_("Wall"), N_("With its allowable shear, covered on one face.")),
    ]
    other_face: Annotated[
        str | None,
        Choice(_COVERINGS),
        Label(N_("Other face"), N_("A second covering adds its resistance."), blank=N_("None")),
    ] = None

    @model_validator(mode="after")
    def _faces_share_a_frame(self) -> Self:
        first = _ROWS[self.table]
        if self.other_face and first["covering"] == "none":
            raise Refusal(N_("a bare frame has no covering to add to"), "other_face")
        if self.other_face and _ROWS[self.other_face]["frame"] != first["frame"]:
            cause = N_("both faces must be tabulated for the same frame, here {frame}")
            raise Refusal(cause(frame=first["frame"]), "other_face")
        return self

    def rate(self, settings: Any) -> Rating:
        name, other = _name(self.table), self.other_face or _REVERSED.get(self.table)
        if other is None:
            capacity, stiffness = _read(self.table, "v_R", "k_1")
        else:
            (v_1, k_a), (v_2, k_b) = _read(self.table, "v_1", "k_a"), _read(other, "v_2", "k_b")
            if self.other_face:
                capacities = [Term(1, "v_1", v_1), Term(1, "v_2", v_2)]
                capacity = total("v_R", CAPACITY, LINE_LOAD, capacities, "E.010 8.5.1")
                stiffnesses = [Term(1, "k_a", k_a), Term(1, "k_b", k_b)]
                stiffness = total("k_1", UNIT_STIFFNESS, STIFFNESS, stiffnesses)
                record(READINGS["two_faces"])
            else:
                capacity, stiffness = lesser_capacity(v_1, v_2), lesser_stiffness(k_a, k_b)
        for field, key in (("table", self.table), ("other_face", self.other_face)):
            if key in _THIN_BOARDS:
                record(READINGS["thin_boards"])
                thin = N_(
                    "Table 8.6.4 lists this board, but it is too thin to be structural sheathing."
                )
                open_point(PointKind.UNCHECKED, thin, "E.010 3.1.2, 3.2.1", field)
        record(READINGS["height"])
        record(READINGS["frames"])
        built = N_(
            "Build each wall as its table's heading describes it, with studs and plates of at "
            "least 40 × 65 mm and braces of 20 × 65 mm."
        )
        note(NoteKind.REQUIREMENT, built, "E.010 8.6")
        return Rating(name, capacity, stiffness, _MOST_SLENDER, _sketch(self.table), _STOREYS)
