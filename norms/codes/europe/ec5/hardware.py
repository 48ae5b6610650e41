"""Connectors, the joints of a truss and diaphragms, from Eurocode 5's nails and bolts."""

from collections.abc import Sequence
from typing import cast

from norms.codes.europe.ec5.axial import Checks
from norms.codes.europe.ec5.joints import kinds, nailed
from norms.codes.europe.ec5.joints.pieces import Osb, open_joint
from norms.codes.europe.ec5.materials import AnyMaterial, Material
from norms.codes.europe.ec5.timber import EC5, EurocodeSettings, Timber, modification_factor
from norms.elements.diaphragms.check import diaphragm_kind
from norms.elements.diaphragms.inputs import DiaphragmInputs
from norms.elements.diaphragms.ratios import Chords
from norms.elements.hardware.connector import connector_kind
from norms.elements.hardware.fixings import Basis, Fixings
from norms.elements.hardware.truss_joints import truss_joints_kind
from norms.elements.joints.loads import Acting
from norms.elements.joints.states import States
from norms.loads.combinations import Combination
from norms.sheet.formula import formula
from norms.sheet.items import Sheet
from norms.sheet.recording import look_up
from norms.sheet.text import N_
from norms.sheet.units import PerVolume, Ratio, in_base_units

_REFERENCE_WEIGHT = in_base_units(350, "kgf/m3")


@formula("k", N_("From a characteristic value to a design value"), EC5)
def catalogue_factor(k_mod: Ratio, gamma_M: Ratio, gamma_k: PerVolume, gamma_0: PerVolume) -> Ratio:
    return k_mod / gamma_M * min(gamma_k / gamma_0, 1)


def _characteristic(
    settings: EurocodeSettings, timber: Material, under: Combination, included: float
) -> float:
    k_mod = modification_factor(timber.service_class, under.duration)
    return catalogue_factor(
        k_mod,
        settings.partial_factor("connections"),
        look_up(timber.values().table["rho_k"]),
        _REFERENCE_WEIGHT,
    )


def _open(
    sheet: Sheet, settings: EurocodeSettings, timber: Material, loads: Sequence[Acting]
) -> States:
    return open_joint(sheet, settings, [timber], (), loads)


def _one_nail(joint: nailed.NailedJoint, settings: EurocodeSettings, duration: str) -> float:
    return nailed.Checks(joint, settings).of_one(duration)


_JOINTS = {kind.key: kind for kind in kinds.KINDS}
FIXINGS = Fixings(
    material=AnyMaterial,
    nailed=_JOINTS["nailed_joint"],
    bolted=_JOINTS["bolted_joint"],
    open=_open,
    one_nail=_one_nail,
    panel=lambda timber: Osb(),
    basis=Basis("characteristic", _characteristic),
    bolts=(10, 12, 16),
    nail=(2.7, 50),
    gusset=15,
    strap_nail=3.0,
    is_factored=True,
)


def _chords(sheet: Sheet, deck: DiaphragmInputs, settings: EurocodeSettings) -> Chords:
    timber = Timber(cast("Material", deck.material), deck.section.shape(), False, settings, ())
    loading = timber.open_sheet(sheet)
    return Chords(
        timber.section,
        loading.combinations,
        lambda bar: Checks(bar, timber),
        None,
        lambda: timber.tabulated("E0_mean"),
        (EC5, EC5, EC5),
    )


_C24 = {"class": "C24", "service_class": "1"}
KINDS = (
    connector_kind(FIXINGS, _C24, 45, "12 mm"),
    truss_joints_kind(FIXINGS, _C24, 45),
    diaphragm_kind(FIXINGS, _chords, _C24, (45, 140)),
)
