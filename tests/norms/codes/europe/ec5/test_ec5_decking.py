"""Unless a test says otherwise: C24 boards of 120 × 22 mm on one span of 500 mm, D = 1 kPa, A1."""

import pytest

from tests.builders import notes
from tests.norms.codes.europe.ec5.eurocode import OWN, area, ratios, sheet

approx = pytest.approx

FM, FV = 1.3 * 0.8 * 24 / 1.3, 0.8 * 4 / 1.3  # kh is at its cap


def point_stress(width, load=2000):
    moment = 1.5 * load * 500 / 4 + 1.35 * width / 1000 * 500**2 / 8
    return moment / (width * 22**2 / 6)


@pytest.mark.parametrize(("continuous", "share"), [(False, 1 / 2), (True, 5 / 8)])
def test_the_spread_load(continuous, share):
    found, w = ratios("decking", continuous=continuous), 1.35 + 1.5 * 2
    assert found["bending"] == approx(w * 500**2 / 8 / (1000 * 22**2 / 6) / FM)
    assert found["shear"] == approx(1.5 * share * w * 500 / (0.67 * 22000) / FV)


def test_deflection():
    sag = 5 * 500**4 / (384 * 11000 * 1000 * 22**3 / 12) + 1.2 * 500**2 / (8 * 690 * 22000)
    assert ratios("decking")["deflection_total"] == approx((1.6 + 2 * 1.18) * sag / 2)


@pytest.mark.parametrize(
    ("inputs", "width", "load"),
    [
        ({}, 120, 2000),
        ({"load_sharing": True}, 120, 2000),
        ({"point_load": "1 kN"}, 120, 2000),
        ({"point_load": "3 kN"}, 120, 3000),
        ({"loads": [area("D", 1), {"occupancy": "C4"}]}, 120, 7000),
        ({"tongue_and_groove": True, "point_width": "360 mm"}, 360, 2000),
    ],
)
def test_the_point_load(inputs, width, load):
    found, shear = ratios("decking", **inputs), 1.5 * load + 1.35 * width / 1000 * 250
    assert found["bending_point"] == approx(point_stress(width, load) / FM)
    assert found["shear_point"] == approx(1.5 * shear / (0.67 * width * 22) / FV)


def test_the_point_load_of_a_roof_is_short():
    found = ratios("decking", use="roof", loads=[area("D", 1), {"occupancy": "G1_light"}])
    assert found["bending_point"] == approx(point_stress(120, 1000) / (FM * 0.9 / 0.8))


def test_a_panel_has_no_depth_factor_and_does_not_spread_a_point_load_over_its_width():
    panel = {"product": "panels", "material": OWN, "board_width": "1220 mm"}
    found = ratios("decking", **panel)
    assert found["bending_point"] == approx(point_stress(300) / (0.8 * 26 / 1.3))
    assert "unsafe for a panel" in notes(sheet("decking", **panel), "unchecked")


def test_a_typed_live_load_leaves_the_point_load_unchecked():
    assert "point load" in notes(sheet("decking", loads=[area("L", 2)]), "unchecked")
