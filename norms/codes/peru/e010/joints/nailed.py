"""Article 10.2: nails in shear and in withdrawal."""

from math import cos, pi
from typing import Annotated, Self

from pydantic import model_validator

from norms.codes.peru.e010.joints import READINGS
from norms.codes.peru.e010.joints.minimum_nailing import Use, check_minimum_nailing
from norms.codes.peru.e010.joints.pieces import (
    Loads,
    Piece,
    check_timber,
    open_group,
    tabulated_diameter,
    weakest_group,
)
from norms.elements.joints import nails, pieces, spacing
from norms.elements.joints.group import (
    PENETRATION,
    WITHDRAWAL,
    GroupChecks,
    Loaded,
    linear_interaction,
)
from norms.elements.joints.inputs import NAIL, GroupInputs, Joined
from norms.elements.joints.pieces import PIECES, SHANK, piece_count
from norms.elements.joints.spacing import Bearing, Minima, in_diameters
from norms.loads.combinations import Combination
from norms.loads.weather import WeatherSettings
from norms.schema.fields import Choice, Label, Option, Stock
from norms.schema.problems import Refusal
from norms.schema.tree import Trait
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import OutsideNorm, look_up, note, product, record
from norms.sheet.tables import read_table
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import FORCE, KGF, RATIO, SIZE, STRESS, Amount, Force, Ratio, Size, Stress

TABLE = read_table(__file__, "nails.csv")
_BY_DIAMETER = {float(row["d_mm"]): row for row in TABLE}
_DIAMETERS = sorted(_BY_DIAMETER)
_WITHDRAWAL = {"A": 16, "B": 12, "C": 8}
DRIVEN = {
    "side": N_("Square to the grain"),
    "toe": N_("Toe nails"),
    "end": N_("Into the end grain"),
}
_FACTORS = {"side": 1.0, "toe": 0.83, "end": 0.67}
# In diameters, from the head: each piece's thickness, and last the point's penetration.
_DEPTHS = {2: (6, 11), 3: (5, 10, 5)}
_ROUNDING = 1  # between a length in inches and the table's millimetres
_SHORT = N_("Factor for thickness and penetration")
_ALLOWABLE = N_("Allowable load of one nail")


class Nail(pieces.Nail):
    stock = [
        Stock(
            joined(
                " · ",
                nails.nail_name(float(row["d_mm"]), float(row["length_mm"])),
                f'{row["inches"]}"',
            ),
            {
                "diameter": Amount(float(row["d_mm"]), SHANK),
                "length": Amount(float(row["length_mm"]), SHANK),
            },
        )
        for row in TABLE
    ]


class _Parts(Joined):
    fastener_field = "nail"

    pieces: Annotated[list[Piece], piece_count(3), PIECES]
    nail: Annotated[Nail, NAIL]


class NailedJoint(GroupInputs, _Parts):
    loads: Loads
    driven: Annotated[
        str,
        Choice([Option(key, title) for key, title in DRIVEN.items()]),
        Label(N_("Nailing"), N_("Toe nails and nails in end grain carry less."), more=True),
    ] = "side"
    predrilled: Annotated[
        bool,
        Label(N_("Pre-drilled"), N_("Nails in drilled holes may stand closer."), more=True),
        Trait.HARMLESS,
    ] = False
    both_sides: Annotated[
        bool,
        Label(N_("Nailed from both sides"), N_("In double shear, from each side in turn."), True),
        Trait.HARMLESS,
    ] = False
    wet: Annotated[
        bool, Label(N_("Wet timber"), N_("Nailed at a moisture content over 22 %."), more=True)
    ] = False
    use: Use = None

    @model_validator(mode="after")
    def _suits_its_pieces(self) -> Self:
        if len(self.pieces) > 2 and self.driven != "side":
            raise Refusal(N_("applies only to two pieces"), "driven")
        if len(self.pieces) == 2 and self.both_sides:
            raise Refusal(N_("applies only to three pieces"), "both_sides")
        return self


@formula("K_p", _SHORT, "E.010 10.2.4.1")
def single_shear_depth(t_1: Size, p: Size, d: Size) -> Ratio:
    return min(1, t_1 / (6 * d), p / (11 * d))


@formula("K_p", _SHORT, "E.010 10.2.4.2", notes=(READINGS["head_side"],))
def double_shear_depth(t_1: Size, t_2: Size, p: Size, d: Size) -> Ratio:
    return min(1, t_2 / (10 * d), t_1 / (5 * d), p / (5 * d))


