"""Columns and ties with their loads, under any norm."""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Annotated, Self

from pydantic import model_validator

from norms.elements.inputs import ElementInputs
from norms.elements.members.forces.axial import AxialAction
from norms.elements.members.forces.side_loads import Upright
from norms.elements.members.inputs.beam import NO_LOAD, LoadSharing
from norms.elements.members.inputs.beam_loads import line_load
from norms.elements.sections import MemberSection, StockSection
from norms.loads.roofs import NoSnow
from norms.loads.sources import (
    AnyForce,
    AnyMoment,
    Exposure,
    Pressure,
    Surface,
    SurfaceLoad,
    TypedLoad,
    require_distinct_alternatives,
)
from norms.loads.weather import WeatherSettings
from norms.schema.fields import Choice, Label, Model, Number, Option, Quantity
from norms.schema.lengths import Length, Spacing
from norms.schema.problems import Refusal
from norms.schema.tree import Trait
from norms.sheet import units
from norms.sheet.formula import formula
from norms.sheet.recording import unrecorded
from norms.sheet.text import N_
from norms.sheet.units import AREA, AREA_LOAD, FLOOR_AREA, FORCE, MODULUS, MOMENT, SPAN, Amount

SIDES = Choice([Option("h", N_("The depth h")), Option("b", N_("The width b"))])
Unbraced = Annotated[float, Quantity(SPAN, "1 cm", "100 m", ("0.3 m", "15 m"), or_zero=True)]
BearsOn = Annotated[
    Annotated[
        str,
        Choice(
            [
                Option("plate", N_("A plate or a beam of the same timber")),
                Option("rigid", N_("Steel, concrete or end grain")),
            ]
        ),
    ]
    | None,
    Label(
        N_("Its ends bear on"),
        N_("A plate is checked across its grain. Left empty, it asks if a plate would crush."),
        more=True,
        blank=N_("Not said"),
    ),
]


@formula("N", N_("Axial load"))
def axial_load(q: units.PerArea, A_t: units.FloorArea) -> units.Force:
    return q * A_t


@formula("N", N_("Axial load of n floors"))
def axial_load_of_floors(q: units.PerArea, A_t: units.FloorArea, n: units.Ratio) -> units.Force:
    return n * q * A_t


@dataclass(frozen=True)
class AxialContext:
    """What a load needs to know to become an action. `reduced` applies the load norm's rule."""

    length: float
    sways: bool
    settings: WeatherSettings
    reduced: Callable[[SurfaceLoad], float] = lambda load: load.value
    is_column: bool = True
    exposure: Exposure = Exposure(0.0, ())  # noqa: RUF009 - a tuple
    spacing: float = 0.0  # of the studs in a wall
    weak_side: str = "h"

    @property
    def upright(self) -> Upright:
        return Upright(self.length, self.sways)


class AxialLoad(Model):
    @abstractmethod
    def actions(self, member: AxialContext) -> list[AxialAction]:
        """Writes its steps on the open sheet."""


class EndForces(AxialLoad, TypedLoad):
    tag, title, starter = "axial", N_("Axial force and moment"), {"case": "D", "axial": "500 kgf"}

    axial: Annotated[
        AnyForce | None,
        Label(N_("Axial force"), N_("Positive pushes a column and pulls a tie."), blank=N_("None")),
    ] = None
    moment: Annotated[
        AnyMoment | None,
        Label(N_("Moment"), N_("The largest, bending in the direction of h."), blank=N_("None")),
    ] = None
    moment_b: Annotated[
        AnyMoment | None,
        Label(
            N_("Moment My"),
            N_("The largest, bending in the direction of b."),
            more=True,
            blank=N_("None"),
        ),
    ] = None
    shear: Annotated[
        AnyForce | None,
        Label(
            N_("Shear force"),
            N_("The largest that goes with the moment."),
            more=True,
            blank=N_("Asked for if it could govern"),
        ),
    ] = None

    @model_validator(mode="after")
    def _has_a_value(self) -> Self:
        if self.axial is None and self.moment is None and self.moment_b is None:
            raise Refusal(N_("give an axial force, a moment or both"), "axial")
        if self.shear and not (self.moment or self.moment_b):
            raise Refusal(N_("applies only with a moment"), "shear")
        return self

    def actions(self, member: AxialContext) -> list[AxialAction]:
        effects = (
            ("N", N_("Axial force"), self.axial, FORCE),
            ("M", N_("Moment in the direction of h"), self.moment, MOMENT),
            ("M_y", N_("Moment in the direction of b"), self.moment_b, MOMENT),
            ("V", N_("Shear force"), self.shear, FORCE),
        )
        axial, moment, moment_b, shear = (
            0.0 if value is None else self.given(letter, title, value, measure)
            for letter, title, value, measure in effects
        )
        action = AxialAction(self.case, axial, moment, moment_b, self.described, self.long_term)
        if not (moment or moment_b):
            return [action]
        ends = member.upright.given(max(moment, moment_b, key=abs), shear)
        shear_h, shear_b = (shear, 0.0) if moment else (0.0, shear)
        return [replace(action, shear=shear_h, shear_b=shear_b, ends=ends)]


