"""Tools and specifications, from their pages to the memoria."""

import re
from datetime import date

import pytest

from designs.accounts.models import Role, User
from designs.projects.files import project_source, store_project
from designs.workspace.readiness import readiness, sections_of
from norms.codes.registry import NORMS
from norms.codes.tools import TOOLS
from norms.examples.files import kind_example
from norms.project.evaluator import check_elements
from norms.project.reading import read_project
from norms.sheet.display import Display
from norms.studies.specifications import specifications
from tests import builders
from tests.pages import memoria_html
from tools.form_fields import live_fields


@pytest.fixture
def small(owner):
    source = builders.project("tie") | {"display": {"language": "en"}}
    return store_project(owner.memberships.get().firm, source)


def send(client, url, **changes):
    return client.post(url, live_fields(client.get(url).text) | changes, follow=True)


def memoria(project):
    project.refresh_from_db()
    return memoria_html(read_project(project_source(project)), "standard", "en", date.min, "")


def test_every_tool_opens_alone_and_reaches_the_memoria(signed_in, small):
    for key in TOOLS:
        page = send(signed_in, f"/tools/{key}/", _save="memoria", _name=f"<i>{key}")
        assert "is in the memoria" in page.text
    printed = memoria(small)
    assert all(f"&lt;i&gt;{key}" in printed for key in TOOLS)
    assert "The lining gives 30 min" in printed
    assert "The fixings of the lining" in printed.partition('<h1 id="remarks"')[2]
    assert store_project(small.firm, project_source(small)).tools == small.tools
    assert "Thermal properties" in signed_in.get(f"/projects/{small.pk}/history/").text


def test_a_tool_is_edited_removed_and_brought_back(signed_in, small):
    url = f"/projects/{small.pk}/tools/"
    send(signed_in, f"{url}fire_lining/", _save="memoria", _name="Wall")
    assert (
        "already has" in send(signed_in, f"{url}fire_lining/", _save="memoria", _name="Wall").text
    )
    version = re.search(r'name="remove" value="(\w+)"', signed_in.get(url).text)[1]
    edit = {"_save": "memoria", "_name": "Wall", "_replaces": version}
    send(signed_in, f"{url}fire_lining/?name=Wall", required="60", **edit)
    late = send(signed_in, f"{url}fire_lining/?name=Wall", required="5", **edit)
    assert "changed or removed" in late.text
    assert "These supporting calculations fail" in memoria(small)
    assert [each.name for each in readiness(small)["failing"]] == ["Wall"]

    version = re.search(r'name="remove" value="(\w+)"', signed_in.get(url).text)[1]
    signed_in.post(url, {"remove": version})
    assert "Supporting calculations" not in memoria(small)
    signed_in.post(f"/projects/{small.pk}/undo/")
    assert "Supporting calculations" in memoria(small)


@pytest.mark.parametrize("key", ["species_group_e010", "species_group_nch"])
def test_a_grouped_species_is_saved_as_a_material(signed_in, small, key):
    saving = {"_save": "material", "_firm": small.firm_id, "species": "New timber"}
    few = {"specimens": "3", "beams": "1 600 100000"}
    assert "no timber to save" in send(signed_in, f"/tools/{key}/", **saving, **few).text
    assert "is in the library" in send(signed_in, f"/tools/{key}/", **saving).text
    assert "already has" in send(signed_in, f"/tools/{key}/", **saving).text
    assert small.firm.library.get().name == "New timber"


@pytest.mark.parametrize(("role", "status"), [(Role.VIEWER, 403), (None, 404)])
def test_only_an_engineer_of_the_firm_saves(client, small, role, status):
    user = User.objects.create(email="other@example.com", name="Other")
    if role:
        small.firm.memberships.create(user=user, role=role)
    client.force_login(user)
    for what in ("memoria", "material"):
        where = {"_project": small.pk, "_firm": small.firm_id}
        assert send(client, "/tools/species_group_nch/", _save=what, **where).status_code == status
    small.refresh_from_db()
    assert (small.tools, small.firm.library.count()) == ([], 0)


def write(client, project, section, **data):
    url = f"/projects/{project.pk}/specifications/"
    seen = re.search(rf'value="{section}"><input[^>]*value="(\w+)"', client.get(url).text)[1]
    return client.post(url, {"section": section, "seen": seen} | data, follow=True)


def test_an_edited_text_says_when_the_project_has_changed(signed_in, small):
    write(signed_in, small, "timber", text="Only <b>heartwood.")
    printed = memoria(small)
    assert "Only &lt;b&gt;heartwood." in printed
    assert "Every load-bearing piece" not in printed

    element = small.elements.get()
    element.inputs |= {"material": {"species": "huayruro"}}
    element.save()
    chapter = memoria(small).partition('<h1 id="specifications"')[2]
    for words in ("Huayruro", "heartwood", "has changed since", "Every load-bearing piece"):
        assert words in chapter
    assert [each.key for each in readiness(small)["stale"]] == ["timber"]

    write(signed_in, small, "timber", text="Only <b>heartwood.")
    assert "has changed since" not in memoria(small)
    write(signed_in, small, "timber", text="x", reset="")
    assert "heartwood" not in memoria(small)


def test_a_refused_text_is_not_lost(signed_in, small):
    for data in ({"text": "Mine", "seen": "old"}, {"text": "Mine" * 3000}):
        assert data["text"] in write(signed_in, small, "other", **data).text
    small.refresh_from_db()
    assert not any(section.own for section in sections_of(small))


def drafted(norm, kind):
    project = read_project(kind_example(NORMS[norm], NORMS[norm].kind(kind), "en"))
    sections = specifications(project, list(check_elements(project, steps=False)))
    listed = [Display().text(name) for section in sections for name, _ in section.listing]
    return " ".join([*listed, *(section.drafted(Display()) for section in sections)])


@pytest.mark.parametrize(
    ("norm", "kind", "has", "lacks"),
    [
        ("e010-2014", "tie", "never has more than 22 %", "Trusses are kept"),
        ("e010-2014", "truss", "Trusses are kept", "Wall panels"),
        ("e010-2014", "bolted_joint", "Washer", "Round timber"),
        ("nch1198-1989", "tie", "in service of 13 %", "Each fastener"),
        ("nch1198-2024", "nailed_joint", "Each fastener", "ITINTEC"),
        ("ec5-2004", "beam", "Glulam is of the class", "service class 3"),
        ("ec5-2004", "tie", "DRY GRADED", "Glulam"),
    ],
)
def test_the_draft_follows_what_is_used(norm, kind, has, lacks):
    text = drafted(norm, kind)
    assert has in text
    assert lacks not in text
