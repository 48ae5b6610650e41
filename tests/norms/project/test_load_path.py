"""Reactions that travel. Expected values are the statics of each beam, in kgf and m."""

import pytest

from norms import InputError, check_project
from norms.project.evaluator import check_elements
from norms.project.foundations import Checked, foundation_tables, load_paths
from norms.project.load_path import DEEPEST
from norms.project.reading import read_project
from norms.sheet.display import Display
from tests.builders import DEFAULTS, KGF, line, notes, point


def member(name, kind="beam", **inputs):
    return {"name": name, "kind": kind, "inputs": DEFAULTS[kind] | inputs}


def link(source, support=1, **more):
    return {"from": source, "support": support} | more


def project(*elements, norm="e010-2014"):
    return {"format": 1, "name": "Test", "norm": norm, "elements": list(elements)}


def results(*elements, **more):
    return check_project(project(*elements, **more))["elements"]


def sheets(*elements):
    checked = check_elements(read_project(project(*elements)))
    return {element.heading.name: sheet for element, sheet in checked}


def as_typed(kind, *loads, **inputs):
    return results(member("X", kind, loads=list(loads), **inputs))["X"]["checks"]


def assert_same_ratios(found, expected):
    assert {key: check["ratio"] for key, check in found.items()} == pytest.approx(
        {key: check["ratio"] for key, check in expected.items()}
    )


JOIST = member(
    "J", spacing="50 cm", loads=[line("D", 30), line("L", 100)]
)  # 60 and 200 at each end


def test_a_joist_loads_a_beam_as_a_line_and_the_beam_a_post_in_any_order():
    chain = [JOIST, member("B", loads=[link("J")]), member("P", "column", loads=[link("B", 2)])]
    found = results(*reversed(chain))
    assert list(found) == ["P", "B", "J"]
    assert_same_ratios(found["B"]["checks"], as_typed("beam", line("D", 120), line("L", 400)))
    on_post = [{"case": "D", "axial": "240 kgf"}, {"case": "L", "axial": "800 kgf"}]
    assert_same_ratios(found["P"]["checks"], as_typed("column", *on_post))


def test_with_a_position_it_is_a_point_load():
    found = results(JOIST, member("B", loads=[link("J", at="1 m")]))["B"]
    assert_same_ratios(found["checks"], as_typed("beam", point("D", 60, 1), point("L", 200, 1)))


def test_the_worst_pattern_travels_and_so_does_its_uplift():
    # Two spans: w on the first gives 7/16 wL at the end, and on the second takes 1/16 wL from it.
    source = member("J", spans=["4 m", "4 m"], loads=[line("L", 100)])
    forces = sheets(source)["J"].outputs["1"].forces()
    assert [(f.case, f.value / KGF) for f in forces] == [
        ("L", pytest.approx(175)),
        ("L", pytest.approx(-25)),
    ]
    post = results(source, member("P", "column", loads=[link("J")]))["P"]
    assert post["checks"]["compression"]["ratio"] == pytest.approx(
        as_typed("column", {"case": "L", "axial": "175 kgf"})["compression"]["ratio"]
    )


def test_a_long_term_load_stays_long_term():
    source = member("J", loads=[line("L", 100, long_term=True)])
    found = results(source, member("B", loads=[link("J", at="2 m")]))["B"]
    assert_same_ratios(found["checks"], as_typed("beam", point("L", 200, 2, long_term=True)))


def test_a_stud_takes_the_reactions_within_its_width():
    found = results(JOIST, member("P", "column", loads=[link("J", width="75 cm")]))["P"]
    typed = [{"case": "D", "axial": "90 kgf"}, {"case": "L", "axial": "300 kgf"}]
    assert_same_ratios(found["checks"], as_typed("column", *typed))


def test_reactions_that_are_far_apart_are_not_spread_in_silence():
    sparse = member("J", spacing="2 m")
    assert "too far apart" in notes(
        sheets(sparse, member("B", loads=[link("J")]))["B"], "assumption"
    )
    close = sheets(JOIST, member("B", loads=[link("J")]))["B"]
    assert "too far apart" not in notes(close, "assumption")


