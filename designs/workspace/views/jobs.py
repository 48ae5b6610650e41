from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from designs.accounts.access import person
from designs.accounts.models import Role
from designs.jobs import queue
from designs.jobs.models import Job
from designs.projects.access import own_project
from designs.workspace.drafts import finished_draft
from designs.workspace.layout import layout_of, schedule_of


def _own_job(request: HttpRequest, project_id: int, job_id: int) -> Job:
    """It is its author's, and that of the firm's engineers."""
    project = own_project(request, project_id, Role.GUEST)
    job = get_object_or_404(project.jobs.defer(*Job.BULKY), pk=job_id)
    if job.user_id != person(request).pk:
        own_project(request, project_id, Role.ENGINEER)
    return job


def follow(request: HttpRequest, job: Job) -> HttpResponse:
    """Redirects to the job's result if it has a page and is done, and otherwise to its progress."""
    if not (job.state == Job.State.DONE and job.url):
        return redirect(job)
    if job.message:
        messages.success(request, job.message)
    return redirect(job.url)


@require_safe
@never_cache
def page(request: HttpRequest, project_id: int, job_id: int) -> HttpResponse:
    job = queue.current(_own_job(request, project_id, job_id))
    if job.state == Job.State.DONE and job.url:
        return follow(request, job)
    context = layout_of(job.project) | schedule_of(job.project) | {"job": job}
    return render(request, "jobs/job.html", context)


@require_safe
@never_cache
def progress(request: HttpRequest, project_id: int, job_id: int) -> HttpResponse:
    job = queue.current(_own_job(request, project_id, job_id))
    return JsonResponse(
        {"finished": job.is_finished, "percent": job.percent, "state": job.get_state_display()}
    )


@require_safe
@never_cache
def file(request: HttpRequest, project_id: int, job_id: int) -> HttpResponse:
    job = _own_job(request, project_id, job_id)
    if (job.kind, job.state) != (Job.Kind.MEMORIA, Job.State.DONE):
        raise Http404
    return finished_draft(job)


@require_POST
def cancel(request: HttpRequest, project_id: int, job_id: int) -> HttpResponse:
    job = _own_job(request, project_id, job_id)
    if not queue.cancel(job):
        return redirect(job)
    messages.info(request, _("It was cancelled, and nothing has changed."))
    return redirect(job.origin)
