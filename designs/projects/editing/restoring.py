"""Going back: undo, redo and restoring. Each is a new entry, so the history only grows."""

from collections import Counter
from itertools import count
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from designs.accounts.models import User
from designs.projects.access import reader_display
from designs.projects.following import keys_after, with_links_followed
from designs.projects.history.changes import (
    Refused,
    changed_fields,
    changing,
    close_forms,
    set_state,
)
from designs.projects.history.past import (
    Sides,
    State,
    Target,
    key_of,
    sides_of,
    states_before,
    targets_of,
)
from designs.projects.history.patches import identical
from designs.projects.models import Change, Element, Project
from designs.projects.schedule import takers_of
from norms.interface.building import read_building
from norms.interface.forms import InputError, validated
from norms.interface.projects import MOST_ELEMENTS

Cause = Change.Cause
_ABSENT: Any = object()
_OUTSIDE_THE_FORM = {"position", "deleted"}


class _OvertakenError(Exception):
    """The same field has been changed since."""


def undo(project: Project, user: User) -> list[Target]:
    """Takes back this person's last change, and nobody else's. Returns what was changed."""
    own = project.changes.filter(user=user, undone=False).exclude(cause=Cause.UNDO)
    return _reverse(project, user, own.order_by("pk").last(), Cause.UNDO)


def redo(project: Project, user: User) -> list[Target]:
    """Takes back this person's last undo, unless she has changed something since."""
    own = project.changes.filter(user=user).exclude(cause=Cause.REDO)
    last = own.exclude(cause=Cause.UNDO, undone=True).order_by("pk").last()
    return _reverse(project, user, last if last and last.cause == Cause.UNDO else None, Cause.REDO)


def _reverse(project: Project, user: User, change: Change | None, cause: str) -> list[Target]:
    if change is None:
        return []
    targets = targets_of(project, change.after)
    sides = sides_of(project, [change], targets)[change.pk]
    _require_no_draft([(t, sides.after[key_of(t)], sides.before[key_of(t)]) for t in targets])
    # Even if it is refused, or it would bar the way to every earlier step.
    Change.objects.filter(pk=change.pk).update(undone=True)
    try:
        states = {target: _without(change, sides, target) for target in targets}
        if cause == Cause.UNDO:
            _require_no_takers(project, states)
        return _put(project, user, _with_links_following(states), cause)
    except Refused as refusal:
        passed = _("That step is passed over; the history can still restore it.")
        raise Refused(f"{refusal} {passed}") from None


def _without(change: Change, sides: Sides, target: Target) -> State:
    """The target's state with this change taken out, and every later one kept."""
    before, after, now = sides.before[key_of(target)], sides.after[key_of(target)], target.state()
    try:
        removes_it = before.get("deleted") and not after["deleted"]
        if removes_it and changed_fields(after, now) - _OUTSIDE_THE_FORM:
            raise _OvertakenError
        state: State = _taken_back(before, after, now)
    except _OvertakenError:
        later = change.project.changes.filter(pk__gt=change.pk, after__has_key=key_of(target))
        others = later.exclude(user=change.user).order_by("pk").last()
        who = (others or change).user_name
        said = _("Nothing was changed: %(who)s has worked on %(name)s since.")
        raise Refused(said % {"who": who, "name": target.name}) from None
    return state


def _taken_back(before: Any, after: Any, now: Any) -> Any:
    if after == before and (after is _ABSENT or identical(after, before)):
        return now
    if now in (before, after):
        return before
    # A list is taken whole, because its items have no identity.
    if not all(isinstance(value, dict) for value in (before, after, now)):
        raise _OvertakenError
    merged = {
        key: _taken_back(*(value.get(key, _ABSENT) for value in (before, after, now)))
        for key in now | before
    }
    return {key: value for key, value in merged.items() if value is not _ABSENT}


def restore_all(project: Project, user: User, change: Change, side: str) -> list[Target]:
    """Restores the whole project, as it was "before" or "after" a change."""
    # Its form would go on showing what was typed after that point.
    half_typed = project.live_elements().filter(draft__isnull=False).first()
    if half_typed or project.draft is not None:
        raise _half_typed(half_typed or project)
    wanted = states_before(project, change.pk if side == "before" else change.pk + 1)
    return _put(project, user, wanted, Cause.RESTORE)


