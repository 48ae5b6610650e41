"""Writes tests/versions/VERSION.zip, which every later version must open. Run it at a release.

It holds a small database with a signed revision, its backup, and a project file of every kind.
"""

import os
import sys
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile

from designs.cli.database import upgrade, with_database
from norms.codes.registry import NORMS
from norms.examples.files import DRAWN, drawn_example, example_project, kind_example
from norms.project.file import encode

TARGET = Path(__file__).parents[1] / "tests" / "versions" / f"{version('tijeral')}.zip"


def _keep(folder: Path) -> int:
    from importlib import import_module

    from django.db import connection

    from designs.cli.backup.archive import write

    upgrade()
    firm = import_module("tests.versions.firm")
    firm.fill()
    firm.fill_a_drawn_house()
    write(folder / "backup.zip")
    connection.close()
    with ZipFile(TARGET, "w", ZIP_DEFLATED) as kept:
        for name in ("tijeral.sqlite3", "backup.zip"):
            kept.write(folder / name, name)
        for norm in NORMS.values():
            files = {kind.key: kind_example(norm, kind, "es") for kind in norm.kinds}
            files["house"] = example_project(norm, "es")
            files |= {name: drawn_example(norm, name, "es") for name in DRAWN}
            for name, source in files.items():
                kept.writestr(f"projects/{norm.key}/{name}.json", encode(source))
    print(f"Wrote {TARGET}")
    return 0


if __name__ == "__main__":
    with TemporaryDirectory() as data:
        os.environ |= {"TIJERAL_DATA": data, "DATABASE_URL": ""}
        sys.exit(with_database(lambda: _keep(Path(data))))
