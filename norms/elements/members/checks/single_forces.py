"""Loads that are each one number, such as the force on a braced bay, and their combinations."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from norms.elements.members.checks.loading import Cases
from norms.elements.members.forces.axial import AxialState
from norms.loads.combinations import PATTERNED, Combination, family, in_order, is_alternative
from norms.sheet.forces import CaseForce
from norms.sheet.items import NoteKind, Sheet
from norms.sheet.recording import Term, note, total
from norms.sheet.text import N_, Text
from norms.sheet.units import Measure

Combine = Callable[[Cases], Sequence[Combination]]


class Symbol(NamedTuple):
    letter: str
    title: Text
    measure: Measure


class Effect(NamedTuple):
    case: str
    of: Symbol
    value: float
    long_term: bool = False


class Summed(NamedTuple):
    combination: Combination
    effects: Sequence[Effect]

    def total(self, symbol: Symbol) -> float:
        """Writes the sum on the open sheet."""
        own = [effect for effect in self.effects if effect.of == symbol]
        terms = [
            Term(factor, f"{symbol.letter}_{case}", sum(e.value for e in own if e.case == case))
            for case in in_order(effect.case for effect in own)
            if (factor := self.combination.factor(case))
        ]
        return total(*symbol, terms, self.combination.clause)


@dataclass(frozen=True)
class Derived(AxialState):
    """A bar whose force follows from the combined loads. `force` writes how."""

    force: Callable[[], float] = float

    def axial(self) -> float:
        return self.force()


def combined(sheet: Sheet, effects: Sequence[Effect], combine: Combine) -> list[Summed]:
    acting = [effect for effect in effects if effect.value or is_alternative(effect.case)]
    found = combine(Cases(frozenset(e.case for e in acting), any(e.long_term for e in acting)))
    sheet.combinations = tuple((each.label, each.clause) for each in found)
    if not any(effect.value for effect in effects):
        note(NoteKind.WARNING, N_("Every load is zero."))
    return [Summed(each, kept) for kept in _without_relief(acting) for each in found]


def _without_relief(effects: Sequence[Effect]) -> Iterator[list[Effect]]:
    """A live or wind load that offsets another need not be there, so it is also left off."""
    choices = []
    for symbol in dict.fromkeys(effect.of for effect in effects):
        own = [effect for effect in effects if effect.of == symbol]
        kept = (
            tuple(e for e in own if e.case not in (*PATTERNED, "W") or sense * e.value >= 0)
            for sense in (0, 1, -1)
        )
        mixed = min(e.value for e in own) < 0 < max(e.value for e in own)
        choices.append(list(dict.fromkeys(kept)) if mixed else [tuple(own)])
    for chosen in product(*choices):
        yield [effect for each in chosen for effect in each]


def largest_by_case(effects: Sequence[Effect], symbol: Symbol, signed: bool) -> list[CaseForce]:
    """Gives each case at its largest size, or with `signed` at its largest positive value."""
    found = []
    for case in in_order(effect.case for effect in effects):
        own = [effect for effect in effects if (effect.case, effect.of) == (case, symbol)]
        plus, minus = (sum(max(sense * e.value, 0.0) for e in own) for sense in (1, -1))
        if value := plus if signed and family(case) != "E" else max(plus, minus):
            found.append(CaseForce(case, value, any(effect.long_term for effect in own)))
    return found
