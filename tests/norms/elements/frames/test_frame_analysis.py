"""Forces and movements, against statics and textbook formulas."""

import random
from math import hypot, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.norms.elements.frames.plane import (
    A,
    E,
    I,
    force,
    frame,
    king_post,
    line,
    printed,
    result,
    sheet,
)

SEEDS = st.integers(0, 2**32)


def test_a_king_post_by_the_method_of_joints():
    found = result(king_post([force("C", fy=-10), force("D", fy=-2), force("C", 3, case="W")]))
    rafter = hypot(3, 2)
    assert found["axial"]["D"] == pytest.approx(
        {"AC": -6000 * rafter / 2, "CB": -6000 * rafter / 2, "AD": 9000, "DB": 9000, "CD": 2000}
    )
    assert found["reactions"]["W"] == {
        "A": pytest.approx([-3000, -1000]),
        "B": pytest.approx([0, 1000]),
    }


@pytest.mark.parametrize("name", ["AB", "BA"])
def test_a_propped_cantilever_whichever_way_its_bar_runs(name):
    hinge = "end" if name == "AB" else "start"
    inputs = frame(
        {"A": (0, 0), "B": (4, 0)}, {name: hinge}, {"A": "fixed", "B": "pin"}, [line(name, 1)]
    )
    found = result(inputs)
    assert found["reactions"]["D"] == {"A": pytest.approx([0, 2500]), "B": pytest.approx([0, 1500])}
    assert found["support_moments"]["D"]["A"] == pytest.approx(4000**2 / 8)
    peak = (39 + 55 * sqrt(33)) / 65536 * 4000**4 / (E * I)
    assert found["checks"]["deflection_total"]["ratio"] == pytest.approx(1.8 * peak / (4000 / 300))


def test_the_thrust_of_a_two_hinged_portal():
    nodes = {"A": (0, 0), "B": (0, 3), "C": (4, 3), "D": (4, 0)}
    bars = dict.fromkeys(("AB", "BC", "CD"), "none")
    found = result(frame(nodes, bars, {"A": "pin", "D": "pin"}, [line("BC", 1)]))
    h, span = 3000, 4000
    spread, under_unit_thrust = span**3 * h / 12, 2 * h**3 / 3 + h**2 * span + span * I / A
    assert found["reactions"]["D"]["A"] == pytest.approx([spread / under_unit_thrust, 2000])


@pytest.mark.parametrize(
    ("direction", "total"),
    [("vertical", (0, 5)), ("plan", (0, 4)), ("normal", (-3, 4)), ("horizontal", (-5, 0))],
)
def test_each_direction_of_a_load_on_a_slope(direction, total):
    loads = [line("AB", 1, direction=direction)]
    inputs = frame({"A": (0, 0), "B": (4, 3)}, {"AB": "both"}, {"A": "pin", "B": "roller"}, loads)
    reactions = result(inputs)["reactions"]["D"].values()
    assert [sum(each) / 1000 for each in zip(*reactions, strict=True)] == pytest.approx(
        total, abs=1e-9
    )


def test_live_load_on_two_of_three_spans_gives_the_largest_moment():
    nodes = {name: (3 * number, 0) for number, name in enumerate("ABCD")}
    bars = dict.fromkeys(("AB", "BC", "CD"), "none")
    supports = dict.fromkeys("ABCD", "roller") | {"A": "pin"}
    found = sheet(frame(nodes, bars, supports, [line(bar, 2, "L") for bar in bars]))
    assert abs(printed(found, "bars")["M"]) == pytest.approx(7 / 60 * 2 * 3000**2)
    down, up = sorted((each.value for each in found.outputs["1"].forces()), reverse=True)
    assert (down, up) == pytest.approx((0.45 * 6000, -0.05 * 6000))


