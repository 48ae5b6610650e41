"""Moments applied to a beam, and the search that bounds the memory of a large one."""

import tracemalloc
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from norms.loads.combinations import PATTERNED
from norms.mechanics.solvers import envelope
from norms.mechanics.solvers.beam import Action, Layout, solve_beam
from tests.norms.elements.members.beams.beaming import (
    EUROPE,
    MATERIALS,
    line,
    moment,
    point,
    ratios,
    sheet,
)

approx = pytest.approx
QUICK = settings(max_examples=12)
SPANS = st.lists(st.sampled_from([2000, 3100, 4000]), min_size=1, max_size=3)


def test_a_moment_at_the_end_of_a_simple_span():
    solution = solve_beam(Layout((4000.0,)), [Action("D", 8e6, 4000.0, 4000.0, couple=True)])
    assert solution.reactions[0] == approx([2000, -2000])
    sag = envelope.envelope_of(solution, solution.deflection, np.ones((1, 1)))
    assert sag.values.max() == approx(8e6 * 4000**2 / (9 * 3**0.5))


def test_a_moment_over_the_middle_support_of_two_spans_is_shared():
    found = sheet(spans=["4 m", "4 m"], loads=[moment("D", 8e6, 4000)])
    assert found.reactions["D"] == approx([1000, 0, -1000], abs=1e-6)
    assert ratios(found)["bending"] == approx(4e6 / (100 * 200**2 / 6) / 9.80665)


@QUICK
@given(SPANS, st.data())
def test_the_few_patterns_hold_the_peaks_of_live_moments_too(spans, data):
    layout = Layout(tuple(map(float, spans)), 800.0, 600.0)
    each = st.tuples(st.integers(0, int(layout.length)), st.sampled_from([-2, 1, 3]), st.booleans())
    actions = [
        Action("L", value * (1e6 if couple else 1e3), float(x), float(x), couple=couple)
        for x, value, couple in data.draw(st.lists(each, min_size=1, max_size=6))
    ]
    solution = solve_beam(layout, actions, PATTERNED)
    found = envelope.envelope_of(solution, solution.moment, np.ones((1, len(solution.shares))))
    ends = np.hstack([solution.moment[:, :, 0], solution.moment.sum(axis=2)])
    every = np.array(list(product((0, 1), repeat=len(ends)))) @ ends
    assert (found.values.min(), found.values.max()) == approx((every.min(), every.max()), abs=1e-3)


@QUICK
@given(
    st.sampled_from(list(MATERIALS)),
    SPANS,
    st.sampled_from([0, 900]),
    st.sampled_from([{}, {"tilt": "20 deg"}, {"slope": "30 deg"}]),
    st.data(),
)
def test_the_search_for_a_large_beam_finds_the_same_peaks(norm, spans, overhang, lean, data):
    each = st.tuples(
        st.sampled_from(["D", "L", "Lr", "S", "W1", "W2", "E"]),
        st.sampled_from([-1.3, 0.7, 2.1]),
        st.none() | st.integers(1, sum(spans)),
    )
    loads = [
        line(case, value) if x is None else point(case, 1000 * value, x)
        for case, value, x in data.draw(st.lists(each, min_size=1, max_size=5))
    ]
    inputs = {"spans": [f"{s} mm" for s in spans], "overhangs": [f"{overhang} mm", "0 m"]} | lean
    whole = sheet(norm, loads=loads, **inputs)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(envelope, "_MOST_AT_ONCE", 0)
        found = sheet(norm, loads=loads, **inputs)
    assert ratios(found) == approx(ratios(whole), abs=1e-7)


def test_many_cases_on_many_spans_take_little_memory():
    cases = ["D", "L", "Lr", *(f"W{n}" for n in range(1, 7)), "S1", "S2", "S3", "E1", "E2"]
    loads = [point(cases[n % len(cases)], 1000, 200 + 400 * n) for n in range(100)]
    tracemalloc.start()
    try:
        sheet(EUROPE, spans=["4 m"] * 10, loads=loads)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 30e6
