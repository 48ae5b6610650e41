"""Footings in Chile: the OGUC for their shape, and NCh 433 7.2 for their contact with the soil."""

from collections.abc import Iterator

from norms.codes.chile.nch1198.column import Column2024
from norms.codes.chile.nch3171.combinations import combinations
from norms.elements.footings.body import Body
from norms.elements.footings.check import FootingRules, Limit
from norms.elements.footings.inputs import FootingInputs
from norms.elements.footings.kinds import footing_kind
from norms.elements.footings.soil import Margins, check_if_any, eccentricities
from norms.elements.footings.states import Loaded, State
from norms.elements.lateral.rules import Safety
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.loads.combinations import Combination, in_order
from norms.loads.soil import Soil
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind, Sheet
from norms.sheet.recording import OutsideNorm, note
from norms.sheet.text import N_
from norms.sheet.units import SPAN, Amount, Ratio, Span

_NARROWEST = 200.0
_CONTACT = Rule("contact", N_("Base in compression"), N_("Widen the footing."), "NCh 433 7.2.1")
_TIPS = N_("The resultant falls outside the base, so the footing tips over.")


@formula("k", N_("Share of the base in compression"))
def compressed_share(e_B: Span, B: Span, e_L: Span, L: Span) -> Ratio:
    if e_B / B + e_L / L >= 0.5:
        raise OutsideNorm(_TIPS)
    return min(1, 3 * (0.5 - e_B / B - e_L / L))


@formula("eta", UTILISATION, "NCh 433 7.2.1")
def contact_ratio(k: Ratio) -> Ratio:
    return 0.8 / k


def _service(cases: frozenset[str]) -> tuple[Combination, ...]:
    return combinations(tuple(in_order(cases)))


def _limits(body: Body) -> Iterator[Limit]:
    wide = N_("The footing must be at least {limit} wide.")(limit=Amount(_NARROWEST, SPAN))
    yield Limit(min(body.sides) >= _NARROWEST - 1e-6, wide, "OGUC 5.7.6")
    reach = max(body.projection(0), body.projection(1))
    steep = N_(
        "With no reinforcement, it may project at most half of its thickness. It projects {reach}."
    )
    is_steep = reach <= body.thickness / 2 + 1e-6
    yield Limit(is_steep, steep(reach=Amount(reach, SPAN)), "OGUC 5.7.7")


def _check_contact(sheet: Sheet, footing: FootingInputs, loaded: Loaded, soil: Soil) -> None:
    note(NoteKind.REQUIREMENT, N_("It goes at least 0.20 m into undisturbed ground."), "OGUC 5.7")
    note(NoteKind.REQUIREMENT, N_("The concrete has at least 170 kg of cement a m³."), "OGUC 5.7.9")

    def ratio(state: State) -> float:
        offsets, sides = eccentricities(state)[1], state.body.sides
        return contact_ratio(compressed_share(offsets[0], sides[0], offsets[1], sides[1]))

    shaken = [each for each in _service(loaded.cases) if each.holds("E")]
    states = [s for s in loaded.states(shaken) if s.turns(0) or s.turns(1)]
    check_if_any(sheet, _CONTACT, [] if footing.is_strip else states, ratio)


_STABILITY = Safety(1 / 0.6, "NCh 3171 9.2.1")
_RULES = FootingRules(
    service=_service,
    earthquake=1.0,
    factored_earthquake=1.25,
    margins=Margins(_STABILITY, _STABILITY, _STABILITY),
    least_depth=(600.0, "OGUC 5.7"),
    borrowed=N_(
        "No Chilean rule is at hand for the pressure under an eccentric load or for plain "
        "concrete. Footings take Peru's E.050 and E.060, with E.060's load factors. An "
        "earthquake of NCh 433 is a service load, so it takes the wind's factor."
    ),
    limits=_limits,
    more=_check_contact,
)
KINDS = [footing_kind(_RULES, Column2024)]
