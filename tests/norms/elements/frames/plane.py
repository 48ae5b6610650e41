"""Small frames for the tests, in metres and kN. The timber is E.010's group B."""

from norms import check_project
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from norms.project.evaluator import check_elements
from norms.project.reading import read_project
from norms.sheet.items import Lookup, Step

KGF_CM2 = 0.0980665
E, F_C, F_T, F_M = (value * KGF_CM2 for value in (75_000, 110, 105, 150))
B, H = 90, 140
A, I = B * H, B * H**3 / 12


def frame(nodes, bars, supports, loads, **more):
    """`bars` maps two one-letter nodes to the hinges, or to the hinges and the group."""

    def bar(name, given):
        hinges, *group = given.split()
        return {"nodes": list(name), "hinges": hinges} | ({"group": group[0]} if group else {})

    return {
        "material": {"group": "B"},
        "section": {"b": f"{B} mm", "h": f"{H} mm"},
        "self_weight": False,
        "nodes": {name: [f"{x} m", f"{y} m"] for name, (x, y) in nodes.items()},
        "bars": {name: bar(name, given) for name, given in bars.items()},
        "supports": supports,
        "loads": loads,
    } | more


def force(node, fx=0, fy=0, case="D"):
    return {"case": case, "node": node, "fx": f"{fx} kN", "fy": f"{fy} kN"}


def line(bar, load, case="D", **more):
    return {"case": case, "bar": bar, "line": f"{load} kN/m"} | more


def group(role="member", **more):
    return {"section": {"b": f"{B} mm", "h": f"{H} mm"}, "role": role} | more


def king_post(loads, **more):
    nodes = {"A": (0, 0), "B": (6, 0), "C": (3, 2), "D": (3, 0)}
    bars = dict.fromkeys(("AC", "CB", "AD", "DB", "CD"), "both " + " ".join(more.get("groups", ())))
    return frame(nodes, bars, {"A": "pin", "B": "roller"}, loads, **more)


def project(inputs, norm="e010-2014", kind="frame", others=()):
    elements = [{"name": "X-1", "kind": kind, "inputs": inputs}, *others]
    return {"format": 1, "name": "Test", "norm": norm, "elements": elements}


def truss(norm="e010-2014", **changes):
    source = kind_example(NORMS[norm], NORMS[norm].kind("truss"), "en")
    element = source["elements"][0]
    element["name"] = "X-1"
    element["inputs"] = {k: v for k, v in (element["inputs"] | changes).items() if v is not None}
    return source


def _source(given):
    return given if "format" in given else project(given)


def result(given):
    return check_project(_source(given))["elements"]["X-1"]


def sheet(given):
    checked = check_elements(read_project(_source(given)))
    return next(found for element, found in checked if element.heading.name == "X-1")


def printed(found, key):
    """The last value of each symbol in a check's steps."""
    (check,) = (check for check in found.checks if check.key == key)
    return {
        item.result.symbol if isinstance(item, Step) else item.symbol: item.value
        for item in check.items
        if isinstance(item, Step | Lookup)
    }


def said(found, kind):
    texts = (note["text"] for note in found["notes"] if note["kind"] == kind)
    return " ".join(texts).replace("\u00a0", " ")
