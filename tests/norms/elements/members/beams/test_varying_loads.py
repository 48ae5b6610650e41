"""Triangular and trapezoidal loads, against beam tables and against many narrow strips."""

from math import sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from norms import check_project
from norms.codes.registry import NORMS
from norms.mechanics.solvers import polynomials

approx = pytest.approx
KGF_CM2 = 0.0980665


def beam(loads, norm="e010-2014", **inputs):
    material = NORMS[norm].presets["joist"][1].inputs["material"]
    own = {"material": {"group": "B"} if norm == "e010-2014" else material, "spans": ["6 m"]}
    own |= {"section": {"b": "90 mm", "h": "290 mm"}, "self_weight": False, "loads": loads}
    elements = [{"name": "B", "kind": "beam", "inputs": own | inputs}]
    return check_project({"format": 1, "name": "B", "norm": norm, "elements": elements})[
        "elements"
    ]["B"]


def line(case, first, last, start=0, end=6000):
    values = {"line": f"{first} kN/m", "line_end": f"{last} kN/m"}
    return {"case": case, "start": f"{start} mm", "end": f"{end} mm"} | values


def test_a_triangle_has_the_figures_of_the_tables():
    found = beam([line("D", 0, 2)])
    assert found["reactions"]["D"] == approx([2 * 6000 / 6, 2 * 6000 / 3])
    moment = 2 * 6000**2 / (9 * sqrt(3))
    assert found["checks"]["bending"]["ratio"] == approx(
        moment / (90 * 290**2 / 6) / (150 * KGF_CM2)
    )
    sag = 0.006522 * 2 * 6000**4 / (75_000 * KGF_CM2 * 90 * 290**3 / 12)
    assert found["checks"]["deflection_total"]["ratio"] == approx(
        1.8 * sag / (6000 / 300), rel=1e-3
    )


def test_two_triangles_make_a_uniform_load():
    both, uniform = beam([line("D", 0, 2), line("D", 2, 0)]), beam([line("D", 2, 2)])
    for key, check in uniform["checks"].items():
        assert both["checks"][key]["ratio"] == approx(check["ratio"])


@given(
    st.sampled_from(list(NORMS)),
    st.sampled_from("DL"),
    st.integers(-2, 6),
    st.integers(1, 6),
    st.integers(0, 10),
    st.sampled_from(["0 deg", "20 deg"]),
)
def test_it_is_the_limit_of_narrow_strips(norm, case, first, last, start, slope):
    start, end, count = 200 * start, 6800, 80
    shape = {"spans": ["3.5 m", "2.5 m"], "overhangs": ["0 m", "0.8 m"], "slope": slope}
    edges, dead = np.linspace(start, end, count + 1), line("D", 1, 1, 0, end)
    values = [first + (last - first) * (index + 0.5) / count for index in range(count)]
    strips = [line(case, v, v, a, b) for v, a, b in zip(values, edges, edges[1:], strict=False)]
    exact = beam([dead, line(case, first, last, start, end)], norm, **shape)
    near = beam([dead, *strips], norm, **shape)
    assert exact["reactions"][case] == approx(near["reactions"][case], abs=10)
    for key in ("bending", "shear"):
        assert exact["checks"][key]["ratio"] == approx(near["checks"][key]["ratio"], rel=0.01)


@pytest.mark.parametrize("degree", [3, 5])
def test_the_candidates_hold_every_peak(degree):
    roots = np.random.default_rng(degree).uniform(-0.2, 1.2, (200, degree))
    coefficients = np.array([np.poly(each)[::-1] for each in roots]).T
    found = polynomials.evaluate(coefficients, polynomials.candidates(coefficients))
    sampled = polynomials.evaluate(coefficients, np.linspace(0, 1, 501)[:, None] * np.ones(200))
    assert (found.max(axis=0) >= sampled.max(axis=0) - 1e-12).all()
    assert (found.min(axis=0) <= sampled.min(axis=0) + 1e-12).all()
