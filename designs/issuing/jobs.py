"""Issuing as a job. It carries an order, which has no key: signing is a later request."""

from dataclasses import asdict
from datetime import datetime

from django.db import transaction
from django.utils.translation import gettext as _

from designs.accounts.models import User
from designs.issuing import revisions
from designs.jobs import queue
from designs.jobs.models import Job
from designs.jobs.running import Run
from designs.projects.files import annex_files
from designs.projects.models import Project
from designs.rendering.memoria.issue import Issue


def start_issue(project: Project, user: User, order: revisions.Order) -> Job:
    arguments = asdict(order) | {"at": order.at.isoformat()}
    # A form that is sent twice gives two orders, which differ only in their hour and code.
    said = [order.depth, order.purpose, order.issue.acknowledgement, order.details]
    return queue.start(project, user, Job.Kind.ISSUE, arguments, [user.pk, order.digest, *said])


def typed_before(project: Project, user: User, number: int) -> dict[str, str]:
    """Recalls the text of an issue that did not end.

    What this person wrote for this revision, in a job that failed or was cancelled.
    """
    last = project.jobs.filter(user=user, kind=Job.Kind.ISSUE).order_by("pk").last()
    if last is None or last.arguments["issue"]["number"] != number:
        return {}
    given = last.arguments
    return {"purpose": given["purpose"], "reason": given["issue"]["acknowledgement"]}


def issue_revision(run: Run) -> None:
    given = run.job.arguments
    read = {"at": datetime.fromisoformat(given["at"]), "issue": Issue(**given["issue"])}
    order = revisions.Order(**given | read)
    files = annex_files(run.job.project, order.inputs.get("annexes", ()))
    rendered = revisions.render(order, bytes(run.job.project.firm.logo), run.report, files)
    # Together, so that a cancelled job issues nothing and a retried one does not issue twice.
    with transaction.atomic():
        revision = revisions.store(order, rendered)
        done = _("Revision %(number)s is issued. It is valid once it is signed.")
        run.finish(url=revision.get_absolute_url(), message=done % {"number": revision.number})
