"""6.4 and 6.5, worked step by step from the clauses."""

from functools import partial
from math import cos, radians, sqrt

import pytest

from norms.schema.problems import InputError
from tests.norms.codes.chile.nch1198.joints import fastened
from tests.norms.codes.chile.nch1198.joints.fastened import (
    KD_LIVE,
    KD_WIND,
    hankinson,
    load,
    piece,
    sized,
    thick,
    timber,
)

NAILED, SCREWED = "nailed_joint", "screwed_joint"
near = partial(pytest.approx, rel=1e-4)
PULLED = 9 * 0.370**2.5 * 4.3**1.5 * 59


def plane(d=4.3, density=370):
    return 3.5 * d**1.5 * sqrt(density)


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({}, plane()),
        ({"pieces": [piece(41), piece(65, angle=90)]}, plane()),
        ({"pieces": [piece(41, timber("roble")), piece(65, timber("tepa"))]}, plane(density=442)),
        ({"pieces": [piece(60), piece(65)]}, plane() * 40 / (12 * 4.3)),
        ({"pieces": [piece(41), piece(35)]}, plane() * 35 / (12 * 4.3)),
        ({"pieces": [piece(32), piece(32), piece(41)]}, 1.75 * plane()),
        ({"pieces": [piece(41)] * 3}, (1 + 0.75 * 18 / (8 * 4.3)) * plane()),
        ({"predrilled": True}, 1.2 * plane()),
        ({"predrilled": True, "pieces": [piece(20), piece(90)]}, plane() * 20 / (6 * 4.3)),
        ({"pieces": [piece(2, "steel"), thick(110)]}, 1.25 * plane()),
        ({"pieces": [piece(2, "steel"), thick(110)], "predrilled": True}, 1.25 * plane()),
        ({"pieces": [piece(18, "plywood"), piece(90)]}, plane()),
        (
            {"pieces": [piece(12, "particleboard"), piece(90)], "nail": sized(3.5, 75)},
            plane(3.5) * 12 / (4.5 * 3.5),
        ),
        ({"pieces": [piece(41), thick(150, round=True)]}, 2 / 3 * plane()),
        ({"pieces": [piece(41), piece(65), piece(41)], "driven": "both"}, 2 * plane()),
        ({"driven": "toe"}, 0.8 * plane()),
        ({"per_row": 16}, plane() * (10 + 6 * 2 / 3) / 16),
        ({"per_row": 40}, plane() * (10 + 20 * 2 / 3) / 40),
        ({"pieces": [piece(41), piece(65, timber(built_moisture=25))]}, 0.75 * plane()),
        ({"exposed": True}, 0.75 * plane()),
        ({"pieces": [piece(41, timber(treatment="fire_retardant")), piece(65)]}, 0.9 * plane()),
        ({"pieces": [piece(41), piece(65, timber(temperature=40))]}, (1 - 20 * 0.0088) * plane()),
        ({"pieces": [piece(41, timber(temperature=0))] * 2}, plane() * 41 / (12 * 4.3)),
        ({"pieces": [piece(41, timber("sequoia"), like="álamo"), piece(65)]}, plane(density=357)),
    ],
)
def test_a_nail_in_shear(inputs, expected):
    assert fastened.capacity(NAILED, **inputs) == near(expected)


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({}, PULLED),
        ({"pieces": [piece(41), piece(65, timber(built_moisture=30))]}, 0.25 * PULLED),
        ({"pieces": [piece(41, timber(moisture=30)), piece(65, timber(moisture=30))]}, PULLED),
        ({"exposed": True}, 0.25 * PULLED),
        ({"driven": "toe"}, 0.65 * PULLED / 59 * (100 - 100 / 3 / cos(radians(30)))),
    ],
)
def test_a_nail_in_withdrawal(inputs, expected):
    assert fastened.pull_capacity(NAILED, **inputs) == near(expected)


@pytest.mark.parametrize(("use", "power"), [("structural", 1), ("purlin_lap", 1.5)])
def test_a_nail_in_both(use, power):
    loads = [load("W", shear=1200, withdrawal=800)]
    expected = (300 / plane() / KD_WIND) ** power + (200 / PULLED / KD_WIND) ** power
    assert fastened.ratio(NAILED, "combined", loads=loads, purpose=use) == near(expected)


def test_the_2024_edition_keeps_the_duration_factor_of_1989_and_says_so():
    inputs = {"edition": 2024, "loads": [load("W", shear=4000)]}
    assert fastened.ratio(NAILED, "shear", **inputs) == near(1000 / plane() / KD_WIND)
    assert "follows the rules of 1989" in fastened.notes(NAILED, "source", **inputs)


