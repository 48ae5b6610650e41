"""The lateral system and the shear wall under E.010, E.020 and E.030."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Any

from pydantic import create_model

from norms.codes.peru.e010.lateral import READINGS
from norms.codes.peru.e010.lateral.simplified import SimplifiedEarthquake, SimplifiedWind
from norms.codes.peru.e010.lateral.wall_types import TableWall
from norms.codes.peru.e020.combinations import combination_readings, combinations
from norms.codes.peru.e020.dead import LoadSettings
from norms.codes.peru.e020.live import Occupancy, RoofLive
from norms.codes.peru.e030.static import Static
from norms.elements.kind import Preset
from norms.elements.lateral import kinds
from norms.elements.lateral.actions import OF_THE_PLACE, DriftRule
from norms.elements.lateral.chords import uplift_terms
from norms.elements.lateral.construction import (
    METRE,
    Stiffness,
    TestedWall,
    drift_ratio,
    wall_stiffness,
)
from norms.elements.lateral.drift import SMALL_DRIFT, STIFFER
from norms.elements.lateral.open_points import WIDEST_SPACING
from norms.elements.lateral.outputs import both_senses, sideways
from norms.elements.lateral.plan import AXES
from norms.elements.lateral.rules import Eccentricity, Rules, Safety
from norms.elements.lateral.stability import safety_factor
from norms.elements.lateral.system import Analysis, check_system
from norms.elements.lateral.system_inputs import SAMPLE_FOUNDATIONS, SystemInputs, system_fields
from norms.elements.lateral.wall import ANCHORS, HOLD_DOWN, Wall, check_fixing, check_wall
from norms.elements.lateral.wall_inputs import (
    SAMPLE_ANCHORS,
    SAMPLE_HOLD_DOWNS,
    WallInputs,
    wall_fields,
)
from norms.elements.lateral.wind import SiteWind
from norms.elements.members.checks.loading import Cases
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.loads.combinations import Combination
from norms.schema.fields import Label, Number, OneOf, Quantity
from norms.sheet.forces import CaseForce, Output
from norms.sheet.formula import formula
from norms.sheet.items import Fact, NoteKind, PointKind, Sheet, Topic
from norms.sheet.recording import Term, note, open_point, record, total, unrecorded
from norms.sheet.text import N_, Text
from norms.sheet.units import FORCE, SPAN, Amount, Force, Ratio, Size, Span

_IN_SERVICE = 1200
_FARTHEST_ANCHORS = 2000.0
_DEFORMATION = Rule("deformation", N_("Deformation in service"), STIFFER, "E.010 8.2.6")
_SPACING = Rule(
    "spacing", N_("Spacing of the walls"), N_("Add a wall between them."), "E.010 8.3.2"
)
_ANCHOR_SPACING = Rule(
    "anchor_spacing", N_("Spacing of the anchors"), ANCHORS.advice, "E.010 8.2.4"
)
_OVERTURNING = Rule("overturning", N_("Overturning"), HOLD_DOWN.advice, "E.020 art. 21")
_SLIDING = Rule("sliding", N_("Sliding"), ANCHORS.advice, "E.020 art. 22")
_CONSTRUCTIONS = OneOf(TableWall, TestedWall)
_USES = (Occupancy, RoofLive)


def _combinations(cases: Cases, settings: LoadSettings) -> Sequence[Combination]:
    for reading in combination_readings(cases.names, load_sharing=False):
        record(reading)
    return combinations(cases.names)


RULES = Rules(
    _combinations,
    strength_clause="E.010 8.5",
    slenderness_clause="E.010 8.2.5",
    distribution_clause="E.020 art. 18",
    chord_clause="E.010 8.2.3",
    anchor_clause="E.010 8.2.4",
    eccentricity=Eccentricity(0.05, "E.030 art. 37"),
    overturning=Safety(1.5, _OVERTURNING.clause),
    sliding=Safety(1.25, _SLIDING.clause),
    drifts={"W": DriftRule(100, "E.020 art. 24")},
    tributary=READINGS["tributary"],
    notes=(READINGS["stability"],),
)

_SERVICE_SHARE = Label(
    N_("Part of the force in service"),
    N_("Of the design force: the usual wind or small earthquake under which h/1200 holds."),
    more=True,
)
ServiceShare = Annotated[float, Number(0.1, 1), _SERVICE_SHARE]
WallSpacing = Annotated[
    float | None,
    Quantity(SPAN, "10 cm", "100 m"),
    Label(
        N_("Distance to the next wall"),
        N_("The larger, to a parallel shear wall. The simplified method needs less than 4 m."),
        more=True,
        blank=N_("Not checked"),
    ),
]
LateralSystem = create_model(
    "LateralSystem",
    __base__=SystemInputs,
    service_share=(ServiceShare, 1.0),
    **system_fields(
        _USES, _CONSTRUCTIONS, (Static, SimplifiedEarthquake), (SiteWind, SimplifiedWind)
    ),
)
WallServiceShare = Annotated[
    float | None,
    Number(0.1, 1),
    replace(_SERVICE_SHARE, blank=N_("That of the lateral system, or all of it")),
]
ShearWall = create_model(
    "ShearWall",
    __base__=WallInputs,
    spacing=(WallSpacing, None),
    service_share=(WallServiceShare, None),
    **wall_fields(_USES, _CONSTRUCTIONS),
)


@formula("Delta", N_("Deformation in service"), "E.010 8.2.6")
def wall_deformation(c: Ratio, V: Force, K_i: Stiffness) -> Size:
    return c * V / K_i


@formula("eta", UTILISATION)
def spacing_ratio(s: Span, s_max: Span) -> Ratio:
    return s / s_max


@formula("F", N_("Force with its factor of safety"))
def with_safety(FS: Ratio, F_s: Force, G: Force) -> Force:
    return FS * F_s - G


def _note_service_share(share: float) -> None:
    record(READINGS["deformation"])
    if share < 1:
        own = N_("The force in service, {share} of the design force, is the engineer's.")
        note(NoteKind.OVERRIDE, own(share=share), _DEFORMATION.clause)


def check_lateral_system(sheet: Sheet, system: Any, settings: LoadSettings) -> None:
    quake = system.earthquake
    if isinstance(quake, Static) and quake.soil in ("S3", "S4"):
        zone = settings.seismic_zone if quake.zone == OF_THE_PLACE.key else quake.zone
        sheet.facts += [Fact(Topic.TIED_PADS)] * (zone in ("3", "4"))  # E.030 art. 65.1
    analysis = check_system(sheet, system, settings, RULES, system.service_share)
    if analysis is None:
        return
    acting = analysis.acting
    case = max(acting, key=lambda case: acting[case].factor * analysis.worst_drift(case, True)[1])
    with _DEFORMATION.on(sheet) as verdict:
        factor = system.service_share * acting[case].factor
        analysis.rate_drift(
            verdict, case, DriftRule(_IN_SERVICE, _DEFORMATION.clause, factor), raised=True
        )
        verdict.combination = acting[case].combination.label
        _note_service_share(system.service_share)
        if acting[case].response.action.redundancy:
            record(READINGS["raised_deformation"])
    _check_spacing(sheet, system, analysis)


def _check_spacing(sheet: Sheet, system: SystemInputs, analysis: Analysis) -> None:
    """The tables of 8.6 hold only within 8.3. Elsewhere a wide floor is an open point."""
    storeys = analysis.building.storeys
    used = {panel.type for plan in storeys for panel in plan.stiffness}
    types = (each.construction for each in system.wall_types if each.name in used)
    if system.floors == "rigid" or not any(isinstance(each, TableWall) for each in types):
        return
    widest = max(plan.widest_spacing(axis) for plan in storeys for axis in range(len(AXES)))
    with _SPACING.on(sheet) as verdict:
        need = N_(
            "The walls stand up to {spacing} apart, and must be less than 4 m apart. A floor or "
            "a roof past the last wall counts twice its reach."
        )
        verdict.require(widest < WIDEST_SPACING, need(spacing=Amount(widest, SPAN)))
        record(READINGS["scope"])


def check_shear_wall(sheet: Sheet, inputs: Any, settings: LoadSettings) -> None:
    wall = check_wall(sheet, inputs, settings, RULES)
    if wall is None:
        return
    of_the_plan = max((each.service_share for each in wall.systems), default=1.0)
    _check_deformation(sheet, wall, inputs.service_share or of_the_plan)
    if not inputs.sheathing_only:
        _check_stability(sheet, wall)
        _give_forces_with_safety(sheet, wall)
        with _ANCHOR_SPACING.on(sheet) as verdict:
            need = N_("Each panel needs at least two anchors, no more than 2 m apart.")
            verdict.require(inputs.anchor_spacing <= _FARTHEST_ANCHORS, need)
    if inputs.spacing is None:
        left = N_("The spacing of the walls, unless a lateral system holds this one.")
        if not wall.systems:
            open_point(PointKind.UNCHECKED, left, _SPACING.clause, "spacing")
        return
    with _SPACING.on(sheet) as verdict:
        verdict.rate(spacing_ratio(inputs.spacing, WIDEST_SPACING), strictly_below=True)
        record(READINGS["spacing"])


def _check_deformation(sheet: Sheet, wall: Wall, share: float) -> None:
    with _DEFORMATION.on(sheet) as verdict:
        if wall.rating.stiffness is None:
            verdict.require(False, N_("The deformation needs the wall's stiffness. Give it."))
            return
        combination = wall.worst(wall.shear)
        verdict.combination = combination.label
        stiffness = wall_stiffness.named("K_i", L="L_e")(wall.rating.stiffness, wall.length, METRE)
        deformation = wall_deformation(share, wall.shear(combination), stiffness)
        verdict.rate(drift_ratio(deformation, wall.inputs.height, _IN_SERVICE))
        _note_service_share(share)
    if (
        not wall.systems
        and wall.shears.get("E", 0.0) / stiffness > SMALL_DRIFT * wall.inputs.height
    ):
        left = N_("The drift limit of E.030, which needs the forces of that norm.")
        open_point(PointKind.UNCHECKED, left, "E.020 art. 24", "loads")


def _check_stability(sheet: Sheet, wall: Wall) -> None:
    """Each fixing again, with the factors of safety of E.020."""

    def overturning(combination: Combination) -> float:
        terms = uplift_terms(wall.chords, combination)
        lifting = [term for term in terms if term.factor * term.value > 0]
        holding = [Term(-t.factor, t.symbol, t.value) for t in terms if t not in lifting]
        lift = total("F_s", N_("What lifts a chord"), FORCE, lifting)
        weight = total("G", N_("What holds it down"), FORCE, holding)
        return with_safety(safety_factor(RULES.overturning), lift, weight)

    def sliding(combination: Combination) -> float:
        force = wall.on_anchor(wall.shear(combination))
        factor = safety_factor(RULES.sliding)
        return total("F", with_safety.title, FORCE, [Term(factor, "Z", force)])

    for rule, effect, fixing, field in (
        (_OVERTURNING, overturning, HOLD_DOWN.title, "hold_down"),
        (_SLIDING, sliding, ANCHORS.title, "anchor"),
    ):
        check_fixing(sheet, rule, wall, effect, "F", field, (fixing, READINGS["wall_stability"]))


def _give_forces_with_safety(sheet: Sheet, wall: Wall) -> None:
    """A joint that is linked as one of the fixings must resist what `_check_stability` asks."""
    overturning, sliding = RULES.overturning, RULES.sliding

    def titled(key: str, safety: Safety) -> Text:
        title = N_("{force}, with the factor of safety {factor} of {clause}")
        return title(force=sheet.outputs[key].title, factor=safety.factor, clause=safety.clause)

    with unrecorded():
        ranges = {
            case: (
                -load.most - load.turning,
                with_safety(
                    overturning.factor, load.turning - min(load.least, 0), max(load.least, 0)
                ),
            )
            for case, load in wall.chords.items()
        }
        shears = {case: sliding.factor * wall.on_anchor(v) for case, v in wall.shears.items()}
    pulls = [CaseForce("D", ranges.pop("D")[1]), *both_senses(ranges)]
    for key, output in (
        ("hold-down", Output(titled("hold-down", overturning), lambda: pulls, is_support=False)),
        ("anchor", sideways(titled("anchor", sliding), shears)),
    ):
        sheet.outputs[key] = replace(sheet.outputs[key], on_fixing=output)


_FLOOR, _WEIGHT = {"occupancy": "dwelling"}, {"buildup": "wall"}
_FIXINGS = {"hold_down": SAMPLE_HOLD_DOWNS[1], "anchor": SAMPLE_ANCHORS[1], "spacing": "3 m"}


def _house(wall: str, earthquake: dict[str, Any]) -> dict[str, Any]:
    own: dict[str, Any] = {"earthquake": earthquake, "wind": SiteWind.starter}
    own |= {"foundation_weight": SAMPLE_FOUNDATIONS[1]}
    return kinds.house({"table": wall}, _WEIGHT, _FLOOR, {"roof": "light"}, "15 kgf/m2", **own)


_SIMPLIFIED = Preset(
    "simplified_lateral_system",
    N_("Lateral system, simplified earthquake"),
    "SLS",
    kinds.GROUP,
    _house("wood_wool_25", SimplifiedEarthquake.starter),
)
KINDS = kinds.lateral_kinds(
    (LateralSystem, check_lateral_system),
    (ShearWall, check_shear_wall),
    _house("bagasse_10", Static.starter),
    kinds.wall({"table": "bagasse_10"}, _WEIGHT, _FLOOR, "-20 kgf/m", E="600 kgf", W="400 kgf")
    | _FIXINGS,
    [_SIMPLIFIED],
)
