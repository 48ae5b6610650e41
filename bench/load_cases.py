"""Many load cases on the largest inputs: each size in a fresh process, for its own peak memory."""

import json
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from time import process_time
from typing import Any

from bench import Measured
from bench.memoria import peak_megabytes
from norms import check_project
from norms.mechanics.combinations import ALTERNATIVES

FEW = ("D", "L", "W1")
MANY = ("D", "L", "Lr", *ALTERNATIVES["W"], *ALTERNATIVES["S"], *ALTERNATIVES["E"])
MOST_MEGABYTES, MOST_TIMES = 300, 10
Inputs = dict[str, Any]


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


_PROJECTS: dict[str, Callable[[Sequence[str]], Inputs]] = {
    "beam": _beam,
    "heaviest beam": _heaviest_beam,
}


def _cost(name: str, count: int, runs: int) -> tuple[float, float]:
    """The least CPU time of some runs, and the process's peak memory."""
    source, times = _PROJECTS[name](FEW if count == len(FEW) else MANY), []
    for _ in range(runs):
        start = process_time()
        check_project(source)
        times.append(process_time() - start)
    return min(times), peak_megabytes()


def _in_a_fresh_process(name: str, cases: Sequence[str], runs: int = 4) -> list[float]:
    command = [sys.executable, "-m", "bench.load_cases", name, str(len(cases)), str(runs)]
    cost: list[float] = json.loads(subprocess.check_output(command))
    return cost


def _against_few_cases(name: str, described: str) -> Measured:
    (short, small), (long, large) = (_in_a_fresh_process(name, cases) for cases in (FEW, MANY))
    return Measured(
        f"With {len(MANY)} load cases, {described} takes at most {MOST_TIMES} times the time "
        f"of {len(FEW)} cases, and {MOST_MEGABYTES} MB",
        f"{long / short:.1f} times: {long:.2f} s against {short:.3f} s of CPU; "
        f"{large:.0f} MB against {small:.0f} MB",
        long <= MOST_TIMES * short and large <= MOST_MEGABYTES,
    )


def measure() -> Iterator[Measured]:
    yield _against_few_cases("beam", "a beam of 20 spans and 200 loads in fire")
    seconds, megabytes = _in_a_fresh_process("heaviest beam", MANY, runs=1)
    yield Measured(
        f"A rafter of that size, in every direction and case, takes at most {MOST_MEGABYTES} MB",
        f"{megabytes:.0f} MB, in {seconds:.1f} s of CPU",
        megabytes <= MOST_MEGABYTES,
    )


if __name__ == "__main__":
    print(json.dumps(_cost(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))))
