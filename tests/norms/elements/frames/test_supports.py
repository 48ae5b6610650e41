"""Inclined rollers and springs, by statics."""

from math import radians, tan

import pytest

from tests.norms.elements.frames.plane import E, I, force, frame, result

approx = pytest.approx

NODES, BARS = {"A": (0, 0), "C": (2, 0), "B": (4, 0)}, {"AC": "none", "CB": "none"}


def test_a_roller_on_a_slope_pushes_square_to_it():
    found = result(frame(NODES, BARS, {"A": "pin", "B": {"roller": "30 deg"}}, [force("C", fy=-6)]))
    assert found["reactions"]["D"]["B"] == approx([-3000 * tan(radians(30)), 3000])


def test_a_spring_takes_its_share_by_stiffness():
    supports = {"A": "pin", "B": "roller", "C": {"spring_y": "0.5 kN/mm"}}
    found = result(frame(NODES, BARS, supports, [force("C", fy=-6)]))
    assert found["reactions"]["D"]["C"][1] == approx(6000 * 500 / (500 + 48 * E * I / 4000**3))
