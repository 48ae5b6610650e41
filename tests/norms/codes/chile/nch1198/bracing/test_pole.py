"""The manual's chapter 4, worked apart from the code."""

from math import pi, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from norms import InputError
from norms.codes.chile.nch1198.poles.timber import TABLES
from tests.builders import notes
from tests.norms.codes.chile.nch1198.bracing import projects
from tests.norms.codes.chile.nch1198.bracing.projects import K_DEAD, K_LIVE, K_WIND, handed_on

PLAIN = {"species": "pino radiata", "preserved": False}
POLE = {"material": PLAIN, "diameter": "150 mm", "length": "3 m", "self_weight": False}


def ratios(*loads, **inputs):
    return projects.ratios("pole", POLE | {"loads": list(loads)} | inputs)


def load(case, **values):
    return {"case": case} | values


def test_a_tapered_column_under_wind_step_by_step():
    found = ratios(
        load("D", axial="20 kN"),
        load("W", point="1 kN"),
        material={"species": "pino radiata", "shaved": True},
        diameter="180 mm",
        taper=8,
        length="2.5 m",
        supports="fixed_free",
    )
    # Tables 49, 51 and 52
    compression, bending, modulus = 5.4 * 0.9 * 0.9, 13.8 * 0.75 * 0.85, 6423 * 0.9 * 0.95
    assert found["compression_tip"] == pytest.approx(20e3 / (pi * 90**2) / (compression * K_DEAD))
    # Table 54: 0.6 l from the tip, where D = 180 + 8 × 1.5 = 192. Table 43: lp = 2.5 l.
    slenderness, pushed = 6250 / 192, 20e3 / (pi * 96**2)
    assert 0.58 * sqrt(modulus / (compression * K_DEAD)) < slenderness  # a long column
    buckling = 0.225 * modulus / slenderness**2
    assert found["compression"] == pytest.approx(pushed / buckling)
    assert found["slenderness"] == pytest.approx(slenderness / 44)
    bent = 32 * 1000 * 2500 / (pi * 200**3)
    assert found["bending"] == pytest.approx(bent / (bending * K_WIND))
    # 3.7.3, with J = 1 for a long column
    assert found["combined"] == pytest.approx(
        pushed / buckling + bent / (bending * K_WIND - pushed)
    )
    assert found["shear"] == pytest.approx(4 / 3 * 1000 / (pi * 90**2) / (0.71 * 0.9 * K_WIND))


@pytest.mark.parametrize("length", [1500, 2400, 6600])
def test_the_three_columns_of_table_55(length):
    slenderness, strength = length / 150, 5.4 * K_DEAD
    limit = 0.58 * sqrt(6423 / strength)  # 20.5
    allowed = {
        1500: strength,
        2400: strength * (1 - (slenderness / limit) ** 4 / 3),
        6600: 0.225 * 6423 / 44**2,
    }[length]
    found = ratios(load("D", axial="10 kN"), length=f"{length} mm")
    assert found["compression"] == pytest.approx(10e3 / (pi * 75**2) / allowed)


def test_j_grows_between_35_and_the_characteristic_slenderness():
    found = ratios(load("D", axial="40 kN"), load("D", line="1 kN/m"), length="2.4 m")
    strength, pushed, bent = 5.4 * K_DEAD, 40e3 / (pi * 75**2), 2400**2 / 8 * 32 / (pi * 150**3)
    j = (2400 / 37.5 - 35) / (2.324 * sqrt(6423 / strength) - 35)
    assert found["combined"] == pytest.approx(
        found["compression"] + bent / (13.8 * K_DEAD - j * pushed)
    )


def test_past_a_slenderness_of_44_it_is_outside_the_norm():
    inputs = POLE | {"length": "6.7 m", "loads": [load("D", axial="1 N")]}
    assert projects.failed("pole", inputs) == {"compression", "slenderness"}


@pytest.mark.parametrize(
    ("supports", "k", "share"),
    [
        ("pinned", 1, 0.43),
        ("fixed_pinned", 0.85, 0.33),
        ("fixed_guided", 1.5, 0.33),
        ("fixed", 0.7, 0.33),
    ],
)
def test_the_critical_section_of_each_support(supports, k, share):
    found = ratios(load("D", axial="1 kN"), supports=supports, taper=10)
    assert found["slenderness"] == pytest.approx(k * 3000 / (150 + 30 * share) / 44)


def test_a_cone_is_stressed_most_where_its_diameter_is_one_and_a_half_times_the_tip():
    found = ratios(load("L", point="1 kN"), supports="fixed_free", diameter="100 mm", taper=25)
    assert found["bending"] == pytest.approx(32 * 1000 * 2000 / (pi * 150**3) / (13.8 * K_LIVE))


@pytest.mark.parametrize(
    ("supports", "moment", "sag"),
    [
        ("pinned", 1 / 8, 5 / 384),
        ("fixed_free", 1 / 2, 1 / 8),
        ("fixed_pinned", 1 / 8, 0.005416),
        ("fixed_guided", 1 / 3, 1 / 24),
        ("fixed", 1 / 12, 1 / 384),
    ],
)
def test_a_cylinder_has_the_textbook_moments_and_deflections(supports, moment, sag):
    # So slender that shear adds under 0.5 %.
    found = ratios(
        load("L", line="0.01 kN/m"),
        supports=supports,
        length="30 m",
        diameter="100 mm",
        position="lying",
    )
    assert found["bending"] == pytest.approx(
        moment * 0.01 * 9e8 * 32 / (pi * 1e6) / (13.8 * K_LIVE)
    )
    deflection = sag * 0.01 * 30e3**4 / (6423 * pi * 100**4 / 64)
    assert found["deflection_total"] == pytest.approx(deflection / 100, rel=5e-3)
    assert found["deflection_live"] == pytest.approx(deflection / (30e3 / 360), rel=5e-3)


