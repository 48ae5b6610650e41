"""The pieces of a connection, and the fasteners that pass through them."""

from typing import Annotated, Any, Self

from pydantic import model_validator

from norms.elements.timber import NotTimber
from norms.schema.fields import Items, Label, Model, Quantity
from norms.schema.problems import Refusal
from norms.sheet.text import N_, Text
from norms.sheet.units import ANGLE, SIZE, STRESS, Measure

# Fasteners are sold in mm, whatever the project's units.
SHANK = Measure(N_("a length"), "mm", "mm")
AT_LEAST = N_("The minimum")
Gap = Annotated[float, Quantity(SIZE, "1 mm", "5 m", usual=("5 mm", "100 cm"))]
Strength = Annotated[float, Quantity(STRESS, "100 MPa", "2000 MPa", usual=("300 MPa", "1200 MPa"))]
MATERIAL = Label(N_("Material"), N_("Each piece has its own."))
PIECES = Label(N_("Pieces"), N_("In the order that the fastener meets them, from its head."))
_STEEL_STRENGTH = Label(
    N_("Tensile strength fu"),
    N_("Of the fastener's steel, where the norm uses it."),
    more=True,
    blank=N_("Ordinary steel"),
)


class Steel(NotTimber):
    tag, title = "steel", N_("Steel plate")

    @property
    def look(self) -> str:
        return "steel"


class Piece(Model):
    """A norm gives `material` its own choices, under the label `MATERIAL`."""

    starter = {"thickness": "4 cm"}

    material: Any
    thickness: Annotated[
        float,
        Quantity(SIZE, "0.5 mm", "1 m", usual=("1 mm", "40 cm")),
        Label(N_("Thickness"), N_("The real size, along the fastener.")),
    ]
    width: Annotated[
        Annotated[float, Quantity(SIZE, "1 cm", "5 m", usual=("3 cm", "150 cm"))] | None,
        Label(N_("Width"), N_("Of the face that holds the fasteners."), blank=AT_LEAST),
    ] = None
    angle: Annotated[
        float,
        Quantity(ANGLE, "0 deg", "90 deg"),
        Label(N_("Angle to the grain"), N_("Between the shear force and this piece's grain.")),
    ] = 0.0
    end: Annotated[
        Gap | None,
        Label(N_("End distance"), N_("From the nearest fastener's axis."), True, AT_LEAST),
    ] = None
    edge: Annotated[
        Gap | None,
        Label(
            N_("Edge distance"),
            N_("To the edge that a positive shear loads. The width gives the other."),
            True,
            N_("From the width, or the minimum"),
        ),
    ] = None
    continuous: Annotated[
        bool,
        Label(N_("Runs past the joint"), N_("It has no end near the fasteners."), more=True),
    ] = False

    @property
    def is_timber(self) -> bool:
        return not isinstance(self.material, NotTimber)

    @property
    def is_steel(self) -> bool:
        return isinstance(self.material, Steel)

    @property
    def look(self) -> str:
        return "timber" if self.is_timber else str(self.material.look)

    @model_validator(mode="after")
    def _has_an_end_or_runs_past(self) -> Self:
        if self.continuous and self.end is not None:
            raise Refusal(N_("a piece that runs past the joint has no end"), "end")
        return self


def piece_count(most: int) -> Items:
    return Items(2, most, N_("Piece"))


def piece_name(index: int) -> Text:
    return N_("Piece {number}")(number=index + 1)


class Fastening(Model):
    """A kind of fastener. A norm's subclass lists its country's sizes in `stock`."""

    def suits(self, thickness: float) -> bool:
        """Whether it may be proposed for pieces of this total thickness."""
        return True


class Nail(Fastening):
    diameter: Annotated[
        float,
        Quantity(SHANK, "1 mm", "20 mm", usual=("1.8 mm", "9 mm")),
        Label(N_("Diameter"), N_("Of the shank.")),
    ]
    length: Annotated[
        float,
        Quantity(SHANK, "10 mm", "500 mm", usual=("25 mm", "300 mm")),
        Label(N_("Length"), N_("From under the head to the point.")),
    ]
    fu: Annotated[Strength | None, _STEEL_STRENGTH] = None

    def suits(self, thickness: float) -> bool:
        return self.length <= thickness


class Bolt(Fastening):
    diameter: Annotated[
        float,
        Quantity(SHANK, "2 mm", "100 mm", usual=("6 mm", "32 mm")),
        Label(N_("Diameter"), N_("Of the shank.")),
    ]
    fu: Annotated[Strength | None, _STEEL_STRENGTH] = None
    washer: Annotated[
        Annotated[float, Quantity(SHANK, "5 mm", "300 mm")] | None,
        Label(
            N_("Washer"), N_("Its outer diameter."), more=True, blank=N_("Three times the bolt's")
        ),
    ] = None

    @property
    def washer_diameter(self) -> float:
        return self.washer or 3 * self.diameter

    def suits(self, thickness: float) -> bool:
        return self.washer_diameter >= max(1.5 * self.diameter, self.diameter + 3)

    @model_validator(mode="after")
    def _washer_is_wider(self) -> Self:
        if not self.suits(0):
            raise Refusal(
                N_("must be at least 1.5 times the bolt's diameter, and 3 mm wider"), "washer"
            )
        return self
