"""How a drawn house is built under E.010."""

from norms.codes.peru.e010.hardware import FIXINGS
from norms.codes.peru.e010.lateral.kinds import RULES
from norms.codes.peru.e010.materials import Material
from norms.codes.peru.e010.member import open_sheet
from norms.codes.peru.e020.dead import LoadSettings
from norms.codes.practice import Practice, Timber
from norms.elements.lateral.open_points import WIDEST_SPACING
from norms.mechanics.sections import Section
from norms.sheet.items import Sheet


def _timber(material: Material, settings: LoadSettings) -> Timber:
    timber, _ = open_sheet(Sheet(), settings, material, Section(40, 90), False)
    return Timber(timber.unit_weight(), timber.modulus())


PRACTICE = Practice(
    stud=(40, 90),
    timber=_timber,
    bolts=FIXINGS.bolts,
    rules=RULES,
    truss={
        "joint_slip": "1 mm",
        "deflection_limit": 300,
        "least_thickness": "4 cm",
        "least_width": "6.5 cm",
    },
    material={"species": "tornillo"},
    construction={"table": "plywood_9", "other_face": "plywood_9"},
    floor_use={"occupancy": "dwelling"},
    roof_use={"roof": "light"},
    earthquake={"zone": "4", "soil": "S2"},
    house={"concrete": "175 kgf/cm2"},
    joist={"deflection_limit": 300},
    roof_member={"deflection_limit": 200},
    boards={"board_width": "90 mm", "load_sharing": True},
    widest_deck=WIDEST_SPACING,
    lifting=RULES.overturning.factor,
    sliding=RULES.sliding.factor,
)
