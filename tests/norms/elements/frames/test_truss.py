from math import cos, radians, tan

import pytest

from norms import check_project
from norms.codes.registry import NORMS
from norms.elements.frames.shapes import TYPES
from norms.project.reading import read_project
from norms.sheet.display import Display
from norms.studies.conversion.elements import Conversion
from tests.norms.elements.frames.plane import printed, result, said, sheet, truss

STOUT = {"b": "9 cm", "h": "19 cm"}
NODE_LOAD = {"case": "D", "node": "A3", "fy": "-1 kN"}


def area(case, bar="top", **more):
    return {"case": case, "area": "0.5 kPa", "bar": bar} | more


def vertical(found, case):
    return [fy for _, fy in found["reactions"][case].values()]


@pytest.mark.parametrize("shape", TYPES)
def test_each_type_passes_and_becomes_a_frame_with_the_same_results(shape):
    norm = list(NORMS)[list(TYPES).index(shape) % len(NORMS)]
    sections = {
        "section": STOUT,
        "bottom_section": STOUT,
        "web_section": {"b": "9 cm", "h": "9 cm"},
    }
    source = truss(norm, type=shape, spacing="70 cm", purlin_spacing="0 m", depth="1 m", **sections)
    element = source["elements"][0]
    element["inputs"]["loads"].append(NODE_LOAD)
    before = result(source)
    assert before["status"] == "pass"
    inputs = read_project(source).elements[0].inputs.as_frame(element["inputs"])
    assert result(source | {"elements": [element | {"kind": "frame", "inputs": inputs}]}) == before


@pytest.mark.parametrize(("shape", "sense"), [("pratt", 1), ("howe", -1)])
def test_the_diagonals_of_a_pratt_pull_and_those_of_a_howe_push(shape, sense):
    axial = result(truss(type=shape))["axial"]["D"]
    ends = {name: name.split("-") for name in axial}
    diagonals = [
        axial[n]
        for n, (a, b) in ends.items()
        if a[0] != b[0] and abs(int(a[1]) - int(b[1])) == 1 and not {a, b} & {"A1", "A7"}
    ]
    assert len(diagonals) == 4
    assert all(sense * force > 0 for force in diagonals)


def test_the_roof_lies_on_the_slope_and_its_live_load_on_plan():
    loads = [area("D"), area("Lr"), area("L", "bottom"), area("S", side="left")]
    found = result(truss(loads=loads, self_weight=False))
    per_metre = 500 * 1.2
    assert vertical(found, "D") == pytest.approx([per_metre * 3.4 / cos(radians(25))] * 2)
    assert vertical(found, "Lr") == pytest.approx([per_metre * 3.4] * 2)
    assert vertical(found, "L") == pytest.approx([per_metre * 3] * 2)
    assert vertical(found, "S")[1] == pytest.approx(per_metre * 3.4 * 1.3 / 6)


def test_roof_live_load_on_one_slope_governs_a_collar_tie():
    changes = {"type": "collar_tie", "overhang": "0 m", "section": STOUT, "self_weight": False}
    whole, patterned, left = (
        result(truss(loads=[load], **changes))["checks"]["bars_top"]["ratio"]
        for load in (area("S"), area("Lr"), area("S", side="left"))
    )
    assert left <= patterned <= 1.02 * left  # the whole load lengthens its buckling a little
    assert left > 1.3 * whole


def under_wind(**changes):
    source = truss(pitch="30 deg", self_weight=False, loads=[{"weather": "wind"}], **changes)
    source["settings"]["wind"] = {"speed": 100, "height": "5 m"}
    return result(source)


def test_wind_also_acts_inside_and_under_the_eaves():
    found = under_wind(overhang="0.5 m")
    # Table 5's ±0.3 acts on 3 m of each slope. The wall's +0.8 joins the −0.3 on a windward eave;
    # the leeward wall's −0.6 would cancel that eave's load, and is left off.
    per_metre = 50 * 9.80665 * 1.2
    for case, slopes, eaves in (
        ("W1", 0.7 - 0.6 - 0.6, 0.7 - 0.6),
        ("W3", -1.4 - 0.6, -1.4),
        ("W4", -0.3 - 0.6 - 0.6, -1.1 - 0.6),
        ("W9", -0.3 - 0.6 + 0.6, -1.1 - 0.6),
    ):
        assert sum(vertical(found, case)) == pytest.approx((3 * slopes + eaves / 2) * per_metre)
    assert "upright bars" not in said(found, "unchecked")
    assert "upright bars" in said(under_wind(type="monopitch"), "warning")


