"""A link follows what it points at when its source's keys change, or breaks."""

from copy import deepcopy

from norms.project.evaluator import check_elements
from norms.project.following import followed_keys
from norms.project.reading import read_project
from tests.builders import DEFAULTS

FRAME = {
    "material": {"group": "C"},
    "section": {"b": "10 cm", "h": "20 cm"},
    "nodes": {"A": ["0 m", "0 m"], "B": ["2 m", "0 m"], "C": ["4 m", "0 m"]},
    "bars": {"AB": {"nodes": ["A", "B"]}, "BC": {"nodes": ["B", "C"]}},
    "supports": {"A": "pin", "C": "roller"},
    "loads": [{"case": "D", "node": "B", "fy": "-1 kN"}],
}


def outputs(kind, inputs):
    element = {"name": "X", "kind": kind, "inputs": inputs}
    source = {"format": 1, "name": "Test", "norm": "e010-2014", "elements": [element]}
    ((_, sheet),) = check_elements(read_project(source), steps=False)
    return sheet.outputs


def followed(**changes):
    return followed_keys(outputs("frame", FRAME), outputs("frame", deepcopy(FRAME) | changes))


def test_a_number_keeps_its_support_when_a_frame_gains_one():
    assert followed(supports={"A": "pin", "B": "roller", "C": "roller"}) == {"2": "C"}


def test_a_number_breaks_when_its_support_is_gone():
    assert followed(supports={"A": "pin", "B": "roller"}) == {"2": "2 (?)"}


def test_a_number_is_pinned_to_its_name_while_its_source_gives_no_force():
    keys = followed_keys(outputs("frame", FRAME), {})
    assert (keys["1"], keys["2"]) == ("A", "C")


def test_a_renamed_bar_and_node_are_followed():
    keys = followed(bars={"left": {"nodes": ["A", "B"]}, "BC": {"nodes": ["B", "C"]}})
    assert keys["bar AB"] == "bar left"
    assert not any("BC" in key for key in keys)
    renamed = {
        "nodes": {"A": ["0 m", "0 m"], "B": ["2 m", "0 m"], "Z": ["4 m", "0 m"]},
        "bars": {"AB": {"nodes": ["A", "B"]}, "BC": {"nodes": ["B", "Z"]}},
        "supports": {"A": "pin", "Z": "roller"},
    }
    assert followed(**renamed) == {"C": "Z", "bar BC at C": "bar BC at Z"}


def test_a_support_that_only_moves_keeps_its_key():
    assert followed(nodes=FRAME["nodes"] | {"C": ["5 m", "0 m"]}) == {}


def test_a_beam_that_loses_an_inner_support_keeps_its_ends():
    before, after = (DEFAULTS["beam"] | {"spans": s} for s in (["2 m", "2 m"], ["4 m"]))
    assert followed_keys(outputs("beam", before), outputs("beam", after)) == {
        "2": "2 (?)",
        "3": "2",
    }
