"""The solver against textbook results, and against a force-method calculation written here."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from norms.loads.combinations import PATTERNED
from norms.mechanics import boards
from norms.mechanics.solvers.beam import Action, Layout, solve_beam
from norms.mechanics.solvers.envelope import bounds, envelope_of
from norms.mechanics.solvers.stiffness import Structure, solve


@st.composite
def beams(draw):
    spans = draw(st.lists(st.integers(500, 8000), min_size=1, max_size=3))
    overhangs = [draw(st.sampled_from([0, 0, 300, 1700])) for _ in range(2)]
    layout = Layout(tuple(map(float, spans)), *map(float, overhangs))
    places = st.one_of(st.integers(0, int(layout.length)), st.sampled_from(layout.supports))
    actions = []
    for _ in range(draw(st.integers(1, 4))):
        start, end = sorted((float(draw(places)), float(draw(places))))
        start, end = draw(st.sampled_from([(start, end), (start, start), (0.0, layout.length)]))
        value = draw(st.sampled_from([-1.5, 0.4, 1.0, 3.0])) * (1000 if start == end else 1)
        actions.append(Action(draw(st.sampled_from("DL")), value, start, end))
    return layout, actions


def macaulay(layout, actions, x):
    """Reactions, moment and EI × deflection at the points `x`, by singularity functions."""

    def ramp(at, start, power):
        return np.maximum(np.asarray(at, float) - start, 0) ** power

    def of_loads(at, power, divisor):
        total = 0 * np.asarray(at, float)
        for a in actions:
            if a.is_point:
                total += a.value * ramp(at, a.start, power) / divisor
            else:
                stretch = ramp(at, a.start, power + 1) - ramp(at, a.end, power + 1)
                total += a.value * stretch / (divisor * (power + 1))
        return total

    supports, end = np.array(layout.supports), layout.length
    rows = [[*(-ramp(s, supports, 3) / 6), s, 1] for s in supports]
    rows += [[*np.ones(len(supports)), 0, 0], [*(end - supports), 0, 0]]
    weight = sum(a.value * (1 if a.is_point else a.end - a.start) for a in actions)
    known = [*(-of_loads(supports, 3, 6)), weight, of_loads(end, 1, 1)]
    *reactions, slope, offset = np.linalg.solve(np.array(rows), np.array(known))
    pairs = list(zip(reactions, supports, strict=True))
    moment = sum(r * ramp(x, s, 1) for r, s in pairs) - of_loads(x, 1, 1)
    deflection = of_loads(x, 3, 6) - sum(r * ramp(x, s, 3) / 6 for r, s in pairs)
    return np.array(reactions), moment, deflection + slope * x + offset


def every_pattern(layout, actions, x):
    """Each effect under every on-off choice of the live load of each zone and sense."""
    switches = {}
    for action in (a for a in actions if a.case == "L"):
        for index, zone in enumerate(layout.zones):
            start, end = max(action.start, zone.start), min(action.end, zone.end)
            if start < end or (action.is_point and start == end):
                piece = Action("L", action.value, start, end)
                switches.setdefault((index, action.value > 0), []).append(piece)
                if action.is_point:
                    break
    dead = macaulay(layout, [a for a in actions if a.case == "D"], x)
    lives = [macaulay(layout, pieces, x) for pieces in switches.values()]
    choices = np.array(list(product((0, 1), repeat=len(lives))))
    return [
        dead[effect]
        + choices
        @ np.array([live[effect] for live in lives]).reshape(len(lives), len(dead[effect]))
        for effect in range(3)
    ]


def envelope(solution, effect):
    return envelope_of(solution, effect, np.ones((1, len(solution.shares))))


@given(beams())
def test_peaks_are_those_of_every_pattern_on_a_fine_grid(beam):
    layout, actions = beam
    solution = solve_beam(layout, actions, PATTERNED)
    x = np.union1d(np.linspace(0, layout.length, 4001), solution.stations)
    reactions, moments, deflections = every_pattern(layout, actions, x)

    largest, smallest = bounds(solution, np.ones((1, len(solution.shares))), solution.reactions)
    assert largest[0] == pytest.approx(reactions.max(axis=0), abs=1e-4)
    assert smallest[0] == pytest.approx(reactions.min(axis=0), abs=1e-4)
    for effect, grid, floor in (
        (solution.moment, moments, 1),
        (solution.deflection, deflections, 1e7),
    ):
        found, size = envelope(solution, effect), max(np.abs(grid).max(), floor)
        for sign in (1, -1):
            on_grid = [(sign * grid[:, (z.start <= x) & (x <= z.end)]).max() for z in layout.zones]
            exact = found.worst(sign * found.values)[0]
            assert exact == pytest.approx(on_grid, abs=2e-4 * size)
            assert (exact >= np.array(on_grid) - 1e-7 * size).all()


@given(beams())
def test_equilibrium(beam):
    layout, actions = beam
    reactions = solve_beam(layout, actions, PATTERNED).reactions.sum(axis=0)
    weights = [a.value * (1 if a.is_point else a.end - a.start) for a in actions]
    turning = sum(w * (a.start + a.end) / 2 for w, a in zip(weights, actions, strict=True))
    assert reactions.sum() == pytest.approx(sum(weights), abs=1e-6)
    assert reactions @ layout.supports == pytest.approx(turning, abs=1e-2)


@given(beams())
def test_a_mirrored_beam_has_mirrored_results(beam):
    layout, actions = beam
    mirror = Layout(layout.spans[::-1], layout.right_overhang, layout.left_overhang)
    flipped = [
        Action(a.case, a.value, layout.length - a.end, layout.length - a.start) for a in actions
    ]
    one, other = solve_beam(layout, actions, PATTERNED), solve_beam(mirror, flipped, PATTERNED)
    assert one.reactions.sum(axis=0) == pytest.approx(other.reactions.sum(axis=0)[::-1], abs=1e-6)
    shears = [envelope(solution, solution.shear) for solution in (one, other)]
    left, right = (found.worst(np.abs(found.values))[0] for found in shears)
    assert left == pytest.approx(right[::-1], abs=1e-6)


def test_two_equal_spans_peak_exactly_where_the_textbook_says():
    solution = solve_beam(Layout((1000.0, 1000.0)), [Action("D", 1.0, 0.0, 2000.0)])
    moments, deflections = (
        envelope(solution, solution.moment),
        envelope(solution, solution.deflection),
    )
    sagging = moments.highest(moments.values)
    assert (sagging.value, sagging.x) == pytest.approx((9 / 128 * 1e6, 375), rel=1e-12)
    deepest = deflections.highest(deflections.values)
    assert deepest.x == pytest.approx((1 + 33**0.5) / 16 * 1000, rel=1e-9)
    assert deepest.value == pytest.approx((39 + 55 * 33**0.5) / 65536 * 1e12, rel=1e-12)


def test_twenty_spans_tend_to_the_endless_beam():
    solution = solve_beam(Layout((1000.0,) * 20), [Action("L", 1.0, 0.0, 20000.0)], PATTERNED)
    moments = envelope(solution, solution.moment)
    assert moments.worst(moments.values)[0, 10] == pytest.approx(1e6 / 12, rel=1e-4)
    assert moments.worst(-moments.values)[0, 10] == pytest.approx(1e6 * (1 + 3**0.5) / 24, rel=1e-4)


def test_an_inclined_cantilever_bends_and_stretches():
    held = np.array([[True] * 3, [False] * 3])
    bar = Structure(
        np.array([[0.0, 0], [3, 4]]), np.array([[0, 1]]), np.array([50.0]), np.array([200.0]), held
    )
    loads = np.zeros((1, 2, 3))
    loads[0, 1, 1] = -10
    displacements, reactions = solve(bar, loads)
    along, across = -8 * 5 / 50, -6 * 5**3 / (3 * 200)
    expected = [0.6 * along - 0.8 * across, 0.8 * along + 0.6 * across, -6 * 5**2 / (2 * 200)]
    assert displacements[0, 1] == pytest.approx(expected)
    assert reactions[0, 0] == pytest.approx([0, 10, 30], abs=1e-9)


@pytest.mark.parametrize(("forms", "spans"), [(boards.ONE_SPAN, 1), (boards.TWO_SPANS, 2)])
def test_the_formulas_for_boards_are_the_worst_position_rounded_up(forms, spans):
    layout, x = Layout((1000.0,) * spans), np.linspace(0, 1000 * spans, 2001)
    moving = [macaulay(layout, [Action("L", 1, at, at)], x) for at in np.arange(400.0, 521)]
    _, moment, deflection = macaulay(layout, [Action("D", 1, 0, layout.length)], x)
    pairs = [
        (forms.moment(1, 0, 1000), max(found[1].max() for found in moving)),
        (forms.deflection(1, 0, 1000, 1, 1), max(found[2].max() for found in moving)),
        (forms.moment(0, 1, 1000), np.abs(moment).max()),
        (forms.deflection(0, 1, 1000, 1, 1), deflection.max()),
    ]
    for closed, worked in pairs:
        assert worked * (1 - 1e-9) <= closed <= worked * 1.001