def restore_one(project: Project, user: User, target: Target, state: State) -> list[Target]:
    """Restores one element, which comes back if it was deleted, or the project's own data."""
    if target.draft is not None and not target.deleted:
        raise _half_typed(target)
    if isinstance(target, Element):
        others = project.live_elements().exclude(pk=target.pk).values_list("name", flat=True)
        name = _free_name(state["name"], set(others))
        state = state | {"name": name, "deleted": False, "position": target.position}
    return _put(project, user, _with_links_following({target: state}), Cause.RESTORE)


def _free_name(name: str, taken: set[str]) -> str:
    numbered = (f"{name[:53]} ({number})" for number in count(2))
    return next(other for other in numbered if other not in taken) if name in taken else name


def _with_links_following(states: dict[Target, State]) -> dict[Target, State]:
    """An element that gets an earlier name or other supports back keeps the links to it."""
    followed = dict(states)
    for source, state in states.items():
        if not isinstance(source, Element) or source.deleted:
            continue
        # A step that changed the settings or the norm is taken back whole, with its links.
        keys = {} if source.project in states else keys_after(source, state)
        if keys or state["name"] != source.name:
            for taker in (each for each in takers_of(source) if each not in states):
                now = followed.get(taker, taker.state())
                inputs = with_links_followed(taker, now["inputs"], source.name, state["name"], keys)
                followed[taker] = now | {"inputs": inputs}
    return followed


def _require_no_takers(project: Project, states: dict[Target, State]) -> None:
    """Undoing an addition must not leave a link that was made since with no source."""
    going = {
        source.name
        for source, state in states.items()
        if isinstance(source, Element) and state["deleted"] and not source.deleted
    }
    for taker in project.live_elements() if going else ():
        taken = going.intersection(taker.typed_sources)
        if taken and taker not in states:
            said = _("Nothing was changed: %(taker)s takes a load from %(name)s.")
            raise Refused(said % {"taker": taker.name, "name": min(taken)})


def _require_no_draft(steps: list[tuple[Target, State, State]]) -> None:
    """A draft would hide what is put under it, and dropping it would lose what was typed."""
    for target, old, new in steps:
        hides = new.get("deleted") and not old["deleted"]
        if target.draft is not None and (hides or changed_fields(old, new) - _OUTSIDE_THE_FORM):
            raise _half_typed(target)


def _half_typed(target: Target) -> Refused:
    said = _("Nothing was changed: the form of %(name)s is half typed. Mend it first.")
    return Refused(said % {"name": target.name})


def _put(project: Project, user: User, states: dict[Target, State], cause: str) -> list[Target]:
    states = {t: state for t, state in states.items() if not identical(state, t.state())}
    _require_no_draft([(target, target.state(), state) for target, state in states.items()])
    norm_key = project.norm_key
    changes_norm = states.get(project, {}).get("norm_key", norm_key) != norm_key
    if changes_norm and (open_form := project.live_elements().filter(draft__isnull=False).first()):
        raise _half_typed(open_form)
    with transaction.atomic():
        with changing(project, user, list(states), cause=cause):
            for target, state in states.items():
                set_state(target, state)
            _require_sound(project, list(states))
        if changes_norm:
            close_forms(project)
    return list(states)


def _require_sound(project: Project, changed: list[Target]) -> None:
    """An old version may not fit the rest of the project as it is now."""
    touched = {target.pk: target for target in changed if isinstance(target, Element)}
    others = list(project.live_elements().exclude(pk__in=touched))
    live = [element for element in touched.values() if not element.deleted]
    if len(others) + len(live) > MOST_ELEMENTS:
        raise Refused(_("Nothing was changed: the project would have too many elements."))
    for name, uses in Counter(element.name for element in others + live).most_common(1):
        if uses > 1:
            said = _("Nothing was changed: two elements would be called %(name)s.")
            raise Refused(said % {"name": name})
    name = project.name
    try:
        settings = project.read_settings()
        if project.building is not None:
            read_building(project.building, project.norm, settings)
        for element in live + others if project in changed else live:
            name, kind = element.name, project.norm.kinds.find(element.kind_key)
            if kind is None:
                said = _("Nothing was changed: %(norm)s cannot check %(name)s.")
                raise Refused(said % {"norm": project.norm.name, "name": name})
            validated(kind.model, element.inputs, settings)
    except InputError as error:
        said = _("Nothing was changed: %(name)s would not fit the project as it is (%(cause)s).")
        cause = error.problems[0].on_a_page(reader_display(project))
        raise Refused(said % {"name": name, "cause": cause}) from None
