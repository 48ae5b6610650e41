"""INFOR 3.3.3.3 v: two pieces with a lattice nailed on both faces."""

from collections.abc import Iterator
from itertools import pairwise
from math import atan2, cos, degrees, hypot, pi, radians, sin, sqrt

from norms.codes.chile.nch1198 import interaction
from norms.codes.chile.nch1198.builtup import READINGS, slip
from norms.codes.chile.nch1198.builtup.beam import of_rectangle
from norms.codes.chile.nch1198.builtup.column_inputs import BuiltUpColumn, Laced
from norms.codes.chile.nch1198.builtup.lattice import (
    BARS_PULLED,
    BARS_PUSHED,
    DIAGONAL,
    LAID_OUT,
    POST,
    at_holes,
)
from norms.codes.chile.nch1198.builtup.nailing import (
    AT_ANY_ANGLE,
    EDGE,
    NAILING,
    Seam,
    four_nails,
    group_ratio,
    nails_of,
)
from norms.codes.chile.nch1198.builtup.spaced import CLAUSE, CONNECTION, TIES, Spaced, faced_cut
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.elements.builtup import views
from norms.elements.builtup.pieces import NOISE, Box, Condition, apart, at_least, require
from norms.elements.builtup.views import Measured, Point, View, spread
from norms.elements.members.forces.axial import AxialState
from norms.mechanics.sections import axial_stress, rectangle_area
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, Lookup, NoteKind, Piece, Sheet
from norms.sheet.recording import look_up, note
from norms.sheet.text import N_, Text
from norms.sheet.units import ANGLE, Angle, Area, Force, PerLength, Ratio, Size, Span, Stress

_TERM, _NOTES = N_("Slip of the lattice, as a square of slenderness"), (READINGS["laced"],)
_ADVICE = N_("Use larger bars.")


@formula("l_1", N_("Spacing of the nodes"))
def _between_nodes(l: Span, n_t: Ratio) -> Span:
    return l / n_t


@formula("a_1", N_("Distance from its centroid to the axis"))
def _arm(a: Size, b: Size) -> Size:
    return (a + b) / 2


@formula("n_D", N_("Nails at each end of a bar, on both faces"), CLAUSE)
def _on_both_faces(n: Ratio) -> Ratio:
    return 2 * n


@formula("mu", _TERM, CLAUSE, notes=_NOTES)
def _of_diagonals(
    E_f: Stress, A_1: Area, a_1: Size, alpha: Angle, n_D: Ratio, C: PerLength
) -> Ratio:
    return 2 * pi**2 * E_f * A_1 / (a_1 * n_D * C * sin(alpha) * cos(alpha))


@formula("mu", _TERM, CLAUSE, notes=_NOTES)
def _with_posts(E_f: Stress, A_1: Area, a_1: Size, alpha: Angle, n_D: Ratio, C: PerLength) -> Ratio:
    return 2 * pi**2 * E_f * A_1 * (1 + sin(alpha) ** 2) / (a_1 * n_D * C * sin(alpha) * cos(alpha))


@formula("lambda_y", N_("Effective slenderness"), CLAUSE)
def _effective(lambda_0: Ratio, mu: Ratio, lambda_1: Ratio) -> Ratio:
    return max(sqrt(lambda_0**2 + mu), lambda_1)


@formula("N_d", N_("Force in the diagonal of one face"), TIES)
def _in_diagonal(Q_i: Force, alpha: Angle) -> Force:
    return Q_i / (2 * sin(alpha))


@formula("l_p", N_("Length of a diagonal"))
def _diagonal_length(a: Size, b: Size, alpha: Angle) -> Span:
    return (a + b) / sin(alpha)


