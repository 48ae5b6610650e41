"""5.3: the ratios of a diaphragm, at each place where one of them can govern."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from math import ceil

from norms.codes.chile.nch1198.bracing import READINGS
from norms.codes.chile.nch1198.bracing import diaphragm_forces as forces
from norms.codes.chile.nch1198.bracing import diaphragm_inputs as inputs
from norms.codes.chile.nch1198.bracing.diaphragm_forces import Bay, WallLine
from norms.codes.chile.nch1198.bracing.diaphragm_loads import IN_PLANE
from norms.codes.chile.nch1198.lateral.sheathing import DiagonalBoards
from norms.codes.chile.nch1198.timber import Timber, factor
from norms.elements.lateral.construction import (
    STIFFNESS,
    engineers,
    shear_ratio,
    unit_shear,
    within_field,
)
from norms.elements.members.checks.rules import UTILISATION, deflection_ratio
from norms.elements.members.checks.single_forces import Summed
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind
from norms.sheet.recording import OutsideNorm, note, unrecorded
from norms.sheet.text import N_, Text
from norms.sheet.units import FORCE, SIZE, Force, PerLength, Ratio, Size, Span

TABLE_58, ANCHORAGE = "INFOR Table 58", "INFOR 5.3.3"
_SPAN, LINE = N_("Span {number}"), N_("Line {number}")
_BESIDE = N_("Beside an opening in span {number}")
SIDE_WALLS = N_("Each wall under a chord of the open span")
_NO_STIFFNESS = N_(
    "Only its deflection limits this diaphragm. Give the sheathing's shear stiffness and the "
    "allowable deflection."
)
SOLID = 1.0  # mm: a shorter gap in a line of wall, or a narrower strip of sheathing, is none

# Where a ratio is found, under which loads, and the steps that find it.
Candidate = tuple[Text, Summed | None, Callable[[], float]]


@formula("eta", UTILISATION, TABLE_58)
def proportion_ratio(L: Span, b: Span, lambda_: Ratio) -> Ratio:
    return L / b / lambda_


@formula("eta", UTILISATION, TABLE_58, notes=(READINGS["open_end"],))
def open_proportion_ratio(L: Span, b: Span, lambda_: Ratio) -> Ratio:
    return 2 * L / b / lambda_


@formula("eta", UTILISATION, ANCHORAGE)
def anchor_ratio(v: PerLength, s: Size, P_adm: Force) -> Ratio:
    return abs(v) * s / P_adm


@dataclass(frozen=True)
class Floor:
    """`sums` has the heaviest loads of each duration."""

    deck: inputs.Diaphragm
    timber: Timber
    sums: Sequence[Summed]

    @cached_property
    def bays(self) -> list[Bay]:
        return forces.bays_of(self.deck)

    @cached_property
    def lines(self) -> list[WallLine]:
        return forces.lines_of(self.deck, self.bays)

    @cached_property
    def heaviest(self) -> Summed:
        return max(self.sums, key=size_of)

    def load(self) -> float:
        return self.heaviest.total(IN_PLANE)

    def shears(self) -> Iterator[Candidate]:
        deck = self.deck

        def ratio(bay: Bay, x: float, lost: float) -> float:
            force = bay.shear(self.load(), x)
            if lost:
                shear = forces.shear_beside_opening(force, deck.depth, lost)
            else:
                shear = unit_shear.named("v", L="b")(force, deck.depth)
            return self._against_sheathing(shear)

        for bay in self.bays:
            yield _SPAN(number=bay.number), self.heaviest, partial(ratio, bay, 0.0, 0.0)
            for hole in bay.openings:
                for x in (hole.x - bay.start, hole.x + hole.length - bay.start):
                    where = _BESIDE(number=bay.number)
                    yield where, self.heaviest, partial(ratio, bay, x, hole.width)

    def _against_sheathing(self, shear: float) -> float:
        sheathing = self.deck.sheathing
        with within_field("sheathing"):
            capacity = sheathing.unit_shear()
        ratio = shear_ratio(shear, capacity)
        if isinstance(sheathing, DiagonalBoards):
            needed = N_("This shear needs {count} nails in each board.")
            note(NoteKind.REMARK, needed(count=max(2, ceil(round(sheathing.nails * ratio, 9)))))
        return ratio

    def nailings(self) -> Iterator[Candidate]:
        def ratio(line: WallLine) -> float:
            force = line.reaction(self.load())
            return self._against_sheathing(unit_shear.named("v", V="R", L="b")(force, line.depth))

        for line in self.lines:
            if len(line.bays) == 2 and not self.deck.double_nailing:
                yield LINE(number=line.number), self.heaviest, partial(ratio, line)

    def proportions(self) -> Iterator[Candidate]:
        sheathing, depth = self.deck.sheathing, self.deck.depth
        if (limit := sheathing.proportions.floor) is None:
            return

        def ratio(length: float, width: float, is_open: bool) -> float:
            largest = factor(
                "lambda", N_("Largest length over width"), limit, TABLE_58, sheathing.title
            )
            return (open_proportion_ratio if is_open else proportion_ratio)(length, width, largest)

        for bay in self.bays:
            yield _SPAN(number=bay.number), None, partial(ratio, bay.length, depth, bay.open)
            for hole in bay.openings:
                for strip in (hole.y, depth - hole.y - hole.width):
                    if strip >= SOLID / 2:
                        where = _BESIDE(number=bay.number)
                        yield where, None, partial(ratio, hole.length, strip, False)

    def deflections(self) -> Iterator[Candidate]:
        deck, stiffness = self.deck, self.deck.sheathing.typed_stiffness

        def ratio(bay: Bay) -> float:
            if not (stiffness and deck.deflection_limit):
                raise OutsideNorm(_NO_STIFFNESS)
            left = N_("The slip of the chords' splices, and the drift of the walls.")
            note(NoteKind.UNCHECKED, left)
            q, shear = self.load(), engineers("G", inputs.SHEAR_STIFFNESS, stiffness, STIFFNESS)
            net = deck.depth - max((hole.width for hole in bay.openings), default=0.0)
            chords = self.timber.design("E"), self.timber.section.area(), deck.depth
            bent = forces.open_deflection if bay.open else forces.span_deflection
            deflection = bent(q, bay.length, shear, net, *chords)
            allowed = engineers(
                "delta_adm", N_("Allowable deflection"), deck.deflection_limit, SIZE
            )
            return deflection_ratio(deflection, allowed)

        if deck.sheathing.proportions.floor is None or deck.deflection_limit:
            for bay in self.bays:
                yield _SPAN(number=bay.number), self.heaviest, partial(ratio, bay)

    def anchors(self) -> Iterator[Candidate]:
        deck = self.deck

        def ratio(force: Callable[[float], float], length: float, symbols: dict[str, str]) -> float:
            shear = unit_shear.named("v", "", **symbols)(force(self.load()), length)
            allowed = engineers(
                "P_adm", inputs.ALONG_WALL, deck.anchor, FORCE, [inputs.SAMPLE_ANCHOR], "anchor"
            )
            return anchor_ratio(shear, deck.anchor_spacing, allowed)

        for line in self.lines:
            steps = partial(ratio, line.reaction, line.wall_length, {"V": "R", "L": "L_w"})
            yield LINE(number=line.number), self.heaviest, steps
        if (last := self.bays[-1]).open:
            steps = partial(ratio, partial(self.chord, last), last.length, {"V": "N"})
            yield SIDE_WALLS, self.heaviest, steps

    def anchors_across(self) -> float:
        given, samples = self.deck.anchor_across, [inputs.SAMPLE_ANCHOR_ACROSS]
        allowed = engineers("P_adm", inputs.ACROSS_WALL, given, FORCE, samples, "anchor_across")
        return anchor_ratio.named("eta", v="q")(self.load(), self.deck.anchor_spacing, allowed)

    def chord(self, bay: Bay, q: float) -> float:
        return forces.chord_force(bay.moment(q), self.deck.depth)

    def bars(self, key: str) -> list[tuple[Text, Callable[[float], float], float]]:
        """Each with its force under a load, and the length over which it can buckle."""
        held = self.deck.chord_restraint
        if key == "chord":
            return [(_SPAN(number=b.number), partial(self.chord, b), held) for b in self.bays]
        broken = (line for line in self.lines if line.longest_gap >= SOLID)
        return [(LINE(number=n.number), n.collector, max(n.longest_gap, held)) for n in broken]


def size_of(loads: Summed) -> float:
    with unrecorded():
        return abs(loads.total(IN_PLANE))
