"""Article 10.3: bolts along, across and at an angle to the grain."""

from bisect import bisect_left
from math import cos, sin
from typing import Annotated

from norms.codes.peru.e010.joints import READINGS
from norms.codes.peru.e010.joints.pieces import (
    Loads,
    Piece,
    check_timber,
    open_group,
    tabulated_diameter,
    weakest_group,
)
from norms.codes.peru.e010.stresses import Timber
from norms.elements.joints import bolts, pieces, spacing
from norms.elements.joints.grid import NOISE
from norms.elements.joints.group import WASHER, GroupChecks, Loaded
from norms.elements.joints.inputs import BOLT, GroupInputs, Joined
from norms.elements.joints.pieces import PIECES, SHANK, piece_count
from norms.elements.joints.spacing import Bearing, Minima, in_diameters
from norms.loads.combinations import Combination
from norms.loads.weather import WeatherSettings
from norms.schema.fields import Stock
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, Sheet
from norms.sheet.recording import (
    OutsideNorm,
    Term,
    look_up,
    product,
    record,
    total,
    unrecorded,
)
from norms.sheet.tables import read_table
from norms.sheet.text import N_, joined
from norms.sheet.units import (
    FORCE,
    KGF,
    RATIO,
    SIZE,
    Amount,
    Angle,
    Area,
    Force,
    Size,
    Stress,
)

TABLE = read_table(__file__, "bolts.csv")
_DIAMETERS = sorted({float(row["d_mm"]) for row in TABLE})
_ROWS = {d: [row for row in TABLE if float(row["d_mm"]) == d] for d in _DIAMETERS}
# By the number of bolts in a line, from one, for side pieces of timber and of steel.
LINE_FACTORS = {False: (1, 1, 0.92, 0.84, 0.76, 0.68), True: (1, 1, 0.94, 0.87, 0.80, 0.73)}
_TABLE, _LENGTH = "E.010 Table 10.3.2.1", N_("Thickness that enters the table")
_LOADS = {"P": N_("Load along the grain"), "Q": N_("Load across the grain")}


class Bolt(pieces.Bolt):
    stock = [
        Stock(
            joined(" · ", bolts.bolt_name(d), f'{rows[0]["inches"]}"'),
            {"diameter": Amount(d, SHANK)},
        )
        for d, rows in _ROWS.items()
    ]


class _Parts(Joined):
    fastener_field = "bolt"

    pieces: Annotated[list[Piece], piece_count(7), PIECES]
    bolt: Annotated[Bolt, BOLT]


class BoltedJoint(GroupInputs, _Parts):
    loads: Loads


@formula("l", _LENGTH, "E.010 10.3.2")
def lesser_thickness(t_c: Size, t_l: Size) -> Size:
    return min(t_c, 2 * t_l)


@formula("l", _LENGTH, "E.010 10.3.2")
def doubled_thickness(t_l: Size) -> Size:
    return 2 * t_l


@formula("P", N_("Interpolated in l"), _TABLE)
def interpolated(P_a: Force, P_b: Force, l: Size, l_a: Size, l_b: Size) -> Force:
    return P_a + (P_b - P_a) * (l - l_a) / (l_b - l_a)


@formula("P_s", N_("Between steel plates"), "E.010 10.3.2.4")
def between_plates(P: Force) -> Force:
    return 1.25 * P


@formula("N_theta", N_("Load at an angle to the grain"), "E.010 10.3.2.3")
def at_an_angle(P: Force, Q: Force, theta: Angle) -> Force:
    return P * Q / (P * sin(theta) ** 2 + Q * cos(theta) ** 2)


@formula("s", spacing.ALONG, "E.010 10.3.3.4")
def between_lines(l: Size, d: Size) -> Size:
    if l / d <= 2:
        return 2.5 * d
    if l / d >= 6:
        return 5 * d
    return (2.5 + 2.5 * (l / d - 2) / 4) * d


@formula("a_1", spacing.ALONG, "E.010 10.3.3.3")
def either_way(s: Size, d: Size) -> Size:
    return max(4 * d, s)


