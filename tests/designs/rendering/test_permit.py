"""The short memoria, its parts, its annexes, and its copy for Word."""

import io
import json
import os
import re
import shutil
import subprocess
import zipfile
from collections import Counter, OrderedDict
from datetime import date
from pathlib import Path

import docx
import pytest
from PIL import Image
from pypdf import PdfReader, PdfWriter
from pypdf.generic import DictionaryObject, NameObject

from designs.cli.main import main
from designs.rendering import parts, weasy
from designs.rendering.annex_files import printable
from designs.rendering.document.pages import body_parts
from designs.rendering.memoria.chapters import memoria_document
from designs.rendering.memoria.contents import Memoria
from designs.rendering.pdf import memoria_pdf
from designs.rendering.printed import Printed
from norms.codes.registry import NORMS
from norms.examples.files import example_project
from norms.interface.projects import read_project
from norms.schema.problems import InputError
from tests.builders import line, project
from tests.houses import hut
from tests.pages import memoria_html

ELL = Path("tests/norms/building/cases/ell.json")


def text_of(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def test_the_l_takes_at_most_45_pages_and_its_contents_lead_to_them():
    source = json.loads(ELL.read_text())["project"]
    pdf = memoria_pdf(read_project(source), "permit")
    reader, pages = PdfReader(io.BytesIO(pdf)), text_of(pdf)
    assert len(pages) <= 45
    assert all(
        f"{n} de {len(pages)}" in page and "BORRADOR" in page for n, page in enumerate(pages, 1)
    )
    for entry in (each for each in reader.outline[1:] if not isinstance(each, list)):
        number = reader.get_destination_page_number(entry)
        assert entry.title in pages[number]
        assert re.search(rf"{re.escape(entry.title)}[ .]*{number + 1}\b", pages[1])
    assert len(reader.pages[1]["/Annots"]) > 20
    assert json.loads(reader.attachments["project.json"][0]) == source
    assert b"pdfaid" in reader.root_object["/Metadata"].get_data()
    assert reader.root_object["/OutputIntents"]

    whole = " ".join(pages)
    assert all(
        words in whole
        for words in (
            "NCh 433, para el sismo",
            "Periodo fundamental",
            "Equilibrio de cargas",
            "Puntos pendientes: ",
        )
    )
    assert not re.search(r"\b0,0[0-9]{3,}.kN", whole)
    assert {n for n, page in enumerate(pages) if "fuente secundaria" in page} <= {2, 3}


def test_a_project_of_elements_works_one_of_each_family_and_says_each_note_once():
    source = example_project(NORMS["e010-2014"], "es")
    html = memoria_html(read_project(source), "permit", "en", date.min, "")
    worked = re.findall(r'<h2 id="element-[0-9]+">([^ <]+)', html)
    walls = [each["name"] for each in source["elements"] if each["kind"] == "shear_wall"]
    assert len(walls) > 1
    assert len(set(worked) & set(walls)) == 1
    assert all(f"<b>{each['name']}</b>" in html for each in source["elements"])
    assert max(Counter(re.findall("<li>(.*?)</li>", html)).values()) == 1
    assert 'class="note requirement"' not in html
    assert "Entrepiso" not in html


def test_the_worked_element_is_the_one_that_governs_and_an_unused_build_up_is_left_out():
    source = project(
        settings=NORMS["e010-2014"].starter
        and {"buildups": [{"name": "Spare", "layers": [{"name": "Tiles", "weight": "1 kN/m2"}]}]}
    )
    first = source["elements"][0]
    source["elements"].append(
        first | {"name": "Heavy", "inputs": first["inputs"] | {"loads": [line("D", 9000)]}}
    )
    html = memoria_html(read_project(source), "permit", "en", date.min, "")
    assert re.findall(r'<h2 id="element-[0-9]+">([^ <]+)', html) == ["Heavy"]
    assert "<h3>Spare" not in html
    assert "Elements that fail: " in html


def test_only_the_parts_that_changed_are_printed_again(monkeypatch):
    source, printed = project(), []
    source["elements"] = [source["elements"][0] | {"name": f"V-{n}"} for n in range(60)]

    def characters_printed():
        printed.clear()
        memoria = Memoria(read_project(source), "standard", "en", date.min)
        pages = list(body_parts(memoria_document(memoria)))
        assert [each.pdf.decode() for each in parts.print_parts(pages)] == pages
        return sum(map(len, printed))

    monkeypatch.setattr(parts, "_kept", OrderedDict())
    monkeypatch.setattr(parts, "_cores", lambda: 1)
    monkeypatch.setattr(
        weasy, "print_part", lambda html: printed.append(html) or Printed(html.encode(), [])
    )
    first = characters_printed()
    source["elements"][6] |= {"inputs": source["elements"][6]["inputs"] | {"spans": ["3.33 m"]}}
    assert 0 < characters_printed() < first / 3


def soil_report(password=None):
    writer, output = (
        PdfWriter(
            clone_from=io.BytesIO(
                weasy.print_pdf("<style>@page {size: A3 landscape}</style>Calicata uno")
            )
        ),
        io.BytesIO(),
    )
    writer.root_object[NameObject("/OpenAction")] = DictionaryObject(
        {NameObject("/S"): NameObject("/JavaScript")}
    )
    if password is not None:
        writer.encrypt(password, "owner")
    writer.write(output)
    return output.getvalue()


def photograph():
    Image.effect_noise((200, 200), 50).save(output := io.BytesIO(), "JPEG")
    return output.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: b"Only words", "no PDF"),
        (lambda: b"%PDF-1.7 broken", "no PDF"),
        (lambda: photograph()[:2000], "damaged"),
        (lambda: soil_report("secret"), "encrypted"),
        (lambda: soil_report(""), "encrypted"),
        (lambda: soil_report() + b" " * 11 * 2**20, "too large"),
    ],
)
def test_a_bad_annex_is_refused_by_name(content, cause):
    with pytest.raises(InputError, match=f"“soil.pdf”.*{cause}"):
        printable("soil.pdf", content())


