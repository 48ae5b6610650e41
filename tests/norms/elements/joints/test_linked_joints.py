"""A joint takes every component of a link, as it would take the same loads typed."""

from dataclasses import replace
from itertools import cycle
from math import atan2, cos, degrees, hypot, radians, sin

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from norms.codes.registry import NORMS
from norms.elements.checking import check_inputs
from norms.examples.files import kind_example
from norms.loads.links import Source
from norms.project.evaluator import check_elements
from norms.project.reading import read_project
from norms.sheet.forces import CaseForce, Component, Output, Seat
from norms.sheet.items import Note
from tests.norms.codes.chile.nch1198.joints import fastened
from tests.norms.elements.joints.joining import C24, EUROPE, KGF, PERU, bolt, check, nail, piece

MAIN, SIDE, MOMENT = Component
CHILE = ("nch1198-1989", "nch1198-2024")
TIMBER = {PERU: {"group": "C"}, EUROPE: C24} | dict.fromkeys(CHILE, fastened.timber())
GRID = {"rows": 2, "per_row": 2, "pitch": "200 mm", "gauge": "100 mm"}
SECTION = {"b": "90 mm", "h": "190 mm"}
NOTCH = {"chord": SECTION, "strut": SECTION, "angle": "30 deg", "depth": "4 cm", "heel": "25 cm"}
FASTENERS = {
    "nailed_joint": ({"nail": nail(3.7, 89)}, 41, 65),
    "bolted_joint": ({"bolt": bolt(12.7)}, 41, 65),
    "lag_screw_joint": ({"lag_screw": nail(7.9, 127)}, 33, 95),
    "screwed_joint": ({"screw": nail(5.5, 76.2)}, 25, 65),
    "ring_joint": ({"ring": bolt(66.5)}, 45, 70),
}
GROUPS = [(norm, kind) for norm in TIMBER for kind in list(FASTENERS)[: 5 if norm in CHILE else 2]]


def group(norm, kind, angle=0):
    fastener, first, second = FASTENERS[kind]
    pieces = [piece(TIMBER[norm], first), piece(TIMBER[norm], second, angle=angle)]
    return fastener | GRID | {"pieces": pieces}


def project(norm, *elements, **settings):
    listed = [{"name": name, "kind": kind, "inputs": inputs} for name, kind, inputs in elements]
    return {"format": 1, "name": "Test", "norm": norm, "settings": settings, "elements": listed}


def sheets(*arguments, **settings):
    checked = check_elements(read_project(project(*arguments, **settings)))
    return {element.heading.name: found for element, found in checked}


def checked(norm, kind, inputs, loads, output=None):
    """The joint alone. A link to “X” brings the output."""
    source = [("X", "beam", BEAM | {"material": TIMBER[norm]})] if output else []
    read = read_project(project(norm, ("U", kind, inputs | {"loads": loads}), *source))
    joint, sources = read.elements[0], {"X": Source({"1": output})} if output else {}
    return check_inputs(joint.kind, joint.inputs, read.settings, False, sources)


def output_of(forces, **more):
    return Output("", lambda: forces, **more)


def ratios(found):
    return {
        each.key: each.ratio if each.ratio is not None else each.passed for each in found.checks
    }


def points(found):
    notes = (item for item in found.items() if isinstance(item, Note) and item.point)
    return {(note.point.kind.value, note.point.field) for note in notes}


def typed(case, **forces):
    return {"case": case} | {k: f"{v!r} N{'*mm' * (k == 'moment')}" for k, v in forces.items()}


BEAM = {"section": SECTION, "spans": ["2 m"], "loads": [{"case": "D", "line": "1 kN/m"}]}
LINK = {"from": "X", "support": 1}
FORCE = st.integers(-900, 900).filter(bool)
BY_CASE = st.fixed_dictionaries(dict.fromkeys(("D", "S", "W"), st.tuples(FORCE, FORCE, FORCE)))
ACTS_AS = {
    "shear": lambda main, side, moment: {"shear": main, "axial": side, "moment": moment},
    "axial": lambda main, side, moment: {"axial": main, "shear": -side, "moment": moment},
    "withdrawal": lambda main, side, _: {"withdrawal": main, "shear": side},
    "uplift": lambda main, side, _: {"withdrawal": -main, "shear": side},
}


