"""Strength classes, visual grades, and a timber of the engineer's own."""

import re
from abc import abstractmethod
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Annotated, Any, NamedTuple, Self

from pydantic import create_model, field_validator, model_validator

from norms.codes.europe.ec5 import READINGS
from norms.elements.sections import ROUND_GLULAM, StockSection, stock_of
from norms.elements.timber import AnyTimber
from norms.schema.fields import Choice, Label, Model, Number, OneOf, Option, Prose, Quantity
from norms.schema.problems import Refusal
from norms.sheet.items import Lookup, Note, NoteKind
from norms.sheet.tables import read_table, row_text
from norms.sheet.text import N_, Words, joined
from norms.sheet.units import STRESS, UNIT_WEIGHT, in_base_units

GLULAM = "EN 14080:2013"
TABLES = {
    source: {row["class"]: row for row in read_table(__file__, name)}
    for source, name in (
        ("EN 338:2016", "en338_2016.csv"),
        ("EN 338:2003", "en338_2003.csv"),
        (GLULAM, "en14080_2013.csv"),
    )
}
ORIGINS = {row["key"]: row for row in read_table(__file__, "visual_grades.csv")}
GRADES = {
    key: dict(pair.split(":") for pair in row["grades"].split(";")) for key, row in ORIGINS.items()
}
FAMILIES = {"softwood": N_("Softwood"), "hardwood": N_("Hardwood"), "glulam": N_("Glulam")}
LVL = N_("LVL")
LVL_CLASSES = {row["class"]: row for row in read_table(__file__, "lvl_classes.csv")}
_LVL_STOCK = stock_of((45, 51, 63, 75), (200, 240, 300, 360, 400, 450, 500, 600), 9)
_FAMILY_OF_LETTER = {"C": "softwood", "D": "hardwood", "G": "glulam"}

PROPERTIES = {
    "fm_k": ("f_m_k", N_("Characteristic bending strength")),
    "ft0_k": ("f_t_0_k", N_("Characteristic tension along the grain")),
    "fc0_k": ("f_c_0_k", N_("Characteristic compression along the grain")),
    "fc90_k": ("f_c_90_k", N_("Characteristic compression across the grain")),
    "fv_k": ("f_v_k", N_("Characteristic shear strength")),
    "E0_mean": ("E", N_("Mean modulus of elasticity")),
    "E0_05": ("E_05", N_("5th-percentile modulus of elasticity")),
    "G_mean": ("G", N_("Mean shear modulus")),
    "rho_k": ("gamma_k", N_("Characteristic density, as a weight")),
    "rho_mean": ("gamma", N_("Mean density, as a weight")),
}


class Values(NamedTuple):
    name: Words
    family: str
    table: dict[str, Lookup]
    notes: tuple[Note, ...] = ()


def _value(key: str, value: float, clause: str, row: Words, own: bool = False) -> Lookup:
    measure = UNIT_WEIGHT if key.startswith("rho") else STRESS
    return Lookup(*PROPERTIES[key], value, measure, clause, row, own)


@cache
def class_values(name: str, edition: str) -> Values:
    source = GLULAM if name.startswith("GL") else f"EN 338:{edition}"
    row = TABLES[source][name]
    table = {
        key: _value(
            key, in_base_units(float(row[key]), "kgf/m3" if "rho" in key else "MPa"), source, name
        )
        for key in PROPERTIES
    }
    return Values(f"{name} ({source})", _FAMILY_OF_LETTER[name[0]], table)


_EDITIONS = Choice([Option(year, year) for year in ("2016", "2003")])
_EDITION = Label(N_("Edition of EN 338"), N_("The classes of the two editions differ."), more=True)


class Material(AnyTimber):
    conditions = ("service_class", "k_def")

    service_class: Annotated[
        str,
        Choice(
            [
                Option("1", N_("1: indoors")),
                Option("2", N_("2: under cover")),
                Option("3", N_("3: exposed")),
            ]
        ),
        Label(N_("Service class"), N_("Sets kmod and kdef.")),
    ]
    graded_moisture: Annotated[
        Annotated[float, Number(0, 250)] | None,
        Label(N_("Moisture when graded, in %"), N_("The mean of the lot."), True, N_("Graded dry")),
    ] = None
    k_def: Annotated[
        Annotated[float, Number(0.1, 5)] | None,
        Label(
            N_("Own kdef"), N_("For timber that dries under load."), True, N_("The service class's")
        ),
    ] = None

    @abstractmethod
    def values(self) -> Values: ...

    @property
    def own_stock(self) -> Sequence[StockSection] | None:
        return {"glulam": ROUND_GLULAM, "lvl": _LVL_STOCK}.get(self.values().family)


