"""What `tijeral backup` and `tijeral restore` do, and what they refuse."""

import json
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import BadZipFile, ZipFile

from django.conf import settings
from django.contrib.auth import get_user_model
from django.core.exceptions import ValidationError
from django.db import DataError, IntegrityError, connection, connections
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.utils import ConnectionHandler

from designs.cli.backup import archive
from designs.cli.database import place, safety_copy_path, upgrade
from designs.cli.exit_codes import BAD_INPUT, PASSED
from designs.cli.whole_file import remove_abandoned

_DAMAGE = (BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError, ValidationError)


def _refuse(message: str) -> int:
    print(message, file=sys.stderr)
    return BAD_INPUT


def _summary(counts: dict[str, int]) -> str:
    named = {
        "accounts": "accounts.user",
        "projects": "projects.project",
        "revisions": "issuing.revision",
    }
    return ", ".join(f"{name}: {counts.get(label, 0)}" for name, label in named.items())


def back_up(path: Path) -> int:
    applied = archive.applied_migrations()
    if not applied:
        return _refuse(f"There is no data in {place()}. See TIJERAL_DATA and DATABASE_URL.")
    if not _are_known(applied):
        return _refuse(f"A later Tijeral wrote the data in {place()}. Back it up with that one.")
    if path.suffix.lower() != ".zip":
        return _refuse(f"A backup's name must end in .zip, and {path} does not.")
    try:
        counts = archive.write(path)
    except OSError as error:
        return _refuse(f"Cannot write {path}: {error.strerror}")
    print(f"The data in {place()} is backed up in {path} ({_summary(counts)}).")
    return PASSED


def _are_known(migrations: list[archive.Migration]) -> bool:
    return set(migrations) <= set(MigrationLoader(None).disk_migrations)


def restore(path: Path, replace: bool) -> int:
    try:
        backup = ZipFile(path)
    except OSError as error:
        return _refuse(f"Cannot read {path}: {error.strerror}")
    except BadZipFile:
        return _refuse(f"{path} is not a backup of Tijeral, or is cut short.")
    try:
        with backup:
            return _restore(backup, replace)
    except (*_DAMAGE, DataError, IntegrityError) as error:
        return _refuse(f"{path} is damaged or is not a backup, so nothing was restored: {error}")


def _restore(backup: ZipFile, replace: bool) -> int:
    manifest = json.loads(backup.read(archive.MANIFEST))
    migrations, counts = [(app, name) for app, name in manifest["migrations"]], manifest["rows"]
    if manifest["format"] != archive.FORMAT or not _are_known(migrations):
        return _refuse(f"A later Tijeral, {manifest['version']}, made this backup. Install it.")
    upgrade()
    if get_user_model().objects.exists():
        if not replace:
            return _refuse(f"There is data in {place()}. Add --replace to put this in its place.")
        kept = safety_copy_path("restore", ".zip")
        archive.write(kept)
        print(f"The data that is being replaced is kept in {kept}.")
    if migrations == archive.applied_migrations():
        archive.load(backup, counts)
    else:
        _load_older(backup, migrations, counts)
    print(f"The backup of {manifest['at'][:10]} is restored in {place()} ({_summary(counts)}).")
    return PASSED


def _load_older(
    backup: ZipFile, migrations: list[archive.Migration], counts: dict[str, int]
) -> None:
    """It is migrated aside, so that the real database changes in one transaction."""
    remove_abandoned(Path(settings.DATA_FOLDER).glob("restoring-*"))
    with TemporaryDirectory(dir=settings.DATA_FOLDER, prefix="restoring-") as folder:
        current = Path(folder) / "current.zip"
        with _scratch_database(Path(folder) / "older.sqlite3"):
            MigrationExecutor(connection).migrate(list(dict(sorted(migrations)).items()))
            archive.load(backup, counts)
            executor = MigrationExecutor(connection)
            executor.migrate(executor.loader.graph.leaf_nodes())
            counts = archive.write(current)
        with ZipFile(current) as migrated:
            archive.load(migrated, counts)


@contextmanager
def _scratch_database(path: Path) -> Iterator[None]:
    """It stands in as the default one, which is where a migration's own queries go."""
    real = connections["default"]
    scratch = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": path}}
    connections["default"] = ConnectionHandler(scratch)["default"]
    try:
        yield
    finally:
        connections["default"].close()
        connections["default"] = real
