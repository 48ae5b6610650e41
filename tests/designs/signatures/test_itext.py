"""Spain's AutoFirma is built on iText, and rewrites a file that has no signature yet."""

import sqlite3
from datetime import UTC, datetime
from io import BytesIO
from zipfile import ZipFile

import pytest
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.generic import pdf_name
from pypdf import PdfWriter

from designs.rendering.memoria.issue import Issue
from designs.rendering.pdf import memoria_pdf
from designs.signatures.keys import open_key
from designs.signatures.signing import free_roles, sign
from designs.signatures.verifying import could_be_a_copy, verify
from norms.project.reading import read_project
from norms.sheet.display import Display
from tests.builders import project
from tests.designs.signatures.itext import IS_INSTALLED, itext
from tests.faults.installation import ROOT
from tests.keys import identity
from tests.pdfs import blank_a_page, one_page, pdfsig, signed_elsewhere, updated

FIRST, SECOND, THIRD = map(identity, ("First signer", "Second signer", "Third signer"))


@pytest.fixture(scope="module")
def java(tmp_path_factory):
    if not IS_INSTALLED:
        pytest.skip("run: sh tools/system_packages.sh itext")
    with itext(tmp_path_factory.mktemp("itext")) as signer:
        yield signer


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    """A memoria of today, and one that release 0.1.0 issued."""
    folder = tmp_path_factory.mktemp("released")
    ZipFile(ROOT / "tests" / "versions" / "0.1.0.zip").extract("tijeral.sqlite3", folder)
    database = sqlite3.connect(folder / "tijeral.sqlite3")
    (released,) = database.execute("SELECT pdf FROM issuing_revision").fetchone()
    database.close()
    today = memoria_pdf(read_project(project()), "summary", "en", issue=Issue())
    return {"today": today, "0.1.0": released}


@pytest.mark.parametrize("release", ["today", "0.1.0"])
@pytest.mark.parametrize("append", [True, False], ids=["appended", "rewritten"])
@pytest.mark.parametrize("version", [2, 5])
def test_three_programs_sign_in_turn(version, append, release, java, issued, tmp_path):
    base = issued[release]
    once = java(version, base, FIRST, "engineer", append)
    assert (once.startswith(base), could_be_a_copy(once, base)) == (append, True)
    twice = sign(once, open_key(SECOND.p12(""), ""), "checked", Display(), datetime.now(UTC))
    thrice = java(7 - version, twice, THIRD, "approved")
    found = verify(thrice, [], base=base)
    assert (found.fault, len(found.signers), free_roles(thrice)) == (None, 3, {})
    (tmp_path / "a.pdf").write_bytes(thrice)
    assert pdfsig(tmp_path / "a.pdf").count("Signature is Valid") == 3


def on_a_page(key, value):
    def change(writer):
        page = writer.find_page_for_modification(2)[0]
        page.get_object()[key] = value(writer)
        writer.mark_update(page)

    return change


def in_the_tree(writer):
    writer.root["/Pages"]["/CropBox"] = numbers(0, 400, 595, 842)
    writer.update_container(writer.root["/Pages"])


def in_the_catalogue(key, value):
    def change(writer):
        writer.root[key] = generic.DictionaryObject({pdf_name(k): v for k, v in value.items()})
        writer.update_root()

    return change


def swap_pages(writer):
    kids = writer.root["/Pages"]["/Kids"]
    kids[2], kids[3] = kids.raw_get(3), kids.raw_get(2)
    writer.update_container(kids)


def swap_fonts(writer):
    page = writer.find_page_for_modification(2)[0].get_object()
    fonts = (page if "/Resources" in page else page["/Parent"])["/Resources"]["/Font"]
    one, other, *_ = fonts
    fonts[one], fonts[other] = fonts.raw_get(other), fonts.raw_get(one)
    writer.update_container(fonts)


def replace_the_project(writer):
    attached = writer.root["/Names"]["/EmbeddedFiles"]["/Names"][1]["/EF"]
    attached["/F"] = writer.add_object(generic.StreamObject(stream_data=b"{}"))
    writer.update_container(attached)


def numbers(*values):
    return generic.ArrayObject(map(generic.NumberObject, values))


def a_square(writer):
    square = {pdf_name("/Subtype"): pdf_name("/Square"), pdf_name("/Rect"): numbers(0, 0, 9, 9)}
    return generic.ArrayObject([writer.add_object(generic.DictionaryObject(square))])


CHANGES = {
    "content": blank_a_page,
    "own resources": on_a_page("/Resources", lambda writer: generic.DictionaryObject()),
    "cropped page": on_a_page("/CropBox", lambda writer: numbers(0, 400, 595, 842)),
    "annotation": on_a_page("/Annots", a_square),
    "cropped tree": in_the_tree,
    "order": swap_pages,
    "fonts": swap_fonts,
    "attachment": replace_the_project,
    "script": in_the_catalogue("/OpenAction", {"/S": pdf_name("/JavaScript")}),
    "layers": in_the_catalogue("/OCProperties", {}),
    "form": in_the_catalogue("/AcroForm", {"/Fields": numbers(), "/CO": numbers()}),
}


@pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
def test_a_change_is_caught_however_the_file_is_written(change, java, issued):
    for version, base in zip((2, 5), issued.values(), strict=True):
        for append in (True, False):
            signed = java(version, updated(base, change), FIRST, "engineer", append)
            assert verify(signed, [], base=base).fault is not None
    once = signed_elsewhere(issued["today"], FIRST)
    if change is not CHANGES["form"]:  # it would drop the first signature
        assert verify(java(2, updated(once, change), SECOND), []).fault is not None


def test_a_rewritten_file_needs_a_signature_and_this_cover(java, issued):
    writer, output = PdfWriter(clone_from=BytesIO(issued["today"])), BytesIO()
    writer.write(output)
    assert "no digital signature" in str(verify(output.getvalue(), [], base=issued["today"]).fault)
    for other in (one_page(), issued["0.1.0"]):
        assert not could_be_a_copy(java(5, other, FIRST), issued["today"])
