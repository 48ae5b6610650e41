"""INFOR 3.2.4 and 3.2.5, step by step, under 2 kN/m of live load."""

from functools import partial
from itertools import combinations
from math import pi, sqrt

import pytest

from norms.codes.chile.nch1198.builtup.lattice_geometry import nail_groups
from norms.elements.joints.spacing import Minima
from tests.norms.codes.chile.nch1198.builtup import built
from tests.norms.codes.chile.nch1198.builtup.built import gamma, one_plane, written
from tests.norms.codes.chile.nch1198.builtup.test_built_up_beam import RIGID, assert_ratios
from tests.norms.codes.chile.nch1198.chile import (
    EF,
    FCP,
    FF,
    FTP,
    KD,
    k_lambda,
    khf,
    line,
    point,
    size,
    slenderness,
)

boarded, lattice = partial(built.ratios, "boarded_web_beam"), partial(built.ratios, "lattice_beam")
K = KD["L"]


def against_buckling(lam):
    return FCP * K * k_lambda(lam, FCP * K)


def test_a_boarded_web():
    moment, flow, g = 2 * 8000**2 / 8, 8000 / 550, gamma(12000, 60 / 4, 8000, 900)
    inertia = 2 * g * 12000 * 275**2
    # Each layer takes half the flow, along boards at 45°.
    in_boards = flow / 2 * sqrt(2) / (25 / sqrt(2))
    slip = 10 * 1.75 * one_plane(case="D") / 2 / 4
    serving = 2 * gamma(12000, 15, 8000, slip) * 12000 * 275**2
    sag = 5 * 2 * 8000**4 / (384 * EF * serving) + moment / (EF * 25 * 550 / 2)
    assert_ratios(
        boarded(),
        bending=150 / 142 * moment / inertia * (g * 275 + 75) / (FF * K * khf(150)),
        tension=150 / 142 * moment / (550 * 12000) / (0.8 * FTP * K),
        web_tension=140 / 132 * in_boards / (0.8 * FTP * K),
        web_buckling=in_boards / against_buckling(slenderness(550 * sqrt(2), 25)),
        nails=flow * 60 / (2 * 1.75 * one_plane()),
        deflection_live=sag / (8000 / 360),
    )
    stitched = in_boards / against_buckling(slenderness(300, 25))
    assert_ratios(boarded(stitch_spacing="30 cm"), web_buckling=stitched)


def test_a_boarded_flange_buckles_between_its_restraints_with_slip():
    g = gamma(6000, 30, 1500, 700)
    radius = sqrt((150 * 40**3 / 12 + g * 6000 * 45**2) / 6000)
    stress = 150 / 142 * 16e6 / (550 * 12000)
    found = boarded(lateral_restraint="braced", restraint_spacing="1.5 m")
    assert_ratios(found, buckling=stress / against_buckling(1500 / radius))
    assert "Ix/Iy" in built.fault("boarded_web_beam", "stability", lateral_restraint="braced")


def test_outer_flange_pieces_count_by_the_engineers_xi():
    assert_ratios(
        boarded(doubled=True, xi=0.6),
        tension=150 / 142 * 16e6 / (550 * 12000 * 1.6) / (0.8 * FTP * K),
        nails_outer=8000 / 550 * 0.6 / 1.6 * 60 / (4 * 40 / 48 * one_plane()),
    )
    field, cause = built.refusal("boarded_web_beam", doubled=True)
    assert field.endswith("xi")
    assert "Figure 17" in cause


def test_wide_boards_lose_the_thinner_limit():
    thin = {"board": size(20, 150), "nail": built.nail(120, 4)}
    assert built.result("boarded_web_beam", **thin)["checks"]["nailing"]["status"] == "pass"
    wide = thin | {"board": size(20, 160)}
    assert "inner pieces" in built.fault("boarded_web_beam", "nailing", **wide)


def chords(equivalent, bay):
    g = 1 / (1 + pi**2 * EF * 16000 * bay / (6000**2 * equivalent))
    return g, 2 * 80 * 200**3 / 12 + 2 * g * 16000 * 250**2


