"""Small projects of poles, braces and diaphragms. Expected values are worked in N and mm."""

from norms import check_project
from norms.project.evaluator import check_elements
from norms.project.reading import read_project

# KD = 1.747 / t^0.0464 + 0.295, for 50 years, 10 years and a day
K_DEAD, K_LIVE, K_WIND = (1.747 / (days * 86400) ** 0.0464 + 0.295 for days in (18250, 3650, 1))


def project(kind, inputs, *before, norm="nch1198-1989", settings=None):
    elements = [*before, {"name": "X", "kind": kind, "inputs": inputs}]
    return {
        "format": 1,
        "name": "T",
        "norm": norm,
        "settings": settings or {},
        "elements": elements,
    }


def result(kind, inputs, *before, **more):
    return check_project(project(kind, inputs, *before, **more))["elements"]["X"]


def ratios(kind, inputs, *before, **more):
    checks = result(kind, inputs, *before, **more)["checks"]
    return {key: check["ratio"] for key, check in checks.items()}


def sheet(kind, inputs, *before, **more):
    checked = check_elements(read_project(project(kind, inputs, *before, **more)))
    return next(found for element, found in checked if element.heading.name == "X")


def failed(kind, inputs, *before, **more):
    return {check.key for check in sheet(kind, inputs, *before, **more).checks if not check.passed}


def handed_on(found, key, component="main"):
    forces = (f for f in found.outputs[key].forces() if f.value and f.component == component)
    return sorted((f.case, round(f.value, 3)) for f in forces)