class SideForce(AxialLoad, TypedLoad):
    tag, title = "horizontal", N_("Side force, and moment on the top")
    starter = {"case": "W", "horizontal": "100 kgf"}

    horizontal: Annotated[
        AnyForce,
        Label(N_("Side force"), N_("Positive to the right, as a pressure on the wall is.")),
    ]
    at: Annotated[
        Annotated[float, Quantity(SPAN, "1 cm", "50 m")] | None,
        Label(N_("Height"), N_("Above the foot."), blank=N_("Where it is worst")),
    ] = None
    top_moment: Annotated[
        AnyMoment | None,
        Label(N_("Moment on the top"), N_("Anticlockwise is positive."), blank=N_("None")),
    ] = None
    direction: Annotated[
        str, SIDES, Label(N_("Acts along"), N_("The side of the section that it bends."))
    ] = "h"

    def actions(self, member: AxialContext) -> list[AxialAction]:
        case, upright, found = self.case, member.upright, {}
        if self.horizontal or not self.top_moment:
            force = self.given("H", N_("Side force"), self.horizontal, FORCE)
            # Forces at one place keep their signs among themselves.
            found[f"force at {self.at}"] = upright.force(case, force, self.at, f"H_{case}_i")
        if self.top_moment:
            moment = self.given("M", N_("Moment on the top"), self.top_moment, MOMENT)
            found["top moment"] = upright.couple(case, moment, f"M_{case}_i")
        along_b, lasts = self.direction == "b", self.long_term
        return [
            each.action(case, self.described, along_b=along_b, long_term=lasts, either_sense=group)
            for group, each in found.items()
        ]


class Tributary(AxialLoad, Surface):
    """A load per area, on the part of each floor that a column carries."""

    starter = {"tributary_area": "6 m2"}

    tributary_area: Annotated[
        float,
        Quantity(FLOOR_AREA, "0.01 m2", "2000 m2", usual=("0.1 m2", "100 m2")),
        Label(N_("Tributary area"), N_("On each floor.")),
    ]
    floors: Annotated[
        int,
        Number(1, 30, whole=True),
        Label(N_("Floors"), N_("How many floors bring this same load."), more=True),
    ] = 1

    def actions(self, member: AxialContext) -> list[AxialAction]:
        loads = self.surface_loads(member.settings, member.exposure)
        return [self._action(load, member) for load in loads]

    def _action(self, load: SurfaceLoad, member: AxialContext) -> AxialAction:
        pressure, area = load.value if self.site else member.reduced(load), self.tributary_area
        symbol, q = f"N_{load.case}_i", f"q_{load.case}"
        if self.floors == 1:
            force = axial_load.named(symbol, q=q)(pressure, area)
        else:
            force = axial_load_of_floors.named(symbol, q=q)(pressure, area, self.floors)
        whole = load.value * area * self.floors if pressure != load.value else None
        return AxialAction(
            load.case, force, name=load.name, long_term=load.long_term, unreduced=whole
        )


def pressure_on_wall(load: SurfaceLoad, width: float, member: AxialContext) -> AxialAction:
    """Writes its steps on the open sheet."""
    case = load.case
    w = line_load.named(f"w_{case}", q=f"q_{case}")(load.value, width)
    action = member.upright.spread(case, w).action(case, load.name, long_term=load.long_term)
    return replace(action, shares_building_load=not member.sways)


class WallPressure(AxialLoad, TypedLoad):
    tag, title = "pressure", N_("Pressure on the wall")
    starter = {"case": "W", "pressure": "30 kgf/m2", "width": "40 cm"}

    pressure: Annotated[
        Pressure, Label(N_("Pressure"), N_("Over the whole height, in the direction of h."))
    ]
    width: Annotated[Spacing, Label(N_("Tributary width"), N_("The spacing of the studs."))]

    def actions(self, member: AxialContext) -> list[AxialAction]:
        case = self.case
        pressure = self.given("q", N_("Pressure"), self.pressure, AREA_LOAD)
        load = SurfaceLoad(case, pressure, self.described, long_term=self.long_term)
        return [pressure_on_wall(load, self.width, member)]


class AxialInputs(ElementInputs):
    """A norm gives `material` and `loads` their own types."""

    material: Model
    section: MemberSection

    def require_load(self, loads: list[AxialLoad], self_weight: bool) -> None:
        if not loads and not self_weight:
            raise Refusal(NO_LOAD, "loads")
        require_distinct_alternatives(loads)


