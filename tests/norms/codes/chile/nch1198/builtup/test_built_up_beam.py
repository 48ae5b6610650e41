"""INFOR 3.2.3, step by step. The beam spans 4 m under 2 kN/m of live load."""

from functools import partial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from norms import check_project
from tests.norms.codes.chile.nch1198 import chile
from tests.norms.codes.chile.nch1198.builtup import built
from tests.norms.codes.chile.nch1198.builtup.built import gamma, nail, one_plane, written
from tests.norms.codes.chile.nch1198.chile import (
    EF,
    FCN,
    FCP,
    FCZ,
    FF,
    FTP,
    KD,
    k_lambda,
    khf,
    line,
    size,
)

ratios, sheet = partial(built.ratios, "built_up_beam"), partial(built.sheet, "built_up_beam")
fault, result = partial(built.fault, "built_up_beam"), partial(built.result, "built_up_beam")
M, V, K = 2 * 4000**2 / 8, 4000, KD["L"]
RIGID, LOOSE = {"slip_modulus": "1e9 N/mm"}, {"slip_modulus": "0.001 N/mm"}


def assert_ratios(found, **expected):
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=1e-6)


def inertia_of_i(g):
    return 2 * 100 * 40**3 / 12 + 50 * 200**3 / 12 + 2 * g * 4000 * 120**2


def test_type_1():
    g = gamma(4000, 50, 4000, 600)
    curvature, flange, web = M / inertia_of_i(g), 100 / 96, 50 / 46
    # Table 65 gives 5 P/d = 762 N/mm, above 1.25 × 600.
    serving = inertia_of_i(gamma(4000, 50, 4000, 5 * one_plane(case="D") / 4))
    sag = 5 * 2 * 4000**4 / (384 * EF * serving) + M / (0.06 * EF * 10000)
    assert_ratios(
        ratios(),
        bending=flange * curvature * (g * 120 + 20) / (FF * K * khf(100)),
        bending_web=web * curvature * 100 / (FF * K * khf(200)),
        tension=flange * curvature * g * 120 / (FTP * K * 0.8),
        compression=flange * curvature * g * 120 / (FCP * K),
        shear=V / (50 * inertia_of_i(g)) * (g * 4000 * 120 + 50 * 200**2 / 8) / (FCZ * K),
        nails=V * g * 4000 * 120 / inertia_of_i(g) * 50 / one_plane(),
        bearing=V / (50 * 100) / (0.8 * FCN),
        deflection_live=sag / (4000 / 360),
    )


def test_type_2_has_a_row_of_nails_in_each_web():
    g = gamma(6000, 25, 4000, 600)
    inertia = 2 * 150 * 40**3 / 12 + 100 * 200**3 / 12 + 2 * g * 6000 * 120**2
    assert_ratios(
        ratios(shape="box", flange=size(40, 150)),
        tension=150 / 142 * M / inertia * g * 120 / (FTP * K * 0.8),
        shear=V / (100 * inertia) * (g * 6000 * 120 + 100 * 200**2 / 8) / (FCZ * K),
        nails=V * g * 6000 * 120 / inertia * 50 / (2 * one_plane()),
    )


@pytest.mark.parametrize(
    ("length", "planes_of_load"),
    [(125, 1.75), (110, 1 + 0.75 * 20 / 32), (80, 2 * 40 / 48)],
    ids=["double shear", "short in double shear", "from each face"],
)
def test_type_3(length, planes_of_load):
    g, web = gamma(6400, 25, 4000, 900), 50 * 300**3 / 12
    inertia = 2 * 80 * 80**3 / 12 + web + 2 * g * 6400 * 110**2
    net_web = web - 2 * 4 * 50 * (110**2 + 80**2 / 12)
    assert_ratios(
        ratios(shape="faced", flange=size(40, 80), web=size(50, 300), nail=nail(length, 4)),
        bending=80 / 76 * M / inertia * (g * 110 + 40) / (FF * K * khf(80)),
        bending_web=M / inertia * 150 * web / net_web / (FF * K * khf(300)),
        nails=V * g * 6400 * 110 / inertia * 50 / (planes_of_load * one_plane()),
    )


