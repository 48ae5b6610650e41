"""How a drawn house is built under each edition of NCh 1198."""

from dataclasses import replace

from norms.codes.chile.nch1198.lateral.kinds import RULES
from norms.codes.chile.nch1198.materials import RADIATA, Material
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.timber_other import timber_of
from norms.codes.practice import Practice, Timber
from norms.mechanics.sections import Section
from norms.schema.fields import Stored


def _timber(material: Material, settings: ChileanSettings) -> Timber:
    timber = timber_of(material, Section(41, 90), False, settings)
    return Timber(timber.unit_weight(), timber.values.table["E"].value)


def _glulam(sawn: Stored) -> Stored:
    return {"glulam": "mle24h"} | {key: sawn[key] for key in ("moisture",) if key in sawn}


PRACTICE_2024 = Practice(
    stud=(41, 90),
    timber=_timber,
    bolts=(10, 12, 16),
    rules=RULES,
    truss={"fastener": "bolt_conifer", "fastener_diameter": "10 mm"},
    material={"species": RADIATA, "grade": "G1"},
    construction={"osb": "11.1", "nail_spacing": "100"},
    nail_spacings=("75", "50"),
    floor_use={"occupancy": "dwelling"},
    roof_use={"roof_slope": "0 deg"},
    earthquake={"zone": "3", "soil": "D"},
    glulam=_glulam,
    system={"drift_limit": 500},
    roof_member={"deflection_limit": 200},
    boards={"board_width": "95 mm"},
)
PRACTICE_1989 = replace(PRACTICE_2024, stud=(41, 95), glulam=None)
