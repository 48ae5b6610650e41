"""The drawing with its coordinates worked out, and what is wrong with it."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import pairwise, takewhile
from math import dist, isclose, radians
from typing import Any, Generic, NamedTuple, TypeVar

import shapely
from shapely.geometry.base import BaseGeometry

from norms.building import inputs
from norms.building.lines import EXACT, NEAR, Line, Point
from norms.building.reading import Drawn
from norms.schema.fields import QUANTITY, Quantity, Stored
from norms.schema.problems import Refusal, excerpt
from norms.sheet.text import N_, Text
from norms.sheet.units import SPAN, Amount

_LENGTH = Quantity(SPAN, "-500 m", "500 m")
_OFFSET = re.compile(r"(.*\S)\s*([+−-])\s*([0-9.]+\s*[^\s0-9].*)")
SHORTEST = 300.0  # mm, of a wall or a beam
_SKEW = N_(
    "It is skew, and a drawn house holds only what runs along x or y. Add it by hand, as an "
    "element that links to the derived ones."
)


class Fault(NamedTuple):
    """What keeps the house from passing. `origin` is a path such as `1/walls/M1`.

    One that `is_bad_input` is of the drawing itself, and the rest are of the structure.
    """

    origin: str
    reason: Text
    at: Point | None = None
    is_bad_input: bool = False


class Opening(NamedTuple):
    """`low` and `high` are coordinates along its wall's axis."""

    origin: str
    drawn: inputs.Opening
    stored: Stored
    low: float
    high: float


@dataclass(frozen=True, eq=False)
class WallType:
    drawn: inputs.WallType
    stored: Stored


T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Thing(Generic[T]):
    origin: str
    drawn: T
    stored: Stored

    @property
    def name(self) -> str:
        return self.origin.rpartition("/")[2]


@dataclass(frozen=True, eq=False)
class Straight(Thing[T]):
    line: Line


@dataclass(frozen=True, eq=False)
class Wall(Straight[inputs.Wall]):
    type: WallType
    openings: Sequence[Opening]


@dataclass(frozen=True, eq=False)
class Post(Thing[inputs.Post]):
    at: Point


@dataclass(frozen=True, eq=False)
class Floor(Thing[inputs.Floor]):
    """`region` is without the `holes`."""

    region: BaseGeometry
    holes: Mapping[str, BaseGeometry]


@dataclass(frozen=True, eq=False)
class Roof(Thing[inputs.Roof]):
    region: BaseGeometry

    @property
    def ridge(self) -> int:
        return "xy".index(self.drawn.ridge)

    @property
    def sense(self) -> int:
        """Of the rise from its first bearing line, across the ridge."""
        return -1 if self.drawn.reversed and self.drawn.shape == "monopitch" else 1

    @property
    def feet(self) -> tuple[float, ...]:
        """Its two bearing lines. A monopitch has its low one first."""
        return self.reach(1 - self.ridge)[:: self.sense]

    def reach(self, axis: int) -> tuple[float, float]:
        return self.region.bounds[axis], self.region.bounds[axis + 2]


@dataclass(eq=False)
class Storey:
    """`number` counts from 1 at the ground, whatever its `name`."""

    name: str
    number: int
    base: float
    height: float
    walls: list[Wall] = field(default_factory=list)
    posts: list[Post] = field(default_factory=list)
    beams: list[Straight[inputs.Beam]] = field(default_factory=list)
    braces: list[Straight[inputs.Brace]] = field(default_factory=list)
    floors: list[Floor] = field(default_factory=list)
    roofs: list[Roof] = field(default_factory=list)

    @property
    def top(self) -> float:
        return self.base + self.height

    @property
    def straights(self) -> list[Straight[Any]]:
        return [*self.walls, *self.beams]

    @property
    def decks(self) -> list[Floor | Roof]:
        return [*self.floors, *self.roofs]

    @property
    def points(self) -> list[Point]:
        """Of what stands in it."""
        return [
            *(end for wall in self.walls for end in wall.line.ends),
            *(post.at for post in self.posts),
        ]


class Plan(NamedTuple):
    """What is wrong is left out of the `storeys`, and stands among the `faults`."""

    storeys: list[Storey]
    faults: list[Fault]

    @property
    def standing(self) -> "Plan":
        """Without the first storey in which nothing stands yet, and all above that."""
        return Plan(list(takewhile(lambda storey: storey.points, self.storeys)), self.faults)

    @property
    def centre(self) -> Point:
        """Joists, trusses and studs are all set out from it, so that they stand in line."""
        points = next((each.points for each in self.storeys if each.points), [(0.0, 0.0)])
        x, y = ((min(values) + max(values)) / 2 for values in zip(*points, strict=True))
        return x, y


