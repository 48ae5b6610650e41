"""Where parts meet: what is taken back while a job waits, passwords and tokens, the library."""

import pytest
from django.contrib.auth.tokens import default_token_generator
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlsafe_base64_encode

from designs.accounts.models import Role, User
from designs.api.tokens import new_token
from designs.issuing import revisions
from designs.library.materials import materials_of, take_material
from designs.library.models import Item
from designs.projects.files import store_project
from designs.projects.models import Project
from designs.projects.review import digest_of, take_step
from designs.rendering.memoria.issue import Issue
from designs.sharing import invitations
from norms import InputError
from norms.codes.registry import NORMS
from norms.elements.kind import worded
from norms.examples.files import new_project
from norms.project.reading import read_project
from norms.sheet.display import Display
from tests.builders import project
from tests.pages import memoria_html

NEW_PASSWORD = {"new_password1": "another long phrase", "new_password2": "another long phrase"}


@pytest.fixture
def firm(owner):
    return owner.memberships.get().firm


@pytest.mark.parametrize(
    ("meanwhile", "said"),
    [
        (lambda job, user: take_step(job, user, "returned", ""), "approval was taken back"),
        (lambda job, user: user.memberships.all().delete(), "no longer issue"),
        (lambda job, user: user.memberships.update(role=Role.VIEWER), "no longer issue"),
        (lambda job, user: Project.objects.update(deleted=True), "was deleted"),
    ],
)
def test_a_waiting_order_falls_with_what_allowed_it(owner, firm, meanwhile, said):
    job = store_project(firm, project(spans=["3 m"]))
    for step in ("submitted", "approved"):
        take_step(job, owner, step, digest_of(job))
    order = revisions.order(job, owner, number=1, digest=digest_of(job), depth="summary")
    meanwhile(job, owner)
    with pytest.raises(InputError, match=said):
        revisions.store(order, revisions.Rendered(b"%PDF", {}, "1", "engine"))
    assert not job.revisions.exists()


@pytest.mark.parametrize("approval", ["", "An approver"])
def test_a_typed_approver_does_not_pass_for_an_approval(approval):
    read = read_project(project() | {"details": {"approved_by": "An approver"}})
    issue = Issue(1, "CODE", issued_by="Owner", approval=approval)
    html = memoria_html(read, "summary", "en", timezone.localdate(), "", issue)
    assert ("no approval of these inputs was on record" in html) == (not approval)


def test_a_new_password_ends_the_tokens_and_nothing_else_does(signed_in, owner):
    def answer(token):
        return signed_in.get("/api/v1/firms", headers={"Authorization": f"Bearer {token}"})

    owner.set_password("the first phrase")
    owner.save()
    token = new_token(owner, "Script")
    signed_in.force_login(owner)
    owner.save()
    assert answer(token).status_code == 200
    signed_in.post(reverse("password_change"), NEW_PASSWORD | {"old_password": "the first phrase"})
    assert answer(token).status_code == 401

    token, owner = new_token(owner, "Script"), User.objects.get()
    parts = urlsafe_base64_encode(b"%d" % owner.pk), default_token_generator.make_token(owner)
    signed_in.post(signed_in.get(reverse("password_reset_confirm", args=parts)).url, NEW_PASSWORD)
    assert answer(token).status_code == 401


def test_a_fault_does_not_log_the_token_in_a_link(client, db, monkeypatch, caplog):
    monkeypatch.setattr(invitations, "find", lambda token: 1 / 0)
    client.raise_request_exception = False
    assert client.get(reverse("invitation", args=["the-secret"])).status_code == 500
    assert "Internal Server Error: invitation" in caplog.text
    assert "the-secret" not in caplog.text


def test_open_sign_up_is_limited_by_address(client, owner, settings):
    settings.OPEN_SIGN_UP = True
    answers = [client.post(reverse("sign_up"), {"name": "A"}).status_code for _ in range(11)]
    elsewhere = client.post(reverse("sign_up"), {"name": "A"}, REMOTE_ADDR="192.0.2.1")
    assert (answers, elsewhere.status_code) == ([200] * 10 + [429], 200)


@pytest.mark.parametrize(
    ("key", "timber"),
    [
        ("e010-2014", {"species": "huayruro"}),
        ("nch1198-1989", {"species": "roble", "grade": "2", "moisture": 15}),
        ("nch1198-2024", {"species": "pino radiata", "grade": "GS", "moisture": 14}),
        ("ec5-2004", {"class": "C30", "service_class": 2}),
    ],
)
def test_a_timber_of_the_library_goes_into_every_kind_of_its_norm(owner, firm, key, timber):
    norm, taken = NORMS[key], set()
    job = store_project(firm, new_project(norm, "Every kind", "en"))
    for kind, preset in {each[0].key: each for each in norm.presets.values()}.values():
        inputs = worded(preset.inputs, Display("en"))
        element = job.elements.create(name=kind.key, kind_key=kind.key, inputs=inputs, position=0)
        if key.startswith("nch") and kind.key.startswith(("pole", "embedded_post")):
            with pytest.raises(InputError, match=f"{kind.key}: Timber"):  # poles have no grades
                take_material(job, owner, Item(content=timber), [element])
        elif materials_of(norm, element):
            assert not kind.lender
            (old,) = materials_of(norm, element).values()
            take_material(job, owner, Item(content=timber), [element])
            # How damp it is in service is the element's fact, and not the library's.
            kept = {key: old[key] for key in old.keys() & {"moisture", "service_class"}}
            own = {key: timber[key] for key in timber.keys() - {"moisture", "service_class"}}
            assert list(materials_of(norm, element).values()) == [own | kept]
            taken.add(kind.key)
        else:
            with pytest.raises(InputError, match="no timber of this norm"):
                take_material(job, owner, Item(content=timber), [element])
    assert {"truss", "frame", "bolted_joint", "nailed_joint"} <= taken
