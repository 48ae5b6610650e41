"""Worked apart from the code, in N and mm, for C24: ρk 350 kg/m³."""

from math import cos, pi, radians, sqrt

import pytest

from norms.codes.europe.ec5.joints.nailed import SPACINGS
from norms.schema.problems import InputError
from tests.norms.elements.joints.joining import (
    C24,
    EUROPE,
    bolt,
    check,
    design,
    least,
    nail,
    piece,
    sheet,
    value,
    why,
)

FH, MY = 0.082 * 0.88 * 350, 0.3 * 400 * 12**2.6
THIN, THICK = 1.15 * sqrt(2 * MY * FH * 12), 2.3 * sqrt(MY * FH * 12)
PAIR = [piece(C24, 35), piece(C24, 60)]


def bolts(*pieces, **inputs):
    return sheet(
        EUROPE, **{"pieces": list(pieces), "bolt": bolt(12), "loads": design(shear=1)} | inputs
    )


def nails(**inputs):
    return sheet(
        EUROPE, **{"pieces": PAIR, "nail": nail(3.4, 80), "loads": design(shear=0.2)} | inputs
    )


def hinge(t):
    return FH * t * 12 * (sqrt(2 + 4 * MY / (FH * 12 * t**2)) - 1)


def steel(thickness):
    return piece("steel", thickness)


@pytest.mark.parametrize(
    ("pieces", "expected", "governing"),
    [
        ((steel(6), piece(C24, 40)), 0.4 * FH * 40 * 12, "a"),
        ((piece(C24, 100), steel(6)), THIN, "b"),
        ((steel(12), piece(C24, 60)), hinge(60), "d"),
        ((steel(12), piece(C24, 120)), THICK, "e"),
        ((steel(9), piece(C24, 120)), (THIN + THICK) / 2, "be"),
        ((piece(C24, 20), steel(4), piece(C24, 20)), FH * 20 * 12, "f"),
        ((piece(C24, 90), steel(4), piece(C24, 45)), hinge(45), "g"),
        ((steel(4), piece(C24, 40), steel(4)), 0.5 * FH * 40 * 12, "j"),
        ((steel(12), piece(C24, 100), steel(5)), THIN, "k"),
        ((steel(12), piece(C24, 100), steel(12)), THICK, "m"),
        ((piece(C24, 60), piece(C24, 30), piece(C24, 60)), 0.5 * FH * 30 * 12, "h"),
        ((piece(C24, 100), piece(C24, 100), piece(C24, 100)), THIN, "k"),
        ((piece(C24, 40), piece(C24, 40)), FH * 40 * 12 * (sqrt(2) - 1), "c"),
    ],
)
def test_the_capacity_of_a_plane_and_the_mode_that_is_marked(pieces, expected, governing):
    found = bolts(*pieces)
    assert check(found, "shear").ratio == pytest.approx(
        1000 / ((len(pieces) - 1) * 0.8 * expected / 1.3)
    )
    assert "".join(mode.letter for mode in found.figures[1].modes if mode.governs) == governing


def test_the_rope_effect_is_capped_and_a_dowel_has_none():
    thick = [piece(C24, 100)] * 3
    pull = 3 * 2.5 * pi * (36**2 - 14**2) / 4
    for fastener, gain in (
        (bolt(12), pull / 4),
        (bolt(12, washer="60 mm"), THIN / 4),
        (bolt(12, dowel=True), 0),
    ):
        found = bolts(*thick, bolt=fastener, rope_effect=True)
        assert value(found, "shear", "F_v_Rk") == pytest.approx(THIN + gain)


@pytest.mark.parametrize(("angle", "share"), [(0, 0), (30, 1 / 3), (90, 1)])
def test_a_row_of_bolts_loses_less_as_the_force_turns(angle, share):
    found = bolts(steel(6), piece(C24, 80, angle=angle), steel(6), per_row=4, pitch="84 mm")
    along = 4**0.9 * (84 / 156) ** 0.25 / 4
    assert value(found, "shear", "k_n") == pytest.approx(along + share * (1 - along))


def test_hardwood_and_the_wettest_piece():
    oak = {"class": "D30", "service_class": 3}
    found = bolts(piece(C24, 45), piece(oak, 70, angle=90), piece(C24, 45))
    assert value(found, "shear", "f_h_2") == pytest.approx(0.082 * 0.88 * 530 / 1.08)
    assert value(found, "shear", "k_mod") == 0.65


def test_splitting_of_the_centre_and_of_the_sides():
    beam = {"angle": 90, "width": 200, "edge": 50, "continuous": True}
    per_mm = 14 * sqrt(110 / (1 - 110 / 200)) * 0.8 / 1.3
    inputs = {"per_row": 2, "pitch": "60 mm", "loads": design(shear=9)}
    centre = bolts(piece(C24, 45), piece(C24, 70, **beam), piece(C24, 45), **inputs)
    sides = bolts(piece(C24, 45, **beam), piece(C24, 70), piece(C24, 45, **beam), **inputs)
    assert check(centre, "splitting").ratio == pytest.approx(9000 / (70 * per_mm))
    assert check(sides, "splitting").ratio == pytest.approx(4500 / (45 * per_mm))


