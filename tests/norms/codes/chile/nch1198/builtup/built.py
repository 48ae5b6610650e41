"""Built-up members of dry roble, and the manual's formulas written apart from the product."""

from math import pi, sqrt

import pytest

from norms import InputError, check_project
from norms.project.evaluator import check_elements
from norms.project.reading import read_project
from norms.sheet.display import Display
from norms.sheet.items import Lookup, Step
from tests.norms.codes.chile.nch1198.chile import EF, KD, axial, line, radiata, roble, size

DENSITY = 527  # Table A.1: roble, characteristic and oven-dry


def nail(length, diameter):
    return {"length": f"{length} mm", "diameter": f"{diameter} mm"}


_BEAM = {"self_weight": False, "bearing_length": "100 mm", "loads": [line("L", 2)]}
DEFAULTS = {
    "built_up_beam": _BEAM
    | {
        "shape": "i",
        "flange": size(40, 100),
        "web": size(50, 200),
        "nail": nail(100, 4),
        "nail_spacing": "50 mm",
        "spans": ["4 m"],
    },
    "boarded_web_beam": _BEAM
    | {
        "depth": "700 mm",
        "flange": size(40, 150),
        "board": size(25, 140),
        "nail": nail(125, 4),
        "nail_spacing": "60 mm",
        "spans": ["8 m"],
    },
    "lattice_beam": _BEAM
    | {
        "depth": "700 mm",
        "chord": size(40, 200),
        "bar": size(30, 150),
        "node_spacing": "1 m",
        "nail": nail(100, 4),
        "nails": 8,
        "spans": ["6 m"],
    },
    "spaced_column": {
        "section": size(50, 150),
        "length": "3 m",
        "joined": {"blocks": 3, "gap": "100 mm", "block_length": "300 mm", "per_row": 4},
        "nail": nail(100, 4),
        "loads": [axial("L", 30)],
    },
}


def project(kind, edition=1989, **inputs):
    material = {"material": roble() if edition == 1989 else radiata()}
    element = {"name": "X-1", "kind": kind, "inputs": material | DEFAULTS[kind] | inputs}
    return {"format": 1, "name": "Test", "norm": f"nch1198-{edition}", "elements": [element]}


def result(kind, **inputs):
    return check_project(project(kind, **inputs))["elements"]["X-1"]


def ratios(kind, **inputs):
    return {key: check["ratio"] for key, check in result(kind, **inputs)["checks"].items()}


def fault(kind, check, **inputs):
    """Why a check fails with no ratio."""
    found = result(kind, **inputs)
    assert found["status"] == found["checks"][check]["status"] == "fail"
    return found["checks"][check]["reason"].replace("\u00a0", " ")


def refusal(kind, **inputs):
    with pytest.raises(InputError) as refused:
        check_project(project(kind, **inputs))
    (problem,) = refused.value.problems
    return problem.field, Display().text(problem.cause)


def sheet(kind, **inputs):
    ((_, found),) = check_elements(read_project(project(kind, **inputs)))
    return found


def written(found, check, symbol):
    """The last value of a symbol in a check."""
    items = next(each for each in found.checks if each.key == check).items
    steps = (item for item in reversed(items) if isinstance(item, Step | Lookup))
    return next(s.value for s in steps if getattr(s, "result", s).symbol == symbol)


def one_plane(d=4, case="L"):
    return 3.5 * d**1.5 * sqrt(DENSITY) * KD[case]


def gamma(area, spacing, length, slip, modulus=EF):
    return 1 / (1 + pi**2 * modulus * area * spacing / (length**2 * slip))
