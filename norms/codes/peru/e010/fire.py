"""11.3.9: extra section against fire, with the engineer's charring rate."""

from collections.abc import Sequence
from functools import partial
from typing import Annotated

from norms.codes.peru.e010 import READINGS
from norms.codes.peru.e010.axial import Checks
from norms.codes.peru.e010.stability import check_restraint_of
from norms.codes.peru.e010.stresses import Timber
from norms.elements.members.checks.axial import Axial, may_tip
from norms.elements.members.checks.fire import Charring, OffCentreChecks, axial_left, check_fire
from norms.elements.members.forces.axial import AxialState
from norms.elements.members.forces.charring import Charred
from norms.elements.members.inputs.fire import InFire, RestrainedInFire
from norms.mechanics.sections import Section
from norms.schema.fields import Label, Number
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import OutsideNorm, look_up, note
from norms.sheet.text import N_
from norms.sheet.units import RATIO, Ratio, Size

_CLAUSE = "E.010 11.3.9"
_NO_RATE = N_(
    "E.010 gives no charring rate. Give one under “more”, from tests or a source that you trust."
)
_OWN_RATE = N_("E.010 gives no charring rate. That of {rate} mm/min is the engineer's.")

CharringRate = Annotated[
    Annotated[float, Number(0.2, 3)] | None,
    Label(
        N_("Fire: charring rate, in mm/min"),
        N_("E.010 gives none. Allow in it for rounded corners and the heated layer."),
        more=True,
        blank=N_("None"),
    ),
]


class AtOwnRate(InFire):
    charring_rate: CharringRate = None

    @property
    def charring(self) -> Charring:
        return Charring(_CLAUSE, partial(_depth, self.charring_rate))


class RestrainedAtOwnRate(RestrainedInFire, AtOwnRate):
    """A beam or a column, which something may hold sideways."""


@formula("d_ef", N_("Charring depth"), _CLAUSE, units={"return": "mm"}, notes=(READINGS["fire"],))
def charring_depth(beta: Ratio, t: Ratio) -> Size:
    return beta * t


def _depth(rate: float | None, minutes: float) -> float:
    if rate is None:
        raise OutsideNorm(_NO_RATE)
    title, row = N_("Charring rate, in mm/min"), N_("E.010 gives none")
    note(NoteKind.OVERRIDE, _OWN_RATE(rate=rate), _CLAUSE)
    return charring_depth(look_up(Lookup("beta", title, rate, RATIO, "", row, True)), minutes)


def deepest(whole: Section, left: Section) -> Section:
    """Gives the deeper of a section and what a fire leaves of it.

    A section that gets squatter as it burns must also stand at the start of the fire.
    """
    return whole if whole.h / whole.b > left.h / left.b + 1e-9 else left


def timber_in_fire(timber: Timber, member: InFire) -> Timber:
    """Gives the timber as it works in a fire.

    Members share load through their deck or sheathing, so they stop when that burns.
    """
    if not timber.load_sharing or member.restraints_last:
        return timber
    alone = N_("In fire it shares no load, since its deck or sheathing is not said to last.")
    note(NoteKind.ASSUMPTION, alone, "E.010 4.5.2")
    return Timber(timber.material, load_sharing=False)


def check_axial_in_fire(
    sheet: Sheet, inputs: AtOwnRate, member: Axial, states: Sequence[AxialState], timber: Timber
) -> None:
    timber = timber_in_fire(timber, inputs)

    def recheck(checks: Sheet, left: Section, charred: Charred) -> None:
        burnt = Checks(axial_left(member, left, inputs.restraints_last), timber)
        OffCentreChecks(burnt, charred).check(checks, states)
        burnt.check_shear(checks, states)
        if (member.column and charred.e_h) or may_tip(burnt.member, states):
            restraint = burnt.member.lateral_restraint
            check_restraint_of(checks, [(deepest(member.section, left), restraint)])

    check_fire(sheet, inputs, member.section, inputs.charring, recheck, axial=True)
