"""The small firm that `tools/keep_version.py` keeps: some history, and a signed revision."""

from django.test import Client

from designs.accounts.models import User
from designs.drawing.commands import Command, carry_out
from designs.issuing import copies, revisions
from designs.projects.files import annex_files, store_project
from designs.projects.history.changes import changing
from designs.projects.models import Project
from designs.projects.review import digest_of
from designs.rendering.annex_files import digest_of_file
from norms.codes.registry import NORMS
from norms.examples.files import example_project, kind_example
from tests.builders import project
from tests.houses import hut
from tests.keys import PASSWORD, identity
from tests.pdfs import one_page


def fill():
    user = User.objects.create(email="kept@example.com", name="Kept account")
    firm = user.found_firm("Kept firm")
    norm = NORMS["e010-2014"]
    store_project(firm, example_project(norm, "es"))
    store_project(firm, kind_example(norm, norm.kind("frame"), "es"))
    issued = store_project(firm, project(spans=["3 m"]))
    beam = issued.elements.get()
    with changing(issued, user, [beam]):
        beam.description = "Viga del baño"
    beam.comments.create(user=user, text="¿Y la flecha?")
    order = revisions.order(issued, user, number=1, digest=digest_of(issued), depth="summary")
    revision = revisions.store(order, revisions.render(order, b""))
    key = identity("Test signer").p12()
    copies.sign_revision(revision, user, "engineer", key, PASSWORD, for_another=True)


def fill_a_drawn_house():
    """From 0.2.0 on: a plan with an edit, a comment and an annex, issued with signed plans."""
    user = User.objects.get()
    house = store_project(user.memberships.get().firm, hut())
    carry_out(house, user, [Command(["storeys", "1", "height"], "2.7 m", "2.6 m")])
    house.plan_comments.create(user=user, origin="1/walls/M1", text="¿Y la ventana?")
    digest = digest_of_file(report := one_page())
    house.firm.annex_files.create(sha256=digest, content=report)
    with changing(house, user, [house]):
        house.annexes = [{"name": "Suelo", "text": "", "file": "suelo.pdf", "sha256": digest}]
    order = revisions.order(
        house, user, number=1, digest=digest_of(house), depth="summary", acknowledgement="Kept"
    )
    revision = revisions.store(order, revisions.render(order, b"", files={digest: report}))
    copies.sign_revision(
        revision, user, "engineer", identity("Test signer").p12(), PASSWORD, for_another=True
    )


def visit():
    """Under a later version, each project still shows its form and the revision its signer."""
    client = Client(HTTP_HOST="localhost")
    client.force_login(User.objects.get())
    for kept in Project.objects.all():
        page = client.get(kept.get_absolute_url(), follow=True)
        assert page.status_code == 200, kept
        assert {element.status for element in kept.live_elements()} <= {"pass", "fail"}, kept
    for house in Project.objects.filter(building__isnull=False):
        assert (
            "¿Y la ventana?"
            in client.get(f"/projects/{house.pk}/plan/form/?origin=1/walls/M1").text
        )
        assert annex_files(house, house.annexes)
        assert copies.signers_of(house.revisions.get(), is_plans=True)
    issued = Project.objects.get(revisions__number=1, building__isnull=True).get_absolute_url()
    assert "Viga del baño" in client.get(f"{issued}history/").text
    assert "Test signer" in client.get(f"{issued}revisions/1/").text
