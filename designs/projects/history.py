"""Every change to a project passes through here, and is written in its history.

Whoever changes a project holds its row from before reading it, so writers take turns.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from copy import deepcopy
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from designs.accounts.models import User
from designs.projects.models import Change, Element, Event, Project, Review

PROJECT = "project"
_BURST = timedelta(seconds=30)
# A change to these alone leaves no open form behind.
_IN_NO_FORM = {"position", "on_ground", "accepted"}
_ENDED_BY_A_CHANGE: dict[str, str] = {
    Review.APPROVED: Event.Action.WITHDRAWN,
    Review.ISSUED: Event.Action.REOPENED,
}
Target = Project | Element
State = dict[str, Any]


class Refused(Exception):  # noqa: N818 - nothing went wrong
    """Nothing was changed. The message tells the person why."""


def key_of(target: Target) -> str:
    return PROJECT if isinstance(target, Project) else str(target.pk)


def changed_fields(before: State, after: State) -> set[str]:
    return {name for name, value in after.items() if value != before.get(name, value)}


@contextmanager
def changing(
    project: Project,
    user: User,
    targets: Sequence[Target],
    burst: str = "",
    typed_in: Target | None = None,
    cause: str = Change.Cause.EDIT,
    added: Sequence[Element] = (),
) -> Iterator[None]:
    """Saves what the block changes in the targets, as one entry and one step of undo.

    Changes with the same `burst`, close in time, are one. `typed_in` is the target whose own form
    made the change; any form that is open on another one is now behind. `added` are new
    elements, which are stored together in the same step.
    """
    before = {target: deepcopy(target.state()) for target in targets}
    with transaction.atomic(savepoint=False):
        yield
        changed = [target for target in before if target.state() != before[target]]
        if not changed and not added:
            return
        _free_names([target for target in changed if target.name != before[target]["name"]])
        # One that is deleted gives up its name first.
        for target in sorted(changed, key=lambda target: not target.deleted):
            if changed_fields(before[target], target.state()) - _IN_NO_FORM:
                target.version += 1
                if target.draft is None:  # a draft stays its author's
                    target.edited_by = user
                target.editor_tab = target.editor_tab if target is typed_in else ""
            target.save()
        ended = _touch(project, user)
        earlier = {key_of(target): before[target] for target in changed}
        after = {key_of(target): target.state() for target in changed}
        for element in Element.objects.bulk_create(added):
            after[key_of(element)] = element.state()
            earlier[key_of(element)] = element.state() | {"deleted": True}
        if ended or not burst or not _prolong(project, user, burst, earlier, after):
            project.changes.create(
                user=user,
                cause=cause,
                norm_key=project.norm_key,
                before=earlier,
                after=after,
                burst=burst,
            )


def _free_names(renamed: Sequence[Target]) -> None:
    """Elements may trade names, and the database holds them unique row by row."""
    ids = [target.pk for target in renamed if isinstance(target, Element)]
    if len(ids) > 1:
        Element.objects.filter(pk__in=ids).update(deleted=True)


def _touch(project: Project, user: User) -> bool:
    """Says whether this change ended an approval or an issue."""
    ending = _ENDED_BY_A_CHANGE.get(project.review)
    if ending:
        project.review = Review.DRAFT
        project.events.create(user=user, action=ending)
    Project.objects.filter(pk=project.pk).update(changed_at=timezone.now(), review=project.review)
    return ending is not None


def _prolong(project: Project, user: User, burst: str, before: State, after: State) -> bool:
    """Adds to this person's last entry, if it is the same burst and nobody came between."""
    last = project.changes.filter(user=user).order_by("-pk").first()
    if not last or last.undone or (last.burst, last.after) != (burst, before):
        return False
    if timezone.now() - last.at >= _BURST:
        return False
    if last.before == after:
        last.delete()  # typed, and typed back
    else:
        last.after = after
        last.save(update_fields=["after", "at"])
    return True


def close_forms(project: Project) -> None:
    """A form that was typed under another norm has other fields, so none of it is kept."""
    closed = {"draft": None, "editor_tab": "", "version": F("version") + 1}
    project.elements.update(**closed)
    Project.objects.filter(pk=project.pk).update(**closed)


def discard_draft(target: Target) -> None:
    target.draft, target.editor_tab, target.version = None, "", target.version + 1
    target.save()
