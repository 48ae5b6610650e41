"""The manual's 5.3, worked apart from the code."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from norms import InputError
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from tests.builders import notes
from tests.norms.codes.chile.nch1198.bracing import projects
from tests.norms.codes.chile.nch1198.bracing.projects import K_WIND, handed_on

BOARDS = {"diagonal": "single", "board_width": "100 mm", "nails": 2, "nail_load": "300 N"}
ACROSS = {
    "stud_spacing": "400 mm",
    "board_width": "200 mm",
    "nail_distance": "160 mm",
    "nail_load": "300 N",
}
CHORD = {
    "material": {"species": "pino radiata", "grade": "G1"},
    "section": {"b": "40 mm", "h": "100 mm"},
}
FLOOR = CHORD | {
    "sheathing": BOARDS,
    "spans": ["10 m"],
    "depth": "5 m",
    "loads": [{"case": "W", "line": "2 kN/m"}],
    "anchor": "2 kN",
    "anchor_across": "1.6 kN",
    "anchor_spacing": "500 mm",
}
PULL = 4000 * 4.1 * 0.8 * K_WIND  # what a nailed chord of class F7 resists


def ratios(**inputs):
    return projects.ratios("diaphragm", FLOOR | inputs)


def wall(line, at, length):
    return {"line": line, "at": f"{at} m", "length": f"{length} m"}


def opening(x, y, length, width):
    return {"x": f"{x} m", "y": f"{y} m", "length": f"{length} m", "width": f"{width} m"}


def test_one_span_step_by_step():
    found = ratios(splice="4 kN")
    # V = 10 kN, so v = 2 N/mm, against 2 × 300 × sin² 45° / 100. M = 25 kN·m, so N = 5 kN.
    assert found["shear"] == pytest.approx(2 / 3)
    assert found["proportion"] == pytest.approx(2 / 3)
    assert found["chord_tension"] == pytest.approx(5000 / PULL)
    assert found["splice"] == pytest.approx(5 / 4)
    assert found["anchorage"] == pytest.approx(2 * 500 / 2000)
    assert found["anchorage_across"] == pytest.approx(2 * 500 / 1600)
    column = CHORD | {
        "length": "0.6 m",
        "unbraced_b": "0 m",
        "loads": [{"case": "W", "axial": "5 kN"}],
    }
    assert found["chord_compression"] == pytest.approx(
        projects.ratios("column", column)["compression"]
    )
    assert not {"collector_tension", "deflection", "nailing"} & found.keys()


@pytest.mark.parametrize(
    ("sheathing", "capacity", "proportion"),
    [
        (BOARDS | {"diagonal": "double", "nails": 4}, 6, 4),
        ({"plywood": "all_edges", "allowable": "5 kN/m"}, 5, 4),
        ({"plywood": "some_edges", "allowable": "2.5 kN/m"}, 2.5, 4),
        (ACROSS, 300 * 160 / (200 * 400), None),
        ({"osb": "9.5", "nail_spacing": "150"}, 2.9, None),
    ],
)
def test_each_sheathing(sheathing, capacity, proportion):
    found = ratios(sheathing=sheathing)
    assert found["shear"] == pytest.approx(2 / capacity)
    assert found.get("proportion") == (proportion and pytest.approx(2 / proportion))
    assert ("deflection" in projects.failed("diaphragm", FLOOR | {"sheathing": sheathing})) == (
        not proportion
    )


def test_deflection_from_a_tested_stiffness():
    stiff = {"sheathing": ACROSS | {"stiffness": "500 N/mm"}, "deflection_limit": "20 mm"}
    rigidity = 1.3 * 6100 * 4000 * 5000**2 / 2
    simple = 25e6 / (500 * 5000) + 5 * 2 * 1e16 / (384 * rigidity)
    assert ratios(**stiff)["deflection"] == pytest.approx(simple / 20)
    free = 100e6 / (500 * 5000) + 2 * 1e16 / (8 * rigidity)
    assert ratios(**stiff, open_end=True)["deflection"] == pytest.approx(free / 20)


def test_an_inner_line_with_a_short_wall():
    inputs = FLOOR | {"spans": ["6 m", "4 m"], "walls": [wall(2, 0, 2)]}
    found = projects.ratios("diaphragm", inputs)
    # R = 6 + 4 kN arrives at 2 N/mm, and the 3 m with no wall drag 6 kN to it.
    assert found["shear"] == pytest.approx(1.2 / 3)
    assert found["nailing"] == pytest.approx(2 / 3)
    assert found["collector_tension"] == pytest.approx(6000 / PULL)
    assert found["collector_slenderness"] == pytest.approx(3000 * 12**0.5 / 100 / 200)
    assert found["anchorage"] == pytest.approx(5 * 500 / 2000)
    assert handed_on(projects.sheet("diaphragm", inputs), "collector 2") == [
        ("We", -6000),
        ("We", 6000),
    ]
    assert "nailing" not in projects.ratios("diaphragm", inputs | {"double_nailing": True})


def test_a_collector_between_two_walls():
    # The walls take 10/3 N/mm of the 2 that arrive: −2.67 kN after 2 m, and +1.33 kN at 4 m.
    found = ratios(walls=[wall(1, 4, 1), wall(1, 0, 2)])
    assert found["collector_tension"] == pytest.approx(8000 / 3 / PULL)


def test_an_open_end_twists_the_side_walls():
    inputs = FLOOR | {"spans": ["4 m"], "open_end": True}
    found, sheet = projects.ratios("diaphragm", inputs), projects.sheet("diaphragm", inputs)
    assert found["shear"] == pytest.approx(8000 / 5000 / 3)
    assert found["proportion"] == pytest.approx(8 / 5 / 3)
    assert sheet.outputs["side"].shears == pytest.approx({"W": 2 * 4000**2 / (2 * 5000)})
    assert "line 2" not in sheet.outputs


def test_an_opening_narrows_the_sheathing_and_leaves_strips():
    found = ratios(openings=[opening(6, 0.5, 3, 2)])
    assert found["shear"] == pytest.approx(2 * 4000 / 3000 / 3)
    assert found["proportion"] == pytest.approx(3 / 0.5 / 3)


def test_loads_from_the_site_and_from_mass():
    site = {"wind": {"basic_pressure": "0.5 kPa"}}
    wind = projects.ratios("diaphragm", FLOOR | {"loads": [{"wall_height": "2 m"}]}, settings=site)
    assert wind["shear"] == pytest.approx(1.2 * 0.5 * 2 / 3)
    assert ratios(loads=[{"case": "E", "area": "0.4 kPa"}])["shear"] == pytest.approx(2 / 3)


@settings(max_examples=10)
@given(st.lists(st.integers(2, 9), min_size=1, max_size=4), st.booleans())
def test_the_lines_take_the_whole_load(spans, open_end):
    inputs = FLOOR | {"spans": [f"{span} m" for span in spans], "open_end": open_end}
    outputs = projects.sheet("diaphragm", inputs).outputs
    taken = sum(each.shears["W"] for key, each in outputs.items() if key.startswith("line"))
    assert taken == pytest.approx(2000 * sum(spans))


def preset(kind, name):
    norm = NORMS["nch1198-1989"]
    example = kind_example(norm, norm.kind(kind), "en")
    return example["elements"][0] | {"name": name}, example["settings"]


def test_a_floor_takes_its_force_from_the_lateral_system():
    system, site = preset("lateral_system", "S")
    source = projects.sheet("lateral_system", system["inputs"], settings=site)
    force = max(each.value for each in source.outputs["floor 1 x"].forces())
    linked = FLOOR | {"loads": [{"from": "S", "support": "floor 1 x"}]}
    found = projects.ratios("diaphragm", linked, system, settings=site)
    # The system's floor is 6 m long, and the diaphragm's 10 m take the same load per length.
    assert found["shear"] == pytest.approx(force / 6 * 10 / 2 / 5000 / 3)


def test_a_wall_takes_the_force_of_its_line():
    below, site = preset("shear_wall", "M")
    above = {"name": "D", "kind": "diaphragm", "inputs": FLOOR}
    linked, typed = (
        projects.ratios("shear_wall", below["inputs"] | {"loads": [load]}, above, settings=site)
        for load in ({"from": "D", "support": "line 1"}, {"case": "W", "shear": "10 kN"})
    )
    assert linked == pytest.approx(typed)


def test_osb_warns_that_its_values_are_for_walls():
    inputs = FLOOR | {"sheathing": {"osb": "9.5", "nail_spacing": "150"}}
    assert "are for walls" in notes(projects.sheet("diaphragm", inputs), "unchecked")


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"walls": [wall(3, 0, 1)]}, "at most 2"),
        ({"walls": [wall(2, 0, 1)], "open_end": True}, "at most 1"),
        ({"walls": [wall(1, 4, 2)]}, "beyond the diaphragm"),
        ({"walls": [wall(1, 0, 2), wall(1, 1, 2)]}, "overlap"),
        ({"openings": [opening(9, 1, 2, 1)]}, "within one span"),
        ({"openings": [opening(2, 0, 2, 5)]}, "no sheathing"),
        ({"openings": [opening(2, 0, 2, 1), opening(3, 3, 2, 1)]}, "side by side"),
    ],
)
def test_bad_input(inputs, message):
    with pytest.raises(InputError, match=message):
        projects.result("diaphragm", FLOOR | inputs)
