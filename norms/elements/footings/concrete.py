"""Plain concrete, by chapter 22 of Peru's E.060.

It is the only rule at hand, so the footings of every norm take it, with its own load factors.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import sqrt

from norms.elements.footings.body import Body
from norms.elements.footings.soil import Pressure, check_if_any, pressure_of, resultant
from norms.elements.footings.states import SIDE_NAMES, Loaded, State, by_family
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.loads.combinations import Combination
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import (
    Term,
    look_up,
    note,
    once_in_a_search,
    searching,
    severest,
    total,
    with_steps,
)
from norms.sheet.text import N_
from norms.sheet.units import (
    AREA,
    FORCE,
    RATIO,
    SIZE,
    STRESS,
    Area,
    Force,
    Moment,
    Ratio,
    Size,
    Span,
    Stress,
)

AGAINST_SOIL = 50.0  # of the thickness, which is not counted
_REINFORCE = N_("Make it thicker. Otherwise it needs reinforcement, which is not designed here.")
_BENDING = Rule("bending", N_("Bending"), _REINFORCE, "E.060 22.5.1")
_SHEAR = Rule("shear", N_("Shear"), _REINFORCE, "E.060 22.5.4")
_PUNCHING = Rule("punching", N_("Punching"), _REINFORCE, "E.060 22.5.4")
_BEARING = Rule(
    "bearing",
    N_("Bearing"),
    N_("Spread the load with a plate, or use stronger concrete."),
    "E.060 22.5.5",
)
_PEDESTAL = Rule(
    "pedestal",
    N_("Pedestal"),
    N_("Widen the pedestal. Otherwise it needs reinforcement, which is not designed here."),
    "E.060 22.5.3",
)
_PEDESTAL_SHEAR = Rule(
    "pedestal_shear", N_("Shear in the pedestal"), _PEDESTAL.advice, _SHEAR.clause
)
_IN_MPA = {"f_c": "MPa", "return": "MPa"}


def factored(cases: frozenset[str], earthquake: float) -> tuple[Combination, ...]:
    """Lists the combinations of E.060 9.2. Snow and the roof's live load count as live load."""

    def live(factor: float) -> list[dict[str, float]]:
        sets = ((), ("L",), ("Lr",), ("S",), ("L", "Lr"), ("L", "S"))
        return [dict.fromkeys(names, factor) for names in sets]

    rows = [{"D": 1.4} | each | imposed for each in live(1.7) for imposed in ({}, {"T": 1.4})]
    for lateral in ({"W": 1.25}, {"E": earthquake}):
        rows += [{"D": 1.25} | each | {"T": 1.25} | lateral for each in live(1.25)]
        rows.append({"D": 0.9} | lateral)
    return by_family(cases, "E.060 9.2", *rows)


@formula("h", N_("Thickness that counts"), "E.060 22.4.8")
def counted_thickness(t: Size, t_0: Size) -> Size:
    return t - t_0


@formula("f_t", N_("Design strength in bending"), "E.060 22.5.1", units=_IN_MPA)
def bending_strength(phi: Ratio, f_c: Stress) -> Stress:
    return 0.42 * phi * sqrt(f_c)


@formula("f_v", N_("Design strength in shear"), "E.060 22.5.4", units=_IN_MPA)
def shear_strength(phi: Ratio, f_c: Stress) -> Stress:
    return 0.11 * phi * sqrt(f_c)


@formula("f_v", N_("Design strength in punching"), "E.060 22.5.4", units=_IN_MPA)
def punching_strength(phi: Ratio, f_c: Stress) -> Stress:
    return 0.22 * phi * sqrt(f_c)


@formula("g", N_("Own weight, which hangs from a side that lifts"))
def hanging_weight(gamma_D: Ratio, G: Force, B: Span, L: Span) -> Pressure:
    return gamma_D * G / (B * L)


@formula("c_q", N_("Part of the projection that the soil presses"))
def pressed_part(c: Size, B_ef: Size) -> Size:
    return min(c, B_ef)


@formula("sigma", N_("Bending stress at the face"), "E.060 22.7.5")
def bending_stress(q: Stress, c_q: Size, c: Size, g: Stress, h: Size) -> Stress:
    return 6 * max(q * c_q * (c - c_q / 2), g * c**2 / 2) / h**2


@formula("tau", N_("Shear stress at h from the face"), "E.060 22.7.6")
def shear_stress(q: Stress, c_q: Size, c: Size, g: Stress, h: Size) -> Stress:
    return max(q * min(c_q, c - h), g * (c - h)) / h


