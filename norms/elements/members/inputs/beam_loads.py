"""The loads that a beam takes: per area, per length, at a point, and as a moment."""

from abc import abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from math import cos
from typing import Annotated, ClassVar

from norms.loads.combinations import family
from norms.loads.sources import (
    AnyForce,
    AnyMoment,
    Exposure,
    PerLength,
    Surface,
    SurfaceLoad,
    TypedLoad,
)
from norms.loads.weather import WeatherSettings
from norms.mechanics.sections import Section
from norms.mechanics.solvers.beam import Action, Layout, snapped
from norms.schema.fields import Choice, Label, Model, Option
from norms.schema.lengths import Contact, Position, Spacing
from norms.schema.problems import Refusal
from norms.sheet import units
from norms.sheet.formula import formula
from norms.sheet.text import N_
from norms.sheet.units import FORCE, LINE_LOAD, MOMENT, SPAN, Amount

Direction = Annotated[
    Annotated[
        str,
        Choice(
            [
                Option("vertical", N_("Vertical, on the slope")),
                Option("plan", N_("Vertical, on plan")),
                Option("normal", N_("Normal to the slope, along h")),
                Option("lateral", N_("Along b")),
                Option("horizontal", N_("Horizontal, along the beam")),
            ]
        ),
    ]
    | None,
    Label(
        N_("Direction"),
        N_("A load along b, or a vertical load on a tilted section, bends the weak axis."),
        more=True,
        blank=N_("Its norm's, or on the slope; wind is normal"),
    ),
]


@formula("w", N_("Line load"))
def line_load(q: units.PerArea, s: units.Span) -> units.PerLength:
    return q * s


@formula("w", N_("Line load, from a load on plan"))
def line_load_from_plan(q: units.PerArea, s: units.Span, alpha: units.Angle) -> units.PerLength:
    return q * s * cos(alpha)


@formula("w", N_("Line load along the slope"))
def line_load_on_slope(w_p: units.PerLength, alpha: units.Angle) -> units.PerLength:
    return w_p * cos(alpha)


@formula("s", N_("Largest width that a hip or a valley carries"))
def corner_width(L_p: units.Span, a: units.Span) -> units.Span:
    return (L_p + a) / 2


@formula("w", N_("Largest line load, from a load on the slopes"))
def corner_load(
    q: units.PerArea, s: units.Span, alpha: units.Angle, theta: units.Angle
) -> units.PerLength:
    return q * s * cos(alpha) / cos(theta)


@dataclass(frozen=True)
class BeamContext:
    """What a load needs to know to become an action. `reduced` applies the load norm's rule."""

    length: float
    spacing: float | None
    settings: WeatherSettings
    reduced: Callable[[SurfaceLoad, float], float]
    layout: Layout  # on plan
    slope: float
    exposure: Exposure
    tilt: float = 0.0
    section: Section | None = None  # None for a built-up beam, which takes no side force
    seated: bool = True
    corner: str | None = None  # "hip" or "valley"


class BeamLoad(Model):
    direction: Direction = None

    @abstractmethod
    def actions(self, beam: BeamContext) -> list[Action]:
        """Writes its steps on the open sheet."""

    @abstractmethod
    def require_fit(self, length: float, spacing: float | None) -> None:
        """Raises a `Refusal` if the load cannot lie on such a beam."""

    def direction_for(self, case: str) -> str:
        if self.direction == "plan":
            return "vertical"
        return self.direction or ("normal" if family(case) == "W" else "vertical")


class NormLoad(BeamLoad):
    """A load whose directions its norm sets, along the whole beam unless it says otherwise."""

    direction: ClassVar[None] = None  # type: ignore[misc]

    def require_fit(self, length: float, spacing: float | None) -> None:
        pass


def require_on_beam(position: float, length: float, field: str) -> None:
    if snapped(position) > length:
        cause = N_("{position} is off the beam, which is {length} long")
        raise Refusal(cause(position=Amount(position, SPAN), length=Amount(length, SPAN)), field)


class SpreadLoad(BeamLoad):
    start: Annotated[
        Position | None,
        Label(N_("From"), N_("From the left end of the beam."), True, N_("The left end")),
    ] = None
    end: Annotated[
        Position | None,
        Label(N_("To"), N_("From the left end of the beam."), True, N_("The right end")),
    ] = None

    def extent(self, length: float) -> tuple[float, float]:
        return snapped(self.start or 0.0), length if self.end is None else snapped(self.end)

    def along_member(self, case: str, value: float, beam: BeamContext) -> float:
        """A line load that is given on plan, per length of a sloping member."""
        if self.direction != "plan" or not beam.slope:
            return value
        return line_load_on_slope.named(f"w_{case}_s", w_p=f"w_{case}_i")(value, beam.slope)

    def require_fit(self, length: float, spacing: float | None) -> None:
        start, end = self.extent(length)
        require_on_beam(start, length, "start")
        require_on_beam(end, length, "end")
        if start >= end:
            field = "start" if self.end is None else "end"
            raise Refusal(N_("the load must end to the right of where it starts"), field)


