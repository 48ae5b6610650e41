"""The overview, the settling of open points, and what a half-typed or broken source leaves."""

import re
from html import unescape

import pytest
from django.utils import timezone

from designs.library.materials import take_material
from designs.library.models import Item
from designs.projects.files import project_source, read_stored, store_project
from designs.projects.verdicts import survey
from designs.workspace.norm_change import NormChange
from norms import check_project
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from norms.sheet.display import Display
from tests.norms.project.test_open_points import element, file_of, post
from tests.pages import memoria_html

TILES = {"name": "Tiles", "layers": [{"name": "Clay", "weight": "80 kgf/m2"}]}


@pytest.fixture
def store(owner):
    return lambda source: store_project(owner.memberships.get().firm, source)


@pytest.fixture
def porch(store):
    """A beam on one post. Its second support rests on nothing."""
    beam = element("V", "beam", spacing="1 m", loads=[{"buildup": "Tiles"}])
    source = file_of(
        beam | {"description": "Porch beam"}, post("C"), settings={"buildups": [TILES]}
    )
    return store(source | {"display": {"language": "en"}})


def codes(page):
    return [unescape(code) for code in re.findall(r'name="point" value="([^"]+)"', page)]


def settle(client, project, action, page=None, **more):
    page = page or client.get(project.get_absolute_url()).text
    data = {"action": action, "point": codes(page)} | more
    return client.post(f"{project.get_absolute_url()}points/", data)


def marks(client, project):
    page = client.get(project.get_absolute_url()).text
    return dict(re.findall(r'title="[^"]*">([^<]+)</span>\s*<span class="mark (\w+)"', page))


def memoria(project):
    project.refresh_from_db()
    return memoria_html(read_stored(project), "standard", "en", timezone.localdate(), "")


def test_a_project_opens_on_what_is_open_with_a_link_to_each_field(signed_in, porch):
    page = signed_in.get(porch.get_absolute_url()).text
    assert "Every check passes, but some points are open." in page
    assert f'href="{porch.elements.get(name="V").get_absolute_url()}#supports"' in page
    assert '<span class="described">Porch beam</span>' in page
    assert marks(signed_in, porch) == {"V": "open", "C": "pass"}
    assert "neither mended nor accepted" in memoria(porch)


def test_an_accepted_point_is_printed_and_lapses_when_its_facts_change(signed_in, porch, tab):
    settle(signed_in, porch, "accept", reason="On the <b>concrete</b> wall.")
    assert marks(signed_in, porch) == {"V": "pass", "C": "pass"}
    assert "Owner" in (printed := memoria(porch))
    assert "On the &lt;b&gt;concrete&lt;/b&gt; wall." in printed
    assert check_project(project_source(porch))["open_points"][0]["accepted"]

    form = tab(porch.elements.get(name="V"))
    form.send({"name": "V-1"})
    assert marks(signed_in, porch)["V-1"] == "pass"
    form.send({"inputs.spans.0": "3.9"})
    assert marks(signed_in, porch)["V-1"] == "open"
    assert "accepted before its facts changed" in signed_in.get(porch.get_absolute_url()).text


def test_a_stale_page_accepts_nothing_and_keeps_the_reason(signed_in, porch, tab):
    page = signed_in.get(porch.get_absolute_url()).text
    tab(porch.elements.get(name="V")).send({"inputs.spans.0": "3.9"})
    answer = settle(signed_in, porch, "accept", page, reason="On a wall.")
    assert answer.status_code == 409
    assert "On a wall." in answer.text
    assert marks(signed_in, porch)["V"] == "open"


def test_an_acceptance_needs_a_reason_and_can_be_sent_twice_and_taken_back(signed_in, porch):
    page = signed_in.get(porch.get_absolute_url()).text
    assert "Reason: " in settle(signed_in, porch, "accept", page, reason=" ").text
    for _ in range(2):
        assert settle(signed_in, porch, "accept", page, reason="Wall").status_code == 302
    porch.refresh_from_db()
    assert len(porch.accepted) == 1
    assert "Wall" in signed_in.get(f"{porch.get_absolute_url()}history/").text
    settle(signed_in, porch, "reopen")
    assert marks(signed_in, porch)["V"] == "open"


def test_only_what_rests_on_the_ground_is_a_foundation_load(signed_in, porch):
    path, beam = f"{porch.get_absolute_url()}load-path/", porch.elements.get(name="V")
    assert "V · Support 2" not in signed_in.get(path).text
    settle(signed_in, porch, "ground")
    assert "V · Support 2" in signed_in.get(path).text
    assert "no point is open" in signed_in.get(porch.get_absolute_url()).text
    signed_in.post(f"{beam.get_absolute_url()}ground/", {"lift": "2"})
    assert marks(signed_in, porch)["V"] == "open"


