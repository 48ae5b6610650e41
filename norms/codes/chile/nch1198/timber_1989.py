"""The factors of the 1989 edition."""

from dataclasses import replace
from math import sqrt

from norms.codes.chile.nch1198 import READINGS
from norms.codes.chile.nch1198.materials import Conditions1989, Own1989
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.timber import (
    DEPTH_FACTOR,
    SHARING_FACTOR,
    TIPPING_FACTOR,
    Timber,
    duration_factor,
    factor,
    moisture_factor,
)
from norms.mechanics.sections import Section
from norms.schema.durations import DAY, YEAR
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind
from norms.sheet.recording import OutsideNorm, note, record
from norms.sheet.text import N_, Text
from norms.sheet.units import Ratio, Size, Stress

_LOSS_PER_POINT = {"f": 0.0205, "cp": 0.0205, "tp": 0.0205, "cz": 0.016, "cn": 0.0267, "E": 0.0148}
_SATURATED = 30  # % of moisture
# For a least side below 114 mm, and from there up.
_SHARING = {"f": (1.15, 1.15), "cz": (1.15, 1.1), "cp": (1.1, 1.1), "cn": (1.1, 1.1)}
_DURATIONS = {
    "D": (50 * YEAR, N_("50 years")),
    "L": (10 * YEAR, N_("10 years")),
    "S": (60 * DAY, N_("2 months")),
    "Lr": (7 * DAY, N_("7 days")),
    "W": (DAY, N_("1 day")),
    "E": (DAY, N_("1 day")),
}
_TOO_SLENDER = N_("The lateral slenderness is above 50, which is outside the norm.")


@formula("K_T", N_("Temperature factor"), "INFOR 2.4.5.1 iii")
def temperature_factor(T: Ratio, C_T: Ratio) -> Ratio:
    return 1 + (20 - T) * C_T


@formula("K_hf", DEPTH_FACTOR, "INFOR 3.2.2.2 c", units={"h": "mm"})
def depth_factor(h: Size) -> Ratio:
    if h <= 50:
        return 1
    return (50 / h) ** (1 / 9)  # type: ignore[no-any-return]


@formula("lambda_vo", N_("Characteristic lateral slenderness"), "INFOR Table 37")
def characteristic_tipping(E: Stress, F_fc_dis: Stress) -> Ratio:
    return 0.775 * sqrt(E / F_fc_dis)


@formula("K_v", TIPPING_FACTOR, "INFOR Table 37", notes=(READINGS["tipping"],))
def tipping_factor(lambda_v: Ratio, lambda_vo: Ratio, E: Stress, F_fc_dis: Stress) -> Ratio:
    if lambda_v > 50:
        raise OutsideNorm(_TOO_SLENDER)
    if lambda_v > lambda_vo:
        return 0.4 * E / (lambda_v**2 * F_fc_dis)
    if lambda_v > 10:
        return 1 - 1 / 3 * (lambda_v / lambda_vo) ** 4
    return 1


@formula("b", N_("Size after drying"), "INFOR Table 31")
def dried_size(b_20: Size, k: Ratio, Delta_H: Ratio) -> Size:
    return b_20 * (1 - k * Delta_H / 100)