def test_a_moment_splits_the_timber_between_the_bolts():
    pieces = steel(6), piece(C24, 70, width=200), steel(6)
    found = bolts(*pieces, per_row=2, pitch="200 mm", loads=design(moment=1))
    assert value(found, "splitting", "V_90") == pytest.approx(5000)


def test_the_spacing_of_bolts():
    assert least(bolts(*PAIR)) == pytest.approx([60, 48, 84, 36, 36])
    assert least(bolts(*PAIR, bolt=bolt(8)))[2] == 80
    assert least(bolts(*PAIR, loads=design(shear=-1)))[2] == 48
    assert least(bolts(*[piece(C24, 45, angle=90)] * 2)) == pytest.approx([48, 48, 84, 48, 36])


@pytest.mark.parametrize(("diameters", "exponent"), [(10, 0.85), (12, 0.925), (14, 1), (20, 1)])
def test_a_row_of_nails(diameters, exponent):
    found = nails(per_row=5, pitch=f"{diameters * 3.4} mm")
    assert value(found, "shear", "k_n") == pytest.approx(5**exponent / 5)


def test_embedment_in_plywood_and_in_drilled_holes():
    found = nails(pieces=[piece({"plywood": "450 kgf/m3"}, 15), piece(C24, 70)], predrilled=True)
    assert value(found, "shear", "f_h_1") == pytest.approx(0.11 * 450 * 3.4**-0.3)
    assert value(found, "shear", "f_h_2") == pytest.approx(0.082 * 0.966 * 350)


def test_in_double_shear_the_point_counts_for_its_penetration():
    found = nails(pieces=[piece(C24, 40), piece(C24, 40), piece(C24, 40)], nail=nail(3.4, 110))
    assert value(found, "shear", "t_1") == 30


def test_withdrawal_under_wind_adds_to_shear():
    found = nails(per_row=2, loads=design("short", shear=0.2, withdrawal=0.3))
    pulled = 150 / (20e-6 * 350**2 * 3.4 * 45 * 0.9 / 1.3)
    assert check(found, "withdrawal").ratio == pytest.approx(pulled)
    assert check(found, "combined").ratio == pytest.approx(pulled + check(found, "shear").ratio)


@pytest.mark.parametrize(
    ("inputs", "key", "words"),
    [
        ({"nail": nail(3.4, 60)}, "penetration", "at least 62.2 mm long"),
        ({"nail": nail(3.4, 30)}, "shear", "does not reach"),
        ({"pieces": [piece(C24, 20), piece(C24, 60)]}, "penetration", "at least 23.8 mm thick"),
        (
            {"pieces": [piece({"class": "D40", "service_class": 1}, 35), PAIR[1]]},
            "penetration",
            "Pre-drilled",
        ),
        ({"nail": nail(9, 120)}, "shear", "up to 8 mm"),
        ({"loads": design("permanent", withdrawal=0.01)}, "withdrawal", "permanent"),
    ],
)
def test_a_nailed_joint_that_fails_says_why(inputs, key, words):
    assert words in why(nails(**inputs), key)


def test_what_the_rules_for_bolts_do_not_cover():
    assert "6 to 30 mm" in why(bolts(*PAIR, bolt=bolt(36)), "shear")
    assert "both sides" in why(bolts(steel(6), *PAIR), "shear")


def test_the_spacing_of_nails():
    def in_diameters(d=3.4, **inputs):
        return [each / d for each in least(nails(nail=nail(d, 90), **inputs))]

    dense = {"class": "C50", "service_class": 1}
    assert in_diameters() == pytest.approx([10, 5, 15, 5, 5])
    assert in_diameters(5) == pytest.approx([12, 5, 15, 5, 5])
    assert in_diameters(predrilled=True) == pytest.approx([5, 3, 12, 3, 3])
    assert in_diameters(pieces=[piece(dense, 45)] * 2) == pytest.approx([15, 7, 20, 7, 7])
    assert in_diameters(pieces=[piece(C24, 45, angle=90)] * 2) == pytest.approx([5, 5, 10, 7, 5])


def test_denser_timber_needs_more_room_and_drilled_holes_less():
    for distance in {name for _, name in SPACINGS}:
        rows = [SPACINGS[nails, distance] for nails in ("drilled", "light", "dense")]
        for column in ("thin", "thick"):
            largest = [int(row["base"]) + int(row[column]) for row in rows]
            assert largest == sorted(set(largest))


def test_design_values_beside_a_live_load_are_bad_input():
    with pytest.raises(InputError, match="only permanent loads"):
        nails(loads=[*design(shear=1), {"case": "L", "shear": "1 kN"}])


@pytest.mark.parametrize(
    ("angle", "share"), [(20, 10**-0.15 / cos(radians(20))), (60, 10**-0.15 / 3 + 2 / 3)]
)
def test_an_oblique_row_of_nails_carries_no_more_along_it_than_a_straight_one(angle, share):
    pieces = [piece(C24, 35, angle=angle), piece(C24, 60, angle=angle)]
    row = {"per_row": 10, "pitch": "30 mm", "loads": design(shear=1)}
    found = sheet(EUROPE, pieces=pieces, nail=nail(3, 80), **row)
    assert value(found, "shear", "k_n") == pytest.approx(share)
