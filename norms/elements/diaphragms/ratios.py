"""The ratios of a diaphragm, at each place where one of them can govern."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from math import ceil
from typing import NamedTuple

from norms.elements.diaphragms import READINGS, forces, inputs
from norms.elements.diaphragms.forces import Bay, WallLine
from norms.elements.diaphragms.loads import IN_PLANE
from norms.elements.diaphragms.sheathing import SHEAR_STIFFNESS, Framing
from norms.elements.hardware.fixings import Fixings
from norms.elements.joints.pieces import SHANK
from norms.elements.lateral.construction import (
    STIFFNESS,
    engineers,
    shear_ratio,
    unit_shear,
    within_field,
)
from norms.elements.members.checks.axial import Axial, AxialChecks
from norms.elements.members.checks.rules import UTILISATION, deflection_ratio
from norms.elements.members.checks.single_forces import Combine, Summed
from norms.loads.settings import Settings
from norms.mechanics.sections import Section
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind
from norms.sheet.recording import OutsideNorm, Term, look_up, note, severest, total, unrecorded
from norms.sheet.text import N_, Text
from norms.sheet.units import FORCE, RATIO, SIZE, Amount, Force, PerLength, Ratio, Size, Span

TABLE_58 = "INFOR Table 58"
FRAMING_NAIL = 3.7, 89.0  # mm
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


@formula("eta", UTILISATION)
def anchor_ratio(v: PerLength, s: Size, P_adm: Force) -> Ratio:
    return abs(v) * s / P_adm


class Chords(NamedTuple):
    """A norm's checks of the chords, with the clauses of tension, compression and slenderness."""

    section: Section
    combine: Combine
    checks: Callable[[Axial], AxialChecks]
    slenderness: Callable[[Axial], float] | None
    modulus: Callable[[], float]
    clauses: tuple[str, str, str]


@dataclass(frozen=True)
class Floor:
    """`sums` has the heaviest loads of each duration."""

    deck: inputs.DiaphragmInputs
    chords: Chords
    sums: Sequence[Summed]
    fixings: Fixings
    settings: Settings

    @cached_property
    def framing(self) -> Framing:
        """Nails are rated for the longest load that pushes it, whichever is the heaviest."""
        pushing = (each for each in self.sums if size_of(each) > 0)
        durations = dict.fromkeys(each.combination.duration for each in (*pushing, self.heaviest))
        framings = [
            Framing(self.fixings, self.settings, self.deck.material, each) for each in durations
        ]
        return severest(framings, lambda each: -self._nail_load(each))

    def _nail_load(self, framing: Framing) -> float:
        thickness = min(self.deck.section.b, self.deck.section.h)
        length = min(FRAMING_NAIL[1], 2 * thickness)
        return framing.nail_load((thickness, thickness, FRAMING_NAIL[0], length))

    def nail_load(self) -> float:
        """Of a nail between two pieces as thick as a chord."""
        return self._nail_load(self.framing)

    def _anchor(self, field: str, title: Text, sample: str) -> float:
        if given := getattr(self.deck, field):
            return engineers("P_adm", title, given, FORCE, [sample], field)
        nailed = N_(
            "Nail a rim joist or blocks to each wall's plate, with a nail of {diameter} every "
            "{spacing}, and the sheathing to them."
        )
        note(
            NoteKind.REQUIREMENT,
            nailed(
                diameter=Amount(FRAMING_NAIL[0], SHANK),
                spacing=Amount(self.deck.anchor_spacing, SIZE),
            ),
        )
        return total("P_adm", title, FORCE, [Term(1, "R", self.nail_load())])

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
            capacity = sheathing.floor_shear(self.framing)
        ratio = shear_ratio(shear, capacity)
        if nails := vars(sheathing).get("nails"):
            needed = N_("This shear needs {count} nails in each board.")
            note(NoteKind.REMARK, needed(count=max(2, ceil(round(nails * ratio, 9)))))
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
            largest = look_up(
                Lookup(
                    "lambda",
                    N_("Largest length over width"),
                    limit,
                    RATIO,
                    TABLE_58,
                    sheathing.title,
                )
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
        deck, stiffness = self.deck, self.deck.sheathing.shear_stiffness

        def ratio(bay: Bay) -> float:
            if not (stiffness and deck.deflection_limit):
                raise OutsideNorm(_NO_STIFFNESS)
            left = N_("The slip of the chords' splices, and the drift of the walls.")
            note(NoteKind.UNCHECKED, left)
            q, shear = self.load(), engineers("G", SHEAR_STIFFNESS, stiffness, STIFFNESS)
            net = deck.depth - max((hole.width for hole in bay.openings), default=0.0)
            chords = self.chords.modulus(), self.chords.section.area(), deck.depth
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
            allowed = self._anchor("anchor", inputs.ALONG_WALL, inputs.SAMPLE_ANCHOR)
            return anchor_ratio(shear, deck.anchor_spacing, allowed)

        for line in self.lines:
            steps = partial(ratio, line.reaction, line.wall_length, {"V": "R", "L": "L_w"})
            yield LINE(number=line.number), self.heaviest, steps
        if (last := self.bays[-1]).open:
            steps = partial(ratio, partial(self.chord, last), last.length, {"V": "N"})
            yield SIDE_WALLS, self.heaviest, steps

    def anchors_across(self) -> float:
        allowed = self._anchor("anchor_across", inputs.ACROSS_WALL, inputs.SAMPLE_ANCHOR_ACROSS)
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
