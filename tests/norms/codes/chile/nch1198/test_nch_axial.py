"""1989, dry roble 2, under L = 10 kN: a 100 × 100 mm column of 2.5 m, and a 50 × 100 mm tie."""

from math import sqrt

import pytest

from tests.norms.codes.chile.nch1198.chile import (
    EF,
    FCN,
    FCP,
    FF,
    FTP,
    KD,
    axial,
    k_lambda,
    k_v,
    khf,
    radiata,
    ratios,
    reason,
    result,
    roble,
    size,
    slenderness,
)

approx = pytest.approx

PUSH, PULL, BEND = FCP * KD["L"], FTP * KD["L"], FF * KD["L"]
LAMBDA_O = 2.324 * sqrt(EF / PUSH)


def j(lam):
    return min(max((lam - 35) / (LAMBDA_O - 35), 0), 1)


@pytest.mark.parametrize(
    ("length", "k"), [(150, 1), (1000, 1), (4500, 1), (1500, 2.5), (3000, 0.7)]
)
def test_a_column(length, k):
    found, lam = ratios("column", length=f"{length} mm", k=k), slenderness(k * length, 100)
    assert found["compression"] == approx(1 / (PUSH * k_lambda(lam, PUSH)))
    assert found["slenderness"] == approx(lam / 170)


def test_a_block_does_not_buckle_and_its_ends_govern():
    found = ratios("column", length="140 mm", net_area="80 cm2")
    assert found["compression"] == approx(1 / PUSH)
    assert found["end_bearing"] == approx(10000 / 8000 / (0.75 * PUSH))


@pytest.mark.parametrize(
    ("material", "strength", "modulus"),
    [(roble(grade="3"), 10.5, 9100), (radiata("GS"), 8.3, 10270)],
)
def test_low_grades_and_radiata_take_c_of_080(material, strength, modulus):
    strength *= KD["L"]
    reduction = k_lambda(slenderness(2500, 100), strength, modulus, c=0.8)
    assert ratios("column", material=material)["compression"] == approx(1 / (strength * reduction))


@pytest.mark.parametrize(
    ("held", "lam"),
    [
        ({}, slenderness(2400, 50)),
        ({"unbraced_b": "1.5 m"}, slenderness(1500, 50)),
        ({"unbraced_b": "0 m"}, slenderness(2400, 100)),
    ],
)
def test_a_stud_buckles_about_its_weaker_axis_and_shares_load_outside_k_lambda(held, lam):
    found = ratios("column", section=size(50, 100), length="2.4 m", load_sharing=True, **held)
    assert found["compression"] == approx(2 / (1.1 * PUSH * k_lambda(lam, PUSH)))


@pytest.mark.parametrize(
    ("case", "bracing", "length", "status"),
    [
        ("W", False, 5000, "fail"),
        ("W", True, 5000, "pass"),
        ("W", True, 5800, "fail"),
        ("L", True, 5000, "fail"),
    ],
)
def test_only_a_wind_brace_may_pass_a_slenderness_of_170(case, bracing, length, status):
    found = result("column", length=f"{length} mm", bracing=bracing, loads=[axial(case, 1)])
    assert found["status"] == status


def test_a_column_on_a_sole_plate():
    assert ratios("column", bearing_angle="90 deg")["bearing"] == approx(1 / (FCN * 0.8))


@pytest.mark.parametrize("length", [900, 1500, 3000])
@pytest.mark.parametrize("moment", [0.5, -0.5])
def test_compression_with_bending(length, moment):
    lam = slenderness(length, 100)
    found = ratios("column", length=f"{length} mm", loads=[axial("L", 10, moment=moment)])
    expected = 1 / (PUSH * k_lambda(lam, PUSH)) + 3 / (BEND * khf(100) - j(lam))
    assert found["combined"] == approx(expected)


def test_two_moments_and_two_eccentricities():
    found = ratios(
        "column",
        section=size(80, 125),
        length="1.8 m",
        eccentricity="20 mm",
        eccentricity_b="10 mm",
        loads=[axial("L", 10, moment=0.4, moment_b=-0.2)],
    )
    j_x, j_y = j(slenderness(1800, 125)), j(slenderness(1800, 80))
    about_x = (0.4e6 / (80 * 125**2 / 6) + (6 + 1.5 * j_x) * 20 / 125) / (BEND * khf(125) - j_x)
    about_y = (0.2e6 / (125 * 80**2 / 6) + (6 + 1.5 * j_y) * 10 / 80) / (BEND * khf(80) - j_y)
    alone = 1 / (PUSH * k_lambda(slenderness(1800, 80), PUSH))
    assert found["combined"] == approx(alone + about_x + about_y)


@pytest.mark.parametrize("k", [1, 0.7])
def test_a_deep_column_tips_over_its_whole_length(k):
    found = ratios(
        "column", section=size(50, 250), length="2.4 m", k=k, loads=[axial("L", 5, moment=2)]
    )
    strength = BEND * k_v(50, 250, 1.63 * 2400 + 750, BEND)
    alone = 0.4 / (PUSH * k_lambda(slenderness(k * 2400, 50), PUSH))
    assert found["combined"] == approx(alone + 2e6 / (50 * 250**2 / 6) / strength)


def test_compression_that_leaves_nothing_for_the_moment_fails():
    assert "unstable" in reason("combined", "column", loads=[axial("L", 200, moment=0.1)])


@pytest.mark.parametrize(
    ("holes", "k_ct"),
    [
        ("none", 1),
        ("nails", 0.8),
        ("bolts", 0.7),
        ("rings", 0.5),
        ("slots_5", 0.8),
        ("slots_10", 0.7),
    ],
)
def test_tension_at_holes(holes, k_ct):
    found = ratios("tie", holes=holes, net_area="4000 mm2")
    assert found["tension"] == approx(2.5 / (PULL * k_ct))


def test_holes_must_leave_three_quarters():
    assert result("tie", net_area="3750 mm2")["status"] == "pass"
    assert "75 %" in reason("net_area", "tie", net_area="3740 mm2")


def test_tension_with_bending():
    found = ratios("tie", loads=[axial("L", 10, moment=-0.5)])
    assert found["combined"] == approx(2 / PULL + 6 / (BEND * khf(100)))


def test_the_compressed_edge_of_a_deep_tie_can_govern():
    found = ratios("tie", section=size(40, 250), length="4 m", loads=[axial("L", 2, moment=2)])
    assert found["combined"] == approx((4.8 - 0.2) / (BEND * k_v(40, 250, 1.84 * 4000, BEND)))


def test_a_tie_that_wind_reverses_buckles():
    loads, strength = [axial("D", 5), axial("W", -8)], FCP * KD["W"]
    found = ratios("tie", length="2 m", loads=loads)
    assert found["compression"] == approx(
        1 / (strength * k_lambda(slenderness(2000, 50), strength))
    )
    assert "length" in reason("compression", "tie", loads=loads)
