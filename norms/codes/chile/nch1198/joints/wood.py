"""INFOR 6.1.1: a piece of a joint, as the clauses see it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from norms.codes.chile.nch1198.joints import READINGS
from norms.codes.chile.nch1198.materials import (
    RADIATA,
    SPECIES,
    Conditions1989,
    Material,
    Species1989,
    capitalised,
)
from norms.codes.chile.nch1198.materials_2024 import Glulam
from norms.codes.chile.nch1198.member import note_site_moisture
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.timber import Timber
from norms.codes.chile.nch1198.timber_1989 import Timber1989
from norms.codes.chile.nch1198.timber_other import timber_of
from norms.mechanics.sections import Section
from norms.sheet.items import Lookup, MaterialCard, NoteKind, PointKind
from norms.sheet.recording import OutsideNorm, look_up, note, open_point, record
from norms.sheet.tables import read_table
from norms.sheet.text import N_, Text
from norms.sheet.units import RATIO

DENSITIES = {row["name"]: row for row in read_table(__file__, "densities.csv")}
DRY_BELOW, SATURATED = 20, 28  # % of moisture
_THICK = 100
PANELS = ("plywood", "particleboard")
_DENSITY_TITLES = {
    "rho_0": N_("Mean oven-dry density, in kg/m³"),
    "rho_0_k": N_("Characteristic oven-dry density, in kg/m³"),
    "rho_12_k": N_("Characteristic density at 12 %, in kg/m³"),
}
OF_2024 = N_(
    "This connection follows the rules of 1989, by INFOR's manual 13: those of NCh 1198:2024 "
    "were not obtained. Fasteners take the loads and all the factors of 1989. Stresses in the "
    "timber take the values and the factors of 2024, from secondary sources."
)
_BUILT_GREEN = N_("A piece over 100 mm thick is taken as green when its fasteners are put in.")
_NO_DENSITY = N_(
    "The manual has no joint values for this timber. Name the species that it behaves like."
)


class Wood:
    """`timber` gives stresses by the project's edition. `manual` gives the factors of 1989.

    `built` is the moisture when built of a timber of 2024, whose material does not hold it.
    """

    def __init__(
        self,
        material: Material,
        section: Section,
        settings: ChileanSettings,
        like: str | None,
        built: float | None = None,
    ) -> None:
        self.material, self.species = material, like or material.species_name
        self.timber: Timber
        if isinstance(material, Conditions1989):
            self.timber = self.manual = Timber1989(material, section, False, settings)
            built = material.built_moisture
        else:
            self.timber = timber_of(material, section, False, settings)
            as_in_1989 = Species1989(species=RADIATA, grade="G1")
            self.manual = Timber1989(as_in_1989, section, False, settings)
        self.service = self.timber.moisture
        # 2.4.4.1: a thick piece is green when built, unless a study proves otherwise.
        is_thick = self.timber.thickness > _THICK and not isinstance(material, Glulam)
        self.taken_as_green = built is None and is_thick
        unknown = max(self.service, SATURATED) if self.taken_as_green else self.service
        self.built = unknown if built is None else built

    @property
    def source(self) -> Text:
        return self.timber.source if self.timber is self.manual else OF_2024

    @cached_property
    def _row(self) -> dict[str, str]:
        if self.species not in DENSITIES:
            raise OutsideNorm(_NO_DENSITY)
        return DENSITIES[self.species]

    @property
    def name(self) -> str:
        return capitalised(self.species or self.material.own_name)

    @property
    def conifer(self) -> bool:
        """Unknown timber is not."""
        return bool(DENSITIES.get(self.species, {}).get("conifer"))

    @property
    def structural_group(self) -> str:
        """ES2 to ES6: loads are those of dry timber, whatever its state."""
        return SPECIES[self._row["name"]]["dry"]

    def density(self, symbol: str) -> float:
        if not self._row[symbol]:
            raise OutsideNorm(_NO_DENSITY)
        return float(self._row[symbol])

    def density_row(self, symbol: str) -> Lookup:
        title = _DENSITY_TITLES[symbol]
        return Lookup(symbol, title, self.density(symbol), RATIO, "INFOR Table A.1", self.name)

    def look_up_density(self, symbol: str) -> float:
        value = look_up(self.density_row(symbol))
        record(READINGS["densities"])
        return value

    @property
    def group(self) -> str:
        """A to D, by Table 59."""
        return "ABCD"[sum(self.density("rho_0") > limit for limit in (400, 500, 600))]


@dataclass(frozen=True, eq=False)
class Layer:
    """`stuff` is timber, steel, concrete or one of `PANELS`. Only timber has a `wood`."""

    number: int
    stuff: str
    thickness: float
    found: Wood | None = None

    @property
    def wood(self) -> Wood:
        if self.found is None:
            raise OutsideNorm(N_("Piece {number} must be of timber.")(number=self.number))
        return self.found


def introduce(woods: Sequence[Wood], tightened: bool) -> list[MaterialCard]:
    """Writes each distinct timber's moisture and group. `tightened` fasteners can work loose."""
    cards = {}
    for wood in {(wood.material, wood.species): wood for wood in woods}.values():
        wood.timber.service_moisture()
        _note_assumptions(wood)
        with suppress(OutsideNorm):  # the checks that need a density say that there is none
            text = N_("{species}: group {group} for joints, and {structural} when dry.")
            named = text(species=wood.name, group=wood.group, structural=wood.structural_group)
            note(NoteKind.REMARK, named, "INFOR Table 59")
            cards[wood.species] = MaterialCard(
                N_("{species}, in connections")(species=wood.name),
                tuple(wood.density_row(symbol) for symbol in _DENSITY_TITLES),
            )
    if tightened and any(wood.built >= DRY_BELOW for wood in woods):
        text = N_("Inspect and tighten the joint every 6 months, until the timber stops shrinking.")
        note(NoteKind.REQUIREMENT, text, "INFOR 6.1.7.2")
    for wood in {
        (w.taken_as_green, w.timber.thickness > _THICK, w.built): w for w in woods
    }.values():
        note_built_moisture(wood)
    return list(cards.values())


def _note_assumptions(wood: Wood) -> None:
    if wood.species and wood.species != wood.material.species_name:
        text = N_("By the engineer's choice, a timber holds fasteners like {species}.")
        note(NoteKind.OVERRIDE, text(species=wood.species))
    note_site_moisture(wood.timber)


def note_built_moisture(wood: Wood) -> None:
    """Notes the moisture when built, for a piece that holds fasteners."""
    if wood.taken_as_green:
        note(NoteKind.ASSUMPTION, _BUILT_GREEN, "INFOR 2.4.4.1")
    elif (
        wood.timber.thickness > _THICK
        and wood.built < DRY_BELOW
        and not isinstance(wood.material, Glulam)
    ):
        text = N_("A piece over 100 mm thick is given as dry when built, which a study must prove.")
        open_point(PointKind.UNCHECKED, text, "INFOR 2.4.4.1")