@formula("tau", N_("Shear stress at h/2 from the face"), "E.060 22.7.6")
def punching_stress(P: Force, n: Ratio, a: Size, h: Size) -> Stress:
    return abs(P) / (n * (a + h) * h)


@formula("eta", UTILISATION)
def stress_ratio(sigma: Stress, f: Stress) -> Ratio:
    return sigma / f


@formula("eta", UTILISATION, "E.060 22.5.5")
def bearing_ratio(P: Force, phi: Ratio, f_c: Stress, A_1: Area) -> Ratio:
    return max(P, 0) / (0.85 * phi * f_c * A_1)


@formula("sigma_M", N_("Bending stress in the pedestal"))
def pedestal_bending(M_B: Moment, M_L: Moment, a: Size, b: Size) -> Stress:
    return 6 * M_B / (b * a**2) + 6 * M_L / (a * b**2)


@formula("sigma_P", N_("Axial stress in the pedestal"))
def pedestal_axial(P_p: Force, a: Size, b: Size) -> Stress:
    return P_p / (a * b)


@formula("f_n", N_("Design strength in compression"), "E.060 22.5.2")
def compression_strength(phi: Ratio, f_c: Stress, h_p: Size, a: Size) -> Stress:
    return 0.6 * phi * f_c * (1 - (h_p / (32 * a)) ** 2)


@formula("eta", UTILISATION, "E.060 22.5.3")
def pedestal_ratio(
    sigma_P: Stress, sigma_M: Stress, f_n: Stress, phi: Ratio, f_c: Stress, f_t: Stress
) -> Ratio:
    return max(sigma_P / f_n + sigma_M / (0.85 * phi * f_c), (sigma_M - sigma_P) / f_t)


@formula("tau", N_("Shear stress in the pedestal"), "E.060 22.5.4")
def pedestal_shear(H: Force, a: Size, b: Size) -> Stress:
    return H / (a * b)


@dataclass(frozen=True)
class Concrete:
    strength: float
    is_cyclopean: bool

    @property
    def least_strength(self) -> float:
        return 10.0 if self.is_cyclopean else 14.0

    @once_in_a_search
    def values(self) -> tuple[float, float]:
        """Writes φ and f′c."""
        clause, factor, strength = "E.060 22.4.2", 0.65, self.strength
        row = N_("Plain concrete")
        if self.is_cyclopean:
            clause, factor, strength = "E.060 22.10", 0.5, min(strength, 10.0)
            row = N_("Cyclopean concrete")
        return (
            look_up(Lookup("phi", N_("Factor of strength"), factor, RATIO, clause, row)),
            look_up(Lookup("f_c", N_("Strength of the concrete, f′c"), strength, STRESS, "", row)),
        )


def _largest(axes: Sequence[int], ratio: Callable[[int], float]) -> float:
    """Only the side that governs is written."""
    return ratio(severest(axes, ratio)) if with_steps.get() else max(map(ratio, axes))


