"""Backups and upgrades, on the data that each released version left in `tests/versions`."""

import json
import sqlite3
from contextlib import closing
from zipfile import ZipFile

import pytest

from norms.building.reading import read_building
from norms.project.reading import read_project
from tests.faults.installation import ROOT, Installation
from tests.houses import IS_SOAK

VERSIONS = sorted((ROOT / "tests" / "versions").glob("*.zip"))
PDFS = "SELECT pdf FROM issuing_revision UNION ALL SELECT pdf FROM issuing_signedcopy ORDER BY 1"
CODES = "SELECT code FROM issuing_revision"
VISIT = """
from designs.cli.database import upgrade, with_database
assert not with_database(upgrade)
from tests.versions.firm import visit
visit()
"""
each_version = pytest.mark.parametrize("kept", VERSIONS, ids=lambda path: path.stem)


def unpacked(kept, folder):
    with ZipFile(kept) as archive:
        archive.extractall(folder, ["tijeral.sqlite3", "backup.zip"])
    return Installation(folder)


def tables_of(backup):
    with ZipFile(backup) as archive:
        return {name: archive.read(name) for name in archive.namelist() if name.endswith(".jsonl")}


def succeeds(ran):
    assert ran.returncode == 0, ran.stderr


@each_version
def test_its_project_files_open(kept):
    with ZipFile(kept) as archive:
        names = [name for name in archive.namelist() if name.startswith("projects/")]
        assert len(names) > 30
        for name in names:
            source = json.loads(archive.read(name))
            building = None if IS_SOAK else source.pop("building", None)  # deriving one is slow
            project = read_project(source | {"elements": []} if building else source)
            if building:
                assert read_building(building, project.norm, project.settings).model.storeys, name
            else:
                assert project.elements, name


@each_version
def test_its_database_opens_and_moves_to_postgresql(kept, tmp_path, request):
    old = unpacked(kept, tmp_path / "old")
    pdfs = old.sql(PDFS)
    assert len(pdfs) >= 2
    old.python(VISIT)
    succeeds(old.run("backup", tmp_path / "first.zip"))

    postgresql = request.getfixturevalue("postgresql")  # without it, only the rest is skipped
    succeeds(postgresql.run("restore", tmp_path / "first.zip"))
    assert postgresql.sql(PDFS) == pdfs
    succeeds(postgresql.run("backup", tmp_path / "second.zip"))
    # Byte for byte, so with every date and the order of every key.
    assert tables_of(tmp_path / "second.zip") == tables_of(tmp_path / "first.zip")
    firms = postgresql.sql("SELECT nextval('accounts_firm_id_seq') - max(id) FROM accounts_firm")
    assert firms == [(1,)]


@each_version
def test_its_backup_replaces_the_data_of_a_running_server(kept, tmp_path, sqlite):
    old = unpacked(kept, tmp_path / "old")
    person = sqlite.person(sqlite.serve())
    refused = sqlite.run("restore", old.folder / "backup.zip")
    assert (refused.returncode, "Add --replace" in refused.stderr) == (2, True)

    succeeds(sqlite.run("restore", old.folder / "backup.zip", "--replace"))
    assert sqlite.sql(PDFS) == old.sql(PDFS)
    [replaced] = sqlite.folder.glob("backups/before-restore-*.zip")
    assert tables_of(replaced)["accounts.user.jsonl"].count(b"\n") == 20
    assert person.get(sqlite.pages["small"]).get("Location").startswith("/sign-in/")
    pages = [person.get(f"/verify/{code}/") for (code,) in sqlite.sql(CODES)]
    assert {"Test signer" in page.text for page in pages} == {True}


def test_older_data_is_migrated_by_an_upgrade_and_by_a_restore(sqlite, tmp_path):
    # As it was before revisions existed.
    for table in ("recheck", "signedcopy", "signedplans", "revision"):
        sqlite.sql(f"DROP TABLE issuing_{table}")
    sqlite.sql("DELETE FROM django_migrations WHERE app = 'issuing'")
    succeeds(sqlite.run("backup", tmp_path / "older.zip"))
    assert "issuing.revision.jsonl" not in tables_of(tmp_path / "older.zip")

    sqlite.sql("UPDATE projects_project SET name = 'Renamed'")
    succeeds(sqlite.run("restore", tmp_path / "older.zip", "--replace"))
    assert sqlite.sql("SELECT count(*) FROM projects_project WHERE name != 'Renamed'") == [(2,)]
    assert sqlite.sql(PDFS) == []
    [copy] = sqlite.folder.glob("backups/before-upgrade-*.sqlite3")
    with closing(sqlite3.connect(copy)) as before:
        assert before.execute("SELECT name FROM projects_project").fetchone() == ("Renamed",)
        assert not before.execute("SELECT 1 FROM sqlite_master WHERE name LIKE 'issu%'").fetchall()


def test_a_damaged_backup_changes_nothing(sqlite, tmp_path):
    whole, damaged = unpacked(VERSIONS[-1], tmp_path / "old").folder / "backup.zip", tmp_path / "x"
    with ZipFile(whole) as source, ZipFile(damaged, "w") as copy:
        for name in source.namelist():
            copy.writestr(name, b"" if name.startswith("issuing.signed") else source.read(name))
    refused = sqlite.run("restore", damaged, "--replace")
    assert (refused.returncode, "nothing was restored" in refused.stderr) == (2, True)
    assert sqlite.sql("SELECT count(*) FROM accounts_user") == [(20,)]
