import re

import pytest
from django.utils import timezone

from designs.api.tokens import new_token
from designs.projects.files import store_project
from designs.projects.models import Project
from norms import check_project
from tests.builders import unlinked_members
from tests.norms.codes.test_tools import with_tool
from tools.reference import ROOT

DOCS = (ROOT / "docs" / "api.md").read_text("utf-8")


def ratios(result):
    return {name: element["ratio"] for name, element in result["elements"].items()}


def test_checking_stores_nothing_and_agrees_with_the_function(api):
    source = unlinked_members()
    assert ratios(api("POST", "/check", source).json()) == ratios(check_project(source))
    assert not Project.objects.exists()

    source["elements"][0]["inputs"]["section"] = {"b": "4", "h": "9 cm"}
    refused = api("POST", "/check", source)
    (error,) = refused.json()["errors"]
    assert (refused.status_code, error["field"]) == (422, "section.b")
    assert (error["element"], "no unit" in error["cause"]) == (source["elements"][0]["name"], True)


def test_a_stored_project_has_the_same_result_everywhere(api, house, joist):
    path = f"/projects/{house.pk}"
    result = api.read(f"{path}/result")
    assert result == api("POST", "/check", api.read(f"{path}/file")).json()
    assert {e["name"]: e["ratio"] for e in api.read(f"{path}/elements")["items"]} == ratios(result)
    assert api.read(f"{path}/elements/{joist.pk}")["result"] == result["elements"]["VG-1"]


def test_a_failing_tool_fails_the_project(api):
    source = with_tool("fire_lining", required=60)
    path = f"/projects/{api('POST', '/projects', source).json()['id']}"
    for result in (api("POST", "/check", source).json(), api.read(f"{path}/result")):
        assert (result["status"], result["elements"]["X-1"]["status"]) == ("fail", "pass")
    assert api.refused("PATCH", path, {"version": 1, "tools": []}) == (422, "tools")


def test_the_draft_memoria(api, owner):
    source = unlinked_members()
    source["elements"] = source["elements"][:1]
    path = f"/projects/{store_project(owner.memberships.get().firm, source).pk}/memoria"
    assert api("GET", f"{path}?detail=summary").content.startswith(b"%PDF")
    assert api.refused("GET", f"{path}?detail=all") == (422, "detail")


def test_a_revision_comes_as_issued_with_its_last_signatures(api, owner, house):
    issued = {"inputs": {"name": "Then"}, "results": {"status": "pass"}, "pdf": b"plain"}
    revision = house.revisions.create(number=1, issued_by=owner, issued_at=timezone.now(), **issued)
    path = f"/projects/{house.pk}/revisions"
    assert api("GET", f"{path}/1/pdf").content == b"plain"
    for number in (1, 2):
        revision.copies.create(number=number, added_by=owner, signatures=number, pdf=b"%d" % number)
    assert [each["signatures"] for each in api.read(path)["items"]] == [2]
    read = api.read(f"{path}/1")
    assert (read["file"], read["result"]) == (issued["inputs"], issued["results"])
    assert api("GET", f"{path}/1/pdf").content == b"2"
    assert api("GET", f"{path}/{10**30}").status_code == 404


def test_a_wrong_address_or_method_is_answered_in_json(api):
    assert api.refused("POST", "/nothing/") == (404, "")
    assert api.refused("PUT", "/projects") == (405, "")


def test_the_docs_list_every_route(api):
    described = {
        re.sub(r"\{\w+_id}", "ID", path).replace("{number}", "N").removeprefix("/api/v1"): {
            method.upper() for method in methods
        }
        for path, methods in api.read("/openapi.json")["paths"].items()
    }
    rows = re.findall(r"^\| `(/\S+)` \| (.*?) \|", DOCS, re.M)
    assert {path: set(re.findall("[A-Z]{3,}", methods)) for path, methods in rows} == described


@pytest.mark.django_db(transaction=True)
def test_both_studies_in_the_docs_print_what_it_shows(live_server, owner, monkeypatch, capsys):
    monkeypatch.setenv("TIJERAL_URL", live_server.url)
    monkeypatch.setenv("TIJERAL_TOKEN", new_token(owner, "Study"))
    monkeypatch.setenv("no_proxy", "*")
    common, *ways = re.findall(r"```python\n(.*?)```", DOCS, re.S)
    (printed,) = re.findall(r"```text\n(.*?)```", DOCS, re.S)
    assert len(ways) == 2
    for way in ways:
        exec(common + way, {})
        assert capsys.readouterr().out == printed
