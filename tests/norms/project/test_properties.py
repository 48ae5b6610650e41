"""What holds for every kind of every norm."""

import json
import re
from contextlib import suppress
from copy import deepcopy
from functools import reduce
from operator import getitem

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from designs.rendering.drawings.figures import figure_svg
from norms import check_project
from norms.codes.registry import NORMS
from norms.examples.files import example_project, kind_example
from norms.project.evaluator import check_elements
from norms.project.result import result_of
from norms.schema.tree import quantities_in
from norms.sheet.display import Display
from tests.builders import axial, line, point, ratios
from tests.houses import IS_SOAK
from tests.pages import items_html
from tests.strategies import EVERY_KIND, SEEDS, drawn_project


def all_ratios(source):
    checks = check_project(source)["elements"]["X-1"]["checks"]
    return {key: -1 if check["ratio"] is None else check["ratio"] for key, check in checks.items()}


@EVERY_KIND
@pytest.mark.parametrize("extreme", [False, True])
@settings(max_examples=24 if IS_SOAK else 5)
@given(seed=SEEDS)
def test_any_valid_input_is_checked_drawn_and_printed(norm, kind, extreme, seed):
    project = drawn_project(seed, norm, kind, extreme)
    checked = list(check_elements(project))
    display, sheet = Display("es", "kN", ","), checked[0][1]
    found = json.loads(json.dumps(result_of(project, display, checked), allow_nan=False))[
        "elements"
    ]["X-1"]
    assert check_project(project.source) == result_of(project, Display(), checked)
    for check in found["checks"].values():
        assert check["ratio"] is not None or check["reason"]
        assert (check["ratio"] or 0) <= 1 or found["status"] == "fail"
    drawn = "".join(figure_svg(figure, sheet.section, display) for figure in sheet.figures)
    html = items_html(sheet.items(), display) + drawn
    assert "<b>&" not in html
    assert not re.search(r"\b(nan|inf)\b(?![^<]*</(sub|i|span)>)", html)


@EVERY_KIND
@settings(max_examples=16 if IS_SOAK else 5)
@given(seed=SEEDS)
def test_units_and_the_order_of_loads_do_not_matter(norm, kind, seed):
    project = drawn_project(seed, norm, kind)
    other = deepcopy(project.source)
    inputs = other["elements"][0]["inputs"]
    for path, field, amount in quantities_in(project.elements[0].inputs):
        unit = field.measure.unit("kgf")
        with suppress(KeyError):  # a default that the file leaves out
            holder = reduce(getitem, path[:-1], inputs)
            if holder[path[-1]]:
                holder[path[-1]] = f"{amount / unit.factor:.17g} {unit.name}"
    inputs.get("loads", []).reverse()
    assert all_ratios(other) == pytest.approx(all_ratios(project.source), rel=1e-7, abs=1e-7)


@given(
    st.lists(st.integers(1, 6), min_size=1, max_size=4),
    st.sampled_from(["0 m", "1.2 m"]),
    st.integers(-300, 300),
    st.floats(0, 1),
)
def test_more_live_load_never_helps_a_beam(spans, overhang, extra, place):
    beam = {"spans": [f"{span} m" for span in spans], "overhangs": ["0 m", overhang]}
    loads = [line("D", 60), line("L", 100)]
    before = ratios(**beam, loads=loads)
    after = ratios(**beam, loads=[*loads, point("Lr", extra, round(place * sum(spans), 3))])
    assert all((after[key] or 0) >= (before[key] or 0) - 1e-9 for key in before)


@given(st.integers(50, 480), st.integers(1, 20), st.integers(0, 500))
def test_a_longer_or_heavier_column_is_never_better(centimetres, longer, heavier):
    before = ratios("column", length=f"{centimetres} cm", loads=[axial("D", 300, moment=10)])
    after = ratios(
        "column", length=f"{centimetres + longer} cm", loads=[axial("D", 300 + heavier, moment=10)]
    )
    assert all(after[key] >= before[key] for key in before)


@EVERY_KIND
def test_presets_pass_with_no_warning(norm, kind):
    for element in check_project(kind_example(NORMS[norm], NORMS[norm].kind(kind), "es"))[
        "elements"
    ].values():
        assert element["status"] == "pass"
        assert [note for note in element["notes"] if note["kind"] == "warning"] == []


@pytest.mark.parametrize("norm", NORMS.values(), ids=NORMS)
def test_the_example_project_passes_with_no_open_point_but_its_sample_site(norm):
    result = check_project(example_project(norm, "en"))
    assert result["status"] == "pass"
    places = {(p["kind"], each["field"]) for p in result["open_points"] for each in p["places"]}
    assert places <= {("sample", f) for f in ("settings.wind", "settings.site", "earthquake.soil")}