@formula("p", nails.PENETRATES, "E.010 10.2.4.1 c")
def toe_depth(L: Size, t_2: Size) -> Size:
    return min(L - L / (3 * cos(pi / 6)), t_2 / cos(pi / 6))


@formula("T_0", N_("Allowable withdrawal"), "E.010 Table 10.2.6.2")
def withdrawal_load(c: Stress, p: Size, d: Size) -> Force:
    return c * p * d


def _factor(symbol: str, title: Text, value: float, clause: str, row: Text) -> dict[str, float]:
    return {symbol: look_up(Lookup(symbol, title, value, RATIO, clause, row))}


class Checks(GroupChecks):
    shear_clause, spacing_clause, capacity_symbol = "E.010 10.2.2", "E.010 10.2.5", "P_adm"
    takes_angles = False
    joint: NailedJoint

    def __init__(self, joint: NailedJoint) -> None:
        super().__init__(joint, nails.nail_of(joint.nail, joint.driven))
        self.nail, self.d, self.double = joint.nail, joint.nail.diameter, len(joint.pieces) == 3
        self.depths = [times * self.d for times in _DEPTHS[len(joint.pieces)]]

    def minima(self, index: int, bearing: Bearing) -> Minima:
        close = self.joint.both_sides if self.double else self.joint.predrilled
        clause = "E.010 10.2.5.3" if close else "E.010 10.2.5.2"
        along, across, end = (11, 6, 16) if close else (16, 8, 20)
        if index == {"toe": 0, "end": 1}.get(self.joint.driven):
            # The nails meet its cross-section, where every direction is across the grain.
            along, end = across, 5 if self.joint.driven == "toe" else 10
            seen = N_(
                "Piece {number} is seen on its end, so its end distance is to each of two faces."
            )
            note(NoteKind.ASSUMPTION, seen(number=index + 1))
        if bearing.across:
            record(READINGS["oblique_force"])
        edge = in_diameters("a_4", spacing.UNLOADED_EDGE, 5, self.d, clause)
        return Minima(
            in_diameters("a_1", spacing.ALONG, along, self.d, clause),
            in_diameters("a_2", spacing.ACROSS, across, self.d, clause),
            in_diameters("a_3", N_("End distance"), end, self.d, clause),
            in_diameters("a_4_t", spacing.LOADED_EDGE, 10, self.d, clause)
            if bearing.across
            else edge,
            edge,
        )

    def _listed_diameter(self) -> float:
        if not all(piece.is_timber for piece in self.pieces):
            raise OutsideNorm(N_("E.010 gives no loads for nails through steel plates."))
        return tabulated_diameter(self.d, _DIAMETERS)

    def _penetration(self) -> float:
        if self.joint.driven == "toe":
            return toe_depth(self.nail.length, self.pieces[1].thickness)
        return nails.penetration(self.nail, self.joint.thicknesses, self.depths[-1])

    def _wet(self) -> dict[str, float]:
        if not self.joint.wet:
            return {}
        return _factor("K_h", N_("Moisture factor"), 0.8, "E.010 10.2.2.2", N_("Wet timber"))

    def capacity(self, loaded: Loaded) -> float:
        listed, group, driven = (
            self._listed_diameter(),
            weakest_group(self.pieces),
            self.joint.driven,
        )
        row = joined(", ", Amount(listed, SHANK), N_("Group {group}")(group=group))
        load = KGF * float(_BY_DIAMETER[listed][group])
        look_up(
            Lookup(
                "P", N_("Load of a nail in single shear"), load, FORCE, "E.010 Table 10.2.2.2", row
            )
        )
        record(READINGS["joint_kgf"])
        lengths = (float(row["length_mm"]) for row in TABLE if float(row["d_mm"]) == listed)
        if all(abs(length - self.nail.length) > _ROUNDING for length in lengths):
            record(READINGS["nail_length"])
        kind = (1.8, N_("Double shear")) if self.double else (_FACTORS[driven], DRIVEN[driven])
        factors = _factor(
            "K_u", N_("Factor for the type of joint"), kind[0], "E.010 Table 10.2.3.1", kind[1]
        )
        if driven != "toe":
            depth = double_shear_depth if self.double else single_shear_depth
            factors["K_p"] = depth(*self.joint.thicknesses[:-1], self._penetration(), self.d)  # type: ignore[call-arg]
        return product(
            "P_adm", _ALLOWABLE, FORCE, ("P", load), factors | self._wet(), "E.010 10.2.3"
        )

    def withdrawal(self, combination: Combination) -> float:
        if self.joint.driven == "end":
            raise OutsideNorm(N_("Nails in end grain do not resist withdrawal."))
        self._listed_diameter()
        group = weakest_group(self.pieces[-1:])
        row, clause = N_("Group {group}")(group=group), "E.010 Table 10.2.6.2"
        grip = look_up(
            Lookup(
                "c", N_("Grip of the timber"), _WITHDRAWAL[group] * KGF / 100, STRESS, clause, row
            )
        )
        load, factors = withdrawal_load(grip, self._penetration(), self.d), self._wet()
        if self.joint.driven == "toe":
            factors |= _factor(
                "K_l", N_("Factor for toe nails"), 2 / 3, "E.010 10.2.6.4", DRIVEN["toe"]
            )
        return product("T_adm", _ALLOWABLE, FORCE, ("T_0", load), factors, "E.010 10.2.6")

    def check_depths(self, sheet: Sheet) -> None:
        with PENETRATION.of("E.010 10.2.4").on(sheet) as verdict:
            record(READINGS["half_depth"])
            depth = self._penetration()
            nails.mark_depths(sheet, self._thin(0.5), depth < self.depths[-1] / 2 - 1e-6)
            if least := self._needs(0.5):
                whole = N_("For the whole load:")
                verdict.require(False, joined(" ", *least, whole, *self._needs(1)))
            elif more := self._needs(1):
                verdict.require(
                    True, joined(" ", N_("The load is reduced. For the whole load:"), *more)
                )
            else:
                verdict.require(
                    True, N_("The pieces are thick enough, and the nail is long enough.")
                )
        nails.warn_if_it_comes_out(self.nail, self.joint.thicknesses)

    def check_toe_length(self, sheet: Sheet) -> None:
        with PENETRATION.of("E.010 10.2.4.1 c").on(sheet) as verdict:
            record(READINGS["toe_length"])
            listed = self._listed_diameter()
            least = min(float(row["length_mm"]) for row in TABLE if float(row["d_mm"]) == listed)
            text = N_("The nail must be at least {length} long.")(length=Amount(least, SHANK))
            verdict.require(self.nail.length >= least - _ROUNDING, text)

    def _thin(self, share: float) -> list[int]:
        depths = enumerate(self.depths[:-1])
        return [i for i, least in depths if self.pieces[i].thickness < share * least - 1e-6]

    def _needs(self, share: float) -> list[Text]:
        thin = (nails.too_thin(i, share * self.depths[i]) for i in self._thin(share))
        deep = share * self.depths[-1]
        return [*thin, *nails.needs_to_reach(self.nail, self.joint.thicknesses, deep)]


