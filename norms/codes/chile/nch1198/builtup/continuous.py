"""INFOR 3.3.3.2: a column whose pieces are nailed or glued all along."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from norms.codes.chile.nch1198.builtup import READINGS, slip
from norms.codes.chile.nch1198.builtup.column import Column
from norms.codes.chile.nch1198.builtup.column_inputs import BuiltUpColumn, Continuous
from norms.codes.chile.nch1198.builtup.nailing import NAILING, NAILS, nails_of
from norms.codes.chile.nch1198.builtup.shapes import (
    FLANGE,
    WEB,
    Nailed,
    Shape,
    bare_cut,
    bare_elevation,
)
from norms.codes.chile.nch1198.builtup.slip import Joined, Slipping
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.shear import shear_ratio
from norms.codes.chile.nch1198.timber import factor
from norms.elements.builtup.pieces import Box, Condition, counted, require
from norms.elements.builtup.views import View
from norms.elements.members.checks.rules import Rule
from norms.elements.members.forces.axial import AxialState
from norms.mechanics import sections
from norms.mechanics.sections import Section
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, NoteKind, Piece, Sheet
from norms.sheet.recording import note, part, record
from norms.sheet.text import N_, Text
from norms.sheet.units import Area, Inertia, PerLength, Ratio, Size, Stress

_CLAUSE = "INFOR 3.3.3.2"
GLUE = N_("The glue must be structural, and its line as strong as the timber.")
_ABOUT = {"x": N_("The section about x"), "y": N_("The section about y")}
_CONNECTION = {
    "x": N_("Connection, for buckling about x"),
    "y": N_("Connection, for buckling about y"),
}


@formula("A", N_("Area"))
def _whole_area(n_1: Ratio, b_f: Size, h_f: Size, n_2: Ratio, b_w: Size, h_w: Size) -> Area:
    return n_1 * b_f * h_f + n_2 * b_w * h_w


@formula("I_y", N_("Sum of the pieces' moments of inertia"), _CLAUSE)
def _summed(n_1: Ratio, b_f: Size, h_f: Size, b_w: Size, h_w: Size) -> Inertia:
    return (n_1 * b_f * h_f**3 + h_w * b_w**3) / 12


@formula("f_cz", N_("Shear stress"))
def _in_glue(t_cz: PerLength, n_c: Ratio, b_c: Size) -> Stress:
    return t_cz / (n_c * b_c)


@dataclass(frozen=True, kw_only=True)
class _Pieces(Section):
    shape: Shape

    def area(self) -> float:
        (flanges, webs), flange, web = self.shape.counts, self.shape.flange, self.shape.web
        return _whole_area(flanges, flange.b, flange.h, webs, web.b, web.h)


class ContinuousColumn(Column):
    clause = _CLAUSE

    def __init__(
        self, sheet: Sheet, column: BuiltUpColumn, settings: ChileanSettings, joined: Continuous
    ) -> None:
        super().__init__(sheet, column, settings, joined.web)
        self.given, self.shape = joined, Shape(joined.shape, *self.timbers.sizes)
        seam = self.shape.seam(self.timbers, column.nail, column)
        self.nailed = Nailed(self.shape, seam, joined.rows, joined.nail_spacing)
        self.slipping: dict[str, Slipping] = {}

    def bill(self) -> tuple[Text, list[Piece], list[Hardware]]:
        column, web, (flanges, webs) = self.column, self.given.web, self.shape.counts
        pieces = [
            column.section.piece(FLANGE, column.length, flanges, "section"),
            web.piece(WEB, column.length, webs, "joined", "web"),
        ]
        nails = nails_of(column.nail, self.nailed.count(column.length))
        name = counted((flanges, column.section), (webs, web))
        return name, pieces, [] if self.given.glued else [nails]

    def parts(self) -> list[Box]:
        return self.shape.parts()

    def views(self) -> list[list[View]]:
        if self.given.glued:
            return [[bare_cut(self.shape), bare_elevation(self.shape)[0]]]
        return self.nailed.views()

    def geometry(self) -> Iterator[Condition]:
        return self.shape.conditions()

    def unbent(self, states: list[AxialState]) -> list[Condition]:
        bent = any(action.moment or action.moment_b for action in states[0].actions)
        text = N_("The method for these sections covers a centred force, and no moment.")
        return [Condition(False, text)] if bent else []

    def section(self) -> Section:
        shape, flange = self.shape, self.shape.laid_flange
        for axis in "xy" if shape.contacts > 1 else "x":
            with part(self.sheet, f"section_{axis}", _ABOUT[axis]):
                record(READINGS["shapes"])
                self.slipping[axis] = shape.about_x() if axis == "x" else shape.about_y()
        return _Pieces(min(flange.b, shape.web.b), min(flange.h, shape.web.h), shape=shape)

    def _joined(self, axis: str) -> Joined:
        section = self.slipping[axis]
        if self.given.glued:
            return section.joined(factor("gamma", slip.REDUCTION, 1, _CLAUSE, N_("Glued")))
        length = self.buckling_length()
        return section.joined(self.nailed.gamma(section, axis, length, symbol="l_ef"))

    def slenderness(self, axis: str) -> float:
        shape, symbol = self.shape, "I_ef"
        if axis in self.slipping:
            inertia = self._joined(axis).inertia
        else:
            flange, web, symbol = shape.flange, shape.web, "I_y"
            inertia = _summed(shape.counts[0], flange.b, flange.h, web.b, web.h)
        about = sections.slenderness.named(f"lambda_{axis}", I_x=symbol)
        return about(self.buckling_length(), inertia, self.sides.area())

    def check_connections(self) -> None:
        glued = self.given.glued
        for axis in self.slipping:
            advice = N_("Use a wider contact.") if glued else NAILS.advice
            rule = Rule(f"connection_{axis}", _CONNECTION[axis], advice, _CLAUSE)
            self.check(rule, partial(self._flow_ratio, axis))
        if glued:
            note(NoteKind.REQUIREMENT, GLUE, _CLAUSE)
        else:
            require(self.sheet, NAILING, self.nailed.conditions())
        self.timbers.check_least_size(2)

    def _flow_ratio(self, axis: str, state: AxialState) -> float:
        shear, outer, nailed = self.shear(state, axis), self.slipping[axis].outer, self.nailed
        (gamma, inertia), duration = self._joined(axis), state.combination.duration
        flow = slip.shear_flow.named("t_cz", V="Q_i")(shear, gamma, outer.area, outer.arm, inertia)
        if not self.given.glued:
            return nailed.seam.flow_ratio(flow, nailed.pitch, nailed.nails, duration)
        stress = _in_glue(flow, self.shape.contacts, self.shape.contact_width)
        return shear_ratio(stress, self.timbers.timber.design("cz", duration))