class Timber1989(Timber):
    material: Conditions1989
    buckling = (4, 5)
    source = N_(
        "This sheet follows NCh 1198 as of 1989, by INFOR's manual 13. That edition is superseded "
        "by NCh 1198:2024, and is not always on its safe side."
    )

    def __init__(
        self, material: Conditions1989, section: Section, sharing: bool, settings: ChileanSettings
    ) -> None:
        super().__init__(material, section, sharing, settings)
        built = self.moisture if material.built_moisture is None else material.built_moisture
        self.built_green = built >= 20 or self.thickness > 100
        dries_in_place = self.moisture <= 12 and self.thickness <= 50
        self.green = self.moisture >= 20 or (self.built_green and not dries_in_place)

    def cited(self, manual_clause: str) -> str:
        return f"INFOR {manual_clause}"

    def _usual_duration_factor(self, case: str) -> float:
        seconds, words = _DURATIONS[case]
        row = N_("{case} lasts {duration}")(case=case, duration=words)
        return duration_factor(factor("t", N_("Duration, in seconds"), seconds, "", row))

    def _factors(self, key: str, side: str) -> dict[str, float]:
        factors = {}
        if self.green and isinstance(self.material, Own1989):
            factors["K_H"] = moisture_factor(_SATURATED, _LOSS_PER_POINT[key])
        elif not self.green and self.moisture > 12:
            factors["K_H"] = moisture_factor(self.moisture, _LOSS_PER_POINT[key])
        if self.material.temperature != 20:
            factors |= self.by_temperature(key)
        if self.load_sharing and key in _SHARING:
            value, reason = _SHARING[key][self.thickness >= 114], N_("Members that work together")
            factors["K_C"] = factor("K_C", SHARING_FACTOR, value, "INFOR Table 26", reason)
        if self.material.treatment != "none":
            value, reason = self._by_treatment(key)
            factors["K_Q"] = factor("K_Q", N_("Treatment factor"), value, "INFOR Table 27", reason)
        return factors

    def by_temperature(self, key: str) -> dict[str, float]:
        degrees = self.material.temperature
        if not -180 <= degrees <= 67:
            raise OutsideNorm(
                N_("The temperature is outside Table 25, which runs from −180 to 67 °C.")
            )
        if self.green and degrees > 20:
            raise OutsideNorm(N_("Table 25 has no values for green timber above 20 °C."))
        if self.green:
            return {}
        cooling, heating = (0.0027, 0.0038) if key == "E" else (0.0058, 0.0088)
        if self.moisture < 12:
            cooling = 0.0007 if key == "E" else 0.0031
        value = temperature_factor(degrees, heating if degrees > 20 else cooling)
        record(READINGS["heating"])
        return {"K_T": value}

    def _by_treatment(self, key: str) -> tuple[float, Text]:
        if self.material.treatment == "fire_retardant":
            return 0.9, N_("Fire retardant")
        if self.thickness > 89:
            raise OutsideNorm(N_("Table 27 covers incised timber only up to 89 mm thick."))
        modulus, stresses = (0.95, 0.85) if self.moisture >= 20 else (0.9, 0.7)
        return modulus if key == "E" else stresses, N_("Incised for preservation")

    def explain_factors(self) -> None:
        if self.green and not isinstance(self.material, Own1989):
            note(
                NoteKind.REMARK,
                N_("KH is 1: the values are those of green timber."),
                "INFOR 2.4.4.1",
            )
        elif not self.green and self.moisture <= 12:
            note(NoteKind.REMARK, N_("KH is 1: the moisture is 12 % or less."), "INFOR 2.4.4.1")
        if self.built_green and not self.green:
            dried = N_(
                "It must dry to 12 % before its full load, and till then bear only as green timber."
            )
            note(NoteKind.REQUIREMENT, dried, "INFOR 2.4.4.2")
        if self.material.temperature == 20:
            note(NoteKind.REMARK, N_("KT is 1: it serves at 20 °C."), "INFOR 2.4.5.1 iii")
        elif self.material.temperature < 20 and not self.green:
            note(
                NoteKind.WARNING,
                N_("KT adds strength, so the timber must never be warmer than this."),
            )
        if self.material.treatment == "none":
            note(
                NoteKind.REMARK,
                N_("KQ is 1: no incisions and no fire retardant."),
                "INFOR 2.4.5.1 v",
            )

    def size_in_service(self) -> Section:
        section = self.section
        if not self.material.nominal_size:
            return section
        loss = 20 - min(max(self.moisture, 12), 20) if self.built_green else 8
        if not loss:
            return section
        if not (shrinkage := self.material.species_row["shrinkage"]):
            raise OutsideNorm(
                N_("The manual has no shrinkage for this timber. Give its real size.")
            )
        title = N_("Shrinkage for each point of moisture, in %")
        k = factor("k", title, float(shrinkage), "INFOR Table 12", N_("Tangential"))
        factor("Delta_H", N_("Points of moisture lost"), loss, "INFOR Table 30", N_("From 20 %"))
        dried = replace(
            section,
            b=dried_size(section.b, k, loss),
            h=dried_size.named("h", b_20="h_20")(section.h, k, loss),
        )
        record(READINGS["shrinkage"])
        return dried

    def depth_factor(self, side: str) -> float:
        return depth_factor.named("K_hf", h=side)(getattr(self.section, side))

    def tipping_factor(self, strength: float, slenderness: float) -> float:
        modulus = self.design("E")
        return tipping_factor(
            slenderness, characteristic_tipping(modulus, strength), modulus, strength
        )
