"""The course of a footing's check, which each norm fills with its own combinations and limits."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from norms.elements.footings.body import Body, weigh
from norms.elements.footings.concrete import Concrete, check_concrete, factored
from norms.elements.footings.figure import FootingFigure
from norms.elements.footings.inputs import FootingInputs
from norms.elements.footings.loads import METRE, Base, FootingAction, FootingLoad
from norms.elements.footings.soil import (
    PRESSURE,
    Margins,
    check_pressure,
    check_stability,
    pressure_of,
)
from norms.elements.footings.states import Loaded, State, unfactored
from norms.elements.members.checks.loading import LOADS
from norms.elements.members.checks.rules import Rule
from norms.elements.members.inputs.axial import AxialContext, Tributary
from norms.elements.members.inputs.axial_roofs import roofs_in, site_snow
from norms.loads.combinations import Combination
from norms.loads.roofs import ask_for_roof_wind
from norms.loads.soil import Soil
from norms.loads.sources import Exposure
from norms.loads.weather import WeatherSettings
from norms.sheet.items import (
    Cast,
    Fact,
    Lookup,
    MaterialCard,
    NoteKind,
    PointKind,
    Sheet,
    Table,
    Topic,
)
from norms.sheet.recording import (
    OutsideNorm,
    look_up,
    note,
    open_point,
    part,
    record,
    searching,
    severest,
)
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import FORCE, MOMENT, SPAN, STRESS, UNIT_WEIGHT, Amount

_LEAST_THICKNESS, _LEAST_WALL, _TALLEST_PEDESTAL = 300.0, 200.0, 3
_SHORTEST_STRIP = 4  # widths
_SIZE = Rule("least_size", N_("Least size"), N_("Change the size that the reason names."))
_DEPTH = Rule("depth", N_("Least depth"), N_("Found it deeper."))
_NO_SOIL = N_("The soil is not given. Enter its allowable pressure and depth in Loads and site.")


class Limit(NamedTuple):
    """A rule of proportion. `text` says what it asks, which is the reason if it is not met."""

    is_met: bool
    text: Text
    clause: str


@dataclass(frozen=True)
class FootingRules:
    """What a norm gives. `earthquake` is its factor in service, and `least_depth` has a clause.

    `limits` are its own rules of proportion, and `more` adds any checks that only it has.
    """

    service: Callable[[frozenset[str]], Sequence[Combination]]
    earthquake: float
    factored_earthquake: float
    margins: Margins
    least_depth: tuple[float, str]
    borrowed: Text | None = None
    limits: Callable[[Body], Iterator[Limit]] = lambda body: iter(())
    more: Callable[[Sheet, FootingInputs, Loaded, Soil], None] | None = None


def check_footing(
    sheet: Sheet, footing: FootingInputs, settings: WeatherSettings, rules: FootingRules
) -> None:
    """Checks a pad, or one metre of a strip, on the project's soil."""
    soil, concrete = settings.soil, Concrete(footing.concrete, footing.cyclopean)
    depth = footing.depth or soil.depth
    body = Body.of(footing, depth or footing.thickness)
    _describe(sheet, footing, body, rules)
    with part(sheet, "loads", LOADS):
        given = _actions(footing, settings)
        given = [one for each in given for one in each.parted()] if body.is_strip else given
        actions = _on_one_metre(given, body) if body.is_strip else given
        _tabulate(actions, body)
        weights = weigh(body, footing.unit_weight, soil)
    along = METRE / (footing.length or body.reach) if body.is_strip else 1.0
    loaded = Loaded(body, weights, actions, along)
    sheet.facts.append(Fact(Topic.FOUNDATION_WEIGHT, weights.least * footing.units))
    sheet.results["footing"] = {
        "weight": weights.least * footing.units,
        "volume": body.volume * footing.units,
    }
    sheet.figures.append(FootingFigure(body))
    if not (soil.allowable and depth):
        with PRESSURE._replace(advice=_NO_SOIL).on(sheet) as verdict:
            verdict.require(False, N_("It has no soil to stand on."))
        return
    if not _check_proportions(sheet, body, concrete, soil, rules, footing.length):
        return
    service, ultimate = (
        rules.service(loaded.cases),
        factored(loaded.cases, rules.factored_earthquake),
    )
    sheet.combinations = tuple((each.label, each.clause) for each in (*service, *ultimate))
    in_service = loaded.states(service)
    check_pressure(sheet, in_service, soil, soil.allowable)
    sheet.figures[-1] = _figure(body, in_service)
    whole = unfactored(loaded.cases, "", rules.earthquake)
    check_stability(sheet, loaded.states(whole), soil, rules.margins, footing.sample_friction)
    stretches = (_length_under(action, body) for action in given if action.axial)
    check_concrete(sheet, loaded, ultimate, concrete, max(stretches, default=0.0))
    if rules.more:
        rules.more(sheet, footing, loaded, soil)


