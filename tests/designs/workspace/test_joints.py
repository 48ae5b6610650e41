"""A joint in the workspace, in its drawing, and under another norm."""

import html
import json
import re
from math import dist

import pytest

from designs.projects.files import store_project
from designs.rendering.drawings.figures import figure_svg, scenes_of
from designs.rendering.drawings.scene import Dimension
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from norms.schema.problems import InputError
from norms.schema.validation import validated
from norms.sheet.display import Display
from norms.studies.conversion.elements import Conversion
from tests.norms.elements.joints.joining import (
    C24,
    EUROPE,
    PERU,
    bolt,
    dead,
    design,
    nail,
    piece,
    sheet,
)

IN_MM = Display(units="kN")


@pytest.fixture
def joint(owner):
    source = kind_example(NORMS[PERU], NORMS[PERU].kind("bolted_joint"), "en")
    return store_project(owner.memberships.get().firm, source).elements.get(name="UE-1")


def test_the_form_stores_steel_as_a_word_and_comes_back_from_it(joint, tab):
    form = tab(joint)
    assert "Bolt Ø12.7\u00a0mm · 1/2&quot;" in form.page
    form.send({"inputs.pieces.0.material.$": "steel"})
    joint.refresh_from_db()
    assert joint.inputs["pieces"][0]["material"] == "steel"
    tab(joint).send({"inputs.pieces.0.material.$": "species"})
    joint.refresh_from_db()
    assert joint.inputs["pieces"][0]["material"] == {"species": "tornillo"}


def test_a_proposal_is_applied_and_undone(joint, tab, signed_in):
    form, before = tab(joint), joint.inputs
    offers = signed_in.get(re.search(r'hx-get="([^"]*proposals/)"', form.page)[1]).text
    form.send(json.loads(html.unescape(re.search(r'data-fill="([^"]*)"', offers)[1])))
    joint.refresh_from_db()
    assert (joint.inputs["rows"] * joint.inputs["per_row"], joint.verdict["status"]) == (3, "pass")
    signed_in.post(f"{joint.project.get_absolute_url()}undo/")
    joint.refresh_from_db()
    assert joint.inputs == before


def test_it_says_when_nothing_fits(joint, tab, signed_in):
    tab(joint).send({"inputs.loads.0.shear": "9000"})
    assert "Nothing was found" in signed_in.get(f"{joint.get_absolute_url()}proposals/").text


def test_the_pages_across_norms_take_joints(joint, signed_in):
    assert "Splitting" in signed_in.get(f"{joint.get_absolute_url()}compare/").text
    change = signed_in.get(f"{joint.project.get_absolute_url()}norm/?to={EUROPE}")
    assert not change.context["refusals"]


def carried(source, target, kind, inputs, material):
    old, new = (validated(NORMS[key].settings, {}) for key in (source, target))
    conversion = Conversion(NORMS[source], old, NORMS[target], Display())
    return conversion.carry_inputs(kind, inputs, material, new)[0]


def test_a_joint_keeps_its_plates_and_hides_no_weakness_under_another_norm():
    inputs = {"pieces": [piece("steel", 3), piece("C", 65)], "nail": nail(3.7, 63)}
    inputs |= {"rows": 1, "per_row": 2, "loads": dead(shear=10)}
    pieces = carried(PERU, EUROPE, "nailed_joint", inputs, C24).values["pieces"]
    assert [each["material"] for each in pieces] == ["steel", C24]
    with pytest.raises(InputError):
        carried(PERU, EUROPE, "nailed_joint", inputs | {"driven": "end"}, C24)
    gusset = inputs | {"pieces": [piece({"plywood": "4 kN/m3"}, 15), piece(C24, 65)]}
    with pytest.raises(InputError, match="Plywood"):
        carried(EUROPE, PERU, "nailed_joint", gusset, {"group": "C"})


def dimensions(found):
    views = scenes_of(found.figures[0], IN_MM)
    return [shape for view in views for shape in view.shapes if isinstance(shape, Dimension)]


@pytest.mark.parametrize("angle", [0, 35, 90])
def test_each_dimension_measures_what_it_says(angle):
    pieces = [piece(C24, 45, width=170), piece(C24, 70, angle=angle, end=95), piece(C24, 45)]
    layout = {"rows": 2, "per_row": 3, "pitch": "77 mm", "gauge": "66 mm"}
    found = sheet(EUROPE, pieces=pieces, bolt=bolt(12), loads=design(shear=5), **layout)
    drawn = dimensions(found)
    for each in drawn:
        assert dist(each.start, each.end) == pytest.approx(float(each.text), abs=0.5)
    needed = {round(each.value) for _, each in found.figures[0].arrangement.distances()}
    assert needed | {45, 70} == {round(dist(each.start, each.end)) for each in drawn}
    assert {each.layer for each in drawn} == {"dimensions"}


def test_what_is_too_small_is_marked():
    pieces = [piece("C", 40, end=50), piece("C", 65)]
    found = sheet(PERU, pieces=pieces, nail=nail(3.7, 51), per_row=2, loads=dead(shear=5))
    assert [each.text for each in dimensions(found) if each.layer == "faults"] == ["50 < 74", "11"]
    assert "50 &lt; 74" in figure_svg(found.figures[0], "", IN_MM)


def test_a_kind_that_the_other_norm_lacks_is_refused_by_name(owner, signed_in):
    chile = NORMS["nch1198-1989"]
    source = kind_example(chile, chile.kind("ring_joint"), "en")
    project = store_project(owner.memberships.get().firm, source)
    compared = signed_in.get(f"{project.elements.first().get_absolute_url()}compare/")
    refused = {each.norm.key: each.refusals for each in compared.context["columns"]}
    assert "EN 1995-1-1 has no “" in refused[EUROPE][0]
