"""What a connection's sheet hands over to be drawn."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from norms.elements.joints.grid import Point
from norms.elements.joints.loads import Forces
from norms.elements.joints.pieces import Piece
from norms.elements.joints.spacing import Arrangement
from norms.sheet.text import Text, Words, joined


class Fastener(NamedTuple):
    """`shape` is nail, bolt, dowel, screw, lag or ring. With no `length` it passes right through.

    A ring has its own `diameter`, the `groove` that it takes in each piece, and a `bolt`.
    `driven` is side; both, from each face; toe, slanted from the first piece; or end, into the
    last piece's end grain. Each place of the grid has `per_place` of them.
    """

    shape: str
    name: Words
    diameter: float
    length: float | None = None
    washer: float = 0.0
    groove: float = 0.0
    bolt: float = 0.0
    driven: str = "side"
    square_washer: bool = False
    per_place: int = 1

    def counted(self, places: int) -> Text:
        return joined(" × ", places * self.per_place, self.name)


@dataclass(frozen=True)
class JointFigure:
    """The forces are those of the combination that governs, and `worst` indexes its fastener."""

    pieces: Sequence[Piece]
    fastener: Fastener
    arrangement: Arrangement
    combination: str
    forces: Forces
    on_each: Sequence[Point]
    worst: int
    too_thin: frozenset[int] = frozenset()
    too_short: bool = False


class Mode(NamedTuple):
    """`sketch` names how the fastener moves and bends. See the drawing for the names."""

    letter: str
    sketch: str
    capacity: float
    governs: bool


@dataclass(frozen=True)
class ModesFigure:
    """The ways in which one shear plane can yield. `looks` are those of the pieces."""

    looks: Sequence[str]
    modes: Sequence[Mode]


@dataclass(frozen=True)
class BirdsmouthFigure:
    """`cut` is the angle of the front face from square to the notched piece.

    `faults` names the dimensions to mark: depth, heel.
    """

    chord_depth: float
    strut_depth: float
    chord_width: float
    strut_width: float
    angle: float
    cut: float
    depth: float
    heel: float
    sides: int
    force: float
    faults: frozenset[str] = frozenset()
