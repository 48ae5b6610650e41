"""Importing a schedule against checking it, and how soon a file past a limit is refused."""

import io
import json
import os
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from bench import Measured
from designs.exchange.schedule.export import Page, Value, csv_bytes, xlsx_bytes

FEW, MANY = 100, 1000
_COMMAND = [sys.executable, "-c", "import sys; from designs.cli.main import main; sys.exit(main())"]
_HEADINGS = "name,kind,material,b (cm),h (cm),span (m),spacing (cm),dead (kgf/m2),live (kgf/m2)"
_HEADINGS += ",length (m),axial dead (kgf),axial live (kgf)"


def _page(count: int) -> Page:
    """Three beams to a column, and no two alike."""

    def row(n: int) -> list[Value]:
        if n % 4:
            return [f"V-{n}", "beam", "tornillo", 4, 19, 2 + n / 1e4, 40, 45, 200, None, None, None]
        return [f"C-{n}", "column", "capirona", 14, 14, None, None, None, None, 2.6, 900 + n, 3000]

    return Page("Schedule", _HEADINGS.split(","), [row(n) for n in range(count)])


def _run(name: str, content: bytes, *options: str) -> tuple[float, int, bytes]:
    """The quickest of three runs."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "file")
        path.write_bytes(content)
        times = []
        for _ in range(3):
            start = perf_counter()
            command = [*_COMMAND, name, str(path), *options]
            done = subprocess.run(command, capture_output=True, check=False)
            times.append(perf_counter() - start)
    return min(times), done.returncode, done.stdout


def _import(content: bytes) -> tuple[float, int, bytes]:
    return _run("import", content, "--norm", "e010-2014")


def _in_the_application(content: bytes) -> float:
    """Reading, checking, showing and storing every row of a sheet in an empty project."""
    from django.core.files.uploadedfile import SimpleUploadedFile
    from django.test import Client
    from django.urls import reverse

    from designs.accounts.models import User
    from designs.projects.files import store_project

    user = User.objects.create(email=f"{User.objects.count()}@example.com", name="Bench")
    empty = {"format": 1, "name": "Bench", "norm": "e010-2014", "elements": []}
    project, client = store_project(user.found_firm("Bench"), empty), Client(HTTP_HOST="localhost")
    client.force_login(user)
    start = perf_counter()
    upload = {"sheet": SimpleUploadedFile("sheet", content)}
    page = client.post(
        reverse("import_sheet", args=[project.pk]), upload, follow=True
    ).content.decode()
    token = page.partition('name="token" value="')[2].partition('"')[0]
    client.post(reverse("apply_import", args=[project.pk]), {"token": token})
    seconds = perf_counter() - start
    if not project.live_elements().exists():
        raise RuntimeError("the sheet was not imported")
    return seconds


def _sheets() -> dict[str, bytes]:
    many = _page(MANY)
    few = csv_bytes(_page(FEW), ".")
    return {"few": few, "CSV": csv_bytes(many, "."), "XLSX": xlsx_bytes([many])}


def _past_a_limit() -> dict[str, bytes]:
    bomb = io.BytesIO(xlsx_bytes([_page(2)]))
    with zipfile.ZipFile(bomb, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/more.xml", bytes(300 * 2**20))
    return {
        "over 10 MB": b"x" * 11 * 2**20,
        "300 MB unpacked": bomb.getvalue(),
        "6,000 rows of CSV": csv_bytes(_page(6000), "."),
        "6,000 rows of XLSX": xlsx_bytes([_page(6000)]),
    }


def measure() -> Iterator[Measured]:
    with TemporaryDirectory() as folder:
        settings = {"TIJERAL_DATA": folder, "DJANGO_SETTINGS_MODULE": "config.settings"}
        command = [sys.executable, "-m", "bench.importing"]
        web = json.loads(subprocess.check_output(command, env=os.environ | settings))
    sheets = _sheets()
    imported, _, project = _import(sheets["CSV"])
    checked = _run("check", project)[0]
    few, _, small = _import(sheets["few"])
    few += _run("check", small)[0]
    times = {
        "page, CSV": web["CSV"],
        "page, XLSX": web["XLSX"],
        "commands, CSV": imported + checked,
        "commands, XLSX": _import(sheets["XLSX"])[0] + checked,
    }
    yield Measured(
        "Importing and checking 1,000 rows takes at most twice `tijeral check`",
        f"check: {checked:.2f} s; "
        + "; ".join(f"{n}: {t / checked:.2f}×" for n, t in times.items()),
        max(times.values()) <= 2 * checked,
    )
    growth = web["CSV"] / web["few"], (imported + checked) / few
    yield Measured(
        "Importing and checking 1,000 rows takes at most 12 times 100 rows",
        "page: {:.1f}×; commands: {:.1f}×".format(*growth),
        max(growth) <= 12,
    )
    runs = {name: _import(content) for name, content in _past_a_limit().items()}
    yield Measured(
        "A sheet past a limit is refused within a second, start-up included",
        "; ".join(f"{name}: {seconds:.2f} s" for name, (seconds, _, _) in runs.items()),
        all(seconds < 1 and status == 2 for seconds, status, _ in runs.values()),
    )


if __name__ == "__main__":
    import django
    from django.core.management import call_command

    django.setup()
    call_command("migrate", verbosity=0)
    best = {n: min(_in_the_application(sheet) for _ in range(3)) for n, sheet in _sheets().items()}
    print(json.dumps(best))
