"""Side forces, shear and lateral buckling in posts and ties, and what they take from a link."""

from math import pi

import pytest

from tests.norms.elements.members.columns.posts import (
    E010,
    EC5,
    MPA,
    NCH,
    TIMBERS,
    beam,
    element,
    handed,
    link,
    load,
    mm,
    points,
    post,
    ratios,
    sheets,
)

approx = pytest.approx

F_M, F_V, E_MIN = 100 * MPA, 8 * MPA, 55000 * MPA  # of group C
Z = 100**3 / 6
THRUST = post(load("D", axial=2000), load("D", horizontal=300), name="S", k=2, length="0.5 m")


def allowable(length):
    return 0.329 * E_MIN * 100**2 / (length / 100) ** 2


def test_a_free_post_takes_a_linked_thrust_as_a_cantilever():
    found = ratios(THRUST, post(link(), k=2))
    magnified = 1 / (1 - 1.5 * 2000 / (pi**2 * E_MIN * 100**4 / 12 / 4000**2))
    bent = magnified * 300 * 2500 / (Z * F_M)
    assert found["combined"] == approx(2000 / allowable(4000) + bent)
    assert found["shear"] == approx(1.5 * 300 / 100**2 / F_V)


def test_a_held_post_hands_a_thrust_to_its_top_until_something_takes_it():
    held = post(link()) | {"on_ground": [1]}
    assert points(THRUST, held) == [("unsupported", "supports")]
    assert points(THRUST, held, post(link("top", "X"), name="Y", k=2)) == []


def test_a_side_force_bends_the_weaker_side_unless_it_is_told():
    def bending(**more):
        upper = post(load("D", horizontal=100), name="S", k=2, length="0.5 m")
        return ratios(upper, post(link(**more), k=2, section=mm(100, 200)))["combined"]

    assert bending() == approx(100 * 2500 / (200 * 100**2 / 6) / F_M)
    assert bending(direction="h") == approx(bending() / 2)


def test_the_thrusts_of_two_links_never_cancel():
    other = post(load("D", horizontal=-300), name="T", k=2, length="0.5 m")
    found = sheets(THRUST, other, post(link(), link(source="T"), k=2))["X"]
    shear = next(check.ratio for check in found.checks if check.key == "shear")
    assert shear == approx(1.5 * 600 / 100**2 / F_V)
    assert handed(found.outputs["1"], "side") == approx({("D", True): 600})


def test_many_side_forces_add_whatever_their_signs():
    loads = [load("D", horizontal=(-1) ** n * 10, at=200 * n) for n in range(1, 9)]
    assert ratios(post(*loads, k=2))["combined"] == approx(10 * 200 * 36 / (Z * F_M))


def test_posts_that_share_a_base_take_its_moment_as_a_push_and_a_pull():
    upper = post(load("D", axial=4000), load("W", horizontal=8000), name="S", k=2)
    shared = link(shared_by=4, base_width="2 m", rows=2)
    found = sheets(upper, post(shared, k=2, length="0.5 m"))["X"]
    # Two posts on each side make the couple.
    assert found.results["anchorage"]["1"] == approx(8000 * 2000 / 2000 / 2 - 1000)
    assert handed(found.outputs["1"], "side") == approx({("W", True): 2000})
    assert ("unsupported", "loads") in points(upper, post(link(shared_by=4), k=2))


def test_a_short_post_fails_in_shear():
    pressed = {"case": "L", "pressure": "55 kPa", "width": "1 m"}
    short = post(pressed, norm=EC5, section=mm(200, 200), length="0.6 m", k=2)
    stress = 1.5 * (1.5 * 55 * 600) / 200**2
    assert ratios(short, norm=EC5)["shear"] == approx(stress / (0.67 * 0.8 * 4 / 1.3))


@pytest.mark.parametrize(
    ("given", "shear", "foot", "top"),
    [
        ({"case": "L", "pressure": "1 kPa", "width": "1 m"}, 1000, 1000, 1000),
        ({"earth": "3 kPa", "width": "1 m"}, 2000, 2000, 1000),
        (load("L", horizontal=1000, at=1500), 750, 250, 750),
        (load("L", horizontal=1000), 1000, 1000, 1000),
        (load("L", horizontal=0, top_moment=1e6), 500, 500, -500),
    ],
)
def test_the_shear_and_the_ends_of_a_held_post(given, shear, foot, top):
    found = sheets(post(given))["X"]
    ratio = next(check.ratio for check in found.checks if check.key == "shear")
    assert ratio == approx(1.5 * shear / 100**2 / F_V)
    assert handed(found.outputs["1"], "side") == approx({("L", True): foot})
    assert handed(found.outputs["top"], "side") == approx({("L", top > 0): top})


def test_a_typed_moment_asks_for_its_shear_only_if_that_could_govern():
    assert points(post(load("D", moment=1e6))) == []
    assert points(post(load("D", moment=1e6), length="0.5 m")) == [("unchecked", "loads")]
    assert points(post(load("D", moment=1e6, shear=100), length="0.5 m")) == []


