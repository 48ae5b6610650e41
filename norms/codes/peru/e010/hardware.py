"""Connectors, the joints of a truss and diaphragms, from E.010's nails and bolts."""

from collections.abc import Sequence
from typing import cast

from norms.codes.peru.e010.axial import Checks
from norms.codes.peru.e010.compression import Strut, slenderness_ratio
from norms.codes.peru.e010.joints import kinds, nailed
from norms.codes.peru.e010.joints.pieces import open_joint
from norms.codes.peru.e010.materials import AnyMaterial, Material
from norms.codes.peru.e010.member import open_sheet
from norms.elements.diaphragms.check import diaphragm_kind
from norms.elements.diaphragms.inputs import DiaphragmInputs
from norms.elements.diaphragms.ratios import Chords
from norms.elements.hardware.connector import connector_kind
from norms.elements.hardware.fixings import ALLOWABLE, Fixings
from norms.elements.hardware.truss_joints import truss_joints_kind
from norms.elements.joints.group import Loaded
from norms.elements.joints.loads import Acting
from norms.elements.joints.states import States
from norms.elements.members.checks.axial import Axial
from norms.loads.weather import WeatherSettings
from norms.sheet.items import NoteKind, Sheet
from norms.sheet.recording import note
from norms.sheet.text import N_


def _open(
    sheet: Sheet, settings: WeatherSettings, timber: Material, loads: Sequence[Acting]
) -> States:
    return open_joint(sheet, settings, [timber], loads)


def _one_nail(joint: nailed.NailedJoint, settings: WeatherSettings, duration: str) -> float:
    return nailed.Checks(joint).capacity(Loaded((), duration, False))


FIXINGS = Fixings(
    material=AnyMaterial,
    nailed=kinds.KINDS[0],
    bolted=kinds.KINDS[1],
    open=_open,
    one_nail=_one_nail,
    panel=lambda timber: timber,
    basis=ALLOWABLE,
    bolts=(9.5, 12.7, 15.9),
    nail=(2.9, 51),
    gusset=20,
)


def _chords(sheet: Sheet, deck: DiaphragmInputs, settings: WeatherSettings) -> Chords:
    timber, loading = open_sheet(
        sheet, settings, cast("Material", deck.material), deck.section.shape(), False
    )
    as_timber = N_(
        "E.010 gives no load to a nail through a panel, so a panel counts as a board of the "
        "framing's group."
    )
    note(NoteKind.ASSUMPTION, as_timber, "E.010 10.2.2")

    def slenderness(bar: Axial) -> float:
        strut = Strut(bar, timber)
        return slenderness_ratio(strut.slenderness(), strut.largest_slenderness())

    clauses = "E.010 6.3", "E.010 7.7", "E.010 7.3.6"
    return Chords(
        deck.section.shape(),
        loading.combinations,
        lambda bar: Checks(bar, timber),
        slenderness,
        timber.modulus,
        clauses,
    )


_TORNILLO = {"species": "tornillo"}
KINDS = (
    connector_kind(FIXINGS, _TORNILLO, 40, "12.7 mm"),
    truss_joints_kind(FIXINGS, _TORNILLO, 40),
    diaphragm_kind(FIXINGS, _chords, _TORNILLO, (40, 140)),
)
