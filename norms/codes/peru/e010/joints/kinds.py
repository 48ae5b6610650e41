"""E.010's connections, with their presets."""

from norms.codes.member_presets import mm
from norms.codes.peru.e010.joints.birdsmouth import Birdsmouth, check_birdsmouth
from norms.codes.peru.e010.joints.bolted import BoltedJoint, check_bolted
from norms.codes.peru.e010.joints.nailed import NailedJoint, check_nailed
from norms.elements.joints.design import BirdsmouthDesign, GroupDesign
from norms.elements.joints.presets import BIRDSMOUTH, BOLTED, NAILED, piece, preset
from norms.elements.kind import Kind

_TORNILLO = {"species": "tornillo"}


def _loads(effect: str, dead: int, live: int) -> list[dict[str, str]]:
    return [{"case": "D", effect: f"{dead} kgf"}, {"case": "L", effect: f"{live} kgf"}]


_NAILED = preset(
    "nailed_joint",
    pieces=[piece(_TORNILLO, 30, 90), piece(_TORNILLO, 65, 90)],
    nail={"diameter": "3.7 mm", "length": "76 mm"},
    rows=2,
    per_row=4,
    pitch="60 mm",
    gauge="40 mm",
    loads=_loads("shear", 100, 150),
)
_BOLTED = preset(
    "bolted_joint",
    pieces=[piece(_TORNILLO, 40, 140), piece(_TORNILLO, 65, 190, 45), piece(_TORNILLO, 40, 140)],
    bolt={"diameter": "12.7 mm"},
    rows=2,
    per_row=2,
    pitch="60 mm",
    gauge="60 mm",
    loads=_loads("shear", 300, 400),
)
_PLATED = preset(
    "plated_joint",
    pieces=[piece("steel", 6), piece(_TORNILLO, 65, 140), piece("steel", 6)],
    bolt={"diameter": "12.7 mm"},
    rows=2,
    per_row=3,
    pitch="60 mm",
    gauge="60 mm",
    loads=_loads("shear", 1000, 1500),
)
_HEEL = preset(
    "birdsmouth",
    material=_TORNILLO,
    chord=mm(90, 190),
    strut=mm(90, 140),
    angle="30 deg",
    depth="40 mm",
    heel="250 mm",
    loads=_loads("axial", 700, 800),
)

KINDS = (
    Kind(
        "nailed_joint",
        NAILED,
        NailedJoint,
        check_nailed,
        [_NAILED],
        GroupDesign(check_nailed, least=2),
    ),
    Kind(
        "bolted_joint",
        BOLTED,
        BoltedJoint,
        check_bolted,
        [_BOLTED, _PLATED],
        GroupDesign(check_bolted),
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
