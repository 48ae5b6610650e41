"""Cuts pieces from stock lengths. It is a greedy plan: sound, but not always the least wasteful."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple


class Pattern(NamedTuple):
    """`bars` of one stock length, all cut alike. `cuts` are lengths with their count in each."""

    stock: int
    cuts: tuple[tuple[int, int], ...]
    bars: int
    special: bool = False  # longer than any stock length, so ordered at its own

    @property
    def used(self) -> int:
        return sum(length * count for length, count in self.cuts)

    @property
    def waste(self) -> int:
        """Of each bar, with its saw cuts."""
        return self.stock - self.used

    def offcut(self, saw_cut: int) -> int:
        """What is left of each bar once every piece is sawn off it."""
        return max(0, self.waste - saw_cut * sum(count for _, count in self.cuts))


def cutting_plan(wanted: Mapping[int, int], stock: Sequence[int], saw_cut: int) -> list[Pattern]:
    """Plans the cuts from lengths in stock.

    `wanted` maps lengths to counts. All lengths are whole mm.
    """
    left, lengths = Counter(wanted), sorted(wanted)
    plan = []
    while lengths:
        longest = lengths[-1]
        fitting = [_filled(bar, lengths, left, saw_cut) for bar in sorted(stock) if bar >= longest]
        special = Pattern(longest, ((longest, 1),), 1, special=True)
        best = max(fitting, key=lambda each: each.used / each.stock, default=special)
        bars = min(left[length] // count for length, count in best.cuts)
        plan.append(best._replace(bars=bars))
        for length, count in best.cuts:
            left[length] -= bars * count
            if not left[length]:
                del lengths[bisect_right(lengths, length) - 1]
    return plan


def _filled(bar: int, lengths: list[int], left: Counter[int], saw_cut: int) -> Pattern:
    """The longest pieces first. The last one needs no cut after it."""
    room, cuts, below = bar + saw_cut, [], len(lengths)
    while below := bisect_right(lengths, room - saw_cut, hi=below):
        below -= 1
        length = lengths[below]
        count = min(left[length], room // (length + saw_cut))
        cuts.append((length, count))
        room -= count * (length + saw_cut)
    return Pattern(bar, tuple(cuts), 1)
