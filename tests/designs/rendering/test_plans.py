"""The plan set, the model and the order of a drawn house."""

import io
import json
from datetime import date

import ezdxf
import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.util.shape
import ifcopenshell.validate
import pypdfium2
import pytest
from pypdf import PdfReader

from designs.rendering.drawings.figures import figure_svg, scenes_of
from designs.rendering.drawings.labels import settled
from designs.rendering.drawings.paper import scene_svg
from designs.rendering.formats import FORMATS
from designs.rendering.memoria.contents import Memoria
from designs.rendering.plans.contents import plan_set
from designs.rendering.plans.pdf import sheet_svg
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from norms.interface.projects import check_elements, read_project
from norms.interface.studies import take_off
from norms.sheet.display import Display
from tests.houses import IS_SOAK, random_house, tower
from tests.labels import covered

approx = pytest.approx
NAME = "Ñ <b>&'\\P %%d η"
SEEDS = range(12) if IS_SOAK else [1]


def memoria_of(source):
    return Memoria(read_project(source, broken_links_fail=True), "permit", "en", date(2027, 1, 2))


@pytest.fixture(scope="module")
def memoria():
    """It fails, by its joists."""
    source = tower() | {"name": NAME}
    source["building"]["storeys"]["1"]["floors"]["F1"]["section"] = {"b": "40 mm", "h": "90 mm"}
    source["building"]["axes"] = {"x": {"A": "0 m", "B": "3.6 m"}, "y": {"1": "0 m", "2": "3.2 m"}}
    return memoria_of(source)


@pytest.mark.parametrize("seed", SEEDS)
def test_no_label_of_a_plan_covers_another_or_a_line(seed):
    paper, sheets = plan_set(memoria_of(random_house(seed)))
    found = [covered(sheet_svg(sheet, block, paper)) for sheet, block in sheets]
    assert [faults for faults, _ in found if faults] == []
    assert sum(count for _, count in found) > 500


def frames():
    norm = NORMS["e010-2014"]
    yield kind_example(norm, norm.kind("frame"), "es")
    truss = kind_example(norm, norm.kind("truss"), "es")
    yield truss
    for sort, panels in (("howe", 8), ("pratt", 12)):
        other = json.loads(json.dumps(truss))
        other["elements"][0]["inputs"] |= {"type": sort, "panels": panels, "span": "12 m"}
        yield other


@pytest.mark.parametrize("source", list(frames()))
def test_no_label_of_a_truss_or_a_frame_covers_another_or_a_line(source):
    (_, sheet), display = next(check_elements(read_project(source))), Display("es", "kN")
    drawn = [figure_svg(figure, sheet.section, display) for figure in sheet.figures]
    drawn += [
        scene_svg(settled(each, 50), 50, 172) for each in scenes_of(sheet.figures[0], display)
    ]
    found = [covered(each) for each in drawn]
    assert [faults for faults, _ in found if faults] == []
    assert found[0][1] > len(sheet.figures[0].plan.bars)


def test_the_plans_are_to_scale_and_agree_with_the_memoria(memoria):
    pages = PdfReader(io.BytesIO(pdf := FORMATS["plans"].write(memoria))).pages
    assert [float(side) / 72 * 25.4 for side in pages[0].mediabox[2:]] == approx(
        [420, 297], abs=0.1
    )
    assert "Foundations · 1:50" in pages[0].extract_text()
    text = pypdfium2.PdfDocument(pdf)[0].get_textpage()
    letters = [
        (text.get_text_range(n, 1), text.get_charbox(n, True)) for n in range(text.count_chars())
    ]
    # The bubbles of the axes are the largest such letters on the left half of the sheet.
    a, b = (
        max(
            (box for letter, box in letters if letter == name and box[0] < 420),
            key=lambda box: box[3] - box[1],
        )[::2]
        for name in "AB"
    )
    assert (sum(b) - sum(a)) / 2 / 72 * 25.4 == approx(3600 / 50, abs=0.3)
    texts = [page.extract_text() for page in pages]
    assert all("Elements that fail: " in text and "DRAFT" in text for text in texts)
    marks = [
        each.name for each in memoria.entries if each.role not in ("balance", "lateral_system")
    ]
    assert [mark for mark in marks if mark not in "".join(texts)] == []
    assert all(
        words in "".join(texts)
        for words in ("Fundamental period", "Base shear", "Allowable pressure")
    )


def test_the_dxf_is_clean_and_at_full_size_with_a_layout_for_each_sheet(memoria):
    document = ezdxf.read(io.StringIO(FORMATS["dxf"].write(memoria).decode()))
    audit, model = document.audit(), document.modelspace()
    assert (audit.errors, audit.fixes) == ([], [])
    assert {"AXES", "CONCRETE", "JOISTS", "MARKS", "DIMENSIONS"} <= {
        each.dxf.layer for each in model
    }
    assert 3600 in [round(each.get_measurement()) for each in model.query("DIMENSION")]
    assert any(
        NAME in each.plain_text(fast=False) and "fail" in each.text for each in model.query("MTEXT")
    )
    views = [each for each in document.layouts.get("E-01").viewports() if each.dxf.status != 1]
    assert views[0].dxf.view_height / views[0].dxf.height == approx(50)


def test_the_model_is_valid_and_has_the_volume_of_the_order(memoria, tmp_path):
    (path := tmp_path / "house.ifc").write_bytes(FORMATS["ifc"].write(memoria))
    model, log = ifcopenshell.open(path), ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model, log)
    assert (model.schema, log.statements) == ("IFC4", [])
    project = model.by_type("IfcProject")[0]
    assert (project.Name, "fail" in project.Description) == (NAME, True)
    assert [each.Name for each in model.by_type("IfcBuildingStorey")] == [
        "Foundations",
        "Storey 1",
        "Storey 2",
    ]

    settings, volumes = ifcopenshell.geom.settings(), {True: 0.0, False: 0.0}
    for piece in model.by_type("IfcElement"):
        shape = ifcopenshell.geom.create_shape(settings, piece)
        volumes[piece.is_a("IfcFooting")] += ifcopenshell.util.shape.get_volume(shape.geometry)
        assert ifcopenshell.util.element.get_container(piece)
        assert ifcopenshell.util.element.get_material(piece).Name
    joist = next(each for each in model.by_type("IfcBeam") if each.Name == "VG1-F1")
    facts = ifcopenshell.util.element.get_pset(joist, "Tijeral")
    assert (facts["Section"], facts["Status"], facts["Ratio"] > 1) == ("40×90", "fail", True)

    read = memoria.project
    order = take_off(memoria.checked, read.norm, read.settings, read.heading.display.take_off)
    assert sum(lot.net_volume for lot in order.lots) / 1e9 == approx(volumes[False], rel=1e-6)
    assert sum(order.concrete.values()) / 1e9 == approx(volumes[True], rel=1e-6)
