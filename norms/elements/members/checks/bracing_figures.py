"""What the sheets of poles, braces and diaphragms hand over to be drawn."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from norms.mechanics.sections import Section
from norms.mechanics.solvers.shaft import Floats, ShaftForces


class Footing(NamedTuple):
    """`collar` and `pad` are diameters of concrete, or 0 where there is none."""

    depth: float
    collar: float
    pad: float
    slab: bool


@dataclass(frozen=True)
class PoleFigure:
    """`factors` are those of the loads in the `combination` that stresses it most."""

    forces: ShaftForces
    factors: Floats
    combination: str
    standing: bool = True
    footing: Footing | None = None


@dataclass(frozen=True)
class PoleFrameFigure:
    """`knee` is 0 with no braces. `winds` are the case, the two line loads and the top force."""

    pole: PoleFigure
    span: float
    beam_depth: float
    knee: float
    inflection: float
    winds: Sequence[tuple[str, float, float, float]]


class BraceSketch(NamedTuple):
    """`repeats` counts a girder's panels, or the members that a strut holds."""

    shape: Literal["knee", "cross", "diagonal", "strut", "girder", "crossed_girder"]
    width: float
    height: float
    repeats: int = 1


@dataclass(frozen=True)
class BraceFigure:
    sketch: BraceSketch
    section: Section
    force: float
    combination: str


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float


@dataclass(frozen=True)
class DiaphragmFigure:
    """`walls` holds each line's stretches of wall. A last line with none is an open end."""

    lines: Sequence[float]
    depth: float
    walls: Sequence[Sequence[tuple[float, float]]]
    openings: Sequence[Box]
    covering: str
    load: float
    combination: str
