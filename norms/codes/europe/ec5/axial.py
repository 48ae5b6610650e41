"""Columns and ties: buckling about both axes, tension, and each with bending."""

from collections.abc import Sequence
from functools import partial
from math import pi, sqrt
from typing import Self

from pydantic import model_validator

from norms.codes.europe.ec5 import bending, supports
from norms.codes.europe.ec5.fire import TimberInFire, open_fire
from norms.codes.europe.ec5.materials import AnyMaterial
from norms.codes.europe.ec5.timber import EC5, EurocodeSettings, Timber, factor
from norms.codes.europe.en1990.loads import ColumnLoads, TieLoads, design_duration
from norms.elements.members.checks import axial as axial_checks
from norms.elements.members.checks.axial_loading import column_states, tie_states
from norms.elements.members.checks.axial_shear import check_shear
from norms.elements.members.checks.column_ends import check_end_bearing, doubt_holes_when_pulled
from norms.elements.members.checks.fire import OffCentreChecks, axial_left, check_fire
from norms.elements.members.checks.rules import PUSHED_AND_BENT, UTILISATION, Rule, check_worst
from norms.elements.members.forces.axial import AxialState, axial_states
from norms.elements.members.forces.charring import Charred
from norms.elements.members.inputs.axial import ColumnInputs, TieInputs
from norms.elements.members.inputs.fire import InFire, RestrainedInFire
from norms.mechanics.sections import Section, axial_stress, bearing_stress, bending_stress
from norms.sheet.formula import formula
from norms.sheet.items import Sheet
from norms.sheet.recording import unrecorded
from norms.sheet.text import N_
from norms.sheet.units import Ratio, Stress

LATERAL = Rule(
    "combined_lateral",
    N_("Compression with lateral buckling"),
    PUSHED_AND_BENT.advice,
    f"{EC5} (6.35)",
)
_TIPPING = Rule(
    "bending",
    N_("Bending with lateral buckling"),
    N_("Use a wider section, or restrain it better."),
    EC5,
)
_SPREAD = 30.0  # mm of plate beside the post that bear with what is under it


class Column(RestrainedInFire, ColumnInputs):
    material: AnyMaterial
    loads: ColumnLoads

    @model_validator(mode="after")
    def _loads_can_be_combined(self) -> Self:
        design_duration(self.loads)
        return self


class Tie(InFire, TieInputs):
    material: AnyMaterial
    loads: TieLoads

    @model_validator(mode="after")
    def _loads_can_be_combined(self) -> Self:
        design_duration(self.loads)
        return self


@formula("lambda_rel", N_("Relative slenderness"), EC5)
def relative_slenderness(lambda_: Ratio, f_c_0_k: Stress, E_05: Stress) -> Ratio:
    return lambda_ / pi * sqrt(f_c_0_k / E_05)


@formula("k", N_("Term of the buckling factor"), EC5)
def buckling_term(beta_c: Ratio, lambda_rel: Ratio) -> Ratio:
    return 0.5 * (1 + beta_c * (lambda_rel - 0.3) + lambda_rel**2)


@formula("k_c", N_("Buckling factor"), EC5)
def buckling_factor(k: Ratio, lambda_rel: Ratio) -> Ratio:
    if lambda_rel <= 0.3:
        return 1
    return 1 / (k + sqrt(k**2 - lambda_rel**2))


@formula("eta", UTILISATION, EC5)
def compression_ratio(sigma_c: Stress, k_c_x: Ratio, k_c_y: Ratio, f_c_0_d: Stress) -> Ratio:
    return sigma_c / (min(k_c_x, k_c_y) * f_c_0_d)


@formula("eta", UTILISATION, f"{EC5} (6.19), (6.20)")
def stocky_interaction(eta_c: Ratio, eta_x: Ratio, eta_y: Ratio, k_m: Ratio) -> Ratio:
    return eta_c**2 + max(eta_x + k_m * eta_y, k_m * eta_x + eta_y)


@formula("eta", UTILISATION, f"{EC5} (6.23), (6.24)")
def slender_interaction(
    eta_c: Ratio, k_c_x: Ratio, k_c_y: Ratio, eta_x: Ratio, eta_y: Ratio, k_m: Ratio
) -> Ratio:
    return max(eta_c / k_c_x + eta_x + k_m * eta_y, eta_c / k_c_y + k_m * eta_x + eta_y)


@formula("eta", UTILISATION, f"{EC5} (6.35)")
def lateral_interaction(eta_x: Ratio, k_crit: Ratio, eta_c: Ratio, k_c_y: Ratio) -> Ratio:
    return (eta_x / k_crit) ** 2 + eta_c / k_c_y


@formula("eta", UTILISATION, EC5)
def tension_interaction(eta_t: Ratio, eta_x: Ratio, eta_y: Ratio, k_m: Ratio) -> Ratio:
    return eta_t + max(eta_x + k_m * eta_y, k_m * eta_x + eta_y)


