"""INFOR 3.3.3 and E.010 7.9, step by step. The Chilean column is 3 m long, under 30 kN."""

from functools import partial
from math import atan, hypot, pi, sin, sqrt

import pytest

from norms import check_project
from tests.builders import axial as kgf
from tests.norms.codes.chile.nch1198 import chile
from tests.norms.codes.chile.nch1198.builtup import built
from tests.norms.codes.chile.nch1198.builtup.built import DENSITY, gamma, nail, one_plane, written
from tests.norms.codes.chile.nch1198.builtup.test_built_up_beam import LOOSE, RIGID, assert_ratios
from tests.norms.codes.chile.nch1198.chile import (
    EF,
    FCP,
    FCZ,
    FF,
    FTP,
    KD,
    axial,
    k_lambda,
    khf,
    size,
)

ratios, fault = partial(built.ratios, "spaced_column"), partial(built.fault, "spaced_column")
N, K = 30000, KD["L"]
BLOCKS = built.DEFAULTS["spaced_column"]["joined"]
BATTENS = {"battens": 4, "gap": "200 mm", "batten": size(25, 300), "per_row": 6}
LACED = {"bays": 4, "gap": "350 mm", "bar": size(25, 150), "per_row": 4}
NAILED = {"shape": "i", "web": size(50, 100), "nail_spacing": "60 mm"}


def compression(lam, area):
    return N / area / (FCP * K * k_lambda(lam, FCP * K))


def ideal_shear(lam):
    return N / (60 * k_lambda(lam, FCP * K)) * min(max(lam / 60, 0.5), 1)


def solid(offsets):
    return 3000 / sqrt(50**2 / 12 + sum(y**2 for y in offsets) / len(offsets))


@pytest.mark.parametrize(
    ("offsets", "share"), [((-75, 75), 1), ((-150, 0, 150), 0.5), ((-225, -75, 75, 225), 0.4)]
)
def test_nailed_blocks(offsets, share):
    count, bay = len(offsets), (3000 - 300) / 4
    lam = sqrt(solid(offsets) ** 2 + count / 2 * 3 * chile.slenderness(bay, 50) ** 2)
    shear = share * ideal_shear(lam) * bay / 150
    assert_ratios(
        ratios(joined=BLOCKS | {"pieces": count}),
        compression=compression(lam, count * 7500),
        slenderness=lam / 170,
        tie_shear=1.5 * shear / (300 * 150) / (FCZ * K),
        connection=shear / (8 * one_plane()),
    )


def test_a_gap_over_twice_the_thickness_also_pulls_the_nails():
    lam = sqrt(solid((-85, 85)) ** 2 + 3 * chile.slenderness(675, 50) ** 2)
    shear = ideal_shear(lam) * 675 / 170
    withdrawal = 9 * (DENSITY / 1000) ** 2.5 * 4**1.5 * 50 * K
    expected = shear / (8 * one_plane()) + shear * 60 / 100 / (8 * withdrawal)
    assert_ratios(ratios(joined=BLOCKS | {"gap": "120 mm"}), connection=expected)


def test_short_bays_count_as_a_slenderness_of_30_and_stocky_columns_have_less_shear():
    glued = {"blocks": 7, "gap": "100 mm", "block_length": "200 mm", "per_row": 1}
    lam = hypot(solid((-75, 75)), 30)
    found = ratios(joined=glued | {"connection": "glue"})
    assert_ratios(
        found,
        compression=compression(chile.slenderness(3000, 150), 15000),
        tie_shear=1.5 * ideal_shear(lam) * 350 / 150 / (200 * 150) / (FCZ * K),
    )
    assert lam < 60


def test_rings_take_the_engineers_load():
    rings = BLOCKS | {"connection": "rings", "rows": 1, "per_row": 2}
    lam = sqrt(solid((-75, 75)) ** 2 + 2.5 * chile.slenderness(675, 50) ** 2)
    found = ratios(joined=rings | {"fastener_load": "6 kN"})
    assert_ratios(found, connection=ideal_shear(lam) * 675 / 150 / 12000)
    assert built.refusal("spaced_column", joined=rings)[0].endswith("fastener_load")


def test_bolts_leave_the_pieces_of_a_permanent_column_loose():
    bolted = {"joined": BLOCKS | {"connection": "bolts"}, "length": "2 m"}
    alone = chile.ratios("column", section=size(50, 150), length="2 m", loads=[axial("L", 15)])
    assert_ratios(ratios(**bolted), compression=alone["compression"])


