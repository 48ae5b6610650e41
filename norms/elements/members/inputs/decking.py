"""Boards or panels that span between joists, under any norm."""

from typing import Annotated, Self

from pydantic import model_validator

from norms.elements.inputs import ElementInputs
from norms.elements.members.inputs.beam import NO_LOAD, LoadSharing
from norms.loads.roofs import NoSnow
from norms.loads.sources import Surface, require_distinct_alternatives
from norms.schema.fields import Choice, Label, Model, Option, Quantity
from norms.schema.problems import Refusal
from norms.sheet.text import N_
from norms.sheet.units import ANGLE, FORCE, SIZE


class DeckingInputs(ElementInputs):
    """A norm gives `material` and `loads` their own types."""

    material: Model
    thickness: Annotated[
        float,
        Quantity(SIZE, "3 mm", "30 cm", usual=("9 mm", "9 cm")),
        Label(N_("Thickness"), N_("The real size, after planing.")),
    ]
    board_width: Annotated[
        float,
        Quantity(SIZE, "2 cm", "3 m", usual=("4 cm", "40 cm")),
        Label(N_("Board width"), N_("Of one board or panel.")),
    ]
    span: Annotated[
        float,
        Quantity(SIZE, "10 cm", "10 m", usual=("20 cm", "250 cm")),
        Label(N_("Span"), N_("The spacing of the joists or purlins.")),
    ]
    use: Annotated[
        str,
        Choice([Option("floor", N_("Floor")), Option("roof", N_("Roof"))]),
        Label(N_("Use"), N_("A floor also carries a point load, and has a least thickness.")),
    ] = "floor"
    tongue_and_groove: Annotated[
        bool, Label(N_("Tongue and groove"), N_("The joint spreads a point load to other boards."))
    ] = False
    loads: list[Surface]
    slope: Annotated[
        float,
        Quantity(ANGLE, "0 deg", "75 deg"),
        Label(N_("Pitch"), N_("Of a roof. The span is then measured in its plane."), more=True),
    ] = 0.0
    product: Annotated[
        str,
        Choice([Option("boards", N_("Sawn boards")), Option("panels", N_("Wood-based panels"))]),
        Label(N_("Product"), N_("Panels need a material with their own values."), more=True),
    ] = "boards"
    continuous: Annotated[
        bool,
        Label(
            N_("Continuous over two spans"),
            N_("Untick where a piece may rest on only two joists."),
            more=True,
        ),
    ] = True
    load_sharing: LoadSharing = False
    point_load: Annotated[
        Annotated[float, Quantity(FORCE, "1 kgf", "20 tf", usual=("50 kgf", "1000 kgf"))] | None,
        Label(
            N_("Point load"),
            N_("Acts alone with the dead load, where it does most harm."),
            more=True,
            blank=N_("The norm's least"),
        ),
    ] = None
    self_weight: Annotated[
        bool,
        Label(N_("Add own weight"), N_("Untick if a build-up already holds it."), more=True),
    ] = True
    no_snow: NoSnow = ""

    @model_validator(mode="after")
    def _is_loaded_and_has_values(self) -> Self:
        if not self.loads and not self.self_weight:
            raise Refusal(NO_LOAD, "loads")
        require_distinct_alternatives(self.loads)
        if self.product == "panels" and self.material.tag != "own":
            cause = N_("the norm's values are for sawn timber; give the panel's own values")
            raise Refusal(cause, "material")
        return self

    @property
    def own_pitch(self) -> float:
        return self.slope
