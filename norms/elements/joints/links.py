"""How the forces of another element act on a joint."""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import cos, radians, sin
from typing import Annotated, NamedTuple

from norms.elements.joints.loads import (
    Acting,
    Forces,
    GroupForces,
    JointAction,
    JointLoad,
    NotchForce,
    StrutForce,
)
from norms.loads.combinations import PATTERNED, family
from norms.loads.links import Link
from norms.loads.sources import placed
from norms.schema.fields import Choice, Label, Model, OneOf, Option
from norms.sheet.forces import CaseForce, Component, Output
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind, PointKind
from norms.sheet.recording import note, open_point
from norms.sheet.text import N_
from norms.sheet.units import Angle, Force

MAIN, SIDE, MOMENT = Component.MAIN, Component.SIDE, Component.MOMENT
UPRIGHT = radians(89)


@formula("R_n", N_("Force square to the seat"))
def on_the_seat(R: Force, H: Force, theta: Angle) -> Force:
    return R * cos(theta) + H * sin(theta)


@formula("R_s", N_("Force down the slope of the seat"))
def down_the_seat(R: Force, H: Force, theta: Angle) -> Force:
    return R * sin(theta) - H * cos(theta)


@formula("N", N_("Force in a strut that brings the whole reaction"))
def strut_by_reaction(R: Force, alpha: Angle) -> Force:
    return R / sin(alpha)


@formula("N", N_("Force in a strut that brings the whole side force"))
def strut_by_thrust(H: Force, alpha: Angle) -> Force:
    return H / cos(alpha)


class Brought(NamedTuple):
    """Components that act together."""

    case: str
    long_term: bool
    main: float
    side: float
    moment: float


def together(forces: Sequence[CaseForce]) -> Iterator[Brought]:
    """Groups the linked forces that act together.

    The components of a case act as one load, unless each may come from another pattern.
    """
    counts = Counter((f.case, f.long_term, f.component) for f in forces if not f.square_to)
    twice = {(case, long_term) for (case, long_term, _), count in counts.items() if count > 1}
    loads: dict[tuple[str, bool, object], dict[Component, float]] = {}
    for number, force in enumerate(forces):
        which: object = None
        if force.square_to:  # two parts of one force, which have the same sign
            which = force.square_to, force.value > 0
        elif force.case in PATTERNED or (force.case, force.long_term) in twice:
            which = number
        sums = loads.setdefault((force.case, force.long_term, which), dict.fromkeys(Component, 0.0))
        sums[force.component] += force.value
    for (case, long_term, _), sums in loads.items():
        yield Brought(case, long_term, sums[MAIN], sums[SIDE], sums[MOMENT])


class JointLink(JointLoad, Link):
    carries = False

    def brought(self, *components: Component) -> list[Brought]:
        return list(together([force for each in components for force in self.forces(each)]))

    def on_its_seat(self, load: Brought) -> Brought:
        """On a tilted seat, `main` becomes square to it and `side` runs down it."""
        if not (tilt := self.output.seat.tilt):
            return load
        names = {"R": f"R_{load.case}_i", "H": f"H_{load.case}_i"}
        normal = on_the_seat.named(f"R_n_{load.case}", "", **names)(load.main, load.side, tilt)
        if abs(load.main * sin(tilt) - load.side * cos(tilt)) < 1e-9 * abs(normal):
            return load._replace(main=normal, side=0.0)
        sliding = down_the_seat.named(f"R_s_{load.case}", "", **names)(load.main, load.side, tilt)
        return load._replace(main=normal, side=sliding)


class LinkedForce(JointLink):
    acts_as: Annotated[
        str,
        Choice(
            [
                Option("shear", N_("Force along the rows")),
                Option("axial", N_("Force across the rows")),
                Option("withdrawal", N_("Withdrawal, when it presses on its support")),
                Option("uplift", N_("Withdrawal, when it lifts off its support")),
            ]
        ),
        Label(N_("Acts as"), N_("A bar's tension and a downward load are positive."), more=True),
    ] = "shear"
    side_sense: Annotated[
        str,
        Choice(
            [
                Option("either", N_("The worse of the two")),
                Option("same", N_("With the source's signs")),
                Option("reversed", N_("With the opposite signs")),
            ]
        ),
        Label(
            N_("Sense of its side force and moment"),
            N_("The joint may face either way, which matters in an oblique piece and at an edge."),
            more=True,
        ),
    ] = "either"

    @property
    def output(self) -> Output:
        return super().output.on_fixing or super().output

    @property
    def pulls(self) -> bool:
        """Whether its main force runs along the fasteners."""
        return self.acts_as in ("withdrawal", "uplift")

    def actions(self) -> list[JointAction]:
        if self.pulls:
            # Its moment would pry the fasteners out, which no norm's rule covers.
            loads = [self.on_its_seat(load) for load in self.brought(MAIN, SIDE)]
        else:
            loads = self.brought(MAIN, SIDE, MOMENT)
        return [
            JointAction(
                load.case, self._turned(load, sense), self.described, load.long_term, number
            )
            for number, sense in self._senses(loads).items()
            for load in loads
        ]

    def _senses(self, loads: Sequence[Brought]) -> dict[int, int]:
        """By reading. Every link leads with its positive sense, so that two of them add up."""
        leading = max((load.side for load in loads), key=abs, default=0.0) or max(
            (load.moment for load in loads), key=abs, default=0.0
        )
        if self.side_sense != "either" or not leading:
            return {0: -1 if self.side_sense == "reversed" else 1}
        both = N_("A link's side force and moment are checked in both senses. The table has one.")
        note(NoteKind.REMARK, both)
        return {1: 1, 2: -1} if leading > 0 else {1: -1, 2: 1}

    def _turned(self, load: Brought, sense: int) -> Forces:
        side, moment = sense * load.side, sense * load.moment
        if self.acts_as == "shear":
            return Forces(load.main, side, moment)
        if self.acts_as == "axial":  # a quarter turn, which keeps the three in the same hand
            return Forces(-side, load.main, moment)
        return Forces(side, withdrawal=-load.main if self.acts_as == "uplift" else load.main)


