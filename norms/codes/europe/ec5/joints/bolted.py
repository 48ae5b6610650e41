"""Bolts and dowels."""

from math import cos, pi, sin
from typing import Annotated, Self

import numpy as np
from pydantic import model_validator

from norms.codes.europe.ec5.joints import READINGS
from norms.codes.europe.ec5.joints.dowels import EFFECTIVE, EMBEDMENT, DowelChecks
from norms.codes.europe.ec5.joints.pieces import BoltedPiece, Combinable, Loads, RopeEffect, density
from norms.codes.europe.ec5.timber import EC5, EurocodeSettings
from norms.elements.joints import bolts, pieces, spacing
from norms.elements.joints.figures import Fastener
from norms.elements.joints.grid import NOISE
from norms.elements.joints.group import WASHER, Loaded
from norms.elements.joints.inputs import BOLT, GroupInputs, Joined
from norms.elements.joints.pieces import PIECES, SHANK, piece_count
from norms.elements.joints.spacing import Bearing, Minima, in_diameters
from norms.loads.combinations import Combination
from norms.schema.fields import Label, Quantity, Stock
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind, Sheet
from norms.sheet.recording import OutsideNorm, look_up, note, record
from norms.sheet.text import N_
from norms.sheet.units import Amount, Angle, Area, Force, PerVolume, Ratio, Size, Stress

_WEAKER_ACROSS = N_("Factor across the grain")
_WITHDRAWAL = N_("Withdrawal capacity")


class Bolt(pieces.Bolt):
    stock = [Stock(f"M{d}", {"diameter": Amount(d, SHANK)}) for d in (8, 10, 12, 16, 20, 24, 30)]

    dowel: Annotated[
        bool, Label(N_("Dowel"), N_("A plain rod in a tight hole, with no head or nut."), True)
    ] = False
    hole: Annotated[
        Annotated[float, Quantity(SHANK, "2 mm", "110 mm")] | None,
        Label(N_("Hole"), N_("Its diameter in the timber."), True, N_("The bolt's diameter")),
    ] = None


class _Parts(Joined):
    fastener_field = "bolt"

    pieces: Annotated[list[BoltedPiece], piece_count(3), PIECES]
    bolt: Annotated[Bolt, BOLT]


class BoltedJoint(GroupInputs, _Parts, Combinable):
    loads: Loads
    rope_effect: RopeEffect = False

    @model_validator(mode="after")
    def _plates_are_held(self) -> Self:
        if self.bolt.dowel and (self.pieces[0].is_steel or self.pieces[-1].is_steel):
            raise Refusal(N_("a dowel cannot hold an outer plate; use bolts"), "bolt", "dowel")
        return self


@formula(
    "f_h_0",
    N_("Embedment strength along the grain"),
    EC5,
    units={"gamma_k": "kgf/m3", "d": "mm", "return": "MPa"},
)
def drilled_embedment(gamma_k: PerVolume, d: Size) -> Stress:
    return 0.082 * (1 - 0.01 * d) * gamma_k


@formula("k_90", _WEAKER_ACROSS, EC5, units={"d": "mm"})
def softwood_across(d: Size) -> Ratio:
    return 1.35 + 0.015 * d


@formula("k_90", _WEAKER_ACROSS, EC5, units={"d": "mm"})
def hardwood_across(d: Size) -> Ratio:
    return 0.9 + 0.015 * d


@formula("f_h", EMBEDMENT, EC5)
def embedment_at(f_h_0: Stress, k_90: Ratio, alpha: Angle) -> Stress:
    return f_h_0 / (k_90 * sin(alpha) ** 2 + cos(alpha) ** 2)


@formula("n_ef", EFFECTIVE, EC5)
def effective_bolts(n_r: Ratio, a_1: Size, d: Size) -> Ratio:
    return min(n_r, n_r**0.9 * (a_1 / (13 * d)) ** 0.25)


@formula("a_1", spacing.ALONG, EC5)
def along_the_grain(alpha: Angle, d: Size) -> Size:
    return (4 + abs(cos(alpha))) * d


@formula("a_1", spacing.ALONG, "EN 1995-1-1 Table 8.5")
def dowels_along_the_grain(alpha: Angle, d: Size) -> Size:
    return (3 + 2 * abs(cos(alpha))) * d


@formula("a_3_t", spacing.LOADED_END, EC5, units={"d": "mm", "return": "mm"})
def loaded_end(d: Size) -> Size:
    return max(7 * d, 80)


@formula("a_4_t", spacing.LOADED_EDGE, EC5)
def loaded_edge(alpha: Angle, d: Size) -> Size:
    return max((2 + 2 * sin(alpha)) * d, 3 * d)


@formula("D_w", N_("Washer that a plate stands for"), EC5)
def plate_as_washer(t_s: Size, d: Size) -> Size:
    return min(12 * t_s, 4 * d)


