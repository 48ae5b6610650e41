"""The loads on a footing. Those on a strip become loads on one metre of it."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import isclose, pi
from typing import Annotated, NamedTuple, Self

from pydantic import model_validator

from norms.elements.lateral.outputs import SillShear
from norms.elements.members.inputs.axial import Tributary
from norms.elements.members.inputs.axial_links import gathered_moment, gathered_reaction
from norms.loads.combinations import MAY_BE_ABSENT
from norms.loads.links import BrokenLink, Link
from norms.loads.sources import (
    AnyForce,
    AnyMoment,
    PerLength,
    TypedLoad,
    TypedSurface,
    placed,
)
from norms.schema.fields import Choice, Label, Model, Number, OneOf, Option, Quantity
from norms.schema.lengths import Spacing
from norms.schema.problems import Refusal
from norms.sheet.forces import Component
from norms.sheet.items import PointKind
from norms.sheet.recording import open_point
from norms.sheet.text import N_, Words
from norms.sheet.units import FORCE, LINE_LOAD, MOMENT, SPAN

METRE = 1000.0
_CLOSE = 1200.0  # a row that is closer than this does not have a pad under each of its members
_NONE = N_("None")
_ALONG = Choice(
    [
        Option("h", N_("The first side, or across a strip")),
        Option("b", N_("The second side, or along a strip")),
    ]
)


@dataclass(frozen=True)
class FootingAction:
    """`axial` presses down. `side` and `moment` are sizes, since their senses are taken to add.

    They act along the side numbered `axis`, or with None along either. `spread` is the length of a
    strip that takes the action, where the load itself gives one.
    """

    case: str
    name: Words
    axial: float = 0.0
    side: float = 0.0
    moment: float = 0.0
    axis: int | None = 0
    spread: float | None = None
    # One load gives its weight and its push together, so neither is ever left off alone.
    is_whole: bool = False
    # On a strip, the actions of one point load share a number. Those that run along it have 0.
    place: int = 0

    def parted(self) -> list["FootingAction"]:
        """Its vertical force apart from the rest, since a strip spreads the two differently."""
        if not (self.axial and (self.side or self.moment)):
            return [self]
        return [replace(self, side=0.0, moment=0.0), replace(self, axial=0.0)]

    def scaled(self, share: float) -> "FootingAction":
        return replace(
            self, axial=share * self.axial, side=share * self.side, moment=share * self.moment
        )


class Base(NamedTuple):
    """What a load needs to know of its footing. `length` is that of a strip, if it is given."""

    is_strip: bool
    length: float | None
    side: float  # the longer of a pad


class FootingLoad(Model):
    @abstractmethod
    def on(self, base: Base) -> list[FootingAction]:
        """Writes its steps on the open sheet."""


Place = Annotated[
    Annotated[int, Number(1, 200, whole=True)] | None,
    Label(
        N_("Place on a strip"),
        N_("Loads with one number stand at one point, and are never tried apart."),
        more=True,
        blank=N_("Its own"),
    ),
]


class Forces(FootingLoad, TypedLoad):
    tag, title, starter = "axial", N_("Axial force and moment"), {"case": "D", "axial": "500 kgf"}

    axial: Annotated[
        AnyForce | None,
        Label(N_("Axial force"), N_("Positive presses down, and negative lifts."), blank=_NONE),
    ] = None
    moment: Annotated[
        AnyMoment | None,
        Label(N_("Moment"), N_("It tips along the first side, or across a strip."), blank=_NONE),
    ] = None
    moment_b: Annotated[
        AnyMoment | None,
        Label(N_("Moment My"), N_("It tips along the second side."), more=True, blank=_NONE),
    ] = None
    shear: Annotated[
        AnyForce | None,
        Label(N_("Side force"), N_("On the top, in the direction of the moment."), blank=_NONE),
    ] = None

    place: Place = None

    @model_validator(mode="after")
    def _has_a_value(self) -> Self:
        if all(each is None for each in (self.axial, self.moment, self.moment_b, self.shear)):
            raise Refusal(N_("give an axial force, a moment or both"), "axial")
        return self

    def on(self, base: Base) -> list[FootingAction]:
        effects = (
            ("N", N_("Axial force"), self.axial, FORCE),
            ("M", N_("Moment"), self.moment, MOMENT),
            ("M_y", N_("Moment My"), self.moment_b, MOMENT),
            ("H", N_("Side force"), self.shear, FORCE),
        )
        axial, moment, moment_b, shear = (
            self.given(letter, title, value, measure) if value else 0.0
            for letter, title, value, measure in effects
        )
        own = FootingAction(self.case, self.described, is_whole=bool(moment or moment_b or shear))
        if moment_b and not moment:
            return [replace(own, axial=axial, side=abs(shear), moment=abs(moment_b), axis=1)]
        first = replace(own, axial=axial, side=abs(shear), moment=abs(moment))
        return [first, *([replace(own, moment=abs(moment_b), axis=1)] if moment_b else ())]


class SideForce(FootingLoad, TypedLoad):
    tag, title = "horizontal", N_("Side force")
    starter = {"case": "W", "horizontal": "100 kgf"}

    horizontal: Annotated[AnyForce, Label(N_("Side force"), N_("Its sense does not matter."))]
    at: Annotated[
        Annotated[float, Quantity(SPAN, "0 m", "50 m")],
        Label(N_("Height"), N_("Above the top of the concrete.")),
    ] = 0.0
    direction: Annotated[str, _ALONG, Label(N_("Acts along"), N_("A side of the footing."))] = "h"
    place: Place = None

    def on(self, base: Base) -> list[FootingAction]:
        force = abs(self.given("H", N_("Side force"), self.horizontal, FORCE))
        axis = int(self.direction == "b")
        spread = base.length if axis else None
        own = FootingAction(self.case, self.described, axis=axis)
        # The whole strip holds the force, but its moment acts where it stands.
        return [replace(own, side=force, spread=spread), replace(own, moment=force * self.at)]


class LineOnStrip(FootingLoad, TypedLoad):
    tag, title, starter = "line", N_("Load along a strip"), {"case": "D", "line": "500 kgf/m"}

    line: Annotated[PerLength, Label(N_("Load per length"), N_("Positive presses down."))]

    def on(self, base: Base) -> list[FootingAction]:
        line = self.given("w", N_("Load per length"), self.line, LINE_LOAD)
        return [FootingAction(self.case, self.described, line, spread=1.0)]


class FootingLink(FootingLoad, Link):
    """It takes the whole force: what presses or lifts, the side force and the moment."""

    direction: Annotated[
        Annotated[str, _ALONG] | None,
        Label(
            N_("Side force acts along"),
            N_("The side of the footing that lies in the plane of the source."),
            more=True,
            blank=N_("The worse side"),
        ),
    ] = None
    width: Annotated[
        Spacing | None,
        Label(
            N_("Tributary width"),
            N_("For a pad that takes several of a row of reactions: the pads' spacing."),
            more=True,
            blank=N_("One reaction"),
        ),
    ] = None

    @property
    def is_whole(self) -> bool:
        return self.width is None

    @property
    def contact(self) -> tuple[float, float] | None:
        """The face on which its source bears, where the source says: across a wall, then along."""
        seat = self.output.seat
        if not seat.b:
            return None
        is_a_post = seat.h and isclose(seat.slope or 0, pi / 2)
        return (seat.h if is_a_post else seat.bearing_length) or seat.b, seat.b

    def on(self, base: Base) -> list[FootingAction]:
        output = self.output
        if not (output.is_support or output.hangs):
            cause = N_("“{support}” of {name} is no support, so no footing can take it")
            raise BrokenLink(self, cause(support=self.support, name=self.source), "support")
        if self.width and not output.spacing:
            cause = N_("{name} has no spacing to spread its reaction over")
            raise BrokenLink(self, cause(name=self.source), "width")
        axis = {"h": 0, "b": 1, None: None}[self.direction]
        spread = None
        if base.is_strip:
            # A wall's shear runs along its strip, and the whole strip resists it.
            is_a_sill = isinstance(output, SillShear)
            axis = int(is_a_sill) if axis is None else axis
            spread = base.length if is_a_sill and axis else output.spacing
            self.supply.taken[id(self)].whole = not output.spacing
        elif output.spacing and not self.width and output.spacing < max(_CLOSE, base.side):
            row = N_(
                "It takes one reaction of a close row. Give the width of the row that it takes."
            )
            open_point(PointKind.MISMATCH, row, field="loads", others=[self.source])
        own = FootingAction("D", self.described, axis=axis, spread=spread)
        found = [replace(own, case=case, axial=value) for case, value in self._main()]
        found += [replace(own, case=case, side=v) for case, v in self._sizes(Component.SIDE)]
        found += [replace(own, case=case, moment=v) for case, v in self._sizes(Component.MOMENT)]
        return found

    def _main(self) -> Iterator[tuple[str, float]]:
        if not self.output.is_support:  # such as the held top of a post, which only pushes aside
            return
        yield from self._taken(Component.MAIN)

    def _taken(self, component: Component) -> Iterator[tuple[str, float]]:
        rule = gathered_moment if component is Component.MOMENT else gathered_reaction
        spacing = self.output.spacing or 0.0
        for force in self.carried(component):
            value = self.write(force)
            if self.width and self.width > spacing:
                letter = {Component.MAIN: "R", Component.SIDE: "H"}.get(component, "M")
                named = rule.named(f"{letter}_{force.case}_t", R=f"{letter}_{force.case}_i")
                value = named(value, self.width, spacing)
            yield force.case, value

    def _sizes(self, component: Component) -> Iterator[tuple[str, float]]:
        """Each case in its larger sense."""
        senses: dict[str, list[float]] = defaultdict(lambda: [0.0, 0.0])
        for case, value in self._taken(component):
            senses[case][value < 0] += abs(value)
        for case, (one, other) in senses.items():
            yield case, max(one, other) if case in MAY_BE_ABSENT else abs(one - other)


def footing_loads(of_columns: OneOf) -> OneOf:
    """Lists a footing's kinds of load, with the loads per area that the norm's columns have."""
    areas: Sequence[type[Model]] = [
        each
        for each in of_columns.variants.values()
        if issubclass(each, Tributary) and not issubclass(each, TypedLoad)
    ]
    typed = placed(Tributary, TypedSurface)
    return OneOf(*areas, *typed, Forces, SideForce, LineOnStrip, FootingLink, first="axial")
