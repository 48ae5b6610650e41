"""Footings, against figures that are worked out here in kN and m."""

from math import hypot, sqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st

from norms import InputError, check_project
from norms.codes.registry import NORMS
from norms.examples.files import example_project
from norms.project.evaluator import check_elements
from norms.project.reading import read_project
from norms.sheet.display import Display
from norms.studies.sizing.candidate import Candidate
from norms.studies.sizing.proposing import best_design
from norms.studies.takeoff.counting import take_off

approx = pytest.approx
PERU, CHILE, SPAIN = "e010-2014", "nch1198-2024", "ec5-2004"
SOIL = {"allowable": "150 kPa", "depth": "0.8 m", "friction": 0.4}
BLOCK = {"thickness": "0.8 m", "concrete": "14 MPa", "unit_weight": "23 kN/m3"}
PAD, STRIP = BLOCK | {"size": ["1 m", "1 m"]}, BLOCK | {"width": "0.5 m"}
G = 23 * 0.8  # of that pad
F_T = 0.42 * 0.65 * sqrt(14) * 1e3


def project(norm, inputs, *above, soil=SOIL):
    elements = [*above, {"name": "Z", "kind": "footing", "inputs": inputs}]
    return {
        "format": 1,
        "name": "F",
        "norm": norm,
        "settings": {"soil": soil},
        "elements": elements,
    }


def checks(norm, shape, *loads, above=(), soil=SOIL, **more):
    source = project(norm, shape | more | {"loads": list(loads)}, *above, soil=soil)
    return check_project(source)["elements"]["Z"]["checks"]


def ratios(*given, **more):
    return {key: check["ratio"] for key, check in checks(*given, **more).items()}


def load(case, **kilonewtons):
    units = {"moment": "kN*m", "moment_b": "kN*m", "line": "kN/m", "at": "m"}
    return {"case": case} | {k: f"{v} {units.get(k, 'kN')}" for k, v in kilonewtons.items()}


def post(*loads, **more):
    inputs = {"material": {"group": "B"}, "section": {"b": "140 mm", "h": "140 mm"}}
    inputs |= {"length": "2 m", "self_weight": False, "loads": list(loads)} | more
    return {"name": "C", "kind": "column", "inputs": inputs}


@pytest.mark.parametrize("norm", NORMS)
def test_the_pressure_is_uniform_on_the_effective_area(norm):
    force = 40 + G
    along, across = 1 - 2 * (6 + 2 * 0.8) / force, 1 - 2 * 3 / force
    found = ratios(norm, PAD, load("D", axial=40, moment=6, shear=2, moment_b=3))
    assert found["soil_pressure"] == approx(force / (along * across) / 150)


def test_a_strip_is_checked_by_the_metre():
    found = ratios(PERU, STRIP, load("D", line=20), load("L", line=10))
    assert found["soil_pressure"] == approx((30 + 23 * 0.5 * 0.8) / 0.5 / 150)


def test_a_point_load_on_a_strip_spreads_at_45_degrees():
    found = ratios(PERU, STRIP, load("D", axial=36))
    assert found["soil_pressure"] == approx((36 / (0.2 + 2 * 0.8) + 9.2) / 0.5 / 150)


def test_a_point_load_holds_a_strip_down_only_where_it_stands():
    found = ratios(PERU, STRIP, load("D", axial=100), load("W", line=-8))
    assert found["uplift"] == approx(1.5 * 8 / 9.2)
    apart = ratios(PERU, STRIP, load("D", axial=100), load("W", axial=-18))
    assert apart["uplift"] == approx(1.5 * 18 / 1.8 / 9.2)


