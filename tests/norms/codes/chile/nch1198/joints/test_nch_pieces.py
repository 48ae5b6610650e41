"""6.1.2, 6.1.5, 6.7, the splices and the proposals, worked step by step from the clauses."""

from functools import partial
from math import cos, hypot, radians, sin

import pytest

from norms.project.evaluator import check_elements
from norms.project.reading import read_project
from norms.sheet.display import Display
from tests.norms.codes.chile.nch1198.joints import fastened
from tests.norms.codes.chile.nch1198.joints.fastened import (
    KD_LIVE,
    KD_WIND,
    hankinson,
    load,
    piece,
    timber,
)

BOLTED, NAILED = "bolted_joint", "nailed_joint"
near = partial(pytest.approx, rel=1e-4)
# Dry radiata pine of grade G1 is class F7, with the Fcn of group ES5.
FF, FCP, FTP, FCZ, FCN = 6.9 * KD_LIVE, 5.2 * KD_LIVE, 4.1 * KD_LIVE, 0.72 * KD_LIVE, 4.1
SIDE, MEMBER = piece(35, width=140), piece(65, width=140)
SIDE_AREA, MEMBER_AREA = 35 * (140 - 2 * 13.5), 65 * (140 - 2 * 13.5)
THREE = {"pieces": [SIDE, MEMBER, SIDE]}
PUSHED = THREE | {"loads": [load(shear=-4000)]}


def test_a_side_piece_takes_half_as_much_tension_again():
    expected = 1.5 * 2000 / SIDE_AREA / (0.7 * FTP)
    assert fastened.ratio(BOLTED, "net_section", **THREE) == near(expected)


def test_a_compressed_piece_takes_its_plain_share():
    assert fastened.ratio(BOLTED, "net_section", **PUSHED) == near(4000 / MEMBER_AREA / FCP)


def test_the_2024_edition_checks_the_timber_with_its_own_values_and_factors():
    inputs = THREE | {"edition": 2024, "loads": [load("W", shear=-4000)]}
    assert fastened.ratio(BOLTED, "net_section", **inputs) == near(4000 / MEMBER_AREA / (7.5 * 1.6))


def test_rings_take_their_grooves_and_the_rest_of_the_hole():
    inputs = {"pieces": [piece(70), piece(90, width=140), piece(70)], "rows": 1}
    area = 90 * 140 - 2 * 729 - 12.8 * (90 - 2 * 9.5)
    assert fastened.ratio("ring_joint", "net_section", **inputs) == near(4000 / area / (0.5 * FTP))


@pytest.mark.parametrize(("pitch", "holes"), [(203, 2), (204, 1)])
def test_staggered_holes_share_a_section_within_eight_diameters(pitch, holes):
    found = fastened.ratio(BOLTED, "net_section", staggered=True, pitch=f"{pitch} mm", **PUSHED)
    assert found == near(4000 / (65 * (140 - holes * 13.5)) / FCP)


def test_close_staggered_rows_count_as_one():
    def capacity(pitch):
        return fastened.capacity(BOLTED, staggered=True, pitch=pitch, gauge="51 mm", **THREE)

    # Four in a row, with A1 = 9100 and A2 = 9800: between 0.88 and 0.94 in Table 64.
    assert capacity("410 mm") / capacity("400 mm") == near(0.88 + 0.06 * (65 / 70 - 0.5) * 2)


def test_holes_must_leave_three_quarters_of_a_tie():
    narrow = {"pieces": [piece(6, "steel"), piece(65, width=140), piece(6, "steel")], "rows": 3}
    assert "75 %" in fastened.failure(BOLTED, "net_section", **narrow)


def test_a_piece_with_no_width_is_tried_at_its_least():
    assert "no width" not in fastened.notes(BOLTED, "unchecked")
    assert "no width" in fastened.notes(BOLTED, "unchecked", per_row=6, loads=[load(shear=40000)])


