"""Small buildings and walls for the tests. Expected values are worked in kgf and m."""

from norms import check_project
from norms.loads.combinations import family
from norms.project.evaluator import check_elements
from norms.project.reading import read_project
from norms.sheet.forces import Component

KGF = 9.80665
PERU, CHILE, EUROCODE = "e010-2014", "nch1198-2024", "ec5-2004"
OMITTED = {"omitted": "Not in this test."}
# 300 kgf/m, and 1000 kgf/cm for each metre of wall.
TESTED = {"capacity": "300 kgf/m", "stiffness": "1000 kgf/cm"}


def panel(name, along, x, y, length, **more):
    return {
        "name": name,
        "along": along,
        "x": f"{x} m",
        "y": f"{y} m",
        "length": f"{length} m",
    } | more


def storey(dead=100, live=0, case="L", height=2.5, walls=0, **more):
    loads = [{"case": "D", "area": f"{dead} kgf/m2"}, {"case": case, "area": f"{live} kgf/m2"}]
    return {"height": f"{height} m", "loads": loads, "walls": {"weight": f"{walls} kgf/m2"}} | more


def typed(*forces):
    return {"forces": [{"x": f"{x} kgf", "y": f"{y} kgf"} for x, y in forces]}


# A plan of 6 × 4 m, with a wall on each side.
BOX = [
    panel("S", "x", 0, 0, 4),
    panel("N", "x", 0, 4, 2),
    panel("W", "y", 0, 0, 3),
    panel("E", "y", 6, 0, 3),
]


def system(**inputs):
    defaults = {
        "length_x": "6 m",
        "length_y": "4 m",
        "earthquake": typed((1000, 1000)),
        "wind": OMITTED,
        "storeys": [storey()],
        "wall_types": [{"name": "A", "construction": TESTED}],
        "walls": BOX,
        "friction": 0.5,
    }
    rows = [dict(row) for row in (defaults | inputs)["walls"]]
    walls = {"walls": {row.pop("name"): row for row in rows}}
    return {"name": "SL", "kind": "lateral_system", "inputs": defaults | inputs | walls}


def wall(name="M", **inputs):
    defaults = {
        "construction": TESTED,
        "length": "3 m",
        "height": "2.4 m",
        "own_weight": {"weight": "0 kgf/m2"},
        "loads": [{"case": "W", "shear": "600 kgf"}],
    }
    return {"name": name, "kind": "shear_wall", "inputs": defaults | inputs}


def link(name, key):
    return {"from": name, "support": key}


def project(*elements, norm=PERU, settings=None):
    source = {"format": 1, "name": "Test", "norm": norm, "settings": settings or {}}
    return source | {"elements": list(elements)}


def checked(*elements, **more):
    """The result of the last element."""
    return check_project(project(*elements, **more))["elements"][elements[-1]["name"]]


def sheet_of(*elements, **more):
    return [sheet for _, sheet in check_elements(read_project(project(*elements, **more)))][-1]


def points(kind, *elements, **more):
    """The texts of the project's open points of one kind."""
    found = check_project(project(*elements, **more))["open_points"]
    return " ".join(point["text"] for point in found if point["kind"] == kind)


def forces(sheet, key, component=Component.MAIN):
    """By family, the sums of what an output hands on in each sense."""
    found = {}
    for force in sheet.outputs[key].forces():
        if force.component is component:
            least, most = found.get(family(force.case), (0, 0))
            value = force.value / KGF
            found[family(force.case)] = least + min(value, 0), most + max(value, 0)
    return found


def ratio(result, key):
    return result["checks"][key]["ratio"]


def reason(result, key):
    assert result["status"] == result["checks"][key]["status"] == "fail"
    return result["checks"][key]["reason"].replace("\u00a0", " ")


def kgf(forces):
    return [force / KGF for force in forces]


def shear(result, key, case="E"):
    return result["walls"][key]["forces"][case] / KGF


def said(result, kind):
    texts = (note["text"] for note in result["notes"] if note["kind"] == kind)
    return " ".join(texts).replace("\u00a0", " ")
