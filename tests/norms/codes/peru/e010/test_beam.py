"""Unless a test says otherwise: group C, 10 × 20 cm, a 4 m span, D = 1 kgf/cm."""

from math import cos, hypot, pi, radians, sin

import pytest

from tests.builders import KGF, OWN, line, notes, point, ratios, result, sheet

approx = pytest.approx

Z, I, E = 10 * 20**2 / 6, 10 * 20**3 / 12, 55000


def sag(w, span=400, inertia=I, modulus=E):
    return 5 * w * span**4 / (384 * modulus * inertia)


def test_a_simple_span():
    found = ratios(loads=[line("D", 50), line("L", 100)])
    assert found["bending"] == approx(1.5 * 400**2 / 8 / Z / 100)
    assert found["shear"] == approx(1.5 * 1.5 * (200 - 20) / 200 / 8)
    assert found["bearing"] == approx(1.5 * 200 / (10 * 10) / 15)
    assert found["deflection_total"] == approx(sag(1.8 * 0.5 + 1) / (400 / 250))
    assert found["deflection_live"] == approx(sag(1) / (400 / 350))


def test_the_closed_forms_and_the_solver_agree():
    halves = [line("L", 100, end="1.7 m"), line("L", 100, start="1.7 m")]
    for tilt in ("0 deg", "25 deg"):
        whole = ratios(loads=[line("D", 50), line("L", 100)], tilt=tilt)
        assert ratios(loads=[line("D", 50), *halves], tilt=tilt) == approx(whole)


def test_load_sharing_raises_stresses_and_the_modulus_but_not_bearing():
    alone, shared = ratios(), ratios(load_sharing=True)
    assert shared["bending"] == approx(alone["bending"] / 1.1)
    assert shared["shear"] == approx(alone["shear"] / 1.1)
    assert shared["deflection_total"] == approx(alone["deflection_total"] * 55 / 90)
    assert shared["bearing"] == alone["bearing"]


@pytest.mark.parametrize(("group", "weight"), [("A", 1100), ("B", 1000), ("C", 900)])
def test_own_weight_is_the_groups(group, weight):
    reactions = result(material={"group": group}, loads=[], self_weight=True)["reactions"]
    assert reactions == {"D": approx([weight * 0.1 * 0.2 * 2 * KGF] * 2)}


@pytest.mark.parametrize(("depth", "factor"), [(29, 1), (40, (290 / 400) ** (1 / 9))])
def test_the_size_factor(depth, factor):
    found = ratios(section={"b": "10 cm", "h": f"{depth} cm"})
    assert found["bending"] == approx(20000 / (10 * depth**2 / 6) / (100 * factor))


def test_live_deflection_is_capped_at_13_mm():
    assert ratios(spans=["6 m"], loads=[line("L", 10)])["deflection_live"] == approx(
        sag(0.1, 600) / 1.3
    )


def test_long_term_live_load_creeps():
    found = ratios(loads=[line("L", 100, long_term=True), line("L", 20)])
    assert found["deflection_total"] == approx(sag(1.8 + 0.2) / 1.6)
    assert found["deflection_live"] == approx(sag(1.2) / (400 / 350))


def test_a_limit_looser_than_the_norms_is_not_used():
    assert ratios(deflection_limit=100)["deflection_total"] == approx(sag(1.8) / 2)
    assert "looser" in notes(sheet(deflection_limit=100), "warning")


def test_what_is_not_given_is_assumed_aloud():
    found = sheet(deflection_limit=None, bearing_length=None)
    assert "plaster" in notes(found, "assumption")
    assert "at least 5 cm" in notes(found, "requirement")
    assert ratios(deflection_limit=None)["deflection_total"] == approx(sag(1.8) / (400 / 300))


def test_a_purlin_bends_about_both_axes():
    c, s = cos(radians(30)), sin(radians(30))
    found = ratios(tilt="30 deg")
    assert found["bending"] == approx(20000 * (c / Z + s / (20 * 10**2 / 6)) / 100)
    assert found["deflection_total"] == approx(
        hypot(sag(1.8 * c), sag(1.8 * s, inertia=20 * 10**3 / 12)) / 1.6
    )
    assert found["shear"] == approx(1.5 * hypot(180 * c, 200 * s) / 200 / 8)


def test_wind_on_a_purlin_acts_square_to_the_roof():
    found = result(tilt="30 deg", loads=[line("W", 100)])
    assert found["checks"]["bending"]["ratio"] == approx(20000 / Z / 100)
    assert found["reactions"]["W"] == approx([200 * KGF * cos(radians(30))] * 2)


def test_a_lateral_load_of_either_sign_adds_to_the_stress():
    for sign in (1, -1):
        found = ratios(loads=[line("D", 100), line("L", 10 * sign, direction="lateral")])
        assert found["bending"] == approx((20000 / Z + 2000 / (20 * 10**2 / 6)) / 100)


def test_a_round_beam_fails_until_its_seat_is_given():
    log = {"section": {"diameter": "22 cm"}}
    assert result(**log)["status"] == "fail"
    found = ratios(**log, bearing_width="8 cm")
    assert found["bending"] == approx(20000 / (pi * 22**3 / 32) / 100)
    assert found["shear"] == approx(4 / 3 * 178 / (pi * 11**2) / 8)
    assert found["bearing"] == approx(200 / 80 / 15)


def test_own_material():
    assert ratios(material=OWN)["bending"] == approx(20000 / Z / 120)
    assert "Test timber" in notes(sheet(material=OWN), "override")


def shear_force(**inputs):
    return ratios(**inputs)["shear"] * 8 * 200 / 1.5


