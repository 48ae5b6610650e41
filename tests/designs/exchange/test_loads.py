"""No load is dropped or doubled: unknown columns, a second import, and what a cell shows."""

import copy
import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from designs.cli.main import main
from designs.exchange.models import ColumnChoice, Upload
from designs.projects.files import project_source, store_project
from norms.schema.problems import InputError
from tests.designs.exchange.sheets import ELEMENTS, imported, text_of

HEAD = "name,kind,material,b (mm),h (mm),span (m),spacing (mm),dead (kN/m2)"
ROW = "J1,joist,C24,47,200,4,400,0.5"
DEAD, LIVE = {"case": "D", "area": "0.5 kN/m2"}, {"case": "L", "area": "5 kN/m2"}


@pytest.fixture
def command(tmp_path, capsys):
    """Gives the joist's loads, or None if the sheet is refused, and what was said."""

    def run(headings, cells, *options):
        (sheet := tmp_path / "sheet.csv").write_text(f"{HEAD},{headings}\n{ROW},{cells}\n", "utf-8")
        code = main(["import", str(sheet), "--norm", "ec5-2004", *options])
        out, said = capsys.readouterr()
        assert (code == 2) == (not out)
        return json.loads(out)["elements"][0]["inputs"]["loads"] if out else None, said

    return run


@pytest.mark.parametrize(
    ("headings", "cells", "said"),
    [
        ("Qk", "5", "“5” has no unit"),
        ("S/C", "5", "“5” has no unit"),
        ("live (kN/m2),Tabiquería", "2,1", "may hold a load"),
        ("live (kN/m2),Q2", "2,1+0.5", "may hold a load"),
        ("live (kN/m2),Extra", "2,1 kN/m", "may hold a load"),
        ("live (kN/m2),Piso", "2,0.3 kN/m2", "may hold a load"),
        ("Office", "5", "may hold a load that J1 lacks"),
        ("", "5", "column I: it is not understood, and may hold a load that J1 lacks"),
    ],
)
def test_the_command_refuses_a_column_that_may_be_a_load(command, headings, cells, said):
    loads, printed = command(headings, cells)
    assert loads is None
    assert said in printed
    assert "--column" in printed


def test_the_command_only_names_a_column_that_is_no_load(command):
    loads, said = command("qk (kN/m2),Price,Notes", "5,12.5,see plan 2")
    assert loads == [DEAD, LIVE]
    assert "“Price”" in said


@pytest.mark.parametrize(
    ("heading", "choice", "loads"),
    [
        ("Qk", "Qk=live (kN/m2)", [DEAD, LIVE]),
        ("Office (kN/m2)", "office=carga viva", [DEAD, LIVE]),
        ("Office (kN/m2)", "Office=live (kgf/m2)", [DEAD, LIVE]),
        ("", "I=live (kN/m2)", [DEAD, LIVE]),
        ("Office", "Office=ignore", [DEAD]),
        ("Screed (kN/m2)", "Screed=+dead", [{"case": "D", "area": "5.5 kN/m2"}]),
        ("Wall (kN/m)", "Wall=+dead", [DEAD, {"case": "D", "line": "5 kN/m"}]),
        ("Screed (kN/m2)", "Screed=dead", None),
        ("Office", "Ofice=ignore", None),
        ("Office", "Office=alive", None),
    ],
)
def test_the_command_maps_a_column(command, heading, choice, loads):
    assert command(heading, "5", "--column", choice)[0] == loads


def loads_after(sheet, *stored):
    joist = copy.deepcopy(ELEMENTS[0]) | {"name": "V"}
    joist["inputs"]["loads"] = [{"case": "D", tag: value} for tag, value in stored]
    (after,) = imported(sheet, existing=[joist])
    return [load.get("area") or load["line"] for load in after["inputs"]["loads"]]


def test_a_load_that_comes_again_in_another_unit_replaces_itself():
    area, line = ("area", "50 kgf/m2"), ("line", "90 kgf/m")
    assert loads_after("name,dead (kg/m)\nV,20", area) == ["20 kgf/m"]
    assert loads_after("name,dead (kg/m2)\nV,60", line) == ["60 kgf/m2"]
    # A wall beside the floor is another load, and a zero replaces nothing.
    assert loads_after("name,dead (kg/m2)\nV,60", area, line) == ["60 kgf/m2", "90 kgf/m"]
    assert loads_after("name,dead (kg/m)\nV,0", area) == ["50 kgf/m2", "0 kgf/m"]
    both = "name,dead (kg/m2),dead (kg/m)\nV,{},20"
    assert loads_after(both.format(50), area) == ["50 kgf/m2", "20 kgf/m"]
    with pytest.raises(InputError, match="write 0 to replace it, or repeat it to keep both"):
        loads_after(both.format(""), area)


def project_of(owner, elements=(), norm="ec5-2004"):
    source = {"format": 1, "name": "Shed", "norm": norm, "elements": list(elements)}
    return store_project(owner.memberships.get().firm, source)


