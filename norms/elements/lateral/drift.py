"""The limits on drift, which are the same for a lateral system and for a wall alone."""

from norms.elements.lateral.actions import DriftRule
from norms.elements.lateral.rules import Rules
from norms.sheet.items import NoteKind, PointKind
from norms.sheet.recording import note, open_point
from norms.sheet.text import N_

DRIFTS = {"E": N_("Drift under earthquake"), "W": N_("Drift under wind")}
STIFFER = N_("Add or lengthen walls on this line, or use a stiffer type.")
# Over the height. It is less than the elastic drift that NCh 433 or E.030 allows.
SMALL_DRIFT = 1 / 600


def drift_rule(case: str, given: float | None, rules: Rules) -> DriftRule | None:
    """Gives the norm's limit for this family, or else the engineer's. Hers may only be stricter."""
    of_the_norm = rules.drifts.get(case)
    if given is None or (of_the_norm and given <= of_the_norm.divisor):
        return of_the_norm
    note(NoteKind.OVERRIDE, N_("The drift limit, h/{divisor}, is the engineer's.")(divisor=given))
    return DriftRule(given, "")


def note_no_drift_limit(case: str, over_height: float) -> None:
    text = N_("{drift}: no limit is given.")(drift=DRIFTS[case])
    if over_height > SMALL_DRIFT:
        open_point(PointKind.UNCHECKED, text, field="drift_limit")
    else:
        note(NoteKind.UNCHECKED, text)
