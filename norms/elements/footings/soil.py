"""The checks of a footing against its soil: pressure, uplift, sliding and overturning."""

from collections.abc import Callable, Sequence
from math import sqrt
from typing import Annotated, NamedTuple

from norms.elements.footings.states import SIDE_NAMES, State
from norms.elements.lateral.rules import Safety
from norms.elements.lateral.stability import safety_factor
from norms.elements.members.checks.rules import UTILISATION, Rule, check_worst
from norms.loads.soil import SOIL_PRESSURE, Soil
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, PointKind, Sheet
from norms.sheet.recording import (
    OutsideNorm,
    Term,
    look_up,
    note,
    once_in_a_search,
    open_point,
    searching,
    severest,
    total,
)
from norms.sheet.text import N_
from norms.sheet.units import FORCE, RATIO, Force, Moment, Ratio, Span

Pressure = Annotated[float, SOIL_PRESSURE]
PRESSURE = Rule("soil_pressure", N_("Pressure on the soil"), N_("Widen the footing."))
_HEAVIER = N_("Make the footing wider or thicker, so that it weighs more.")
_UPLIFT = Rule("uplift", N_("Uplift"), _HEAVIER)
_SLIDING = Rule("sliding", N_("Sliding"), _HEAVIER)
_OVERTURNING = Rule("overturning", N_("Overturning"), _HEAVIER)
_OF_THE_REPORT = N_("From the soil report")
_OUTSIDE = N_("The resultant falls outside the base, so the footing tips over.")


class Margins(NamedTuple):
    """A norm's factors of safety. Only dead load resists."""

    uplift: Safety
    sliding: Safety
    overturning: Safety


@formula("e", N_("Eccentricity"))
def eccentricity(M: Moment, N: Force) -> Span:
    return M / N


@formula("B_ef", N_("Effective side"), "E.050 28")
def effective_side(B: Span, e: Span) -> Span:
    if 2 * e >= B:
        raise OutsideNorm(_OUTSIDE)
    return B - 2 * e


@formula("q", N_("Pressure on the soil"), "E.050 28")
def soil_pressure(N: Force, B_ef: Span, L_ef: Span) -> Pressure:
    return N / (B_ef * L_ef)


@formula("eta", UTILISATION)
def pressure_ratio(q: Pressure, q_adm: Pressure) -> Ratio:
    return q / q_adm


@formula("eta", UTILISATION)
def uplift_ratio(FS: Ratio, U: Force, W: Force) -> Ratio:
    return FS * U / W


@formula("H", N_("Side force"))
def resultant(H_B: Force, H_L: Force) -> Force:
    return sqrt(H_B**2 + H_L**2)


@formula("eta", UTILISATION)
def sliding_ratio(FS: Ratio, H: Force, mu: Ratio, U: Force, W: Force) -> Ratio:
    return FS * (H + mu * U) / (mu * W)


@formula("eta", UTILISATION)
def overturning_ratio(FS: Ratio, M: Moment, U: Force, W: Force, B: Span) -> Ratio:
    return FS * (M + U * B / 2) / (W * B / 2)


@formula("eta", UTILISATION)
def overturning_off_centre(
    FS: Ratio, M: Moment, U: Force, W: Force, B: Span, D_e: Force, e_0: Span
) -> Ratio:
    return FS * (M + U * (B / 2 + e_0)) / (W * B / 2 - D_e * e_0)


def eccentricities(state: State) -> tuple[float, list[float]]:
    """Writes the force on the soil, and gives it with its eccentricity along each side."""
    top, force = state.on_the_base()
    if force <= 0:
        raise OutsideNorm(N_("The loads lift the footing off the soil."))
    return force, [
        eccentricity.named(f"e_{name}", M=f"M_{name}")(state.moment(axis, top), force)
        if state.turns(axis)
        else 0.0
        for axis, name in enumerate(SIDE_NAMES)
    ]


@once_in_a_search
def pressure_of(state: State) -> tuple[float, list[float]]:
    """Writes the uniform pressure on the part of the base that is centred on the resultant.

    It gives that pressure, and the sides of that part.
    """
    force, offsets = eccentricities(state)
    sides, symbols = list(state.body.sides), {"B_ef": "B", "L_ef": "L"}
    for axis, name in enumerate(SIDE_NAMES):
        if offsets[axis]:
            named = effective_side.named(f"{name}_ef", B=name, e=f"e_{name}")
            sides[axis] = named(sides[axis], offsets[axis])
            del symbols[f"{name}_ef"]
    return soil_pressure.named("q", **symbols)(force, *sides), sides


