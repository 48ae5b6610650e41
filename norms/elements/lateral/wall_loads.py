"""The loads that a shear wall can be given."""

from abc import abstractmethod
from math import floor
from typing import Annotated

from norms.elements.lateral.outputs import ChordForce, SillShear, WallShear, largest_by_family
from norms.elements.lateral.repeated_reactions import CLOSE_SPACING
from norms.elements.lateral.wall_cases import Gathered
from norms.loads.buildups import BuildupLoad
from norms.loads.combinations import ENVELOPES, family
from norms.loads.links import Link
from norms.loads.site_loads import SiteSnow, SiteWind
from norms.loads.sources import (
    CASE_NAMES,
    AnyForce,
    AnyMoment,
    Exposure,
    Surface,
    TypedLoad,
    placed,
)
from norms.loads.sources import PerLength as TypedLine
from norms.schema.fields import Choice, Label, Model, OneOf, Option, Quantity
from norms.sheet.forces import Component
from norms.sheet.formula import formula
from norms.sheet.items import Lookup
from norms.sheet.recording import OutsideNorm, Term, look_up, total
from norms.sheet.text import N_, Words, joined
from norms.sheet.units import (
    AREA_LOAD,
    FORCE,
    LINE_LOAD,
    MOMENT,
    SPAN,
    Force,
    PerArea,
    PerLength,
    Span,
)

_SHEAR = N_("Shear at the top")
_CASE = Label(N_("Case"), N_("Give loads unfactored: the norm combines them."))


def _cases(*cases: str) -> Choice:
    return Choice([Option(case, joined(" · ", case, CASE_NAMES[case])) for case in cases])


SidewaysCase = Annotated[str, _cases("W", "E"), _CASE]
# A rafter's or a portal's thrust comes with the vertical loads.
ThrustCase = Annotated[str, _cases("W", "E", "D", "L", "Lr", "S"), _CASE]


@formula("w", N_("Load on the wall"))
def strip_load(q: PerArea, b: Span) -> PerLength:
    return q * b


@formula("w", N_("Load on the wall"))
def repeated_reaction(R: Force, s: Span) -> PerLength:
    return R / s


class WallLoad(Model):
    @abstractmethod
    def apply(self, wall: Gathered) -> None:
        """Writes its steps on the open sheet."""


class Shear(TypedLoad, WallLoad):
    tag, title, starter = "shear", _SHEAR, {"case": "E", "shear": "500 kgf"}

    case: ThrustCase
    shear: Annotated[
        float,
        Quantity(FORCE, "0 kN", "5000 kN", usual=("0 kN", "300 kN")),
        Label(
            N_("Shear"),
            N_("All of it, with the storeys above and the wall's own mass. It acts both ways."),
        ),
    ]

    def apply(self, wall: Gathered) -> None:
        wall.shears.add(self.case, self.given("V", _SHEAR, self.shear, FORCE))
        wall.long_term |= self.long_term
        wall.is_counted = False


class TopMoment(TypedLoad, WallLoad):
    tag, title, starter = "moment", N_("Moment at the top"), {"case": "W", "moment": "100 kgf*m"}

    case: ThrustCase
    moment: Annotated[AnyMoment, Label(N_("Moment"), N_("In the wall's plane. It acts both ways."))]

    def apply(self, wall: Gathered) -> None:
        wall.moments.add(self.case, abs(self.given("M", self.title, self.moment, MOMENT)))
        wall.long_term |= self.long_term


class PointLoad(TypedLoad, WallLoad):
    tag, title, starter = "point", N_("Point load"), {"case": "D", "point": "500 kgf"}

    point: Annotated[
        AnyForce, Label(N_("Load"), N_("Down is positive. It may stand over any chord."))
    ]

    def apply(self, wall: Gathered) -> None:
        wall.points.add(self.case, self.given("P", self.title, self.point, FORCE))
        wall.own_cases.add(self.case)
        wall.long_term |= self.long_term


class Line(TypedLoad, WallLoad):
    tag, title, starter = "line", N_("Line load"), {"case": "D", "line": "100 kgf/m"}

    line: Annotated[TypedLine, Label(N_("Load"), N_("Down is positive."))]

    def apply(self, wall: Gathered) -> None:
        wall.lines.add(self.case, self.given("w", self.title, self.line, LINE_LOAD))
        wall.own_cases.add(self.case)
        wall.long_term |= self.long_term


class FacePressure(TypedLoad, WallLoad):
    tag, title = "pressure", N_("Pressure on the face")
    starter = {"case": "W", "pressure": "40 kgf/m2"}

    case: SidewaysCase
    pressure: Annotated[
        float,
        Quantity(AREA_LOAD, "0 kPa", "50 kPa", usual=("0 kPa", "3 kPa")),
        Label(N_("Pressure"), N_("Normal to the wall. Half of it reaches the sill's anchors.")),
    ]

    def apply(self, wall: Gathered) -> None:
        wall.pressures.add(self.case, self.given("p", self.title, self.pressure, AREA_LOAD))


