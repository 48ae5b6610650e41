"""What a norm brings to a solved frame: its limits, its buckling lengths and its own checks."""

from abc import abstractmethod
from collections.abc import Sequence

from norms.elements.frames.analysis import Analysis
from norms.elements.frames.basis import FrameBasis, Limit, length_factor
from norms.elements.frames.deflection import Movements
from norms.elements.frames.geometry import Group, Run
from norms.elements.members.checks.axial import Axial
from norms.loads.combinations import families
from norms.sheet.items import NoteKind
from norms.sheet.recording import note
from norms.sheet.text import N_


class FrameDesign(FrameBasis):
    """Adds what a norm says of the solved frame."""

    @abstractmethod
    def limits(self, movements: Movements) -> Sequence[Limit]: ...

    def length_factor(self, run: Run, group: Group, analysis: Analysis, in_truss: bool) -> float:
        """In the plane, for a run whose ends cannot sway. `in_truss` if triangles hold them."""
        return length_factor(1, "", N_("Held at both ends"))

    def finish(self, analysis: Analysis, members: Sequence[Axial]) -> None:
        """The norm's further checks and requirements."""


def note_unchecked_deflections(analysis: Analysis) -> None:
    if families(analysis.cases.names) & {"W", "E", "T"}:
        note(
            NoteKind.UNCHECKED,
            N_("Vertical deflection under wind, earthquake or imposed deformation."),
        )
