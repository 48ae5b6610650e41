"""What a beam hands on, and what it does with each part of a force that it is handed."""

from math import cos, radians, sin, tan

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from norms.sheet.forces import Component, Seat
from norms.sheet.items import Topic
from tests.norms.elements.members.beams.beaming import (
    CHILE,
    EUROPE,
    MATERIALS,
    PERU,
    beam,
    handed,
    line,
    moment,
    point,
    points,
    ratios,
    sheet,
    sheets,
    under,
)

approx = pytest.approx
KGF, Z_X, Z_Y = 9.80665, 100 * 200**2 / 6, 200 * 100**2 / 6
F_M = 100 * KGF / 100  # group C, in MPa
NORMS = st.sampled_from(list(MATERIALS))
FORCES = st.integers(-30, 30).filter(bool).map(lambda hundreds: 100 * hundreds)
SPANS = st.lists(st.sampled_from([2000, 3100, 4000]), min_size=1, max_size=3)
QUICK = settings(max_examples=15)


def lengths(values):
    return [f"{value} mm" for value in values]


@QUICK
@given(
    NORMS,
    SPANS,
    st.sampled_from([0, 700]),
    st.sampled_from(["slope", "tilt"]),
    st.sampled_from([0, 15, 40]),
    st.data(),
)
def test_what_leaves_a_beam_is_what_acts_on_it(norm, spans, overhang, lean, degrees, data):
    a, length = radians(degrees), sum(spans) + overhang
    # Each direction as its parts downward and sideways. A beam hands on one sideways force.
    parts = {"vertical": (1, 0), "normal": (cos(a), sin(a))}
    if lean == "slope":
        parts["horizontal"] = (0, 1)
    else:
        parts["lateral"] = (sin(a), -cos(a)) if degrees else (0, 1)
    each = st.tuples(
        st.sampled_from("DLW"), FORCES, st.integers(0, length), st.sampled_from(list(parts))
    )
    acting = data.draw(st.lists(each, min_size=1, max_size=4))
    found = sheet(
        norm,
        spans=lengths(spans),
        overhangs=lengths([0, overhang]),
        loads=[point(case, force, x, direction=way) for case, force, x, way in acting],
        **{lean: f"{degrees} deg"},
    )
    rise = tan(a) if lean == "slope" else 0
    for case in "DLW":
        own = [(force, x, parts[way]) for of, force, x, way in acting if of == case]
        down, side = (
            [handed(found, n, part, case) for n in found.outputs] for part in ("main", "side")
        )
        assert sum(down) == approx(sum(force * part[0] for force, _, part in own), abs=0.01)
        assert sum(side) == approx(sum(force * part[1] for force, _, part in own), abs=0.01)
        turning = sum(force * x * (part[0] + rise * part[1]) for force, x, part in own)
        places = [output.at[0] for output in found.outputs.values()]
        assert sum(r * x for r, x in zip(down, places, strict=True)) == approx(turning, abs=30)


@QUICK
@given(
    NORMS,
    SPANS,
    st.sampled_from([0, 25]),
    st.sampled_from(["across", "along", "mirrored"]),
    st.integers(0, 2000),
    st.lists(
        st.tuples(st.sampled_from(["D", "L", "S", "W"]), FORCES, st.sampled_from(Component)),
        min_size=1,
        max_size=4,
    ),
)
def test_a_linked_load_is_the_same_load_typed(norm, spans, slope, way, x, drawn):
    forces = [(case, v * (500 if part == "moment" else 1), part) for case, v, part in drawn]
    sense, typed = -1 if way == "mirrored" else 1, [line("D", 0.5)]
    for case, value, part in forces:
        if part == "main":
            typed.append(point(case, value, x))
            typed[-1]["direction"] = "vertical"
        elif part == "side":
            direction = "lateral" if way == "across" else "horizontal"
            typed.append(point(case, sense * value, x, direction=direction))
        elif way != "across":
            typed.append(moment(case, sense * value, x))
    shape = {"spans": lengths(spans), "slope": f"{slope} deg"}
    link = {"at": f"{x} mm", "side_force": way}
    linked = under(forces, norm, link, loads=typed[:1], **shape)
    assert ratios(linked) == approx(ratios(sheet(norm, loads=typed, **shape)), abs=1e-7)
    assert (Component.MOMENT in linked.taken[0].components) == (way != "across")


