"""The draft documents of a stored project. A worker makes one, and only if it has changed."""

import hashlib
from datetime import date
from threading import BoundedSemaphore
from typing import Any

from django.http import HttpResponse
from django.utils import timezone
from django.utils.translation import gettext as _

from designs.accounts.models import User
from designs.downloads import download
from designs.jobs import queue
from designs.jobs.models import Job
from designs.jobs.running import Run
from designs.projects.files import annex_files
from designs.projects.models import Project
from designs.projects.review import with_sign_off
from designs.rendering.formats import FORMATS
from designs.rendering.memoria.contents import Memoria
from designs.rendering.pdf import PdfUnavailable, memoria_pdf
from norms.interface.projects import read_project

MEMORIA = "memoria"
# A program that waits for its PDF holds a thread of the server, and the forms need the rest.
_waiting_room = BoundedSemaphore(4)


def start_draft(user: User, project: Project, depth: str, document: str = MEMORIA) -> Job:
    """Starts the memoria's PDF, or one of the `FORMATS`."""
    arguments = {
        "document": document,
        "files": sorted(
            project.firm.annex_files.filter(
                sha256__in=[each["sha256"] for each in project.annexes]
            ).values_list("sha256", flat=True)
        ),
        "source": with_sign_off(project),
        "depth": depth,
        "today": timezone.localdate().isoformat(),
        "logo": hashlib.sha256(project.firm.logo).hexdigest(),
    }
    return queue.start(project, user, Job.Kind.MEMORIA, arguments)


def make_draft(run: Run) -> None:
    asked, project = run.job.arguments, run.job.project
    read, document = (
        read_project(asked["source"], broken_links_fail=True),
        asked.get("document", MEMORIA),
    )
    given: dict[str, Any] = {
        "logo": bytes(project.firm.logo),
        "today": date.fromisoformat(asked["today"]),
        "files": annex_files(project, asked["source"].get("annexes", ())),
    }
    if document == MEMORIA:
        content = memoria_pdf(read, asked["depth"], report=run.report, **given)
    else:
        content = FORMATS[document].write(Memoria(read, asked["depth"], None, **given), run.report)
    run.finish(content=content, result={"depth": asked["depth"], "document": document})


def finished_draft(job: Job) -> HttpResponse:
    depths = {
        "permit": _("Permit"),
        "summary": _("Summary"),
        "standard": _("Standard"),
        "full": _("Full"),
    }
    document = job.result.get("document", MEMORIA)
    names = {"plans": _("Plans"), "dxf": _("Plans"), "ifc": _("Model")}
    _writer, content_type, suffix = FORMATS.get(document, FORMATS["plans"])
    name = names.get(document, depths[job.result["depth"]]).lower()
    return download(bytes(job.content), content_type, job.project.name, f" ({name}){suffix}")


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
