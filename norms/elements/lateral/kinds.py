"""The two lateral kinds of a norm, with a two-storey house as their presets."""

from collections.abc import Callable, Sequence
from typing import Any

from norms.elements.inputs import ElementInputs
from norms.elements.kind import Kind, Preset
from norms.elements.lateral.system_inputs import SAMPLE_FOUNDATIONS, SAMPLE_FRICTION
from norms.elements.lateral.wall_inputs import SAMPLE_ANCHORS, SAMPLE_HOLD_DOWNS
from norms.sheet.items import Sheet
from norms.sheet.text import N_

GROUP = N_("Wind and earthquake")
Checked = tuple[type[ElementInputs], Callable[[Sheet, Any, Any], None]]
# Name, direction, x, y and length in m. The house is 7.2 × 6 m, with lines 3 and 3.6 m apart.
_WALLS = (
    ("A1", "x", 0, 0, 1.8),
    ("A2", "x", 4.8, 0, 2.4),
    ("B1", "x", 0, 3, 2.7),
    ("B2", "x", 4.5, 3, 2.7),
    ("C1", "x", 0, 6, 2.4),
    ("C2", "x", 4.8, 6, 2.4),
    ("D1", "y", 0, 0, 2.4),
    ("D2", "y", 0, 3.6, 2.4),
    ("E1", "y", 3.6, 0, 2.4),
    ("E2", "y", 3.6, 3.3, 2.7),
    ("F1", "y", 7.2, 0, 1.8),
    ("F2", "y", 7.2, 3.6, 2.4),
)


def house(
    construction: dict[str, Any],
    walls: dict[str, Any],
    floor_use: dict[str, Any],
    roof_use: dict[str, Any],
    framing_weight: str = "0.15 kN/m2",
    **own: Any,
) -> dict[str, Any]:
    """Gives the inputs of the lateral system. A norm adds its `own` earthquake and wind."""
    framing = {"case": "D", "area": framing_weight, "name": N_("Joists or trusses")}
    return {
        "length_x": "7.2 m",
        "length_y": "6 m",
        "roof_pitch": "20 deg",
        "storeys": [
            {"height": "2.4 m", "loads": [{"buildup": key}, framing, use], "walls": walls}
            for key, use in (("floor", floor_use), ("roof", roof_use))
        ],
        "wall_types": [{"name": "A", "construction": construction}],
        "walls": {
            name: {"along": along, "x": f"{x} m", "y": f"{y} m", "length": f"{length} m"}
            for name, along, x, y, length in _WALLS
        },
        "friction": SAMPLE_FRICTION,
        "eaves": "0.5 m",
        "foundation_weight": SAMPLE_FOUNDATIONS[0],
    } | own


def wall(
    construction: dict[str, Any],
    weight: dict[str, Any],
    floor_use: dict[str, Any],
    uplift: str = "-0.2 kN/m",
    **shears: str,
) -> dict[str, Any]:
    """Gives the inputs of a shear wall with a window, under these shears by case."""
    return {
        "construction": construction,
        "length": "4.8 m",
        "height": "2.4 m",
        "openings": [{"at": "1.8 m", "width": "1.2 m"}],
        "own_weight": weight,
        "loads": [
            *({"case": case, "shear": shear} for case, shear in shears.items()),
            *(load | {"width": "1.5 m"} for load in ({"buildup": "floor"}, floor_use)),
            {"case": "W", "line": uplift, "name": N_("Uplift on the roof")},
        ],
        "hold_down": SAMPLE_HOLD_DOWNS[0],
        "anchor": SAMPLE_ANCHORS[0],
        "anchor_spacing": "0.9 m",
    }


def lateral_kinds(
    system: Checked,
    shear_wall: Checked,
    system_inputs: dict[str, Any],
    wall_inputs: dict[str, Any],
    other_systems: Sequence[Preset] = (),
) -> tuple[Kind, Kind]:
    building = Preset("lateral_system", N_("Lateral system"), "SL", GROUP, system_inputs)
    one_wall = Preset("shear_wall", N_("Shear wall"), "MC", GROUP, wall_inputs)
    return (
        Kind("lateral_system", N_("Lateral system"), *system, [building, *other_systems]),
        Kind("shear_wall", N_("Shear wall"), *shear_wall, [one_wall]),
    )
