"""Unless a test says otherwise: C24, service class 1, 100 × 200 mm, 4 m, D = 1 kN/m."""

from math import cos, hypot, pi, radians, sin, sqrt

import pytest

from tests.builders import notes
from tests.norms.codes.europe.ec5.eurocode import (
    k_crit,
    line,
    point,
    ratios,
    result,
    sheet,
    size,
    timber,
)

approx = pytest.approx

M, V, Z = 1.35 * 4000**2 / 8, 1.35 * 2000, 100 * 200**2 / 6
FM, FV, FC90 = (0.6 * f_k / 1.3 for f_k in (24, 4, 2.5))


def test_two_spans_take_the_worst_pattern():
    found = ratios(spans=["4 m", "4 m"], loads=[line("D", 1), line("L", 2)])
    w, medium = 1.35 + 1.5 * 2, 0.8 / 0.6
    assert found["bending"] == approx(w * 4000**2 / 8 / Z / (medium * FM))
    assert found["shear"] == approx(1.5 * 5 / 8 * w * 4000 / (0.67 * 20000) / (medium * FV))
    assert found["bearing"] == approx(1.25 * w * 4000 / (100 * 160) / (1.5 * medium * FC90))


@pytest.mark.parametrize(
    ("name", "h", "k_h"),
    [
        ("C24", 150, 1),
        ("C24", 100, 1.5**0.2),
        ("C24", 35, 1.3),
        ("D60", 100, 1.5**0.2),  # 700 kg/m³
        ("D70", 100, 1),
        ("GL24h", 400, 1.5**0.1),
        ("GL24h", 200, 1.1),
        ("GL24h", 800, 1),
    ],
)
def test_the_depth_factor(name, h, k_h):
    strength = 0.6 * int(name.strip("CDGLh")) / (1.25 if "GL" in name else 1.3)
    found = ratios(material=timber(name), section=size(100, h))
    assert found["bending"] == approx(M / (100 * h**2 / 6) / (k_h * strength))


def test_load_sharing_raises_strength_but_not_stiffness():
    alone, shared = ratios(), ratios(load_sharing=True)
    for key in ("bending", "shear", "bearing"):
        assert shared[key] == approx(alone[key] / 1.1)
    assert shared["deflection_total"] == alone["deflection_total"]


def test_a_crack_factor_of_the_engineers_is_used_and_marked():
    settings = {"crack_factor": 1}
    assert ratios(settings=settings)["shear"] == approx(1.5 * V / 20000 / FV)
    assert "kcr = 1" in notes(sheet(settings=settings), "override")


@pytest.mark.parametrize("degrees", [10, 30, 60])
def test_a_purlin_bends_about_both_axes(degrees):
    found, tilt = ratios(tilt=f"{degrees} deg"), radians(degrees)
    strong = M * cos(tilt) / Z / FM
    weak = M * sin(tilt) / (200 * 100**2 / 6) / (1.5**0.2 * FM)
    assert found["bending"] == approx(max(strong + 0.7 * weak, 0.7 * strong + weak))
    assert found["shear"] == approx(1.5 * V / (0.67 * 20000) / FV)
    bent, sheared = 5 * 4000**4 / (384 * 11000), 1.2 * 2e6 / (690 * 20000)
    sags = (bent / (100 * 200**3 / 12) + sheared, bent / (200 * 100**3 / 12) + sheared)
    assert found["deflection_instant"] == approx(
        hypot(sags[0] * cos(tilt), sags[1] * sin(tilt)) / (4000 / 300)
    )


@pytest.mark.parametrize("b", [100, 60, 35])  # one on each branch of kcrit
@pytest.mark.parametrize(
    ("inputs", "moment", "length"),
    [
        ({}, M, 0.9 * 4000),
        ({"loads": [point("D", 2, 2000)]}, 2700 * 1000, 0.8 * 4000),
        ({"loads": [point("D", 2, 1000)]}, 2700 * 750, 4000),
        ({"lateral_restraint": "intermittent", "restraint_spacing": "2 m"}, M, 2000),
    ],
)
def test_lateral_buckling_of_softwood(b, inputs, moment, length):
    found = ratios(**{"section": size(b, 200), "lateral_restraint": "supports"} | inputs)
    critical = 0.78 * b**2 * 7400 / (200 * (length + 2 * 200))
    assert found["bending"] == approx(moment / (b * 200**2 / 6) / (k_crit(24, critical) * FM))