def test_shear_has_no_relief_where_the_beam_does_not_bear():
    assert shear_force(seated=False) == approx(200)
    assert shear_force(loads=[line("W", -100)]) == approx(200)
    assert shear_force(spans=["0.4 m"]) == approx(20)
    assert shear_force(spans=["1 m"], overhangs=["2 m", "2 m"]) == approx(200)


def test_a_point_load_near_a_support_is_hidden_with_a_warning():
    near, at_depth = [point("D", 1000, 0.1)], [point("D", 1000, 0.2)]
    assert shear_force(loads=near) == approx(25)
    assert "within h" in notes(sheet(loads=near), "warning")
    assert shear_force(loads=at_depth) == approx(950)
    assert notes(sheet(loads=at_depth), "warning") == ""


def test_a_load_on_a_support_only_bears():
    found = ratios(spans=["1.1 m", "2.2 m"], loads=[point("L", 600, 3.3)])
    assert (found["shear"], found["bending"], found["bearing"]) == approx((0, 0, 600 / 100 / 15))


def test_bearing_under_a_point_load():
    loads = [point("D", 300, 2, contact_length="5 cm"), point("L", 600, 2)]
    assert ratios(loads=loads)["bearing_under_load"] == approx(900 / 50 / 15)
    assert "no contact length" in notes(sheet(loads=loads[1:]), "unchecked")


def test_the_tip_of_a_balcony_is_checked_with_the_room_empty():
    """Group B, 9 × 19 cm, a 2.6 m span and a 1.3 m overhang, under D = 120 and L = 300 kgf/m."""
    found = result(
        material={"group": "B"},
        section={"b": "9 cm", "h": "19 cm"},
        spans=["2.6 m"],
        overhangs=["0 m", "1.3 m"],
        loads=[line("D", 120), line("L", 300)],
    )
    stiffness = 75000 * 9 * 19**3 / 12
    from_overhang = 130**3 * (4 * 260 + 3 * 130) / (24 * stiffness)
    from_span = -(260**3) * 130 / (24 * stiffness)
    total = 1.8 * 1.2 * (from_overhang + from_span) + 3 * from_overhang
    assert found["checks"]["deflection_live_overhang"]["ratio"] == approx(
        3 * from_overhang / (130 / 350)
    )
    assert found["checks"]["deflection_total_overhang"]["ratio"] == approx(total / (130 / 250))
    assert found["status"] == "fail"


def test_creep_that_lifts_a_tip_is_not_counted_on():
    found = result(overhangs=["0 m", "1 m"], loads=[line("D", 10), point("L", 300, 5)])
    assert found["checks"]["deflection_total_overhang"]["combination"] == "D + L"


def test_a_short_overhang_that_only_turns_passes():
    beam = {"overhangs": ["0.2 m", "0 m"], "loads": [line("L", 100), point("D", -1, 2)]}
    assert result(**beam)["status"] == "pass"
    assert "The rise of an overhang" in notes(sheet(**beam), "unchecked")


@pytest.mark.parametrize("direction", ["vertical", "lateral"])
def test_a_tip_is_checked_in_the_sense_of_its_load(direction):
    tip = 50 * 100**2 * (400 + 100) / (3 * E * 20**4 / 12)
    for load in (50, -50):
        loads = [point("L", load, 5, direction=direction)]
        found = ratios(section={"b": "20 cm", "h": "20 cm"}, overhangs=["0 m", "1 m"], loads=loads)
        assert found["deflection_live_overhang"] == approx(tip / (100 / 350))


def test_a_beam_that_only_lifts_does_not_bear():
    assert ratios(loads=[line("D", -50)])["bearing"] == 0


def test_winds_of_both_signs_do_not_offset_each_other():
    found = ratios(loads=[line("D", 20), line("W", -300), line("W", 130)])
    assert found["bending"] == approx(2.8 * 400**2 / 8 / Z / 100)


def test_uplift_is_flagged_with_its_force():
    found = sheet(overhangs=["0 m", "2 m"], loads=[line("D", 20), line("L", 100)])
    # The span holds support 1 down with 40 kgf. The overhang lifts it by 10 + 50, times 1.5.
    assert "Support 1 lifts: anchor it for 50 kgf (D + L)" in notes(found, "warning")


@pytest.mark.parametrize(
    ("depth", "restraint", "passes"),
    [
        (10, "none", True),
        (10.1, "none", False),
        (15, "supports", True),
        (15.1, "supports", False),
        (20, "intermittent", True),
        (20.1, "intermittent", False),
        (30, "continuous", True),
        (30.1, "continuous", False),
    ],
)
def test_lateral_restraint(depth, restraint, passes):
    found = result(
        section={"b": "5 cm", "h": f"{depth} cm"}, lateral_restraint=restraint, spans=["1 m"]
    )
    assert (found["status"] == "pass") is passes
    assert (found["ratio"] is None) is not passes


def test_blocking():
    joist = {"section": {"b": "4 cm", "h": "24 cm"}, "spans": ["2 m"]}
    assert "no more than 32 cm" in notes(sheet(**joist), "requirement")
    assert result(**joist, blocking="32 cm")["status"] == "pass"
    assert result(**joist, blocking="33 cm")["status"] == "fail"


def test_a_compressed_bottom_edge_asks_for_restraint():
    joist = {"section": {"b": "4 cm", "h": "19 cm"}}
    assert "bottom edge" in notes(sheet(**joist, spans=["3 m", "3 m"]), "requirement")
    assert "bottom edge" not in notes(sheet(**joist), "requirement")


def test_full_inches_are_questioned():
    assert "4 cm × 19 cm" in notes(sheet(section={"b": "2 in", "h": "8 in"}), "warning")
