"""What a column of several pieces is given under any norm, besides how they are joined."""

from typing import Annotated, Self

from pydantic import model_validator

from norms.elements.builtup.pieces import Board, Composite, Condition
from norms.elements.inputs import ElementInputs
from norms.elements.members.checks.axial_loading import column_states
from norms.elements.members.checks.loading import Loading
from norms.elements.members.forces.axial import AxialState
from norms.elements.members.inputs.axial import AxialLoad, BearsOn, ColumnInputs, require_on_column
from norms.elements.members.inputs.beam import NO_LOAD
from norms.loads.roofs import NoSnow
from norms.loads.sources import require_distinct_alternatives
from norms.schema.fields import Label, Model, Quantity
from norms.schema.lengths import Length
from norms.schema.problems import Refusal
from norms.sheet.text import N_
from norms.sheet.units import SIZE

Gap = Annotated[
    float,
    Quantity(SIZE, "5 mm", "3 m", usual=("1.5 cm", "80 cm")),
    Label(N_("Gap a"), N_("Clear, between the pieces.")),
]
TieLength = Annotated[float, Quantity(SIZE, "2 cm", "3 m", usual=("10 cm", "80 cm"))]
KIND_TITLE, POSTS = N_("Built-up column"), N_("Posts and walls")
PIECE, BLOCK, BLOCKS = N_("Main piece"), N_("Block"), N_("The blocks")


class ColumnPieces(ElementInputs):
    """A norm gives `material` its own type."""

    material: Model
    section: Annotated[Board, Label(PIECE, N_("One of them. The gap lies along b."))]
    length: Annotated[Length, Label(N_("Length"), N_("Unbraced, in both directions."))]


class LoadedColumn(ColumnPieces):
    loads: list[AxialLoad]
    k: float = 1.0
    self_weight: Annotated[
        bool, Label(N_("Add own weight"), N_("From the section and the timber."), more=True)
    ] = False
    bears_on: BearsOn = None
    no_snow: NoSnow = ""

    @model_validator(mode="after")
    def _is_loaded(self) -> Self:
        if not self.loads and not self.self_weight:
            raise Refusal(NO_LOAD, "loads")
        require_distinct_alternatives(self.loads)
        require_on_column(self.loads, self.length)
        return self

    def states(self, loading: Loading, outline: Composite, k: float) -> list[AxialState]:
        """Writes the loads, and keeps the sheet's list of pieces."""
        pieces = loading.sheet.pieces
        plain = ColumnInputs.model_construct(
            section=self.section,
            length=self.length,
            loads=self.loads,
            self_weight=self.self_weight,
            no_snow=self.no_snow,
        )
        states = column_states(loading, plain, outline, k, is_solid=False)
        loading.sheet.pieces = pieces
        return states


def unbent_across_the_gap(states: list[AxialState]) -> list[Condition]:
    text = N_("A moment along b shears the connections, which the method does not cover.")
    return [Condition(False, text)] if any(state.is_biaxial for state in states) else []
