"""What the lateral kinds hand over to be drawn."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from norms.elements.lateral.plan import Extent, Panel, Point, StoreyPlan

Covering = Literal[
    "none", "lath", "cane", "mat", "panel", "mesh", "slab", "boards", "diagonal", "double_diagonal"
]


class Sketch(NamedTuple):
    """How a wall is built, as far as a drawing shows it."""

    covering: Covering
    stud_spacing: float | None = None
    brace: Literal["", "v", "rising", "falling"] = ""


@dataclass(frozen=True)
class PlanFigure:
    """`ratios` are by storey number and panel. A panel with none was not checked."""

    storeys: Sequence[StoreyPlan]
    mass_centres: Sequence[Point]
    ratios: Mapping[tuple[int, Panel], float]


@dataclass(frozen=True)
class WallFigure:
    """`panels` are the solid stretches that resist, each with its number of anchors."""

    length: float
    height: float
    sketch: Sketch
    openings: Sequence[Extent]
    panels: Mapping[Extent, int]
    shear: float
    uplift: float
    compression: float
