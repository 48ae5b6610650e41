"""How a drawn house is built under Eurocode 5."""

from norms.codes.europe.ec5.hardware import FIXINGS
from norms.codes.europe.ec5.lateral.kinds import RULES
from norms.codes.europe.ec5.lateral.racking import Racking
from norms.codes.europe.ec5.materials import Material
from norms.codes.europe.ec5.timber import EurocodeSettings
from norms.codes.practice import Practice, Timber
from norms.schema.fields import Stored
from norms.sheet.text import N_


def _timber(material: Material, settings: EurocodeSettings) -> Timber:
    table = material.values().table
    return Timber(table["rho_mean"].value, table["E0_mean"].value)


def _glulam(sawn: Stored) -> Stored:
    return {"class": "GL24h"} | {key: sawn[key] for key in ("service_class",) if key in sawn}


PRACTICE = Practice(
    stud=(45, 100),
    timber=_timber,
    bolts=FIXINGS.bolts,
    rules=RULES,
    truss={
        "fastener_type": "bolt",
        "fastener_diameter": "10 mm",
        "shear_planes": 4,
        "integrity_limit": 300,
    },
    material={"class": "C24", "service_class": "1"},
    construction=Racking.starter,
    always_snows=True,
    nail_spacings=("100 mm", "75 mm", "50 mm"),
    floor_use={"occupancy": "A1"},
    roof_use={"occupancy": "G1_light"},
    earthquake={"omitted": N_("Its forces are not given.")},
    glulam=_glulam,
    system={"drift_limit": 500},
    joist={"integrity_limit": 400},
    roof_member={"integrity_limit": 300},
    boards={"board_width": "120 mm", "point_width": "300 mm", "continuous": False},
)
