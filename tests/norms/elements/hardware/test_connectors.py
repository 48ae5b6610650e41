"""Bought and designed connectors, steel plates, anchors, and the joints of a truss."""

from math import hypot, pi, sqrt

import pytest

from norms.codes.registry import NORMS
from tests.alone import CHILE, EUROCODE, PERU, Alone, mm
from tests.norms.elements.frames.plane import truss

approx = pytest.approx

PART = {
    "model": "Tie",
    "source": "A catalogue",
    "basis": "allowable",
    "uplift": "4 kN",
    "side": "2 kN",
    "confirmed": True,
}
WIND = {"case": "W", "down": "-2 kN", "side": "0.5 kN"}


def test_the_directions_of_a_bought_part_add():
    found = Alone(CHILE, "connector", part=PART, loads=[WIND])
    assert [found.ratio(key) for key in ("uplift", "side", "combined")] == approx([0.5, 0.25, 0.75])
    assert Alone(CHILE, "connector", part=PART | {"squares": True}, loads=[WIND]).ratio(
        "combined"
    ) == approx(hypot(0.5, 0.25))
    assert [each.name for each in found.sheet.hardware] == ["Tie"]


def test_a_lasting_load_takes_less_of_a_value_for_wind():
    assert Alone(CHILE, "connector", part=PART, loads=[{"case": "D", "down": "-1 kN"}]).ratio(
        "uplift"
    ) == approx(1 / (4 * 0.9 / 1.6))


def test_a_characteristic_value_takes_k_mod_and_gamma():
    found = Alone(EUROCODE, "connector", part=PART | {"basis": "characteristic"}, loads=[WIND])
    assert found.ratio("uplift") == approx(1.5 * 2 / (4 * 0.9 / 1.3))
    assert "Characteristic" in Alone(EUROCODE, "connector", part=PART, loads=[WIND]).reason(
        "uplift"
    )


def test_a_part_fails_where_it_has_no_value_or_does_not_fit():
    assert "F2" in Alone(PERU, "connector", part=PART, loads=[WIND | {"across": "1 kN"}]).reason(
        "directions"
    )
    assert "wide" in Alone(PERU, "connector", part=PART | {"width": "76 mm"}, loads=[WIND]).reason(
        "fit"
    )


def test_a_part_that_nobody_confirmed_is_an_open_point():
    assert (
        "sample: A connector" in Alone(PERU, "connector", part=PART | {"confirmed": False}).points
    )


@pytest.mark.parametrize("norm", NORMS)
def test_a_designed_part_grows_with_its_load_until_none_serves(norm):
    def tie(force):
        return Alone(
            norm, "connector", type="splice", loads=[{"case": "W", "down": f"-{force} kN"}]
        )

    light, heavy = tie(2), tie(9)
    assert light.sheet.passed
    assert heavy.sheet.passed
    assert heavy.sheet.hardware[0].count > light.sheet.hardware[0].count
    assert not tie(400).sheet.passed


def test_an_anchor_in_concrete():
    anchor = {
        "diameter": "12 mm",
        "embedment": "200 mm",
        "edge": "100 mm",
        "concrete": "20 MPa",
        "spacing": "800 mm",
    }
    found = Alone(EUROCODE, "hold_down", anchor=anchor, loads=[{"case": "W", "down": "-6 kN"}])
    cone = 7.7 * sqrt(20) * 200**1.5 * (200 * 600 / 600**2) * (0.7 + 0.3 * 100 / 300) / 1.5
    assert found.ratio("anchor_cone") == approx(9000 / cone)
    assert found.ratio("anchor_pull_out") == approx(
        9000 / (7.5 * pi * (36**2 - 12**2) / 4 * 20 / 1.5)
    )
    assert found.ratio("anchor_steel") == approx(9000 / (0.9 * 400 * 0.7 * pi * 36 / 1.25))
    assert found.points.count("breakout") == 1


@pytest.mark.parametrize("norm", [PERU, EUROCODE])
def test_a_steel_plate_and_its_bolts(norm):
    timber = NORMS[norm].presets["joist"][1].inputs["material"]
    plate = {"material": "steel", "thickness": "6 mm", "width": "80 mm", "end": "30 mm"}
    pieces = [plate, {"material": timber, "thickness": "90 mm", "width": "140 mm"}, plate]
    found = Alone(
        norm,
        "bolted_joint",
        pieces=pieces,
        bolt={"diameter": "12 mm"},
        rows=1,
        per_row=2,
        pitch="100 mm",
        gauge=None,
        loads=[{"case": "L", "shear": "8 kN"}],
    )
    on_plate = 1.5 * 8000 / 2
    assert found.ratio("plate_bearing") == approx(on_plate / 2 / 39_900, rel=1e-3)
    assert found.ratio("plate_section") == approx(on_plate / (0.9 * 67 * 6 * 360 / 1.25))
    assert found.ratio("plate_tearing") == approx(
        on_plate / (2 * (87 + 30 - 6.5) * 6 * 235 / sqrt(3) / 1.25)
    )
    assert found.ratio("bolt_steel") == approx(on_plate / 2 / (0.5 * 400 * 0.7 * pi * 36 / 1.25))
    assert any("no rules for steel" in note["text"] for note in found.result["notes"]) == (
        norm == PERU
    )


@pytest.mark.parametrize("norm", NORMS)
def test_every_bar_of_a_truss_is_fixed_at_both_ends(norm):
    frame = truss(
        norm,
        spacing="600 mm",
        section=mm(45, 140),
        bottom_section=mm(45, 140),
        web_section=mm(45, 90),
    )["elements"][0]
    joints = Alone(
        norm,
        "truss_joints",
        others=[frame],
        material=frame["inputs"]["material"],
        loads=[{"from": "X-1", "support": "joints"}],
    )
    assert joints.sheet.passed
    nodes = joints.result["nodes"]
    # A Fink truss of four panels has seven nodes, and four web bars.
    assert len(nodes) == 7
    assert [
        sum(web in each for each in nodes.values()) for web in ("A2-B2", "B2-A3", "A3-B3", "B3-A4")
    ] == [2] * 4
    assert sum(each.count for each in joints.sheet.hardware if each.sort == "gusset_steel") == 14


def test_the_tie_of_a_triangle_is_fixed_for_its_force():
    shape = {
        "type": "king_post",
        "panels": 2,
        "span": "4 m",
        "pitch": "45 deg",
        "overhang": None,
        "self_weight": False,
    }
    frame = truss(PERU, **shape, loads=[{"case": "D", "node": "A2", "fy": "-6 kN"}])["elements"][0]
    joints = Alone(
        PERU,
        "truss_joints",
        others=[frame],
        material=frame["inputs"]["material"],
        loads=[{"from": "X-1", "support": "joints"}],
    )
    heel = joints.result["nodes"]["A1"]
    # 3 kN in the tie and 3√2 in the rafter. One bolt takes what it does in a splice of 6 kN.
    splice = Alone(PERU, "truss_joints", material=frame["inputs"]["material"]).result["nodes"]["1"][
        "a"
    ]
    per_bolt = 6000 / splice["fasteners"] / splice["ratio"]
    assert heel["A1-B2"]["ratio"] * heel["A1-B2"]["fasteners"] * per_bolt == approx(3000, rel=0.1)
