"""Links and sizing in the workspace."""

import json
import re
from html import unescape
from io import BytesIO

import pytest
from pypdf import PdfReader

from designs.projects.files import project_source, store_project
from designs.projects.verdicts import with_verdicts
from norms import check_project
from norms.project import evaluator
from tests.norms.project.test_load_path import link, member, project
from tests.pages import flat

LOADS = [{"case": "D", "area": "50 kgf/m2"}, {"case": "L", "area": "100 kgf/m2"}]


@pytest.fixture
def floor(owner):
    source = project(
        member("VG-1", spacing="50 cm", spans=["3 m"], loads=LOADS),
        member("V-1", spans=["3 m"], loads=[link("VG-1", 2)]),
        member("C-1", "column", length="10 cm", loads=[link("V-1")]),
        member("X-1", spans=["2 m"]),
    )
    return store_project(owner.memberships.get().firm, source)


def ratios(floor):
    return {element.name: element.verdict["ratio"] for element in with_verdicts(floor)}


def named(floor, name):
    return floor.live_elements().get(name=name)


def test_a_change_reaches_what_is_below_and_nothing_else(tab, signed_in, floor, monkeypatch):
    before, checked, check = ratios(floor), [], evaluator.linked_sheet
    beam = tab(named(floor, "V-1"))
    monkeypatch.setattr(
        evaluator,
        "linked_sheet",
        lambda kind, *rest: checked.append(kind.key) or check(kind, *rest),
    )
    beam.send({"inputs.spans.0": "3.917"})
    checked.clear()
    page = signed_in.get(f"{beam.url}below/").text
    assert sorted(checked) == ["beam", "column"]  # the beam itself, for its forces, and its post
    assert f'id="entry-{named(floor, "C-1").pk}"' in page
    after = ratios(floor)
    assert [name for name in before if after[name] != before[name]] == ["V-1", "C-1"]
    assert after == {
        n: e["ratio"] for n, e in check_project(project_source(floor))["elements"].items()
    }


def test_the_form_offers_the_other_elements_and_their_supports(tab, floor):
    beam = tab(named(floor, "X-1"))
    page = beam.send({"inputs.loads.0.$": "from"}).text
    picker = re.search(r'<select id="inputs.loads.0.from".*?</select>', flat(page))[0]
    assert re.findall(r'value="([^"]+)"', picker) == ["VG-1", "V-1", "C-1"]
    page = beam.send({"inputs.loads.0.from": "VG-1"}, _field="inputs.loads.0.from").text
    assert ">Support 2</option>" in page
    assert named(floor, "X-1").inputs["loads"] == [link("VG-1")]


def test_renaming_keeps_the_links_and_is_one_undo(tab, signed_in, floor):
    before = ratios(floor)
    tab(named(floor, "VG-1")).send({"name": "Joist"})
    assert named(floor, "V-1").inputs["loads"] == [link("Joist", 2)]
    assert ratios(floor)["C-1"] == before["C-1"]
    signed_in.post(f"{floor.get_absolute_url()}undo/")
    assert named(floor, "V-1").inputs["loads"] == [link("VG-1", 2)]


def test_deleting_a_source_warns_and_then_fails_all_below(signed_in, floor):
    url = f"{named(floor, 'VG-1').get_absolute_url()}delete/"
    assert "These take load from it" in signed_in.post(url).text
    assert floor.live_elements().count() == 4
    signed_in.post(url, {"anyway": ""})
    signed_in.post(f"{floor.get_absolute_url()}add/", {"preset": "joist"})
    floor.refresh_from_db()
    found = {element.name: element.status for element in with_verdicts(floor)}
    assert found == {"V-1": "fail", "C-1": "fail", "X-1": "pass", "VG-2": "pass"}
    assert "no element called “VG-1”" in signed_in.get(named(floor, "V-1").get_absolute_url()).text


def test_a_circle_is_refused_in_the_form(tab, floor):
    joist = tab(named(floor, "VG-1"))
    joist.send({"inputs.loads.0.$": "from"})
    page = joist.send({"inputs.loads.0.from": "C-1", "inputs.loads.0.at": "1"}).text
    assert "VG-1 ← C-1 ← V-1 ← VG-1" in page
    assert named(floor, "VG-1").inputs["loads"] == LOADS


