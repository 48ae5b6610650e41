"""A three-span beam: Tijeral's whole check against anaStruct's analysis alone."""

from collections.abc import Callable, Iterator
from itertools import accumulate, pairwise
from statistics import median
from timeit import repeat
from typing import Any

from anastruct import SystemElements

from bench import Measured
from norms import check_project
from norms.codes.registry import NORMS
from norms.examples.files import new_project
from norms.project.evaluator import check_elements
from norms.project.reading import read_project

SPANS = (3.6, 4.2, 3.0)  # m
LOADS = {"D": 1.2, "L": 2.0, "W": 0.4, "T": 0.2}  # kN/m: under E.020, all eight combinations
INPUTS = {
    "section": {"b": "9 cm", "h": "24 cm"},
    "spans": [f"{span} m" for span in SPANS],
    "self_weight": False,
    "loads": [{"case": case, "line": f"{load} kN/m"} for case, load in LOADS.items()],
}


def project_under(key: str) -> dict[str, Any]:
    material = NORMS[key].kind("beam").presets[0].inputs["material"]
    beam = {"name": "V-1", "kind": "beam", "inputs": INPUTS | {"material": material}}
    source = new_project(NORMS[key], "Bench", "en")
    source["settings"].pop("buildups")
    return source | {"elements": [beam]}


def analyse(load: float) -> list[float]:
    system = SystemElements(EI=760)
    for start, end in pairwise(accumulate(SPANS, initial=0.0)):
        system.add_element([[start, 0], [end, 0]])
    system.add_support_hinged(1)
    for node in (2, 3, 4):
        system.add_support_roll(node)
    system.q_load(-load, [1, 2, 3])
    system.solve()
    system.get_element_results()
    return [abs(system.get_node_results_system(node)["Fy"]) for node in (1, 2, 3, 4)]


def analyse_combinations(count: int) -> None:
    """Once for each combination, with no patterns of live load and no checks."""
    for number in range(count):
        analyse(LOADS["D"] + number)


def _seconds(work: Callable[[], Any]) -> float:
    """The median of a short run. Runs of the two sides alternate, so both meet the same noise."""
    return median(repeat(work, "gc.enable()", number=1, repeat=10))


def _measure(key: str) -> Measured:
    project = project_under(key)
    ((_, sheet),) = check_elements(read_project(project))
    count, ours = len(sheet.combinations), sheet.reactions["D"]
    gap = max(abs(a / 1000 - b) / b for a, b in zip(ours, analyse(LOADS["D"]), strict=True))
    rounds = [
        (_seconds(lambda: check_project(project)), _seconds(lambda: analyse_combinations(count)))
        for _ in range(20)
    ]
    own, peer = (median(times) for times in zip(*rounds, strict=True))
    ratio = median(theirs / mine for mine, theirs in rounds)
    return Measured(
        f"A three-span beam of {key} is checked at least 5 times faster than anaStruct analyses it",
        f"{ratio:.1f} times: {own * 1e3:.2f} ms against {peer * 1e3:.1f} ms for {count} "
        f"combinations; reactions agree to {gap:.0e}",
        ratio >= 5 and gap < 1e-5,
    )


def measure() -> Iterator[Measured]:
    return map(_measure, NORMS)
