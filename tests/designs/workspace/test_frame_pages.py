import pytest

from designs.projects.files import store_project
from designs.rendering.drawings.figures import scenes_of
from norms.sheet.display import Display
from tests.norms.elements.frames.plane import force, king_post, project, sheet, truss


@pytest.fixture
def roof(owner):
    source = truss()
    post = {
        "material": {"group": "B"},
        "section": {"b": "9 cm", "h": "9 cm"},
        "length": "2.4 m",
        "loads": [{"from": "X-1", "support": 2}],
    }
    source["elements"].append({"name": "C-1", "kind": "column", "inputs": post})
    return store_project(owner.memberships.get().firm, source)


@pytest.fixture
def tables(owner, tab):
    made = store_project(owner.memberships.get().firm, project(king_post([force("C", fy=-1)])))
    return made.elements.get(), tab(made.elements.get())


def test_converting_a_truss_keeps_its_links_and_can_be_undone(roof, signed_in):
    element, post = (roof.elements.get(name=name) for name in ("X-1", "C-1"))
    stored = element.inputs

    def verdicts():
        pages = (signed_in.get(each.get_absolute_url()).text for each in (element, post))
        return [page.split('id="verdict"')[1].split("</h2>")[0] for page in pages]

    before = verdicts()
    signed_in.post(f"{element.get_absolute_url()}to-frame/")
    element.refresh_from_db()
    assert (element.kind_key, len(element.inputs["bars"])) == ("frame", 13)
    assert verdicts() == before
    signed_in.post(f"{roof.get_absolute_url()}undo/")
    element.refresh_from_db()
    assert (element.kind_key, element.inputs) == ("truss", stored)


def test_a_half_typed_truss_is_not_converted(roof, signed_in, tab):
    element = roof.elements.get(name="X-1")
    tab(element).send({"inputs.span": "6,"})
    page = signed_in.post(f"{element.get_absolute_url()}to-frame/", follow=True).text
    assert "half typed" in page
    assert roof.elements.get(name="X-1").kind_key == "truss"


def test_the_tables_are_stored_by_name(tables):
    element, form = tables
    form.send(
        {
            "inputs.nodes.2.y": "250 cm",
            "inputs.bars.4.section.b": "4",
            "inputs.bars.4.section.h": "9",
        }
    )
    element.refresh_from_db()
    assert element.inputs["nodes"]["C"] == ["3 m", "250 cm"]
    assert element.inputs["bars"]["CD"]["section"] == {"b": "4 cm", "h": "9 cm"}
    assert "section" not in element.inputs["bars"]["AC"]


def test_a_repeated_name_is_refused_and_drops_no_row(tables):
    element, form = tables
    assert "another row has this name" in form.send({"inputs.bars.1.name": "AC"}).text
    element.refresh_from_db()
    assert len(element.inputs["bars"]) == 5


def test_a_name_stays_text(tables, signed_in):
    element, form = tables
    answer = form.send({"inputs.bars.0.name": '"><b>x'}).text
    assert "data-draft" not in answer
    assert "><b>x" not in answer + signed_in.get(element.get_absolute_url()).text


def test_the_elevation_is_at_real_size():
    (scene,) = scenes_of(sheet(king_post([force("C", fy=-1)])).figures[0], Display())
    axes = [shape.points for shape in scene.shapes if shape.layer == "axes"]
    assert ((0, 0), (3000, 2000)) in axes


def test_each_group_of_a_frame_has_its_own_offers(roof, signed_in):
    url = roof.elements.get(name="X-1").get_absolute_url()
    signed_in.post(f"{url}to-frame/")
    assert "sections/?of=groups.bottom.section" in signed_in.get(url).text
    offered = signed_in.get(f"{url}sections/?of=groups.bottom.section").text
    assert "inputs.groups.1.section.h" in offered
