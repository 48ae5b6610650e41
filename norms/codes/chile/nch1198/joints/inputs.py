"""What the engineer gives for any group of fasteners under NCh 1198."""

from collections.abc import Sequence
from typing import Annotated, Any, Self

from pydantic import create_model, model_validator

from norms.codes.chile.nch1198.joints.wood import DENSITIES
from norms.codes.chile.nch1198.materials import (
    Conditions1989,
    Own1989,
    Species1989,
    capitalised,
)
from norms.codes.chile.nch1198.materials_2024 import VARIANTS_2024
from norms.elements.joints.inputs import GroupInputs, Joined
from norms.elements.joints.links import group_loads
from norms.elements.joints.loads import JointLoad
from norms.elements.joints.pieces import MATERIAL, PIECES, Piece, Steel, piece_count
from norms.elements.timber import NotTimber
from norms.loads.sources import LOAD_COUNT, LOADS
from norms.schema.fields import Choice, Label, Model, OneOf, Option, Quantity
from norms.schema.problems import Refusal
from norms.sheet.text import N_
from norms.sheet.units import SIZE

TIMBERS: dict[int, tuple[type[Model], ...]] = {
    1989: (Species1989, Own1989),
    2024: VARIANTS_2024,
}


class Plywood(NotTimber):
    tag, title = "plywood", N_("Phenolic plywood")
    is_plywood = True


class Particleboard(NotTimber):
    tag, title = "particleboard", N_("Particleboard")


class Concrete(NotTimber):
    tag, title = "concrete", N_("Concrete or masonry")

    @property
    def look(self) -> str:
        return "concrete"


PLATES_AND_PANELS = (Steel, Plywood, Particleboard)
SEPARATE_COVERS = Label(
    N_("Each row has its own cover"), N_("Green timber is then free to shrink."), more=True
)

# A material of 1989 has this field itself.
_BUILT = Conditions1989.__annotations__["built_moisture"], None


HoldsLike = Annotated[
    Annotated[
        str, Choice([Option(n, capitalised(n)) for n, row in DENSITIES.items() if row["rho_0"]])
    ]
    | None,
    Label(
        N_("Holds fasteners like"),
        N_("For a timber whose densities the manual lacks. The memoria marks it as yours."),
        more=True,
        blank=N_("Its own species"),
    ),
]


class ChileanPiece(Piece):
    like: HoldsLike = None

    @model_validator(mode="after")
    def _only_timber_has_a_species(self) -> Self:
        for key, value in (("like", self.like), ("built_moisture", self.moisture_when_built)):
            if value and not self.is_timber:
                raise Refusal(N_("applies only to timber"), key)
        return self

    @property
    def is_round(self) -> bool:
        return False

    @property
    def moisture_when_built(self) -> float | None:
        """A piece of 2024 has this field, and in 1989 its material has it."""
        return vars(self).get("built_moisture")


class Parts(Joined):
    """A joint's first base, so that its pieces and then its fastener lead the form."""

    pieces: Sequence[ChileanPiece]


class Headed(Parts):
    """Its fastener passes through the first piece, and holds in the last."""

    @model_validator(mode="after")
    def _ends_in_timber(self) -> Self:
        if not self.pieces[-1].is_timber and len(self.pieces) == 2:
            cause = N_("the piece that takes the point must be timber")
            raise Refusal(cause, "pieces", 1, "material")
        return self


class ChileanGroup(GroupInputs):
    pieces: Sequence[ChileanPiece]
    loads: Annotated[list[Annotated[JointLoad, group_loads()]], LOAD_COUNT, LOADS]
    staggered: Annotated[
        bool,
        Label(N_("Staggered rows"), N_("Every other row is shifted by half a spacing."), more=True),
    ] = False
    splice: Annotated[
        str,
        Choice(
            [
                Option("none", N_("Not a splice")),
                Option("tension", N_("Of a tie")),
                Option("bending", N_("Of a beam")),
                Option("column_end", N_("Of a column, in an end quarter of its buckling length")),
                Option("column", N_("Of a column elsewhere, or of a compressed chord")),
            ]
        ),
        Label(
            N_("Splice"),
            N_("The outer pieces are the covers. Give the fasteners of one side of the cut."),
            more=True,
        ),
    ] = "none"
    fitted: Annotated[
        bool,
        Label(
            N_("The spliced ends bear on each other"),
            N_("Cut square and fitted, they pass half of a compression by contact."),
            more=True,
        ),
    ] = False
    eccentricity: Annotated[
        Annotated[float, Quantity(SIZE, "-5 m", "5 m", usual=("-50 cm", "50 cm"))] | None,
        Label(
            N_("Eccentricity"),
            N_("Of the force along the rows. Force times this is added to the moment."),
            more=True,
            blank=N_("None"),
        ),
    ] = None
    exposed: Annotated[
        bool,
        Label(N_("Exposed to the weather"), N_("The timber is wetted and dries again."), more=True),
    ] = False

    @model_validator(mode="after")
    def _staggered_rows_are_whole(self) -> Self:
        if self.staggered and self.hollow:
            raise Refusal(N_("cannot go with only an outline"), "staggered")
        return self

    @model_validator(mode="after")
    def _a_splice_has_covers(self) -> Self:
        if self.fitted and not self.splice.startswith("column"):
            raise Refusal(N_("applies only to the splice of a column or a chord"), "fitted")
        if self.splice == "none":
            return self
        if len(self.pieces) > 3:
            raise Refusal(N_("a splice is one member with one or two covers"), "splice")
        if not self.pieces[1].is_timber:
            raise Refusal(N_("the member that is spliced must be timber"), "pieces", 1, "material")
        for index, piece in enumerate(self.pieces):
            if piece.is_timber and not piece.width:
                raise Refusal(N_("a splice needs it"), "pieces", index, "width")
            if piece.angle:
                raise Refusal(N_("is 0 in a splice"), "pieces", index, "angle")
        return self

    @property
    def is_staggered(self) -> bool:
        return self.staggered

    @property
    def is_eccentric(self) -> bool:
        return bool(self.eccentricity)


def in_edition(
    joint: type[ChileanGroup],
    edition: int,
    most_pieces: int,
    others: Sequence[type[Model]],
    piece: type[ChileanPiece] = ChileanPiece,
) -> type[Joined]:
    """Gives a joint's model, whose pieces are of that edition's timbers or of the `others`."""
    material: Any = Annotated[Any, OneOf(*TIMBERS[edition], *others), MATERIAL]
    fields: dict[str, Any] = {"material": material}
    if edition == 2024:
        fields["built_moisture"] = _BUILT
    own: Any = create_model(f"{piece.__name__}{edition}", __base__=piece, **fields)
    pieces: Any = Annotated[list[own], piece_count(most_pieces), PIECES]
    return create_model(f"{joint.__name__}{edition}", __base__=joint, pieces=pieces)
