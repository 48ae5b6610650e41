"""6.2, 6.3, 6.6 and Annex A, worked step by step from the clauses."""

from functools import partial
from math import pi, sqrt

import pytest

from tests.norms.codes.chile.nch1198.joints import fastened
from tests.norms.codes.chile.nch1198.joints.fastened import (
    KD_LIVE,
    hankinson,
    load,
    piece,
    sized,
    thick,
    timber,
)

BOLTED, LAGGED, RINGED = "bolted_joint", "lag_screw_joint", "ring_joint"
near = partial(pytest.approx, rel=1e-4)
D, STEEL = 12.7, piece(6, "steel")


def along(e, basic=8.9, k=3, k_2=6, z=4.55):
    """Radiata pine, unless other constants are given."""
    slender = e / D
    between = k + (z - k) * (slender - k) / (k_2 - k)
    return 0.8 * basic * D**2 * min(slender, between, z)


def across(e):
    return 3.2 * D**2 * min(e / D, 34 / sqrt(D))


def three(side, centre, material=None, **more):
    outer = piece(side, material, **more)
    return {"pieces": [outer, piece(centre, material, **more), outer]}


GREEN = timber(built_moisture=30)


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        (three(35, 35), along(35)),
        ({}, along(65)),
        (three(45, 90), along(90)),
        (three(25, 90), along(50)),
        (three(35, 65, angle=90), across(65)),
        (three(90, 140, timber(built_moisture=12), angle=90), 34 * 3.2 * D**1.5),
        (
            {"pieces": [piece(35), piece(65, angle=30), piece(35)]},
            hankinson(along(65), across(65), 30),
        ),
        ({"pieces": [piece(25, angle=90), piece(90), piece(25, angle=90)]}, across(50)),
        (three(35, 65, timber("roble")), along(65, 10.7, 2, 5, 4)),
        (three(35, 65, timber("álamo")), along(65, 7.6)),
        (three(35, 65, timber("ciprés de las Guaitecas")), along(65, 7.6, z=5.15)),
        ({"bolt": sized(D, dowel=True)}, along(65, 10.7, 3, 6.5, 4.95)),
        ({"pieces": [STEEL, piece(65), STEEL]}, 1.25 * along(65)),
        ({"pieces": [STEEL, piece(65, angle=90), STEEL]}, across(65)),
        ({"pieces": [piece(30), STEEL, piece(30)]}, 1.25 * along(60)),
        ({"pieces": [piece(25), piece(65)]}, along(50) / 2),
        ({"pieces": [piece(41), piece(41)]}, along(41) / 2),
        ({"pieces": [STEEL, piece(41)]}, 1.25 * along(41) / 2),
        ({"pieces": [piece(30), piece(200, "concrete")]}, along(60) / 2),
        ({"pieces": [piece(41)] * 4}, 3 * along(41) / 2),
        ({"pieces": [piece(t) for t in (35, 65, 50, 65, 35)]}, 4 * along(50) / 2),
        (three(35, 65, GREEN), 0.4 * along(65)),
        (three(35, 65, timber(built_moisture=24)), 0.7 * along(65)),
        (three(35, 65, GREEN) | {"rows": 1}, along(65)),
        (three(35, 65, GREEN) | {"separate_covers": True}, along(65)),
        (three(35, 65, GREEN, angle=90) | {"rows": 1}, 0.4 * across(65)),
        (three(35, 65, timber(moisture=30)), 0.67 * along(65)),
        (three(35, 65, end=60), along(65) * 60 / (7 * D)),
        ({"pieces": [STEEL, piece(65), STEEL], "pitch": "40 mm"}, 1.25 * along(65) * 40 / (4 * D)),
        # A1 = 9100 and A2 = 9800: Table 64 gives 0.82 at a ratio of 0.5, and 0.89 at 1.
        (
            three(35, 65, width=140) | {"per_row": 5},
            along(65) * (0.82 + 0.07 * (65 / 70 - 0.5) * 2),
        ),
        # A1 = 18 000 and A1/A2 = 7.5: Table 63.
        ({"pieces": [STEEL, piece(90, width=200), STEEL], "per_row": 4}, 1.25 * along(90) * 0.87),
    ],
)
def test_a_bolt_in_shear(inputs, expected):
    assert fastened.capacity(BOLTED, **inputs) == near(expected)


