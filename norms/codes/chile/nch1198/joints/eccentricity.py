"""INFOR 6.1.5 and 6.2.2.5: a force that misses the centre of its fasteners, or leans on them."""

from collections.abc import Sequence
from math import cos, sin
from typing import NamedTuple

from norms.codes.chile.nch1198.joints.inputs import ChileanGroup
from norms.elements.joints.loads import Acting, JointAction
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind
from norms.sheet.recording import note
from norms.sheet.text import N_
from norms.sheet.units import Angle, Force, Moment, Size


@formula("M", N_("Moment, with that of the eccentricity"), "INFOR 6.1.5")
def eccentric_moment(M_0: Moment, V: Force, e: Size) -> Moment:
    return M_0 + V * e


class _Eccentric(NamedTuple):
    load: Acting
    eccentricity: float

    def actions(self) -> list[JointAction]:
        return [self._turned(action) for action in self.load.actions()]

    def _turned(self, action: JointAction) -> JointAction:
        forces, case = action.forces, action.case
        written = eccentric_moment.named(f"M_{case}_i", V=f"V_{case}_i")
        moment = written(forces.moment, forces.shear, self.eccentricity)
        return action._replace(forces=forces._replace(moment=moment))


@formula("V", N_("Force square to the bolts"), "INFOR 6.2.2.5")
def _square_part(P: Force, beta: Angle) -> Force:
    return P * cos(beta)


@formula("T", N_("Pull along the fasteners"), "INFOR 6.2.2.5")
def _axial_part(T_0: Force, P: Force, beta: Angle) -> Force:
    return T_0 + abs(P) * sin(beta)


class Inclined(NamedTuple):
    """Its force along the rows leans out of the shear plane. Either sense pulls the bolts."""

    load: Acting
    angle: float

    def actions(self) -> list[JointAction]:
        return [self._split(action) for action in self.load.actions()]

    def _split(self, action: JointAction) -> JointAction:
        forces, case = action.forces, action.case
        shear = _square_part.named(f"V_{case}")(forces.shear, self.angle)
        pull = _axial_part.named(f"T_{case}")(forces.withdrawal, forces.shear, self.angle)
        return action._replace(forces=forces._replace(shear=shear, withdrawal=pull))


def with_moments(joint: ChileanGroup, waived: float = 0) -> Sequence[Acting]:
    """Adds the moments of an eccentric force. An eccentricity up to `waived` needs no check."""
    if not joint.eccentricity:
        return joint.loads
    if abs(joint.eccentricity) <= waived:
        text = N_(
            "The eccentricity is within half the chord's depth, and a nailed truss joint may then "
            "neglect it."
        )
        note(NoteKind.ASSUMPTION, text, "INFOR 6.1.5")
        return joint.loads
    return [_Eccentric(load=load, eccentricity=joint.eccentricity) for load in joint.loads]