EUROPEAN = {"material": {"class": "C24", "service_class": "1"}, "spacing": "50 cm"}


def test_a_public_use_keeps_its_creep_factor_downstream():
    def final(use):
        source = member("J", **EUROPEAN, loads=[{"occupancy": use}])
        found = results(source, member("B", **EUROPEAN, loads=[link("J")]), norm="ec5-2004")
        checks = found["B"]["checks"]
        return checks["deflection_total"]["combination"]

    # 1 + ψ2 kdef, with kdef = 0.6 and ψ2 = 0.3 or 0.6.
    assert "1.18 L" in final("A1")
    assert "1.36 L" in final("C1")


@pytest.mark.parametrize(
    ("source_loads", "own_loads", "message"),
    [
        ([line("design", 9, duration="short")], [link("J")], "cannot travel case by case"),
        ([line("L", 9)], [link("J"), line("design", 9, duration="short")], "beside design values"),
    ],
)
def test_design_values_do_not_mix_with_links(source_loads, own_loads, message):
    both = member("J", **EUROPEAN, loads=source_loads), member("B", **EUROPEAN, loads=own_loads)
    with pytest.raises(InputError, match=message):
        results(*both, norm="ec5-2004")


@pytest.mark.parametrize(
    ("load", "message"),
    [
        (link("K"), r"B: .*loads\[1\].from.*no element called “K”"),
        (link("J", 3), r"B: .*loads\[1\].support.*J has no “3”; try 1, 2"),
        (link("J", 0), "J has no “0”"),
        (link("J", 1.5), "J has no “1.5”"),
        (link("J", True), r"loads\[1\].support"),
        (link("B"), "B ← B"),
        (link("J", at="5 m"), "off the beam"),
        (link("J", at="1 m", start="1 m"), "not both"),
        (link("Deck"), "Deck hands no force on"),
        (link("Tie", at="1 m"), "a beam takes a support's reaction"),
    ],
)
def test_a_wrong_link_is_refused_by_name(load, message):
    others = JOIST, member("Deck", "decking"), member("Tie", "tie")
    with pytest.raises(InputError, match=message):
        results(*others, member("B", loads=[load]))


def test_a_circle_is_named_and_not_what_hangs_from_it():
    ring = [member(a, loads=[link(b, at="1 m")]) for a, b in ("XA", "AB", "BC", "CA")]
    with pytest.raises(InputError, match=r"^A: .*A ← B ← C ← A$"):
        results(*ring)


def tower(height):
    above = [member(f"P{n + 1}", "column", loads=[link(f"P{n}")]) for n in range(height)]
    return [*reversed(above), member("P0", "column")]


def test_a_deep_path_brings_the_load_down_whole_and_has_a_limit():
    found = results(*tower(120))
    assert found["P120"]["ratio"] == pytest.approx(found["P0"]["ratio"])
    with pytest.raises(InputError, match=f"more than {DEEPEST} links"):
        results(*tower(DEEPEST + 1))


def test_the_foundations_take_what_rests_on_the_ground():
    beam = member("B", loads=[link("J"), line("W", -300)])
    post = member("P", "column", loads=[link("B")]) | {"on_ground": [1]}
    elements = JOIST | {"on_ground": [2]}, beam | {"on_ground": [2]}, post, member("Apart")
    checked = [Checked.of(*pair) for pair in check_elements(read_project(project(*elements)))]
    (table,) = foundation_tables(checked)
    rows = [[Display().text(cell).replace("\u00a0", " ") for cell in row] for row in table.rows]
    assert rows == [
        ["J · Support 2", "0.5 m", "60 kgf", "200 kgf", "—"],
        ["B · Support 2", "—", "240 kgf", "800 kgf", "−600 kgf"],
        ["P · Base", "—", "240 kgf", "800 kgf", "−600 kgf"],
    ]
    (figure,) = load_paths(checked)
    assert [[each.name for each in row] for row in figure.rows] == [["J"], ["B"], ["P"]]
