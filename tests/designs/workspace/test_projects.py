import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from designs.projects import verdicts
from designs.projects.files import project_source, store_project
from designs.projects.models import Project
from norms.codes.registry import NORMS
from tests.builders import project as small_project


def names(project):
    return [element.name for element in project.live_elements()]


@pytest.fixture
def press(signed_in, house):
    def press(path, element=None, **data):
        page = house.elements.get(name=element, deleted=False) if element else house
        return signed_in.post(f"{page.get_absolute_url()}{path}/", data, follow=True)

    return press


@pytest.mark.parametrize("norm", NORMS)
def test_a_new_project_takes_every_preset(signed_in, norm):
    signed_in.post("/projects/new/", {"name": "New", "norm": norm})
    project = Project.objects.get()
    assert project.details == {"firm": "Own firm", "engineer": "Owner"}
    for preset, (kind, _) in NORMS[norm].presets.items():
        page = signed_in.post(f"/projects/{project.pk}/add/", {"preset": preset}, follow=True)
        # A footing fails until the engineer gives the soil, which has no default.
        assert page.context["sheet"].passed == (kind.key != "footing"), preset


def test_a_preset_brings_the_buildups_that_an_imported_project_lacks(signed_in, owner):
    project = store_project(owner.memberships.get().firm, small_project())
    page = signed_in.post(f"/projects/{project.pk}/add/", {"preset": "joist"}, follow=True)
    assert "✓ Passes" in page.text


def test_every_change_is_undone_and_redone_in_turn(press, tab, house, joist):
    states = [project_source(house)]

    def changed():
        house.refresh_from_db()
        states.append(project_source(house))
        assert states[-1] != states[-2]

    page = tab(joist)
    for typed in ("3", "3,", "3,4", "3,45"):
        page.send({"inputs.spans.0": typed})
    changed()
    for path, element, data in [
        ("copy", "VG-1", {}),
        ("move", "VG-3", {"down": ""}),
        ("delete", "VG-1", {}),
        ("add", None, {"preset": "joist"}),
    ]:
        press(path, element, **data)
        changed()

    for path, expected in [
        *(("undo", s) for s in states[-2::-1]),
        *(("redo", s) for s in states[1:]),
    ]:
        press(path)
        house.refresh_from_db()
        assert project_source(house) == expected
    assert "nothing to redo" in press("redo").text


def test_undo_first_drops_what_is_half_typed(signed_in, tab, house, joist):
    page = tab(joist)
    page.send({"inputs.spacing": "50"})
    page.send({"inputs.spans.0": "x"})
    signed_in.post(f"/projects/{house.pk}/undo/", {"element": joist.pk})
    joist.refresh_from_db()
    assert (joist.draft, joist.inputs["spacing"]) == (None, "50 cm")


def test_moving_stays_in_the_group_and_then_moves_the_group(press, house):
    press("move", "VG-1", up="")
    assert names(house)[:4] == ["CO-1", "T-1", "VG-1", "EN-1"]
    press("move", "VG-1", up="")
    assert names(house)[:6] == ["VG-1", "EN-1", "VG-2", "V-1", "CO-1", "T-1"]


def test_a_full_project_takes_no_more(press, house, monkeypatch):
    monkeypatch.setattr("designs.projects.schedule.MOST_ELEMENTS", 9)
    assert "at most 9 elements" in press("copy", "V-1").text
    assert house.elements.count() == 9


def test_export_import_and_duplicate_keep_everything(signed_in, press, house):
    exported = signed_in.get(f"/projects/{house.pk}/export/").content
    signed_in.post("/projects/import/", {"file": SimpleUploadedFile("a.json", exported)})
    press("duplicate")
    _, imported, copy = map(project_source, Project.objects.order_by("pk"))
    assert imported == json.loads(exported)
    assert copy == imported | {"name": f"{house.name} (copy)"}


def test_a_bad_file_is_named_and_not_stored(signed_in):
    content = json.dumps(small_project(spans=["-3 m"])).encode()
    response = signed_in.post("/projects/import/", {"file": SimpleUploadedFile("a.json", content)})
    assert "X-1: Span 1 (spans[1]): must be greater than zero" in response.text
    assert not Project.objects.exists()


def test_search_ignores_case_and_accents_and_the_archive_is_apart(signed_in, press, house):
    link = f'href="{house.get_absolute_url()}"'
    assert link in signed_in.get("/?q=PÁSCO+house").text
    assert link not in signed_in.get("/?q=lima").text
    assert link not in press("archive").text
    assert link in signed_in.get("/?archived").text
    assert link in press("archive", restore="").text


def test_a_cached_verdict_does_not_outlive_the_engine(house, joist, monkeypatch):
    verdicts.with_verdicts(house)
    joist.refresh_from_db()
    house.elements.filter(pk=joist.pk).update(verdict=joist.verdict | {"status": "fail"})
    assert "fail" in [element.status for element in verdicts.with_verdicts(house)]
    monkeypatch.setattr("designs.projects.chain.engine_version", lambda: "newer")
    assert "fail" not in [element.status for element in verdicts.with_verdicts(house)]


def test_an_element_that_a_newer_engine_refuses_opens_and_is_not_green(tab, house, joist):
    house.elements.filter(pk=joist.pk).update(inputs=joist.inputs | {"spans": ["60 m"]})
    page = tab(joist).page
    assert "must be at most 50" in page
    assert 'id="verdict"' not in page
