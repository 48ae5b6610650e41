"""The loads along a pole and across it."""

from abc import abstractmethod
from typing import Annotated, Any, NamedTuple, Self

from pydantic import model_validator

from norms.inputs.axial import AxialContext, axial_load
from norms.inputs.axial_links import AxialLink
from norms.inputs.beam import line_load
from norms.inputs.buildups import BuildupLoad
from norms.inputs.fields import Choice, Items, Label, Model, OneOf, Option, Quantity
from norms.inputs.geometry import Spacing
from norms.inputs.linked_loads import spread_reaction
from norms.inputs.links import BrokenLink
from norms.inputs.loads import (
    AnyForce,
    Exposure,
    PerLength,
    Surface,
    TypedLoad,
    TypedSurface,
    placed,
)
from norms.inputs.problems import Refusal
from norms.inputs.site_loads import SiteSnow, SiteWind
from norms.mechanics.shaft import ShaftLoad
from norms.nch1537.loads import Occupancy, RoofLive
from norms.sheet.text import N_
from norms.sheet.units import FLOOR_AREA, FORCE, LINE_LOAD, MOMENT, SPAN

SURFACES = (BuildupLoad, Occupancy, RoofLive, SiteSnow, SiteWind, TypedSurface)
LOAD_COUNT = Items(1, 50, N_("Load"))
_ALONG, _ACROSS = N_("Force along the pole"), N_("Force across the pole")
_AT = Annotated[
    Annotated[float, Quantity(SPAN, "1 cm", "50 m")] | None,
    Label(N_("At"), N_("From the ground, or from the thick end."), blank=N_("The thin end")),
]
TributaryArea = Annotated[
    float, Quantity(FLOOR_AREA, "0.01 m2", "2000 m2", usual=("0.1 m2", "100 m2"))
]


class Context(NamedTuple):
    """`length` is what stands clear of the ground."""

    length: float
    settings: Any
    exposure: Exposure

    def from_tip(self, at: float | None) -> float:
        return 0.0 if at is None else max(round(self.length - at, 3), 0.0)


class PoleLoad(Model):
    @abstractmethod
    def on(self, pole: Context) -> list[ShaftLoad]:
        """Writes its steps on the open sheet."""


class Axial(PoleLoad, TypedLoad):
    tag, title, starter = "axial", _ALONG, {"case": "D", "axial": "5 kN"}

    axial: Annotated[AnyForce, Label(N_("Force"), N_("At the thin end. Positive compresses."))]

    def on(self, pole: Context) -> list[ShaftLoad]:
        pushes = ((0.0, self.given("N", _ALONG, self.axial, FORCE)),)
        return [ShaftLoad(self.case, self.described, pushes, long_term=self.long_term)]


class Point(PoleLoad, TypedLoad):
    tag, title, starter = "point", _ACROSS, {"case": "W", "point": "1 kN"}

    point: Annotated[AnyForce, Label(N_("Force"), N_("Down is positive on a pole that lies."))]
    at: _AT = None

    def on(self, pole: Context) -> list[ShaftLoad]:
        points = ((pole.from_tip(self.at), self.given("P", _ACROSS, self.point, FORCE)),)
        return [ShaftLoad(self.case, self.described, points=points, long_term=self.long_term)]


class Line(PoleLoad, TypedLoad):
    tag, title, starter = "line", N_("Line load"), {"case": "W", "line": "0.3 kN/m"}

    line: Annotated[PerLength, Label(N_("Load"), N_("Across the pole, over its whole length."))]

    def on(self, pole: Context) -> list[ShaftLoad]:
        line = self.given("w", self.title, self.line, LINE_LOAD)
        return [ShaftLoad(self.case, self.described, line=line, long_term=self.long_term)]