class CarriedFloor(WallLoad):
    starter = {"width": "1.5 m"}

    width: Annotated[
        float,
        Quantity(SPAN, "1 cm", "30 m", usual=("15 cm", "8 m")),
        Label(N_("Tributary width"), N_("Of the floor or roof that rests on the wall.")),
    ]

    def apply(self, wall: Gathered) -> None:
        if not isinstance(self, Surface):
            return
        for load in self.surface_loads(wall.settings, Exposure(0.0, [self])):
            # The site's alternatives are its extremes, each of which acts only where it harms.
            case = ENVELOPES[self.site] if self.site else load.case
            on_wall = strip_load.named(f"w_{family(case)}_i", q=f"q_{load.case}")
            wall.lines.add(case, on_wall(load.value, self.width))
            wall.own_cases.add(case)
            wall.long_term |= load.long_term
            if case == "Lr":
                wall.roofs.append((self.width, load.pitch))


class WindOnRoof(SiteWind):
    wind: Annotated[
        str,
        Choice([Option("roof", N_("Roof"))]),
        Label(N_("Surface"), N_("It sets the shape factors.")),
    ]


class LinkedLoad(Link, WallLoad):
    """A wall of the lateral system, the wall above, or a member that rests on this one."""

    in_plane: Annotated[
        bool,
        Label(
            N_("It lies in the wall's plane"),
            N_("The wall then takes its side force and its moment. Across its plane it cannot."),
            more=True,
        ),
    ] = False

    @property
    def is_whole(self) -> bool:
        return not self.row_spacing

    def apply(self, wall: Gathered) -> None:
        output = self.output
        wall.long_term |= any(force.long_term for force in output.forces())
        if isinstance(output, WallShear):
            self.take(Component.MAIN)
            wall.on_plan.append(output)
            wall.plans.append(self.source)
            wall.is_counted &= output.counted
            for case, shear in output.shears.items():
                wall.shears.add(case, _linked(f"V_{case}_i", shear, self.described))
        elif isinstance(output, ChordForce):
            self.take(Component.MAIN)
            wall.above[self.source], wall.supplies[self.source] = output, self.supply
        elif output.is_support or self._is_side_force:
            self._rest_on(wall)
            if self.in_plane or self._is_side_force:
                self._push(wall)
        elif output.hangs and self.offered(Component.SIDE):
            cause = N_("A wall holds “{link}” only in its own plane. Tick that, if it is so.")
            raise OutsideNorm(cause(link=self.described))
        else:
            cause = N_("“{link}” is not a force that a wall can take.")
            raise OutsideNorm(cause(link=self.described))

    @property
    def _is_side_force(self) -> bool:
        """A wall's sill, or what a member hands to whatever holds it sideways."""
        output = self.output
        is_held = output.hangs and not self.offered(Component.MAIN)
        return isinstance(output, SillShear) or (is_held and self.in_plane)

    def _rest_on(self, wall: Gathered) -> None:
        if not self.offered(Component.MAIN):
            return
        spacing = self.output.spacing
        for force in self.forces():
            # Which sense of an earthquake is which differs from source to source.
            for value in (force.value, -force.value) if force.case == "E" else (force.value,):
                if spacing and spacing <= CLOSE_SPACING:
                    line = repeated_reaction.named(f"w_{force.case}_i")(value, spacing)
                    wall.lines.add(force.case, line)
                    continue
                wall.points.add(force.case, value)
                if spacing:
                    wall.rows[spacing].add(force.case, value)

    def _push(self, wall: Gathered) -> None:
        spacing = self.output.spacing
        count = floor(wall.length / spacing) + 1 if spacing else 1
        for component, letter, title, measure, into in (
            (Component.SIDE, "V", _SHEAR, FORCE, wall.shears),
            (Component.MOMENT, "M", TopMoment.title, MOMENT, wall.moments),
        ):
            for case, size in largest_by_family(self.forces(component)).items():
                term = Term(count, f"{'H' if letter == 'V' else 'M'}_{case}", size)
                into.add(case, total(f"{letter}_{case}_i", title, measure, [term]))
        wall.is_counted &= self.output.counted and isinstance(self.output, SillShear)


def _linked(symbol: str, value: float, row: Words) -> float:
    return look_up(Lookup(symbol, N_("Force from another element"), value, FORCE, "", row))


def wall_loads(*sources: type[Model]) -> OneOf:
    """Lists a wall's kinds of load, with a norm's own sources of load per area."""
    floors = placed(CarriedFloor, BuildupLoad, *sources, WindOnRoof, SiteSnow)
    return OneOf(Shear, LinkedLoad, *floors, Line, PointLoad, TopMoment, FacePressure)
