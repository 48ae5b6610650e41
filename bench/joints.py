"""Joints of 50 fasteners in the live form, the search for their design, and many load cases."""

from collections.abc import Iterator
from math import cos, sin
from time import process_time
from tracemalloc import get_traced_memory, start, stop
from typing import Any

from bench import Measured
from bench.browsing import browsing
from bench.live_form import TARGET, Edit, measure_edits, p95, padded
from norms import check_project
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from norms.loads.combinations import ALTERNATIVES

_ROUNDS = 60
_IN_CONTACT = ("birdsmouth", "butt_joint")
_CASES = ("D", "L", "Lr", *(case for cases in ALTERNATIVES.values() for case in cases))
_JOINTS = (
    ("e010-2014", "nailed_joint", {"shear": "11 kN"}),
    ("ec5-2004", "nailed_joint", {"shear": "8 kN"}),
    ("ec5-2004", "bolted_joint", {"shear": "10 kN", "moment": "6 kN*m"}),
    ("nch1198-1989", "nailed_joint", {"shear": "7 kN"}),
    ("nch1198-1989", "bolted_joint", {"shear": "10 kN", "moment": "6 kN*m"}),
)


def _of_fifty(norm: str, kind: str, load: dict[str, str]) -> Edit:
    source = kind_example(NORMS[norm], NORMS[norm].kind(kind), "es")
    joint = source["elements"][0]
    wide = {"width": "1 m" if kind == "bolted_joint" else "24 cm"}
    inputs: dict[str, Any] = {
        "pieces": [piece | wide for piece in joint["inputs"]["pieces"]],
        "rows": 5,
        "per_row": 10,
        "loads": [{"case": case} | load for case in ("D", "L")],
    }
    joint["inputs"] |= inputs
    moment = " under a moment" if "moment" in load else ""
    return Edit(f"a {kind} of {norm} with 50 fasteners{moment}", source, joint["name"])


def _loads_of(kind: str, cases: int) -> list[dict[str, str]]:
    """Forces that differ from case to case in size, direction and sense."""
    loads = []
    for number, case in enumerate(_CASES[:cases]):
        size, turn = 3 + number % 5, 0.9 * number
        forces = {"axial": f"{size + 2 * cos(turn):.3f} kN"}
        if kind not in _IN_CONTACT:
            forces = {
                "shear": f"{20 * size * cos(turn):.3f} kN",
                "axial": f"{8 * size * sin(turn):.3f} kN",
                "moment": f"{4 * size * cos(1.7 * turn):.3f} kN*m",
                "withdrawal": f"{size * (case[0] == 'W')} kN",
            }
        loads.append({"case": case} | forces)
    return loads


def _with_cases(norm: str, kind: str, cases: int) -> dict[str, Any]:
    source = kind_example(NORMS[norm], NORMS[norm].kind(kind), "es")
    inputs = source["elements"][0]["inputs"]
    inputs["loads"] = _loads_of(kind, cases)
    if kind not in _IN_CONTACT:
        # As many as the norm's tables cover, so that the check is not cut short.
        bolted = kind in ("bolted_joint", "lag_screw_joint", "ring_joint") and norm != "ec5-2004"
        rows, per_row = (20, 25) if not bolted else (6, 6) if norm == "e010-2014" else (12, 12)
        pieces = [piece | {"width": "3 m"} for piece in inputs["pieces"]]
        inputs |= {"rows": rows, "per_row": per_row, "pieces": pieces}
    return source


def _least_time(source: dict[str, Any]) -> float:
    times = []
    for _ in range(7):
        started = process_time()
        check_project(source)
        times.append(process_time() - started)
    return min(times)


def measure_cases() -> Iterator[Measured]:
    ratios, megabytes = {}, 0.0
    for norm in NORMS.values():
        for kind in (kind.key for kind in norm.kinds):
            if kind.endswith("_joint") or kind in _IN_CONTACT:
                few, many = (_with_cases(norm.key, kind, cases) for cases in (3, 21))
                ratios[f"a {kind} of {norm.key}"] = _least_time(many) / _least_time(few)
                start()
                check_project(many)
                megabytes = max(megabytes, get_traced_memory()[1] / 1e6)
                stop()
    worst = max(ratios, key=lambda name: ratios[name])
    yield Measured(
        "A joint with 21 load cases takes at most 10 times as long as with 3",
        f"{min(ratios.values()):.1f} to {ratios[worst]:.1f} times, the most for {worst}",
        ratios[worst] <= 10,
    )
    yield Measured(
        "A joint with 21 load cases allocates at most 200 MB, beside the program's own",
        f"{megabytes:.0f} MB",
        megabytes <= 200,
    )


def measure() -> Iterator[Measured]:
    yield from measure_cases()
    edits = [_of_fifty(*joint) for joint in _JOINTS]
    yield from measure_edits(edits)
    with browsing([padded(edit.source) for edit in edits]) as browser:
        for edit, pages in zip(edits, browser.pages, strict=True):
            paths = f"{pages[edit.name]}proposals/", "/one-line/"
            if "data-fill" not in browser.ask(paths[0])[1]:
                raise RuntimeError(f"nothing is proposed for {edit.title}")
            rounds = ([browser.ask(path)[0] for path in paths] for _ in range(_ROUNDS))
            search, line = map(p95, zip(*rounds, strict=True))
            yield Measured(
                f"Designing {edit.title} takes at p95 at most {3 * TARGET} one-line pages",
                f"{search / line:.1f} times: p95 {search * 1e3:.1f} ms against {line * 1e3:.2f} ms",
                search / line <= 3 * TARGET,
            )
