"""The project list and the workspace make as many queries when large as when small."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from tempfile import TemporaryDirectory

from bench import Measured
from norms.codes.registry import NORMS
from norms.examples.files import kind_example

FEW, MANY = 10, 1000


def queries_with(size: int) -> dict[str, int]:
    """For a firm with this many projects, one of which has this many elements."""
    from django.db import connection
    from django.test import Client
    from django.test.utils import CaptureQueriesContext

    from designs.accounts.models import User
    from designs.projects.files import store_project

    user = User.objects.create(email=f"bench-{size}@example.com", name="Bench")
    firm, norm = user.found_firm("Bench"), NORMS["e010-2014"]
    source = kind_example(norm, norm.kind("beam"), "es")
    sample = source["elements"][0]
    for _ in range(size - 1):
        store_project(firm, source | {"elements": [sample]})
    elements = [sample | {"name": f"X-{number}"} for number in range(size)]
    project = store_project(firm, source | {"elements": elements})

    client = Client(HTTP_HOST="localhost")
    client.force_login(user)
    pages = {"project list": "/", "workspace": project.live_elements()[0].get_absolute_url()}
    counts = {}
    for name, path in pages.items():
        client.get(path)  # the first visit after an import stores the verdicts, in batches
        with CaptureQueriesContext(connection) as queries:
            if (status := client.get(path).status_code) != 200:
                raise RuntimeError(f"{path} answered {status}")
        counts[name] = len(queries)
    return counts


def measure() -> Iterator[Measured]:
    with TemporaryDirectory() as folder:
        settings = {"TIJERAL_DATA": folder, "DJANGO_SETTINGS_MODULE": "config.settings"}
        command = [sys.executable, "-m", "bench.queries"]
        few, many = json.loads(subprocess.check_output(command, env=os.environ | settings))
    for name, things in (("project list", "projects"), ("workspace", "elements")):
        yield Measured(
            f"The {name} makes as many queries with {MANY:,} {things} as with {FEW}",
            f"{many[name]} against {few[name]}",
            many[name] == few[name],
        )


if __name__ == "__main__":
    import django
    from django.core.management import call_command

    django.setup()
    call_command("migrate", verbosity=0)
    print(json.dumps([queries_with(FEW), queries_with(MANY)]))
