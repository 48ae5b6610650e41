"""Small Eurocode 5 projects, and the rules worked apart from the product, in N, mm and MPa."""

from math import pi, sqrt

from norms import check_project
from norms.project.evaluator import check_elements
from norms.project.reading import read_project

SPAIN = {"annex": "spain"}


def timber(name="C24", service_class=1, **more):
    return {"class": name, "service_class": service_class} | more


def size(b, h):
    return {"b": f"{b} mm", "h": f"{h} mm"}


def line(case, kn_per_m, **more):
    return {"case": case, "line": f"{kn_per_m} kN/m"} | more


def point(case, kn, mm, **more):
    return {"case": case, "point": f"{kn} kN", "at": f"{mm} mm"} | more


def area(case, kn_per_m2):
    return {"case": case, "area": f"{kn_per_m2} kN/m2"}


def axial(case, kn, **kn_m):
    return {"case": case, "axial": f"{kn} kN"} | {k: f"{v} kN*m" for k, v in kn_m.items()}


DEFAULTS = {
    "beam": {
        "section": size(100, 200),
        "spans": ["4 m"],
        "bearing_length": "100 mm",
        "loads": [line("D", 1)],
    },
    "column": {"section": size(150, 200), "length": "3 m", "loads": [axial("D", 50)]},
    "tie": {"section": size(150, 200), "loads": [axial("D", 50)]},
    "decking": {
        "thickness": "22 mm",
        "board_width": "120 mm",
        "span": "500 mm",
        "continuous": False,
        "loads": [area("D", 1), {"occupancy": "A1"}],
    },
}
OWN = {
    "own": "Tested larch",
    "family": "softwood",
    "service_class": 1,
    "fm_k": "26 MPa",
    "ft0_k": "15 MPa",
    "fc0_k": "22 MPa",
    "fc90_k": "3 MPa",
    "fv_k": "3.3 MPa",
    "E0_mean": "12000 MPa",
    "E0_05": "8100 MPa",
    "G_mean": "700 MPa",
    "rho_k": "450 kgf/m3",
    "rho_mean": "540 kgf/m3",
}


def project(kind="beam", settings=None, **inputs):
    inputs = {"material": timber(), "self_weight": False} | DEFAULTS[kind] | inputs
    frame = {"format": 1, "name": "Test", "norm": "ec5-2004", "settings": settings or {}}
    return frame | {"elements": [{"name": "X-1", "kind": kind, "inputs": inputs}]}


def result(kind="beam", **inputs):
    return check_project(project(kind, **inputs))["elements"]["X-1"]


def ratios(kind="beam", **inputs):
    return {key: check["ratio"] for key, check in result(kind, **inputs)["checks"].items()}


def sheet(kind="beam", **inputs):
    ((_, found),) = check_elements(read_project(project(kind, **inputs)))
    return found


def k_crit(f_m_k, critical):
    slenderness = sqrt(f_m_k / critical)
    if slenderness > 1.4:
        return 1 / slenderness**2
    return 1 if slenderness <= 0.75 else 1.56 - 0.75 * slenderness


def k_c(length, side, f_c_k=21, e_05=7400, beta=0.2):
    relative = length / (side / sqrt(12)) / pi * sqrt(f_c_k / e_05)
    k = 0.5 * (1 + beta * (relative - 0.3) + relative**2)
    return min(1, 1 / (k + sqrt(k**2 - relative**2)))