def require_on_column(loads: list[AxialLoad], length: float) -> None:
    for index, load in enumerate(loads):
        if isinstance(load, SideForce) and (load.at or 0) > length + 1e-3:
            cause = N_("must be at most {limit}")(limit=Amount(length, SPAN))
            raise Refusal(cause, "loads", index, "at")


class ColumnInputs(AxialInputs):
    length: Annotated[Length, Label(N_("Length"), N_("Unbraced, in the direction of h."))]
    load_sharing: LoadSharing = False
    loads: list[AxialLoad]
    k: Annotated[
        float,
        Number(0.5, 10),
        Label(
            N_("Length factor k"),
            N_("Effective length over real length. Above 1, its top is free to sway."),
            more=True,
        ),
    ] = 1.0
    unbraced_b: Annotated[
        Unbraced | None,
        Label(
            N_("Buckling length along b"),
            N_("Between noggings or braces; 0 where sheathing holds it all along."),
            more=True,
            blank=N_("k × length"),
        ),
    ] = None
    self_weight: Annotated[
        bool, Label(N_("Add own weight"), N_("From the section and the timber."), more=True)
    ] = False
    spacing: Annotated[
        Spacing | None,
        Label(
            N_("Spacing"),
            N_("Of the studs in a wall, for the beam that carries the wall."),
            more=True,
            blank=N_("None"),
        ),
    ] = None
    bears_on: BearsOn = None
    no_snow: NoSnow = ""

    @model_validator(mode="after")
    def _is_loaded(self) -> Self:
        require_on_column(self.loads, self.length)
        self.require_load(self.loads, self.self_weight)
        return self


HOLES = Choice(
    [
        Option("none", N_("None")),
        Option("nails", N_("Nails")),
        Option("bolts", N_("Bolts")),
        Option("rings", N_("Ring connectors")),
    ]
)


class TieInputs(AxialInputs):
    net_area: Annotated[
        Annotated[float, Quantity(AREA, "0.1 cm2", "9 m2")] | None,
        Label(N_("Net area"), N_("What is left at the holes."), blank=N_("The whole section")),
        Trait.WEAKENS,
    ] = None
    holes: Annotated[
        str,
        HOLES,
        Label(N_("Holes"), N_("The fasteners that weaken the section.")),
    ] = "none"
    loads: list[AxialLoad]
    length: Annotated[
        Length | None,
        Label(
            N_("Length"),
            N_("Needed for own weight, and for buckling if the force reverses."),
            more=True,
            blank=N_("None"),
        ),
    ] = None
    net_modulus: Annotated[
        Annotated[float, Quantity(MODULUS, "0.01 cm3", "5 m3")] | None,
        Label(
            N_("Net section modulus"),
            N_("Where the moment acts at the holes, in the direction of h."),
            more=True,
            blank=N_("The whole section"),
        ),
        Trait.WEAKENS,
    ] = None
    load_sharing: Annotated[
        bool,
        Label(N_("Load sharing"), N_("The load is shared among several members."), more=True),
    ] = False
    self_weight: Annotated[
        bool,
        Label(N_("Add own weight"), N_("Bends the tie as a level simple span."), more=True),
    ] = False
    unbraced_b: Annotated[
        Unbraced | None,
        Label(
            N_("Between lateral restraints"),
            N_("Along b, for a tie that is bent or pushed; 0 where a deck holds it all along."),
            more=True,
            blank=N_("Its length"),
        ),
    ] = None
    no_snow: NoSnow = ""

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        self.require_load(self.loads, self.self_weight)
        if self.self_weight and self.length is None:
            raise Refusal(N_("own weight needs the length"), "length")
        section = self.section.shape()
        with unrecorded():
            whole = {
                "net_area": Amount(section.area(), AREA),
                "net_modulus": Amount(section.modulus(), MODULUS),
            }
        for field, limit in whole.items():
            if (getattr(self, field) or 0) > limit.value * (1 + 1e-9):
                cause = N_("cannot exceed that of the whole section, {limit}")
                raise Refusal(cause(limit=limit), field)
        return self

    def holes_in(self, other: StockSection) -> dict[str, str]:
        """The net inputs of another section with the same holes, which run through its width."""
        own = self.section.shape()
        whole, area = own.plies * own.b * own.h, other.area * own.plies
        lost = (whole - (self.net_area or whole)) * max(1, other.b / own.b)
        net = {"net_area": f"{area - lost:.8g} mm2"} if self.net_area else {}
        if self.net_modulus:
            lost = (whole * own.h / 6 - self.net_modulus) * max(1, other.b / own.b)
            net["net_modulus"] = f"{area * other.h / 6 - lost * max(1, other.h / own.h):.8g} mm3"
        return net
