"""Article 19: the combinations for allowable-stress design."""

from collections.abc import Collection
from functools import cache
from itertools import product

from norms.codes.peru.e020 import READINGS
from norms.loads.combinations import Combination, combination, expanded, families
from norms.sheet.items import Note

_EARTHQUAKE = 0.8
# By which of live load, wind or earthquake, and T act: the number in the article, and α.
_ROWS = {
    (False, False, False): (1, 1.0),
    (True, False, False): (2, 1.0),
    (False, True, False): (3, 1.0),
    (False, False, True): (4, 1.0),
    (True, True, False): (5, 0.75),
    (True, False, True): (6, 0.75),
    (False, True, True): (7, 0.75),
    (True, True, True): (8, 0.67),
}


def live_sets(cases: Collection[str]) -> list[dict[str, float]]:
    """Lists the live cases that can act together.

    Each is also tried alone, as another may relieve it.
    """
    sets = (("L",), ("Lr",), ("S",), ("L", "Lr"), ("L", "S"))
    acting = [live for live in sets if families(cases).issuperset(live)]
    return [each for live in acting for each in expanded(dict.fromkeys(live, 1.0), cases)]


@cache
def combinations(cases: frozenset[str]) -> tuple[Combination, ...]:
    """Lists those that the given cases call for, in the article's order."""
    sideways = [
        each
        for name, factor in (("W", 1.0), ("E", _EARTHQUAKE), ("E", -_EARTHQUAKE))
        if name in families(cases)
        for each in expanded({name: factor}, cases)
    ]
    imposed = [{"T": 1.0}] if "T" in cases else []
    found = []
    for live, lateral, deformation in product(
        [{}, *live_sets(cases)], [{}, *sideways], [{}, *imposed]
    ):
        if "S" in families(live) and "W" in families(lateral):
            continue
        number, alpha = _ROWS[bool(live), bool(lateral), bool(deformation)]
        factors = {"D": 1.0} | live | lateral | deformation
        found.append(combination(factors, f"E.020 art. 19 ({number})", alpha))
    return tuple(sorted(found, key=lambda found: found.clause))


def combination_readings(cases: frozenset[str], load_sharing: bool) -> list[Note]:
    has_alpha = any(c.factors["D"] != 1 for c in combinations(cases))
    applies = {
        "snow": "S" in families(cases),
        "earthquake": "E" in families(cases),
        "alpha": has_alpha and load_sharing,
    }
    return [READINGS[key] for key, it_applies in applies.items() if it_applies]
