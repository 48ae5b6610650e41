"""Rafters, purlins and uplift, against statics worked here. In N and mm."""

from math import cos, pi, radians, sin, sqrt, tan

import pytest

from norms import check_project
from tests.builders import KGF, notes
from tests.norms.loads.roofs import NORMS, line, project, ratios, result, sheet

A = radians(30)
SLOPING = 4000 / cos(A)
GROUP_C = {"material": {"group": "C"}}


@pytest.mark.parametrize("norm", NORMS)
@pytest.mark.parametrize(
    ("direction", "moment", "reactions"),
    [
        ("plan", 4000**2 / 8, [2000, 2000]),
        ("vertical", 4000 * SLOPING / 8, [SLOPING / 2] * 2),
        # Moments about the foot give the upper seat; the rest of the vertical part is the foot's.
        ("normal", SLOPING**2 / 8, [4000 - SLOPING**2 / 8000, SLOPING**2 / 8000]),
    ],
)
def test_a_rafter_bends_and_bears_as_statics_says(norm, direction, moment, reactions):
    found = result(norm, slope="30 deg", loads=[line("D", 1, direction=direction)])
    level = ratios(norm, loads=[line("D", moment * 8 / 4000**2)])
    assert found["checks"]["bending"]["ratio"] == pytest.approx(level["bending"])
    assert found["reactions"]["D"] == pytest.approx(reactions)
    assert max(found["checks"][key]["ratio"] for key in found["checks"] if "combined" in key) > 0


def test_e010_rafter_in_compression_with_bending():
    found = ratios("e010-2014", **GROUP_C, slope="30 deg", loads=[line("D", 2, direction="plan")])
    force, moment, modulus = 4000 * sin(A), 2 * 4000**2 / 8, 55000 * KGF / 100
    allowable = 0.329 * modulus * 20000 / (SLOPING / 200) ** 2
    critical = pi**2 * modulus * (100 * 200**3 / 12) / SLOPING**2
    bending = moment / (100 * 200**2 / 6 * KGF)
    assert found["combined"] == pytest.approx(
        force / allowable + bending / (1 - 1.5 * force / critical)
    )
    assert found["combined_tension"] == pytest.approx(force / (20000 * 0.75 * KGF) + bending)
    assert found["bearing"] == pytest.approx(4000 / (100 * 50 * 0.15 * KGF))


def test_a_continuous_rafter_with_eaves_is_in_equilibrium():
    loads = [line("W", -1), {"case": "D", "point": "1 kN", "at": "2 m"}]
    found = result(
        "ec5-2004", slope="30 deg", spans=["3 m", "2 m"], overhangs=["0.6 m", "0.4 m"], loads=loads
    )
    arms, length = (0, 3000, 5000), 6000 / cos(A)

    def about_the_foot(case):
        return sum(r * x for r, x in zip(found["reactions"][case], arms, strict=True))

    assert sum(found["reactions"]["W"]) == pytest.approx(-6000)
    assert about_the_foot("W") == pytest.approx(-length * 2400 / cos(A))
    assert about_the_foot("D") == pytest.approx(1000 * 1400, rel=1e-5)
    assert found["horizontal_reaction"] == pytest.approx(1.5 * 6000 * tan(A))


def test_suction_compresses_a_rafter_and_pressure_pulls_it():
    for wind, key in ((-1, "combined"), (1, "combined_tension")):
        found = sheet("e010-2014", slope="30 deg", loads=[line("W", wind)])
        (check,) = (
            check for check in found.checks if check.key in ("combined", "combined_tension")
        )
        force = next(i.value for i in check.items if getattr(i, "result", ("",))[0] == "N")
        assert (check.key, force) == (key, pytest.approx(-wind * SLOPING / 2 * tan(A)))


@pytest.mark.parametrize(("direction", "share"), [("plan", cos(A)), ("vertical", 1)])
def test_a_purlin_bends_about_both_axes(direction, share):
    load = {"case": "D", "area": "1 kPa", "direction": direction}
    found = ratios("e010-2014", **GROUP_C, tilt="30 deg", spacing="1 m", loads=[load])
    stress = share * 4000**2 / 8 * (cos(A) / (100 * 200**2 / 6) + sin(A) / (200 * 100**2 / 6))
    assert found["bending"] == pytest.approx(stress / KGF)


