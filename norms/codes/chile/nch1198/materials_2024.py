"""The timbers of the 2024 edition: radiata pine, the other species, and glulam."""

from collections.abc import Sequence
from typing import Annotated, Self

from pydantic import model_validator

from norms.codes.chile.nch1198.materials import (
    GRADES_2024,
    RADIATA,
    TIMBER,
    Material,
    Own2024,
    Values,
    capitalised,
    tabulated,
    values_2024,
)
from norms.elements.sections import StockSection, stock_of
from norms.schema.fields import Choice, Label, Model, OneOf, Option, Quantity
from norms.schema.problems import Refusal
from norms.sheet.items import Lookup
from norms.sheet.recording import OutsideNorm
from norms.sheet.tables import read_table
from norms.sheet.text import N_, joined
from norms.sheet.units import RATIO, STRESS

_ROWS = {(row["species"], row["grade"]): row for row in read_table(__file__, "species_2024.csv")}
OTHER_SPECIES = list(dict.fromkeys(species for species, _ in _ROWS if species))
GLULAM_CLASSES = {row["class"]: row for row in read_table(__file__, "glulam_classes.csv")}
_NUMBERED = ("N1", "N2")
_GREEN_CLASSES = {"pino oregón": ("F8", "F5"), "roble": ("F11", "F7")}
_ROBLE_BEARING = {False: 5.0, True: 2.8}  # by whether it is green
_DIVISORS = {"f": 2.1, "tp": 2.1, "cp": 1.9, "cz": 2.1, "cn": 1.667}
_GLULAM_STOCK = stock_of(
    (42, 65, 90, 120, 130, 138, 150, 185, 200, 250, 280, 300), range(60, 391, 30), 6
)


def grades_of(species: str) -> list[str]:
    if species == RADIATA:
        return list(GRADES_2024)
    dry = [grade for name, grade in _ROWS if name == species]
    return list(dict.fromkeys([*dry, *(_NUMBERED if species in _GREEN_CLASSES else ())]))


class _Species(Model):
    species: Annotated[
        str,
        Choice(
            [
                Option(RADIATA, capitalised(RADIATA), aliases=("Pinus radiata",)),
                *(Option(name, capitalised(name)) for name in OTHER_SPECIES),
            ]
        ),
        Label(N_("Species"), N_("Any other needs the 1989 edition, or values of your own.")),
    ]
    grade: Annotated[
        str,
        Choice([Option(grade, grade) for grade in (*GRADES_2024, *_NUMBERED)]),
        Label(
            N_("Grade"),
            N_(
                "The G grades are visual, for conifers. N1 and N2 are for hardwoods and green "
                "timber."
            ),
        ),
    ]


class Species2024(Material, _Species):
    tag, title, starter = "species", N_("Species"), {"species": RADIATA, "grade": "G1"}
    Fcn: Annotated[
        Annotated[float, Quantity(STRESS, "0.05 MPa", "30 MPa", usual=("1 MPa", "9 MPa"))] | None,
        Label(
            N_("Bearing Fcn"),
            N_(
                "At 12 % moisture, or green. The tables at hand give it only for radiata pine "
                "and roble."
            ),
            more=True,
            blank=N_("The species'"),
        ),
    ] = None

    @model_validator(mode="after")
    def _has_the_grade_and_a_bearing(self) -> Self:
        if self.grade not in (grades := grades_of(self.species)):
            cause = N_("there is no “{value}”; try {options}")
            raise Refusal(cause(value=self.grade, options=tuple(grades)), "grade")
        if self.species == RADIATA and self.Fcn:
            raise Refusal(N_("radiata pine takes the norm's"), "Fcn")
        if self.species not in (RADIATA, "roble") and self.Fcn is None:
            raise Refusal(N_("the tables at hand have none for this species; give it"), "Fcn")
        return self

    def values(self, green: bool) -> Values:
        if self.species == RADIATA:
            return values_2024(self.grade)
        row = self._row(green)
        clause, name = f"NCh 1198:2024 Table {row['table']}", row["grade"]
        table = {
            key: tabulated(key, row[key], clause, name) for key in ("f", "cp", "tp", "cz", "E")
        }
        if self.Fcn:
            table["cn"] = tabulated("cn", self.Fcn, "", N_("Given by the engineer"), own=True)
        else:
            table["cn"] = tabulated(
                "cn", _ROBLE_BEARING[green], "NCh 1198:2024 Table U.10", "Roble"
            )
        c = 0.85 if self.grade in _NUMBERED else 0.8
        table["c"] = tabulated("c", c, "NCh 1198:2024 Table 9", self.grade)
        state = N_("green") if green else N_("dry")
        return Values(joined(", ", f"{capitalised(self.species)} {self.grade}", state), table)

    def _row(self, green: bool) -> dict[str, str]:
        if green and self.species not in _GREEN_CLASSES:
            raise OutsideNorm(
                N_("There are no values for this species when green, or over 100 mm thick.")
            )
        if green and self.grade in _NUMBERED:
            return _ROWS["", _GREEN_CLASSES[self.species][_NUMBERED.index(self.grade)]]
        if green or (self.species, self.grade) not in _ROWS:
            raise OutsideNorm(
                N_("Oregón has the grades GS, G1 and G2 when dry, and N1 and N2 when green.")
            )
        return _ROWS[self.species, self.grade]

    @property
    def species_name(self) -> str:
        return self.species

    @property
    def grade_name(self) -> str:
        return self.grade


class _Class(Model):
    glulam: Annotated[
        str,
        Choice([Option(name, name) for name in GLULAM_CLASSES]),
        Label(
            N_("Strength class"),
            N_("Of NCh 2165: h is homogeneous and c combined. Its laminations lie level."),
        ),
    ]


class Glulam(Material, _Class):
    tag, title, starter = "glulam", N_("Glulam"), {"glulam": "mle24h"}

    def values(self, green: bool) -> Values:
        row, name, clause = GLULAM_CLASSES[self.glulam], self.glulam, "NCh 2165:2023 Table 7"
        strengths = {
            "f": row["Rf_k"],
            "tp": row["Rtp_k"],
            "cp": row["Rcp_k"],
            "cz": "3.5",
            "cn": "2.5",
        }
        table = {
            key: tabulated(
                key,
                float(value) / _DIVISORS[key],
                clause,
                joined("", name, ": ", float(value), " / ", _DIVISORS[key]),
            )
            for key, value in strengths.items()
        }
        table["E"] = tabulated("E", row["E_mean"], "NCh 2165:2023", name)
        table["c"] = tabulated("c", 0.85, "NCh 1198:2024 Table 9", N_("Sawn timber"))
        table["G"] = Lookup("G_0", N_("Mean shear modulus"), 650, STRESS, "NCh 2165:2023", name)
        share = float(row["E_k"]) / float(row["E_mean"])
        table["K_k"] = Lookup(
            "K_k", N_("Characteristic over mean modulus"), share, RATIO, "NCh 2165:2023", name
        )
        return Values(joined(" ", N_("Glulam"), name), table)

    @property
    def species_name(self) -> str:
        return RADIATA

    @property
    def own_stock(self) -> Sequence[StockSection]:
        return _GLULAM_STOCK


VARIANTS_2024 = Species2024, Own2024, Glulam
Material2024 = Annotated[Material, OneOf(*VARIANTS_2024), TIMBER]
