"""The loads that a frame or a truss takes, and where each lies."""

from abc import abstractmethod
from collections.abc import Iterator
from math import asin
from typing import Annotated, Any, Self

from pydantic import model_validator

from norms.elements.frames.actions import Sort
from norms.elements.frames.geometry import BOTTOM, POSTS, TOP, Geometry, Group
from norms.elements.frames.links import PLANES, take_along, take_on_node
from norms.elements.frames.loading import DIRECTIONS, SIDES, WALL, Site
from norms.elements.frames.weather import ACTS, Line, by_pitch, lay_weather, weather_lines
from norms.elements.members.inputs.beam_loads import line_load
from norms.loads.buildups import BuildupLoad
from norms.loads.combinations import family
from norms.loads.links import BrokenLink, Link
from norms.loads.sources import (
    AnyForce,
    AnyMoment,
    PerLength,
    Surface,
    TypedLoad,
    TypedSurface,
    placed,
)
from norms.schema.fields import Choice, Label, Model, OneOf, Option, Prose, nearest
from norms.schema.lengths import Spacing
from norms.schema.problems import Refusal
from norms.sheet.items import Load, NoteKind
from norms.sheet.recording import note, record
from norms.sheet.text import N_, Text, Words, joined
from norms.sheet.units import ANGLE, FORCE, LINE_LOAD, Amount

Name = Annotated[str, Prose(40, needed=True)]
_STRETCHES = {
    "all": N_("All along"),
    "inside": N_("Between the supports"),
    "eaves": N_("On the eaves"),
}
_DIRECTION = Choice([Option(key, title) for key, title in DIRECTIONS.items()])
_HOW = N_("A normal load presses on a roof from above, and on a post from outside.")
_ON_BARS = Label(N_("Bar or group"), N_("A group's name loads all of its bars."))
_PITCH_FIELDS = ("slope", "roof_slope")


def _require_known(name: str, known: Any, cause: Text, key: str) -> None:
    if name not in known:
        close = nearest(name, list(known)[:200]) or tuple(known)[:5]
        raise Refusal(cause(name=name, options=close), key)


def require_node(plan_nodes: Any, name: str, key: str = "node") -> None:
    _require_known(name, plan_nodes, N_("there is no node “{name}”; try {options}"), key)


def require_bars(plan: Geometry, name: str) -> None:
    _require_known(name, plan.named, N_("there is no bar or group “{name}”; try {options}"), "bar")


class FrameLoad(Model):
    @abstractmethod
    def require_fit(self, site: Site) -> None:
        """Raises a `Refusal` if the frame has no place for it."""

    @abstractmethod
    def act(self, site: Site) -> None:
        """Writes its steps on the open sheet."""


class NodeLoad(FrameLoad, TypedLoad):
    tag, title = "node", N_("Force on a node")
    starter = {"case": "D", "fy": "-100 kgf"}

    node: Annotated[Name, Label(N_("Node"), N_("As the drawing names it."))]
    fx: Annotated[AnyForce, Label(N_("Force x"), N_("Positive to the right."))] = 0.0
    fy: Annotated[AnyForce, Label(N_("Force y"), N_("Positive upward: a weight is negative."))] = (
        0.0
    )
    moment: Annotated[AnyMoment, Label(N_("Moment"), N_("Positive anticlockwise."), True)] = 0.0

    def require_fit(self, site: Site) -> None:
        plan = site.plan
        require_node(plan.nodes, self.node)
        if self.moment and not plan.takes_moment[plan.node_number[self.node]]:
            cause = N_("every bar is hinged at node {node}, so nothing there takes a moment")
            raise Refusal(cause(node=self.node), "moment")

    def act(self, site: Site) -> None:
        if force := max(-self.fy, self.fx, key=abs):
            record(Load(self.case, self.described, Amount(force, FORCE)))
        forces = self.fx, self.fy, self.moment
        site.on_node(Sort(self.case, self.long_term), self.described, self.node, forces)


