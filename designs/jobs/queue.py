"""Starting, cancelling and watching over jobs."""

import hashlib
import json
import logging
import time
from datetime import timedelta
from importlib.metadata import version
from typing import Any

from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django_tasks_db.models import DBTaskResult

from designs.accounts.models import User
from designs.jobs.models import Job
from designs.jobs.running import run_job
from designs.projects.models import Project
from norms.interface.catalogue import engine_version

log = logging.getLogger("tijeral.jobs")
State = Job.State

SILENCE = timedelta(seconds=30)  # after which a worker is taken for dead
_ATTEMPTS = 2
_KEPT = timedelta(days=1)
_VERSION = version("tijeral")


def start(project: Project, user: User, kind: str, arguments: Any, basis: Any = None) -> Job:
    """Gives a job that has done this already, or is doing it for this person, or else a new one.

    Two jobs are the same if their `basis` is, or without it their arguments.
    """
    told = json.dumps([kind, _VERSION, engine_version(), basis or arguments])
    key = hashlib.sha256(told.encode()).hexdigest()
    same = project.jobs.filter(key=key).defer(*Job.BULKY)
    found = same.filter(state=State.DONE) | same.filter(user=user, state__in=Job.UNFINISHED)
    if job := found.order_by("pk").first():
        return current(job)
    _forget_the_old()
    with transaction.atomic():
        language = translation.get_language() or "es"
        job = project.jobs.create(
            user=user, kind=kind, key=key, language=language, arguments=arguments
        )
        # Every edit may start searches, so they wait for all other work.
        is_minor = kind == Job.Kind.SEARCH and run_job.get_backend().supports_priority
        (run_job.using(priority=-1) if is_minor else run_job).enqueue(job.pk, job.attempt)
    return current(job)


def _forget_the_old() -> None:
    long_ago = timezone.now() - _KEPT
    Job.objects.filter(heard_at__lt=long_ago).only("pk").delete()
    DBTaskResult.objects.filter(enqueued_at__lt=long_ago).delete()


def current(job: Job) -> Job:
    """Gives a job as it stands now.

    Whoever looks at a job also looks for the dead, so none is left spinning.
    """
    revive()
    return Job.objects.defer(*Job.BULKY).get(pk=job.pk)


def wait_for(job: Job) -> Job:
    while not job.is_finished:
        time.sleep(0.2)
        job = current(job)
    return job


def cancel(job: Job) -> bool:
    """Cancels a job. False if it is too late. Its worker stops at the next page or element."""
    unfinished = Job.objects.filter(pk=job.pk, state__in=Job.UNFINISHED)
    return bool(unfinished.update(state=State.CANCELLED))


def revive(as_worker: bool = False) -> None:
    """Queues a dead worker's job once more, and fails those that no worker will take."""
    lately = timezone.now() - SILENCE
    silent = Job.objects.filter(state__in=Job.UNFINISHED, heard_at__lt=lately)
    for job in silent.defer(*Job.BULKY):
        # Other processes look too, and only one of them finds the row as it was.
        as_seen = silent.filter(pk=job.pk, state=job.state, attempt=job.attempt)
        if job.state == State.RUNNING and job.attempt < _ATTEMPTS:
            with transaction.atomic():
                if as_seen.update(
                    state=State.WAITING, attempt=job.attempt + 1, percent=0, heard_at=timezone.now()
                ):
                    log.warning("%s lost its worker, and is queued again", job)
                    run_job.enqueue(job.pk, job.attempt + 1)
        elif job.state == State.RUNNING or not (as_worker or _a_worker_lives()):
            as_seen.update(state=State.FAILED, message=_why_abandoned(job))
            log.error("%s failed: no worker finished it", job)


def _a_worker_lives() -> bool:
    taken = Job.objects.exclude(state=State.WAITING)
    return taken.filter(heard_at__gte=timezone.now() - SILENCE).exists()


def _why_abandoned(job: Job) -> str:
    with translation.override(job.language):
        if job.state == State.RUNNING:
            return _("The process that did this stopped twice. The server may lack memory.")
        return _("No worker took this job. Whoever runs the server must start “tijeral worker”.")
