"""Worked from article 10, in kgf."""

from itertools import pairwise
from math import cos, pi, radians, sin

import pytest

from norms.codes.peru.e010.joints import bolted, nailed
from norms.codes.peru.e010.joints.minimum_nailing import USES
from norms.schema.problems import InputError
from tests.builders import OWN
from tests.norms.elements.joints.joining import (
    KGF,
    PERU,
    bolt,
    check,
    dead,
    file,
    least,
    nail,
    piece,
    sheet,
    value,
    why,
)
from tests.norms.elements.lateral import houses
from tests.validation.examples import table

PAIR = [piece("C", 40), piece("C", 65)]
THREE = [piece("C", 40), piece("C", 65), piece("C", 40)]


def nails(**inputs):
    return sheet(PERU, **{"pieces": PAIR, "nail": nail(3.7, 89), "loads": dead(shear=20)} | inputs)


def bolts(**inputs):
    return sheet(PERU, **{"pieces": THREE, "bolt": bolt(12.7), "loads": dead(shear=99)} | inputs)


def allowable(found):
    return value(found, "shear", "P_adm") / KGF


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({}, 44),
        ({"nail": nail(3.7, 76)}, 44 * 36 / (11 * 3.7)),
        ({"pieces": [piece("B", 20), piece("A", 65)]}, 60 * 20 / (6 * 3.7)),
        ({"pieces": [piece("C", 40), piece("C", 30)]}, 44 * 30 / (11 * 3.7)),
        ({"driven": "end"}, 44 * 0.67),
        ({"driven": "toe", "pieces": [piece("C", 15), piece("C", 20)]}, 44 * 0.83),
        ({"wet": True}, 44 * 0.8),
        ({"nail": nail(4, 89)}, 44),
        ({"pieces": [piece("C", 20), piece("C", 40), piece("C", 30)]}, 44 * 1.8),
        ({"pieces": [piece("C", 15), piece("C", 40), piece("C", 40)]}, 44 * 1.8 * 15 / 18.5),
        ({"pieces": [piece("C", 20), piece("C", 30), piece("C", 40)]}, 44 * 1.8 * 30 / 37),
        ({"pieces": [piece("C", 35), piece("C", 40), piece("C", 40)]}, 44 * 1.8 * 14 / 18.5),
    ],
)
def test_the_load_of_a_nail(inputs, expected):
    assert allowable(nails(**inputs)) == pytest.approx(expected)


def test_withdrawal_and_its_sum_with_shear():
    found = nails(per_row=2, loads=dead(shear=44, withdrawal=15))
    pulled = 15 / (2 * 8 * 4.9 * 0.37)
    assert check(found, "withdrawal").ratio == pytest.approx(pulled)
    assert check(found, "combined").ratio == pytest.approx(0.5 + pulled)
    assert not found.passed


def test_a_toe_nail_holds_two_thirds_on_what_passes_the_plane():
    depth = 8.9 - 8.9 / 3 / cos(pi / 6)
    found = nails(driven="toe", loads=dead(withdrawal=5))
    assert check(found, "withdrawal").ratio == pytest.approx(5 / (2 / 3 * 8 * depth * 0.37))


@pytest.mark.parametrize(
    ("inputs", "key", "words"),
    [
        ({"nail": nail(3.7, 38)}, "shear", "at least 80.7 mm long"),
        ({"nail": nail(3.7, 51)}, "penetration", "at least 60.35 mm long"),
        (
            {"pieces": [piece("C", 10), piece("C", 90)]},
            "penetration",
            "Piece 1 must be at least 11.1",
        ),
        ({"nail": nail(3.7, 51), "driven": "toe"}, "penetration", "at least 63 mm long"),
        ({"nail": nail(5.2, 102)}, "shear", "from 2.4 mm to 4.9 mm"),
        ({"nail": nail(2, 80)}, "shear", "from 2.4 mm to 4.9 mm"),
        ({"pieces": [piece("steel", 3), piece("C", 90)]}, "shear", "steel"),
        ({"pieces": [piece(OWN, 40), piece("C", 65)]}, "shear", "groups A, B and C"),
        ({"driven": "end", "loads": dead(withdrawal=1)}, "withdrawal", "end grain"),
        ({"use": "purlin", "driven": "toe"}, "minimum_nailing", "at least 2 toe nails"),
        ({"use": "purlin", "per_row": 2}, "minimum_nailing", "toe nails"),
        ({"use": "sole_plate", "per_row": 4, "pitch": "31 cm"}, "minimum_nailing", "300 mm"),
    ],
)
def test_a_nailed_joint_that_fails_says_why(inputs, key, words):
    assert words in why(nails(**inputs), key)


