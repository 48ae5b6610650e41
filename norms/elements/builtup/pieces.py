"""The pieces of a built-up member, and the sections that they make."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Annotated, NamedTuple, Self

from norms.elements.members.checks.rules import Rule
from norms.elements.sections import Rectangle, real_size
from norms.mechanics.sections import Section, SideBySide
from norms.schema.fields import Label
from norms.schema.lengths import Side
from norms.sheet.items import Lookup, Piece, Sheet
from norms.sheet.recording import look_up
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import AREA, SIZE, Amount

GEOMETRY = Rule(
    "geometry", N_("Geometry within the method"), N_("Change the sizes or the spacing.")
)
NOISE = 1e-6


class Board(Rectangle):
    """A piece as it is sold. The member says which way it lies."""

    b: Annotated[Side, Label(N_("Thickness b"), N_("The real size, not the nominal one."))]
    h: Annotated[Side, Label(N_("Width h"), N_("The real size of its face."))]

    def piece(self, label: Text, length: float, count: int, *path: str) -> Piece:
        return Piece(label, self.b, self.h, length, count, path)


class Box(NamedTuple):
    """A rectangle in mm, with y up."""

    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, x: float, y: float, width: float, height: float) -> Self:
        return cls(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    @classmethod
    def holding(cls, boxes: Iterable["Box"]) -> Self:
        lefts, bottoms, rights, tops = zip(*boxes, strict=True)
        return cls(min(lefts), min(bottoms), max(rights), max(tops))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def area(self) -> float:
        return self.width * self.height


@dataclass(frozen=True)
class Composite(Section):
    """The outline of several `parts`, for loads and drawings. Its area is what weighs."""

    parts: tuple[Box, ...] = ()
    mean_area: float = 0.0

    @classmethod
    def of(cls, parts: Sequence[Box], pieces: Sequence[Piece], length: float) -> Self:
        whole, volume = Box.holding(parts), sum(piece.volume for piece in pieces)
        return cls(whole.width, whole.height, False, tuple(parts), volume / length)

    def area(self) -> float:
        row = N_("The volume of all the pieces over the length")
        return look_up(Lookup("A", N_("Area that weighs"), self.mean_area, AREA, "", row))


@dataclass(frozen=True)
class Bundle(SideBySide):
    """Pieces that a gap keeps apart."""

    def axes(self, gap: float) -> list[float]:
        return [(index - (self.count - 1) / 2) * (self.b + gap) for index in range(self.count)]

    def parts(self, gap: float) -> list[Box]:
        return [Box.around(x, 0, self.b, self.h) for x in self.axes(gap)]


def counted(*pieces: tuple[int, Rectangle]) -> Text:
    """Words a count of pieces, such as 2 (45 × 95) + 1 (45 × 195)."""
    each = (joined(" ", count, joined("", "(", real_size(p.shape()), ")")) for count, p in pieces)
    return joined(" + ", *each)


class Condition(NamedTuple):
    """A limit of a method, in words that hold whether it is met or not."""

    met: bool
    text: Text


def at_least(what: Text, value: float, least: float) -> Condition:
    text = N_("{what}: {value}, and the least is {limit}.")
    sizes = {"value": Amount(value, SIZE), "limit": Amount(least, SIZE)}
    return Condition(value >= least - NOISE, text(what=what, **sizes))


def at_most(what: Text, value: float, most: float) -> Condition:
    text = N_("{what}: {value}, and the most is {limit}.")
    sizes = {"value": Amount(value, SIZE), "limit": Amount(most, SIZE)}
    return Condition(value <= most + NOISE, text(what=what, **sizes))


def apart(what: Text, taken: float, room: float) -> list[Condition]:
    """Gives the condition that two pieces do not overlap.

    Nothing is said of pieces that do not overlap.
    """
    text = N_("{what} overlap: they take {taken}, and have {room}.")
    said = text(what=what, taken=Amount(taken, SIZE), room=Amount(room, SIZE))
    return [] if taken <= room + NOISE else [Condition(False, said)]


def require(sheet: Sheet, rule: Rule, conditions: Iterable[Condition]) -> bool:
    """Makes one check of all the conditions, which may write steps as they are produced."""
    with rule.on(sheet) as verdict:
        found = list(dict.fromkeys(conditions))
        faults = [each.text for each in found if not each.met]
        said = faults or [each.text for each in found] or [N_("No pieces overlap.")]
        verdict.require(not faults, joined(" ", *said))
    return verdict.passed
