import re
from html import unescape

import pytest
from django.template.loader import render_to_string
from hypothesis import given, settings
from hypothesis import strategies as st

from designs.forms.posted import Posted
from designs.forms.typed import FormContext, Reading, to_typed
from designs.forms.widgets import Layout
from norms.schema.tree import Group
from norms.schema.validation import validated
from norms.sheet.display import Display
from tests.houses import IS_SOAK
from tests.pages import flat
from tests.strategies import EVERY_KIND, SEEDS, drawn_project
from tools.form_fields import live_fields

SPAN = "inputs.spans.0"


def stored(target):
    target.refresh_from_db()
    return target


@EVERY_KIND
@settings(max_examples=16 if IS_SOAK else 3)
@given(seed=SEEDS, units=st.sampled_from(["kgf", "kN"]), mark=st.sampled_from(".,"))
def test_an_untouched_form_gives_back_the_same_inputs(norm, kind, seed, units, mark):
    project = drawn_project(seed, norm, kind)
    element, context = (
        project.elements[0],
        FormContext(Display("es", units, mark), project.settings),
    )
    shape = Group(element.kind.model)
    typed = to_typed(shape, project.source["elements"][0]["inputs"], context)
    form = Layout(context, project.norm.stock).group(shape.model, typed)
    html = render_to_string("forms/form.html", {"form": form, "form_display": context.display})
    reading = Reading(context)
    inputs = reading.stored(
        shape, Posted(live_fields(f'<div id="fields">{html}'), context).tree(shape)
    )
    assert reading.problems == []
    assert validated(shape.model, inputs, project.settings) == element.inputs


def test_a_change_is_saved_with_its_unit_and_answered(tab, joist):
    response = tab(joist).send({SPAN: "410 cm"})
    assert stored(joist).inputs["spans"] == ["410 cm"]
    assert joist.status == "fail"
    assert "✗ Fails" in response.text
    assert "A deeper section helps most" in response.text
    assert tab(joist).fields[SPAN] == "410 cm"


@pytest.mark.parametrize(
    ("field", "typed", "message"),
    [
        (SPAN, "", "Span 1</a>: a value is needed"),
        (SPAN, "3,", "is not finished"),
        (SPAN, "-3", "greater than zero"),
        (SPAN, "nan", "is not a number"),
        (SPAN, "1e999", "at most 50"),
        (SPAN, "3 kg", "not a unit for a length"),
        (SPAN, "1,500", "did you mean 1500 or 1.5"),
        ("inputs.loads.1.end", "9", "Load 2 › To</a>: 9\u00a0m is off the beam"),
        ("inputs.deflection_limit", "L/300", "is not a number"),
        ("name", "V-1", "another element has this name"),
        ("name", "a\x00", "cannot be printed"),
    ],
)
def test_bad_input_is_kept_as_a_draft_and_is_never_green(
    tab, joist, house, signed_in, field, typed, message
):
    good = dict(joist.inputs)
    answer = unescape(tab(joist).send({field: typed}).text)
    assert message in flat(answer)
    assert 'class="sheet stale"' in answer
    assert (stored(joist).inputs, joist.status) == (good, "invalid")

    reloaded = tab(joist)
    assert reloaded.fields[field] == typed.replace("\x00", "\x01")
    assert message in flat(unescape(reloaded.page))
    assert signed_in.get(f"/projects/{house.pk}/memoria/pdf/").status_code == 302


def test_switching_units_changes_no_stored_value(tab, signed_in, house):
    beam = house.elements.get(name="V-1")
    before = dict(beam.inputs)
    signed_in.post(f"/projects/{house.pk}/units/", {"units": "kN"})
    page = tab(beam)
    assert (page.fields["inputs.section.h"], page.fields["inputs.loads.2.area"]) == (
        "240",
        "0.17652",
    )
    page.send({"description": "Other words"})
    assert stored(beam).inputs == before


