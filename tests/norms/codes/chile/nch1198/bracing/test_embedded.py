"""The manual's 5.1.6, worked apart from the code."""

from math import pi, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from norms import InputError
from norms.codes.chile.nch1198.poles.soil import SOILS
from tests.builders import notes
from tests.norms.codes.chile.nch1198.bracing import projects
from tests.norms.codes.chile.nch1198.bracing.projects import K_DEAD, K_WIND, handed_on

WIND = {"case": "W", "point": "2 kN"}
POST = {
    "material": {"species": "pino radiata"},
    "diameter": "200 mm",
    "height": "2.5 m",
    "depth": "2 m",
    "soil": {"soil_class": "medium"},
    "self_weight": False,
    "loads": [{"case": "D", "axial": "3 kN"}, WIND],
}
WALLS = {"case": "W", "windward": "1 kN/m", "leeward": "0.5 kN/m"}
FRAME = POST | {"height": "3 m", "span": "6 m", "beam_depth": "400 mm", "collar": "500 mm"}
FRAME |= {"loads": [WALLS], "pull_out": "5 kN"}
BENDING = 13.8 * 0.85 * K_WIND * pi * 200**3 / 32  # the allowable moment under wind


def post(**inputs):
    return projects.ratios("embedded_post", POST | inputs)


def test_a_post_in_soil_step_by_step():
    found = post(taper=5)
    depth = 2000.0
    for _ in range(60):  # the thick end has 200 + 5 × 4.5 = 222.5 mm
        k = 2.34 * 2000 / (0.0098 * depth / 900 * 222.5)
        depth = (depth + k / 2 * (1 + sqrt(1 + 4.36 * 2500 / k))) / 2
    assert depth == pytest.approx(2110, abs=10)
    assert found["embedment"] == pytest.approx(depth / 2000)
    # The moment is taken a quarter of the depth down, where D = 215.
    assert found["bending"] == pytest.approx(
        32 * 2000 * 3000 / (pi * 215**3) / (13.8 * 0.85 * K_WIND)
    )
    assert found["slenderness"] == pytest.approx(2.5 * 3000 / (200 + 5 * 1.8) / 44)
    assert found["soil_bearing"] == pytest.approx(3000 / (pi * 222.5**2 / 4) / 0.12)


def test_a_post_in_concrete_under_a_slab():
    found = post(collar="500 mm", footing="600 mm", ground="restrained")
    # d² = 2.062² P h / (S0 d / 300 × D)
    assert found["embedment"] == pytest.approx(
        (2.062**2 * 300 * 5e6 / (0.0098 * 500)) ** (1 / 3) / 2000
    )
    assert found["bending"] == pytest.approx(5e6 / BENDING)
    assert found["soil_bearing"] == pytest.approx(3000 / (pi * 300**2) / 0.12)


def test_a_collar_alone_does_not_restrain_the_post():
    assert post(collar="500 mm")["embedment"] == pytest.approx(post(diameter="500 mm")["embedment"])


def test_the_soil_stops_gaining_strength():
    heavy = [{"case": "W", "point": "40 kN"}]
    k = 2.34 * 40e3 / (4 * 0.0098 * 200)
    assert post(loads=heavy)["embedment"] == pytest.approx(k / 2 * (1 + sqrt(1 + 10900 / k)) / 2000)
    held = 2.062 * sqrt(40e3 * 2500 / (15 * 0.0098 * 100))
    assert post(loads=heavy, ground="restrained", diameter="100 mm")["embedment"] == pytest.approx(
        held / 2000
    )
    assert post(loads=heavy, method="short")["embedment"] is None


@pytest.mark.parametrize("ground", ["free", "restrained"])
def test_the_short_forms_agree_with_the_long_ones(ground):
    """They differ by KD, which a soil of that much less strength cancels."""
    weaker = {"bearing": "0.12 MPa", "lateral": f"{0.0098 / K_WIND} MPa"}
    short = post(ground=ground, method="short", soil=weaker)["embedment"]
    assert short == pytest.approx(post(ground=ground)["embedment"], rel=0.015)


def test_the_pressure_doubles_only_under_a_short_load():
    held = {"ground": "restrained", "method": "tolerant"}
    for case, pressure in (("W", 2 * K_WIND * 0.0098), ("D", K_DEAD * 0.0098)):
        found = post(**held, loads=[WIND | {"case": case}])
        assert found["embedment"] == pytest.approx(
            10.97 * (5e6 / (200 * pressure)) ** (1 / 3) / 2000
        )


def test_a_moment_alone_needs_depth_and_no_load_needs_300_mm():
    needed = (2.34 * 4.36 / 4 * 900 * 5e6 / (0.0098 * 200)) ** (1 / 3)
    assert post(loads=[{"case": "D", "moment": "5 kN*m"}])["embedment"] == pytest.approx(
        needed / 2000, rel=1e-3
    )
    assert post(loads=[{"case": "D", "axial": "1 kN"}], depth="25 cm")[
        "embedment"
    ] == pytest.approx(1.2)


