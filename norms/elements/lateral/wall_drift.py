"""The drift of a wall alone, by the limits that a lateral system would give it."""

from norms.elements.lateral.actions import FIELDS
from norms.elements.lateral.construction import (
    METRE,
    STIFFNESS,
    Stiffness,
    drift_ratio,
    wall_stiffness,
)
from norms.elements.lateral.drift import DRIFTS, STIFFER, drift_rule, note_no_drift_limit
from norms.elements.lateral.rules import Rules
from norms.elements.lateral.wall import Wall
from norms.elements.members.checks.rules import Rule
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind, PointKind, Sheet
from norms.sheet.recording import Term, note, open_point, total, unrecorded
from norms.sheet.text import N_
from norms.sheet.units import Force, Size


@formula("Delta", N_("Drift of the wall"))
def wall_drift(V: Force, K_i: Stiffness) -> Size:
    return V / K_i


def check_drift(sheet: Sheet, wall: Wall, limit: float | None, rules: Rules) -> None:
    """Checks a wall's drift. `limit` is the engineer's divisor of the height."""
    rating, height = wall.rating, wall.inputs.height
    planned = [each.rating.stiffness or 0.0 for each in wall.systems]
    unit = rating.stiffness or min(planned, default=0.0)

    def stiffness() -> float:
        if not rating.of_panel:
            return wall_stiffness.named("K_i", L="L_e")(unit, wall.length, METRE)
        each = [
            Term(1, f"K_{n}", rating.panel_stiffness(height, p.length))
            for n, p in enumerate(wall.panels, 1)
        ]
        return total("K_i", N_("Stiffness of the wall"), STIFFNESS, each)

    for case in (case for case in DRIFTS if wall.shears.get(case)):
        of_the_plan = next((s.drifts[case] for s in wall.systems if case in s.drifts), None)
        rule = of_the_plan if of_the_plan and limit is None else drift_rule(case, limit, rules)
        if not (unit or rating.of_panel):
            left = N_("{drift}: the wall's stiffness is not given.")(drift=DRIFTS[case])
            if rule or rating.is_limited_by_drift:
                open_point(PointKind.UNCHECKED, left, field="construction.stiffness")
            else:
                note(NoteKind.UNCHECKED, left)
        elif rule is None:
            with unrecorded():
                lean = wall.shears[case] / stiffness() / height
            note_no_drift_limit(case, lean)
        else:
            with Rule(f"drift_{FIELDS[case]}", DRIFTS[case], STIFFER, rule.clause).on(
                sheet
            ) as verdict:
                drift = wall_drift.named("Delta", V=f"V_{case}")(wall.shears[case], stiffness())
                verdict.combination = case
                verdict.rate(drift_ratio(drift, height, rule.divisor))
