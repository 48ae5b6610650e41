"""The stiffness method for plane structures: linear and elastic."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from norms.mechanics.solvers.banded import Banded

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

# End moments for a unit turn of each end, over EI/L: with no hinge, one at each end, and both.
_BENDING = np.array([((4, 2), (2, 4)), ((0, 0), (0, 3)), ((3, 0), (0, 0)), ((0, 0), (0, 0))], float)


@dataclass(frozen=True)
class Structure:
    """Each node moves along x, along y, and turns from x towards y."""

    nodes: Floats  # [node, xy]
    bars: Indices  # [bar, start and end node]
    axial_stiffness: Floats  # EA of each bar
    bending_stiffness: Floats  # EI of each bar
    held: Flags  # [node, freedom]
    hinges: Indices | int = 0  # of each bar: 1 at its start, 2 at its end, 3 at both
    shear_softness: Floats | None = None  # 1 over GA of each bar, where shear deforms any
    # Of each node: the angle of the axes that `held` refers to, and its springs along x, y and
    # turn.
    turned: Floats | None = None
    springs: Floats | None = None


def solve(structure: Structure, loads: Floats) -> tuple[Floats, Floats]:
    """Displacements and reactions, as [case, node, freedom] like the loads. Factorises once."""
    stiffness = _assemble(structure)
    forces = loads.reshape(len(loads), -1)
    free = ~structure.held.ravel()
    displacements = np.zeros(forces.shape)
    displacements[:, free] = np.linalg.solve(stiffness[free][:, free], forces[:, free].T).T
    reactions = (displacements @ stiffness - forces) * ~free
    return displacements.reshape(loads.shape), reactions.reshape(loads.shape)


def _bars(structure: Structure) -> tuple[Floats, Floats, Indices]:
    """How each bar deforms as its ends move, how it resists that, and its ends' freedoms."""
    run = structure.nodes[structure.bars[:, 1]] - structure.nodes[structure.bars[:, 0]]
    length = np.hypot(run[:, 0], run[:, 1])
    along = run / length[:, None]
    across = along[:, ::-1] * (-1, 1) / length[:, None]

    # A bar deforms in three ways: it stretches, and each end turns against the chord.
    deformation = np.zeros((len(length), 3, 6))
    deformation[:, 0, 0:2], deformation[:, 0, 3:5] = -along, along
    deformation[:, 1:, 0:2], deformation[:, 1:, 3:5] = across[:, None], -across[:, None]
    deformation[:, 1, 2] = deformation[:, 2, 5] = 1
    resistance = np.zeros((len(length), 3, 3))
    bending = np.broadcast_to(_BENDING[structure.hinges], (len(length), 2, 2))
    if structure.shear_softness is not None:
        # Shear turns both ends alike, so it softens the bar by a term of rank one.
        soft = structure.shear_softness * structure.bending_stiffness / length**2
        both = bending.sum(axis=2)
        share = soft / (1 + soft * both.sum(axis=1))
        bending = bending - share[:, None, None] * both[:, :, None] * both[:, None, :]
    resistance[:, 0, 0] = structure.axial_stiffness / length
    resistance[:, 1:, 1:] = (structure.bending_stiffness / length)[:, None, None] * bending
    return deformation, resistance, (3 * structure.bars[:, :, None] + np.arange(3)).reshape(-1, 6)


def _assemble(structure: Structure) -> Floats:
    deformation, resistance, freedoms = _bars(structure)
    of_bars = deformation.transpose(0, 2, 1) @ resistance @ deformation
    size = structure.held.size
    places = size * freedoms[:, :, None] + freedoms[:, None, :]
    summed = np.bincount(places.ravel(), of_bars.ravel(), minlength=size * size)
    return summed.astype(np.float64, copy=False).reshape(size, size)


def _axes(angles: Floats) -> Floats:
    """[node, its own freedom, the structure's freedom]"""
    cosine, sine, none = np.cos(angles).round(15), np.sin(angles).round(15), 0 * angles
    return np.array(
        [[cosine, sine, none], [-sine, cosine, none], [none, none, none + 1]]
    ).transpose(2, 0, 1)


