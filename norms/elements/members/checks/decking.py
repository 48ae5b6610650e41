"""What the checks of decking share."""

from norms.elements.members.checks.loading import STRIP
from norms.elements.members.checks.rules import POINT_BENDING
from norms.elements.members.forces.beam import BeamDemands
from norms.elements.members.forces.deflections import Deflections
from norms.elements.members.forces.supports import ask_to_anchor, reaction_range
from norms.elements.members.forces.uplift import lifting_combinations
from norms.elements.members.inputs.decking import DeckingInputs
from norms.loads.settings import Settings
from norms.mechanics import boards
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, PointKind, Sheet
from norms.sheet.recording import Term, look_up, note, open_point, total, unrecorded
from norms.sheet.text import N_
from norms.sheet.units import FORCE, LINE_LOAD, PerLength, Size

POINT_WIDTH = N_("Width that carries the point load")


@formula("w_D", N_("Dead load on that width"))
def load_on_width(w_1: PerLength, b: Size, b_1: Size) -> PerLength:
    return w_1 * b / b_1


def is_floor(deck: DeckingInputs, settings: Settings) -> bool:
    """Tells whether a deck is a floor.

    A roof that carries the live load of a use is a terrace, which is a floor.
    """
    with unrecorded():
        return deck.use == "floor" or any(q.surface_load(settings).case == "L" for q in deck.loads)


def point_load(deck: DeckingInputs, least: Lookup | None) -> float:
    """Gives the engineer's, unless the norm's is larger."""
    if least and (deck.point_load or 0) < least.value:
        return look_up(least)
    source = N_("Given by the engineer")
    return look_up(Lookup("P", N_("Point load"), deck.point_load or 0.0, FORCE, "", source, True))


def dead_load_on(width: float, strip: BeamDemands) -> float:
    dead = [action.value for action in strip.actions if action.case == "D"]
    terms = [Term(1, f"w_D_{number}", value) for number, value in enumerate(dead, 1)]
    on_strip = total("w_1", N_("Dead load on the 1 m strip"), LINE_LOAD, terms)
    return load_on_width(on_strip, width, STRIP)


def closed_forms(strip: BeamDemands) -> boards.ClosedForms:
    if len(strip.layout.spans) == 1:
        return boards.ONE_SPAN
    note(NoteKind.REMARK, boards.COEFFICIENTS)
    return boards.TWO_SPANS


def finish_decking(sheet: Sheet, strip: BeamDemands, deflections: Deflections | None) -> None:
    for verdict in sheet.checks:
        if verdict.key != "material":
            verdict.advice = POINT_BENDING.advice
    if len(strip.layout.spans) > 1:
        note(NoteKind.REQUIREMENT, N_("Each piece must run unbroken over at least two spans."))
    note(NoteKind.UNCHECKED, N_("Bearing on the joists, and the nailing."))
    _ask_to_nail_down(sheet, strip)
    sheet.figures.append(strip.figure(deflections.envelopes[0] if deflections else None))


def _ask_to_nail_down(sheet: Sheet, strip: BeamDemands) -> None:
    """Live load on one span lifts the far end a little, which any nailing holds. Wind does more."""
    for number, forces in enumerate(reaction_range(strip)[1].T.tolist(), 1):
        ask_to_anchor(sheet, number, list(zip(forces, strip.combinations, strict=True)))
    if lifting_combinations(strip) is not None:
        open_point(PointKind.UNCHECKED, N_("Wind lifts it, and its nailing is not checked."))
