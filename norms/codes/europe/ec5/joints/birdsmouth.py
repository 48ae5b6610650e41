"""The birdsmouth: the heel and the notched section of AITIM's guide, and bearing at an angle."""

from typing import Annotated

from norms.codes.europe.ec5.joints import READINGS
from norms.codes.europe.ec5.joints.pieces import STRENGTHS, Combinable, open_joint
from norms.codes.europe.ec5.materials import AnyMaterial
from norms.codes.europe.ec5.timber import EC5, EurocodeSettings, Timber, factor
from norms.codes.europe.en1990.loads import MayBeFactored
from norms.elements.joints.birdsmouth import BirdsmouthInputs, check_bisected
from norms.elements.joints.links import in_notch, notch_loads
from norms.elements.joints.loads import JointLoad
from norms.loads.sources import LOAD_COUNT, LOADS
from norms.sheet.items import Sheet
from norms.sheet.recording import record
from norms.sheet.text import N_


class Birdsmouth(BirdsmouthInputs, Combinable):
    material: AnyMaterial
    loads: Annotated[list[Annotated[JointLoad, notch_loads(MayBeFactored)]], LOAD_COUNT, LOADS]


def check_birdsmouth(sheet: Sheet, joint: Birdsmouth, settings: EurocodeSettings) -> None:
    states = open_joint(
        sheet, settings, [joint.material], joint.loads, in_notch(joint.loads, joint.angle)
    )
    timber = Timber(joint.material, joint.chord.shape(), False, settings, joint.loads)

    def strength(key: str, duration: str) -> tuple[str, float]:
        characteristic, symbol = STRENGTHS[key]
        return symbol, timber.strength(characteristic, duration, symbol)

    def crack_factor() -> float:
        value = factor("k_cr", N_("Crack factor"), settings.crack_factor, N_("The project's"))
        record(READINGS["heel_crack"])
        if joint.sides == 2:
            record(READINGS["heel_length"])
        return value

    check_bisected(sheet, joint, states, strength, f"{EC5}, AITIM 6.3.3", crack_factor)
