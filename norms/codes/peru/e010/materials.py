"""Article 4: the structural groups, their species, and a timber of the engineer's own."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import Annotated, Any, ClassVar, Self

from pydantic import model_validator

from norms.codes.peru.e010 import READINGS
from norms.codes.peru.e020.dead import UNIT_WEIGHTS
from norms.elements.sections import ROUND_GLULAM, StockSection
from norms.elements.timber import AnyTimber
from norms.schema.fields import Choice, Label, OneOf, Option, Prose, Quantity
from norms.schema.problems import Refusal
from norms.sheet.items import Lookup, MaterialCard, Note, NoteKind
from norms.sheet.tables import read_table
from norms.sheet.text import N_, Text, Words, joined
from norms.sheet.units import STRESS, UNIT_WEIGHT, in_base_units

GROUPS = {row["group"]: row for row in read_table(__file__, "groups.csv")}
SPECIES = {row["name"]: row for row in read_table(__file__, "species.csv")}

# The key in the table and in the file, then the symbol, the name and the table of the norm.
_PROPERTIES = {
    "fm": ("f_m", N_("Allowable bending stress"), "4.5.1"),
    "ft": ("f_t", N_("Allowable tension along the grain"), "4.5.1"),
    "fc": ("f_c", N_("Allowable compression along the grain"), "4.5.1"),
    "fc_perp": ("f_c_perp", N_("Allowable compression across the grain"), "4.5.1"),
    "fv": ("f_v", N_("Allowable shear stress"), "4.5.1"),
    "E_min": ("E_min", N_("Least modulus of elasticity"), "4.6.1"),
    "E_mean": ("E_prom", N_("Mean modulus of elasticity"), "4.6.1"),
}
_QUALITY = Note(
    NoteKind.REQUIREMENT,
    N_("Timber of structural grade to ITINTEC 251.104, at a moisture content of 22 % or less."),
    "E.010 2.1.2, 2.2.3",
)


def _group_name(group: str) -> Text:
    return N_("Group {group}")(group=group)


@cache
def _group_values(group: str) -> tuple[Lookup, ...]:
    values = [
        Lookup(
            symbol,
            title,
            in_base_units(float(GROUPS[group][key]), "kgf/cm2"),
            STRESS,
            f"E.010 Table {table}",
            _group_name(group),
        )
        for key, (symbol, title, table) in _PROPERTIES.items()
    ]
    return (*values, UNIT_WEIGHTS[f"timber_{group.lower()}"])


class Material(AnyTimber):
    @abstractmethod
    def card(self) -> MaterialCard:
        """Its name and its values, each with its source."""

    @property
    def group_letter(self) -> str | None:
        return None


class Species(Material):
    tag, title, starter = "species", N_("Species"), {"species": "tornillo"}

    species: Annotated[
        str,
        Choice(
            [
                Option(
                    name,
                    name.capitalize(),
                    _group_name(row["group"]),
                    row["group"],
                    (row["botanical"], row["alias"] or name),
                )
                for name, row in SPECIES.items()
            ]
        ),
        Label(N_("Species"), N_("It takes the values of its group.")),
    ]

    @classmethod
    def starter_after(cls, previous: Material) -> dict[str, Any]:
        common = {"A": "estoraque", "B": "huayruro"}
        return {"species": common.get(previous.group_letter or "", "tornillo")}

    @property
    def group_letter(self) -> str:
        return SPECIES[self.species]["group"]

    def card(self) -> MaterialCard:
        row = SPECIES[self.species]
        name: Words = N_("{species}, group {group}")(
            species=self.species.capitalize(), group=row["group"]
        )
        if row["in_2006_annex"]:
            source = N_("{species} is listed in group {group}.")
        else:
            source = N_(
                "{species} is in group {group} by the 2014 list (DS 005-2014-VIVIENDA), "
                "taken from a secondary source."
            )
        species = joined(" ", self.species.capitalize(), f"({row['botanical']})")
        listed = Note(NoteKind.REMARK, source(species=species, group=row["group"]), "E.010 Annex 3")
        return MaterialCard(name, _group_values(row["group"]), (listed, _QUALITY))


class StructuralGroup(Material):
    tag, title, starter = "group", N_("Group"), {"group": "C"}

    group: Annotated[
        str,
        Choice([Option(group, _group_name(group)) for group in GROUPS]),
        Label(N_("Group"), N_("Any species of this structural group.")),
    ]
    name: Annotated[
        str,
        Prose(80),
        Label(N_("Name of the species"), N_("For one that tests have put in this group."), True),
    ] = ""

    @classmethod
    def starter_after(cls, previous: Material) -> dict[str, Any]:
        return {"group": previous.group_letter or "C"}

    @property
    def group_letter(self) -> str:
        return self.group

    def card(self) -> MaterialCard:
        name = _group_name(self.group)
        if self.name:
            name = N_("{species}, group {group}")(species=self.name, group=self.group)
        return MaterialCard(name, _group_values(self.group), (_QUALITY,))


_FROM_TESTS = N_("From tests or the maker's data.")
_AlongGrain = Annotated[
    float, Quantity(STRESS, "0.1 MPa", "100 MPa", usual=("30 kgf/cm2", "250 kgf/cm2"))
]
_AcrossGrain = Annotated[
    float, Quantity(STRESS, "0.05 MPa", "30 MPa", usual=("5 kgf/cm2", "60 kgf/cm2"))
]
_Shear = Annotated[float, Quantity(STRESS, "0.05 MPa", "15 MPa", usual=("3 kgf/cm2", "25 kgf/cm2"))]
_Modulus = Annotated[
    float, Quantity(STRESS, "100 MPa", "50 GPa", usual=("25000 kgf/cm2", "200000 kgf/cm2"))
]


class OwnMaterial(Material):
    tag, title = "own", N_("My own values")

    own: Annotated[
        str, Prose(80, needed=True), Label(N_("Name"), N_("The memoria marks it as yours."))
    ]
    fm: Annotated[_AlongGrain, Label(N_("Bending fm"), _FROM_TESTS)]
    ft: Annotated[_AlongGrain, Label(N_("Tension ft"), _FROM_TESTS)]
    fc: Annotated[_AlongGrain, Label(N_("Compression fc"), _FROM_TESTS)]
    fc_perp: Annotated[_AcrossGrain, Label(N_("Bearing fc⊥"), _FROM_TESTS)]
    fv: Annotated[_Shear, Label(N_("Shear fv"), _FROM_TESTS)]
    E_min: Annotated[_Modulus, Label(N_("Least modulus E"), _FROM_TESTS)]
    E_mean: Annotated[_Modulus, Label(N_("Mean modulus E"), _FROM_TESTS)]
    unit_weight: Annotated[
        float,
        Quantity(UNIT_WEIGHT, "50 kgf/m3", "3000 kgf/m3", usual=("300 kgf/m3", "1300 kgf/m3")),
        Label(N_("Unit weight"), _FROM_TESTS),
    ]

    @classmethod
    def starter_after(cls, previous: Material) -> dict[str, Any]:
        values = zip([*_PROPERTIES, "unit_weight"], previous.card().values, strict=True)
        return {"own": N_("My timber")} | {
            key: f"{found.value / found.measure.unit('kgf').factor:g} {found.measure.kgf}"
            for key, found in values
        }

    @model_validator(mode="after")
    def _least_is_not_above_mean(self) -> Self:
        if self.E_min > self.E_mean:
            raise Refusal(N_("cannot exceed the mean modulus"), "E_min")
        return self

    def card(self) -> MaterialCard:
        values = [
            Lookup(symbol, title, getattr(self, key), STRESS, "", self.own, True)
            for key, (symbol, title, _) in _PROPERTIES.items()
        ]
        weight = Lookup(
            "gamma", N_("Unit weight"), self.unit_weight, UNIT_WEIGHT, "", self.own, True
        )
        text = N_(
            "The values of “{name}” are the engineer's, and not those of a group of the norm."
        )
        own = Note(NoteKind.OVERRIDE, text(name=self.own), "E.010 1.1.3")
        name = N_("{name} (the engineer's)")(name=self.own)
        return MaterialCard(name, (*values, weight), (own,))


class Glulam(OwnMaterial):
    """The norm gives glulam no stresses: its maker sets and guarantees them."""

    tag, title = "glulam", N_("Glulam, by its maker's values")
    own: ClassVar[str] = ""  # type: ignore[misc]
    glulam: Annotated[
        str,
        Prose(80, needed=True),
        Label(N_("Maker and class"), N_("As its certificate names them.")),
    ]

    @classmethod
    def starter_after(cls, previous: Material) -> dict[str, Any]:
        values = super().starter_after(previous)
        del values["own"]
        return values | {"glulam": N_("Glulam")}

    @property
    def own_stock(self) -> Sequence[StockSection]:
        return ROUND_GLULAM

    def card(self) -> MaterialCard:
        values = tuple(replace(each, row=self.glulam) for each in super().card().values)
        given = N_("The values of “{name}” are its maker's, who must guarantee them.")
        boards = N_("Its boards must be of one species, at 8 to 12 % moisture.")
        notes = (
            Note(NoteKind.OVERRIDE, given(name=self.glulam), "E.010 ch. 1, 2.4.5"),
            Note(NoteKind.REQUIREMENT, boards, "E.010 ch. 1, 2.4.2"),
        )
        return MaterialCard(joined(" · ", N_("Glulam"), self.glulam), values, notes)


AnyMaterial = Annotated[
    Material,
    OneOf(Species, StructuralGroup, OwnMaterial, Glulam),
    Label(N_("Timber"), N_("A listed species, a group, or values of your own.")),
]


def table_readings(material: Material, symbol: str) -> list[Note]:
    """Lists the readings that a tabulated value depends on."""
    if material.group_letter is None:
        return []
    if symbol == "E_prom" and material.group_letter == "A":
        return [READINGS["modulus_a"]]
    return [] if symbol.startswith("E") or symbol == "gamma" else [READINGS["kgf"]]
