"""A drawn L of two storeys: deriving it, editing it over HTTP, and a house ten times as large."""

import json
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter, process_time
from typing import Any

from bench import Measured
from bench.browsing import TOKEN, browsing
from bench.live_form import TARGET, p95
from bench.memoria import peak_megabytes
from norms import check_project
from norms.building.house import forget_houses
from norms.building.starting import Answers, started_building
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from norms.interface.catalogue import worded
from norms.interface.projects import check_elements, read_project
from norms.schema.validation import validated
from norms.sheet.display import Display

_CASE = Path(__file__).parents[1] / "tests" / "norms" / "building" / "cases" / "ell.json"
_CHECK = "import sys; from designs.cli.main import main; sys.exit(main())"


def ell() -> dict[str, Any]:
    source: dict[str, Any] = json.loads(_CASE.read_text())["project"]
    return source


def _timed(task: Callable[[], object]) -> float:
    start = perf_counter()
    task()
    return perf_counter() - start


def _command(source: dict[str, Any]) -> float:
    with TemporaryDirectory() as folder:
        (path := Path(folder, "project.json")).write_text(json.dumps(source))
        command = [sys.executable, "-c", _CHECK, "check", str(path)]
        return median(
            _timed(lambda: subprocess.run(command, capture_output=True, check=True))
            for _ in range(3)
        )


def _editing(one_check: float) -> Iterator[Measured]:
    with browsing([ell()]) as browser:
        plan, at = "/projects/1/plan/", "9.6 m"
        browser.ask(f"{plan}verdicts/")

        def drag(number: int) -> float:
            nonlocal at
            change = {
                "path": ["axes", "x", "D"],
                "before": at,
                "after": (at := f"{9.6 + number / 100:.2f} m"),
            }
            return browser.ask(
                f"{plan}edit/", {"changes": json.dumps([change]), "csrfmiddlewaretoken": TOKEN}
            )[0]

        drags, lines = zip(
            *((drag(n), browser.ask("/one-line/")[0]) for n in range(1, 41)), strict=True
        )
        verdicts = median((drag(n), browser.ask(f"{plan}verdicts/")[0])[1] for n in (5, 15, 25))
    yield Measured(
        f"After a drag the framing is redrawn within {2 * TARGET} times the one-line page",
        f"{p95(drags) / p95(lines):.1f}: {1000 * p95(drags):.0f} ms at p95",
        p95(drags) <= 2 * TARGET * p95(lines),
    )
    yield Measured(
        "All verdicts follow within 3 checks of the derived elements",
        f"{verdicts / one_check:.1f}: {verdicts:.1f} s",
        verdicts <= 3 * one_check,
    )


def _cost(length: str, width: str) -> list[float]:
    """Of a house of two storeys with a wall on every axis: seconds of CPU, and MB."""
    source = ell()
    answers = validated(Answers, {"length": length, "width": width, "storeys": 2})
    source["building"] = worded(
        started_building(answers, NORMS[source["norm"]], source["settings"]), Display()
    )
    start = process_time()
    check_project(source)
    return [process_time() - start, peak_megabytes()]


def measure() -> Iterator[Measured]:
    source = ell()
    check_project(source)
    read = read_project(source)
    one_check = median(_timed(lambda: list(check_elements(read, steps=False))) for _ in range(3))
    forget_houses()
    whole = _timed(lambda: check_project(source))
    yield Measured(
        "Deriving, choosing and checking take at most 10 checks of the derived elements",
        f"{whole / one_check:.1f}: {whole:.1f} s against {one_check:.2f} s",
        whole <= 10 * one_check,
    )
    norm = NORMS[source["norm"]]
    house, beam = _command(source), _command(kind_example(norm, norm.kind("beam"), "es"))
    yield Measured(
        "`tijeral check` on the L takes at most 10 times the same on one beam",
        f"{house / beam:.1f}: {house:.1f} s against {beam:.2f} s",
        house <= 10 * beam,
    )
    yield from _editing(one_check)
    small, large = (
        json.loads(subprocess.check_output([sys.executable, "-m", "bench.building", *sides]))
        for sides in (("7.2 m", "6 m"), ("40 m", "10.8 m"))
    )
    times, memory = (big / little for big, little in zip(large, small, strict=True))
    yield Measured(
        "Ten times the floor area costs at most 12 times the time and the memory",
        f"{times:.1f} and {memory:.1f}: {large[0]:.1f} s and {large[1]:.0f} MB",
        max(times, memory) <= 12,
    )


if __name__ == "__main__":
    print(json.dumps(_cost(*sys.argv[1:])))