@pytest.mark.parametrize(
    ("norm", "uplift", "sliding", "overturning"),
    [(PERU, 1.5, 1.25, 1.5), (CHILE, 1 / 0.6, 1 / 0.6, 1 / 0.6), (SPAIN, 1.5 / 0.9, 1.5, 2)],
)
def test_only_dead_load_holds_it_with_each_norms_margin(norm, uplift, sliding, overturning):
    loads = load("D", axial=10), load("L", axial=50), load("W", axial=-6), load("W", horizontal=3)
    found, holds = ratios(norm, PAD, *loads), 10 + G
    assert found["uplift"] == approx(uplift * 6 / holds)
    assert found["sliding"] == approx(sliding * (3 + 0.4 * 6) / (0.4 * holds))
    assert found["overturning"] == approx(overturning * (3 * 0.8 + 6 * 0.5) / (holds * 0.5))


def test_an_earthquake_in_peru_overturns_with_the_whole_force_and_a_safety_of_1_2():
    found = ratios(PERU, PAD, load("D", axial=10), load("E", horizontal=5, at=1))
    assert found["overturning"] == approx(1.2 * 5 * 1.8 / ((10 + G) * 0.5))


def test_side_forces_along_both_sides_slide_it_together():
    other = load("W", horizontal=4) | {"direction": "b"}
    found = ratios(PERU, PAD, load("W", horizontal=3), other)
    assert found["sliding"] == approx(1.25 * hypot(3, 4) / (0.4 * G))


def test_an_offset_load_is_eccentric():
    force = 30 + G
    found = ratios(PERU, PAD, load("D", axial=30), offset="20 cm")
    assert found["soil_pressure"] == approx(force / (1 - 2 * 30 * 0.2 / force) / 150)


def test_plain_concrete_has_the_strengths_of_e060():
    """A strip 400 thick of 14 MPa resists 20.86 kN·m and 93.6 kN a metre."""
    shape = STRIP | {"width": "1.6 m", "thickness": "0.4 m"}
    soil = SOIL | {"unit_weight": "18 kN/m3"}
    found = ratios(PERU, shape, load("D", line=30), load("L", line=20), soil=soil)
    weight = 23 * (1.6 * 0.4 + 0.2 * 0.4) + 18 * 1.4 * 0.4
    pressure = (1.4 * (30 + weight) + 1.7 * 20) / 1.6
    assert found["bending"] == approx(pressure * 0.7**2 / 2 / 20.86, rel=1e-3)
    assert found["shear"] == approx(pressure * (0.7 - 0.35) / 93.6, rel=1e-3)
    assert found["bearing"] == approx(76 / (0.65 * 0.85 * 14e3 * 0.2))


def test_cyclopean_concrete_is_weaker():
    plain, stony = (ratios(PERU, STRIP, load("D", line=20), cyclopean=c) for c in (False, True))
    assert stony["bending"] / plain["bending"] == approx(0.65 * sqrt(14) / (0.5 * sqrt(10)))


def test_a_thin_pad_is_punched_and_would_need_reinforcement():
    shape = PAD | {"size": ["2 m", "2 m"], "thickness": "0.3 m"}
    found = checks(PERU, shape, load("D", axial=250))
    assert found["punching"]["ratio"] == approx(350 / (4 * 0.45 * 0.25) / (0.22 / 0.42 * F_T))
    assert found["bending"]["status"] == "fail"


def test_a_pedestal_cracks_under_a_side_force():
    found = ratios(PERU, PAD | {"thickness": "0.3 m"}, load("W", horizontal=3))
    stress = 1.25 * 3 * 0.5 / (0.2**3 / 6) - 0.9 * 23 * 0.5
    assert found["pedestal"] == approx(stress / F_T)


def test_fill_of_unknown_weight_presses_and_holds_nothing():
    found = ratios(PERU, PAD | {"thickness": "0.3 m"}, load("W", axial=-2))
    assert found["soil_pressure"] == approx(G / 150)
    assert found["uplift"] == approx(1.5 * 2 / (23 * (0.3 + 0.04 * 0.5)))


def test_in_chile_four_fifths_of_a_pad_stay_in_compression_in_an_earthquake():
    found = ratios(CHILE, PAD, load("D", axial=20), load("E", moment=5))
    assert found["contact"] == approx(0.8 / (3 * (0.5 - 5 / (0.6 * (20 + G)))))


