"""A rule holds for a bar of a frame as it does for a member, however the frame is described."""

from math import atan, cos, degrees, radians

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from norms import check_project
from norms.codes.registry import NORMS
from norms.project.reading import read_project
from tests.norms.elements.frames.plane import (
    force,
    frame,
    group,
    line,
    printed,
    project,
    result,
    said,
    sheet,
    truss,
)

PERU, CHILE, EUROPE = "e010-2014", "nch1198-1989", "ec5-2004"
SNOW = {"ground": "100 kgf/m2"}
ROOF = [{"case": "D", "area": "30 kgf/m2"}, {"case": "Lr", "area": "30 kgf/m2"}]


def material(norm):
    return {"material": truss(norm)["elements"][0]["inputs"]["material"]}


def points(source):
    return " ".join(point["text"] for point in check_project(source)["open_points"])


def snowy(source):
    return source | {"settings": source.get("settings", {}) | {"snow": SNOW}}


def as_frame(source):
    (element,) = read_project(source).elements
    inputs = element.inputs.as_frame(element.stored)
    return source | {"elements": [{"name": "X-1", "kind": "frame", "inputs": inputs}]}


def swaying(norm, feet, **posts):
    nodes = {"A": (0, 0), "B": (0, 3), "C": (3, 3), "D": (3, 0)}
    bars = {"AB": "none posts", "BC": "none beam", "DC": "none posts"}
    groups = {"posts": group(**posts), "beam": {"section": {"b": "90 mm", "h": "340 mm"}}}
    loads = [force("B", fy=-9), force("C", fy=-9)]
    inputs = frame(nodes, bars, dict.fromkeys("AD", feet), loads, groups=groups, **material(norm))
    return project(inputs, norm)


@pytest.mark.parametrize("given_k", [{}, {"k": 0.6}])
@pytest.mark.parametrize(
    ("norm", "feet", "least"), [(PERU, "fixed", 1.2), (CHILE, "fixed", 1.5), (CHILE, "pin", 2.5)]
)
def test_a_post_that_sways_takes_at_least_the_factor_of_its_table(norm, feet, least, given_k):
    found = sheet(swaying(norm, feet, **given_k))
    assert printed(found, "slenderness")["l_ef"] == pytest.approx(least * 3000)


def test_a_given_factor_below_what_the_sway_calls_for_is_an_open_point():
    source = swaying(PERU, "pin", k=2)
    assert "own sway" not in points(source)
    source["elements"][0]["inputs"]["groups"]["beam"]["section"] = {"b": "90 mm", "h": "90 mm"}
    assert "own sway" in points(source)


@pytest.mark.parametrize("own", [{"k": 0.5}, {"role": "top_chord"}, {"role": "web", "k": 0.8}])
def test_e010_has_no_factor_below_1_outside_a_truss(own):
    strut = frame(
        {"A": (0, 0), "B": (3, 0)},
        {"AB": "both g"},
        {"A": "pin", "B": "roller"},
        [force("B", fx=-5)],
        groups={"g": group(**own)},
    )
    assert printed(sheet(strut), "bars_g")["l_ef"] == 3000


@pytest.mark.parametrize("norm", [PERU, EUROPE])
def test_a_rafter_buckles_past_its_collar_over_its_whole_length(norm):
    inputs = {
        "type": "collar_tie",
        "collar_height": 0.8,
        "loads": ROOF,
        "section": {"b": "90 mm", "h": "190 mm"},
    }
    found = sheet(truss(norm, **inputs, deflection_limit=300, overhang=None))
    assert printed(found, "bars_top")["l_ef"] == pytest.approx(3000 / cos(radians(25)))


def test_a_triangulated_chord_keeps_the_factor_of_a_truss():
    found = sheet(truss(loads=ROOF, overhang=None))
    assert printed(found, "bars_top")["l_ef"] == pytest.approx(0.8 * 1500 / cos(radians(25)))


@pytest.mark.parametrize(
    ("fastener", "holes", "k"), [("nail", 0.8, 0.8), ("bolt_conifer", 0.7, 1), ("ring", 0.5, 1)]
)
def test_a_fastener_makes_its_holes_and_frees_the_ends_of_the_web(fastener, holes, k):
    loads, web = [{"case": "D", "area": "90 kgf/m2"}], {"b": "41 mm", "h": "41 mm"}
    found = sheet(truss(CHILE, fastener=fastener, holes=None, loads=loads, web_section=web))
    assert printed(found, "bars_bottom")["K_ct"] == holes
    assert printed(found, "bars_web")["k"] == k


