"""Whole houses, against the resultants of their loads by area."""

import json
from pathlib import Path

import pytest

from norms import check_project

approx = pytest.approx
CASES = sorted(Path(__file__).with_name("cases").glob("*.json"))


def assert_resultant(ground, wanted):
    (x0, y0), (x1, y1) = wanted.get("within", [[-1e9, -1e9], [1e9, 1e9]])
    rows = [
        r
        for r in ground
        if r["case"] == wanted["case"] and x0 <= r["at"][0] <= x1 and y0 <= r["at"][1] <= y1
    ]
    total = sum(row["force"]["xyz".index(wanted.get("along", "z"))] for row in rows)
    low, high = wanted.get("between") or (0.99 * wanted["force"], 1.01 * wanted["force"])
    assert low <= total <= high, wanted
    if "at" in wanted:
        x = sum(row["force"][2] * row["at"][0] + row["moment"][1] for row in rows) / total
        y = sum(row["force"][2] * row["at"][1] - row["moment"][0] for row in rows) / total
        assert [x, y] == approx(wanted["at"], abs=25)


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_a_house_gives_what_its_plan_says(path):
    case = json.loads(path.read_text())
    result, expected = check_project(case["project"]), case["expect"]
    elements = result["elements"].values()
    failed = [each for each in elements if each["status"] == "fail"]
    if "exit" in expected:
        assert bool(failed) == bool(expected["exit"])
    assert {each["role"] for each in elements} >= set(expected.get("roles", ()))
    assert {each["origin"] for each in failed} >= set(expected.get("failing", ()))
    assert not {each["role"] for each in failed} & set(expected.get("passing", ()))
    for role, check, ratio in expected.get("worst", ()):
        assert max(e["checks"][check]["ratio"] for e in elements if e["role"] == role) == approx(
            ratio, rel=0.02
        )
    for wanted in expected.get("ground", ()):
        assert_resultant(result["building"]["ground"], wanted)
