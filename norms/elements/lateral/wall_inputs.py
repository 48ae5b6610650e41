"""A shear wall, as the engineer describes it."""

from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import model_validator

from norms.elements.inputs import ElementInputs
from norms.elements.lateral.construction import CONSTRUCTION, Construction, WallWeight
from norms.elements.lateral.plan import TOLERANCE, Extent
from norms.elements.lateral.system_inputs import DriftLimit, WallHeight, WallLength
from norms.elements.lateral.wall_loads import WallLoad, wall_loads
from norms.loads.roofs import NoSnow
from norms.loads.sources import LOAD_COUNT, LOADS
from norms.schema.fields import Items, Label, Model, OneOf, Quantity
from norms.schema.problems import Refusal
from norms.schema.tree import Trait
from norms.sheet.text import N_
from norms.sheet.units import FORCE, SPAN

Resistance = Annotated[float | None, Quantity(FORCE, "0.1 kN", "2000 kN", usual=("1 kN", "150 kN"))]
SAMPLE_HOLD_DOWNS, SAMPLE_ANCHORS = ("12 kN", "1200 kgf"), ("4 kN", "400 kgf")
_APART = N_("Checked apart")


class Opening(Model):
    starter = {"at": "1.2 m", "width": "0.9 m"}

    at: Annotated[
        float, Quantity(SPAN, "0 m", "200 m"), Label(N_("Starts at"), N_("From the left end."))
    ]
    width: Annotated[
        float,
        Quantity(SPAN, "5 cm", "50 m"),
        Label(N_("Width"), N_("The wall above and below a window does not count either.")),
    ]


class WallInputs(ElementInputs):
    construction: Annotated[Construction, CONSTRUCTION]
    length: Annotated[WallLength, Label(N_("Length"), N_("From end to end, with its openings."))]
    height: Annotated[WallHeight, Label(N_("Height"), N_("From floor to floor."))]
    openings: Annotated[
        list[Opening],
        Items(0, 40, N_("Opening")),
        Label(N_("Openings"), N_("Doors and windows. They cut the wall into panels.")),
    ] = []
    own_weight: WallWeight
    loads: Annotated[list[Annotated[WallLoad, wall_loads()]], LOAD_COUNT, LOADS]
    hold_down: Annotated[
        Resistance,
        Label(
            N_("Hold-down resists"),
            N_("At each end of a panel: allowable, or a design value under Eurocode 5."),
            blank=_APART,
        ),
    ] = None
    anchor: Annotated[
        Resistance,
        Label(
            N_("Sill anchor resists"),
            N_("Along the wall: the lesser of the bolt in the timber and in the concrete."),
            blank=_APART,
        ),
    ] = None
    anchor_spacing: Annotated[
        float,
        Quantity(SPAN, "5 cm", "10 m", usual=("15 cm", "2.4 m")),
        Label(N_("Spacing of the anchors"), N_("The largest. Each panel has at least two.")),
    ] = 1200.0
    anchor_across: Annotated[
        Resistance,
        Label(
            N_("Sill anchor resists, across"),
            N_("Across the grain of the sill, for a pressure on the face."),
            more=True,
            blank=_APART,
        ),
    ] = None
    roof_width: Annotated[
        float | None,
        Quantity(SPAN, "0 m", "100 m"),
        Label(
            N_("Width of roof that lifts it"),
            N_("For the lateral system's uplift. Give 0 if the roof is tied down elsewhere."),
            more=True,
            blank=N_("From the plan"),
        ),
    ] = None
    no_snow: NoSnow = ""
    sheathing_only: Annotated[
        bool,
        Label(
            N_("Only its sheathing"),
            N_("Its chords, hold-downs and anchors have their own sheets, as in a drawn house."),
            more=True,
        ),
    ] = False

    @property
    def gaps(self) -> list[Extent]:
        return sorted(Extent(each.at, each.at + each.width) for each in self.openings)

    @property
    def solid(self) -> list[Extent]:
        edges = [0.0, *(edge for gap in self.gaps for edge in gap), self.length]
        stretches = (Extent(*pair) for pair in zip(edges[::2], edges[1::2], strict=True))
        return [stretch for stretch in stretches if stretch.length > TOLERANCE]

    @model_validator(mode="after")
    def _openings_fit(self) -> Self:
        for index, opening in enumerate(self.openings):
            if opening.at + opening.width > self.length + TOLERANCE:
                raise Refusal(N_("ends past the end of the wall"), "openings", index, "width")
        if any(far.low < near.high - TOLERANCE for near, far in pairwise(self.gaps)):
            raise Refusal(N_("two openings overlap"), "openings")
        return self


class DriftingWall(WallInputs):
    """For a norm that has no limit of its own on every deformation of a wall."""

    drift_limit: DriftLimit = None


def wall_fields(loads: tuple[type[Model], ...], constructions: OneOf) -> dict[str, Any]:
    """Gives the fields of `WallInputs` in which a norm offers its own tables."""
    load: Any = Annotated[WallLoad, wall_loads(*loads)]
    return {
        "construction": Annotated[Construction, constructions, CONSTRUCTION, Trait.OWN_METHOD],
        "loads": Annotated[list[load], LOAD_COUNT, LOADS],
    }