class _OnBars(FrameLoad):
    bar: Annotated[Name, _ON_BARS]
    side: Annotated[
        str,
        Choice([Option(key, title) for key, title in SIDES.items()]),
        Label(N_("Side"), N_("Of the ridge. Live load is also tried on each side alone."), True),
    ] = "both"
    stretch: Annotated[
        str,
        Choice([Option(key, title) for key, title in _STRETCHES.items()]),
        Label(N_("Stretch"), N_("An eave is whatever lies beyond the outer supports."), True),
    ] = "all"

    def bars(self, site: Site) -> list[int]:
        return site.bars(self.bar, self.side, self.stretch)

    def require_fit(self, site: Site) -> None:
        require_bars(site.plan, self.bar)
        if not self.bars(site):
            field = "stretch" if site.bars(self.bar, self.side) else "side"
            raise Refusal(N_("“{name}” has no bar on that side")(name=self.bar), field)

    def spread(
        self, site: Site, case: str, name: Words, value: float, direction: str, long_term: bool
    ) -> None:
        site.on_bars(case, self.bars(site), value, direction, long_term)
        place: Words = Group(self.bar).title
        place = place if self.side == "both" else joined(", ", place, SIDES[self.side])
        place = place if self.stretch == "all" else joined(", ", place, _STRETCHES[self.stretch])
        site.list_load(case, name, place, DIRECTIONS[direction], Amount(value, LINE_LOAD))


class BarLoad(_OnBars, TypedLoad):
    tag, title, starter = "line", N_("Line load"), {"case": "D", "line": "50 kgf/m"}

    line: Annotated[PerLength, Label(N_("Load"), N_("Down is positive."))]
    direction: Annotated[str, _DIRECTION, Label(N_("Direction"), _HOW, True)] = "vertical"

    def act(self, site: Site) -> None:
        record(Load(self.case, self.described, Amount(self.line, LINE_LOAD)))
        self.spread(site, self.case, self.described, self.line, self.direction, self.long_term)


class _OverAWidth(_OnBars):
    width: Annotated[
        Spacing | None,
        Label(
            N_("Tributary width"),
            N_("For a load that does not lie on the frame's own spacing."),
            more=True,
            blank=N_("The spacing"),
        ),
    ] = None

    def require_fit(self, site: Site) -> None:
        super().require_fit(site)
        if self.width is None and site.spacing is None:
            raise Refusal(N_("a load per area needs the frame's spacing, or a width"), "width")


class AreaOnBars(_OverAWidth, Surface):
    direction: Annotated[
        Annotated[str, _DIRECTION] | None,
        Label(
            N_("Direction"),
            N_("Dead load lies along the bar, wind is normal to it, and the rest are on plan."),
            more=True,
            blank=N_("By its case"),
        ),
    ] = None

    def _no_steeper_than_its_bars(self, site: Site) -> Self:
        """A roof's live load falls with its pitch, so it must follow a truss that is flattened."""
        key = next((key for key in _PITCH_FIELDS if key in type(self).model_fields), None)
        if key is None:
            return self
        flattest = asin(min(float(abs(site.plan.directions[self.bars(site), 1]).min()), 1))
        if getattr(self, key) <= flattest + 1e-6:
            return self
        lower = N_("The roof's live load takes the pitch of its bars, {pitch}, which is lower.")
        note(NoteKind.ASSUMPTION, lower(pitch=Amount(flattest, ANGLE)))
        return self.model_copy(update={key: flattest})

    def act(self, site: Site) -> None:
        load = self._no_steeper_than_its_bars(site).surface_load(site.settings)
        per_length = line_load.named(f"w_{load.case}_i", q=f"q_{load.case}")
        value = per_length(load.value, self.width or site.spacing or 0.0)
        site.cover(load.case, self.bars(site), self.width or site.spacing or 0.0)
        usual = {"D": "vertical", "W": "normal"}.get(family(load.case), "plan")
        self.spread(site, load.case, load.name, value, self.direction or usual, load.long_term)


