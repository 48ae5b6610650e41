"""A C24 tie of 150 × 200 mm shows each combination: its ratio is the force over kmod."""

import pytest

from norms import InputError
from tests.builders import notes
from tests.norms.codes.europe.ec5.eurocode import SPAIN, axial, ratios, result, sheet, timber

approx = pytest.approx

CAPACITY = 150 * 200 * 14.5 / 1.3 / 1000  # kN, before kmod
HIGH = {"above_1000_m": True}


def tension(settings=None, **kn):
    loads = [axial(case, force) for case, force in kn.items()]
    return ratios("tie", loads=loads, settings=settings)["tension"] * CAPACITY


@pytest.mark.parametrize("settings", [{}, SPAIN])
@pytest.mark.parametrize(
    ("kn", "force", "k_mod"),
    [
        ({"D": 50}, 1.35 * 50, 0.6),
        ({"D": 50, "L": 10}, 1.35 * 50, 0.6),
        ({"D": 50, "L": 20}, 1.35 * 50 + 1.5 * 20, 0.8),
        ({"D": 10, "L": 50, "W": 5}, 13.5 + 1.5 * 50, 0.8),
        ({"D": 10, "L": 50, "S": 20, "W": 10}, 13.5 + 1.5 * (50 + 0.5 * 20 + 0.6 * 10), 0.9),
        ({"D": 10, "L": 20, "S": 50, "W": 10}, 13.5 + 1.5 * (50 + 0.7 * 20 + 0.6 * 10), 0.9),
        ({"D": 10, "L": 20, "S": 10, "W": 50}, 13.5 + 1.5 * (50 + 0.7 * 20 + 0.5 * 10), 0.9),
        ({"D": 10, "S": 30, "W": -5}, 13.5 + 1.5 * 30, 0.9),
        ({"D": 10, "Lr": 30, "S": 20, "W": 5}, 13.5 + 1.5 * 30, 0.9),
        ({"D": 10, "E": -30}, 10 + 30, 1.1),
        ({"D": 10, "L": 10, "E": 60}, 10 + 0.3 * 10 + 60, 1.1),
        ({"D": 10, "T": 30}, 13.5 + 1.5 * 30, 0.6),
    ],
)
def test_the_combination_that_governs(settings, kn, force, k_mod):
    assert tension(settings, **kn) == approx(force / k_mod)


def test_permanent_load_alone_fails_a_tie_that_the_full_load_would_pass():
    found = result("tie", loads=[axial("D", 160), axial("L", 20)])
    assert (1.35 * 160 + 1.5 * 20) / (0.8 * CAPACITY) < 1
    assert (found["status"], found["checks"]["tension"]["combination"]) == ("fail", "1.35 D")


@pytest.mark.parametrize(("settings", "favourable"), [({}, 1.0), (SPAIN, 0.8)])
def test_permanent_load_that_relieves(settings, favourable):
    found = ratios("column", loads=[axial("D", 20), axial("W", -40)], settings=settings)
    assert found["tension"] == approx((1.5 * 40 - favourable * 20) / (0.9 * CAPACITY))


@pytest.mark.parametrize("annex", [{}, SPAIN])
def test_snow_above_1000_m_lasts_longer_and_counts_for_more(annex):
    assert tension(annex | HIGH, S=30) == approx(1.5 * 30 / 0.8)
    assert tension(annex | HIGH, S=10, W=50) == approx(1.5 * (50 + 0.7 * 10) / 0.9)


def test_a_duration_of_the_engineers_is_used_and_marked():
    settings = {"durations": {"L": "long"}}
    assert tension(settings, L=30) == approx(1.5 * 30 / 0.7)
    assert "duration of L" in notes(
        sheet("tie", loads=[axial("L", 30)], settings=settings), "override"
    )


@pytest.mark.parametrize(
    ("time", "k_mod"),
    [
        ("1 second", 0.9),
        ("6 days", 0.9),
        ("7 days", 0.8),
        ("6 months", 0.7),
        ("10 years", 0.7),
        ("11 años", 0.6),
    ],
)
def test_a_time_falls_in_its_class_of_duration(time, k_mod):
    assert tension({"durations": {"S": time}}, S=30) == approx(1.5 * 30 / k_mod)


def test_long_term_live_load_is_permanent():
    found = ratios("tie", loads=[axial("L", 30) | {"long_term": True}])
    assert found["tension"] == approx(1.5 * 30 / (0.6 * CAPACITY))


@pytest.mark.parametrize(
    ("service_class", "row"),
    [
        (1, (0.6, 0.7, 0.8, 0.9, 1.1)),
        (2, (0.6, 0.7, 0.8, 0.9, 1.1)),
        (3, (0.5, 0.55, 0.65, 0.7, 0.9)),
    ],
)
def test_kmod_by_service_class_on_design_values(service_class, row):
    durations = ("permanent", "long", "medium", "short", "instantaneous")
    for duration, k_mod in zip(durations, row, strict=True):
        loads = [axial("design", 50) | {"duration": duration}]
        found = ratios("tie", material=timber("C24", service_class), loads=loads)
        assert found["tension"] == approx(50 / (k_mod * CAPACITY))


def test_design_values_do_not_mix_with_variable_loads():
    with pytest.raises(InputError, match="only permanent loads"):
        result("tie", loads=[axial("design", 50) | {"duration": "short"}, axial("L", 5)])
