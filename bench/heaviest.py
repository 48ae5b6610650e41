"""Elements at the limits that the product states, each under a given list of load cases."""

from collections.abc import Callable, Sequence
from typing import Any

from norms.codes.registry import NORMS
from norms.elements.frames.inputs import MOST_BARS
from norms.elements.frames.shapes import MOST_PANELS
from norms.elements.joints.inputs import MOST_FASTENERS
from norms.elements.lateral.system_inputs import MOST_WALLS
from norms.examples.files import kind_example
from norms.loads.combinations import ALTERNATIVES

FEW = ("D", "L", "W1")
MANY = ("D", "L", "Lr", *ALTERNATIVES["W"], *ALTERNATIVES["S"], *ALTERNATIVES["E"])
Inputs = dict[str, Any]
_EUROCODE = NORMS["ec5-2004"]


def _project(*elements: tuple[str, str, Inputs]) -> Inputs:
    listed = [{"name": name, "kind": kind, "inputs": inputs} for name, kind, inputs in elements]
    frame = {"format": 1, "name": "Bench", "norm": "ec5-2004", "settings": {"annex": "spain"}}
    return frame | {"elements": listed}


def _long_beam(loads: list[Inputs], **more: Any) -> Inputs:
    return {
        "material": {"class": "GL24h", "service_class": "1"},
        "section": {"b": "140 mm", "h": "360 mm"},
        "spans": ["4 m"] * 20,
        "bearing_length": "100 mm",
        "lateral_restraint": "supports",
        "fire_time": 30,
        "loads": loads,
    } | more


def _points(cases: Sequence[str]) -> list[Inputs]:
    """200 of them. Every other wind lifts."""
    return [
        {
            "case": (case := cases[n % len(cases)]),
            "point": f"{(-1 if case[0] == 'W' and n % 2 else 1) * (300 + n * 37 % 1700)} N",
            "at": f"{200 + 399 * n} mm",
        }
        for n in range(200)
    ]


def _beam(cases: Sequence[str]) -> Inputs:
    return _project(("B", "beam", _long_beam(_points(cases))))


def _heaviest_beam(cases: Sequence[str]) -> Inputs:
    """A rafter with overhangs and loads in every direction, which also takes another's cases."""
    ways = ("vertical", "normal", "lateral", "horizontal")
    loads: list[Inputs] = [
        {
            "case": (*cases, "T")[n % (len(cases) + 1)],
            "line": f"{(-1) ** (n // 7) * 0.1} kN/m",
            "start": f"{1 + 199 * n} mm",
            "end": f"{81_000 - 197 * n} mm",
            "direction": ways[n // 3 % len(ways)],
        }
        for n in range(199)
    ]
    loads.append({"from": "S", "support": 2})
    source = _long_beam(_points(cases), spacing="30 cm", fire_time=None)
    rafter = _long_beam(loads, slope="20 deg", overhangs=["1 m", "1 m"])
    return _project(("S", "beam", source), ("B", "beam", rafter))


def _preset(kind: str, **changes: Any) -> Inputs:
    source = kind_example(_EUROCODE, _EUROCODE.kind(kind), "es")
    inputs = source["elements"][0]["inputs"] | changes
    return source | {"elements": [{"name": "B", "kind": kind, "inputs": inputs}]}


def _signed(case: str, number: int, unit: str) -> str:
    return f"{(-1 if case[0] == 'W' and number % 2 else 1) * (1 + number % 7) / 10} {unit}"


def _truss(cases: Sequence[str]) -> Inputs:
    loads = [{"case": case, "area": _signed(case, n, "kPa")} for n, case in enumerate(cases)]
    return _preset("truss", type="pratt", panels=MOST_PANELS, span="60 m", loads=loads)


def _frame(cases: Sequence[str]) -> Inputs:
    """A girder with parallel chords, and a load on each of its top nodes."""
    panels = (MOST_BARS - 1) // 4
    nodes = {
        f"{chord}{n}": [f"{n / 4} m", f"{y} m"]
        for chord, y in (("B", 0), ("T", 1))
        for n in range(panels + 1)
    }
    pairs = [(f"{chord}{n}", f"{chord}{n + 1}") for chord in "BT" for n in range(panels)]
    pairs += [(f"B{n}", f"T{n + step}") for step in (0, 1) for n in range(panels + 1 - step)]
    inputs = {
        "material": {"class": "C24", "service_class": "1"},
        "section": {"b": "90 mm", "h": "140 mm"},
        "nodes": nodes,
        "bars": {f"{a}-{b}": {"nodes": [a, b], "hinges": "both"} for a, b in pairs},
        "supports": {f"B{n}": "roller" if n else "pin" for n in range(0, panels + 1, 107)},
        "loads": [
            {"case": (case := cases[n % len(cases)]), "node": f"T{n}", "fy": _signed(case, n, "kN")}
            for n in range(panels + 1)
        ],
    }
    return _project(("B", "frame", inputs))


def _bolts(cases: Sequence[str]) -> Inputs:
    loads = [
        {"case": case, "shear": _signed(case, n, "tf"), "moment": _signed(case, n + 3, "tf*m")}
        for n, case in enumerate(cases)
    ]
    source = _preset("bolted_joint", rows=25, per_row=MOST_FASTENERS // 25, loads=loads)
    for piece in source["elements"][0]["inputs"]["pieces"]:
        piece["width"] = "3 m"
    return source


def _column(cases: Sequence[str]) -> Inputs:
    loads = [
        {"case": (case := cases[n % len(cases)]), "horizontal": _signed(case, n, "kgf")}
        | {"at": f"{100 + 10 * n} mm", "direction": "hb"[n % 2]}
        for n in range(199)
    ]
    return _preset("column", loads=[{"case": "D", "axial": "5 kN"}, *loads])


def _walls(cases: Sequence[str]) -> Inputs:
    """Its loads are the wind and the earthquake, whatever the cases."""
    places = [(along, 3 * x, 3 * y) for along in "xy" for x in range(12) for y in range(12)]
    walls = {
        f"{storey}M{n}": {
            "storey": storey,
            "along": along,
            "x": f"{x} m",
            "y": f"{y} m",
            "length": "2 m",
        }
        for storey in (1, 2)
        for n, (along, x, y) in enumerate(places[: MOST_WALLS // 2])
    }
    return _preset("lateral_system", length_x="36 m", length_y="36 m", floors="both", walls=walls)


# In each, the element that is meant is called B.
HEAVIEST: dict[str, Callable[[Sequence[str]], Inputs]] = {
    "a beam of 20 spans and 200 loads in fire": _beam,
    "a rafter of that size, loaded in every direction": _heaviest_beam,
    f"a truss of {MOST_PANELS} panels": _truss,
    f"a frame of {MOST_BARS} bars": _frame,
    f"a joint of {MOST_FASTENERS} bolts": _bolts,
    "a column with 200 loads": _column,
    f"a building of {MOST_WALLS} walls": _walls,
}