class _Checks:
    def __init__(self, body: Body, concrete: Concrete, stretch: float) -> None:
        self.body, self.concrete, self.stretch = body, concrete, stretch
        self.h = body.thickness - AGAINST_SOIL
        # Along a strip, the concrete reaches out from each load as a pad does.
        along = (stretch - body.contact[1]) / 2
        self.projections = (
            body.projection(0),
            max(0.0, along) if body.is_strip else body.projection(1),
        )

    @once_in_a_search
    def _pressure(self, state: State) -> tuple[float, list[float]]:
        with searching():
            is_lifted = state.on_the_base()[1] <= 0
        return (0.0, list(self.body.sides)) if is_lifted else pressure_of(state)

    @once_in_a_search
    def _cantilever(self, state: State, axis: int) -> tuple[float, float, float, float, float]:
        body, reach = self.body, self.projections[axis]
        pressure, sides = self._pressure(state)
        title, row = N_("Projection"), N_("Along {side}")(side=SIDE_NAMES[axis])
        look_up(Lookup("c", title, reach, SIZE, "", row))
        pressed = reach if axis and body.is_strip else min(reach, sides[axis])
        named = pressed_part.named("c_q", B_ef=f"{SIDE_NAMES[axis]}_ef")
        pressed = named(reach, sides[axis]) if pressed < reach else reach
        own = hanging_weight(state.combination.factor("D"), state.weights.most, *body.sides)
        return pressure, pressed, reach, own, counted_thickness(body.thickness, AGAINST_SOIL)

    def bending(self, state: State) -> float:
        def ratio(axis: int) -> float:
            given = self._cantilever(state, axis)
            stress = bending_stress.named("sigma", c_q="c" if given[1] == given[2] else "c_q")
            named = stress_ratio.named("eta", f="f_t")
            return named(stress(*given), bending_strength(*self.concrete.values()))

        return _largest([axis for axis in (0, 1) if self.projections[axis]], ratio)

    def shear(self, state: State) -> float:
        def ratio(axis: int) -> float:
            given = self._cantilever(state, axis)
            stress = shear_stress.named("tau", c_q="c" if given[1] == given[2] else "c_q")
            named = stress_ratio.named("eta", sigma="tau", f="f_v")
            return named(stress(*given), shear_strength(*self.concrete.values()))

        return _largest([axis for axis in (0, 1) if self.projections[axis] > self.h], ratio)

    def punching(self, state: State) -> float:
        body, force = self.body, state.axial()
        is_closed = body.neck[0] + self.h + 2 * body.offset <= body.sides[0]
        row = N_("All round") if is_closed else N_("An edge cuts the perimeter")
        sides = look_up(Lookup("n", N_("Sides that resist"), 4 if is_closed else 2, RATIO, "", row))
        h = counted_thickness(body.thickness, AGAINST_SOIL)
        stress = punching_stress(force, sides, body.neck[0], h)
        strength = punching_strength(*self.concrete.values())
        return stress_ratio.named("eta", sigma="tau", f="f_v")(stress, strength)

    def bearing(self, state: State) -> float:
        body, (across, along) = self.body, self.body.contact
        if body.is_strip:  # the metre that is checked holds this much of a point load's face
            along = body.sides[1] * along / max(self.stretch, along)
        area = look_up(Lookup("A_1", N_("Loaded area"), across * along, AREA, "", N_("On the top")))
        return bearing_ratio(state.axial(), *self.concrete.values(), area)

    def pedestal(self, state: State) -> float:
        body, dead = self.body, state.combination.factor("D")
        terms = [Term(1, "P", state.axial()), Term(dead, "G_p", state.weights.pedestal)]
        force = total("P_p", N_("Force at the foot of the pedestal"), FORCE, terms)
        moments = (state.moment(axis, height=body.pedestal_height) for axis in (0, 1))
        bending = pedestal_bending(next(moments), next(moments), *body.neck)
        axial, (factor, strength) = pedestal_axial(force, *body.neck), self.concrete.values()
        pressed = compression_strength(factor, strength, body.pedestal_height, body.neck[0])
        pulled = bending_strength(factor, strength)
        return pedestal_ratio(axial, bending, pressed, factor, strength, pulled)

    def pedestal_shear(self, state: State) -> float:
        stress = pedestal_shear(resultant(state.side(0), state.side(1)), *self.body.neck)
        strength = shear_strength(*self.concrete.values())
        return stress_ratio.named("eta", sigma="tau", f="f_v")(stress, strength)


def check_concrete(
    sheet: Sheet,
    loaded: Loaded,
    combinations: Sequence[Combination],
    concrete: Concrete,
    stretch: float,
) -> None:
    """Checks bending, shear, punching and bearing, and any pedestal, under factored loads.

    `stretch` is the longest length of a strip over which one vertical force is spread.
    """
    body, states = loaded.body, loaded.states(combinations)
    checks = _Checks(body, concrete, stretch)
    if any(checks.projections):
        check_if_any(sheet, _BENDING, states, checks.bending)
    if max(checks.projections) > checks.h:
        check_if_any(sheet, _SHEAR, states, checks.shear)
    if not body.is_strip and body.neck[0] + checks.h < min(body.sides):
        check_if_any(sheet, _PUNCHING, states, checks.punching)
    check_if_any(sheet, _BEARING, states, checks.bearing)
    if body.pedestal_height:
        one_pour = N_("The pedestal is cast with its footing, since no tension crosses a joint.")
        note(NoteKind.REQUIREMENT, one_pour, "E.060 22.4.7")
        check_if_any(sheet, _PEDESTAL, states, checks.pedestal)
        pushed = [state for state in states if any(action.side for action in state.actions)]
        check_if_any(sheet, _PEDESTAL_SHEAR, pushed, checks.pedestal_shear)
