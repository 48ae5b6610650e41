"""What a brace and a diaphragm take from a link, and what they hand on. In N and mm."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from norms import check_project
from norms.sheet.forces import Component
from tests.norms.codes.chile.nch1198.bracing import projects
from tests.norms.codes.chile.nch1198.bracing.test_brace import BAR, CROSS, KNEE, STRUT, WIND, brace
from tests.norms.codes.chile.nch1198.bracing.test_diaphragm import FLOOR

approx = pytest.approx


def post(case, push, **more):
    """A cantilever that hands on this side force, and 9 kN of dead load."""
    inputs = BAR | {
        "nodes": {"A": ["0 m", "0 m"], "B": ["0 m", "1 m"]},
        "bars": {"A-B": {"nodes": ["A", "B"], "hinges": "none"}},
        "supports": {"A": "fixed"},
        "self_weight": False,
        "loads": [
            {"case": case, "node": "B", "fx": f"{push} N"},
            {"case": "D", "node": "B", "fy": "-9 kN"},
        ],
    }
    return {"name": "P", "kind": "frame", "inputs": inputs | more}


LINK = {"from": "P", "support": "A"}


def points(kind, inputs, *before):
    found = check_project(projects.project(kind, inputs, *before))["open_points"]
    return " ".join(point["text"] for point in found if "X" in point["elements"])


@settings(max_examples=8, derandomize=True, deadline=None)
@given(st.sampled_from("DWE"), st.integers(100, 9000), st.integers(1, 4))
def test_a_brace_takes_a_side_force_as_if_it_were_typed(case, push, count):
    linked = projects.ratios("brace", brace(CROSS, LINK | {"count": count}), post(case, push))
    same = brace(CROSS, {"case": case, "horizontal": f"{count * push} N"})
    assert linked == approx(projects.ratios("brace", same))


def test_a_brace_asks_how_many_of_a_row_push_it():
    assert "Say how many" in points("brace", brace(CROSS, LINK), post("W", 500, spacing="2 m"))


@pytest.mark.parametrize(
    ("role", "side", "down"), [(CROSS, 4000, 3000), (KNEE | {"span": "4.8 m"}, 2000, 2000)]
)
def test_the_feet_of_a_bay_balance_its_load(role, side, down):
    sheet = projects.sheet("brace", brace(role, WIND, WIND | {"case": "D"}))
    for key, sense in (("left foot", -1), ("right foot", 1)):
        found = sorted((f.case, f.component, f.value) for f in sheet.outputs[key].forces())
        assert found == [
            ("D", Component.MAIN, approx(sense * down)),
            ("D", Component.SIDE, approx(side)),
            *(("We", Component.MAIN, approx(each * down)) for each in (-1, 1)),
            *(("We", Component.SIDE, approx(each * side)) for each in (-1, 1)),
        ]


def test_a_strut_does_not_carry_the_column_that_it_holds():
    sheet = projects.sheet("brace", brace(STRUT, LINK), post("W", 500))
    assert [taking.components for taking in sheet.taken] == [set()]


def test_the_net_area_follows_the_section():
    def tension(h, **net):
        section = {"b": "41 mm", "h": f"{h} mm"}
        return projects.ratios("brace", brace(CROSS, WIND, section=section, **net))["tension"]

    for h in (70, 140):
        assert tension(h, hole="20 mm") == approx(tension(h, net_area=f"{41 * (h - 20)} mm2"))
    # 41 × 80 is what a brace of 41 × 90 started with. On 41 × 82 it would leave a hole of 2 mm.
    assert tension(82, net_area="3280 mm2") == approx(tension(82, hole="10 mm"))
    stale = brace(CROSS, WIND, net_area="3280 mm2")
    assert "sample of another section" in points("brace", stale)


def test_the_whole_section_is_open_only_near_its_limit():
    for force, is_open in (("1 kN", False), ("20 kN", True)):
        said = points("brace", brace(CROSS, WIND | {"horizontal": force}))
        assert ("whole section" in said) is is_open


@pytest.mark.parametrize(
    ("spacing", "end_shear"), [(None, 3000), ("4 m", 3000 * (1 + 0.6 + 0.2)), ("0.5 m", 30000)]
)
def test_a_diaphragm_takes_a_side_force_at_its_worst_place(spacing, end_shear):
    source = post("D", 3000, **({"spacing": spacing} if spacing else {}))
    found = projects.ratios("diaphragm", FLOOR | {"loads": [LINK]}, source)
    assert found["shear"] == approx(end_shear / 5000 / 3)


def test_a_line_of_a_diaphragm_with_its_own_loads_needs_a_wall():
    line = projects.sheet("diaphragm", FLOOR).outputs["line 1"]
    assert line.hangs
    assert not line.counted