def test_the_minimum_nailing_lists_every_item_and_can_be_met():
    assert {row["item"] for row in USES.values()} == set("abcdefghijk")
    assert nails(use="sole_plate", per_row=4, pitch="30 cm").passed
    assert nails(use="wall_framing", per_row=2, driven="end").passed


def test_the_spacing_of_nails():
    def in_diameters(**inputs):
        return [each / 3.7 for each in least(nails(**inputs))]

    assert in_diameters() == pytest.approx([16, 8, 20, 5, 5])
    assert in_diameters(predrilled=True) == pytest.approx([11, 6, 16, 5, 5])
    across = [piece("C", 40, angle=90), piece("C", 65, angle=90)]
    assert in_diameters(pieces=across) == pytest.approx([8, 16, 20, 10, 5])
    assert in_diameters(pieces=THREE, predrilled=True)[0] == pytest.approx(16)
    assert in_diameters(pieces=THREE, both_sides=True)[0] == pytest.approx(11)


def between(sides, centre):
    return [sides, centre, sides]


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({}, 471),
        ({"bolt": {"diameter": "0.75 in"}}, 734),
        ({"bolt": bolt(12)}, 297),
        ({"pieces": between(piece("C", 20), piece("C", 65))}, 301),
        ({"pieces": between(piece("B", 40), piece("A", 70))}, 739 + (799 - 739) / 3),
        ({"pieces": between(piece("C", 90), piece("C", 140))}, 555),
        ({"pieces": between(piece("C", 40), piece("C", 65, angle=90))}, 148),
        ({"pieces": between(piece("steel", 6), piece("C", 65, angle=90))}, 148),
        (
            {"pieces": between(piece("steel", 6), piece("C", 65, angle=45))},
            2 * 1.25 * 471 * 148 / (1.25 * 471 + 148),
        ),
        ({"pieces": between(piece("C", 40), piece("steel", 6))}, 511),
        ({"pieces": PAIR}, 471 / 2),
        ({"pieces": [piece("C", 90), piece("C", 20)]}, 301 / 2),
        ({"pieces": [piece("steel", 6), piece("C", 65)]}, 471 / 2),
        ({"pieces": [piece("C", 20), *[piece("C", 65)] * 2, piece("C", 40)]}, (301 + 2 * 471) / 2),
        ({"per_row": 5, "rows": 9}, 471 * 0.76),
        ({"per_row": 6, "pieces": between(piece("steel", 6), piece("C", 65))}, 471 * 1.25 * 0.73),
    ],
)
def test_the_load_of_a_bolt(inputs, expected):
    assert allowable(bolts(**inputs)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"per_row": 7}, "at most 6"),
        ({"rows": 7, "loads": dead(axial=100)}, "at most 6"),
        ({"bolt": bolt(20)}, "to 19 mm"),
        ({"bolt": bolt(19), "pieces": between(piece("C", 15), piece("C", 65))}, "starts at l = 40"),
    ],
)
def test_a_bolt_outside_the_table(inputs, words):
    assert words in why(bolts(**inputs), "shear")


def test_the_spacing_of_bolts():
    def in_diameters(**inputs):
        return [each / 12.7 for each in least(bolts(**inputs))]

    assert in_diameters(bolt=bolt(12.7, washer="25 mm")) == pytest.approx([4, 2, 5, 2, 2])
    assert in_diameters(loads=dead(shear=-100))[2] == pytest.approx(4)
    for centre, lines in ((20, 2.5), (50.8, 3.75), (80, 5)):
        across = between(piece("C", 40, angle=90), piece("C", centre, angle=90))
        assert in_diameters(pieces=across, bolt=bolt(12.7, washer="25 mm")) == pytest.approx(
            [4, lines, 5, 4, 2]
        )


def test_washers_bear_across_the_grain():
    found = bolts(per_row=2, bolt=bolt(12.7, washer="50 mm"), loads=dead(withdrawal=400))
    assert check(found, "washer").ratio == pytest.approx(200 / (15 * pi * (5**2 - 1.47**2) / 4))


