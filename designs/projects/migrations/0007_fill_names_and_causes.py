"""Release 0.1.0 kept no names, so its records take those that the profiles have at the upgrade."""

from datetime import datetime, timedelta

from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.db.migrations.state import StateApps
from django.db.models import F

_Entry = tuple[int, datetime, str, set[str]]  # its id, its end, its burst and its targets


def fill_names(apps: StateApps, editor: BaseDatabaseSchemaEditor) -> None:
    comments = apps.get_model("projects", "Comment").objects
    for pk, name in apps.get_model("accounts", "User").objects.values_list("pk", "name"):
        for model in ("Change", "Event", "Comment"):
            apps.get_model("projects", model).objects.filter(user=pk).update(user_name=name)
        comments.filter(resolved_by=pk).update(resolved_by_name=name)


def order_entries(apps: StateApps, editor: BaseDatabaseSchemaEditor) -> None:
    """An entry that grew while colleagues wrote theirs goes after them, where it ended."""
    for project in apps.get_model("projects", "Project").everything.values_list("pk", flat=True):
        changes = apps.get_model("projects", "Change").objects.filter(project=project)
        rows = changes.order_by("pk").values_list("pk", "at", "burst", "after").iterator(20)
        ordered: list[_Entry] = []
        for pk, at, burst, after in rows:
            place = len(ordered)
            while place and _ended_later(ordered[place - 1], at, set(after)):
                place -= 1
            ordered.insert(place, (pk, at, burst, set(after)))
        ids = [entry[0] for entry in ordered]
        for old, new in zip(ids, sorted(ids), strict=True):
            if old != new:
                changes.filter(pk=old).update(id=-new)
        changes.filter(pk__lt=0).update(id=-F("id"))


def _ended_later(entry: _Entry, at: datetime, keys: set[str]) -> bool:
    _pk, its_at, its_burst, its_keys = entry
    return bool(its_burst) and its_at > at and not its_keys & keys


def link_causes(apps: StateApps, editor: BaseDatabaseSchemaEditor) -> None:
    """Only where the two were written together. Any other link would be a guess."""
    changes = apps.get_model("projects", "Change").objects
    events = apps.get_model("projects", "Event").objects
    for event in events.filter(action__in=("withdrawn", "reopened")):
        moment = (event.at, event.at + timedelta(seconds=1))
        own = changes.filter(project=event.project_id, user=event.user_id, at__range=moment)
        cause = own.order_by("pk").values_list("pk", flat=True).first()
        events.filter(pk=event.pk).update(change=cause)


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0003_title_block"),
        ("projects", "0006_names_and_causes"),
    ]

    operations = [migrations.RunPython(step) for step in (fill_names, order_entries, link_causes)]
