"""Small projects of posts and what rests on them. Expected values are worked in N and mm."""

from collections import Counter

from norms import check_project
from norms.loads.combinations import enveloped, family
from norms.project.evaluator import check_elements
from norms.project.reading import read_project

E010, NCH, NCH_2024, EC5 = "e010-2014", "nch1198-1989", "nch1198-2024", "ec5-2004"
TIMBERS = {
    E010: {"group": "C"},
    NCH: {"species": "pino radiata", "grade": "G1"},
    NCH_2024: {"species": "pino radiata", "grade": "C24"},
    EC5: {"class": "C24", "service_class": "1"},
}
MPA = 0.0980665  # in a kgf/cm²
PINE = {"material": {"species": "pino radiata"}, "self_weight": False}


def mm(b, h):
    return {"b": f"{b} mm", "h": f"{h} mm"}


def element(name, kind, inputs):
    return {"name": name, "kind": kind, "inputs": inputs}


def post(*loads, norm=E010, name="X", kind="column", **more):
    inputs = {"material": TIMBERS[norm], "section": mm(100, 100), "length": "2 m"}
    return element(name, kind, inputs | {"loads": list(loads)} | more)


def beam(*loads, norm=E010, name="S", **more):
    inputs = {"material": TIMBERS[norm], "section": mm(90, 190), "spans": ["2 m"]}
    inputs |= {"self_weight": False, "bearing_length": "90 mm", "loads": list(loads)}
    return element(name, "beam", inputs | more)


def pole(*loads, name="X", **more):
    inputs = PINE | {"diameter": "200 mm", "length": "3 m", "loads": list(loads)}
    return element(name, "pole", inputs | more)


def embedded(*loads, kind="embedded_post", name="X", **more):
    inputs = PINE | {"diameter": "200 mm", "height": "3 m", "depth": "2 m", "collar": "500 mm"}
    inputs |= {"soil": {"soil_class": "medium"}, "pull_out": "50 kN", "loads": list(loads)}
    if kind == "pole_frame":
        inputs |= {"span": "5 m", "beam_depth": "0 mm"}
    return element(name, kind, inputs | more)


def load(case, **newtons):
    units = {"moment": "N*mm", "top_moment": "N*mm", "line": "N/mm", "at": "mm"}
    return {"case": case} | {k: f"{v:.12g} {units.get(k, 'N')}" for k, v in newtons.items()}


def link(support=1, source="S", **more):
    return {"from": source, "support": support} | more


def project(elements, norm, settings):
    frame = {"format": 1, "name": "Test", "norm": norm, "settings": settings or {}}
    return frame | {"elements": list(elements)}


def sheets(*elements, norm=E010, settings=None):
    checked = check_elements(read_project(project(elements, norm, settings)), steps=False)
    return {each.heading.name: sheet for each, sheet in checked}


def ratios_of(sheet):
    return {check.key: check.ratio for check in sheet.checks}


def ratios(*elements, **more):
    return ratios_of(sheets(*elements, **more)["X"])


def points(*elements, norm=E010, settings=None):
    """The kind and the field of each open point on X, but for the site's samples."""
    found = check_project(project(elements, norm, settings))["open_points"]
    return [
        (point["kind"], place["field"])
        for point in found
        for place in point["places"]
        if place["element"] == "X" and point["kind"] != "sample"
    ]


def handed(output, component):
    """By family and sense, as another element receives it."""
    sums = Counter()
    for force in enveloped(output.forces()):
        if force.component == component and abs(force.value) > 1e-2:
            sums[family(force.case), force.value > 0] += force.value
    return dict(sums)
