import copy
import io
import json
from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import load_workbook

from designs.accounts.models import User
from designs.exchange.models import PriceList
from designs.projects.editing import restoring
from designs.projects.files import project_source, store_project
from norms import check_project
from norms.codes.registry import NORMS
from norms.examples.files import example_project, new_project
from norms.project.reading import read_project
from tests.designs.exchange.sheets import ELEMENTS, imported, outcome_of, text_of, workbook_of
from tests.pages import memoria_html


def stored(owner, elements, **more):
    source = {"format": 1, "name": "Shed", "norm": "e010-2014", "elements": elements} | more
    return store_project(owner.memberships.get().firm, source)


@pytest.fixture
def shed(owner):
    return stored(owner, ELEMENTS)


def url(name, project):
    return reverse(name, args=[project.pk])


def elements_of(project):
    return project_source(project)["elements"]


def confirm(client, project, previewed):
    return client.post(url("apply_import", project), {"token": previewed.context["token"]})


def test_an_import_is_previewed_then_stored_as_one_step_of_undo(signed_in, owner):
    project = stored(owner, ELEMENTS[1:])
    sheet = SimpleUploadedFile("s.xlsx", workbook_of(change=lambda s: s.__setitem__("E3", 19)))
    page = signed_in.post(url("import_sheet", project), {"sheet": sheet}, follow=True)
    assert all(said in page.text for said in ("dead, in kgf/m²", "14\xa0cm → 19\xa0cm", "New: 1"))
    assert elements_of(project) == ELEMENTS[1:]

    confirm(signed_in, project, page)
    post, joist = elements_of(project)
    assert (joist, post["inputs"]["section"]["h"]) == (ELEMENTS[0], "19 cm")
    ratio = check_project(project_source(project))["elements"]["V-1 baño"]["ratio"]
    assert f"✓ {ratio:.2f}" in page.text

    restoring.undo(project, owner)
    assert elements_of(project) == ELEMENTS[1:]
    restoring.redo(project, owner)
    assert elements_of(project) == [post, joist]


def test_one_bad_row_stops_all_of_them(signed_in, owner):
    pasted = text_of(delimiter="\t").replace("tornillo", "<b>")
    page = signed_in.post(url("import_sheet", stored(owner, [])), {"pasted": pasted}, follow=True)
    assert page.status_code == 400
    assert "token" not in page.context
    assert "row 3, column C, “material”: there is no “&lt;b&gt;”" in page.text


def test_a_preview_of_a_project_that_changed_since_is_not_stored(signed_in, shed):
    page = signed_in.post(url("import_sheet", shed), {"pasted": "name,h (cm)\nP-1,19"}, follow=True)
    shed.elements.filter(name="P-1").update(quantity=3)
    confirm(signed_in, shed, page)
    assert elements_of(shed)[1] == ELEMENTS[1] | {"quantity": 3}


def test_the_preview_shows_an_element_below_that_would_fail(signed_in, owner):
    post = copy.deepcopy(ELEMENTS[1])
    post["inputs"]["loads"] = [{"from": "V-1 baño", "support": 1}]
    project = stored(owner, [ELEMENTS[0], post])
    page = signed_in.post(
        url("import_sheet", project), {"pasted": "name,dead\nV-1 baño,90 tf/m"}, follow=True
    )
    assert [(row.name, row.status) for row in page.context["preview"].affected] == [("P-1", "fail")]


@pytest.mark.parametrize("form", ["xlsx", "csv"])
@pytest.mark.parametrize("mark", [".", ","])
def test_export_then_import_gives_the_same_elements(signed_in, owner, form, mark):
    joist = copy.deepcopy(ELEMENTS[0]) | {"name": "=1+1", "quantity": 9, "group": "-1"}
    joist["inputs"] |= {"spans": ["2.125 m"], "load_sharing": True}
    joist["inputs"]["loads"].insert(1, {"case": "D", "line": "20 kgf/m"})
    elements = [joist, ELEMENTS[1] | {"name": "'@P", "description": 'A "post", +1'}]
    project = stored(owner, elements, display={"decimal_mark": mark})
    content = signed_in.get(url("export_schedule", project), {"format": form}).content
    assert imported(content) == elements
    if form == "csv":
        assert content.splitlines()[1].startswith(b"'=1+1")
        return
    header, row, _ = load_workbook(io.BytesIO(content)).worksheets[0].rows
    cells = {
        title.value: (cell.value, cell.data_type) for title, cell in zip(header, row, strict=True)
    }
    assert (cells["name"], cells["span (m)"]) == (("=1+1", "s"), (2.125, "n"))
    ratio = check_project(project_source(project))["elements"]["=1+1"]["ratio"]
    assert cells["ratio"][0] == pytest.approx(ratio, abs=1e-4)


@pytest.mark.parametrize("norm", NORMS)
def test_the_export_of_a_whole_house_changes_nothing_in_it(signed_in, owner, norm):
    source = example_project(NORMS[norm], "es")
    project = store_project(owner.memberships.get().firm, source)
    address = url("export_schedule", project)
    content = signed_in.get(address, {"format": "csv"}, HTTP_ACCEPT_LANGUAGE="es").content
    existing = elements_of(project)
    assert imported(content, norm=norm, existing=existing, settings=source["settings"]) == existing


