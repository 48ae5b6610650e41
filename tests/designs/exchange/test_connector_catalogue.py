import csv
import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from openpyxl import Workbook

from designs.exchange.catalogue import read_catalogue
from designs.projects.files import store_project
from norms import InputError
from tests.alone import PERU, Alone

ROWS = [
    ["model", "action", "kN", "basis", "document"],
    ["Pletina ñ", "uplift", "3.5", "allowable", "Catálogo, p. 4"],
    ["Pletina ñ", "side", "1", "allowable", "Catálogo, p. 4"],
]
PARTS = {
    "Pletina ñ": {
        "model": "Pletina ñ",
        "source": "Catálogo, p. 4",
        "basis": "allowable",
        "uplift": "3.5 kN",
        "side": "1 kN",
    }
}


def as_text(rows, delimiter=",", encoding="utf-8"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue().encode(encoding)


def as_workbook(rows):
    book, content = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(content)
    return content.getvalue()


SPANISH = [
    ["Conectores"],
    [],
    ["Modelo", "Acción", "kN", "Base", "Documento"],
    ["Pletina ñ", "Tracción", "3,5", "Admisible", "Catálogo, p. 4"],
    ROWS[2],
]


@pytest.mark.parametrize(
    "content",
    [
        as_text(ROWS),
        as_text(SPANISH, ";", "cp1252"),
        as_text(ROWS, "\t", "utf-16"),
        as_workbook(ROWS),
    ],
    ids=range(4),
)
def test_it_reads_as_people_save_it(content):
    assert read_catalogue(content) == PARTS


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        (ROWS[1:], "no row has the headings"),
        ([ROWS[0], ["A", "uplift", "much", "allowable", "B"]], "Row 2.*much"),
        ([ROWS[0], ["A", "uplift", "3", "5", "allowable", "B"]], "more cells"),
    ],
)
def test_a_bad_one_names_its_cause(rows, said):
    with pytest.raises(InputError, match=said):
        read_catalogue(as_text(rows))


def test_a_part_goes_from_the_file_to_a_connector(signed_in, owner):
    firm = owner.memberships.get().firm
    for _ in range(2):
        signed_in.post(
            f"/firms/{firm.pk}/library/connectors/",
            {"file": SimpleUploadedFile("a.csv", as_text(ROWS))},
        )
    item, project = firm.library.get(), store_project(firm, Alone(PERU, "connector").source)
    assert "Pletina ñ" in signed_in.get(f"/projects/{project.pk}/library/").text
    signed_in.post(
        f"/projects/{project.pk}/library/{item.pk}/take/", {"elements": project.elements.get().pk}
    )
    assert project.elements.get().inputs["part"] == PARTS["Pletina ñ"]


def test_the_starting_list_is_all_to_confirm(signed_in, owner):
    firm = owner.memberships.get().firm
    page = signed_in.post(
        f"/firms/{firm.pk}/library/connectors/", {"starting": ""}, follow=True
    ).text
    assert page.count("To confirm") == firm.library.count() > 20
