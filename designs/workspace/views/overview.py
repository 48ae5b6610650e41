"""The page that a project opens on: what fails, what is open, and the state of its review."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from designs.accounts.access import person
from designs.projects.access import own_project, reader_display
from designs.projects.editing import accepting
from designs.projects.models import Project
from designs.projects.verdicts import survey
from designs.workspace.layout import layout_of, schedule_from
from designs.workspace.point_rows import point_rows
from norms.interface.forms import Prose, Refusal
from norms.interface.projects import LONGEST_REASON, read_tools

_WORST = 8
_REASON = Prose(LONGEST_REASON, needed=True)


@require_safe
@never_cache
def overview(request: HttpRequest, project_id: int) -> HttpResponse:
    return _page(request, own_project(request, project_id))


def _page(request: HttpRequest, project: Project, status: int = 200, **extra: Any) -> HttpResponse:
    found = survey(project)
    page = layout_of(project) | schedule_from(found) | {"section": "overview"} | extra
    if found.chain.house_error:
        return redirect("plan", project.pk)
    if not found.everything:
        page["has_sample_site"] = found.chain.settings.has_samples
        return render(request, "projects/empty.html", page)
    current = [e for e in found.everything if e.status != "invalid" and not e.verdict["waits_for"]]
    passing = [element for element in current if element.status == "pass"]
    rows = list(point_rows(found))
    page |= {
        "count": len(found.everything),
        "unfinished": [element for element in found.everything if element.status == "invalid"],
        "waiting": len(found.everything) - len(current),
        "failing": [element for element in current if element.status == "fail"],
        "failing_tools": [t.name for t in read_tools(project.tools) if t.computed().failures],
        "open_rows": [row for row in rows if not row.point.accepted],
        "accepted_rows": [row for row in rows if row.point.accepted],
        "worst": sorted(passing, key=lambda e: e.verdict["ratio"] or 0, reverse=True)[:_WORST],
    }
    return render(request, "projects/overview.html", page, status=status)


@require_POST
def settle(request: HttpRequest, project_id: int) -> HttpResponse:
    """Accepts the ticked points, reopens them, or rests their supports on the ground."""
    action, codes = request.POST.get("action"), dict.fromkeys(request.POST.getlist("point"))
    survey(own_project(request, project_id))  # so that nothing is calculated under the lock
    if action not in ("accept", "reopen", "ground"):
        raise BadRequest("no such action")
    with transaction.atomic():
        project = own_project(request, project_id)
        refusal = _settle(request, project, action, list(codes))
    if refusal:
        messages.error(request, refusal)
        typed = {"line": request.POST.get("line"), "reason": request.POST.get("reason", "")}
        return _page(request, project, 409, typed=typed)
    back = request.POST.get("element", "")
    element = (
        back.isdecimal() and len(back) < 18 and project.live_elements().filter(pk=back).first()
    )
    return redirect(element or project)


def _settle(request: HttpRequest, project: Project, action: str, codes: list[str]) -> str:
    """Returns why nothing was done, if that is so."""
    found, user = survey(project), person(request)
    chosen = accepting.chosen_among(found, codes)
    if not codes:
        return _("Tick at least one element.")
    if chosen is None:
        return _("Nothing was changed: the points are no longer those of that page. Look again.")
    if action == "reopen":
        accepting.reopen(project, user, chosen)
    elif action == "ground":
        accepting.rest_on_the_ground(found, user, chosen)
    else:
        try:
            reason = _REASON.read(" ".join(request.POST.get("reason", "").split()), None)
        except Refusal as refusal:
            return f"{_('Reason')}: {reader_display(project).text(refusal.cause)}"
        accepting.accept(found, user, chosen, reason)
    return ""
