"""A shear wall worked step by step from its clauses, and the forces that it hands on."""

import pytest

from norms.schema.problems import InputError
from tests.norms.elements.lateral.houses import (
    BOX,
    CHILE,
    EUROCODE,
    KGF,
    OMITTED,
    TESTED,
    checked,
    link,
    panel,
    ratio,
    reason,
    said,
    storey,
    system,
    typed,
    wall,
)

approx = pytest.approx

FIXINGS = {"hold_down": "1000 kgf", "anchor": "400 kgf", "anchor_spacing": "1 m"}


def force(result, name):
    return result["forces"][name] / KGF


def line(case, kgf_per_m):
    return {"case": case, "line": f"{kgf_per_m} kgf/m"}


def test_e010_wall_with_openings():
    # The panels are 2.5, 1 and 1.5 m long. The second is under half the height, and is left out.
    openings = [{"at": "2.5 m", "width": "1 m"}, {"at": "4.5 m", "width": "1 m"}]
    loads = [{"case": "E", "shear": "750 kgf"}, line("D", 128), line("L", 300)]
    inputs = {"length": "7 m", "openings": openings, "loads": loads, "spacing": "3.5 m"}
    built = {"construction": {"table": "plywood_9"}, "own_weight": {"weight": "30 kgf/m2"}}
    result = checked(wall(**inputs, **built, **FIXINGS))
    unit = 0.8 * 750 / 4
    assert ratio(result, "shear") == approx(unit / 305)
    assert ratio(result, "deformation") == approx(600 / (775 * 4) / (240 / 1200))
    assert ratio(result, "spacing") == approx(3.5 / 4)
    dead = 128 + 30 * 2.4
    assert ratio(result, "hold_down") == approx((unit * 2.4 - dead * 0.75) / 1000)
    assert ratio(result, "overturning") == approx((1.5 * unit * 2.4 - dead * 0.75) / 1000)
    reach = 2.5 / 2 + 3 / 2
    assert force(result, "compression") == approx((dead + 300) * reach)
    assert ratio(result, "anchors") == approx(unit * 2.5 / 3 / 400)
    assert ratio(result, "sliding") == approx(1.25 * unit * 2.5 / 3 / 400)
    assert "shorter than 1.2 m" in said(result, "assumption")


# Each row of Tables 8.6.1 to 8.6.8, as stiffness and load, after its reading.
TABLES = """lath_10 600 220, lath_6 950 350, lath_6_braced 1050 370, bamboo 800 240,
bamboo_braced 525 300, reed_mud 575 330, mat_mud 485 225, plywood_6 550 265, plywood_9 775 305,
bagasse_6 900 380, bagasse_10 850 465, bagasse_8 1025 420, mesh_1 450 100, mesh_2 700 145,
mesh_3 600 145, wood_wool_50 1300 700, wood_wool_25 1375 545, boards 120 70, boards_frame_1 80 47,
boards_3_nails 120 70, boards_4_nails 168 98, boards_nails_75 156 91, boards_nails_88 180 105,
boards_narrow 84 49, boards_thin 96 56, boards_braced 308 180, bare_4 200 96, bare_5 300 64,
bare_6 175 90, bare_7 175 90, bare_8 185 97, bare_9 185 97"""


def test_every_wall_of_e010s_tables():
    for key, stiffness, load in map(str.split, TABLES.split(",")):
        result = checked(wall(construction={"table": key}))
        assert ratio(result, "shear") == approx(200 / int(load)), key
        assert ratio(result, "deformation") == approx(200 / int(stiffness) / 0.2), key


def test_two_faces_add_up():
    result = checked(wall(construction={"table": "plywood_6", "other_face": "lath_10"}))
    assert ratio(result, "shear") == approx(200 / (265 + 220))


@pytest.mark.parametrize(
    ("inputs", "key", "words"),
    [
        ({"length": "1.19 m"}, "proportions", "at most 2 times"),
        ({"openings": [{"at": "0 m", "width": "3 m"}]}, "proportions", "at most 2 times"),
        ({"anchor_spacing": "2.1 m"}, "anchor_spacing", "2 m apart"),
        ({"loads": [line("D", 100)]}, "loads", "No shear"),
        ({"construction": {"capacity": "5 kN/m"}}, "deformation", "stiffness"),
    ],
)
def test_what_e010_does_not_allow_fails(inputs, key, words):
    assert words in reason(checked(wall(**inputs)), key)


