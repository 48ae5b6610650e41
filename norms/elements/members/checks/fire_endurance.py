"""The last whole minute at which a member holds in fire, in few trials."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from math import floor, sqrt
from typing import NamedTuple, Self

from norms.elements.members.inputs.fire import LONGEST_FIRE
from norms.sheet.items import Check
from norms.sheet.recording import searching

_MOST_GUESSES = 5  # before falling back on halving


class Trial(NamedTuple):
    """`margin` is 1 at the limit, and None where the ratios do not explain the verdict."""

    minutes: int
    holds: bool
    margin: float | None

    @classmethod
    def of(cls, minutes: int, checks: Sequence[Check]) -> Self:
        holds = bool(checks) and all(each.passed for each in checks)
        ratio = max((each.ratio or 0 for each in checks), default=0)
        # Strength falls with both sides, so its root is nearly linear in time.
        return cls(minutes, holds, 1 / sqrt(ratio) if ratio and holds == (ratio <= 1) else None)


def last_minute(first: Trial, tried: Callable[[int], Trial], stands: Callable[[int], bool]) -> int:
    """Finds the last minute of fire that a member stands.

    `stands` is quick, and is false only where a trial would fail.
    """
    with searching():
        return _search(first, tried, stands)


def _search(first: Trial, tried: Callable[[int], Trial], stands: Callable[[int], bool]) -> int:
    low, high = (first.minutes, LONGEST_FIRE + 1) if first.holds else (0, first.minutes)
    high = bisect_left(range(high), True, low + 1, key=lambda minutes: not stands(minutes))
    trials = [first]
    while high - low > 1:
        minutes = high - 1 if len(trials) == 1 else _guess(trials)
        trial = tried(
            (low + high) // 2 if minutes is None else min(max(minutes, low + 1), high - 1)
        )
        low, high = (trial.minutes, high) if trial.holds else (low, trial.minutes)
        trials.append(trial)
    return low


def _guess(trials: Sequence[Trial]) -> int | None:
    """Where the line through the last two margins reaches 1."""
    (before, _, was), (last, _, margin) = trials[-2:]
    if len(trials) > _MOST_GUESSES or was is None or margin is None or was == margin:
        return None
    return floor(last + (1 - margin) * (last - before) / (margin - was))