def test_a_rafter_takes_its_purlins_wind_whole_and_each_alternative_apart():
    file = project("e010-2014", tilt="30 deg", spacing="1 m", loads=[line("W1", 1), line("W2", -2)])
    rafter = project("e010-2014", slope="30 deg", loads=[{"from": "X", "support": 1}])
    file["elements"].append(rafter["elements"][0] | {"name": "R"})
    found = check_project(file)["elements"]["R"]
    alone = result("e010-2014", slope="30 deg", loads=[line("W", -4)])
    assert found["checks"]["bending"]["ratio"] == pytest.approx(alone["checks"]["bending"]["ratio"])
    assert found["anchorage"] == pytest.approx(alone["anchorage"])


LIFTED = {"section": {"b": "45 mm", "h": "220 mm"}, "loads": [line("D", 0.2), line("W", -1)]}


def test_eurocode_uplift_buckles_the_edge_that_the_deck_does_not_hold():
    timber = {"material": {"class": "C24", "service_class": "1"}}
    free = ratios("ec5-2004", **LIFTED, **timber)
    held = ratios("ec5-2004", **LIFTED, **timber, underside_spacing="0 m")
    stress = (1.5 - 0.2) * 4000**2 / 8 / (45 * 220**2 / 6)
    slenderness = sqrt(24 / (0.78 * 45**2 * 7400 / (220 * (0.9 * 4000 + 440))))
    assert held["bending_uplift"] == pytest.approx(stress / (0.9 * 24 / 1.3))
    assert free["bending_uplift"] == pytest.approx(
        held["bending_uplift"] / (1.56 - 0.75 * slenderness)
    )


@pytest.mark.parametrize("norm", ["nch1198-1989", "nch1198-2024"])
def test_chilean_uplift_is_that_of_a_beam_held_only_at_its_supports(norm):
    bare = ratios(norm, **LIFTED, lateral_restraint="supports")["bending"]
    found = ratios(norm, **LIFTED)
    assert found["bending_uplift"] == pytest.approx(bare)
    assert found["bending"] < bare


def test_e010_uplift_needs_the_bottom_edge_held():
    assert "bottom edge" in notes(sheet("e010-2014", **LIFTED), "requirement")
    found = result("e010-2014", **LIFTED, underside_spacing="4 m")
    assert found["checks"]["stability_uplift"]["status"] == "fail"


def test_a_wind_that_the_weight_outdoes_lifts_nothing():
    found = result("ec5-2004", loads=[line("D", 2), line("W", -1)])
    assert "bending_uplift" not in found["checks"]
    assert "anchorage" not in found


def test_a_roof_load_lowered_for_a_steeper_pitch_gets_a_warning():
    for slope, warned in (("10 deg", True), ("20 deg", False)):
        found = sheet("nch1198-2024", slope=slope, spacing="1 m", loads=[{"roof_slope": "20 deg"}])
        assert ("pitch" in notes(found, "warning")) is warned


def test_a_lifted_rafter_adds_its_compression_to_the_buckling_of_its_bottom_edge():
    timber = {"material": {"class": "C24", "service_class": "1"}, "slope": "30 deg"}
    lifted = {"section": LIFTED["section"], "loads": [line("W", -1)]}
    # Equation 6.35 under 1.5 W. The deck holds it along b, so kc is 1.
    moment, push = 1.5 * SLOPING**2 / 8, 1.5 * SLOPING / 2 * tan(A)
    critical = 0.78 * 45**2 * 7400 / (220 * (SLOPING + 2 * 220))
    bent = moment / (45 * 220**2 / 6) / (0.9 * 24 / 1.3) / (critical / 24)
    expected = bent**2 + push / (45 * 220) / (0.9 * 21 / 1.3)
    assert ratios("ec5-2004", **lifted, **timber)["combined_uplift"] == pytest.approx(expected)
    assert "combined_uplift" not in ratios("ec5-2004", **lifted, **timber, underside_spacing="0 m")


@pytest.mark.parametrize("norm", ["nch1198-1989", "nch1198-2024"])
def test_chilean_rafters_do_so_too(norm):
    found = ratios(norm, **LIFTED, slope="30 deg")
    assert found["combined_uplift"] > found["bending_uplift"] > found["combined"]
