"""The tables of a lateral system's sheet, and its figures in the JSON result."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from norms.elements.lateral.actions import ACTION_NAMES, Action
from norms.elements.lateral.building import Building, storey_name
from norms.elements.lateral.construction import STIFFNESS, Rating
from norms.elements.lateral.floors import RigidFloor
from norms.elements.lateral.plan import AXES, Panel, StoreyPlan
from norms.elements.lateral.response import Response
from norms.elements.lateral.rules import Eccentricity, Rules
from norms.elements.lateral.system_inputs import FLOORS, SystemInputs
from norms.schema.tree import fields_of
from norms.sheet.items import Lookup, NoteKind, Sheet, Table
from norms.sheet.recording import look_up, note, part, record, unrecorded, with_steps
from norms.sheet.text import N_, Text, Words, joined
from norms.sheet.units import FORCE, MOMENT, RATIO, SIZE, SPAN, Amount, Measure, Utilisation

_STOREY = N_("Storey")
_ROWS_ON_A_PAGE = 25


class WallResult(NamedTuple):
    """`forces` are by case, and `case` is the one that gives the `ratio`."""

    plan: StoreyPlan
    panel: Panel
    rating: Rating
    forces: dict[str, float]
    case: str
    ratio: float

    @property
    def key(self) -> str:
        return f"{self.panel.name}/{self.plan.number}"


def _amounts(measure: Measure, *values: float) -> tuple[Amount, ...]:
    return tuple(Amount(value, measure) for value in values)


def _each_axis(heading: Text) -> tuple[Words, ...]:
    return tuple(joined(" ", heading, axis) for axis in AXES)


def write_forces(sheet: Sheet, key: str, building: Building, action: Action) -> None:
    numbers = [plan.number for plan in building.storeys]
    forces = [[action.on_level(axis, n) for n in numbers] for axis in (0, 1)]
    shears = [[action.shear(axis, n) for n in numbers] for axis in (0, 1)]
    for name, along in zip(AXES, shears, strict=True):
        title = N_("Base shear along {axis}")(axis=name)
        look_up(Lookup(f"V_{name}", title, along[0], FORCE, "", action.method))
    rows = [
        (str(level.number), Amount(level.elevation, SPAN), *_amounts(FORCE, *values))
        for level, *values in zip(building.levels, *forces, *shears, strict=True)
    ]
    headings = (_STOREY, N_("Level at"), *_each_axis(N_("Force")), *_each_axis(N_("Shear")))
    record(Table(N_("Storey forces"), headings, tuple(reversed(rows))))
    sheet.results[key] = {
        name: {"base_shear": shears[axis][0], "forces": forces[axis], "shears": shears[axis]}
        for axis, name in enumerate(AXES)
    }


def write_storeys(
    sheet: Sheet,
    system: SystemInputs,
    building: Building,
    responses: Mapping[str, Response],
    rules: Rules,
) -> None:
    with part(sheet, "storeys", N_("Distribution and drift")):
        floors = next(option.title for option in FLOORS if option.key == system.floors)
        label = fields_of(SystemInputs)["floors"].label.title
        note(NoteKind.ASSUMPTION, joined("", label, ". ", floors, "."), rules.distribution_clause)
        if system.floors == "rigid" and rules.tributary:
            record(rules.tributary)
        if system.floors != "flexible":
            _write_eccentricity(system.eccentricity, rules.eccentricity)
        _write_stiffness(building, next(iter(responses.values())))
        sheet.results["design_drifts"] = {
            case: _write_drifts(case, building, response) for case, response in responses.items()
        }
    sheet.results["storeys"] = [
        {
            "dead_load": level.dead,
            "stiffness_centre": plan.stiffness_centre,
            "drifts": {
                case: {name: each.largest_drift(plan.number, a) for a, name in enumerate(AXES)}
                for case, each in responses.items()
            },
        }
        for plan, level in zip(building.storeys, building.levels, strict=True)
    ]


def _write_eccentricity(own: float | None, usual: Eccentricity) -> None:
    title, row = N_("Accidental eccentricity"), N_("Of the plan's width, in both senses")
    share, clause = (own, "") if own else usual[:2]
    look_up(Lookup("alpha", title, share, RATIO, clause, row, own is not None))
    taken = N_("The accidental eccentricity is {share} of the plan's width.")
    note(NoteKind.OVERRIDE if own else NoteKind.ASSUMPTION, taken(share=share), clause)
    for each in () if own else usual.notes:
        record(each)


def _write_stiffness(building: Building, response: Response) -> None:
    centres = response.action.centres or [level.centre(level.dead) for level in building.levels]
    places, stiffnesses = [], []
    for plan, mass in reversed(list(zip(building.storeys, centres, strict=True))):
        floor = response.floors[plan.number][0]
        turning = _amounts(MOMENT, floor.torsional) if isinstance(floor, RigidFloor) else ()
        along = _amounts(STIFFNESS, *(sum(lines.values()) for lines in plan.lines))
        places.append((str(plan.number), *_amounts(SPAN, *mass, *(plan.stiffness_centre or ()))))
        stiffnesses.append((str(plan.number), *along, *turning))
    title = N_("Centres of mass (CM) and of stiffness (CS)")
    record(Table(title, (_STOREY, *_each_axis(N_("CM")), *_each_axis(N_("CS"))), tuple(places)))
    headings: tuple[Words, ...] = (_STOREY, "Kx", "Ky", *(("J = Σ K r²",) if turning else ()))
    record(Table(N_("Stiffness of each storey"), headings, tuple(stiffnesses)))


def _write_drifts(case: str, building: Building, response: Response) -> dict[str, Any]:
    """Also gives the drifts as the norm limits them, which may be more than the elastic ones."""
    rule, rows = response.action.drift, []
    factor = rule.amplification if rule else 1.0
    for plan in reversed(building.storeys):
        drifts = [factor * response.largest_drift(plan.number, axis) for axis in (0, 1)]
        ratios = _amounts(RATIO, *(drift / plan.height for drift in drifts))
        limit = Amount(1 / rule.divisor, RATIO) if rule else "—"
        rows.append((str(plan.number), *_amounts(SIZE, *drifts), *ratios, limit))
    title = N_("{action}: largest drift of each storey")(action=ACTION_NAMES[case])
    if factor != 1:
        title = N_("{title}, the elastic one times {factor}")(title=title, factor=factor)
    record(Table(title, (_STOREY, "Δx", "Δy", "Δx / h", "Δy / h", N_("Limit")), tuple(rows)))
    drifts_along = {
        name: [factor * response.largest_drift(plan.number, axis) for plan in building.storeys]
        for axis, name in enumerate(AXES)
    }
    return drifts_along | {"times_elastic": factor, "limit": 1 / rule.divisor if rule else None}


def write_walls(
    sheet: Sheet, results: Sequence[WallResult], responses: Mapping[str, Response]
) -> None:
    sheet.results["walls"] = {
        each.key: {
            "ratio": each.ratio,
            "forces": each.forces,
            "shares": {case: r.shares(each.plan, each.panel) for case, r in responses.items()},
        }
        for each in results
    }
    if not with_steps.get():
        return
    headings: tuple[Words, ...] = (
        *(N_("Wall"), N_("Axis, type"), "x", "y", "L"),
        *(ACTION_NAMES[case] for case in responses),
        *(N_("Resists"), "η"),
    )
    with part(sheet, "walls", N_("Walls")):
        for number, walls in groupby(results, key=lambda each: each.plan.number):
            title = N_("{storey}: the shear of each wall, before the combination's factor")
            rows = tuple(_wall_row(wall, responses) for wall in walls)
            # A page never cuts a table.
            for first in range(0, len(rows), _ROWS_ON_A_PAGE):
                shown = rows[first : first + _ROWS_ON_A_PAGE]
                record(Table(title(storey=storey_name(number)), headings, shown))
        increases = (r.increase(w.plan, w.panel) for w in results for r in responses.values())
        for rule in dict.fromkeys(filter(None, increases)):
            marked = N_("* This shear includes a factor of {factor}. {reason}.")
            note(NoteKind.REMARK, marked(factor=rule.factor, reason=rule.reason), rule.clause)


def _wall_row(wall: WallResult, responses: Mapping[str, Response]) -> tuple[object, ...]:
    panel, ratio = wall.panel, round(wall.ratio, 12)

    with unrecorded():
        counted = wall.rating.counted(wall.plan.height, panel.length)
    resisted = Amount(wall.rating.capacity * counted, FORCE), Utilisation(ratio, ratio <= 1)

    def shear(case: str) -> object:
        amount = Amount(wall.forces[case], FORCE)
        return joined(" ", amount, "*") if responses[case].increase(wall.plan, panel) else amount

    return (
        panel.name,
        f"{AXES[panel.axis]}, {panel.type}",
        *_amounts(SPAN, *panel.point(panel.start), panel.length),
        *map(shear, wall.forces),
        *(resisted if wall.rating.is_a_wall else ("—", "—")),
    )
