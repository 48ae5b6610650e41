"""Unless a test says otherwise: C24, service class 1, 150 × 200 mm, 3 m, D = 50 kN."""

import pytest

from tests.builders import notes
from tests.norms.codes.europe.ec5.eurocode import (
    axial,
    k_c,
    k_crit,
    ratios,
    result,
    sheet,
    size,
    timber,
)

approx = pytest.approx

FM, FT, FC = (0.6 * f_k / 1.3 for f_k in (24, 14.5, 21))
STRESS = 1.35 * 50000 / (150 * 200)
# The shares of a permanent moment of 1 kN·m about each axis.
STRONG, WEAK = 1.35e6 / (150 * 200**2 / 6) / FM, 1.35e6 / (200 * 150**2 / 6) / FM


@pytest.mark.parametrize(
    ("inputs", "factor"),
    [
        ({}, k_c(3000, 150)),
        ({"k": 2}, k_c(6000, 150)),
        ({"unbraced_b": "1 m"}, k_c(3000, 200)),
        ({"unbraced_b": "0 m"}, k_c(3000, 200)),
        ({"unbraced_b": "5 m"}, k_c(5000, 150)),
        ({"length": "500 mm"}, 1),
        ({"load_sharing": True}, 1.1 * k_c(3000, 150)),
    ],
)
def test_buckling_about_both_axes(inputs, factor):
    assert ratios("column", **inputs)["compression"] == approx(STRESS / (factor * FC))


def test_a_round_post():
    found = ratios("column", section={"diameter": "200 mm"})
    factor = k_c(3000, 50 * 12**0.5)  # the radius of gyration is d/4
    assert found["compression"] == approx(67500 / 31415.93 / (factor * FC))


@pytest.mark.parametrize(("m_x", "m_y"), [(3, 0), (0, 2), (4, 0.5), (1, -2)])
def test_each_interaction(m_x, m_y):
    loads, x, y = [axial("D", 50, moment=m_x, moment_b=m_y)], m_x * STRONG, abs(m_y) * WEAK
    pushed, bent = STRESS / FC, max(x + 0.7 * y, 0.7 * x + y)
    slender = max(pushed / k_c(3000, 200) + x + 0.7 * y, pushed / k_c(3000, 150) + 0.7 * x + y)
    assert ratios("column", loads=loads)["combined"] == approx(slender)
    assert ratios("column", loads=loads, length="500 mm")["combined"] == approx(pushed**2 + bent)
    assert ratios("tie", loads=loads)["combined"] == approx(STRESS / FT + bent)


def test_one_slender_axis_is_enough_to_lose_the_squared_term():
    found = ratios("column", loads=[axial("D", 50, moment=3)], length="900 mm")
    assert found["combined"] == approx(STRESS / FC + 3 * STRONG)


@pytest.mark.parametrize(("b", "h", "effect"), [(60, 200, "moment"), (200, 60, "moment_b")])
def test_lateral_buckling_with_compression_whichever_side_is_deeper(b, h, effect):
    found = ratios("column", section=size(b, h), loads=[axial("D", 5, **{effect: 2})])
    tipping = k_crit(24, 0.78 * 60**2 * 7400 / (200 * (3000 + 2 * 200)))
    bent = 2.7e6 / (60 * 200**2 / 6) / (tipping * FM)
    assert found["combined_lateral"] == approx(bent**2 + 6750 / 12000 / (k_c(3000, 60) * FC))


def test_turning_a_glulam_column_changes_nothing():
    glulam = {"material": timber("GL24h"), "length": "6 m"}
    upright = ratios("column", **glulam, section=size(90, 450), loads=[axial("D", 9, moment=20)])
    turned = ratios("column", **glulam, section=size(450, 90), loads=[axial("D", 9, moment_b=20)])
    assert turned == approx(upright)


def test_a_stud_under_wind_takes_the_kmod_of_wind():
    wind = {"case": "W", "pressure": "1 kPa", "width": "600 mm"}
    stud = {"section": size(45, 120), "unbraced_b": "0 m", "loads": [axial("D", 5), wind]}
    pushed = 6750 / 5400 / (k_c(3000, 120) * 0.9 * 21 / 1.3)
    bent = 1.5 * 0.6 * 3000**2 / 8 / (45 * 120**2 / 6) / (1.25**0.2 * 0.9 * 24 / 1.3)
    assert ratios("column", **stud)["combined"] == approx(pushed + bent)


@pytest.mark.parametrize(("b", "h"), [(45, 120), (120, 45)])
def test_tension_takes_the_net_area_and_the_depth_factor_of_the_larger_side(b, h):
    found = ratios("tie", section=size(b, h), net_area="4000 mm2")
    assert found["tension"] == approx(67500 / 4000 / (1.25**0.2 * FT))


def test_a_tie_that_wind_compresses_buckles():
    loads = [axial("D", 10), axial("W", -40)]
    assert result("tie", loads=loads)["status"] == "fail"  # it has no length
    found = ratios("tie", loads=loads, length="3 m")
    assert found["compression"] == approx(50000 / 30000 / (k_c(3000, 150) * 0.9 * 21 / 1.3))


def test_a_deep_tie_says_that_lateral_buckling_is_unchecked():
    found = sheet("tie", section=size(45, 200), loads=[axial("D", 5, moment=1)])
    assert "buckle it sideways. Give its length" in notes(found, "unchecked")
