"""INFOR 6.4: joints with wood screws."""

from typing import Annotated

from norms.codes.chile.nch1198.joints import READINGS, slip, stock
from norms.codes.chile.nch1198.joints.factors import (
    PENETRATION_FACTOR,
    at_angle,
    design_load,
    screw_moisture,
    with_plate,
)
from norms.codes.chile.nch1198.joints.group import COUNT, Demand, at_least, deep_enough, require_all
from norms.codes.chile.nch1198.joints.inputs import ChileanGroup, Headed
from norms.codes.chile.nch1198.joints.nail_loads import penetration
from norms.codes.chile.nch1198.joints.nails_and_screws import SlenderChecks, table_84
from norms.codes.chile.nch1198.joints.wood import PANELS
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.elements.joints.figures import Fastener
from norms.elements.joints.group import WITHDRAWAL, Loaded
from norms.elements.joints.nails import SQUARE
from norms.elements.joints.pieces import SHANK, Fastening
from norms.elements.joints.spacing import Bearing, Minima
from norms.elements.joints.states import States
from norms.elements.members.checks.rules import UTILISATION
from norms.loads.combinations import Combination
from norms.schema.fields import Label, Quantity
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind, Sheet
from norms.sheet.recording import OutsideNorm, note, product
from norms.sheet.text import N_
from norms.sheet.units import FORCE, Amount, Force, Ratio, Size

_LATERAL, _PULL = N_("Allowable load of one shear plane"), N_("Allowable withdrawal load")


@formula("P_el", _LATERAL, "INFOR 6.4.2", units={"e_1": "mm", "d": "mm", "return": "N"})
def lateral_load(e_1: Size, d: Size) -> Force:
    return min(3 * e_1 * d, 13 * d**2)


@formula(
    "P_el",
    _LATERAL,
    "INFOR 6.4.2",
    units={"d": "mm", "return": "N"},
    notes=(READINGS["screw_steel"],),
)
def under_steel(d: Size) -> Force:
    return 13 * d**2


@formula("K_pp", PENETRATION_FACTOR, "INFOR 6.4.2.1 a")
def penetration_factor(p: Size, d: Size) -> Ratio:
    return min(p / (8 * d), 1)


@formula("S_r", N_("Thread that holds"), "INFOR 6.4.3, Table 79")
def holding_length(l: Size, e_1: Size, p: Size) -> Size:
    return e_1 + p - max(l / 3, e_1)


@formula("P_ed", _PULL, "INFOR 6.4.3", units={"S_r": "mm", "d": "mm", "return": "N"})
def withdrawal(S_r: Size, d: Size) -> Force:
    return 3 * S_r * d


@formula("P_ed", _PULL, "INFOR 6.4.3 b", units={"S_r": "mm", "d": "mm", "return": "N"})
def withdrawal_through_thin_panel(S_r: Size, d: Size) -> Force:
    return min(3 * S_r * d, 150)


@formula("eta", UTILISATION, "INFOR 6.4.4")
def combined_ratio(eta_v: Ratio, eta_t: Ratio) -> Ratio:
    return eta_v**2 + eta_t**2


class Screw(Fastening):
    stock = stock.SCREWS

    diameter: Annotated[
        float,
        Quantity(SHANK, "1 mm", "20 mm", usual=("3 mm", "12 mm")),
        Label(N_("Diameter"), N_("Of the shank.")),
    ]
    length: Annotated[
        float,
        Quantity(SHANK, "10 mm", "500 mm", usual=("15 mm", "200 mm")),
        Label(N_("Length"), N_("The nominal one. Two thirds of it are threaded.")),
    ]

    def suits(self, thickness: float) -> bool:
        return stock.is_longest(self.stock, self.diameter, self.length, thickness)


class _Parts(Headed):
    fastener_field = "screw"

    screw: Annotated[Screw, Label(N_("Screw"), N_("Pick a commercial one, or type its size."))]


class ScrewedJoint(ChileanGroup, _Parts):
    pass


