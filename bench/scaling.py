"""Ten times the elements, to check, to open and to print: each size in a fresh process.

The memoria is printed at summary depth, since a deeper one would run to thousands of pages.
"""

import json
import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from tempfile import TemporaryDirectory
from time import process_time
from typing import Any

from bench import Measured
from bench.memoria import peak_megabytes
from bench.sizing import repeated
from norms import check_project
from norms.codes.registry import NORMS
from norms.examples.files import example_project
from norms.project.reading import read_project

FEW, TIMES = 100, 10  # whole houses, so a few elements more
Task = Callable[[], object]


def _house() -> dict[str, Any]:
    return example_project(NORMS["e010-2014"], "es")


def _checking(source: dict[str, Any]) -> Task:
    return lambda: check_project(source)


def _opening_cold(source: dict[str, Any]) -> Task:
    """The first visit after an import or an upgrade, which checks every element."""
    from django.test import Client

    from designs.accounts.models import User
    from designs.projects.files import store_project

    user = User.objects.create(email=f"bench-{User.objects.count()}@example.com", name="Bench")
    path = store_project(user.found_firm("Bench"), source).live_elements()[0].get_absolute_url()
    client = Client(HTTP_HOST="localhost")
    client.force_login(user)

    def visit() -> None:
        if (status := client.get(path).status_code) != 200:
            raise RuntimeError(f"{path} answered {status}")

    return visit


def _opening_warm(source: dict[str, Any]) -> Task:
    visit = _opening_cold(source)
    visit()
    return visit


def _printing(source: dict[str, Any]) -> Task:
    from designs.rendering.pdf import memoria_pdf

    return lambda: memoria_pdf(read_project(source), "summary")


# How each is prepared, and of how many runs the best counts.
_TASKS = {
    "check": (_checking, 3),
    "open the workspace with no verdict stored": (_opening_cold, 3),
    "open the workspace again": (_opening_warm, 3),
    "print at summary depth": (_printing, 1),
}


def _cost(name: str, count: int) -> tuple[float, float]:
    """Seconds of CPU once the house alone has loaded the modules, and the process's peak in MB."""
    if name != "check":
        import django
        from django.core.management import call_command

        django.setup()
        call_command("migrate", verbosity=0)
    prepare, runs = _TASKS[name]
    house = _house()
    prepare(house)()
    source, times = repeated(house, count), []
    for _ in range(runs):
        task = prepare(source)
        start = process_time()
        task()
        times.append(process_time() - start)
    return min(times), peak_megabytes()


def _in_a_fresh_process(name: str, count: int) -> Any:
    with TemporaryDirectory() as folder:
        settings = {"TIJERAL_DATA": folder, "DJANGO_SETTINGS_MODULE": "config.settings"}
        command = [sys.executable, "-m", "bench.scaling", name, str(count)]
        return json.loads(subprocess.check_output(command, env=os.environ | settings))


def measure() -> Iterator[Measured]:
    few = len(repeated(_house(), FEW)["elements"])
    many = TIMES * few
    for name in _TASKS:
        (short, small), (long, large) = (_in_a_fresh_process(name, n) for n in (few, many))
        yield Measured(
            f"To {name}, {many:,} elements take at most 12 times the time and 10 times the "
            f"memory of {few}",
            f"{long / short:.1f} times: {long:.2f} s against {short:.3f} s of CPU; "
            f"{large / small:.1f} times: {large:.0f} MB against {small:.0f} MB",
            long <= 12 * short and large <= 10 * small,
        )


if __name__ == "__main__":
    print(json.dumps(_cost(sys.argv[1], int(sys.argv[2]))))
