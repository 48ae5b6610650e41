import copy
import datetime
import io
import json
import tracemalloc
import zipfile

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from designs.cli.main import main
from norms.project.reading import read_project
from norms.schema.problems import InputError
from norms.sheet.display import Display
from tests.designs.exchange.sheets import (
    ELEMENTS,
    HEADER,
    JOIST,
    POST,
    ROWS,
    imported,
    outcome_of,
    text_of,
    workbook_of,
)

CLEAN = text_of()
SPANISH = ["NOMBRE", "Tipo", "Especie", "B [cm]", "h_cm", "Luz (m)", "separacion (cm)"]
SPANISH += ["Carga muerta (kg/m²)", "CARGA VIVA (kgf/m2)", "Longitud, m"]
SPANISH += ["axial muerta (kg)", "Axial viva (kgf)"]
BARE = [title.split(" (")[0] for title in HEADER]
UNITS = [title.partition(" (")[2].rstrip(")") for title in HEADER]
WITH_UNITS = [[c and f"{c} {u}" for c, u in zip(row, UNITS, strict=True)] for row in ROWS[1:]]
SAVED = {
    "clean": CLEAN,
    "semicolons and decimal commas": text_of(delimiter=";", mark=","),
    "quoted decimal commas": text_of(mark=","),
    "tabs": text_of(delimiter="\t"),
    "BOM": CLEAN.encode("utf-8-sig"),
    "UTF-16": text_of(delimiter="\t").encode("utf-16"),
    "UTF-16 with no BOM": CLEAN.encode("utf-16-le"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "old Macintosh lines": CLEAN.replace("\r\n", "\r"),
    "loose accents": CLEAN.replace("ñ", "n\u0303"),
    "title": "sep=;\nCasa, etapa 2;;\n\n" + text_of(delimiter=";"),
    "empty rows and columns": text_of([[], *([None, *r[:3], None, *r[3:]] for r in ROWS), []]),
    "spaces": CLEAN.replace(",", " ,\u00a0 "),
    "Spanish": text_of([SPANISH, [JOIST[0], "VIGA", "Azucar Huayo", *JOIST[3:]], POST]),
    "another order": text_of([row[::-1] for row in ROWS]),
    "units in the cells": text_of([BARE, *WITH_UNITS]),
    "units in a row": text_of([BARE, UNITS, JOIST, POST]),
    "repeated header": text_of([HEADER, JOIST, HEADER, POST]),
    "a row of totals": text_of([*ROWS, ["TOTAL", None, None, 13, 30.5]]),
    "thousands": text_of(delimiter=";", mark=",").replace("1200", "1.200"),
    "dashes and zeros": text_of([HEADER, [*JOIST[:9], "-", 0, 0], POST]),
    "one column of lengths": text_of(
        [HEADER, JOIST, [*POST[:5], 2.4, *POST[6:9], None, *POST[10:]]]
    ),
    "workbook": workbook_of([["Casa"], [], *ROWS]),
    "workbook of text": workbook_of([BARE, *WITH_UNITS]),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_file_as_people_save_it_gives_the_same_elements(form):
    assert imported(SAVED[form]) == ELEMENTS


def changed(cell, value):
    return workbook_of(change=lambda sheet: sheet.__setitem__(cell, value))


WHOLE = "name;kind;material;b (cm);h (cm);length (m);axial dead (kgf)\nP;column;C;9;9;2;1.500"
REFUSED = [
    (WHOLE, "P: row 2, column G, “axial dead (kgf)”: “1.500” may be 1500 or 1.5"),
    (WHOLE.replace("9;9", "9.5;9,5"), "nothing in the sheet settles it"),
    (CLEAN.replace("16.5", "16-may"), "row 2, column E, “h (cm)”: “16-may” is a date"),
    (
        changed("E2", datetime.date(2025, 5, 16)),
        "row 2, column E, “h (cm)”: “2025-05-16” is a date",
    ),
    (changed("I2", "=100*2"), "column I, “live (kgf/m2)”: its formula has no value"),
    (changed("I2", "#REF!"), "its formula gives the error #REF!"),
    (CLEAN.replace("2.4,1200,850", "2,4,1200,"), "row 3: it has more cells than the header"),
    (CLEAN.replace("b (cm)", "b"), "row 2, column D, “b”: “4” has no unit"),
    (CLEAN.replace("b (cm)", "b (kgf)"), "row 1, column D, “b (kgf)”: “kgf” is not a unit"),
    (CLEAN.replace("h (cm)", "b (cm)"), "it repeats column D"),
    (CLEAN.replace("live (kgf/m2)", "wind (kgf/m2)"), "may hold a load"),
    (CLEAN.replace("spacing", "spasing"), "did you mean “spacing”?"),
    (CLEAN.replace("tornillo", "tornilo"), "P-1: row 3, column C, “material”: there is no"),
    (CLEAN.replace("column", "truss"), "column B, “kind”: a sheet can add a beam"),
    (CLEAN.replace("P-1", "V-1 baño"), "row 3, column A, “name”: row 2 has the same name"),
    (CLEAN.replace("P-1", ""), "row 3, column A, “name”: a value is needed"),
    (CLEAN.replace("2.5,45", "2.5,"), "column G, “spacing (cm)”: a load per area needs"),
    (CLEAN.replace(",2.5,", ",-2.5,"), "column F, “span (m)”: must be greater than zero"),
    (CLEAN.replace(",2.5,", ",,"), "column F, “span (m)”: a value is needed"),
    (CLEAN.replace("200,,", "200,3,"), "the span and the length differ"),
    (CLEAN.replace("200,,,", "200,,500,"), "column K, “axial dead (kgf)”: this column does not"),
    (CLEAN.replace("V-1", '"V-1'), "row 2: a cell runs over other rows"),
    ("name,kind,section\nV,beam,2x8 in", "a section in inches is nominal"),
    (text_of([HEADER]), "no row to import"),
    (text_of([JOIST, POST]), "no header was found"),
    (text_of([HEADER[:9], JOIST[:9]]) + CLEAN, "row 3"),
    (b"", "the file is empty"),
    (workbook_of()[:900], "it is damaged"),
    (b"x" * (10 * 2**20 + 1), "larger than the limit of 10 MB"),
    (text_of([HEADER, *[JOIST] * 5001]), "more rows than the limit of 5000"),
]


@pytest.mark.parametrize(("content", "said"), REFUSED, ids=[said for _, said in REFUSED])
def test_what_is_doubtful_or_wrong_is_refused_with_its_place(content, said):
    with pytest.raises(InputError) as refusal:
        imported(content)
    assert said in str(refusal.value)


@pytest.mark.parametrize(("mark", "load"), [(",", "1500 kgf"), (".", "1.5 kgf")])
def test_the_owner_may_settle_the_decimal_mark(mark, load):
    assert imported(WHOLE, mark=mark)[0]["inputs"]["loads"] == [{"case": "D", "axial": load}]


def test_a_number_in_a_workbook_is_never_doubtful():
    assert imported(changed("F2", 2.125))[0]["inputs"]["spans"] == ["2.125 m"]


def test_a_merged_cell_belongs_to_each_of_its_rows():
    rows = [HEADER, JOIST, ["V-2", *JOIST[1:]]]
    _, second = imported(workbook_of(rows, lambda sheet: sheet.merge_cells("I2:I3")))
    assert second["inputs"] == ELEMENTS[0]["inputs"]


def test_whatever_is_left_unread_is_named():
    rows = [[*HEADER, "Notes"], [*JOIST, "old", "stray"], ["Ground floor"], POST]
    outcome = outcome_of(workbook_of(rows, lambda sheet: sheet.parent.create_sheet("Roof")))
    said = " ".join(map(Display().text, outcome.notices))
    assert all(each in said for each in ("column M, “Notes”", "column N", "Ground floor", "Roof"))


@pytest.mark.parametrize(
    ("norm", "cells", "material"),
    [
        ("e010-2014", "Grupo B,,", {"group": "B"}),
        ("nch1198-1989", "Roble,2,15", {"species": "roble", "grade": "2", "moisture": 15}),
        ("ec5-2004", "c24,,", {"class": "C24", "service_class": "1"}),
    ],
)
def test_each_norm_names_its_timber(norm, cells, material):
    sheet = "nombre,tipo,material,grado,humedad (%),escuadría (mm),luz,carga muerta\n"
    (beam,) = imported(f"{sheet}V,viga,{cells},45x195,3 m,1 kN/m", norm=norm)
    assert beam["inputs"] == {
        "material": material,
        "section": {"b": "45 mm", "h": "195 mm"},
        "spans": ["3 m"],
        "loads": [{"case": "D", "line": "1 kN/m"}],
    }


def test_an_update_keeps_what_the_columns_do_not_hold():
    stored = copy.deepcopy(ELEMENTS[0])
    stored["inputs"]["lateral_restraint"] = "supports"
    stored["inputs"]["loads"].append({"case": "D", "area": "10 kgf/m2", "end": "1 m"})
    sheet = "name,h (mm),span (cm),dead,live\nV-1 baño,190,250,30 kgf/m,"
    (after,) = imported(sheet, existing=[stored])
    assert after["inputs"] == stored["inputs"] | {
        "section": {"b": "4 cm", "h": "190 mm"},
        "loads": [*stored["inputs"]["loads"][1:], {"case": "D", "line": "30 kgf/m"}],
    }


def _with_part(name, content):
    stream = io.BytesIO(workbook_of())
    with zipfile.ZipFile(stream, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(name, content)
    return stream.getvalue()


def _understated(content):
    """The last part claims to unpack to ten bytes."""
    size = content.rindex(b"PK\x01\x02") + 24
    return content[:size] + (10).to_bytes(4, "little") + content[size + 4 :]


def test_a_workbook_that_unpacks_to_too_much_is_refused_in_little_memory():
    huge = _with_part("xl/more.xml", bytes(40 * 2**20))
    bombs = {
        "unpacks to more than": huge,
        "damaged": _understated(huge),
        "holds too much": _with_part("xl/more.xml", b"<a/>" * 200_000),
        "it is damaged": _with_part("xl/more.xml", b'<!DOCTYPE a [<!ENTITY b "c">]>'),
    }
    for said, content in bombs.items():
        tracemalloc.start()
        with pytest.raises(InputError, match=said):
            imported(content)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert peak < 8 * 2**20


def _is_a_project_or_a_refusal(content):
    try:
        elements = imported(content)
    except InputError as error:
        assert all(problem.message(Display("es")) for problem in error.problems)  # noqa: PT017
    else:
        read_project({"format": 1, "name": "x", "norm": "e010-2014", "elements": elements})


FUZZ = settings(max_examples=80, deadline=None, suppress_health_check=list(HealthCheck))
CELLS = st.one_of(
    st.text("aZñ²° \n\r\t\x00\x1f\u0303\ufeff٣;()[]{}", max_size=6),
    st.text("0123456789.,-+eE x/%\"'=", max_size=8),
    st.sampled_from([*HEADER, "section", "diameter", "k", "quantity", "grade", "load sharing"]),
    st.sampled_from(["tie", "beam", "column", "1e999", "nan", "4x9 cm", "3 kN/m", "0", "C", ""]),
)


@FUZZ
@given(st.lists(st.tuples(st.integers(0, 2), st.integers(0, 11), CELLS), min_size=1, max_size=3))
def test_any_cells_give_a_project_or_a_refusal(changes):
    rows = copy.deepcopy(ROWS)
    for row, column, cell in changes:
        rows[row][column] = cell
    _is_a_project_or_a_refusal(text_of(rows, ";").encode())


@FUZZ
@given(st.sampled_from(["clean", "UTF-16", "workbook"]), st.floats(0, 1), st.binary(max_size=6))
def test_any_damage_gives_a_project_or_a_refusal(form, where, damage):
    content = SAVED[form].encode() if form == "clean" else SAVED[form]
    at = int(where * len(content))
    _is_a_project_or_a_refusal(content[:at] + damage + content[at + 3 :])


def test_the_command_prints_the_project_or_the_problems(tmp_path, capsys):
    sheet = tmp_path / "sheet.csv"
    sheet.write_bytes(CLEAN.encode())
    assert main(["import", str(sheet), "--norm", "e010-2014"]) == 0
    assert json.loads(capsys.readouterr().out)["elements"] == ELEMENTS
    assert main(["import", str(sheet), "--norm", "ec5-2004"]) == 2
    printed = capsys.readouterr()
    assert not printed.out
    assert "P-1: row 3, column C" in printed.err
