"""The timbers of both editions, as inputs and as tabulated values."""

from abc import abstractmethod
from typing import Annotated, Any, NamedTuple, Self

from pydantic import model_validator

from norms.codes.chile.nch1198 import READINGS
from norms.elements.timber import AnyTimber
from norms.schema.fields import Choice, Label, Model, Number, OneOf, Option, Prose, Quantity
from norms.schema.problems import Refusal
from norms.sheet.items import Lookup, Note, NoteKind
from norms.sheet.recording import OutsideNorm
from norms.sheet.tables import read_table
from norms.sheet.text import N_, Words, joined
from norms.sheet.units import RATIO, STRESS, UNIT_WEIGHT, in_base_units

RADIATA = "pino radiata"
SPECIES = {row["name"]: row for row in read_table(__file__, "species.csv")}
GROUPS = {row["group"]: row for row in read_table(__file__, "groups.csv")}
CLASSES = {row["class"]: row for row in read_table(__file__, "classes.csv")}
GRADES_2024 = {row["grade"]: row for row in read_table(__file__, "grades_2024.csv")}
RADIATA_CLASSES = {"GS": "F11", "G1": "F7", "G2": "F3"}
NUMBERED_GRADES = ("1", "2", "3", "4")

PROPERTIES = {
    "f": ("F_f", N_("Allowable stress in bending")),
    "cp": ("F_cp", N_("Allowable compression along the grain")),
    "tp": ("F_tp", N_("Allowable tension along the grain")),
    "cz": ("F_cz", N_("Allowable stress in longitudinal shear")),
    "cn": ("F_cn", N_("Allowable compression normal to the grain")),
    "E": ("E_f", N_("Modulus of elasticity in bending")),
    "c": ("c", N_("Coefficient of proportionality")),
}


class Values(NamedTuple):
    name: Words
    table: dict[str, Lookup]
    notes: tuple[Note, ...] = ()


def tabulated(key: str, value: float | str, clause: str, row: Words, own: bool = False) -> Lookup:
    symbol, title = PROPERTIES[key]
    return Lookup(symbol, title, float(value), RATIO if key == "c" else STRESS, clause, row, own)


def capitalised(name: str) -> str:
    return name[0].upper() + name[1:]


def values_1989(species: str, grade: str, green: bool) -> Values:
    group = SPECIES[species]["green" if green else "dry"]
    if not group:
        raise OutsideNorm(N_("The manual has no values for this species when green."))
    if species == RADIATA and green == (grade in RADIATA_CLASSES):
        raise OutsideNorm(
            N_("Radiata pine has the grades GS, G1 and G2 when dry, and 1 to 4 when green.")
        )
    from_appendix = grade in RADIATA_CLASSES
    strength = RADIATA_CLASSES.get(grade) or GROUPS[group][grade]
    row = N_("Group {group}, grade {grade}: class {strength}")(
        group=group, grade=grade, strength=strength
    )
    table = {
        key: tabulated(key, CLASSES[strength][key], "INFOR Table 18", row)
        for key in ("f", "cp", "tp", "cz")
    }
    table["cn"] = tabulated(
        "cn", GROUPS[group]["cn"], "INFOR Table 19", N_("Group {group}")(group=group)
    )
    modulus = float(CLASSES[strength]["E"]) * (1.3 if from_appendix else 1)
    table["E"] = tabulated(
        "E", modulus, "INFOR Appendix" if from_appendix else "INFOR Table 18", row
    )
    c = 0.85 if grade in ("1", "2") and species != RADIATA else 0.8
    table["c"] = tabulated("c", c, "INFOR Table 44", N_("Grade {grade}")(grade=grade))
    state = N_("green") if green else N_("dry")
    name = joined(", ", capitalised(species), N_("grade {grade}")(grade=grade), state)
    readings = {"radiata": from_appendix, "proportionality": grade == "4", "green": green}
    return Values(name, table, tuple(READINGS[key] for key, applies in readings.items() if applies))


def values_2024(grade: str) -> Values:
    row = GRADES_2024[grade]
    table = {key: tabulated(key, row[key], "NCh 1198:2024 Table U.1", grade) for key in PROPERTIES}
    return Values(joined(" ", capitalised(RADIATA), grade), table)


# From 1, so that 0.15 typed for 15 % is not taken as bone dry.
_Moisture = Annotated[float, Number(1, 250)]
_UnitWeight = Annotated[
    float, Quantity(UNIT_WEIGHT, "50 kgf/m3", "3000 kgf/m3", ("3 kN/m3", "13 kN/m3"))
]


class Material(AnyTimber):
    conditions = ("moisture", "built_moisture", "temperature")

    moisture: Annotated[
        _Moisture | None,
        Label(N_("Moisture, in %"), N_("In service, and when built."), blank=N_("The site's")),
    ] = None
    unit_weight: Annotated[
        _UnitWeight | None,
        Label(N_("Unit weight"), N_("For own weight, in service."), True, N_("The species'")),
    ] = None

    @abstractmethod
    def values(self, green: bool) -> Values: ...

    @property
    def species_row(self) -> dict[str, str]:
        return SPECIES.get(self.species_name, {"density": "", "shrinkage": ""})

    @property
    def dry_unit_weight(self) -> float | None:
        density = self.species_row["density"]
        return in_base_units(float(density), "kgf/m3") if density else None

    @property
    def species_name(self) -> str:
        """Empty for the engineer's own values, like its grade."""
        return ""

    @property
    def grade_name(self) -> str:
        return ""

    @property
    def own_name(self) -> str:
        return ""

    @property
    def moisture_when_built(self) -> float | None:
        return None

    @property
    def is_nominal(self) -> bool:
        """Whether its size is given at 20 % moisture."""
        return False

    @property
    def treated_by(self) -> str:
        return "none"

    @property
    def weight_to_order(self) -> float | None:
        return self.unit_weight or self.dry_unit_weight


