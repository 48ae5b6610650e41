"""Starting a project, and resting one element on another in one step."""

import gzip

import pytest

from designs.projects.models import Project
from designs.projects.verdicts import checked_chain
from norms.codes.registry import NORMS


def start(client, norm="e010-2014", *presets, **more):
    client.post("/projects/new/", {"name": "Mine", "norm": norm} | more)
    project = Project.objects.latest("pk")
    for preset in presets:
        client.post(f"/projects/{project.pk}/add/", {"preset": preset})
    return project


def rest(client, project, name, **posted):
    url = project.live_elements().get(name=name).get_absolute_url()
    return client.post(f"{url}carry/", posted, follow=True)


def inputs(project, name):
    return project.live_elements().get(name=name).inputs


def test_a_project_starts_from_the_house_with_a_cover_of_its_own(signed_in):
    project = start(signed_in, house="")
    assert project.name == "Mine"
    assert inputs(project, "C-3")["loads"] == [{"from": "D-2", "support": 1}]
    assert not {"place", "description"} & project.details.keys()


@pytest.mark.parametrize(("asked", "norm"), [("es-CL,es", "nch1198-2024"), ("es-ES", "ec5-2004")])
def test_the_norm_offered_is_the_countrys_and_then_the_last_one_used(signed_in, asked, norm):
    assert f'"{norm}" selected' in signed_in.get("/", HTTP_ACCEPT_LANGUAGE=asked).text
    start(signed_in, "nch1198-1989")
    assert '"nch1198-1989" selected' in signed_in.get("/", HTTP_ACCEPT_LANGUAGE=asked).text


@pytest.mark.parametrize("norm", NORMS)
def test_a_floor_is_carried_to_the_ground_by_members_that_pass(signed_in, norm):
    project = start(signed_in, norm, "joist")
    rest(signed_in, project, "VG-1", preset="beam", support="1")
    rest(signed_in, project, "VG-1", preset="stud", support="2")
    rest(signed_in, project, "V-1", preset="post", support=["1", "2"])

    assert inputs(project, "V-1")["loads"] == [{"from": "VG-1", "support": "1"}]
    assert inputs(project, "C-2")["loads"] == [{"from": "V-1", "support": "2"}]
    link, wind = inputs(project, "PD-1")["loads"]
    assert (link["support"], wind["wind"]) == ("2", "wall")
    assert not inputs(project, "PD-1")["load_sharing"]
    verdicts = [element.verdict["status"] for element in checked_chain(project).elements.values()]
    assert verdicts == ["pass"] * 5

    signed_in.post(f"/projects/{project.pk}/undo/")
    assert [element.name for element in project.live_elements()] == ["VG-1", "V-1", "PD-1"]


def test_a_single_reaction_lands_at_midspan_and_is_linked_once(signed_in):
    project = start(signed_in, "e010-2014", "post", "beam")  # the beam spans 3 m
    beam, own = project.elements.get(name="V-1"), inputs(project, "V-1")["loads"]
    for _ in range(2):
        rest(signed_in, project, "C-1", carrier=beam.pk, support="1")
    assert inputs(project, "V-1")["loads"] == [*own, {"from": "C-1", "support": "1", "at": "1.5 m"}]


def test_a_stud_gathers_joists_that_stand_closer_than_the_studs(signed_in, tab):
    project = start(signed_in, "e010-2014", "joist")
    tab(project.elements.get()).send({"inputs.spacing": "30 cm"})
    rest(signed_in, project, "VG-1", preset="stud", support="1")
    assert inputs(project, "PD-1")["loads"][0]["width"] == "400 mm"


def test_nothing_rests_on_what_it_carries_or_by_a_support_that_it_lacks(signed_in):
    project = start(signed_in, "e010-2014", "joist")
    joist = project.elements.get()
    rest(signed_in, project, "VG-1", preset="beam", support="1")
    for posted in ({"carrier": joist.pk, "support": "1"}, {"preset": "post", "support": "3"}):
        assert "Tick a support" in rest(signed_in, project, "V-1", **posted).text
    assert inputs(project, "VG-1") == joist.inputs
    assert project.live_elements().count() == 2


def test_scripts_travel_compressed_and_pages_do_not(signed_in):
    sent = signed_in.get("/static/workspace.js", HTTP_ACCEPT_ENCODING="gzip")
    assert b"keepSaved" in gzip.decompress(sent.getvalue())
    fresh = {"HTTP_IF_MODIFIED_SINCE": sent["Last-Modified"]}
    assert signed_in.get("/static/workspace.js", **fresh).status_code == 304
    assert "Content-Encoding" not in signed_in.get("/", HTTP_ACCEPT_ENCODING="gzip")
