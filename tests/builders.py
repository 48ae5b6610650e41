"""Small projects for the tests. Expected values are worked in kgf and cm."""

import json
from pathlib import Path

from norms import check_project
from norms.project.evaluator import check_elements
from norms.project.reading import read_project
from norms.sheet.display import Display
from norms.sheet.items import NoteKind

KGF = 9.80665
UNLINKED_MEMBERS = Path(__file__).with_name("unlinked_members.json")
DEFAULTS = {
    "beam": {
        "material": {"group": "C"},
        "section": {"b": "10 cm", "h": "20 cm"},
        "spans": ["4 m"],
        "self_weight": False,
        "bearing_length": "10 cm",
        "deflection_limit": 250,
        "loads": [{"case": "D", "line": "100 kgf/m"}],
    },
    "column": {
        "material": {"group": "C"},
        "section": {"b": "10 cm", "h": "10 cm"},
        "length": "2.5 m",
        "loads": [{"case": "D", "axial": "1000 kgf"}],
    },
    "tie": {
        "material": {"group": "C"},
        "section": {"b": "5 cm", "h": "10 cm"},
        "loads": [{"case": "D", "axial": "1000 kgf"}],
    },
    "decking": {
        "material": {"group": "C"},
        "thickness": "2 cm",
        "board_width": "9 cm",
        "span": "50 cm",
        "self_weight": False,
        "loads": [{"case": "D", "area": "30 kgf/m2"}, {"case": "L", "area": "200 kgf/m2"}],
    },
}
OWN = {
    "own": "Test timber",
    "fm": "120 kgf/cm2",
    "ft": "80 kgf/cm2",
    "fc": "90 kgf/cm2",
    "fc_perp": "20 kgf/cm2",
    "fv": "10 kgf/cm2",
    "E_min": "60000 kgf/cm2",
    "E_mean": "80000 kgf/cm2",
    "unit_weight": "600 kgf/m3",
}


def project(kind="beam", settings=None, **inputs):
    element = {"name": "X-1", "kind": kind, "inputs": DEFAULTS[kind] | inputs}
    frame = {"format": 1, "name": "Test", "norm": "e010-2014", "settings": settings or {}}
    return frame | {"elements": [element]}


def unlinked_members():
    """A project file of nine members with typed loads, which is quick to check."""
    return json.loads(UNLINKED_MEMBERS.read_text("utf-8"))


def result(kind="beam", **inputs):
    return check_project(project(kind, **inputs))["elements"]["X-1"]


def ratios(kind="beam", **inputs):
    return {key: check["ratio"] for key, check in result(kind, **inputs)["checks"].items()}


def sheet(kind="beam", **inputs):
    ((_, found),) = check_elements(read_project(project(kind, **inputs)))
    return found


def notes(found, kind):
    """The notes of one kind on a sheet, as one text."""
    texts = (Display().text(note.text) for note in found.notes(NoteKind(kind)))
    return " ".join(texts).replace("\u00a0", " ")


def line(case, kgf_per_m, **more):
    return {"case": case, "line": f"{kgf_per_m} kgf/m"} | more


def point(case, kgf, metres, **more):
    return {"case": case, "point": f"{kgf} kgf", "at": f"{metres} m"} | more


def axial(case, kgf=None, **kgf_m):
    force = {} if kgf is None else {"axial": f"{kgf} kgf"}
    return {"case": case} | force | {key: f"{value} kgf*m" for key, value in kgf_m.items()}
