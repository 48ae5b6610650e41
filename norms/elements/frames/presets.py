"""The kinds `truss` and `frame` of a norm, with their presets."""

from collections.abc import Callable
from typing import Any

from norms.elements.inputs import ElementInputs
from norms.elements.kind import Kind, Preset
from norms.sheet.items import Sheet
from norms.sheet.text import N_

Inputs = dict[str, Any]

_TRUSS: Inputs = {
    "type": "fink",
    "span": "6 m",
    "pitch": "25 deg",
    "overhang": "0.4 m",
    "spacing": "1200 mm",
    "purlin_spacing": "0.55 m",
    "brace_spacing": "0 m",
    "holes": "nails",
    "bearing_length": "90 mm",
}
_CEILING = {"case": "D", "area": "0.15 kN/m2", "name": N_("Ceiling"), "bar": "bottom"}
# Two posts and a beam, all hinged, which knee braces hold upright.
_BARS = {
    "AE": ("start", "posts"),
    "EB": ("none", "posts"),
    "DH": ("start", "posts"),
    "HC": ("none", "posts"),
    "BF": ("start", "beam"),
    "FG": ("none", "beam"),
    "GC": ("end", "beam"),
    "EF": ("both", ""),
    "HG": ("both", ""),
}
_NODES = {
    "A": (0, 0),
    "B": (0, 2.4),
    "C": (3.6, 2.4),
    "D": (3.6, 0),
    "E": (0, 1.7),
    "F": (0.7, 2.4),
    "G": (2.9, 2.4),
    "H": (3.6, 1.7),
}


def _porch(roof_use: Inputs, post: Inputs, beam: Inputs) -> Inputs:
    winds = [
        {"weather": "wind", "bar": "beam"},
        {"case": "W1", "node": "B", "fx": "0.6 kN"},
        {"case": "W2", "node": "C", "fx": "-0.6 kN"},
    ]
    return {
        "spacing": "2000 mm",
        "nodes": {name: [f"{x} m", f"{y} m"] for name, (x, y) in _NODES.items()},
        "bars": {
            name: {"nodes": list(name), "hinges": hinges} | ({"group": group} if group else {})
            for name, (hinges, group) in _BARS.items()
        },
        "supports": {"A": "pin", "D": "pin"},
        "groups": {
            "posts": {"section": post, "unbraced_b": "2.4 m"},
            "beam": {"section": beam, "unbraced_b": "0.6 m"},
        },
        "loads": [{"buildup": "roof", "bar": "beam"}, roof_use | {"bar": "beam"}, *winds],
        "drift_limit": 100,
    }


def frame_kinds(
    truss: type[ElementInputs],
    frame: type[ElementInputs],
    check: Callable[[Sheet, Any, Any], None],
    *,
    shared: Inputs,
    roof_uses: tuple[Inputs, Inputs],
    sections: dict[str, Inputs],
) -> list[Kind]:
    """Makes a norm's truss and frame.

    `shared` goes in both presets. `roof_uses` are live loads of a pitched and a flat roof.
    """
    loads = [{"buildup": "roof"}, roof_uses[0], {"weather": "wind"}, _CEILING]
    chords = {"section": sections["top"], "bottom_section": sections["bottom"]}
    of_truss = shared | _TRUSS | chords | {"web_section": sections["web"], "loads": loads}
    porch = _porch(roof_uses[1], sections["post"], sections["beam"])
    of_frame = shared | {"section": sections["brace"]} | porch
    return [
        Kind(
            "truss",
            N_("Truss"),
            truss,
            check,
            [Preset("truss", N_("Truss"), "TJ", N_("Roof"), of_truss)],
        ),
        Kind(
            "frame",
            N_("Plane frame"),
            frame,
            check,
            [Preset("frame", N_("Frame"), "P", N_("Posts and walls"), of_frame)],
        ),
    ]
