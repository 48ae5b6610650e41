"""What a new Peruvian project and its new elements start from, and the example house."""

from typing import Any

from norms.codes.norm import Example
from norms.codes.peru.e020.wind import PeruvianWind
from norms.elements.kind import Preset
from norms.sheet.text import N_

_FLOOR, _ROOF, _WALLS = N_("Upper floor"), N_("Roof"), N_("Posts and walls")

STARTER = {
    "buildups": [
        {
            "key": "floor",
            "name": N_("Boarded floor with ceiling"),
            "layers": [
                {"material": "timber_c", "thickness": "2 cm", "name": N_("Floorboards")},
                {
                    "framing": "timber_c",
                    "b": "4 cm",
                    "h": "4 cm",
                    "spacing": "40 cm",
                    "name": N_("Ceiling battens"),
                },
                {"material": "gypsum", "thickness": "1.2 cm", "name": N_("Ceiling")},
            ],
        },
        {
            "key": "roof",
            "name": N_("Light sheet roof"),
            "layers": [
                {"material": "steel", "thickness": "0.5 mm", "name": N_("Steel sheet")},
                {"material": "foam", "thickness": "2.5 cm", "name": N_("Insulation")},
            ],
        },
        {
            "key": "wall",
            "name": N_("Timber partition"),
            "layers": [
                {
                    "framing": "timber_c",
                    "b": "4 cm",
                    "h": "6.5 cm",
                    "spacing": "60 cm",
                    "name": N_("Studs"),
                },
                {"material": "gypsum", "thickness": "2.4 cm", "name": N_("Lining, both faces")},
            ],
        },
    ],
    "wind": PeruvianWind.starter,
}

_FLOOR_LOADS: list[dict[str, Any]] = [{"buildup": "floor"}, {"occupancy": "dwelling"}]
_JOISTS: dict[str, Any] = {"case": "D", "area": "18 kgf/m2", "name": N_("Own weight of the joists")}

JOIST = Preset(
    "joist",
    N_("Joist"),
    "VG",
    _FLOOR,
    {
        "material": {"species": "tornillo"},
        "section": {"b": "4 cm", "h": "19 cm"},
        "spans": ["3.2 m"],
        "spacing": "40 cm",
        "load_sharing": True,
        "loads": _FLOOR_LOADS,
        "bearing_length": "5 cm",
        "deflection_limit": 300,
    },
)
BEAM = Preset(
    "beam",
    N_("Beam"),
    "V",
    _FLOOR,
    {
        "material": {"species": "huayruro"},
        "section": {"b": "14 cm", "h": "24 cm"},
        "spans": ["3 m"],
        "spacing": "320 cm",
        "loads": [*_FLOOR_LOADS, _JOISTS],
        "bearing_length": "7 cm",
        "lateral_restraint": "intermittent",
        "deflection_limit": 300,
    },
)
LINTEL = Preset(
    "lintel",
    N_("Lintel"),
    "D",
    _WALLS,
    {
        "material": {"species": "tornillo"},
        "section": {"b": "9 cm", "h": "14 cm"},
        "spans": ["1.5 m"],
        "spacing": "160 cm",
        "loads": [*_FLOOR_LOADS, _JOISTS],
        "bearing_length": "4 cm",
        "lateral_restraint": "supports",
        "deflection_limit": 300,
    },
)
RAFTER = Preset(
    "rafter",
    N_("Rafter"),
    "PA",
    _ROOF,
    {
        "material": {"species": "tornillo"},
        "section": {"b": "4 cm", "h": "14 cm"},
        "spans": ["3.6 m"],
        "spacing": "60 cm",
        "slope": "20 deg",
        "load_sharing": True,
        "loads": [{"buildup": "roof"}, {"roof": "light", "direction": "plan"}, {"wind": "roof"}],
        "bearing_length": "5 cm",
        "deflection_limit": 200,
    },
)
PURLIN = Preset(
    "purlin",
    N_("Purlin"),
    "CO",
    _ROOF,
    {
        "material": {"species": "tornillo"},
        "section": {"b": "6.5 cm", "h": "9 cm"},
        "spans": ["2 m"],
        "spacing": "80 cm",
        "loads": [{"buildup": "roof"}, {"roof": "light"}, {"wind": "roof"}],
        "bearing_length": "4 cm",
        "lateral_restraint": "supports",
        "deflection_limit": 200,
        "tilt": "20 deg",
    },
)
POST = Preset(
    "post",
    N_("Post"),
    "C",
    _WALLS,
    {
        "material": {"species": "huayruro"},
        "section": {"b": "9 cm", "h": "9 cm"},
        "length": "2.4 m",
        "loads": [
            *(load | {"tributary_area": "7.5 m2"} for load in _FLOOR_LOADS),
            {"case": "D", "axial": "240 kgf", "name": N_("Own weight of joists and beams")},
        ],
        "self_weight": True,
    },
)
STUD = Preset(
    "stud",
    N_("Stud"),
    "PD",
    _WALLS,
    {
        "material": {"species": "tornillo"},
        "section": {"b": "4 cm", "h": "9 cm"},
        "length": "2.4 m",
        "load_sharing": True,
        "loads": [
            *(load | {"tributary_area": "0.64 m2"} for load in [*_FLOOR_LOADS, _JOISTS]),
            {"wind": "wall", "width": "40 cm"},
        ],
        "unbraced_b": "0 m",
        "self_weight": True,
    },
)
TIE = Preset(
    "tie",
    N_("Tie"),
    "T",
    _ROOF,
    {
        "material": {"species": "tornillo"},
        "section": {"b": "4 cm", "h": "9 cm"},
        "net_area": "30 cm2",
        "holes": "bolts",
        "loads": [{"case": "D", "axial": "400 kgf"}, {"case": "Lr", "axial": "450 kgf"}],
        "length": "3.2 m",
        "self_weight": True,
    },
)
DECKING = Preset(
    "decking",
    N_("Decking"),
    "EN",
    _FLOOR,
    {
        "material": {"species": "tornillo"},
        "thickness": "2 cm",
        "board_width": "9 cm",
        "span": "40 cm",
        "tongue_and_groove": True,
        "loads": _FLOOR_LOADS,
        "load_sharing": True,
        "self_weight": False,
    },
)

EXAMPLE = Example(
    N_("Example house in Oxapampa"),
    "Oxapampa, Pasco",
    {"purlin": (40, 65), "beam": (90, 240), "V-1": (90, 190)},
)