class ScrewChecks(SlenderChecks):
    shear_clause, spacing_clause = "INFOR 6.4.2", "INFOR 6.4.5"

    def __init__(self, joint: ScrewedJoint, settings: ChileanSettings) -> None:
        diameter, self.length = joint.screw.diameter, joint.screw.length
        plain = N_("Wood screw {diameter} × {length}")
        name = stock.named(stock.SCREWS, plain, diameter=diameter, length=self.length)
        super().__init__(joint, Fastener("screw", name, diameter, self.length), settings)
        self.side, self.main = self.layers
        self.steel = self.side.stuff == "steel"
        self.takes_angles = self.steel  # only the gain from a steel plate follows the grain

    def minima(self, index: int, bearing: Bearing) -> Minima:
        return table_84(self.d, bearing, predrilled=True)

    def fastening(self) -> slip.Fastening:
        return "screw_steel" if self.steel else "screw" if self.side.found else "screw_panel"

    def _depth(self) -> float:
        if self.d < 4:
            raise OutsideNorm(N_("The manual covers screws from 4 mm in diameter."))
        depth = penetration(self.length, self.side.thickness, self.main.thickness)
        deep_enough(depth, 4 * self.d).enforce()
        return depth

    def capacity(self, loaded: Loaded) -> float:
        by_depth = {"K_pp": penetration_factor(self._depth(), self.d)}
        if self.steel:
            load, title = under_steel(self.d), N_("Allowable load across the grain")
            allowable = at_angle(
                lambda: with_plate(load, "P_el", "INFOR 6.4.2.1 b"),
                lambda: product("P_cn", title, FORCE, ("P_el", load), {}, "INFOR 6.4.2.1 b"),
                self.written_angle(loaded, 1, "theta"),
            )
        else:
            allowable = "P_el", lateral_load(self.side.thickness, self.d)
        return design_load(allowable, self.factors(loaded.duration, screw_moisture) | by_depth)

    def _withdrawal(self, combination: Combination) -> float:
        held = holding_length(self.length, self.side.thickness, self._depth())
        if held <= 0:
            raise OutsideNorm(N_("The thread does not hold in the last piece. Change the length."))
        thin = self.side.stuff in PANELS and self.side.thickness < 12
        load = (withdrawal_through_thin_panel if thin else withdrawal)(held, self.d)
        factors = self.factors(combination.duration, screw_moisture)
        return design_load(("P_ed", load), factors, "P_ed_dis")

    def _check_sizes(self, sheet: Sheet) -> None:
        depth = min(self.length - self.side.thickness, self.main.thickness)
        thicknesses = {self.side: 6.0} if self.side.stuff in PANELS else {}
        others = []
        if self.side.stuff == "particleboard":
            text = N_("The plain shank ends {value} from the top of the head, and needs {least}.")
            others.append(at_least(text, self.length / 3, self.side.thickness))
        self.check_sizes(sheet, "INFOR 6.4.2", deep_enough(depth, 4 * self.d), thicknesses, *others)

    def check_own(self, sheet: Sheet, states: States) -> None:
        self._check_sizes(sheet)
        rule = WITHDRAWAL.of("INFOR 6.4.3, 6.4.4")
        self.check_pull(sheet, states, rule, self._withdrawal, "P_ed_dis", combined_ratio)
        least = 4 if self.d < 10 else 2
        text = N_("A joint needs at least {count} of these screws.")(count=least)
        require_all(sheet, COUNT.of("INFOR 6.4.1"), [Demand(self.joint.count >= least, text)])
        self.check_plate_edges(sheet, states)
        note(NoteKind.ASSUMPTION, SQUARE)
        drill = N_("Drill to {shank} for the plain shank, and to {thread} for the thread.")
        holes = {"shank": Amount(self.d, SHANK), "thread": Amount(round(0.7 * self.d, 1), SHANK)}
        note(NoteKind.REQUIREMENT, drill(**holes), "INFOR 6.4.2")
