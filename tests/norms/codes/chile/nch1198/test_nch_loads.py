"""The combinations of NCh 3171 and the live loads of NCh 1537."""

from math import atan, degrees

import pytest

from tests.norms.codes.chile.nch1198.chile import FTP, KD, axial, ratios, result

approx = pytest.approx


@pytest.mark.parametrize(
    ("loads", "force", "shortest"),
    [
        ({"D": 10, "L": 0.2, "W": 0.2}, 10, "D"),
        ({"D": 10, "L": 10, "W": 1}, 20, "L"),
        ({"D": 2, "Lr": 10, "S": 10}, 12, "S"),
        ({"D": 2, "L": 10, "Lr": 10}, 17, "Lr"),
        ({"D": 2, "L": 10, "S": 10}, 17, "S"),
        ({"D": 2, "W": 10, "E": 8}, 12, "W"),
        ({"D": 2, "E": -10}, 12, "E"),
        ({"D": 2, "L": 10, "W": 10}, 17, "W"),
        ({"D": 2, "L": 10, "Lr": 10, "W": 10}, 24.5, "W"),
        ({"D": 2, "L": 10, "S": 10, "E": -10}, 24.5, "E"),
        ({"D": -10, "W": 20}, 14, "W"),
        ({"D": -10, "E": 20}, 14, "E"),
    ],
)
def test_the_worst_combination_has_the_duration_of_its_shortest_load(loads, force, shortest):
    found = ratios("tie", length="1 m", loads=[axial(*load) for load in loads.items()])
    assert found["tension"] == approx(force / 5 / (FTP * KD[shortest]))


def test_the_engineers_durations_decide_which_load_is_shortest():
    loads, settings = [axial("L", 10), axial("S", 10)], {"durations": {"L": "1 day"}}
    assert ratios("tie", loads=loads, settings=settings)["tension"] == approx(3 / (FTP * KD["W"]))


@pytest.mark.parametrize(
    ("slope", "area", "kpa"),
    [
        (0, 0, 1),
        (6, 0, 1),
        (0, 19, 1),
        (7, 0, 1 - 0.0233 * 7),
        (10, 25, 0.767 * 0.8),
        (0, 200, 0.6),
        (25, 50, 0.3),
        (100, 0, 0.3),
    ],
)
def test_the_roof_live_load(slope, area, kpa):
    load = {"roof_slope": f"{degrees(atan(slope / 100)):.8f} deg", "roof_area": f"{area} m2"}
    assert result(spacing="1 m", loads=[load])["reactions"] == {"Lr": approx([1500 * kpa] * 2)}


def test_a_dwelling_takes_2_kpa():
    found = result(spacing="1 m", loads=[{"occupancy": "dwelling"}])
    assert found["reactions"] == {"L": approx([3000, 3000])}
