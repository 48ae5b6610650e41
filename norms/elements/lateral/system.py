"""The course of a lateral system's check, which every norm fills with its own rules."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from norms.elements.lateral.actions import ACTION_NAMES, FIELDS, Action, DriftRule, TypedForces
from norms.elements.lateral.base import base_output
from norms.elements.lateral.building import Building, storey_name
from norms.elements.lateral.construction import (
    Rating,
    drift_ratio,
    rated,
    shear_ratio,
    unit_shear,
)
from norms.elements.lateral.drift import DRIFTS, STIFFER, drift_rule, note_no_drift_limit
from norms.elements.lateral.figures import PlanFigure
from norms.elements.lateral.floors import RigidFloor
from norms.elements.lateral.layout import check_layout, check_storeys, storey_plans
from norms.elements.lateral.open_points import note_defaults, note_open_points
from norms.elements.lateral.outputs import FloorForce, InSystem, WallShear, either_way
from norms.elements.lateral.period import write_periods
from norms.elements.lateral.plan import AXES, Panel, StoreyPlan
from norms.elements.lateral.response import Place, Response
from norms.elements.lateral.rules import Rules
from norms.elements.lateral.stability import check_stability
from norms.elements.lateral.stacks import Stacks
from norms.elements.lateral.system_inputs import SystemInputs
from norms.elements.lateral.tables import WallResult, write_forces, write_storeys, write_walls
from norms.elements.lateral.weights import weigh
from norms.elements.lateral.wind import compare_with_site
from norms.elements.members.checks.rules import Rule
from norms.loads.combinations import Combination
from norms.loads.weather import WeatherSettings
from norms.sheet.formula import formula
from norms.sheet.items import Check, Fact, NoteKind, PointKind, Sheet, Topic
from norms.sheet.recording import (
    OutsideNorm,
    Term,
    note,
    open_point,
    part,
    searching,
    severest,
    total,
)
from norms.sheet.text import N_, joined
from norms.sheet.units import FORCE, SPAN, Amount, Ratio, Size

# Names of walls may change, so each has a place too. The plans lie this far apart, in mm.
_BETWEEN_PLANS = 1e6
_INTO_THE_WALL = 50.0  # so that two walls from one corner have different places
_STRONGER = N_("Add or lengthen walls on this line, or use a stronger type.")
_ANOTHER_METHOD = N_("Choose another method, or give the storey forces of your own analysis.")
_TWIST = Rule(
    "drift_torsion",
    N_("Drift from torsion"),
    N_("Stiffen the outer walls, or bring the centre of stiffness nearer to that of mass."),
)
_METHODS = {"E": N_("Scope of the earthquake method"), "W": N_("Scope of the wind method")}
_TOPICS = {"E": Topic.BUILDING_EARTHQUAKE, "W": Topic.BUILDING_WIND}


@formula("Delta_d", N_("Drift to be checked"))
def scaled_drift(c: Ratio, Delta: Size) -> Size:
    return c * Delta


@formula("Delta_d", N_("Drift to be checked"))
def raised_drift(c: Ratio, rho: Ratio, Delta: Size) -> Size:
    return c * rho * Delta


class Acting(NamedTuple):
    """`combination` is the one that takes most of the action."""

    response: Response
    combination: Combination
    case: str

    @property
    def factor(self) -> float:
        """From the action's forces to those that a wall is designed for."""
        return round(self.combination.factor(self.case) * self.response.action.to_case, 9)


