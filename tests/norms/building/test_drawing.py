"""What is wrong with a drawing is named, and the engineer's choices are kept."""

import pytest

from norms import check_project
from norms.codes.registry import NORMS
from norms.examples.files import drawn_example
from norms.schema.problems import InputError
from norms.sheet.display import Display
from tests.houses import IS_SOAK, at, failing, floor, house_of, hut, rectangle, tower, wall

approx = pytest.approx


def lowest(source):
    return source["building"]["storeys"]["1"]


def faults(source):
    return {each.origin: Display().text(each.reason) for each in house_of(source).derivation.faults}


def with_wall(**changes):
    source = hut()
    lowest(source)["walls"]["M5"] = wall(0, 1.5, 3.6, 1.5) | changes
    return source


def with_floor(**changes):
    source = tower()
    lowest(source)["floors"]["F1"] |= changes
    return source


@pytest.mark.parametrize(
    ("source", "origin", "said"),
    [
        (with_wall(**wall(1, 3.2, 2, 3.2)), "1/walls/M5", "overlaps"),
        (with_wall(**wall(0, 1.5, 3.6, 1.5, (3, 1))), "1/walls/M5/openings/V1", "past its wall"),
        (with_wall(**wall(0, 1, 3.6, 2)), "1/walls/M5", "Add it by hand"),
        (with_wall(ends=[["Z", "1 m"], at(3.6, 1)]), "1/walls/M5", "no axis “Z”"),
        (with_wall(type="Q"), "1/walls/M5", "no wall type “Q”"),
        (
            with_floor(outline=[at(0, 1), at(3, 1), at(3, 3), at(1, 3), at(1, 0), at(0, 0)]),
            "1/floors/F1",
            "crosses itself",
        ),
        (
            with_floor(holes={"H1": rectangle(5, 5, 6, 6)}),
            "1/floors/F1/holes/H1",
            "inside its floor",
        ),
    ],
)
def test_a_fault_of_the_drawing_is_named_and_is_bad_input(source, origin, said):
    assert said in faults(source)[origin]
    assert next(each for each in house_of(source).derivation.faults if each.origin == origin).at
    with pytest.raises(InputError, match=said):
        check_project(source)


def test_a_half_drawn_house_is_never_green():
    source = hut()
    del lowest(source)["roofs"]
    assert failing(source)
    lowest(source)["walls"] = {}
    assert check_project(source)["status"] == "fail"


def test_a_wall_with_nothing_under_it_fails_by_name():
    source = tower()
    source["building"]["storeys"]["2"]["walls"]["M5"] = wall(5, 0, 5, 3.2)
    assert "2/walls/M5" in failing(source)


def test_a_wall_on_a_floor_loads_its_joists():
    source, before = tower(), check_project(tower())["elements"]["VG1-F1"]
    lowest(source)["floors"]["F1"]["section"] = before["chosen"]["section"]
    source["building"]["storeys"]["2"]["walls"]["M5"] = wall(0, 1.6, 3.6, 1.6, type="T")
    after = check_project(source)["elements"]["VG1-F1"]
    assert after["checks"]["bending"]["ratio"] > 1.1 * before["checks"]["bending"]["ratio"]


def test_marks_and_overrides_outlive_an_edit_and_one_whose_piece_is_gone_is_shown():
    source = tower()
    section = {"b": "90 mm", "h": "290 mm"}
    source["building"]["overrides"] = {
        "VG1-F1": {"section": section},
        "VG1-F9": {"section": section},
    }
    first = check_project(source)
    lowest(source)["walls"] = {"M0": wall(0, 1.6, 3.6, 1.6)} | lowest(source)["walls"]
    second = check_project(source)
    assert second["elements"]["VG1-F1"]["chosen"]["section"] == section
    kept = [
        mark
        for mark, each in first["elements"].items()
        if each["role"] in ("footing", "truss", "joist")
    ]
    assert all(
        second["elements"][mark]["origin"] == first["elements"][mark]["origin"] for mark in kept
    )
    assert any("no longer has" in point["text"] for point in second["open_points"])


def test_a_floor_that_reaches_past_its_supports_overhangs_them():
    source = tower()
    lowest(source)["floors"]["F1"] = floor(rectangle(0, -0.8, 3.6, 3.2))
    assert not house_of(source).derivation.faults
    ground = check_project(source)["building"]["ground"]
    live = [row for row in ground if row["case"] == "L"]
    whole = sum(row["force"][2] for row in live)
    assert whole == approx(2000 * 3.6 * 4)
    assert sum(r["force"][2] * r["at"][1] - r["moment"][0] for r in live) / whole == approx(1200)