class Couple(PoleLoad, TypedLoad):
    tag, title = "moment", N_("Moment at the thin end")
    starter = {"case": "D", "moment": "0.2 kN*m"}

    moment: Annotated[
        float,
        Quantity(MOMENT, "0 kN*m", "2000 kN*m", usual=("0 kN*m", "50 kN*m")),
        Label(N_("Moment"), N_("Such as a load times its eccentricity. It acts in either sense.")),
    ]

    def on(self, pole: Context) -> list[ShaftLoad]:
        couple = self.given("M", self.title, self.moment, MOMENT)
        return [ShaftLoad(self.case, self.described, couple=couple, long_term=self.long_term)]


def carried(surface: Surface, area: float, pole: Context) -> list[ShaftLoad]:
    found = []
    for load in surface.surface_loads(pole.settings, pole.exposure):
        force = axial_load.named(f"N_{load.case}_i", q=f"q_{load.case}")(load.value, area)
        found.append(ShaftLoad(load.case, load.name, ((0.0, force),), long_term=load.long_term))
    return found


class Carried(PoleLoad, Surface):
    starter = {"tributary_area": "6 m2"}

    tributary_area: Annotated[
        TributaryArea | None,
        Label(N_("Tributary area"), N_("For a load along the pole."), blank=N_("None")),
    ] = None
    width: Annotated[
        Spacing | None,
        Label(N_("Tributary width"), N_("For a load across the pole."), blank=N_("None")),
    ] = None

    @model_validator(mode="after")
    def _acts_one_way(self) -> Self:
        if (self.tributary_area is None) == (self.width is None):
            raise Refusal(N_("give either an area or a width"), "tributary_area")
        return self

    def on(self, pole: Context) -> list[ShaftLoad]:
        if self.width is None:
            return carried(self, self.tributary_area or 0.0, pole)
        found = []
        for load in self.surface_loads(pole.settings, pole.exposure):
            line = line_load.named(f"w_{load.case}_i", q=f"q_{load.case}")(load.value, self.width)
            found.append(ShaftLoad(load.case, load.name, line=line, long_term=load.long_term))
        return found


def linked_along(link: AxialLink, pole: Context) -> list[ShaftLoad]:
    return [
        ShaftLoad(action.case, action.name, ((0.0, action.axial),), long_term=action.long_term)
        for action in link.actions(AxialContext(pole.length, False, pole.settings))
    ]


class Linked(PoleLoad, AxialLink):
    acts_as: Annotated[
        str,
        Choice(
            [
                Option("axial", _ALONG),
                Option("point", _ACROSS),
                Option("line", N_("Line load, at its source's spacing")),
            ]
        ),
        Label(N_("Acts as"), N_("A reaction compresses the pole, or bends it downward.")),
    ] = "axial"
    at: _AT = None

    @model_validator(mode="after")
    def _has_only_its_own_fields(self) -> Self:
        for field, use in (("at", "point"), ("width", "axial")):
            if getattr(self, field) is not None and self.acts_as != use:
                raise Refusal(N_("does not apply to a load that acts in this way"), field)
        return self

    def on(self, pole: Context) -> list[ShaftLoad]:
        if self.acts_as == "axial":
            return linked_along(self, pole)
        spacing, found = self.output.spacing or 0.0, []
        if self.acts_as == "line" and not spacing:
            cause = N_("{name} has no spacing to spread its reaction over")
            raise BrokenLink(self, cause(name=self.source), "acts_as")
        for force in self.forces():
            case, name, lasts = force.case, self.described, force.long_term
            if self.acts_as == "line":
                line = spread_reaction.named(f"w_{case}_i", R=f"R_{case}_i")(force.value, spacing)
                found.append(ShaftLoad(case, name, line=line, long_term=lasts))
            else:
                points = ((pole.from_tip(self.at), force.value),)
                found.append(ShaftLoad(case, name, points=points, long_term=lasts))
        return found


POLE_LOADS = OneOf(*placed(Carried, *SURFACES), Axial, Point, Line, Couple, Linked, first="axial")
