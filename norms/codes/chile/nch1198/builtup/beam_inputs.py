"""What every built-up beam is given, besides its pieces."""

from typing import Annotated, ClassVar, Self

from pydantic import model_validator

from norms.codes.chile.nch1198.builtup.nailing import NailOptions
from norms.codes.chile.nch1198.materials import Material
from norms.codes.chile.nch1198.member import require_unit_weight
from norms.codes.chile.nch1537.loads import BeamLoads
from norms.elements.inputs import ElementInputs
from norms.elements.members.inputs.beam import (
    NO_LOAD,
    UNDERSIDE,
    AddsOwnWeight,
    AnchorResistance,
    BeamInputs,
    BearingLength,
    BetweenRestraints,
    CountedBelow,
    LoadSharing,
    Overhangs,
    Spans,
    WidthCarried,
    require_fit,
)
from norms.elements.sections import Rectangle
from norms.loads.roofs import NoSnow
from norms.mechanics.solvers.beam import Layout
from norms.schema.fields import Choice, Label, Number, Option, Quantity
from norms.schema.lengths import Length
from norms.schema.problems import Refusal
from norms.sheet.text import N_
from norms.sheet.units import SIZE

# Table 42: the largest Ix/Iy that each restraint allows.
RESTRAINTS = {
    "continuous": (float("inf"), N_("Supports, and a rigid deck all along the top")),
    "braced": (40, N_("Supports, the top edge, and cross bracing every 2.4 m or less")),
    "edge": (30, N_("Supports and the top edge")),
    "supports": (20, N_("The whole depth, at the supports")),
    "seated": (10, N_("The bottom flange, at the supports")),
    "none": (5, N_("None")),
}
Depth = Annotated[
    float,
    Quantity(SIZE, "10 cm", "5 m", usual=("25 cm", "2.5 m")),
    Label(N_("Overall depth"), N_("From the top edge to the bottom edge.")),
]
_Limit = Annotated[float, Number(50, 5000)] | None


class OfTimber(ElementInputs):
    """An edition gives `material` its own type."""

    material: Material


class BuiltIn2024(ElementInputs):
    """Stands first among the bases of a beam of 2024. Its nails hold less if it was built wet."""

    built_moisture: Annotated[
        Annotated[float, Number(1, 250)] | None,
        Label(N_("Moisture when built, in %"), N_("If it differs."), True, N_("As in service")),
    ] = None

    @property
    def moisture_when_built(self) -> float | None:
        return self.built_moisture


class Spanning(NailOptions, OfTimber):
    slope: ClassVar[float] = 0.0  # a change of norm asks any beam for it

    spans: Spans
    spacing: WidthCarried = None
    load_sharing: LoadSharing = False
    loads: BeamLoads
    overhangs: Overhangs = [0.0, 0.0]
    self_weight: AddsOwnWeight = True
    bearing_length: BearingLength = None
    counted_below: CountedBelow = False
    lateral_restraint: Annotated[
        str,
        Choice([Option(key, name) for key, (_, name) in RESTRAINTS.items()]),
        Label(N_("Lateral restraint"), N_("What keeps the beam from tipping over.")),
    ] = "continuous"
    restraint_spacing: Annotated[
        Length | None,
        Label(
            N_("Spacing of restraints"),
            N_("Of the joists or purlins that hold the top edge, where no deck does."),
            more=True,
            blank=N_("The span"),
        ),
    ] = None
    underside_spacing: Annotated[
        BetweenRestraints | None,
        Label(
            UNDERSIDE,
            N_("A negative moment compresses it. 0 where a ceiling holds it all along."),
            more=True,
            blank=N_("Only at the supports"),
        ),
    ] = None
    deflection_limit: Annotated[
        _Limit,
        Label(
            N_("Deflection limit, L/…"),
            N_("For the total deflection."),
            more=True,
            blank=N_("The norm's strictest"),
        ),
    ] = None
    live_deflection_limit: Annotated[
        _Limit, Label(N_("Live-load limit, L/…"), N_("Looser only on some roofs."), True, N_("360"))
    ] = None
    anchor_resistance: AnchorResistance = None
    no_snow: NoSnow = ""

    @property
    def layout(self) -> Layout:
        left, right = self.overhangs
        return Layout(tuple(self.spans), left, right)

    @property
    def moisture_when_built(self) -> float | None:
        """None under 1989, whose material holds it."""
        return None

    def plain(self, section: Rectangle) -> BeamInputs:
        """A level beam of one piece, with the same spans, loads and seats."""
        shared = ("spans", "spacing", "loads", "overhangs", "self_weight", "bearing_length")
        given = {name: getattr(self, name) for name in (*shared, "counted_below", "no_snow")}
        return BeamInputs.model_construct(section=section, **given)

    @model_validator(mode="after")
    def _loads_and_seats_fit(self) -> Self:
        if not self.loads and not self.self_weight:
            raise Refusal(NO_LOAD, "loads")
        require_unit_weight(self.material, self.self_weight)
        require_fit(self.layout, self.loads, self.spacing, self.bearing_length)
        if self.restraint_spacing and self.lateral_restraint not in ("edge", "braced"):
            cause = N_("applies only where the lateral restraint holds the top edge at intervals")
            raise Refusal(cause, "restraint_spacing")
        return self