@dataclass(frozen=True)
class Analysis:
    building: Building
    acting: Mapping[str, Acting]
    walled: Collection[int] = ()  # the storeys that walls hold, and not only braces or posts

    def worst_drift(self, case: str, raised: bool = False) -> tuple[Place, float]:
        """Where the drift over the height is largest, and that ratio.

        `raised` takes it under the shear that each wall is designed for, as the wall's sheet does,
        and only in the storeys that have walls.
        """
        storeys, response = self.building.storeys, self.acting[case].response
        ratios = {
            place: drift
            * (response.raising(place) if raised else 1)
            / storeys[place.storey - 1].height
            for place, drift in response.drifts.items()
            if not raised or place.storey in self.walled or not self.walled
        }
        return max(ratios.items(), key=lambda item: item[1])

    def rate_drift(self, verdict: Check, case: str, rule: DriftRule, raised: bool = False) -> None:
        place, _ = self.worst_drift(case, raised)
        _note_place(place)
        response = self.acting[case].response
        drift, ratio = response.drift(place), drift_ratio.named("eta", Delta="Delta_d")
        if raised and response.raising(place) != 1:
            drift = raised_drift(rule.amplification, response.write_raising(place), drift)
        elif rule.amplification != 1:
            drift = scaled_drift(rule.amplification, drift)
        else:
            ratio = drift_ratio
        verdict.combination = case
        verdict.rate(ratio(drift, self.building.storeys[place.storey - 1].height, rule.divisor))


def _note_place(place: Place) -> None:
    where = N_("{storey}: the line along {axis} at {across} = {place}.")(
        storey=storey_name(place.storey),
        axis=AXES[place.axis],
        across=AXES[1 - place.axis],
        place=Amount(place.line, SPAN),
    )
    note(NoteKind.REMARK, where)


def check_system(
    sheet: Sheet,
    system: SystemInputs,
    settings: WeatherSettings,
    rules: Rules,
    service_share: float = 1.0,
) -> Analysis | None:
    """Checks a lateral system.

    None if the walls or the methods leave nothing to analyse. The sheet then fails.
    """
    sheet.section = joined(" × ", Amount(system.length_x, SPAN), Amount(system.length_y, SPAN))
    ratings = {}
    for index, each in enumerate(system.wall_types):
        path, title = f"wall_types.{index}.construction", N_("Type {name}")(name=each.name)
        if not (rating := rated(sheet, path, each.construction, settings, title)):
            return None
        ratings[each.name] = rating
    plans = storey_plans(system, ratings)
    used = {panel.type for plan in plans for panel in plan.stiffness}
    is_platform = all(
        each.construction.is_platform_frame for each in system.wall_types if each.name in used
    )
    building = replace(weigh(sheet, system, plans, settings), is_platform_frame=is_platform)
    is_sound = check_layout(sheet, plans, system.floors, rules.slenderness_clause)
    actions = _actions(sheet, system, building, settings, rules)

    results: list[WallResult] = []
    analysis = None
    if is_sound and actions and all(check.passed for check in sheet.checks):
        accidental = system.eccentricity or rules.eccentricity.share
        floors = "both" if system.floors == "rigid" and rules.tributary else system.floors
        acting = {
            case: Acting(
                Response(building, action, floors, accidental),
                rules.governing(case, settings),
                case,
            )
            for case, action in actions.items()
        }
        walled = {
            plan.number
            for plan in plans
            for panel in plan.stiffness
            if ratings[panel.type].is_a_wall
        }
        analysis = Analysis(building, acting, walled)
        sheet.combinations = tuple(
            (a.combination.label, a.combination.clause) for a in acting.values()
        )
        results = _check_walls(sheet, analysis, ratings, rules)
        _check_drifts(sheet, analysis)
        check_stability(sheet, system, building, actions, rules)
        responses = {case: each.response for case, each in acting.items()}
        write_storeys(sheet, system, building, responses, rules)
        if "E" in actions:
            write_periods(sheet, building, actions["E"])
        write_walls(sheet, results, responses)
        stacks = _stacks(building, results, actions)
        _give_forces(sheet, stacks, results, actions, service_share)
        sheet.outputs["base"] = base_output(building, actions)
        _give_floor_forces(sheet, building, actions, floors)
        check_storeys(sheet, (ratings[name] for name in ratings if name in used), len(plans))
        note_open_points(stacks, results, {c: a.combination for c, a in acting.items()}, rules)
    if not building.is_drawn:
        note_defaults(system)
    _state_facts(sheet, system, building, actions)
    centres = actions["E"].centres if "E" in actions else ()
    sheet.figures.append(
        PlanFigure(
            plans,
            centres or [level.centre(level.dead) for level in building.levels],
            {(each.plan.number, each.panel): each.ratio for each in results},
        )
    )
    return analysis


