"""Frames: Tijeral's whole check against anaStruct's analysis, and both peers' forces."""

import random
from collections.abc import Callable, Iterator
from itertools import pairwise
from math import dist
from statistics import median
from time import perf_counter
from typing import Any

from anastruct import SystemElements
from Pynite import FEModel3D

from bench import Measured
from bench.live_form import Edit, measure_edits
from norms import check_project
from norms.codes.peru.e020.combinations import combinations
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from norms.sheet.units import KGF

Frame = dict[str, Any]
Forces = dict[tuple[str, ...], float]  # in kN and m: each reaction, and each bar's axial force

MODULUS = 75_000 * KGF * 10  # kN/m², the least of group B
_RANDOM_FRAMES = 20
# In kN on each top node. These cases call for ten combinations.
_TRUSS_LOADS = {"D": -0.6, "Lr": -0.4, "W1": 0.5, "W2": -0.3, "W3": 0.9, "W4": 0.2}


def pratt(panels: int) -> Frame:
    """Of 4 panels + 1 bars, all hinged, in metres and kN."""
    depth = panels / 10
    nodes = {f"{c}{n}": (n, y) for c, y in (("B", 0), ("T", depth)) for n in range(panels + 1)}
    pairs = [(f"{c}{n}", f"{c}{n + 1}") for c in "BT" for n in range(panels)]
    pairs += [(f"B{n}", f"T{n}") for n in range(panels + 1)]
    pairs += [
        (f"T{n}", f"B{n + 1}") if 2 * n < panels else (f"B{n}", f"T{n + 1}") for n in range(panels)
    ]
    return {
        "nodes": nodes,
        "bars": {f"{a}-{b}": (a, b, "both", 0.24, 0.24) for a, b in pairs},
        "supports": {"B0": "pin", f"B{panels}": "roller"},
        "forces": [
            (case, f"T{n}", 0.0, fy) for case, fy in _TRUSS_LOADS.items() for n in range(panels + 1)
        ],
        "lines": [],
    }


def random_frame(seed: int) -> Frame:
    """Crooked bays and storeys, with random hinges, braces, sections and loads."""
    dice = random.Random(seed)
    columns, levels = range(dice.randint(2, 4)), range(dice.randint(2, 4))

    def off() -> float:
        return dice.randint(-5, 5) / 8  # exact in binary, as anaStruct keeps only 32 bits

    def bar(a: str, b: str, *hinges: str) -> tuple[str, str, str, float, float]:
        return a, b, dice.choice(hinges), dice.choice((0.09, 0.14)), dice.choice((0.14, 0.24))

    nodes = {f"N{c}{v}": (4 * c + off(), 3 * v + off()) for c in columns for v in levels}
    bars = [bar(f"N{c}{v}", f"N{c}{w}", "none") for c in columns for v, w in pairwise(levels)]
    for c, d in pairwise(columns):
        for v, w in pairwise(levels):
            bars.append(bar(f"N{c}{w}", f"N{d}{w}", "none", "start", "end", "both"))
            bars += [bar(f"N{c}{v}", f"N{d}{w}", "both")] * (dice.random() < 0.4)
    feet = {f"N{c}0": dice.choice(("pin", "fixed")) if c else "fixed" for c in columns}
    named = {f"{each[0]}-{each[1]}": each for each in bars}
    return {
        "nodes": nodes,
        "bars": named,
        "supports": feet,
        "forces": [
            ("D", name, dice.randint(-9, 9), dice.randint(-9, 0))
            for name in nodes
            if name not in feet
        ],
        "lines": [("D", name, dice.randint(1, 9)) for name in named if dice.random() < 0.5],
    }


def project(frame: Frame) -> dict[str, Any]:
    def section(b: float, h: float) -> dict[str, str]:
        return {"b": f"{b} m", "h": f"{h} m"}

    usual = next(iter(frame["bars"].values()))[3:]
    inputs = {
        "material": {"group": "B"},
        "section": section(*usual),
        "self_weight": False,
        "nodes": {name: [f"{x} m", f"{y} m"] for name, (x, y) in frame["nodes"].items()},
        "bars": {
            name: {"nodes": [a, b], "hinges": hinges}
            | ({} if tuple(size) == usual else {"section": section(*size)})
            for name, (a, b, hinges, *size) in frame["bars"].items()
        },
        "supports": frame["supports"],
        "loads": [
            *(
                {"case": case, "node": node, "fx": f"{fx} kN", "fy": f"{fy} kN"}
                for case, node, fx, fy in frame["forces"]
            ),
            *({"case": c, "bar": bar, "line": f"{w} kN/m"} for c, bar, w in frame["lines"]),
        ],
    }
    element = {"name": "T-1", "kind": "frame", "inputs": inputs}
    return {"format": 1, "name": "Bench", "norm": "e010-2014", "elements": [element]}


def by_tijeral(frame: Frame) -> Forces:
    result = check_project(project(frame))["elements"]["T-1"]
    forces: Forces = {(bar,): force / 1e3 for bar, force in result["axial"]["D"].items()}
    for node, (fx, fy) in result["reactions"]["D"].items():
        forces |= {(node, "x"): fx / 1e3, (node, "y"): fy / 1e3}
    return forces


def _on_nodes(frame: Frame, factors: dict[str, float]) -> dict[str, complex]:
    loads: dict[str, complex] = {}
    for case, node, fx, fy in frame["forces"]:
        loads[node] = loads.get(node, 0) + factors.get(case, 0) * complex(fx, fy)
    return loads


