"""Members in fire, each worked by hand from its clause."""

from math import pi, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from norms import InputError, check_project
from norms.codes.registry import NORMS
from norms.elements.kind import worded
from norms.elements.members.inputs.fire import FACES
from norms.project.reading import read_project
from norms.schema.validation import validated
from norms.sheet.display import Display
from norms.studies.conversion.elements import Conversion
from norms.studies.sizing.candidate import Candidate
from norms.studies.sizing.sections import lightest
from tests import builders
from tests.strategies import SEEDS, drawn_project

C24 = {"class": "C24", "service_class": "1"}
MEMBERS = {
    "beam": {
        "section": {"b": "140 mm", "h": "300 mm"},
        "spans": ["4 m"],
        "self_weight": False,
        "bearing_length": "150 mm",
        "loads": [{"case": "D", "line": "3 kN/m"}, {"case": "L", "line": "4 kN/m"}],
    },
    "column": {
        "section": {"b": "160 mm", "h": "160 mm"},
        "length": "3 m",
        "loads": [{"case": "D", "axial": "40 kN"}, {"case": "L", "axial": "20 kN"}],
    },
    "tie": {"section": {"b": "100 mm", "h": "160 mm"}, "loads": [{"case": "D", "axial": "30 kN"}]},
}


def source(kind, norm="ec5-2004", settings=None, **inputs):
    stored = MEMBERS[kind] | {"material": C24, "fire_time": 30} | inputs
    frame = {"format": 1, "name": "Test", "norm": norm, "settings": settings or {}}
    return frame | {"elements": [{"name": "X-1", "kind": kind, "inputs": stored}]}


def result(kind, **inputs):
    return check_project(source(kind, **inputs))["elements"]["X-1"]


def ratio(kind, key, **inputs):
    return result(kind, **inputs)["checks"][key]["ratio"]


def buckling(length, side):
    """kc of C24: fc,0,k = 21 and E0,05 = 7400."""
    relative = length * sqrt(12) / side / pi * sqrt(21 / 7400)
    k = 0.5 * (1 + 0.2 * (relative - 0.3) + relative**2)
    return 1 / (k + sqrt(k**2 - relative**2))


@pytest.mark.parametrize(
    ("material", "minutes", "depth"),
    [
        *(("C24", minutes, depth) for minutes, depth in ((30, 31), (60, 55), (90, 79))),
        *(("GL24h", minutes, depth) for minutes, depth in ((30, 28), (60, 49), (90, 70))),
        ("C24", 10, 0.8 * 10 + 7 / 2),
        ("D30", 30, 0.55 * 30 + 7),
    ],
)
def test_the_depth_that_is_lost(material, minutes, depth):
    found = result(
        "tie",
        material=C24 | {"class": material},
        section={"b": "300 mm", "h": "400 mm"},
        fire_time=minutes,
    )
    left = f"{(300 - 2 * depth) / 10:g} cm × {(400 - 2 * depth) / 10:g} cm"
    assert left in found["checks"]["fire"]["reason"].replace("\u00a0", " ")


def test_a_beam_under_a_deck_that_lasts():
    def bending(minutes):
        depth = 0.8 * minutes + 7
        moment = (3 + 0.5 * 4) * 4000**2 / 8
        return moment / ((140 - 2 * depth) * (300 - depth) ** 2 / 6) / (1.25 * 24)

    found = result("beam", fire_faces="bottom_and_sides", fire_restraints=True)
    assert found["checks"]["fire_bending"]["ratio"] == pytest.approx(bending(30))
    assert found["checks"]["fire_bending"]["combination"] == "D + 0.5 L"
    shear = 1.5 * 10_000 / (78 * 269) / (0.67 * 1.25 * 4)
    assert found["checks"]["fire_shear"]["ratio"] == pytest.approx(shear)
    assert bending(58) < 1 < bending(59)
    assert found["fire"] == {"required": 30, "lasts": 58}


@pytest.mark.parametrize(("minutes", "status"), [(58, "pass"), (59, "fail")])
def test_the_time_that_it_lasts_is_the_last_that_passes(minutes, status):
    found = result("beam", fire_faces="bottom_and_sides", fire_restraints=True, fire_time=minutes)
    assert (found["status"], found["fire"]["lasts"]) == (status, 58)