def test_walls_4_m_apart_fail():
    assert checked(wall(spacing="4 m"))["checks"]["spacing"]["status"] == "fail"


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"openings": [{"at": "2 m", "width": "2 m"}]}, r"openings\[1\].width.*past the end"),
        ({"openings": [{"at": "1 m", "width": "1 m"}] * 2}, "overlap"),
        ({"construction": {"table": "plywood_6", "other_face": "bamboo"}}, "same frame"),
        ({"construction": {"table": "bare_4", "other_face": "mat_mud"}}, "bare frame"),
    ],
)
def test_bad_input_names_the_field(inputs, message):
    with pytest.raises(InputError, match=message):
        checked(wall(**inputs))


BOARDS = {"board_width": "15 cm", "nail_load": "30 kgf"}


@pytest.mark.parametrize(
    ("construction", "kgf_per_m", "slenderness"),
    [
        (
            BOARDS | {"stud_spacing": "50 cm", "nail_distance": "10 cm"},
            30 * 10 / (15 * 50) * 100,
            2,
        ),
        (BOARDS | {"diagonal": "single", "nails": 3}, 3 * 30 * 0.5 / 15 * 100, 2),
        (BOARDS | {"diagonal": "double", "nails": 3}, 3 * 30 * 0.5 / 15 * 100, 3.5),
        (
            BOARDS | {"diagonal": "double", "nails": 3, "opposite_faces": True},
            2 * 3 * 30 * 0.5 / 15 * 100,
            3.5,
        ),
        ({"plywood": "all_edges", "allowable": "400 kgf/m"}, 400, 3.5),
        ({"plywood": "some_edges", "allowable": "400 kgf/m"}, 400, 2),
        ({"osb": "9.5", "nail_spacing": "150"}, 2900 / KGF, 2),
        ({"osb": "11.1", "nail_spacing": "75", "both_faces": True}, 2 * 6600 / KGF, 2),
    ],
)
def test_chilean_sheathings(construction, kgf_per_m, slenderness):
    def of_height(metres):
        given = wall(construction=construction, length="1 m", height=f"{metres} m")
        return checked(given, norm="nch1198-1989")

    assert ratio(of_height(slenderness), "shear") == approx(600 / kgf_per_m)
    assert reason(of_height(slenderness + 0.01), "proportions")


def test_chords_and_anchors_by_the_manual():
    loads = [
        {"case": "W", "shear": "600 kgf"},
        line("D", 100),
        {"case": "W", "pressure": "50 kgf/m2"},
    ]
    result = checked(wall(loads=loads, anchor_across="200 kgf", **FIXINGS), norm=CHILE)
    overturning, resisting = 600 * 2.4, 100 * 3**2 / 2
    assert force(result, "uplift") == approx((overturning - 0.6 * resisting) / 3)
    assert force(result, "compression") == approx((overturning - resisting) / 3 + 100 * 3)
    assert ratio(result, "anchors") == approx(600 / 3 / 400)
    assert ratio(result, "anchors_across") == approx(50 * 1.2 * 3 / 3 / 200)


def test_eurocode_wall_with_wind_lifting_the_roof():
    loads = [{"case": "W", "shear": "300 kgf"}, line("D", 100), line("W1", -80), line("W2", 30)]
    result = checked(wall(loads=loads), norm=EUROCODE, settings={"annex": "spain"})
    assert ratio(result, "shear") == approx(1.5 * 100 / 300)
    assert force(result, "uplift") == approx(1.5 * (240 + 80 * 1.5) - 0.8 * 150)
    assert force(result, "compression") == approx(1.5 * (240 + 30 * 1.5) + 1.35 * 150)
    assert "Hold-down: each must resist 420 kgf" in said(result, "unchecked")


def stack(**forces):
    """The west wall of a house of two storeys, which takes half of each storey's shear."""
    size = {"height": "2.5 m"}
    return (
        system(storeys=[storey()] * 2, **forces),
        wall("Upper", loads=[link("SL", "W/2"), line("D", 40)], **size),
        wall("Lower", loads=[link("SL", "W/1"), link("Upper", "chord"), line("D", 100)], **size),
    )


def test_uplift_is_summed_down_the_storeys():
    result = checked(*stack(earthquake=typed((0, 400), (0, 600))), norm=CHILE)
    turning = (300 + 500) * 2.5 / 3
    assert force(result, "shear") == approx(500)
    assert force(result, "uplift") == approx(turning - 0.6 * 140 * 1.5)
    assert force(result, "compression") == approx(turning + 140 * 1.5)
    assert not said(result, "warning")


@pytest.mark.parametrize("case", ["wind", "earthquake"])
def test_chord_forces_reach_a_column_and_a_tie(case):
    walls = stack(**{"earthquake": OMITTED, case: typed((0, 400), (0, 600))})
    turning = (0.8 if case == "earthquake" else 1) * (300 + 500) * 2.5 / 3
    timber = {"material": {"group": "C"}, "section": {"b": "10 cm", "h": "10 cm"}}

    def member(kind, key, **more):
        inputs = timber | more | {"loads": [link("Lower", key)]}
        return checked(*walls, {"name": "X", "kind": kind, "inputs": inputs})

    # Group C allows 75 kgf/cm² in tension, and 80 in a short column.
    assert ratio(member("tie", "hold-down"), "tension") == approx((turning - 210) / 7500)
    pushed = member("column", "chord", length="0.5 m")
    assert ratio(pushed, "compression") == approx((turning + 210) / 8000)