def by_anastruct(frame: Frame, factors: dict[str, float]) -> Forces:
    """Of a frame that is loaded only at its nodes, whose bars have two hinges or none."""
    system, nodes, ids = SystemElements(), frame["nodes"], {}
    for name, (a, b, hinges, width, depth) in frame["bars"].items():
        ends, axial = [nodes[a], nodes[b]], MODULUS * width * depth
        if hinges == "both":
            ids[name] = system.add_truss_element(ends, EA=axial)
        else:
            ids[name] = system.add_element(ends, EA=axial, EI=axial * depth**2 / 12)
    holds = {
        "pin": system.add_support_hinged,
        "roller": system.add_support_roll,
        "fixed": system.add_support_fixed,
    }
    for name, sort in frame["supports"].items():
        holds[sort](system.find_node_id(nodes[name]))
    for name, load in _on_nodes(frame, factors).items():
        if load:
            system.point_load(system.find_node_id(nodes[name]), Fx=load.real, Fy=load.imag)
    system.solve()
    return {(name,): system.get_element_results(number)["Nmax"] for name, number in ids.items()}


def by_pynite(frame: Frame) -> Forces:
    model, nodes = FEModel3D(), frame["nodes"]
    model.add_material("timber", MODULUS, MODULUS / 16, 0.3, 0)
    rigid = {
        node
        for a, b, hinges, *_ in frame["bars"].values()
        for node, end in ((a, "start"), (b, "end"))
        if hinges not in (end, "both")
    }
    for name, (x, y) in nodes.items():
        model.add_node(name, x, y, 0)
        sort = frame["supports"].get(name)
        turns = name in rigid and sort != "fixed"
        model.def_support(name, sort in ("pin", "fixed"), bool(sort), True, True, True, not turns)
    for name, (a, b, hinges, width, depth) in frame["bars"].items():
        inertia = width * depth**3 / 12
        model.add_section(name, width * depth, inertia, inertia, inertia)
        model.add_member(name, a, b, "timber", name)
        model.def_releases(name, Rzi=hinges in ("start", "both"), Rzj=hinges in ("end", "both"))
    for name, load in _on_nodes(frame, {"D": 1}).items():
        model.add_node_load(name, "FX", load.real)
        model.add_node_load(name, "FY", load.imag)
    for _, bar, w in frame["lines"]:
        model.add_member_dist_load(bar, "FY", -w, -w)
    model.analyze_linear()
    forces: Forces = {
        (name,): -model.members[name].axial(dist(nodes[a], nodes[b]) / 2)
        for name, (a, b, *_) in frame["bars"].items()
    }
    for name in frame["supports"]:
        node = model.nodes[name]
        forces |= {(name, "x"): node.RxnFX["Combo 1"], (name, "y"): node.RxnFY["Combo 1"]}
    return forces


def _gap(ours: Forces, theirs: Forces) -> float:
    largest = max(map(abs, theirs.values()))
    return max(abs(ours[key] - force) for key, force in theirs.items()) / largest


def _for_anastruct(frame: Frame) -> Frame:
    """It stands in for a hinge with a weak spring, and for a line load with samples."""
    bars = {
        name: (a, b, hinges if hinges == "both" else "none", *size)
        for name, (a, b, hinges, *size) in frame["bars"].items()
    }
    return frame | {"bars": bars, "lines": []}


def _seconds(work: Callable[[], Any], times: int) -> float:
    found = []
    for _ in range(times):
        start = perf_counter()
        work()
        found.append(perf_counter() - start)
    return median(found)


def _speed(panels: int, target: int, rounds: int) -> Measured:
    frame, listed = pratt(panels), combinations(frozenset(_TRUSS_LOADS))
    source = project(frame)
    pairs = [
        (
            _seconds(lambda: check_project(source), 7),
            _seconds(lambda: [by_anastruct(frame, each.factors) for each in listed], 1),
        )
        for _ in range(rounds)
    ]
    own, peer = (median(times) for times in zip(*pairs, strict=True))
    return Measured(
        f"A truss of {len(frame['bars'])} bars is checked in {len(listed)} combinations at least "
        f"{target} times faster than anaStruct analyses it",
        f"{peer / own:.1f} times: {own * 1e3:.1f} ms against {peer * 1e3:.0f} ms",
        peer / own >= target,
    )


def agreement() -> Measured:
    frames = [pratt(10), pratt(100), *map(random_frame, range(_RANDOM_FRAMES))]
    pynite = max(_gap(by_tijeral(frame), by_pynite(frame)) for frame in frames)
    plain = map(_for_anastruct, frames)
    anastruct = max(_gap(by_tijeral(frame), by_anastruct(frame, {"D": 1})) for frame in plain)
    return Measured(
        f"Forces agree to 1e-6 of the largest, on both trusses and {_RANDOM_FRAMES} random frames",
        f"to {pynite:.0e} with PyNite and {anastruct:.0e} with anaStruct",
        max(pynite, anastruct) <= 1e-6,
    )


def truss_of_41_bars(norm: str) -> dict[str, Any]:
    source = kind_example(NORMS[norm], NORMS[norm].kind("truss"), "es")
    shape = {"type": "parallel_chord", "panels": 10, "pitch": "5 deg", "overhang": "0 m"}
    source["elements"][0]["inputs"] |= shape
    return source


def measure() -> Iterator[Measured]:
    yield _speed(10, 10, rounds=5)
    yield _speed(100, 20, rounds=1)
    yield agreement()
    yield from measure_edits(
        [Edit(f"a truss of 41 bars under {key}", truss_of_41_bars(key), "TJ-1", 2) for key in NORMS]
    )
