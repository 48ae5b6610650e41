from typing import Any

from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from designs.accounts.access import person
from designs.accounts.models import Role
from designs.jobs.models import Job
from designs.projects.access import own_project, reader_display
from designs.projects.models import Project
from designs.rendering.formats import FORMATS
from designs.rendering.memoria.contents import DEPTHS
from designs.rendering.pdf import PdfUnavailable
from designs.workspace.annexes import version_of
from designs.workspace.drafts import MEMORIA, draft_download, finished_draft, start_draft
from designs.workspace.readiness import readiness


def documents_page(request: HttpRequest, project: Project, **refused: Any) -> HttpResponse:
    """`refused` holds what was typed for an annex, and why it was not saved."""
    kept = set(
        project.firm.annex_files.filter(
            sha256__in=[each["sha256"] for each in project.annexes]
        ).values_list("sha256", flat=True)
    )
    annexes = [
        each | {"seen": version_of(each), "is_lost": each["sha256"] and each["sha256"] not in kept}
        for each in project.annexes
    ]
    context = {
        "project": project,
        "display": reader_display(project),
        "annexes": annexes,
    } | readiness(project)
    return render(request, "reports/page.html", context | refused, status=400 if refused else 200)


@require_safe
@never_cache
def memoria(request: HttpRequest, project_id: int) -> HttpResponse:
    """Shows the page of all the documents."""
    return documents_page(request, own_project(request, project_id))


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def pdf(request: HttpRequest, project_id: int) -> HttpResponse:
    """Sends the draft memoria, or starts making it or another `document`.

    A GET waits for the PDF. The page's button posts, and is shown the progress.
    """
    project = own_project(request, project_id, Role.GUEST)
    depth = (request.POST or request.GET).get("detail", "standard")
    if depth not in DEPTHS:
        raise BadRequest("no such depth")
    document = request.POST.get("document", MEMORIA)
    if document != MEMORIA and document not in FORMATS:
        raise BadRequest("no such document")
    if not readiness(project)["ready"]:
        return redirect("memoria", project.pk)
    if request.method == "POST":
        job = start_draft(
            person(request), project, depth if document in (MEMORIA, "word") else "permit", document
        )
        return finished_draft(job) if job.state == Job.State.DONE else redirect(job)
    try:
        return draft_download(person(request), project, depth)
    except PdfUnavailable as cause:
        return JsonResponse({"detail": str(cause)}, status=503, headers={"Retry-After": "10"})