def test_e010_has_no_least_section_but_the_engineers():
    thin = {"web_section": {"b": "3 cm", "h": "9 cm"}}
    assert result(truss(**thin))["checks"]["least_size"]["status"] == "fail"
    free = result(truss(**thin, least_thickness=None, least_width=None))
    assert "least_size" not in free["checks"]
    assert "hold the fasteners" in said(free, "requirement")


def test_the_sites_wind_acts_in_each_alternative():
    found = under_wind(overhang="0 m", internal_wind=False)
    assert "Wind inside" in said(found, "unchecked")
    # E.020 12.4: 0.005 × 100² kgf/m² times +0.7 or −0.3 windward, −0.6 leeward and −0.7 alongside.
    on_a_slope = 50 * 9.80665 * 1.2 * 3
    for case, factors in {"W1": 0.1, "W2": 0.1, "W3": -1.4, "W4": -0.9}.items():
        assert sum(vertical(found, case)) == pytest.approx(factors * on_a_slope)
    assert found["reactions"]["W1"]["A1"][0] == pytest.approx(-found["reactions"]["W2"]["A1"][0])
    assert found["reactions"]["W1"]["A1"][0] < 0
    assert found["anchorage"]["1"] == pytest.approx(0.7 * on_a_slope)


def test_e010_shares_load_at_60_cm_or_less():
    for spacing, stress, modulus in (("60 cm", 1.1 * 80, 90_000), ("61 cm", 80, 55_000)):
        steps = printed(sheet(truss(spacing=spacing, load_sharing=True)), "bars_top")
        assert (steps["f_c"], steps["E"]) == pytest.approx(
            (stress * 0.0980665, modulus * 0.0980665)
        )


def test_e010_rules_of_proportion_and_bracing():
    largest = 0.8 * 1500 / cos(radians(25)) * 4 / 9
    for spacing, status in ((largest - 1, "pass"), (largest + 1, "fail")):
        assert (
            result(truss(purlin_spacing=f"{spacing} mm"))["checks"]["top_bracing"]["status"]
            == status
        )
    thin = result(truss(web_section={"b": "3 cm", "h": "9 cm"}))
    assert thin["checks"]["least_size"]["status"] == "fail"
    long = said(result(truss(span="9 m")), "requirement")
    assert "camber of about 3 cm" in long
    assert "continuous line" in long
    assert "camber" not in said(result(truss(span="8 m")), "requirement")
    assert "slip" in said(result(truss(joint_slip=None)), "unchecked")


def test_purlins_that_are_far_apart_must_stand_on_the_nodes():
    for spacing, asked in (("0.8 m", False), ("0.9 m", True), (None, True)):
        found = result(truss(purlin_spacing=spacing))
        assert ("stand on the nodes" in said(found, "requirement")) is asked


def test_the_roofs_live_load_grows_when_the_truss_is_flattened():
    found = result(truss("nch1198-2024", pitch="10 deg", overhang="0 m"))
    per_area = 1000 * (1 - 0.0233 * 100 * tan(radians(10)))
    assert vertical(found, "Lr") == pytest.approx([per_area * 1.2 * 3] * 2)


def test_bearing_at_the_heel():
    found = result(truss(loads=[area("D", "bottom")], self_weight=False))
    assert found["checks"]["bearing"]["ratio"] == pytest.approx(1800 / (40 * 90) / (15 * 0.0980665))


def test_the_manuals_nails_slip_a_fifth_of_their_diameter():
    by_nails = result(truss("nch1198-1989", fastener="nail", fastener_diameter="5 mm"))
    given = result(truss("nch1198-1989", fastener=None, joint_slip="1 mm"))
    rigid = result(truss("nch1198-1989", fastener=None))
    nails, typed, none = (
        r["checks"]["deflection_total"]["ratio"] for r in (by_nails, given, rigid)
    )
    assert nails == pytest.approx(typed)
    assert none < 0.8 * nails


