"""Small joints for the tests."""

from norms.project.evaluator import check_elements
from norms.project.reading import read_project
from norms.sheet.display import Display
from norms.sheet.items import Lookup, Step
from norms.studies.sizing.proposing import proposals_for

PERU, EUROPE = "e010-2014", "ec5-2004"
KGF = 9.80665
C24 = {"class": "C24", "service_class": 1}


def piece(material, thickness, **more):
    """A letter is a group of E.010. Lengths are in mm, and the angle in degrees."""
    given = {
        key: value if key == "continuous" else f"{value} {'deg' if key == 'angle' else 'mm'}"
        for key, value in more.items()
    }
    material = {"group": material} if material in ("A", "B", "C") else material
    return {"material": material, "thickness": f"{thickness} mm"} | given


def nail(diameter, length):
    return {"diameter": f"{diameter} mm", "length": f"{length} mm"}


def bolt(diameter, **more):
    return {"diameter": f"{diameter} mm"} | more


def dead(**kgf):
    return [{"case": "D"} | {key: f"{value} kgf" for key, value in kgf.items()}]


def design(duration="medium", **kn):
    forces = {key: f"{value} kN{'*m' * (key == 'moment')}" for key, value in kn.items()}
    return [{"case": "design", "duration": duration} | forces]


def file(norm, **inputs):
    kinds = {"nail": "nailed_joint", "bolt": "bolted_joint", "heel": "birdsmouth"}
    kind = next(kind for key, kind in kinds.items() if key in inputs)
    layout = {} if kind == "birdsmouth" else {"rows": 1, "per_row": 1}
    element = {"name": "U-1", "kind": kind, "inputs": layout | inputs}
    return {"format": 1, "name": "Test", "norm": norm, "elements": [element]}


def sheet(norm, **inputs):
    ((_, found),) = check_elements(read_project(file(norm, **inputs)))
    return found


def proposed(norm, **inputs):
    project = read_project(file(norm, **inputs))
    (element,) = project.elements
    return proposals_for(element.kind, element.inputs, project.settings)


def check(found, key):
    return next(each for each in found.checks if each.key == key)


def value(found, key, symbol):
    """The last value with this symbol in a check."""
    for item in reversed(check(found, key).items):
        if isinstance(item, Step | Lookup) and getattr(item, "result", item).symbol == symbol:
            return item.value
    raise LookupError(symbol)


def why(found, key):
    """The reason of a check that fails with no ratio, in mm."""
    failed = check(found, key)
    assert (failed.passed, failed.ratio) == (False, None)
    return Display(units="kN").text(failed.reason).replace("\u00a0", " ")


def least(found, index=0):
    """The least pitch, gauge, end distance and edge distances, for one piece."""
    placed = found.figures[0].arrangement
    margins = placed.margins[index]
    return [each.least for each in (placed.pitch, placed.gauge, margins.end, *margins.edges)]