@pytest.mark.parametrize(
    ("species", "density", "reduction", "e", "angle"),
    [
        ("pino radiata", 391, 2.17, 30, 0),
        ("pino radiata", 391, 2.17, 90, 0),
        ("roble", 559, 2.451, 65, 90),
    ],
)
def test_a_bolt_by_annex_a(species, density, reduction, e, angle):
    embedding = 0.0008 * density * (100 - D) / (2 if angle else 1)
    expected = D**2 * min(e / D * embedding, sqrt(4 * 240 * embedding / 3)) / reduction
    inputs = three(e / 2, e, timber(species), angle=angle) | {"method": "annex_a"}
    assert fastened.capacity(BOLTED, **inputs) == near(expected)


def test_a_force_that_leans_on_the_bolts_loads_the_washers():
    inputs = {"pieces": [piece(41), piece(65)], "inclination": "30 deg"}
    checks = fastened.result(BOLTED, **inputs)["checks"]
    assert checks["shear"]["ratio"] == near(1000 * sqrt(3) / 2 / (along(65) / 2 * KD_LIVE))
    assert checks["washer"]["ratio"] == near(500 / ((50**2 - pi * 13.5**2 / 4) * 4.1 * 0.8))


@pytest.mark.parametrize(("share", "status"), [(0.49, "pass"), (0.51, "fail")])
def test_one_bolt_takes_half_its_load(share, status):
    inputs = {"rows": 1, "per_row": 1, "loads": [load(shear=share * along(65))]}
    assert fastened.result(BOLTED, **inputs)["status"] == status


@pytest.mark.parametrize(
    ("inputs", "check", "words"),
    [
        ({"bolt": sized(9.5)}, "shear", "from 10 to 30 mm"),
        ({"bolt": sized(32)}, "shear", "from 10 to 30 mm"),
        ({"per_row": 13}, "shear", "end at 12"),
        ({"pieces": [STEEL, piece(65, width=140), STEEL], "per_row": 3}, "shear", "Table 63"),
        ({"pieces": [piece(41)] * 2, "method": "annex_a"}, "shear", "three pieces"),
        ({"pieces": [piece(41)] * 2, "rows": 1, "bolt": sized(12, dowel=True)}, "count", "4 sec"),
        ({"bolt": sized(12, dowel=True), "pitch": "70 mm"}, "spacing", "needs 72 mm"),
        ({"bolt": sized(12, dowel=True), "loads": [load(withdrawal=1)]}, "withdrawal", "no pull"),
        ({"bolt": sized(D, washer="40 mm")}, "washer_size", "need 50 mm"),
        ({"pitch": "45 mm"}, "spacing", "needs 50.8 mm"),
        ({"gauge": "55 mm", "bolt": sized(D, round_washer=True)}, "spacing", "needs 58.42 mm"),
        ({"gauge": "130 mm"}, "spacing", "the most is 125 mm"),
        (three(35, 65, end=40), "spacing", "needs 44.45 mm"),
        (three(35, 65, angle=90) | {"gauge": "55 mm"}, "spacing", "needs 56.5 mm"),
        (three(35, 65, angle=90, edge=45), "spacing", "needs 50.8 mm"),
    ],
)
def test_a_bolted_joint_says_what_it_needs(inputs, check, words):
    assert words in fastened.failure(BOLTED, check, **inputs)


