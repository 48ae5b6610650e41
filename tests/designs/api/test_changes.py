import pytest

from designs.api import changes
from designs.projects.models import Project, Review
from norms.project.headings import MOST_BYTES


def path_of(element):
    return f"/projects/{element.project_id}/elements/{element.pk}"


def post_under(source):
    inputs = {
        "material": {"group": "B"},
        "section": {"b": "9 cm", "h": "9 cm"},
        "length": "2.4 m",
        "loads": [{"from": source, "support": 1}],
    }
    return {"name": "Post", "kind": "column", "inputs": inputs}


@pytest.fixture
def post(api, house, joist):
    made = api("POST", f"/projects/{house.pk}/elements", post_under(joist.name))
    assert (made.status_code, made.json()["status"]) == (201, "pass")
    return house.elements.get(pk=made.json()["id"])


def test_a_file_is_stored_and_comes_back_the_same(api, house):
    source = api.read(f"/projects/{house.pk}/file")
    made = api("POST", "/projects", source)
    assert made.status_code == 201
    assert api.read(f"/projects/{made.json()['id']}/file") == source


def test_in_several_firms_a_new_project_names_one(api, owner, house):
    source, second = api.read(f"/projects/{house.pk}/file"), owner.found_firm("Second")
    assert api.refused("POST", "/projects", source) == (422, "firm")
    assert api("POST", f"/projects?firm={second.pk}", source).json()["firm"] == second.pk


def test_lists_are_paged(api, house):
    names, path = [each.name for each in house.live_elements()], f"/projects/{house.pk}/elements"
    page = api.read(f"{path}?limit=2&offset=1")
    assert ([each["name"] for each in page["items"]], page["count"]) == (names[1:3], len(names))
    for query in ("limit=0", "limit=201", "limit=x", "offset=-1", f"offset={10**30}"):
        assert api.refused("GET", f"{path}?{query}") == (422, query.partition("=")[0])


def test_a_change_is_checked_logged_and_can_be_undone(api, signed_in, owner, house, joist):
    Project.objects.update(review=Review.APPROVED)
    change = {"version": 1, "inputs": joist.inputs | {"spans": ["7 m"]}}
    changed = api("PATCH", path_of(joist), change).json()
    assert (changed["status"], changed["version"]) == ("fail", 2)
    assert changed["result"]["checks"]["bending"]["ratio"] > 1
    assert changed == api.read(path_of(joist))
    assert api.read(f"/projects/{house.pk}")["review"] == "draft"
    assert house.changes.get().user == owner
    signed_in.post(f"/projects/{house.pk}/undo/")
    assert api.read(path_of(joist))["inputs"] == joist.inputs


def test_a_stale_write_gets_409(api, tab, house, joist):
    tab(joist).send({"description": "From the form"})
    stale = {"version": 1, "name": "Late"}
    assert api.refused("PATCH", path_of(joist), stale) == (409, "version")
    assert api.refused("DELETE", f"{path_of(joist)}?version=1") == (409, "version")
    assert api("PATCH", f"/projects/{house.pk}", stale).json()["version"] == 2
    assert api.refused("PATCH", f"/projects/{house.pk}", stale) == (409, "version")
    assert api.read(path_of(joist))["name"] == "VG-1"


def test_an_open_form_does_not_overwrite_it(api, tab, joist):
    form = tab(joist)
    form.send({"description": "First"})
    api("PATCH", path_of(joist), {"version": 2, "description": "From the API"})
    assert form.send({"description": "Second"}).status_code == 409


def test_half_typed_input_gives_no_verdict_and_is_not_lost_in_silence(api, tab, house, joist):
    tab(joist).send({"inputs.spans.0": "3,,"})
    read = api.read(path_of(joist))
    assert (read["unfinished"], read["status"], read["result"]) == (True, "invalid", None)
    for report in ("result", "memoria"):
        refused = api("GET", f"/projects/{house.pk}/{report}")
        assert (refused.status_code, refused.json()["errors"][0]["element"]) == (409, "VG-1")
    change = {"version": read["version"], "group": "Roof"}
    assert api.refused("PATCH", path_of(joist), change) == (409, "anyway")
    assert api("PATCH", f"{path_of(joist)}?anyway=true", change).json()["status"] == "pass"