@pytest.mark.parametrize(("norm", "kind"), GROUPS)
@settings(max_examples=4, derandomize=True, deadline=None)
@given(BY_CASE, st.sampled_from(list(ACTS_AS)))
def test_a_linked_load_equals_the_same_load_typed(norm, kind, by_case, acts_as):
    by_case = {case: (main, side, 50 * moment) for case, (main, side, moment) in by_case.items()}
    output = output_of(
        [
            CaseForce(case, value, component=component)
            for case, values in by_case.items()
            for component, value in zip(Component, values, strict=True)
        ]
    )
    inputs, link, by_sense = group(norm, kind, 30), LINK | {"acts_as": acts_as}, []
    for name, sense in (("same", 1), ("reversed", -1)):
        loads = [
            typed(case, **ACTS_AS[acts_as](main, sense * side, sense * moment))
            for case, (main, side, moment) in by_case.items()
        ]
        by_sense.append(ratios(checked(norm, kind, inputs, loads)))
        linked = checked(norm, kind, inputs, [link | {"side_sense": name}], output)
        assert ratios(linked) == pytest.approx(by_sense[-1])
    either = checked(norm, kind, inputs, [link], output)
    assert check(either, "shear").ratio == pytest.approx(max(each["shear"] for each in by_sense))
    (taken,) = either.taken
    resisted = {MAIN, SIDE, MOMENT} if acts_as in ("shear", "axial") else {MAIN, SIDE}
    assert (taken.carries, taken.components) == (False, resisted)


def _sources(norm):
    """The first and the last output of each kind's example that gives any."""
    for kind in NORMS[norm].kinds:
        if not kind.key.endswith("_joint"):
            example = read_project(kind_example(NORMS[norm], kind, "en"))
            *_, (_, found) = check_elements(example, steps=False)
            outputs = list(found.outputs.values())
            yield from outputs[:1] + outputs[1:][-1:]


@pytest.mark.parametrize("norm", TIMBER)
def test_every_source_loads_a_joint_as_its_forces_would_if_typed(norm):
    """Wind and earthquake arrive as envelopes, which nobody can type."""
    kinds, compared = cycle(kind for each, kind in GROUPS if each == norm), 0
    for output in _sources(norm):
        forces = [f for f in output.forces() if f.case in ("D", "L", "Lr") and f.value]
        effects = dict(zip(Component, ("shear", "axial", "moment"), strict=True))
        loads = [
            typed(f.case, **{effects[f.component]: float(f.value)}) | {"long_term": f.long_term}
            for f in forces
        ]
        if loads:
            kind, link = next(kinds), LINK | {"side_sense": "same"}
            inputs, compared = group(norm, kind, 30), compared + 1
            lasting = replace(output, forces=forces.copy, on_fixing=None)
            linked = checked(norm, kind, inputs, [link], lasting)
            assert ratios(linked) == pytest.approx(ratios(checked(norm, kind, inputs, loads)))
    assert compared >= 8


@pytest.mark.parametrize("norm", TIMBER)
@settings(max_examples=4, derandomize=True, deadline=None)
@given(st.integers(1, 9000), FORCE)
def test_a_birdsmouth_on_a_bar_equals_the_same_load_typed(norm, push, shear):
    inputs = NOTCH | {"material": TIMBER[norm]}
    bar = output_of(
        [CaseForce("D", -push), CaseForce("D", shear, component=SIDE)], is_support=False
    )
    same = checked(norm, "birdsmouth", inputs, [typed("D", axial=push, shear=shear)])
    assert ratios(checked(norm, "birdsmouth", inputs, [LINK], bar)) == pytest.approx(ratios(same))


def test_a_force_across_the_strut_adds_to_the_heel_and_the_seat():
    inputs = NOTCH | {"material": TIMBER[PERU]}
    found = checked(PERU, "birdsmouth", inputs, [typed("D", axial=1000 * KGF, shear=-200 * KGF)])
    c, s = cos(radians(30)), sin(radians(30))
    assert check(found, "heel_shear").ratio == pytest.approx((1000 * c + 200 * s) / (9 * 25 * 8))
    assert check(found, "seat").ratio == pytest.approx((1000 * s + 200 * c) * s / (9 * 19 * 15))


