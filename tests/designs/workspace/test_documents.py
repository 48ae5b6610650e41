"""The page of documents, the engineer's annexes, and the plans of an issued revision."""

import io
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import load_workbook
from pypdf import PdfReader

from designs.issuing import revisions
from designs.issuing.copies import Issued, identify, signers_of
from designs.projects.files import annex_files, project_source, store_project
from designs.projects.review import digest_of
from tests.houses import hut
from tests.keys import PASSWORD, identity
from tests.pdfs import blank_a_page, one_page, updated


@pytest.fixture
def drawn(owner):
    return store_project(owner.memberships.get().firm, hut())


def add(client, project, content=None, **fields):
    file = {"file": SimpleUploadedFile("soil.pdf", content)} if content else {}
    return client.post(f"/projects/{project.pk}/memoria/annex/", fields | file, follow=True)


def test_an_annex_sent_twice_is_one_and_a_stale_edit_keeps_its_text(signed_in, mate, house):
    before = digest_of(house)
    for _ in range(2):
        page = add(signed_in, house, one_page(), text="Dry <sand>").text
    house.refresh_from_db()
    assert [each["name"] for each in house.annexes] == ["soil.pdf"]
    assert len(annex_files(house, project_source(house)["annexes"])) == 1
    assert digest_of(house) != before
    seen = re.search(r'name="seen" value="(\w+)"', page)[1]
    add(mate, house, seen=seen, name="Soil", text="Gravel")
    stale = add(signed_in, house, seen=seen, name="Soil", text="Wet clay")
    assert (stale.status_code, "Wet clay" in stale.text, "Gravel" in stale.text) == (
        400,
        True,
        True,
    )
    assert "Dry &lt;sand&gt;" in signed_in.get(f"/projects/{house.pk}/history/").text


def test_a_file_that_is_refused_is_named_and_the_text_is_kept(signed_in, house):
    answer = add(signed_in, house, b"no drawing", name="Soil", text="Dry sand")
    assert all(words in answer.text for words in ("soil.pdf", "no PDF", "Dry sand"))
    assert not house.firm.annex_files.exists()


def test_the_page_offers_the_permit_first_and_gives_the_model_and_the_order(signed_in, drawn):
    page = signed_in.get(f"/projects/{drawn.pk}/memoria/").text
    assert re.findall(r'name="detail" value="(\w+)"\s*checked', page) == ["permit"]
    assert re.findall(r'name="document" value="(\w+)"', page) == ["word", "plans", "dxf", "ifc"]
    model = signed_in.post(f"/projects/{drawn.pk}/memoria/pdf/", {"document": "ifc"})
    assert model.content.startswith(b"ISO-10303-21")
    assert "(model).ifc" in model["Content-Disposition"]
    book = load_workbook(
        io.BytesIO(signed_in.get(reverse("export_take_off", args=[drawn.pk])).content)
    )
    cells = " ".join(str(cell) for sheet in book for row in sheet.values for cell in row)
    assert all(
        words in cells for words in ("TJ1-T1", "Anchor bolt", "open points", "Plain concrete")
    )


def test_the_plans_are_issued_signed_and_verified_with_their_revision(signed_in, owner, drawn):
    order = revisions.order(
        drawn, owner, number=1, digest=digest_of(drawn), depth="summary", acknowledgement="Detailed"
    )
    revision = revisions.store(order, revisions.render(order, b""))
    assert all(
        revision.code in page.extract_text() for page in PdfReader(io.BytesIO(revision.plans)).pages
    )
    key = SimpleUploadedFile("key.p12", identity("Owner").p12())
    signed_in.post(
        f"{revision.get_absolute_url()}sign/",
        {"role": "engineer", "key": key, "password": PASSWORD},
    )
    assert [[each.name for each in signers_of(revision, plans)] for plans in (False, True)] == [
        ["Owner"]
    ] * 2
    plans = signed_in.get(f"{revision.get_absolute_url()}pdf/?plans").content
    assert plans == Issued(revision, is_plans=True).current
    assert identify(revision, plans).is_issued
    assert not identify(revision, updated(plans, blank_a_page)).is_issued
