"""What a sheet hands over to be drawn."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from norms.elements.members.forces.axial import AxialAction
from norms.mechanics.sections import Section
from norms.mechanics.solvers.beam import Action, Layout
from norms.mechanics.solvers.envelope import Envelope
from norms.sheet.text import Text
from norms.sheet.units import Measure


@dataclass(frozen=True)
class Diagram:
    title: Text
    measure: Measure
    envelope: Envelope
    positive_down: bool = True


@dataclass(frozen=True)
class BeamFigure:
    layout: Layout
    section: Section
    tilt: float
    actions: Sequence[Action]
    # A check that nobody looks at does not pay for its diagrams.
    diagrams: Callable[[], list[Diagram]]
    slope: float = 0.0


@dataclass(frozen=True)
class AxialFigure:
    """A column stands and is pushed; a tie lies and is pulled."""

    section: Section
    length: float | None
    actions: Sequence[AxialAction]
    upright: bool
    length_factor: float = 1.0
