"""What must hold of the database of 0.1.0 with `0.1.0-teamwork.sql`, once it is migrated."""

import re

from django.test import Client

from designs.accounts.models import User
from designs.issuing import copies
from designs.issuing.models import Revision
from designs.projects.history.changes import changing
from designs.projects.models import Project
from designs.projects.review import sign_off
from tests.designs.conftest import Tab

FIRST, SECOND, PROJECT = "Kept account", "Second account", "/projects/3/"


def visit():
    User.objects.update(name="Renamed since")
    client = Client(HTTP_HOST="localhost", HTTP_ACCEPT_LANGUAGE="en")
    client.force_login(User.objects.get(pk=1))
    for check in (_review, _revision, _prices, _history, _going_back):
        check(client)


def _review(client):
    project = Project.objects.get(pk=3)
    names = {"prepared_by": FIRST, "checked_by": SECOND, "approved_by": SECOND}
    assert (project.review, sign_off(project).details()) == ("approved", names)
    assert project.events.get(action="withdrawn").change == project.changes.latest("pk")
    thread = client.get(project.elements.get().get_absolute_url()).text
    assert f"<b>{FIRST}</b>" in thread
    assert f"Resolved by {SECOND}" in thread
    assert SECOND in client.get("/firms/1/library/").text


def _revision(client):
    revision = Revision.objects.get()
    signed = client.get(f"{PROJECT}revisions/1/pdf/").getvalue()
    assert signed == bytes(revision.copies.get().pdf)
    assert copies.identify(revision, signed).is_issued
    assert [signer.name for signer in copies.signers_of(revision)] == ["Test signer"]
    assert (revision.issued_by_name, revision.copies.get().added_by_name) == (FIRST, FIRST)


def _prices(client):
    page = client.get("/projects/1/take-off/").text
    shown = set(re.findall(r'value="(1[1-6])[.,]25"', page))
    assert shown == {"11", "12", "13", "14", "15", "16"}, shown
    assert 'value="S/"' in page


def _history(client):
    page = client.get(f"{PROJECT}history/").text.replace("\xa0", " ")
    assert re.findall(r"<h2>(.+?)</h2><time", page) == [FIRST, FIRST, SECOND, FIRST]
    assert re.findall(r'<td class="before">(.*?)</td>\s*<td class="after">(.*?)</td>', page) == [
        ("20 cm", "24 cm"),
        ("3 m", "2.5 m"),
        ("—", "Oxapampa"),
        ("—", "Viga del baño"),
    ]


def _going_back(client):
    def values():
        project = Project.objects.get(pk=3)
        beam = project.elements.get()
        sizes = beam.inputs["spans"][0], beam.inputs["section"]["h"]
        return *sizes, project.details.get("place"), beam.on_ground

    beam = Project.objects.get(pk=3).elements.get()
    Tab(client, beam.get_absolute_url()).send({"inputs.spans.0": "2.2"}, _tab="another")
    client.post(f"{PROJECT}undo/")
    client.post(f"{PROJECT}undo/")  # an entry of 0.1.0
    assert values() == ("2.5 m", "20 cm", "Oxapampa", [])
    client.post(f"{PROJECT}redo/")
    assert values() == ("2.5 m", "24 cm", "Oxapampa", [])

    beam.refresh_from_db()
    with changing(beam.project, User.objects.get(pk=1), [beam]):
        beam.on_ground = ["1"]  # which the entries of 0.1.0 do not have
    colleagues = beam.project.changes.get(user=2)
    client.post(f"{PROJECT}history/{colleagues.pk}/restore/", {"version": "after"})
    assert values() == ("3 m", "20 cm", "Oxapampa", [])
    client.post(f"{PROJECT}history/4/restore/", {"version": f"after {beam.pk}"})
    assert values() == ("2.5 m", "24 cm", "Oxapampa", [])
