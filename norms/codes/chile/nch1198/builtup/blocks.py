"""INFOR 3.3.3.3 and 3.3.3.4: pieces held apart by blocks."""

from collections.abc import Iterator

from norms.codes.chile.nch1198.builtup.beam import of_rectangle
from norms.codes.chile.nch1198.builtup.column_inputs import BLOCK_CONNECTIONS, Blocks, BuiltUpColumn
from norms.codes.chile.nch1198.builtup.continuous import GLUE
from norms.codes.chile.nch1198.builtup.nailing import (
    ALONG_THE_GRAIN,
    NAILING,
    Seam,
    group_ratio,
    nails_of,
)
from norms.codes.chile.nch1198.builtup.spaced import CONNECTION, TIE_SHEAR, TIES, Tied
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.shear import shear_ratio
from norms.elements.builtup import views
from norms.elements.builtup.column import BLOCK, BLOCKS
from norms.elements.builtup.pieces import Condition, apart, at_least, require
from norms.elements.builtup.views import View, spread
from norms.elements.members.checks.rules import UTILISATION
from norms.elements.members.forces.axial import AxialState
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, Lookup, NoteKind, Piece, PointKind, Sheet
from norms.sheet.recording import look_up, note, open_point, unrecorded
from norms.sheet.text import N_, Text
from norms.sheet.units import FORCE, Force, Ratio, Size, Stress


@formula("f_cz", N_("Shear stress"))
def _in_block(T: Force, l_t: Size, h: Size) -> Stress:
    return 1.5 * T / (l_t * h)


@formula("F_t", N_("Pull on the fasteners, from the block's moment"), "INFOR 3.3.3.4 f")
def _prying(T: Force, a: Size, l_t: Size) -> Force:
    return T * a / 2 / (l_t / 3)


@formula("eta", UTILISATION, "INFOR 6.5.4")
def _sheared_and_pulled(T: Force, F_t: Force, n: Ratio, P_dis: Force, P_ed_dis: Force) -> Ratio:
    return T / (n * P_dis) + F_t / (n * P_ed_dis)


