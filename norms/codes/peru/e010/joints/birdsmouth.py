"""The birdsmouth, which E.010 does not treat, checked against the norm's allowable stresses."""

from typing import Annotated

from norms.codes.peru.e010.joints.pieces import allowable, open_joint
from norms.codes.peru.e010.materials import AnyMaterial
from norms.codes.peru.e010.stresses import Timber
from norms.elements.joints.birdsmouth import BirdsmouthInputs, check_bisected
from norms.elements.joints.links import in_notch, notch_loads
from norms.elements.joints.loads import JointLoad
from norms.loads.sources import LOAD_COUNT, LOADS
from norms.loads.weather import WeatherSettings
from norms.sheet.items import NoteKind, Sheet
from norms.sheet.recording import note
from norms.sheet.text import N_

_NOT_IN_THE_NORM = N_(
    "The birdsmouth is not in E.010. Its heel and its faces are checked by statics and by "
    "Hankinson's formula, against the norm's allowable stresses."
)


class Birdsmouth(BirdsmouthInputs):
    material: AnyMaterial
    loads: Annotated[list[Annotated[JointLoad, notch_loads()]], LOAD_COUNT, LOADS]


def check_birdsmouth(sheet: Sheet, joint: Birdsmouth, settings: WeatherSettings) -> None:
    states = open_joint(sheet, settings, [joint.material], in_notch(joint.loads, joint.angle))
    timber = Timber(joint.material, False)
    note(NoteKind.ASSUMPTION, _NOT_IN_THE_NORM)

    def strength(key: str, duration: str) -> tuple[str, float]:
        return allowable(timber, key, joint.chord.h - joint.depth)

    check_bisected(sheet, joint, states, strength, "E.010 Table 4.5.1")
