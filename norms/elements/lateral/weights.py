"""The weight of each level, from the build-ups, the uses and the walls on the plan."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate
from math import cos
from typing import NamedTuple

from norms.elements.lateral.building import Building, Level, Roof, roof_rise, storey_name
from norms.elements.lateral.drawn import LIVE, drawn_level
from norms.elements.lateral.plan import AXES, TOLERANCE, Extent, Outline, Point, StoreyPlan
from norms.elements.lateral.system_inputs import Storey, SystemInputs
from norms.loads.roofs import doubt_typed_weather, lacks_site_snow
from norms.loads.sources import taken_from_site
from norms.loads.weather import WeatherSettings
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import Term, look_up, note, part, total
from norms.sheet.text import N_, joined
from norms.sheet.units import AREA_LOAD, FLOOR_AREA, FORCE, Angle, FloorArea, Force, PerArea, Span


@formula("A", N_("Roofed area"))
def roofed_area(L_x: Span, L_y: Span, a: Span) -> FloorArea:
    return (L_x + 2 * a) * (L_y + 2 * a)


@formula("P", N_("Weight of the floor"))
def on_area(q: PerArea, A: FloorArea) -> Force:
    return q * A


@formula("P_f", N_("Weight of the roof"))
def on_slope(q_D: PerArea, A: FloorArea, theta: Angle) -> Force:
    return q_D * A / cos(theta)


@formula("P_m", N_("Weight of the outer walls and of the inner ones on the plan"))
def walls_weight(q_D: PerArea, h: Span, L_x: Span, L_y: Span, L_in: Span) -> Force:
    return q_D * h * (2 * L_x + 2 * L_y + L_in)


@formula("P_g", N_("Weight of the two gables"))
def gables_weight(q_D: PerArea, B: Span, h_r: Span) -> Force:
    return q_D * B * h_r


class _Walls(NamedTuple):
    per_area: float
    weight: float
    centre: Point


def weigh(
    sheet: Sheet, system: SystemInputs, plans: Sequence[StoreyPlan], settings: WeatherSettings
) -> Building:
    """Weighs the levels from the top down, as each level carries half of the walls above it."""
    if system.storeys[0].weights:
        return _weigh_drawn(sheet, system, plans)
    note(
        NoteKind.ASSUMPTION,
        N_(
            "Each floor is a rectangle with its load evenly spread. The outer walls weigh as if "
            "they had no openings, and each level takes half of the walls below and above it."
        ),
    )
    levels: list[Level] = []
    above: _Walls | None = None
    ridge = AXES.index(system.ridge)
    for storey, plan in reversed(list(zip(system.storeys, plans, strict=True))):
        title = joined(": ", N_("Weights"), storey_name(plan.number))
        with part(sheet, f"weights-{plan.number}", title):
            if above is None:
                width = plan.outline.across(ridge).length
                rise = roof_rise(width, system.roof_pitch) if system.roof_pitch else 0.0
                roof = Roof(system.roof_pitch, ridge, rise, system.eaves)
            walls = _walls(storey, plan, settings)
            levels.insert(0, _level(system, plans, plan, settings, walls, above or roof))
            above = walls
    return Building(plans, levels, roof, walls.weight / 2)


def _weigh_drawn(sheet: Sheet, system: SystemInputs, plans: Sequence[StoreyPlan]) -> Building:
    note(
        NoteKind.ASSUMPTION,
        N_(
            "The weights are those of the pieces and the areas of the drawing, each in its "
            "place. Doors and windows weigh as their wall does."
        ),
    )
    levels = []
    elevations = accumulate(plan.height for plan in plans)
    for storey, plan, elevation in zip(system.storeys, plans, elevations, strict=True):
        with part(
            sheet, f"weights-{plan.number}", joined(": ", N_("Weights"), storey_name(plan.number))
        ):
            levels.append(
                drawn_level(storey.weights, storey.roofs, plan.number, elevation, plan.outline)
            )
    roof = Roof(system.roof_pitch, AXES.index(system.ridge), levels[-1].rise, system.eaves)
    walls = sum(each.weight for each in system.ground if each.of != "footing")
    return Building(plans, levels, roof, walls, ground=[each.mass for each in system.ground])


def _walls(storey: Storey, plan: StoreyPlan, settings: WeatherSettings) -> _Walls:
    per_area, outline = storey.walls.surface_load(settings).value, plan.outline
    inner = [panel for panel in plan.panels if panel.line not in outline.across(panel.axis)]
    length = sum(panel.length for panel in inner)
    weight = walls_weight.named(f"P_m{plan.number}")(
        per_area, plan.height, outline.x.length, outline.y.length, length
    )
    stretches = [(2 * (outline.x.length + outline.y.length), outline.centre)]
    stretches += [(panel.length, panel.point(panel.start + panel.length / 2)) for panel in inner]
    whole = sum(length for length, _ in stretches)
    x, y = (sum(length * at[axis] for length, at in stretches) / whole for axis in (0, 1))
    return _Walls(per_area, weight, (x, y))


def _uncovered(lower: Outline, upper: Outline, eaves: float) -> tuple[float, Point]:
    """The area and the centre of the roof that a smaller storey above leaves on this one."""

    def with_eaves(own: Extent, over: Extent) -> Extent:
        low, high = over.low - own.low > TOLERANCE, own.high - over.high > TOLERANCE
        return Extent(own.low - eaves * low, own.high + eaves * high)

    whole = Outline(with_eaves(lower.x, upper.x), with_eaves(lower.y, upper.y))
    covered = Outline(whole.x.shared(upper.x), whole.y.shared(upper.y))
    area = whole.area - covered.area
    if area < TOLERANCE * (whole.x.length + whole.y.length):
        return 0.0, whole.centre
    x, y = (
        (whole.area * own - covered.area * under) / area
        for own, under in zip(whole.centre, covered.centre, strict=True)
    )
    title, row = N_("Area of the lower roof"), N_("What the storey above leaves, with the eaves")
    return look_up(Lookup("A_o", title, area, FLOOR_AREA, "", row)), (x, y)


def _level(
    system: SystemInputs,
    plans: Sequence[StoreyPlan],
    plan: StoreyPlan,
    settings: WeatherSettings,
    walls: _Walls,
    over: _Walls | Roof,
) -> Level:
    number, outline, storey = plan.number, plan.outline, system.storeys[plan.number - 1]
    if isinstance(over, _Walls):
        upper = plans[number].outline
        outline = Outline(outline.x.joined(upper.x), outline.y.joined(upper.y))
    eaves = over.eaves if isinstance(over, Roof) else 0.0
    area = roofed_area(outline.x.length, outline.y.length, eaves)
    open_area, open_centre = area, outline.centre
    if isinstance(over, _Walls):
        open_area, open_centre = _uncovered(plan.outline, upper, system.eaves)
    loads = _loads_per_area(storey, settings)
    if open_area:
        doubt_typed_weather(
            storey.loads, {"W", *taken_from_site(storey.loads)}, settings, system.roof_pitch
        )

    halves, gables = {number: walls}, []
    if isinstance(over, _Walls):
        floor = on_area.named("P_f", q="q_D")(loads.pop("D", 0.0), area)
        halves[number + 1] = over
    else:
        floor = on_slope(loads.pop("D", 0.0), area, over.pitch)
        if over.rise:
            width = outline.across(over.ridge).length
            gables = [Term(1, "P_g", gables_weight(walls.per_area, width, over.rise))]
    terms = [Term(1, "P_f", floor), *(Term(0.5, f"P_m{n}", w.weight) for n, w in halves.items())]
    terms += [*gables, *([Term(1, "P_o", storey.extra_weight)] if storey.extra_weight else [])]
    dead = total(f"D_{number}", N_("Dead load of the level"), FORCE, terms)
    live = {
        case: on_area.named(f"{case}_{number}", LIVE[case], q=f"q_{case}")(load, area)
        for case, load in loads.items()
    }
    if open_area and lacks_site_snow(settings, loads, system.no_snow):
        is_top = isinstance(over, Roof)
        snow = settings.snow.balanced(system.roof_pitch if is_top else 0.0, "gable")
        on_roof = on_area.named(f"S_{number}", LIVE["S"], q="q_b", A="A" if is_top else "A_o")
        live["S"] = on_roof(snow, open_area)
    x, y = (
        sum(each.weight / 2 * (each.centre[axis] - middle) for each in halves.values())
        for axis, middle in enumerate(outline.centre)
    )
    return Level(
        number,
        sum(below.height for below in plans[:number]),
        outline,
        area,
        dead,
        live.get("L", 0.0),
        live.get("L_p", 0.0),
        live.get("Lr", 0.0),
        live.get("S", 0.0),
        open_area,
        open_centre,
        (x, y),
        (storey.mass_x, storey.mass_y),
        floor + (storey.extra_weight or 0.0),
    )


def _loads_per_area(storey: Storey, settings: WeatherSettings) -> dict[str, float]:
    terms: dict[str, list[Term]] = defaultdict(list)
    for given in storey.loads:
        load = given.surface_load(settings)
        case = "L_p" if load.long_term else load.case
        terms[case].append(Term(1, f"q_{len(terms[case]) + 1}", load.value))
    return {
        case: total(f"q_{case}", N_("Sum of the loads"), AREA_LOAD, each)
        if len(each) > 1
        else each[0].value
        for case, each in terms.items()
    }
