"""The entries of the history, as a reader sees them."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from designs.projects.history.changes import changed_fields
from designs.projects.history.differences import (
    Changed,
    Difference,
    Version,
    element_differences,
    project_differences,
)
from designs.projects.history.past import PROJECT, Sides, State, key_of, sides_of, targets_of
from designs.projects.models import Change, Element, Project
from norms.interface.text import Display

_EXCERPT = 160  # characters
_MOST_PARTS = 12  # a change of norm touches every element; the history of each shows the rest


@dataclass(frozen=True)
class Part:
    """`sides` are the versions that can be restored. A deleted element has no `link`."""

    key: str
    changed: Changed
    link: str
    sides: tuple[str, ...]


@dataclass
class Entry:
    change: Change
    reorders: bool
    more: int
    redraws: bool = False  # it changed the drawn house, or what that is derived with
    parts: list[Part] = field(default_factory=list)


def entries_of(
    project: Project, changes: Sequence[Change], display: Display, only: str = ""
) -> list[Entry]:
    """Words the entries of the history. `only` is the key of the one target to tell of."""
    keys = {only} if only else {key for change in changes for key in change.after}
    targets = {key_of(target): target for target in targets_of(project, keys | {PROJECT})}
    present = Version.of(project.norm_key, project.settings, display)
    found, entries = sides_of(project, changes, targets.values()), []
    for change in changes:
        if (sides := found.get(change.pk)) is None:  # it was typed back a moment ago
            continue
        edited = [key for key in _edited(sides) if only in ("", key)]
        entry = Entry(change, reorders=not edited, more=max(0, len(edited) - _MOST_PARTS))
        old, new = _versions(change, sides, present, display)
        for key in edited[:_MOST_PARTS]:
            target = targets[key]
            if isinstance(target, Element):
                entry.parts.append(_part(sides, target, old, new, present))
                continue
            before, after = sides.before[key], sides.after[key]
            rows = project_differences(before, after, old, new) or _as_stored(before, after)
            is_drawn = changed_fields(before, after) == {"building"}
            entry.redraws = bool(before["building"] and after["building"]) and not changed_fields(
                before, after
            ).isdisjoint(("building", "settings"))
            # The settings of one norm mean nothing beside the elements of another.
            restorable = ("before", "after") if old.norm is new.norm is present.norm else ()
            entry.parts.append(
                Part(
                    key,
                    Changed(_("Plan") if is_drawn else _("Project data"), "changed", rows),
                    "",
                    restorable,
                )
            )
        entries.append(entry)
    return entries


def _edited(sides: Sides) -> list[str]:
    keys = sorted(sides.after, key=lambda key: key != PROJECT)
    return [k for k in keys if changed_fields(sides.before[k], sides.after[k]) != {"position"}]


def _versions(change: Change, sides: Sides, present: Version, display: Display) -> list[Version]:
    if PROJECT in sides.after:
        states = (sides.before[PROJECT], sides.after[PROJECT])
        return [Version.of(state["norm_key"], state["settings"], display) for state in states]
    if change.norm_key in ("", present.norm.key):
        return [present, present]
    return [Version.of(change.norm_key, None, display)] * 2


def _as_stored(before: State, after: State) -> list[Difference]:
    """For a change that shows in no field of a form, so that no entry is blank."""
    names = sorted(changed_fields(before, after) - {"deleted", "position"})
    old, new = (
        json.dumps({name: state[name] for name in names}, ensure_ascii=False)
        for state in (before, after)
    )
    parting = next(
        (i for i, pair in enumerate(zip(old, new, strict=False)) if pair[0] != pair[1]), 0
    )
    start = max(0, parting - _EXCERPT // 4)
    label = _("As the project file writes it")
    return [Difference(label, _excerpt(old, start), _excerpt(new, start))]


def _excerpt(text: str, start: int) -> str:
    end = start + _EXCERPT
    return ("…" if start else "") + text[start:end] + ("…" if text[end:] else "")


def _part(sides: Sides, element: Element, old: Version, new: Version, present: Version) -> Part:
    key = str(element.pk)
    before, after = sides.before[key], sides.after[key]
    how = "changed"
    if before["deleted"] != after["deleted"]:
        how = "removed" if after["deleted"] else "added"
    rows = []
    if changed_fields(before, after) - {"deleted", "position"}:
        rows = element_differences(element.kind_key, before, after, old, new)
        rows = rows or _as_stored(before, after)
    restorable = tuple(
        side
        for side, state, version in (("before", before, old), ("after", after, new))
        if not state["deleted"]
        and version.norm is present.norm
        and changed_fields(state, element.state()) - {"position"}
    )
    link = "" if element.deleted else element.get_absolute_url()
    return Part(key, Changed(after["name"], how, rows), link, restorable)
