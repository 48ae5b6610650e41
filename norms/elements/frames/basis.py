"""What a norm brings to a frame before it is solved: its timber, its ratios and its factors."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Annotated, Literal, NamedTuple

import numpy as np

from norms.elements.frames.geometry import Group, Run
from norms.elements.frames.inputs import AnyFrame
from norms.elements.members.checks import rules
from norms.elements.members.checks.axial import Axial, AxialChecks
from norms.elements.members.checks.loading import Cases
from norms.elements.members.checks.rules import Rule
from norms.elements.members.forces.axial import AxialState
from norms.elements.members.forces.deflections import Stiffness
from norms.loads.combinations import Combination
from norms.mechanics.sections import Section
from norms.mechanics.solvers.stiffness import Floats
from norms.schema.fields import Label, Quantity
from norms.sheet.items import Lookup, Note, NoteKind, Sheet
from norms.sheet.recording import look_up, note
from norms.sheet.text import N_, Words
from norms.sheet.units import FORCE, RATIO, SIZE, Amount

_WEAKEST_JOINT = 500.0  # N

_HELD = N_("Fixed at both ends"), N_("Fixed at one end"), N_("Hinged at both ends")

MARGIN = N_("Margin against buckling")

SLIP_HELP = N_("Of the hinged ends. Their slip adds to the deflection.")

SLIP_TWICE = N_("give the slip or the fasteners, not both")

FastenerDiameter = Annotated[
    float,
    Quantity(SIZE, "1.5 mm", "200 mm"),
    Label(N_("Diameter of the fasteners"), N_("Used only for their slip."), more=True),
]


class Rating(NamedTuple):
    """One ratio of a bar. Its state holds the axial force in the bar's own sense, and the moment.

    `by_length` says that it depends on the bar's lengths, and `bent` that it needs a moment.
    """

    rule: Rule
    when: Literal["pushed", "pulled", "always"]
    ratio: Callable[[Axial, AxialState], float]
    by_length: bool = False
    bent: bool = False
    below_one: bool = False


class Limit(NamedTuple):
    """A limit on deflection. `creep` makes a deflection grow, in proportion to itself."""

    rule: Rule
    combinations: Sequence[Combination]
    allowed: Callable[[float], float]
    notes: Sequence[Note] = ()
    creep: Callable[[Combination, float], float] | None = None


class BarTimber(ABC):
    """One section under a norm. Each method writes its steps. `section` is the size checked."""

    section: Section
    shear_clause: str
    bearing_clause: str

    @abstractmethod
    def modulus(self) -> float:
        """For the analysis."""

    def stiffness(self) -> Stiffness:
        """For the deflections, as a beam of this timber has it."""
        return Stiffness(self.modulus())

    @abstractmethod
    def unit_weight(self) -> float: ...

    @abstractmethod
    def ratings(self) -> Sequence[Rating]: ...

    @abstractmethod
    def shear(self, duration: str, force: float) -> float: ...

    @abstractmethod
    def bearing(self, duration: str, force: float, length: float) -> float: ...

    @abstractmethod
    def buckling_margin(self, durations: Sequence[str]) -> float:
        """The elastic critical load, with `modulus`, over what a long column may carry."""

    def slenderness(self, member: Axial, group: Group, pushed: bool) -> float | None:
        """Against the norm's limit, if it has one for such a bar."""
        return None


class FrameBasis(ABC):
    """Opens the sheet, and gives what a norm says before the frame is solved.

    The sheet has no `material` card if the norm has no values for the timber.
    """

    slenderness_clause = slip_clause = ""
    # Length factors: with a free end, and of a post that sways with no end or one end hinged.
    free_end_factor, sway_factors, length_clause = 2.0, (1.0, 2.0), ""
    held_factors = 0.5, 0.7, 1.0  # the least of one that cannot sway, by its hinged ends
    drift: tuple[float, str] | None = None  # the N of H/N, and its clause

    def __init__(self, sheet: Sheet, frame: AnyFrame) -> None:
        self.sheet, self.frame, self.plan = sheet, frame, frame.plan

    @abstractmethod
    def timber(self, section: Section) -> BarTimber: ...

    @abstractmethod
    def combinations(self, cases: Cases) -> Sequence[Combination]: ...

    def least_factor(self, run: Run, in_truss: bool) -> Lookup:
        """The least that the engineer may give a run whose ends cannot sway."""
        # The joints of a truss hold a bar's ends somewhat, though they are taken as hinges.
        loose = min(run.loose_ends, 1) if in_truss else run.loose_ends
        return k_of(self.held_factors[loose], self.length_clause, _HELD[loose])

    def covers_sway(self, group: Group) -> bool:
        """Whether the group's `length_factor` is a rule for bars that sway."""
        return False

    def joint_stiffness(self, forces: Floats) -> Floats | None:
        """Of one end of each bar, given its largest force. None where the joints do not slip."""
        if self.frame.joint_slip is None:
            return None
        row = N_("Given by the engineer")
        slip = Lookup(
            "delta_u", N_("Slip of each joint"), self.frame.joint_slip, SIZE, "", row, True
        )
        return fully_used_joints(forces, look_up(slip))


def axial_ratings(
    checks: Callable[[Axial], AxialChecks],
    clauses: Sequence[str],
    below_one: bool = False,
    pulled_may_tip: bool = False,
) -> list[Rating]:
    """Gives the ratios that the norm has for a column and a tie."""
    return [
        Rating(
            rules.COMPRESSION.of(clauses[0]),
            "pushed",
            lambda m, s: checks(m).compression(s),
            by_length=True,
        ),
        Rating(rules.TENSION.of(clauses[1]), "pulled", lambda m, s: checks(m).tension(s)),
        Rating(
            rules.PUSHED_AND_BENT.of(clauses[2]),
            "pushed",
            lambda m, s: checks(m).pushed_and_bent(s),
            by_length=True,
            bent=True,
            below_one=below_one,
        ),
        Rating(
            rules.PULLED_AND_BENT.of(clauses[3]),
            "pulled",
            lambda m, s: checks(m).pulled_and_bent(s),
            by_length=pulled_may_tip,
            bent=True,
            below_one=below_one,
        ),
    ]


def k_of(value: float, clause: str, reason: Words) -> Lookup:
    return Lookup("k", N_("Length factor k"), value, RATIO, clause, reason)


def length_factor(value: float, clause: str, reason: Words) -> float:
    return look_up(k_of(value, clause, reason))


def fully_used_joints(forces: Floats, slip: float) -> Floats:
    used = N_(
        "Each hinged end slips {slip} under its bar's largest force, or under {least} if that "
        "is more, and in proportion below it. Splices within a chord add no slip."
    )
    note(NoteKind.ASSUMPTION, used(slip=Amount(slip, SIZE), least=Amount(_WEAKEST_JOINT, FORCE)))
    return np.maximum(forces, _WEAKEST_JOINT) / slip