def test_walls_are_nailed_closer_only_where_the_engineer_lets_them():
    source = hut("nch1198-2024")
    source["settings"]["wind"] = {"basic_pressure": "1.6 kN/m2"}
    of_type = source["building"]["wall_types"]["A"]
    of_type["construction"]["nail_spacing"] = "150"
    assert not house_of(source).derivation.groups["SL"].trial.passed
    of_type["closer_nails"] = True
    groups = house_of(source).derivation.groups
    assert groups["SL"].trial.passed
    assert groups["MC1-A"].stored["construction"]["nail_spacing"] in ("75", "50")


EXAMPLES = [(norm, name) for name in ("building", "classroom") for norm in NORMS]


@pytest.mark.parametrize(
    ("norm", "name"), EXAMPLES if IS_SOAK else [("e010-2014", "building"), ("ec5-2004", "building")]
)
def test_each_drawn_example_passes(norm, name):
    result = check_project(drawn_example(NORMS[norm], name, "en"))
    assert result["status"] == "pass"
    assert {point["kind"] for point in result["open_points"]} == {"unchecked"}


def asked(source):
    return [
        (origin, Display().text(note.text))
        for origin, note in house_of(source).derivation.job.points
    ]


def is_asked(source, origin, words):
    return any(origin == each and words in text for each, text in asked(source))


def test_a_sound_tower_raises_none_of_the_doubts_below():
    assert [text for _, text in asked(tower()) if "lintel does not fit" not in text] == []


def test_a_wall_beside_a_void_or_under_nothing_is_an_open_point():
    source = with_floor(holes={"H1": rectangle(0, 0.4, 1, 2.8)})
    lowest(source)["walls"]["M5"] = wall(3.6, 0, 6, 0, type="B")
    assert all(is_asked(source, f"1/walls/{name}", "holds the top") for name in ("M4", "M5"))


def test_a_shear_wall_on_joists_leaves_its_drift_and_its_irregularity_open():
    source = tower()
    source["building"]["storeys"]["2"]["walls"]["M5"] = wall(0, 1.6, 2, 1.6)
    assert all(
        is_asked(source, "2/walls/M5", words) for words in ("adds to its drift", "irregularity")
    )


def test_a_floor_with_no_dead_load_is_an_open_point():
    assert is_asked(
        with_floor(loads=[{"case": "L", "area": "2 kN/m2"}]), "1/floors/F1", "no dead load"
    )


@pytest.mark.parametrize(
    ("mark", "override"),
    [("VG1-F1", {"bearing_length": "400 mm"}), ("TJ2-T1", {"overhang": "0 m"})],
)
def test_an_override_that_contradicts_the_drawing_is_a_mismatch(mark, override):
    source = tower()
    source["building"]["overrides"] = {mark: override}
    points = check_project(source)["open_points"]
    assert [mark] in [each["elements"] for each in points if each["kind"] == "mismatch"]


def test_an_override_keeps_the_mark_that_a_size_gave():
    source = tower()
    source["building"]["wall_types"]["T"]["weight"] = {"weight": "1 kN/m2"}
    source["building"]["storeys"]["2"]["walls"]["M5"] = wall(1.8, 0, 1.8, 3.2, type="T")
    [mark] = [each for each in house_of(source).derivation.groups if each.startswith("VG1-F1-")]
    sections = {mark: {"b": "14 cm", "h": "29 cm"}, "J2-2": {"b": "9 cm", "h": "9 cm"}}
    source["building"]["overrides"] = {key: {"section": each} for key, each in sections.items()}
    groups = house_of(source).derivation.groups
    assert [groups[key].pieces[0].size.label for key in sections] == ["140×290", "90×90"]
    assert Display().text(groups["J2-2"].description) == "Jambs of 90×90"


@pytest.mark.parametrize(("soil", "is_asked"), [("S2", False), ("S3", True)])
def test_pads_are_asked_for_ties_only_on_the_soils_that_need_them(soil, is_asked):
    source = hut()
    source["settings"]["place"] = "Miraflores, Lima, Lima"  # zone 4
    source["building"]["earthquake"] = {"zone": "place", "soil": soil}
    lowest(source)["posts"] = {"P1": {"at": at(1.8, 1.6)}}
    said = [each["text"] for each in check_project(source)["open_points"]]
    assert any("S3 and S4" in each for each in said) == is_asked


@pytest.mark.parametrize(("width", "is_crowded"), [("19 cm", False), ("22 cm", True)])
def test_joists_wider_than_their_spacing_are_an_open_point(width, is_crowded):
    source = with_floor(spacing="20 cm", section={"b": width, "h": "19 cm"})
    said = [each["text"] for each in check_project(source)["open_points"]]
    assert any("too close" in each for each in said) == is_crowded
