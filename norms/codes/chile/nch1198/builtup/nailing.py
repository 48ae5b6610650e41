"""INFOR 6.5 and Table 41: the nails that join the pieces."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import pi
from typing import Annotated

from norms.codes.chile.nch1198.builtup import READINGS
from norms.codes.chile.nch1198.builtup.timbers import Timbers
from norms.codes.chile.nch1198.joints import nail_loads, stock
from norms.codes.chile.nch1198.joints.factors import (
    design_load,
    general_factors,
    nail_moisture,
    nail_withdrawal_moisture,
)
from norms.codes.chile.nch1198.joints.inputs import HoldsLike
from norms.codes.chile.nch1198.joints.nails import ChileanNail
from norms.codes.chile.nch1198.joints.nails_and_screws import table_84
from norms.codes.chile.nch1198.joints.slip import Fastening, slip_modulus
from norms.elements.builtup.pieces import Condition, at_least, at_most
from norms.elements.builtup.views import spread
from norms.elements.joints.spacing import Bearing, Minima
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.schema.fields import Label, Model, Number, Quantity
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, Lookup, NoteKind
from norms.sheet.recording import OutsideNorm, look_up, note
from norms.sheet.text import N_, Text
from norms.sheet.units import LINE_LOAD, SIZE, Amount, Force, PerLength, Ratio, Size

NAILS = Rule("nails", N_("Load on the nails"), N_("Use more nails, or thicker ones."))
NAILING = Rule(
    "nailing",
    N_("Spacing and penetration of the nails"),
    N_("Change the nail or its spacing, use fewer, or drill pilot holes."),
    "INFOR 6.5.2",
)
NAIL = Label(N_("Nail"), N_("One size for the whole member."))
ALONG_THE_GRAIN = Bearing(0, 0, True, (False, False))
AT_ANY_ANGLE = Bearing(0, pi / 2, True, (True, True))
PITCH, EDGE = N_("Spacing of the nails"), N_("Distance to an edge")
_MODULUS, _ROWS_APART = N_("Slip modulus of one shear plane"), N_("Spacing between rows")
Pitch = Annotated[
    float,
    Quantity(SIZE, "5 mm", "3 m", usual=("1.5 cm", "25 cm")),
    Label(PITCH, N_("Along each row, the same over the whole length.")),
]
Rows = Annotated[
    int,
    Number(1, 10, whole=True),
    Label(N_("Rows of nails"), N_("In each contact between two pieces, evenly spread.")),
]


class NailOptions(Model):
    predrilled: Annotated[
        bool,
        Label(
            N_("Pilot holes"), N_("Of about 80 % of the diameter. Nails then stand closer."), True
        ),
    ] = False
    exposed: Annotated[
        bool,
        Label(N_("Exposed to the weather"), N_("The timber is wetted and dries again."), more=True),
    ] = False
    like: HoldsLike = None
    slip_modulus: Annotated[
        Annotated[float, Quantity(LINE_LOAD, "0.001 N/mm", "1e9 N/mm", ("300 N/mm", "3000 N/mm"))]
        | None,
        Label(_MODULUS, N_("From your own tests."), more=True, blank=N_("The manual's")),
    ] = None


@formula(
    "C_s", N_("Slip modulus for deflection"), "INFOR 3.2.3.7", notes=(READINGS["service_slip"],)
)
def _in_service(C_41: PerLength, C: PerLength) -> PerLength:
    return max(1.25 * C_41, C)


@formula("P_dis", N_("Design load of one shear plane"))
def _on_each_plane(P_c: Force, m: Ratio) -> Force:
    return P_c / m


@formula("e_req", N_("Largest spacing that carries the flow"), "INFOR 3.2.3.6")
def _required_spacing(n: Ratio, P_dis: Force, t_cz: PerLength) -> Size:
    return n * P_dis / t_cz


@formula("eta", UTILISATION, "INFOR 3.2.3.6")
def _flow_ratio(t_cz: PerLength, s: Size, n: Ratio, P_dis: Force) -> Ratio:
    return t_cz * s / (n * P_dis)


@formula("eta", UTILISATION, "INFOR 6.5.2")
def group_ratio(F: Force, n: Ratio, P_dis: Force) -> Ratio:
    return abs(F) / (n * P_dis)


@dataclass(frozen=True)
class Seam:
    """Nails that meet pieces of these `thicknesses`, from the head. Three or more: double shear."""

    timbers: Timbers
    nail: ChileanNail
    options: NailOptions
    thicknesses: tuple[float, ...]

    @property
    def planes(self) -> int:
        return min(len(self.thicknesses) - 1, 2)

    @property
    def reach(self) -> float:
        """Past the last shear plane."""
        return self.nail.length - sum(self.thicknesses[:-1])

    def _penetration(self) -> float:
        if not 1.3 <= self.nail.diameter <= 5.6:
            raise OutsideNorm(N_("The nails of Table 81 run from 1.3 to 5.6 mm in diameter."))
        *passed, last = self.thicknesses
        depth = nail_loads.penetration(self.nail.length, sum(passed), last)
        if not (deep := self._deep_enough()).met:
            raise OutsideNorm(deep.text)
        return depth

    def _deep_enough(self) -> Condition:
        depth = max(min(self.reach, self.thicknesses[-1]), 0)
        least = (4 if self.planes > 1 else 6) * self.nail.diameter
        return at_least(N_("Penetration of the point"), depth, least)

    def load(self, duration: str, symbol: str = "P_dis") -> float:
        """The design load of one nail, on all its planes."""
        wood, d, depth = self.timbers.wood, self.nail.diameter, self._penetration()
        plane = nail_loads.on_one_plane(d, wood.look_up_density("rho_0_k"))
        if self.planes > 1:
            by_depth = nail_loads.multiple_shear_penetration(depth, d)
            whole = nail_loads.in_multiple_shear(self.planes, by_depth, plane)
        else:
            whole = nail_loads.in_single_shear(nail_loads.single_shear_penetration(depth, d), plane)
        factors = general_factors([wood], duration, nail_moisture, self.options.exposed)
        if self.options.predrilled:
            factors["K_cpg"] = nail_loads.pilot_factor(min(self.thicknesses), d)
        return design_load(("P_ad", whole), factors, symbol)

    def withdrawal(self, duration: str) -> float:
        wood, depth = self.timbers.wood, self._penetration()
        load = nail_loads.withdrawal(wood.look_up_density("rho_0_k"), self.nail.diameter, depth)
        factors = general_factors([wood], duration, nail_withdrawal_moisture, self.options.exposed)
        return design_load(("P_ed", load), factors, "P_ed_dis")

    def flow_ratio(self, flow: float, pitch: float, nails: int, duration: str) -> float:
        """Of `nails` at each `pitch`."""
        load = self.load(duration)
        if flow > 1e-9:
            _required_spacing(nails, load, flow)
        return _flow_ratio(flow, pitch, nails, load)

    def slip(self, tabulated: float, row: Text, serving: bool = False) -> float:
        """C of one plane, from its value in Table 41. `serving` is for deflection."""
        if given := self.options.slip_modulus:
            by = N_("Given by the engineer")
            return look_up(
                Lookup("C_s" if serving else "C", _MODULUS, given, LINE_LOAD, "", by, True)
            )
        symbol = "C_41" if serving else "C"
        look_up(Lookup(symbol, _MODULUS, tabulated, LINE_LOAD, "INFOR Table 41", row))
        if not serving:
            return tabulated
        load = _on_each_plane(self.load("D", "P_c"), self.planes)
        single: Fastening = "nail_predrilled" if self.options.predrilled else "nail"
        fastening = "nail_multiple" if self.planes > 1 else single
        return _in_service(tabulated, slip_modulus(fastening, load, self.nail.diameter))

    def minima(self, bearing: Bearing) -> Minima:
        return table_84(self.nail.diameter, bearing, self.options.predrilled)

    def sizes(self, confined: bool = False) -> Iterator[Condition]:
        """`confined` inner boards, those of a boarded web, may be thinner."""

        def least(share: float) -> float:
            return 16 if self.options.predrilled else max(18, share * 7 * self.nail.diameter)

        first, *inner, last = self.thicknesses
        yield self._deep_enough()
        yield at_least(N_("Thickness of the outer pieces"), min(first, last), least(1))
        if inner:
            what = N_("Thickness of the inner pieces")
            yield at_least(what, min(inner), least(2 / 3 if confined else 1))

    def in_rows(
        self, rows: int, width: float, pitch: float, opposed: bool = False
    ) -> Iterator[Condition]:
        """Rows along the grain, spread over a `width`. `opposed` nails come from both faces."""
        minima, apart = self.minima(ALONG_THE_GRAIN), spread(rows, width)[0] + width / 2
        crossing = opposed and self.reach >= self.thicknesses[-1]
        yield at_least(PITCH, pitch, minima.along * (2 if crossing else 1))
        yield at_most(PITCH, pitch, minima.most_along)
        yield at_least(EDGE, apart, minima.unloaded_edge)
        if rows > 1:
            yield at_least(_ROWS_APART, apart, minima.across)
            yield at_most(_ROWS_APART, apart, minima.most_across)
        ends = N_("Keep the nails {distance} from the ends of the pieces.")
        note(NoteKind.REQUIREMENT, ends(distance=Amount(minima.end, SIZE)), "INFOR Table 84")
        if opposed:
            self.ask_to_stagger()

    def ask_to_stagger(self) -> None:
        if self.thicknesses[-1] < 2 * self.reach + 8 * self.nail.diameter:
            text = N_("Set the nails of one face halfway between those of the other.")
            note(NoteKind.REQUIREMENT, text, "INFOR 6.5.2.7")

    def note_nailing_practice(self, room: float) -> None:
        """`room` is all the timber on the nail's line."""
        if self.planes > 1:
            text = N_("Drive the nails alternately from the two faces.")
            note(NoteKind.REQUIREMENT, text, "INFOR 6.5.2.1")
        if self.options.predrilled:
            text = N_("Drill pilot holes of about 80 % of the nail's diameter.")
            note(NoteKind.REQUIREMENT, text, "INFOR 6.5.2.4")
        if self.options.exposed:
            note(NoteKind.REQUIREMENT, N_("Protect the fasteners from corrosion."), "INFOR 6.5.2.5")
        if self.nail.length > room + 1e-6:
            note(NoteKind.WARNING, N_("The point comes out of the last piece."))
        if self.options.slip_modulus:
            note(NoteKind.OVERRIDE, N_("The slip modulus is the engineer's."))
        if self.options.like:
            text = N_("By the engineer's choice, a timber holds fasteners like {species}.")
            note(NoteKind.OVERRIDE, text(species=self.options.like))


def four_nails(count: int) -> Condition:
    return Condition(count >= 4, N_("Each shear plane needs at least 4 nails."))


def nails_of(nail: ChileanNail, count: int) -> Hardware:
    plain = N_("Nail {length} × {diameter}")
    name = stock.named(stock.NAILS, plain, diameter=nail.diameter, length=nail.length)
    return Hardware(name, count, "nail", (nail.diameter, nail.length))