def test_a_thrust_bends_the_beam_that_it_crosses_about_its_weak_axis():
    found = under([("D", 2000, "main"), ("D", -1000, "side")], link={"at": "2 m"})
    assert ratios(found)["bending"] == approx((2000e3 / Z_X + 1000e3 / Z_Y) / F_M)
    assert handed(found, 1, "side") == approx(500)


def test_a_side_force_on_a_tilted_beam_is_shared_between_its_axes():
    found = under([("D", 1000, "side")], link={"at": "2 m"}, tilt="30 deg")
    a = radians(30)
    assert ratios(found)["bending"] == approx(1e6 * (sin(a) / Z_X + cos(a) / Z_Y) / F_M)
    assert (handed(found, 1), handed(found, 1, "side")) == approx((0, -500))


@pytest.mark.parametrize(
    ("case", "source", "link", "is_taken"),
    [
        ("W", {"shares_building_load": True}, {}, False),
        ("W", {}, {}, True),
        ("D", {"shares_building_load": True}, {}, True),
        ("D", {}, {"side_force": "elsewhere"}, False),
    ],
)
def test_a_side_force_is_left_only_to_what_is_said_to_take_it(case, source, link, is_taken):
    found = under([("D", 900, "main"), (case, 500, "side")], PERU, {"at": "1 m"} | link, source)
    assert (Component.SIDE in found.taken[0].components) == is_taken


def test_a_rafter_takes_its_purlins_wind_once_and_hands_on_the_thrust():
    purlin = beam(name="P", tilt="30 deg", spans=["1 m"], spacing="50 cm", loads=[line("W", 1)])
    rafter = beam(slope="30 deg", loads=[{"from": "P", "support": 1}])
    found = sheets(PERU, purlin, rafter)["B"]
    assert ratios(found) == approx(ratios(sheet(slope="30 deg", loads=[line("W", 1)])))
    assert handed(found, 1, "side", "W") == approx(4000 * tan(radians(30)))
    assert found.taken[0].components == {Component.MAIN, Component.SIDE}


def test_a_load_along_a_level_beam_pushes_it():
    found = sheet(loads=[point("D", -20_000, 4000, direction="horizontal"), line("D", 1)])
    column = {"section": {"b": "100 mm", "h": "200 mm"}, "length": "4 m", "unbraced_b": "0 m"}
    loads = [{"case": "D", "axial": "20 kN", "moment": "2 kN*m"}]
    inputs = column | {"material": MATERIALS[PERU], "loads": loads}
    as_a_column = sheets(PERU, {"name": "C", "kind": "column", "inputs": inputs})["C"]
    assert ratios(found)["combined"] == approx(ratios(as_a_column)["combined"])


def test_a_reaction_with_no_place_stands_at_its_worst_for_each_check_and_each_support():
    found = under([("D", 4000, "main")], steps=True)
    assert ratios(found)["bending"] == approx(4000 * 4000 / 4 / Z_X / F_M)
    assert ratios(found)["shear"] == approx(1.5 * 4000 * (1 - 201 / 4000) / 20_000 / (0.08 * KGF))
    assert (handed(found, 1), handed(found, 2)) == approx((4000, 4000))
    assert found.taken[0].whole


def test_trusses_far_apart_are_not_spread_over_a_short_lintel():
    found = under([("D", 6000, "main")], source={"spacing": 2400}, spans=["1.2 m"])
    # Spread, they would give a quarter of this.
    assert ratios(found)["bending"] == approx(6000 * 1200 / 4 / Z_X / F_M)
    assert not found.taken[0].whole