def _added(shear: float, withdrawal: float) -> float:
    record(READINGS["shear_with_withdrawal"])
    return linear_interaction(shear, withdrawal)


def check_nailed(sheet: Sheet, joint: NailedJoint, settings: WeatherSettings) -> None:
    states, checks = open_group(sheet, settings, joint), Checks(joint)
    checks.check(sheet, states)
    rule = WITHDRAWAL.of("E.010 10.2.6")
    checks.check_pull(sheet, states, rule, checks.withdrawal, "T_adm", _added)
    if joint.driven == "toe":
        checks.check_toe_length(sheet)
        how = N_("Drive each toe nail {distance} from the joint's plane, at 30° to the grain.")
        note(
            NoteKind.REQUIREMENT,
            how(distance=Amount(joint.nail.length / 3, SIZE)),
            "E.010 10.2.4.1 c",
        )
    else:
        checks.check_depths(sheet)
    if joint.use:
        check_minimum_nailing(sheet, joint.use, joint.driven, checks.arrangement.grid)
    if joint.predrilled:
        hole = N_("Drill the holes to about {diameter}.")
        note(NoteKind.REQUIREMENT, hole(diameter=Amount(0.8 * checks.d, SHANK)), "E.010 10.2.1.2")
    if states.pulled:
        note(NoteKind.REQUIREMENT, N_("Avoid nails in withdrawal where you can."), "E.010 10.2.6.1")
    if joint.driven == "side":
        note(NoteKind.ASSUMPTION, nails.SQUARE)
        check_timber(sheet, checks, states)
    if not joint.wet:
        dry = N_("The timber is nailed at a moisture content of 22 % or less.")
        note(NoteKind.ASSUMPTION, dry, "E.010 10.2.2.2")