def test_the_simplified_force_reaches_a_wall_whole():
    walls = [
        {"name": name, "along": along, "x": f"{x} m", "y": f"{y} m", "length": "3 m"}
        for name, along, x, y in (
            ("S", "x", 0, 0),
            ("N", "x", 0, 3),
            ("W", "y", 0, 0),
            ("E", "y", 3, 0),
        )
    ]
    house = system(length_x="3 m", length_y="3 m", walls=walls, earthquake={"roofing": "heavy"})
    result = checked(house, wall(loads=[link("SL", "W/1")]))
    assert force(result, "shear") == approx(29.5 * 9 / 2)
    assert "3 m long and 2.5 m high" in said(result, "warning")


def test_a_joist_rests_on_the_wall():
    inputs = {
        "material": {"group": "C"},
        "section": {"b": "4 cm", "h": "19 cm"},
        "spans": ["3 m"],
        "spacing": "50 cm",
        "self_weight": False,
        "loads": [{"case": "D", "area": "60 kgf/m2"}],
    }
    loads = [{"case": "W", "shear": "600 kgf"}, link("VG", 1)]
    result = checked({"name": "VG", "kind": "beam", "inputs": inputs}, wall(loads=loads))
    assert force(result, "uplift") == approx(600 * 2.4 / 3 - 60 * 1.5 * 1.5)


def test_a_wall_with_less_shear_than_the_one_above_is_doubted():
    lower = wall(loads=[{"case": "W", "shear": "100 kgf"}, link("Upper", "chord")])
    result = checked(wall("Upper"), lower)
    assert "less shear than the one above" in said(result, "warning")
    assert force(result, "shear") == approx(600)


def test_a_wall_above_that_is_not_linked_still_overturns_the_chords():
    house, _, _ = stack(earthquake=typed((0, 400), (0, 600)))
    result = checked(house, wall(loads=[link("SL", "W/1")], height="2.5 m"), norm=CHILE)
    assert force(result, "uplift") == approx((300 + 500) * 2.5 / 3)
    assert "but not its weight" in said(result, "warning")


def lifted(key, *loads, **inputs):
    """Under 1750 kgf of uplift, which is 50 kgf/m² on a roof of 7 × 5 m, and no shear."""
    wind = typed((0, 0), (0, 0)) | {"uplift": "1750 kgf"}
    middle = [panel("M", "x", 0, 2, 3), panel("I", "y", 2, 0, 3)]
    roof = {"eaves": "0.5 m", "roof_pitch": "20 deg", "walls": [*BOX, *middle]}
    house = system(storeys=[storey()] * 2, earthquake=OMITTED, wind=wind, **roof)
    return checked(house, wall(loads=[link("SL", key), *loads], **inputs), norm=CHILE)


@pytest.mark.parametrize(
    ("key", "width"), [("S/2", 2.5), ("S/1", 2.5), ("M/2", 2), ("W/2", 1.5), ("E/2", 2.5)]
)
def test_the_roofs_uplift_reaches_the_hold_down(key, width):
    assert force(lifted(key), "uplift") == approx(50 * width * 1.5)


def test_the_roofs_uplift_is_never_counted_twice_or_dropped_in_silence():
    assert force(lifted("S/2", line("W", -30)), "uplift") == approx(125 * 1.5)
    assert force(lifted("S/2", line("W", -200)), "uplift") == approx(200 * 1.5)
    assert force(lifted("S/2", roof_width="1 m"), "uplift") == approx(50 * 1.5)
    assert force(lifted("S/2", roof_width="0 m"), "uplift") == 0
    assert "uplift on the roof" in said(checked(wall()), "unchecked")
    assert "is not used" in said(checked(wall(roof_width="2 m")), "warning")


def test_a_wall_that_is_built_otherwise_than_on_the_plan_is_doubted():
    softer = TESTED | {"stiffness": "100 kgf/cm"}
    result = checked(system(), wall(loads=[link("SL", "W/1")], height="2.5 m", construction=softer))
    assert "another resistance or stiffness" in said(result, "warning")


def test_a_sample_value_is_not_put_down_to_the_engineer():
    result = checked(wall(hold_down="1200 kgf", anchor="350 kgf"))
    assert "1200 kgf, still the sample" in said(result, "assumption")
    assert "350 kgf, given by the engineer" in said(result, "override")
