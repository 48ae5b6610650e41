"""Unless a test says otherwise: 1989, dry roble 2, 50 × 150 mm, a 3 m span, L = 1 kN/m."""

from math import cos, radians, sin

import pytest

from tests.builders import notes
from tests.norms.codes.chile.nch1198.chile import (
    EF,
    FCN,
    FCP,
    FCZ,
    FF,
    KD,
    k_v,
    khf,
    line,
    point,
    ratios,
    reason,
    result,
    roble,
    sag,
    sheet,
    size,
)

approx = pytest.approx

Z, A, M = 50 * 150**2 / 6, 50 * 150, 3000**2 / 8
BENDING, SHEAR = FF * KD["L"], FCZ * KD["L"]
NOTCH = {"notch_depth": "50 mm", "notch_length": "60 mm"}


def test_a_simple_span():
    found = ratios(loads=[line("D", 0.5), line("L", 1)])
    assert found["bending"] == approx(1.5 * M / Z / (BENDING * (50 / 150) ** (1 / 9)))
    assert found["shear"] == approx(1.5 * 1.5 * (1500 - 150) / A / SHEAR)
    assert found["bearing"] == approx(1.5 * 1500 / (50 * 100) / (FCN * 0.8))
    assert found["deflection_total"] == approx(sag(1.5) / (3000 / 300))
    assert found["deflection_live"] == approx(sag(1) / (3000 / 360))


def test_a_shallow_section_gains_nothing_by_its_depth():
    assert ratios(section=size(100, 40))["bending"] == approx(M / (100 * 40**2 / 6) / BENDING)


def test_a_net_modulus_takes_the_place_of_the_whole():
    assert ratios(net_modulus="150 cm3")["bending"] == approx(M / 150e3 / (BENDING * khf(150)))


def test_a_hung_beam_has_no_relief_in_shear():
    assert ratios(seated=False)["shear"] == approx(1.5 * 1500 / A / SHEAR)


def test_a_tilted_purlin_adds_both_axes():
    about_x = cos(radians(20)) * M / Z / (BENDING * khf(150))
    about_y = sin(radians(20)) * M / (150 * 50**2 / 6) / BENDING
    assert ratios(tilt="20 deg")["bending"] == approx(about_x + about_y)


@pytest.mark.parametrize(
    ("b", "h", "loads", "moment", "l_v"),
    [
        (50, 200, [line("L", 1)], M, 1.63 * 3000 + 600),
        (58, 180, [line("L", 1)], M, 1.63 * 3000 + 540),
        (40, 250, [line("L", 1)], M, 1.63 * 3000 + 750),
        (40, 200, [point("L", 1, 1.5)], 750e3, 1.37 * 3000 + 600),
        (40, 200, [point("L", 1, 1), point("L", 1, 2)], 1e6, 1.43 * 3000 + 600),
        (40, 200, [point("L", 1, 1)], 2e6 / 3, 1.84 * 3000),
        (40, 250, [point("L", 1, 1)], 2e6 / 3, 1.63 * 3000 + 750),
    ],
)
def test_lateral_buckling_by_the_row_of_its_load(b, h, loads, moment, l_v):
    found = ratios(section=size(b, h), loads=loads, lateral_restraint="supports")
    strength = BENDING * min(k_v(b, h, l_v, BENDING), khf(h))
    assert found["bending"] == approx(moment / (b * h**2 / 6) / strength)


@pytest.mark.parametrize(
    ("restraint", "h"),
    [
        ("supports", 120),
        ("intermittent", 160),
        ("continuous", 200),
        ("blocked", 240),
        ("both_edges", 280),
    ],
)
def test_table_35_rules_out_lateral_buckling(restraint, h):
    found = ratios(section=size(40, h), lateral_restraint=restraint)
    assert found["bending"] == approx(M / (40 * h**2 / 6) / (BENDING * khf(h)))


def test_purlins_shorten_the_free_length():
    held = {"lateral_restraint": "intermittent", "restraint_spacing": "1.5 m"}
    strength = BENDING * k_v(40, 250, 1.63 * 1500 + 750, BENDING)
    found = ratios(section=size(40, 250), **held)
    assert found["bending"] == approx(M / (40 * 250**2 / 6) / strength)


def test_a_beam_that_can_tip_over_fails():
    # λv = √(300 × (1.63 × 4000 + 900)) / 25 = 60
    slender = {"section": size(25, 300), "spans": ["4 m"], "lateral_restraint": "supports"}
    assert "above 50" in reason("bending", **slender)
    assert "ends must be held" in reason("stability", lateral_restraint="none")


def test_a_negative_moment_asks_for_restraint_of_the_bottom_edge():
    found = sheet(section=size(40, 200), spans=["3 m", "3 m"])
    assert "bottom edge" in notes(found, "requirement")