def test_a_lifted_post_fails_until_its_pull_out_is_given():
    lifted = POST | {"loads": [{"case": "D", "axial": "3 kN"}, {"case": "W", "axial": "-2.8 kN"}]}
    assert projects.failed("embedded_post", lifted) == {"uplift"}
    assert post(**lifted, pull_out="4 kN")["uplift"] == pytest.approx((2800 - 0.6 * 3000) / 4000)


def test_an_untreated_pole_may_not_be_buried():
    raw = POST | {"depth": "3 m", "material": {"species": "eucalipto", "preserved": False}}
    assert projects.failed("embedded_post", raw) == {"preserved"}


def test_table_56():
    printed = {"good": (0.35, 4), "medium": (0.12, 2), "poor": (0.073, 1)}
    for key, (bearing, times_poor) in printed.items():
        assert float(SOILS[key]["bearing"]) == bearing
        assert float(SOILS[key]["lateral"]) == pytest.approx(times_poor * 0.0049)


def test_a_frame_with_no_braces_step_by_step():
    found = projects.ratios("pole_frame", FRAME | {"ground": "restrained"})
    p_1, p_3 = 400, 3 * 3000 * 0.5 / 16 + 400 * 0.5 / 2
    p = 3000 + p_1 - p_3
    height = 3000**2 / (2 * p) + (p_1 - p_3) / p * 3000
    assert found["bending"] == pytest.approx(p * height / BENDING)
    assert found["shear"] == pytest.approx(4 / 3 * p / (pi * 100**2) / (0.71 * 0.9 * K_WIND))
    depth = (2.062**2 * 300 * p * height / (0.0098 * 500)) ** (1 / 3)
    assert found["embedment"] == pytest.approx(depth / 2000)


def test_a_frame_with_knee_braces_step_by_step():
    braced = FRAME | {"knee": "1 m", "inflection": "1.2 m"}
    found, l_1, l_2 = projects.sheet("pole_frame", braced), 2200, 1200
    ratios = {check.key: check.ratio for check in found.checks}
    p_1, p_3 = l_1, l_1 * 0.5 / 2 + 3 * l_2 * 0.5 / 16
    assert ratios["bending"] == pytest.approx(((p_1 - p_3) * l_2 + l_2**2 / 2) / BENDING)
    lift = 1.5 * l_1**2 / 2 / 6000
    assert ratios["uplift"] == pytest.approx(lift / 5000)
    assert handed_on(found, "1") == [("We", -lift), ("We", lift)]
    # Moments about the top of each pole, of its part above the point of inflection.
    pulled = ((p_1 - p_3) * 1800 - 1800**2 / 2) / 1000 * sqrt(2)
    pushed = ((0.5 * l_1 + p_3) * 1800 - 0.5 * 1800**2 / 2) / 1000 * sqrt(2)
    assert [force for _, force in handed_on(found, "knee")] == pytest.approx([-pushed, pulled])


def test_with_a_low_inflection_the_leeward_knee_governs_and_warns():
    low = FRAME | {"knee": "1 m", "inflection": "0.3 m"}
    shear = 0.5 * 3100 + 3100 * 0.5 / 2 + 3 * 300 * 0.5 / 16
    found = projects.ratios("pole_frame", low)
    assert found["bending"] == pytest.approx((shear * 1700 - 0.5 * 1700**2 / 2) / BENDING)
    assert "far from 1.143 m" in notes(projects.sheet("pole_frame", low), "warning")


def test_a_force_at_the_top_gives_each_pole_half():
    frame = FRAME | {"loads": [{"case": "E", "horizontal": "4 kN"}]}
    alone = post(height="3 m", collar="500 mm", loads=[WIND | {"case": "E"}])
    found = projects.ratios("pole_frame", frame)
    assert (found["bending"], found["embedment"]) == pytest.approx(
        (alone["bending"], alone["embedment"])
    )


def test_the_wind_of_the_site_is_pressure_and_suction():
    site = {"wind": {"basic_pressure": "0.5 kPa"}}
    found = projects.ratios("pole_frame", FRAME | {"loads": [{"bay": "2.5 m"}]}, settings=site)
    assert found == pytest.approx(projects.ratios("pole_frame", FRAME))


@settings(max_examples=10)
@given(st.integers(-900, 900), st.integers(100, 900), st.booleans())
def test_the_wind_may_come_from_either_side(first, second, braced):
    def under(w_1, w_2):
        loads = [{"case": "W", "windward": f"{w_1} N/m", "leeward": f"{w_2} N/m"}]
        knees = {"knee": "1 m", "inflection": "1.2 m"} if braced else {}
        found = projects.ratios("pole_frame", FRAME | knees | {"taper": 15, "loads": loads})
        return found["bending"], found["shear"], found["embedment"]

    assert under(first, second) == pytest.approx(under(-second, -first))


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"knee": "1 m"}, "put it at 1.143"),
        ({"knee": "2 m", "inflection": "1 m"}, "at most 1.5"),
        ({"knee": "1 m", "inflection": "2.1 m"}, "at most 2"),
        ({"inflection": "1 m"}, "only with knee braces"),
        ({"collar": "150 mm"}, "wider than the pole"),
    ],
)
def test_bad_input(inputs, message):
    with pytest.raises(InputError, match=message):
        projects.result("pole_frame", FRAME | inputs)
