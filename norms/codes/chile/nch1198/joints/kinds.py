"""The connections of both editions, with their presets."""

from collections.abc import Callable
from typing import Any

from norms.codes.chile.nch1198.joints import bolts, contact, lag_screws, nails, rings, screws
from norms.codes.chile.nch1198.joints.group import ChileanChecks
from norms.codes.chile.nch1198.joints.inputs import PLATES_AND_PANELS, Concrete, in_edition
from norms.codes.chile.nch1198.materials import RADIATA
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.member_presets import mm
from norms.elements.inputs import ElementInputs
from norms.elements.joints.design import BirdsmouthDesign, GroupDesign
from norms.elements.joints.pieces import Steel
from norms.elements.joints.presets import GROUP, piece, preset
from norms.elements.kind import Kind, Preset
from norms.schema.fields import Model
from norms.sheet.items import Sheet
from norms.sheet.text import N_, Text

_PINE = {"species": RADIATA, "grade": "G1"}
_MOST_PIECES = 7


def _loads(effect: str, **kn: float) -> list[dict[str, str]]:
    return [{"case": case, effect: f"{force} kN"} for case, force in kn.items()]


def _size(diameter: float, length: float | None = None) -> dict[str, str]:
    return {"diameter": f"{diameter} mm"} | ({"length": f"{length} mm"} if length else {})


def _preset(key: str, title: Text, mark: str, **inputs: Any) -> Preset:
    return Preset(key, title, mark, GROUP, inputs)


_NAILED = (
    preset(
        "nailed_joint",
        pieces=[piece(_PINE, 41, 138), piece(_PINE, 65, 138)],
        nail=_size(4.3, 100),
        pitch="60 mm",
        gauge="35 mm",
        rows=3,
        per_row=3,
        loads=_loads("shear", D=1.5, L=2.5),
    ),
    preset(
        "nailed_gusset",
        pieces=[piece("plywood", 12, 90), piece(_PINE, 65, 90), piece("plywood", 12, 90)],
        nail=_size(2.8, 50),
        pitch="35 mm",
        gauge="25 mm",
        driven="both",
        rows=3,
        per_row=4,
        loads=_loads("shear", D=3, Lr=4),
    ),
)
_BOLTED = (
    preset(
        "bolted_joint",
        pieces=[piece(_PINE, 41, 138), piece(_PINE, 65, 138), piece(_PINE, 41, 138)],
        bolt=_size(12.7),
        pitch="70 mm",
        gauge="60 mm",
        rows=2,
        per_row=2,
        loads=_loads("shear", D=6, L=8),
    ),
    preset(
        "plated_joint",
        pieces=[piece("steel", 6), piece(_PINE, 90, 185), piece("steel", 6)],
        bolt=_size(15.9),
        pitch="80 mm",
        gauge="80 mm",
        rows=2,
        per_row=2,
        loads=_loads("shear", D=12, L=16),
    ),
    _preset(
        "column_splice",
        N_("Bolted splice of a column"),
        "EP",
        pieces=[piece(_PINE, 41, 138), piece(_PINE, 65, 138), piece(_PINE, 41, 138)],
        bolt=_size(12.7),
        pitch="70 mm",
        gauge="60 mm",
        rows=2,
        per_row=2,
        splice="column_end",
        fitted=True,
        loads=_loads("shear", D=-12, L=-16),
    ),
)
_LAG_SCREWED = _preset(
    "lag_screw_joint",
    N_("Joint with lag screws"),
    "UT",
    pieces=[piece(_PINE, 33, 138), piece(_PINE, 95, 138)],
    lag_screw=_size(7.9, 127),
    pitch="60 mm",
    gauge="60 mm",
    rows=2,
    per_row=3,
    loads=_loads("shear", D=1.5, L=2),
)
_SCREWED = _preset(
    "screwed_joint",
    N_("Screwed joint"),
    "UTO",
    pieces=[piece(_PINE, 25, 90), piece(_PINE, 65, 90)],
    screw=_size(5.5, 76.2),
    pitch="40 mm",
    gauge="35 mm",
    rows=2,
    per_row=3,
    loads=_loads("shear", D=0.7, L=1.1),
)
_RINGED = _preset(
    "ring_joint",
    N_("Joint with split rings"),
    "UA",
    pieces=[piece(_PINE, 45, 185), piece(_PINE, 70, 185), piece(_PINE, 45, 185)],
    ring=_size(66.5),
    rows=1,
    per_row=2,
    loads=_loads("shear", D=7, L=9),
)
_BIRDSMOUTH = preset(
    "birdsmouth",
    material=_PINE,
    chord=mm(65, 185),
    strut=mm(65, 138),
    angle="30 deg",
    depth="40 mm",
    heel="250 mm",
    loads=_loads("axial", D=4, Lr=5),
)
_BUTT = _preset(
    "butt_joint",
    N_("Butt joint"),
    "TO",
    material=_PINE,
    face=mm(90, 90),
    angle="30 deg",
    loads=_loads("axial", D=8, L=12),
)


def _group(
    model: type[ElementInputs], checks: Callable[..., ChileanChecks], least: int, *presets: Preset
) -> Kind:
    """`least` is the fewest fasteners to propose. The first preset names the kind."""

    def check(sheet: Sheet, joint: Model, settings: ChileanSettings) -> None:
        checks(joint, settings).write(sheet)

    def try_out(sheet: Sheet, joint: Model, settings: ChileanSettings) -> None:
        checks(joint, settings).try_out(sheet)

    design = GroupDesign(try_out, least=least)
    return Kind(presets[0].key, presets[0].title, model, check, presets, design)


def _kinds(edition: int, notch: type[ElementInputs], butt: type[ElementInputs]) -> list[Kind]:
    nailed = in_edition(
        nails.NailedJoint, edition, _MOST_PIECES, PLATES_AND_PANELS, nails.NailedPiece
    )
    bolted = in_edition(bolts.BoltedJoint, edition, _MOST_PIECES, (Steel, Concrete))
    lagged = in_edition(lag_screws.LagScrewJoint, edition, 2, (Steel,))
    screwed = in_edition(screws.ScrewedJoint, edition, 2, PLATES_AND_PANELS)
    ringed = in_edition(rings.RingJoint, edition, _MOST_PIECES, ())
    check_notch, check_butt = contact.check_birdsmouth, contact.check_butt_joint
    design_notch = BirdsmouthDesign(check_notch)
    return [
        _group(nailed, nails.NailChecks, 2, *_NAILED),
        _group(bolted, bolts.BoltChecks, 2, *_BOLTED),
        _group(lagged, lag_screws.LagScrewChecks, 1, _LAG_SCREWED),
        _group(screwed, screws.ScrewChecks, 4, _SCREWED),
        _group(ringed, rings.RingChecks, 1, _RINGED),
        Kind("birdsmouth", _BIRDSMOUTH.title, notch, check_notch, [_BIRDSMOUTH], design_notch),
        Kind("butt_joint", _BUTT.title, butt, check_butt, [_BUTT], contact.propose_face),
    ]


KINDS_1989 = _kinds(1989, contact.Birdsmouth1989, contact.ButtJoint1989)
KINDS_2024 = _kinds(2024, contact.Birdsmouth2024, contact.ButtJoint2024)