@pytest.mark.parametrize(
    ("norm", "changes", "soil", "key", "said"),
    [
        (PERU, {}, {}, "soil_pressure", "no soil"),
        (PERU, {"loads": [load("D", moment=10)]}, SOIL, "soil_pressure", "outside the base"),
        (PERU, {"loads": [load("W", axial=-30)]}, SOIL, "soil_pressure", "lift"),
        (
            PERU,
            {"loads": [load("W", horizontal=1)]},
            SOIL | {"friction": None},
            "sliding",
            "friction",
        ),
        (PERU, {"thickness": "0.7 m"}, SOIL | {"depth": "0.7 m"}, "depth", "0.8"),
        (CHILE, {"thickness": "0.5 m"}, SOIL | {"depth": "0.5 m"}, "depth", "0.6"),
        (PERU, {"thickness": "0.25 m"}, SOIL, "least_size", "0.3"),
        (PERU, {"concrete": "10 MPa"}, SOIL, "least_size", "concrete"),
        (PERU, {"offset": "45 cm"}, SOIL, "least_size", "within its base"),
        (PERU, {"thickness": "0.3 m", "above_ground": "0.5 m"}, SOIL, "least_size", "3 times"),
        (CHILE, {"size": ["1.1 m", "1.1 m"]}, SOIL, "least_size", "half of its thickness"),
    ],
)
def test_it_fails_with_the_reason(norm, changes, soil, key, said):
    source = project(norm, PAD | {"loads": []} | changes, soil=soil)
    ((_, sheet),) = check_elements(read_project(source))
    (check,) = (each for each in sheet.checks if each.key == key)
    assert not check.passed
    assert said in Display().text(check.reason)


@pytest.mark.parametrize("shape", [BLOCK, PAD | {"width": "1 m"}, PAD | {"cyclopean": True}])
def test_it_is_either_a_pad_or_a_strip(shape):
    with pytest.raises(InputError):
        checks(PERU, shape)


@given(st.integers(5, 40), st.integers(0, 20), st.integers(0, 15), st.sampled_from([1, -1]))
def test_a_linked_post_loads_it_as_its_typed_forces_do(dead, live, tenths, sense):
    push = sense * tenths / 10
    weights = load("D", axial=dead), load("L", axial=live)
    above = post(*weights, load("D", horizontal=push, at=2), k=2)
    linked = ratios(PERU, PAD, {"from": "C", "support": 1}, above=[above])
    typed = ratios(PERU, PAD, *weights, load("D", horizontal=push, at=2), loaded_width="14 cm")
    assert linked == approx(typed)


@given(st.integers(6, 20), st.integers(6, 20), st.integers(0, 5), st.sampled_from(list(NORMS)))
def test_turning_a_pad_changes_nothing(first, second, moment, norm):
    def turned(sides, key):
        shape = BLOCK | {"size": [f"{side}00 mm" for side in sides]}
        return ratios(norm, shape, load("D", axial=30), load("W", axial=-2, **{key: moment}))

    assert turned((first, second), "moment") == approx(turned((second, first), "moment_b"))


def test_a_row_of_studs_loads_a_strip_by_its_spacing():
    stud = post(load("D", axial=8), spacing="400 mm")
    found = ratios(PERU, STRIP, {"from": "C", "support": 1}, above=[stud])
    assert found["soil_pressure"] == approx((8 / 0.4 + 9.2) / 0.5 / 150)


@pytest.mark.parametrize("norm", NORMS.values(), ids=NORMS)
def test_it_sizes_itself_and_the_next_smaller_fails(norm):
    read = read_project(project(norm.key, PAD | {"loads": [load("D", axial=200)]}))
    (element,) = read.elements
    designed = best_design(Candidate(element.kind, element.stored, read.settings, {}))
    smaller = f"{designed.inputs.size[0] - 50} mm"
    assert designed.passes
    assert not designed.given(size=[smaller, smaller]).passes


