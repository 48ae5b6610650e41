"""Load cases, and sums of them with factors.

Snow, wind and earthquake are families. `W1`, `W2`… are alternatives that never act together, and a
plain `W` acts with each. `We` is the envelope of another element's alternatives: it too acts with
each, and only where it does harm. A norm writes its rules for families, and expands them here.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from norms.sheet.forces import CaseForce, Component
from norms.sheet.text import Numeric

ALTERNATIVES = {
    name: tuple(f"{name}{number}" for number in range(1, count + 1))
    for name, count in (("S", 4), ("W", 10), ("E", 4))
}
ENVELOPES = {name: f"{name}e" for name in ALTERNATIVES}
_FAMILY = {
    case: name
    for name in ("D", "L", "Lr", "S", "W", "E", "T", "design")
    for case in ((name, *ALTERNATIVES[name], ENVELOPES[name]) if name in ALTERNATIVES else (name,))
}
CASES = tuple(_FAMILY)
PATTERNED = ("L", "Lr", *ENVELOPES.values())
MAY_BE_ABSENT = (*PATTERNED, "W")  # so a load of these is never counted on to relieve
# The share of L that stays for years. It follows L unless a combination names it.
LONG_TERM = "Lp"


def family(case: str) -> str:
    return _FAMILY.get(case, case)


def families(cases: Iterable[str]) -> frozenset[str]:
    return frozenset(map(family, cases))


def is_alternative(case: str) -> bool:
    return case in ALTERNATIVES.get(family(case), ())


def in_order(cases: Iterable[str]) -> list[str]:
    """Gives the distinct cases, as tables list them."""
    return sorted(set(cases), key=CASES.index)


def expanded(factors: Mapping[str, float], cases: Collection[str]) -> list[dict[str, float]]:
    """Factors by family, as factors by case: one set for each choice among the alternatives."""
    choices = []
    for name, factor in factors.items():
        acting = in_order(case for case in cases if family(case) == name) or [name]
        always = {case: factor for case in acting if not is_alternative(case)}
        apart = [always | {case: factor} for case in acting if is_alternative(case)]
        choices.append(apart or [always])
    return [
        {case: factor for each in chosen for case, factor in each.items()}
        for chosen in product(*choices)
    ]


def enveloped(forces: Sequence[CaseForce]) -> list[CaseForce]:
    """Gives what leaves an element: its alternatives become their worst, in each sense.

    W1 need not be the same wind on two elements, so their names must not meet on a third.
    """
    kept = []
    senses: dict[tuple[str, bool, float, Component], dict[str, float]] = defaultdict(
        lambda: defaultdict(float)
    )
    for force in forces:
        name = family(force.case)
        if force.case == name:
            kept.append(force)
            continue
        # An earthquake acts in both senses, and which is which differs from element to element.
        for value in (
            (force.value, -force.value) if force.case in ALTERNATIVES["E"] else (force.value,)
        ):
            senses[name, value > 0, force.square_to, force.component][force.case] += value
    for (name, _, square_to, component), by_case in senses.items():
        arrived = by_case.pop(ENVELOPES[name], 0.0)
        if worst := arrived + max(by_case.values(), key=abs, default=0.0):
            kept.append(CaseForce(ENVELOPES[name], worst, square_to=square_to, component=component))
    return kept


@dataclass(frozen=True)
class Combination:
    label: str
    factors: dict[str, float]
    clause: str
    duration: str = ""  # of its shortest load, where strength depends on that

    def factor(self, case: str, long_term: bool = False) -> float:
        if long_term and LONG_TERM in self.factors:
            return self.factors[LONG_TERM]
        return self.factors.get(case, 0.0)

    def holds(self, *names: str) -> bool:
        """Whether a case of any of these families acts in it."""
        return any(family(case) in names for case in self.factors)


def combination(
    factors: dict[str, float], clause: str, overall: float = 1.0, duration: str = ""
) -> Combination:
    """Makes a combination from its factors.

    `overall` multiplies every case, and is written outside a bracket.
    """
    label = ""
    for case, factor in factors.items():
        label += " − " if factor < 0 else " + "
        label += case if abs(factor) == 1 else f"{abs(factor):.4g} {case}"
    label = label.removeprefix(" + ")
    if overall != 1:
        label = f"{overall:g} ({label})"
    scaled = {case: overall * factor for case, factor in factors.items()}
    return Combination(Numeric(label), scaled, clause, duration)
