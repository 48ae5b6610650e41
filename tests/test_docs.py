import json
import re

import pytest

from norms import check_project
from norms.codes.registry import NORMS
from tools.reference import ROOT, pages

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def test_the_generated_pages_are_current():
    stale = [path.name for path, text in pages().items() if path.read_text("utf-8") != text]
    assert stale == [], "run `make docs`"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_each_kind_has_its_page():
    kinds = {kind.key for norm in NORMS.values() for kind in norm.kinds}
    assert {page.stem for page in (ROOT / "docs" / "kinds").glob("*.md")} == kinds


def test_the_sample_file_gives_the_sample_result():
    text = (ROOT / "docs" / "project-file.md").read_text("utf-8")
    sample, shown = (json.loads(block) for block in re.findall(r"```json\n(.*?)```", text, re.S))
    found, expected = (result["elements"]["VG-1"] for result in (check_project(sample), shown))
    assert found["ratio"] == pytest.approx(expected["ratio"], abs=5e-4)
    assert found.keys() == expected.keys()


def test_the_sample_house_passes():
    text = (ROOT / "docs" / "building.md").read_text("utf-8")
    [sample] = re.findall(r"```json\n(.*?)```", text, re.S)
    result = check_project(json.loads(sample))
    assert result["status"] == "pass"
    assert result["elements"]["CC1-M1"]["role"] == "footing"


def test_no_line_of_a_template_is_too_long_to_read():
    long = [
        f"{path.name}:{number}"
        for path in (ROOT / "templates").rglob("*.html")
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
        if len(line) > 120
    ]
    assert not long
