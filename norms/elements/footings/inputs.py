"""What the engineer says of a footing."""

from typing import TYPE_CHECKING, Annotated, Self

from pydantic import model_validator

from norms.elements.footings.loads import METRE, FootingLink, LineOnStrip
from norms.elements.inputs import ElementInputs
from norms.loads.roofs import NoSnow
from norms.loads.soil import Depth
from norms.loads.sources import require_distinct_alternatives
from norms.schema.fields import Items, Label, Model, Number, Quantity
from norms.schema.problems import Refusal
from norms.sheet.text import N_
from norms.sheet.units import SIZE, SPAN, STRESS, UNIT_WEIGHT

WIDEST = 6000.0
_Side = Annotated[float, Quantity(SPAN, "10 cm", "6 m", usual=("25 cm", "2.5 m"))]
_Width = Annotated[float, Quantity(SIZE, "3 cm", "3 m", usual=("4 cm", "60 cm"))]
_Run = Annotated[float, Quantity(SPAN, "10 cm", "200 m", usual=("40 cm", "60 m"))]


class FootingSizes(ElementInputs):
    """The fields that come before the loads, which each norm offers with its own tables."""

    size: Annotated[
        list[_Side],
        Items(0, 2, N_("Side")),
        Label(N_("Sides of a pad"), N_("Both sides on plan. A strip has a width instead.")),
    ] = []
    width: Annotated[
        _Side | None,
        Label(N_("Width of a strip"), N_("It runs under a wall."), blank=N_("It is a pad")),
    ] = None
    thickness: Annotated[
        Annotated[float, Quantity(SPAN, "10 cm", "5 m", usual=("25 cm", "1.5 m"))],
        Label(N_("Thickness"), N_("If it does not reach the ground, a pedestal stands on it.")),
    ]
    concrete: Annotated[
        Annotated[float, Quantity(STRESS, "5 MPa", "60 MPa", usual=("9 MPa", "35 MPa"))],
        Label(N_("Strength of the concrete, f′c"), N_("In compression, on cylinders.")),
    ]
    unit_weight: Annotated[
        Annotated[float, Quantity(UNIT_WEIGHT, "12 kN/m3", "30 kN/m3", ("20 kN/m3", "25 kN/m3"))],
        Label(N_("Unit weight of the concrete"), N_("It presses on the soil, and holds it down.")),
    ]

    if TYPE_CHECKING:
        loads: list[Model]


class FootingOptions(ElementInputs):
    """Stands first among a footing's bases, so that its fields come after the loads."""

    length: Annotated[
        _Run | None,
        Label(
            N_("Length of a strip"),
            N_("For the take-off, and to resist a force along it."),
            blank=N_("Not given"),
        ),
    ] = None
    depth: Annotated[
        Depth | None,
        Label(
            N_("Depth of the base"),
            N_("If this footing goes deeper than the others."),
            more=True,
            blank=N_("The soil's"),
        ),
    ] = None
    above_ground: Annotated[
        Annotated[float, Quantity(SPAN, "0 m", "3 m", usual=("0 m", "1 m"))],
        Label(
            N_("Height above the ground"),
            N_("Of the top of the concrete, where the timber stands."),
            more=True,
        ),
    ] = 0.0
    pedestal: Annotated[
        _Width | None,
        Label(
            N_("Width of the pedestal"),
            N_("Of the pedestal or the foundation wall between the footing and the timber."),
            more=True,
            blank=N_("That of the load, and at least 20 cm"),
        ),
    ] = None
    loaded_width: Annotated[
        _Width | None,
        Label(
            N_("Width of the load"),
            N_("Of the post, the plate or the wall that stands on the concrete."),
            more=True,
            blank=N_("That of the source, or 20 cm"),
        ),
    ] = None
    offset: Annotated[
        Annotated[float, Quantity(SIZE, "0 mm", "3 m", usual=("0 mm", "50 cm"))],
        Label(
            N_("Offset of the load"),
            N_("From the centre, along the first side or across a strip, as at a boundary."),
            more=True,
        ),
    ] = 0.0
    spread: Annotated[
        _Run | None,
        Label(
            N_("Length that takes a point load"),
            N_("Of a strip, half on each side. The concrete is checked for that reach."),
            more=True,
            blank=N_("At 45° down to the base"),
        ),
    ] = None
    cyclopean: Annotated[
        bool,
        Label(N_("Cyclopean concrete"), N_("With up to 30 % of large stones, in a strip."), True),
    ] = False
    tied: Annotated[
        bool,
        Label(N_("Tied both ways"), N_("Tie beams join this pad to its neighbours."), more=True),
    ] = False
    no_snow: NoSnow = ""
    sample_friction: Annotated[
        Annotated[float, Number(0.05, 1)] | None,
        Label(
            N_("Friction, until the soil has one"),
            N_("It stays an open point."),
            more=True,
            blank=N_("None"),
        ),
    ] = None


class FootingInputs(FootingOptions, FootingSizes):
    """What the checks read. A norm's own model puts its `loads` between the two bases."""

    @property
    def is_strip(self) -> bool:
        return self.width is not None

    @property
    def units(self) -> float:
        """How many times it holds what is checked: one pad, or the metres of a strip."""
        return (self.length or 0.0) / METRE if self.is_strip else 1.0

    @model_validator(mode="after")
    def _is_a_pad_or_a_strip(self) -> Self:
        if len(self.size) != (0 if self.is_strip else 2):
            cause = N_("give the two sides of a pad, or else the width of a strip")
            raise Refusal(cause, "size")
        of_strips = {"length": self.length, "spread": self.spread, "cyclopean": self.cyclopean}
        for name in (name for name, value in of_strips.items() if value and not self.is_strip):
            raise Refusal(N_("applies only to a strip"), name)
        if self.length and (self.spread or 0) > self.length:
            raise Refusal(N_("cannot exceed the length of the strip"), "spread")
        for index, load in enumerate(self.loads):
            if isinstance(load, LineOnStrip) and not self.is_strip:
                raise Refusal(N_("applies only to a strip"), "loads", index, "line")
            if isinstance(load, FootingLink) and load.width and self.is_strip:
                raise Refusal(N_("applies only to a pad"), "loads", index, "width")
        require_distinct_alternatives(self.loads)
        return self