def test_a_lattice_of_diagonals():
    g, inertia = chords(1 / (250 / (EF * 4500 * sqrt(0.5)) + 1 / (16 * 900)), 1000)
    moment, force = 2 * 6000**2 / 8, 6000 * sqrt(2)
    # Nine lines of nails fit across the chord, and six across a bar.
    centroid = 200 / (200 - 9 * 4) * moment / inertia * g * 250
    assert_ratios(
        lattice(),
        tension=centroid / (0.8 * FTP * K),
        bending=200 / 164 * moment / inertia * (g * 250 + 100) / (FF * K * khf(200)),
        web_tension=150 / 126 * force / 4500 / (0.8 * FTP * K),
        web_buckling=force / 4500 / against_buckling(slenderness(500 * sqrt(2), 30)),
        nails=force / (8 * (1 + 0.75 * 30 / 32) * one_plane()),
        nails_outer=force / (16 * 40 / 48 * one_plane()),
    )


def test_a_lattice_with_posts():
    bars = 250 / (EF * 4500 * sqrt(0.5)) + 250 * 0.5 / (EF * 9000)
    g, inertia = chords(0.5 / (bars + (1 / 16 + 0.5 / 16) / 900), 500)
    assert_ratios(
        lattice(posts=True, node_spacing="0.5 m"),
        compression=200 / 164 * 9e6 / inertia * g * 250 / (FCP * K),
        nails_outer=6000 / (16 * 40 / 48 * one_plane()),
    )


def test_rigid_nails_leave_only_the_stretch_of_the_bars():
    found = built.sheet("lattice_beam", **RIGID)
    g, _ = chords(EF * 4500 * sqrt(0.5) / 250, 1000)
    assert written(found, "tension", "gamma") == pytest.approx(g, rel=1e-4)


def test_the_top_chord_bends_between_its_nodes():
    on_node, between = (
        built.sheet("lattice_beam", loads=[line("L", 2), point("L", 4, x)]) for x in (2.5, 3)
    )
    assert written(on_node, "combined", "M_P") == 0
    assert written(between, "combined", "M_P") == pytest.approx(4000 * 1000 / 4)
    inertia = written(between, "combined", "I_ef")
    own = 200 / 164 * (9e6 + 6e6) * (80 * 200**3 / 12) / inertia
    assert written(between, "combined", "M") == pytest.approx((2e6 / 8 + 1e6 + own) / 2)


def test_a_chord_buckles_sideways_piece_by_piece():
    found = lattice(lateral_restraint="edge", restraint_spacing="1.2 m")
    stress = 200 / 164 * 9e6 / (500 * 16000)
    assert_ratios(found, buckling=stress / against_buckling(slenderness(1200, 40)))


@pytest.mark.parametrize("angles", [(pi / 4, 3 * pi / 4), (0.6, pi / 2), (1.2, pi - 1.2)])
def test_the_two_bars_nails_keep_their_spacing_in_the_chord(angles):
    inner, outer = nail_groups(angles, 200, 150, Minima(40, 20, 60, 28, 20), 50)
    assert min(len(inner), len(outer)) >= 4
    for (x, y), (other_x, other_y) in combinations(inner + outer, 2):
        assert abs(x - other_x) > 39.99 or abs(y - other_y) > 19.99
    assert all(abs(y) <= 100 - 28 for _, y in inner + outer)


@pytest.mark.parametrize(
    ("kind", "check", "inputs", "reason"),
    [
        ("boarded_web_beam", "geometry", {"depth": "290 mm"}, "The flanges overlap"),
        ("boarded_web_beam", "nails", {"nail": built.nail(100, 4)}, "Penetration"),
        ("boarded_web_beam", "nailing", {"rows": 3}, "end of a board"),
        ("boarded_web_beam", "web_buckling", {"depth": "1.2 m"}, "above 170"),
        ("lattice_beam", "geometry", {"depth": "390 mm"}, "The chords overlap"),
        ("lattice_beam", "geometry", {"overhangs": ["0 m", "0.1 m"]}, "The diagonals overlap"),
        ("lattice_beam", "nailing", {"nails": 30}, "there is room for"),
        ("lattice_beam", "nailing", {"nails": 3}, "at least 4 nails"),
        ("lattice_beam", "buckling", {"lateral_restraint": "supports"}, "above 170"),
        ("lattice_beam", "stability", {"lateral_restraint": "none"}, "ends must be held"),
    ],
)
def test_what_is_outside_the_method_fails_with_its_reason(kind, check, inputs, reason):
    assert reason in built.fault(kind, check, **inputs)