def _actions(
    sheet: Sheet, system: SystemInputs, building: Building, settings: WeatherSettings, rules: Rules
) -> dict[str, Action]:
    actions = {}
    for case, source in (("E", system.earthquake), ("W", system.wind)):
        try:
            with part(sheet, FIELDS[case], ACTION_NAMES[case]):
                action = source.action(building, case, settings)
                if action.pushes:
                    write_forces(sheet, FIELDS[case], building, action)
                    drift = action.drift or drift_rule(case, system.drift_limit, rules)
                    actions[case] = replace(action, drift=drift)
                if case == "W" and isinstance(source, TypedForces):
                    compare_with_site(action, building, settings)
        except OutsideNorm as outside:
            scope = Rule(f"method_{FIELDS[case]}", _METHODS[case], _ANOTHER_METHOD, source.clause)
            with scope.on(sheet) as verdict:
                verdict.require(False, outside.reason)
    return actions


def _state_facts(
    sheet: Sheet, system: SystemInputs, building: Building, actions: Mapping[str, Action]
) -> None:
    sheet.facts += [Fact(_TOPICS[case]) for case in actions]
    heights = dict.fromkeys(storey.height for storey in system.storeys)
    sheet.facts += [Fact(Topic.STOREY_HEIGHT, height) for height in heights]
    sheet.facts.append(Fact(Topic.ROOF_PITCH, system.roof_pitch, "roof_pitch"))
    for index, level in enumerate(building.levels):
        topic = Topic.ROOF_WEIGHT if level is building.levels[-1] else Topic.FLOOR_WEIGHT
        sheet.facts.append(Fact(topic, level.without_walls / level.area, f"storeys.{index}.loads"))


def _wall_ratio(
    each: Acting, force: float, plan: StoreyPlan, panel: Panel, rating: Rating
) -> float:
    design = total("V", N_("Design shear"), FORCE, [Term(each.factor, "V_i", force)])
    return shear_ratio(
        unit_shear(design, rating.counted(plan.height, panel.length)), rating.capacity
    )


def _rated(analysis: Analysis, plan: StoreyPlan, panel: Panel, rating: Rating) -> WallResult:
    forces = {case: each.response.force(plan, panel) for case, each in analysis.acting.items()}
    ratios = {c: _wall_ratio(analysis.acting[c], f, plan, panel, rating) for c, f in forces.items()}
    case = max(ratios, key=ratios.__getitem__)
    return WallResult(plan, panel, rating, forces, case, ratios[case])


def _check_walls(
    sheet: Sheet, analysis: Analysis, ratings: Mapping[str, Rating], rules: Rules
) -> list[WallResult]:
    with searching():
        results = [
            _rated(analysis, plan, panel, ratings[panel.type])
            for plan in analysis.building.storeys
            for panel in plan.stiffness
        ]
    for axis, name in enumerate(AXES):
        walls = [each for each in results if each.panel.axis == axis and each.rating.is_a_wall]
        if not walls:
            continue
        worst = max(walls, key=lambda each: each.ratio)
        plan, panel, acting = worst.plan, worst.panel, analysis.acting[worst.case]
        title = N_("Shear in the walls along {axis}")(axis=name)
        with Rule(f"walls_{name}", title, _STRONGER, rules.strength_clause).on(sheet) as verdict:
            governs = N_("{storey}: wall {name}, of type {type}.")
            where = governs(storey=storey_name(plan.number), name=panel.name, type=panel.type)
            note(NoteKind.REMARK, where)
            acting.response.drift(Place(plan.number, axis, panel.line))
            worst.rating.panel_stiffness(plan.height, panel.length)
            force = acting.response.force(plan, panel)
            verdict.combination = acting.combination.label
            verdict.rate(_wall_ratio(acting, force, plan, panel, worst.rating))
    return results


