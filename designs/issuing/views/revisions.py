"""The list of a project's revisions, issuing the next one, and what changed between two."""

from typing import Any

from django.db.models import Max
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from designs.accounts.access import person
from designs.accounts.models import Role
from designs.issuing import revisions
from designs.issuing.forms import IssueForm
from designs.issuing.jobs import start_issue, typed_before
from designs.issuing.models import Revision
from designs.issuing.results import results_of, shifts
from designs.projects.access import own_project, reader_display
from designs.projects.files import project_source, read_stored
from designs.projects.history.differences import file_changes
from designs.projects.models import Project
from designs.projects.review import digest_of, sign_off
from designs.workspace.readiness import readiness
from designs.workspace.views.jobs import follow
from norms.interface.catalogue import engine_version
from norms.interface.forms import InputError


def frame(project: Project) -> dict[str, Any]:
    return {"project": project, "display": reader_display(project)} | readiness(project)


@require_safe
@never_cache
def listing(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    listed = (
        project.revisions.defer("pdf", "plans", "inputs", "results")
        .annotate(signatures=Max("copies__signatures", default=0))
        .order_by("-number")
    )
    changed = bool(listed) and listed[0].inputs != project_source(project)
    context = {"revisions": listed, "changed": changed}
    return render(request, "issuing/list.html", frame(project) | context)


@require_http_methods(["GET", "POST"])
@never_cache
def issue(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id, Role.ENGINEER)
    # Taken first, so that an element that fails while this page is drawn is not issued unseen.
    digest = digest_of(project)
    context = frame(project)
    posted = request.POST if request.method == "POST" else None
    form = IssueForm(posted, failing=bool(context["failing"]), is_open=bool(context["open_count"]))
    if form.is_valid():
        given = form.cleaned_data
        try:
            order = revisions.order(
                project,
                person(request),
                number=given["number"],
                digest=given["digest"],
                depth=given["detail"],
                purpose=given["purpose"],
                acknowledgement=given.get("reason", ""),
            )
        except InputError as error:
            form.refuse(error)
        else:
            return follow(request, start_issue(project, person(request), order))
    last = project.revisions.only("project", "number", "inputs").order_by("number").last()
    number = last.number + 1 if last else 1
    form.initial = {**form.initial, **typed_before(project, person(request), number)}
    context |= {
        "form": form,
        "detail": request.POST.get("detail"),
        "number": number,
        "digest": digest,
        "approved": sign_off(project).approved,
        "last": last,
        "unchanged": last and last.inputs == project_source(project),
    }
    return render(request, "issuing/issue.html", context, status=400 if form.errors else 200)


def _numbered(project: Project, number: str) -> Revision:
    if not (number.isdecimal() and len(number) < 9):
        raise Http404
    return get_object_or_404(project.revisions.defer("pdf", "plans"), number=int(number))


@require_safe
@never_cache
def changes(request: HttpRequest, project_id: int) -> HttpResponse:
    """Shows the changes from the revision `from` to the revision `to`, or without it to the project
    as it is.
    """
    project = own_project(request, project_id)
    old = _numbered(project, request.GET.get("from", ""))
    new = _numbered(project, request.GET["to"]) if request.GET.get("to") else None
    context, inputs = frame(project), new.inputs if new else project_source(project)
    try:
        results = new.results if new else results_of(read_stored(project))
        context["shifts"] = shifts(old.results["elements"], results["elements"])
    except InputError:
        context["unchecked"] = True
    context |= {
        "old": old,
        "new": new,
        "other_engine": old.engine != (new.engine if new else engine_version()),
        "numbers": project.revisions.order_by("number").values_list("number", flat=True),
        "changes": file_changes(old.inputs, inputs, context["display"]),
    }
    return render(request, "issuing/changes.html", context)
