"""Opening the installation's database, and bringing it up to this version."""

import logging
import os
import sqlite3
import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import Error, connection
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone

from designs.cli.exit_codes import BAD_INPUT
from designs.cli.whole_file import remove_abandoned

log = logging.getLogger("tijeral")


def with_database(command: Callable[[], int]) -> int:
    """Runs a command on the installation, or says what stands in its way."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    try:
        django.setup()
        return command()
    except ImproperlyConfigured as error:
        refusal = str(error)
    except (OSError, Error, sqlite3.Error) as error:
        refusal = f"Cannot use the data folder; TIJERAL_DATA names another. {error}"
        if os.environ.get("DATABASE_URL") and isinstance(error, Error):
            refusal = f"Cannot use the database of DATABASE_URL. {error}"
    print(refusal, file=sys.stderr)
    return BAD_INPUT


def place() -> str:
    if connection.vendor == "sqlite":
        return str(settings.DATA_FOLDER)
    return f"the PostgreSQL database {connection.settings_dict['NAME']}"


def safety_copy_path(occasion: str, suffix: str) -> Path:
    folder = Path(settings.DATA_FOLDER) / "backups"
    folder.mkdir(mode=0o700, exist_ok=True)
    remove_abandoned(folder.glob("before-*.part*"))
    return folder / f"before-{occasion}-{timezone.localtime():%Y%m%d-%H%M%S}{suffix}"


def upgrade() -> None:
    with _alone():
        executor = MigrationExecutor(connection)
        loader = executor.loader
        if any(
            app in loader.migrated_apps and (app, name) not in loader.disk_migrations
            for app, name in loader.applied_migrations
        ):
            raise ImproperlyConfigured(f"A later Tijeral wrote the data in {place()}. Install it.")
        if not executor.migration_plan(loader.graph.leaf_nodes()):
            return
        if loader.applied_migrations and connection.vendor == "sqlite":
            log.info("Upgrading the database. It is kept as it was in %s", _copy_sqlite())
        call_command("migrate", interactive=False, verbosity=0, skip_checks=True)


def _copy_sqlite() -> Path:
    path = safety_copy_path("upgrade", ".sqlite3")
    draft = path.with_suffix(".part")
    try:
        with closing(sqlite3.connect(draft)) as copy:
            connection.connection.backup(copy)
        return draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def _alone() -> Iterator[None]:
    """Of the servers that start together on one PostgreSQL, one migrates and the rest wait."""
    if connection.vendor == "sqlite":
        yield
        return
    from config.postgresql import START_UP_LOCK

    with connection.cursor() as cursor:
        cursor.execute("SET lock_timeout = 0")
        cursor.execute("SELECT pg_advisory_lock(%s)", [START_UP_LOCK])
    try:
        yield
    finally:
        connection.close()  # which ends the lock and the setting
