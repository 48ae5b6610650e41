"""Expressions 6.10 and 6.12b for strength, and the combinations for deflection."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations as subsets
from typing import NamedTuple

from norms.codes.europe.en1990.settings import DURATIONS, ActionFactors, ActionSettings
from norms.loads.combinations import Combination, combination, expanded, family

# ψ0, ψ1 and ψ2 of an imposed load.
_IMPOSED = {"housing": (0.7, 0.5, 0.3), "public": (0.7, 0.7, 0.6), "storage": (1.0, 0.9, 0.8)}
_ULTIMATE, _SEISMIC, _SERVICE = "EN 1990 6.10", "EN 1990 6.12b", "EN 1990"


class Variable(NamedTuple):
    case: str
    psi_0: float
    psi_2: float
    duration: str


def variable(case: str, settings: ActionSettings, use: str, long_term: bool) -> Variable:
    if case == "T" or (case == "L" and long_term):
        return Variable(case, 1, 1, "permanent")
    psi: dict[str, tuple[float, float]] = {
        "L": _IMPOSED[use][::2],
        "Lr": (0, 0),
        "S": (0.7, 0.2) if settings.is_high else (0.5, 0),
        "W": (0.6, 0),
        "E": (1, 0),
    }
    return Variable(case, *psi[family(case)], settings.duration_of(case))


def _together(variables: tuple[Variable, ...]) -> Iterator[tuple[Variable, list[Variable]]]:
    """Each leading family of actions, with each set of others that may go with it."""
    by_family = dict.fromkeys(v._replace(case=family(v.case)) for v in variables)
    for size in range(1, len(by_family) + 1):
        for acting in subsets(by_family, size):
            cases = {each.case for each in acting}
            if not ({"W", "E"} <= cases or ("Lr" in cases and size > 1)):
                yield from ((lead, [v for v in acting if v != lead]) for lead in acting)


def _distinct(found: list[Combination]) -> tuple[Combination, ...]:
    return tuple({frozenset(each.factors.items()): each for each in found}.values())


@lru_cache(maxsize=256)
def ultimate(variables: tuple[Variable, ...], gamma: ActionFactors) -> tuple[Combination, ...]:
    found = [combination({"D": gamma.dead}, _ULTIMATE, duration="permanent")]
    cases = [each.case for each in variables]
    persistent = tuple(each for each in variables if family(each.case) != "E")
    for dead in (gamma.dead, gamma.favourable):
        for lead, others in _together(persistent):
            factors = {"D": dead, lead.case: gamma.variable} | {
                v.case: round(gamma.variable * v.psi_0, 6) for v in others
            }
            shortest = max((v.duration for v in (lead, *others)), key=list(DURATIONS).index)
            found += [
                combination(each, _ULTIMATE, duration=shortest) for each in expanded(factors, cases)
            ]
    return _distinct([*found, *_seismic(variables)])


def _seismic(variables: tuple[Variable, ...]) -> Iterator[Combination]:
    """G + A_Ed + Σ ψ2 Q, in both senses, with each set of the actions that may be present."""
    cases = [each.case for each in variables]
    for quake, others in _together(variables):
        if quake.case == "E" and all(each.psi_2 for each in others):
            for sense in (1.0, -1.0):
                factors = {"D": 1.0, "E": sense} | {each.case: each.psi_2 for each in others}
                for each in expanded(factors, cases):
                    yield combination(each, _SEISMIC, duration=quake.duration)


def _frequent_share(action: Variable, settings: ActionSettings, use: str) -> float:
    """ψ1, which is never below ψ2."""
    psi_1 = {
        "L": _IMPOSED[use][1],
        "S": 0.5 if settings.is_high else 0.2,
        "W": 0.5 if settings.annex == "spain" else 0.2,
    }
    return max(psi_1.get(family(action.case), 0), action.psi_2)


def in_fire(
    variables: tuple[Variable, ...], settings: ActionSettings, use: str, design_values: bool
) -> tuple[Combination, ...]:
    """Lists the combinations in fire: G + ψ1 Q, with ψ2 of each other action.

    An earthquake does not go with a fire.
    """
    acting = tuple(v for v in variables if family(v.case) != "E")
    sets: list[dict[str, float]] = [{}, {"design": 1}] if design_values else [{}]
    sets += [
        {lead.case: _frequent_share(lead, settings, use)} | {v.case: v.psi_2 for v in others}
        for lead, others in _together(acting)
    ]
    cases = [each.case for each in acting]
    return _distinct(
        [
            combination(each, "EN 1995-1-2")
            for factors in sets
            for each in expanded({"D": 1} | {c: f for c, f in factors.items() if f}, cases)
        ]
    )


def with_design_values(
    duration: str, gamma: ActionFactors, has_dead_load: bool
) -> tuple[Combination, ...]:
    if not has_dead_load:
        return (combination({"design": 1}, "", duration=duration),)
    both = (
        combination({"D": dead, "design": 1}, _ULTIMATE, duration=duration)
        for dead in (gamma.dead, gamma.favourable)
    )
    return (*ultimate((), gamma), *both)


@dataclass(frozen=True)
class Service:
    instant: tuple[Combination, ...]
    final: tuple[Combination, ...]
    integrity: tuple[Combination, ...]
    comfort: tuple[Combination, ...]
    appearance: tuple[Combination, ...]


@lru_cache(maxsize=256)
def service(variables: tuple[Variable, ...], k_def: float) -> Service:
    """Lists the combinations in service. An action creeps by its quasi-permanent part."""
    acting = tuple(v for v in variables if family(v.case) != "E")

    def in_service(sets: list[dict[str, float]]) -> tuple[Combination, ...]:
        rounded = ({case: round(f, 6) for case, f in factors.items() if f} for factors in sets)
        cases = [each.case for each in acting]
        return _distinct(
            [combination(each, _SERVICE) for f in rounded for each in expanded(f, cases)]
        )

    def characteristic(dead: float, creep: float) -> tuple[Combination, ...]:
        sets: list[dict[str, float]] = [{}]
        sets += [
            {lead.case: 1 + lead.psi_2 * creep}
            | {v.case: v.psi_0 + v.psi_2 * creep for v in others}
            for lead, others in _together(acting)
        ]
        return in_service([{"D": dead} | each for each in sets if each or dead] or [{"L": 1}])

    lasting = {family(v.case): v.psi_2 * (1 + k_def) for v in acting}
    return Service(
        instant=characteristic(1, 0),
        final=characteristic(1 + k_def, k_def),
        integrity=characteristic(k_def, k_def),
        comfort=characteristic(0, 0),
        appearance=in_service([{"D": 1 + k_def} | each for each in (lasting, {})]),
    )
