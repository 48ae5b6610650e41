"""Articles 6 and 7: a member under axial force, with or without moments."""

from collections.abc import Sequence

from norms.codes.peru.e010 import READINGS, compression, tension
from norms.codes.peru.e010.bending import bearing_ratio, shear_ratio
from norms.codes.peru.e010.compression import Strut
from norms.codes.peru.e010.stability import check_restraint_of
from norms.codes.peru.e010.stresses import Timber
from norms.elements.members.checks.axial import Axial, AxialChecks, may_tip
from norms.elements.members.checks.axial_shear import check_shear
from norms.elements.members.checks.column_ends import check_end_bearing
from norms.elements.members.checks.rules import SLENDERNESS
from norms.elements.members.forces.axial import AxialState
from norms.mechanics.sections import Section, axial_stress
from norms.sheet.items import Sheet
from norms.sheet.recording import record, unrecorded
from norms.sheet.text import N_

_ON_PLATE = axial_stress.named("sigma_c_perp", N_("Bearing stress"))


class Checks(AxialChecks):
    clauses = ("E.010 7.7", "E.010 6.3", "E.010 7.8", "E.010 6.4")
    interaction_below_one = True

    def __init__(self, member: Axial, timber: Timber) -> None:
        self.member, self.section, self.timber = member, member.section, timber
        self.strut = Strut(member, timber)

    def compression(self, state: AxialState) -> float:
        return compression.compression_ratio(state.axial(), self.strut.allowable_load())

    def tension(self, state: AxialState) -> float:
        force = state.axial()
        allowable = tension.allowable_tension(self.timber.tension(), self.member.area_at_holes())
        return tension.tension_ratio(force, allowable)

    def check_strut(self, sheet: Sheet, pushed: Sequence[AxialState]) -> None:
        clause = "E.010 7.4.6" if self.section.round else "E.010 7.3.6"
        with SLENDERNESS.of(clause).on(sheet) as verdict:
            slenderness = self.strut.slenderness()
            verdict.rate(
                compression.slenderness_ratio(slenderness, self.strut.largest_slenderness())
            )

    def check_shear(self, sheet: Sheet, states: Sequence[AxialState]) -> None:
        def ratio(_: str, force: float) -> float:
            return shear_ratio(self.section.shear_stress(force), self.timber.shear())

        check_shear(sheet, self.member, states, "E.010 5.3.2", ratio)

    def check_ends(self, sheet: Sheet, states: Sequence[AxialState], bears_on: str | None) -> None:
        def on_plate(state: AxialState) -> float:
            stress = _ON_PLATE(state.axial(), self.section.area())
            return bearing_ratio(stress, self.timber.bearing())

        check_end_bearing(sheet, bears_on, states, "E.010 5.3.3", on_plate)

    def check_restraint(self, sheet: Sheet, states: Sequence[AxialState]) -> None:
        """A member that is bent needs the lateral restraint of a beam."""
        member, b, h = self.member, self.section.b, self.section.h
        if h > 2 * b and may_tip(member, states):
            check_restraint_of(sheet, [(self.section, member.lateral_restraint)])
        elif b > 2 * h and may_tip(member, states, along_h=False):
            check_restraint_of(sheet, [(Section(h, b), "supports")])
        else:
            return
        record(READINGS["bent_bar"])

    def pulled_and_bent(self, state: AxialState) -> float:
        force, moment = state.axial(), state.moment()
        area, strength = self.member.area_at_holes(), self.timber.tension()
        modulus, bending = self.member.modulus_at_holes(), self.timber.bending(self.section.h)
        interaction = tension.tension_with_bending.named("eta_x" if state.is_biaxial else "eta")
        ratio = interaction(force, area, strength, moment, modulus, bending)
        return self._with_second_moment(state, ratio, 0.0)

    def pushed_and_bent(self, state: AxialState) -> float:
        force, moment = state.axial(), state.moment()
        allowable = self.strut.allowable_load()
        with unrecorded():
            stiffness, (along_h, along_b) = self.timber.modulus(), self.member.buckling_lengths()
        critical = compression.critical_load(stiffness, self.section.inertia(), along_h)
        factor = compression.magnification(force, critical)
        modulus, bending = self.member.modulus_at_holes(), self.timber.bending(self.section.h)
        interaction = compression.compression_with_bending.named(
            "eta_x" if state.is_biaxial else "eta"
        )
        ratio = interaction(force, allowable, factor, moment, modulus, bending)
        return self._with_second_moment(state, ratio, along_b)

    def _with_second_moment(self, state: AxialState, ratio: float, length: float) -> float:
        """`length` is the buckling length along b, or 0 where the member cannot buckle so."""
        if not state.is_biaxial:
            return ratio
        moment, modulus = state.moment_b(), self.section.modulus("y")
        bending = self.timber.bending(self.section.b, "f_m_y", side="b")
        if not length:
            return tension.with_second_moment(ratio, moment, modulus, bending)
        with unrecorded():
            stiffness = self.timber.modulus()
        symbol = self.member.length_b_symbol
        critical_load = compression.critical_load.named("N_cr_y", I_x="I_y", l_ef=symbol)
        critical = critical_load(stiffness, self.section.inertia("y"), length)
        factor = compression.magnification.named("K_m_y", N_cr="N_cr_y")(state.net_axial, critical)
        return compression.with_second_moment(ratio, factor, moment, modulus, bending)
