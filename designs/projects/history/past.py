"""Earlier states of a project, found by taking its entries back from the present."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from designs.projects.history.patches import Patch, patched
from designs.projects.models import Change, Element, Project

PROJECT = "project"
Target = Project | Element
State = dict[str, Any]


@dataclass(frozen=True)
class Sides:
    """The whole state of each target of an entry, by its key."""

    before: dict[str, State]
    after: dict[str, State]


def key_of(target: Target) -> str:
    return PROJECT if isinstance(target, Project) else str(target.pk)


def targets_of(project: Project, keys: Collection[str]) -> list[Target]:
    ids = [key for key in keys if key != PROJECT]
    return [*project.elements.filter(pk__in=ids), *([project] if PROJECT in keys else [])]


def stepped(state: State, stored: Patch | State) -> State:
    """Applies one patch of the history to a state.

    Release 0.1.0 stored each field whole. Fields that it lacked keep the value they have.
    """
    new: State = state | stored if isinstance(stored, dict) else patched(state, stored)
    return new


def sides_of(
    project: Project, changes: Sequence[Change], targets: Iterable[Target]
) -> dict[int, Sides]:
    """Gives both states of these targets in each of these entries, by the entry's id."""
    if not changes:
        return {}
    states = {key_of(target): target.state() for target in targets}
    wanted, found = {change.pk: change for change in changes}, {}
    since = project.changes.filter(pk__gte=min(wanted)).order_by("-pk")
    for pk, backward in since.values_list("pk", "before").iterator(chunk_size=100):
        before = {key: stepped(states[key], backward[key]) for key in backward if key in states}
        if pk in wanted:
            after = {key: stepped(state, wanted[pk].after[key]) for key, state in before.items()}
            found[pk] = Sides(before, after)
        states |= before
    return found


def states_before(project: Project, first: int) -> dict[Target, State]:
    """Gives the earlier state of all that the entry `first` and those after it have changed."""
    targets: dict[str, Target] = {key_of(element): element for element in project.elements.all()}
    targets[PROJECT] = project
    states: dict[str, State] = {}
    since = project.changes.filter(pk__gte=first).order_by("-pk")
    for backward in since.values_list("before", flat=True).iterator(chunk_size=100):
        for key, stored in backward.items():
            states[key] = stepped(states.get(key) or targets[key].state(), stored)
    return {targets[key]: state for key, state in states.items()}
