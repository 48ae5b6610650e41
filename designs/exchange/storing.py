"""Puts elements of a project file into a stored project, as one step of undo."""

from collections.abc import Sequence
from typing import Any

from designs.accounts.models import User
from designs.projects.history.changes import changing
from designs.projects.models import Element, Project

Source = dict[str, Any]


def fill(element: Element, source: Source) -> Element:
    element.name, element.kind_key = source["name"], source["kind"]
    element.description, element.group = source.get("description", ""), source.get("group", "")
    element.quantity, element.inputs = source.get("quantity", 1), source["inputs"]
    return element


def store(
    project: Project, user: User, sources: Sequence[Source], verdicts: dict[str, Any] | None = None
) -> None:
    """Stores the imported elements.

    Valid elements update those of their name, or are added. `verdicts` go by name.
    """
    live = {element.name: element for element in project.live_elements()}
    last = max((element.position for element in live.values()), default=-1)
    new = [source for source in sources if source["name"] not in live]
    added = [fill(Element(project=project, position=last + n), s) for n, s in enumerate(new, 1)]
    updates = [(live[source["name"]], source) for source in sources if source["name"] in live]
    updated = [element for element, _ in updates]
    with changing(project, user, updated, added=added):
        for element, source in updates:
            fill(element, source)
        for element in added + updated:
            element.verdict = (verdicts or {}).get(element.name, {})