def test_the_take_off_has_the_concrete():
    read = read_project(project(PERU, STRIP | {"length": "6 m", "loads": []}))
    found = take_off(check_elements(read), read.norm, read.settings, read.heading.display.take_off)
    assert list(found.concrete.values()) == approx([0.5 * 0.8 * 6e9])


def test_a_building_cannot_count_on_more_weight_than_its_footings_have():
    house = example_project(NORMS[PERU], "en")
    (system,) = (each for each in house["elements"] if each["kind"] == "lateral_system")
    weight = 23 * 0.8 * (4 * 0.25 + 2 * 0.5 * 7.2 + 2 * 0.6 * 6)
    for counted, is_open in ((weight - 1, False), (weight + 1, True)):
        system["inputs"]["foundation_weight"] = f"{counted:.1f} kN"
        texts = [point["text"] for point in check_project(house)["open_points"]]
        assert any("heavier than" in text for text in texts) == is_open


def test_a_strip_bends_between_the_posts_of_a_row():
    row = post(load("D", axial=40), spacing="4 m")
    shape = STRIP | {"spread": "4.1 m", "length": "12 m"}
    found = ratios(PERU, shape, {"from": "C", "support": 1}, above=[row])
    pressure = 1.4 * (40 / 4 + 9.2) / 0.5
    assert found["bending"] == approx(pressure * ((4 - 0.14) / 2) ** 2 / 2 / (0.75**2 / 6) / F_T)
    assert found["bearing"] == approx(1.4 * 40 / (0.65 * 0.85 * 14e3 * 0.14**2))


def test_a_long_spread_does_not_dilute_a_side_force():
    pushed = load("W", horizontal=3)
    long = ratios(PERU, STRIP, pushed, length="20 m", spread="20 m")
    assert long["sliding"] == approx(1.25 * 3 / 1.8 / (0.4 * 9.2))


def test_the_moment_of_a_force_along_a_strip_acts_where_it_stands():
    high = load("W", horizontal=40, at=2.4) | {"direction": "b"}
    assert ratios(PERU, STRIP, high, length="20 m")["overturning"] > 1.5 * 96 / (9.2 * 1.8 * 0.9)


def test_a_short_pedestal_shears():
    found = ratios(
        PERU, PAD | {"thickness": "0.7 m"}, load("D", axial=50), load("W", horizontal=14)
    )
    assert found["pedestal_shear"] == approx(1.25 * 14 / 0.04 / (0.11 / 0.42 * F_T))


def test_a_square_strip_is_a_pad():
    assert checks(PERU, STRIP, length="0.5 m")["least_size"]["status"] == "fail"


def points_of(source):
    return " ".join(point["text"] for point in check_project(source)["open_points"])


def test_a_pad_under_a_row_of_studs_asks_for_its_width():
    studs, link = post(load("D", axial=5), spacing="400 mm"), {"from": "C", "support": 1}
    assert "close row" in points_of(project(PERU, PAD | {"loads": [link]}, studs))
    wide = PAD | {"loads": [link | {"width": "2 m"}]}
    assert "close row" not in points_of(project(PERU, wide, studs))


def test_a_soft_seismic_site_asks_for_tied_pads():
    house = example_project(NORMS[PERU], "en")
    assert "tied" not in points_of(house)
    (system,) = (each for each in house["elements"] if each["kind"] == "lateral_system")
    system["inputs"]["earthquake"] |= {"zone": "4", "soil": "S3"}
    assert "tied both ways" in points_of(house)


def test_a_chord_holds_its_footing_down_with_no_more_than_it_holds_its_anchor():
    house = read_project(example_project(NORMS[PERU], "en"))
    wall = next(sheet for each, sheet in check_elements(house) if each.heading.name == "MC-1")

    def net(key, sense):
        forces = [(f.case, sense * f.value) for f in wall.outputs[key].forces()]
        return dict(forces)["D"] + min(value for case, value in forces if case == "Ee")

    assert net("chord", 1) == approx(net("hold-down", -1))