@pytest.mark.parametrize(
    ("where", "sense", "expected"),
    [
        # The rows stand 60 and 120 from the loaded edge of 200, so he is 120, or 140 reversed.
        ({"end": 100}, 1, 1.5 * 4000 / (65 * 120) * 200 / 120 / FCZ),
        ({"end": 100}, -1, 1.5 * 4000 / (65 * 140) * 200 / 140 / FCZ),
        ({"end": 1000}, 1, 1.5 * 4000 / (65 * 120) / (1.5 * FCZ)),
        ({"continuous": True}, -1, 1.5 * 4000 / (65 * 200) / FCZ),
    ],
)
def test_shear_at_the_joint(where, sense, expected):
    beam = piece(65, angle=90, width=200, edge=60, **where)
    inputs = {"pieces": [piece(35), beam, piece(35)], "pitch": "60 mm"}
    loads = [load(shear=4000 * sense)]
    assert fastened.ratio(BOLTED, "joint_shear", loads=loads, **inputs) == near(expected)


def test_an_eccentricity_turns_the_nails_and_bends_the_piece():
    inputs = {"pieces": [piece(41), piece(65, width=140)], "pitch": "60 mm", "gauge": "40 mm"}
    found = fastened.result(NAILED, eccentricity="50 mm", **inputs)
    turn = 4000 * 50 / (4 * (30**2 + 20**2))
    assert max(f["force"] for f in found["fasteners"]) == near(hypot(1000 + turn * 20, turn * 30))
    pulled = 1.5 * 4000 / (65 * (140 - 2 * 4.3)) / (0.8 * FTP)
    modulus = (65 * 140**3 / 12 - 2 * 65 * 4.3 * 20**2) / 70
    bent = 4000 * 50 / modulus / (FF * (50 / 140) ** (1 / 9))
    assert found["checks"]["net_section"]["ratio"] == near(pulled + bent)


@pytest.mark.parametrize(("eccentricity", "neglected"), [(70, True), (71, False)])
def test_a_nailed_chord_may_neglect_half_its_depth(eccentricity, neglected):
    pieces = [piece(41), piece(65, angle=45, width=140, continuous=True)]
    found = fastened.result(NAILED, pieces=pieces, eccentricity=f"{eccentricity} mm")
    assert (max(each["force"] for each in found["fasteners"]) == 1000) is neglected


def test_fitted_ends_pass_half_of_a_compression_and_none_of_a_tension():
    splice = {"splice": "column_end", "fitted": True}
    whole = fastened.ratio(BOLTED, "shear", **PUSHED)
    checks = fastened.result(BOLTED, **PUSHED, **splice)["checks"]
    assert checks["shear"]["ratio"] == near(whole / 2)
    assert checks["end_bearing"]["ratio"] == near(4000 / (65 * 140) / (0.75 * FCP))
    lifted = THREE | {"loads": [load(shear=-4000), load("W", shear=4000)]}
    assert fastened.ratio(BOLTED, "shear", **lifted, **splice) == near(whole * KD_LIVE / KD_WIND)


@pytest.mark.parametrize(
    ("splice", "cover", "status"),
    [
        ("column", 51, "fail"),
        ("column", 52, "pass"),
        ("bending", 32, "fail"),
        ("bending", 33, "pass"),
    ],
)
def test_covers_must_match_the_member(splice, cover, status):
    # Out of their plane, two covers match 65 mm from 65 / 2^(1/3) = 51.6 mm.
    inputs = PUSHED | {"pieces": [piece(cover, width=140), MEMBER, piece(cover, width=140)]}
    assert fastened.result(BOLTED, splice=splice, **inputs)["checks"]["covers"]["status"] == status


def test_a_tie_is_spliced_symmetrically():
    assert fastened.result(BOLTED, splice="tension", **THREE)["status"] == "pass"
    assert "two like" in fastened.failure(
        BOLTED, "symmetry", splice="tension", pieces=[SIDE, MEMBER]
    )


NOTCH = {
    "material": timber(),
    "chord": {"b": "70 mm", "h": "190 mm"},
    "strut": {"b": "65 mm", "h": "140 mm"},
    "angle": "40 deg",
    "depth": "40 mm",
    "heel": "250 mm",
    "loads": [load(axial=9000)],
}