class _WrongError(Exception):
    def __init__(self, reason: Text, at: Sequence[float] | None = None) -> None:
        self.reason, self.at = reason, None if at is None else (at[0], at[1])


def split_reference(text: str, axes: Collection[str]) -> tuple[str, float]:
    """Gives the axis that a coordinate names, or none, and its length from there.

    Raises `Refusal`.
    """
    if text in axes:
        return text, 0.0
    match = _OFFSET.fullmatch(text)
    if match and match[1] in axes:
        return match[1], (1 if match[2] == "+" else -1) * _LENGTH.read(match[3], None)
    quantity = QUANTITY.fullmatch(text)
    if not match and quantity and quantity[2]:
        return "", _LENGTH.read(text, None)
    cause = N_("there is no axis “{name}” in that direction")
    raise Refusal(cause(name=excerpt(match[1] if match else text)))


class _Reader:
    def __init__(self, drawn: Drawn) -> None:
        model, self.faults = drawn.model, list[Fault]()
        self.axes = [
            {each.name: each.at for each in listed} for listed in (model.axes.x, model.axes.y)
        ]
        self.types = {
            each.name: WallType(each, drawn.stored["wall_types"][each.name])
            for each in model.wall_types
        }

    @contextmanager
    def reading(self, origin: str) -> Iterator[None]:
        try:
            yield
        except _WrongError as wrong:
            self.faults.append(Fault(origin, wrong.reason, wrong.at, True))

    def points(self, listed: Sequence[Sequence[str]]) -> list[Point]:
        """One that names no axis is marked at what is known of it."""
        found, wrong = [], None
        for texts in listed:
            point = [0.0, 0.0]
            for axis, (text, axes) in enumerate(zip(texts, self.axes, strict=True)):
                try:
                    name, offset = split_reference(text, axes)
                    point[axis] = round(axes.get(name, 0.0) + offset, 1)
                except Refusal as refusal:
                    wrong = N_("A point cannot be placed: {cause}.")(cause=refusal.cause)
            found.append((point[0], point[1]))
        if wrong:
            raise _WrongError(wrong, found[0])
        return found

    def line(self, ends: Sequence[Sequence[str]]) -> Line:
        first, last = self.points(ends)
        axis = int(abs(last[1] - first[1]) > abs(last[0] - first[0]))
        if abs(first[1 - axis] - last[1 - axis]) > EXACT:
            raise _WrongError(_SKEW, ((first[0] + last[0]) / 2, (first[1] + last[1]) / 2))
        if dist(first, last) < SHORTEST:
            raise _WrongError(
                N_("It must be at least {limit} long.")(limit=Amount(SHORTEST, SPAN)), first
            )
        return Line(axis, first[1 - axis], *sorted((first[axis], last[axis])))

    def polygon(self, outline: Sequence[Sequence[str]]) -> BaseGeometry:
        corners = self.points(outline)
        region = shapely.Polygon(corners) if len(set(corners)) > 2 else shapely.Polygon()
        if not region.is_valid:
            raise _WrongError(N_("Its outline crosses itself."), corners[0])
        for one, other in pairwise([*corners, corners[0]]):
            if one[0] != other[0] and one[1] != other[1]:
                raise _WrongError(_SKEW, one)
        if region.is_empty or region.buffer(-NEAR).is_empty:
            raise _WrongError(N_("Its outline encloses no area."), corners[0])
        return region.simplify(0)

    def wall(self, origin: str, drawn: inputs.Wall, stored: Stored, storey: Storey) -> Wall:
        line = self.line(drawn.ends)
        if not (of_type := self.types.get(drawn.type or next(iter(self.types), ""))):
            raise _WrongError(N_("There is no wall type “{name}”.")(name=drawn.type), line.middle)
        _require_clear(line, storey.walls)
        is_forward, openings = self.points(drawn.ends)[0] == line.ends[0], list[Opening]()
        for each in drawn.openings:
            low = line.start + each.at if is_forward else line.end - each.at - each.width
            opening = Opening(
                f"{origin}/openings/{each.name}",
                each,
                stored["openings"][each.name],
                low,
                low + each.width,
            )
            with self.reading(opening.origin):
                _require_fit(opening, line, openings, storey.height)
                openings.append(opening)
        return Wall(
            origin, drawn, stored, line, of_type, sorted(openings, key=lambda each: each.low)
        )

    def post(self, origin: str, drawn: inputs.Post, stored: Stored, storey: Storey) -> Post:
        (at,) = self.points([drawn.at])
        if other := next((each for each in storey.posts if dist(each.at, at) < NEAR), None):
            raise _WrongError(_OVERLAPS(name=other.name), at)
        return Post(origin, drawn, stored, at)

    def straight(
        self, origin: str, drawn: Any, stored: Stored, others: Sequence[Straight[Any]]
    ) -> Straight[Any]:
        line = self.line(drawn.ends)
        _require_clear(line, others)
        return Straight(origin, drawn, stored, line)

    def floor(self, origin: str, drawn: inputs.Floor, stored: Stored, storey: Storey) -> Floor:
        region = whole = self.polygon(drawn.outline)
        holes = {}
        for each in drawn.holes:
            with self.reading(f"{origin}/holes/{each.name}"):
                hole = self.polygon(each.outline)
                if not whole.covers(hole) or region.difference(hole).is_empty:
                    raise _WrongError(
                        N_("The hole must lie inside its floor."),
                        hole.representative_point().coords[0],
                    )
                holes[each.name], region = hole, region.difference(hole)
        _require_apart(region, storey.floors)
        return Floor(origin, drawn, stored, region, holes)

    def roof(self, origin: str, drawn: inputs.Roof, stored: Stored, storey: Storey) -> Roof:
        roof = Roof(origin, drawn, stored, self.polygon(drawn.outline))
        at = roof.region.representative_point().coords[0]
        if not isclose(roof.region.area, roof.region.envelope.area):
            raise _WrongError(N_("A roof is a rectangle. Draw an L as two roofs that touch."), at)
        length, span = (high - low for low, high in map(roof.reach, (roof.ridge, 1 - roof.ridge)))
        if min(length, span) < 1000:
            raise _WrongError(N_("A roof must be at least 1 m wide."), at)
        if drawn.shape != "flat" and drawn.pitch < radians(3) - 1e-9:
            raise _WrongError(N_("Give it a pitch of at least 3°, or make it flat."), at)
        if drawn.shape == "flat" and drawn.pitch > radians(5) + 1e-9:
            raise _WrongError(N_("A flat roof has at most 5°. Make it a monopitch."), at)
        if drawn.shape == "hip" and length < span - EXACT:
            raise _WrongError(N_("The ridge of a hip roof runs along its longer side."), at)
        _require_apart(roof.region, storey.roofs)
        return roof


