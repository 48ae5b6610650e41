"""The deflection limits of E.020's article 25, with the creep of E.010."""

from norms.codes.peru.e010.deflection import CREEP
from norms.codes.peru.e010.stresses import Timber
from norms.codes.peru.e020 import stiffness
from norms.codes.peru.e020.combinations import live_sets
from norms.elements.members.checks.beam import check_deflection
from norms.elements.members.checks.rules import TOTAL_DEFLECTION, Rule
from norms.elements.members.forces.beam import BeamDemands
from norms.elements.members.forces.deflections import deflections_under
from norms.loads.combinations import LONG_TERM, combination
from norms.sheet.items import Sheet
from norms.sheet.text import N_

_CLAUSE, _ADVICE = "E.020 25.1", TOTAL_DEFLECTION.advice
_RULES = (
    Rule("deflection_live_e020", N_("Live-load deflection, E.020"), _ADVICE, _CLAUSE),
    Rule("deflection_deferred", N_("Live and deferred deflection"), _ADVICE, _CLAUSE),
)
_UNDER_GLASS = Rule("deflection_glass", N_("Deflection under glass"), _ADVICE, "E.020 25.2")


def check_general_limits(
    sheet: Sheet, beam: BeamDemands, timber: Timber, use: str | None, glazing: bool
) -> None:
    if not (use or glazing):
        return
    lives = live_sets({action.case for action in beam.actions})
    creeping = {LONG_TERM: CREEP} if any(action.long_term for action in beam.actions) else {}
    deferred = {"D": round(CREEP - 1, 9)}
    live, with_creep = deflections_under(
        beam,
        timber.stiffness,
        [combination(each, _CLAUSE) for each in lives or [{"L": 1.0}]],
        [
            combination(deferred | (creeping if "L" in each else {}) | each, _CLAUSE)
            for each in [*lives, {}]
        ],
    )
    limits = stiffness.TABLE_6[use] if use else (None, None)
    for deflections, rule, n in zip((live, with_creep), _RULES, limits, strict=True):
        if n:
            on_spans, at_tips = stiffness.limits_of(n)
            check_deflection(sheet, deflections, rule, on_spans, overhang_limit=at_tips)
    if glazing:
        check_deflection(sheet, with_creep, _UNDER_GLASS, stiffness.glass_limit)
