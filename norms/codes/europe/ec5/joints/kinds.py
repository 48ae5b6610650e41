"""Eurocode 5's connections, with their presets."""

from norms.codes.europe.ec5.joints.birdsmouth import Birdsmouth, check_birdsmouth
from norms.codes.europe.ec5.joints.bolted import BoltedJoint, check_bolted
from norms.codes.europe.ec5.joints.nailed import NailedJoint, check_nailed
from norms.codes.europe.ec5.joints.screwed import ScrewedJoint, check_screwed
from norms.codes.member_presets import mm
from norms.elements.joints.design import BirdsmouthDesign, GroupDesign
from norms.elements.joints.presets import BIRDSMOUTH, BOLTED, GROUP, NAILED, piece, preset
from norms.elements.kind import Kind, Preset
from norms.sheet.text import N_

_C24 = {"class": "C24", "service_class": "1"}


def _loads(effect: str, dead: float, live: float) -> list[dict[str, str]]:
    return [{"case": "D", effect: f"{dead} kN"}, {"case": "L", effect: f"{live} kN"}]


_NAILS = {"rows": 3, "per_row": 3, "pitch": "50 mm", "gauge": "25 mm"}
_NAILED = preset(
    "nailed_joint",
    pieces=[piece(_C24, 35, 100) | {"splits": "no"}, piece(_C24, 60, 100)],
    nail={"diameter": "3.4 mm", "length": "80 mm"},
    loads=_loads("shear", 1.2, 1.5),
    **_NAILS,
)
_GUSSET = preset(
    "nailed_gusset",
    pieces=[piece({"plywood": "4 kN/m3"}, 15), piece(_C24, 60, 100)],
    nail={"diameter": "2.7 mm", "length": "60 mm"},
    loads=_loads("shear", 0.8, 1),
    **_NAILS,
)
_BOLTED = preset(
    "bolted_joint",
    pieces=[piece(_C24, 45, 140), piece(_C24, 80, 220, 45), piece(_C24, 45, 140)],
    bolt={"diameter": "12 mm"},
    rows=2,
    per_row=2,
    pitch="80 mm",
    gauge="60 mm",
    loads=_loads("shear", 5, 6),
)
_PLATED = preset(
    "plated_joint",
    pieces=[piece("steel", 6), piece(_C24, 80, 140), piece("steel", 6)],
    bolt={"diameter": "12 mm"},
    rows=2,
    per_row=3,
    pitch="85 mm",
    gauge="60 mm",
    loads=_loads("shear", 12, 14),
)
_HEEL = preset(
    "birdsmouth",
    material=_C24,
    chord=mm(100, 200),
    strut=mm(100, 160),
    angle="35 deg",
    depth="40 mm",
    heel="250 mm",
    loads=_loads("axial", 9, 10),
)

_SCREWED = Preset(
    "screwed_joint",
    N_("Screwed joint"),
    "UT",
    GROUP,
    {
        "pieces": [piece(_C24, 45, 120), piece(_C24, 100, 120)],
        "screw": {"diameter": "8 mm", "length": "120 mm", "core": "5.2 mm", "thread": "72 mm"},
        "predrilled": True,
        "rows": 2,
        "per_row": 3,
        "pitch": "110 mm",
        "gauge": "40 mm",
        "loads": _loads("shear", 2, 2.5),
    },
)
KINDS = (
    Kind(
        "screwed_joint",
        _SCREWED.title,
        ScrewedJoint,
        check_screwed,
        [_SCREWED],
        GroupDesign(check_screwed, roomy=14, least=2),
    ),
    Kind(
        "nailed_joint",
        NAILED,
        NailedJoint,
        check_nailed,
        [_NAILED, _GUSSET],
        GroupDesign(check_nailed, roomy=14, least=2),
    ),
    Kind(
        "bolted_joint",
        BOLTED,
        BoltedJoint,
        check_bolted,
        [_BOLTED, _PLATED],
        GroupDesign(check_bolted, roomy=13),
    ),
    Kind(
        "birdsmouth",
        BIRDSMOUTH,
        Birdsmouth,
        check_birdsmouth,
        [_HEEL],
        BirdsmouthDesign(check_birdsmouth),
    ),
)