@pytest.mark.parametrize("norm", CHILE)
def test_a_butt_joint_leaves_a_side_force_to_an_open_point(norm):
    inputs = {"material": TIMBER[norm], "face": SECTION}
    forces = [CaseForce("D", 9000), CaseForce("D", 500, component=SIDE)]
    found = checked(norm, "butt_joint", inputs, [LINK], output_of(forces, seat=Seat(90, 140)))
    assert ratios(found) == ratios(checked(norm, "butt_joint", inputs, [typed("D", axial=9000)]))
    assert (found.taken[0].components, points(found)) == ({MAIN}, {("mismatch", "face")})


def test_a_butt_joint_beyond_what_a_column_may_take_is_an_open_point():
    inputs = {"material": TIMBER[CHILE[0]], "face": SECTION, "plate": True}
    unit = ratios(checked(CHILE[0], "butt_joint", inputs, [typed("D", axial=1.0)]))["bearing"]
    for share, expected in ((0.74, set()), (0.76, {("unchecked", "face")})):
        loads = [typed("D", axial=round(share / unit))]
        assert points(checked(CHILE[0], "butt_joint", inputs, loads)) == expected


def frame(nodes, bars, supports, loads, **more):
    placed = {name: [f"{x} m", f"{y} m"] for name, (x, y) in nodes.items()}
    joined = {name: {"nodes": list(name)} | more for name in bars}
    inputs = {"material": TIMBER[PERU], "section": SECTION, "self_weight": False}
    return (
        "P",
        "frame",
        inputs | {"nodes": placed, "bars": joined, "supports": supports, "loads": loads},
    )


def test_a_joint_takes_the_shear_and_the_moment_of_a_bar():
    """A cantilever of 1 m, with 300 kgf along it and 40 across."""
    tip = [{"case": "D", "node": "B", "fx": "300 kgf", "fy": "-40 kgf"}]
    source = frame({"A": (0, 0), "B": (1, 0)}, ["AB"], {"A": "fixed"}, tip)
    joint = group(PERU, "nailed_joint") | {"loads": [{"from": "P", "support": "bar AB"}]}
    found = sheets(PERU, source, ("U", "nailed_joint", joint))["U"]
    turn = 40 * 100 / (4 * (10**2 + 5**2))
    assert check(found, "shear").ratio == pytest.approx(hypot(75 + 5 * turn, 10 + 10 * turn) / 44)


TRIANGLE = {"A": (0, 0), "B": (4, 0), "C": (2, 1.5)}
AT_THE_RIDGE = [{"case": "D", "node": "C", "fy": "-600 kgf"}]
RAFTERS = frame(TRIANGLE, ["AC", "BC"], {"A": "pin", "B": "pin"}, AT_THE_RIDGE, hinges="both")
TRUSS = frame(
    TRIANGLE, ["AB", "AC", "BC"], {"A": "pin", "B": "roller"}, AT_THE_RIDGE, hinges="both"
)
PITCH = degrees(atan2(3, 4))


@pytest.mark.parametrize("support", [1, 2])
def test_a_joint_at_a_foot_takes_the_thrust(support):
    """300 kgf down and 400 outwards."""
    joint = group(PERU, "nailed_joint") | {"loads": [{"from": "P", "support": support}]}
    found = sheets(PERU, RAFTERS, ("U", "nailed_joint", joint))["U"]
    assert check(found, "shear").ratio == pytest.approx(500 / (4 * 44))
    assert ("mismatch", "pieces.1.angle") in points(found)


def heel(source, support=1, **changes):
    inputs = NOTCH | {"material": TIMBER[PERU], "angle": f"{PITCH} deg"} | changes
    inputs["loads"] = [{"from": "P", "support": support}]
    return sheets(PERU, source, ("U", "birdsmouth", inputs))["U"]


@pytest.mark.parametrize(
    ("source", "support"), [(TRUSS, 1), (TRUSS, 2), (TRUSS, "bar AC"), (RAFTERS, 1), (RAFTERS, 2)]
)
def test_a_birdsmouth_on_a_support_takes_the_thrust_of_its_rafter(source, support):
    found = heel(source, support)
    assert check(found, "heel_shear").ratio == pytest.approx(400 / (9 * 25 * 8))
    assert (found.passed, points(found)) == (True, set())


