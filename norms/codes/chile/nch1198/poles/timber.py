"""4.1 to 4.4: the timber of a pole, and its factors."""

from functools import cached_property
from typing import Annotated

from norms.codes.chile.nch1198.materials import (
    PROPERTIES,
    RADIATA,
    Species1989,
    Values,
    capitalised,
)
from norms.codes.chile.nch1198.poles import READINGS
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.timber import factor
from norms.codes.chile.nch1198.timber_1989 import Timber1989
from norms.elements.timber import AnyTimber
from norms.mechanics.sections import Section
from norms.schema.fields import Choice, Label, Option, Quantity
from norms.sheet.items import Lookup, MaterialCard, NoteKind, PointKind, Sheet
from norms.sheet.recording import note, open_items, open_point, part, record, unrecorded
from norms.sheet.tables import read_table
from norms.sheet.text import N_, joined
from norms.sheet.units import STRESS, UNIT_WEIGHT

TABLES = {(row["species"], row["table"]): row for row in read_table(__file__, "poles.csv")}
_KEYS = ("f", "tp", "cp", "cz", "cn", "E")
_GREEN, _DRY = 30.0, 12.0  # the moisture, in %, at which each is weighed
_FACTORS = {
    "K_d": ("51", N_("Shaving factor")),
    "K_pv": ("52", N_("Pressure-treatment factor")),
    "K_s": ("53", N_("Dry-use factor")),
}
_SOURCE = N_(
    "This pole follows the rules of 1989, by INFOR's manual 13, with that edition's stresses "
    "and all its factors. The rules of NCh 1198:2024 for poles were not obtained."
)
_State = Annotated[
    str, Choice([Option("green", N_("Green: 20 % or more")), Option("dry", N_("Dry: below 20 %"))])
]


class BuriedWood(AnyTimber):
    species: Annotated[
        str,
        Choice([Option(name, capitalised(name)) for name in (RADIATA, "eucalipto")]),
        Label(N_("Species"), N_("The manual has poles of these two.")),
    ]
    shaved: Annotated[
        bool, Label(N_("Shaved"), N_("Turned to a cylinder or a cone, or given a flat face."))
    ] = False
    preserved: Annotated[
        bool, Label(N_("Pressure-treated"), N_("Preserved under vacuum and pressure."))
    ] = True
    fire_retardant: Annotated[
        bool, Label(N_("Fire retardant"), N_("It weakens the timber."), more=True)
    ] = False
    unit_weight: Annotated[
        Annotated[float, Quantity(UNIT_WEIGHT, "50 kgf/m3", "3000 kgf/m3", ("3 kN/m3", "13 kN/m3"))]
        | None,
        Label(N_("Unit weight"), N_("For own weight, in service."), True, N_("The species'")),
    ] = None

    @property
    def dry_unit_weight(self) -> float | None:
        return Species1989.model_construct(species=self.species).dry_unit_weight

    @property
    def is_dry(self) -> bool:
        return False

    def explain(self, settings: ChileanSettings) -> None:
        record(READINGS["buried"])

    @property
    def weight_to_order(self) -> float | None:
        return self.unit_weight or self.dry_unit_weight

    def as_sold(self) -> tuple[str, None]:
        return f"pole:{self.species}", None


class Wood(BuriedWood):
    built: Annotated[
        _State, Label(N_("When built"), N_("Its moisture on the day it is put up."), more=True)
    ] = "green"
    service: Annotated[
        _State, Label(N_("In service"), N_("Dry both times, it is stronger."), more=True)
    ] = "green"

    @property
    def is_dry(self) -> bool:
        return self.built == self.service == "dry"

    def explain(self, settings: ChileanSettings) -> None:
        if (self.built, self.service) == ("dry", "green"):
            record(READINGS["wetted"])
        if not self.is_dry:
            return
        kept = N_("The pole must be dry when it is put up, and stay clear of rain and ground.")
        note(NoteKind.REQUIREMENT, kept, "INFOR Table 48")
        with unrecorded():
            moisture = settings.site.moisture()
        if moisture >= 20:
            damp = N_("The site's equilibrium moisture is {moisture} %, so it will not stay dry.")
            text = damp(moisture=round(moisture, 1))
            open_point(PointKind.MISMATCH, text, "INFOR 2.1.2.2", "material.service")


class PoleTimber(Timber1989):
    """Sawn timber's durations and its factors for sharing and treatment, on a pole's values."""

    def __init__(
        self, wood: BuriedWood, diameter: float, sharing: bool, settings: ChileanSettings
    ) -> None:
        conditions = Species1989.model_construct(
            species=wood.species,
            moisture=_DRY if wood.is_dry else _GREEN,
            unit_weight=wood.unit_weight,
            treatment="fire_retardant" if wood.fire_retardant else "none",
        )
        super().__init__(conditions, Section(diameter, diameter, round=True), sharing, settings)
        self.wood, self.green = wood, not wood.is_dry
        self._allowed: dict[tuple[str, str], float] = {}

    def cited(self, manual_clause: str) -> str:
        return "INFOR 4.4"

    @cached_property
    def values(self) -> Values:
        species, row = capitalised(self.wood.species), TABLES[self.wood.species, "49"]
        table = {
            key: Lookup(*PROPERTIES[key], float(row[key]), STRESS, "INFOR Table 49", species)
            for key in _KEYS
        }
        return Values(N_("{species}, round and green")(species=species), table)

    def _factors(self, key: str, side: str) -> dict[str, float]:
        wood, factors = self.wood, super()._factors(key, side)
        applies = wood.shaved, wood.preserved, wood.is_dry
        for (symbol, (table, title)), acts in zip(_FACTORS.items(), applies, strict=True):
            if acts:
                value = float(TABLES[wood.species, table][key])
                row = joined(", ", capitalised(wood.species), PROPERTIES[key][1])
                factors[symbol] = factor(symbol, title, value, f"INFOR Table {table}", row)
        return factors

    def allowed(self, key: str, duration: str = "", symbol: str = "") -> float:
        """A design value, which the search over sections and combinations finds only once."""
        if open_items.get() is not None or (key, duration) not in self._allowed:
            self._allowed[key, duration] = self.design(key, duration, symbol=symbol)
        return self._allowed[key, duration]

    def introduce(self, sheet: Sheet) -> None:
        note(NoteKind.SOURCE, _SOURCE)
        sheet.material = MaterialCard(self.values.name, tuple(self.values.table.values()))
        with part(sheet, "timber", N_("Timber and its factors")):
            self.wood.explain(self.settings)
            record(READINGS["factors"])
            shortest = N_("KD is that of the shortest load in each combination.")
            note(NoteKind.REMARK, shortest, "INFOR 2.4.5.1 ii")
            if self.load_sharing:
                close = N_(
                    "Three or more parallel members, at 610 mm or less, must share the load."
                )
                note(NoteKind.REQUIREMENT, close, "INFOR 2.4.5.1 iv")
