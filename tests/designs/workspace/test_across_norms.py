"""Comparing norms, changing a project's norm, and the list of materials."""

import re

import pytest

from designs.projects.files import project_source, store_project
from designs.projects.verdicts import with_verdicts
from norms import check_project
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from tests.builders import KGF
from tests.norms.project.test_load_path import link, member, project
from tools.form_fields import live_fields

LOADS = [{"case": "D", "area": "50 kgf/m2"}, {"occupancy": "dwelling"}]


@pytest.fixture
def firm(owner):
    return owner.memberships.get().firm


@pytest.fixture
def floor(firm):
    joist = member("VG-1", spacing="50 cm", loads=LOADS)
    return store_project(firm, project(joist, member("C-1", "column", loads=[link("VG-1")])))


def change_norm(client, stored, key):
    url = f"{stored.get_absolute_url()}norm/?to={key}"
    page = client.get(url).text
    asked = re.search(r'name="_asked" value="(\w+)"', page)[1]
    answer = client.post(url, live_fields(page) | {"_asked": asked, "apply": ""})
    stored.refresh_from_db()
    return page, answer


def test_a_member_is_compared_with_the_same_loads_and_the_timber_chosen(signed_in, floor):
    url = f"{floor.elements.get(name='VG-1').get_absolute_url()}compare/"
    fields = live_fields(signed_in.get(url).text) | {"ec5_2004.material_0.class": "C30"}
    columns = signed_in.post(url, fields).context["columns"]
    assert [column.norm.key for column in columns] == list(NORMS)
    for column in columns:
        assert column.sheet.reactions["L"] == pytest.approx([200 * KGF] * 2)  # 200 × 0.5 × 4 / 2
    # M = (1.35 × 25 + 1.5 × 100) × 4² / 8 on W = 100 × 200² / 6, against 0.8 × 30 / 1.3.
    stress = (1.35 * 25 + 1.5 * 100) * 2 * KGF * 1e3 / (100 * 200**2 / 6)
    bending = next(check for check in columns[-1].sheet.checks if check.key == "bending")
    assert bending.ratio == pytest.approx(stress / (0.8 * 30 / 1.3))
    assert project_source(floor)["elements"][0]["inputs"]["loads"] == LOADS


def test_a_linked_member_is_compared_under_the_reactions_that_it_has(signed_in, floor):
    url = f"{floor.elements.get(name='C-1').get_absolute_url()}compare/"
    for column in signed_in.get(url).context["columns"]:
        forces = column.sheet.outputs["1"].forces()
        assert [force.value / KGF for force in forces] == pytest.approx([50, 200])


@pytest.mark.parametrize("key", [key for key in NORMS if key != "e010-2014"])
def test_a_change_of_norm_keeps_geometry_and_loads_says_so_and_is_undone(signed_in, floor, key):
    before = project_source(floor)
    page, _ = change_norm(signed_in, floor, key)
    assert "now as a value given by the engineer" in page
    after = project_source(floor)
    assert after["norm"] == key
    assert after["elements"][0]["inputs"]["material"] != {"group": "C"}
    old, new = (check_project(s)["elements"]["VG-1"]["reactions"] for s in (before, after))
    assert new == {case: pytest.approx(forces) for case, forces in old.items()}
    signed_in.post(f"{floor.get_absolute_url()}undo/")
    floor.refresh_from_db()
    assert project_source(floor) == before


def test_a_weakness_that_the_other_norm_ignores_stops_the_change(signed_in, firm):
    source = kind_example(NORMS["ec5-2004"], NORMS["ec5-2004"].kind("beam"), "en")
    source["elements"][0]["inputs"] |= {"notch_depth": "30 mm", "notch_length": "60 mm"}
    stored = store_project(firm, source)
    _, answer = change_norm(signed_in, stored, "e010-2014")
    assert "would hide a weakness" in answer.text
    assert stored.norm_key == "ec5-2004"


@pytest.mark.parametrize("norm", NORMS.values(), ids=NORMS)
def test_every_kind_is_compared_or_refused_without_a_crash(signed_in, firm, norm):
    for kind in norm.kinds:
        source = kind_example(norm, kind, "en")
        stored = store_project(firm, source | {"elements": source["elements"][:1]})
        (element,) = with_verdicts(stored)
        assert signed_in.get(f"{element.get_absolute_url()}compare/").status_code in (200, 302)
        assert signed_in.get(f"{stored.get_absolute_url()}norm/").status_code == 200


@pytest.mark.parametrize(
    ("search", "found"),
    [
        ("COIGUE", "coigüe"),
        ("cedrelinga", "tornillo"),
        ("pinus radiata g1", "G1"),
        ("gl24h", "GL24h"),
    ],
)
def test_materials_are_found_without_accents_and_by_botanical_name(signed_in, search, found):
    page = signed_in.get("/materials/", {"q": search})
    names = [card["display"].text(card["timber"].name) for card in page.context["cards"]]
    assert names
    assert all(found.lower() in name.lower() for name in names)
