from typing import Any

from django import template

from designs.issuing.results import drift
from designs.projects.models import Project

register = template.Library()


@register.inclusion_tag("issuing/drift_notice.html")
def drift_notice(project: Project) -> dict[str, Any]:
    """Warns of the drift of the revision in force. The page of an earlier one tells its own."""
    revision = project.revisions.only("project", "number", "engine").order_by("number").last()
    return {"revision": revision, "drift": drift(revision) if revision else []}


@register.simple_tag(takes_context=True)
def fine_ratio(context: template.Context, value: float) -> str:
    """Words a ratio with a third decimal, since two ratios that differ may share the first two."""
    return str(context["display"].ratio(value, places=3))
