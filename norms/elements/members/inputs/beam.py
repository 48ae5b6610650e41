"""A beam's inputs, under any norm."""

from collections.abc import Sequence
from math import atan, sqrt, tan
from typing import Annotated, Self

from pydantic import model_validator

from norms.elements.inputs import ElementInputs
from norms.elements.members.inputs.beam_loads import BeamLoad
from norms.elements.sections import MemberSection
from norms.loads.roofs import NoSnow
from norms.loads.sources import (
    require_distinct_alternatives,
)
from norms.mechanics.solvers.beam import Layout
from norms.schema.fields import Choice, Items, Label, Model, Number, Option, Quantity
from norms.schema.lengths import Contact, Length, Spacing
from norms.schema.problems import Refusal
from norms.schema.tree import Trait
from norms.sheet.text import N_
from norms.sheet.units import ANGLE, FORCE, SPAN

MOST_SPANS = 20
ASSUMED_BEARING = 50.0  # mm

NO_LOAD = N_("there is no load to check; add one")
LoadSharing = Annotated[
    bool,
    Label(
        N_("Load sharing"),
        N_("Close, parallel members that a deck or sheathing makes work together."),
    ),
]
BetweenRestraints = Annotated[float, Quantity(SPAN, "1 cm", "100 m", or_zero=True)]
UNDERSIDE = N_("Restraints of the bottom edge, every")
UNDER_UPLIFT = N_("Uplift compresses it. 0 where a ceiling holds it all along.")


_SPANS = Label(N_("Spans"), N_("On plan, between the centres of the supports, from the left."))
Spans = Annotated[list[Length], Items(1, MOST_SPANS, N_("Span")), _SPANS]
_ENDS = {"left": N_("The left end"), "right": N_("The right end"), "both": N_("Both")}
_CORNERS = {"hip": N_("Hip rafter"), "valley": N_("Valley rafter")}
WidthCarried = Annotated[
    Spacing | None,
    Label(
        N_("Spacing, or width carried"),
        N_("The width of floor or roof that this member carries."),
        blank=N_("None"),
    ),
]
Overhangs = Annotated[
    list[Annotated[float, Quantity(SPAN, "1 cm", "20 m", ("0.1 m", "4 m"), or_zero=True)]],
    Items(2, 2, N_("Overhang"), names=(N_("Left overhang"), N_("Right overhang"))),
    Label(N_("Overhangs"), N_("From the centre of the end support to the tip."), more=True),
]
AddsOwnWeight = Annotated[
    bool, Label(N_("Add own weight"), N_("From the section and the timber."), more=True)
]
BearingLength = Annotated[
    Contact | None,
    Label(
        N_("Bearing length"),
        N_("The shortest seat on any support, along the beam."),
        more=True,
        blank=N_("5 cm assumed"),
    ),
]
CountedBelow = Annotated[
    bool,
    Label(
        N_("Already counted below"),
        N_("What carries it has its load typed, so it is left out of the foundation loads."),
        more=True,
    ),
]
AnchorResistance = Annotated[
    Annotated[float, Quantity(FORCE, "1 kgf", "200 tf", usual=("20 kgf", "5 tf"))] | None,
    Label(
        N_("Resistance of an anchor"),
        N_("At each support that lifts: allowable, or its design value under Eurocode 5."),
        more=True,
        blank=N_("Not checked"),
    ),
]


def require_fit(
    layout: Layout, loads: Sequence[BeamLoad], spacing: float | None, bearing_length: float | None
) -> None:
    require_distinct_alternatives(loads)
    length = layout.length
    for index, load in enumerate(loads):
        try:
            load.require_fit(length, spacing)
        except Refusal as refusal:
            raise Refusal(refusal.cause, "loads", index, *refusal.path) from None
    if (bearing_length or 0) > min(layout.lengths):
        raise Refusal(N_("cannot be longer than a span"), "bearing_length")


