"""A large symmetric system, solved block by block along the structure."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

# Below this many nodes, a block costs more in calls than in arithmetic.
_NODES_IN_A_BLOCK = 24


def _levels(neighbours: Sequence[Sequence[int]], start: int) -> list[list[int]]:
    seen, levels = {start}, [[start]]
    while reached := {n for node in levels[-1] for n in neighbours[node]} - seen:
        seen |= reached
        levels.append(sorted(reached))
    return levels


def node_blocks(neighbours: Sequence[Sequence[int]]) -> list[list[int]]:
    """Runs of nodes such that a bar joins only nodes of one run, or of two that follow."""
    blocks: list[list[int]] = [[]]
    placed: set[int] = set()
    for node in range(len(neighbours)):
        if node in placed:
            continue
        # From one of its far ends, a structure falls into the narrowest slices.
        for level in _levels(neighbours, _levels(neighbours, node)[-1][0]):
            if len(blocks[-1]) >= _NODES_IN_A_BLOCK:
                blocks.append([])
            blocks[-1] += level
            placed.update(level)
    return blocks


class Banded:
    """Factorised once. An unknown that is in none of the `blocks` stays zero."""

    def __init__(
        self, size: int, blocks: Sequence[Indices], rows: Indices, columns: Indices, values: Floats
    ) -> None:
        self._blocks = blocks = [block for block in blocks if len(block)]
        block_of, place = np.full(size, -1), np.zeros(size, np.intp)
        for number, block in enumerate(blocks):
            block_of[block], place[block] = number, np.arange(len(block))
        # Each block's rows are stored from the block before it to its own last column.
        heights = np.array([len(block) for block in blocks], np.intp)
        before = np.concatenate(([0], heights))[:-1]
        widths = before + heights
        starts = np.concatenate(([0], np.cumsum(heights * widths)))
        kept = (block_of[columns] >= 0) & (block_of[rows] >= block_of[columns])
        rows, columns = rows[kept], columns[kept]
        own = block_of[rows]
        across = place[columns] + before[own] * (block_of[columns] == own)
        places = starts[own] + place[rows] * widths[own] + across
        stored = np.bincount(places, values[kept], minlength=starts[-1])

        self._inverses: list[Floats] = []
        self._couplings: list[Floats] = []
        inverse: Floats = np.zeros((0, 0))
        for number, split in enumerate(before):
            strip = stored[starts[number] : starts[number + 1]].reshape(heights[number], -1)
            coupling = strip[:, :split] @ inverse
            left: Floats = strip[:, split:] - coupling @ strip[:, :split].T
            inverse = np.asarray(np.linalg.inv(left))
            self._couplings.append(coupling)
            self._inverses.append(inverse)

    def solve(self, loads: Floats) -> Floats:
        """For each row of `loads`."""
        reduced = [np.zeros((len(loads), 0))]
        for block, coupling in zip(self._blocks, self._couplings, strict=True):
            reduced.append(loads[:, block] - reduced[-1] @ coupling.T)
        solved = np.zeros(loads.shape)
        carried: Floats | float = 0.0
        for number in reversed(range(len(self._blocks))):
            own = reduced[number + 1] @ self._inverses[number].T - carried
            solved[:, self._blocks[number]], carried = own, own @ self._couplings[number]
        return solved
