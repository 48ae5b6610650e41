"""Fixed ends, moments, hips, plies and the newer timbers, against beam tables."""

import pytest

from tests.alone import CHILE, EUROCODE, KGF_CM2, PERU, Alone, mm

approx = pytest.approx

F_M, E, Z, I = 150 * KGF_CM2, 75_000 * KGF_CM2, 90 * 240**2 / 6, 90 * 240**3 / 12
DEAD = {"case": "D", "line": "2 kN/m"}


def beam(norm=PERU, settings=None, **changes):
    plain = {
        "material": {"group": "B"},
        "section": mm(90, 240),
        "spans": ["4 m"],
        "spacing": None,
        "loads": [DEAD],
        "self_weight": False,
        "load_sharing": False,
        "deflection_limit": 300,
    }
    return Alone(norm, "joist", settings, **plain | changes)


@pytest.mark.parametrize(
    ("fixed", "moment", "left"),
    [("left", 1 / 8, 5 / 8), ("right", 1 / 8, 3 / 8), ("both", 1 / 12, 1 / 2)],
)
def test_a_fixed_end(fixed, moment, left):
    found = beam(fixed=fixed)
    assert found.ratio("bending") == approx(moment * 2 * 4000**2 / Z / F_M)
    assert found.result["reactions"]["D"] == approx([8000 * left, 8000 * (1 - left)])


def test_a_cantilever():
    found = beam(fixed="left", spans=[], overhangs=["0 m", "1.5 m"])
    assert found.ratio("bending") == approx(2 * 1500**2 / 2 / Z / F_M)
    assert found.ratio("deflection_total_overhang") == approx(
        1.8 * 2 * 1500**4 / (8 * E * I) / (1500 / 300)
    )


def test_an_anticlockwise_moment_presses_the_left_support():
    found = beam(loads=[{"case": "D", "moment": "4 kN*m", "at": "1 m"}])
    assert found.result["reactions"]["D"] == approx([1000, -1000])
    assert found.ratio("bending") == approx(3e6 / Z / F_M)


@pytest.mark.parametrize(("corner", "foot"), [("hip", 1 / 3), ("valley", 2 / 3)])
def test_a_hip_or_a_valley_carries_a_triangle(corner, foot):
    # Each of two triangles of roof, with legs of L/√2, rests half of its load on it.
    found = beam(
        corner=corner, slope="15 deg", loads=[{"case": "D", "area": "1 kN/m2", "direction": "plan"}]
    )
    assert found.result["reactions"]["D"] == approx([4000 * foot, 4000 * (1 - foot)])


def test_two_plies_are_as_strong_as_their_whole_width_and_are_ordered_apart():
    plied = beam(section=mm(45, 240, plies=2))
    assert plied.ratio("bending") == approx(2 * 4000**2 / 8 / Z / F_M)
    assert [(piece.b, piece.count) for piece in plied.sheet.pieces] == [(45, 2)]
    # Three rows, every 300 mm.
    assert [each.count for each in plied.sheet.hardware] == [3 * 15]


def test_stacked_plies_each_bend_alone():
    plate = beam(section=mm(90, 40, plies=2, stacked=True), spans=["0.6 m"])
    assert plate.ratio("bending") == approx(2 * 600**2 / 8 / (2 * 90 * 40**2 / 6) / F_M)


def test_the_nails_of_a_hung_beam_pass_half_of_its_load_to_the_far_ply():
    hung = beam(section=mm(45, 240, plies=2), seated=False)
    assert hung.value("F", "plies") == approx(2 * 300 / 2 / 3)


def test_chilean_glulam_takes_its_volume_factor():
    found = beam(
        CHILE,
        {"site": {"indoors": "closed"}},
        material={"glulam": "mle24h"},
        section=mm(135, 450),
        spans=["8 m"],
    )
    volume = (6.4 / 8 * 300 / 450) ** 0.1
    assert volume == approx(0.939, abs=5e-4)
    assert found.ratio("bending") == approx(
        2 * 8000**2 / 8 / (135 * 450**2 / 6) / (24 / 2.1 * 0.9 * volume)
    )


def test_another_chilean_species_takes_its_own_depth_factor():
    pine = {"species": "pino ponderosa", "grade": "G1", "Fcn": "2 MPa"}
    found = beam(
        CHILE, {"site": {"indoors": "closed"}}, material=pine, section=mm(90, 90), spans=["1 m"]
    )
    assert found.ratio("bending") == approx(
        2 * 1000**2 / 8 / (90**3 / 6) / (5.4 * 0.9 * (50 / 90) ** (1 / 9))
    )


def test_lvl_deeper_than_300_mm_is_weaker():
    found = beam(EUROCODE, material={"lvl": "48 P", "service_class": 1}, section=mm(90, 400))
    assert found.ratio("bending") == approx(
        1.35 * 2 * 4000**2 / 8 / (90 * 400**2 / 6) / (0.6 * 44 * (300 / 400) ** 0.15 / 1.2)
    )


def test_the_engineers_own_factor_on_dead_load():
    c24 = {"class": "C24", "service_class": 1}
    usual, own = (
        beam(EUROCODE, given, material=c24) for given in ({}, {"action_factors": {"gamma_G": 1.5}})
    )
    assert own.ratio("bending") == approx(usual.ratio("bending") * 1.5 / 1.35)


def test_storage_is_a_long_term_load():
    given = {
        "material": {"class": "C24", "service_class": 1},
        "loads": [{"case": "L", "line": "2 kN/m"}],
    }
    assert beam(EUROCODE, {"category": "storage"}, **given).ratio("bending") == approx(
        1.5 * 2 * 4000**2 / 8 / Z / (0.7 * 24 / 1.3)
    )


def test_a_pack_of_studs_bears_on_its_plate_with_all_its_plies():
    """C24 under permanent load takes 0.6 × 2.5 / 1.3. The contact grows by 30 mm on one side."""
    inputs = {"bears_on": "plate", "load_sharing": False, "self_weight": False}
    inputs |= {"section": mm(38, 140, plies=3), "loads": [{"case": "D", "axial": "10 kN"}]}
    pack = Alone(EUROCODE, "stud", **inputs)
    stress = 1.35 * 10_000 / (140 * (3 * 38 + 30))
    assert pack.ratio("bearing") == approx(stress / (0.6 * 2.5 / 1.3))