@formula("T_adm", N_("Allowable load on a washer"), "E.010 10.3.1.3")
def washer_load(f_c_perp: Stress, A_w: Area) -> Force:
    return f_c_perp * A_w


class Checks(GroupChecks):
    shear_clause, spacing_clause, capacity_symbol = "E.010 10.3.2", "E.010 10.3.3", "P_adm"
    joint: BoltedJoint

    def __init__(self, joint: BoltedJoint) -> None:
        super().__init__(joint, bolts.bolt_of(joint.bolt))
        self.d, self.planes = joint.bolt.diameter, len(joint.pieces) - 1
        self.timber = [index for index, piece in enumerate(self.pieces) if piece.is_timber]
        self.steel_sides = self.planes == 2 and self.timber == [1]

    def minima(self, index: int, bearing: Bearing) -> Minima:
        d, clause = self.d, "E.010 10.3.3.3"
        if bearing.across:
            record(READINGS["oblique_force"])
            plane = min(index, self.planes - 1) if self.planes > 2 else 0
            along = between_lines.named("s" if bearing.along else "a_1")(self._length(plane), d)
            along = either_way(along, d) if bearing.along else along
        else:
            along = in_diameters("a_1", spacing.ALONG, 4, d, clause)
        title, end = (spacing.LOADED_END, 5) if bearing.on_end else (spacing.UNLOADED_END, 4)
        edge = in_diameters("a_4", spacing.UNLOADED_EDGE, 2, d, clause)
        return Minima(
            along,
            in_diameters("a_2", spacing.ACROSS, 4 if bearing.across else 2, d, clause),
            in_diameters("a_3", title, end, d, clause),
            in_diameters("a_4_t", spacing.LOADED_EDGE, 4, d, clause) if bearing.across else edge,
            edge,
        )

    def _length(self, plane: int) -> float:
        """The table's l. Up to three pieces have one, and more have one for each plane."""
        among = range(len(self.pieces)) if self.planes < 3 else (plane, plane + 1)
        timber = sorted(
            (i for i in among if i in self.timber), key=lambda i: self.pieces[i].thickness
        )
        outer = [i for i in timber if i in (0, self.planes)]
        inner = [i for i in timber if i not in outer]
        if self.planes == 1:
            inner, outer = outer[-1:], outer[:-1]
        record(READINGS["many_pieces" if self.planes > 2 else "bolt_length"])
        if len(timber) < len(among) and not self.steel_sides:
            record(READINGS["other_plates"])
        thickness = self.joint.thicknesses
        if not outer:
            piece = pieces.piece_name(inner[0])
            return look_up(Lookup("l", _LENGTH, thickness[inner[0]], SIZE, "E.010 10.3.2", piece))
        side = f"t_{outer[0] + 1}"
        if not inner:
            return doubled_thickness.named("l", t_l=side)(thickness[outer[0]])
        lesser = lesser_thickness.named("l", t_c=f"t_{inner[0] + 1}", t_l=side)
        return lesser(thickness[inner[0]], thickness[outer[0]])

    def _tabulated(self, letter: str, length: float, group: str, diameter: float) -> float:
        rows = _ROWS[diameter]
        lengths = [float(row["l_mm"]) for row in rows]
        if length < lengths[0] - 1e-6:
            thin = N_(
                "The table starts at l = {least} for this bolt, and the pieces give {length}. Use "
                "thicker pieces or a thinner bolt."
            )
            raise OutsideNorm(thin(least=Amount(lengths[0], SIZE), length=Amount(length, SIZE)))

        def read(symbol: str, index: int) -> float:
            sizes = Amount(diameter, SHANK), joined(" = ", "l", Amount(lengths[index], SIZE))
            row = joined(", ", *sizes, N_("Group {group}")(group=group))
            load = KGF * float(rows[index][letter + group])
            return look_up(Lookup(symbol, _LOADS[letter], load, FORCE, _TABLE, row))

        above = min(bisect_left(lengths, length - 1e-6), len(rows) - 1)
        if abs(length - lengths[above]) > 1e-6:
            record(READINGS["bolt_rows"])
        if length >= lengths[above] - 1e-6:
            return read(letter, above)
        low, high = f"{letter}_a", f"{letter}_b"
        between = interpolated.named(letter, P_a=low, P_b=high)
        return between(
            read(low, above - 1), read(high, above), length, *lengths[above - 1 : above + 1]
        )

    def _in_double_shear(self, loaded: Loaded, plane: int) -> tuple[str, float]:
        """One bolt's load at its angle, under its symbol."""
        among = [i for i in self.timber if self.planes < 3 or i in (plane, plane + 1)]
        diameter = tabulated_diameter(self.d, _DIAMETERS)
        row = self._length(plane), weakest_group([self.pieces[i] for i in among]), diameter
        symbol, load = "P", self._tabulated("P", *row)
        record(READINGS["joint_kgf"])
        if self.steel_sides:
            symbol, load = "P_s", between_plates(load)
        steepest = max(among, key=lambda index: loaded.angles[index])
        if loaded.angles[steepest] < NOISE:
            return symbol, load
        across, angle = self._tabulated("Q", *row), self.written_angle(loaded, steepest, "theta")
        if len(among) > 1 and min(loaded.angles[index] for index in among) > NOISE:
            record(READINGS["largest_angle"])
        return "N_theta", at_an_angle.named("N_theta", P=symbol)(load, across, angle)

    def capacity(self, loaded: Loaded) -> float:
        symbol, load = self._in_double_shear(loaded, 0)
        if self.planes != 2:
            halves = []
            for plane in range(self.planes):
                symbol, load = self._in_double_shear(loaded, plane) if plane else (symbol, load)
                name, title = f"P_{plane + 1}", N_("One plane: half the table's load")
                half = total(name, title, FORCE, [Term(0.5, symbol, load)], "E.010 10.3.2.5")
                halves.append(Term(1, name, half))
            symbol, load = halves[0].symbol, halves[0].value
            if self.planes > 2:
                symbol, load = (
                    "P_t",
                    total("P_t", N_("All the planes"), FORCE, halves, "E.010 10.3.2.5"),
                )
        factor, title = {"K_n": self._line_factor(loaded)}, N_("Allowable load of one bolt")
        return product("P_adm", title, FORCE, (symbol, load), factor, "E.010 10.3.2.7")

    def _line_factor(self, loaded: Loaded) -> float:
        count = max(self.joint.per_row, self.joint.rows if loaded.skewed else 1)
        factors = LINE_FACTORS[self.steel_sides]
        if count > len(factors):
            raise OutsideNorm(N_("E.010 covers at most 6 bolts in a line along the force."))
        sides = N_("steel sides") if self.steel_sides else N_("timber sides")
        row = joined(", ", N_("{count} in a line")(count=count), sides)
        title = N_("Factor for bolts in a line")
        return look_up(Lookup("K_n", title, factors[count - 1], RATIO, "E.010 Table 10.3.2.9", row))

    def washer(self, combination: Combination) -> float:
        timbers = (Timber(piece.material, False) for piece in bolts.under_washers(self.pieces))
        with unrecorded():
            weakest = min(timbers, key=Timber.bearing)
        return washer_load(weakest.bearing(), bolts.washer_area(self.fastener.washer, self.d))


def check_bolted(sheet: Sheet, joint: BoltedJoint, settings: WeatherSettings) -> None:
    states, checks = open_group(sheet, settings, joint), Checks(joint)
    checks.check(sheet, states)
    rule = WASHER.of("E.010 10.3.1.3, 10.3.2.6")
    checks.check_pull(sheet, states, rule, checks.washer, "T_adm")
    bolts.note_bolt_requirements(sheet, joint, checks.fastener, "E.010 10.3.1.3")
    bolts.note_unchecked_steel(states, joint.count, checks.d, "bolt")
    check_timber(sheet, checks, states)