def _describe(sheet: Sheet, footing: FootingInputs, body: Body, rules: FootingRules) -> None:
    sizes = [Amount(each, SPAN) for each in (*body.sides[: 2 - body.is_strip], body.thickness)]
    sheet.section = joined(" × ", *sizes)
    sort = N_("Cyclopean concrete") if footing.cyclopean else N_("Plain concrete")
    name = N_("{concrete}, f′c = {strength}")(
        concrete=sort, strength=Amount(footing.concrete, STRESS)
    )
    values = (
        ("f_c", N_("Strength of the concrete, f′c"), footing.concrete, STRESS),
        ("gamma_c", N_("Unit weight of the concrete"), footing.unit_weight, UNIT_WEIGHT),
    )
    sheet.material = MaterialCard(name, tuple(Lookup(*each, "", sort, True) for each in values))
    sheet.concrete.append(Cast(name, body.volume * footing.units))
    if rules.borrowed:
        note(NoteKind.SOURCE, rules.borrowed)
    ground = N_(
        "It stands on the ground that the soil report names, and never on topsoil, organic soil "
        "or uncontrolled fill."
    )
    note(NoteKind.REQUIREMENT, ground)
    note(NoteKind.UNCHECKED, N_("Settlement, beyond what the allowable pressure allows for."))


def _actions(footing: FootingInputs, settings: WeatherSettings) -> list[FootingAction]:
    base = Base(footing.is_strip, footing.length, max(footing.size, default=0.0))
    context = AxialContext(0.0, False, settings, exposure=Exposure(0.0, footing.loads))
    found = [
        replace(action, place=-1 - given if (given := getattr(load, "place", None)) else number)
        for number, load in enumerate(footing.loads, 1)
        if isinstance(load, FootingLoad)
        for action in load.on(base)
    ]
    areas = [
        a for load in footing.loads if isinstance(load, Tributary) for a in load.actions(context)
    ]
    if roofs := roofs_in(footing.loads, settings):
        ask_for_roof_wind([action.case for action in found if action.axial])
    for snow in site_snow(Tributary, roofs, footing.loads, settings, footing.no_snow):
        areas += snow.actions(replace(context, exposure=Exposure(0.0, [snow])))
    found += [FootingAction(action.case, action.name, action.axial, place=-1) for action in areas]
    found = [action for action in found if action.axial or action.side or action.moment]
    if not found:
        note(NoteKind.WARNING, N_("It carries no load but its own weight."))
    if any(action.side or action.moment for action in found):
        note(NoteKind.ASSUMPTION, N_("Its side forces and its moments all act in one sense."))
    return found


def _length_under(action: FootingAction, body: Body) -> float:
    """The length of a strip that takes an action.

    The concrete is checked for carrying a vertical force to `reach`, and nothing else that far.
    """
    if action.axis == 1 and action.spread and not action.axial:
        return action.spread
    pushes = action.side or action.moment
    return min(action.spread or body.reach, body.reach, body.own_reach if pushes else body.reach)


def _stands_alone(action: FootingAction, body: Body) -> bool:
    return action.spread is None or (action.axis != 1 and action.spread >= body.reach)


def _on_one_metre(actions: Sequence[FootingAction], body: Body) -> list[FootingAction]:
    """A row of loads is spread over its spacing, and a single one over the strip's reach."""

    if any(_stands_alone(action, body) for action in actions):
        row = N_("Each is tried alone, and all at one place")
        look_up(Lookup("l", N_("Length that takes a point load"), body.reach, SPAN, "", row))
        runs = N_(
            "The strip runs on for {length} at each side of a point load, be it round a corner."
        )
        note(NoteKind.REQUIREMENT, runs(length=Amount(body.reach / 2, SPAN)))
    scaled = []
    for action in actions:
        length = _length_under(action, body)
        each = action.scaled(METRE / length)
        # Along the strip the whole length resists a moment, and so does its longer lever.
        lever = METRE / length if action.axis == 1 else 1.0
        place = action.place if _stands_alone(action, body) else 0
        scaled.append(replace(each, moment=each.moment * lever, place=place))
    return scaled


def _tabulate(actions: Sequence[FootingAction], body: Body) -> None:
    title = N_("Loads on one metre, unfactored") if body.is_strip else N_("Loads, unfactored")
    headings = (N_("Case"), N_("Description"), N_("Axial force"), N_("Side force"), N_("Moment"))
    rows = tuple(
        (a.case, a.name, Amount(a.axial, FORCE), Amount(a.side, FORCE), Amount(a.moment, MOMENT))
        for a in actions
    )
    if rows:
        record(Table(title, headings, rows))


