"""INFOR 3.3.3.3 and 3.3.3.4: pieces held apart by battens on both faces."""

from collections.abc import Iterator
from math import sqrt

from norms.codes.chile.nch1198.bending import bending_ratio
from norms.codes.chile.nch1198.builtup.column_inputs import BATTEN, Battens, BuiltUpColumn
from norms.codes.chile.nch1198.builtup.continuous import GLUE
from norms.codes.chile.nch1198.builtup.nailing import (
    AT_ANY_ANGLE,
    EDGE,
    NAILING,
    PITCH,
    Seam,
    four_nails,
    nails_of,
)
from norms.codes.chile.nch1198.builtup.spaced import CONNECTION, TIE_SHEAR, TIES, Tied, faced_cut
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.shear import shear_ratio
from norms.elements.builtup import views
from norms.elements.builtup.pieces import Box, Condition, apart, at_least, require
from norms.elements.builtup.views import View, spread
from norms.elements.members.checks.rules import UTILISATION
from norms.elements.members.forces.axial import AxialState
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, NoteKind, Piece, PointKind, Sheet
from norms.sheet.recording import note, open_point, unrecorded
from norms.sheet.text import N_, Text
from norms.sheet.units import SIZE, Amount, Force, Moment, Ratio, Size, Stress

TIE_BENDING = TIE_SHEAR._replace(key="tie_bending", title=N_("Bending of the battens"))


@formula("M_t", N_("Moment on one batten, at a piece"), TIES)
def _on_batten(T: Force, a: Size, b: Size) -> Moment:
    return T / 2 * (a + b) / 2


@formula("f_cz", N_("Shear stress"))
def _in_batten(T: Force, b_t: Size, l_t: Size) -> Stress:
    return 1.5 * T / (2 * b_t * l_t)


@formula("f_f", N_("Bending stress"))
def _batten_bending(M_t: Moment, b_t: Size, l_t: Size) -> Stress:
    return 6 * M_t / (b_t * l_t**2)


@formula("s", PITCH)
def _nail_pitch(l_t: Size, n: Ratio) -> Size:
    return l_t / (n + 1)


@formula("eta", UTILISATION, TIES)
def _last_nail(T: Force, M_t: Moment, n: Ratio, s: Size, P_dis: Force) -> Ratio:
    return sqrt((T / (2 * n)) ** 2 + (6 * M_t / (s * n * (n + 1))) ** 2) / P_dis


class BattenedColumn(Tied):
    def __init__(
        self, sheet: Sheet, column: BuiltUpColumn, settings: ChileanSettings, joined: Battens
    ) -> None:
        super().__init__(sheet, column, settings, joined.pieces, joined.gap, joined.batten)
        self.given, self.batten = joined, self.timbers.sizes[1]
        self.ties, self.long = joined.battens, self.batten.h
        self.seam = Seam(self.timbers, column.nail, column, (self.batten.b, self.main.h))
        with unrecorded():
            beyond = max(self.seam.minima(AT_ANY_ANGLE).end - self.main.b / 2, 0)
        self.across = Box.holding(self.parts()).width + (0 if joined.glued else 2 * beyond)

    def flexibility(self) -> tuple[float, Text]:
        return (3.0, N_("Glued battens")) if self.given.glued else (4.5, N_("Nailed battens"))

    def bill(self) -> tuple[Text, list[Piece], list[Hardware]]:
        (name, main), given, count = self.main_bill(), self.given, 2 * (self.ties + 2)
        nails = nails_of(self.column.nail, count * given.pieces * given.per_row)
        battens = given.batten.piece(BATTEN, self.across, count)
        return name, [main, battens], [] if given.glued else [nails]

    def views(self) -> list[list[View]]:
        bundle, gap, placed = self.bundle, self.gap, self.placed
        elevation = views.spaced_elevation(bundle, gap, self.column.length)
        axes = [] if self.given.glued else bundle.axes(gap)
        for centre, long in placed:
            elevation.box(Box.around(centre, 0, long, self.across), dark=True)
            xs = spread(self.given.per_row, long)
            elevation.heads += [(centre + x, y) for x in xs for y in axes]
        views.measure_ties(elevation, placed, self.across / 2)
        return [[elevation], [faced_cut(self, self.batten.b, self.across, axes)]]

    def geometry(self) -> Iterator[Condition]:
        yield from apart(N_("The battens"), (self.ties + 2) * self.long, self.column.length)
        yield from self.limits(self.ties + 1, 3, 6)

    def check_connections(self) -> None:
        self.timbers.check_least_size(1)
        self.check(TIE_SHEAR, self._shear_ratio)
        self.check(TIE_BENDING, self._bending_ratio)
        if self.given.glued:
            note(NoteKind.REQUIREMENT, GLUE, TIES)
            text = N_("The battens' glue lines: the manual has no strength for crossed grain.")
            open_point(PointKind.UNCHECKED, text, TIES, "joined.glued")
        else:
            self.check(CONNECTION, self._nail_ratio)
            require(self.sheet, NAILING, self._nailing())

    def _shear_ratio(self, state: AxialState) -> float:
        stress = _in_batten(self.on_tie(state), self.batten.b, self.long)
        return shear_ratio(stress, self.timbers.timber.design("cz", state.combination.duration))

    def _bending_ratio(self, state: AxialState) -> float:
        moment = _on_batten(self.on_tie(state), self.gap, self.main.b)
        stress = _batten_bending(moment, self.batten.b, self.long)
        return bending_ratio(
            stress, self.timbers.in_bending(self.batten, state.combination.duration)
        )

    def _nail_ratio(self, state: AxialState) -> float:
        shear, count = self.on_tie(state, inner_piece=True), self.given.per_row
        moment, pitch = _on_batten(shear, self.gap, self.main.b), _nail_pitch(self.long, count)
        return _last_nail(shear, moment, count, pitch, self.seam.load(state.combination.duration))

    def _nailing(self) -> Iterator[Condition]:
        seam, minima = self.seam, self.seam.minima(AT_ANY_ANGLE)
        yield from seam.sizes()
        yield four_nails(self.given.per_row)
        yield at_least(PITCH, _nail_pitch(self.long, self.given.per_row), minima.along)
        yield at_least(EDGE, self.main.b / 2, minima.loaded_edge)
        text = N_("Each batten must be {length} long, to give its nails their end distance.")
        note(NoteKind.REQUIREMENT, text(length=Amount(self.across, SIZE)), "INFOR Table 84")
        seam.note_nailing_practice(self.batten.b + self.main.h)