@pytest.mark.parametrize(("spacing", "status"), [("2 m", "pass"), ("2.1 m", "fail")])
def test_struts_over_50_widths_apart_fail(spacing, status):
    found = result(truss(CHILE, brace_spacing=spacing))
    assert found["checks"]["bottom_bracing"]["status"] == status


def test_a_roof_takes_the_snow_of_the_site_unless_a_reason_is_given():
    asked = result(snowy(truss(loads=[*ROOF, {"weather": "snow"}])))
    assert asked["reactions"]["S1"]["A1"][1] == pytest.approx(0.8 * 100 * 9.80665 * 1.2 * 3.4)
    for loads in (ROOF, ROOF[:1], [*ROOF, {"weather": "snow", "side": "left"}]):
        found = result(snowy(truss(loads=loads)))
        assert found["axial"]["S2"] == pytest.approx(asked["axial"]["S2"])
    excused = result(snowy(truss(loads=ROOF, no_snow="Indoors")))
    assert "S1" not in excused["reactions"]
    assert "Indoors" in said(excused, "override")


def test_a_floor_truss_takes_no_snow_and_asks_for_no_wind():
    loads = [ROOF[0], {"case": "L", "area": "200 kgf/m2"}]
    source = snowy(truss(type="parallel_chord", pitch="0 deg", loads=loads))
    assert set(result(source)["reactions"]) == {"D", "L"}
    assert "no wind acts" not in points(source)


def test_a_roof_that_snow_and_wind_cannot_reach_is_an_open_point():
    loads = [line("AB", 1, "Lr"), force("A", fx=1, case="W")]
    rafter = frame({"A": (0, 0), "B": (3, 1)}, {"AB": "both"}, {"A": "pin", "B": "roller"}, loads)
    found = points(snowy(project(rafter)))
    assert "no width to lie on" in found
    assert "no wind acts" in found


def gable(groups, right=4):
    nodes = {"A": (0, 0), "P": (1.5, 1), "C": (3, 2), "Q": (3 + right / 2, 1), "B": (3 + right, 0)}
    left, other = groups
    bars = {
        "AP": f"start {left}",
        "PC": f"end {left}",
        "CQ": f"start {other}",
        "QB": f"end {other}",
    }
    loads = [{"weather": "snow", "bar": name} for name in set(groups)]
    named = dict.fromkeys(groups, group())
    inputs = frame(nodes, bars, {"A": "pin", "B": "pin"}, loads, groups=named, spacing="1 m")
    return result(snowy(project(inputs)))


def test_one_group_and_two_take_the_same_unbalanced_snow():
    one, two = gable(("r", "r")), gable(("l", "r"))
    assert set(two["reactions"]) == {"S1", "S2", "S3"}
    assert two["axial"] == one["axial"]
    assert two["ratio"] == one["ratio"]


def test_a_flat_slope_keeps_its_snow_while_the_steep_one_drifts():
    light = 0.3 * 0.8 * 100 * (1 - 0.025 * (degrees(atan(2 / 3)) - 30))  # E.020 11.3 c, d
    reactions = gable(("r", "r"), right=8)["reactions"]["S3"]
    assert reactions["A"][1] + reactions["B"][1] == pytest.approx(
        9.80665 * (100 * 8 + light * 3), rel=1e-4
    )


@pytest.mark.parametrize("overhang", [None, "0.4 m"])
def test_wind_presses_on_the_whole_of_a_level_roof(overhang):
    def extremes(pitch):
        shape = {"type": "parallel_chord", "pitch": pitch, "overhang": overhang}
        reactions = result(truss(**shape, loads=[{"weather": "wind"}], self_weight=False))[
            "reactions"
        ]
        total = [sum(y for _, y in each.values()) for each in reactions.values()]
        return max(total), min(total)

    # A roof that is all but level has always been one surface.
    level, sloping = extremes("0 deg"), extremes("0.02 deg")
    assert level == pytest.approx(sloping, rel=1e-3)
    assert level[0] > 0


SIZES = st.tuples(st.sampled_from([65, 90]), st.sampled_from([140, 185]))


