"""`tijeral check`: what it imports, and how soon it refuses a file that is past a limit."""

import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any

from bench import Measured

_CHECK = "import sys; from designs.cli.main import main; sys.exit(main())"
_PROJECT = {"format": 1, "name": "Bench", "norm": "e010-2014"}
_BEAM = {
    "material": {"group": "B"},
    "section": {"b": "9 cm", "h": "24 cm"},
    "spans": ["3.6 m", "4.2 m", "3 m"],
    "loads": [{"case": "D", "line": "1.2 kN/m"}, {"case": "L", "line": "2 kN/m"}],
}


def _elements(count: int, **last: Any) -> dict[str, Any]:
    elements = [{"name": f"V-{n}", "kind": "beam", "inputs": _BEAM} for n in range(count)]
    return _PROJECT | {"elements": [*elements[:-1], elements[-1] | {"inputs": _BEAM | last}]}


def _check(project: dict[str, Any], *options: str) -> tuple[float, int, str]:
    with TemporaryDirectory() as folder:
        path = Path(folder, "project.json")
        path.write_text(json.dumps(project))
        start = perf_counter()
        command = [sys.executable, *options, "-c", _CHECK, "check", str(path)]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        return perf_counter() - start, done.returncode, done.stderr


def measure() -> Iterator[Measured]:
    _, _, imports = _check(_elements(1), "-X", "importtime")
    heavy = [name for name in ("django", "weasyprint") if name in imports]
    yield Measured(
        "`tijeral check` imports neither Django nor WeasyPrint", f"imports {heavy}", not heavy
    )

    past = {
        "5,001 elements": _elements(5001),
        "21 spans in the last of 5,000": _elements(5000, spans=["3 m"] * 21),
        "201 loads in the last of 5,000": _elements(5000, loads=[{"case": "D"}] * 201),
        "500,000 unknown keys": _elements(1, **{f"k{n}": 0 for n in range(500_000)}),
        "over 10 MB": _PROJECT | {"name": "x" * 11 * 2**20},
    }
    runs = {name: _check(project) for name, project in past.items()}
    yield Measured(
        "A file past a limit is refused within a second, start-up included",
        "; ".join(f"{name}: {seconds:.2f} s" for name, (seconds, _, _) in runs.items()),
        all(seconds < 1 and status == 2 for seconds, status, _ in runs.values()),
    )
