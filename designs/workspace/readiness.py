"""Whether a stored project can be printed, and what stands in the way."""

from dataclasses import dataclass

from django.urls import reverse

from designs.projects.files import read_stored
from designs.projects.models import Project
from designs.projects.verdicts import survey
from designs.rendering.pdf import PdfUnavailable, renderer
from norms.interface.forms import InputError
from norms.interface.projects import by_group, check_elements, read_tools
from norms.interface.studies import Specification, specifications


@dataclass(frozen=True)
class FailingTool:
    """It is listed and acknowledged like a failing element."""

    name: str
    project: Project

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("project_tools", args=[self.project.pk])


def sections_of(project: Project) -> list[Specification]:
    """Lists its specifications. Raises `InputError`."""
    read = read_stored(project)
    return specifications(read, list(check_elements(read, steps=False)))


def _stale_sections(project: Project) -> list[Specification]:
    try:
        return [each for each in sections_of(project) if each.is_stale]
    except InputError:  # the element at fault is listed as invalid
        return []


def readiness(project: Project) -> dict[str, object]:
    """Tells whether the memoria can be printed.

    A memoria must show what the engineer sees, so nothing prints while a form is half typed.
    """
    found = survey(project)
    elements = found.everything
    invalid = [element for element in elements if element.status == "invalid"]
    try:
        renderer()
        unavailable = ""
    except PdfUnavailable as error:
        unavailable = str(error)
    return {
        "open_count": len(found.unaccepted),
        "groups": by_group(elements, lambda element: element.group).items(),
        "invalid": invalid,
        "failing": [element for element in elements if element.status == "fail"]
        + [
            FailingTool(t.name, project) for t in read_tools(project.tools) if t.computed().failures
        ],
        "stale": _stale_sections(project) if project.specifications else [],
        "unavailable": unavailable,
        "ready": bool(elements)
        and not (invalid or found.chain.house_error or unavailable or project.draft is not None),
    }
