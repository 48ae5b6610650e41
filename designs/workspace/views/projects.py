"""The list of projects, and what is done to a project as a whole."""

import re
from collections.abc import Sequence
from typing import Any

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.core.paginator import Paginator
from django.db.models import Count, F, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from designs.accounts.access import choose_firm, memberships, own_firm, person
from designs.accounts.models import Firm, Role
from designs.downloads import download
from designs.projects.access import own_project, own_projects, reader_display
from designs.projects.editing.drafts import copy_draft
from designs.projects.files import project_source, store_project
from designs.projects.models import Project
from norms.interface.catalogue import NORMS, Norm, example_project, new_project, worded
from norms.interface.forms import InputError, Problem
from norms.interface.projects import DRAWN, ENCODINGS, MOST_BYTES, drawn_example, file
from norms.interface.text import Display, folded

_PAGE = 50


@require_safe
def projects(request: HttpRequest) -> HttpResponse:
    return _list_page(request, _shown_firm(request))


def _shown_firm(request: HttpRequest) -> Firm | None:
    """None stands for the projects that other firms have shared."""
    if "shared" in request.GET or not person(request).memberships.exists():
        return None
    firm = own_firm(request, request.GET.get("firm"), Role.VIEWER)
    choose_firm(request, firm)
    return firm


def _list_page(
    request: HttpRequest, firm: Firm | None, problems: Sequence[Problem] = ()
) -> HttpResponse:
    user, display = person(request), reader_display()
    archived, search = "archived" in request.GET, request.GET.get("q", "")[:200]
    shared = own_projects(request).filter(pk__in=user.shares.values("project"))
    listed = own_projects(request).filter(firm=firm, archived=archived) if firm else shared
    if words := folded(search).split():
        # Matched here because SQLite cannot ignore accents.
        texts = {project.pk: _searched(project) for project in listed.only("name", "details")}
        listed = listed.filter(pk__in=[pk for pk in texts if all(w in texts[pk] for w in words)])
    listed = (
        listed.annotate(
            element_count=Count("elements", filter=Q(elements__deleted=False)),
            firm_name=F("firm__name"),
        )
        .annotate(is_drawn=Q(building__isnull=False))
        .defer("settings", "draft", "building")
        .order_by("-changed_at", "-pk")
    )
    context = {
        "page": Paginator(listed, _PAGE).get_page(request.GET.get("page")),
        "firm": firm,
        "firms": sorted((each.firm for each in memberships(request)), key=lambda each: each.name),
        "has_shared": shared.exists(),
        "templates": firm.library.filter(kind="template").defer("content") if firm else (),
        "archived": archived,
        "search": search,
        "norms": NORMS.values(),
        "encodings": ENCODINGS,
        "likely_norm": _likely_norm(request, firm),
        "display": display,
        "problems": [problem.message(display) for problem in problems],
    }
    return render(request, "projects/list.html", context, status=400 if problems else 200)


def _likely_norm(request: HttpRequest, firm: Firm | None) -> str | None:
    """That of the firm's last project, or else of the browser's country."""
    last = own_projects(request).filter(firm=firm).order_by("-pk").values_list("norm_key")[:1]
    if last:
        return str(last[0][0])
    countries = re.findall(r"-([A-Z]{2})\b", request.headers.get("Accept-Language", ""))
    return next((key for key, norm in NORMS.items() if norm.region in countries[:1]), None)


def _searched(project: Project) -> str:
    details = (project.details.get(key, "") for key in ("owner", "place"))
    return folded(" ".join((project.name, *details)))


def _posted_norm(request: HttpRequest) -> Norm:
    if request.POST.get("norm") not in NORMS:
        raise BadRequest("no such norm")
    return NORMS[request.POST["norm"]]


def _posted_firm(request: HttpRequest) -> Firm:
    """The form names it, because another tab may have chosen another firm since."""
    return own_firm(request, request.POST.get("firm"))


def start_project(
    request: HttpRequest, firm: Firm, source: dict[str, Any], page: str = "project"
) -> HttpResponse:
    details = source.get("details", {}) | firm.title_block(person(request))
    try:
        return redirect(page, store_project(firm, source | {"details": details}).pk)
    except InputError as error:
        return _list_page(request, firm, error.problems)


@require_POST
def create(request: HttpRequest) -> HttpResponse:
    firm, name = _posted_firm(request), request.POST.get("name", "")
    norm, language = _posted_norm(request), reader_display().language
    source = new_project(norm, name, language)
    if "house" in request.POST:
        # Not its place or its description, which must be the engineer's own.
        source["elements"] = example_project(norm, language)["elements"]
        source["settings"] |= worded(norm.kind("footing").example, Display())
    return start_project(request, firm, source, "plan" if "draw" in request.POST else "project")


@require_POST
def open_example(request: HttpRequest) -> HttpResponse:
    firm = _posted_firm(request)
    norm, language, name = (
        _posted_norm(request),
        reader_display().language,
        request.POST.get("example", ""),
    )
    if name in DRAWN:
        return start_project(request, firm, drawn_example(norm, name, language), "plan")
    return start_project(request, firm, example_project(norm, language))


@require_POST
def import_file(request: HttpRequest) -> HttpResponse:
    firm, upload = _posted_firm(request), request.FILES.get("file")
    encoding = request.POST.get("encoding", "")
    try:
        content = upload.read(MOST_BYTES + 1) if upload else b""
        source = file.decode(content, encoding if encoding in ENCODINGS else "")
        return redirect(store_project(firm, source))
    except InputError as error:
        return _list_page(request, firm, error.problems)


@require_safe
def export_file(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    return download(file.encode(project_source(project)), "application/json", project.name, ".json")


@require_POST
def duplicate(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    name = _("%(name)s (copy)") % {"name": project.name[:150]}
    try:
        copy = store_project(project.firm, project_source(project) | {"name": name})
    except InputError as error:
        return _list_page(request, project.firm, error.problems)
    copy_draft(project, copy)
    half_typed = {each.name: each for each in project.live_elements().filter(draft__isnull=False)}
    for element in copy.elements.filter(name__in=half_typed):
        copy_draft(half_typed[element.name], element)
    return redirect(copy)


@require_POST
def archive(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    archived = "restore" not in request.POST
    Project.objects.filter(pk=project.pk).update(archived=archived)
    said = _("“%(name)s” is archived.") if archived else _("“%(name)s” is back in the list.")
    messages.success(request, said % {"name": project.name})
    return redirect("projects")
