"""The record says who did what, and an approval ends only for a cause that the history shows."""

import json
import re
from datetime import timedelta
from html import unescape

import pytest
from django.utils import timezone

from designs.accounts.models import User
from designs.issuing import revisions
from designs.issuing.models import SignedCopy
from designs.projects.editing.restoring import undo
from designs.projects.files import project_source, store_project
from designs.projects.history.changes import changing
from designs.projects.review import digest_of, mark_issued, sign_off, take_step
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from tests.builders import project
from tests.pages import flat

SPAN = "inputs.spans.0"


@pytest.fixture
def house(owner):
    """From a file, which spells out a default that a form leaves out."""
    return store_project(owner.memberships.get().firm, project(spans=["3.2 m"], self_weight=True))


@pytest.fixture
def joist(house):
    return house.elements.get()


def approve(project, by):
    project.refresh_from_db()
    for step in ("submitted", "approved"):
        take_step(project, by, step, digest_of(project))


def approver(project):
    project.refresh_from_db()
    approved = sign_off(project).approved
    return approved and approved.user_name


def source(project):
    project.refresh_from_db()
    return json.dumps(project_source(project))


def test_renaming_a_profile_rewrites_nothing(signed_in, mate, press, owner, house, joist):
    User.objects.filter(name="Teammate").update(registration="CIP 111")
    user = User.objects.get(name="Teammate")
    mate.tab(joist).send({SPAN: "2"})
    press(f"elements/{joist.pk}/comments", by=mate, text="Why?")
    press(f"comments/{joist.comments.get().pk}/resolve", by=mate)
    approve(house, user)
    order = revisions.order(house, user, number=1, digest=digest_of(house), depth="summary")
    revision = revisions.store(order, revisions.Rendered(b"%PDF", {"elements": {}}, "0", "0"))
    copy = SignedCopy.objects.create(revision=revision, number=1, added_by=user, signatures=1)

    house.firm.memberships.filter(user=user).delete()
    renamed = {"name": "Somebody else", "registration": "CIP 999", "email": user.email}
    assert mate.post("/profile/", renamed).status_code == 302
    for path in ("history/", "review/", f"elements/{joist.pk}/", "revisions/", "revisions/new/"):
        page = signed_in.get(house.get_absolute_url() + path).text
        assert ("Teammate" in page, "Somebody else" in page) == (True, False), path
    house.refresh_from_db()
    assert set(sign_off(house).details().values()) == {"Teammate"}
    again = revisions.order(house, owner, number=2, digest=digest_of(house), depth="summary")
    assert again.issue.approval == "Teammate"
    revision.refresh_from_db()
    copy.refresh_from_db()
    assert (revision.issued_by_name, revision.issued_by_registration) == ("Teammate", "CIP 111")
    assert (copy.added_by_name, copy.added_by_registration) == ("Teammate", "CIP 111")


@pytest.mark.parametrize(
    ("page", "field", "texts"),
    [("elements/{}/", SPAN, ["3.21", "3.212", "3.2"]), ("data/", "details.place", ["x", ""])],
)
@pytest.mark.parametrize("state", ["approved", "issued"])
def test_typing_and_deleting_leaves_the_approval(
    tab, owner, house, joist, page, field, texts, state
):
    approve(house, owner)
    if state == "issued":
        mark_issued(house, owner)
    before, events = source(house), house.events.count()
    form = tab(house.get_absolute_url() + page.format(joist.pk))
    assert form.send()["Tijeral-Review"] == state
    for text in texts[:-1]:
        assert form.send({field: text})["Tijeral-Review"] == "draft"
    house.changes.update(at=timezone.now() - timedelta(minutes=5))
    assert form.send({field: texts[-1]})["Tijeral-Review"] == state
    assert (source(house), approver(house)) == (before, "Owner")
    assert (house.changes.count(), house.events.count()) == (0, events)


def test_the_steps_of_a_check_open_after_typing_back(signed_in, tab, joist):
    form = tab(joist)
    form.send({SPAN: "3.21"})
    answer = form.send({SPAN: "3.2"}, _open="").text
    link = unescape(re.search(r'hx-get="([^"]+/steps/[^"]+)"', answer)[1])
    assert signed_in.get(link).context["found"]


def test_a_withdrawal_keeps_its_cause_once_another_change_follows(
    signed_in, tab, mate, owner, house, joist
):
    approve(house, owner)
    form = tab(joist)
    form.send({SPAN: "3.21"})
    mate.tab(f"/projects/{house.pk}/data/").send({"details.place": "Elsewhere"})
    form.send({SPAN: "3.2"})
    assert (approver(house), house.review) == (None, "draft")
    cause = house.events.get(action="withdrawn").change_id
    link = f"/projects/{house.pk}/history/?entry={cause}"
    assert link in signed_in.get(f"/projects/{house.pk}/review/").text
    entry = signed_in.get(link).text.split(f'id="change-{cause}"')[1].split("</form>")[0]
    assert "Withdrew the approval" in entry
    assert "3.21\xa0m" in entry