def test_eurocode_5_joints_stiffen_by_their_slip_modulus():
    changes = {
        "type": "king_post",
        "panels": 2,
        "pitch": "45 deg",
        "span": "2 m",
        "overhang": "0 m",
    }
    changes |= {"loads": [{"case": "D", "node": "A2", "fy": "-10 kN"}], "self_weight": False}
    slipping, rigid = (
        printed(sheet(truss("ec5-2004", **changes, **more)), "deflection_instant")["delta"]
        for more in ({}, {"fastener_type": None})
    )
    joint = 16 * 420**1.5 * 4**0.8 / 30
    # Four joints of the rafters carry P/√2, and two of the tie P/2. Bending takes a little.
    assert slipping - rigid == pytest.approx(10_000 * (4 / 2 + 2 / 4) / joint, rel=0.06)


def test_loads_pass_from_purlins_through_a_truss_to_a_post_and_a_tie():
    source = truss(self_weight=False, overhang="0 m")
    inputs = source["elements"][0]["inputs"]
    inputs["loads"] = [
        {"from": "CO", "support": 1, "bar": "top"},
        {"from": "CO", "support": 2, "node": "A3"},
    ]
    member = {"material": inputs["material"], "section": STOUT}
    purlin = {"spans": ["2 m"], "spacing": "50 cm", "self_weight": False}
    takers = {
        "CO": ("beam", purlin | {"loads": [{"case": "D", "line": "0.3 kN/m"}]}),
        "C": ("column", {"length": "2 m", "loads": [{"from": "X-1", "support": "A5"}]}),
        "T": ("tie", {"loads": [{"from": "X-1", "support": "bar B2-B3"}]}),
    }
    source["elements"] += [
        {"name": name, "kind": kind, "inputs": member | own} for name, (kind, own) in takers.items()
    ]
    found = check_project(source)["elements"]
    reaction = 300 / 0.5 * 3 / cos(radians(25)) + 150
    assert vertical(found["X-1"], "D") == pytest.approx([reaction] * 2)
    outputs = sheet(source).outputs
    assert outputs["2"] is outputs["A5"]
    assert (outputs["2"].spacing, outputs["2"].forces()[0].value) == (1200, pytest.approx(reaction))
    pulled = found["X-1"]["axial"]["D"]["B2-B3"] / (90 * 190 * 75 * 0.0980665)
    assert found["T"]["checks"]["tension"]["ratio"] == pytest.approx(pulled)


def test_each_group_is_a_piece_with_its_own_verdict():
    pieces = sheet(truss(web_section={"b": "1.5 cm", "h": "4 cm"})).pieces
    verdicts = {piece.path: piece.passes for piece in pieces}
    assert verdicts == {("section",): True, ("bottom_section",): True, ("web_section",): False}
    tie = sum(piece.volume for piece in pieces if piece.path == ("bottom_section",))
    assert tie == pytest.approx(6000 * 40 * 90)


@pytest.mark.parametrize("shape", ["fink", "monopitch"])
def test_a_truss_keeps_its_loads_under_another_norm(shape):
    source, target = truss("nch1198-2024", type=shape, self_weight=False), truss("ec5-2004")
    old = read_project(source)
    conversion = Conversion(old.norm, old.settings, NORMS["ec5-2004"], Display())
    target["settings"] = conversion.carry_settings(source["settings"]).values
    stored, element = source["elements"][0]["inputs"], target["elements"][0]
    settings = read_project(target | {"elements": []}).settings
    carried, _ = conversion.carry_inputs("truss", stored, element["inputs"]["material"], settings)
    element["inputs"] = carried.values
    before, after = result(source), result(target)
    assert list(after["reactions"]) == ["D", "Lr", "W1", "W2", "W3"]
    for case in after["reactions"]:
        assert vertical(after, case) == pytest.approx(vertical(before, case), rel=1e-5)