def test_joint_slip_adds_its_virtual_work():
    loads = [force("D", fy=-10, case="L")]
    rafter = hypot(3000, 2000)
    unit = [(rafter / 4000, rafter)] * 2 + [(0.75, 3000)] * 2 + [(1, 2000)]
    elastic = sum(10_000 * f * f * length / (E * A) for f, length in unit)
    slipped = sum(2 * 0.8 * f for f, _ in unit)
    for more, expected in (({}, elastic), ({"joint_slip": "0.8 mm"}, elastic + slipped)):
        found = sheet(king_post(loads, **more))
        assert printed(found, "deflection_live")["delta"] == pytest.approx(expected)


def crooked(seed):
    """Two bays of two storeys, with random hinges and loads."""
    dice = random.Random(seed)
    places = {
        name: (4 * (n % 3) + dice.randint(-5, 5) / 10, 3 * (n // 3) + dice.randint(-5, 5) / 10)
        for n, name in enumerate("ABCDEFGHI")
    }
    bars = dict.fromkeys(("AD", "BE", "CF", "DG", "EH", "FI"), "none")
    bars |= {n: dice.choice(["none", "start", "end", "both"]) for n in ("DE", "EF", "GH", "HI")}
    forces = [(name, dice.randint(-3, 3), dice.randint(-3, 0)) for name in "DEFGHI"]
    lines = [(name, dice.randint(0, 4) / 10) for name in bars]
    return places, bars, {"A": "fixed", "B": "pin", "C": "roller"}, forces, lines


def solved(places, bars, supports, forces, lines):
    loads = [*(force(*each) for each in forces), *(line(*each) for each in lines)]
    return result(frame(places, bars, supports, loads, section={"b": "24 cm", "h": "29 cm"}))


def ratios(found):
    return {key: check["ratio"] or 0 for key, check in found["checks"].items()}


@settings(max_examples=15)
@given(SEEDS)
def test_the_reactions_balance_the_loads(seed):
    places, _, _, forces, lines = drawn = crooked(seed)
    found = solved(*drawn)
    acting = [(places[name], 1000 * fx, 1000 * fy) for name, fx, fy in forces]
    for (start, end), load in lines:
        (x1, y1), (x2, y2) = places[start], places[end]
        acting.append((((x1 + x2) / 2, 0), 0, -1000 * load * hypot(x2 - x1, y2 - y1)))
    acting += [(places[name], *pair) for name, pair in found["reactions"]["D"].items()]
    turning = sum(x * fy - y * fx for (x, y), fx, fy in acting)
    turning += found["support_moments"]["D"]["A"] / 1000
    sums = sum(each[1] for each in acting), sum(each[2] for each in acting), turning
    assert sums == pytest.approx((0, 0, 0), abs=1e-4)


@settings(max_examples=10)
@given(SEEDS)
def test_a_mirrored_frame_has_the_same_forces_and_ratios(seed):
    places, bars, supports, forces, lines = drawn = crooked(seed)
    mirrored = {name: (-x, y) for name, (x, y) in places.items()}
    other = solved(mirrored, bars, supports, [(n, -fx, fy) for n, fx, fy in forces], lines)
    found = solved(*drawn)
    assert other["axial"]["D"] == pytest.approx(found["axial"]["D"], abs=1e-4)
    assert ratios(other) == pytest.approx(ratios(found), rel=1e-6)


@settings(max_examples=10)
@given(SEEDS)
def test_the_order_of_nodes_and_the_sense_of_bars_do_not_matter(seed):
    places, bars, supports, forces, lines = drawn = crooked(seed)
    dice, swapped = random.Random(seed), {"start": "end", "end": "start"}

    def shuffled(mapping):
        return dict(dice.sample(list(mapping.items()), len(mapping)))

    turned = {name[::-1]: swapped.get(hinges, hinges) for name, hinges in bars.items()}
    on_turned = [(name[::-1], load) for name, load in lines]
    other = solved(shuffled(places), shuffled(turned), shuffled(supports), forces, on_turned)
    found = solved(*drawn)
    by_name = {name[::-1]: value for name, value in other["axial"]["D"].items()}
    assert by_name == pytest.approx(found["axial"]["D"], abs=1e-4)
    assert ratios(other) == pytest.approx(ratios(found), rel=1e-6)
