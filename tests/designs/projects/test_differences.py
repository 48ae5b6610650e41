from copy import deepcopy

import pytest

from designs.projects.history.differences import file_changes
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from norms.sheet.display import Display
from tests.builders import unlinked_members


@pytest.fixture
def files():
    before = unlinked_members()
    after = deepcopy(before)
    return before, after, next(e for e in after["elements"] if e["name"] == "VG-1")["inputs"]


def rows(before, after, display=Display()):  # noqa: B008 - frozen
    found = file_changes(before, after, display)
    return [(row.label, row.before, row.after) for each in found for row in each.differences]


def test_values_are_in_the_readers_words_and_units(files):
    before, after, joist = files
    joist["section"]["h"] = "24.05 cm"
    assert rows(before, after, Display("es", "kN", ",")) == [
        ("Sección › Peralte h", "190\xa0mm", "240,5\xa0mm")
    ]


def test_a_change_too_small_to_show_is_given_as_typed(files):
    before, after, joist = files
    joist["section"]["h"] = "19.000001 cm"
    assert rows(before, after, Display(units="kN"))[0][1:] == ("19 cm", "19.000001 cm")


def test_removing_an_item_does_not_change_the_next(files):
    before, after, joist = files
    del joist["loads"][0]
    ((label, was, now),) = rows(before, after)
    assert (label, now) == ("Load 1", "—")
    assert before["settings"]["buildups"][0]["name"] in was


def test_elements_are_added_and_removed(files):
    before, after, _ = files
    after["elements"][0]["name"] = "New"
    found = [(each.name, each.how) for each in file_changes(before, after, Display())]
    assert found == [("New", "added"), (before["elements"][0]["name"], "removed")]


def test_inputs_of_an_earlier_engine_are_still_compared(files):
    before, after, joist = files
    joist["section"] = {"no longer known": 1}
    assert "no longer known" in rows(after, before)[0][1]


@pytest.mark.parametrize("norm", NORMS)
def test_any_two_presets_of_a_kind_differ_in_words(norm):
    for kind in NORMS[norm].kinds:
        source = kind_example(NORMS[norm], kind, "en")
        first, *others = source["elements"]
        for other in (other for other in others if other["inputs"] != first["inputs"]):
            versions = (
                source | {"elements": [first | {"inputs": e["inputs"]}]} for e in (first, other)
            )
            found = rows(*versions)
            assert found
            assert all(label and was != now and "{" not in was + now for label, was, now in found)