def test_a_stored_circle_fails_and_still_opens(signed_in, floor):
    joist = named(floor, "VG-1")
    joist.inputs["loads"] = [link("V-1", at="1 m")]
    joist.save()
    assert [e.status for e in with_verdicts(floor)] == ["fail", "fail", "fail", "pass"]
    for page in (named(floor, "C-1").get_absolute_url(), f"{floor.get_absolute_url()}load-path/"):
        assert signed_in.get(page).status_code == 200


def test_the_load_path_page_draws_names_as_text(tab, signed_in, floor):
    tab(named(floor, "V-1")).send({"name": '<b>&"ñ'})
    floor.elements.filter(name="C-1").update(on_ground=["1"])
    page = signed_in.get(f"{floor.get_absolute_url()}load-path/").text
    assert "&lt;b&gt;&amp;&quot;ñ</text>" in page
    assert "<b>&" not in page
    assert "C-1 · Base" in page


def test_an_offer_fills_the_form_with_what_was_checked(tab, signed_in, floor):
    beam = tab(named(floor, "VG-1"))
    page = signed_in.get(f"{beam.url}sections/").text
    offers = re.findall(r'data-fill="([^"]+)".*?✓ ([0-9.]+)', flat(page))
    assert len(offers) == 7  # five sections, the span and the spacing
    first = dict(beam.fields)
    for fill, ratio in offers[0], *offers[-2:]:
        beam.send({k: v for k, v in first.items() if k[0] != "_"} | json.loads(unescape(fill)))
        assert ratios(floor)["VG-1"] == pytest.approx(float(ratio), abs=0.01)
    assert "✗" in signed_in.get(f"{beam.url}sections/?every").text


def proposal(signed_in, floor):
    page = signed_in.get(f"{floor.get_absolute_url()}sizing/?depth=").text
    return {"token": re.search(r'name="token" value="([^"]+)"', flat(page))[1]}


def test_sizing_shows_first_applies_as_one_change_and_is_undone(signed_in, floor):
    before, url = project_source(floor), floor.get_absolute_url()
    token = proposal(signed_in, floor)
    assert project_source(floor) == before
    signed_in.post(f"{url}sizing/apply/", token)
    assert named(floor, "VG-1").inputs["section"]["b"] == "40 mm"
    assert {element.status for element in with_verdicts(floor)} == {"pass"}
    signed_in.post(f"{url}undo/")
    assert project_source(floor) == before


def test_a_proposal_for_an_older_project_is_not_applied(tab, signed_in, floor):
    token = proposal(signed_in, floor)
    tab(named(floor, "VG-1")).send({"inputs.spans.0": "4"})
    before = project_source(floor)
    signed_in.post(f"{floor.get_absolute_url()}sizing/apply/", token)
    assert project_source(floor) == before


def test_sizing_tells_a_member_that_fails_from_one_that_no_stock_size_could_replace(
    signed_in, owner
):
    heavy = {"spans": ["8 m"], "loads": [{"case": "D", "line": "1500 kgf/m"}]}
    large = {"section": {"b": "40 cm", "h": "90 cm"}, "bearing_length": "30 cm"}
    source = project(member("V-1", **heavy), member("V-2", **heavy | large))
    url = store_project(owner.memberships.get().firm, source).get_absolute_url()
    page = signed_in.get(f"{url}sizing/?depth=").text
    assert 'error"> V-1: it fails, and so does every commercial size' in flat(page)
    assert 'warning"> V-2: no commercial size passes. It keeps its own section' in flat(page)


def test_a_span_table_prints(signed_in, floor):
    answer = signed_in.get(f"{named(floor, 'VG-1').get_absolute_url()}span-table/?width=65&pdf")
    assert "Span table" in PdfReader(BytesIO(answer.content)).pages[0].extract_text()
    assert signed_in.get(f"{named(floor, 'V-1').get_absolute_url()}span-table/").status_code == 302


def test_a_post_rests_on_a_pad_that_sizes_itself(signed_in, floor):
    floor.settings |= {"soil": {"allowable": "50 kPa", "depth": "0.8 m"}}
    floor.save()
    post = named(floor, "C-1")
    post.inputs["loads"].append({"case": "D", "axial": "30 kN"})
    post.save()
    chosen = {"preset": "pad", "support": "1"}
    signed_in.post(f"{post.get_absolute_url()}carry/", chosen)
    pad = floor.live_elements().get(kind_key="footing")
    assert pad.sources == ["C-1"]
    assert pad.inputs["size"] != ["0.7 m", "0.7 m"]
    assert signed_in.get(pad.get_absolute_url()).context["sheet"].passed
    assert pad.name in signed_in.get(f"{post.get_absolute_url()}carriers/").text
