"""The building's chapter of the memoria, its pages, and kinds of another norm."""

from datetime import date

import pytest

from designs.projects.files import store_project
from designs.workspace.norm_change import NormChange
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from norms.project.reading import read_project
from norms.sheet.display import Display
from tests.pages import flat, memoria_html

PERU = NORMS["e010-2014"]


def memoria(source, depth="summary"):
    html = memoria_html(read_project(source), depth, "en", date(2026, 1, 2), "")
    return html.replace("\u00a0", " ")


def building():
    source = kind_example(PERU, PERU.kind("lateral_system"), "en")
    return source | {"elements": source["elements"][:1]}


def test_even_the_summary_has_the_parameters_the_forces_the_drifts_and_the_plan():
    chapter = memoria(building()).split('<h1 id="lateral">')[1].split("<h1")[0]
    for words in (
        "Zone factor",
        "E.030 art. 11",
        "Base shear along x",
        "Base shear along y",
        "Storey forces",
        "Earthquake: largest drift of each storey",
        "Plan of the walls",
    ):
        assert words in chapter
    assert "does not check" not in chapter


def test_the_chapter_says_why_a_building_fails_and_names_stay_text():
    source = building()
    source["elements"][0]["inputs"]["walls"]["<i>"] = {
        "along": "x",
        "x": "7 m",
        "y": "1 m",
        "length": "2 m",
    }
    html = memoria(source, "standard")
    assert "<b>In storey 1, these walls lie outside the plan: &lt;i&gt;." in html
    assert "<i>" not in html.split("Plan of the walls")[1].split("</svg>")[0]
    assert html.count("Plan of the walls") == 1


def test_the_memoria_names_the_lender():
    html = memoria(kind_example(PERU, PERU.kind("ring_joint@nch1198-2024"), "en"))
    assert "By the engineer's choice they follow NCh 1198:2024" in html.replace("&#x27;", "'")


def test_the_add_menu_offers_another_norms_kinds(signed_in, house):
    kind = PERU.kind("ring_joint@nch1198-2024")
    page = signed_in.get(house.get_absolute_url(), follow=True).text
    assert "Joint with split rings <small>NCh 1198:2024</small>" in flat(page)
    added = signed_in.post(
        f"/projects/{house.pk}/add/", {"preset": kind.presets[0].key}, follow=True
    )
    assert "it follows the rules of NCh 1198:2024" in added.text
    assert house.elements.filter(kind_key=kind.key).count() == 1


@pytest.mark.parametrize(
    ("target", "key"), [("ec5-2004", "ring_joint@nch1198-2024"), ("nch1198-2024", "ring_joint")]
)
def test_a_change_of_norm_keeps_a_borrowed_kind_or_makes_it_the_projects_own(owner, target, key):
    source = kind_example(PERU, PERU.kind("ring_joint@nch1198-2024"), "en")
    project = store_project(owner.memberships.get().firm, source)
    change = NormChange(project, NORMS[target])
    plan = change.plan(change.first_choices())
    assert plan.refusals == []
    change.apply(plan, owner)
    assert {element.kind.key for element in project.elements.all()} == {key}


def test_no_norm_takes_anothers_wall_or_earthquake(owner):
    project = store_project(owner.memberships.get().firm, building())
    change = NormChange(project, NORMS["nch1198-2024"])
    ((_, problem),) = change.plan(change.first_choices()).refusals
    assert "NCh 1198:2024 has no “E.030, static method”" in problem.message(Display())
