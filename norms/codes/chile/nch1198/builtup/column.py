"""INFOR 3.3.3: the course of a built-up column's check, which each way of joining fills."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from norms.codes.chile.nch1198 import READINGS
from norms.codes.chile.nch1198.axial import HOLES, Checks
from norms.codes.chile.nch1198.builtup.column_inputs import BuiltUpColumn
from norms.codes.chile.nch1198.builtup.timbers import Timbers
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.timber import factor
from norms.elements.builtup.column import unbent_across_the_gap
from norms.elements.builtup.pieces import GEOMETRY, Board, Box, Composite, Condition, require
from norms.elements.builtup.views import Assembly, View
from norms.elements.members.checks.axial import Axial, effective_length
from norms.elements.members.checks.rules import Rule, check_worst
from norms.elements.members.forces.axial import AxialState
from norms.mechanics.sections import Section
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, NoteKind, Piece, Sheet
from norms.sheet.recording import note, record, unrecorded
from norms.sheet.text import N_, Text
from norms.sheet.units import Area, Force, Ratio, Stress


@formula("Q_i", N_("Shear for the connections"), "INFOR 3.3.3.2 v")
def ideal_shear(N: Force, K_lambda: Ratio, lambda_y: Ratio) -> Force:
    if lambda_y >= 60:
        return abs(N) / (60 * K_lambda)
    return abs(N) / (60 * K_lambda) * max(lambda_y / 60, 0.5)


@formula("f_tp", N_("Axial stress, on the least net area allowed"), "INFOR 3.6.1 a")
def _pulled(N: Force, A: Area) -> Stress:
    return abs(N) / (0.75 * A)


class Column(ABC):
    clause: str
    holes = "nails"

    def __init__(
        self, sheet: Sheet, column: BuiltUpColumn, settings: ChileanSettings, *others: Board
    ) -> None:
        self.sheet, self.column = sheet, column
        boards = column.section, *others
        self.timbers = Timbers(sheet, settings, column.material, column.like, boards)
        self.main = self.timbers.sizes[0]
        self.pushed: list[AxialState] = []

    @abstractmethod
    def bill(self) -> tuple[Text, list[Piece], list[Hardware]]:
        """The name of its section, its pieces and its fasteners."""

    @abstractmethod
    def parts(self) -> list[Box]: ...

    @abstractmethod
    def views(self) -> list[list[View]]: ...

    @abstractmethod
    def geometry(self) -> Iterator[Condition]: ...

    @abstractmethod
    def section(self) -> Section:
        """It gives the whole area. Its b and h are the least sides of any piece."""

    @abstractmethod
    def slenderness(self, axis: str) -> float:
        """The effective one, written as λx or λy."""

    @abstractmethod
    def check_connections(self) -> None: ...

    def unbent(self, states: list[AxialState]) -> list[Condition]:
        return unbent_across_the_gap(states)

    def buckling_length(self) -> float:
        return effective_length(self.column.k, self.column.length)

    @cached_property
    def sides(self) -> Section:
        return self.section()

    def shear(self, state: AxialState, axis: str = "y") -> float:
        force, duration = state.axial(), state.combination.duration
        slenderness = self.slenderness(axis)
        both = (slenderness, 0.0) if axis == "x" else (0.0, slenderness)
        strength = self.timbers.against_buckling(self.sides, duration, both)
        with unrecorded():
            reduction = strength / self.timbers.timber.design("cp", duration)
        return ideal_shear.named("Q_i", lambda_y=f"lambda_{axis}")(force, reduction, slenderness)

    def check(self, rule: Rule, ratio: Callable[[AxialState], float]) -> None:
        """Of a connection, which only compression loads."""
        if self.pushed:
            check_worst(self.sheet, rule, self.pushed, ratio)

    def write(self) -> None:
        sheet, column = self.sheet, self.column
        sheet.section, sheet.pieces, sheet.hardware = self.bill()
        outline = Composite.of(self.parts(), sheet.pieces, column.length)
        states = column.states(self.timbers.loading, outline, column.k)
        sheet.figures.append(Assembly(self.views, sheet.hardware))

        def conditions() -> Iterator[Condition]:
            yield from self.geometry()
            yield from self.unbent(states)

        if not (sheet.material and require(sheet, GEOMETRY.of(self.clause), conditions())):
            return
        member = Axial(self.sides, True, column.length, column.k)
        whole = _Whole(member, self.timbers.of(self.sides), self.holes, built=self)
        whole.check(sheet, states)
        whole.check_shear(sheet, states)
        whole.check_ends(sheet, states, column.bears_on)
        self.pushed = _heaviest([state for state in states if member.is_pushed(state)])
        self.check_connections()
        if column.k != 1:
            record(READINGS["end_conditions"])
        note(NoteKind.ASSUMPTION, N_("The load reaches every piece alike, at both ends."))


def _heaviest(states: Sequence[AxialState]) -> list[AxialState]:
    """Of each duration."""
    ordered = sorted(states, key=lambda state: state.net_axial)
    return list({state.combination.duration: state for state in ordered}.values())


@dataclass(kw_only=True)
class _Whole(Checks):
    built: Column

    def __post_init__(self) -> None:
        super().__post_init__()
        self.clauses = (self.built.clause, *self.clauses[1:])

    def _slenderness(self) -> tuple[float, float]:
        return self.built.slenderness("x"), self.built.slenderness("y")

    def _in_tension(self, state: AxialState) -> tuple[float, float]:
        stress, (value, holes) = _pulled(state.axial(), self.section.area()), HOLES[self.holes]
        title, timbers = N_("Stress concentration factor"), self.built.timbers
        concentration = factor("K_ct", title, value, "INFOR Table 46", holes)
        note(NoteKind.REQUIREMENT, N_("Holes must leave at least 75 % of each piece."))
        widest = max(timbers.sizes, key=lambda piece: max(piece.b, piece.h))
        return stress, timbers.of(widest).tension(state.combination.duration, concentration)
