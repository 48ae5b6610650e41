"""A pole's loads in each combination, and the sums that they give at a section."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from norms.codes.chile.nch1198.poles.timber import PoleTimber
from norms.elements.members.checks.loading import Cases
from norms.loads.combinations import PATTERNED, Combination, family, in_order, is_alternative
from norms.mechanics.solvers.shaft import Cut, Floats, ShaftForces, ShaftLoad
from norms.sheet.items import Lookup, NoteKind, Sheet, Table
from norms.sheet.recording import Term, look_up, note, open_items, record, total
from norms.sheet.text import N_, Text, Words, joined
from norms.sheet.units import FORCE, LINE_LOAD, MOMENT, SIZE, SPAN, Amount, Measure

_AXIAL, _SHEAR, _MOMENT = N_("Axial force"), N_("Shear force"), N_("Bending moment")
_MOST_TURNED = 4  # groups of loads whose senses are tried in every pairing


@dataclass(frozen=True, eq=False)
class State:
    """`factors` has one for each load. `pole` names a frame's pole, or where a force stands."""

    combination: Combination
    forces: ShaftForces
    factors: Floats
    partial: bool = False
    pole: Words = ""

    @cached_property
    def cuts(self) -> list[Cut]:
        return self.forces.cuts(self.factors)

    @cached_property
    def pushes(self) -> list[float]:
        """The compression in each stretch."""
        return list((self.factors @ self.forces.axial).tolist())

    @property
    def is_bent(self) -> bool:
        effects = self.forces.shear, self.forces.moment, self.forces.line
        return any((self.factors @ effect).any() for effect in effects)

    def introduce(self, check: Text) -> None:
        """A sheet prints each note once, so the pole's name goes with the check's."""
        if self.pole:
            note(NoteKind.REMARK, joined(" · ", check, self.pole))
        if self.partial:
            note(NoteKind.REMARK, N_("The loads that may be absent and would relieve it are off."))

    def axial(self, stretch: int) -> float:
        return self._summed("N", _AXIAL, FORCE, self.forces.axial[:, stretch])

    def shear(self, cut: Cut) -> float:
        return self._summed("V", _SHEAR, FORCE, self.forces.shear_at(cut), cut)

    def moment(self, cut: Cut) -> float:
        return self._summed("M", _MOMENT, MOMENT, self.forces.moment_at(cut), cut)

    def deflection(self, by_load: Floats) -> float:
        return self._summed("delta", N_("Deflection"), SIZE, by_load)

    def _summed(
        self, symbol: str, title: Text, measure: Measure, values: Floats, cut: Cut | None = None
    ) -> float:
        if open_items.get() is None:
            return float(self.factors @ values)
        cases, terms = [load.case for load in self.forces.loads], []
        for case in in_order(cases):
            factor, own = self.combination.factor(case), np.array(cases) == case
            if factor and (value := float(self.factors[own] @ values[own]) / factor):
                terms.append(Term(factor, f"{symbol}_{case}", value))
        if cut:
            row = N_("From the table of loads, at x = {x} from the thin end")(x=Amount(cut.x, SPAN))
            for term in terms:
                look_up(Lookup(term.symbol, title, term.value, measure, "", row))
        return total(symbol, title, measure, terms, self.combination.clause)


def combine(sheet: Sheet, timber: PoleTimber, loads: Sequence[ShaftLoad]) -> Sequence[Combination]:
    acting = [
        load
        for load in loads
        if is_alternative(load.case)
        or any((load.line, load.couple, *(force for _, force in load.pushes + load.points)))
    ]
    cases = Cases(frozenset(load.case for load in acting), any(load.long_term for load in acting))
    found = timber.combinations(cases)
    sheet.combinations = tuple((each.label, each.clause) for each in found)
    if not acting:
        note(NoteKind.WARNING, N_("Every load is zero."))
    return found


def states_of(
    forces: ShaftForces, combinations: Sequence[Combination], pole: Words = ""
) -> list[State]:
    found: dict[tuple[object, ...], State] = {}
    for kept in _arrangements(forces):
        for combination in combinations:
            factors = kept * [combination.factor(load.case) for load in forces.loads]
            state = State(combination, forces, factors, not kept.all(), pole)
            found.setdefault((combination.label, *factors.tolist()), state)
    return list(found.values())


def _arrangements(forces: ShaftForces) -> Iterator[Floats]:
    """Each load as 1, or 0 where it may be absent and offsets another, or −1 if it is turned."""
    loads, exposed = forces.loads, forces.shaft.exposed
    across = np.array([load.across(exposed) for load in loads])
    along = np.array([load.along for load in loads]) * (across == 0)
    optional = np.array([load.doubtful or load.case in (*PATTERNED, "W") for load in loads])
    reverses = np.array([family(load.case) == "E" for load in loads])
    couples = np.array([load.couple for load in loads])

    def choices(sizes: Floats, effect: Floats) -> list[Floats]:
        whole = np.ones(len(loads))
        if not (effect.min() < 0 < effect.max() or effect[reverses].any()):
            return [whole]
        return [whole, *(whole - (optional & (sense * sizes > 0)) for sense in (1, -1))]

    groups = dict.fromkeys(load.either_sense for load in loads if load.either_sense)
    named = np.array([load.either_sense for load in loads])
    senses: list[Floats] = [np.ones(len(loads))]
    if len(groups) > _MOST_TURNED:
        # With more, all are taken to add.
        senses += [np.where(named != "", way * np.sign(across + couples), 1.0) for way in (1, -1)]
    else:
        for group in groups:
            senses += [np.where(named == group, -sense, sense) for sense in senses]
    for sense in senses:
        for first, second, third in product(
            choices(along, forces.axial),
            choices(across * sense, across * sense),
            choices(couples, couples),
        ):
            yield first * second * third * sense


def write_loads(title: Words, forces: ShaftForces) -> None:
    rows: list[tuple[object, ...]] = []
    for load in forces.loads:
        parts = [(N_("Lengthwise"), Amount(n, FORCE), Amount(x, SPAN)) for x, n in load.pushes]
        parts += [(N_("Across"), Amount(p, FORCE), Amount(x, SPAN)) for x, p in load.points]
        rows += [(load.case, load.name, *each) for each in parts if each[1].value]
        if load.line:
            line = Amount(load.line, LINE_LOAD)
            rows.append((load.case, load.name, N_("Across"), line, N_("All along")))
        if load.couple:
            couple = Amount(load.couple, MOMENT)
            rows.append((load.case, load.name, N_("Moment"), couple, Amount(0.0, SPAN)))
    headings = N_("Case"), N_("Description"), N_("Acts as"), N_("Load"), N_("From the thin end")
    if rows:
        record(Table(title, headings, tuple(rows)))
