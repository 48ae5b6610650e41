"""Article 5.4: the lateral restraint that a beam's proportions call for."""

from collections.abc import Iterable
from math import ceil

from norms.codes.peru.e010 import READINGS
from norms.elements.members.checks.beam import ask_to_restrain_the_underside
from norms.elements.members.checks.rules import STABILITY, UPLIFT, Rule
from norms.elements.members.forces.beam import BeamDemands
from norms.mechanics.sections import Section
from norms.sheet.formula import formula
from norms.sheet.items import Check, NoteKind, Sheet
from norms.sheet.recording import OutsideNorm, note
from norms.sheet.text import N_
from norms.sheet.units import SIZE, Amount, Ratio, Size

_CLAUSE = "E.010 5.4.1"
_UNDER_UPLIFT = Rule(
    "stability_uplift", N_("Lateral restraint under uplift"), UPLIFT.advice, _CLAUSE
)
# The highest row of h/b that each restraint meets.
_ROW_MET = {"none": 2, "supports": 3, "intermittent": 4, "continuous": 6}
_NEEDS = {
    2: N_("No lateral restraint is needed."),
    3: N_("The supports must be held against lateral movement."),
    4: N_("The supports must be held laterally, and the compressed edge by joists or purlins."),
    5: N_("The supports must be held laterally, and the compressed edge by a continuous deck."),
    6: N_(
        "The supports must be held laterally, and the compressed edge by a continuous deck, "
        "with blocking or bridging at no more than {spacing}."
    ),
}


@formula("r", N_("Depth over width"), _CLAUSE, notes=(READINGS["stability"],))
def proportion(h: Size, b: Size) -> Ratio:
    return h / b


@formula("s_max", N_("Largest spacing of blocking"), "E.010 5.4.1 e")
def blocking_spacing(b: Size) -> Size:
    return 8 * b


def check_stability(
    sheet: Sheet, beam: BeamDemands, restraint: str, blocking: float | None
) -> None:
    section = beam.section
    if section.round:
        return
    with STABILITY.of(_CLAUSE).on(sheet) as verdict:
        row = _row(section)
        _require_row(verdict, row, restraint, section.b, blocking)
        if row >= 4:
            ask_to_restrain_the_underside(beam, _CLAUSE)


def check_stability_under_uplift(
    sheet: Sheet, section: Section, restraint: str | None, blocking: float | None
) -> None:
    """Checks the lateral stability of a beam that wind lifts.

    `restraint` is that of the bottom edge, or None to ask for whatever the norm requires.
    """
    if section.round or section.h <= 3 * section.b:
        return
    with _UNDER_UPLIFT.on(sheet) as verdict:
        _require_row(verdict, _row(section), restraint or "continuous", section.b, blocking)
        lifted = N_("Wind lifts it, so the bottom edge needs that restraint too.")
        note(NoteKind.REQUIREMENT, lifted, _CLAUSE)


def is_restrained(section: Section, restraint: str) -> bool:
    return section.h / section.b - 1e-9 <= _ROW_MET[restraint]


def check_restraint_of(sheet: Sheet, bent: Iterable[tuple[Section, str]]) -> None:
    """Checks, of several bars, each with its restraint, the one that lacks it or
    else the deepest.
    """

    def severity(bar: tuple[Section, str]) -> tuple[bool, float]:
        return not is_restrained(*bar), bar[0].h / bar[0].b

    if deep := [bar for bar in bent if bar[0].h > 2 * bar[0].b]:
        section, restraint = max(deep, key=severity)
        with STABILITY.of(_CLAUSE).on(sheet) as verdict:
            _require_row(verdict, _row(section), restraint, section.b, None)


def _row(section: Section) -> int:
    row = max(2, ceil(proportion(section.h, section.b) - 1e-9))
    if row > 6:
        raise OutsideNorm(N_("h/b is above 6, which is outside the norm."))
    return row


def _require_row(
    verdict: Check, row: int, restraint: str, b: float, blocking: float | None
) -> None:
    need, met = _NEEDS[row], row <= _ROW_MET[restraint]
    if row == 6:
        spacing = blocking_spacing(b)
        need = need(spacing=Amount(spacing, SIZE))
        met = met and (blocking or 0) <= spacing
    verdict.require(met, need)
    if row > 2:
        note(NoteKind.REQUIREMENT, need, _CLAUSE)
