"""The loads along a pole and across it."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Annotated, NamedTuple, Self

from pydantic import model_validator

from norms.codes.chile.nch1537.loads import Occupancy, RoofLive
from norms.elements.members.inputs.axial import AxialContext, axial_load
from norms.elements.members.inputs.axial_links import AxialLink
from norms.elements.members.inputs.axial_roofs import roofs_in, site_snow
from norms.elements.members.inputs.axial_wind import ROOF_WIND, roof_thrust
from norms.elements.members.inputs.beam_loads import line_load
from norms.loads.buildups import BuildupLoad
from norms.loads.combinations import family
from norms.loads.line_loads import spread_reaction
from norms.loads.links import BrokenLink
from norms.loads.roofs import ask_for_roof_wind
from norms.loads.site_loads import SiteSnow, SiteWind
from norms.loads.sources import (
    AnyForce,
    Exposure,
    PerLength,
    Surface,
    TypedLoad,
    TypedSurface,
    placed,
)
from norms.loads.weather import WeatherSettings
from norms.mechanics.solvers.shaft import ShaftLoad
from norms.schema.fields import Choice, Items, Label, Model, OneOf, Option, Quantity
from norms.schema.lengths import Spacing
from norms.schema.problems import Refusal
from norms.sheet.forces import Component
from norms.sheet.text import N_
from norms.sheet.units import FLOOR_AREA, FORCE, LINE_LOAD, MOMENT, SPAN

SURFACES = (BuildupLoad, Occupancy, RoofLive, SiteSnow, SiteWind, TypedSurface)
_FEWEST_IN_A_LINE = 4  # reactions along a pole that bend it as a line load does
LOAD_COUNT = Items(1, 50, N_("Load"))
_ALONG, _ACROSS = N_("Force along the pole"), N_("Force across the pole")
_AT = Annotated[
    Annotated[float, Quantity(SPAN, "1 cm", "50 m")] | None,
    Label(N_("At"), N_("From the ground, or from the thick end."), blank=N_("Where it is worst")),
]
TributaryArea = Annotated[
    float, Quantity(FLOOR_AREA, "0.01 m2", "2000 m2", usual=("0.1 m2", "100 m2"))
]


class Context(NamedTuple):
    """`length` is what stands clear of the ground."""

    length: float
    settings: WeatherSettings
    exposure: Exposure
    standing: bool = True

    def across(self, load: ShaftLoad, force: float, at: float | None) -> ShaftLoad:
        if at is None:
            return replace(load, points=((0.0, force),), roams=0.0)
        return replace(load, points=((max(round(self.length - at, 3), 0.0), force),))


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
        load = ShaftLoad(self.case, self.described, long_term=self.long_term)
        return [pole.across(load, self.given("P", _ACROSS, self.point, FORCE), self.at)]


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
        load = ShaftLoad(self.case, self.described, couple=couple, long_term=self.long_term)
        return [replace(load, either_sense="moment")]


def carried(surface: Surface, area: float, pole: Context) -> list[ShaftLoad]:
    found = []
    for load in surface.surface_loads(pole.settings, pole.exposure):
        force = axial_load.named(f"N_{load.case}_i", q=f"q_{load.case}")(load.value, area)
        found.append(ShaftLoad(load.case, load.name, ((0.0, force),), long_term=load.long_term))
    return found


def roof_thrusts(surface: Surface, along: Sequence[ShaftLoad]) -> list[tuple[ShaftLoad, float]]:
    """Gives the side force that goes with each of these, if they are the wind on a pitched roof."""
    if not (isinstance(surface, SiteWind) and surface.shape == "roof" and surface.pitch):
        return []
    return [
        (
            load,
            roof_thrust.named(f"H_{load.case}_i", N=f"N_{load.case}_i")(load.along, surface.pitch),
        )
        for load in along
    ]


class OnAnArea(PoleLoad, Surface):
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
            along = carried(self, self.tributary_area or 0.0, pole)
            thrusts = roof_thrusts(self, along) if pole.standing else []
            across = ShaftLoad("", "", either_sense=ROOF_WIND, shares_building_load=True)
            return along + [
                replace(across, case=each.case, name=each.name, points=((0.0, push),))
                for each, push in thrusts
            ]
        found = []
        for load in self.surface_loads(pole.settings, pole.exposure):
            line = line_load.named(f"w_{load.case}_i", q=f"q_{load.case}")(load.value, self.width)
            found.append(ShaftLoad(load.case, load.name, line=line, long_term=load.long_term))
        return found


def linked_along(link: AxialLink, pole: Context) -> list[ShaftLoad]:
    return [
        ShaftLoad(action.case, action.name, ((0.0, action.axial),), long_term=action.long_term)
        for action in link.along(AxialContext(pole.length, False, pole.settings))
    ]


class Linked(PoleLoad, AxialLink):
    acts_as: Annotated[
        Annotated[
            str,
            Choice(
                [
                    Option("axial", _ALONG),
                    Option("point", _ACROSS),
                    Option("line", N_("Line load, at its source's spacing")),
                ]
            ),
        ]
        | None,
        Label(
            N_("Acts as"),
            N_("A reaction compresses the pole, or bends it downward."),
            blank=N_("Downward"),
        ),
    ] = None
    at: _AT = None

    @model_validator(mode="after")
    def _has_only_its_own_fields(self) -> Self:
        for field, use in (("at", "point"), ("width", "axial")):
            if getattr(self, field) is not None and self.acts_as not in (None, use):
                raise Refusal(N_("does not apply to a load that acts in this way"), field)
        return self

    def on(self, pole: Context) -> list[ShaftLoad]:
        acts_as, spacing = self.acts_as, self.output.spacing or 0.0
        if acts_as is None and not pole.standing and self.bears:
            acts_as = "line" if spacing and self.at is None else "point"
        if acts_as in (None, "axial"):
            on_top = self._on_the_top(pole) if pole.standing and not self.is_a_bar else ()
            return [*linked_along(self, pole), *on_top]
        if acts_as == "line" and not spacing:
            cause = N_("{name} has no spacing to spread its reaction over")
            raise BrokenLink(self, cause(name=self.source), "acts_as")
        if acts_as == "line":
            self._take_as_a_row()
        found = []
        for force in self.forces():
            case = force.case
            load = ShaftLoad(case, self.described, long_term=force.long_term)
            if acts_as == "point":
                found.append(pole.across(load, force.value, self.at))
            elif _FEWEST_IN_A_LINE * spacing > pole.length:
                found.append(replace(load, points=((0.0, force.value),), roams=spacing))
            else:
                line = spread_reaction.named(f"w_{case}_i", R=f"R_{case}_i")(force.value, spacing)
                found.append(replace(load, line=line))
        return found

    def _take_as_a_row(self) -> None:
        """The link alone cannot tell, since that depends on how the pole is placed."""
        self.supply.taken[id(self)].whole = False

    def _on_the_top(self, pole: Context) -> Iterator[ShaftLoad]:
        """Which way the source faces is not known, so these are tried in both senses."""
        context = AxialContext(pole.length, False, pole.settings)
        for component in (Component.SIDE, Component.MOMENT):
            for force, value, _ in self.shares(component, context):
                load = ShaftLoad(
                    force.case,
                    self.described,
                    long_term=force.long_term,
                    either_sense=f"{component} {id(self)}",
                )
                if component is Component.MOMENT:
                    yield replace(load, couple=-value)
                else:
                    shares = self.output.shares_building_load
                    yield replace(load, points=((0.0, value),), shares_building_load=shares)


def snow_of_the_site(
    placement: type[Model], loads: Sequence[Model], pole: Context, no_snow: str
) -> list[ShaftLoad]:
    """Gives the snow on a roof that a pole carries by its own loads.

    That roof must have a wind too.
    """
    roofs = roofs_in(loads, pole.settings)
    if roofs and not any(_is_roof_wind(load, pole) for load in loads):
        ask_for_roof_wind(())
    return [
        each
        for snow in site_snow(placement, roofs, loads, pole.settings, no_snow)
        for each in snow.on(pole._replace(exposure=Exposure(0.0, [snow])))
    ]


def _is_roof_wind(load: Model, pole: Context) -> bool:
    if isinstance(load, SiteWind):
        return load.shape in ("roof", "arch")
    if not (isinstance(load, TypedLoad) and family(load.case) == "W"):
        return False
    # A typed wind counts where it acts as the roof's weight does.
    if isinstance(load, OnAnArea) and load.width:
        return not pole.standing
    return isinstance(load, Axial | Surface) if pole.standing else isinstance(load, Line | Point)


POLE_LOADS = OneOf(*placed(OnAnArea, *SURFACES), Axial, Point, Line, Couple, Linked, first="axial")
