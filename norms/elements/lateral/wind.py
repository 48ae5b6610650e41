"""The site's wind on a closed building with a gable roof."""

from math import cos, radians, sin
from typing import Annotated, Any, Self

from pydantic import ValidationInfo, model_validator

from norms.elements.lateral.actions import Action, Push, Source
from norms.elements.lateral.building import Building, Level, RoofShape
from norms.elements.lateral.plan import AXES
from norms.loads.weather import WeatherSettings, Wind
from norms.schema.fields import Choice, Label, Option
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, PointKind
from norms.sheet.recording import OutsideNorm, Term, look_up, note, open_point, searching, total
from norms.sheet.text import N_
from norms.sheet.units import AREA_LOAD, FLOOR_AREA, Angle, FloorArea, Force, PerArea, Span

_SITE = N_("The site's wind")
_NEARLY = 0.95


@formula("p_m", N_("Net pressure on the walls"))
def wall_pressure(p_1: PerArea, p_3: PerArea) -> PerArea:
    return p_1 - p_3


@formula("p_r", N_("Net pressure on the roof's upright projection"))
def roof_pressure(p_1: PerArea, p_3: PerArea) -> PerArea:
    return p_1 - p_3


@formula("F", N_("Wind on the walls of a storey"))
def on_walls(p_m: PerArea, B: Span, h: Span) -> Force:
    return p_m * B * h


@formula("F_r", N_("Wind on the gables"))
def on_gables(p_m: PerArea, B: Span, h_r: Span) -> Force:
    return p_m * B * h_r / 2


@formula("F_r", N_("Wind on the slopes"))
def on_slopes(p_r: PerArea, B: Span, a: Span, h_r: Span, theta: Angle) -> Force:
    return p_r * (B + 2 * a) * (h_r + a * sin(theta) / cos(theta))


@formula("U", N_("Uplift, with the strongest suction on the whole roof"))
def roof_uplift(p: PerArea, A: FloorArea) -> Force:
    return abs(p) * A


def wind_pushes(building: Building, walls: float, slopes: float, upper_share: float) -> list[Push]:
    """Gives the wind's force on each level.

    `upper_share` of the wind on a storey's walls goes to the level over it, the rest below.
    """
    pushes, roof = [], building.roof
    for axis, name in enumerate(AXES):
        for storey, level in zip(building.storeys, building.levels, strict=True):
            width, n = storey.outline.across(axis), storey.number
            force = on_walls.named(f"F_{name}_{n}")(walls, width.length, storey.height)
            foot = level.elevation - storey.height
            pushes += [
                Push(axis, n, upper_share * force, width.middle, width, level.elevation),
                Push(axis, n - 1, (1 - upper_share) * force, width.middle, width, foot),
            ]
        if building.is_drawn:
            pushes += [
                _on_a_drawn_roof(each, level, axis, walls, slopes)
                for level in building.levels
                for each in level.roofs
                if each.rise
            ]
        if building.is_drawn or not roof.rise:
            continue
        if axis == roof.ridge:
            force = on_gables.named(f"F_{name}_r")(walls, width.length, roof.rise)
        else:
            force = on_slopes.named(f"F_{name}_r")(
                slopes, width.length, roof.eaves, roof.rise, roof.pitch
            )
        push = Push(axis, n, force, width.middle, width, level.elevation + roof.rise / 2)
        is_gable = axis == roof.ridge
        pushes.append(push._replace(eaves=0.0 if is_gable else roof.eaves, peaked=is_gable))
    return pushes


def _on_a_drawn_roof(roof: RoofShape, level: Level, axis: int, walls: float, slopes: float) -> Push:
    """No roof shelters another. A hip counts as a gable, and a monopitch's high side as a wall."""
    width, symbol, is_end = roof.outline.across(axis), f"F_{AXES[axis]}_r", axis == roof.ridge
    if is_end:
        force = on_gables.named(symbol)(walls, width.length, roof.rise)
    elif roof.shape == "monopitch" and walls > slopes:
        force = on_slopes.named(symbol, p_r="p_m")(
            walls, width.length, roof.eaves, roof.rise, roof.pitch
        )
    else:
        force = on_slopes.named(symbol)(slopes, width.length, roof.eaves, roof.rise, roof.pitch)
    eaves, peaked = 0.0 if is_end else roof.eaves, is_end and roof.shape != "monopitch"
    return Push(
        axis,
        level.number,
        force,
        width.middle,
        width,
        level.elevation + roof.rise / 2,
        eaves,
        peaked,
    )


