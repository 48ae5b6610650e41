"""Fixed ends, varying loads, moments, springs and inclined rollers, against PyNite."""

import cmath
from collections.abc import Iterator, Sequence
from itertools import accumulate
from math import radians
from random import Random
from typing import Any

from Pynite import FEModel3D

from bench import Measured
from bench.live_form import Edit, measure_edits
from norms import check_project
from norms.codes.registry import NORMS
from norms.examples.files import kind_example

_MODULUS, _B, _H = 75_000 * 0.0980665, 90, 240
_MEMBER = {
    "material": {"group": "B"},
    "section": {"b": f"{_B} mm", "h": f"{_H} mm"},
    "self_weight": False,
}


def _ours(kind: str, inputs: dict[str, Any]) -> Any:
    element = {"name": "X", "kind": kind, "inputs": _MEMBER | inputs}
    return check_project({"format": 1, "name": "X", "norm": "e010-2014", "elements": [element]})[
        "elements"
    ]["X"]["reactions"]["D"]


def _chain(points: Sequence[complex]) -> Any:
    """Nodes 0, 1… joined by members m0, m1…, held out of their plane."""
    model, inertia = FEModel3D(), _B * _H**3 / 12
    model.add_material("timber", _MODULUS, _MODULUS / 16, 0.3, 0)
    model.add_section("section", _B * _H, inertia, inertia, inertia)
    for n, point in enumerate(points):
        model.add_node(str(n), point.real, point.imag, 0)
        model.def_support(str(n), False, False, True, True, True, False)
    for n in range(len(points) - 1):
        model.add_member(f"m{n}", str(n), str(n + 1), "timber", "section")
    return model


def _beam_gap(random: Random) -> float:
    spans = [random.randrange(1500, 5000) for _ in range(random.randint(1, 4))]
    places, fixed = list(accumulate(spans, initial=0)), random.choice(["left", "right", "both"])
    model, loads = _chain(places), list[dict[str, str]]()
    for n in range(len(places)):
        is_fixed = (n == 0 and fixed != "right") or (n == len(spans) and fixed != "left")
        model.def_support(str(n), True, True, True, True, True, is_fixed)
    for n, span in enumerate(spans):
        first, last, moment, at = (
            random.randint(0, 4),
            random.randint(1, 4),
            random.randint(-3, 3),
            random.randrange(100, span - 100),
        )
        model.add_member_dist_load(f"m{n}", "FY", -first, -last)
        model.add_member_pt_load(f"m{n}", "MZ", moment * 1e6, at)
        loads += [
            {
                "case": "D",
                "line": f"{first} kN/m",
                "line_end": f"{last} kN/m",
                "start": f"{places[n]} mm",
                "end": f"{places[n + 1]} mm",
            },
            {"case": "D", "moment": f"{moment} kN*m", "at": f"{places[n] + at} mm"},
        ]
    model.analyze_linear()
    theirs = [node.RxnFY["Combo 1"] for node in model.nodes.values()]
    ours = _ours(
        "beam", {"spans": [f"{span} mm" for span in spans], "fixed": fixed, "loads": loads}
    )
    return float(max(abs(a - b) for a, b in zip(ours, theirs, strict=True)) / max(map(abs, theirs)))


def _frame_gap(random: Random) -> float:
    """A portal. PyNite has no inclined roller, so its frame is turned until the roller is level."""
    span, height, angle = (
        random.randrange(2000, 6000),
        random.randrange(2000, 3500),
        random.randint(-40, 40),
    )
    points, spring = [0j, height * 1j, span + height * 1j, span + 0j], random.randint(50, 900)
    load, turn = (
        complex(random.randint(-3, 3), -random.randint(1, 9)) * 1000,
        cmath.rect(1, -radians(angle)),
    )
    model = _chain([point * turn for point in points])
    model.def_support("0", True, True, True, True, True, False)
    model.def_support_spring("0", "RZ", spring * 1e6)
    model.def_support("3", False, True, True, True, True, False)
    for way in ("DX", "DY"):
        model.def_support_spring("2", way, spring)
    model.add_node_load("1", "FX", (load * turn).real)
    model.add_node_load("1", "FY", (load * turn).imag)
    model.analyze_linear()
    theirs = complex(model.nodes["3"].RxnFX["Combo 1"], model.nodes["3"].RxnFY["Combo 1"]) / turn
    stiffness = f"{spring} N/mm"
    inputs = {
        "nodes": {
            name: [f"{p.real} mm", f"{p.imag} mm"] for name, p in zip("ABCD", points, strict=True)
        },
        "bars": {name: {"nodes": list(name), "hinges": "none"} for name in ("AB", "BC", "CD")},
        "supports": {
            "A": {"type": "pin", "spring_rotation": f"{spring} kN*m"},
            "C": {"spring_x": stiffness, "spring_y": stiffness},
            "D": {"roller": f"{angle} deg"},
        },
        "loads": [{"case": "D", "node": "B", "fx": f"{load.real} N", "fy": f"{load.imag} N"}],
    }
    return abs(complex(*_ours("frame", inputs)["D"]) - theirs) / abs(load)


def _joints_of_a_truss(key: str) -> Edit:
    norm = NORMS[key]
    source = kind_example(norm, norm.kind("truss"), "es")
    truss = source["elements"][0]
    truss["inputs"] |= {
        "type": "parallel_chord",
        "panels": 10,
        "pitch": "0 deg",
        "overhang": "0 m",
        "spacing": "600 mm",
        "depth": "1 m",
    }
    inputs = {
        "material": truss["inputs"]["material"],
        "loads": [{"from": truss["name"], "support": "joints"}],
        "thickness": "4 mm",
    }
    source["elements"].append({"name": "UN-1", "kind": "truss_joints", "inputs": inputs})
    return Edit(f"all the joints of a truss of 41 bars under {key}", source, "UN-1", times=10)


def measure() -> Iterator[Measured]:
    for name, gap_of in (
        ("beams with fixed ends, trapezoids and moments", _beam_gap),
        ("frames with springs and an inclined roller", _frame_gap),
    ):
        gap = max(gap_of(Random(seed)) for seed in range(40))
        yield Measured(
            f"The reactions of 40 random {name} agree with PyNite to 1e-6",
            f"{gap:.0e}",
            gap <= 1e-6,
        )
    yield from measure_edits([_joints_of_a_truss(key) for key in NORMS])