class SiteWeather(_OverAWidth):
    tag, title = "weather", N_("Wind or snow of the site")

    weather: Annotated[
        str,
        Choice([Option("wind", N_("Wind")), Option("snow", N_("Snow"))]),
        Label(N_("Action"), N_("With every alternative, by the slope of each bar.")),
    ]

    def require_fit(self, site: Site) -> None:
        super().require_fit(site)
        if self.weather == "snow":
            site.settings.snow.require()
            return
        for pitch in by_pitch(site, self.bars(site)):
            site.settings.wind.require("wall" if pitch > WALL else "roof")

    @property
    def direction(self) -> str:
        return ACTS[self.weather]

    def lines(self, site: Site) -> Iterator[Line]:
        width = self.width or site.spacing or 0.0
        return weather_lines(site, self.weather, self.bars(site), width)

    def act(self, site: Site) -> None:
        width = self.width or site.spacing or 0.0
        lay_weather(site, self.weather, Group(self.bar).title, self.bars(site), width)


class FrameLink(FrameLoad, Link):
    node: Annotated[
        Name | None,
        Label(N_("Node"), N_("Where one reaction bears."), blank=N_("None")),
    ] = None
    bar: Annotated[
        Name | None,
        Label(
            N_("Bar or group"),
            N_("Along which the reaction repeats, at its source's spacing."),
            blank=N_("None"),
        ),
    ] = None
    plane: Annotated[
        Annotated[str, Choice([Option(key, title) for key, title in PLANES.items()])] | None,
        Label(
            N_("How its source stands"),
            N_("It says where its side force and its moment act. A purlin needs none."),
            more=True,
            blank=N_("In this plane on a node, and across it on a bar"),
        ),
    ] = None

    @model_validator(mode="after")
    def _has_one_place(self) -> Self:
        if (self.node is None) == (self.bar is None):
            raise Refusal(N_("give a node or a bar, but not both"), "node")
        return self

    def require_fit(self, site: Site) -> None:
        if self.node:
            require_node(site.plan.nodes, self.node)
        else:
            require_bars(site.plan, self.bar or "")

    @property
    def is_whole(self) -> bool:
        return self.node is not None

    def act(self, site: Site) -> None:
        if not (self.output.is_support or self.output.hangs):
            cause = N_("a frame takes a support's reaction, and this is not one")
            raise BrokenLink(self, cause, "support")
        if self.node:
            take_on_node(self, site, self.node, self.plane)
        else:
            take_along(self, site, self.bar or "", self.plane)


class OnAChord(Model):
    bar: Annotated[
        str,
        Choice([Option(name, Group(name).title) for name in (TOP, BOTTOM, POSTS)]),
        Label(N_("On"), N_("The roof lies on the top chord, and a ceiling on the bottom one.")),
    ] = TOP


class _Loads(OneOf):
    def variant_of(self, value: object) -> type[Model]:
        """A link may name a node too."""
        if isinstance(value, dict) and FrameLink.tag in value:
            return FrameLink
        return super().variant_of(value)


def frame_loads(
    *sources: type[Model], typed_with: type[Model] | None = None, of_truss: bool = False
) -> OneOf:
    """Lists a frame's kinds of load.

    `sources` are the norm's loads per area. `typed_with` adds to each load that is typed.
    """
    typed: list[type[Model]] = [TypedSurface, BarLoad, NodeLoad]
    area, line, node = placed(typed_with, *typed) if typed_with else typed

    def on_bars() -> Iterator[type[Model]]:
        yield from placed(AreaOnBars, BuildupLoad, *sources, area)
        yield from (SiteWeather, line)

    spread = placed(OnAChord, *on_bars()) if of_truss else list(on_bars())
    return _Loads(*spread, node, FrameLink, first="area" if of_truss else "line")
