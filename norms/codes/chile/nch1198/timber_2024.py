"""The factors of the 2024 edition, for sawn radiata pine."""

from math import sqrt
from typing import ClassVar

from norms.codes.chile.nch1198.timber import (
    DEPTH_FACTOR,
    DURATION_FACTOR,
    MOISTURE_FACTOR,
    SHARING_FACTOR,
    TIPPING_FACTOR,
    Timber,
    factor,
)
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind
from norms.sheet.recording import OutsideNorm, note
from norms.sheet.text import N_
from norms.sheet.units import Ratio, Size, Stress

EDITION = "NCh 1198:2024"
# The loss for each point above 12 %, and the factor above 18 %.
_MOISTURE = {
    "f": (0.025, 0.75),
    "tp": (0.025, 0.75),
    "cp": (0.048, 0.52),
    "cz": (0.015, 0.85),
    "E": (0.017, 0.83),
    "cn": (0, 0.67),
}
_DURATION = {"D": 0.9, "L": 1.0, "S": 1.15, "Lr": 1.25, "W": 1.6, "E": 1.6}
# The depth up to which the tabulated stress holds, and the root that it falls by.
_DEPTH_RULES = {"MGP10": (160.0, 3), "MGP12": (160.0, 2)}
_TOO_SLENDER = N_("The lateral slenderness is above 50, which is outside the norm.")


@formula("K_H", MOISTURE_FACTOR, EDITION)
def moisture_factor(H: Ratio, Delta_R: Ratio, K_18: Ratio) -> Ratio:
    if H > 18:
        return K_18
    return 1 - (H - 12) * Delta_R


@formula("K_hf", DEPTH_FACTOR, EDITION)
def depth_factor(h_0: Size, h: Size, n: Ratio) -> Ratio:
    return min((h_0 / h) ** (1 / n), 1)


@formula("K_hE", N_("Depth factor of the modulus"), EDITION, units={"h": "mm"})
def modulus_depth_factor(h: Size) -> Ratio:
    return min(max((h / 180) ** (1 / 4), 0.67), 1)


@formula("r", N_("Critical over design stress"), EDITION)
def tipping_ratio(C_fE: Ratio, E: Stress, lambda_v: Ratio, F_fc_dis: Stress) -> Ratio:
    if lambda_v > 50:
        raise OutsideNorm(_TOO_SLENDER)
    return C_fE * E / (lambda_v**2 * F_fc_dis)


@formula("K_v", TIPPING_FACTOR, EDITION)
def tipping_factor(r: Ratio) -> Ratio:
    return (1 + r) / 1.9 - sqrt(((1 + r) / 1.9) ** 2 - r / 0.95)


class Timber2024(Timber):
    buckling = (3.6, 10)
    notch_constant: ClassVar[float] = 5
    source = N_(
        "This sheet follows NCh 1198:2024. Its table of values and all its factors are taken from "
        "secondary sources. A step that cites INFOR keeps the rule of 1989."
    )

    @property
    def _grade(self) -> str:
        return self.material.grade_name or "G"

    def cited(self, manual_clause: str) -> str:
        return EDITION

    def _usual_duration_factor(self, case: str) -> float:
        reason = N_("The shortest load is {case}")(case=case)
        return factor("K_D", DURATION_FACTOR, _DURATION[case], EDITION, reason)

    @property
    def softer_when_shallow(self) -> bool:
        return self._grade not in _DEPTH_RULES

    def _moisture_factor(self, key: str) -> dict[str, float]:
        if self.moisture <= (18 if key == "cn" else 12):
            return {}
        return {"K_H": moisture_factor(self.moisture, *_MOISTURE[key])}

    def _factors(self, key: str, side: str) -> dict[str, float]:
        factors = self._moisture_factor(key)
        if key == "f" and self.load_sharing:
            factors["K_C"] = factor(
                "K_C", SHARING_FACTOR, 1.15, EDITION, N_("Members that work together")
            )
        if key == "E" and self.softer_when_shallow:
            factors["K_hE"] = modulus_depth_factor.named("K_hE", h=side)(
                getattr(self.section, side)
            )
        return factors

    def explain_factors(self) -> None:
        if self.moisture <= 12:
            note(NoteKind.REMARK, N_("KH is 1: the moisture is 12 % or less."), EDITION)
        if self.thickness > 100 and self.moisture <= 18:
            thick = N_(
                "The 1989 edition takes timber over 100 mm thick as green. "
                "This piece must be supplied dry."
            )
            note(NoteKind.REQUIREMENT, thick)

    def depth_factor(self, side: str) -> float:
        reference, root = _DEPTH_RULES.get(self._grade, (90.0, 5))
        return depth_factor.named("K_hf", h=side)(reference, getattr(self.section, side), root)

    def tipping_factor(self, strength: float, slenderness: float) -> float:
        visual = self._grade.startswith(("G", "N"))
        value, reason = (0.439, N_("Visual grade")) if visual else (0.561, N_("Machine grade"))
        constant = factor("C_fE", N_("Lateral buckling constant"), value, EDITION, reason)
        return tipping_factor(tipping_ratio(constant, self.design("E"), slenderness, strength))

    def tension(self, duration: str, concentration: float) -> float:
        by_depth = self.depth_factor("h" if self.section.h >= self.section.b else "b")
        return self.design("tp", duration, K_ct=concentration, K_hf=by_depth)

    def modulus_for_deflection(self, side: str) -> float:
        if self.load_sharing:
            return self.design("E", side=side)
        title, reason = N_("Characteristic over mean modulus"), N_("A member that shares no load")
        return self.design("E", side=side, K_k=factor("K_k", title, 0.6, EDITION, reason))