def test_a_change_that_no_form_shows_is_still_told(signed_in, owner, house):
    approve(house, owner)
    with changing(house, owner, [house]):
        house.details = {"not_a_field": "kept"}
    assert "not_a_field" in signed_in.get(f"/projects/{house.pk}/history/").text


def test_the_order_of_a_frames_nodes_is_a_change(owner):
    norm = NORMS["e010-2014"]
    house = store_project(
        owner.memberships.get().firm, kind_example(norm, norm.kind("frame"), "en")
    )
    frame = house.elements.get(kind_key="frame")
    given = frame.inputs
    with changing(house, owner, [frame], typed_in=frame):
        frame.inputs = given | {"nodes": dict(reversed(given["nodes"].items()))}
    frame.refresh_from_db()
    assert list(frame.inputs["nodes"]) == list(given["nodes"])[::-1]
    undo(house, owner)
    frame.refresh_from_db()
    assert list(frame.inputs["nodes"]) == list(given["nodes"])


def test_returning_to_a_point_leaves_nothing_typed_later(tab, mate, press, house, joist):
    form = tab(joist)
    form.send({SPAN: "4"})
    mate.tab(f"/projects/{house.pk}/data/").send({"details.place": "Elsewhere"})
    form.send({SPAN: "4.15"})
    press(f"history/{house.changes.get(user_name='Teammate').pk}/restore", version="after")
    joist.refresh_from_db()
    house.refresh_from_db()
    assert (joist.inputs["spans"], house.details["place"]) == (["3.2 m"], "Elsewhere")


def test_an_entry_that_grew_since_the_page_was_drawn_is_not_restored(
    signed_in, mate, press, house, joist
):
    form = mate.tab(joist)
    form.send({SPAN: "4"})
    entry = house.changes.get()
    seen = entry.at.isoformat()
    assert f'name="seen" value="{seen}"' in signed_in.get(f"/projects/{house.pk}/history/").text
    assert "present one" in press(f"history/{entry.pk}/restore", version="after", seen=seen)
    form.send({SPAN: "4.15"})
    assert "still being typed" in press(f"history/{entry.pk}/restore", version="after", seen=seen)


def test_returning_does_not_leave_a_later_draft_on_the_screen(tab, mate, press, house, joist):
    tab(f"/projects/{house.pk}/data/").send({"details.place": "Elsewhere"})
    mate.tab(joist).send({SPAN: "9,"})
    said = press(f"history/{house.changes.get().pk}/restore", version="before")
    assert "X-1 is half typed" in said


def test_what_was_issued_with_no_approval_can_be_reviewed(signed_in, press, owner, house):
    def offered():
        return 'value="submitted"' in signed_in.get(f"/projects/{house.pk}/review/").text

    mark_issued(house, owner)
    assert offered()
    approve(house, owner)
    assert (approver(house), house.review) == ("Owner", "approved")
    mark_issued(house, owner)
    assert not offered()
    assert "Nothing was done" in press("review/step", step="submitted")


def test_reading_in_other_units_changes_nothing(signed_in, tab, mate, press, owner, house, joist):
    depth = "inputs.section.h"
    approve(house, owner)
    before = source(house)
    press("units", units="kN")
    form = tab(joist)
    assert (form.fields[depth], mate.tab(joist).fields[depth]) == ("200", "20")
    form.send()
    form.send({depth: "2001"})
    form.send({depth: "200"})
    tab(f"/projects/{house.pk}/settings/").send()
    assert (source(house), approver(house), house.changes.count()) == (before, "Owner", 0)
    assert "own units, kgf" in signed_in.get(f"/projects/{house.pk}/memoria/").text


def test_a_viewer_switches_too(mate, press, house, joist):
    house.firm.memberships.filter(user__name="Teammate").update(role="viewer")
    assert 'name="units" value="kN"' in mate.get(joist.get_absolute_url()).text
    page = press("units", by=mate, follow=True, units="kN")
    assert 'value="kN" aria-pressed="true"' in flat(page)


def test_whoever_sets_the_projects_units_reads_in_them(tab, press, house, joist):
    press("units", units="kN")
    form = tab(f"/projects/{house.pk}/data/")
    for units, depth in (("kN", "200"), ("kgf", "20")):
        form.send({"display.units": units})
        assert tab(joist).fields["inputs.section.h"] == depth
