"""What every norm's joints share: forces, edges, limits, links and the search for a design."""

from copy import deepcopy
from itertools import combinations, product
from math import hypot

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from norms import check_project
from norms.codes.peru.e010.joints.nailed import Nail
from norms.elements.joints.grid import Grid, on_grain
from norms.elements.joints.loads import Forces
from norms.project.reading import read_project
from norms.schema.problems import InputError
from norms.sheet.display import Display
from norms.sheet.units import Amount
from tests.builders import DEFAULTS, notes
from tests.norms.elements.joints.joining import (
    C24,
    EUROPE,
    KGF,
    PERU,
    bolt,
    check,
    dead,
    design,
    file,
    least,
    nail,
    piece,
    proposed,
    sheet,
    why,
)

NAILED = {
    "pieces": [piece("C", 40), piece("C", 65)],
    "nail": nail(3.7, 89),
    "loads": dead(shear=20),
}
BOLTED = {"bolt": bolt(12.7), "loads": dead(shear=100)}
FORCE = st.floats(-1e4, 1e4)


@settings(max_examples=25)
@given(st.integers(2, 6), st.integers(1, 6), st.booleans(), FORCE, FORCE, FORCE)
def test_the_fasteners_balance_the_load(rows, per_row, hollow, shear, axial, moment):
    grid = Grid(rows, per_row, 70, 45, hollow)
    forces = grid.forces(Forces(shear, axial, 100 * moment))
    turning = sum(x * fy - y * fx for (x, y), (fx, fy) in zip(grid.points, forces, strict=True))
    sums = [*map(sum, zip(*forces, strict=True)), turning]
    assert sums == pytest.approx([shear, axial, 100 * moment], abs=1e-5)


def test_the_worst_bolt_need_not_carry_the_most():
    """On a cross of bolts, those along the grain push across it, where the timber is weak."""
    pieces = [piece("steel", 6), piece("C", 65), piece("steel", 6)]
    layout = {"rows": 3, "per_row": 2, "pitch": "100 mm", "gauge": "70 mm"}
    loads = [{"case": "D", "moment": "50 kgf*m"}]
    found = sheet(PERU, pieces=pieces, **BOLTED | layout | {"loads": loads})
    polar, along, across = 6 * 5**2 + 4 * 7**2, 1.25 * 471, 148
    ratios = [
        5000
        * hypot(5, y)
        / polar
        * (along * 25 + across * y**2)
        / (25 + y**2)
        / (along * across * 0.94)
        for y in (0, 7)
    ]
    assert ratios[0] > ratios[1]
    assert check(found, "shear").ratio == pytest.approx(ratios[0])
    assert len(found.results["fasteners"]) == 6


def test_one_fastener_takes_no_moment():
    loads = [{"case": "D", "moment": "1 kgf*m"}]
    assert "cannot carry a moment" in why(sheet(PERU, **NAILED | {"loads": loads}), "shear")


def test_wind_that_reverses_loads_the_other_edge():
    beam = piece("C", 65, angle=90, width=90, edge=55, continuous=True)
    inputs = BOLTED | {"pieces": [piece("C", 40), beam, piece("C", 40)]}
    assert sheet(PERU, **inputs).passed
    inputs["loads"] = [*dead(shear=100), {"case": "W", "shear": "-120 kgf"}]
    assert "Piece 2, Loaded edge: 35 mm, and it needs 50.8 mm" in why(
        sheet(PERU, **inputs), "spacing"
    )


def test_a_live_load_that_relieves_is_left_off():
    loads = [*dead(shear=20), {"case": "L", "shear": "20 kgf"}, {"case": "L", "shear": "-15 kgf"}]
    assert check(sheet(PERU, **NAILED | {"loads": loads}), "shear").ratio == pytest.approx(40 / 44)


