"""The pages of the tools. A tool stores nothing until it is added to a memoria."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from designs.accounts.access import memberships, own_firm, person, role_of
from designs.accounts.models import Firm, Role
from designs.forms.typed import FormContext
from designs.projects.access import own_project, reader_display
from designs.projects.history.changes import Refused
from designs.projects.models import Project
from designs.projects.turns import retried
from designs.workspace import annexes
from designs.workspace.choices import Trial
from designs.workspace.layout import layout_of, problems_of, schedule_of
from norms.interface.catalogue import NORMS, TOOLS, Computed, Tool, ToolUse, tool_named, worded
from norms.interface.forms import validated
from norms.interface.projects import Presentation
from norms.interface.text import Display

_FORM = ["GET", "HEAD", "POST"]
_MOST_PROJECTS = 200


def _every_tool() -> list[tuple[str, Tool]]:
    return [(key, tool_named(key)) for key in TOOLS]


def _tool(key: str) -> Tool:
    if key not in TOOLS:
        raise Http404
    return tool_named(key)


@require_safe
def tools(request: HttpRequest) -> HttpResponse:
    firm = next((each.firm for each in memberships(request)), None)
    page = {"tools": _every_tool(), "display": reader_display(), "firm": firm}
    return render(request, "annexes/tools.html", page)


@require_http_methods(_FORM)
@never_cache
@retried
def of_project(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    if request.method == "POST":
        try:
            annexes.remove_tool(project, person(request), request.POST.get("remove", ""))
            messages.success(request, _("It is out of the memoria. Undo brings it back."))
        except Refused as refusal:
            messages.error(request, str(refusal))
        return redirect("project_tools", project.pk)
    held = zip(annexes.computed_tools(project), map(annexes.version_of, project.tools), strict=True)
    page = {"section": "tools", "tools": _every_tool(), "held": list(held)}
    return render(request, "annexes/project.html", page | layout_of(project) | schedule_of(project))


@require_http_methods(_FORM)
@never_cache
@retried
def tool_alone(request: HttpRequest, tool: str) -> HttpResponse:
    norm = NORMS[_tool(tool).norm]
    display = validated(Presentation, norm.display).display(reader_display().language, norm.region)
    firms = [each.firm for each in memberships(request) if Role(each.role).covers(Role.ENGINEER)]
    projects = Project.objects.filter(firm__in=firms, archived=False).order_by("-changed_at")
    page: dict[str, Any] = {"projects": projects.only("name")[:_MOST_PROJECTS], "firms": firms}
    page["firm"] = next((each.firm for each in memberships(request)), None)
    return _answer(request, tool, display, None, page | {"frame": "annexes/alone.html"})


@require_http_methods(_FORM)
@never_cache
@retried
def in_project(request: HttpRequest, project_id: int, tool: str) -> HttpResponse:
    """Shows a tool inside a project.

    Anyone who may read the project may try other values. Saving them takes an engineer.
    """
    project = own_project(request, project_id, needs=Role.GUEST)
    wanted = (request.GET.get("name"), tool)
    held = next((each for each in project.tools if (each["name"], each["tool"]) == wanted), None)
    page: dict[str, Any] = layout_of(project) | {
        "section": "tools",
        "frame": "projects/workspace.html",
    }
    page["firms"] = [project.firm] if role_of(request).covers(Role.ENGINEER) else []
    if "HX-Request" not in request.headers:
        page |= schedule_of(project)
    return _answer(request, tool, page["display"], held, page)


def _answer(
    request: HttpRequest,
    key: str,
    display: Display,
    held: dict[str, Any] | None,
    page: dict[str, Any],
) -> HttpResponse:
    tool, data = _tool(key), request.POST
    first = held["inputs"] if held else worded(tool.example, display)
    trial = Trial.of(tool.model, FormContext(display), first, data)
    name = data.get("_name", held["name"] if held else display.text(tool.title))
    if trial.stored is not None:
        page["computed"] = ToolUse(name, key, validated(tool.model, trial.stored)).computed()
    if "_save" in data and "HX-Request" not in request.headers:
        try:
            return _save(request, trial, page.get("computed"), page.get("project"))
        except Refused as refusal:
            messages.error(request, str(refusal))
    page |= problems_of(trial.problems, [], display) | {
        "display": display,
        "tool": tool,
        "form": trial.form(),
        "name": name,
        "replaces": data.get("_replaces", annexes.version_of(held) if held else ""),
        "outcome": "annexes/outcome.html",
    }
    if "HX-Request" in request.headers:
        return render(request, "projects/trial_answer.html", page | {"redraw": trial.is_new_form})
    return render(request, "annexes/tool.html", page)


def _save(
    request: HttpRequest, trial: Trial, computed: Computed | None, project: Project | None
) -> HttpResponse:
    data, user, display = request.POST, person(request), trial.context.display
    if computed is None or trial.is_new_form:
        raise Refused(_("Nothing was saved. Mend the form first."))
    if data["_save"] == "material":
        firm: Firm = own_firm(request, project.firm_id if project else data.get("_firm", ""))
        name = annexes.named((trial.stored or {}).get("species", ""), display)
        annexes.keep_material(firm, user, name, computed)
        messages.success(request, _("“%(name)s” is in the library.") % {"name": name})
        return redirect("library", firm.pk)
    chosen = str(project.pk) if project else data.get("_project", "")
    if not chosen.isdecimal() or len(chosen) > 18:
        raise Refused(_("Choose a project."))
    project = own_project(request, int(chosen), needs=Role.ENGINEER)
    name = annexes.named(computed.name, display)
    entry = {"name": name, "tool": computed.key, "inputs": trial.stored}
    annexes.put_tool(project, user, entry, data.get("_replaces", ""))
    messages.success(request, _("“%(name)s” is in the memoria.") % entry)
    return redirect("project_tools", project.pk)