def _fits(body: Body) -> Iterator[Limit]:
    """A footing that fails one of these cannot be calculated."""
    across = body.neck[0] + 2 * body.offset <= body.sides[0] + 1e-6
    yield Limit(
        across and body.neck[1] <= body.sides[1] + 1e-6,
        N_("What stands on the footing must lie within its base."),
        "",
    )
    if body.pedestal_height:
        width = body.contact[0] if body.is_strip else max(body.contact)
        yield Limit(
            width <= body.neck[0] + 1e-6, N_("The pedestal must be as wide as its load."), ""
        )
        tallest = 24 if body.is_strip else _TALLEST_PEDESTAL
        slender = N_(
            "The pedestal may be at most {times} times as high as it is wide. Widen it, or thicken "
            "the footing."
        )
        is_stocky = body.pedestal_height <= tallest * body.neck[0] + 1e-6
        clause = "E.060 22.6.6" if body.is_strip else "E.060 22.8"
        yield Limit(is_stocky, slender(times=tallest), clause)


def _of_a_strip(body: Body, length: float | None) -> Iterator[Limit]:
    if length:
        short = N_(
            "A strip must be at least {times} times as long as it is wide. Else it is a pad."
        )
        is_long = length >= _SHORTEST_STRIP * body.sides[0] - 1e-6
        yield Limit(is_long, short(times=_SHORTEST_STRIP), "")


def _of_plain_concrete(body: Body, concrete: Concrete) -> Iterator[Limit]:
    thick = N_("The footing must be at least {limit} thick.")
    is_thick = body.thickness >= _LEAST_THICKNESS - 1e-6
    yield Limit(is_thick, thick(limit=Amount(_LEAST_THICKNESS, SPAN)), "E.060 22.7.4")
    strong = N_("The concrete must reach at least {limit}.")
    # 140 kgf/cm² is the trade's name for 14 MPa, and is 2 % less.
    is_strong = concrete.strength >= 0.98 * concrete.least_strength
    clause = "E.060 22.10" if concrete.is_cyclopean else "E.060 22.2.4"
    yield Limit(is_strong, strong(limit=Amount(concrete.least_strength, STRESS)), clause)
    if body.is_strip and body.pedestal_height:
        wall = N_("A foundation wall must be at least {limit} thick.")
        is_wide = body.neck[0] >= _LEAST_WALL - 1e-6
        yield Limit(is_wide, wall(limit=Amount(_LEAST_WALL, SPAN)), "E.060 22.6.6")


def _check_proportions(
    sheet: Sheet,
    body: Body,
    concrete: Concrete,
    soil: Soil,
    rules: FootingRules,
    length: float | None,
) -> bool:
    """Whether its shape can be calculated at all."""
    least, clause = rules.least_depth
    with _DEPTH.of(clause).on(sheet) as verdict:
        if soil.rock and clause.startswith("E.050"):
            verdict.require(True, N_("On rock there is no least depth."))
        else:
            deep = N_("The base must be at least {limit} deep, and is {depth} deep.")
            reason = deep(limit=Amount(least, SPAN), depth=Amount(body.depth, SPAN))
            verdict.require(body.depth >= least - 1e-6, reason)
    if soil.depth and body.depth < soil.depth - 1e-6:
        shallow = N_("It is founded above the depth for which the soil's pressure is given.")
        open_point(PointKind.MISMATCH, shallow, field="depth")
    fits = list(_fits(body))
    limits = [
        *fits,
        *_of_a_strip(body, length),
        *_of_plain_concrete(body, concrete),
        *rules.limits(body),
    ]
    unmet = [limit for limit in limits if not limit.is_met]
    with _SIZE.of(unmet[0].clause if unmet else "E.060 22.7").on(sheet) as verdict:
        for limit in limits:
            note(
                NoteKind.REMARK, joined(" ", "✓" if limit.is_met else "✗", limit.text), limit.clause
            )
        reason = joined(" ", *(limit.text for limit in unmet)) if unmet else N_("All are met.")
        verdict.require(not unmet, reason)
    return all(limit.is_met for limit in fits)


def _figure(body: Body, states: Sequence[State]) -> FootingFigure:
    try:
        with searching():
            pressure, sides = pressure_of(severest(states, lambda state: pressure_of(state)[0]))
    except OutsideNorm:
        return FootingFigure(body)
    return FootingFigure(body, pressure, sides[0])
