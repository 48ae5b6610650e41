"""9.4: how a roof of trusses must be braced."""

from collections.abc import Sequence
from typing import Annotated

from norms.codes.peru.e010.bracing import READINGS
from norms.elements.members.checks.brace import MORE_BRACING, spacing_ratio
from norms.elements.members.checks.brace_inputs import CrossedBay
from norms.elements.members.checks.rules import Rule
from norms.elements.members.checks.single_forces import Summed
from norms.mechanics.sections import Section
from norms.schema.fields import Choice, Label, Number, Option, Quantity
from norms.schema.lengths import Length, Side
from norms.sheet.formula import formula
from norms.sheet.items import Fact, NoteKind, Sheet, Topic
from norms.sheet.recording import note, record
from norms.sheet.text import N_
from norms.sheet.units import SPAN, Ratio, Size, Span

_LIGHT_SPAN, _SHORT_SPAN, _LONG_ROOF, _REPEAT = 8000, 6000, 18000, 6000  # mm
_LEAST_SECTION = (40, 65)
_TOP = Rule(
    "top_chord",
    N_("Bracing of the top chord"),
    N_("Bring the purlins closer, widen the chord, or sheathe the roof."),
    "E.010 9.4.2",
)
_BOTTOM = Rule(
    "bottom_chord",
    N_("Bracing of the bottom chord"),
    N_("Add runners, or a ceiling."),
    "E.010 9.4.3",
)
_DIAGONALS = Rule(
    "diagonals",
    N_("Section of the diagonals"),
    N_("Use a larger section, or give the force that they take."),
    "E.010 9.4.4.2",
)
_REPEATED = Rule("braced_bays", N_("Spacing of the braced bays"), MORE_BRACING, "E.010 9.4.4.3")
_TRANSVERSE = Rule("transverse", N_("Bracing between the trusses"), MORE_BRACING, "E.010 9.4.5")


@formula("eta", N_("Slenderness out of the plane over that in it"), "E.010 9.4.2.2")
def purlin_ratio(s: Span, b: Size, l_ef: Span, h: Size) -> Ratio:
    return s / b / (l_ef / h)


class TrussRoof(CrossedBay):
    tag, title = "truss_span", N_("Bracing of a roof of trusses")
    starter = {
        "truss_span": "7 m",
        "width": "3.8 m",
        "height": "2.4 m",
        "roof_length": "12 m",
        "chord_b": "4 cm",
        "chord_h": "9 cm",
        "chord_length": "1.7 m",
        "purlin_spacing": "0.7 m",
        "bottom_chord": "runners",
        "crosses_every": 3,
    }

    truss_span: Annotated[Length, Label(N_("Span of the trusses"), N_("Between their supports."))]
    light: Annotated[
        bool, Label(N_("Light triangular trusses"), N_("Up to 8 m, their diagonals need no force."))
    ] = True
    roof_length: Annotated[
        float,
        Quantity(SPAN, "1 m", "500 m", usual=("3 m", "80 m")),
        Label(N_("Length of the roof"), N_("A bay is braced at each of its ends.")),
    ]
    braced_every: Annotated[
        Length | None,
        Label(N_("Braced bays, every"), N_("Along the roof."), blank=N_("Only at the ends")),
    ] = None
    chord_b: Annotated[Side, Label(N_("Width of the top chord"), N_("Out of the truss's plane."))]
    chord_h: Annotated[Side, Label(N_("Depth of the top chord"), N_("In the truss's plane."))]
    chord_length: Annotated[
        Length, Label(N_("Its effective length"), N_("In the truss's plane, between nodes."))
    ]
    purlin_spacing: Annotated[
        Annotated[float, Quantity(SPAN, "10 cm", "10 m", or_zero=True)],
        Label(N_("Spacing of the purlins"), N_("0 where boards or panels hold it all along.")),
    ]
    bottom_chord: Annotated[
        str,
        Choice(
            [
                Option("runners", N_("Continuous runners")),
                Option("ceiling", N_("A ceiling")),
                Option("none", N_("None")),
            ]
        ),
        Label(N_("What holds the bottom chords"), N_("It keeps their spacing.")),
    ]
    crosses_every: Annotated[
        Annotated[int, Number(1, 50, whole=True)] | None,
        Label(
            N_("Vertical crosses, every so many bays"),
            N_("Between the top and bottom chords. 1 is continuous."),
            blank=N_("None"),
        ),
    ] = None

    @property
    def needs_loads(self) -> bool:
        return False

    def check(self, sheet: Sheet, section: Section, sums: Sequence[Summed]) -> None:
        with _TOP.on(sheet) as verdict:
            if self.purlin_spacing:
                sheet.facts.append(
                    Fact(Topic.PURLIN_SPACING, self.purlin_spacing, "role.purlin_spacing")
                )
                chord = self.chord_b, self.chord_length, self.chord_h
                verdict.rate(purlin_ratio(self.purlin_spacing, *chord))
            else:
                verdict.require(True, N_("Sheathing must be fixed all along the top chords."))
        with _BOTTOM.on(sheet) as verdict:
            held = N_("Continuous runners or a ceiling must hold the bottom chords.")
            verdict.require(self.bottom_chord != "none", held)
        self._check_diagonals(sheet, section, bool(sums))
        with _REPEATED.on(sheet) as verdict:
            if self.roof_length > _LONG_ROOF:
                verdict.rate(spacing_ratio(self.braced_every or self.roof_length, _REPEAT))
            else:
                verdict.require(True, N_("Up to 18 m long, a braced bay at each end is enough."))
        self._check_transverse(sheet)
        fixed = N_(
            "The purlins must be firmly fixed to the top chords, and each truss to its supports, "
            "both vertically and horizontally."
        )
        note(NoteKind.REQUIREMENT, fixed, "E.010 9.4.1.2, 9.4.2.2")
        note(NoteKind.UNCHECKED, N_("The trusses, and bearing on their supports."), "E.010 9.4.1.1")

    def _check_diagonals(self, sheet: Sheet, section: Section, loaded: bool) -> None:
        light = self.light and self.truss_span <= _LIGHT_SPAN
        if self.light:
            note(NoteKind.ASSUMPTION, N_("The trusses are light and triangular."), "E.010 9.4.4.2")
        if loaded and not light:
            return
        with _DIAGONALS.on(sheet) as verdict:
            record(READINGS["light"])
            sides = zip(sorted((section.b, section.h)), _LEAST_SECTION, strict=True)
            if light:
                least = N_(
                    "They must be of 4 × 6.5 cm at least, nailed under the top chords from "
                    "both supports to the ridge."
                )
                verdict.require(all(side >= limit for side, limit in sides), least)
            else:
                verdict.require(False, N_("The diagonals of these trusses need a force."))

    def _check_transverse(self, sheet: Sheet) -> None:
        with _TRANSVERSE.on(sheet) as verdict:
            if self.truss_span > _LIGHT_SPAN or not self.light:
                record(READINGS["transverse"])
                verdict.require(self.crosses_every == 1, N_("It must be continuous."))
            elif self.truss_span >= _SHORT_SPAN:
                needed = N_("A central cross is needed in every third bay at least.")
                verdict.require(self.crosses_every in (1, 2, 3), needed)
            else:
                verdict.require(True, N_("Under 6 m of span it is advised, and not required."))
