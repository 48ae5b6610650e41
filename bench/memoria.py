"""Printing, each case in a fresh process: its time, its memory, and what printing again saves."""

import json
import os
import resource
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any, NamedTuple

from bench import Measured


class Run(NamedTuple):
    """`megabytes` is the peak of the largest process."""

    seconds: float
    again: float
    pages: int
    megabytes: float


def peak_megabytes() -> float:
    """Of this process alone, on Linux. `getrusage` would count the peak of its parent too."""
    status = Path("/proc/self/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) / 1024


def _write(path: Path, depth: str, cores: int, changed: str) -> Run:
    """Prints with its modules loaded, as in the server, and again once an element has changed."""
    from config.standalone import set_up_for_reports

    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:cores])
    set_up_for_reports()
    from multiprocessing import active_children

    from designs.rendering.annex_files import page_count
    from designs.rendering.pdf import memoria_pdf, renderer
    from norms import check_project
    from norms.project.reading import read_project

    source = json.loads(path.read_bytes())
    renderer()
    check_project(source)  # loads its kinds
    start = perf_counter()
    pdf = memoria_pdf(read_project(source), depth)
    seconds, again, own = perf_counter() - start, 0.0, peak_megabytes()
    for child in active_children():
        child.join()
    if changed:
        element = next(each for each in source["elements"] if each["name"] == changed)
        element["inputs"]["loads"].append({"case": "D", "line": "0.1 kN/m"})
        start = perf_counter()
        memoria_pdf(read_project(source), depth)
        again = perf_counter() - start
    workers = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    return Run(seconds, again, page_count(pdf), max(own, workers))


def _run(source: dict[str, Any], depth: str, cores: int = 2, changed: str = "") -> Run:
    with TemporaryDirectory() as folder:
        (path := Path(folder, "project.json")).write_text(json.dumps(source))
        command = [sys.executable, "-m", "bench.memoria", str(path), depth, str(cores), changed]
        return Run(*json.loads(subprocess.check_output(command)))


def measure() -> Iterator[Measured]:
    # Making the example loads every kind of every norm, which printing it does not.
    from bench.building import ell
    from norms.codes.registry import NORMS
    from norms.examples.files import example_project, kind_example

    norm = NORMS["e010-2014"]
    permit = _run(ell(), "permit")
    yield Measured(
        "The permit memoria of the L takes at most 45 pages",
        f"{permit.pages} pages in {permit.seconds:.1f} s and {permit.megabytes:.0f} MB",
        permit.pages <= 45,
    )
    for name, what in (
        ("D-2", "a lintel of the example house"),
        ("VG-1", "a joist, which loads most of it,"),
    ):
        house = _run(example_project(norm, "es"), "standard", changed=name)
        yield Measured(
            f"After {what} changes, printing again takes at most a third",
            f"{house.again / house.seconds:.2f}: {house.again:.1f} s against {house.seconds:.1f} "
            f"s, for {house.pages} pages",
            house.again <= house.seconds / 3,
        )
    one = kind_example(norm, norm.kind("beam"), "es")
    few, many = (
        one | {"elements": [one["elements"][0] | {"name": f"V-{n}"} for n in range(count)]}
        for count in (6, 110)
    )
    short, long, alone = (
        _run(few, "standard"),
        _run(many, "standard", changed="V-7"),
        _run(many, "standard", 1),
    )
    yield Measured(
        "After one of 110 beams changes, printing again takes at most a third",
        f"{long.again / long.seconds:.2f}: {long.again:.1f} s against {long.seconds:.1f} s",
        long.again <= long.seconds / 3,
    )
    yield Measured(
        "Ten times the pages take at most 1.5 times the memory in the largest process",
        f"{long.megabytes / short.megabytes:.2f}: {long.megabytes:.0f} MB for {long.pages} pages, "
        f"{short.megabytes:.0f} MB for {short.pages}",
        long.megabytes <= 1.5 * short.megabytes and long.pages >= 10 * short.pages,
    )
    yield Measured(
        "On two cores a long memoria takes at most 0.65 of its time on one",
        f"{long.seconds / alone.seconds:.2f}: {long.seconds:.1f} s against {alone.seconds:.1f} s",
        long.seconds <= 0.65 * alone.seconds,
    )


if __name__ == "__main__":
    print(json.dumps(_write(Path(sys.argv[1]), sys.argv[2], int(sys.argv[3]), sys.argv[4])))
