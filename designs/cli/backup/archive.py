"""A backup is a ZIP: a manifest, and one file of JSON lines for each table.

Models come from the migrations that the data has had, not from today's code. So a new app needs
nothing here, and an old backup is read as it was written.
"""

import json
from base64 import b64encode
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from importlib.metadata import version
from itertools import islice
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.db.models import BinaryField
from django.utils import timezone

from designs.cli.whole_file import whole_file

FORMAT = 1
MANIFEST = "manifest.json"
# Django fills these by itself.
_DERIVED = ("auth", "contenttypes")
# These are of the moment. A backup leaves them out, and a restore empties them.
_PASSING = ("axes", "django_tasks_database", "jobs", "sessions")

Migration = tuple[str, str]


def applied_migrations() -> list[Migration]:
    loader = MigrationLoader(connection)
    return sorted(key for key in loader.applied_migrations if key[0] in loader.migrated_apps)


def _models(migrations: Iterable[Migration]) -> list[Any]:
    state = MigrationLoader(None).project_state(list(migrations))
    return [
        model
        for model in state.apps.get_models(include_auto_created=True)
        if model._meta.app_label not in _DERIVED and not model._meta.proxy
    ]


def _kept(models: list[Any]) -> list[Any]:
    return [model for model in models if model._meta.app_label not in _PASSING]


def _batch(model: Any) -> int:
    """Rows that hold PDFs go a few at a time."""
    return 5 if any(isinstance(field, BinaryField) for field in model._meta.fields) else 500


def _as_text(value: object) -> str:
    return b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


@contextmanager
def _snapshot() -> Iterator[None]:
    """Every read sees one instant, and no writer waits."""
    with connection.cursor() as cursor:
        is_sqlite = connection.vendor == "sqlite"
        cursor.execute("BEGIN" if is_sqlite else "BEGIN ISOLATION LEVEL REPEATABLE READ")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _rows(model: Any) -> Iterator[dict[str, Any]]:
    ordered, last = model._base_manager.order_by("pk").values(), model._meta.pk.attname
    rows = list(ordered[: _batch(model)])
    while rows:
        yield from rows
        rows = list(ordered.filter(pk__gt=rows[-1][last])[: _batch(model)])


def write(path: Path) -> dict[str, int]:
    """Gives the count of rows of each table. The file is whole or absent, and its owner's alone."""
    with whole_file(path) as file, ZipFile(file, "w", ZIP_DEFLATED) as archive, _snapshot():
        return _write_tables(archive)


def _write_tables(archive: ZipFile) -> dict[str, int]:
    migrations, counts = applied_migrations(), {}
    for model in _kept(_models(migrations)):
        label = model._meta.label_lower
        counts[label] = 0
        with archive.open(f"{label}.jsonl", "w", force_zip64=True) as table:
            for row in _rows(model):
                table.write(json.dumps(row, default=_as_text).encode() + b"\n")
                counts[label] += 1
    made = {"format": FORMAT, "version": version("tijeral"), "at": timezone.now().isoformat()}
    archive.writestr(MANIFEST, json.dumps(made | {"migrations": migrations, "rows": counts}))
    return counts


def load(archive: ZipFile, counts: dict[str, int]) -> None:
    """Replaces all the data, or nothing. The database must have had the archive's migrations."""
    models = _models(applied_migrations())
    tables = [model._meta.db_table for model in models]
    with transaction.atomic(), connection.cursor() as cursor:
        for statement in connection.ops.sql_flush(no_style(), tables):
            cursor.execute(statement)
        for model in _kept(models):
            label = model._meta.label_lower
            with archive.open(f"{label}.jsonl") as table:
                _insert(model, map(json.loads, table))
            if model._base_manager.count() != counts[label]:
                raise ValueError(f"{label} lacks rows")
        connection.check_constraints()
        for statement in connection.ops.sequence_reset_sql(no_style(), _kept(models)):
            cursor.execute(statement)


def _insert(model: Any, rows: Iterator[dict[str, Any]]) -> None:
    fields = model._meta.concrete_fields
    for field in fields:
        field.auto_now = field.auto_now_add = False  # of a copy of the model: dates stay as dumped
    while batch := list(islice(rows, _batch(model))):
        model._base_manager.bulk_create(
            model(**{field.attname: field.to_python(row[field.attname]) for field in fields})
            for row in batch
        )