def test_deflection_of_a_cone_and_of_shear_and_creep():
    cone = ratios(load("W", point="1 kN"), supports="fixed_free", taper=10, deflection_limit=100)
    shear = 10 / 9 * 1000 * 3000 / (0.06 * 6423 * pi * 150 * 180 / 4)
    bending = 1000 * 3000**3 / (3 * 6423 * pi * 150 * 180**3 / 64)
    assert cone["deflection_total"] == pytest.approx((bending + shear) / 30, rel=1e-6)
    # Green and all permanent: Kδ = 5/3 − 4/3.
    lasting = ratios(load("D", point="1 kN"), supports="fixed_free", taper=10, deflection_limit=100)
    assert lasting["deflection_total"] == pytest.approx(3 * cone["deflection_total"])


@settings(max_examples=20)
@given(st.integers(0, 40), st.integers(-3000, 3000), st.integers(100, 2900))
def test_no_section_is_stressed_more_than_the_one_found(taper, force, at):
    found = ratios(
        load("D", line="1 kN/m"), load("D", point=f"{force} N", at=f"{at} mm"), taper=taper
    )
    y = np.arange(3001.0)  # from the thick end
    moments = y * (3000 - y) / 2 + force * np.minimum(y * (3000 - at), at * (3000 - y)) / 3000
    stresses = 32 * abs(moments) / (pi * (150 + taper * (3000 - y) / 1000) ** 3)
    assert found["bending"] == pytest.approx(stresses.max() / (13.8 * K_DEAD), rel=1e-5)


@pytest.mark.parametrize(
    ("built", "service", "factor"), [("dry", "dry", 1.25), ("dry", "green", 1), ("green", "dry", 1)]
)
def test_only_a_pole_that_is_always_dry_is_stronger(built, service, factor):
    wood = {"species": "eucalipto", "fire_retardant": True, "built": built, "service": service}
    found = ratios(load("D", axial="10 kN"), material=wood, load_sharing=True)
    strength = 17.7 * 0.8 * 0.9 * 1.1 * factor * K_DEAD
    assert found["compression_tip"] == pytest.approx(10e3 / (pi * 75**2) / strength)


def test_a_load_that_may_be_absent_never_relieves():
    dead = load("D", line="1 kN/m")
    both = ratios(dead, load("L", line="1 kN/m"), load("L", line="-1 kN/m"))
    assert both["bending"] == pytest.approx(ratios(dead, load("L", line="1 kN/m"))["bending"])


def test_a_moment_acts_in_its_worst_sense():
    for force in ("1 kN", "-1 kN"):
        found = ratios(load("D", point=force), load("D", moment="1 kN*m"), supports="fixed_free")
        assert found["bending"] == pytest.approx(32 * 4e6 / (pi * 150**3) / (13.8 * K_DEAD))


def test_own_weight_does_not_hold_the_tip_down():
    found = ratios(load("W", axial="-10 kN"), load("W", line="1 kN/m"), self_weight=True)
    pulled = 10e3 / (pi * 75**2) / (8.3 * K_WIND)
    assert found["tension"] == pytest.approx(pulled)
    assert found["combined_tension"] == pytest.approx(pulled + found["bending"])


def test_a_pole_that_lies_hands_its_reactions_to_one_that_stands():
    beam = POLE | {"position": "lying", "bearing_area": "20 cm2"}
    beam["loads"] = [load("L", point="3 kN", at="1 m")]
    assert projects.ratios("pole", beam)["bearing"] == pytest.approx(2000 / 2000 / (0.8 * 2.45))
    above = {"name": "V", "kind": "pole", "inputs": beam}
    post = projects.sheet("pole", POLE | {"loads": [{"from": "V", "support": 2}]}, above)
    assert handed_on(post, "1") == [("L", 1000)]
    across = {"from": "V", "support": 1, "acts_as": "point", "at": "1.5 m"}
    post = projects.sheet("pole", POLE | {"loads": [across]}, above)
    assert handed_on(post, "shear 1") == handed_on(post, "shear 2") == [("L", 1000)]


def test_the_2024_edition_keeps_every_factor_of_1989_and_says_so():
    inputs = POLE | {"loads": [load("D", axial="9 kN"), load("W", line="1 kN/m")]}
    assert projects.ratios("pole", inputs, norm="nch1198-2024") == projects.ratios("pole", inputs)
    assert "rules of 1989" in notes(projects.sheet("pole", inputs, norm="nch1198-2024"), "source")


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"loads": [load("D", point="1 kN", at="3.1 m")]}, "at most 3"),
        ({"loads": [{"occupancy": "dwelling"}]}, "an area or a width"),
        ({"loads": [load("D", axial="1 kN")] * 51}, "the limit is 50"),
        ({"loads": [load("D", axial="1 kN")], "bearing_area": "9 cm2"}, "a pole that lies"),
    ],
)
def test_bad_input(inputs, message):
    with pytest.raises(InputError, match=message):
        projects.result("pole", POLE | inputs)


def test_the_tables_hold_together():
    """Tension is 0.6 of bending and shares its factors. The sums are those of the printed rows."""
    sums = {"49": (6453.66, 12504.9), "51": (5.3, 5.57), "52": (5.35, 4.8), "53": (7.24, 7.18)}
    for table, both in sums.items():
        for species, expected in zip(("pino radiata", "eucalipto"), both, strict=True):
            row = {k: float(v) for k, v in list(TABLES[species, table].items())[2:]}
            assert sum(row.values()) == pytest.approx(expected, abs=1e-9)
            assert row["tp"] == pytest.approx(row["f"] * (0.6 if table == "49" else 1), abs=0.021)
