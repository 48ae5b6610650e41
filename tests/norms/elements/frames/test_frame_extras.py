"""Live load bay by bay, the inner corner of a trussed frame, and bars of two pieces."""

from itertools import compress, product

import pytest

from norms.schema.problems import InputError
from tests.norms.elements.frames.plane import (
    E,
    force,
    frame,
    line,
    printed,
    project,
    result,
    said,
    sheet,
)

FLOORS = ("DE", "EF", "GH", "HI")


def two_storeys(loads):
    nodes = dict(zip("ABCDEFGHI", ((x, y) for y in (0, 3, 6) for x in (0, 4, 7)), strict=True))
    bars = dict.fromkeys((*FLOORS, "AD", "BE", "CF", "DG", "EH", "FI"), "none")
    groups = {"all": {"section": {"b": "140 mm", "h": "190 mm"}, "k": 1.5}}
    bars = {name: f"{hinges} all" for name, hinges in bars.items()}
    return frame(nodes, bars, dict.fromkeys("ABC", "fixed"), loads, groups=groups)


def test_each_bar_of_a_frame_meets_its_worst_arrangement_of_loaded_bays():
    dead = [line(bar, 0.5) for bar in FLOORS]
    worst = {}
    for chosen in product((0, 1), repeat=len(FLOORS)):
        # As dead load, which E.020 adds with the same factor and never patterns.
        fixed = result(two_storeys(dead + [line(bar, 2) for bar in compress(FLOORS, chosen)]))
        worst = {name: max(worst.get(name, 0), bar["ratio"]) for name, bar in fixed["bars"].items()}
    found = result(two_storeys(dead + [line(bar, 2, "L") for bar in FLOORS]))
    assert {name: bar["ratio"] for name, bar in found["bars"].items()} == pytest.approx(worst, 0.01)


def cornered(**corner):
    """B is a corner between two chords in line, which 10 kN pushes."""
    nodes = {"A": (0, 0), "B": (0, 2), "C": (0, 3), "D": (2, 2), "E": (2, 3)}
    bars = dict.fromkeys(("AB", "BC", "BD", "CE"), "both")
    timber = {"species": "pino radiata", "grade": "G1", "moisture": 12}
    corners = [{"node": "B", "bar": "AB", "below": "2 m", "above": "1 m"} | corner]
    supports = dict.fromkeys("ADE", "pin")
    inputs = frame(nodes, bars, supports, [force("C", fy=-10)], material=timber, corners=corners)
    return project(inputs, "nch1198-1989")


def test_a_free_corner_bends_its_chord_sideways_over_both_lengths():
    steps = printed(sheet(cornered()), "corner_B")
    assert (steps["H_C"], steps["l_ef_b"]) == pytest.approx((100, 3000))
    assert steps["M_y"] == pytest.approx(100 * 2000 * 1000 / 3000)
    checks = result(cornered())["checks"]
    assert checks["corner_B"]["ratio"] > 1.5 * checks["bars"]["ratio"]


def test_a_strut_shortens_the_chord_and_takes_twice_the_force():
    found = result(cornered(strutted=True))
    assert found["checks"]["corner_B"]["ratio"] == pytest.approx(found["checks"]["bars"]["ratio"])
    assert printed(sheet(cornered(strutted=True)), "corner_B")["H_C"] == pytest.approx(200)
    assert "A strut must hold node B" in said(found, "requirement")


def test_a_corner_needs_a_bar_that_reaches_it():
    with pytest.raises(InputError, match=r"corners.*no bar “CE” reaches node B"):
        result(cornered(bar="CE"))


def test_a_bar_of_two_pieces_buckles_sideways_with_its_effective_width():
    def post(**changes):
        pair = {"bar": "AB", "gap": "4 cm", "connection": "bolts", "block_spacing": "0.6 m"}
        nodes, bars = {"A": (0, 0), "B": (2, 0)}, {"AB": "both"}
        more = {"section": {"b": "4 cm", "h": "14 cm"}, "paired": [pair | changes]}
        return frame(nodes, bars, {"A": "pin", "B": "roller"}, [force("B", fx=-5)], **more)

    slenderness = 2000 / ((2 * 40 + 5 * 40 / 3) / 2.4)  # K of Table 7.9.6, for bolts at a = b
    found = result(post())["checks"]
    assert found["slenderness"]["ratio"] == pytest.approx(slenderness / 50)
    assert found["bars"]["ratio"] == pytest.approx(5000 * slenderness**2 / (0.329 * E * 2 * 5600))
    assert sheet(post()).pieces[0].count == 2
    for outside in ({"gap": "12 cm"}, {"block_spacing": "0.8 m"}):
        assert "Two pieces need" in result(post(**outside))["checks"]["analysis"]["reason"]
