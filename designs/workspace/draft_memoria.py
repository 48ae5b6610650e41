"""The draft memoria of a stored project. A worker renders it, and only if it has changed."""

import hashlib
from datetime import date
from threading import BoundedSemaphore

from django.http import HttpResponse
from django.utils import timezone
from django.utils.translation import gettext as _

from designs.accounts.models import User
from designs.downloads import download
from designs.jobs import queue
from designs.jobs.models import Job
from designs.jobs.running import Run
from designs.projects.models import Project
from designs.projects.review import with_sign_off
from designs.rendering.pdf import PdfUnavailable, memoria_pdf
from norms.interface.projects import read_project

# A program that waits for its PDF holds a thread of the server, and the forms need the rest.
_waiting_room = BoundedSemaphore(4)


def start_draft(user: User, project: Project, depth: str) -> Job:
    arguments = {
        "source": with_sign_off(project),
        "depth": depth,
        "today": timezone.localdate().isoformat(),
        "logo": hashlib.sha256(project.firm.logo).hexdigest(),
    }
    return queue.start(project, user, Job.Kind.MEMORIA, arguments)


def make_draft(run: Run) -> None:
    asked = run.job.arguments
    pdf = memoria_pdf(
        read_project(asked["source"], broken_links_fail=True),
        asked["depth"],
        logo=bytes(run.job.project.firm.logo),
        today=date.fromisoformat(asked["today"]),
        report=run.report,
    )
    run.finish(content=pdf, result={"depth": asked["depth"]})


def finished_draft(job: Job) -> HttpResponse:
    depths = {"summary": _("Summary"), "standard": _("Standard"), "full": _("Full")}
    suffix = f" ({depths[job.result['depth']].lower()}).pdf"
    return download(bytes(job.content), "application/pdf", job.project.name, suffix)


def draft_download(user: User, project: Project, depth: str) -> HttpResponse:
    """Sends the draft memoria.

    For a program: waits for the PDF. Raises `PdfUnavailable` with the cause.
    """
    job = start_draft(user, project, depth)
    if not job.is_finished and _waiting_room.acquire(blocking=False):
        try:
            job = queue.wait_for(job)
        finally:
            _waiting_room.release()
    if job.state != Job.State.DONE:
        raise PdfUnavailable(job.message or job.get_state_display())
    return finished_draft(job)