def test_a_thrust_beyond_that_of_a_tie_governs_a_birdsmouth():
    forces = [CaseForce("D", 1000), CaseForce("D", -4000, component=SIDE)]
    foot = output_of(forces, seat=Seat(slope=radians(30)))
    found = checked(PERU, "birdsmouth", NOTCH | {"material": TIMBER[PERU]}, [LINK], foot)
    assert check(found, "heel_shear").ratio == pytest.approx(4000 / KGF / (9 * 25 * 8))
    assert found.passed


@pytest.mark.parametrize(
    ("support", "change"),
    [
        (1, {"angle": "50 deg"}),
        (1, {"chord": {"b": "90 mm", "h": "240 mm"}}),
        (1, {"strut": {"b": "140 mm", "h": "190 mm"}}),
        ("bar AC", {"angle": "45 deg"}),
        ("bar AC", {"strut": {"b": "140 mm", "h": "190 mm"}}),
    ],
)
def test_a_birdsmouth_that_is_not_its_truss_is_a_mismatch(support, change):
    assert points(heel(TRUSS, support, **change)) == {("mismatch", *change)}


@pytest.mark.parametrize(
    ("sides", "centre", "width", "agrees"),
    [(60, 90, 190, True), (45, 140, 190, True), (60, 140, 190, False), (40, 65, 240, False)],
)
def test_one_side_of_a_joint_is_the_bar(sides, centre, width, agrees):
    pieces = [piece("C", thickness, width=width) for thickness in (sides, centre, sides)]
    joint = GRID | {"bolt": bolt(12.7), "pieces": pieces}
    joint["loads"] = [{"from": "P", "support": "bar AB"}]
    found = sheets(PERU, TRUSS, ("U", "bolted_joint", joint))["U"]
    assert points(found) == (set() if agrees else {("mismatch", "pieces.1.thickness")})


def test_the_nails_of_a_tilted_purlin_are_pulled_square_to_the_roof():
    """Each support has 10 kgf of weight, and 50 kgf of suction square to the roof."""
    loads = [{"case": "D", "line": "10 kgf/m"}, {"case": "W", "line": "-50 kgf/m"}]
    purlin = BEAM | {"material": TIMBER[PERU], "tilt": "35 deg", "self_weight": False}
    joint = group(PERU, "nailed_joint") | {"loads": [LINK | {"acts_as": "uplift"}]}
    found = sheets(PERU, ("X", "beam", purlin | {"loads": loads}), ("U", "nailed_joint", joint))
    pull, slide = 50 - 10 * cos(radians(35)), 10 * sin(radians(35))
    withdrawal, shear = pull / (4 * 8 * 4.8 * 0.37), slide / (4 * 44)
    assert ratios(found["U"])["withdrawal"] == pytest.approx(withdrawal)
    assert ratios(found["U"])["combined"] == pytest.approx(withdrawal + shear)


def test_a_slight_force_across_the_rows_loads_no_edge():
    pieces = [piece("C", thickness, width=120) for thickness in (40, 65, 40)]
    inputs = {"bolt": bolt(12.7), "pieces": pieces, "rows": 2, "per_row": 2, "gauge": "60 mm"}
    slight, more = (
        checked(PERU, "bolted_joint", inputs, [typed("D", shear=5000, axial=across)])
        for across in (240, 260)
    )
    assert (check(slight, "spacing").passed, check(more, "spacing").passed) == (True, False)
    assert slight.results["fasteners"][0]["force"] == pytest.approx(hypot(5000, 240) / 4)


def test_staggered_rows_turn_about_their_centroid():
    inputs = group(CHILE[0], "nailed_joint") | {"rows": 3, "staggered": True}
    figure = checked(CHILE[0], "nailed_joint", inputs, [typed("D", moment=1e5)]).figures[0]
    pairs = zip(figure.arrangement.grid.points, figure.on_each, strict=True)
    turning = sum(x * across - y * along for (x, y), (along, across) in pairs)
    sums = [*map(sum, zip(*figure.on_each, strict=True)), turning]
    assert sums == pytest.approx([0, 0, 1e5], abs=1e-6)