@formula("F_ax_Rk", _WITHDRAWAL, EC5, notes=(READINGS["open_rules"],))
def bolt_withdrawal(f_c_90_k: Stress, A_w: Area, f_u: Stress, d: Size) -> Force:
    return min(3 * f_c_90_k * A_w, 0.5 * f_u * pi * d**2 / 4)


def bolt_minima(bearing: Bearing, d: float, is_dowel: bool = False) -> Minima:
    """Gives the least distances of a bolt, a dowel or a thick screw."""
    along = (dowels_along_the_grain if is_dowel else along_the_grain)(bearing.low, d)
    across = in_diameters("a_2", spacing.ACROSS, 3 if is_dowel else 4, d, EC5)
    if is_dowel or (bearing.across and not bearing.on_end):
        record(READINGS["unloaded_end"])
    if bearing.on_end or bearing.across or is_dowel:
        end = loaded_end(d)
    else:
        end = in_diameters("a_3_c", spacing.UNLOADED_END, 4, d, EC5)
    edge = in_diameters("a_4_c", spacing.UNLOADED_EDGE, 3, d, EC5)
    return Minima(
        along, across, end, loaded_edge(bearing.high, d) if bearing.across else edge, edge
    )


def thick_embedment(checks: DowelChecks, index: int, loaded: Loaded, symbol: str) -> float:
    """Gives the embedment strength under a bolt, a dowel or a thick screw."""
    piece, d = checks.pieces[index], checks.effective_diameter
    weight = look_up(density(piece))
    if np.max(loaded.angles[index]) < NOISE:
        return drilled_embedment.named(symbol)(weight, d)
    along, hardwood = drilled_embedment(weight, d), piece.material.values().family == "hardwood"
    across = (hardwood_across if hardwood else softwood_across)(d)
    return embedment_at.named(symbol)(along, across, checks.written_angle(loaded, index, "alpha"))


class Checks(DowelChecks):
    joint: BoltedJoint

    def __init__(self, joint: BoltedJoint, settings: EurocodeSettings) -> None:
        bolt = joint.bolt
        dowel = Fastener("dowel", N_("Dowel Ø{d}")(d=Amount(bolt.diameter, SHANK)), bolt.diameter)
        rope = 0.25 if joint.rope_effect and not bolt.dowel else 0.0
        super().__init__(joint, dowel if bolt.dowel else bolts.bolt_of(bolt), settings, 400, rope)
        self.hole = max(bolt.hole or 0.0, bolt.diameter)

    def require_its_scope(self) -> None:
        if not 6 <= self.d <= 30:
            raise OutsideNorm(N_("The rules for bolts and dowels cover diameters from 6 to 30 mm."))

    def minima(self, index: int, bearing: Bearing) -> Minima:
        return bolt_minima(bearing, self.d, self.joint.bolt.dowel)

    def embedment(self, index: int, loaded: Loaded, number: int) -> float:
        return thick_embedment(self, index, loaded, f"f_h_{number}")

    def thickness(self, index: int) -> float:
        return self.pieces[index].thickness

    def effective_number(self, count: int, spacing: float) -> float:
        return effective_bolts(count, spacing, self.d)

    def pull(self) -> float:
        ends = self.pieces[0], self.pieces[-1]
        washer = min(
            max(plate_as_washer(end.thickness, self.d), self.d + 2)
            if end.is_steel
            else self.fastener.washer
            for end in ends
        )
        pressed = (
            piece.material.values().table["fc90_k"] for piece in bolts.under_washers(self.pieces)
        )
        strength = look_up(min(pressed, key=lambda found: found.value))
        area = bolts.washer_area.named("A_w", D_w="D")(washer, self.d)
        record(READINGS["bolt_steel"])
        return bolt_withdrawal(strength, area, self.steel_strength(), self.d)

    def withdrawal(self, combination: Combination) -> float:
        if self.joint.bolt.dowel:
            raise OutsideNorm(N_("A dowel does not resist withdrawal."))
        self.require_its_scope()
        pull = self.pull()
        if not pull:
            raise OutsideNorm(N_("The plate is too thin to act as a washer."))
        return self.design_value(pull, combination.duration, "F_ax_Rk")


def check_bolted(sheet: Sheet, joint: BoltedJoint, settings: EurocodeSettings) -> None:
    checks = Checks(joint, settings)
    states = checks.check_all(sheet, settings)
    checks.check_pull(sheet, states, WASHER.of(EC5), checks.withdrawal, "F_ax_Rd")
    if not joint.bolt.dowel:
        if not joint.bolt.hole:
            note(NoteKind.ASSUMPTION, N_("The holes have the diameter of the bolts."))
        bolts.note_bolt_requirements(sheet, joint, checks.fastener, EC5)
