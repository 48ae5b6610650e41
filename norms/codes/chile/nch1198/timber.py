"""Design values: a tabulated value times the factors of its edition (INFOR 2.4.5, 2.4.6)."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from typing import ClassVar

from norms.codes.chile.nch1198 import READINGS
from norms.codes.chile.nch1198.materials import Material, Values
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch3171 import READINGS as COMBINATION_READINGS
from norms.codes.chile.nch3171.combinations import combinations
from norms.elements.members.checks.loading import Cases
from norms.elements.members.forces.deflections import Stiffness
from norms.loads.combinations import Combination, families, family
from norms.mechanics.sections import Section
from norms.schema.durations import seconds_in
from norms.sheet.bulk import takes_arrays
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind
from norms.sheet.recording import look_up, note, product, record, unrecorded
from norms.sheet.text import N_, Text, Words
from norms.sheet.units import RATIO, STRESS, UNIT_WEIGHT, PerVolume, Ratio, Stress

MOISTURE_FACTOR, DURATION_FACTOR = N_("Moisture factor"), N_("Duration factor")
SHARING_FACTOR, DEPTH_FACTOR = N_("Load-sharing factor"), N_("Depth factor")
TIPPING_FACTOR = N_("Lateral buckling factor")
_GIVEN = N_("Given by the engineer")
_DESIGN_VALUES = {
    "f": ("F_fc_dis", N_("Design stress in bending")),
    "cp": ("F_cp_dis", N_("Design stress in compression")),
    "tp": ("F_tp_dis", N_("Design stress in tension")),
    "cz": ("F_cz_dis", N_("Design stress in longitudinal shear")),
    "cn": ("F_cn_dis", N_("Design stress normal to the grain")),
    "E": ("E", N_("Design modulus of elasticity")),
}


@formula("K_H", MOISTURE_FACTOR, "INFOR 2.4.5.1 i")
def moisture_factor(H: Ratio, Delta_R: Ratio) -> Ratio:
    return 1 - (H - 12) * Delta_R


@formula("K_D", DURATION_FACTOR, "INFOR Table 24", notes=(READINGS["duration"],))
def duration_factor(t: Ratio) -> Ratio:
    return 1.747 / t**0.0464 + 0.295  # type: ignore[no-any-return]


@formula("gamma", N_("Unit weight in service"), notes=(READINGS["density"],))
def wet_unit_weight(gamma_12: PerVolume, H: Ratio) -> PerVolume:
    return gamma_12 * (100 + max(H, 12)) / 112


@formula("G", N_("Shear modulus"), "INFOR 2.2", notes=(READINGS["shear_deflection"],))
def shear_modulus(E: Stress) -> Stress:
    return 0.06 * E


def factor(symbol: str, title: Text, value: float, clause: str, reason: Words) -> float:
    return look_up(Lookup(symbol, title, value, RATIO, clause, reason))


class Timber(ABC):
    """Each method writes its steps. `section` is the size that is checked."""

    # The buckling formula's constant, and the slenderness from which it applies.
    buckling: ClassVar[tuple[float, float]]
    source: ClassVar[Text]

    def __init__(
        self, material: Material, section: Section, load_sharing: bool, settings: ChileanSettings
    ) -> None:
        self.material, self.section, self.settings = material, section, settings
        self.load_sharing, self.thickness = load_sharing, min(section.b, section.h)
        with unrecorded():
            self.moisture = self.service_moisture()
        self.green = self.moisture >= 20
        self.long_term_live = False
        # Between points of no moment, for glulam. Until a member says, it is the longest sold.
        self.length = 15_000.0
        self._known: dict[object, float] = {}

    @abstractmethod
    def cited(self, manual_clause: str) -> str:
        """The clause for a rule that both editions have."""

    @abstractmethod
    def _usual_duration_factor(self, case: str) -> float: ...

    @abstractmethod
    def _factors(self, key: str, side: str) -> dict[str, float]:
        """The general factors of a property that are not 1, but for duration."""

    @abstractmethod
    def depth_factor(self, side: str) -> float: ...

    @abstractmethod
    def tipping_factor(self, strength: float, slenderness: float) -> float: ...

    def size_in_service(self) -> Section:
        return self.section

    def explain_factors(self) -> None:  # noqa: B027 - an edition may have nothing to add
        """Says why each general factor is what it is."""

    @cached_property
    def values(self) -> Values:
        return self.material.values(self.green)

    def service_moisture(self) -> float:
        if self.material.moisture is None:
            return self.settings.site.moisture()
        return look_up(Lookup("H", N_("Moisture, in %"), self.material.moisture, RATIO, "", _GIVEN))

    def unit_weight(self) -> float:
        given, dry = self.material.unit_weight, self.material.dry_unit_weight
        if given or not dry:
            return look_up(
                Lookup("gamma", N_("Unit weight"), given or 0, UNIT_WEIGHT, "", _GIVEN, True)
            )
        title, row = N_("Unit weight at 12 %"), N_("Mean density")
        look_up(Lookup("gamma_12", title, dry, UNIT_WEIGHT, "INFOR Table A.1", row))
        return wet_unit_weight(dry, self.moisture)

    def combinations(self, cases: Cases) -> Sequence[Combination]:
        self.long_term_live = cases.long_term
        if "T" in cases.names:
            record(COMBINATION_READINGS["imposed"])
        for case, duration in self.settings.durations:
            if duration and case in families(cases.names):
                given = N_("The duration of {case}, {duration}, is the engineer's.")
                note(NoteKind.OVERRIDE, given(case=case, duration=duration))
        with unrecorded():
            return combinations(tuple(sorted(sorted(cases.names), key=self.duration_factor)))

    def duration_factor(self, case: str) -> float:
        case = "D" if case == "T" or (case == "L" and self.long_term_live) else family(case)
        if given := getattr(self.settings.durations, case):
            row = N_("{case} lasts {duration}")(case=case, duration=given)
            title = N_("Duration, in seconds")
            return duration_factor(
                look_up(Lookup("t", title, seconds_in(given), RATIO, "", row, True))
            )
        return self._usual_duration_factor(case)

    def design(
        self, key: str, duration: str = "", side: str = "h", symbol: str = "", **particular: float
    ) -> float:
        """`duration` is the case of the shortest load. `particular` factors are written already."""
        if not takes_arrays.get():
            return self._design(key, duration, side, symbol, particular)
        # A frame asks for the same few values for each of its bars.
        asked = key, duration, side, *particular.items()
        if asked not in self._known:
            self._known[asked] = self._design(key, duration, side, symbol, particular)
        return self._known[asked]

    def _design(
        self, key: str, duration: str, side: str, symbol: str, particular: dict[str, float]
    ) -> float:
        tabulated = self.values.table[key]
        base = (tabulated.symbol, look_up(tabulated))
        factors = self._factors(key, side)
        if key not in ("cn", "E"):
            factors["K_D"] = self.duration_factor(duration)
        usual, title = _DESIGN_VALUES[key]
        clause = self.cited("2.4.6")
        return product(symbol or usual, title, STRESS, base, factors | particular, clause)

    def sharing_factor(self, key: str) -> float:
        """Unrecorded, for the formulas that leave it out."""
        with unrecorded():
            return self._factors(key, "h").get("K_C", 1.0)

    def tension(self, duration: str, concentration: float) -> float:
        return self.design("tp", duration, K_ct=concentration)

    def modulus_for_deflection(self, side: str) -> float:
        return self.design("E", side=side)

    def stiffness(self, side: str) -> Stiffness:
        modulus = self.modulus_for_deflection(side)
        return Stiffness(modulus, shear_modulus(modulus), stocky_below=20)
