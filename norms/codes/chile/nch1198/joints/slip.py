"""INFOR 6.1.9 and 6.8: how far a joint slips."""

from typing import Literal

from norms.codes.chile.nch1198.joints import READINGS
from norms.codes.chile.nch1198.timber import factor
from norms.sheet.formula import formula
from norms.sheet.text import N_, Text
from norms.sheet.units import Force, PerLength, Ratio, Size

Fastening = Literal[
    "ring",
    "bolt_conifer",
    "bolt_hardwood",
    "nail",
    "nail_predrilled",
    "nail_multiple",
    "nail_plywood",
    "nail_particleboard",
    "nail_steel_multiple",
    "screw",
    "screw_panel",
    "screw_steel",
]
_TABLE, _MODULUS = "INFOR Table 65", N_("Slip modulus of one shear plane")
_ROWS: dict[Fastening, tuple[float, Text]] = {
    "ring": (1.0, N_("Ring connectors")),
    "bolt_conifer": (1.2, N_("Bolts and dowels in conifers")),
    "bolt_hardwood": (1.5, N_("Bolts and dowels in hardwoods")),
    "nail": (5, N_("Nails in single shear, driven directly")),
    "nail_predrilled": (10, N_("Nails in single shear, in pilot holes")),
    "nail_multiple": (10, N_("Nails in multiple shear")),
    "nail_plywood": (5, N_("Nails through plywood")),
    "nail_particleboard": (6.7, N_("Nails through particleboard")),
    "nail_steel_multiple": (20, N_("Nails in multiple shear through steel, in pilot holes")),
    "screw": (10, N_("Screws in timber")),
    "screw_panel": (12.5, N_("Screws through a panel")),
    "screw_steel": (0.7, N_("Screws through steel")),
}
_NOTES = (READINGS["slip"],)


@formula("C", _MODULUS, _TABLE, units={"P_dis": "N", "return": "N/mm"}, notes=_NOTES)
def _by_load(k_C: Ratio, P_dis: Force) -> PerLength:
    return k_C * P_dis


@formula("C", _MODULUS, _TABLE, notes=_NOTES)
def _of_nail(k_C: Ratio, P_dis: Force, d: Size) -> PerLength:
    return k_C * P_dis / d


@formula("C", _MODULUS, _TABLE, units={"P_dis": "N", "d": "mm", "return": "N/mm"}, notes=_NOTES)
def _of_screw(k_C: Ratio, P_dis: Force, d: Size) -> PerLength:
    return min(k_C * P_dis / d, 1.25 * P_dis)


@formula(
    "delta", N_("Slip of the joint"), "INFOR 6.8", units={"P_tr": "N", "C": "N/mm", "return": "mm"}
)
def slip(P_tr: Force, C: PerLength) -> Size:
    return P_tr / C


def slip_modulus(fastening: Fastening, load: float, diameter: float, damp: bool = False) -> float:
    """Gives C in N/mm, for one shear plane of one fastener. Writes its steps on the open sheet.

    `load` is that plane's design load, with all its factors. `damp` is above 18 % in service.
    """
    value, row = _ROWS[fastening]
    if damp and fastening == "nail_steel_multiple":
        value, row = 10, N_("Nails in timber above 18 % moisture")
    k = factor("k_C", N_("Coefficient of the slip modulus"), value, _TABLE, row)
    if fastening.startswith("nail"):
        return _of_nail(k, load, diameter)
    if fastening in ("screw", "screw_panel"):
        return _of_screw(k, load, diameter)
    return _by_load(k, load)
