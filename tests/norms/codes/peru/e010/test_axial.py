"""Group C. A column is 10 × 10 cm and 2.5 m long, a tie 5 × 10 cm, each under D = 1000 kgf."""

from math import pi, sqrt

import pytest

from tests.builders import OWN, axial, notes, ratios, result, sheet

approx = pytest.approx

CK, CK_ROUND = 0.7025 * sqrt(55000 / 80), 0.6083 * sqrt(55000 / 80)
LONG = 0.329 * 55000 * 100 / 25**2
CRITICAL = pi**2 * 55000 * (10**4 / 12) / 250**2


@pytest.mark.parametrize(
    ("metres", "allowable"),
    [(1, 8000), (1.5, 8000 * (1 - (15 / CK) ** 4 / 3)), (2.5, LONG), (5, LONG / 4)],
)
def test_rectangular_columns(metres, allowable):
    found = ratios("column", length=f"{metres} m")
    assert found == approx({"compression": 1000 / allowable, "slenderness": metres * 10 / 50})


@pytest.mark.parametrize(
    ("metres", "stress"),
    [(0.9, 80), (1.2, 80 * (1 - (12 / CK_ROUND) ** 4 / 3)), (4.3, 0.2467 * 55000 / 43**2)],
)
def test_round_columns(metres, stress):
    found = ratios("column", length=f"{metres} m", section={"diameter": "10 cm"})
    assert found == approx(
        {"compression": 1000 / (stress * 25 * pi), "slenderness": metres * 10 / 43}
    )


def test_too_slender_is_outside_the_norm_under_any_load():
    found = result("column", length="5.01 m", loads=[axial("D", 1)])
    assert found["status"] == "fail"
    assert found["checks"]["compression"]["ratio"] is None
    assert "outside the norm" in found["checks"]["compression"]["reason"]


def test_the_weaker_direction_governs_unless_it_is_braced():
    stud = {"section": {"b": "5 cm", "h": "10 cm"}}
    assert ratios("column", **stud)["slenderness"] == approx(1)
    assert ratios("column", **stud, unbraced_b="1.5 m")["slenderness"] == approx(0.6)
    assert ratios("column", **stud, unbraced_b="0 m")["slenderness"] == approx(0.5)


def test_k_below_one_is_not_used():
    assert ratios("column", k=0.7) == ratios("column")
    assert "no k below 1" in notes(sheet("column", k=0.7), "warning")


def test_a_stud_wall_uses_the_mean_modulus():
    assert ratios("column", load_sharing=True)["compression"] == approx(1000 / (LONG * 90 / 55))


def test_a_limp_timber_buckles_even_when_short():
    limp = OWN | {"E_min": "5000 kgf/cm2"}
    found = ratios("column", material=limp, length="0.9 m")
    assert found["compression"] == approx(1000 / (0.329 * 5000 * 100 / 81))


def test_compression_with_two_moments():
    bending = 1 / (1 - 1500 / CRITICAL) / (1000 / 6 * 100)
    one = ratios("column", loads=[axial("D", 1000, moment=-30)])
    assert one["combined"] == approx(1000 / LONG + 3000 * bending)
    two = ratios("column", loads=[axial("D", 1000, moment=-30, moment_b=20)])
    assert two["combined"] == approx(1000 / LONG + 5000 * bending)


def test_an_unstable_column_fails_with_no_ratio():
    found = result("column", loads=[axial("D", round(CRITICAL / 1.5) + 1, moment=500)])
    assert (found["status"], found["ratio"], found["checks"]["combined"]["ratio"]) == (
        "fail",
        None,
        None,
    )


@pytest.mark.parametrize(("k", "divisor"), [(1, 8), (2, 2)])
def test_wind_on_a_wall(k, divisor):
    wind = {"case": "W", "pressure": "40 kgf/m2", "width": "50 cm"}
    found = ratios("column", k=k, loads=[wind])
    assert found["combined"] == approx(0.2 * 250**2 / divisor / (1000 / 6 * 100))


def test_own_weight_of_a_column_and_of_a_tie():
    assert ratios("column", self_weight=True)["compression"] == approx((1000 + 900 * 0.025) / LONG)
    moment = 900 * 0.005 * 4**2 / 8 * 100
    found = ratios("tie", self_weight=True, length="4 m")
    assert found["combined"] == approx(1000 / 3750 + moment / (500 / 6 * 100))


def test_a_tie_uses_its_net_section():
    loads = [axial("D", 1000, moment=10)]
    found = ratios("tie", net_area="40 cm2", loads=loads)
    assert found == approx({"tension": 1 / 3, "combined": 1 / 3 + 1000 / (500 / 6 * 100)})
    assert ratios("tie", net_area="40 cm2", net_modulus="50 cm3", loads=loads)[
        "combined"
    ] == approx(1 / 3 + 0.2)
    assert "no net area" in notes(sheet("tie", holes="bolts"), "unchecked")


def test_the_interaction_must_stay_below_one():
    assert result("tie", loads=[axial("D", 3750)])["status"] == "pass"
    square = {"section": {"b": "6 cm", "h": "10 cm"}}
    assert result("tie", **square, loads=[axial("D", 2250, moment=50)])["status"] == "fail"


def test_a_tie_that_is_pushed_is_checked_as_a_column_or_fails():
    loads = [axial("D", 100), axial("W", -300)]
    assert result("tie", loads=loads)["status"] == "fail"
    assert ratios("tie", loads=loads, length="2 m")["compression"] == approx(
        200 / (0.329 * 55000 * 50 / 1600)
    )


def test_an_earthquake_can_pull_a_column():
    loads = [axial("D", 100), axial("E", 1000)]
    found = result("column", loads=loads)["checks"]
    assert (found["tension"]["combination"], found["tension"]["ratio"]) == (
        "D − 0.8 E",
        approx(700 / 7500),
    )
    assert "reverses" in notes(sheet("column", loads=loads), "warning")


def test_live_moments_that_cancel_are_tried_apart():
    left, right = axial("L", 100, moment=80), axial("L", 100, moment=-80)
    assert (
        ratios("column", loads=[left, right])["combined"]
        == ratios("column", loads=[left])["combined"]
    )


@pytest.mark.parametrize("case", ["L", "W"])
def test_a_moment_that_may_be_absent_does_not_relieve(case):
    loads = [axial("D", 500, moment=40), axial(case, 900)]
    assert ratios("column", loads=[*loads, axial(case, moment=-30)]) == ratios(
        "column", loads=loads
    )


def test_own_weight_never_relieves_a_tie():
    tie = {"self_weight": True, "length": "6 m"}
    hogging, sagging = (ratios("tie", **tie, loads=[axial("D", 900, moment=m)]) for m in (-30, 30))
    assert hogging == sagging


def test_a_bent_column_needs_the_restraint_of_a_beam():
    stud = {"unbraced_b": "0 m", "loads": [axial("D", 50, moment=10)]}
    assert result("column", section={"b": "4 cm", "h": "29 cm"}, **stud)["status"] == "fail"
    assert "deck" in notes(
        sheet("column", section={"b": "4 cm", "h": "19 cm"}, **stud), "requirement"
    )
