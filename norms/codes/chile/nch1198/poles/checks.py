"""4.5, 4.6 and 3.7: the stresses in a pole."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from math import pi, sqrt

from norms.codes.chile.nch1198 import READINGS as MEMBER_READINGS
from norms.codes.chile.nch1198 import interaction
from norms.codes.chile.nch1198.axial import LEAST_LEFT_BY_HOLES
from norms.codes.chile.nch1198.poles import READINGS
from norms.codes.chile.nch1198.poles.states import State
from norms.codes.chile.nch1198.poles.timber import PoleTimber
from norms.codes.chile.nch1198.shear import shear_ratio
from norms.elements.members.checks import rules
from norms.elements.members.checks.axial import effective_length
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.mechanics.sections import axial_stress, circle_area, circle_shear_stress
from norms.mechanics.solvers.shaft import Cut, Shaft
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, PointKind, Sheet
from norms.sheet.recording import OutsideNorm, look_up, note, open_point, record, severest
from norms.sheet.text import N_
from norms.sheet.units import Moment, Ratio, Size, Span, Stress

_TABLE_55 = "INFOR Table 55"
THICKER = N_("Use a thicker pole, or a shorter one.")
_BENDING = Rule("bending", rules.BENDING.title, THICKER, "INFOR 4.5.1")
_SHEAR = rules.SHEAR.of("INFOR 3.2.2.3")
_TIP = Rule("compression_tip", N_("Compression at the thin end"), THICKER, "INFOR 4.6.1")
_CRITICAL = Rule("compression", N_("Compression at the critical section"), THICKER, "INFOR 4.6.2")
_SLENDERNESS = Rule("slenderness", rules.SLENDERNESS.title, THICKER, _TABLE_55)
_TENSION = Rule("tension", rules.TENSION.title, THICKER, "INFOR 3.6.1")
_PUSHED_AND_BENT = Rule("combined", rules.PUSHED_AND_BENT.title, THICKER, "INFOR 3.7.3")
_PULLED_AND_BENT = Rule("combined_tension", rules.PULLED_AND_BENT.title, THICKER, "INFOR 3.7.2")
_TOO_SLENDER = N_("The slenderness of the pole is above 44, which is outside the norm.")
_UNSTABLE = N_("The member is unstable: compression leaves nothing for the moment.")
_NEGLIGIBLE = 1e-6

Place = tuple[State, Cut]


@formula("D", N_("Diameter at the section"))
def diameter_at(D_0: Size, c: Ratio, x: Span) -> Size:
    return D_0 + c * x


@formula("x_c", N_("Critical section, from the thin end"), "INFOR Table 54")
def critical_place(k_c: Ratio, l: Span) -> Span:
    return k_c * l


@formula("f_f", N_("Bending stress"), "INFOR 4.5.1")
def bending_stress(M: Moment, D: Size) -> Stress:
    return 32 * abs(M) / (pi * D**3)


@formula("eta", UTILISATION, "INFOR 5.1.6.3 v")
def bending_ratio(f_f: Stress, F_f_dis: Stress) -> Ratio:
    return f_f / F_f_dis


@formula("lambda", N_("Slenderness"), _TABLE_55)
def slenderness(l_p: Span, D_c: Size) -> Ratio:
    return l_p / D_c


@formula("eta", UTILISATION, _TABLE_55)
def slenderness_ratio(lambda_: Ratio) -> Ratio:
    return lambda_ / 44


@formula("lambda_o", N_("Characteristic slenderness"), _TABLE_55)
def characteristic_slenderness(E: Stress, F_cp_dis: Stress) -> Ratio:
    return 0.58 * sqrt(E / F_cp_dis)


@formula("F_cp_lambda", N_("Design stress against buckling"), _TABLE_55)
def buckling_strength(lambda_: Ratio, lambda_o: Ratio, E: Stress, F_cp_dis: Stress) -> Stress:
    if lambda_ > 44:
        raise OutsideNorm(_TOO_SLENDER)
    if lambda_ > lambda_o:
        return 0.225 * E / lambda_**2
    if lambda_ > 10:
        return F_cp_dis * (1 - 1 / 3 * (lambda_ / lambda_o) ** 4)
    return F_cp_dis


@formula("lambda_i", N_("Slenderness on the radius of gyration"), "INFOR Table 47")
def gyration_slenderness(lambda_: Ratio) -> Ratio:
    return 4 * lambda_


@formula("f_f", N_("With the eccentric force"), "INFOR 3.7.3", notes=(READINGS["eccentric"],))
def eccentric_stress(f_f_0: Stress, f_N: Stress, J: Ratio, e: Size, D: Size) -> Stress:
    return f_f_0 + f_N * (8 + 2 * J) * e / D


@formula("eta", UTILISATION, "INFOR 3.7.3", notes=(READINGS["interaction"],))
def pushed_and_bent(
    f_cp: Stress, F_cp_lambda: Stress, f_f: Stress, F_f_dis: Stress, J: Ratio
) -> Ratio:
    if J * f_cp >= F_f_dis:
        raise OutsideNorm(_UNSTABLE)
    return f_cp / F_cp_lambda + f_f / (F_f_dis - J * f_cp)


@formula("eta", UTILISATION, "INFOR 3.7.2")
def pulled_and_bent(f_tp: Stress, F_tp_dis: Stress, f_f: Stress, F_f_dis: Stress) -> Ratio:
    return f_tp / F_tp_dis + f_f / F_f_dis


def check_worst(
    sheet: Sheet, rule: Rule, places: Iterable[Place], ratio: Callable[[State, Cut], float]
) -> Place | None:
    """Checks the place that fares worst. With no places, the check does not apply."""
    listed = list(places)
    if not listed:
        return None
    worst = severest(listed, lambda place: ratio(*place))
    with rule.on(sheet) as verdict:
        verdict.combination = worst[0].combination.label
        worst[0].introduce(rule.title)
        verdict.rate(ratio(*worst))
    return worst


@dataclass(frozen=True)
class PoleChecks:
    """`k` is the length factor, and `critical` the place of the critical section over l."""

    timber: PoleTimber
    shaft: Shaft
    k: Lookup
    critical: Lookup
    eccentricity: float = 0.0

    def diameter(self, x: float, symbol: str = "D", place: str = "x") -> float:
        return diameter_at.named(symbol, x=place)(self.shaft.tip, self.shaft.taper, x)

    def _critical_diameter(self) -> float:
        x = critical_place(look_up(self.critical), self.shaft.length)
        record(READINGS["critical"])
        return self.diameter(x, "D_c", "x_c")

    def _slenderness(self, diameter: float) -> float:
        length = effective_length.named("l_p")(look_up(self.k), self.shaft.length)
        return slenderness(length, diameter)

    def _bent(self, state: State, cut: Cut, symbol: str = "f_f") -> tuple[float, float, float]:
        """The diameter, the stress and the design stress."""
        moment, diameter = state.moment(cut), self.diameter(cut.x)
        strength = self.timber.allowed("f", state.combination.duration, "F_f_dis")
        return diameter, bending_stress.named(symbol)(moment, diameter), strength

    def bending(self, state: State, cut: Cut) -> float:
        if self.shaft.taper:
            record(READINGS["section"])
        return bending_ratio(*self._bent(state, cut)[1:])

    def shear(self, state: State, cut: Cut) -> float:
        force, area = state.shear(cut), circle_area.named("A", d="D")(self.diameter(cut.x))
        stress = circle_shear_stress.named("f_cz")(force, area)
        return shear_ratio(stress, self.timber.allowed("cz", state.combination.duration))

    def _stress(self, symbol: str, force: float, diameter: float, name: str) -> float:
        return axial_stress.named(symbol)(force, circle_area.named("A", d=name)(diameter))

    def at_tip(self, state: State, cut: Cut) -> float:
        stress = self._stress("f_cp", state.axial(cut.stretch), self.shaft.tip, "D_0")
        strength = self.timber.allowed("cp", state.combination.duration)
        return interaction.compression_ratio.named("eta", F_cp_lambda="F_cp_dis")(stress, strength)

    def _buckling(self, state: State, diameter: float) -> tuple[float, float, float, float]:
        """The slenderness, the modulus, and the design stress without and with buckling."""
        slender, modulus = self._slenderness(diameter), self.timber.allowed("E")
        strength = self.timber.allowed("cp", state.combination.duration)
        limit = characteristic_slenderness(modulus, strength)
        return slender, modulus, strength, buckling_strength(slender, limit, modulus, strength)

    def at_critical_section(self, state: State, cut: Cut) -> float:
        force, diameter = state.axial(cut.stretch), self._critical_diameter()
        stress = self._stress("f_cp", force, diameter, "D_c")
        return interaction.compression_ratio(stress, self._buckling(state, diameter)[-1])

    def pushed_and_bent(self, state: State, cut: Cut) -> float:
        diameter, bent, allowed = self._bent(state, cut, "f_f_0" if self.eccentricity else "f_f")
        force, critical = state.axial(cut.stretch), self._critical_diameter()
        pushed = self._stress("f_cp", force, *min((diameter, "D"), (critical, "D_c")))
        slender, modulus, strength, buckling = self._buckling(state, critical)
        limit = interaction.characteristic_slenderness.named("lambda_o_i")(modulus, strength)
        amplification = interaction.amplification.named(
            "J", lambda_x="lambda_i", lambda_o="lambda_o_i"
        )
        j = amplification(gyration_slenderness(slender), limit)
        if self.eccentricity:
            name = "D" if diameter <= critical else "D_c"
            with_it = eccentric_stress.named("f_f", f_N="f_cp", D=name)
            bent = with_it(bent, pushed, j, self.eccentricity, min(diameter, critical))
        return pushed_and_bent(pushed, buckling, bent, allowed, j)

    def _pulled(self, state: State, cut: Cut, diameter: float) -> tuple[float, float]:
        stress = self._stress("f_tp", state.axial(cut.stretch), diameter, "D")
        return stress, self.timber.allowed("tp", state.combination.duration)

    def tension(self, state: State, cut: Cut) -> float:
        return interaction.tension_ratio(*self._pulled(state, cut, self.diameter(cut.x)))

    def pulled_and_bent(self, state: State, cut: Cut) -> float:
        diameter, bent, allowed = self._bent(state, cut, "f_f_0" if self.eccentricity else "f_f")
        pulled, strength = self._pulled(state, cut, diameter)
        if self.eccentricity:
            with_it = eccentric_stress.named("f_f", f_N="f_tp")
            bent = with_it(bent, pulled, 0, self.eccentricity, diameter)
        return pulled_and_bent(pulled, strength, bent, allowed)

    def check(self, sheet: Sheet, states: Sequence[State], standing: bool) -> State:
        """Returns the state that bends it most, or else the one that compresses it most."""
        bent = [(state, cut) for state in states if state.is_bent for cut in state.cuts]
        starts = [
            (state, Cut(stretch, x))
            for state in states
            for stretch, x in enumerate(state.forces.stations[:-1])
        ]

        def loaded(places: Iterable[Place], sense: int) -> list[Place]:
            return [(s, cut) for s, cut in places if sense * s.pushes[cut.stretch] > _NEGLIGIBLE]

        combined = bent + starts if self.eccentricity else bent
        most_bent = check_worst(sheet, _BENDING, bent, self.bending)
        check_worst(sheet, _SHEAR, bent, self.shear)
        most_pushed = check_worst(sheet, _TIP, loaded(starts, 1), self.at_tip)
        check_worst(sheet, _CRITICAL, loaded(starts, 1), self.at_critical_section)
        check_worst(sheet, _PUSHED_AND_BENT, loaded(combined, 1), self.pushed_and_bent)
        if check_worst(sheet, _TENSION, loaded(starts, -1), self.tension):
            holes = N_("Tension at the holes of its connections.")
            if (sheet.checks[-1].ratio or 0) > LEAST_LEFT_BY_HOLES:
                open_point(PointKind.UNCHECKED, holes, "INFOR 3.6.2")
            else:
                note(NoteKind.UNCHECKED, holes, "INFOR 3.6.2")
        check_worst(sheet, _PULLED_AND_BENT, loaded(combined, -1), self.pulled_and_bent)
        if standing or most_pushed or not sheet.checks:
            with _SLENDERNESS.on(sheet) as verdict:
                verdict.rate(slenderness_ratio(self._slenderness(self._critical_diameter())))
                record(MEMBER_READINGS["end_conditions"])
        return (most_bent or most_pushed or starts[0])[0]
