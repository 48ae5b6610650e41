"""The factors of the 2024 edition for glulam, and for the species other than radiata pine."""

from norms.codes.chile.nch1198 import READINGS, timber_2024
from norms.codes.chile.nch1198.materials import RADIATA, Conditions1989, Material
from norms.codes.chile.nch1198.materials_2024 import Glulam
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.timber import MOISTURE_FACTOR, Timber, factor
from norms.codes.chile.nch1198.timber_1989 import Timber1989
from norms.codes.chile.nch1198.timber_2024 import EDITION, Timber2024, tipping_ratio
from norms.elements.members.forces.deflections import Stiffness
from norms.mechanics.sections import Section
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind
from norms.sheet.recording import look_up, note, product, record
from norms.sheet.text import N_
from norms.sheet.units import STRESS, Ratio, Size, Span, Stress

_LOSS_PER_POINT = {"f": 0.0205, "tp": 0.0205, "cp": 0.043, "cz": 0.016, "E": 0.0148}
_WET_GLULAM = {"f": 0.8, "tp": 0.8, "cp": 0.73, "cz": 0.875, "cn": 0.667, "E": 0.833}
_THICKEST_DRY = 100  # mm
_GLULAM_WET_FROM = 16  # %


@formula("K_H", MOISTURE_FACTOR, f"{EDITION} Table 3")
def species_moisture_factor(H: Ratio, Delta_R: Ratio) -> Ratio:
    return 1 - (H - 12) * Delta_R


@formula("K_H", MOISTURE_FACTOR, f"{EDITION} Table 4")
def bearing_moisture_factor(H: Ratio) -> Ratio:
    return 1 - 0.33 * (H - 12) / 8


@formula("G", N_("Shear modulus"), f"{EDITION} Annex B.3")
def species_shear_modulus(k_G: Ratio, E: Stress) -> Stress:
    return k_G * E


@formula(
    "K_hf",
    N_("Volume factor KV"),
    f"{EDITION} 11.3.1.5",
    units={"L": "m", "h": "mm", "b": "mm"},
    notes=(READINGS["glulam_depth"],),
)
def volume_factor(L: Span, h: Size, b: Size) -> Ratio:
    return (min(6.4 / L, 1) * min(300 / h, 1) * min(135 / b, 1)) ** 0.1  # type: ignore[no-any-return]


class OtherSpecies(Timber2024):
    """A green timber has its own class, which takes no factor for moisture."""

    softer_when_shallow = False

    def __init__(
        self, material: Material, section: Section, load_sharing: bool, settings: ChileanSettings
    ) -> None:
        super().__init__(material, section, load_sharing, settings)
        self.green = self.green or self.thickness > _THICKEST_DRY

    def explain_factors(self) -> None:
        record(READINGS["other_species"])
        if self.green:
            green = N_("It is green: at 20 % moisture or more, or thicker than 100 mm.")
            note(NoteKind.REMARK, green, f"{EDITION} Annex U")

    def _moisture_factor(self, key: str) -> dict[str, float]:
        if self.green or self.moisture <= 12:
            return {}
        if key == "cn":
            return {"K_H": bearing_moisture_factor(self.moisture)}
        return {"K_H": species_moisture_factor(self.moisture, _LOSS_PER_POINT[key])}

    def depth_factor(self, side: str) -> float:
        return timber_2024.depth_factor.named("K_hf", h=side)(50.0, getattr(self.section, side), 9)

    def stiffness(self, side: str) -> Stiffness:
        modulus, share = (
            self.modulus_for_deflection(side),
            0.065 if self.material.species_name.startswith("pino") else 0.07,
        )
        return Stiffness(modulus, species_shear_modulus(share, modulus), stocky_below=20)


class GlulamTimber(Timber2024):
    softer_when_shallow = False
    notch_constant = 6.5
    source = N_(
        "This sheet follows NCh 1198:2024 and NCh 2165:2023 for glulam, by a secondary source. A "
        "step that cites INFOR keeps the rule of 1989."
    )

    def explain_factors(self) -> None:
        record(READINGS["glulam_as_sawn"])

    def _moisture_factor(self, key: str) -> dict[str, float]:
        if self.moisture < _GLULAM_WET_FROM:
            return {}
        row = N_("From 16 % moisture")
        return {"K_H": factor("K_H", MOISTURE_FACTOR, _WET_GLULAM[key], f"{EDITION} Table 41", row)}

    def depth_factor(self, side: str) -> float:
        if side == "h":
            return volume_factor(self.length, self.section.h, self.section.b)
        return timber_2024.depth_factor.named("K_hf", h="b")(90.0, self.section.b, 5)

    def tipping_factor(self, strength: float, slenderness: float) -> float:
        constant = factor(
            "C_fE", N_("Lateral buckling constant"), 0.61, f"{EDITION} 11.3.1.3", N_("Glulam")
        )
        return timber_2024.tipping_factor(
            tipping_ratio(constant, self.design("E"), slenderness, strength)
        )

    def tension(self, duration: str, concentration: float) -> float:
        return self.design("tp", duration, K_ct=concentration)

    def modulus_for_deflection(self, side: str) -> float:
        if self.load_sharing:
            return self.design("E", side=side)
        return self.design("E", side=side, K_k=look_up(self.values.table["K_k"]))

    def stiffness(self, side: str) -> Stiffness:
        return Stiffness(self.modulus_for_deflection(side), self.design("G"), stocky_below=20)

    def _design(
        self, key: str, duration: str, side: str, symbol: str, particular: dict[str, float]
    ) -> float:
        if key != "G":
            return super()._design(key, duration, side, symbol, particular)
        base = "G_0", look_up(self.values.table["G"])
        return product("G", N_("Shear modulus"), STRESS, base, self._moisture_factor("E"), EDITION)


def timber_of(
    material: Material, section: Section, sharing: bool, settings: ChileanSettings
) -> Timber:
    """Gives the factors that go with a material."""
    if isinstance(material, Conditions1989):
        return Timber1989(material, section, sharing, settings)
    if isinstance(material, Glulam):
        return GlulamTimber(material, section, sharing, settings)
    is_other = material.species_name not in ("", RADIATA)
    return (OtherSpecies if is_other else Timber2024)(material, section, sharing, settings)
