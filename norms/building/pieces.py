"""The pieces of the framing, each in its place and with what it rests on."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from math import dist
from typing import Any, NamedTuple, TypeVar

from norms.building.forces import Forces
from norms.building.lines import NEAR, Line, Point
from norms.building.plan import Storey, Thing
from norms.schema.fields import Stored
from norms.sheet.forces import CaseForce


class Size(NamedTuple):
    """`plies` pieces of `b` × `h`. `material` is given where it is not the building's."""

    b: float
    h: float
    plies: int = 1
    material: Stored | None = None

    @property
    def width(self) -> float:
        return self.b * self.plies

    @property
    def area(self) -> float:
        return self.width * self.h

    @property
    def label(self) -> str:
        return f"{f'{self.plies}×' * (self.plies > 1)}{self.b:g}×{self.h:g}"

    @property
    def section(self) -> Stored:
        return {"b": f"{self.b:g} mm", "h": f"{self.h:g} mm"} | (
            {"plies": self.plies} if self.plies > 1 else {}
        )


class Seat(NamedTuple):
    """The face on which a piece bears, by its sides along x and along y."""

    x: float
    y: float
    is_shared: bool = False  # another piece ends against it


class Load(NamedTuple):
    """A force on a piece. On a member it reaches from `start` to `end`, and its resultant is `at`.

    One of a `cover` is the member's own strip of floor or roof, which its sheet takes by area.
    """

    forces: Forces
    name: str
    at: float = 0.0
    start: float = 0.0
    end: float = 0.0
    cover: Thing[Any] | None = None
    area: float = 0.0  # of that strip, on plan
    repeats: bool = False  # it is one of a close row
    hangs: bool = False
    seat: Seat | None = None
    source: "Member | None" = None
    is_hidden: bool = False  # the piece's own weight, or what only passes through a support


@dataclass(eq=False, kw_only=True)
class Piece:
    """`family` tells the pieces that are sized together, and `thing` is what was drawn."""

    role: str
    thing: Thing[Any]
    storey: Storey
    family: str
    origin: str = ""
    # What the derivation finds.
    mark: str = ""
    size: Size | None = None
    ratio: float | None = None
    passed: bool = False
    weight: float = 0.0
    lifts: Mapping[int, Sequence[CaseForce]] = field(default_factory=dict)  # by support
    loads: list[Load] = field(default_factory=list)
    couple: Forces | None = None  # [about each axis, case]: from loads that land a little aside

    def __post_init__(self) -> None:
        self.origin = self.origin or self.thing.origin

    @property
    def middle(self) -> Point:
        raise NotImplementedError


class Bearer:
    """A wall or a beam: a line on which pieces can rest. Its own pieces are found later."""

    line: Line
    is_wall: bool = False

    def piece_at(self, along: float, is_heavy: bool) -> Piece:
        raise NotImplementedError

    def expect(self, along: float) -> None:
        """Tells it that a heavy load will land there."""

    @property
    def members(self) -> Sequence["Member"]:
        """What spans along its top."""
        raise NotImplementedError


Target = Piece | Bearer


@dataclass
class Support:
    """`at` is measured along its member. A heavy one gets a pack of studs under it."""

    at: float
    on: Target
    hangs: bool = False
    is_heavy: bool = False
    is_shared: bool = False
    reaction: Forces | None = None


class Strip(NamedTuple):
    """An area of floor or roof, on plan, that rests on a member or on a bearer.

    `centre` is that of the load. A strip that `is_foreign` belongs to another roof than its member.
    """

    on: Target
    cover: Thing[Any]
    area: float
    centre: Point
    ends: tuple[Point, Point]
    is_foreign: bool = False


@dataclass(eq=False, kw_only=True)
class Member(Piece):
    """A piece that spans. Lengths are on plan, and one that slopes rises from its `start`."""

    start: Point
    end: Point
    supports: list[Support] = field(default_factory=list)
    slope: float = 0.0
    lift: float = 0.0  # of its start, above the walls
    tilt: float = 0.0  # of a purlin, whose top leans away from greater x or y
    bearing: float = 0.0
    seat_width: float = 0.0
    is_counted: bool = True  # false for a stretch of a longer piece, which is weighed whole

    @classmethod
    def along(cls, line: Line, **fields: Any) -> "Member":
        return cls(start=line.point(line.start), end=line.point(line.end), **fields)

    @cached_property
    def length(self) -> float:
        return dist(self.start, self.end)

    @cached_property
    def direction(self) -> Point:
        return (self.end[0] - self.start[0]) / self.length, (
            self.end[1] - self.start[1]
        ) / self.length

    @property
    def axis(self) -> int:
        return int(abs(self.direction[1]) > abs(self.direction[0]))

    @property
    def stands(self) -> bool:
        return len(self.supports) > 1

    @property
    def middle(self) -> Point:
        return self.point(self.length / 2)

    def point(self, along: float) -> Point:
        return self.start[0] + along * self.direction[0], self.start[1] + along * self.direction[1]

    def place_of(self, point: Point) -> float:
        return sum((point[axis] - self.start[axis]) * self.direction[axis] for axis in (0, 1))


@dataclass(eq=False, kw_only=True)
class Upright(Piece):
    """A stud or a post. `below` is None on the ground, and where nothing is under it."""

    at: Point
    length: float
    below: Target | None = None
    walls: list[Any] = field(default_factory=list)  # the frames of those that it stands in
    wind_width: float = 0.0
    lift: float = 0.0  # of its foot, above that of its storey

    @property
    def middle(self) -> Point:
        return self.at

    @property
    def is_common(self) -> bool:
        return self.family in ("stud", "gable")


def spans_of(
    line: Line, supports: Sequence[Support], continuous: bool, **fields: Any
) -> list[Member]:
    """Cuts a line into simple spans. `supports` are placed along its axis, and in order.

    The first and the last span take the overhangs.
    """
    groups = (
        [list(supports)]
        if continuous or len(supports) < 3
        else [list(pair) for pair in pairwise(supports)]
    )
    members = []
    for index, own in enumerate(groups):
        start = own[0].at if index else min([line.start, *(s.at for s in own)])
        end = own[-1].at if index < len(groups) - 1 else max([line.end, *(s.at for s in own)])
        placed = [replace(each, at=each.at - start) for each in own]
        members.append(Member.along(line._replace(start=start, end=end), supports=placed, **fields))
    return members


def distinct(supports: Iterable[Support]) -> list[Support]:
    """Puts supports in order. Of two that are too close for a span, the first one given stays."""
    kept: list[Support] = []
    for each in supports:
        if all(abs(each.at - other.at) >= NEAR for other in kept):
            kept.append(each)
    return sorted(kept, key=lambda each: each.at)


class Run(Bearer):
    """A drawn beam, a header or a ridge, as its spans."""

    def __init__(self, line: Line) -> None:
        self.line, self.spans = line, list[Member]()

    @property
    def members(self) -> Sequence[Member]:
        return self.spans

    def piece_at(self, along: float, is_heavy: bool) -> Member:
        return next(
            (each for each in self.spans if along <= each.end[self.line.axis]), self.spans[-1]
        )


P = TypeVar("P", bound=Piece)
K = TypeVar("K")


def grouped(pieces: Iterable[P], key: Callable[[P], K]) -> dict[K, list[P]]:
    found = defaultdict(list)
    for piece in pieces:
        found[key(piece)].append(piece)
    return found