@pytest.mark.parametrize(
    ("detail", "k_r"),
    [
        ({}, (100 / 150) ** 2),
        ({"notch_taper": 9}, (100 / 150) ** 2),
        ({"notch_taper": 10}, 100 / 150),
        ({"notch_edge": "top"}, 1 - 50 / 150 * 60 / 100),
        ({"notch_edge": "top", "notch_length": "101 mm"}, 100 / 150),
    ],
)
def test_shear_at_a_notch(detail, k_r):
    found = ratios(**NOTCH | detail)
    assert found["notch"] == approx(1.5 * 1500 / A / (SHEAR * k_r))
    assert "notch_uplift" not in found


def test_a_notch_past_half_the_depth_fails():
    assert "half the beam" in reason("notch", **NOTCH | {"notch_depth": "76 mm"})


@pytest.mark.parametrize(("edge", "k_r"), [("top", (100 / 150) ** 2), ("bottom", 0.8)])
def test_uplift_swaps_the_edges_of_a_notch(edge, k_r):
    found = result(loads=[line("D", 0.5), line("W", -3.3)], notch_edge=edge, **NOTCH)
    check = found["checks"]["notch_uplift"]
    assert check["ratio"] == approx(1.5 * (3.3 - 0.6 * 0.5) * 1500 / A / (FCZ * KD["W"] * k_r))
    assert found["status"] == ("fail" if edge == "top" else "pass")


def test_a_long_notch_fails_in_bending():
    found = result(notch_edge="top", notch_depth="75 mm", notch_length="700 mm")
    expected = 1500 * 700 / (50 * 75**2 / 6) / (BENDING * khf(150))
    assert found["checks"]["notch_bending"]["ratio"] == approx(expected)
    assert found["status"] == "fail"


@pytest.mark.parametrize(
    ("seat", "overhang", "k_cn"),
    [(100, 150, 1.5**0.25), (100, 149, 0.8), (150, 300, 1), (151, 300, 0.8), (12, 300, 1.8)],
)
def test_the_bearing_factor(seat, overhang, k_cn):
    found = ratios(
        bearing_length=f"{seat} mm", overhangs=[f"{overhang} mm"] * 2, loads=[line("D", 1)]
    )
    assert found["bearing"] == approx((1500 + overhang) / (50 * seat) / (FCN * k_cn))


def test_bearing_under_a_point_load():
    found = ratios(loads=[point("L", 2, 1.5, contact_length="40 mm")])
    assert found["bearing_under_load"] == approx(2000 / (50 * 40) / (FCN * 0.8))


@pytest.mark.parametrize("degrees", [0, 30, 60])
def test_bearing_at_an_angle(degrees):
    along, across, angle = FCP * KD["L"], FCN * 0.8, radians(degrees)
    strength = along * across / (along * sin(angle) ** 2 + across * cos(angle) ** 2)
    assert ratios(bearing_angle=f"{degrees} deg")["bearing"] == approx(1500 / 5000 / strength)


@pytest.mark.parametrize(
    ("moisture", "dead", "modulus", "k_delta"),
    [
        (12, 0.5, EF, 1),
        (12, 0.8, EF, 1.5 - 0.8),
        (12, 1, EF, 0.5),
        (25, 0.8, 7900, 5 / 3 - 4 / 3 * 0.8),
        (25, 1, 7900, 1 / 3),
    ],
)
def test_creep_starts_at_half_the_load(moisture, dead, modulus, k_delta):
    found = ratios(material=roble(moisture=moisture), loads=[line("D", dead), line("L", 1 - dead)])
    assert found["deflection_total"] == approx(sag(1, modulus=modulus) / k_delta / 10)


def test_a_stocky_beam_deflects_in_shear_too():
    by_shear = 1.2 * (2000**2 / 8) / (0.06 * EF * A)
    found = ratios(spans=["2 m"])
    assert found["deflection_live"] == approx((sag(1, 2000) + by_shear) / (2000 / 360))


def test_a_limit_looser_than_the_norms_is_warned_of():
    assert ratios(deflection_limit=200)["deflection_total"] == approx(sag(1) / 15)
    assert "L/300" in notes(sheet(deflection_limit=200), "unchecked")


@pytest.mark.parametrize(("joined", "width"), [(True, 350), (False, 160)])
def test_decking(joined, width):
    found, dead = ratios("decking", tongue_and_groove=joined), 0.3e-3 * width
    assert found["bending"] == approx(2.3 * 500**2 / 8 / (1000 * 20**2 / 6) / BENDING)
    assert found["shear"] == approx(1.5 * 2.3 * (250 - 20) / (1000 * 20) / SHEAR)
    assert found["deflection_total"] == approx(sag(2.3, 500, 1000, 20) / (500 / 300))
    moment = 1000 * 500 / 4 + dead * 500**2 / 8
    assert found["bending_point"] == approx(moment / (width * 20**2 / 6) / BENDING)
    assert found["shear_point"] == approx(1.5 * (1000 + dead * 250) / (width * 20) / SHEAR)


def test_floorboards_are_never_continuous_nor_thinner_than_16_mm():
    assert ratios("decking", continuous=True) == ratios("decking")
    assert "1.6 cm" in reason("least_size", "decking", thickness="15 mm")
