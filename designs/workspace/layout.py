"""What every page of the workspace gives its template."""

import json
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from designs.projects.access import reader_display
from designs.projects.models import Element, Project
from designs.projects.verdicts import SETTINGS, Survey, survey
from designs.workspace.point_rows import point_rows
from norms.interface.forms import Problem
from norms.interface.projects import by_group
from norms.interface.text import Display


def layout_of(project: Project) -> dict[str, Any]:
    return {"project": project, "display": reader_display(project)}


def schedule_of(project: Project) -> dict[str, Any]:
    return schedule_from(survey(project))


def schedule_from(found: Survey) -> dict[str, Any]:
    groups = by_group(found.everything, lambda member: member.group).items()
    return {"groups": groups, "open_count": len(found.unaccepted), "survey": found}


def standing_of(element: Element, found: Survey) -> dict[str, Any]:
    """Gives what the rest of the project says of one element, whose verdict it
    brings up to date.
    """
    elements = found.chain.elements
    if element.name in elements:
        element.verdict = elements[element.name].verdict
    site = _("Loads and site"), reverse("project_data", args=[element.project_id, "settings"])
    awaited = [
        site if name == SETTINGS else (name, elements[name].get_absolute_url())
        for name in element.verdict.get("waits_for", ())
        if name == SETTINGS or name in elements
    ]
    return {"point_rows": list(point_rows(found, element.name)), "awaited": awaited}


def problems_of(errors: list[Problem], doubts: list[Problem], display: Display) -> dict[str, Any]:
    """Gives the list above the result, and the message that the script puts under each field."""
    levels = [(doubt, "doubt") for doubt in doubts] + [(error, "error") for error in errors]
    return {
        "problems": [(_control(error), error.label(display), error.cause) for error in errors],
        "field_messages": json.dumps(
            [(_control(each), level, display.text(each.cause)) for each, level in levels]
        ),
    }


def _control(problem: Problem) -> str:
    return ".".join(map(str, problem.path))