class BeamInputs(ElementInputs):
    """A norm gives `material` and `loads` their own types."""

    material: Model
    section: MemberSection
    spans: Annotated[list[Length], Items(0, MOST_SPANS, N_("Span")), _SPANS] = []
    spacing: WidthCarried = None
    slope: Annotated[
        float,
        Quantity(ANGLE, "0 deg", "75 deg"),
        Label(N_("Slope"), N_("Of a rafter, which rises to the right. Its lengths are on plan.")),
    ] = 0.0
    load_sharing: LoadSharing = False
    loads: list[BeamLoad]
    overhangs: Overhangs = [0.0, 0.0]
    fixed: Annotated[
        Annotated[str, Choice([Option(key, name) for key, name in _ENDS.items()])] | None,
        Label(
            N_("Fixed ends"),
            N_("A cantilever has one fixed end, no spans, and an overhang on the other side."),
            more=True,
            blank=N_("None"),
        ),
    ] = None
    corner: Annotated[
        Annotated[str, Choice([Option(key, name) for key, name in _CORNERS.items()])] | None,
        Label(
            N_("Hip or valley"),
            N_(
                "Between two slopes of one pitch at a square corner. Loads per area then vary "
                "along it."
            ),
            more=True,
            blank=N_("Neither"),
        ),
        Trait.WEAKENS,
    ] = None
    self_weight: AddsOwnWeight = True
    bearing_length: BearingLength = None
    bearing_width: Annotated[
        Contact | None,
        Label(
            N_("Bearing width"),
            N_("For a seat narrower than the beam, or the flat cut in a round one."),
            more=True,
            blank=N_("The width b"),
        ),
    ] = None
    seated: Annotated[
        bool,
        Label(
            N_("Sits on its supports, loaded on top"),
            N_("Untick for a beam that hangs, or whose load hangs from it."),
            more=True,
        ),
    ] = True
    counted_below: CountedBelow = False
    lateral_restraint: Annotated[
        str,
        Choice(
            [
                Option("continuous", N_("Supports and a continuous deck")),
                Option("intermittent", N_("Supports and joists or purlins")),
                Option("supports", N_("Only at the supports")),
                Option("none", N_("None")),
            ]
        ),
        Label(N_("Lateral restraint"), N_("What keeps the beam from tipping over."), more=True),
    ] = "continuous"
    deflection_limit: Annotated[
        Annotated[float, Number(50, 5000)] | None,
        Label(
            N_("Deflection limit, L/…"),
            N_("For the total deflection."),
            more=True,
            blank=N_("The norm's strictest"),
        ),
    ] = None
    tilt: Annotated[
        float,
        Quantity(ANGLE, "0 deg", "75 deg"),
        Label(
            N_("Tilt of the section"),
            N_("The roof's pitch, for a purlin set square to it. Its spacing is along the slope."),
            more=True,
        ),
    ] = 0.0
    underside_spacing: Annotated[
        BetweenRestraints | None,
        Label(UNDERSIDE, UNDER_UPLIFT, more=True, blank=N_("Only at the supports")),
    ] = None
    unbraced_b: Annotated[
        BetweenRestraints | None,
        Label(
            N_("Buckling length along b"),
            N_("Of a rafter, between the purlins that hold it; 0 under a deck."),
            more=True,
            blank=N_("By its lateral restraint"),
        ),
    ] = None
    anchor_resistance: AnchorResistance = None
    no_snow: NoSnow = ""

    @property
    def layout(self) -> Layout:
        """On plan."""
        left, right = self.overhangs
        fixed = self.fixed in ("left", "both"), self.fixed in ("right", "both")
        return Layout(tuple(self.spans), left, right, fixed)

    @property
    def underside_restraint(self) -> str:
        """What holds the bottom edge, in the words of `lateral_restraint`."""
        if self.underside_spacing is None or self.underside_spacing >= max(self.layout.lengths):
            return "supports"
        return "intermittent" if self.underside_spacing else "continuous"

    def _require_supports(self) -> None:
        fixed = self.layout.fixed
        if not self.spans:
            if not self.fixed:
                raise Refusal(N_("a value is needed"), "spans")
            if [not length for length in self.overhangs] != list(fixed) or all(fixed):
                cause = N_("a cantilever needs one fixed end, and one overhang on the other side")
                raise Refusal(cause, "overhangs")
        elif any(
            is_fixed and length for is_fixed, length in zip(fixed, self.overhangs, strict=True)
        ):
            raise Refusal(N_("a fixed end has no overhang"), "overhangs")

    @model_validator(mode="after")
    def _loads_and_seats_fit(self) -> Self:
        self._require_supports()
        if self.corner and not self.slope:
            raise Refusal(N_("a hip or a valley needs its own slope"), "slope")
        if self.corner and self.spacing:
            raise Refusal(N_("a hip or a valley has no spacing"), "spacing")
        if not self.loads and not self.self_weight:
            raise Refusal(NO_LOAD, "loads")
        if self.slope and self.tilt:
            raise Refusal(N_("a member is a sloping rafter or a tilted purlin, not both"), "tilt")
        width = self.layout.length if self.corner else self.spacing
        require_fit(self.layout, self.loads, width, self.bearing_length)
        if (self.bearing_width or 0) > self.section.shape().width:
            raise Refusal(N_("cannot be wider than the section"), "bearing_width")
        return self

    @property
    def modulus_at_holes(self) -> float | None:
        """The net section modulus, under a norm that takes one."""
        return None

    @property
    def own_pitch(self) -> float:
        return atan(sqrt(2) * tan(self.slope)) if self.corner else self.slope or self.tilt