@pytest.mark.parametrize(
    ("cut", "gamma", "theta"), [(None, 20, 20), ("0 deg", 0, 40), ("30 deg", 30, 30)]
)
def test_a_birdsmouth(cut, gamma, theta):
    checks = fastened.result("birdsmouth", **NOTCH, **{"cut": cut} if cut else {})["checks"]
    force = 9000 * cos(radians(40 - gamma)) * cos(radians(gamma))
    assert checks["bearing"]["ratio"] == near(
        force / 65 / hankinson(0.8 * FCP, 0.8 * FCN, theta) / 40
    )
    assert checks["heel_shear"]["ratio"] == near(force / 65 / FCZ / 250)
    assert checks["seat"]["ratio"] == near(9000 * sin(radians(40)) ** 2 / (65 * 140) / (0.8 * FCN))
    thrust = 9000 * cos(radians(40))
    bent = thrust * 20 / (70 * 150**2 / 6) / (FF * (50 / 190) ** (1 / 9))
    assert checks["notched_section"]["ratio"] == near(thrust / (70 * 150) / (0.7 * FTP) + bent)


BUTT = {"material": timber(), "face": {"b": "90 mm", "h": "90 mm"}, "loads": [load(axial=8100)]}


@pytest.mark.parametrize(
    ("inputs", "strength"),
    [
        ({}, 0.8 * FCP),
        ({"plate": True}, FCP),
        ({"angle": "35 deg"}, hankinson(0.8 * FCP, 0.8 * FCN, 35)),
    ],
)
def test_a_butt_joint(inputs, strength):
    assert fastened.ratio("butt_joint", "bearing", **BUTT, **inputs) == near(1 / strength)


@pytest.mark.parametrize(("kind", "inputs"), [("birdsmouth", NOTCH), ("butt_joint", BUTT)])
def test_contact_takes_no_tension(kind, inputs):
    lifted = inputs | {"loads": [load("D", axial=1000), load("W", axial=-700)]}
    assert "no tension" in fastened.failure(kind, "contact", **lifted)


@pytest.mark.parametrize(
    ("kind", "force", "fewest"),
    [
        # 4.3 × 100 is the largest nail that 106 mm of timber hides, at 600 N.
        (NAILED, 4000, 7),
        # M30 takes 0.8 × 8.9 × 65 × 30 = 13.9 kN.
        (BOLTED, 27000, 2),
        # No. 24 × 3″ takes 3 × 20 × 9.5 × 56.2 / 76 = 422 N.
        ("screwed_joint", 2000, 5),
        # 1/2″ × 7″ is the largest that goes 11 diameters in, at 11.7 × 12.7² × 0.93 = 1.75 kN.
        ("lag_screw_joint", 3400, 2),
        ("ring_joint", 80000, 2),
    ],
)
def test_the_first_proposal_has_the_fewest_fasteners(kind, force, fewest):
    best = fastened.proposals(kind, loads=[load(shear=force)])[0]
    assert best.changes["rows"] * best.changes["per_row"] == fewest
    assert best.ratio <= 1


def test_nothing_is_proposed_where_nothing_fits():
    assert not fastened.proposals("ring_joint", pieces=[piece(45, width=80)] * 3)


def test_a_notch_and_a_face_are_proposed_to_the_next_step():
    (notch,) = fastened.proposals("birdsmouth", **NOTCH)
    (face,) = fastened.proposals("butt_joint", **BUTT | {"loads": [load(axial=25000)]})
    # 30.3 mm of notch, and 66.8 mm of face.
    assert (notch.changes["depth"].value, face.changes["face.h"].value) == (35, 70)


def test_a_moment_shears_the_piece_between_its_bolts():
    # Two bolts 200 mm apart on the axis make a couple of 3 kN, on half the depth, near the end.
    row = {"rows": 1, "per_row": 2, "pitch": "200 mm", "loads": [load(moment=600_000)]}
    found = fastened.ratio(BOLTED, "joint_shear", pieces=[SIDE, MEMBER, SIDE], **row)
    assert found == near(1.5 * 3000 / (65 * 70) * (140 / 70) / FCZ)


def test_a_timber_of_2024_may_be_bolted_green():
    dry, green = piece(65), piece(65) | {"built_moisture": 30}
    both = [fastened.capacity(BOLTED, edition=2024, pieces=[each] * 3) for each in (green, dry)]
    assert both[0] == near(0.4 * both[1])


@pytest.mark.parametrize(
    ("kind", "inputs"),
    [("ring_joint", {}), (NAILED, {"pieces": [piece(35), piece(90), piece(35)], "driven": "both"})],
)
def test_the_heading_counts_what_is_bought(kind, inputs):
    ((_, sheet),) = check_elements(read_project(fastened.project(kind, **inputs)))
    assert Display(units="kN").text(sheet.section).startswith("8 × ")
    assert sheet.hardware[0].count == 8
