"""What a sheet is made of."""

import ast
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import chain
from typing import Any, NamedTuple

from norms.sheet.forces import Output, Taking
from norms.sheet.text import Text, Words
from norms.sheet.units import Amount, Measure, Unit


class Operand(NamedTuple):
    """A named place in a formula. Only an empirical formula fixes its unit."""

    symbol: str
    measure: Measure
    fixed_unit: Unit | None = None

    def renamed(self, symbol: str) -> "Operand":
        return Operand(symbol, self.measure, self.fixed_unit)


@dataclass(slots=True)
class Step:
    """One call of a formula. It has no expression and no value when the formula refused."""

    title: Words
    clause: str
    result: Operand
    value: float | None
    expression: ast.expr | None
    conditions: tuple[ast.Compare, ...]
    operands: dict[str, Operand]
    arguments: dict[str, float]


@dataclass(slots=True, unsafe_hash=True)  # never changed, like a `Text`
class Lookup:
    """A value that was read and not computed. `row` says where it was read."""

    symbol: str
    title: Words
    value: float
    measure: Measure
    clause: str
    row: Words
    by_engineer: bool = False

    @property
    def amount(self) -> Amount:
        return Amount(self.value, self.measure)

    def renamed(self, symbol: str) -> "Lookup":
        return Lookup(
            symbol, self.title, self.value, self.measure, self.clause, self.row, self.by_engineer
        )


class NoteKind(StrEnum):
    REMARK = "remark"
    READING = "reading"
    ASSUMPTION = "assumption"
    OVERRIDE = "override"
    REQUIREMENT = "requirement"
    WARNING = "warning"
    UNCHECKED = "unchecked"
    SOURCE = "source"


# What a reader must see even without the steps, the most pressing first.
NOTICES = (
    NoteKind.WARNING,
    NoteKind.OVERRIDE,
    NoteKind.REQUIREMENT,
    NoteKind.ASSUMPTION,
    NoteKind.UNCHECKED,
    NoteKind.SOURCE,
)


class PointKind(StrEnum):
    """Why a project is not ready to sign although no check fails."""

    UNSUPPORTED = "unsupported"
    CARRIED_TWICE = "carried_twice"
    UNUSED_LOAD = "unused_load"
    MISMATCH = "mismatch"
    SAMPLE = "sample"
    UNCHECKED = "unchecked"


class Point(NamedTuple):
    """What makes a note an open point.

    `field` is the dotted path of the input that would mend it. `others` are the other elements
    that it concerns. It lapses once an element links to one of the outputs in `until_linked`,
    or once a joint links to one of those in `until_joined`.
    """

    kind: PointKind
    field: str = ""
    others: tuple[str, ...] = ()
    until_linked: tuple[str, ...] = ()
    until_joined: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Note:
    kind: NoteKind
    text: Words
    clause: str = ""
    point: Point | None = None


@dataclass(frozen=True, slots=True)
class Table:
    title: Words
    headings: tuple[Words, ...]
    rows: tuple[tuple[object, ...], ...]


@dataclass(frozen=True, slots=True)
class Load:
    """A load before any reduction, for the memoria's list of loads. A sheet does not print it."""

    case: str
    name: Words
    amount: Amount
    clause: str = ""


Item = Step | Lookup | Note | Table | Load


@dataclass
class Part:
    """A titled run of items that is not a check, such as the loads."""

    key: str
    title: Words
    items: list[Item] = field(default_factory=list)


@dataclass
class Check:
    """A verdict and its steps. It fails until a ratio or a met requirement says otherwise."""

    key: str
    title: Text
    clause: str
    advice: Text
    items: list[Item] = field(default_factory=list)
    combination: str | None = None
    ratio: float | None = None
    reason: Text | None = None
    passed: bool = False

    def rate(self, ratio: float, *, strictly_below: bool = False) -> None:
        if not math.isfinite(ratio) or ratio < 0:
            raise ArithmeticError(f"{self.key} gave the ratio {ratio}")
        # Twelve places keep a member that is exactly at its limit from failing on binary noise.
        self.ratio = round(float(ratio), 12)
        self.passed = self.ratio < 1 if strictly_below else self.ratio <= 1

    def require(self, met: bool, reason: Text) -> None:
        self.ratio, self.passed, self.reason = None, met, reason

    @property
    def severity(self) -> tuple[bool, float]:
        """Failures first, and among them those that have no ratio."""
        if self.ratio is None:
            return not self.passed, -1.0 if self.passed else math.inf
        return not self.passed, self.ratio