class Factorised:
    """A structure of any size, ready for any load. Arrays of forces are [case, freedom].

    `blocks` are its nodes, from `node_blocks`. `grounding` ties each freedom to the ground by that
    share of its own stiffness, so that a mechanism too can be solved, and so be found.
    """

    def __init__(
        self, structure: Structure, blocks: Sequence[Sequence[int]], grounding: float = 0.0
    ) -> None:
        self._deformation, self._resistance, self._freedoms = _bars(structure)
        of_bars = self._deformation.transpose(0, 2, 1) @ self._resistance @ self._deformation
        if grounding:
            along = self._resistance[:, :1, :1] * np.diag((1, 1, 0, 1, 1, 0))
            of_bars += grounding * (np.eye(6) * of_bars + along)
        self.springs = (
            np.zeros(structure.held.size)
            if structure.springs is None
            else structure.springs.ravel()
        )
        self._axes = None if structure.turned is None else _axes(structure.turned)
        if self._axes is not None:
            to_nodes = np.zeros(of_bars.shape)
            to_nodes[:, :3, :3], to_nodes[:, 3:, 3:] = self._axes[structure.bars.T]
            of_bars = to_nodes @ of_bars @ to_nodes.transpose(0, 2, 1)
        sprung = np.flatnonzero(self.springs)
        self.free = ~structure.held.ravel()
        by_block = ((3 * np.array(block)[:, None] + np.arange(3)).ravel() for block in blocks)
        self._system = Banded(
            len(self.free),
            [freedoms[self.free[freedoms]] for freedoms in by_block],
            np.append(np.repeat(self._freedoms, 6, axis=1), sprung),
            np.append(np.tile(self._freedoms, 6), sprung),
            np.append(of_bars, self.springs[sprung]),
        )

    def displacements(self, forces: Floats) -> Floats:
        return self._turned(self._system.solve(self._turned(forces)), back=True)

    def unheld(self, forces: Floats) -> Floats:
        """The part of the forces that no rigid support takes."""
        return self._turned(self._turned(forces) * self.free, back=True)

    def _turned(self, values: Floats, back: bool = False) -> Floats:
        """From x and y to each node's own axes, or back."""
        if self._axes is None:
            return values
        how = "nji,cnj->cni" if back else "nij,cnj->cni"
        return np.asarray(np.einsum(how, self._axes, values.reshape(len(values), -1, 3))).reshape(
            values.shape
        )

    def deformations(self, displacements: Floats) -> Floats:
        """[case, bar, its stretch and the turn of each end against its chord]."""
        at_ends = displacements[:, self._freedoms].transpose(1, 2, 0)
        return (self._deformation @ at_ends).transpose(2, 0, 1)

    def resisting(self, deformations: Floats) -> Floats:
        """[case, bar, its tension and the anticlockwise moment on each end]."""
        return (self._resistance @ deformations.transpose(1, 2, 0)).transpose(2, 0, 1)

    def on_nodes(self, in_bars: Floats) -> Floats:
        """The loads that those forces in the bars balance."""
        at_ends = self._deformation.transpose(0, 2, 1) @ in_bars.transpose(1, 2, 0)
        size, cases = len(self.free), len(in_bars)
        places = self._freedoms[:, :, None] + size * np.arange(cases)
        summed = np.bincount(places.ravel(), at_ends.ravel(), minlength=size * cases)
        return summed.astype(np.float64, copy=False).reshape(cases, size)


def point_load_on_ends(length: float, at: float) -> tuple[float, float, float, float]:
    """Gives force and moment at the start, then at the end, that stand for a unit load across a
    bar.
    """
    t = at / length
    return 1 - 3 * t**2 + 2 * t**3, at * (1 - t) ** 2, 3 * t**2 - 2 * t**3, at * t * (t - 1)


def line_load_on_ends(length: float, start: float, end: float) -> tuple[float, float, float, float]:
    """Gives the same for a unit line load between two points of the bar."""
    a, b = start / length, end / length
    t1, t2, t3, t4 = b - a, b**2 - a**2, b**3 - a**3, b**4 - a**4
    return (
        length * (t1 - t3 + t4 / 2),
        length**2 * (t2 / 2 - 2 * t3 / 3 + t4 / 4),
        length * (t3 - t4 / 2),
        length**2 * (t4 / 4 - t3 / 3),
    )