@pytest.fixture
def report(tmp_path):
    """Writes the memoria of a hut with a note, a picture and a PDF of the engineer's."""
    source = hut() | {
        "name": "Hut <w:p>&",
        "annexes": [{"name": "Visit", "text": "The <b> site is flat."}],
    }
    (tmp_path / "hut.json").write_text(json.dumps(source))
    (tmp_path / "soil.pdf").write_bytes(soil_report())
    Image.new("RGB", (60, 40), "red").save(tmp_path / "site.jpg")

    def write(name):
        annexes = [
            part for each in ("soil.pdf", "site.jpg") for part in ("--annex", str(tmp_path / each))
        ]
        assert (
            main(
                [
                    "report",
                    str(tmp_path / "hut.json"),
                    "-o",
                    str(tmp_path / name),
                    "--detail",
                    "permit",
                    "--lang",
                    "en",
                    *annexes,
                ]
            )
            == 0
        )
        return tmp_path / name

    return write


def test_the_engineers_text_and_files_join_the_memoria(report):
    pdf = report("out.pdf").read_bytes()
    pages = text_of(pdf)
    assert "The <b> site is flat." in " ".join(pages)
    assert all(words in pages[-1] for words in ("Calicata uno", f"{len(pages)} of {len(pages)}"))
    assert re.search(rf"Annex 1 · soil[ .]*{len(pages)}", pages[1])
    assert b"JavaScript" not in pdf
    assert "/Metadata" not in PdfReader(io.BytesIO(pdf)).root_object  # it claims no PDF/A


def test_word_gets_styles_fields_equations_tables_and_pictures(report, tmp_path):
    path = report("out.docx")
    file, xml = docx.Document(path), zipfile.ZipFile(path).read("word/document.xml").decode()
    styled = [(each.style.name, each.text) for each in file.paragraphs]
    assert {("Title", "Hut <w:p>&"), ("Heading 1", "Materials")} <= set(styled)
    assert "not the signed document" in file.sections[0].header.paragraphs[0].text
    assert (
        "TOC \\o" in xml,
        xml.count("<m:f>") > 30,
        len(file.tables) > 20,
        len(file.inline_shapes) > 10,
    ) == (True,) * 4

    if not (office := shutil.which("soffice")):
        assert not os.environ.get("TIJERAL_TEST_NEEDS_POSTGRESQL"), "CI installs LibreOffice"
        pytest.skip("LibreOffice is not installed")
    profile = f"-env:UserInstallation={(tmp_path / 'office').as_uri()}"
    subprocess.run(
        [office, profile, "--headless", "--convert-to", "txt:Text", "--outdir", tmp_path, path],
        check=True,
        capture_output=True,
    )
    assert "The <b> site is flat." in (tmp_path / "out.txt").read_text()
