"""The checks that several norms have, under the same key, name and advice."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from typing import NamedTuple, Protocol, TypeVar

from norms.loads.combinations import Combination
from norms.sheet.formula import formula
from norms.sheet.items import Check, Sheet
from norms.sheet.recording import (
    check,
    severest,
)
from norms.sheet.text import N_, Text
from norms.sheet.units import Ratio, Size, Span

UTILISATION = N_("Demand over capacity")
_DEEPER = N_("A deeper section helps most; so do a shorter span and a closer spacing.")
_SEAT = N_("Lengthen the bearing, or use a wider section or a denser timber.")
_BRACE = N_("Enlarge the side that buckles, or brace the member to shorten its length.")
_MOMENT = N_("Use a deeper section, or reduce the moment.")
_BOARDS = N_("Use thicker boards, or bring the joists closer.")


class Rule(NamedTuple):
    key: str
    title: Text
    advice: Text
    clause: str = ""

    def of(self, clause: str) -> "Rule":
        return Rule(self.key, self.title, self.advice, clause)

    def on(self, sheet: Sheet) -> AbstractContextManager[Check]:
        return check(sheet, self.key, self.title, self.clause, self.advice)


BENDING = Rule("bending", N_("Bending"), _DEEPER)
UPLIFT = Rule(
    "bending_uplift",
    N_("Bending under uplift"),
    N_("Restrain the bottom edge, or use a wider section."),
)
SHEAR = Rule("shear", N_("Shear"), N_("Use a section of larger area, or a stronger timber."))
NOTCH = Rule("notch", N_("Shear at the notch"), N_("Make the notch shallower, or taper it."))
BEARING = Rule("bearing", N_("Bearing"), _SEAT)
BEARING_UNDER_LOAD = Rule("bearing_under_load", N_("Bearing under a point load"), _SEAT)
STABILITY = Rule(
    "stability", N_("Lateral restraint"), N_("Use a wider section, or restrain it better.")
)
TOTAL_DEFLECTION = Rule("deflection_total", N_("Total deflection"), _DEEPER)
LIVE_DEFLECTION = Rule("deflection_live", N_("Live-load deflection"), _DEEPER)
FREQUENCY = Rule("frequency", N_("Vibration: frequency"), _DEEPER)
FOOTFALL = Rule("footfall", N_("Vibration: stiffness"), _DEEPER)
COMPRESSION = Rule("compression", N_("Compression"), _BRACE)
SLENDERNESS = Rule("slenderness", N_("Slenderness"), _BRACE)
TENSION = Rule("tension", N_("Tension"), N_("Use a larger section, or fewer holes across it."))
PUSHED_AND_BENT = Rule("combined", N_("Compression with bending"), _MOMENT)
PULLED_AND_BENT = Rule("combined", N_("Tension with bending"), _MOMENT)
POINT_BENDING = Rule("bending_point", N_("Bending, point load"), _BOARDS)
POINT_SHEAR = Rule("shear_point", N_("Shear, point load"), _BOARDS)


@formula("delta_adm", N_("Allowable deflection"))
def span_over(L: Span, n: Ratio) -> Size:
    return L / n


@formula("eta", UTILISATION)
def deflection_ratio(delta: Size, delta_adm: Size) -> Ratio:
    return abs(delta) / delta_adm


class _Combined(Protocol):
    @property
    def combination(self) -> Combination: ...


S = TypeVar("S", bound=_Combined)


def check_worst(sheet: Sheet, rule: Rule, states: Sequence[S], ratio: Callable[[S], float]) -> None:
    """Checks the state with the largest ratio. There must be at least one."""
    state = severest(states, ratio)
    with rule.on(sheet) as verdict:
        verdict.combination = state.combination.label
        verdict.rate(ratio(state))