def timber(norm, size):
    return material(norm) | {
        "section": {"b": f"{size[0]} mm", "h": f"{size[1]} mm"},
        "self_weight": False,
    }


@pytest.mark.parametrize("norm", NORMS)
@settings(max_examples=4)
@given(SIZES, st.integers(10, 45), st.integers(1, 9))
def test_a_beam_and_its_frame_agree(norm, size, decimetres, load):
    span, loads = decimetres / 10, [{"case": c, "line": f"{load / 4} kN/m"} for c in ("D", "L")]
    beam = timber(norm, size) | {"spans": [f"{span} m"], "bearing_length": "90 mm", "loads": loads}
    of_beam = result(project(beam, norm, "beam"))["checks"]
    nodes, on_bar = {"A": (0, 0), "B": (span, 0)}, [each | {"bar": "AB"} for each in loads]
    inputs = frame(nodes, {"AB": "both"}, {"A": "pin", "B": "roller"}, on_bar) | timber(norm, size)
    of_frame = result(project(inputs, norm))["checks"]
    for key in (key for key in of_beam if key.startswith("deflection")):
        assert of_frame[key]["ratio"] == pytest.approx(of_beam[key]["ratio"], rel=1e-6)
    assert of_frame["bars"]["ratio"] >= of_beam["bending"]["ratio"] * (1 - 1e-9)


@pytest.mark.parametrize("norm", NORMS)
@settings(max_examples=4)
@given(SIZES, st.integers(5, 25), st.sampled_from([-8, -3, 5]), st.booleans())
def test_a_column_and_a_frame_of_one_bar_agree(norm, size, decimetres, kn, hinged):
    length, moment = decimetres / 10, "0.2 kN*m"
    loads = [{"case": "D", "axial": f"{-kn} kN", "moment": moment}]
    column = timber(norm, size) | {"length": f"{length} m", "loads": loads}
    checks = result(project(column, norm, "column"))["checks"]
    on_node = [force("B", fx=kn) | {"moment": moment}]
    nodes, bars = {"A": (0, 0), "B": (length, 0)}, {"AB": "start" if hinged else "none"}
    inputs = frame(nodes, bars, {"A": "pin", "B": "roller"}, on_node) | timber(norm, size)
    keys = ("compression", "tension", "combined", "combined_lateral", "end_bearing", "slenderness")
    worst = max(
        checks[key]["ratio"] for key in keys if key in checks and (kn < 0 or key != "slenderness")
    )
    assert result(project(inputs, norm))["bars"]["AB"]["ratio"] == pytest.approx(worst)


@pytest.mark.parametrize("norm", NORMS)
@settings(max_examples=2)
@given(st.sampled_from(["collar_tie", "queen_post", "scissors", "monopitch"]), st.integers(20, 40))
def test_a_truss_and_its_frame_agree(norm, shape, pitch):
    source = truss(norm, type=shape, pitch=f"{pitch} deg", loads=ROOF)
    source = snowy(source) if norm == PERU else source
    own, converted = result(source), result(as_frame(source))
    assert converted["status"] == own["status"]
    ratios = [{key: c["ratio"] for key, c in each["checks"].items()} for each in (own, converted)]
    assert ratios[1] == pytest.approx(ratios[0])


def test_only_what_could_govern_is_an_open_point():
    light = truss(bearing_length=None, holes="bolts", loads=[{"case": "D", "area": "1 kgf/m2"}])
    heavy = truss(bearing_length=None, holes="bolts", loads=[{"case": "D", "area": "300 kgf/m2"}])
    for words in ("Give the bearing length", "Give the net share"):
        assert words not in points(light)
        assert words in points(heavy)


@pytest.mark.parametrize(("braced", "status"), [(None, "fail"), ("1 m", "pass")])
def test_a_deep_bar_needs_the_restraint_that_a_column_does(braced, status):
    size = {"section": {"b": "40 mm", "h": "140 mm"}} | ({"unbraced_b": braced} if braced else {})
    nodes, loads = {"A": (0, 0), "B": (2, 0)}, [line("AB", 0.2)]
    bar = frame(nodes, {"AB": "both g"}, {"A": "pin", "B": "roller"}, loads, groups={"g": size})
    assert result(bar)["checks"]["stability"]["status"] == status