class Strip(SpreadLoad, Surface):
    """A load per area, on the strip of floor or roof that the beam carries."""

    width: Annotated[
        Spacing | None,
        Label(
            N_("Tributary width"),
            N_("For a load that does not lie on the beam's own spacing."),
            more=True,
            blank=N_("The spacing"),
        ),
    ] = None

    def require_fit(self, length: float, spacing: float | None) -> None:
        super().require_fit(length, spacing)
        if self.width is None and spacing is None:
            raise Refusal(N_("a load per area needs the beam's spacing, or a width"), "width")

    def actions(self, beam: BeamContext) -> list[Action]:
        loads = self.surface_loads(beam.settings, beam.exposure)
        return [self._action(load, beam) for load in loads]

    def _action(self, load: SurfaceLoad, beam: BeamContext) -> Action:
        if beam.corner and self.width is None:
            return self._on_a_corner(load, beam)
        width = self.width or beam.spacing or 0.0
        start, end = self.extent(beam.length)
        # A load on part of the beam has no whole span as its tributary area.
        whole = (start, end) == (0, beam.length)
        pressure = beam.reduced(load, width) if whole else load.value
        symbol, q, pitch = f"w_{load.case}_i", f"q_{load.case}", beam.exposure.pitch
        if pitch and (self.direction == "plan" if self.direction else load.on_plan):
            value = line_load_from_plan.named(symbol, q=q)(pressure, width, pitch)
        else:
            value = line_load.named(symbol, q=q)(pressure, width)
        direction = self.direction_for(load.case)
        action = Action(load.case, value, start, end, direction, load.long_term, load.name)
        full = load.unreduced or load.value
        return action if pressure == full else replace(action, unreduced=value * full / pressure)

    def _on_a_corner(self, load: SurfaceLoad, beam: BeamContext) -> Action:
        """Each jack rafter rests half its load on it, and a hip also takes the eave's corner.

        The wind's vertical part is its pressure on plan. The roof's deck takes the rest.
        """
        eave = beam.layout.left_overhang if beam.corner == "hip" else 0.0
        width, symbol, q = corner_width(beam.length, eave), f"w_{load.case}_i", f"q_{load.case}"
        on_plan = self.direction == "plan" if self.direction else load.on_plan
        if on_plan or family(load.case) == "W":
            peak = line_load_from_plan.named(symbol, q=q)(load.value, width, beam.slope)
        else:
            peak = corner_load.named(symbol, q=q)(
                load.value, width, beam.slope, beam.exposure.pitch
            )
        start, end = self.extent(beam.length)
        widths = [(x + eave if beam.corner == "hip" else beam.length - x) / 2 for x in (start, end)]
        mean, skew = peak * sum(widths) / 2 / width, (widths[1] - widths[0]) / sum(widths)
        return Action(load.case, mean, start, end, "vertical", load.long_term, load.name, skew=skew)


class LineLoad(SpreadLoad, TypedLoad):
    tag, title, starter = "line", N_("Line load"), {"case": "D", "line": "50 kgf/m"}

    line: Annotated[PerLength, Label(N_("Load"), N_("Down is positive."))]
    line_end: Annotated[
        PerLength | None,
        Label(
            N_("Load at its end"),
            N_("For a triangle or a trapezoid: it varies evenly from the first value to this."),
            more=True,
            blank=N_("The same"),
        ),
    ] = None

    def actions(self, beam: BeamContext) -> list[Action]:
        given = self.given("w", N_("Line load"), self.line, LINE_LOAD)
        first = last = self.along_member(self.case, given, beam)
        if self.line_end not in (None, self.line):
            given = self.given("w", N_("Load at its end"), self.line_end or 0.0, LINE_LOAD)
            last = self.along_member(self.case, given, beam)
        start, end = self.extent(beam.length)
        own = Action(
            self.case,
            first,
            start,
            end,
            self.direction_for(self.case),
            self.long_term,
            self.described,
        )
        return [own] if first == last else list(_varying(own, last))


def _varying(uniform: Action, last: float) -> Iterator[Action]:
    """The load that runs from the action's value to `last`. One that changes sign is two."""
    first, start, end = uniform.value, uniform.start, uniform.end
    parts = [(start, end, first, last)]
    if first * last < 0:
        zero = snapped(start + (end - start) * first / (first - last))
        parts = [(start, zero, first, 0.0), (zero, end, 0.0, last)]
    for left, right, one, other in (each for each in parts if each[0] < each[1]):
        skew = (other - one) / (other + one)
        yield replace(uniform, value=(one + other) / 2, start=left, end=right, skew=skew)


class PointLoad(BeamLoad, TypedLoad):
    tag, title = "point", N_("Point load")
    starter = {"case": "L", "point": "100 kgf", "at": "1 m"}

    point: Annotated[AnyForce, Label(N_("Load"), N_("Down is positive."))]
    at: Annotated[Position, Label(N_("At"), N_("From the left end of the beam."))]
    contact_length: Annotated[
        Contact | None,
        Label(
            N_("Contact length"),
            N_("Along the beam, over its whole width. Give it to check bearing under the load."),
            more=True,
            blank=N_("Not checked"),
        ),
    ] = None

    def require_fit(self, length: float, spacing: float | None) -> None:
        require_on_beam(self.at, length, "at")

    def actions(self, beam: BeamContext) -> list[Action]:
        value = self.given("P", N_("Point load"), self.point, FORCE)
        at, direction = snapped(self.at), self.direction_for(self.case)
        return [
            Action(
                self.case,
                value,
                at,
                at,
                direction,
                self.long_term,
                self.described,
                self.contact_length,
            )
        ]


class PointMoment(NormLoad, TypedLoad):
    tag, title = "moment", N_("Moment at a point")
    starter = {"case": "D", "moment": "50 kgf*m", "at": "1 m"}

    moment: Annotated[AnyMoment, Label(N_("Moment"), N_("Anticlockwise is positive."))]
    at: Annotated[Position, Label(N_("At"), N_("From the left end of the beam."))]

    def require_fit(self, length: float, spacing: float | None) -> None:
        require_on_beam(self.at, length, "at")

    def actions(self, beam: BeamContext) -> list[Action]:
        value, at = self.given("M", N_("Moment"), self.moment, MOMENT), snapped(self.at)
        how = "normal", self.long_term, self.described
        return [Action(self.case, value, at, at, *how, couple=True)]