class Conditions1989(Material):
    built_moisture: Annotated[
        _Moisture | None,
        Label(N_("Moisture when built, in %"), N_("If it differs."), True, N_("As in service")),
    ] = None
    temperature: Annotated[
        float,
        Number(-273, 1000),
        Label(N_("Temperature, in °C"), N_("That it stays at in service."), more=True),
    ] = 20.0
    treatment: Annotated[
        str,
        Choice(
            [
                Option("none", N_("None, or preservative alone")),
                Option("incised", N_("Incised for preservation")),
                Option("fire_retardant", N_("Fire retardant")),
            ]
        ),
        Label(N_("Treatment"), N_("Incisions and fire retardants weaken the timber."), more=True),
    ] = "none"
    nominal_size: Annotated[
        bool,
        Label(
            N_("Size is at 20 % moisture"),
            N_("As in NCh 174. The section is then checked at its size after drying."),
            more=True,
        ),
    ] = False

    @property
    def moisture_when_built(self) -> float | None:
        return self.built_moisture

    @property
    def is_nominal(self) -> bool:
        return self.nominal_size

    @property
    def treated_by(self) -> str:
        return self.treatment


class _Species1989(Model):
    species: Annotated[
        str,
        Choice(
            [Option(n, capitalised(n), aliases=(r["botanical"] or n,)) for n, r in SPECIES.items()]
        ),
        Label(N_("Species"), N_("It has one group when green and another when dry.")),
    ]
    grade: Annotated[
        str,
        Choice([Option(grade, grade) for grade in (*RADIATA_CLASSES, *NUMBERED_GRADES)]),
        Label(N_("Grade"), N_("GS, G1 and G2 are for dry radiata pine; 1 to 4 for the rest.")),
    ]


class Species1989(Conditions1989, _Species1989):
    tag, title, starter = "species", N_("Species"), {"species": RADIATA, "grade": "G1"}

    @model_validator(mode="after")
    def _has_the_grade(self) -> Self:
        if self.grade in RADIATA_CLASSES and self.species != RADIATA:
            cause = N_("there is no “{value}”; try {options}")
            raise Refusal(cause(value=self.grade, options=NUMBERED_GRADES), "grade")
        return self

    def values(self, green: bool) -> Values:
        return values_1989(self.species, self.grade, green)

    @property
    def species_name(self) -> str:
        return self.species

    @property
    def grade_name(self) -> str:
        return self.grade


_AT_12 = N_("At 12 % moisture, from tests or the maker's data.")
_Stress = Annotated[float, Quantity(STRESS, "0.05 MPa", "100 MPa", usual=("0.3 MPa", "35 MPa"))]
_Modulus = Annotated[float, Quantity(STRESS, "100 MPa", "50 GPa", usual=("3 GPa", "20 GPa"))]
_OWN_KEYS = {"f": "Ff", "cp": "Fcp", "tp": "Ftp", "cz": "Fcz", "cn": "Fcn", "E": "Ef", "c": "c"}


class _Own(Model):
    tag, title = "own", N_("My own values")

    own: Annotated[
        str, Prose(80, needed=True), Label(N_("Name"), N_("The memoria marks it as yours."))
    ]
    Ff: Annotated[_Stress, Label(N_("Bending Ff"), _AT_12)]
    Fcp: Annotated[_Stress, Label(N_("Compression Fcp"), _AT_12)]
    Ftp: Annotated[_Stress, Label(N_("Tension Ftp"), _AT_12)]
    Fcz: Annotated[_Stress, Label(N_("Shear Fcz"), _AT_12)]
    Fcn: Annotated[_Stress, Label(N_("Bearing Fcn"), _AT_12)]
    Ef: Annotated[_Modulus, Label(N_("Modulus Ef"), _AT_12)]
    c: Annotated[float, Number(0.5, 0.95), Label(N_("Coefficient c"), N_("For buckling."))] = 0.8

    @classmethod
    def starter_after(cls, previous: Material) -> dict[str, Any]:
        try:
            table = previous.values(green=False).table
        except OutsideNorm:
            return {}
        stresses = {name: f"{table[key].value:g} MPa" for key, name in _OWN_KEYS.items()}
        weight = f"{(previous.dry_unit_weight or 5e-6) * 1e6:.3g} kN/m3"
        return stresses | {"own": N_("My timber"), "c": table["c"].value, "unit_weight": weight}

    def own_values(self, *notes: Note) -> Values:
        table = {
            k: tabulated(k, getattr(self, name), "", self.own, True)
            for k, name in _OWN_KEYS.items()
        }
        text = N_("The values of “{name}” are the engineer's, and not the norm's.")
        marked = Note(NoteKind.OVERRIDE, text(name=self.own))
        return Values(N_("{name} (the engineer's)")(name=self.own), table, (marked, *notes))


class Own1989(Conditions1989, _Own):
    def values(self, green: bool) -> Values:
        return self.own_values(*[READINGS["own_green"]] * green)

    @property
    def own_name(self) -> str:
        return self.own


class Own2024(Material, _Own):
    def values(self, green: bool) -> Values:
        return self.own_values()

    @property
    def own_name(self) -> str:
        return self.own


TIMBER = Label(N_("Timber"), N_("A species with its grade, or values of your own."))
Material1989 = Annotated[Conditions1989, OneOf(Species1989, Own1989), TIMBER]