def _check_drifts(sheet: Sheet, analysis: Analysis) -> None:
    for case, each in analysis.acting.items():
        rule = each.response.action.drift
        if rule is None:
            note_no_drift_limit(case, analysis.worst_drift(case)[1])
            continue
        with Rule(f"drift_{FIELDS[case]}", DRIFTS[case], STIFFER, rule.clause).on(sheet) as verdict:
            analysis.rate_drift(verdict, case, rule)
        _check_twist(sheet, each.response)


def _check_twist(sheet: Sheet, response: Response) -> None:
    rule = response.action.twist
    trials = [
        (floor, axis, edge, sense)
        for models in response.floors.values()
        for floor in models
        if isinstance(floor, RigidFloor)
        for axis in (0, 1)
        for edge in floor.plan.outline.across(axis)
        for sense in (1, -1)
    ]
    if rule is None or not trials:
        return

    def ratio(trial: tuple[RigidFloor, int, float, int]) -> float:
        floor, axis, edge, sense = trial
        number = floor.plan.number
        _note_place(Place(number, axis, edge))
        excess = floor.excess(axis, edge, response.action.centres[number - 1][1 - axis], sense)
        return drift_ratio(excess, floor.plan.height, rule.divisor)

    with _TWIST.of(rule.clause).on(sheet) as verdict:
        verdict.combination = "E"
        verdict.rate(ratio(severest(trials, ratio)))


def _stacks(building: Building, results: list[WallResult], actions: Mapping[str, Action]) -> Stacks:
    shears = {
        (each.plan.number, each.panel): {c: f * actions[c].to_case for c, f in each.forces.items()}
        for each in results
    }
    suction = {case: a.suction * a.to_case for case, a in actions.items() if a.suction}
    return Stacks(building, shears, suction)


def _give_forces(
    sheet: Sheet,
    stacks: Stacks,
    results: list[WallResult],
    actions: Mapping[str, Action],
    service_share: float,
) -> None:
    storeys = len(stacks.building.storeys)
    drifts = {case: action.drift for case, action in actions.items() if action.drift}
    for each in results:
        panel, number = each.panel, each.plan.number
        over = partial(stacks.over, number, panel)
        x, y = panel.point(panel.start + _INTO_THE_WALL)
        if not each.rating.is_a_wall:
            unrated = N_(
                "A braced bay or a row of posts is not checked here. Link a brace or a post to "
                "each."
            )
            open_point(PointKind.UNCHECKED, unrated, field="walls", until_linked=[each.key])
        sheet.outputs[each.key] = WallShear.of(
            N_("Wall {name}, storey {number}")(name=panel.name, number=number),
            stacks.shears[number, panel],
            panel.length,
            counted=True,
            system=InSystem(each.plan.height, storeys, each.rating, drifts, service_share, over),
            at=(x, y + (number - 1) * _BETWEEN_PLANS),
        )


def _give_floor_forces(
    sheet: Sheet, building: Building, actions: Mapping[str, Action], floors: str
) -> None:
    def factor(action: Action, number: int) -> float:
        is_flexible_top = number == len(building.levels) and floors != "rigid"
        rule = action.flexible_top if is_flexible_top else None
        return action.to_case * (rule.factor if rule else 1)

    title = N_("Floor or roof over storey {number}, along {axis}")
    for level in building.levels:
        number = level.number
        for axis, name in enumerate(AXES):
            forces = {c: a.on_level(axis, number) * factor(a, number) for c, a in actions.items()}
            sheet.outputs[f"floor {number} {name}"] = FloorForce(
                title(number=number, axis=name),
                partial(either_way, forces),
                is_support=False,
                length=level.outline.across(axis).length,
            )