class BlockedColumn(Tied):
    def __init__(
        self, sheet: Sheet, column: BuiltUpColumn, settings: ChileanSettings, joined: Blocks
    ) -> None:
        super().__init__(sheet, column, settings, joined.pieces, joined.gap)
        self.given, self.ties, self.long = joined, joined.blocks, joined.block_length
        self.connection, self.count = joined.connection, joined.rows * joined.per_row
        self.seam = Seam(self.timbers, column.nail, column, (self.main.b, joined.gap))
        self.loose, self.pries = self.connection == "bolts", joined.gap > 2 * column.section.b
        self.holes = {"nails": "nails", "glue": "none", "rings": "rings"}.get(
            self.connection, "bolts"
        )

    def flexibility(self) -> tuple[float, Text]:
        value, name = BLOCK_CONNECTIONS[self.connection]
        return value or 0.0, name

    def bill(self) -> tuple[Text, list[Piece], list[Hardware]]:
        (name, main), gaps = self.main_bill(), self.bundle.count - 1
        blocks = Piece(BLOCK, self.gap, self.column.section.h, self.long, (self.ties + 2) * gaps)
        count = self.count * (self.ties + 2) * (1 if "bolts" in self.connection else 2 * gaps)
        whole = self.bundle.count * self.bundle.b + gaps * self.gap
        sort, through = f"block_{self.connection}", whole if "bolts" in self.connection else 0.0
        fasteners = Hardware(self.flexibility()[1], count, sort, through=through)
        if self.connection == "nails":
            fasteners = nails_of(self.column.nail, count)
        return name, [main, blocks], [] if self.connection == "glue" else [fasteners]

    def views(self) -> list[list[View]]:
        bundle, gap, given = self.bundle, self.gap, self.given
        elevation = views.spaced_elevation(bundle, gap, self.column.length, self.placed)
        cut, parts = views.spaced_cut(bundle, gap, filled=True), self.parts()
        runs = [(parts[0].left, parts[-1].right)] * (self.connection != "glue")
        long, reach = self.long, self.column.nail.length
        places = spread(given.per_row, long)
        if self.connection == "nails":
            runs = [(part.left, part.left + reach) for part in parts[:-1]]
            runs += [(part.right, part.right - reach) for part in parts[1:]]
            with unrecorded():
                room = max(long - 2 * self.seam.minima(ALONG_THE_GRAIN).end, 0)
            places = spread(given.per_row, room * (given.per_row + 1) / max(given.per_row - 1, 1))
        for head, point in runs:
            cut.shanks += [((head, y), (point, y)) for y in spread(given.rows, bundle.h)]
            xs = (centre + x for centre, _ in self.placed for x in places)
            elevation.shanks += [((x, head), (x, point)) for x in xs]
        return [[elevation], [cut]]

    def geometry(self) -> Iterator[Condition]:
        yield from apart(BLOCKS, (self.ties + 2) * self.long, self.column.length)
        if not self.loose:
            yield from self.limits(self.ties + 1, 0, 3)
        if self.connection == "glue":
            yield at_least(N_("Length of a glued block"), self.long, 2 * self.gap)
        elif self.connection in ("nails", "screws"):
            yield Condition(self.count >= 4, N_("Each contact needs at least 4 fasteners."))
        elif not self.loose:
            yield Condition(self.count >= 2, N_("Each contact needs at least 2 fasteners."))

    def across_the_gap(self) -> float:
        if not self.loose:
            return super().across_the_gap()
        loose = N_("Bolts slip in their holes, so each piece buckles alone.")
        note(NoteKind.ASSUMPTION, loose, "INFOR 3.3.3.3 iv")
        return of_rectangle.named("lambda_y", l_p="l_ef")(self.buckling_length(), self.main.b)

    def check_connections(self) -> None:
        self.timbers.check_least_size(1)
        if self.loose:
            return
        self.check(TIE_SHEAR, self._shear_ratio)
        if self.connection == "nails":
            self.check(CONNECTION, self._nail_ratio)
            require(self.sheet, NAILING, self._nailing())
            return
        if self.connection == "glue":
            note(NoteKind.REQUIREMENT, GLUE, TIES)
        else:
            self.check(CONNECTION, self._given_ratio)
            note(NoteKind.OVERRIDE, N_("The design load of the fasteners is the engineer's."))
            note(NoteKind.UNCHECKED, N_("The spacings and end distances of the fasteners."))
        if self.connection == "temporary_bolts":
            text = N_("The work must be temporary, and its bolts within reach to be tightened.")
            note(NoteKind.REQUIREMENT, text, "INFOR 3.3.3.3 iv")
        if self.pries:
            text = N_("The pull across each contact from the block's moment, as a/b is above 2.")
            open_point(PointKind.UNCHECKED, text, "INFOR 3.3.3.4 f", "joined.gap")

    def _shear_ratio(self, state: AxialState) -> float:
        stress = _in_block(self.on_tie(state), self.long, self.main.h)
        return shear_ratio(stress, self.timbers.timber.design("cz", state.combination.duration))

    def _nail_ratio(self, state: AxialState) -> float:
        shear, duration = self.on_tie(state), state.combination.duration
        load = self.seam.load(duration)
        if not self.pries:
            return group_ratio.named("eta", F="T")(shear, self.count, load)
        pull = _prying(shear, self.gap, self.long)
        return _sheared_and_pulled(shear, pull, self.count, load, self.seam.withdrawal(duration))

    def _given_ratio(self, state: AxialState) -> float:
        title, by = N_("Design load of one shear plane"), N_("Given by the engineer")
        load = Lookup("P_dis", title, self.given.fastener_load or 0.0, FORCE, "", by, True)
        return group_ratio.named("eta", F="T")(self.on_tie(state), self.count, look_up(load))

    def _nailing(self) -> Iterator[Condition]:
        seam, given, minima = self.seam, self.given, self.seam.minima(ALONG_THE_GRAIN)
        yield from seam.sizes()
        along = minima.along * (2 if seam.reach >= self.gap else 1)
        needed = 2 * minima.end + (given.per_row - 1) * along
        yield at_least(N_("Length of a block, for its nails"), self.long, needed)
        least = minima.across if given.rows > 1 else minima.unloaded_edge
        yield at_least(N_("Spacing between rows"), self.main.h / (given.rows + 1), least)
        seam.ask_to_stagger()
        seam.note_nailing_practice(2 * self.main.b + self.gap)
