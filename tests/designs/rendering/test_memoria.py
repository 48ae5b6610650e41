import json
import re
import sys
from datetime import date
from io import BytesIO
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest
from PIL import Image
from pypdf import PdfReader
from weasyprint.urls import FatalURLFetchingError

from designs import rendering
from designs.projects.files import store_project
from designs.rendering import weasy
from norms.codes.registry import NORMS
from norms.examples.files import example_project
from norms.project.reading import read_project
from tests.builders import OWN, line, project
from tests.pages import flat, memoria_html

NAME = '<b>&"ñ'


def html_of(source, depth, language="en"):
    return memoria_html(read_project(source), depth, language, date(2026, 1, 2), "")


def test_the_pdf(signed_in, owner):
    logo, firm = BytesIO(), owner.memberships.get().firm
    Image.new("RGB", (60, 20), "red").save(logo, "PNG")
    firm.logo = logo.getvalue()
    firm.save()
    source = project(material=OWN | {"own": NAME}, loads=[line("L", 900, name=NAME)])
    source |= {"name": NAME, "details": {"checked_by": "QA"}, "display": {"paper": "letter"}}
    source["elements"][0]["name"] = f"{NAME} 1"

    response = signed_in.get(f"/projects/{store_project(firm, source).pk}/memoria/pdf/")
    assert unquote(response["Content-Disposition"]).endswith("''_b_&_ñ (standard).pdf")
    pdf = PdfReader(BytesIO(response.content))
    assert json.loads(pdf.attachments["project.json"][0]) == source
    assert (pdf.pages[0].mediabox.width, bool(pdf.pages[0].images)) == (612, True)
    pages = [page.extract_text() for page in pdf.pages]
    for number, text in enumerate(pages, 1):
        assert "BORRADOR" in text.replace(" ", "")
        assert f"{number} de {len(pages)}" in text
        assert "QA" in text
    assert f"{NAME} 1" in "".join(pages[-2:]).split("deben rediseñarse")[1]

    chapters = [item for item in pdf.outline if not isinstance(item, list)][1:]
    assert [int(c.title.split(".")[0]) for c in chapters] == list(range(1, len(chapters) + 1))
    assert len(chapters) >= 9
    listed = re.findall(r"\.{5,}\s*([0-9]+)", pdf.pages[1].extract_text(extraction_mode="layout"))
    assert {str(pdf.get_destination_page_number(c) + 1) for c in chapters} == set(listed)
    fonts = {f["/BaseFont"] for page in pdf.pages for f in page["/Resources"]["/Font"].values()}
    assert all("Tijeral" in font for font in fonts)
    # It would make checking a signature take a time that grows with the square of the pages.
    assert not pdf.xref_objStm


@pytest.mark.parametrize("norm", NORMS.values(), ids=NORMS)
def test_each_depth_adds_to_the_last(norm):
    example = example_project(norm, "en")
    summary, standard, full = (html_of(example, depth) for depth in ("summary", "standard", "full"))
    assert 'id="sheets"' not in summary
    assert "What was not checked" in summary
    assert (
        len(example["elements"])
        <= standard.count('class="outcome"')
        < full.count('class="outcome"')
    )
    assert full.count('class="outcome"') == full.count(
        '<td class="number">', full.index('id="sheets"')
    )
    for drawing in re.findall(r'<svg class="drawing".*?</svg>', full):
        assert ElementTree.fromstring(drawing).get("role") == "img"
    assert not re.search(r"\{[a-z0-9_]+\}", full + html_of(example, "full", "es"))


def test_a_summary_still_gives_warnings_and_overrides():
    html = html_of(project(material=OWN, loads=[line("W", -50)]), "summary")
    assert "lifts: anchor it" in html
    assert "are the engineer" in html


@pytest.mark.parametrize(
    "url",
    ["../manage.py", "%2e%2e/manage.py", "data:text/css,", "http://localhost/a.css"],
)
def test_the_renderer_fetches_only_its_own_files(url):
    with pytest.raises(FatalURLFetchingError) as error:
        weasy.print_pdf(f'<link rel="stylesheet" href="{url}">')
    assert "may not fetch" in str(error.value.__cause__)


def test_without_pango_the_button_says_what_to_install(signed_in, house, joist, monkeypatch):
    monkeypatch.delattr(rendering, "weasy")
    monkeypatch.setitem(sys.modules, "designs.rendering.weasy", None)
    page = signed_in.get(f"/projects/{house.pk}/memoria/pdf/", follow=True).text
    assert "disabled> Install Pango" in flat(page)
    assert "Then start Tijeral again" in page
    assert "✓ Passes" in signed_in.get(joist.get_absolute_url()).text
