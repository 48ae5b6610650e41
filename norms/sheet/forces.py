"""The forces that an element hands on, and the record of what a link took of them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from norms.sheet.text import Words


class Component(StrEnum):
    """A part of a force, as it acts on whatever takes it.

    At a support, `MAIN` presses down, `SIDE` pushes towards the source's right (on a tilted
    beam, up its slope), and `MOMENT` turns anticlockwise. In a bar they are its tension, its
    shear and its bending moment.
    """

    MAIN = "main"
    SIDE = "side"
    MOMENT = "moment"


class CaseForce(NamedTuple):
    """One case's part of one component of a force that another element takes.

    A case may come twice, once in each sense. Each then acts only where it does harm.
    """

    case: str
    value: float
    long_term: bool = False
    square_to: float = 0.0  # the slope that it is normal to; `value` is one part of it
    component: Component = Component.MAIN


@dataclass(frozen=True)
class Seat:
    """What a source assumes of the place where its force leaves it. None is not known."""

    b: float | None = None  # the section of its piece there
    h: float | None = None
    bearing_length: float | None = None  # the length that its own bearing check counts on
    tilt: float = 0.0  # of the face that it rests on
    slope: float | None = None  # of its piece there
    beside: tuple["Seat", ...] = ()  # the other pieces that meet there, the flattest first


@dataclass(frozen=True)
class Output:
    """A force that other elements may link to: an upward reaction, or a bar's tension.

    `forces` is called only if one does. `spacing` is that of the element, where it repeats.
    """

    title: Words
    forces: Callable[[], Sequence[CaseForce]]
    spacing: float | None = None
    is_support: bool = True
    counted: bool = False  # the engineer has typed it on what carries it
    on_fixing: "Output | None" = None  # what a joint takes instead, where it needs a margin
    seat: Seat = Seat()
    at: tuple[float, float] | None = None  # its place in the source's own drawing
    reach: float = 0.0  # how much of a beam's length rests on this support, by half spans
    hangs: bool = False  # it is no support, yet something must carry it, as a hanger's top
    # Its side force from wind or earthquake is a share of the building's, which is taken whole
    # by a lateral system. That holds for a roof, and not for a portal that stands by itself.
    shares_building_load: bool = False


@dataclass
class Taking:
    """What one link took from its source."""

    source: str
    support: str
    output: Output
    carries: bool  # false for a joint, which checks itself and carries the force nowhere
    whole: bool  # one whole reaction, and not a row of them spread along a length
    components: set[Component] = field(default_factory=set)
