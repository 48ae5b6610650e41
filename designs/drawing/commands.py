"""Small changes to a stored building. Each says what it found, so that two people never collide."""

from collections.abc import Sequence
from copy import deepcopy
from typing import Any, NamedTuple

from django.core.exceptions import BadRequest
from django.utils.translation import gettext as _

from designs.accounts.models import User
from designs.projects.access import reader_display
from designs.projects.history.changes import Refused, changing
from designs.projects.history.drawn import origin_of
from designs.projects.models import Project
from norms.interface.building import model_at, read_building, thing_name

_MOST_CHANGES, _DEEPEST = 5000, 10


class Command(NamedTuple):
    """The value at `path` goes from `before` to `after`. None stands for no value."""

    path: list[str]
    before: Any
    after: Any


def commands_in(listed: object) -> list[Command]:
    """Reads what the page sent. Raises `BadRequest`."""
    if not isinstance(listed, list) or len(listed) > _MOST_CHANGES:
        raise BadRequest("a list of changes is needed")
    for each in listed:
        path = each.get("path") if isinstance(each, dict) else None
        if not (
            isinstance(path, list)
            and 0 < len(path) <= _DEEPEST
            and all(isinstance(key, str) for key in path)
        ):
            raise BadRequest("each change needs its path")
    return [Command(each["path"], each.get("before"), each.get("after")) for each in listed]


def value_at(building: Any, path: Sequence[str]) -> Any:
    for key in path:
        building = building.get(key) if isinstance(building, dict) else None
    return building


def _overtaken(project: Project, path: Sequence[str]) -> Refused:
    last = project.changes.filter(after__has_key="project").order_by("pk").last()
    depth = max(n for n in range(0, len(path) + 1, 2) if model_at(project.norm, path[:n]))
    thing = reader_display(project).text(thing_name(origin_of(path[:depth] or path[:3])))
    said = _("Nothing was changed: %(who)s has worked on %(name)s since.")
    return Refused(said % {"who": last.user_name if last else "—", "name": thing})


def _put(project: Project, building: dict[str, Any], command: Command) -> None:
    path, now = command.path, value_at(building, command.path)
    if now == command.after:  # sent twice
        return
    if now != command.before:
        raise _overtaken(project, path)
    holder = building
    for depth, key in enumerate(path[:-1], 1):
        # A collection may still be absent, but a thing that is absent was deleted meanwhile.
        if not isinstance(holder.get(key), dict) and (
            key in holder or (depth % 2 == 0 and model_at(project.norm, path[:depth]))
        ):
            raise _overtaken(project, path)
        holder = holder.setdefault(key, {})
    if command.after is None:
        del holder[path[-1]]
    else:
        holder[path[-1]] = command.after


def carry_out(project: Project, user: User, commands: Sequence[Command]) -> None:
    """Applies all the commands as one step of the history, or none.

    The caller holds the project's row. Raises `Refused` or `InputError`.
    """
    if project.building is None:
        raise Refused(_("The project no longer has a drawn house."))
    building = deepcopy(project.building)
    for command in commands:
        _put(project, building, command)
    read_building(building, project.norm, project.read_settings())
    with changing(project, user, [project]):
        project.building = building