def test_a_rename_keeps_the_links(api, joist, post):
    api("PATCH", path_of(joist), {"version": 1, "name": "J-9"})
    taker = api.read(path_of(post))
    assert (taker["inputs"]["loads"][0]["from"], taker["status"]) == ("J-9", "pass")


def test_a_source_is_not_deleted_in_silence(api, house, joist, post):
    refused = api("DELETE", f"{path_of(joist)}?version=1")
    assert (refused.status_code, refused.json()["errors"][0]["element"]) == (409, "Post")
    assert api("DELETE", f"{path_of(joist)}?version=1&anyway=true").status_code == 204
    assert api("GET", path_of(joist)).status_code == 404
    assert api.read(path_of(post))["status"] == "fail"
    assert api.refused("GET", f"/projects/{house.pk}/result") == (409, "loads[1].from")


def test_an_addition_can_be_undone(api, signed_in, house, post):
    assert list(house.live_elements())[-1] == post
    signed_in.post(f"/projects/{house.pk}/undo/")
    assert api("GET", path_of(post)).status_code == 404


def test_a_bad_change_names_its_field_and_changes_nothing(api, house, joist, post):
    def with_inputs(**changed):
        return {"version": 1, "inputs": joist.inputs | changed}

    before = api.read(f"/projects/{house.pk}/file")
    for body, expected in [
        (b"{", (400, "")),
        (b'{"version": 1, "version": 1}', (400, "")),
        (b" " * (MOST_BYTES + 1), (413, "")),
        ([], (422, "")),
        ({"name": "A"}, (422, "version")),
        ({"version": True}, (422, "version")),
        ({"version": 1, "name": "Post"}, (422, "name")),
        ({"version": 1, "name": "a\x00"}, (422, "name")),
        ({"version": 1, "kind": "tie"}, (422, "kind")),
        ({"version": 1, "deleted": True}, (422, "deleted")),
        ({"version": 1, "inputs": None}, (422, "inputs")),
        (with_inputs(spans=[3.2]), (422, "inputs.spans[1]")),
        (with_inputs(deflection_limit=float("nan")), (422, "inputs.deflection_limit")),
        (with_inputs(loads=[{"from": "None", "support": 1}]), (422, "inputs.loads[1].from")),
        (with_inputs(loads=[{"from": "Post", "support": 1}]), (422, "inputs.loads[1].from")),
    ]:
        assert api.refused("PATCH", path_of(joist), body) == expected
    assert api.read(f"/projects/{house.pk}/file") == before


def test_a_bad_addition_is_refused(api, house, monkeypatch):
    path, good = f"/projects/{house.pk}/elements", post_under("VG-1")
    assert api.refused("POST", path, good | {"name": " VG-1"}) == (409, "name")
    assert api.refused("POST", path, good | {"kind": "bridge"}) == (422, "kind")
    assert api.refused("POST", path, {"name": "A", "kind": "beam"}) == (422, "inputs")
    assert api.refused("POST", path, post_under("Post")) == (422, "inputs.loads[1].from")
    monkeypatch.setattr(changes, "MOST_ELEMENTS", house.elements.count())
    assert api.refused("POST", path, good) == (409, "")
    assert not house.changes.exists()


def test_settings_in_use_stay(api, house):
    path = f"/projects/{house.pk}"
    assert api.refused("PATCH", path, {"version": 1, "settings": {}}) == (422, "settings")
    assert api.refused("PATCH", path, {"version": 1, "norm": "ec5-2004"}) == (422, "norm")


def test_an_element_tells_of_its_open_points_and_may_rest_on_the_ground(api, house, post):
    assert api.read(path_of(post))["open"]
    given = {"name": "Other", "kind": "column", "inputs": post.inputs, "on_ground": [1]}
    given["inputs"]["loads"] = [{"case": "D", "axial": "1 kN"}]
    made = api("POST", f"/projects/{house.pk}/elements", given).json()
    assert (made["on_ground"], made["open"], made["outdated"]) == (["1"], False, False)
