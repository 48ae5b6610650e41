"""3.2.6, 3.3.6 and 5.4.6: braces that keep columns, beams, chords and trusses from buckling."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Annotated

from norms.codes.chile.nch1198.bracing import READINGS
from norms.codes.chile.nch1198.timber import factor
from norms.elements.lateral.construction import engineers
from norms.elements.members.checks.brace import MORE_BRACING, spacing_ratio
from norms.elements.members.checks.brace_inputs import (
    BRACE_FORCE,
    LOAD_NAMES,
    ROOF_SUPPORT,
    BraceLoad,
    CrossedBay,
    Diagonals,
    Foot,
    Role,
    diagonal_force,
    diagonal_length,
)
from norms.elements.members.checks.bracing_figures import BraceSketch
from norms.elements.members.checks.rules import UTILISATION, Rule, deflection_ratio, span_over
from norms.elements.members.checks.single_forces import Effect, Summed, Symbol
from norms.loads.sources import AnyForce, AnyMoment, PerLength, TypedLoad
from norms.mechanics.sections import Section
from norms.schema.fields import Choice, Label, Number, Option, Quantity
from norms.schema.lengths import Length, Side
from norms.sheet import units
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind, PointKind, Sheet
from norms.sheet.recording import note, open_point, part, record, unrecorded
from norms.sheet.text import N_
from norms.sheet.units import FORCE, LINE_LOAD, MOMENT, SIZE, SPAN, Force, Moment, Ratio, Size, Span

PUSHED = Symbol("N_c", LOAD_NAMES["axial"], FORCE)
BENT = Symbol("M", LOAD_NAMES["moment"], MOMENT)
WIND = Symbol("w", LOAD_NAMES["line"], LINE_LOAD)
_STABILISING, _ON_GIRDER = N_("Stabilising load"), N_("Load on the bracing girder")
_SAG = N_("Deflection of the girder")
_STIFFNESS = Rule(
    "girder_deflection", _SAG, N_("Deepen the girder, or give its deflection."), "INFOR 3.2.6.4"
)
_SPACING = Rule("girder_spacing", N_("Distance between girders"), MORE_BRACING, "INFOR 3.2.6.4")
_DEPTH = Rule(
    "beam_depth", N_("Depth over width of the beams"), N_("Use wider beams."), "INFOR 3.2.6.1"
)
_STRUTS = Rule("strut_spacing", N_("Spacing of the struts"), MORE_BRACING, "INFOR 5.4.6")
_CHORD = Rule("bottom_chord", N_("Bracing of the bottom chord"), MORE_BRACING, "INFOR 5.4.6")
_CROSSES = Rule("transverse", N_("Bracing between the trusses"), MORE_BRACING, "INFOR 5.4.6")
_Count = Annotated[int, Number(1, 200, whole=True)]


class Compression(BraceLoad, TypedLoad):
    tag, title, starter = "axial", PUSHED.title, {"case": "D", "axial": "20 kN"}

    axial: Annotated[
        AnyForce,
        Label(N_("Force"), N_("The largest for a strut; the mean along a chord for a girder.")),
    ]

    def effects(self, role: Role) -> list[Effect]:
        force = self.given("N_c", PUSHED.title, self.axial, FORCE)
        return [Effect(self.case, PUSHED, force, self.long_term)]


class BeamMoment(BraceLoad, TypedLoad):
    tag, title, starter = "moment", BENT.title, {"case": "D", "moment": "5 kN*m"}

    moment: Annotated[AnyMoment, Label(N_("Moment"), N_("From its vertical loads."))]

    def effects(self, role: Role) -> list[Effect]:
        moment = self.given("M", BENT.title, self.moment, MOMENT)
        return [Effect(self.case, BENT, moment, self.long_term)]


class GirderWind(BraceLoad, TypedLoad):
    tag, title, starter = "line", WIND.title, {"case": "W", "line": "0.5 kN/m"}

    case: Annotated[
        str,
        Choice([Option("W", N_("W · wind"))]),
        Label(N_("Case"), N_("Give loads unfactored: the norm combines them.")),
    ]
    line: Annotated[PerLength, Label(N_("Load"), N_("Along its whole span."))]

    def effects(self, role: Role) -> list[Effect]:
        return [Effect("W", WIND, self.given("w", WIND.title, self.line, LINE_LOAD))]


@formula("K", BRACE_FORCE, "INFOR 3.3.6")
def propping_force(m: Ratio, N_c: Force, n_K: Ratio) -> Force:
    return m * max(N_c, 0) / n_K


@formula("q_s", _STABILISING, "INFOR 3.2.6.1")
def load_from_beams(m: Ratio, M: Moment, L: Span, b_v: Size) -> units.PerLength:
    return m * abs(M) / (350 * L * b_v)


@formula("q_s", _STABILISING, "INFOR 3.2.6.2")
def load_from_chords(m: Ratio, N_c: Force, L: Span) -> units.PerLength:
    return m * max(N_c, 0) / (30 * L)


@formula("rho", N_("Allowance for wind"), "INFOR 3.2.6.3", units={"L": "m"})
def wind_allowance(L: Span) -> Ratio:
    return min(max((40 - L) / 10, 0), 1)


@formula("q", _ON_GIRDER, "INFOR 3.2.6.3", notes=(READINGS["wind"],))
def load_with_wind(w: units.PerLength, q_s: units.PerLength, rho: Ratio) -> units.PerLength:
    return abs(w) + q_s - rho * min(q_s, abs(w) / 2)


@formula("V", N_("Shear at the support"))
def girder_shear(q: units.PerLength, L: Span) -> Force:
    return q * L / 2


@formula("N_g", N_("Force added to each chord of the girder"))
def girder_chord_force(q: units.PerLength, L: Span, h_p: Span) -> Force:
    return q * L**2 / (8 * h_p)


@formula("b_p", N_("Length of a panel"))
def panel_length(L: Span, n_p: Ratio) -> Span:
    return L / n_p


@formula("eta", UTILISATION, "INFOR 3.2.6.1")
def depth_ratio(h_v: Size, b_v: Size) -> Ratio:
    return h_v / b_v / 10


@formula("eta", UTILISATION, "INFOR 5.4.6", notes=(READINGS["chord_slenderness"],))
def chord_ratio(s: Span, b_c: Size) -> Ratio:
    return s / b_c / 50


class Strut(Role):
    tag, title = "members", N_("Strut that holds columns or chords")
    starter = {"members": 4, "strut_length": "1.2 m"}
    driver, one_way, takes = PUSHED, True, ("axial", "from")

    members: Annotated[
        _Count, Label(N_("Members held"), N_("Those that this line of struts ties to one support."))
    ]
    strut_length: Annotated[Length, Label(N_("Length"), N_("Of the strut, between two members."))]
    glulam: Annotated[
        bool, Label(N_("The members are of glulam"), N_("They are straighter, and need half."))
    ] = False

    def length(self) -> float:
        return self.strut_length

    def force(self, loads: Summed) -> float:
        row, value = (N_("Glulam"), 100) if self.glulam else (N_("Sawn timber"), 50)
        divisor = factor("n_K", N_("Compression over propping force"), value, "INFOR 3.3.6", row)
        return propping_force.named("N")(self.members, loads.total(PUSHED), divisor)

    def sketch(self) -> BraceSketch:
        return BraceSketch("strut", self.strut_length, 2 * self.strut_length, self.members)

    def check(self, sheet: Sheet, section: Section, sums: Sequence[Summed]) -> None:
        held = N_("The line of struts must end at a wall or a braced bay that takes its force.")
        note(NoteKind.REQUIREMENT, held, "INFOR 3.3.6")


class Girder(Role):
    """A lattice that lies between two of the members, and holds them all. Its end diagonal."""

    span: Annotated[
        float,
        Quantity(SPAN, "1 m", "100 m", usual=("3 m", "50 m")),
        Label(N_("Span"), N_("Of the bracing girder, between its supports.")),
    ]
    depth: Annotated[Length, Label(N_("Depth of the girder"), N_("Between its two chords."))]
    panels: Annotated[
        int, Number(2, 40, whole=True), Label(N_("Panels"), N_("Equal, along its span."))
    ]
    diagonals: Diagonals = "single"
    clear_distance: Annotated[
        float,
        Quantity(SPAN, "0.1 m", "500 m"),
        Label(
            N_("Distance between girders"), N_("Clear, or to the farthest member if it is alone.")
        ),
    ]
    deflection: Annotated[
        Annotated[float, Quantity(SIZE, "0.01 mm", "1 m")] | None,
        Label(
            _SAG,
            N_("With the slip of its joints. Needed if its depth is 1/12 of its span or less."),
            True,
            N_("Not known"),
        ),
    ] = None

    @abstractmethod
    def stabilising_load(self, loads: Summed) -> float: ...

    @property
    def is_compressed(self) -> bool:
        return self.diagonals == "single"

    @property
    def count(self) -> int:
        return self.panels * (1 if self.is_compressed else 2)

    def length(self) -> float:
        return diagonal_length(panel_length(self.span, self.panels), self.depth)

    def _load(self, loads: Summed) -> tuple[str, float]:
        stabilising = self.stabilising_load(loads)
        if not (loads.combination.holds("W") and any(e.of == WIND for e in loads.effects)):
            return "q_s", stabilising
        return "q", load_with_wind(loads.total(WIND), stabilising, wind_allowance(self.span))

    def force(self, loads: Summed) -> float:
        symbol, load = self._load(loads)
        shear = girder_shear.named("V", q=symbol)(load, self.span)
        return diagonal_force.named("N", Q="V", b_p="h_p")(shear, self.length(), self.depth)

    def feet(self) -> list[Foot]:
        """The stabilising load is balanced within the roof, so only the wind leaves it."""
        return [Foot("support", ROOF_SUPPORT, self.span / 2, of=WIND, in_a_roof=True)]

    def sketch(self) -> BraceSketch:
        size = self.span, self.depth, self.panels
        return BraceSketch("girder" if self.is_compressed else "crossed_girder", *size)

    def check(self, sheet: Sheet, section: Section, sums: Sequence[Summed]) -> None:
        with unrecorded():
            worst = max(sums, key=self.force)
        with part(sheet, "girder", N_("What the rest of the girder must resist")):
            symbol, load = self._load(worst)
            girder_chord_force.named("N_g", q=symbol)(load, self.span, self.depth)
            girder_shear.named("V", q=symbol)(load, self.span)
        sheet.results["girder_load"] = load
        with _STIFFNESS.on(sheet) as verdict:
            if self.deflection:
                given = engineers("delta", _SAG, self.deflection, SIZE)
                verdict.rate(deflection_ratio(given, span_over(self.span, 1000)))
            else:
                deep = N_("Its depth must exceed 1/12 of its span, or its deflection be given.")
                verdict.require(12 * self.depth > self.span, deep)
        with _SPACING.on(sheet) as verdict:
            verdict.rate(spacing_ratio(self.clear_distance, 25000))
            record(READINGS["spacing"])
        left = N_("The girder's chords and posts, and the struts that tie the members to it.")
        open_point(PointKind.UNCHECKED, left, "INFOR 3.2.6.3, 3.3.6")


_GIRDER = {"span": "8 m", "depth": "1.2 m", "panels": 8, "clear_distance": "9 m"}
_HELD = N_("How many this girder holds.")


class BeamGirder(Girder):
    tag, title = "beams", N_("Girder that holds beams")
    starter = _GIRDER | {"beams": 4, "beam_b": "90 mm", "beam_h": "450 mm"}
    driver, takes = BENT, ("moment", "line")

    beams: Annotated[_Count, Label(N_("Beams held"), _HELD)]
    beam_b: Annotated[
        Side, Label(N_("Width of the beams"), N_("The real size, not the nominal one."))
    ]
    beam_h: Annotated[
        Side, Label(N_("Depth of the beams"), N_("The real size, not the nominal one."))
    ]

    def stabilising_load(self, loads: Summed) -> float:
        return load_from_beams(self.beams, loads.total(BENT), self.span, self.beam_b)

    def check(self, sheet: Sheet, section: Section, sums: Sequence[Summed]) -> None:
        with _DEPTH.on(sheet) as verdict:
            verdict.rate(depth_ratio(self.beam_h, self.beam_b))
        edge = N_("The bracing must hold the compressed edge of the beams.")
        note(NoteKind.REQUIREMENT, edge, "INFOR 3.2.6.1")
        super().check(sheet, section, sums)


class ChordGirder(Girder):
    tag, title, starter = "chords", N_("Girder that holds chords"), _GIRDER | {"chords": 4}
    driver, one_way, takes = PUSHED, True, ("axial", "line", "from")

    chords: Annotated[_Count, Label(N_("Chords held"), _HELD)]

    def stabilising_load(self, loads: Summed) -> float:
        return load_from_chords(self.chords, loads.total(PUSHED), self.span)


class BetweenTrusses(CrossedBay):
    tag, title = "strut_spacing", N_("Vertical crosses between trusses")
    starter = {
        "strut_spacing": "2 m",
        "width": "1.2 m",
        "height": "1.5 m",
        "chord_b": "45 mm",
        "crosses_every": 2,
    }

    strut_spacing: Annotated[
        Length, Label(_STRUTS.title, N_("Of the continuous lines that tie the bottom chords."))
    ]
    chord_b: Annotated[
        Side, Label(N_("Width of the bottom chord"), N_("Out of the truss's plane."))
    ]
    crosses_every: Annotated[
        int,
        Number(1, 50, whole=True),
        Label(
            N_("Vertical crosses, every so many bays"),
            N_("Between the top and bottom chords. 1 is continuous."),
        ),
    ]

    def check(self, sheet: Sheet, section: Section, sums: Sequence[Summed]) -> None:
        with _STRUTS.on(sheet) as verdict:
            verdict.rate(spacing_ratio(self.strut_spacing, 10000))
        with _CHORD.on(sheet) as verdict:
            verdict.rate(chord_ratio(self.strut_spacing, self.chord_b))
        with _CROSSES.on(sheet) as verdict:
            verdict.require(self.crosses_every <= 2, N_("A cross is needed in every other bay."))
        roof = N_("The roof must be a diaphragm, or be braced in the plane of one of the chords.")
        note(NoteKind.REQUIREMENT, roof, "INFOR 5.4.6")
        note(NoteKind.UNCHECKED, N_("The bracing that the trusses need while they are put up."))