class SiteWind(Source):
    tag, title, starter = "site", _SITE, {"site": "closed"}

    site: Annotated[
        str,
        Choice([Option("closed", N_("Closed building"))]),
        Label(N_("Exposure"), N_("For an open building, give the storey forces.")),
    ]

    @model_validator(mode="after")
    def _site_is_set(self, info: ValidationInfo) -> Self:
        if info.context is not None:
            info.context.wind.require("wall")
            info.context.wind.require("roof")
        return self

    def action(self, building: Building, case: str, settings: WeatherSettings) -> Action:
        wind: Wind = settings.wind
        height = max(building.height, wind.building_height or 0)
        reference = wind.at("wall", height)
        note(NoteKind.REMARK, N_("On the walls:"))
        windward, leeward = (
            wind.pressure(reference, "wall", face, radians(90)) for face in ("windward", "leeward")
        )
        walls = wall_pressure(windward, leeward)
        if walls < wind.least_pressure:
            walls = look_up(
                Lookup(
                    "p_m",
                    wall_pressure.title,
                    wind.least_pressure,
                    AREA_LOAD,
                    wind.clause,
                    N_("The least allowed"),
                )
            )
        note(NoteKind.REMARK, N_("On the roof:"))
        drawn = [each for level in building.levels for each in level.roofs]
        slopes, pressures, roofs = 0.0, list[Any](), building.roofs
        for pitch in sorted({each.pitch for each in drawn}) or [building.roof.pitch]:
            roof = {f: wind.pressure(reference, "roof", f, pitch) for f in wind.faces}
            pressures += roof.values()
            if pitch:
                slopes = max(slopes, roof_pressure(roof["windward"], roof["leeward"]))
        pushes = wind_pushes(building, walls, slopes, upper_share=0.5)
        if len(roofs) > 1 and not drawn:
            flat = N_("The lower roofs are taken as flat, and the wind lifts them too.")
            note(NoteKind.ASSUMPTION, flat)
            if building.roof.pitch:
                pressures += [wind.pressure(reference, "roof", face, 0.0) for face in wind.faces]
            areas = [Term(1, f"A_{each.number}", each.open_area) for each in roofs]
            total("A", N_("Area of the roofs"), FLOOR_AREA, areas)
        suction, area = min(0.0, *pressures), sum(each.open_area for each in roofs)
        uplift = roof_uplift(suction, area)
        x, y = (
            sum(r.open_area * r.open_centre[axis] for r in roofs) / (area or 1) for axis in (0, 1)
        )
        note(
            NoteKind.ASSUMPTION,
            N_(
                "The wind at the top of the building acts on all its height. Half of that on a "
                "storey's walls goes to the level above, and half to the level below."
            ),
        )
        return Action(_SITE, pushes, uplift=uplift, suction=-suction, lifts=[(x, y)])


def compare_with_site(typed: Action, building: Building, settings: WeatherSettings) -> None:
    """Opens a point if the engineer's wind has no uplift, or is less than the site's."""
    if not typed.uplift:
        none = N_("The wind's uplift on the roof: none is given.")
        open_point(PointKind.UNCHECKED, none, field="wind.uplift")
    try:
        with searching():
            site = SiteWind.model_construct(site="closed").action(building, "W", settings)
    except (Refusal, OutsideNorm):  # the site has no wind for a whole building
        return
    pairs = [(typed.shear(axis, 1), site.shear(axis, 1)) for axis in (0, 1)]
    if any(own < _NEARLY * of_site for own, of_site in [*pairs, (typed.uplift, site.uplift)]):
        less = N_("The wind that is given is less than the site's, in shear or in uplift.")
        open_point(PointKind.UNUSED_LOAD, less, field="wind")