@pytest.mark.parametrize(
    ("name", "f_m_k", "e_05", "g_05", "partial"),
    [("GL24h", 24, 9600, 540, 1.25), ("D40", 40, 10900, 810 * 10900 / 13000, 1.3)],
)
def test_lateral_buckling_of_glulam_and_hardwood(name, f_m_k, e_05, g_05, partial):
    found = ratios(material=timber(name), section=size(90, 600), lateral_restraint="supports")
    inertia, modulus = 600 * 90**3 / 12, 90 * 600**2 / 6
    torsion = 0.3018 * 600 * 90**3  # Saint-Venant, for h/b = 6.67
    critical = pi * sqrt(e_05 * inertia * g_05 * torsion) / ((3600 + 1200) * modulus)
    strength = k_crit(f_m_k, critical) * 0.6 * f_m_k / partial
    assert found["bending"] == approx(M / modulus / strength, rel=1e-3)


def test_a_deep_beam_with_no_restraint_fails():
    assert result(lateral_restraint="none")["status"] == "fail"


def test_contact_grows_only_where_there_is_timber_and_by_no_more_than_the_seat():
    assert ratios(bearing_length="20 mm")["bearing"] == approx(V / (100 * 40) / (1.5 * FC90))
    found = ratios(overhangs=["60 mm", "60 mm"])
    assert found["bearing"] == approx(1.35 * 2060 / (100 * (10 + 100 + 30)) / (1.5 * FC90))


@pytest.mark.parametrize(
    ("at", "more", "k_c90"), [(450, {}, 1.5), (440, {}, 1), (450, {"contact_length": "200 mm"}, 1)]
)
def test_the_bearing_factor_needs_a_clear_distance_of_twice_the_depth(at, more, k_c90):
    found = ratios(loads=[point("D", 10, at, **more)])
    assert found["bearing"] == approx(13500 * (1 - at / 4000) / (100 * 130) / (k_c90 * FC90))


def test_a_long_seat_under_glulam_has_no_bearing_factor():
    found = ratios(material=timber("GL24h"), bearing_length="410 mm")
    assert found["bearing"] == approx(V / (100 * 440) / (0.6 * 2.5 / 1.25))


def test_bearing_under_a_point_load():
    found = ratios(loads=[point("D", 10, 2000, contact_length="80 mm")])
    assert found["bearing_under_load"] == approx(13500 / (100 * 80) / FC90)


NOTCH = {"notch_depth": "50 mm", "notch_length": "80 mm"}
AT_NOTCH = 1.5 / (0.67 * 100 * 150)  # the shear stress of 1 N


def k_v(k_n=5, i=0):
    crack = sqrt(0.75 * 0.25) + 0.8 * 80 / 200 * sqrt(1 / 0.75 - 0.75**2)
    return min(1, k_n * (1 + 1.1 * i**1.5 / sqrt(200)) / (sqrt(200) * crack))


@pytest.mark.parametrize(
    ("inputs", "strength"),
    [
        ({}, k_v() * FV),
        ({"notch_taper": 3}, k_v(i=3) * FV),
        ({"notch_taper": 10}, FV),
        ({"notch_edge": "top"}, FV),
        ({"material": timber("GL24h")}, k_v(6.5) * 0.6 * 3.5 / 1.25),
    ],
)
def test_shear_at_a_notch(inputs, strength):
    found = ratios(**NOTCH, **inputs)
    assert found["notch"] == approx(V * AT_NOTCH / strength)
    assert "notch_uplift" not in found


@pytest.mark.parametrize(("edge", "factor"), [("top", k_v()), ("bottom", 1)])
def test_uplift_opens_a_notch_in_the_top_edge(edge, factor):
    found = ratios(**NOTCH, notch_edge=edge, loads=[line("D", 0.2), line("W", -2)])
    lift = (1.5 * 2 - 0.2) * 2000
    assert found["notch_uplift"] == approx(lift * AT_NOTCH / (factor * 0.9 * 4 / 1.3))


def test_a_long_notch_fails_in_bending():
    notch = {"notch_depth": "100 mm", "notch_length": "900 mm", "notch_edge": "top"}
    found = ratios(**notch, loads=[point("D", 3.5, 2000)])
    assert found["notch_bending"] == approx(1.35 * 1750 * 900 / (100 * 100**2 / 6) / FM)
    assert [key for key, ratio in found.items() if (ratio or 0) > 1] == ["notch_bending"]