_CLASS_NAMES = [*TABLES["EN 338:2016"], *TABLES[GLULAM]]
_CLASS_NAME = re.compile(r"(C|D|GL)(\d{1,3})[HC]?")
_CLASS_FIELD: dict[str, Any] = {
    "class": Annotated[
        str,
        Choice([Option(name, name, FAMILIES[_FAMILY_OF_LETTER[name[0]]]) for name in _CLASS_NAMES]),
        Label(N_("Strength class"), N_("Of EN 338, or of EN 14080 for glulam.")),
    ]
}
# The file's key is a word that Python keeps for itself.
_Classed: Any = create_model("Classed", __base__=Model, **_CLASS_FIELD)


def _nearest_classes(name: str, known: Iterable[str]) -> tuple[str, ...]:
    """Those of its family that are nearest in strength. Spelling would offer C50 for C25."""
    if not (asked := _CLASS_NAME.fullmatch(name.upper())):
        return ()
    family = (each for each in known if each.startswith(asked[1]))
    return tuple(
        sorted(family, key=lambda each: abs(int(each.strip("CDGLhc")) - int(asked[2])))[:3]
    )


class StrengthClass(Material, _Classed):  # type: ignore[misc]
    tag, title, starter = "class", N_("Strength class"), {"class": "C24"}

    edition: Annotated[str, _EDITIONS, _EDITION] = "2016"

    @field_validator("class", mode="before", check_fields=False)
    @classmethod
    def _is_a_class(cls, name: object) -> object:
        unknown = isinstance(name, str) and name.upper() not in map(str.upper, _CLASS_NAMES)
        if unknown and (options := _nearest_classes(str(name), _CLASS_NAMES)):
            raise Refusal(N_("there is no “{value}”; try {options}")(value=name, options=options))
        return name

    @model_validator(mode="after")
    def _is_in_its_edition(self) -> Self:
        name, known = getattr(self, "class"), TABLES[f"EN 338:{self.edition}"]
        if name not in known and name not in TABLES[GLULAM]:
            cause = N_("there is no “{value}”; try {options}")
            raise Refusal(
                cause(value=f"{name} ({self.edition})", options=_nearest_classes(name, known)),
                "class",
            )
        return self

    def values(self) -> Values:
        return class_values(getattr(self, "class"), self.edition)


class _Graded(Model):
    species: Annotated[
        str,
        Choice([Option(key, row_text(row), row["rules"]) for key, row in ORIGINS.items()]),
        Label(N_("Species and origin"), N_("Each origin has its own grading rules.")),
    ]
    grade: Annotated[
        str,
        Choice(
            [Option(g, g) for g in dict.fromkeys(g for grades in GRADES.values() for g in grades)]
        ),
        Label(N_("Visual grade"), N_("With the species, it gives the strength class.")),
    ]


class VisualGrade(Material, _Graded):
    tag, title = "species", N_("Species and visual grade")
    starter = {"species": "silvestre_es", "grade": "ME-2"}

    edition: Annotated[str, _EDITIONS, _EDITION] = "2003"

    @model_validator(mode="after")
    def _has_the_grade(self) -> Self:
        if self.grade not in GRADES[self.species]:
            cause = N_("there is no “{value}”; try {options}")
            raise Refusal(cause(value=self.grade, options=tuple(GRADES[self.species])), "grade")
        return self

    def values(self) -> Values:
        values = class_values(GRADES[self.species][self.grade], self.edition)
        name = joined(" · ", row_text(ORIGINS[self.species]), self.grade, values.name)
        return values._replace(name=name, notes=(READINGS["visual"],))


class _Veneers(Model):
    lvl: Annotated[
        str,
        Choice(
            [
                Option(name, f"LVL {name}", aliases=(f"LVL {name}", name.replace(" ", "")))
                for name in LVL_CLASSES
            ]
        ),
        Label(N_("Strength class"), N_("P has parallel veneers, and C some crossed ones.")),
    ]


