"""Details of a beam that some norms calculate: notches, spaced restraints, floor vibration."""

from typing import Annotated, Self

from pydantic import model_validator

from norms.elements.members.inputs.beam import BeamInputs
from norms.schema.fields import Choice, Label, Number, Option, Quantity
from norms.schema.lengths import Length
from norms.schema.problems import Refusal
from norms.schema.tree import Trait
from norms.sheet.text import N_
from norms.sheet.units import SIZE


class DetailedBeam(BeamInputs):
    restraint_spacing: Annotated[
        Length | None,
        Label(
            N_("Spacing of restraints"),
            N_("Of the joists or purlins that hold the compressed edge."),
            more=True,
            blank=N_("The span"),
        ),
    ] = None
    notch_depth: Annotated[
        Annotated[float, Quantity(SIZE, "1 mm", "1 m")] | None,
        Label(
            N_("Notch depth"),
            N_("Cut away at each end that has no overhang."),
            more=True,
            blank=N_("No notch"),
        ),
        Trait.WEAKENS,
    ] = None
    notch_edge: Annotated[
        str,
        Choice([Option("bottom", N_("Bottom, on the support")), Option("top", N_("Top"))]),
        Label(N_("Notched edge"), N_("A notch on the support's side weakens it most."), more=True),
    ] = "bottom"
    notch_length: Annotated[
        Annotated[float, Quantity(SIZE, "0 mm", "2 m")] | None,
        Label(
            N_("Notch length"),
            N_("From the centre of the support to the corner of the notch."),
            more=True,
            blank=N_("No notch"),
        ),
    ] = None
    notch_taper: Annotated[
        float,
        Number(0, 30),
        Label(N_("Notch taper"), N_("Its length over its depth; 0 for a square cut."), more=True),
    ] = 0.0

    @model_validator(mode="after")
    def _notch_fits(self) -> Self:
        if self.notch_depth is None:
            return self
        section = self.section.shape()
        if section.round or not any(self.notched_supports):
            raise Refusal(N_("needs a rectangular beam that ends on a support"), "notch_depth")
        if self.notch_depth >= section.h:
            raise Refusal(N_("must be less than the depth"), "notch_depth")
        if self.notch_length is None:
            raise Refusal(N_("a notch needs its length"), "notch_length")
        return self

    @property
    def notched_supports(self) -> list[bool | None]:
        """True at each notched end, and None elsewhere."""
        ends = zip(self.overhangs, self.layout.fixed, strict=True)
        left, right = (None if overhang or fixed else True for overhang, fixed in ends)
        return [left, *[None] * (len(self.spans) - 1), right] if self.spans else [None]

    def room_beyond_seats(self, bearing: float) -> list[float]:
        """At each support, the timber that runs on past the seat on its shorter side."""
        left, right = (max(overhang - bearing / 2, 0.0) for overhang in self.overhangs)
        return [left, *[float("inf")] * (len(self.spans) - 1), right] if self.spans else [0.0]


class VibratingFloor(DetailedBeam):
    vibration: Annotated[
        bool, Label(N_("Check vibration"), N_("For the joists of a floor."), more=True)
    ] = False
    footfall_share: Annotated[
        float,
        Number(0.1, 1),
        Label(
            N_("Share of a footfall"),
            N_("The part of 1 kN that one joist takes; 1 if the deck spreads none."),
            more=True,
        ),
    ] = 1.0

    @model_validator(mode="after")
    def _floor_has_a_spacing(self) -> Self:
        if self.vibration and not self.spans:
            raise Refusal(N_("vibration needs a span"), "vibration")
        if self.vibration and self.spacing is None:
            raise Refusal(N_("vibration needs the beam's spacing"), "vibration")
        return self
