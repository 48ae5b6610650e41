"""What a frame hands on, and what it does with the forces that reach it."""

from collections import defaultdict
from math import radians

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from norms import check_project
from norms.sheet.forces import Component
from tests.norms.elements.frames.plane import (
    F_M,
    B,
    H,
    force,
    frame,
    line,
    project,
    result,
    sheet,
    truss,
)

MAIN, SIDE, MOMENT = Component
LOADS = st.integers(-40, 40).map(lambda n: n / 10)
Z = B * H**2 / 6


def portal(loads, feet="pin", width=4, height=3, **more):
    nodes = {"A": (0, 0), "B": (0, height), "C": (width, height), "D": (width, 0)}
    bars = dict.fromkeys(("AB", "BC", "DC"), "none")
    return frame(nodes, bars, dict.fromkeys("AD", feet), loads, **more)


def post(loads):
    return frame({"A": (0, 0), "B": (0, 2)}, {"AB": "none"}, {"A": "fixed"}, loads)


def girder(loads, span=4):
    return frame({"A": (0, 0), "B": (span, 0)}, {"AB": "both"}, {"A": "pin", "B": "roller"}, loads)


def under(source, taker, kind="frame"):
    return project(taker, others=[{"name": "S", "kind": kind, "inputs": source}])


def totals(output, case="D"):
    found = dict.fromkeys(Component, 0.0)
    for each in output.forces():
        found[each.component] += each.value * (each.case == case)
    return np.array(list(found.values()))


def points(source):
    return " ".join(point["text"] for point in check_project(source)["open_points"])


@settings(max_examples=12)
@given(LOADS, LOADS, LOADS, st.sampled_from(["pin", "fixed"]))
def test_the_supports_hand_on_the_loads_and_each_node_balances(fx, fy, w, feet):
    outputs = sheet(portal([force("B", fx, fy), line("BC", w)], feet)).outputs
    left, right = totals(outputs["1"]), totals(outputs["2"])
    assert left[0] + right[0] == pytest.approx(1e3 * (4 * w - fy), abs=0.01)
    assert left[1] + right[1] == pytest.approx(1e3 * fx, abs=0.01)
    # Anticlockwise about A: of the loads, and of what the feet put on the ground.
    turning = left[2] + right[2] - 4000 * right[0]
    assert turning == pytest.approx(-1e6 * (3 * fx + 8 * w), abs=50)

    down, along = totals(outputs["bar AB at B"]), totals(outputs["bar BC at B"])
    assert along[0] + down[1] == pytest.approx(-1e3 * fx, abs=0.01)
    assert along[1] - down[0] == pytest.approx(-1e3 * fy, abs=0.01)
    assert along[2] + down[2] == pytest.approx(0, abs=5)


def test_a_bar_hands_on_its_worse_end_and_a_support_is_one_output():
    cantilever = frame({"A": (0, 0), "B": (2, 0)}, {"BA": "none"}, {"A": "fixed"}, [line("BA", 1)])
    outputs = sheet(cantilever).outputs
    assert abs(totals(outputs["bar BA"])) == pytest.approx([0, 2000, 2e6])
    assert not totals(outputs["bar BA at B"]).any()
    assert outputs["1"] is outputs["A"]
    assert (outputs["1"].at, outputs["bar BA"].at) == ((0, 0), (1000, 0))


def test_a_roof_truss_shares_the_wind_of_the_building_and_a_portal_does_not():
    found = sheet(truss())
    support = found.outputs["2"]
    assert support.shares_building_load
    assert (support.spacing, support.seat.bearing_length, support.at) == (1200, 90, (6000, 0))
    facts = {(fact.topic, fact.field): fact.value for fact in found.facts}
    del facts["roof_weight", ""]
    assert facts == {
        ("roof_frame_spacing", ""): 1200,
        ("roof_pitch", ""): pytest.approx(radians(25)),
        ("purlin_spacing", "purlin_spacing"): 550,
    }
    assert not sheet(portal([line("BC", 1)])).outputs["1"].shares_building_load


@settings(max_examples=10)
@given(LOADS, LOADS, st.sampled_from(["D", "L", "S"]), st.sampled_from(["same", "mirrored"]))
def test_a_linked_load_equals_the_same_load_typed(fx, fy, case, plane):
    link = {"from": "S", "support": 1, "node": "B", "plane": plane}
    linked = result(under(post([force("B", fx, fy, case)]), portal([line("BC", 1), link])))
    x = fx if plane == "same" else -fx
    typed = result(portal([line("BC", 1), force("B", x, fy, case) | {"moment": f"{-2 * x} kN*m"}]))
    ratios = [{key: c["ratio"] for key, c in each["checks"].items()} for each in (linked, typed)]
    assert ratios[0] == pytest.approx(ratios[1], abs=1e-9)