def send(client, project, name="import_sheet", **data):
    return client.post(reverse(name, args=[project.pk]), data, follow=True)


def answer(client, project, page, name="import_sheet", **data):
    fields = {"upload": page.context["upload"].pk, "token": page.context.get("token", "")}
    return send(client, project, name, **fields, **data)


def stored_loads(project):
    return [each["inputs"]["loads"] for each in project_source(project)["elements"]]


SHEET = f"{HEAD},Office,Price\n{ROW},5,12"
CHOSEN = {"meaning:office": "live", "unit:office": "kN/m2", "meaning:price": "ignore"}


def test_the_preview_asks_of_each_column_of_numbers_and_the_firm_keeps_the_answers(
    signed_in, owner
):
    project = project_of(owner)
    page = send(signed_in, project, pasted=SHEET)
    assert [each.column.header for each in page.context["unsettled"]] == ["Office", "Price"]
    assert "token" not in page.context

    page = answer(signed_in, project, page, **CHOSEN)
    assert "Failing: 1" in page.text
    assert not ColumnChoice.objects.exists()
    answer(signed_in, project, page, "apply_import", **CHOSEN)
    assert stored_loads(project) == [[DEAD, LIVE]]

    other = project_of(owner)
    page = send(signed_in, other, pasted=SHEET.replace("Office", "OFFICE"))
    assert "As your firm chose before, column I, “OFFICE” is: live, in kN/m²" in page.text
    answer(signed_in, other, page, "apply_import", **CHOSEN)
    assert stored_loads(other) == [[DEAD, LIVE]]

    empty = {"format": 1, "name": "x", "norm": "ec5-2004", "elements": []}
    elsewhere = store_project(owner.found_firm("Another"), empty)
    assert "token" not in send(signed_in, elsewhere, pasted=SHEET).context


def test_a_choice_made_after_the_preview_is_previewed_before_anything_is_stored(signed_in, owner):
    project = project_of(owner)
    page = answer(signed_in, project, send(signed_in, project, pasted=SHEET), **CHOSEN)
    page = answer(signed_in, project, page, "apply_import", **CHOSEN | {"unit:office": "kN/m"})
    assert "Nothing was imported yet" in page.text
    assert stored_loads(project) == []


def test_a_double_click_imports_once_and_the_preview_can_be_seen_again(signed_in, owner):
    project = project_of(owner, norm="e010-2014")
    page = send(signed_in, project, pasted=text_of())
    for _ in range(2):
        assert "The sheet is imported" in answer(signed_in, project, page, "apply_import").text
    assert project_source(project)["elements"] == ELEMENTS
    assert "There is nothing to change" in signed_in.get(page.redirect_chain[-1][0]).text


def test_the_preview_takes_another_encoding_and_few_uploads_are_kept(signed_in, owner):
    project = project_of(owner, norm="e010-2014")
    page = send(
        signed_in, project, sheet=SimpleUploadedFile("s.csv", text_of().encode("mac_roman"))
    )
    page = answer(signed_in, project, page, encoding="mac_roman")
    assert [row.name for row in page.context["preview"].rows] == ["V-1 baño", "P-1"]
    for _ in range(5):
        signed_in.post(reverse("import_sheet", args=[project.pk]), {"pasted": "x"})
    assert Upload.objects.count() == 5
    assert "has expired" in answer(signed_in, project, page).text


def test_a_cell_shows_what_the_form_adds_to_it(signed_in, owner):
    joist, post = copy.deepcopy(ELEMENTS)
    # E.020 gives a dwelling 200 kgf/m².
    joist["inputs"]["loads"] = [{"case": "D", "area": "50 kgf/m2"}, {"occupancy": "dwelling"}]
    post["inputs"]["loads"].append({"from": "V-1 baño", "support": 1})
    project = project_of(owner, [joist, post], "e010-2014")
    page = send(signed_in, project, pasted="name,live (kgf/m2)\nV-1 baño,250")
    assert "so it carries 450\xa0kgf/m²" in page.text
    rows = answer(signed_in, project, page, "apply_import").context["table"]["rows"]
    assert (rows[0]["cells"]["live_area"], rows[0]["more_loads"]["live_area"]) == ("250", "+ 200")
    assert "dead_area" not in rows[0]["more_loads"]
    assert rows[1]["more_loads"] == {"axial_dead": "+ …", "axial_live": "+ …"}


@pytest.mark.parametrize(("saved", "options"), [("cp1252", []), ("cp850", ["--encoding", "cp850"])])
def test_a_project_file_keeps_its_letters(tmp_path, capsys, saved, options):
    elements = [ELEMENTS[1] | {"name": "P-BAÑO"}]
    source = {"format": 1, "name": "Casa", "norm": "e010-2014", "elements": elements}
    (file := tmp_path / "p.json").write_bytes(json.dumps(source, ensure_ascii=False).encode(saved))
    main(["check", str(file), "--json", *options])
    assert [*json.loads(capsys.readouterr().out)["elements"]] == ["P-BAÑO"]
