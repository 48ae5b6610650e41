"""Small Chilean projects, and the norm's formulas written apart from the product. In N and mm."""

from math import sqrt

from norms import check_project
from norms.project.evaluator import check_elements
from norms.project.reading import read_project

DAY = 86400
# Dry roble of grade 2 is group ES4 and class F17 (Tables 15, 18, 19 and 21).
FF, FCP, FTP, FCZ, FCN, EF = 17.0, 13.0, 10.2, 1.45, 5.0, 10600
OWN = {
    "own": "Test timber",
    "Ff": "12 MPa",
    "Fcp": "9 MPa",
    "Ftp": "7 MPa",
    "Fcz": "1.2 MPa",
    "Fcn": "3 MPa",
    "Ef": "9000 MPa",
}


def roble(**more):
    return {"species": "roble", "grade": "2", "moisture": 12} | more


def radiata(grade="G1", **more):
    return {"species": "pino radiata", "grade": grade, "moisture": 12} | more


def size(b, h):
    return {"b": f"{b} mm", "h": f"{h} mm"}


def line(case, kn_per_m, **more):
    return {"case": case, "line": f"{kn_per_m} kN/m"} | more


def point(case, kn, metres, **more):
    return {"case": case, "point": f"{kn} kN", "at": f"{metres} m"} | more


def axial(case, kn, **kn_m):
    return {"case": case, "axial": f"{kn} kN"} | {key: f"{m} kN*m" for key, m in kn_m.items()}


DEFAULTS = {
    "beam": {
        "section": size(50, 150),
        "spans": ["3 m"],
        "self_weight": False,
        "bearing_length": "100 mm",
        "loads": [line("L", 1)],
    },
    "column": {"section": size(100, 100), "length": "2.5 m", "loads": [axial("L", 10)]},
    "tie": {"section": size(50, 100), "loads": [axial("L", 10)]},
    "decking": {
        "thickness": "20 mm",
        "board_width": "100 mm",
        "span": "500 mm",
        "self_weight": False,
        "loads": [{"case": "D", "area": "0.3 kPa"}, {"case": "L", "area": "2 kPa"}],
    },
}


def project(kind="beam", edition=1989, settings=None, **inputs):
    material = {"material": roble() if edition == 1989 else radiata()}
    element = {"name": "X-1", "kind": kind, "inputs": material | DEFAULTS[kind] | inputs}
    frame = {"format": 1, "name": "Test", "norm": f"nch1198-{edition}", "settings": settings or {}}
    return frame | {"elements": [element]}


def result(kind="beam", **inputs):
    return check_project(project(kind, **inputs))["elements"]["X-1"]


def ratios(kind="beam", **inputs):
    return {key: check["ratio"] for key, check in result(kind, **inputs)["checks"].items()}


def reason(check, kind="beam", **inputs):
    """Why a check fails with no ratio."""
    found = result(kind, **inputs)
    assert found["status"] == "fail"
    assert found["checks"][check]["ratio"] is None
    return found["checks"][check]["reason"].replace("\u00a0", " ")


def sheet(kind="beam", **inputs):
    ((_, found),) = check_elements(read_project(project(kind, **inputs)))
    return found


def kd(days):
    return 1.747 / (days * DAY) ** 0.0464 + 0.295


KD = {"D": kd(50 * 365), "L": kd(10 * 365), "S": kd(60), "Lr": kd(7), "W": kd(1), "E": kd(1)}


def khf(h):
    return min((50 / h) ** (1 / 9), 1)


def sag(w, span=3000, b=50, h=150, modulus=EF):
    return 5 * w * span**4 / (384 * modulus * b * h**3 / 12)


def slenderness(length, side):
    return length * sqrt(12) / side


def k_lambda(lam, strength, modulus=EF, c=0.85, constant=4):
    b = constant * modulus / (c * lam**2 * strength)
    a = (b * c * (1 + lam / 200) + 1) / (2 * c)
    return a - sqrt(a**2 - b)


def k_v(b, h, l_v, strength, modulus=EF):
    lam, limit = sqrt(h * l_v) / b, 0.775 * sqrt(modulus / strength)
    if lam <= 10:
        return 1
    return 1 - (lam / limit) ** 4 / 3 if lam <= limit else 0.4 * modulus / (lam**2 * strength)
