import json
from datetime import timedelta

import pytest
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from designs.issuing import revisions
from designs.jobs import queue
from designs.jobs.models import Job
from designs.jobs.running import run_job
from designs.projects.files import store_project
from designs.projects.review import digest_of
from designs.workspace import drafts
from tests.builders import project


@pytest.fixture
def beam(owner):
    return store_project(owner.memberships.get().firm, project(spans=["3 m"]))


@pytest.fixture
def queued(settings):
    """Jobs wait in the real queue."""
    settings.TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}


@pytest.fixture
def renders(monkeypatch):
    """Stands in for the printing, and lists each one."""
    made = []

    def printing(project, depth, **options):
        made.append(depth)
        return f"pdf {len(made)}".encode()

    for module in (drafts, revisions):
        monkeypatch.setattr(module, "memoria_pdf", printing)
    return made


def work():
    for task in DBTaskResult.objects.order_by("enqueued_at"):
        run_job.call(*task.args_kwargs["args"])
        task.delete()


def fall_silent(**fields):
    Job.objects.update(heard_at=timezone.now() - queue.SILENCE - timedelta(seconds=1), **fields)


def ask(client, beam):
    return client.post(f"/projects/{beam.pk}/memoria/pdf/", {"detail": "summary"})


def issue(client, beam):
    seen = {
        "number": 1,
        "digest": digest_of(beam),
        "detail": "summary",
        "purpose": "For the permit",
    }
    return client.post(f"/projects/{beam.pk}/revisions/new/", seen).url


def test_only_a_changed_memoria_is_rendered_again(renders, signed_in, beam, tab):
    def pdf(depth="summary"):
        return signed_in.get(f"/projects/{beam.pk}/memoria/pdf/?detail={depth}").content

    assert [pdf(), pdf(), pdf("full"), pdf()] == [b"pdf 1", b"pdf 1", b"pdf 2", b"pdf 1"]
    tab(beam.elements.get()).send({"description": "Other"})
    assert pdf() == b"pdf 3"
    beam.firm.logo = b"logo"
    beam.firm.save()
    assert pdf() == b"pdf 4"


def test_the_page_shows_progress_and_then_the_file(queued, renders, signed_in, beam):
    job = ask(signed_in, beam).url
    assert ask(signed_in, beam).url == job
    assert "<progress" in signed_in.get(job).text
    assert signed_in.get(f"{job}progress/").json()["finished"] is False
    assert signed_in.get(f"{job}file/").status_code == 404
    work()
    assert f"{job}file/" in signed_in.get(job).text
    assert signed_in.get(f"{job}file/").content == ask(signed_in, beam).content == b"pdf 1"


def test_a_cancelled_job_is_not_run(queued, renders, signed_in, beam):
    job = ask(signed_in, beam).url
    assert signed_in.post(f"{job}cancel/").url == f"/projects/{beam.pk}/memoria/"
    work()
    assert renders == []
    assert ask(signed_in, beam).url != job


def test_cancelling_at_the_last_moment_issues_nothing(queued, signed_in, beam, monkeypatch):
    job = issue(signed_in, beam)
    assert issue(signed_in, beam) == job
    cancelling = lambda *arguments, **options: signed_in.post(f"{job}cancel/").content  # noqa: E731
    monkeypatch.setattr(revisions, "memoria_pdf", cancelling)
    work()
    assert (Job.objects.get().state, beam.revisions.count()) == ("cancelled", 0)
    assert "For the permit" in signed_in.get(Job.objects.get().origin).text


def test_a_dead_workers_job_is_retried_once(queued, renders, signed_in, beam):
    job = ask(signed_in, beam).url
    fall_silent(state="running")
    assert signed_in.get(f"{job}progress/").json()["state"] == "Waiting for its turn"
    assert [task.args_kwargs["args"][1] for task in DBTaskResult.objects.all()] == [1, 2]
    fall_silent(state="running")
    assert "stopped twice" in signed_in.get(job).text
    work()
    assert renders == []


def test_a_worker_that_was_only_slow_still_delivers(queued, signed_in, beam, monkeypatch):
    def stalling(*arguments, **options):
        fall_silent()
        queue.revive()
        assert Job.objects.get().state == "waiting"
        return b"late"

    monkeypatch.setattr(drafts, "memoria_pdf", stalling)
    job = ask(signed_in, beam).url
    work()
    assert signed_in.get(f"{job}file/").content == b"late"


def test_a_job_waits_only_while_some_worker_lives(queued, signed_in, beam, owner):
    job = ask(signed_in, beam).url
    fall_silent()
    beam.jobs.create(user=owner, kind="sizing", state="running", arguments={})
    assert "Waiting for its turn" in signed_in.get(job).text
    fall_silent()
    assert "No worker took this job" in signed_in.get(job).text


def test_the_queue_holds_only_numbers(queued, signed_in, beam):
    issue(signed_in, beam)
    held = json.dumps(DBTaskResult.objects.get().args_kwargs)
    assert held == f'{{"args": [{Job.objects.get().pk}, 1], "kwargs": {{}}}}'


def test_a_proposal_is_shown_although_the_project_has_moved_on(queued, signed_in, beam, tab):
    job = signed_in.get(f"/projects/{beam.pk}/sizing/?depth=").url
    work()
    tab(beam.elements.get()).send({"description": "Other"})
    assert signed_in.get(signed_in.get(job).url).context["proposal"]