@pytest.mark.parametrize(
    ("inputs", "check", "words"),
    [
        ({"nail": sized(4.3, 65)}, "shear", "goes 24 mm into the last piece, and needs 25.8 mm"),
        ({"pieces": [piece(42)] * 3}, "shear", "needs 17.2 mm"),
        ({"pieces": [piece(25), piece(90)]}, "penetration", "25 mm thick, and needs 30.1 mm"),
        ({"pieces": [piece(15, "plywood"), piece(90)]}, "penetration", "needs 17.2 mm"),
        ({"pieces": [piece(1.5, "steel"), thick(110)]}, "penetration", "needs 2 mm"),
        ({"pieces": [piece(90, round=True)] * 2}, "shear", "round pieces"),
        ({"pieces": [piece(41, timber("sequoia")), piece(65)]}, "shear", "no joint values"),
        ({"driven": "end"}, "shear", "end grain"),
        ({"nail": sized(6, 100)}, "shear", "Table 81"),
        ({"rows": 1, "per_row": 3}, "count", "at least 4"),
        ({"pitch": "50 mm"}, "spacing", "needs 51.6 mm"),
        ({"gauge": "90 mm"}, "spacing", "the most is 86 mm"),
        ({"pieces": [piece(41, end=60), piece(65)]}, "spacing", "needs 64.5 mm"),
        ({"pieces": [piece(41), piece(65, angle=30, edge=40)]}, "spacing", "needs 43 mm"),
        ({"pieces": [piece(18, "plywood", end=15), piece(90)]}, "plate_edges", "needs 17.2 mm"),
        (
            {"pieces": [piece(41)] * 3, "driven": "both", "pitch": "60 mm"},
            "spacing",
            "needs 103.2 mm",
        ),
    ],
)
def test_a_nailed_joint_says_what_it_needs(inputs, check, words):
    assert words in fastened.failure(NAILED, check, **inputs)


def test_cladding_needs_no_four_nails():
    inputs = {"rows": 1, "loads": [load(shear=500)], "purpose": "sheathing"}
    assert fastened.result(NAILED, **inputs)["status"] == "pass"


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"driven": "both"}, "three pieces"),
        ({"pieces": [piece(41), piece(3, "steel")]}, "must be timber"),
        ({"fitted": True}, "splice of a column"),
        ({"splice": "tension"}, "a splice needs it"),
    ],
)
def test_bad_input_is_refused(inputs, words):
    with pytest.raises(InputError) as refused:
        fastened.result(NAILED, **inputs)
    assert words in refused.value.problems[0].cause.english


def test_a_nailed_joint_slips_a_fifth_of_a_diameter_at_its_design_load():
    found = fastened.result(NAILED)["slip"]
    assert found["slip"] == near(0.2 * 4.3 * 1000 / (plane() * KD_LIVE))
    assert found["modulus"] == near(4 * 5 * plane() * KD_LIVE / 4.3)


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({}, 3 * 20 * 5.5),
        ({"pieces": [piece(30), piece(65)]}, 13 * 5.5**2),
        ({"pieces": [piece(41), piece(65)]}, 13 * 5.5**2 * 35.2 / 44),
        ({"pieces": [piece(3, "steel"), piece(90)]}, 1.25 * 13 * 5.5**2),
        ({"pieces": [piece(3, "steel"), piece(90, angle=90)]}, 13 * 5.5**2),
        ({"pieces": [piece(3, "steel"), piece(90, angle=40)]}, hankinson(1.25, 1, 40) * 393.25),
        ({"pieces": [piece(20), piece(65, timber(built_moisture=30))]}, 330),
        ({"pieces": [piece(20), piece(65, timber(moisture=30))]}, 0.67 * 330),
        ({"exposed": True}, 0.75 * 330),
    ],
)
def test_a_screw_in_shear(inputs, expected):
    assert fastened.capacity(SCREWED, **inputs) == near(expected)


def test_a_screw_in_withdrawal_and_in_both():
    whole_thread = 3 * (2 / 3 * 76.2) * 5.5
    assert fastened.pull_capacity(SCREWED) == near(whole_thread)
    assert fastened.pull_capacity(SCREWED, pieces=[piece(41), piece(65)]) == near(3 * 35.2 * 5.5)
    assert fastened.pull_capacity(SCREWED, pieces=[piece(9, "plywood"), piece(90)]) == near(150)
    both = fastened.ratio(SCREWED, "combined", loads=[load(shear=800, withdrawal=1600)])
    assert both == near((200 / 330 / KD_LIVE) ** 2 + (400 / whole_thread / KD_LIVE) ** 2)


@pytest.mark.parametrize(
    ("inputs", "check", "words"),
    [
        ({"screw": sized(3.5, 76.2)}, "shear", "from 4 mm"),
        ({"screw": sized(5.5, 38.1)}, "shear", "needs 22 mm"),
        ({"rows": 1, "per_row": 3}, "count", "at least 4"),
        ({"pitch": "25 mm"}, "spacing", "needs 27.5 mm"),
        ({"pieces": [piece(5, "particleboard"), piece(90)]}, "penetration", "needs 6 mm"),
    ],
)
def test_a_screwed_joint_says_what_it_needs(inputs, check, words):
    assert words in fastened.failure(SCREWED, check, **inputs)
