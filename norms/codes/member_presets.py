"""The presets, kinds and example of a norm whose loads are a floor and a roof build-up."""

from collections.abc import Callable
from typing import Any

from norms.elements.inputs import ElementInputs
from norms.elements.kind import Kind, Preset
from norms.schema.fields import Stored
from norms.sheet.items import Note, NoteKind, Sheet
from norms.sheet.text import N_

_FLOOR, _ROOF, _WALLS = N_("Upper floor"), N_("Roof"), N_("Posts and walls")
_HEADINGS = {
    "joist": ("beam", N_("Joist"), "VG", _FLOOR),
    "beam": ("beam", N_("Beam"), "V", _FLOOR),
    "lintel": ("beam", N_("Lintel"), "D", _WALLS),
    "rafter": ("beam", N_("Rafter"), "PA", _ROOF),
    "purlin": ("beam", N_("Purlin"), "CO", _ROOF),
    "post": ("column", N_("Post"), "C", _WALLS),
    "stud": ("column", N_("Stud"), "PD", _WALLS),
    "tie": ("tie", N_("Tie"), "T", _ROOF),
    "decking": ("decking", N_("Decking"), "EN", _FLOOR),
}
_KINDS = {
    "beam": N_("Member in bending"),
    "column": N_("Member in compression"),
    "tie": N_("Member in tension"),
    "decking": N_("Decking"),
}
Checked = tuple[type[ElementInputs], Callable[[Sheet, Any, Any], None]]

STARTER_BUILDUPS = [
    {
        "key": "floor",
        "name": N_("Boarded floor with ceiling"),
        "layers": [
            {"name": N_("Floorboards"), "unit_weight": "5 kN/m3", "thickness": "22 mm"},
            {"name": N_("Ceiling"), "weight": "0.15 kN/m2"},
            {"name": N_("Finishes and services"), "weight": "0.2 kN/m2"},
        ],
    },
    {
        "key": "roof",
        "name": N_("Light sheet roof"),
        "layers": [{"name": N_("Sheeting and insulation"), "weight": "0.15 kN/m2"}],
    },
]
ANALYSIS = N_(
    "The analysis is linear and elastic, by the stiffness method on rigid supports. Live load is "
    "placed on the spans and overhangs where it does most harm."
)
NEVER_CHECKED = tuple(
    Note(NoteKind.UNCHECKED, text)
    for text in (
        N_("Connections, splices and anchorages that have no sheet of their own."),
        N_("Walls, diaphragms and bracing under wind and earthquake that have no sheet here."),
        N_("Overturning and sliding, unless a lateral system checks them."),
        N_("Fire, where no time is required of a member. Decay and insects."),
        N_("Loads during construction, and ponding."),
        N_("Foundations that have no sheet here, and any reinforced concrete."),
        N_("That a load which is typed, and not linked, holds all that the member carries."),
    )
)


def member_kinds(presets: dict[str, dict[str, Any]], **checked: Checked) -> list[Kind]:
    """Makes a norm's kinds of member. `presets` holds the inputs of each preset, under its key."""
    of_kind: dict[str, list[Preset]] = {key: [] for key in _KINDS}
    for key, (kind, title, mark, group) in _HEADINGS.items():
        of_kind[kind].append(Preset(key, title, mark, group, presets[key]))
    of_kind["beam"] += other_beams(
        presets["joist"], presets["rafter"], presets["beam"], presets["stud"]
    )
    return [Kind(key, title, *checked[key], of_kind[key]) for key, title in _KINDS.items()]


def other_beams(joist: Stored, rafter: Stored, beam: Stored, stud: Stored) -> list[Preset]:
    """Makes the presets of a cantilever, a hip and a top plate, from those of a norm's usual
    members.
    """
    cantilever = joist | {"spans": [], "fixed": "left", "overhangs": ["0 m", "0.8 m"]}
    hip = {
        key: value
        for key, value in rafter.items()
        if key not in ("spacing", "load_sharing", "overhangs")
    }
    hip |= {"section": beam["section"], "corner": "hip", "slope": "14.5 deg", "spans": ["3 m"]}
    flat = {"b": stud["section"]["h"], "h": stud["section"]["b"], "plies": 2, "stacked": True}
    reactions = [
        {"case": case, "point": force, "at": "0.2 m", "contact_length": "40 mm"}
        for case, force in (("D", "0.5 kN"), ("L", "1.2 kN"))
    ]
    plate = {
        "material": stud["material"],
        "section": flat,
        "spans": ["0.4 m"],
        "loads": reactions,
        "bearing_length": "40 mm",
        "lateral_restraint": "supports",
    }
    return [
        Preset("cantilever", N_("Cantilever"), "VO", _FLOOR, cantilever),
        Preset("hip", N_("Hip rafter"), "LT", _ROOF, hip),
        Preset("plate", N_("Top plate"), "SO", _WALLS, plate),
    ]


def mm(b: int, h: int) -> dict[str, str]:
    return {"b": f"{b} mm", "h": f"{h} mm"}


def typical_members(
    floor_use: dict[str, Any], roof_use: dict[str, Any], **own: dict[str, Any]
) -> dict[str, dict[str, Any]]:
    """Gives the loads and supports of each preset.

    A norm adds its `own` timber, section and span.
    """
    floor = [{"buildup": "floor"}, floor_use]
    joists = {"case": "D", "area": "0.12 kN/m2", "name": N_("Own weight of the joists")}
    wind = {"wind": "wall", "width": "400 mm"}
    roof = [{"buildup": "roof"}, roof_use, {"wind": "roof"}]
    shared: dict[str, dict[str, Any]] = {
        "joist": {
            "spacing": "400 mm",
            "load_sharing": True,
            "loads": floor,
            "bearing_length": "60 mm",
        },
        "beam": {
            "loads": [*floor, joists],
            "bearing_length": "90 mm",
            "lateral_restraint": "intermittent",
        },
        "lintel": {
            "spacing": "1300 mm",
            "loads": [*floor, joists],
            "bearing_length": "45 mm",
            "lateral_restraint": "supports",
        },
        "rafter": {
            "spacing": "600 mm",
            "slope": "20 deg",
            "load_sharing": True,
            "loads": roof,
            "bearing_length": "50 mm",
        },
        "purlin": {
            "spacing": "600 mm",
            "loads": roof,
            "bearing_length": "45 mm",
            "lateral_restraint": "supports",
            "tilt": "20 deg",
        },
        "post": {
            "length": "2.4 m",
            "loads": [load | {"tributary_area": "3.5 m2"} for load in [*floor, joists]],
            "self_weight": True,
        },
        "stud": {
            "length": "2.4 m",
            "load_sharing": True,
            "loads": [*(load | {"tributary_area": "0.55 m2"} for load in [*floor, joists]), wind],
            "unbraced_b": "0 m",
        },
        "tie": {
            "holes": "bolts",
            "loads": [{"case": "D", "axial": "4 kN"}, {"case": "Lr", "axial": "4.5 kN"}],
        },
        "decking": {
            "span": "400 mm",
            "tongue_and_groove": True,
            "loads": floor,
            "self_weight": False,
        },
    }
    return {
        key: own[key] | {k: v for k, v in inputs.items() if k not in own[key]}
        for key, inputs in shared.items()
    }