def test_wind_that_pushes_each_way_meets_each_sense_of_its_vertical_force():
    winds = [force("B", -1, -20, "W1"), force("B", 0.2, 5, "W2")]
    source = frame({"A": (0, 0), "B": (0, 0.01)}, {"AB": "none"}, {"A": "fixed"}, winds)
    link = {"from": "S", "support": 1, "node": "B", "plane": "same"}
    linked = result(under(source, post([link])))["bars"]["AB"]["ratio"]
    assert linked >= result(post(winds))["bars"]["AB"]["ratio"]


def test_a_side_force_of_unknown_direction_acts_and_is_an_open_point():
    source, link = post([force("B", 1, -1)]), {"from": "S", "support": 1, "node": "B"}
    unsaid, across = (under(source, post([link | more])) for more in ({}, {"plane": "across"}))
    assert result(unsaid)["reactions"]["D"]["A"] == pytest.approx([-1000, 1000])
    assert "how that source stands" in points(unsaid)
    assert result(across)["reactions"]["D"]["A"] == pytest.approx([0, 1000])
    assert "side force arrives" in points(across)


def joists(spacing, **more):
    """Each puts 1 kN on its first support."""
    size = {"b": "90 mm", "h": "190 mm"}
    return {
        "material": {"group": "B"},
        "section": size,
        "spans": ["2 m"],
        "spacing": f"{spacing} m",
        "bearing_length": "90 mm",
        "self_weight": False,
        "loads": [{"case": "D", "line": "1 kN/m"}],
    } | more


def worst_of_a_row(spacing, span):
    """The largest moment and reaction of unit loads on a simple span, trying 400 places."""
    moment = reaction = 0.0
    for first in np.linspace(0, spacing, 400, endpoint=False):
        at = np.arange(first, span, spacing)
        left = (1 - at / span).sum()
        moments = [left * x - (x - at[at < x]).sum() for x in at]
        moment, reaction = max([moment, *moments]), max(reaction, left)
    return moment, reaction


@pytest.mark.parametrize("spacing", [1.5, 2.4, 3, 4])
def test_a_sparse_row_is_never_milder_than_at_its_worst_place(spacing):
    link = {"from": "S", "support": 1, "bar": "AB"}
    found = result(under(joists(spacing), girder([link], 3.5), "beam"))
    moment, reaction = worst_of_a_row(spacing, 3.5)
    assert 1 - 1e-9 <= found["bars"]["AB"]["ratio"] / (1e6 * moment / Z / F_M) < 1.55
    assert found["reactions"]["D"]["A"][1] == pytest.approx(1000 * reaction)


def test_sparse_purlins_bend_a_chord_more_and_add_nothing_to_the_truss():
    nodes = {"A": (0, 0), "B": (12, 0), "C": (6, 4)} | {
        k: (x, 0) for k, x in zip("PQRST", range(2, 12, 2), strict=True)
    }
    bars = dict.fromkeys(("AP", "PQ", "QR", "RS", "ST", "TB"), "both deck")
    bars |= {f"C{node}": "both" for node in "APQRSTB"}
    deck = {"deck": {"section": {"b": f"{B} mm", "h": f"{H} mm"}}}
    link = {"from": "J", "support": 1, "bar": "deck"}
    inputs = frame(nodes, bars, {"A": "pin", "B": "roller"}, [link], groups=deck)
    found = sheet(project(inputs, others=[{"name": "J", "kind": "beam", "inputs": joists(1.5)}]))
    assert found.reactions["D"]["A"][1] == pytest.approx(12 / 1.5 * 1000 / 2)
    # One joist in the middle of a bar of 2 m gives P l / 4.
    assert found.figures[-1].forces.free_moment[0, 0] == pytest.approx(1000 * 2000 / 4)
    assert not found.taken[0].whole


def test_the_wind_on_purlins_arrives_normal_to_each_slope():
    purlin = joists(
        0.5, tilt="25 deg", loads=[{"case": "W", "line": "1 kN/m", "direction": "normal"}]
    )

    def reactions(load):
        source = truss(loads=[load], self_weight=False, overhang=None)
        source["elements"].append({"name": "S", "kind": "beam", "inputs": purlin})
        found, by_bar = result(source), defaultdict(float)
        for axial in found["axial"].values():
            by_bar.update(axial)
        return by_bar, found

    linked, found = reactions({"from": "S", "support": 1, "bar": "top"})
    typed, _ = reactions(line("top", 2, "W", direction="normal"))
    assert linked == pytest.approx(typed)
    # Each slope takes 6 kN downward, and their horizontal forces cancel.
    assert found["reactions"]["We"]["A1"] == pytest.approx([0, 6000], abs=1e-3)


def test_a_seat_that_is_longer_than_the_bar_is_wide_is_an_open_point():
    link = {"from": "S", "support": 1, "bar": "AB"}
    fits, too_long = (joists(0.4, bearing_length=f"{mm} mm") for mm in (90, 100))
    assert "bearing length that is more" not in points(under(fits, girder([link]), "beam"))
    assert "bearing length that is more" in points(under(too_long, girder([link]), "beam"))
