"""The plan's page, as its script asks for it."""

import io
import json

import ezdxf
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from designs.projects.files import project_source, store_project
from designs.projects.history.changes import changing
from designs.projects.models import Project
from designs.projects.review import digest_of
from norms import check_project
from tests.houses import hut, wall
from tests.pdfs import one_page
from tools.form_fields import live_fields

approx = pytest.approx
WALLS = ["storeys", "1", "walls"]


@pytest.fixture
def house(owner):
    return store_project(owner.memberships.get().firm, hut())


def address(house, part=""):
    return f"/projects/{house.pk}/plan/{part}"


def edit(client, house, path, before, after):
    change = {"path": path, "before": before, "after": after}
    return client.post(address(house, "edit/"), {"changes": json.dumps([change])})


def walls(house):
    house.refresh_from_db()
    return house.building["storeys"]["1"]["walls"]


def test_the_page_checks_a_house_as_the_command_does(signed_in, house):
    groups = signed_in.get(address(house, "verdicts/")).json()["groups"]
    result = check_project(json.loads(json.dumps(project_source(house))))["elements"]
    assert {mark: each["ratio"] for mark, each in groups.items()} == {
        mark: each["ratio"] and approx(each["ratio"]) for mark, each in result.items()
    }
    for mark in groups:
        assert signed_in.get(groups[mark]["url"]).status_code == 200


def test_two_people_edit_different_walls_and_each_undoes_her_own(signed_in, mate, house):
    assert edit(signed_in, house, [*WALLS, "M1", "type"], "A", "B").status_code == 200
    assert edit(mate, house, [*WALLS, "M2", "type"], "A", "T").status_code == 200
    signed_in.post(address(house, "edit/"), {"step": "undo"})
    assert [walls(house)[name]["type"] for name in ("M1", "M2")] == ["A", "T"]


def test_a_stale_edit_is_refused_by_name_and_one_sent_twice_is_done_once(signed_in, mate, house):
    for _ in range(2):
        assert edit(mate, house, [*WALLS, "M1", "type"], "A", "T").status_code == 200
    assert house.changes.count() == 1
    answer = edit(signed_in, house, [*WALLS, "M1", "type"], "A", "B")
    assert answer.status_code == 409
    assert "Teammate has worked on Storey 1 › Wall M1" in answer.json()["said"]
    edit(mate, house, [*WALLS, "M1"], walls(house)["M1"], None)
    assert edit(signed_in, house, [*WALLS, "M1", "apart"], None, True).status_code == 409
    assert "M1" not in walls(house)


def test_a_point_is_refused_if_its_axis_has_moved_since(signed_in, mate, house):
    edit(mate, house, ["axes", "x", "A"], None, "1 m")
    assert edit(signed_in, house, ["axes", "x", "A"], "0 m", "0 m").status_code == 409


@pytest.mark.parametrize(
    "changes",
    [
        "",
        "{}",
        "[1]",
        '[{"path": []}]',
        '[{"path": ["storeys", "1", "height"], "before": "2.7 m", "after": "tall"}]',
    ],
)
def test_a_bad_edit_changes_nothing(signed_in, house, changes):
    assert signed_in.post(address(house, "edit/"), {"changes": changes}).status_code == 400
    assert not house.changes.exists()


def test_a_faulty_drawing_is_kept_and_marked_and_is_not_green(signed_in, house):
    answer = edit(signed_in, house, [*WALLS, "M5"], None, wall(1, 3.2, 2, 3.2)).json()
    assert [(each["origin"], bool(each["at"])) for each in answer["faults"]] == [
        ("1/walls/M5", True)
    ]
    assert "M5" in walls(house)
    assert signed_in.get(address(house, "verdicts/")).json()["failing"]
    assert "It overlaps" in signed_in.get(f"/projects/{house.pk}/derived/!1-M5/").text


def test_the_history_shows_what_was_drawn_with_its_derived_changes(signed_in, house):
    path = [*WALLS, "M1", "openings", "V1", "width"]
    edit(signed_in, house, path, "1.2 m", "1.5 m")
    assert "Wall M1" in signed_in.get(f"/projects/{house.pk}/history/").text
    folded = signed_in.get(f"/projects/{house.pk}/history/{house.changes.get().pk}/derived/").text
    assert "D1-150" in folded


def test_an_approval_covers_the_drawing(signed_in, house):
    before = digest_of(house)
    edit(signed_in, house, [*WALLS, "M1", "type"], "A", "B")
    house.refresh_from_db()
    assert digest_of(house) != before


def test_a_form_saves_only_what_was_changed_and_a_half_typed_field_nothing(signed_in, mate, house):
    url = address(house, "form/?origin=1/roofs/T1")
    fields = live_fields(signed_in.get(url).text.replace('class="properties"', 'id="live"'))
    edit(mate, house, ["storeys", "1", "roofs", "T1", "spacing"], "800 mm", "600 mm")
    answer = signed_in.post(url, fields | {"pitch": "3,,"}).json()
    assert answer["messages"]
    assert not answer.get("saved")
    answer = signed_in.post(url, fields | {"pitch": "30"}).json()
    assert (answer["saved"], answer["outdated"]) == (True, True)
    house.refresh_from_db()
    roof = house.building["storeys"]["1"]["roofs"]["T1"]
    assert (roof["pitch"], roof["spacing"]) == ("30 deg", "600 mm")