def test_a_row_that_does_not_hold_its_whole_element_cannot_make_one(signed_in, owner):
    joist = copy.deepcopy(ELEMENTS[0])
    joist["inputs"]["loads"].append({"case": "L", "point": "900 kgf", "at": "1 m"})
    content = signed_in.get(url("export_schedule", stored(owner, [joist, ELEMENTS[1]]))).content
    outcome = outcome_of(content)
    assert [each.after for each in outcome.merged] == ELEMENTS[1:]
    assert outcome.notices[-1].values == (("names", ("V-1 baño",)),)


@pytest.mark.parametrize("norm", NORMS)
def test_the_template_imports_and_passes(signed_in, owner, norm):
    source = new_project(NORMS[norm], "Empty", "en")
    project = store_project(owner.memberships.get().firm, source)
    elements = imported(signed_in.get(url("schedule_template", project)).content, norm=norm)
    assert check_project(source | {"elements": elements})["status"] == "pass"


def edit(client, project, edits):
    ids = dict(project.elements.values_list("name", "pk"))
    sent = json.dumps({ids[name]: cells for name, cells in edits.items()})
    reply = client.post(url("edit_table", project), {"edits": sent, "units": "kgf", "mark": "."})
    return {name: reply.json()["refusals"].get(str(ids[name])) for name in edits}


def test_the_table_stores_many_rows_in_one_step(signed_in, shed, owner):
    edits = {
        "V-1 baño": {"b": ["4", "6,5"], "dead_area": ["62.5", ""]},
        "P-1": {"b": ["9", "90 mm"]},
    }
    assert not any(edit(signed_in, shed, edits).values())
    joist, post = (each["inputs"] for each in elements_of(shed))
    assert (joist["section"]["b"], len(joist["loads"])) == ("6.5 cm", 1)
    assert post == ELEMENTS[1]["inputs"]
    restoring.undo(shed, owner)
    assert elements_of(shed) == ELEMENTS


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        ({"h": ["14", "x"]}, "not a number"),
        ({"h": ["14", ""]}, "a value is needed"),
        ({"h": ["19", "24"]}, "meanwhile it became “14”"),
        ({"material": ["tornillo", ""]}, "a value is needed"),
        ({"quantity": ["1", "0"]}, "at least 1"),
        ({"axial_dead": ["1200", "1,500"]}, "did you mean"),
    ],
)
def test_the_table_says_why_a_row_is_not_stored(signed_in, shed, cells, said):
    refusals = edit(signed_in, shed, {"P-1": cells | {"b": ["9", "14"]}})
    assert said in refusals["P-1"][next(iter(cells))]
    assert elements_of(shed) == ELEMENTS


def test_a_half_typed_form_is_neither_overwritten_nor_given_a_verdict(signed_in, shed):
    shed.elements.filter(name="P-1").update(draft={"name": "P"})
    assert "incomplete" in edit(signed_in, shed, {"P-1": {"b": ["9", "14"]}})["P-1"][""]
    page = signed_in.post(url("import_sheet", shed), {"pasted": "name,h (cm)\nP-1,19"}, follow=True)
    assert "its form is incomplete" in page.text
    exported = signed_in.get(url("export_schedule", shed), {"format": "csv"}).text
    assert "passes" not in exported.splitlines()[2]
    assert "are not counted: P-1" in signed_in.get(url("take_off", shed)).text


def test_prices_give_the_cost_and_stay_in_the_firm(signed_in, client, owner):
    project = stored(owner, [ELEMENTS[1] | {"quantity": 2}])
    amount = "amount:species:tornillo"
    posted = {"currency": "S/", amount: "5,5", "unit:species:tornillo": "board_foot"}
    doubtful = signed_in.post(url("save_prices", project), posted | {amount: "3.500"})
    assert (doubtful.status_code, PriceList.objects.get().prices) == (400, {})
    signed_in.post(url("save_prices", project), posted)
    # Two pieces of 2.5 m come from one of 18 ft: 4 × 6 × 18 / 12 = 36 board feet, at 5.50.
    assert "S/ 198.00" in signed_in.get(url("take_off", project)).text
    book = load_workbook(io.BytesIO(signed_in.get(url("export_take_off", project)).content))
    assert [*book.worksheets[0].values][1][-1] == pytest.approx(198)

    guest = User.objects.create(email="guest@example.com", name="Guest")
    project.shares.create(user=guest)
    client.force_login(guest)
    assert "198" not in client.get(url("take_off", project)).text.partition("<main")[2]


@pytest.mark.parametrize("wanted", [True, False])
def test_the_take_off_joins_the_memoria_when_asked(wanted):
    source = {"format": 1, "name": "Shed", "norm": "e010-2014", "elements": ELEMENTS}
    project = read_project(source | {"display": {"take_off": {"in_memoria": wanted}}})
    assert ("Cutting list" in memoria_html(project, "summary", "en", date.min, "")) == wanted