def check_if_any(
    sheet: Sheet, rule: Rule, states: Sequence[State], ratio: Callable[[State], float]
) -> None:
    """Checks the state with the largest ratio. With no states, the check does not apply."""
    if states:
        check_worst(sheet, rule, states, ratio)


def check_pressure(sheet: Sheet, states: Sequence[State], soil: Soil, allowable: float) -> None:
    """Checks the pressure under service loads."""

    def ratio(state: State) -> float:
        pressure, each = pressure_of(state)[0], state.combination
        value, row = allowable, _OF_THE_REPORT
        # A combination that is lowered as a whole already allows for its short duration.
        if soil.allowable_transient and each.holds("W", "E") and each.factor("D") == 1:
            value, row = soil.allowable_transient, N_("With wind or earthquake")
        given = Lookup("q_adm", N_("Allowable pressure"), value, SOIL_PRESSURE, "", row, True)
        return pressure_ratio(pressure, look_up(given))

    check_if_any(sheet, PRESSURE.of("E.050 28"), states, ratio)


def _holding(state: State) -> float:
    weights = state.weights
    name = "G" if weights.least == weights.most else "G_min"
    terms = [Term(1, "D", state.dead_load()), Term(1, name, weights.least)]
    return total("W", N_("Weight that holds down"), FORCE, terms)


def check_stability(
    sheet: Sheet,
    states: Sequence[State],
    soil: Soil,
    margins: Margins,
    sample_friction: float | None = None,
) -> None:
    """Checks uplift, sliding and overturning, each only if some load could cause it."""

    def uplift(state: State) -> float:
        return uplift_ratio(safety_factor(margins.uplift), state.uplift(), _holding(state))

    def sliding(state: State) -> float:
        if not (given := soil.friction or sample_friction):
            raise OutsideNorm(N_("A side force acts. Give the friction under a footing, in Soil."))
        title = N_("Friction under a footing")
        row = _OF_THE_REPORT if soil.friction else N_("Still the sample")
        friction = look_up(Lookup("mu", title, given, RATIO, "", row, True))
        if not soil.friction:
            sample = N_(
                "The friction under the footings is a sample, {value}. Give that of the soil "
                "report."
            )
            open_point(PointKind.SAMPLE, sample(value=given), field="settings.soil.friction")
        force, factor = resultant(state.side(0), state.side(1)), safety_factor(margins.sliding)
        note(NoteKind.REMARK, N_("The soil against the sides is not counted."))
        return sliding_ratio(factor, force, friction, state.uplift(), _holding(state))

    def tips(state: State, axis: int) -> float:
        name, side, offset = SIDE_NAMES[axis], state.body.sides[axis], state.body.offset
        given = safety_factor(margins.overturning), state.moment(axis), state.uplift()
        holding = _holding(state)
        if axis or not offset:
            return overturning_ratio.named("eta", M=f"M_{name}", B=name)(*given, holding, side)
        with searching():
            dead = state.dead_load()
        terms = [Term(1, "D", dead), Term(1, "G_p", state.weights.pedestal)]
        off_centre = total("D_e", N_("Force that stands off centre"), FORCE, terms)
        return overturning_off_centre.named("eta", M="M_B")(
            *given, holding, side, off_centre, offset
        )

    def overturning(state: State) -> float:
        axes = [axis for axis in (0, 1) if state.turns(axis)]
        return tips(state, severest(axes, lambda axis: tips(state, axis)))

    states = [state for state in states if state.presses]  # these checks pick their own loads
    with searching():
        lifted = [state for state in states if state.uplift()]
    pushed = [state for state in states if any(action.side for action in state.actions)]
    turned = [state for state in states if state.turns(0) or state.turns(1)]
    check_if_any(sheet, _UPLIFT.of(margins.uplift.clause), lifted, uplift)
    check_if_any(sheet, _SLIDING.of(margins.sliding.clause), pushed, sliding)
    check_if_any(sheet, _OVERTURNING.of(margins.overturning.clause), turned, overturning)
