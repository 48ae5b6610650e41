"""8.3 and 8.4: the simplified forces on small buildings of one or two storeys."""

from typing import Annotated

from norms.codes.peru.e010.lateral import READINGS
from norms.elements.lateral.actions import Action, Source, inertia
from norms.elements.lateral.building import Building
from norms.elements.lateral.open_points import WIDEST_SPACING
from norms.elements.lateral.plan import AXES
from norms.elements.lateral.wind import wind_pushes
from norms.loads.weather import WeatherSettings
from norms.schema.fields import Choice, Label, Option
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, PointKind
from norms.sheet.recording import OutsideNorm, Term, look_up, note, open_point, record, total
from norms.sheet.text import N_
from norms.sheet.units import (
    AREA_LOAD,
    FLOOR_AREA,
    SPAN,
    Amount,
    FloorArea,
    Force,
    PerArea,
    in_base_units,
)

_TITLE = N_("E.010, simplified method")
_ROOFS = {"light": N_("Light: sheets or felt"), "heavy": N_("Heavy: tiles or the like")}
# In kgf/m², by the number of storeys, and then from the first storey up.
_SEISMIC = {"light": {1: (10.7,), 2: (16.1, 16.1)}, "heavy": {1: (29.5,), 2: (22.0, 29.8)}}
_IN_COMBINATIONS = 0.8


@formula("V", N_("Shear of the storey"), "E.010 8.4.1")
def storey_shear(c: PerArea, A: FloorArea) -> Force:
    return c * A


def _require_scope(building: Building) -> None:
    if (count := len(building.storeys)) > 2:
        cause = N_("The building is too tall for the simplified method: {count} storeys, over 2.")
        raise OutsideNorm(cause(count=count))
    record(READINGS["spacing"])
    for plan in building.storeys:
        for axis, name in enumerate(AXES):
            if plan.lines[axis] and (spacing := plan.widest_spacing(axis)) >= WIDEST_SPACING:
                cause = N_(
                    "The simplified method needs walls less than 4 m apart. In storey {number}, "
                    "those along {axis} are {spacing} apart."
                )
                raise OutsideNorm(
                    cause(number=plan.number, axis=name, spacing=Amount(spacing, SPAN))
                )
    even = N_(
        "The building is small, its shear walls take all the lateral load, and they are spread "
        "about evenly. Each is checked for at least its tributary area."
    )
    note(NoteKind.ASSUMPTION, even, "E.010 8.2.7, 8.3")


class SimplifiedEarthquake(Source):
    tag, title, starter = "roofing", _TITLE, {"roofing": "light"}
    clause = "E.010 8.3"

    roofing: Annotated[
        str,
        Choice([Option(key, name) for key, name in _ROOFS.items()]),
        Label(N_("Roofing"), N_("It sets the force per roofed area.")),
    ]

    def action(self, building: Building, case: str, settings: WeatherSettings) -> Action:
        _require_scope(building)
        levels, shears = building.levels, []
        for n, rate in enumerate(_SEISMIC[self.roofing][len(levels)], 1):
            title, value = N_("Force per roofed area"), in_base_units(rate, "kgf/m2")
            look_up(Lookup("c", title, value, AREA_LOAD, "E.010 8.4.1", _ROOFS[self.roofing]))
            areas = [Term(1, f"A_{level.number}", level.area) for level in levels[n - 1 :]]
            area = total("A", N_("Roofed area"), FLOOR_AREA, areas)
            shears.append(storey_shear.named(f"V_{n}")(value, area))
        record(READINGS["service_force"])
        if any(level.snow for level in levels):
            snow = N_("The simplified earthquake does not count the weight of the roof's snow.")
            open_point(PointKind.UNUSED_LOAD, snow, "E.010 8.4.1", "earthquake")
        left = N_("The drift limit of E.030, which needs the forces of that norm.")
        note(NoteKind.UNCHECKED, left, "E.020 art. 24")
        # A first storey never takes less than what the second hands down.
        forces = [
            max(own - upper, 0.0) for own, upper in zip(shears, [*shears[1:], 0], strict=True)
        ]
        centres = [level.centre(level.dead) for level in levels]
        pushes = inertia(building, (forces, forces), centres, [level.dead for level in levels])
        return Action(_TITLE, pushes, to_case=1 / _IN_COMBINATIONS)


class SimplifiedWind(Source):
    tag, title, starter = "simplified", _TITLE, {"simplified": "projected"}
    clause = "E.010 8.3"

    simplified: Annotated[
        str,
        Choice([Option("projected", N_("21 kgf/m² on the projected area"))]),
        Label(N_("Pressure"), N_("It is less than the least wind of E.020.")),
    ]

    def action(self, building: Building, case: str, settings: WeatherSettings) -> Action:
        _require_scope(building)
        row, value = N_("On the projected area"), in_base_units(21, "kgf/m2")
        for symbol in ("p_m", "p_r") if building.roof.rise else ("p_m",):
            look_up(Lookup(symbol, N_("Wind pressure"), value, AREA_LOAD, "E.010 8.4.2", row))
        less = N_(
            "This wind, 21 kgf/m², is less than the 39.4 kgf/m² that E.020 asks for at least on a "
            "closed building, and it has no uplift."
        )
        open_point(PointKind.UNUSED_LOAD, less, "E.010 8.4.2", "wind")
        pushes = wind_pushes(building, value, value, upper_share=1.0)
        return Action(_TITLE, pushes)
