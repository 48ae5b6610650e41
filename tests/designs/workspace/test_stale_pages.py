"""A page that was opened before something changed: the sign-in, the units, or the thing itself."""

import re

import pytest

from designs.projects.files import store_project
from tests import builders
from tests.pages import flat
from tools.form_fields import live_fields


def test_a_retry_is_not_saved_under_whoever_signed_in_next(tab, mate, joist):
    page = tab(joist)
    page.client = mate
    answer = page.send({"inputs.spans.0": "4"})
    assert (answer.status_code, answer["Tijeral-Fault"]) == (403, "other")
    assert not joist.project.changes.exists()


@pytest.mark.parametrize("button", ["copy/", "delete/", "move/", "../../undo/", "../../add/"])
def test_signing_in_after_a_button_ends_on_a_page(client, owner, joist, button):
    address = re.sub(r"elements/\d+/\.\./\.\./", "", joist.get_absolute_url() + button)
    back = client.post(address).url.partition("?next=")[2]
    client.force_login(owner)
    page = client.get(back, follow=True, headers={"Accept": "text/html", "Accept-Language": "en"})
    assert page.status_code == 200
    assert "That button took no effect" in page.text
    assert not joist.project.changes.exists()


def test_deleting_twice_deletes_once(signed_in, joist):
    for _ in range(2):
        assert signed_in.post(f"{joist.get_absolute_url()}delete/").status_code == 302
    assert joist.project.changes.count() == 1


@pytest.fixture
def small(owner):
    return store_project(owner.memberships.get().firm, builders.project("tie"))


def test_a_tool_is_read_in_the_units_that_it_shows(signed_in, small):
    address = f"/projects/{small.pk}/tools/shrinkage/"
    fields = live_fields(signed_in.get(address).text)
    signed_in.post(f"/projects/{small.pk}/units/", {"units": "kN"})
    signed_in.post(address, fields | {"size": "25", "_save": "memoria", "_name": "Drying"})
    small.refresh_from_db()
    assert small.tools[0]["inputs"]["size"] == "25 cm"


def test_the_specifications_are_saved_as_they_are_typed(signed_in, mate, small):
    address = f"/projects/{small.pk}/specifications/"
    page = signed_in.get(address).text.partition('id="timber-form"')[2].partition("</form>")[0]
    form = dict(re.findall(r'name="(\w+)" value="(\w+)"', flat(page))) | {"_burst": "one"}
    first = signed_in.post(address, form | {"text": "Heart"}).json()
    assert signed_in.post(address, form | {"text": "Heart"}).json() == first  # its answer was lost
    signed_in.post(address, form | {"text": "Heartwood", "seen": first["seen"]})
    assert mate.post(address, form | {"text": "Sapwood"}).status_code == 409
    small.refresh_from_db()
    assert small.specifications == {"timber": {"text": "Heartwood", "basis": form["basis"]}}
    assert small.changes.count() == 1
