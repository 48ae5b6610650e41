"""What a frame and a truss share, and a frame as its tables of nodes, bars and supports."""

from abc import abstractmethod
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Self

from pydantic import ValidationInfo, model_validator

from norms.elements.frames.geometry import HINGES, Bar, Geometry, Group
from norms.elements.frames.loading import Site
from norms.elements.frames.loads import FrameLoad, Name, SiteWeather, require_node
from norms.elements.frames.mechanisms import require_sound
from norms.elements.frames.supports import SupportRow, SupportTable
from norms.elements.inputs import ElementInputs
from norms.elements.members.inputs.axial import HOLES
from norms.elements.members.inputs.beam import NO_LOAD, AnchorResistance
from norms.elements.sections import AnySection, Rectangle
from norms.loads.roofs import NoSnow
from norms.loads.weather import WeatherSettings
from norms.schema.fields import Choice, Items, Label, Model, Number, Option, Prose, Quantity
from norms.schema.lengths import Contact, Spacing
from norms.schema.named import Named, Tabled
from norms.schema.problems import Path, Refusal
from norms.sheet.text import N_
from norms.sheet.units import SIZE, SPAN

MOST_BARS = 3000
FRAME_LOAD_COUNT = Items(0, 5000, N_("Load"))
ROLES = {
    "member": N_("Any member"),
    "top_chord": N_("Top chord of a truss"),
    "bottom_chord": N_("Bottom chord of a truss"),
    "web": N_("Web bar, nailed or with gussets"),
    "bolted_web": N_("Web bar, only bolted or notched"),
}
ROLE = Label(N_("Role"), N_("Picks the norm's rule for the buckling length in the plane."))
Unbraced = Annotated[float, Quantity(SPAN, "1 cm", "100 m", ("0.2 m", "15 m"), or_zero=True)]
Coordinate = Annotated[float, Quantity(SPAN, "-10000 m", "10000 m")]
Limit = Annotated[float, Number(50, 5000)]
_BY_HARM = ("none", "nails", "bolts", "rings")
_NAME = Label(N_("Name"), N_("As the drawing shows it."))


class Framework(ElementInputs):
    """A norm gives `material` and `loads` their own types."""

    material: Model
    if TYPE_CHECKING:  # each kind gives it its own place in the form
        spacing: float | None

    @abstractmethod
    def lay_out(self) -> Geometry:
        """Raises a `Refusal` where the inputs make no frame."""

    def bracing_field(self, group: Group) -> str:
        """The path of the input that holds a top chord out of its plane."""
        return f"groups.{group.name}.unbraced_b"

    @cached_property
    def plan(self) -> Geometry:
        return self.lay_out()


class Loaded(ElementInputs):
    """The fields that follow the geometry."""

    loads: list[FrameLoad]
    self_weight: Annotated[
        bool, Label(N_("Add own weight"), N_("From the section and the timber."), more=True)
    ] = True
    load_sharing: Annotated[
        bool,
        Label(N_("Load sharing"), N_("The load is shared among several members."), more=True),
    ] = False
    internal_wind: Annotated[
        bool,
        Label(
            N_("Wind from inside"),
            N_("The site's wind also acts behind the roof and the walls that it carries."),
            more=True,
        ),
    ] = True
    no_snow: NoSnow = ""
    holes: Annotated[
        str,
        HOLES,
        Label(
            N_("Holes"), N_("Fasteners that are named for their slip make theirs too."), more=True
        ),
    ] = "none"
    net_share: Annotated[
        float,
        Number(0.4, 1),
        Label(N_("Net over whole area"), N_("What the holes leave of each bar."), more=True),
    ] = 1.0
    bearing_length: Annotated[
        Contact | None,
        Label(
            N_("Bearing length"),
            N_("Of the bar that lies on each support."),
            more=True,
            blank=N_("Not checked"),
        ),
    ] = None
    anchor_resistance: AnchorResistance = None
    joint_slip: Annotated[
        Annotated[float, Quantity(SIZE, "0.01 mm", "20 mm", ("0.1 mm", "5 mm"))] | None,
        Label(
            N_("Slip of each joint"),
            N_("At each hinged end, under the bar's largest force. It adds to the deflection."),
            more=True,
            blank=N_("None"),
        ),
    ] = None
    deflection_limit: Annotated[
        Limit | None,
        Label(
            N_("Deflection limit, L/…"),
            N_("For the total or final deflection."),
            more=True,
            blank=N_("As for a beam"),
        ),
    ] = None
    drift_limit: Annotated[
        Limit | None,
        Label(
            N_("Sway limit, H/…"),
            N_("Of each post, under wind alone."),
            more=True,
            blank=N_("The norm's, if it has one"),
        ),
    ] = None


