"""Sizing a project as a job. Its result is the proposal's table, and the changes to apply."""

from urllib.parse import urlencode

from django.template.loader import render_to_string
from django.utils.translation import get_language

from designs.accounts.models import User
from designs.jobs import queue
from designs.jobs.models import Job
from designs.jobs.running import Run
from designs.projects.access import reader_display
from designs.projects.models import Project
from designs.workspace import resizing


def start_sizing(project: Project, user: User, deepest: float | None, typed: str) -> Job:
    """Starts sizing a project. Raises `InputError` while a form is incomplete."""
    source = resizing.source_to_size(project)
    arguments = {"source": source, "deepest": deepest, "typed": typed, "language": get_language()}
    arguments["units"] = project.reader_units
    return queue.start(project, user, Job.Kind.SIZING, arguments)


def find_sections(run: Run) -> None:
    job, asked = run.job, run.job.arguments
    job.project.reader_units = asked.get("units", "")
    proposal = resizing.propose(asked["source"], asked["deepest"], run.report)
    context = {"proposal": proposal, "display": reader_display(job.project)}
    table = render_to_string("projects/proposed_sizes.html", context)
    run.finish(
        url=f"{job.origin}?{urlencode({'depth': asked['typed'], 'job': job.pk})}",
        result={"table": table, "changes": proposal.changes},
    )