def test_type_4():
    g, a_1, a_2 = gamma(4000 * 10000 / 14000, 50, 4000, 600), 120 * 10 / 14, 120 * 4 / 14
    inertia = 100 * 40**3 / 12 + 50 * 200**3 / 12 + g * (4000 * a_1**2 + 10000 * a_2**2)
    assert_ratios(
        ratios(shape="t"),
        bending_web=50 / 46 * M / inertia * (g * a_2 + 100) / (FF * K * khf(200)),
        tension=50 / 46 * M / inertia * g * a_2 / (FTP * K * 0.8),
        compression=100 / 96 * M / inertia * g * a_1 / (FCP * K),
        shear=V / (50 * inertia) * 50 / 2 * (100 + g * a_2) ** 2 / (FCZ * K),
        nails=V * g * 4000 * a_1 / inertia * 50 / one_plane(),
    )


_STACKED = {"shape": "i", "flange": size(40, 100), "web": size(100, 120)}


@pytest.mark.parametrize("layout", [{}, {"spans": ["4 m", "3 m"], "overhangs": ["0.6 m", "1 m"]}])
def test_rigid_nails_give_the_solid_beam(layout):
    found = sheet(**_STACKED, **RIGID, **layout)
    beam = {"spans": ["4 m"], "loads": [line("L", 2)], "seated": False} | layout
    solid = chile.sheet(section=size(100, 200), **beam)
    edge = written(found, "bending", "f_f") / written(found, "bending", "k_n")
    assert edge == pytest.approx(written(solid, "bending", "f_f"), rel=1e-4)
    assert written(found, "shear", "f_cz") == pytest.approx(written(solid, "shear", "f_cz"), 1e-4)
    assert found.reactions == solid.reactions


def test_rigid_nails_deflect_as_the_solid_beam_on_spans_and_overhangs():
    # So long that shear adds under 1 %.
    beam = {"spans": ["20 m", "16 m"], "overhangs": ["7 m", "8 m"], "loads": [line("L", 0.01)]}
    found, solid = ratios(**_STACKED, **RIGID, **beam), chile.ratios(section=size(100, 200), **beam)
    for key in ("deflection_live", "deflection_live_overhang"):
        assert found[key] == pytest.approx(solid[key], rel=0.01)


def test_nails_with_no_stiffness_leave_the_loose_pieces():
    found, own = sheet(**_STACKED, **LOOSE), 2 * 100 * 40**3 / 12 + 100 * 120**3 / 12
    assert written(found, "bending_web", "I_ef") == pytest.approx(own, rel=1e-4)
    assert written(found, "bending_web", "f_f") == pytest.approx(100 / 96 * M * 60 / own, rel=1e-4)
    assert written(found, "nails", "t_cz") < 1e-3


def test_two_loose_halves_have_twice_the_stress_of_two_rigid_ones():
    """The manual's 6.1.9.2 and Figure 75."""
    halves = {"shape": "t", "flange": size(80, 100), "web": size(100, 80)}
    rigid, loose = (ratios(**halves, **slip)["bending_web"] for slip in (RIGID, LOOSE))
    assert loose / rigid == pytest.approx(2, rel=1e-4)


@settings(max_examples=10)
@given(st.integers(40, 150), st.sampled_from(["i", "t", "box"]))
def test_wider_spacing_never_stiffens(spacing, shape):
    near, far = (
        ratios(shape=shape, flange=size(40, 150), nail_spacing=f"{s} mm")
        for s in (spacing, spacing + 10)
    )
    assert all(far[key] > near[key] for key in ("bending_web", "deflection_live", "nails"))


def test_a_continuous_beam_slips_as_four_fifths_of_its_shorter_span_over_a_support():
    found = sheet(spans=["5 m", "4 m"], loads=[line("D", 2)])
    assert written(found, "bending_web", "M") == pytest.approx(-2 * (5**3 + 4**3) / (8 * 9) * 1e6)
    assert written(found, "bending_web", "gamma") == pytest.approx(gamma(4000, 50, 3200, 600))


def test_an_overhang_slips_as_twice_its_length():
    load = [chile.point("L", 2, 5)]
    found = sheet(overhangs=["0 m", "1 m"], loads=load)
    assert written(found, "bending_web", "gamma") == pytest.approx(gamma(4000, 50, 2000, 600))
    slip = 5 * one_plane(case="D") / 4
    span, tip = (EF * inertia_of_i(gamma(4000, 50, each, slip)) for each in (4000, 2000))
    bending = 2000 * 1000**2 * (4000 / (3 * span) + 1000 / (3 * tip))
    shear = 2000 * 1000 * (1 + 1000 / 4000) / (0.06 * EF * 10000)
    assert written(found, "deflection_live_overhang", "delta") == pytest.approx(bending + shear)