def test_a_birdsmouth_step_by_step():
    inputs = {
        "material": {"group": "C"},
        "chord": {"b": "9 cm", "h": "19 cm"},
        "strut": {"b": "6.5 cm", "h": "14 cm"},
        "angle": "40 deg",
        "depth": "4 cm",
        "heel": "25 cm",
    }
    found, half = sheet(PERU, **inputs, loads=dead(axial=1000)), radians(20)
    thrust, oblique = 1000 * cos(2 * half), 80 * 15 / (80 * sin(half) ** 2 + 15 * cos(half) ** 2)
    assert {each.key: each.ratio for each in found.checks} == pytest.approx(
        {
            "heel_shear": thrust / (6.5 * 25) / 8,
            "bearing": 1000 * cos(half) / (6.5 * 4 / cos(half)) / oblique,
            "seat": 1000 * sin(2 * half) / (6.5 * 14 / sin(2 * half)) / 15,
            "notched_section": thrust / (9 * 15) / 75 + thrust * 2 / (9 * 15**2 / 6) / 100,
        }
    )
    lifted = [*dead(axial=100), {"case": "W", "axial": "-150 kgf"}]
    assert "takes no tension" in why(sheet(PERU, **inputs, loads=lifted), "contact")


def test_each_tabulated_load_is_the_one_printed_in_newtons():
    """The norm prints every load twice, so a slipped digit in either shows."""
    nails_by = {(row["length_mm"], row["d_mm"]): row for row in nailed.TABLE}
    bolts_by = {(row["l_mm"], row["d_mm"]): row for row in bolted.TABLE}
    printed, differing = table("e010_joints_in_newtons.csv"), set()
    for each in printed:
        row = (nails_by if each["table"] == "nails" else bolts_by)[each["row"], each["d_mm"]]
        if abs(KGF * int(row[each["column"]]) - int(each["newtons"])) > 2.5:
            differing.add((int(each["newtons"]), int(row[each["column"]])))
    assert len(printed) == 3 * len(nails_by) + 6 * len(bolts_by)
    assert differing == {(411, 45), (33, 34), (1441, 151), (1177, 1200)}


def test_the_tables_rise_with_diameter_thickness_and_group():
    for rows, columns, size in (
        (nailed.TABLE, "ABC", "length_mm"),
        (bolted.TABLE, ["PA", "PB", "PC", "QA", "QB", "QC"], "l_mm"),
    ):
        for one in rows:
            loads = [int(one[column]) for column in columns]
            assert all(a > b for run in (loads[:3], loads[3:]) for a, b in pairwise(run))
            for other in rows:
                if all(float(other[key]) >= float(one[key]) for key in ("d_mm", size)):
                    assert all(int(other[column]) >= int(one[column]) for column in columns)
    timber, steel = bolted.LINE_FACTORS[False], bolted.LINE_FACTORS[True]
    assert [a - b for a, b in pairwise(timber[1:])] == pytest.approx([0.08] * 4)
    assert [a - b for a, b in pairwise(steel[1:])] == pytest.approx([0.06, 0.07, 0.07, 0.07])


def test_a_bolt_typed_in_inches_takes_its_own_row():
    pieces, size = [piece("C", 40), piece("C", 65), piece("C", 40)], {"diameter": "0.625 in"}
    found = sheet(PERU, pieces=pieces, bolt=size, loads=dead(shear=611))
    assert check(found, "shear").ratio == pytest.approx(1)


def test_a_file_may_decline_the_rope_effect_but_not_ask_for_it():
    inputs = {"pieces": [piece("C", 65)] * 3, "bolt": bolt(9.5), "loads": dead(shear=100)}
    assert sheet(PERU, **inputs, rope_effect=False).passed
    with pytest.raises(InputError, match="rope_effect"):
        sheet(PERU, **inputs, rope_effect=True)


@pytest.mark.parametrize(
    ("support", "kgf"),
    # 600 kgf on a wall 3 m long and 2.4 m high, under 50 kgf/m, with three anchors.
    [("hold-down", 1.5 * 600 * 2.4 / 3 - 50 * 1.5), ("anchor", 1.25 * 600 / 3)],
)
def test_the_fixing_of_a_wall_takes_the_factors_of_safety_of_e020(support, kgf):
    loads = [{"case": "W", "shear": "600 kgf"}, {"case": "D", "line": "50 kgf/m"}]
    wall = houses.wall(loads=loads, anchor_spacing="1 m")
    inputs = {"pieces": [piece("C", 65)] * 3, "bolt": bolt(12.7)}
    (fixing,) = file(PERU, **inputs, loads=[{"from": "M", "support": support}])["elements"]
    assert houses.ratio(houses.checked(wall, fixing), "shear") == pytest.approx(kgf / 471)