class LacedColumn(Spaced):
    def __init__(
        self, sheet: Sheet, column: BuiltUpColumn, settings: ChileanSettings, joined: Laced
    ) -> None:
        super().__init__(sheet, column, settings, 2, joined.gap, joined.bar)
        self.given, self.bar = joined, self.timbers.sizes[1]
        self.seam = Seam(self.timbers, column.nail, column, (self.bar.b, self.main.h))
        self.run = column.length / joined.bays / (1 if joined.posts else 2)
        self.lever = joined.gap + self.main.b
        self.slope = atan2(self.lever, self.run)
        self.across = self.lever + self.main.b

    def bay(self) -> float:
        return _between_nodes(self.column.length, self.given.bays)

    def _angle(self) -> float:
        return look_up(
            Lookup("alpha", N_("Angle of the diagonals"), self.slope, ANGLE, "", LAID_OUT)
        )

    def _bars(self) -> list[tuple[Point, Point]]:
        """Of one face: the diagonals, then the posts."""
        given, half, length = self.given, self.lever / 2, self.column.length
        nodes = [index * self.run for index in range(round(length / self.run) + 1)]
        sides = [-half if given.posts or n % 2 == 0 else half for n in range(len(nodes))]
        diagonals = [((x, y), (to, -y)) for (x, to), y in zip(pairwise(nodes), sides, strict=False)]
        return diagonals + [
            ((x, -half), (x, half)) for x in (nodes if given.posts else (0, length))
        ]

    def bill(self) -> tuple[Text, list[Piece], list[Hardware]]:
        (name, main), given = self.main_bill(), self.given
        diagonals = 2 * given.bays * (1 if given.posts else 2)
        posts = 2 * (given.bays + 1 if given.posts else 2)
        length = hypot(self.run, self.lever) * self.across / self.lever
        pieces = [
            main,
            given.bar.piece(DIAGONAL, length, diagonals),
            given.bar.piece(POST, self.across, posts),
        ]
        return name, pieces, [nails_of(self.column.nail, 2 * given.per_row * (diagonals + posts))]

    def views(self) -> list[list[View]]:
        length, half = self.column.length, self.across / 2
        elevation, within = (
            views.spaced_elevation(self.bundle, self.gap, length),
            Box(0, -half, length, half),
        )
        for start, end in self._bars():
            elevation.bar(start, end, self.bar.h, within)
            along = self.bar.h * hypot(end[0] - start[0], self.lever) / self.lever
            places = (
                (x + dx, y) for x, y in (start, end) for dx in spread(self.given.per_row, along)
            )
            elevation.heads += [(x, y) for x, y in places if 0 < x < length]
        elevation.sizes.append(Measured((0, half), (length / self.given.bays, half)))
        return [[elevation], [faced_cut(self, self.bar.b, self.across, self.bundle.axes(self.gap))]]

    def geometry(self) -> Iterator[Condition]:
        yield from apart(N_("The diagonals"), self.bar.h / sin(self.slope), self.run)
        yield from self.limits(self.given.bays, 6, 10)
        text = N_("The diagonals are at {angle}° to the axis, and the least is 30°.")
        met = self.slope >= radians(30) - NOISE
        yield Condition(met, text(angle=round(degrees(self.slope), 1)))

    def across_the_gap(self) -> float:
        b, h = self.main.b, self.main.h
        stiffness = self.seam.slip(600, N_("The least value for nails"))
        term = (_with_posts if self.given.posts else _of_diagonals)(
            self.timbers.tabulated_modulus(),
            rectangle_area.named("A_1")(b, h),
            _arm(self.gap, b),
            self._angle(),
            _on_both_faces(self.given.per_row),
            stiffness,
        )
        return _effective(self.as_solid(), term, self.of_one_piece())

    def check_connections(self) -> None:
        self.timbers.check_least_size(1)
        self.check(BARS_PULLED._replace(advice=_ADVICE), self._pulled_ratio)
        self.check(BARS_PUSHED._replace(advice=_ADVICE), self._pushed_ratio)
        self.check(CONNECTION, self._nail_ratio)
        require(self.sheet, NAILING, self._nailing())
        nodes = N_("The nodes' detail: the room that two bars share, and the nails' end distance.")
        note(NoteKind.UNCHECKED, nodes, TIES)

    def _force(self, state: AxialState) -> float:
        return _in_diagonal(self.shear(state), self._angle())

    def _area(self) -> float:
        return rectangle_area.named("A_d", b="b_d", h="h_d")(self.bar.b, self.bar.h)

    def _pulled_ratio(self, state: AxialState) -> float:
        force, d = self._force(state), self.column.nail.diameter
        holes = slip.weakened.named("k_n", w_n="h_d")(self.bar.h, self.given.per_row, d)
        stress = at_holes.named("f_tp", N="N_d")(holes, force, self._area())
        strength = self.timbers.in_tension(self.bar, state.combination.duration)
        return interaction.tension_ratio(stress, strength)

    def _pushed_ratio(self, state: AxialState) -> float:
        stress = axial_stress.named("f_cp", N="N_d", A="A_d")(self._force(state), self._area())
        length = _diagonal_length(self.gap, self.main.b, self.slope)
        slenderness = 0.0, of_rectangle.named("lambda_y", b="b_d")(length, self.bar.b)
        strength = self.timbers.against_buckling(self.bar, state.combination.duration, slenderness)
        return interaction.compression_ratio(stress, strength)

    def _nail_ratio(self, state: AxialState) -> float:
        force, ratio = self._force(state), group_ratio.named("eta", F="N_d")
        return ratio(force, self.given.per_row, self.seam.load(state.combination.duration))

    def _nailing(self) -> Iterator[Condition]:
        seam, count, minima = self.seam, self.given.per_row, self.seam.minima(AT_ANY_ANGLE)
        yield from seam.sizes()
        yield four_nails(count)
        steepest = 1 if self.given.posts else sin(self.slope)
        needed = 2 * minima.unloaded_edge + (count - 1) * max(
            minima.along * steepest, minima.across
        )
        yield at_least(N_("Width of a bar, for its nails"), self.bar.h, needed)
        yield at_least(EDGE, self.main.b / 2, minima.loaded_edge)
        seam.note_nailing_practice(self.bar.b + self.main.h)