LAG = 11.7 * 9.5**2 * 1.07  # the side piece is 4 diameters thick
ROBLE = timber("roble")


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({}, LAG),
        ({"pieces": [piece(38), thick(140, angle=90)]}, 0.76 * LAG),
        ({"pieces": [piece(38, angle=50), thick(140)]}, hankinson(LAG, 0.76 * LAG, 50)),
        ({"end_grain": True}, 2 / 3 * 0.76 * LAG),
        ({"pieces": [piece(26.125), thick(140)]}, 11.7 * 9.5**2 * (0.77 + 0.93) / 2),
        ({"pieces": [STEEL, thick(150)]}, 1.25 * 11.7 * 9.5**2),
        # The shank is 69.85 long, so 31.85 of it enters. The thread alone passes 7 diameters.
        (
            {"pieces": [piece(38, ROBLE), thick(140, "roble")]},
            15.2 * 9.5**2 * 1.07 * (1.26 + 0.07 * (31.85 / 9.5 - 3)),
        ),
    ],
)
def test_a_lag_screw_in_shear(inputs, expected):
    assert fastened.capacity(LAGGED, **inputs) == near(expected)


def test_a_lag_screw_in_withdrawal():
    per_mm = 370**1.5 * 9.5**0.75 / 978
    # Its thread holds 82.55 − 6.4, and only 10 root diameters count.
    assert fastened.pull_capacity(LAGGED) == near(per_mm * 67)
    assert fastened.pull_capacity(LAGGED, end_grain=True) == near(0.75 * per_mm * 67)
    assert fastened.pull_capacity(LAGGED, lag_screw=sized(9.5, 76.2)) == near(per_mm * 31.8)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"lag_screw": sized(9.5, 127)}, "goes 89 mm into the last piece, and needs 104.5 mm"),
        ({"pieces": [piece(18), thick(140)]}, "needs 19 mm"),
        ({"lag_screw": sized(11, 152.4)}, "no lag screw of this diameter"),
        ({"lag_screw": sized(9.5, 250)}, "to 203.2 mm long"),
    ],
)
def test_a_lag_screw_says_what_it_needs(inputs, words):
    assert words in fastened.failure(LAGGED, "shear", **inputs)


ONE = {"rows": 1, "per_row": 1}


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({}, 2 * 9850),
        (three(41, 90), 2 * 8000),
        (three(45, 65), 2 * 6550),
        ({"pieces": [piece(25), piece(90)]}, 6100),
        (three(45, 90, ROBLE), 2 * 15550),
        (three(45, 90, angle=90), 2 * 3700),
        (three(45, 90, angle=30) | ONE, 2 * hankinson(9850, 3700, 30)),
        ({"ring": sized(108.5)}, 2 * 20500),
        (three(45, 90, GREEN), 0.8 * 2 * 9850),
        (three(45, 90, timber(built_moisture=24)), 0.9 * 2 * 9850),
        ({"exposed": True}, 0.67 * 2 * 9850),
        (three(45, 90, end=105), 2 * 9850 * (0.25 + 0.75 * 105 / 140)),
        (three(45, 90, timber("roble", built_moisture=30), end=140), 0.8 * 2 * 15550 * 0.75),
        ({"pitch": "124 mm"}, 2 * 9850 * (0.75 + 0.25 * (124 - 90) / (175 - 90))),
        (three(45, 90, angle=90, edge=55) | ONE, 2 * 3700 * (0.83 + 0.17 * 10 / 25)),
        (three(45, 90, angle=30, edge=45) | ONE, 2 * hankinson(9850, 3700, 30) * (1 - 30 / 265)),
        (three(45, 90, width=140) | {"rows": 1, "per_row": 4}, 2 * 9850 * 0.97),
    ],
)
def test_the_rings_on_a_bolt(inputs, expected):
    assert fastened.capacity(RINGED, **inputs) == near(expected)


@pytest.mark.parametrize(
    ("inputs", "check", "words"),
    [
        ({"ring": sized(80)}, "shear", "66.5 and 108.5"),
        (three(19, 90), "shear", "side pieces of 20 mm"),
        (three(32, 45, angle=20) | {"ring": sized(108.5)}, "shear", "no load across"),
        (three(45, 90, end=65), "spacing", "needs 70 mm"),
        (three(45, 90, width=85) | ONE, "spacing", "must be 90 mm wide"),
        ({"pitch": "85 mm"}, "spacing", "needs 90 mm"),
    ],
)
def test_a_ring_joint_says_what_it_needs(inputs, check, words):
    assert words in fastened.failure(RINGED, check, **inputs)