_OVERLAPS = N_("It overlaps {name}.")


def _require_clear(line: Line, others: Sequence[Straight[Any]]) -> None:
    for other in others:
        if (shared := line.shared(other.line)) and shared[1] - shared[0] > EXACT:
            raise _WrongError(_OVERLAPS(name=other.name), line.point(sum(shared) / 2))


def _require_apart(region: BaseGeometry, others: Sequence[Floor | Roof]) -> None:
    for other in others:
        if (shared := region.intersection(other.region)).area > 1:
            raise _WrongError(_OVERLAPS(name=other.name), shared.representative_point().coords[0])


def _require_fit(opening: Opening, wall: Line, others: Sequence[Opening], height: float) -> None:
    at = wall.point((opening.low + opening.high) / 2)
    if opening.low < wall.start - EXACT or opening.high > wall.end + EXACT:
        raise _WrongError(N_("The opening reaches past its wall."), at)
    if not opening.drawn.sill < opening.drawn.head <= height:
        raise _WrongError(N_("Its head must lie above its sill, and within the storey."), at)
    for other in others:
        if opening.low < other.high - EXACT and other.low < opening.high - EXACT:
            raise _WrongError(_OVERLAPS(name=other.drawn.name), at)


def plan_of(drawn: Drawn) -> Plan:
    reader, storeys, base = _Reader(drawn), list[Storey](), 0.0
    listed = zip(drawn.model.storeys, drawn.stored.get("storeys", {}).values(), strict=True)
    for number, (given, stored) in enumerate(sorted(listed, key=lambda pair: int(pair[0].name)), 1):
        storey = Storey(given.name, number, base, given.height)
        ways: dict[str, tuple[Callable[..., Any], object]] = {
            "walls": (reader.wall, storey),
            "posts": (reader.post, storey),
            "beams": (reader.straight, storey.beams),
            "braces": (reader.straight, storey.braces),
            "floors": (reader.floor, storey),
            "roofs": (reader.roof, storey),
        }
        for sort, (read, among) in ways.items():
            # In the order of their names, so that the order in the file changes nothing.
            for each in sorted(getattr(given, sort), key=lambda each: (len(each.name), each.name)):
                origin = f"{given.name}/{sort}/{each.name}"
                with reader.reading(origin):
                    getattr(storey, sort).append(read(origin, each, stored[sort][each.name], among))
        storeys.append(storey)
        base += given.height
    return Plan(storeys, reader.faults)