class Checks(axial_checks.AxialChecks):
    clauses = (EC5, EC5, EC5, EC5)

    def __init__(self, member: axial_checks.Axial, timber: Timber) -> None:
        self.member, self.section, self.timber = member, member.section, timber

    def _buckling(self) -> tuple[float, float, float]:
        """The factor about each axis, and the larger relative slenderness."""
        timber, lengths = self.timber, self.member.buckling_lengths()
        strength, modulus = timber.tabulated("fc0_k"), timber.tabulated("E0_05")
        straightness = factor(
            "beta_c",
            N_("Straightness factor"),
            0.1 if timber.family in ("glulam", "lvl") else 0.2,
            timber.family_name,
        )
        factors, relatives = [], []
        for axis, length, symbol in zip(
            "xy", lengths, ("l_ef", self.member.length_b_symbol), strict=True
        ):
            slenderness, name = self.section.slenderness(axis, length, symbol), f"lambda_rel_{axis}"
            relative = relative_slenderness.named(name, lambda_=f"lambda_{axis}")(
                slenderness, strength, modulus
            )
            term = buckling_term.named(f"k_{axis}", lambda_rel=name)(straightness, relative)
            factors.append(
                buckling_factor.named(f"k_c_{axis}", k=f"k_{axis}", lambda_rel=name)(term, relative)
            )
            relatives.append(relative)
        return factors[0], factors[1], max(relatives)

    def _pushed(self, state: AxialState) -> tuple[float, float]:
        stress = axial_stress.named("sigma_c")(state.axial(), self.section.area())
        return stress, self.timber.strength("fc0_k", state.combination.duration, "f_c_0_d")

    def compression(self, state: AxialState) -> float:
        stress, strength = self._pushed(state)
        about_x, about_y, _ = self._buckling()
        return compression_ratio(stress, about_x, about_y, strength)

    def tension(self, state: AxialState, symbol: str = "eta") -> float:
        stress = axial_stress.named("sigma_t")(state.axial(), self.member.area_at_holes())
        side = "h" if self.section.h >= self.section.b else "b"
        strength = self.timber.strength("ft0_k", state.combination.duration, "f_t_0_d", side)
        return bending.stress_ratio.named(symbol, sigma="sigma_t", f_d="f_t_0_d")(stress, strength)

    def _share_of_compression(self, state: AxialState) -> float:
        share = bending.stress_ratio.named(
            "eta_c", N_("Share of compression"), sigma="sigma_c", f_d="f_c_0_d"
        )
        return share(*self._pushed(state))

    def _share_about_x(self, state: AxialState) -> float:
        stress = bending_stress(state.moment(), self.member.modulus_at_holes())
        strength = self.timber.strength("fm_k", state.combination.duration, "f_m_d", "h")
        return bending.stress_ratio.named("eta_x", N_("Share of Mx"), sigma="sigma_m", f_d="f_m_d")(
            stress, strength
        )

    def _shares_of_bending(self, state: AxialState) -> tuple[float, float, float]:
        about_x, duration = self._share_about_x(state), state.combination.duration
        about_y = (
            bending.ratio_about_y(self.timber, duration, state.moment_b())
            if state.is_biaxial
            else 0.0
        )
        return about_x, about_y, bending.redistribution(self.section)

    def pulled_and_bent(self, state: AxialState) -> float:
        return tension_interaction(self.tension(state, "eta_t"), *self._shares_of_bending(state))

    def pushed_and_bent(self, state: AxialState) -> float:
        pushed, (about_x, about_y, relative) = self._share_of_compression(state), self._buckling()
        if relative <= 0.3:
            return stocky_interaction(pushed, *self._shares_of_bending(state))
        return slender_interaction(pushed, about_x, about_y, *self._shares_of_bending(state))

    def check_strut(self, sheet: Sheet, pushed: Sequence[AxialState]) -> None:
        """Lateral buckling under the moment about the strong axis, whichever that is."""
        b, h = self.section.b, self.section.h
        weak, effect = ("y", "moment") if h > b else ("x", "moment_b")
        with unrecorded():
            free = self.member.buckling_lengths()["xy".index(weak)]
        bent = any(getattr(action, effect) for state in pushed for action in state.actions)
        if not (bent and free and h != b):
            return
        check_worst(sheet, LATERAL, pushed, self.pushed_and_tipping)

    def tipping_factor(self) -> float:
        """Under the moment about the strong axis."""
        b, h = self.section.b, self.section.h
        strong, deep = ("x", "h") if h > b else ("y", "b")
        free = self.member.free_length(along_b=h > b) or 0.0
        length = partial(bending.tipping_length.named("l_ef_v", h=deep), 1.0, free, max(b, h))
        return bending.lateral_factor(self.timber, length if free else None, strong)

    def check_tipping_when_pulled(self, sheet: Sheet, states: Sequence[AxialState]) -> None:
        """As a beam, under the moment about the strong axis. No relief is taken from tension."""
        member, along_h = self.member, self.section.h > self.section.b
        pulled = [state for state in states if not member.is_pushed(state)]
        effect = "moment" if along_h else "moment_b"
        is_bent = any(getattr(action, effect) for action in states[0].actions)
        if not (pulled and is_bent) or self.section.h == self.section.b:
            return

        def ratio(state: AxialState) -> float:
            duration = state.combination.duration
            if along_h:
                stress = bending_stress(state.moment(), self.section.modulus())
            else:
                about_y = bending.stress_about_y.named("sigma_m")
                stress = about_y(state.moment_b(), self.section.modulus("y"))
            strength = self.timber.strength("fm_k", duration, "f_m_d", "h" if along_h else "b")
            return bending.bending_ratio(stress, self.tipping_factor(), strength)

        if member.free_length(along_h):
            check_worst(sheet, _TIPPING, pulled, ratio)
        axial_checks.ask_for_tipping_length(member, states, along_h)

    def check_side_loads(self, sheet: Sheet, states: Sequence[AxialState]) -> None:
        self.check_tipping_when_pulled(sheet, states)
        ratio = partial(bending.ratio_in_shear, self.timber, self.section)
        check_shear(sheet, self.member, states, EC5, ratio)

    def on_plate(self, state: AxialState) -> float:
        """The plate runs along the narrower side, and ends at the post on one side of it."""
        narrow, wide = sorted((self.section.width, self.section.h))
        if self.section.round:
            stress = axial_stress.named("sigma_c_90")(state.axial(), self.section.area())
        else:
            length = supports.contact_length(narrow, 0.0, min(_SPREAD, narrow))
            on_seat = bearing_stress.named("sigma_c_90", R="N", b="b_a", l_a="l_ef")
            stress = on_seat(state.axial(), wide, length)
        k_c_90 = factor(
            "k_c_90", N_("Bearing factor"), 1, N_("Not known to be 2h from the next load")
        )
        strength = self.timber.strength("fc90_k", state.combination.duration, "f_c_90_d")
        return supports.bearing_ratio(stress, k_c_90, strength)

    def pushed_and_tipping(self, state: AxialState) -> float:
        strong, weak = ("x", "y") if self.section.h > self.section.b else ("y", "x")
        compressed, k_c = self._share_of_compression(state), self._buckling()["xy".index(weak)]
        if strong == "x":
            bent = self._share_about_x(state)
        else:
            bent = bending.ratio_about_y(self.timber, state.combination.duration, state.moment_b())
        interaction = lateral_interaction.named("eta", eta_x=f"eta_{strong}", k_c_y=f"k_c_{weak}")
        return interaction(bent, self.tipping_factor(), compressed, k_c)