def test_a_piece_too_narrow_says_the_width_that_it_needs():
    narrow = {"pieces": [piece("C", 40, width=65), piece("C", 65)], "rows": 2}
    assert "Piece 1 must be 66.6 mm wide" in why(sheet(PERU, **NAILED | narrow), "spacing")


def test_what_is_not_given_is_said():
    said = notes(sheet(PERU, **NAILED | {"per_row": 2}), "requirement")
    assert "Spacing in a row 5.92 cm" in said
    assert "Piece 2, Loaded end 7.4 cm" in said


@pytest.mark.parametrize("angle", [10, 30, 45, 70])
def test_no_two_nails_of_an_oblique_grid_are_too_close(angle):
    pieces = [piece("C", 40, angle=angle), piece("C", 65, angle=angle)]
    figure = sheet(PERU, **NAILED | {"pieces": pieces, "rows": 3, "per_row": 3}).figures[0]
    for (x1, y1), (x2, y2) in combinations(figure.arrangement.grid.points, 2):
        along, across = on_grain((x2 - x1, y2 - y1), figure.pieces[0].angle)
        assert hypot(along / (16 * 3.7), across / (8 * 3.7)) >= 1


def test_a_force_across_the_rows_turns_the_spacings():
    found = sheet(PERU, **NAILED | {"loads": dead(axial=20)})
    assert [each / 3.7 for each in least(found)] == pytest.approx([16, 8, 20, 5, 10])


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"rows": 40, "per_row": 26}, "per_row", "limit is 1000"),
        ({"rows": 10**9}, "rows", "at most"),
        ({"pieces": [piece("C", 40)]}, "pieces", "at least 2"),
        ({"pieces": [piece("iron", 4), piece("C", 40)]}, "pieces[1].material", "“steel”"),
        ({"pieces": [piece("steel", 4), piece("steel", 4)]}, "pieces[2].material", "timber"),
        ({"loads": [{"case": "D"}]}, "loads[1].shear", "give a force"),
    ],
)
def test_bad_input_names_its_field(change, field, words):
    with pytest.raises(InputError) as refused:
        read_project(file(PERU, **NAILED | change))
    (problem,) = refused.value.problems
    assert problem.field.endswith(field)
    assert words in Display().text(problem.cause)


def test_a_thousand_fasteners_are_checked():
    found = sheet(PERU, **NAILED | {"rows": 25, "per_row": 40, "loads": dead(shear=22000)})
    assert check(found, "shear").ratio == pytest.approx(0.5)


def test_a_kind_that_the_norm_lacks_is_refused_by_name():
    project = file(PERU, **NAILED)
    project["elements"][0]["kind"] = "ring_joint"
    with pytest.raises(InputError) as refused:
        read_project(project)
    assert "ring_joint" in refused.value.problems[0].message(Display())


def test_a_joint_takes_a_reaction():
    project = file(PERU, **NAILED | {"per_row": 5, "loads": [{"from": "V-1", "support": 1}]})
    project["elements"].append({"name": "V-1", "kind": "beam", "inputs": DEFAULTS["beam"]})
    joint = check_project(project)["elements"]["U-1"]
    assert joint["checks"]["shear"]["ratio"] == pytest.approx(200 / (5 * 44))
    assert joint["fasteners"][0]["force"] == pytest.approx(40 * KGF)


def applied(inputs, proposal):
    inputs = deepcopy(inputs)
    for path, value in proposal.changes.items():
        *steps, key = path.split(".")
        holder = inputs
        for step in steps:
            holder = holder[int(step) if step.isdecimal() else step]
        holder[key] = f"{value.value} mm" if isinstance(value, Amount) else value
    return inputs