def test_a_form_is_read_in_the_units_that_it_shows(tab, signed_in, house, joist):
    page = tab(joist)
    page.send({"inputs.section.h": "24", SPAN: ""})
    signed_in.post(f"/projects/{house.pk}/units/", {"units": "kN"})
    assert tab(joist).fields["inputs.section.h"] == "240"
    page.send({"inputs.section.h": "16.5", SPAN: "3"})
    assert stored(joist).inputs["section"]["h"] == "16.5 cm"


def test_items_are_added_changed_and_removed(tab, joist):
    page = tab(joist)
    page.send(action="add inputs.spans")
    page.send(action="add inputs.loads")
    page.send({"inputs.loads.2.case": "W", "inputs.loads.2.$": "point"})
    page.send(action="remove inputs.loads.0")
    assert stored(joist).inputs["spans"] == ["3.2 m", "3.2 m"]
    assert joist.inputs["loads"] == [
        {"occupancy": "dwelling"},
        {"case": "W", "point": "100 kgf", "at": "1 m"},
    ]


def test_another_way_to_give_the_timber_starts_from_the_same_values(tab, house):
    beam = house.elements.get(name="V-1")
    page, ratio = tab(beam), stored(beam).verdict["ratio"]
    for variant in ("group", "species", "own"):
        page.send({"inputs.material.$": variant})
        assert stored(beam).verdict["ratio"] == pytest.approx(ratio)


def test_a_late_request_changes_nothing(tab, joist):
    page = tab(joist)
    page.send({SPAN: "3.3"}, _sequence=5)
    assert page.send({SPAN: "3"}, _sequence=4).status_code == 204
    assert stored(joist).inputs["spans"] == ["3.3 m"]


@pytest.mark.parametrize(
    "broken", [{"inputs.spans.#": "9999"}, {"inputs.section.$": "x"}, {"_sequence": "x"}]
)
def test_a_request_that_no_form_sent_is_refused(tab, joist, broken):
    assert tab(joist).send(**broken).status_code == 400


def test_a_name_stays_text(tab, joist):
    name = '<b>&"ñ'
    answer = tab(joist).send({"name": name, "group": name, "inputs.material.$": "own"}).text
    page = tab(joist)
    page.send({"inputs.material.own": name})
    assert name not in answer + tab(joist).page
    assert page.fields["name"] == stored(joist).name == name


def test_a_buildup_changes_every_element_that_uses_it(tab, house, joist):
    page = tab(f"/projects/{house.pk}/settings/")
    page.send(
        {"settings.buildups.0.name": "Heavy floor", "settings.buildups.0.layers.2.thickness": "12"}
    )
    assert stored(joist).status == "fail"
    assert "Heavy floor" in tab(joist).page


def test_a_buildup_in_use_is_not_removed(tab, house):
    page = tab(f"/projects/{house.pk}/settings/")
    assert "used by CO-1" in page.send(action="remove settings.buildups.1").text
    assert (len(stored(house).settings["buildups"]), house.draft) == (3, None)
    page.send(action="add settings.buildups")
    page.send(action="add settings.buildups")
    page.send(action="remove settings.buildups.3")
    assert [item["name"] for item in stored(house).settings["buildups"]][3:] == ["New build-up 2"]


def test_offered_sections_are_the_lightest_that_pass(signed_in, joist):
    offers = signed_in.get(f"{joist.get_absolute_url()}sections/").text
    # 2″×7″ would deflect 0.72 × (19 / 16.5)³ = 1.1 times the limit.
    assert "2″×7″" not in offers
    assert offers.index("2″×8″") < offers.index("2½″×8″")


def test_closed_steps_come_later_and_only_for_the_verdict_that_is_shown(tab, signed_in, joist):
    form = tab(joist)
    whole = form.send({SPAN: "3.1"}).text
    answer = form.send({SPAN: "3.10"}, _open="check-shear").text
    later = {unescape(url) for url in re.findall(r'hx-get="([^"]*/steps/[^"]*)"', answer)}
    assert not any("key=shear" in url for url in later)
    bending = next(url for url in later if "key=bending" in url)
    steps = signed_in.get(bending).text.strip()
    assert steps.startswith("<table")
    assert steps in whole
    assert steps not in answer
    form.send({SPAN: "3.3"})
    assert "Reload the page" in signed_in.get(bending).text
