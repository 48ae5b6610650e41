"""A floor or a roof as a diaphragm, for loads in one direction."""

from itertools import accumulate, pairwise
from typing import Annotated, Self

from pydantic import model_validator

from norms.elements.diaphragms.loads import DIAPHRAGM_LOADS, DiaphragmLoad
from norms.elements.diaphragms.sheathing import NailedBoards, NailedPanels, Sheathing
from norms.elements.inputs import ElementInputs
from norms.elements.members.inputs.axial import HOLES
from norms.elements.sections import Rectangle
from norms.loads.sources import LOADS
from norms.schema.fields import Items, Label, Model, Number, OneOf, Quantity
from norms.schema.problems import Refusal
from norms.schema.tree import Trait
from norms.sheet.text import N_
from norms.sheet.units import AREA, FORCE, SIZE, SPAN, Amount

ALONG_WALL, ACROSS_WALL = N_("Anchor, along the wall"), N_("Anchor, across the wall")
SPLICE = N_("Allowable force of a splice")
SAMPLE_ANCHOR, SAMPLE_ANCHOR_ACROSS = "2 kN", "1.5 kN"
_TOLERANCE = 0.01  # mm
_Side = Annotated[float, Quantity(SPAN, "0.5 m", "100 m", usual=("1.5 m", "30 m"))]
_Part = Annotated[float, Quantity(SPAN, "10 cm", "100 m")]
_Place = Annotated[float, Quantity(SPAN, "0 m", "1000 m")]
_Connector = Annotated[float, Quantity(FORCE, "0.01 kN", "500 kN", usual=("0.2 kN", "30 kN"))]
_FROM_THE_EDGE = N_("From the loaded edge")
_ALLOWABLE = N_("What one resists, with its factors, as a joint's sheet gives it.")


class WallPart(Model):
    starter = {"line": 1, "at": "0 m", "length": "2 m"}

    line: Annotated[
        int, Number(1, 11, whole=True), Label(N_("Line"), N_("Lines count from 1, from the left."))
    ]
    at: Annotated[_Place, Label(_FROM_THE_EDGE, N_("To where the wall starts."))]
    length: Annotated[_Part, Label(N_("Length"), N_("Of solid wall."))]


class Opening(Model):
    starter = {"x": "1.5 m", "y": "1.5 m", "length": "1 m", "width": "1 m"}

    x: Annotated[_Place, Label(N_("From the left"), N_("To its nearest side."))]
    y: Annotated[_Place, Label(_FROM_THE_EDGE, N_("To its nearest side."))]
    length: Annotated[_Part, Label(N_("Length"), N_("Along the spans."))]
    width: Annotated[_Part, Label(N_("Width"), N_("Along the load."))]


SHEATHING = Label(N_("Sheathing"), N_("It takes all the shear."))
_A_NAIL = N_("One framing nail")