class AnyFrame(Loaded, Framework):
    def site(self, settings: WeatherSettings) -> Site:
        site = Site(self.plan, self.spacing, settings, self.internal_wind)
        for load in self.loads:
            if isinstance(load, SiteWeather) and load.weather == "snow":
                site.snowed.update(load.bars(site) if load.bar in self.plan.named else ())
        return site

    @property
    def weakened_by(self) -> str:
        """The `holes`, or those of the fasteners that it names if they take more."""
        return max(self.holes, self._holes_of_fasteners(), key=_BY_HARM.index)

    def _holes_of_fasteners(self) -> str:
        return "none"

    @model_validator(mode="after")
    def _stands_and_is_loaded(self, info: ValidationInfo) -> Self:
        site = self.site(info.context)  # type: ignore[arg-type]
        for index, load in enumerate(self.loads):
            try:
                load.require_fit(site)
            except Refusal as refusal:
                raise Refusal(refusal.cause, "loads", index, *refusal.path) from None
        if not self.loads and not self.self_weight:
            raise Refusal(NO_LOAD, "loads")
        return self


class NodeRow(Model):
    starter = {"name": "N", "x": "0 m", "y": "0 m"}

    name: Annotated[Name, _NAME]
    x: Annotated[Coordinate, Label(N_("x"), N_("Positive to the right."))]
    y: Annotated[Coordinate, Label(N_("y"), N_("Positive upward."))]


class BarRow(Model):
    starter = {"name": "B"}

    name: Annotated[Name, _NAME]
    nodes: Annotated[
        list[Name],
        Items(2, 2, N_("Node"), (N_("Start"), N_("End"))),
        Label(N_("Nodes"), N_("At its start and at its end.")),
    ]
    hinges: Annotated[
        str,
        Choice([Option(key, title) for key, title in HINGES.items()]),
        Label(N_("Hinges"), N_("An end with no hinge is rigidly joined.")),
    ] = "none"
    group: Annotated[
        str, Prose(40), Label(N_("Group"), N_("Whose section and bracing it takes."))
    ] = ""
    section: Annotated[
        Rectangle | None,
        Label(N_("Section"), N_("Its own."), blank=N_("Its group's, or the frame's")),
    ] = None


class GroupRow(Model):
    starter = {"name": "G"}

    name: Annotated[Name, Label(N_("Name"), N_("As the table of bars gives it."))]
    section: AnySection
    role: Annotated[str, Choice([Option(k, title) for k, title in ROLES.items()]), ROLE] = "member"
    unbraced_b: Annotated[
        Unbraced | None,
        Label(
            N_("Buckling length along b"),
            N_("Between purlins or braces; 0 where sheathing holds it all along."),
            blank=N_("Between nodes"),
        ),
    ] = None
    k: Annotated[
        Annotated[float, Number(0.5, 20)] | None,
        Label(
            N_("Length factor k"),
            N_("In the plane. It replaces the one worked out, down to the least of the norm."),
            more=True,
            blank=N_("Worked out"),
        ),
    ] = None


GROUP_COUNT = Named(0, 40, N_("Group"))
GROUPS = Label(N_("Groups"), N_("Bars that share a section and their bracing."))


class _Tables(Framework):
    section: AnySection
    spacing: Annotated[
        Spacing | None,
        Label(N_("Spacing"), N_("Between frames, for loads per area."), blank=N_("None")),
    ] = None
    nodes: Annotated[
        list[NodeRow],
        Tabled(2, MOST_BARS, N_("Node"), columns=("x", "y")),
        Label(N_("Nodes"), N_("With y up. Put one under each point load.")),
    ]
    bars: Annotated[
        list[BarRow],
        Tabled(1, MOST_BARS, N_("Bar")),
        Label(
            N_("Bars"), N_("With no section of its own, a bar takes its group's or the frame's.")
        ),
    ]
    supports: Annotated[
        list[SupportRow],
        SupportTable(1, MOST_BARS, N_("Support"), bare="type"),
        Label(N_("Supports"), N_("A roller holds y.")),
    ]
    groups: Annotated[list[GroupRow], GROUP_COUNT, GROUPS] = []

    def lay_out(self) -> Geometry:
        nodes = {node.name: (node.x, node.y) for node in self.nodes}
        groups = {row.name: row for row in self.groups}
        bars = []
        for index, row in enumerate(self.bars):
            _require_nodes(nodes, row.nodes, "bars", index, "nodes")
            if row.name in groups:
                raise Refusal(N_("a group has this name"), "bars", index, "name")
            if row.group and row.group not in groups:
                cause = N_("there is no group “{name}”; add it to the groups")
                raise Refusal(cause(name=row.group), "bars", index, "group")
            bars.append(self._bar(row, groups.get(row.group)))
        for index, support in enumerate(self.supports):
            _require_nodes(nodes, [support.name], "supports", index)
        plan = Geometry(nodes, bars, {support.name: support.support for support in self.supports})
        require_sound(plan)
        return plan

    def _bar(self, row: BarRow, given: GroupRow | None) -> Bar:
        group, section = Group(""), self.section
        path: Path = ("section",)
        if given:
            group = Group(given.name, given.role, given.k, given.unbraced_b)
            section, path = given.section, ("groups", given.name, "section")
        if row.section:
            section, path = row.section, ("bars", row.name, "section")
        start, end = row.nodes
        return Bar(row.name, start, end, row.hinges, group, section.shape(), path)


def _require_nodes(nodes: object, names: list[str], *path: str | int) -> None:
    for place, name in enumerate(names):
        try:
            require_node(nodes, name)
        except Refusal as refusal:
            raise Refusal(refusal.cause, *path, place if len(names) > 1 else "name") from None


class FrameInputs(AnyFrame, _Tables):
    """Any plane frame."""