def test_a_beam_whose_deck_burns_may_tip():
    b, h = 140 - 62, 300 - 62
    relative = sqrt(24 / (0.78 * b**2 * 7400 / (h * (0.9 * 4000 + 2 * h))))
    expected = 1e7 / (b * h**2 / 6) / ((1.56 - 0.75 * relative) * 30)
    assert 0.75 < relative < 1.4
    assert ratio("beam", "fire_bending") == pytest.approx(expected)


@pytest.mark.parametrize(
    ("settings", "case", "share"),
    [
        ({"category": "public"}, "L", 0.7),
        ({}, "S", 0.2),
        ({"above_1000_m": True}, "S", 0.5),
        ({}, "W", 0.2),
        ({"annex": "spain"}, "W", 0.5),
        ({}, "E", 0),
    ],
)
def test_the_share_of_each_action(settings, case, share):
    loads = [{"case": "D", "axial": "10 kN"}, {"case": case, "axial": "8 kN"}]
    expected = (10_000 + share * 8000) / (38 * 98) / (1.25 * 14.5)
    assert ratio("tie", "fire_tension", settings=settings, loads=loads) == pytest.approx(expected)


def test_a_column_buckles_on_what_is_left_and_loses_its_sheathing():
    expected = 50_000 / 98**2 / (buckling(3000, 98) * 1.25 * 21)
    assert ratio("column", "fire_compression") == pytest.approx(expected)
    narrow = {"section": {"b": "120 mm", "h": "160 mm"}, "unbraced_b": "0 m"}
    for lasts, side in ((False, 58), (True, 98)):
        found = ratio("column", "fire_compression", fire_restraints=lasts, **narrow)
        assert found == pytest.approx(50_000 / (58 * 98) / (buckling(3000, side) * 26.25))


@pytest.mark.parametrize("moment", [1e6, -1e6])
def test_three_faces_move_the_centroid_in_the_sense_that_harms(moment):
    b, h, force = 98, 129, 50_000
    pushed = force / (b * h) / 26.25
    bent = (1e6 + force * 31 / 2) / (b * h**2 / 6) / 30
    expected = max(pushed / buckling(3000, h) + bent, pushed / buckling(3000, b) + 0.7 * bent)
    loads = [{"case": "D", "axial": "50 kN", "moment": f"{moment} N*mm"}]
    found = ratio("column", "fire_combined", fire_faces="bottom_and_sides", loads=loads)
    assert found == pytest.approx(expected)


def test_a_tie_keeps_its_holes():
    found = ratio("tie", "fire_tension", net_area="14400 mm2", holes="bolts")
    assert found == pytest.approx(30_000 / (38 * 98 - 1600) / (1.25 * 14.5))
    gone = result("tie", net_area="12000 mm2", holes="bolts")["checks"]["fire_net_section"]
    assert (gone["status"], gone["ratio"]) == ("fail", None)


def test_a_section_that_burns_away_fails_and_says_when():
    found = result("tie", fire_time=60)
    assert found["status"] == "fail"
    assert found["checks"]["fire"]["reason"] == "The section burns away before 60 min."
    # After 41 min 20.4 × 80.4 mm carry 29.7 kN, and after 40 min 22 × 82 mm carry 32.7 kN.
    assert found["fire"]["lasts"] == 40


@pytest.mark.parametrize("minutes", [0, 241, 30.5, "30 min"])
def test_a_bad_time_names_its_field(minutes):
    with pytest.raises(InputError) as error:
        result("tie", fire_time=minutes)
    assert error.value.problems[0].field == "fire_time"


def test_e010_takes_the_engineers_rate_and_says_so():
    found = builders.result(fire_time=30, charring_rate=0.6, fire_faces="bottom_and_sides")
    b, h = 10 - 2 * 1.8, 20 - 1.8  # cm, and 1 kgf/cm on 400 cm
    checks = found["checks"]
    assert checks["fire_bending"]["ratio"] == pytest.approx(400**2 / 8 / (b * h**2 / 6) / 100)
    assert checks["fire_shear"]["ratio"] == pytest.approx(1.5 * (200 - h) / (b * h) / 8)
    assert any("0.6 mm/min is the engineer's" in note["text"] for note in found["notes"])


def test_an_e010_column_and_tie():
    fire = {"fire_time": 20, "charring_rate": 0.5}
    long_column = 0.329 * 55_000 * 8**2 / (250 / 8) ** 2
    assert builders.ratios("column", **fire)["fire_compression"] == pytest.approx(
        1000 / long_column
    )
    assert builders.ratios("tie", **fire)["fire_tension"] == pytest.approx(1000 / (75 * 3 * 8))


