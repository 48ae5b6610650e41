import pytest

from norms.codes.peru.e020.combinations import combinations
from norms.loads.combinations import enveloped, expanded
from norms.sheet.forces import CaseForce
from tests.norms.loads.roofs import NORMS, line, ratios, sheet


def test_a_plain_load_acts_with_each_alternative():
    assert expanded({"D": 1, "W": 0.75}, {"W2", "D", "W", "W1", "S1"}) == [
        {"D": 1, "W": 0.75, "W1": 0.75},
        {"D": 1, "W": 0.75, "W2": 0.75},
    ]


def test_e020_keeps_every_snow_from_every_wind():
    labels = [each.label for each in combinations(frozenset({"D", "S1", "S2", "W1", "W2"}))]
    assert labels == ["D", "D + S1", "D + S2", "D + W1", "D + W2"]


@pytest.mark.parametrize("norm", NORMS)
@pytest.mark.parametrize("family", "SWE")
@pytest.mark.parametrize("kind", ["beam", "column"])
def test_alternatives_give_the_worse_of_two_members_with_one_each(norm, family, kind):
    def load(case, size):
        forces = {"case": case, "axial": f"{size} kN", "moment": f"{size / 9} kN*m"}
        return line(case, size) if kind == "beam" else forces

    always = [load("D", 1), load("L", 0.5), load(family, 0.2)]
    first, second = (ratios(norm, kind, loads=[*always, load(family, v)]) for v in (1.1, 2.3))
    both = ratios(norm, kind, loads=[*always, load(f"{family}1", 2.3), load(f"{family}2", 1.1)])
    for key, ratio in second.items():
        assert both[key] == pytest.approx(ratio and max(ratio, first.get(key, 0))), key


@pytest.mark.parametrize("norm", NORMS)
def test_no_combination_holds_two_alternatives(norm):
    loads = [line(case, 1) for case in ("D", "S1", "S2", "W1", "W2", "E1", "E2")]
    labels = [label for label, _ in sheet(norm, loads=loads).combinations]
    for family in "SWE":
        assert any(f"{family}1" in label for label in labels)
        assert not any(f"{family}1" in label and f"{family}2" in label for label in labels)


def test_alternatives_leave_an_element_as_their_worst_in_each_sense():
    forces = {"D": 5, "W": 1, "W1": 3, "W2": -4, "W3": -7, "We": -1, "S1": 2, "S2": 6, "E2": 9}
    found = enveloped([CaseForce(*each) for each in forces.items()])
    assert sorted(each[:2] for each in found) == sorted(
        [("D", 5), ("W", 1), ("We", 3), ("We", -8), ("Se", 6), ("Ee", 9), ("Ee", -9)]
    )
