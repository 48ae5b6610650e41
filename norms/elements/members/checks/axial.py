"""The checks of a column or a tie, whichever way each combination sends its force."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar

from norms.elements.members.checks.rules import (
    COMPRESSION,
    PULLED_AND_BENT,
    PUSHED_AND_BENT,
    TENSION,
    check_worst,
)
from norms.elements.members.forces.axial import AxialState
from norms.elements.members.inputs.axial import ColumnInputs, TieInputs
from norms.mechanics.sections import Section
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, PointKind, Sheet
from norms.sheet.recording import (
    OutsideNorm,
    look_up,
    note,
    open_point,
    searching,
    severest,
    unrecorded,
)
from norms.sheet.text import N_, Text
from norms.sheet.units import AREA, FORCE, MODULUS, Amount, Ratio, Span

_GIVEN = N_("Given by the engineer")


@formula("l_ef", N_("Effective length"))
def effective_length(k: Ratio, l: Span) -> Span:
    return k * l


@dataclass(frozen=True)
class Axial:
    """The geometry. A tie may have no `length`. `unbraced_b` is None where it is k times that."""

    section: Section
    column: bool
    length: float | None
    k: float = 1.0
    unbraced_b: float | None = None
    net_area: float | None = None
    net_modulus: float | None = None
    net_source: Text = _GIVEN
    # Between the restraints of the edge that the moment compresses, if they are not those along b.
    free_edge: float | None = None

    @classmethod
    def of_tie(cls, tie: TieInputs, section: Section) -> "Axial":
        return cls(section, False, tie.length, 1.0, tie.unbraced_b, tie.net_area, tie.net_modulus)

    def buckling_lengths(self) -> tuple[float, float]:
        """In the directions of h and of b."""
        if self.length is None:
            raise OutsideNorm(N_("The tie is compressed, and buckling needs its length."))
        along_h = effective_length(self.k, self.length)
        return along_h, along_h if self.unbraced_b is None else self.unbraced_b

    @property
    def length_b_symbol(self) -> str:
        return "l_ef" if self.unbraced_b is None else "l_ef_b"

    @property
    def lateral_restraint(self) -> str:
        """What holds it along b, in the words of a beam."""
        if self.unbraced_b == 0:
            return "continuous"
        is_between = self.unbraced_b is not None and self.unbraced_b < (self.length or math.inf)
        return "intermittent" if is_between else "supports"

    def free_length(self, along_b: bool = True) -> float | None:
        """Over which a moment may tip it sideways, if that is known.

        Fixed ends shorten the buckling length, but not the distance between restraints.
        """
        if self.free_edge or (along_b and self.unbraced_b is not None):
            return self.free_edge or self.unbraced_b
        return self.length and max(self.k, 1) * self.length

    def area_at_holes(self) -> float:
        if self.net_area is None:
            return self.section.area()
        return look_up(Lookup("A", N_("Net area"), self.net_area, AREA, "", self.net_source))

    def modulus_at_holes(self) -> float:
        if self.net_modulus is None:
            return self.section.modulus()
        return look_up(
            Lookup("Z_x", N_("Net section modulus"), self.net_modulus, MODULUS, "", self.net_source)
        )

    def is_pushed(self, state: AxialState) -> bool:
        return (state.net_axial >= 0) == self.column


def could_govern(states: Sequence[AxialState], ratio: Callable[[AxialState], float]) -> bool:
    """Tells whether a check that is not made would fail on this guess at what is not known."""
    with searching():
        try:
            return any(ratio(state) > 1 for state in states)
        except OutsideNorm:
            return True


class AxialChecks(ABC):
    """A norm gives the ratios, and the clauses of compression, tension and each with bending."""

    member: Axial
    clauses: tuple[str, str, str, str]
    interaction_below_one: ClassVar[bool] = False

    @abstractmethod
    def compression(self, state: AxialState) -> float: ...

    @abstractmethod
    def tension(self, state: AxialState) -> float: ...

    @abstractmethod
    def pushed_and_bent(self, state: AxialState) -> float: ...

    @abstractmethod
    def pulled_and_bent(self, state: AxialState) -> float: ...

    @abstractmethod
    def check_strut(self, sheet: Sheet, pushed: Sequence[AxialState]) -> None:
        """The norm's further checks of a member of known length that may buckle."""

    def pushed_and_tipping(self, state: AxialState) -> float:
        """With lateral buckling, for a norm that keeps it apart from `pushed_and_bent`."""
        return self.pushed_and_bent(state)

    def is_bent(self, states: Sequence[AxialState]) -> bool:
        return any(action.moment or action.moment_b for action in states[0].actions)

    def check(self, sheet: Sheet, states: Sequence[AxialState]) -> None:
        member = self.member
        pushed = [state for state in states if member.is_pushed(state)]
        pulled = [state for state in states if not member.is_pushed(state)]
        if pushed:
            check_worst(sheet, COMPRESSION.of(self.clauses[0]), pushed, self.compression)
        if pulled:
            check_worst(sheet, TENSION.of(self.clauses[1]), pulled, self.tension)
        if self.is_bent(states):
            self._check_combined(sheet, states)
            note(NoteKind.UNCHECKED, N_("The deflection that goes with the moment."))
        if member.length and (pushed or member.column):
            self.check_strut(sheet, pushed)
        if opposite := pulled if member.column else pushed:
            _warn_of_reversal(max(opposite, key=lambda state: abs(state.net_axial)))

    def _combined(self, state: AxialState) -> float:
        pushed = self.member.is_pushed(state)
        return self.pushed_and_bent(state) if pushed else self.pulled_and_bent(state)

    def _check_combined(self, sheet: Sheet, states: Sequence[AxialState]) -> None:
        state = severest(states, self._combined)
        pushed = self.member.is_pushed(state)
        rule = (
            PUSHED_AND_BENT.of(self.clauses[2]) if pushed else PULLED_AND_BENT.of(self.clauses[3])
        )
        with rule.on(sheet) as verdict:
            verdict.combination = state.combination.label
            verdict.rate(self._combined(state), strictly_below=self.interaction_below_one)


