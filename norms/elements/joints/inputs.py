"""What the engineer gives for a group of fasteners, under any norm."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Self

from pydantic import model_validator

from norms.elements.inputs import ElementInputs
from norms.elements.joints.grid import Grid, fastener_count
from norms.elements.joints.loads import JointLoad
from norms.elements.joints.pieces import AT_LEAST, Gap, Piece
from norms.schema.fields import Label, Number
from norms.schema.problems import Refusal
from norms.sheet.text import N_

MOST_FASTENERS = 1000
NAIL = Label(N_("Nail"), N_("Pick a commercial one, or type its size."))
BOLT = Label(N_("Bolt"), N_("Pick a commercial one, or type its size."))
_Count = Annotated[int, Number(1, MOST_FASTENERS, whole=True)]


class Joined(ElementInputs):
    """A kind's first base gives `pieces` and its fastener, so that they lead the form.

    `fastener_field` names the fastener's field.
    """

    fastener_field: ClassVar[str]
    every_input_may_weaken = True

    if TYPE_CHECKING:  # as a field, it would hide the one that the kind's other base gives
        pieces: Sequence[Piece]

    @property
    def fastener(self) -> Any:
        return getattr(self, self.fastener_field)

    @property
    def thicknesses(self) -> list[float]:
        return [piece.thickness for piece in self.pieces]

    @model_validator(mode="after")
    def _each_plane_has_timber(self) -> Self:
        for index, (one, other) in enumerate(pairwise(self.pieces), 1):
            if not one.is_timber and not other.is_timber:
                cause = N_("of two pieces that touch, one must be timber")
                raise Refusal(cause, "pieces", index, "material")
        return self


class GroupInputs(Joined):
    rows: Annotated[_Count, Label(N_("Rows"), N_("A row runs along the force."))]
    per_row: Annotated[_Count, Label(N_("In each row"), N_("How many fasteners each row has."))]
    pitch: Annotated[
        Gap | None,
        Label(N_("Spacing in a row"), N_("Between axes, along the force."), blank=AT_LEAST),
    ] = None
    gauge: Annotated[
        Gap | None,
        Label(N_("Spacing between rows"), N_("Between axes, across the force."), blank=AT_LEAST),
    ] = None
    hollow: Annotated[
        bool,
        Label(N_("Outline only"), N_("The inner fasteners of the grid are left out."), more=True),
    ] = False
    loads: Sequence[JointLoad]

    @property
    def count(self) -> int:
        return fastener_count(self.rows, self.per_row, self.hollow)

    def grid(self, rows: int, per_row: int, pitch: float, gauge: float) -> Grid:
        """Lays fasteners out in its own pattern, with these counts and spacings."""
        return Grid(rows, per_row, pitch, gauge, self.hollow, self.is_staggered)

    @model_validator(mode="before")
    @classmethod
    def _any_norm_can_leave_out_the_rope_effect(cls, given: Any) -> Any:
        declined = isinstance(given, dict) and given.get("rope_effect") is False
        if declined and "rope_effect" not in cls.model_fields:
            return {key: value for key, value in given.items() if key != "rope_effect"}
        return given

    @model_validator(mode="after")
    def _is_within_the_limit(self) -> Self:
        if self.rows * self.per_row > MOST_FASTENERS:
            cause = N_("makes a grid of {count} fasteners, and the limit is {limit}")
            raise Refusal(cause(count=self.rows * self.per_row, limit=MOST_FASTENERS), "per_row")
        return self

    @property
    def is_staggered(self) -> bool:
        """A norm that lets rows be staggered adds a field for it."""
        return False

    @property
    def is_eccentric(self) -> bool:
        """Whether its force is given as missing the centre of the group."""
        return False
