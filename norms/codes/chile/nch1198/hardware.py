"""Connectors and the joints of a truss, from the nails and bolts of the 1989 manual."""

from collections.abc import Sequence

from norms.codes.chile.nch1198.joints import kinds, nails
from norms.codes.chile.nch1198.joints.inputs import Plywood
from norms.codes.chile.nch1198.joints.wood import Wood, introduce
from norms.codes.chile.nch1198.materials import RADIATA, Material, Material1989
from norms.codes.chile.nch1198.materials_2024 import Material2024
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.elements.hardware.connector import connector_kind
from norms.elements.hardware.fixings import ALLOWABLE, Fixings
from norms.elements.hardware.truss_joints import truss_joints_kind
from norms.elements.joints.group import Loaded
from norms.elements.joints.loads import Acting
from norms.elements.joints.states import States, joint_states
from norms.elements.kind import Kind
from norms.mechanics.sections import Section
from norms.sheet.items import NoteKind, Sheet
from norms.sheet.recording import note, part
from norms.sheet.text import N_


def _open(
    sheet: Sheet, settings: ChileanSettings, timber: Material, loads: Sequence[Acting]
) -> States:
    wood = Wood(timber, Section(1, 1), settings, None)
    note(NoteKind.SOURCE, wood.source)
    with part(sheet, "timber", N_("Timber and its factors")):
        sheet.material = next(iter(introduce([wood], tightened=False)), None)
    return joint_states(sheet, loads, wood.manual.combinations)


def _one_nail(joint: nails.NailedJoint, settings: ChileanSettings, duration: str) -> float:
    return nails.NailChecks(joint, settings).capacity(Loaded((), duration, False))


def _fixings(material: object, joints: Sequence[Kind]) -> Fixings:
    return Fixings(
        material=material,
        nailed=joints[0],
        bolted=joints[1],
        open=_open,
        one_nail=_one_nail,
        panel=lambda timber: Plywood(),
        basis=ALLOWABLE,
        bolts=(10, 12, 16),
        nail=(2.8, 50),
        gusset=12,
        strap_nail=2.8,
        sheathing={"purpose": "sheathing"},
    )


def _kinds(fixings: Fixings) -> tuple[Kind, Kind]:
    pine = {"species": RADIATA, "grade": "G1"}
    return connector_kind(fixings, pine, 41, "12 mm"), truss_joints_kind(fixings, pine, 41)


FIXINGS_1989, FIXINGS_2024 = (
    _fixings(Material1989, kinds.KINDS_1989),
    _fixings(Material2024, kinds.KINDS_2024),
)
KINDS_1989, KINDS_2024 = _kinds(FIXINGS_1989), _kinds(FIXINGS_2024)
