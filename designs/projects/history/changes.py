"""Every change to a project passes through here, and is written in its history.

Whoever changes a project holds its row from before reading it, so writers take turns.
"""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from designs.accounts.models import User
from designs.projects.history.alike import read_alike
from designs.projects.history.past import State, Target, key_of, stepped
from designs.projects.history.patches import identical, patch_between
from designs.projects.models import Change, Element, Event, Project, Review

_BURST = timedelta(seconds=30)
# A change to these alone leaves no open form behind.
_IN_NO_FORM = {"position", "on_ground", "accepted", "building", "annexes"}
_ENDED_BY_A_CHANGE: dict[str, str] = {
    Review.APPROVED: Event.Action.WITHDRAWN,
    Review.ISSUED: Event.Action.REOPENED,
}
_STATE_THAT_ENDED = {action: review for review, action in _ENDED_BY_A_CHANGE.items()}


class Refused(Exception):  # noqa: N818 - nothing went wrong
    """Nothing was changed. The message tells the person why."""


@dataclass(frozen=True)
class _Burst:
    """An entry that the present change continues, and the states from which it started."""

    entry: Change
    start: dict[Target, State]
    is_newest: bool
    ending: Event | None  # the withdrawal that it caused


def changed_fields(before: State, after: State) -> set[str]:
    return {name for name, value in after.items() if not identical(value, before.get(name, value))}


def set_state(target: Target, state: State) -> None:
    for name, value in state.items():
        setattr(target, name, value)


def _snapshot(target: Target) -> State:
    state: State = json.loads(json.dumps(target.state()))
    return state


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
    before = {target: _snapshot(target) for target in targets}
    with transaction.atomic(savepoint=False):
        yield
        before = {
            t: state for t, state in before.items() if not _is_at(project, t, state, typed_in)
        }
        if not before and not added:
            return
        going_on = _burst_of(project, user, burst, before) if burst and not added else None
        is_typed_back = going_on is not None and all(
            _is_at(project, target, state, typed_in) for target, state in going_on.start.items()
        )
        _save(before, user, typed_in)
        for element in Element.objects.bulk_create(added):
            before[element] = _snapshot(element) | {"deleted": True}
        if going_on is None:
            entry = project.changes.create(
                user=user, cause=cause, norm_key=project.norm_key, burst=burst, **_patches(before)
            )
            _end_approval(project, entry)
        elif is_typed_back:
            _forget(project, going_on)
        else:
            _prolong(going_on)
        touched = {"changed_at": timezone.now(), "review": project.review}
        Project.objects.filter(pk=project.pk).update(**touched)


def _is_at(project: Project, target: Target, state: State, typed_in: Target | None) -> bool:
    """If the target differs from the state only in how it is written, it gets the state back."""
    now = target.state()
    if identical(now, state):
        return True
    if (target is typed_in or now == state) and read_alike(project, target, now, state):
        set_state(target, state)
        return True
    return False


def _save(before: dict[Target, State], user: User, typed_in: Target | None) -> None:
    _free_names([target for target in before if target.name != before[target]["name"]])
    # One that is deleted gives up its name first.
    for target in sorted(before, key=lambda target: not target.deleted):
        if changed_fields(before[target], target.state()) - _IN_NO_FORM:
            target.version += 1
            if target.draft is None:  # a draft stays its author's
                target.edited_by = user
            target.editor_tab = target.editor_tab if target is typed_in else ""
        target.save()


def _free_names(renamed: Sequence[Target]) -> None:
    """Elements may trade names, and the database holds them unique row by row."""
    ids = [target.pk for target in renamed if isinstance(target, Element)]
    if len(ids) > 1:
        Element.objects.filter(pk__in=ids).update(deleted=True)


def _patches(before: dict[Target, State]) -> dict[str, Any]:
    """An entry's `before` and `after`, for targets that went from these states to their own."""
    pairs = {key_of(target): (state, target.state()) for target, state in before.items()}
    return {
        "before": {key: patch_between(new, old) for key, (old, new) in pairs.items()},
        "after": {key: patch_between(old, new) for key, (old, new) in pairs.items()},
    }


def _end_approval(project: Project, cause: Change) -> None:
    if action := _ENDED_BY_A_CHANGE.get(project.review):
        project.review = Review.DRAFT
        project.events.create(user=cause.user, action=action, change=cause)


def _burst_of(
    project: Project, user: User, burst: str, before: dict[Target, State]
) -> _Burst | None:
    """This person's last entry, if it is the same burst and nothing that matters came between."""
    last = project.changes.filter(user=user).order_by("-pk").first()
    keys = set(map(key_of, before))
    if not last or last.undone or (last.burst, set(last.after)) != (burst, keys):
        return None
    later = list(project.changes.filter(pk__gt=last.pk).values_list("after", flat=True))
    if any(keys & set(patches) for patches in later):
        return None
    event = project.events.order_by("pk").last()
    ending = event if event and event.change_id == last.pk else None
    if ending:
        # However long the pause, typing back restores the approval, until another change comes.
        is_over = bool(later)
    else:
        # A step of the review, or an issue, is of the version that the entry ends on.
        is_reviewed = project.review in _ENDED_BY_A_CHANGE or bool(event and event.at >= last.at)
        is_over = is_reviewed or timezone.now() - last.at >= _BURST
    if is_over:
        return None
    start = {
        target: stepped(state, last.before[key_of(target)]) for target, state in before.items()
    }
    return _Burst(last, start, not later, ending)


def _forget(project: Project, burst: _Burst) -> None:
    """It was typed and typed back, so it changed nothing and withdrew nothing."""
    if burst.ending:
        project.review = _STATE_THAT_ENDED[burst.ending.action]
    burst.entry.delete()


def _prolong(burst: _Burst) -> None:
    entry, patches = burst.entry, _patches(burst.start)
    if not burst.is_newest:
        # It goes to the end, or returning to a colleague's entry would keep what was typed later.
        entry.delete()
        entry._state.adding = True
    entry.before, entry.after = patches["before"], patches["after"]
    entry.save()


def state_before_burst(target: Target, user: User, burst: str) -> State | None:
    """Gives the state from before the target's newest entries, as far back as they are this
    person's burst.
    """
    project, key = target if isinstance(target, Project) else target.project, key_of(target)
    state = None
    own = project.changes.filter(after__has_key=key).order_by("-pk")
    for author, its_burst, backward in own.values_list("user", "burst", "before").iterator(2):
        if not burst or (author, its_burst) != (user.pk, burst):
            break
        state = stepped(state or _snapshot(target), backward[key])
    return state


def close_forms(project: Project) -> None:
    """Closes the project's open forms.

    A form that was typed under another norm has other fields, so none of it is kept.
    """
    closed = {"draft": None, "editor_tab": "", "version": F("version") + 1}
    project.elements.update(**closed)
    Project.objects.filter(pk=project.pk).update(**closed)


def discard_draft(target: Target) -> None:
    target.draft, target.editor_tab, target.version = None, "", target.version + 1
    target.save()
