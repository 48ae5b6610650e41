"""The searches among a joint's states find what trying every state and fastener finds."""

from math import hypot
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from norms.elements.joints import governing, group, states
from norms.project.evaluator import check_elements
from norms.project.reading import read_project
from norms.sheet.recording import searching
from tests.norms.codes.chile.nch1198.joints import fastened
from tests.norms.elements.joints.joining import (
    C24,
    EUROPE,
    PERU,
    bolt,
    check,
    file,
    nail,
    piece,
    sheet,
)

CASES = ("D", "L", "Lr", "S1", "S2", "W1", "W2", "E1")
GRID = {"rows": 3, "per_row": 4, "pitch": "90 mm", "gauge": "70 mm"}


def three(material, angle):
    side = piece(material, 45, width=600)
    return [side, piece(material, 80, width=600, angle=angle), side]


def chilean(kind, thicknesses, angle, **inputs):
    turned = enumerate(thicknesses)
    pieces = [fastened.piece(t, angle=angle * (i == 1), width=600) for i, t in turned]
    return fastened.project(kind, pieces=pieces, **inputs)


JOINTS = {
    "e010 bolts": lambda a, **own: file(PERU, pieces=three("C", a), bolt=bolt(19), **own),
    "e010 nails": lambda a, **own: file(PERU, pieces=three("C", a)[:2], nail=nail(4.1, 102), **own),
    "ec5 bolts": lambda a, **own: file(EUROPE, pieces=three(C24, a), bolt=bolt(12), **own),
    "ec5 plate": lambda a, **own: file(
        EUROPE, pieces=[piece("steel", 8), three(C24, a)[1]], bolt=bolt(12), **own
    ),
    "ec5 nails": lambda a, **own: file(EUROPE, pieces=three(C24, a)[:2], nail=nail(4, 100), **own),
    "nch bolts": lambda a, **own: chilean("bolted_joint", (45, 80, 45), a, **own),
    "nch lag screws": lambda a, **own: chilean("lag_screw_joint", (38, 140), a, **own),
    "nch screws": lambda a, **own: chilean("screwed_joint", (20, 65), a, **own),
    "nch rings": lambda a, **own: chilean("ring_joint", (45, 90, 45), a, **own),
}


def ratios(project):
    ((_, found),) = check_elements(read_project(project), steps=False)
    return {each.key: each.ratio for each in found.checks}


def one_by_one(self, among, score=governing.in_shear):
    """Every fastener of every state, by the capacity that the sheet would print."""
    found = []
    for row, state in enumerate(among):
        for place, force in enumerate(self.arrangement.grid.forces(state.forces)):
            with searching():
                ratio = hypot(*force) / self._known_capacity(self.loaded(state, force))
            found.append(governing.Worst(score(row, ratio), state, place))
    return max(found, key=lambda each: each.ratio)


@pytest.mark.parametrize("joint", JOINTS)
@settings(max_examples=3, derandomize=True, deadline=None)
@given(st.sampled_from([35, 0, 90]), st.integers(0, 10**6))
def test_nothing_that_is_passed_over_governs(joint, angle, seed):

    draw = Random(seed).uniform
    loads = [
        {"case": case, "moment": f"{draw(-300, 300):.0f} N*m"}
        | {effect: f"{draw(-2000, 2000):.0f} N" for effect in ("shear", "axial")}
        | {"withdrawal": f"{0 if case == 'D' else draw(0, 900):.0f} N"}
        for case in CASES[: 6 if joint.startswith("ec5") else None]
    ]
    project = JOINTS[joint](angle, loads=loads, **GRID)
    found = ratios(project)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(group.GroupChecks, "_worst", one_by_one)
        patch.setattr(states.States, "extreme", lambda self, *_: list(self))
        assert found == pytest.approx(ratios(project))


def test_loads_that_may_be_absent_are_at_their_worst_in_two_effects_at_once():
    loads = [{"case": "L", effect: f"{value} kgf"} for effect, value in (
        ("shear", 30), ("shear", -10), ("axial", -40), ("axial", 15))]  # fmt: skip
    found = sheet(PERU, pieces=[piece("C", 40), piece("C", 65)], nail=nail(3.7, 89), loads=loads)
    assert check(found, "shear").ratio == pytest.approx(50 / 44)


def test_a_state_outside_the_norm_fails_although_another_has_more_force():
    """Seven rows are a line of seven bolts to a force across them."""
    loads = [{"case": "W1", "shear": "900 kgf"}, {"case": "W2", "axial": "200 kgf"}]
    found = sheet(PERU, pieces=three("C", 0), bolt=bolt(12.7), rows=7, loads=loads)
    assert (check(found, "shear").passed, check(found, "shear").ratio) == (False, None)
