"""Sizing a stored project: a proposal first, and then one change."""

import hashlib
import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from designs.accounts.models import User
from designs.projects.files import project_source
from designs.projects.history.changes import changing
from designs.projects.models import Project
from designs.projects.verdicts import settings_are_half_typed
from norms.interface.forms import InputError, Problem
from norms.interface.projects import read_project
from norms.interface.studies import Sized, size_project, sized_source, timber_bought
from norms.interface.text import N_


@dataclass(frozen=True)
class Proposal:
    """`basis` is a digest of the project that it was made for."""

    basis: str
    sized: list[Sized]
    saved_in_the_order: float  # with offcuts, as the take-off buys it

    @property
    def changed(self) -> list[Sized]:
        return [each for each in self.sized if each.outcome == "changed"]

    @property
    def failing(self) -> list[Sized]:
        return [each for each in self.sized if each.outcome == "none" or not each.passes]

    @property
    def saved(self) -> float:
        return sum(each.saved for each in self.changed)

    @property
    def changes(self) -> dict[str, Any]:
        return {"basis": self.basis, "inputs": {each.name: each.inputs for each in self.changed}}


def _digest(source: dict[str, Any]) -> str:
    return hashlib.sha256(json.dumps(source, sort_keys=True).encode()).hexdigest()


def _unfinished(project: Project) -> list[str]:
    return list(project.live_elements().filter(draft__isnull=False).values_list("name", flat=True))


def source_to_size(project: Project) -> dict[str, Any]:
    cause = N_("its form is incomplete; mend it or undo it first")
    if names := _unfinished(project):
        raise InputError([Problem(cause, element=name) for name in names])
    if settings_are_half_typed(project):
        raise InputError([Problem(cause, ("settings",), (N_("Loads and site"),))])
    return project_source(project)


def propose(
    source: dict[str, Any], deepest: float | None, report: Callable[[int, int], None]
) -> Proposal:
    project = read_project(source)
    sized = size_project(project, deepest, report)
    saved = timber_bought(project) - timber_bought(read_project(sized_source(project, sized)))
    return Proposal(_digest(source), sized, saved)


def apply(project: Project, user: User, changes: dict[str, Any]) -> bool:
    """Applies the sections that sizing proposed.

    False, with nothing changed, if the project is no longer the one that was sized.
    """
    if changes["basis"] != _digest(project_source(project)) or _unfinished(project):
        return False
    if settings_are_half_typed(project):
        return False
    elements = [element for element in project.live_elements() if element.name in changes["inputs"]]
    with changing(project, user, elements):
        for element in elements:
            element.inputs = changes["inputs"][element.name]
    return True
