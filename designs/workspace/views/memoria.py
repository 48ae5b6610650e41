from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from designs.accounts.access import person
from designs.accounts.models import Role
from designs.jobs.models import Job
from designs.projects.access import own_project, reader_display
from designs.rendering.memoria.contents import DEPTHS
from designs.rendering.pdf import PdfUnavailable
from designs.workspace.draft_memoria import draft_download, start_draft
from designs.workspace.readiness import readiness


@require_safe
@never_cache
def memoria(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    context = {"project": project, "display": reader_display(project)} | readiness(project)
    return render(request, "reports/page.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def pdf(request: HttpRequest, project_id: int) -> HttpResponse:
    """Sends the draft memoria, or starts making it.

    A GET waits for the PDF. The page's button posts, and is shown the progress.
    """
    project = own_project(request, project_id, Role.GUEST)
    depth = (request.POST or request.GET).get("detail", "standard")
    if depth not in DEPTHS:
        raise BadRequest("no such depth")
    if not readiness(project)["ready"]:
        return redirect("memoria", project.pk)
    if request.method == "POST":
        job = start_draft(person(request), project, depth)
        if job.state != Job.State.DONE:
            return redirect(job)
    try:
        return draft_download(person(request), project, depth)
    except PdfUnavailable as cause:
        return JsonResponse({"detail": str(cause)}, status=503, headers={"Retry-After": "10"})
