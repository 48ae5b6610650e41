"""Article 5.2: deflections, with creep."""

from collections.abc import Sequence
from typing import Protocol

from norms.codes.peru.e010 import READINGS
from norms.codes.peru.e010.stresses import Timber
from norms.codes.peru.e020.combinations import live_sets
from norms.elements.members.checks.beam import check_deflection, note_unchecked_deflections
from norms.elements.members.checks.rules import LIVE_DEFLECTION, TOTAL_DEFLECTION
from norms.elements.members.forces.beam import BeamDemands
from norms.elements.members.forces.deflections import Deflections, deflections_under
from norms.loads.combinations import LONG_TERM, Combination, combination
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind, PointKind, Sheet
from norms.sheet.recording import note, open_point
from norms.sheet.text import N_
from norms.sheet.units import Ratio, Size, Span

CREEP = 1.8
LARGEST_LIVE = 13.0  # mm
STRICTEST_LIMIT, _WITHOUT_PLASTER, LOOSEST_LIMIT = 300, 250, 200


class Acting(Protocol):
    """A load on a beam or on a frame."""

    @property
    def case(self) -> str: ...

    @property
    def long_term(self) -> bool: ...


@formula("delta_adm", N_("Allowable deflection"), "E.010 5.2.2 a")
def total_limit(L: Span, n: Ratio) -> Size:
    return L / n


@formula("delta_adm", N_("Allowable deflection"), "E.010 5.2.2 b")
def live_limit(L: Span, delta_max: Size) -> Size:
    return min(L / 350, delta_max)


def total_combinations(actions: Sequence[Acting]) -> list[Combination]:
    """Gives after creep, and also before it: dead load may be what holds a point up."""
    long_term = any(action.long_term for action in actions)
    lives = live_sets({action.case for action in actions})
    found = []
    for live in [*lives, {}]:
        creeping = {LONG_TERM: CREEP} if long_term and "L" in live else {}
        found.append(combination({"D": CREEP} | creeping | live, "E.010 5.2.3"))
    return found + [combination({"D": 1.0} | live, "E.010 5.2.1 a") for live in lives]


def live_combinations(actions: Sequence[Acting]) -> list[Combination]:
    lives = live_sets({action.case for action in actions}) or [{"L": 1.0}]
    return [combination(live, "E.010 5.2.1 b") for live in lives]


def total_limit_of(given: float | None, actions: Sequence[Acting]) -> float:
    if given is None:
        assumed = N_("No deflection limit is given, so the one for a plaster ceiling is used.")
        note(NoteKind.ASSUMPTION, assumed, "E.010 5.2.2 a")
        return STRICTEST_LIMIT
    if given < LOOSEST_LIMIT:
        loose = N_("The limit L/{given} is looser than any in the norm, so L/200 is used.")
        note(NoteKind.WARNING, loose(given=given), "E.010 5.2.2 a")
    if given < _WITHOUT_PLASTER:
        is_floor = any(action.case == "L" for action in actions)
        only = N_("A limit below L/250 is only for sloping roofs and industrial buildings.")
        if is_floor:
            open_point(PointKind.UNCHECKED, only, "E.010 5.2.2 a", "deflection_limit")
        else:
            note(NoteKind.ASSUMPTION, only, "E.010 5.2.2 a")
    elif given < STRICTEST_LIMIT:
        note(NoteKind.ASSUMPTION, N_("There is no plaster ceiling under it."), "E.010 5.2.2 a")
    return max(given, LOOSEST_LIMIT)


def check_deflections(sheet: Sheet, beam: BeamDemands, timber: Timber, n: float) -> Deflections:
    """Returns the total deflections, for their diagram."""
    sets = total_combinations(beam.actions), live_combinations(beam.actions)
    total, live = deflections_under(beam, timber.stiffness, *sets)
    readings, at_tips = (READINGS["creep"], READINGS["span"]), (READINGS["overhang"],)
    rule, notes = TOTAL_DEFLECTION.of("E.010 5.2.2 a"), (READINGS["total_limit"], *readings)
    check_deflection(sheet, total, rule, lambda span: total_limit(span, n), notes, at_tips)
    rule = LIVE_DEFLECTION.of("E.010 5.2.2 b")
    check_deflection(
        sheet, live, rule, lambda span: live_limit(span, LARGEST_LIVE), readings, at_tips
    )
    note_unchecked_deflections(beam)
    return total
