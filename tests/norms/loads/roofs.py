"""A norm's own preset with other inputs, so that one test serves every norm. In N and mm."""

from norms import check_project
from norms.codes.registry import NORMS as REGISTRY
from norms.examples.files import kind_example
from norms.project.evaluator import check_elements
from norms.project.reading import read_project

NORMS = ("e010-2014", "nch1198-1989", "nch1198-2024", "ec5-2004")
_PLAIN = {
    "beam": {"section": {"b": "100 mm", "h": "200 mm"}, "spans": ["4 m"], "self_weight": False},
    "column": {"section": {"b": "100 mm", "h": "100 mm"}, "length": "2.5 m"},
    "decking": {"thickness": "20 mm", "board_width": "100 mm", "span": "600 mm", "use": "roof"},
}


def project(norm, kind="beam", settings=None, **inputs):
    found = REGISTRY[norm]
    file = kind_example(found, found.kind(kind), "en")
    material = file["elements"][0]["inputs"]["material"]
    element = {"name": "X", "kind": kind, "inputs": {"material": material} | _PLAIN[kind] | inputs}
    return file | {"settings": settings or {}, "elements": [element]}


def result(norm, kind="beam", **inputs):
    return check_project(project(norm, kind, **inputs))["elements"]["X"]


def ratios(norm, kind="beam", **inputs):
    return {key: each["ratio"] for key, each in result(norm, kind, **inputs)["checks"].items()}


def sheet(norm, kind="beam", **inputs):
    ((_, found),) = check_elements(read_project(project(norm, kind, **inputs)))
    return found


def line(case, kn_per_m, **more):
    return {"case": case, "line": f"{kn_per_m} kN/m"} | more