def test_nailed_battens():
    lam = sqrt(solid((-125, 125)) ** 2 + 4.5 * chile.slenderness(540, 50) ** 2)
    shear = ideal_shear(lam) * 540 / 250 / 2
    places = [(index - 2.5) * 300 / 7 for index in range(6)]
    sideways = shear * 125 * places[-1] / sum(x**2 for x in places)
    assert_ratios(
        ratios(joined=BATTENS, nail=nail(75, 3.5)),
        compression=compression(lam, 15000),
        tie_shear=1.5 * shear / (25 * 300) / (FCZ * K),
        tie_bending=shear * 125 / (25 * 300**2 / 6) / (FF * K * khf(300)),
        connection=hypot(shear / 6, sideways) / one_plane(3.5),
    )


@pytest.mark.parametrize(("posts", "bays", "run"), [(False, 4, 375), (True, 6, 500)])
def test_a_lattice(posts, bays, run):
    alpha = atan(400 / run)
    slip = (1 + posts * sin(alpha) ** 2) / (8 * 600)
    lam = sqrt(solid((-200, 200)) ** 2 + 4 * pi**2 * EF * 7500 / (200 * sin(2 * alpha)) * slip)
    force = ideal_shear(lam) / sin(alpha) / 2
    bar = FCP * K * k_lambda(chile.slenderness(hypot(400, run), 25), FCP * K)
    assert_ratios(
        ratios(joined=LACED | {"posts": posts, "bays": bays}, nail=nail(75, 3.5)),
        slenderness=max(lam, chile.slenderness(3000, 150)) / 170,
        connection=force / (4 * one_plane(3.5)),
        web_buckling=force / 3750 / bar,
    )


def test_an_i_section_slips_about_x_only():
    g = gamma(7500, 60, 3000, 600)
    inertia = 2 * 150 * 50**3 / 12 + 50 * 100**3 / 12 + 2 * g * 7500 * 75**2
    about_x = 3000 / sqrt(inertia / 20000)
    about_y = 3000 / sqrt((2 * 50 * 150**3 + 100 * 50**3) / 12 / 20000)
    found = ratios(joined=NAILED)
    assert_ratios(
        found,
        compression=compression(max(about_x, about_y), 20000),
        connection_x=ideal_shear(about_x) * g * 7500 * 75 / inertia * 60 / one_plane(),
    )
    assert "connection_y" not in found


@pytest.mark.parametrize(
    ("shape", "web", "own", "area", "arm", "slip"),
    [
        ("box", size(50, 100), 2 * (100 * 50**3 + 50 * 150**3) / 12, 5000, 50, 900),
        ("faced", size(60, 400), (4 * 150 * 50**3 + 400 * 60**3) / 12, 15000, 55, 600),
    ],
)
def test_a_box_and_faced_flanges_also_slip_about_y(shape, web, own, area, arm, slip):
    found = built.sheet("spaced_column", joined=NAILED | {"shape": shape, "web": web})
    g = gamma(area, 30, 3000, slip)
    inertia = own + 2 * g * area * arm**2
    lam = 3000 / sqrt(inertia / (25000 if shape == "box" else 54000))
    flow = ideal_shear(lam) * g * area * arm / inertia
    assert written(found, "connection_y", "eta") == pytest.approx(flow * 30 / one_plane())


def test_glue_and_rigid_nails_give_the_solid_column_and_no_stiffness_the_loose_pieces():
    stacked = {"shape": "i", "web": size(200, 40), "nail_spacing": "60 mm"}
    pieces = {"section": size(30, 200), "length": "2 m"}
    whole = chile.ratios("column", section=size(200, 100), length="2 m", loads=[axial("L", 30)])
    for found in (
        ratios(**pieces, joined=stacked | {"glued": True}),
        ratios(**pieces, joined=stacked, **RIGID),
    ):
        assert found["compression"] == pytest.approx(whole["compression"], rel=1e-4)
    radius = sqrt((2 * 30**3 + 40**3) / 12 / 100)
    loose = ratios(**pieces, joined=stacked, **LOOSE)["slenderness"]
    assert loose == pytest.approx(2000 / radius / 170, rel=1e-4)


def test_a_moment_along_h_bends_the_pieces_side_by_side():
    loads = [axial("L", 30, moment=1)]
    stocky = {"section": size(50, 100), "length": "3 m", "joined": BLOCKS | {"blocks": 5}}
    whole = chile.ratios("column", section=size(100, 100), length="3 m", loads=loads)
    assert_ratios(ratios(**stocky, loads=loads), combined=whole["combined"])


def test_a_pulled_column_counts_three_quarters_of_its_area():
    assert_ratios(ratios(loads=[axial("L", -30)]), tension=N / (0.75 * 15000) / (0.8 * FTP * K))


