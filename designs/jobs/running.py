"""One attempt at a job, in the worker. Each kind's work is a function of a `Run`."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread
from time import perf_counter
from typing import Any

from django.db import Error, connection
from django.utils import timezone, translation
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _
from django_tasks import task

from designs.jobs.models import Job
from designs.outages import outage
from designs.projects.access import reader_display
from norms.interface.forms import InputError

log = logging.getLogger("tijeral.jobs")
State = Job.State

_WORK = {
    "memoria": "designs.workspace.drafts.make_draft",
    "issue": "designs.issuing.jobs.issue_revision",
    "sizing": "designs.workspace.sizing_job.find_sections",
    "search": "designs.workspace.searching.run_search",
}
_BEAT = 1  # seconds


class Stopped(Exception):  # noqa: N818 - nothing went wrong
    """The job was cancelled, or another worker has ended it."""


class Run:
    def __init__(self, job: Job) -> None:
        self.job = job
        self._percent = 0
        self._is_stopped = False

    def _write(self, **fields: Any) -> bool:
        """False if the job has ended. A worker that was only slow takes its job back.

        If another took it meanwhile, the first to finish stops the other.
        """
        unfinished = Job.objects.filter(pk=self.job.pk, state__in=Job.UNFINISHED)
        return bool(unfinished.update(heard_at=timezone.now(), attempt=self.job.attempt, **fields))

    def report(self, done: float, count: float = 1) -> None:
        """It touches no table, so it may be called often. Raises `Stopped`."""
        if self._is_stopped:
            raise Stopped
        self._percent = max(self._percent, min(99, int(100 * done / count)))

    def finish(self, **fields: Any) -> None:
        """Raises `Stopped`, which undoes whatever the work wrote in the same transaction."""
        if not self._write(state=State.DONE, percent=100, **fields):
            raise Stopped

    def fail(self, message: str) -> None:
        self._write(state=State.FAILED, message=message)

    @contextmanager
    def beating(self) -> Iterator[None]:
        """A thread stores the progress, which shows that the worker lives, and learns of a stop."""
        ended = Event()
        # In a transaction, as with a backend that runs a job at once, no other thread sees the row.
        if not connection.in_atomic_block:
            Thread(target=self._beat, args=[ended], daemon=True).start()
        try:
            yield
        finally:
            ended.set()

    def _beat(self, ended: Event) -> None:
        while not (ended.wait(_BEAT) or self._is_stopped):
            try:
                self._is_stopped = not self._write(state=State.RUNNING, percent=self._percent)
            except Error:
                connection.close()
        connection.close()


@task()
def run_job(job_id: int, attempt: int) -> None:
    waiting = Job.objects.filter(pk=job_id, state=State.WAITING, attempt=attempt)
    if not waiting.update(state=State.RUNNING, heard_at=timezone.now()):
        return
    job, start = Job.objects.get(pk=job_id), perf_counter()
    run = Run(job)
    log.info("%s began, attempt %d", job, attempt)
    with translation.override(job.language), run.beating():
        try:
            import_string(_WORK[job.kind])(run)
            log.info("%s was done in %.1f s", job, perf_counter() - start)
        except Stopped:
            log.info("%s was stopped", job)
        except InputError as error:
            display = reader_display(job.project)
            run.fail("\n".join(problem.on_a_page(display) for problem in error.problems))
        except Exception as error:
            log.exception("%s failed", job)
            run.fail(outage(error) or _("Tijeral has a fault. The server's log has the details."))