class LaminatedVeneer(Material, _Veneers):
    tag, title, starter = "lvl", LVL, {"lvl": "48 P"}

    def values(self) -> Values:
        """On edge. The flatwise strengths stand under their own keys."""
        row, name, source = LVL_CLASSES[self.lvl], f"LVL {self.lvl}", "LVL Handbook Europe"
        numbers = {
            key: in_base_units(float(row[key]), "kgf/m3" if "rho" in key else "MPa")
            for key in PROPERTIES
        }
        table = {key: _value(key, number, source, name) for key, number in numbers.items()}
        for key in ("fc90", "fv"):
            flat = joined(", ", name, N_("flatwise"))
            table[f"{key}_k_flat"] = _value(f"{key}_k", float(row[f"{key}_flat"]), source, flat)
        return Values(name, "lvl", table, (READINGS["lvl"],))


_FROM_TESTS = N_("From tests or the maker's data.")
_Strength = Annotated[float, Quantity(STRESS, "0.1 MPa", "200 MPa", usual=("1 MPa", "80 MPa"))]
_Modulus = Annotated[float, Quantity(STRESS, "10 MPa", "50 GPa", usual=("0.3 GPa", "24 GPa"))]
_Weight = Annotated[
    float, Quantity(UNIT_WEIGHT, "50 kgf/m3", "3000 kgf/m3", ("250 kgf/m3", "1200 kgf/m3"))
]


class _Own(Model):
    own: Annotated[
        str, Prose(80, needed=True), Label(N_("Name"), N_("The memoria marks it as yours."))
    ]
    family: Annotated[
        str,
        Choice([Option(key, name) for key, name in FAMILIES.items()]),
        Label(N_("Type of timber"), N_("Sets γM and the other factors.")),
    ]
    fm_k: Annotated[_Strength, Label(N_("Bending fm,k"), _FROM_TESTS)]
    ft0_k: Annotated[_Strength, Label(N_("Tension ft,0,k"), _FROM_TESTS)]
    fc0_k: Annotated[_Strength, Label(N_("Compression fc,0,k"), _FROM_TESTS)]
    fc90_k: Annotated[_Strength, Label(N_("Bearing fc,90,k"), _FROM_TESTS)]
    fv_k: Annotated[_Strength, Label(N_("Shear fv,k"), _FROM_TESTS)]
    E0_mean: Annotated[_Modulus, Label(N_("Mean modulus E"), _FROM_TESTS)]
    E0_05: Annotated[_Modulus, Label(N_("Modulus E0,05"), _FROM_TESTS)]
    G_mean: Annotated[_Modulus, Label(N_("Mean shear modulus"), _FROM_TESTS)]
    rho_k: Annotated[_Weight, Label(N_("Characteristic density, as a weight"), _FROM_TESTS)]
    rho_mean: Annotated[_Weight, Label(N_("Mean density, as a weight"), _FROM_TESTS)]


class OwnMaterial(Material, _Own):
    tag, title = "own", N_("My own values")

    @classmethod
    def starter_after(cls, previous: Material) -> dict[str, Any]:
        values = previous.values()
        typed = {
            k: f"{v.value / v.measure.unit('kN').factor:.5g} {v.measure.si}"
            for k, v in values.table.items()
            if k in PROPERTIES
        }
        family = values.family if values.family in FAMILIES else "softwood"
        return typed | {"own": N_("My timber"), "family": family}

    @model_validator(mode="after")
    def _least_is_not_above_mean(self) -> Self:
        if self.E0_mean < self.E0_05:
            raise Refusal(N_("cannot exceed the mean modulus"), "E0_05")
        return self

    def values(self) -> Values:
        table = {key: _value(key, getattr(self, key), "", self.own, True) for key in PROPERTIES}
        text = N_("The values of “{name}” are the engineer's, and not the norm's.")
        marked = Note(NoteKind.OVERRIDE, text(name=self.own))
        return Values(N_("{name} (the engineer's)")(name=self.own), self.family, table, (marked,))


AnyMaterial = Annotated[
    Material,
    OneOf(StrengthClass, VisualGrade, OwnMaterial, LaminatedVeneer),
    Label(
        N_("Timber"),
        N_("A strength class, a species with its visual grade, or values of your own."),
    ),
]
