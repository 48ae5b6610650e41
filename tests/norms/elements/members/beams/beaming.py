"""Beams under each norm, and sources whose forces are given. Forces are in N and mm."""

from norms import check_project
from norms.elements.checking import check_inputs
from norms.loads.links import Source
from norms.project.evaluator import check_elements
from norms.project.reading import read_project
from norms.sheet.display import Display
from norms.sheet.forces import CaseForce, Component, Output
from norms.sheet.items import NoteKind

PERU, EUROPE, CHILE, OLD_CHILE = "e010-2014", "ec5-2004", "nch1198-2024", "nch1198-1989"
_RADIATA = {"species": "pino radiata", "grade": "G1"}
MATERIALS = {
    PERU: {"group": "C"},
    EUROPE: {"class": "C24", "service_class": "1"},
    CHILE: _RADIATA,
    OLD_CHILE: _RADIATA,
}


def beam(norm=PERU, name="B", **inputs):
    given = {
        "material": MATERIALS[norm],
        "section": {"b": "100 mm", "h": "200 mm"},
        "spans": ["4 m"],
        "self_weight": False,
        "bearing_length": "100 mm",
    }
    return {"name": name, "kind": "beam", "inputs": given | inputs}


def file(norm, *elements, **settings):
    frame = {"format": 1, "name": "Test", "norm": norm, "settings": settings}
    return frame | {"elements": list(elements)}


def result(norm=PERU, settings=None, **inputs):
    return check_project(file(norm, beam(norm, **inputs), **settings or {}))["elements"]["B"]


def sheets(norm, *elements, **settings):
    checked = check_elements(read_project(file(norm, *elements, **settings)), steps=False)
    return {element.heading.name: sheet for element, sheet in checked}


def sheet(norm=PERU, settings=None, **inputs):
    return sheets(norm, beam(norm, **inputs), **settings or {})["B"]


def under(forces, norm=PERU, link=None, source=None, steps=False, **inputs):
    """The sheet of a beam that links to a support with these (case, value, component)."""
    carried = [CaseForce(case, value, component=Component(part)) for case, value, part in forces]
    output = Output("Support 1", lambda: carried, **source or {})
    loads = [{"from": "S", "support": 1} | (link or {}), *inputs.pop("loads", ())]
    stand_in = beam(norm, "S", loads=[line("D", 1)])
    project = read_project(file(norm, beam(norm, loads=loads, **inputs), stand_in))
    element, sources = project.elements[0], {"S": Source({"1": output})}
    return check_inputs(element.kind, element.inputs, project.settings, steps, sources)


def ratios(found):
    return {check.key: check.ratio for check in found.checks if check.ratio is not None}


def points(found):
    """Its open points, as kind and text."""
    opened = (note for note in found.notes(*NoteKind) if note.point)
    return " ".join(f"{note.point.kind}: {Display().text(note.text)}" for note in opened)


def handed(found, support, component="main", case="D"):
    forces = found.outputs[str(support)].forces()
    return sum(f.value for f in forces if (f.component, f.case) == (component, case))


def line(case, value, **more):
    return {"case": case, "line": f"{value} N/mm"} | more


def point(case, value, at, **more):
    return {"case": case, "point": f"{value} N", "at": f"{at} mm"} | more


def moment(case, value, at):
    return {"case": case, "moment": f"{value / 1000} N*m", "at": f"{at} mm"}
