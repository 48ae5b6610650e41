"""Unless a test says otherwise: dry radiata G1, and the members of the 1989 tests."""

from math import pi, sqrt

import pytest

from tests.norms.codes.chile.nch1198 import chile
from tests.norms.codes.chile.nch1198.chile import (
    axial,
    k_lambda,
    line,
    radiata,
    sag,
    size,
    slenderness,
)

approx = pytest.approx

Z, A, M = 50 * 150**2 / 6, 50 * 150, 3000**2 / 8
KHF, KHE = (90 / 150) ** (1 / 5), (150 / 180) ** (1 / 4)
SHARED = {"load_sharing": True, "spacing": "400 mm"}


def ratios(kind="beam", **inputs):
    return chile.ratios(kind, edition=2024, **inputs)


@pytest.mark.parametrize(
    ("grade", "bending", "shear", "modulus"),
    [
        ("GS", 11 * (90 / 200) ** 0.2, 1.1, 10500),
        ("G1 y mejor", 9.5 * (90 / 200) ** 0.2, 1.1, 10100),
        ("G1", 7.5 * (90 / 200) ** 0.2, 1.1, 10000),
        ("G2", 5.4 * (90 / 200) ** 0.2, 1.1, 8900),
        ("C24", 9.3 * (90 / 200) ** 0.2, 1.1, 10200),
        ("C16", 5.2 * (90 / 200) ** 0.2, 1.1, 7900),
        ("MGP10", 8.4 * (160 / 200) ** (1 / 3), 1.3, 10000),
        ("MGP12", 13.5 * (160 / 200) ** (1 / 2), 1.3, 12700),
    ],
)
def test_a_beam_of_each_grade(grade, bending, shear, modulus):
    found = ratios(material=radiata(grade), section=size(50, 200), spans=["4 m"])
    assert found["bending"] == approx(6 / bending)
    assert found["shear"] == approx(1.5 * 1800 / 10000 / shear)
    assert found["bearing"] == approx(2000 / 5000 / (2.5 * 0.8))
    assert found["deflection_live"] == approx(sag(1, 4000, 50, 200, 0.6 * modulus) / (4000 / 360))


@pytest.mark.parametrize(
    ("case", "k_d"), [("D", 0.9), ("L", 1), ("S", 1.15), ("Lr", 1.25), ("W", 1.6), ("E", 1.6)]
)
def test_duration(case, k_d):
    assert ratios(loads=[line(case, 1)])["bending"] == approx(M / Z / (7.5 * KHF * k_d))


@pytest.mark.parametrize(
    ("moisture", "bending", "shear", "bearing", "modulus", "compression"),
    [(18, 0.85, 0.91, 1, 0.898, 0.712), (18.1, 0.75, 0.85, 0.67, 0.83, 0.52)],
)
def test_moisture(moisture, bending, shear, bearing, modulus, compression):
    damp = radiata(moisture=moisture)
    found = ratios(material=damp)
    assert found["bending"] == approx(M / Z / (7.5 * KHF * bending))
    assert found["shear"] == approx(1.5 * 1350 / A / (1.1 * shear))
    assert found["bearing"] == approx(0.3 / (2.5 * 0.8 * bearing))
    assert found["deflection_live"] == approx(sag(1, modulus=6000 * KHE * modulus) / (3000 / 360))
    block = ratios("column", material=damp, length="280 mm")
    assert block["compression"] == approx(1 / (7.5 * compression))


def test_load_sharing_helps_bending_only_and_keeps_the_mean_modulus():
    found = ratios(**SHARED)
    assert found["bending"] == approx(M / Z / (7.5 * KHF * 1.15))
    assert found["shear"] == approx(1.5 * 1350 / A / 1.1)
    assert found["deflection_total"] == approx(sag(1, modulus=10000 * KHE) / 10)


def test_a_floor_sags_15_mm_at_most():
    found = ratios(spans=["6 m"], **SHARED)
    assert found["deflection_total"] == approx(sag(1, 6000, modulus=10000 * KHE) / 15)


