"""The forces in a diaphragm under a uniform load. Each method writes its steps."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from norms.elements.diaphragms import READINGS
from norms.elements.diaphragms.inputs import DiaphragmInputs, Opening
from norms.sheet.formula import formula
from norms.sheet.recording import Term, total
from norms.sheet.text import N_
from norms.sheet.units import FORCE, Area, Force, Moment, PerLength, Size, Span, Stress

_SHEAR, _MOMENT, _REACTION = (
    N_("Shear force"),
    N_("Bending moment"),
    N_("Force on the line of wall"),
)
_DEFLECTION = N_("Deflection, from shear and from the chords")


@formula("V", _SHEAR)
def span_shear(q: PerLength, L: Span, x: Span) -> Force:
    return abs(q * (L / 2 - x))


@formula("V", _SHEAR)
def open_shear(q: PerLength, L: Span, x: Span) -> Force:
    return abs(q) * (L - x)


@formula("M", _MOMENT)
def span_moment(q: PerLength, L: Span) -> Moment:
    return abs(q) * L**2 / 8


@formula("M", N_("Moment of torsion"))
def open_moment(q: PerLength, L: Span) -> Moment:
    return abs(q) * L**2 / 2


@formula("N", N_("Force in a chord"))
def chord_force(M: Moment, b: Span) -> Force:
    return M / b


@formula("v", N_("Shear per length"))
def shear_beside_opening(V: Force, b: Span, b_o: Span) -> PerLength:
    return V / (b - b_o)


@formula("N", N_("Force in the collector"))
def collector_force(R: Force, y: Span, b: Span, L_y: Span, L_w: Span) -> Force:
    return R * abs(y / b - L_y / L_w)


@formula("delta", _DEFLECTION, notes=(READINGS["deflection"],))
def span_deflection(
    q: PerLength, L: Span, G: PerLength, b_n: Span, E: Stress, A: Area, b: Span
) -> Size:
    return abs(q) * L**2 / (8 * G * b_n) + 5 * abs(q) * L**4 / (192 * E * A * b**2)


@formula("delta", _DEFLECTION, notes=(READINGS["deflection"],))
def open_deflection(
    q: PerLength, L: Span, G: PerLength, b_n: Span, E: Stress, A: Area, b: Span
) -> Size:
    return abs(q) * L**2 / (2 * G * b_n) + abs(q) * L**4 / (4 * E * A * b**2)


class Bay(NamedTuple):
    """A span between two lines of wall, or one that is `open` at its right end."""

    number: int
    start: float
    length: float
    open: bool
    openings: Sequence[Opening]

    def shear(self, q: float, x: float, symbol: str = "V") -> float:
        return (open_shear if self.open else span_shear).named(symbol)(q, self.length, x)

    def moment(self, q: float) -> float:
        return (open_moment if self.open else span_moment)(q, self.length)


@dataclass(frozen=True)
class WallLine:
    number: int
    bays: Sequence[Bay]
    walls: Sequence[tuple[float, float]]
    depth: float

    @property
    def wall_length(self) -> float:
        return sum(end - start for start, end in self.walls)

    @property
    def longest_gap(self) -> float:
        edges = [0.0, *(y for wall in self.walls for y in wall), self.depth]
        return max(end - start for start, end in zip(edges[::2], edges[1::2], strict=True))

    def reaction(self, q: float) -> float:
        # A simple span has the same shear at both ends, and an open one has no far line.
        terms = [
            Term(1, f"V_{bay.number}", bay.shear(q, 0.0, f"V_{bay.number}")) for bay in self.bays
        ]
        return total("R", _REACTION, FORCE, terms)

    def collector(self, q: float) -> float:
        """At the end of a wall where the shear gathered and the shear delivered differ most."""
        whole, before, places = self.wall_length, 0.0, []
        for start, end in self.walls:
            places += [(start, before), (end, before + end - start)]
            before += end - start
        y, covered = max(places, key=lambda place: abs(place[0] / self.depth - place[1] / whole))
        return collector_force(self.reaction(q), y, self.depth, covered, whole)


def bays_of(deck: DiaphragmInputs) -> list[Bay]:
    return [
        Bay(
            number,
            start,
            length,
            deck.open_end and number == len(deck.spans),
            [each for each in deck.openings if start < each.x < start + length],
        )
        for number, (start, length) in enumerate(zip(deck.lines, deck.spans, strict=False), 1)
    ]


def lines_of(deck: DiaphragmInputs, bays: Sequence[Bay]) -> list[WallLine]:
    return [
        WallLine(index + 1, bays[max(index - 1, 0) : index + 1], walls, deck.depth)
        for index in range(len(bays) + 1)
        if (walls := deck.walls_on(index))
    ]