class DiaphragmInputs(ElementInputs):
    """A norm gives `material` its own type, and may offer more sheathings."""

    sheathing: Annotated[Sheathing, OneOf(NailedPanels, NailedBoards), SHEATHING]
    spans: Annotated[
        list[_Side],
        Items(1, 10, N_("Span")),
        Label(N_("Spans"), N_("Between the lines of wall that lie along the load.")),
    ]
    depth: Annotated[_Side, Label(N_("Width b"), N_("Between the two chords, along the load."))]
    loads: Annotated[
        list[Annotated[DiaphragmLoad, DIAPHRAGM_LOADS]], Items(1, 50, N_("Load")), LOADS
    ]
    material: Model
    section: Annotated[
        Rectangle, Label(N_("Section"), N_("Of the chords and the collectors, with h upright."))
    ]
    anchor: Annotated[_Connector | None, Label(ALONG_WALL, _ALLOWABLE, blank=_A_NAIL)] = None
    anchor_across: Annotated[_Connector | None, Label(ACROSS_WALL, _ALLOWABLE, blank=_A_NAIL)] = (
        None
    )
    anchor_spacing: Annotated[
        float,
        Quantity(SIZE, "2 cm", "5 m", usual=("10 cm", "2 m")),
        Label(N_("Spacing of the anchors"), N_("That tie the diaphragm to every wall under it.")),
    ]
    walls: Annotated[
        list[WallPart],
        Items(0, 60, N_("Wall")),
        Label(
            N_("Walls that do not fill their line"),
            N_("A line with none listed is solid wall. Any other needs a collector."),
        ),
    ] = []
    openings: Annotated[
        list[Opening],
        Items(0, 20, N_("Opening")),
        Label(N_("Openings"), N_("Such as a stair. Give those side by side as one."), more=True),
    ] = []
    open_end: Annotated[
        bool,
        Label(
            N_("No wall at the right end"),
            N_("The walls under the chords then take the torsion."),
            more=True,
        ),
    ] = False
    double_nailing: Annotated[
        bool,
        Label(
            N_("Double nailing on inner lines"),
            N_("Each side's sheathing has its own row of nails."),
            more=True,
        ),
    ] = False
    holes: Annotated[
        str, HOLES, Label(N_("Holes"), N_("The fasteners that weaken the section."), True)
    ] = "nails"
    net_area: Annotated[
        Annotated[float, Quantity(AREA, "0.1 cm2", "9 m2")] | None,
        Label(N_("Net area"), N_("What is left at the holes."), True, N_("The whole section")),
        Trait.WEAKENS,
    ] = None
    chord_restraint: Annotated[
        float,
        Quantity(SPAN, "10 cm", "30 m", usual=("0.3 m", "6 m")),
        Label(
            N_("Chords held vertically, every"),
            N_("By studs or posts. The sheathing holds them sideways."),
            more=True,
        ),
    ] = 600.0
    splice: Annotated[
        Annotated[float, Quantity(FORCE, "0.01 kN", "5000 kN", usual=("1 kN", "300 kN"))] | None,
        Label(SPLICE, N_("Of a chord or a collector."), True, N_("Not checked")),
    ] = None
    splice_nails: Annotated[
        Annotated[int, Number(4, 200, whole=True)] | None,
        Label(
            N_("Nails in a splice"),
            N_(
                "On each side of a cut, through a lapped piece like the chord. They stand in "
                "place of its force."
            ),
            True,
            N_("None"),
        ),
    ] = None
    deflection_limit: Annotated[
        Annotated[float, Quantity(SIZE, "0.5 mm", "50 cm", usual=("3 mm", "5 cm"))] | None,
        Label(
            N_("Allowable deflection"),
            N_("What the walls accept. Needed where the manual gives the sheathing no proportion."),
            True,
            N_("None"),
        ),
    ] = None

    @property
    def lines(self) -> list[float]:
        return list(accumulate(self.spans, initial=0.0))

    def walls_on(self, line: int) -> list[tuple[float, float]]:
        """The stretches of wall on a line, which counts from 0."""
        if self.open_end and line == len(self.spans):
            return []
        parts = sorted((w.at, w.at + w.length) for w in self.walls if w.line == line + 1)
        return parts or [(0.0, self.depth)]

    @model_validator(mode="after")
    def _walls_are_on_their_lines(self) -> Self:
        if (self.net_area or 0) > self.section.b * self.section.h:
            raise Refusal(N_("cannot exceed the whole section"), "net_area")
        last = len(self.spans) + (not self.open_end)
        for index, wall in enumerate(self.walls):
            if wall.line > last:
                raise Refusal(N_("must be at most {limit}")(limit=last), "walls", index, "line")
            self._require_within(wall.at + wall.length, "walls", index, "length")
        for line in range(last):
            if any(a[1] > b[0] + _TOLERANCE for a, b in pairwise(self.walls_on(line))):
                raise Refusal(N_("two walls of line {line} overlap")(line=line + 1), "walls")
        return self

    @model_validator(mode="after")
    def _openings_are_within_spans(self) -> Self:
        for index, each in enumerate(self.openings):
            self._require_within(each.y + each.width, "openings", index, "width")
            if not any(a < each.x and each.x + each.length < b for a, b in pairwise(self.lines)):
                cause = N_("must lie within one span, clear of its lines of wall")
                raise Refusal(cause, "openings", index, "x")
            if each.width > self.depth - 1:
                raise Refusal(N_("leaves no sheathing beside it"), "openings", index, "width")
        ordered = sorted(self.openings, key=lambda each: each.x)
        if any(a.x + a.length > b.x + _TOLERANCE for a, b in pairwise(ordered)):
            raise Refusal(N_("two lie side by side; give one that holds both"), "openings")
        return self

    def _require_within(self, end: float, *path: str | int) -> None:
        if end > self.depth + _TOLERANCE:
            cause = N_("ends at {end}, beyond the diaphragm's width, {width}")
            raise Refusal(cause(end=Amount(end, SPAN), width=Amount(self.depth, SPAN)), *path)