def check_column(sheet: Sheet, column: Column, settings: EurocodeSettings) -> None:
    section = column.section.shape()
    timber = Timber(column.material, section, column.load_sharing, settings, column.loads)
    timber.length = column.length
    states = column_states(timber.open_sheet(sheet), column, section, column.k)
    member = axial_checks.Axial(section, True, column.length, column.k, column.unbraced_b)
    checks = Checks(member, timber)
    checks.check(sheet, states)
    checks.check_side_loads(sheet, states)
    check_end_bearing(sheet, column.bears_on, states, EC5, checks.on_plate)
    axial_checks.note_column_restraints(column)
    doubt_holes_when_pulled(sheet)
    if column.fire_time:
        _check_in_fire(sheet, column, member, states, timber)


def check_tie(sheet: Sheet, tie: Tie, settings: EurocodeSettings) -> None:
    section = tie.section.shape()
    timber = Timber(tie.material, section, tie.load_sharing, settings, tie.loads)
    timber.length = tie.length or timber.length
    states, member = (
        tie_states(timber.open_sheet(sheet), tie, section),
        axial_checks.Axial.of_tie(tie, section),
    )
    checks = Checks(member, timber)
    checks.check(sheet, states)
    checks.check_side_loads(sheet, states)
    axial_checks.note_net_area(tie, states)
    axial_checks.note_tie_restraints(tie)
    if tie.fire_time:
        _check_in_fire(sheet, tie, member, states, timber)


def _check_in_fire(
    sheet: Sheet,
    inputs: InFire,
    member: axial_checks.Axial,
    states: Sequence[AxialState],
    timber: Timber,
) -> None:
    charring, combinations = open_fire(sheet, timber)
    in_fire = axial_states(states[0].actions, combinations)

    def recheck(checks: Sheet, left: Section, charred: Charred) -> None:
        burnt = Checks(axial_left(member, left, inputs.restraints_last), TimberInFire(timber, left))
        OffCentreChecks(burnt, charred).check(checks, in_fire)
        burnt.check_side_loads(checks, in_fire)

    check_fire(sheet, inputs, member.section, charring, recheck, axial=True)