def test_table_42_or_else_the_flange_as_a_column():
    # Ix/Iy = 149.6e6 / 8.75e6 = 17.1.
    assert "buckling" not in ratios(lateral_restraint="supports")
    assert "Ix/Iy is 17.1" in fault("stability", lateral_restraint="seated")
    deep = {"web": size(50, 300), "lateral_restraint": "supports"}
    strength = FCP * K * k_lambda(chile.slenderness(4000, 100), FCP * K)
    assert_ratios(ratios(**deep), buckling=100 / 96 * M / (340 * 4000) / strength)
    assert "above 170" in fault("buckling", **deep, spans=["6 m"])


def test_a_deck_does_not_hold_the_flange_that_uplift_compresses():
    lifted = {"web": size(50, 300), "loads": [line("W", -2)]}
    strength = FCP * KD["W"] * k_lambda(chile.slenderness(4000, 100), FCP * KD["W"])
    assert_ratios(ratios(**lifted), buckling=100 / 96 * M / (340 * 4000) / strength)
    assert "buckling" not in ratios(**lifted, underside_spacing="0 m")


@pytest.mark.parametrize(
    ("check", "inputs", "reason"),
    [
        ("geometry", {"shape": "faced", "flange": size(40, 110)}, "The flanges overlap"),
        ("geometry", {"shape": "box", "flange": size(40, 90)}, "The webs overlap"),
        ("geometry", {"shape": "t", "web": size(120, 200)}, "the most is 10 cm"),
        ("geometry", {"loads": [line("L", 1, direction="lateral")]}, "no load along b"),
        ("nailing", {"nail_spacing": "39 mm"}, "the least is 4 cm"),
        ("nailing", {"nail_spacing": "161 mm"}, "the most is 16 cm"),
        ("nailing", {"rows": 2}, "Distance to an edge"),
        ("nailing", {"flange": size(26, 100)}, "the least is 2.8 cm"),
        ("nails", {"nail": nail(60, 4)}, "Penetration of the point: 2 cm"),
        ("deflection_total", {"nail": nail(150, 8)}, "Table 81"),
        ("nails", {"material": chile.OWN | {"moisture": 12}}, "no joint values"),
    ],
)
def test_what_is_outside_the_method_fails_with_its_reason(check, inputs, reason):
    assert reason in fault(check, **inputs)


def test_pilot_holes_and_weather_change_the_nails_load():
    plain = ratios()["nails"]
    assert ratios(predrilled=True)["nails"] == pytest.approx(plain / 1.2)
    assert ratios(exposed=True)["nails"] == pytest.approx(plain / 0.75)
    assert "corrosion" in str(result(exposed=True)["notes"])


def test_in_2024_nails_keep_the_duration_factor_of_1989():
    found = sheet(edition=2024, loads=[line("W", 2)])
    assert written(found, "nails", "K_D") == pytest.approx(KD["W"])
    assert written(found, "tension", "K_D") == 1.6
    assert written(found, "nails", "gamma") == pytest.approx(gamma(4000, 50, 4000, 600, 10000))
    assert "follows the rules of 1989" in str(result(edition=2024)["notes"])


def test_a_long_term_load_weakens_the_nails_in_both_editions():
    for edition in (1989, 2024):
        found = sheet(edition=edition, loads=[line("L", 2, long_term=True)])
        assert written(found, "nails", "K_D") == pytest.approx(KD["D"])


def test_it_weighs_its_pieces_and_hands_its_reactions_on():
    source = built.project(
        "built_up_beam", self_weight=True, material=chile.roble(unit_weight="6 kN/m3")
    )
    linked = {"loads": [{"from": "X-1", "support": 1}]}
    column = built.project("spaced_column", **linked)["elements"][0] | {"name": "C-1"}
    found = check_project(source | {"elements": [*source["elements"], column]})["elements"]
    weight = 6e-6 * 18000 * 2000
    assert found["X-1"]["reactions"]["D"] == pytest.approx([weight] * 2)
    typed = [chile.axial("D", weight / 1000), chile.axial("L", 4)]
    assert found["C-1"]["ratio"] == pytest.approx(
        built.result("spaced_column", loads=typed)["ratio"]
    )
    assert found["C-1"]["checks"]["compression"]["ratio"] == pytest.approx(
        built.ratios("spaced_column", loads=typed)["compression"]
    )


def test_its_pieces_and_nails_are_listed():
    found = sheet(shape="box", flange=size(40, 150))
    assert [(piece.count, piece.path) for piece in found.pieces] == [
        (2, ("flange",)),
        (2, ("web",)),
    ]
    assert [item.count for item in found.hardware] == [4 * 4000 // 50]