def _warn_of_reversal(state: AxialState) -> None:
    text = N_("The force reverses, up to {force} ({combination}). Its connections must take that.")
    force = Amount(abs(state.net_axial), FORCE)
    note(NoteKind.WARNING, text(force=force, combination=state.combination.label))


def may_tip(member: Axial, states: Sequence[AxialState], along_h: bool = True) -> bool:
    """Tells whether a moment compresses an edge. Enough tension keeps the whole section pulled."""
    if not any(a.moment if along_h else a.moment_b for a in states[0].actions):
        return False
    with unrecorded():
        area, modulus = member.section.area(), member.section.modulus("x" if along_h else "y")
        return any(
            abs(state.moment() if along_h else state.moment_b()) / modulus
            > (0 if member.is_pushed(state) else abs(state.net_axial) / area)
            for state in states
        )


def ask_for_tipping_length(member: Axial, states: Sequence[AxialState], along_h: bool) -> None:
    """Asks for a length where the norm's rule for lateral buckling under this moment needs a
    length.
    """
    b, h = member.section.b, member.section.h
    is_deep = h > 2 * b if along_h else b > 2 * h
    if is_deep and member.free_length(along_h) is None and may_tip(member, states, along_h):
        text = N_("The moment may buckle it sideways. Give its length.")
        open_point(PointKind.UNCHECKED, text, field="length")


def note_tie_restraints(tie: TieInputs) -> None:
    if tie.unbraced_b is not None:
        held = N_("It must be held along b, no farther apart than the length given.")
        note(NoteKind.REQUIREMENT, held)


def note_column_restraints(column: ColumnInputs, clause: str = "") -> None:
    if column.unbraced_b == 0:
        sheathed = N_("Sheathing must be fixed to the stud over its whole height.")
        note(NoteKind.REQUIREMENT, sheathed, clause)
    elif column.unbraced_b and column.unbraced_b < column.length:
        braced = N_(
            "Noggings or braces must hold it along b, no farther apart than the length given."
        )
        note(NoteKind.REQUIREMENT, braced, clause)


def note_net_area(tie: TieInputs, states: Sequence[AxialState]) -> None:
    if tie.holes != "none" and tie.net_area is None:
        whole = N_(
            "There are holes but no net area, so the whole section is used. Give the net area."
        )
        open_point(PointKind.UNCHECKED, whole, field="net_area")
    actions = states[0].actions
    along_h = tie.net_modulus is None and any(action.moment for action in actions)
    if tie.net_area and (along_h or any(action.moment_b for action in actions)):
        note(NoteKind.ASSUMPTION, N_("The moment acts away from the holes, on the whole section."))
