"""INFOR 3.3, 3.6 and 3.7: members under axial force, with or without moments."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from norms.codes.chile.nch1198 import READINGS, bending, interaction
from norms.codes.chile.nch1198.bearing import bearing_ratio, unconfined_factor
from norms.codes.chile.nch1198.shear import ratio_in_shear
from norms.codes.chile.nch1198.timber import Timber, factor
from norms.codes.chile.nch1198.timber_2024 import Timber2024
from norms.elements.members.checks.axial import Axial, AxialChecks, ask_for_tipping_length, may_tip
from norms.elements.members.checks.axial_shear import check_shear
from norms.elements.members.checks.column_ends import check_end_bearing
from norms.elements.members.checks.rules import SLENDERNESS, Rule, check_worst
from norms.elements.members.forces.axial import AxialState
from norms.mechanics.sections import axial_stress
from norms.sheet.items import PointKind, Sheet
from norms.sheet.recording import (
    OutsideNorm,
    look_up,
    once_in_a_search,
    open_point,
    product,
    record,
    unrecorded,
)
from norms.sheet.text import N_, Text
from norms.sheet.units import STRESS

HOLES = {
    "none": (1.0, N_("None")),
    "nails": (0.8, N_("Nails")),
    "bolts": (0.7, N_("Bolts")),
    "rings": (0.5, N_("Ring connectors")),
    "slots_5": (0.8, N_("Slots up to 5 mm")),
    "slots_10": (0.7, N_("Slots up to 10 mm")),
}
LEAST_LEFT_BY_HOLES = 0.75 * 0.5  # the least net area, times the least Kct
END_BEARING = Rule(
    "end_bearing", N_("Bearing on the end grain"), N_("Use a larger section."), "INFOR 3.3.5"
)
_PUSHED, _PULLED = axial_stress.named("f_cp"), axial_stress.named("f_tp")
_ON_PLATE = axial_stress.named("f_cn", N_("Bearing stress"))


@dataclass
class Checks(AxialChecks):
    member: Axial
    timber: Timber
    holes: str = "none"
    eccentricities: tuple[float, float] = (0.0, 0.0)
    bracing: bool = False

    def __post_init__(self) -> None:
        cited = self.timber.cited
        self.clauses = (cited("3.3.2"), cited("3.6.1"), cited("3.7.3"), "INFOR 3.7.2")
        self.section, self.recent = self.member.section, isinstance(self.timber, Timber2024)

    def is_bent(self, states: Sequence[AxialState]) -> bool:
        return any(self.eccentricities) or super().is_bent(states)

    @once_in_a_search
    def _against_buckling(self, duration: str) -> tuple[float, tuple[float, float]]:
        """The design stress, with the slenderness about each axis."""
        slenderness = self._slenderness()
        return self._buckling_strength(duration, slenderness), slenderness

    def _slenderness(self) -> tuple[float, float]:
        along_h, along_b = self.member.buckling_lengths()
        about_y = partial(self.section.slenderness, "y", along_b, self.member.length_b_symbol)
        return self.section.slenderness("x", along_h), about_y()

    def _buckling_strength(self, duration: str, slenderness: tuple[float, float]) -> float:
        timber = self.timber
        strength, sharing = timber.design("cp", duration), timber.sharing_factor("cp")
        alone = interaction.without_sharing(strength, sharing) if sharing != 1 else strength

        def reduction(axis: int) -> float:
            constant, stocky = timber.buckling
            name, value = f"lambda_{'xy'[axis]}", slenderness[axis]
            if value < stocky:
                reason = N_("λ is below {limit}")(limit=stocky)
                return factor(
                    "K_lambda", interaction.SLENDERNESS_FACTOR, 1, self.clauses[0], reason
                )
            modulus, c = timber.design("E", side="hb"[axis]), look_up(timber.values.table["c"])
            symbols = {"lambda_": name} | ({} if sharing != 1 else {"F_cp_1": "F_cp_dis"})
            b_term = interaction.buckling_b.named("B", "", **symbols)(
                constant, modulus, c, value, alone
            )
            a_term = interaction.buckling_a.named("A_lambda", lambda_=name)(b_term, c, value)
            return interaction.slenderness_factor(a_term, b_term)

        with unrecorded():
            weaker = min((0, 1), key=reduction)
        title = N_("Design stress against buckling")
        by_slenderness = {"K_lambda": reduction(weaker)}
        return product(
            "F_cp_lambda", title, STRESS, ("F_cp_dis", strength), by_slenderness, self.clauses[0]
        )

    def compression(self, state: AxialState) -> float:
        stress = _PUSHED(state.axial(), self.section.area())
        strength, _ = self._against_buckling(state.combination.duration)
        return interaction.compression_ratio(stress, strength)

    def _in_tension(self, state: AxialState) -> tuple[float, float]:
        stress = _PULLED(state.axial(), self.member.area_at_holes())
        value, holes = HOLES[self.holes]
        concentration = factor(
            "K_ct", N_("Stress concentration factor"), value, "INFOR Table 46", holes
        )
        return stress, self.timber.tension(state.combination.duration, concentration)

    def tension(self, state: AxialState) -> float:
        return interaction.tension_ratio(*self._in_tension(state))

    def check_strut(self, sheet: Sheet, pushed: Sequence[AxialState]) -> None:
        # The higher limit is for a brace that only wind or earthquake compresses.
        sideways = all(not state.net_axial or state.combination.holds("W", "E") for state in pushed)
        limit, reason = (
            (200, N_("Brace")) if self.bracing and sideways else (170, N_("Main member"))
        )
        with SLENDERNESS.of("INFOR 3.3.1 b").on(sheet) as verdict:
            verdict.rate(self.slenderness_ratio(limit, reason))
        if pushed:
            check_worst(sheet, END_BEARING, pushed, self.end_bearing)

    def slenderness_ratio(self, limit: float, reason: Text) -> float:
        slenderness = self._slenderness()
        largest = factor("lambda_max", N_("Largest slenderness"), limit, "INFOR 3.3.1 b", reason)
        return interaction.slenderness_ratio(*slenderness, largest)

    def end_bearing(self, state: AxialState) -> float:
        record(READINGS["end_bearing"])
        stress = _PUSHED(state.axial(), self.member.area_at_holes())
        return interaction.end_bearing_ratio(
            stress, self.timber.design("cp", state.combination.duration)
        )

    def check_shear(self, sheet: Sheet, states: Sequence[AxialState]) -> None:
        ratio = partial(ratio_in_shear, self.timber, self.section)
        check_shear(sheet, self.member, states, self.timber.cited("3.2.2.3"), ratio)

    def check_ends(self, sheet: Sheet, states: Sequence[AxialState], bears_on: str | None) -> None:
        def on_plate(state: AxialState) -> float:
            stress = _ON_PLATE(state.axial(), self.member.area_at_holes())
            return bearing_ratio(stress, self.timber.design("cn", K_cn=unconfined_factor()))

        check_end_bearing(sheet, bears_on, states, "INFOR 3.4", on_plate)

    def ask_about_tipping(self, states: Sequence[AxialState]) -> None:
        ask_for_tipping_length(self.member, states, along_h=True)
        if self.section.b > 3 * self.section.h and may_tip(self.member, states, along_h=False):
            text = N_(
                "Lateral buckling under My. Swap b and h, so that the moment bends its depth."
            )
            open_point(PointKind.UNCHECKED, text, "INFOR 3.2.2.2", "section")

    def _tipping(self) -> bending.Tipping:
        """Table 35 frees a member that is held only at its ends up to h/b = 3."""
        if self.section.h <= (1 if self.recent else 3) * self.section.b:
            return None
        free = self.member.free_length()
        return partial(bending.tipping_length, self.timber, free, None) if free else None

    def _about_y(self, state: AxialState) -> tuple[float, float]:
        stress = bending.working_stress_y(state.moment_b(), self.section.modulus("y"))
        return stress, bending.strength_about_y(self.timber, state.combination.duration)

    def pulled_and_bent(self, state: AxialState) -> float:
        if any(self.eccentricities):
            raise OutsideNorm(
                N_("An eccentric load that pulls must be given as a force and a moment.")
            )
        pulled, allowed = self._in_tension(state)
        bent = bending.working_stress(state.moment(), self.member.modulus_at_holes())
        tipping = self._tipping()
        edges = bending.edge_strengths(self.timber, state.combination.duration, tipping)
        symbols = {} if tipping else {"F_fv_dis": "F_fc_dis"}
        formula = interaction.tension_with_bending.named(
            "eta_x" if state.is_biaxial else "eta", "", **symbols
        )
        ratio = formula(pulled, allowed, bent, *edges)
        return (
            interaction.with_second_moment(ratio, *self._about_y(state))
            if state.is_biaxial
            else ratio
        )

    def pushed_and_bent(self, state: AxialState) -> float:
        duration = state.combination.duration
        pushed = _PUSHED(state.axial(), self.section.area())
        buckling, slenderness = self._against_buckling(duration)
        if self.recent:
            return self._interaction_2024(state, pushed, buckling, slenderness)

        limit = interaction.characteristic_slenderness(
            self.timber.design("E"), self.timber.design("cp", duration)
        )
        bent = bending.working_stress.named("f_f_x")(state.moment(), self.member.modulus_at_holes())
        strength = bending.strength_about_x(self.timber, duration, self._tipping())
        j_x = interaction.amplification(slenderness[0], limit)
        about_x = interaction.bending_term(
            bent, pushed, j_x, self.eccentricities[0], self.section.h, strength
        )
        if not (state.is_biaxial or self.eccentricities[1]):
            return interaction.compression_with_bending(pushed, buckling, about_x)
        bent, strength = self._about_y(state)
        j_y = interaction.amplification.named("J_y", lambda_x="lambda_y")(slenderness[1], limit)
        about_y = interaction.bending_term_y(
            bent, pushed, j_y, self.eccentricities[1], self.section.b, strength
        )
        return interaction.compression_with_two_moments(pushed, buckling, about_x, about_y)

    def _interaction_2024(
        self, state: AxialState, pushed: float, buckling: float, slenderness: tuple[float, float]
    ) -> float:
        if not state.is_biaxial:
            bent = bending.working_stress(state.moment(), self.member.modulus_at_holes())
            strength = bending.strength_about_x(
                self.timber, state.combination.duration, self._tipping()
            )
            critical = interaction.critical_stress(self.timber.design("E"), slenderness[0])
            return interaction.interaction_2024(pushed, buckling, bent, critical, strength)
        if any(action.moment for action in state.actions) or not slenderness[1]:
            raise OutsideNorm(N_("The 2024 rule for this bending of a column is not covered."))
        bent, strength = self._about_y(state)
        about_y = interaction.critical_stress.named("F_cE", lambda_x="lambda_y")
        critical = about_y(self.timber.design("E", side="b"), slenderness[1])
        formula = interaction.interaction_2024.named("eta", f_f="f_f_y", F_f_dis="F_f_dis_y")
        return formula(pushed, buckling, bent, critical, strength)