@pytest.mark.parametrize(
    ("grade", "strength", "modulus", "c_fe"),
    [("G1", 7.5, 10000, 0.439), ("C24", 9.3, 10200, 0.561)],
)
@pytest.mark.parametrize(("span", "l_v"), [(1500, 2.06 * 1500), (4000, 1.63 * 4000 + 750)])
def test_lateral_buckling(grade, strength, modulus, c_fe, span, l_v):
    found = ratios(
        material=radiata(grade),
        section=size(30, 250),
        spans=[f"{span} mm"],
        lateral_restraint="supports",
    )
    r = c_fe * modulus / (250 * l_v / 30**2 * strength)
    k_v = (1 + r) / 1.9 - sqrt(((1 + r) / 1.9) ** 2 - r / 0.95)
    assert found["bending"] == approx(span**2 / 8 / (30 * 250**2 / 6) / (strength * k_v))


def test_notches_take_the_eurocode_form():
    notch, stress, alpha = (
        {"notch_depth": "50 mm", "notch_length": "60 mm"},
        1.5 * 1500 / 5000,
        2 / 3,
    )
    k_r = 5 / (sqrt(150) * (sqrt(alpha * (1 - alpha)) + 0.8 * 0.4 * sqrt(1 / alpha - alpha**2)))
    assert ratios(**notch)["notch"] == approx(stress / (1.1 * k_r))
    assert ratios(notch_edge="top", **notch)["notch"] == approx(stress / 1.1)


def test_vibration():
    found = ratios(vibration=True, loads=[line("D", 0.2), line("L", 0.8)], **SHARED)
    stiffness = 10000 * KHE * 50 * 150**3 / 12
    frequency = pi / (2 * 3**2) * sqrt(stiffness * 1e-6 / (200 / 9.80665))
    assert found["frequency"] == approx(9 / frequency)
    assert found["footfall"] == approx(1000 * 3000**3 / (48 * stiffness))


@pytest.mark.parametrize(
    ("grade", "strength", "modulus", "c"),
    [
        ("G1", 7.5, 10000 * (65 / 180) ** 0.25, 0.85),
        ("G2", 6.5, 8900 * (65 / 180) ** 0.25, 0.8),
        ("MGP10", 10, 10000, 0.85),
    ],
)
def test_a_column_takes_the_modulus_of_the_side_that_buckles(grade, strength, modulus, c):
    found = ratios("column", material=radiata(grade), section=size(65, 138))
    reduction = k_lambda(slenderness(2500, 65), strength, modulus, c, constant=3.6)
    assert found["compression"] == approx(10000 / (65 * 138) / (strength * reduction))


def test_compression_with_bending():
    lam, modulus = slenderness(2500, 100), 10000 * (100 / 180) ** 0.25
    alone = 1 / (7.5 * k_lambda(lam, 7.5, modulus, constant=3.6))
    bent = 3 / ((1 - 1 / (3.6 * modulus / lam**2)) * 7.5 * 0.9**0.2)
    for moment in ({"moment": 0.5}, {"moment_b": -0.5}):
        found = ratios("column", loads=[axial("L", 10, **moment)])
        assert found["combined"] == approx(alone**2 + bent)


@pytest.mark.parametrize(
    ("load", "words"),
    [
        (axial("L", 42, moment=0.1), "unstable"),
        (axial("L", 1, moment=0.1, moment_b=0.1), "not covered"),
    ],
)
def test_a_bent_column_outside_the_rule_fails(load, words):
    assert words in chile.reason("combined", "column", edition=2024, loads=[load])


@pytest.mark.parametrize("sides", [(50, 150), (150, 50)])
def test_tension_takes_the_depth_factor_of_the_wider_side(sides):
    found = ratios("tie", section=size(*sides), holes="bolts", net_area="6500 mm2")
    assert found["tension"] == approx(10000 / 6500 / (5 * KHF * 0.7))
