import re

import pytest

from designs.projects.history.changes import changing

SPAN, SPACING = "inputs.spans.0", "inputs.spacing"


def rows(response):
    assert response.status_code == 409
    return [
        (r.difference.label, r.difference.before, r.difference.after)
        for r in response.context["rows"]
    ]


def choose(page, conflict, action, **sides):
    """What the dialog sends: its own preselection, with these rows chosen otherwise."""
    ticked = dict(re.findall(r'name="(_take\.\d+)" value="(\w+)"[^>]* checked', conflict.text))
    seen = re.search(r'name="_seen" value="(\d+)"', conflict.text)[1]
    return page.send(action=action, _seen=seen, **ticked | sides)


@pytest.fixture
def both(tab, mate, joist):
    return mate.tab(joist), tab(joist)


def test_the_second_sees_both_versions_and_nothing_is_stored(both, inputs):
    first, second = both
    first.send({SPAN: "3.3"})
    conflict = second.send({SPAN: "2", SPACING: "50"})
    assert rows(conflict) == [
        ("Span 1", "3.3\xa0m", "2\xa0m"),
        ("Spacing, or width carried", "40\xa0cm", "50\xa0cm"),
    ]
    assert "Teammate changed VG-1" in conflict.text
    assert inputs() == ("3.3 m", "40 cm")
    # A field that both changed has no preselected side.
    assert choose(second, conflict, "chosen").status_code == 409


@pytest.mark.parametrize(
    ("action", "kept"),
    [("chosen", ("3.3 m", "50 cm")), ("mine", ("3.2 m", "50 cm")), ("theirs", ("3.3 m", "40 cm"))],
)
def test_what_is_chosen_is_stored_and_shown(both, inputs, action, kept):
    first, second = both
    first.send({SPAN: "3.3"})
    choose(second, second.send({SPACING: "50"}), action)
    assert inputs() == kept
    assert second.send({"description": "Typed on"}).status_code == 200
    assert inputs() == kept


def test_a_choice_does_not_cover_a_version_that_was_not_seen(both, inputs):
    first, second = both
    first.send({SPAN: "3.3"})
    conflict = second.send({SPAN: "2"})
    first.send({SPAN: "3.4"})
    assert rows(choose(second, conflict, "mine")) == [("Span 1", "3.4\xa0m", "2\xa0m")]
    assert inputs()[0] == "3.4 m"


def test_a_choice_whose_answer_is_lost_is_not_overwritten_by_the_retry(both, inputs):
    first, second = both
    first.send({SPAN: "3.3"})
    conflict = second.send({SPACING: "50"})
    unanswered = dict(second.fields), dict(second.saved)
    choose(second, conflict, "chosen")
    second.fields, second.saved = unanswered
    assert choose(second, conflict, "chosen").status_code == 409
    assert inputs() == ("3.3 m", "50 cm")


def test_a_list_of_another_length_is_chosen_whole(both, joist, inputs):
    first, second = both
    first.send(action="add inputs.spans")
    conflict = second.send({SPAN: "2", SPACING: "50"})
    assert rows(conflict)[0] == ("Spans", "3.2\xa0m; 3.2\xa0m", "2\xa0m")
    choose(second, conflict, "chosen", **{"_take.0": "theirs"})
    assert (inputs()[1], joist.inputs["spans"]) == ("50 cm", ["3.2 m", "3.2 m"])


def test_a_half_typed_version_is_shown_too(both):
    first, second = both
    first.send({SPAN: "4,"})
    assert rows(second.send({SPAN: "2"})) == [("Span 1", "4,", "2\xa0m")]


def test_the_same_change_twice_is_no_conflict(both):
    assert [page.send({SPAN: "3.3"}).status_code for page in both] == [200, 200]


def test_other_elements_never_conflict(tab, mate, press, house, joist):
    page, beam = tab(joist), house.elements.get(name="V-1")
    mate.tab(beam).send({SPAN: "2"})
    press(f"elements/{beam.pk}/move", by=mate, up="")
    press(f"elements/{beam.pk}/delete", by=mate)
    press("units", by=mate, units="kN")
    assert page.send({SPAN: "3"}, _was="").status_code == 200


def test_a_change_from_outside_the_form_is_not_overwritten(tab, owner, house, joist, inputs):
    page = tab(joist)
    page.send({SPAN: "3"})
    inputs()
    with changing(house, owner, [joist]):
        joist.inputs["spacing"] = "60 cm"
    assert page.send({SPAN: "2"}).status_code == 409


def test_what_was_typed_in_a_deleted_element_is_saved_once_it_is_back(
    tab, mate, press, joist, inputs
):
    page = tab(joist)
    press(f"elements/{joist.pk}/delete", by=mate)
    assert page.send({SPAN: "3"}).status_code == 404
    press(f"elements/{joist.pk}/restore")
    assert page.send().status_code == 200
    assert inputs()[0] == "3 m"


def test_a_form_of_another_norm_is_told_so(both):
    first, second = both
    first.send({SPAN: "3.3"})
    assert "no longer fits" in second.send({"inputs.material.$": "of another norm"}).text


@pytest.mark.parametrize(
    "was", ["[1]", "{", '{"inputs.spans.#": 7e99}', '{"inputs.section.$": []}']
)
def test_an_unreadable_start_makes_every_difference_a_question(both, was):
    first, second = both
    first.send({SPAN: "3.3"})
    assert len(rows(second.send({"description": "<b>mine"}, _was=was))) == 2
    assert "<b>mine" not in second.send().text
