"""9.2.1: the combinations for allowable-stress design."""

from collections.abc import Iterator
from functools import cache

from norms.loads.combinations import Combination, combination, expanded, family

_CLAUSE = "NCh 3171 9.2.1"


def _listed() -> Iterator[dict[str, float]]:
    yield from ({"D": 1.0} | {case: 1.0} for case in ("D", "L", "Lr", "S"))
    yield from ({"D": 1, "L": 0.75, roof: 0.75} for roof in ("Lr", "S"))
    yield from ({"D": 1.0, "W": 1}, {"D": 1.0, "E": 1}, {"D": 1.0, "E": -1})
    yield from ({"D": 1, "W": 0.75, "L": 0.75, roof: 0.75} for roof in ("Lr", "S"))
    yield from ({"D": 1, "E": sense, "L": 0.75, "S": 0.75} for sense in (0.75, -0.75))
    yield from ({"D": 0.6, "W": 1}, {"D": 0.6, "E": 1}, {"D": 0.6, "E": -1})


@cache
def combinations(longest_first: tuple[str, ...]) -> tuple[Combination, ...]:
    """Lists the combinations for the cases given.

    The `duration` of each is the family of its shortest load.
    """
    found, acting = {}, [family(case) for case in longest_first]
    for listed in _listed():
        variable = {case: f for case, f in listed.items() if case != "D" and case in acting}
        # With its partners absent, a reduced load lies between combinations that are listed.
        if len(variable) < min(2, len(listed) - 1):
            continue
        for imposed in [{}, {"T": 1.0}] if "T" in longest_first else [{}]:
            factors = {"D": listed["D"]} | variable | imposed
            shortest = max(variable, key=acting.index, default="D")
            for by_case in expanded(factors, longest_first):
                each = combination(by_case, _CLAUSE, duration=shortest)
                found[each.label] = each
    return tuple(found.values())