def test_a_section_is_fixed_and_given_back(signed_in, house):
    url = address(house, "form/?origin=1/roofs/T1")

    def section_after(changes, without=""):
        fields = live_fields(signed_in.get(url).text.replace('class="properties"', 'id="live"'))
        signed_in.post(url, {k: v for k, v in (fields | changes).items() if k != without})
        house.refresh_from_db()
        return house.building["storeys"]["1"]["roofs"]["T1"].get("section")

    sides = {"section.b": "4 cm", "section.h": "14 cm"}
    assert section_after(sides) is None
    assert section_after(sides | {"has_section": "on"}) == {"b": "4 cm", "h": "14 cm"}
    assert section_after({}, without="has_section") is None


def test_the_lateral_system_takes_its_own_limit_of_drift(signed_in, house):
    page = signed_in.get(f"/projects/{house.pk}/derived/SL/")
    fields = live_fields(page.text.replace('class="properties"', 'id="live"'))
    assert "length_x" not in fields
    changed = fields | {"drift_limit": "400", "_apply": "1"}
    assert signed_in.post(f"/projects/{house.pk}/derived/SL/override/", changed).json()["saved"]
    house.refresh_from_db()
    assert house.building["overrides"] == {"SL": {"drift_limit": 400}}


def test_undoing_what_the_plan_does_not_show_says_so(signed_in, owner, house):
    with changing(house, owner, [house]):
        house.annexes = [{"name": "Soil", "text": "Clay"}]
    edit(signed_in, house, [*WALLS, "M1", "type"], "A", "B")
    said = [signed_in.post(address(house, "edit/"), {"step": "undo"}).json()["said"] for _ in "ab"]
    assert said == ["", "That step was not on the plan. The history shows what it changed."]


def test_a_new_house_has_no_seismic_zone_or_soil_until_she_gives_them(signed_in):
    signed_in.post("/projects/new/", {"name": "New", "norm": "e010-2014", "draw": ""})
    project = Project.objects.get()
    page = signed_in.get(address(project, ""))
    fields = live_fields(page.text.replace('class="properties"', 'id="live"')) | {"_apply": "empty"}
    for more in ({}, {"earthquake.soil": "S1"}):
        assert signed_in.post(address(project, "start/"), fields | more).json()["messages"]
    given = {"earthquake.soil": "S1", "place": "Miraflores, Lima, Lima"}
    assert signed_in.post(address(project, "start/"), fields | given).json()["saved"]
    project.refresh_from_db()
    assert project.building["earthquake"] == {"zone": "place", "soil": "S1"}


def test_the_load_path_lists_the_footings_of_the_drawing(signed_in, house):
    page = signed_in.get(f"/projects/{house.pk}/load-path/").text
    assert "On top of each footing" in page
    assert "No element takes its load" not in page


def test_a_comment_on_a_wall_stays_text_and_stops_an_approval(signed_in, house):
    signed_in.post(address(house, "comment/"), {"origin": "1/walls/M1", "text": "<b>Why?"})
    assert "&lt;b&gt;Why?" in signed_in.get(address(house, "form/?origin=1/walls/M1")).text
    assert signed_in.get(address(house, "drawing/")).json()["commented"] == ["1/walls/M1"]
    assert house.open_comments().count() == 1


def picture(kind):
    content = io.BytesIO()
    Image.new("RGB", (40, 30)).save(content, kind)
    return content.getvalue()


def drawing(is_binary=False):
    document = ezdxf.new(units=ezdxf.units.M)
    document.modelspace().add_lwpolyline([(0, 0), (8, 0), (8, 6)])
    document.layers.add("OLD").freeze()
    document.modelspace().add_circle((0, 0), 30, dxfattribs={"layer": "OLD"})
    if is_binary:
        document.write(content := io.BytesIO(), "bin")
        return content.getvalue()
    document.write(text := io.StringIO())
    return text.getvalue().encode()


def trace(client, house, content):
    return client.post(
        address(house, "underlay/?storey=1"), {"file": SimpleUploadedFile("plan", content)}
    )


@pytest.mark.parametrize(
    ("content", "width"),
    [
        (picture("PNG"), 15000),
        (picture("JPEG"), 15000),
        (one_page(), 15000),
        (drawing(), 8000),
        (drawing(True), 8000),
    ],
    ids=["png", "jpeg", "pdf", "dxf", "binary dxf"],
)
def test_an_underlay_becomes_a_plain_picture(signed_in, house, content, width):
    assert trace(signed_in, house, content).status_code == 200
    assert house.underlays.get().width == approx(width)
    assert signed_in.get(address(house, "underlay/?storey=1")).content.startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"<svg onload='x()'/>", "no drawing"),
        (b"%PDF-1.4 no", "no drawing"),
        (drawing(True)[:3001], "no drawing"),
        (b"0" * 9 * 2**20, "too large"),
    ],
    ids=["svg", "pdf", "cut short", "large"],
)
def test_an_underlay_that_is_no_drawing_or_too_large_is_refused(signed_in, house, content, said):
    assert said in trace(signed_in, house, content).json()["said"]
    assert not house.underlays.exists()
