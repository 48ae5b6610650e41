"""INFOR 3.3.3.3 and 3.3.3.4: what all spaced columns share."""

from abc import abstractmethod
from collections.abc import Iterator
from math import sqrt

from norms.codes.chile.nch1198.builtup import READINGS
from norms.codes.chile.nch1198.builtup.beam import of_rectangle
from norms.codes.chile.nch1198.builtup.column import Column
from norms.codes.chile.nch1198.builtup.column_inputs import BuiltUpColumn
from norms.codes.chile.nch1198.builtup.nailing import NAILS
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.timber import factor
from norms.elements.builtup import views
from norms.elements.builtup.column import PIECE
from norms.elements.builtup.pieces import NOISE, Board, Box, Bundle, Condition, at_most, counted
from norms.elements.builtup.views import View
from norms.elements.members.checks.rules import Rule
from norms.elements.members.forces.axial import AxialState
from norms.mechanics.sections import Section
from norms.sheet.formula import formula
from norms.sheet.items import Piece, Sheet
from norms.sheet.recording import record, unrecorded
from norms.sheet.text import N_, Text
from norms.sheet.units import SIZE, Amount, Force, Ratio, Size, Span

CLAUSE, TIES = "INFOR 3.3.3.3", "INFOR 3.3.3.4"
_BETWEEN = N_("Length between the cross connections")
_LONGER = N_("Make them longer, or use more of them.")
TIE_SHEAR = Rule("tie_shear", N_("Shear in the cross connections"), _LONGER, TIES)
CONNECTION = Rule("connection", N_("Load on the fasteners"), NAILS.advice, TIES)
# By the number of pieces: the largest T, and the sum of the two beside an inner piece.
_SHARES = {2: (1.0, 1.0), 3: (0.5, 1.0), 4: (0.4, 0.7)}


@formula("l_1", _BETWEEN, CLAUSE)
def _between_ties(l: Span, l_t: Size, n_t: Ratio) -> Span:
    return (l - l_t) / (n_t + 1)


@formula("lambda_0", N_("Slenderness with no slip"), CLAUSE)
def _as_solid(l_ef: Span, b: Size, a: Size, m: Ratio) -> Ratio:
    return l_ef / sqrt((b**2 + (m**2 - 1) * (a + b) ** 2) / 12)


@formula("lambda_y", N_("Effective slenderness"), CLAUSE)
def _effective(lambda_0: Ratio, m: Ratio, Psi: Ratio, lambda_1: Ratio) -> Ratio:
    return sqrt(lambda_0**2 + m / 2 * Psi * max(lambda_1, 30) ** 2)


@formula("T", N_("Shear on a cross connection"), CLAUSE, notes=(READINGS["tie_shear"],))
def _on_tie(c_m: Ratio, Q_i: Force, l_1: Span, a: Size, b: Size) -> Force:
    return c_m * Q_i * l_1 / (a + b)


class Spaced(Column):
    """Two to four pieces, with a `gap` along b."""

    clause = CLAUSE

    def __init__(
        self,
        sheet: Sheet,
        column: BuiltUpColumn,
        settings: ChileanSettings,
        count: int,
        gap: float,
        *others: Board,
    ) -> None:
        super().__init__(sheet, column, settings, *others)
        self.gap, self.bundle = gap, Bundle(self.main.b, self.main.h, count=count)

    @abstractmethod
    def bay(self) -> float:
        """Writes the length between the cross connections."""

    @abstractmethod
    def across_the_gap(self) -> float: ...

    def parts(self) -> list[Box]:
        return self.bundle.parts(self.gap)

    def section(self) -> Section:
        return self.bundle

    def main_bill(self) -> tuple[Text, Piece]:
        column, count = self.column, self.bundle.count
        piece = column.section.piece(PIECE, column.length, count, "section")
        return counted((count, column.section)), piece

    def slenderness(self, axis: str) -> float:
        if axis == "y":
            return self.across_the_gap()
        along_h = of_rectangle.named("lambda_x", l_p="l_ef", b="h")
        return along_h(self.buckling_length(), self.main.h)

    def as_solid(self) -> float:
        return _as_solid(self.buckling_length(), self.main.b, self.gap, self.bundle.count)

    def of_one_piece(self) -> float:
        title = N_("Slenderness of one piece between the connections")
        return of_rectangle.named("lambda_1", title, l_p="l_1")(self.bay(), self.main.b)

    def limits(self, bays: int, least: float, most: float) -> Iterator[Condition]:
        """The gap is above `least` times the typed thickness, and at most `most` times."""
        record(READINGS["spaced"])
        b = self.column.section.b
        text = N_("The gap is {value}. This way of joining serves above {least}, up to {most}.")
        sizes = {"least": Amount(least * b, SIZE), "most": Amount(most * b, SIZE)}
        met = least * b + NOISE < self.gap <= most * b + NOISE
        yield Condition(met, text(value=Amount(self.gap, SIZE), **sizes))
        yield Condition(bays >= 3, N_("The column needs three bays or more."))
        longest = min(60 * self.main.b / sqrt(12), self.buckling_length() / 3)
        yield at_most(N_("Length of a bay, for λ1 ≤ 60 and a third of lef"), self.bay(), longest)


class Tied(Spaced):
    """`ties` stand between the two at the ends, each `long` along the column."""

    ties: int
    long: float

    @abstractmethod
    def flexibility(self) -> tuple[float, Text]: ...

    @property
    def placed(self) -> list[tuple[float, float]]:
        with unrecorded():
            bay = self.bay()
        return [(self.long / 2 + index * bay, self.long) for index in range(self.ties + 2)]

    def bay(self) -> float:
        return _between_ties(self.column.length, self.long, self.ties)

    def across_the_gap(self) -> float:
        value, row = self.flexibility()
        psi = factor("Psi", N_("Flexibility factor"), value, "INFOR Table 45", row)
        return _effective(self.as_solid(), self.bundle.count, psi, self.of_one_piece())

    def on_tie(self, state: AxialState, inner_piece: bool = False) -> float:
        shear, count = self.shear(state), self.bundle.count
        row = N_("{count} pieces")(count=count)
        share = factor("c_m", N_("Share of the shear"), _SHARES[count][inner_piece], CLAUSE, row)
        return _on_tie(share, shear, self.bay(), self.gap, self.main.b)


def faced_cut(column: Spaced, thickness: float, across: float, nailed: list[float]) -> View:
    """Draws a cut with a board on both faces, and a nail into each piece whose axis
    is in `nailed`.
    """
    cut, reach = views.spaced_cut(column.bundle, column.gap, False), column.column.nail.length
    face = column.main.h / 2 + thickness
    for side in (1, -1):
        cut.box(Box.around(0, side * (face - thickness / 2), across, thickness), dark=True)
        cut.shanks += [((x, side * face), (x, side * (face - reach))) for x in nailed]
    cut.sizes = [
        views.Measured((start[0], face), (end[0], face)) for start, end, _ in cut.sizes[:2]
    ]
    cut.measure_outside(Box.around(0, 0, across, 2 * face))
    return cut