@pytest.mark.parametrize(
    ("check", "inputs", "reason"),
    [
        ("geometry", {"joined": BLOCKS | {"gap": "151 mm"}}, "This way of joining"),
        ("geometry", {"joined": BATTENS | {"gap": "150 mm"}}, "This way of joining"),
        ("geometry", {"joined": LACED | {"gap": "501 mm"}}, "This way of joining"),
        ("geometry", {"joined": BLOCKS | {"blocks": 1}}, "three bays"),
        ("geometry", {"joined": BLOCKS | {"blocks": 2}}, "λ1 ≤ 60"),
        ("geometry", {"joined": BLOCKS | {"blocks": 9}}, "The blocks overlap"),
        ("geometry", {"joined": BLOCKS | {"rows": 1, "per_row": 3}}, "at least 4"),
        ("geometry", {"joined": BLOCKS | {"connection": "glue", "block_length": "19 cm"}}, "glued"),
        ("geometry", {"joined": LACED | {"posts": True}}, "the least is 30°"),
        ("geometry", {"loads": [axial("L", 30, moment_b=1)]}, "moment along b"),
        ("geometry", {"joined": NAILED, "loads": [axial("L", 30, moment=1)]}, "no moment"),
        ("nailing", {"joined": BLOCKS | {"per_row": 6}}, "for its nails"),
        ("nailing", {"joined": BATTENS}, "Distance to an edge"),
    ],
)
def test_what_is_outside_the_manuals_method_fails_with_its_reason(check, inputs, reason):
    assert reason in fault(check, **inputs)


def peruvian(**inputs):
    """Group C: fc 80, fm 100 and Emin 55 000 kgf/cm²."""
    column = {
        "material": {"group": "C"},
        "section": {"b": "4 cm", "h": "14 cm"},
        "length": "2.4 m",
        "gap": "8 cm",
        "connection": "nails",
        "blocks": 2,
        "block_length": "25 cm",
        "end_block_length": "30 cm",
        "loads": [kgf("D", 1000)],
    }
    element = {"name": "X-1", "kind": "spaced_column", "inputs": column | inputs}
    source = {"format": 1, "name": "Test", "norm": "e010-2014", "elements": [element]}
    return check_project(source)["elements"]["X-1"]["checks"]


@pytest.mark.parametrize(
    ("connection", "gap", "coefficient"),
    [
        ("nails", 4, 2.6),
        ("nails", 8, 3.1),
        ("nails", 10, 3.3),
        ("nails", 2, 2.2),
        ("bolts", 2, 2.05),
        ("bolts", 6, 2.6),
        ("bolts", 11, 3.025),
        ("glue", 2, 1.1),
        ("glue", 6, 1.2),
        ("glue", 10, 1.35),
    ],
)
def test_e010_divides_the_equivalent_width_by_table_7_9_6(connection, gap, coefficient):
    lam = max(240 / ((8 + 5 * gap / 3) / coefficient), 240 / 14)
    found = peruvian(connection=connection, gap=f"{gap} cm")
    assert found["slenderness"]["ratio"] == pytest.approx(lam / 50)
    if lam > 18.5:
        assert found["compression"]["ratio"] == pytest.approx(1000 * lam**2 / (0.329 * 55000 * 112))


def test_e010_lets_one_piece_buckle_between_the_blocks():
    found = peruvian(connection="glue", length="1.1 m", blocks=0, end_block_length="34 cm")
    lam, limit = 0.8 * 76 / 4, 0.7025 * sqrt(55000 / 80)
    allowed = 80 * 112 * (1 - (lam / limit) ** 4 / 3)
    assert found["compression"]["ratio"] == pytest.approx(1000 / allowed)


def test_e010_bends_both_pieces_along_h():
    lam = 240 / ((8 + 40 / 3) / 3.1)
    critical = pi**2 * 55000 * (8 * 14**3 / 12) / 240**2
    bent = 5000 / (8 * 14**2 / 6 * 100) / (1 - 1.5 * 1000 / critical)
    found = peruvian(loads=[kgf("D", 1000, moment=50)])
    assert found["combined"]["ratio"] == pytest.approx(1000 * lam**2 / (0.329 * 55000 * 112) + bent)


@pytest.mark.parametrize(
    ("inputs", "reason"),
    [
        ({"gap": "12 cm"}, "Gap a"),
        ({"end_block_length": "24 cm"}, "end block"),
        ({"block_length": "20 cm"}, "intermediate block"),
        ({"length": "2.7 m"}, "between the centres"),
        ({"length": "1.3 m", "blocks": 1}, "two intermediate blocks"),
        ({"blocks": 8}, "The blocks overlap"),
        ({"loads": [kgf("D", 1000, moment_b=5)]}, "moment along b"),
    ],
)
def test_e010_limits_fail_with_their_reason(inputs, reason):
    found = peruvian(**inputs)["geometry"]
    assert found["status"] == "fail"
    assert reason in found["reason"]