@settings(QUICK, max_examples=4)
@example(PERU, 900, 1400, 700)
@given(NORMS, st.sampled_from([0, 900]), st.sampled_from([1400, 2300]), st.integers(0, 1399))
def test_no_setting_out_of_sparse_reactions_is_worse_than_the_one_checked(
    norm, overhang, spacing, first
):
    shape = {"overhangs": lengths([0, overhang])}
    found = ratios(under([("D", 3000, "main")], norm, source={"spacing": spacing}, **shape))
    placed = [point("D", 3000, x) for x in range(first, 4000 + overhang, spacing)]
    for key, ratio in ratios(sheet(norm, loads=placed, **shape)).items():
        assert found[key] >= 0.99 * ratio, key


def test_a_hoist_hands_on_its_whole_load_at_each_end():
    hoist = {"hoist": "manual", "capacity": "250 kgf", "weight": "50 kgf", "at": "2 m"}
    assert handed(sheet(loads=[hoist]), 2, case="L") == approx(1.1 * 300 * KGF)


@pytest.mark.parametrize(
    ("norm", "inputs", "case", "whole"),
    [
        (PERU, {"loads": [{"occupancy": "office"}], "live_reduction": "interior"}, "L", 250 * KGF),
        (CHILE, {"loads": [{"roof_slope": "0 deg", "roof_area": "45 m2"}]}, "Lr", 1000),
    ],
)
def test_a_reduction_of_live_load_is_not_handed_down(norm, inputs, case, whole):
    found = sheet(norm, spans=["9 m"], spacing="5 m", **inputs)
    assert found.reactions[case][0] < 0.95 * whole * 22.5
    assert handed(found, 1, case=case) == approx(whole * 22.5)


@pytest.mark.parametrize(
    ("seat", "link", "words"),
    [
        (Seat(40, 140, 140), {}, "mismatch: What rests on it counts on a bearing length"),
        (Seat(40, 140, 90), {"contact_length": "90 mm"}, "mismatch: A contact length"),
        (Seat(40, 140, 90), {"contact_length": "40 mm"}, ""),
        (Seat(90, 140), {"contact_length": "140 mm"}, ""),
    ],
)
def test_a_seat_that_the_beam_cannot_give_is_a_mismatch(seat, link, words):
    found = points(under([("D", 900, "main")], PERU, {"at": "1 m"} | link, {"seat": seat}))
    assert found.startswith(words)
    assert bool(found) == bool(words)


@pytest.mark.parametrize(("link", "source"), [({"at": "1 m"}, {}), ({}, {"spacing": 400})])
def test_a_reaction_that_would_crush_the_beam_under_its_seat_is_a_point(link, source):
    bears = 40 * 50 * 0.15 * KGF  # the seat's area, at the 15 kgf/cm² of group C
    for times, is_open in ((0.98, False), (1.02, True)):
        found = under(
            [("D", times * bears, "main")], PERU, link, source | {"seat": Seat(40, 140, 50)}
        )
        assert ("may crush" in points(found)) == is_open


def test_a_rafter_states_the_roof_and_a_purlin_assumes_it():
    shared = {"spacing": "60 cm", "loads": [line("D", 1)]}
    rafter, purlin = (sheet(EUROPE, **{lean: "20 deg"}, **shared) for lean in ("slope", "tilt"))
    assert (Topic.ROOF_FRAME_SPACING, 600, "") in rafter.facts
    assert (Topic.ROOF_FRAME_SPACING, 4000, "spans.0") in purlin.facts
    assert [f.field for s in (rafter, purlin) for f in s.facts if f.topic == "roof_pitch"] == [
        "",
        "tilt",
    ]
    assert purlin.outputs["1"].seat == Seat(100, 200, 100, approx(radians(20)), 0)