def test_a_bent_tie_buckles_sideways():
    given = {"case": "design", "duration": "medium", "axial": "1 kN", "moment": "4 kN*m"}
    tie = {"norm": EC5, "kind": "tie", "section": mm(45, 245), "length": "5 m"}
    k_crit = 0.78 * 45**2 * 7400 / (245 * (5000 + 2 * 245)) / 24
    stress = 4e6 / (45 * 245**2 / 6)
    found = ratios(post(given, **tie), norm=EC5)
    assert found["bending"] == approx(stress / (k_crit * 0.8 * 24 / 1.3))
    assert sheets(post(given, **tie, unbraced_b="0 m"), norm=EC5)["X"].passed


@pytest.mark.parametrize("kind", ["tie", "column"])
def test_a_deep_bent_member_needs_the_restraint_of_a_beam(kind):
    def passes(**more):
        member = post(load("D", axial=100, moment=5e5), kind=kind, section=mm(40, 190), **more)
        return sheets(member)["X"].passed

    assert [passes(), passes(unbraced_b="1 m"), passes(unbraced_b="0 m")] == [False, False, True]


def test_a_tie_that_stays_wholly_pulled_needs_no_restraint():
    tie = post(load("D", axial=20000, moment=5e5), kind="tie", section=mm(40, 190))
    assert "stability" not in ratios(tie)


@pytest.mark.parametrize(
    ("spacing", "given", "stud", "reactions"),
    [
        ("2.4 m", {"width": "40 cm"}, {}, 1),
        ("40 cm", {"width": "60 cm"}, {}, 1.5),
        ("40 cm", {}, {"spacing": "60 cm"}, 1.5),
        ("40 cm", {}, {}, 1),
    ],
)
def test_a_stud_takes_at_least_one_whole_reaction(spacing, given, stud, reactions):
    found = ratios(beam(load("D", line=1), spacing=spacing), post(link(**given), **stud))
    assert found["compression"] == approx(reactions * 1000 / allowable(2000))


def test_a_stud_under_a_sparse_source_shares_no_load():
    stud = post(link(), load_sharing=True) | {"on_ground": [1]}
    assert points(beam(load("D", line=1), spacing="60 cm"), stud) == []
    assert points(beam(load("D", line=1), spacing="2 m"), stud) == [("mismatch", "load_sharing")]


def test_a_post_hands_on_its_live_load_unreduced():
    office = {"occupancy": "office", "tributary_area": "50 m2"}
    found = sheets(post(office, live_reduction=True))["X"]
    assert handed(found.outputs["1"], "main") == approx({("L", True): 250 * 50 * 9.80665})


def test_seats_must_fit_on_the_post():
    def found(*links, **more):
        return points(beam(load("D", line=1), **more), post(*links) | {"on_ground": [1]})

    assert found(link()) == []
    assert found(link(), bearing_length="140 mm") == [("mismatch", "section")]
    assert found(link(), link(2)) == [("mismatch", "section")]


def test_a_hanger_must_hang_from_something_and_presses_on_it():
    hung = beam(load("D", line=1)), post(link(), kind="tie")
    assert points(*hung) == [("unsupported", "supports")]
    below = sheets(*hung, post(link(source="X"), name="Y"))["Y"]
    assert handed(below.outputs["1"], "main") == approx({("D", True): 1000})


def test_a_post_that_would_crush_a_plate_says_what_it_bears_on():
    heavy = load("D", axial=20000)
    assert points(post(load("D", axial=5000))) == []
    assert points(post(heavy)) == [("unchecked", "bears_on")]
    assert points(post(heavy, bears_on="rigid")) == []
    assert ratios(post(heavy, bears_on="plate"))["bearing"] == approx(2 / (15 * MPA))


def test_a_post_that_is_pulled_hard_doubts_its_holes():
    assert points(post(load("D", axial=-5000))) == []
    assert points(post(load("D", axial=-0.9 * 75 * MPA * 100**2))) == [("unchecked", "")]


def test_a_butt_joint_on_steel_beyond_the_limit_of_a_column_is_an_open_point():
    def joint(newtons):
        inputs = {"material": TIMBERS[NCH], "face": mm(90, 90), "plate": True}
        return element("X", "butt_joint", inputs | {"loads": [load("D", axial=newtons)]})

    capacity = 1000 / ratios(joint(1000), norm=NCH)["bearing"]
    assert points(joint(0.74 * capacity), norm=NCH) == []
    assert points(joint(0.76 * capacity), norm=NCH) == [("unchecked", "face")]


def test_a_roof_on_a_post_takes_the_snow_and_asks_for_wind():
    site = {"snow": {"ground": "100 kgf/m2"}}
    roof = {"roof": "light", "tributary_area": "5 m2"}

    def snow(member):
        found = sheets(member, settings=site)["X"]
        return handed(found.outputs["1"], "main").get(("S", True))

    assert snow(post(roof)) == approx(100 * 5 * 9.80665)
    assert snow(post(roof, no_snow="Indoors")) is None
    assert points(post(roof), norm=E010) == [("unused_load", "loads")]
    assert points(post(roof, load("W", axial=-10))) == []
    assert points(post(load("Lr", axial=10)), settings=site) == [("unused_load", "loads")]
