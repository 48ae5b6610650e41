"""The supports of a beam that lift: the force to anchor, with the norm's margin, and its check."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.elements.members.forces.beam import BeamDemands
from norms.elements.members.forces.supports import ask_to_anchor, reaction_range
from norms.loads.combinations import CASES, ENVELOPES, Combination, family, in_order
from norms.mechanics.solvers.beam import Solution, solve_beam
from norms.mechanics.solvers.stiffness import Floats
from norms.sheet.forces import CaseForce, Output
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, PointKind, Sheet
from norms.sheet.recording import Term, look_up, open_point, part, total
from norms.sheet.text import N_
from norms.sheet.units import FORCE, Force, Ratio

_NEGLIGIBLE = 1e-3  # N
_ANCHORAGE = Rule(
    "anchorage",
    N_("Anchorage"),
    N_("Use a stronger anchor, shorten the overhang, or add weight over the span."),
)
_UNHELD = N_(
    "A support lifts, and nothing is shown to hold it down. Give its anchor's resistance, or "
    "link a joint to it."
)


class Equilibrium(NamedTuple):
    """A norm's rule against overturning, in which only dead load holds a beam down.

    `lifting` turns a combination into the factors of what lifts a support, and `holding` into
    that of the dead load that holds it. What lifts from an overhang counts `on_overhangs` times.
    """

    clause: str
    lifting: Callable[[Combination], Combination]
    holding: Callable[[Combination], float]
    on_overhangs: float = 1.0


class Lift(NamedTuple):
    """The force to anchor at a support, which links may name by any of these `keys`."""

    force: float
    combination: str
    number: int
    keys: tuple[str, ...]


@formula("eta", UTILISATION)
def anchorage_ratio(T: Force, T_R: Force) -> Ratio:
    return T / T_R


class Balance:
    """Each support of a beam under a rule of equilibrium. `lifts` is [combination, support]."""

    def __init__(self, beam: BeamDemands, rule: Equilibrium) -> None:
        self.rule, self.combinations = rule, [rule.lifting(each) for each in beam.combinations]
        solution = solve_beam(beam.layout, beam.actions, patterned=CASES)
        self._shares, self._reactions = solution.shares, _reactions(beam, solution)
        self._holding = np.array([rule.holding(each) for each in beam.combinations])
        zones = beam.layout.zones
        self._times = [rule.on_overhangs if zones[s.zone].overhang else 1.0 for s in self._shares]
        factors = beam.factors_of(self.combinations, solution) * self._times
        lifting = (np.abs(factors) @ np.abs(self._reactions) - factors @ self._reactions) / 2
        self._weight = np.array([s.case == "D" for s in self._shares]) @ self._reactions.clip(min=0)
        self.lifts: Floats = lifting - np.outer(self._holding, self._weight)

    def written(self, row: int, support: int) -> float:
        """Writes the force to anchor, as a sum of the reactions that lift and that hold."""
        combination, sums = self.combinations[row], dict[tuple[str, float], float]()
        forces = self._reactions[:, support].tolist()
        for share, times, force in zip(self._shares, self._times, forces, strict=True):
            factor = combination.factor(share.case, share.long_term) * times
            if factor * force < 0:
                key = share.case, round(abs(factor), 12)
                sums[key] = sums.get(key, 0.0) + abs(force)
        # A case that lifts by two factors, as from the span and from an overhang, is two terms.
        cases, terms = [case for case, _ in sums], []
        for index, ((case, factor), force) in enumerate(sums.items()):
            which = f"_{cases[: index + 1].count(case)}" if cases.count(case) > 1 else ""
            terms.append(Term(factor, f"T_{case}{which}", force))
        if weight := float(self._weight[support]):
            terms.append(Term(-float(self._holding[row]), "R_D", weight))
        title = N_("What lifts support {number}, less the dead load that holds it")
        return total("T", title(number=support + 1), FORCE, terms, self.rule.clause)


def _reactions(beam: BeamDemands, solution: Solution) -> Floats:
    """As [share, support], square to the seats."""
    if beam.slope:
        return beam.vertical_reactions_of(solution)
    along_h = [beam.axes[0].of_direction[share.direction] for share in solution.shares]
    reactions: Floats = np.array(along_h)[:, None] * solution.reactions
    return reactions


def may_lift(beam: BeamDemands) -> bool:
    """Tells whether a support may lift.

    A simple span under loads that all press down needs no further look.
    """
    is_simple = len(beam.layout.zones) == 1 and beam.factors.min() >= 0
    is_simple = is_simple and not any(action.couple for action in beam.actions)
    return not is_simple or any(a.value < 0 or a.direction != "vertical" for a in beam.actions)


def check_anchorage(
    sheet: Sheet, beam: BeamDemands, resistance: float | None, rule: Equilibrium | None = None
) -> None:
    """Checks the larger of what the combinations lift and what `rule` does."""
    if not may_lift(beam):
        return
    plain = -reaction_range(beam)[1]
    balance = Balance(beam, rule) if rule else None
    lifts = np.maximum(plain, balance.lifts) if balance else plain
    if lifts.max() <= _NEGLIGIBLE:
        return
    needs = []
    with part(sheet, "anchorage", N_("Supports that lift")):
        for support in np.flatnonzero(lifts.max(axis=0) > _NEGLIGIBLE).tolist():
            own, under = plain[:, support], beam.combinations
            if balance and balance.lifts[:, support].max() > own.max() + _NEGLIGIBLE:
                # Of equals, that which the combination itself comes nearest to.
                row = int(np.lexsort((own, balance.lifts[:, support].round(6)))[-1])
                key, short = str(support + 1), balance.written(row, support) - own[row]
                sheet.outputs[key] = _with_margin(sheet.outputs[key], short, under[row])
                own, under = balance.lifts[:, support], balance.combinations
            ask_to_anchor(sheet, support + 1, list(zip((-own).tolist(), under, strict=True)))
            under_worst = under[int(own.argmax())].label
            needs.append(Lift(float(own.max()), under_worst, support + 1, (str(support + 1),)))
    check_anchors(sheet, needs, resistance, rule.clause if rule else "")


def check_anchors(
    sheet: Sheet, lifts: Sequence[Lift], resistance: float | None, clause: str = ""
) -> None:
    """Checks the anchors of the supports that lift.

    With no `resistance`, each support that lifts is an open point until a joint holds it.
    """
    if resistance is None:
        for lift in lifts:
            open_point(
                PointKind.UNCHECKED, _UNHELD, "", "anchor_resistance", until_joined=lift.keys
            )
    if resistance is None or not lifts:
        return
    force, label, number, _ = max(lifts)
    with _ANCHORAGE.of(clause).on(sheet) as verdict:
        verdict.combination, given = label, N_("Given by the engineer")
        row_name = N_("Support {number}")(number=number)
        lifted = look_up(Lookup("T", N_("Force to anchor"), force, FORCE, "", row_name))
        held = look_up(Lookup("T_R", N_("Resistance of an anchor"), resistance, FORCE, "", given))
        verdict.rate(anchorage_ratio(lifted, held))


def _with_margin(output: Output, short: float, under: Combination) -> Output:
    """A joint combines its loads in the usual way, so it is sent what those fall `short` by.

    That travels as a load that may be absent, in the family that leads the combination.
    """
    variables = in_order(case for case in under.factors if case != "D" and family(case) != "T")
    lead = max(variables, key=lambda case: abs(under.factors[case]), default="L")
    factor = abs(under.factor(lead)) or 1.0
    extra = CaseForce(ENVELOPES.get(family(lead), lead), -float(short) / factor)

    def forces() -> Sequence[CaseForce]:
        return [*output.forces(), extra]

    return replace(output, on_fixing=replace(output, forces=forces))
