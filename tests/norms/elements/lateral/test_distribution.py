"""How floors share the shear, and what no layout may get away with."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from norms.schema.problems import InputError
from tests.norms.elements.lateral.houses import (
    BOX,
    CHILE,
    EUROCODE,
    KGF,
    OMITTED,
    checked,
    panel,
    ratio,
    reason,
    said,
    shear,
    storey,
    system,
    typed,
)

approx = pytest.approx

# The box, in kgf/cm and m: S 4000 and N 2000, so the centre of stiffness is at y = 4/3.
J = 4000 * (4 / 3) ** 2 + 2000 * (8 / 3) ** 2 + 2 * 3000 * 3**2


def test_rigid_floor_with_real_and_accidental_torsion():
    result = checked(system(floors="rigid", eccentricity=0.05), norm=CHILE)
    torque = 1000 * (2 - 4 / 3 + 0.05 * 4)
    assert result["storeys"][0]["stiffness_centre"] == approx((3000, 4000 / 3))
    assert shear(result, "N/1") == approx(1000 / 3 + torque * 2000 * (8 / 3) / J)
    assert shear(result, "S/1") == approx(2000 / 3)  # torsion never relieves
    assert shear(result, "E/1") == approx(500 + 1000 * 0.05 * 6 * 3000 * 3 / J)


def test_e030_adds_30_percent_of_the_other_direction():
    result = checked(system(floors="rigid", earthquake={"zone": "4", "soil": "S1"}))
    base = 0.45 * 2.5 / 7 * 2400
    own, other = 0.5 + 0.05 * 6 * 9000 / J, (2 / 3 + 0.2) * 9000 / J
    assert shear(result, "E/1") == approx(1.25 * base * (own + 0.3 * other))


def test_a_rigid_floor_drifts_most_at_an_edge_with_no_wall():
    walls = [panel("S", "x", 0, 0, 4), *BOX[2:]]
    result = checked(system(floors="rigid", walls=walls, drift_limit=500), norm=CHILE)
    edge_cm = 1000 / 4000 + 1000 * (2 + 0.1 * 4) * 4 / (2 * 3000 * 3**2)
    assert ratio(result, "drift_earthquake") == approx(edge_cm / (250 / 500))


def test_flexible_floor_by_tributary_area_and_a_line_by_stiffness():
    walls = [*BOX, panel("M1", "x", 0, 1, 1.5), panel("M2", "x", 2, 1, 3)]
    result = checked(system(walls=walls))
    found = [shear(result, f"{name}/1") for name in ("S", "M1", "M2", "N")]
    assert found == approx([125, 500 / 3, 1000 / 3, 375])


def test_upper_walls_hand_their_force_to_the_lines_under_them():
    walls = [*BOX, panel("M", "x", 0, 2, 3, storey=1), panel("U", "y", 1.5, 0, 3, storey=2)]
    forces = typed((400, 0), (1000, 1200))
    result = checked(system(walls=walls, storeys=[storey()] * 2, earthquake=forces))
    assert [shear(result, key) for key in ("M/1", "S/1")] == approx([200, 100 + 500])
    assert shear(result, "W/1") == approx(150 + 600 * 4.5 / 6)
    assert "carries their shear across: U" in said(result, "warning")


def test_an_overhanging_flexible_floor_takes_the_worse_of_area_and_lever():
    result = checked(system(walls=[panel("S", "x", 0, 0, 4), panel("N", "x", 0, 3, 4), *BOX[2:]]))
    assert [shear(result, "S/1"), shear(result, "N/1")] == approx([1000 * 1.5 / 4, 1000 * 2 / 3])


def test_the_worse_of_both_floors():
    result = checked(system(floors="both"))
    assert [shear(result, "S/1"), shear(result, "N/1")] == approx([2000 / 3, 500])


def test_inner_walls_move_the_centre_of_mass():
    walls = [*BOX, panel("M", "x", 0, 1, 4)]
    result = checked(system(walls=walls, floors="rigid", storeys=[storey(walls=40)]))
    # The level holds 2400 kgf of floor, 1000 of outer walls, and 200 of the wall at y = 1.
    shares = {name: result["walls"][f"{name}/1"]["shares"]["E"]["x"] / KGF for name in "SMNWE"}
    moment = shares["M"] * 1 + shares["N"] * 4 - shares["E"] * 6
    assert moment == approx(1000 * (3400 * 2 + 200 * 1) / 3600)


def test_eurocode_factors_the_typed_forces():
    result = checked(system(earthquake=OMITTED, wind=typed((1000, 0))), norm=EUROCODE)
    assert ratio(result, "walls_x") == approx(1.5 * 500 / 600)
    assert ratio(result, "sliding") == approx(1.5 * 1000 / (0.8 * 0.5 * 2400))
    assert "no limit is given" in said(result, "unchecked")


def test_foundation_and_ground_anchors_hold_the_building():
    held = {"foundation_weight": "600 kgf", "anchor_uplift": "100 kgf", "anchor_shear": "500 kgf"}
    result = checked(system(**held), norm=CHILE)
    assert ratio(result, "overturning") == approx(1000 * 2.5 / 0.6 / (3000 * 2 + 100 * 4))
    assert ratio(result, "sliding") == approx(1000 / 0.6 / (0.5 * 3000 + 500))


@st.composite
def layouts(draw):
    """Walls in a plan of 8 × 6 m, each on a line of its own in its storey."""
    walls = []
    for number in (1, 2):
        for along, run, across in (("x", 8, 6), ("y", 6, 8)):
            lines = draw(st.lists(st.integers(0, 2 * across), min_size=2, max_size=4, unique=True))
            for line in lines:
                length = draw(st.integers(3, 8)) / 2
                start = draw(st.integers(0, int(2 * (run - length)))) / 2
                at = (start, line / 2) if along == "x" else (line / 2, start)
                walls.append((f"{along}{line}-{number}", number, along, *at, length))
    return walls


def analysed(walls, floors, **inputs):
    placed = [panel(name, *rest, storey=number) for name, number, *rest in walls]
    size = {"length_x": "8 m", "length_y": "6 m"}
    return checked(system(walls=placed, floors=floors, **size, **inputs))


@pytest.mark.parametrize("floors", ["rigid", "flexible"])
@settings(max_examples=20)
@given(walls=layouts())
def test_wall_forces_balance_the_storey_shear_and_torque(floors, walls):
    upper = storey(x_from="0 m", x_to="8 m") | ({"mass_x": "3 m"} if floors == "rigid" else {})
    forces = {1: (700, 300), 2: (500, 900)}
    mass_x = {1: 4, 2: 3 if floors == "rigid" else 4}
    result = analysed(walls, floors, storeys=[storey(), upper], earthquake=typed(*forces.values()))
    for number in (1, 2):
        above = [level for level in forces if level >= number]
        applied = {
            "x": (sum(forces[n][0] for n in above), 0, -sum(forces[n][0] * 3 for n in above)),
            "y": (
                0,
                sum(forces[n][1] for n in above),
                sum(forces[n][1] * mass_x[n] for n in above),
            ),
        }
        for pushed, expected in applied.items():
            along_x = along_y = torque = 0
            for name, _, along, x, y, _ in (each for each in walls if each[1] == number):
                found = result["walls"][f"{name}/{number}"]
                force = found["shares"]["E"][pushed] / KGF
                assert found["forces"]["E"] / KGF >= abs(force) - 1e-6
                along_x, along_y = (
                    along_x + force * (along == "x"),
                    along_y + force * (along == "y"),
                )
                torque += -force * y if along == "x" else force * x
            assert (along_x, along_y, torque) == approx(expected, abs=1e-5)


@pytest.mark.parametrize("floors", ["rigid", "flexible"])
@settings(max_examples=15)
@given(walls=layouts(), flip_x=st.booleans())
def test_mirroring_the_plan_mirrors_the_result(floors, walls, flip_x):
    def mirrored(name, number, along, x, y, length):
        if flip_x:
            return name, number, along, 8 - x - length * (along == "x"), y, length
        return name, number, along, x, 6 - y - length * (along == "y"), length

    inputs = {
        "storeys": [storey(live=200, walls=40)] * 2,
        "earthquake": {"zone": "3", "soil": "S2"},
        "wind": typed((700, 300), (500, 900)),
    }
    one = analysed(walls, floors, **inputs)
    other = analysed([mirrored(*each) for each in walls], floors, **inputs)
    for key, found in one["walls"].items():
        assert other["walls"][key]["forces"] == approx(found["forces"])
    for key, found in one["checks"].items():
        assert other["checks"][key]["ratio"] == approx(found["ratio"])
    x, y = one["storeys"][0]["stiffness_centre"]
    image = (8000 - x, y) if flip_x else (x, 6000 - y)
    assert other["storeys"][0]["stiffness_centre"] == approx(image)


@pytest.mark.parametrize(
    ("walls", "floors", "words"),
    [
        (BOX[:2], "rigid", "no wall that resists along y"),
        ([], "flexible", "no wall that resists along x"),
        ([*BOX[:2], panel("W", "y", 0, 0, 1.2)], "rigid", "no wall that resists along y"),
        ([BOX[0], BOX[2]], "rigid", "cannot resist torsion"),
        (BOX[:3], "flexible", "cannot resist torsion"),
        ([*BOX, panel("Z", "x", 5, 2, 2)], "rigid", "outside the plan: Z"),
        ([*BOX, panel("Z", "y", -1, 0, 2)], "rigid", "outside the plan: Z"),
        ([*BOX, panel("Z", "x", 3, 0, 2)], "rigid", "S and Z overlap"),
    ],
)
def test_a_layout_that_cannot_stand_fails_with_the_reason(walls, floors, words):
    assert words in reason(checked(system(walls=walls, floors=floors)), "layout")


def test_a_slender_wall_is_named_and_takes_nothing():
    result = checked(system(walls=[*BOX, panel("Z", "x", 0, 2, 1.2)]))
    assert "Z/1" not in result["walls"]
    assert "not counted: Z" in said(result, "warning")
    assert shear(result, "N/1") == approx(500)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"storeys": [storey()] * 11}, r"storeys.*limit is 10"),
        ({"walls": [panel(f"M{n}", "x", 0, 0, 2) for n in range(1501)]}, r"walls.*limit is 1.?500"),
        ({"walls": [BOX[0] | {"storey": 2}]}, r"Wall S.*storey.*at most 1"),
        ({"walls": [BOX[0] | {"type": "Q"}]}, r"Wall S.*type.*no “Q”"),
        ({"storeys": [storey()] * 2}, r"earthquake.*one value for each storey"),
        ({"storeys": [storey(live=50, case="W")]}, r"loads\[2\].*only weights"),
        ({"storeys": [storey(x_to="7 m")]}, r"x_to.*within the plan"),
        ({"earthquake": OMITTED}, r"nothing to check"),
        ({"earthquake": {"zone": "4", "soil": "S1", "vs30": 300}}, r"vs30.*550 to 800"),
        ({"wind": {"site": "closed"}}, r"wind.*site is not set"),
        ({"wall_types": [{"name": "A", "construction": {"capacity": "3 kN/m"}}]}, r"stiffness"),
    ],
)
def test_bad_input_names_the_field(inputs, message):
    with pytest.raises(InputError, match=message):
        checked(system(**inputs))


def test_the_stated_limits_are_reached():
    walls = [
        panel(f"{along}{line}-{n}", along, *((2 * n, line) if along == "x" else (line, 2 * n)), 2)
        for along in "xy"
        for line in range(25)
        for n in range(10)
    ]
    size = {"length_x": "24 m", "length_y": "24 m", "storeys": [storey()] * 10}
    result = checked(system(walls=walls, earthquake={"zone": "2", "soil": "S1"}, **size))
    assert len(result["walls"]) == 5000
