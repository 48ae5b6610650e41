"""The small firm that `tools/keep_version.py` keeps: some history, and a signed revision."""

from django.test import Client

from designs.accounts.models import User
from designs.issuing import copies, revisions
from designs.projects.files import store_project
from designs.projects.history.changes import changing
from designs.projects.models import Project
from designs.projects.review import digest_of
from norms.codes.registry import NORMS
from norms.examples.files import example_project, kind_example
from tests.builders import project
from tests.keys import PASSWORD, identity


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
    copies.sign_revision(revision, user, "engineer", key, PASSWORD)


def visit():
    """Under a later version, each project still shows its form and the revision its signer."""
    client = Client(HTTP_HOST="localhost")
    client.force_login(User.objects.get())
    for kept in Project.objects.all():
        page = client.get(kept.get_absolute_url(), follow=True)
        assert page.status_code == 200, kept
        assert {element.status for element in kept.live_elements()} <= {"pass", "fail"}, kept
    issued = Project.objects.get(revisions__number=1).get_absolute_url()
    assert "Viga del baño" in client.get(f"{issued}history/").text
    assert "Test signer" in client.get(f"{issued}revisions/1/").text