@dataclass(frozen=True)
class MaterialCard:
    name: Words
    values: tuple[Lookup, ...]
    notes: tuple[Note, ...] = ()


class Topic(StrEnum):
    """A fact of the building that elements with no link between them may both state."""

    ROOF_PITCH = "roof_pitch"
    ROOF_FRAME_SPACING = "roof_frame_spacing"  # of trusses, frames and rafters
    PURLIN_SPACING = "purlin_spacing"
    JOIST_SPACING = "joist_spacing"  # of any beam that repeats, which boards may span
    ROOF_WEIGHT = "roof_weight"  # per area on plan, as is the next
    FLOOR_WEIGHT = "floor_weight"
    FOUNDATION_WEIGHT = "foundation_weight"  # stated by each footing, so these add up
    TIED_PADS = "tied_pads"  # stated where the seismic site asks for them
    STOREY_HEIGHT = "storey_height"
    BUILDING_WIND = "building_wind"  # stated by what takes the whole building's
    BUILDING_EARTHQUAKE = "building_earthquake"


class Fact(NamedTuple):
    """An element states a fact of its own, or, given its `field`, assumes one of other elements."""

    topic: Topic
    value: float = 1.0
    field: str = ""


@dataclass(frozen=True)
class Piece:
    """Timber that an element is made of, for sizing and for the take-off. Sizes are in mm.

    `path` leads to its section in the inputs, and is empty if sizing may not change it.
    `passes` is its own verdict, where the element has several pieces that are judged apart.
    """

    label: Words
    b: float
    h: float
    length: float
    count: int = 1
    path: tuple[str | int, ...] = ()
    passes: bool | None = None
    round: bool = False

    @property
    def volume(self) -> float:
        return self.count * self.length * self.b * self.h * (math.pi / 4 if self.round else 1)


@dataclass(frozen=True)
class Hardware:
    """Fasteners or plates of one sort, for the take-off.

    Firms' prices are stored under `sort` and `sizes`, in mm, so neither may change once released.
    `through` is the thickness that a bolt or a dowel passes right through.
    """

    name: Words
    count: int
    sort: str = ""
    sizes: tuple[float, ...] = ()
    through: float = 0.0


class Cast(NamedTuple):
    """Concrete, for the take-off. Its `volume` is zero where a length is not given."""

    name: Words
    volume: float


@dataclass
class Sheet:
    parts: list[Part] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    general: list[Item] = field(default_factory=list)
    material: MaterialCard | None = None
    other_materials: list[MaterialCard] = field(default_factory=list)  # of a joint's other pieces
    timbers: Sequence[object] = ()  # as its inputs state them
    section: Words = ""
    combinations: tuple[tuple[str, str], ...] = ()  # label and clause
    reactions: dict[str, Any] = field(default_factory=dict)  # by case
    results: dict[str, Any] = field(default_factory=dict)  # more keys for the JSON result
    outputs: dict[str, Output] = field(default_factory=dict)  # by a link's `support`
    taken: list[Taking] = field(default_factory=list)
    facts: list[Fact] = field(default_factory=list)
    # Categories of use whose live load it carries, where they change the combinations.
    uses: set[str] = field(default_factory=set)
    pieces: list[Piece] = field(default_factory=list)
    hardware: list[Hardware] = field(default_factory=list)
    concrete: list[Cast] = field(default_factory=list)
    figures: list[object] = field(default_factory=list)

    @property
    def passed(self) -> bool:
        return bool(self.checks) and all(check.passed for check in self.checks)

    @property
    def governing(self) -> Check:
        return max(self.checks, key=lambda check: check.severity)

    def items(self) -> Iterator[Item]:
        return chain(self.general, *(p.items for p in self.parts), *(c.items for c in self.checks))

    @property
    def loads(self) -> list[Load]:
        return [item for item in self.items() if isinstance(item, Load)]

    def notes(self, *kinds: NoteKind) -> list[Note]:
        """The distinct notes of these kinds, wherever they stand."""
        found = (item for item in self.items() if isinstance(item, Note) and item.kind in kinds)
        return list(dict.fromkeys(found))
