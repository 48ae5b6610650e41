"""Article 9's rules of proportion, camber and bracing, and the restraint of bars that bend."""

from collections.abc import Sequence

from norms.codes.peru.e010 import READINGS
from norms.codes.peru.e010.paired_bars import as_solid
from norms.codes.peru.e010.stability import check_restraint_of
from norms.elements.frames.analysis import Analysis
from norms.elements.frames.geometry import CHORDS
from norms.elements.members.checks.axial import Axial
from norms.elements.members.checks.rules import Rule
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind
from norms.sheet.recording import note, part, record, unrecorded
from norms.sheet.text import N_
from norms.sheet.units import SIZE, SPAN, Amount, Size, Span

_LIGHT_SPAN, _SHORT_SPAN = 8000.0, 6000.0  # mm
_NOISE = 1e-6
_LEAST = Rule("least_size", N_("Least section"), N_("Use a larger section."), "E.010 9.3.1.1")
_PURLINS = Rule(
    "top_bracing",
    N_("Bracing of the top chord"),
    N_("Bring the purlins closer, or use a wider top chord."),
    "E.010 9.4.2.2",
)
_REQUIREMENTS = {
    "9.3.1.1": N_("Each bar must also be large enough to hold the fasteners of its joints."),
    "9.3.1.2": N_(
        "Plywood gussets must be structural, at least 10 mm thick, of veneers with a basic "
        "density of 0.4 g/cm³ or more, and glued against moisture."
    ),
    "9.3.1.3": N_("Nails, bolts and plates must be protected against corrosion."),
    "9.4.1.2": N_("The truss must be fixed to its supports against lifting and sliding."),
    "9.4.3": N_("The bottom chord needs continuous braces along the roof, or a ceiling."),
    "9.4.4": N_(
        "Diagonal or cross bracing must stiffen a bay at each end of the roof, and one at least "
        "every 6 m if the building is over 18 m long."
    ),
}
_UP_TO_8_M = N_(
    "In a light triangular truss that bracing may be 4 × 6.5 cm pieces, nailed under the top "
    "chords from each support to the ridge."
)
_ACROSS_LONG = N_("At least one continuous line of vertical bracing must join the trusses.")
_ACROSS_MIDDLE = N_("A vertical cross must join two trusses at midspan, at least every 3 bays.")
_ACROSS_SHORT = N_("A vertical cross at midspan every 3 bays is advised, though not required.")


@formula("s_max", N_("Largest spacing of purlins"), "E.010 9.4.2.2", notes=(READINGS["purlins"],))
def purlin_spacing(l_ef: Span, b: Size, h: Size) -> Span:
    return l_ef * b / h


@formula("c", N_("Camber"), "E.010 9.2.2.5")
def camber(L: Span) -> Size:
    return L / 300


def check_restraint(analysis: Analysis, members: Sequence[Axial]) -> None:
    """Checks Article 5.4, for the bent bar that is worst off."""
    solid = {timber: as_solid(timber.section) for timber in set(analysis.timbers)}
    sections = [solid[timber] for timber in analysis.timbers]
    deep = [bar for bar, section in enumerate(sections) if section.h > 2 * section.b]
    bent = {(sections[bar], _restraint(analysis, members, bar)) for bar in analysis.may_tip(deep)}
    check_restraint_of(analysis.design.sheet, bent)


def _restraint(analysis: Analysis, members: Sequence[Axial], bar: int) -> str:
    """As for a column. A chord also counts its purlins or braces where they stand on its nodes."""
    restraint = members[bar].lateral_restraint
    is_chord = analysis.plan.bars[bar].group.role in CHORDS and len(analysis.plan.runs) > 1
    return "intermittent" if is_chord and restraint == "supports" else restraint


def check_least_section(analysis: Analysis, thinnest: float | None, widest: float | None) -> None:
    """Checks the least size of each bar's shorter and longer side.

    The norm has no figure for them.
    """
    if thinnest is None and widest is None:
        return
    sides = [sorted((section.b, section.h)) for section in analysis.of_section]
    thinnest = thinnest or 0.0
    widest = max(widest or 0.0, thinnest)
    with _LEAST.on(analysis.design.sheet) as verdict:
        record(READINGS["truss_section"])
        need = N_("Every bar must be at least {b} by {h}.")
        verdict.require(
            all(thin >= thinnest - _NOISE and wide >= widest - _NOISE for thin, wide in sides),
            need(b=Amount(thinnest, SIZE), h=Amount(widest, SIZE)),
        )


def check_truss(analysis: Analysis, members: Sequence[Axial]) -> None:
    sheet, span = analysis.design.sheet, analysis.plan.longest_span
    _check_purlins(analysis, members)
    if span > _LIGHT_SPAN:
        with part(sheet, "camber", N_("Camber")):
            built = N_("Build it with a camber of about {camber}.")
            note(NoteKind.REQUIREMENT, built(camber=Amount(camber(span), SIZE)), camber.clause)
    for clause, text in _REQUIREMENTS.items():
        note(NoteKind.REQUIREMENT, text, f"E.010 {clause}")
    if span <= _LIGHT_SPAN:
        note(NoteKind.REQUIREMENT, _UP_TO_8_M, "E.010 9.4.4.2")
    across = _ACROSS_MIDDLE if span >= _SHORT_SPAN else _ACROSS_SHORT
    note(NoteKind.REQUIREMENT, _ACROSS_LONG if span > _LIGHT_SPAN else across, "E.010 9.4.5")


def _check_purlins(analysis: Analysis, members: Sequence[Axial]) -> None:
    """Of each top chord, its most slender compressed bar in the plane sets the spacing."""
    found = []
    for group, bars in analysis.plan.groups.items():
        pushed = [members[bar] for bar in bars if analysis.compression[bar]]
        if group.role == "top_chord" and pushed:
            with unrecorded():
                slender = max(pushed, key=lambda m: m.buckling_lengths()[0] / m.section.h)
                largest = _largest_spacing(slender)
            given = max(m.unbraced_b or 0 for m in pushed)
            found.append((given / largest, slender))
    if not found:
        return
    with _PURLINS.on(analysis.design.sheet) as verdict:
        share, member = max(found, key=lambda each: each[0])
        need = N_("Purlins or braces must hold the top chord at least every {length}.")
        verdict.require(round(share, 9) <= 1, need(length=Amount(_largest_spacing(member), SPAN)))


def _largest_spacing(member: Axial) -> float:
    return purlin_spacing(
        member.buckling_lengths()[0], as_solid(member.section).b, member.section.h
    )
