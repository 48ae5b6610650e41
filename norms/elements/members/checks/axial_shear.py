"""Shear in a column or a tie."""

from collections.abc import Callable, Sequence
from math import sqrt

from norms.elements.members.checks.axial import Axial, could_govern
from norms.elements.members.checks.rules import SHEAR, check_worst
from norms.elements.members.forces.axial import AxialState
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind, PointKind, Sheet
from norms.sheet.recording import note, open_point
from norms.sheet.text import N_
from norms.sheet.units import Force


@formula("V", N_("Resultant shear"))
def resultant_shear(V_h: Force, V_y: Force) -> Force:
    return sqrt(V_h**2 + V_y**2)


def check_shear(
    sheet: Sheet,
    member: Axial,
    states: Sequence[AxialState],
    clause: str,
    ratio: Callable[[str, float], float],
) -> None:
    """Checks the shear of an axial member. `ratio` takes a duration and a shear force."""
    actions = states[0].actions
    is_biaxial = any(action.shear_b for action in actions)

    def force(state: AxialState) -> float:
        if not is_biaxial:
            return state.shear()
        return resultant_shear(state.shear("V_h"), state.shear_b())

    if is_biaxial or any(action.shear for action in actions):
        rule = SHEAR.of(clause)
        check_worst(sheet, rule, states, lambda s: ratio(s.combination.duration, force(s)))

    # Own weight, a link and a moment on the top bring their own shear, or have none.
    typed = [
        action
        for action in actions
        if (action.moment or action.moment_b)
        and not (action.shear or action.shear_b or action.either_sense or action.linked)
    ]
    if not typed:
        return
    # A spread load gives 4 M/l on a simple span, and 2 M/l on a cantilever.
    per_moment = (2 if member.k > 1 else 4) / member.length if member.length else 0.0

    def guessed(state: AxialState) -> float:
        under = state.combination
        moment = sum(abs(under.factor(a.case)) * (abs(a.moment) + abs(a.moment_b)) for a in typed)
        return ratio(under.duration, abs(force(state)) + per_moment * moment)

    if could_govern(states, guessed):
        text = N_("The shear that goes with its typed moment could govern. Give that shear.")
        open_point(PointKind.UNCHECKED, text, clause, "loads")
    else:
        note(NoteKind.UNCHECKED, N_("The shear that goes with a typed moment."))