class LinkedStrut(JointLink):
    def actions(self) -> list[JointAction]:
        """On a face that is square to the force."""
        output = self.output
        if not output.seat.tilt:
            loads = self.brought(MAIN)
        else:
            loads = [self.on_its_seat(load) for load in self.brought(MAIN, SIDE)]
            if any(load.side for load in loads):
                slides = N_("What keeps the piece from sliding down its tilted seat.")
                open_point(PointKind.UNCHECKED, slides, field="loads")
        sign = 1 if output.is_support else -1
        return [self.action(load, Forces(axial=sign * load.main)) for load in loads]

    def action(self, load: Brought, forces: Forces, reading: int = 0) -> JointAction:
        return JointAction(load.case, forces, self.described, load.long_term, reading)

    @property
    def is_reaction(self) -> bool:
        """Whether it brings a vertical reaction, and not the force along a piece."""
        slope = self.output.seat.slope
        return self.output.is_support and slope is not None and slope < UPRIGHT


class InNotch(NamedTuple):
    """A link to a birdsmouth, whose pieces meet at `angle`."""

    link: LinkedStrut
    angle: float

    def actions(self) -> list[JointAction]:
        link = self.link
        if not self.angle or link.output.seat.tilt:
            return link.actions()
        loads, sign = link.brought(MAIN, SIDE), 1 if link.output.is_support else -1
        if link.is_reaction:
            return self._at_a_support(loads)
        return [link.action(load, Forces(load.side, sign * load.main)) for load in loads]

    def _at_a_support(self, loads: Sequence[Brought]) -> list[JointAction]:
        """The strut is pressed as its tie makes it, or as the support's thrust does if more."""
        link, actions = self.link, []
        level = N_("The notched piece is level, and the strut brings it the whole reaction.")
        note(NoteKind.ASSUMPTION, level)
        for load in loads:
            if load.main:
                written = strut_by_reaction.named(f"N_{load.case}", R=f"R_{load.case}_i")
                actions.append(link.action(load, Forces(axial=written(load.main, self.angle)), 1))
        if link.output.seat.beside and not any(load.side for load in loads if load.case == "D"):
            return actions  # the tie hands the side force to the support, and not the notch
        for load in loads:
            if load.side:
                thrust = strut_by_thrust.named(f"N_H_{load.case}", H=f"H_{load.case}_i")
                force = thrust(load.side, self.angle)
                actions.append(link.action(load, Forces(axial=force), 2))
                actions.append(link.action(load, Forces(axial=-force), 3))
        if any(load.side and family(load.case) in ("W", "E") for load in loads):
            inward = N_("What holds the strut when wind or earthquake push it out of its notch.")
            open_point(PointKind.UNCHECKED, inward, field="loads")
        return actions


def in_notch(loads: Sequence[JointLoad], angle: float) -> list[Acting]:
    return [InNotch(load, angle) if isinstance(load, LinkedStrut) else load for load in loads]


def _typed(load: type[JointLoad], typed_with: type[Model] | None) -> Sequence[type[Model]]:
    return placed(typed_with, load) if typed_with else [load]


def group_loads(typed_with: type[Model] | None = None) -> OneOf:
    """Lists the kinds of load on a group of fasteners.

    `typed_with` adds its fields to each load that the engineer types.
    """
    return OneOf(*_typed(GroupForces, typed_with), LinkedForce)


def notch_loads(typed_with: type[Model] | None = None) -> OneOf:
    return OneOf(*_typed(NotchForce, typed_with), LinkedStrut)


def butt_loads() -> OneOf:
    return OneOf(StrutForce, LinkedStrut)