def test_issuing_asks_about_an_open_point_as_about_a_failure(signed_in, porch):
    url = f"{porch.get_absolute_url()}revisions/new/"
    digest = re.search(r'name="digest" value="(\w+)"', signed_in.get(url).text)[1]
    answer = signed_in.post(url, {"number": 1, "digest": digest, "detail": "summary"})
    assert answer.status_code == 400
    assert "I know that these points are open" in answer.text
    settle(signed_in, porch, "accept", reason="On a wall.")
    assert 'name="acknowledged"' not in signed_in.get(url).text


def test_what_depends_on_a_half_typed_form_is_grey_and_is_not_sized(signed_in, porch, tab):
    beam, column = (porch.elements.get(name=name) for name in "VC")
    form = tab(beam)
    form.send({"inputs.spans.0": "4 x"})
    assert marks(signed_in, porch) == {"V": "invalid", "C": "outdated"}
    assert "Nothing is searched" in signed_in.get(f"{column.get_absolute_url()}sections/").text
    form.send({"inputs.spans.0": "4"})

    settings = tab(f"{porch.get_absolute_url()}settings/")
    settings.send({"settings.buildups.0.layers.0.weight": "8o"})
    assert marks(signed_in, porch) == {"V": "outdated", "C": "outdated"}
    assert "incomplete; mend it" in signed_in.get(f"{porch.get_absolute_url()}sizing/?depth=").text
    settings.send({"settings.buildups.0.layers.0.weight": "80", "name": ""})
    assert marks(signed_in, porch) == {"V": "open", "C": "pass"}


def test_a_broken_link_is_named_on_the_load_path_and_printed_as_a_failure(signed_in, porch):
    porch.elements.filter(name="V").update(deleted=True)
    cause = "the project has no element called “V”"
    page = signed_in.get(f"{porch.get_absolute_url()}load-path/").text
    assert cause in page
    assert "No element takes its load" not in page
    assert cause in memoria(porch).partition('id="conclusion"')[2]


def on_posts(store, kind, *supports):
    source = kind_example(NORMS["e010-2014"], NORMS["e010-2014"].kind(kind), "en")
    top = source["elements"][0] | {"name": "T"}
    tie = element("B", "tie", loads=[{"from": "T", "support": key} for key in supports])
    return store(source | {"elements": [top, tie]})


def keys(project):
    return [load["support"] for load in project.elements.get(name="B").inputs["loads"]]


def test_a_link_to_a_bar_breaks_when_its_truss_gains_panels(store, tab, signed_in):
    project = on_posts(store, "truss", 2, "bar A1-B2")
    form = tab(project.elements.get(name="T"))
    form.send({"inputs.span": "6.4"})
    assert keys(project) == [2, "bar A1-B2"]
    form.send({"inputs.panels": "8"})
    assert keys(project) == [2, "bar A1-B2 (?)"]
    assert marks(signed_in, project)["B"] == "fail"
    signed_in.post(f"{project.get_absolute_url()}undo/")
    assert keys(project) == [2, "bar A1-B2"]


def test_a_truss_offers_each_support_once(store, signed_in):
    truss = on_posts(store, "truss", "bar A1-B2").elements.get(name="T")
    assert signed_in.get(f"{truss.get_absolute_url()}carriers/").text.count('name="support"') == 2


def beam_under(store, norm, material):
    source = kind_example(NORMS[norm], NORMS[norm].kind("beam"), "en")
    source["elements"] = source["elements"][:1]
    source["elements"][0]["inputs"]["material"] = material
    return store(source)


def remarks(plan):
    return " ".join(Display().text(remark) for remark in plan.remarks)


def test_a_change_of_norm_carries_each_fact_of_a_timber_or_lists_it(store):
    wet = {"species": "pino radiata", "grade": "G2", "moisture": 25, "unit_weight": "7 kN/m3"}
    project = beam_under(store, "nch1198-2024", wet)
    assert NormChange(project, NORMS["nch1198-1989"]).first_choices()["material_0"] == wet
    change = NormChange(project, NORMS["e010-2014"])
    said = remarks(change.plan(change.first_choices()))
    assert "“Moisture, in %” of the timber was 25" in said
    assert "“Unit weight” of the timber was 7 kN/m3" in said


def test_a_change_of_norm_keeps_the_point_load_on_decking(store):
    project = store(kind_example(NORMS["ec5-2004"], NORMS["ec5-2004"].kind("decking"), "en"))
    change = NormChange(project, NORMS["e010-2014"])
    plan = change.plan(change.first_choices())
    # The 2 kN of a dwelling's floor, against the 70 kgf of E.010.
    assert next(iter(plan.inputs.values()))["point_load"] == "2 kN"
    assert "“Point load” keeps its" in remarks(plan)


def test_a_library_timber_leaves_the_service_class_alone(store, owner):
    project = beam_under(store, "ec5-2004", {"class": "C24", "service_class": "3"})
    item = Item(content={"class": "C30", "service_class": "1"})
    take_material(project, owner, item, list(project.live_elements()))
    (beam,) = survey(project).elements
    assert beam.inputs["material"] == {"class": "C30", "service_class": "3"}
