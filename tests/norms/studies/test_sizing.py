"""The searches, against trying everything."""

import json

import pytest
from hypothesis import given, settings

from designs.cli.main import main
from norms import check_project
from norms.codes.registry import NORMS
from norms.project.reading import read_project
from norms.studies.sizing.candidate import Candidate
from norms.studies.sizing.project import size_project, sized_source
from norms.studies.sizing.reach import largest_spacing, largest_span
from norms.studies.sizing.sections import each_section, lightest
from norms.studies.sizing.span_table import span_table
from tests.builders import line, project
from tests.norms.elements.frames.plane import truss
from tests.norms.project.test_load_path import link, member
from tests.norms.project.test_load_path import project as project_of
from tests.strategies import SEEDS, drawn_project

SECTION = ("section",)
STOCK = NORMS["e010-2014"].stock


def candidate(read):
    (element,) = read.elements
    return Candidate(element.kind, element.stored, read.settings, {})


@pytest.mark.parametrize("norm", NORMS)
@pytest.mark.parametrize("kind", ["beam", "column", "tie"])
@settings(max_examples=4)
@given(seed=SEEDS)
def test_no_lighter_section_passes(norm, kind, seed):
    drawn, stock = candidate(drawn_project(seed, norm, kind)), NORMS[norm].stock
    if not drawn.sections or drawn.is_locked(SECTION):
        return
    passing = (s.area for s, each in each_section(drawn, SECTION, stock) if each.passes)
    found = lightest(drawn, stock)
    assert (found and found.pieces[0].b * found.pieces[0].h) == pytest.approx(next(passing, None))


def house(**post):
    heavy = {"section": {"b": "30 cm", "h": "60 cm"}, "self_weight": True}
    return project_of(
        member("P", "column", **{"loads": [link("B")]} | heavy | post),
        member("B", **heavy, loads=[link("J")]),
        member("J", **heavy, spacing="40 cm", loads=[line("D", 20), line("L", 80)]),
    )


def test_each_member_is_lightest_under_the_new_weight_of_those_above():
    read = read_project(house())
    sized = sized_source(read, size_project(read))
    assert check_project(sized)["status"] == "pass"
    for element in sized["elements"]:
        chosen = element["inputs"]["section"]
        area = float(chosen["b"].split()[0]) * float(chosen["h"].split()[0])
        for lighter in (section for section in STOCK if section.area < area):
            element["inputs"]["section"] = lighter.inputs()
            assert check_project(sized)["elements"][element["name"]]["status"] == "fail"
        element["inputs"]["section"] = chosen


def test_a_locked_member_stays_and_a_depth_limit_holds():
    locked = {"b": "30 cm", "h": "60 cm", "locked": True}
    post, beam, joist = size_project(read_project(house(section=locked)), deepest=200)
    assert (post.outcome, post.inputs["section"]) == ("locked", locked)
    assert joist.after[0].h <= 200
    assert joist.saved == pytest.approx(4000 * (300 * 600 - joist.after[0].b * joist.after[0].h))
    assert (beam.outcome, beam.after) == ("none", beam.before)


def test_a_smaller_tie_keeps_its_holes():
    tie = candidate(read_project(project("tie", net_area="40 cm2", holes="bolts")))
    section = next(s for s in STOCK if (s.b, s.h) == (40, 65))
    assert tie.with_section(SECTION, section).inputs.net_area == pytest.approx(40 * 65 - 1000)


def joist(**inputs):
    loads = [{"case": "D", "area": "50 kgf/m2"}, {"case": "L", "area": "200 kgf/m2"}]
    return candidate(read_project(project(**{"spacing": "50 cm", "loads": loads} | inputs)))


def test_the_largest_span_and_spacing_are_where_deflection_reaches_its_limit():
    # (1.8 D + L) s on group C's least modulus: 5 w L⁴ / 384 E I = L / 250, in kgf and cm.
    stiffness = 384 * 55_000 * (10 * 20**3 / 12) / (5 * 250)
    per_spacing = (1.8 * 50 + 200) / 1e4
    assert largest_span(joist()).length // 10 == int((stiffness / (per_spacing * 50)) ** (1 / 3))
    assert largest_spacing(joist()).length // 10 == int(stiffness / (per_spacing * 400**3))


def test_there_is_no_largest_spacing_for_a_load_that_would_not_follow_it():
    assert largest_spacing(joist(loads=[line("D", 100)])) is None
    assert span_table(joist(loads=[line("D", 100)]), STOCK) is None


def test_a_span_table_grows_with_depth_and_shrinks_with_spacing():
    table = span_table(joist(), [section for section in STOCK if section.b == 40][2:5])
    spans = [[reach.length for reach in reaches] for _, reaches in table.rows]
    assert table.spacings == [300, 400, 500, 600]
    assert all(row == sorted(set(row), reverse=True) for row in spans)
    assert all(list(column) == sorted(set(column)) for column in zip(*spans, strict=True))


@pytest.mark.parametrize(
    ("options", "code", "said"),
    [([], 0, ""), (["--max-depth", "20 cm"], 1, "B: no stock"), (["--max-depth", "2"], 2, "unit")],
)
def test_the_command(tmp_path, capsys, options, code, said):
    (tmp_path / "house.json").write_text(json.dumps(house()))
    assert main(["size", str(tmp_path / "house.json"), *options]) == code
    printed, errors = capsys.readouterr()
    assert said in errors
    if code == 0:
        assert check_project(printed.encode())["status"] == "pass"


def test_a_member_that_fails_and_cannot_take_a_stock_section_is_not_passed_over():
    thin = project("column", section={"diameter": "4 cm"})
    (sized,) = size_project(read_project(thin))
    assert (sized.outcome, sized.passes) == ("unsized", False)


def test_a_truss_is_sized_where_no_small_step_helps():
    read = read_project(truss(span="7 m", pitch="35 deg", spacing="2 m", purlin_spacing="1 m"))
    (sized,) = size_project(read)
    assert sized.outcome == "changed"
    assert check_project(sized_source(read, [sized]))["status"] == "pass"


@pytest.mark.parametrize(("norm", "type_"), [("e010-2014", "queen_post"), ("nch1198-2024", "howe")])
def test_no_group_of_a_sized_truss_can_be_lighter(norm, type_):
    stock = NORMS[norm].stock
    found = lightest(candidate(read_project(truss(norm, type=type_))), stock)
    assert found.passes
    for path, piece in found.sections.items():
        lighter = [section for section in stock if section.area < piece.b * piece.h]
        assert not any(trial.passes for _, trial in each_section(found, path, lighter))
