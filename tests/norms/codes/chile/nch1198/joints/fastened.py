"""Small Chilean connections, and what their tests share. In N and mm."""

from math import cos, radians, sin

from norms.project.reading import read_project
from norms.project.result import result_of
from norms.sheet.display import Display

# 1.747 / t^0.0464 + 0.295, for 10 years, 50 years and 1 day.
KD_LIVE, KD_DEAD, KD_WIND = 0.99961, 0.94891, 1.32597


def timber(species="pino radiata", **more):
    grade = "G1" if species == "pino radiata" else "2"
    return {"species": species, "grade": grade, "moisture": 12} | more


def piece(thickness, material=None, angle=0, **more):
    sizes = {key: v if isinstance(v, bool | str) else f"{v} mm" for key, v in more.items()}
    own = {"material": material or timber(), "thickness": f"{thickness} mm"}
    return own | {"angle": f"{angle} deg"} | sizes


def thick(thickness, species="pino radiata", **more):
    """A piece over 100 mm thick that is known to be dry when built."""
    return piece(thickness, timber(species, built_moisture=12), **more)


def sized(diameter, length=None, **more):
    return {"diameter": f"{diameter} mm"} | ({"length": f"{length} mm"} if length else {}) | more


def load(case="L", **newtons):
    units = {key: "N*mm" if key == "moment" else "N" for key in newtons}
    return {"case": case} | {key: f"{value} {units[key]}" for key, value in newtons.items()}


DEFAULTS = {
    "nailed_joint": {"pieces": [piece(41), piece(65)], "nail": sized(4.3, 100)},
    "bolted_joint": {"pieces": [piece(35), piece(65), piece(35)], "bolt": sized(12.7)},
    "lag_screw_joint": {"pieces": [piece(38), thick(140)], "lag_screw": sized(9.5, 152.4)},
    "screwed_joint": {"pieces": [piece(20), piece(65)], "screw": sized(5.5, 76.2)},
    "ring_joint": {"pieces": [piece(45), piece(90), piece(45)], "ring": sized(66.5)},
}
# Four fasteners with 1 kN each.
GROUP = {"rows": 2, "per_row": 2, "loads": [load(shear=4000)]}


def project(kind, edition=1989, **inputs):
    usual = DEFAULTS[kind] | GROUP if kind in DEFAULTS else {}
    element = {"name": "U-1", "kind": kind, "inputs": usual | inputs}
    frame = {"format": 1, "name": "Test", "norm": f"nch1198-{edition}"}
    return frame | {"elements": [element]}


def result(kind, **inputs):
    return result_of(read_project(project(kind, **inputs)), Display(units="kN"))["elements"]["U-1"]


def ratio(kind, check, **inputs):
    return result(kind, **inputs)["checks"][check]["ratio"]


def capacity(kind, **inputs):
    """Of one fastener under live load, without its duration factor."""
    return result(kind, **inputs)["fasteners"][0]["capacity"] / KD_LIVE


def pull_capacity(kind, check="withdrawal", **inputs):
    return 1000 / ratio(kind, check, loads=[load(withdrawal=4000)], **inputs) / KD_LIVE


def failure(kind, check, **inputs):
    found = result(kind, **inputs)
    assert found["status"] == found["checks"][check]["status"] == "fail"
    return found["checks"][check]["reason"].replace("\u00a0", " ")


def notes(kind, sort, **inputs):
    return " ".join(n["text"] for n in result(kind, **inputs)["notes"] if n["kind"] == sort)


def proposals(kind, **inputs):
    read = read_project(project(kind, **inputs))
    (element,) = read.elements
    return element.kind.propose(element.inputs, read.settings)


def hankinson(along, across, degrees):
    angle = radians(degrees)
    return along * across / (along * sin(angle) ** 2 + across * cos(angle) ** 2)