@pytest.mark.parametrize("kind", ["beam", "column"])
def test_a_deep_section_gains_no_restraint_by_burning_squatter(kind):
    # h/b is 4 as the fire starts and 3 after an hour, and only its ends are held.
    deep = {"section": {"b": "10 cm", "h": "40 cm"}, "fire_faces": "bottom"}
    found = builders.result(kind, fire_time=60, charring_rate=1.7, **deep)
    assert (found["checks"]["fire_stability"]["status"], found["fire"]["lasts"]) == ("fail", 0)


def test_e010_fails_without_a_rate():
    found = builders.result(fire_time=30)
    assert found["status"] == "fail"
    assert "no charring rate" in found["checks"]["fire"]["reason"]


@pytest.mark.parametrize("norm", NORMS.values(), ids=NORMS)
def test_no_kind_takes_a_time_in_silence(norm):
    settings = validated(norm.settings, worded(norm.starter, Display()))
    taking = [kind for kind in norm.kinds if "fire_time" in kind.model.model_fields]
    assert {"beam", "column", "tie"} <= {kind.key for kind in taking}
    for kind in taking:
        stored = worded(kind.presets[0].inputs, Display()) | {"fire_time": 240}
        checks = Candidate(kind, stored, settings, {}).sheet.checks
        assert any(check.key == "fire" and not check.passed for check in checks), kind.key


@pytest.mark.parametrize("target", ["e010-2014", "nch1198-2024", "nch1198-1989"])
def test_another_norm_keeps_the_time_and_fails_for_it(target):
    project, norm = read_project(source("column")), NORMS[target]
    material = norm.kind("column").presets[0].inputs["material"]
    conversion = Conversion(project.norm, project.settings, norm, Display())
    carried, _ = conversion.carry_inputs(
        "column", project.elements[0].stored, material, norm.settings()
    )
    assert carried.values["fire_time"] == 30
    assert result("column", norm=target, **carried.values)["checks"]["fire"]["status"] == "fail"


def test_sizing_finds_the_lightest_section_that_lasts():
    project = read_project(source("tie"))
    (element,) = project.elements
    sized = lightest(
        Candidate(element.kind, element.stored, project.settings, {}), project.norm.stock
    )
    lasting = [
        s.area
        for s in project.norm.stock
        if s.b > 62 and (s.b - 62) * (s.h - 62) * 1.25 * 14.5 >= 30_000
    ]
    assert sized.pieces[0].b * sized.pieces[0].h == min(lasting)


def test_a_notch_burns_back_and_a_round_section_all_round():
    notch = {"notch_depth": "30 mm", "notch_length": "100 mm", "fire_faces": "bottom_and_sides"}
    b, h, left = 78, 269, 239
    alpha = left / h
    k_v = 5 / sqrt(h) / (sqrt(alpha * (1 - alpha)) + 0.8 * 131 / h * sqrt(1 / alpha - alpha**2))
    expected = 1.5 * 10_000 / (b * left) / (0.67 * k_v * 1.25 * 4)
    assert ratio("beam", "fire_notch", **notch) == pytest.approx(expected)
    found = ratio("tie", "fire_tension", section={"diameter": "150 mm"}, fire_faces="bottom")
    assert found == pytest.approx(30_000 / (pi * 88**2 / 4) / (1.25 * 14.5))


@pytest.mark.parametrize("norm", ["ec5-2004", "e010-2014"])
@pytest.mark.parametrize("kind", ["beam", "column", "tie"])
@settings(max_examples=8)
@given(seed=SEEDS, minutes=st.integers(1, 40), faces=st.sampled_from(list(FACES)))
def test_any_member_lasts_exactly_as_long_as_it_says(norm, kind, seed, minutes, faces):
    project = drawn_project(seed, norm, kind)
    (element,) = project.elements
    fire = {"fire_faces": faces} | ({"charring_rate": 0.6} if norm == "e010-2014" else {})

    def in_fire(time):
        stored = element.stored | fire | {"fire_time": time}
        return Candidate(element.kind, stored, project.settings, {}).sheet

    def holds(time):
        return all(check.passed for check in in_fire(time).checks if check.key.startswith("fire"))

    lasts = in_fire(minutes).results.get("fire", {"lasts": 0})["lasts"]
    assert lasts == 0 or holds(lasts)
    assert lasts == 240 or not holds(lasts + 1)
    assert holds(minutes) == (lasts >= minutes)