def test_no_fewer_stock_nails_pass_than_are_proposed():
    crossing = [piece("C", 30, width=90), piece("C", 65, width=140, angle=90, continuous=True)]
    inputs = NAILED | {"pieces": crossing, "loads": dead(shear=140)}
    best = proposed(PERU, **inputs)[0]
    count = best.changes["rows"] * best.changes["per_row"]
    assert sheet(PERU, **applied(inputs, best)).passed
    for stock, rows, per_row in product(Nail.stock, range(1, count), range(1, count)):
        size = nail(*(each.value for each in stock.values.values()))
        if rows * per_row < count and stock.values["length"].value <= 95:
            layout = {"nail": size, "rows": rows, "per_row": per_row}
            assert not sheet(PERU, **inputs | layout).passed


@pytest.mark.parametrize(
    "inputs",
    [
        {"bolt": bolt(8), "loads": design(shear=60)},
        {"bolt": bolt(8), "loads": design(shear=10, moment=4)},
        {"nail": nail(3, 60), "loads": design(shear=15), "predrilled": True},
    ],
)
def test_every_proposal_passes_with_its_ratio(inputs):
    inputs |= {
        "pieces": [
            piece(C24, 45, width=260, end=20),
            piece(C24, 50, width=260),
            piece(C24, 45, width=260),
        ]
    }
    offers = proposed(EUROPE, **inputs)
    assert offers
    for offer in offers:
        found = sheet(EUROPE, **applied(inputs, offer))
        assert (found.passed, found.governing.ratio) == (True, pytest.approx(offer.ratio))


def test_under_a_moment_the_rows_fill_the_width():
    # Four bolts at the least spacings fail. 600 mm apart they make a small couple.
    inputs = {"bolt": bolt(8), "loads": design(shear=5, moment=8)}
    inputs["pieces"] = [piece(C24, t, width=300) for t in (45, 90, 45)]
    (offer,) = proposed(EUROPE, **inputs)
    best = applied(inputs, offer)
    assert sheet(EUROPE, **best).passed
    assert best["rows"] * best["per_row"] <= 4
    assert not sheet(EUROPE, **best | {"pitch": None, "gauge": None}).passed


def test_nothing_is_proposed_where_nothing_fits():
    small = [piece("C", 30, width=65), piece("C", 65, width=65, angle=90, continuous=True)]
    assert not proposed(PERU, **NAILED | {"pieces": small, "loads": dead(shear=900)})


def test_the_least_birdsmouth_is_proposed():
    section = {"b": "100 mm", "h": "200 mm"}
    inputs = {"material": C24, "chord": section, "strut": section, "angle": "30 deg"}
    inputs |= {"depth": "10 mm", "heel": "100 mm", "loads": design(axial=45)}
    (offer,) = proposed(EUROPE, **inputs)
    best = applied(inputs, offer)
    assert sheet(EUROPE, **best).passed
    for key, step in (("depth", 5), ("heel", 10)):
        assert not sheet(EUROPE, **best | {key: f"{offer.changes[key].value - step} mm"}).passed
    assert not proposed(EUROPE, **inputs | {"loads": design(axial=90)})


def test_a_birdsmouth_takes_the_compression_of_a_bar():
    """A symmetric triangle of 3, 4, 5 under 600 kgf pushes each rafter with 500."""
    section = {"b": "10 cm", "h": "20 cm"}
    timber = {"material": {"group": "C"}}
    heel = {"chord": section, "strut": section, "angle": "0 deg", "depth": "4 cm", "heel": "25 cm"}
    project = file(PERU, **timber, **heel, loads=[{"from": "T-1", "support": "bar AC"}])
    frame = {
        "section": section,
        "self_weight": False,
        "nodes": {"A": ["0 m", "0 m"], "B": ["4 m", "0 m"], "C": ["2 m", "1.5 m"]},
        "bars": {name: {"nodes": list(name), "hinges": "both"} for name in ("AB", "AC", "BC")},
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"case": "D", "node": "C", "fy": "-600 kgf"}],
    }
    project["elements"].append({"name": "T-1", "kind": "frame", "inputs": timber | frame})
    checks = check_project(project)["elements"]["U-1"]["checks"]
    assert checks["heel_shear"]["ratio"] == pytest.approx(500 / (10 * 25 * 8))
