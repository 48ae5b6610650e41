"""Smooth round nails, in timber, plywood and steel plates."""

from collections.abc import Iterator, Sequence
from math import cos, sin
from typing import Annotated, Self

from pydantic import model_validator

from norms.codes.europe.ec5.joints import READINGS
from norms.codes.europe.ec5.joints.bolted import drilled_embedment
from norms.codes.europe.ec5.joints.dowels import EFFECTIVE, EMBEDMENT, DowelChecks
from norms.codes.europe.ec5.joints.pieces import (
    Combinable,
    Loads,
    NailedPiece,
    Osb,
    RopeEffect,
    density,
)
from norms.codes.europe.ec5.timber import EC5, EurocodeSettings
from norms.elements.joints import nails, pieces, spacing
from norms.elements.joints.group import PENETRATION, WITHDRAWAL, Loaded, linear_interaction
from norms.elements.joints.inputs import NAIL, GroupInputs, Joined
from norms.elements.joints.pieces import PIECES, SHANK, piece_count
from norms.elements.joints.spacing import Bearing, Minima, in_diameters
from norms.elements.members.checks.rules import UTILISATION
from norms.loads.combinations import Combination
from norms.schema.fields import Label, Model, Quantity, Stock
from norms.schema.problems import Refusal
from norms.schema.tree import Trait
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, PointKind, Sheet
from norms.sheet.recording import (
    OutsideNorm,
    Term,
    look_up,
    note,
    open_point,
    record,
    total,
    unrecorded,
)
from norms.sheet.tables import read_table
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import (
    FORCE,
    MOMENT,
    STRESS,
    Amount,
    Angle,
    Force,
    Measure,
    PerVolume,
    Ratio,
    Size,
    Stress,
    in_base_units,
)

# In diameters: `base`, plus `thin` or `thick` (from 5 mm) times the angle's cosine or sine.
SPACINGS = {
    (row["nails"], row["distance"]): row for row in read_table(__file__, "nail_spacings.csv")
}
_TITLES = {
    "a_1": spacing.ALONG,
    "a_2": spacing.ACROSS,
    "a_3_t": spacing.LOADED_END,
    "a_3_c": spacing.UNLOADED_END,
    "a_4_t": spacing.LOADED_EDGE,
    "a_4_c": spacing.UNLOADED_EDGE,
}
_LIGHT, _DENSEST = (in_base_units(weight, "kgf/m3") for weight in (420, 500))
_UNITS = {"gamma_k": "kgf/m3", "d": "mm", "return": "MPa"}
_WITHDRAWAL = N_("Withdrawal capacity")
# Spanish shops sell nails by their number in the Paris gauge, and their length.
_GAUGE = {16: 2.7, 17: 3.0, 18: 3.4, 19: 3.9, 20: 4.4, 21: 4.9, 22: 5.4, 23: 5.9}
_SIZES = (
    (16, 50),
    (16, 60),
    (17, 70),
    (18, 80),
    (19, 90),
    (20, 100),
    (21, 125),
    (22, 140),
    (23, 160),
)


_DECLARED = N_("Its maker's, to EN 14592.")
Declared = Annotated[float, Quantity(STRESS, "0.5 MPa", "60 MPa", usual=("2 MPa", "25 MPa"))]
DeclaredMoment = Annotated[
    Annotated[float, Quantity(Measure(N_("a moment"), "N*mm", "N*mm"), "100 N*mm", "1000000 N*mm")]
    | None,
    Label(N_("Yield moment My"), _DECLARED, more=True, blank=N_("From its diameter")),
]


class Rings(Model):
    starter = {"length": "35 mm", "f_ax": "4.5 MPa", "f_head": "10 MPa"}
    length: Annotated[
        float, Quantity(SHANK, "5 mm", "500 mm"), Label(N_("Ringed length"), N_("From the point."))
    ]
    f_ax: Annotated[Declared, Label(N_("Withdrawal strength"), _DECLARED)]
    f_head: Annotated[Declared, Label(N_("Pull-through strength"), _DECLARED)]
    M_y: DeclaredMoment = None


class Nail(pieces.Nail):
    stock = [
        Stock(
            joined(" · ", nails.nail_name(_GAUGE[number], length), f"{number}×{length}"),
            {"diameter": Amount(_GAUGE[number], SHANK), "length": Amount(length, SHANK)},
        )
        for number, length in _SIZES
    ]

    head: Annotated[
        Annotated[float, Quantity(SHANK, "1 mm", "50 mm")] | None,
        Label(N_("Head"), N_("Its diameter."), more=True, blank=N_("Twice the shank's")),
        Trait.HARMLESS,
    ] = None

    rings: Annotated[
        Rings | None,
        Label(N_("Ring shank"), N_("With its maker's values."), more=True, blank=N_("Smooth")),
        Trait.HARMLESS,
    ] = None


class _Parts(Joined):
    fastener_field = "nail"

    pieces: Annotated[list[NailedPiece], piece_count(3), PIECES]
    nail: Annotated[Nail, NAIL]


class NailedJoint(GroupInputs, _Parts, Combinable):
    loads: Loads
    predrilled: Annotated[
        bool,
        Label(N_("Pre-drilled"), N_("Nails in drilled holes may stand closer."), more=True),
        Trait.HARMLESS,
    ] = False
    rope_effect: RopeEffect = False

    @model_validator(mode="after")
    def _ends_in_timber(self) -> Self:
        if not self.pieces[-1].is_timber:
            cause = N_("the piece that holds the nail's point must be timber")
            raise Refusal(cause, "pieces", len(self.pieces) - 1, "material")
        return self


@formula("a_s", spacing.ALONG, "EN 1995-1-1 8.3.1.4")
def through_steel(a: Size) -> Size:
    return 0.7 * a


@formula("f_h", EMBEDMENT, EC5, units=_UNITS)
def driven_embedment(gamma_k: PerVolume, d: Size) -> Stress:
    return 0.082 * gamma_k * d**-0.3  # type: ignore[no-any-return]


@formula("f_h", EMBEDMENT, EC5, units=_UNITS, notes=(READINGS["plywood"],))
def plywood_embedment(gamma_k: PerVolume, d: Size) -> Stress:
    return 0.11 * gamma_k * d**-0.3  # type: ignore[no-any-return]


@formula("f_h", EMBEDMENT, f"{EC5} (8.22)", units={"d": "mm", "t": "mm", "return": "MPa"})
def osb_embedment(d: Size, t: Size) -> Stress:
    return 65 * d**-0.7 * t**0.1  # type: ignore[no-any-return]


@formula("F_ax_p", N_("Withdrawal of the point"), f"{EC5} 8.3.2", notes=(READINGS["ring_shank"],))
def ringed_withdrawal(f_ax: Stress, d: Size, p: Size, l_g: Size) -> Force:
    if min(p, l_g) / d >= 8:
        return f_ax * d * min(p, l_g)
    if min(p, l_g) / d >= 6:
        return f_ax * d * min(p, l_g) * (min(p, l_g) / (2 * d) - 3)
    return 0


@formula("F_ax_Rk", _WITHDRAWAL, f"{EC5} 8.3.2")
def held_by_its_head(F_ax_p: Force, f_head: Stress, d_h: Size) -> Force:
    return min(F_ax_p, f_head * d_h**2)


@formula("eta", UTILISATION, f"{EC5} (8.28)")
def squared_interaction(eta_v: Ratio, eta_t: Ratio) -> Ratio:
    return eta_v**2 + eta_t**2


def declared(symbol: str, title: Text, value: float, measure: Measure = STRESS) -> float:
    """Writes a maker's value."""
    return look_up(
        Lookup(symbol, title, value, measure, "EN 14592", N_("Given by the engineer"), True)
    )


def slender_embedment(piece: pieces.Piece, symbol: str, d: float, drilled: bool) -> float:
    """Gives the embedment strength under a nail or a thin screw."""
    if isinstance(piece.material, Osb):
        return osb_embedment.named(symbol)(d, piece.thickness)
    rule = drilled_embedment if drilled else driven_embedment
    named = (rule if piece.is_timber else plywood_embedment).named(symbol, EMBEDMENT)
    return named(look_up(density(piece)), d)


@formula("k_ef", N_("Exponent for the row"), EC5)
def row_exponent(a_1: Size, d: Size) -> Ratio:
    if a_1 / d >= 14:
        return 1
    if a_1 / d >= 10:
        return 0.85 + 0.15 * (a_1 / d - 10) / 4
    if a_1 / d >= 7:
        return 0.7 + 0.15 * (a_1 / d - 7) / 3
    return 0.5 + 0.2 * (a_1 / d - 4) / 3


@formula("n_ef", EFFECTIVE, EC5)
def effective_nails(n_r: Ratio, k_ef: Ratio) -> Ratio:
    return n_r**k_ef  # type: ignore[no-any-return]


@formula("a", spacing.ALONG, EC5)
def by_cosine(c_0: Ratio, c_1: Ratio, alpha: Angle, d: Size) -> Size:
    return (c_0 + c_1 * cos(alpha)) * d


@formula("a", spacing.ACROSS, EC5)
def by_sine(c_0: Ratio, c_1: Ratio, alpha: Angle, d: Size) -> Size:
    return (c_0 + c_1 * sin(alpha)) * d


@formula("t_min", N_("Least thickness with no pre-drilling"), EC5, units=_UNITS | {"return": "mm"})
def least_thickness(gamma_k: PerVolume, d: Size) -> Size:
    return max(7 * d, (13 * d - 30) * gamma_k / 400)


@formula(
    "t_min",
    N_("Least thickness with no pre-drilling"),
    f"{EC5} 8.3.1.2",
    units=_UNITS | {"return": "mm"},
    notes=(READINGS["prone_to_split"],),
)
def thickness_if_it_splits(gamma_k: PerVolume, d: Size) -> Size:
    return max(14 * d, (13 * d - 30) * gamma_k / 200)


@formula("f_ax", N_("Withdrawal strength"), EC5, units=_UNITS, notes=(READINGS["open_rules"],))
def grip(gamma_k: PerVolume) -> Stress:
    return 20 * gamma_k**2 / 10**6


@formula("f_head", N_("Pull-through strength"), EC5, units=_UNITS)
def head_strength(gamma_k: PerVolume) -> Stress:
    return 70 * gamma_k**2 / 10**6


@formula("F_ax_p", N_("Withdrawal of the point"), EC5)
def point_withdrawal(f_ax: Stress, d: Size, p: Size) -> Force:
    if p / d >= 12:
        return f_ax * d * p
    if p / d >= 8:
        return f_ax * d * p * (p / (4 * d) - 2)
    return 0


@formula("F_ax_Rk", _WITHDRAWAL, EC5)
def with_its_head(
    F_ax_p: Force, f_ax: Stress, d: Size, t_h: Size, f_head: Stress, d_h: Size
) -> Force:
    return min(F_ax_p, f_ax * d * t_h + f_head * d_h**2)


def nail_minima(
    among: Sequence[pieces.Piece], index: int, bearing: Bearing, d: float, drilled: bool
) -> Minima:
    """Gives the least distances of Table 8.2, for a nail or a thin screw."""
    dense = density(among[index]).value > _LIGHT
    column = "drilled" if drilled else "dense" if dense else "light"
    record(READINGS["open_rules"])

    def least(name: str) -> float:
        row = SPACINGS[column, name]
        base, more = float(row["base"]), float(row["thin" if d < 5 else "thick"])
        if not more:
            return in_diameters(name, _TITLES[name], base, d, EC5)
        rule, angle = (
            (by_cosine, bearing.low) if name in ("a_1", "a_3_t") else (by_sine, bearing.high)
        )
        return rule.named(name, _TITLES[name])(base, more, angle, d)

    along, across, end = least("a_1"), least("a_2"), least("a_3_t" if bearing.on_end else "a_3_c")
    if all(piece.is_steel for n, piece in enumerate(among) if abs(n - index) == 1):
        along = through_steel.named("a_1_s", spacing.ALONG, a="a_1")(along)
        across = through_steel.named("a_2_s", spacing.ACROSS, a="a_2")(across)
    edge = least("a_4_c")
    return Minima(along, across, end, least("a_4_t") if bearing.across else edge, edge)


class Checks(DowelChecks):
    follows_the_grain = False
    joint: NailedJoint

    def __init__(self, joint: NailedJoint, settings: EurocodeSettings) -> None:
        rope = (0.25 if joint.nail.rings else 0.15) if joint.rope_effect else 0.0
        super().__init__(joint, nails.nail_of(joint.nail), settings, 600, rope)
        self.least_depth = 6 if joint.nail.rings else 8  # diameters
        self.nail, self.drilled = joint.nail, joint.predrilled

    def require_its_scope(self) -> None:
        if self.d > 8:
            raise OutsideNorm(
                N_("The rules for nails cover diameters up to 8 mm. Check it as a dowel.")
            )
        if (self.nail.fu or 600) < 600:
            raise OutsideNorm(N_("The rules for nails cover wire of at least 600 MPa."))

    def minima(self, index: int, bearing: Bearing) -> Minima:
        return nail_minima(self.pieces, index, bearing, self.d, self.drilled)

    def embedment(self, index: int, loaded: Loaded, number: int) -> float:
        return slender_embedment(self.pieces[index], f"f_h_{number}", self.d, self.drilled)

    def moment(self) -> float:
        if self.nail.rings and self.nail.rings.M_y:
            return declared("M_y", N_("Yield moment My"), self.nail.rings.M_y, MOMENT)
        return super().moment()

    def _penetration(self) -> float:
        return nails.penetration(self.nail, self.joint.thicknesses, self.least_depth * self.d)

    def thickness(self, index: int) -> float:
        return (
            self._penetration() if index == len(self.pieces) - 1 else self.pieces[index].thickness
        )

    def effective_number(self, count: int, spacing: float) -> float:
        return effective_nails(count, row_exponent(spacing, self.d))

    def pull(self) -> float:
        head = self.pieces[0]
        if rings := self.nail.rings:
            held = declared("f_ax", N_("Withdrawal strength"), rings.f_ax)
            point = ringed_withdrawal(held, self.d, self._penetration(), rings.length)
            if head.is_steel:
                return total("F_ax_Rk", _WITHDRAWAL, FORCE, [Term(1, "F_ax_p", point)])
            through = declared("f_head", N_("Pull-through strength"), rings.f_head)
            return held_by_its_head(point, through, self.nail.head or 2 * self.d)
        if isinstance(head.material, Osb):
            raise OutsideNorm(N_("There is no rule for the head of a smooth nail in OSB."))
        strength, depth = grip(look_up(density(self.pieces[-1]))), self._penetration()
        if head.is_steel:
            return point_withdrawal.named("F_ax_Rk", _WITHDRAWAL)(strength, self.d, depth)
        point, weight = point_withdrawal(strength, self.d, depth), look_up(density(head))
        diameter = self.nail.head or 2 * self.d
        return with_its_head(
            point, grip(weight), self.d, head.thickness, head_strength(weight), diameter
        )

    def withdrawal(self, combination: Combination) -> float:
        self.require_its_scope()
        if not self.nail.rings:
            record(READINGS["lasting_withdrawal"])
        if combination.duration in ("permanent", "long") and not self.nail.rings:
            raise OutsideNorm(N_("Smooth nails cannot hold a permanent or long-term withdrawal."))
        if not (pull := self.pull()):
            needs = nails.needs_to_reach(self.nail, self.joint.thicknesses, 12 * self.d)
            raise OutsideNorm(
                joined(" ", N_("The point is too shallow to resist withdrawal."), *needs)
            )
        return self.design_value(pull, combination.duration, "F_ax_Rk")

    def check_depths(self, sheet: Sheet) -> None:
        with PENETRATION.of(EC5).on(sheet) as verdict:
            record(READINGS["open_rules"])
            depth = self._penetration()
            least = in_diameters("p_min", N_("Least penetration"), self.least_depth, self.d, EC5)
            needs = list(nails.needs_to_reach(self.nail, self.joint.thicknesses, least))
            thin = {} if self.drilled else self._too_thin_to_drive()
            if not self.drilled and (to_drive := list(self._needs_to_be_driven(thin))):
                needs += [*to_drive, N_("Pre-drilled holes would also do.")]
            met = N_("The pieces are thick enough, and the nail is long enough.")
            verdict.require(not needs, joined(" ", *needs) if needs else met)
            nails.mark_depths(sheet, thin, depth < least - 1e-6)
        nails.warn_if_it_comes_out(self.nail, self.joint.thicknesses)

    def _too_thin_to_drive(self) -> dict[int, float]:
        """The thickness that each such piece needs."""
        needed = {index: self._least_thickness(index) for index in self.timber}
        return {i: least for i, least in needed.items() if self.pieces[i].thickness < least - 1e-6}

    def _least_thickness(self, index: int) -> float:
        piece, symbol = self.joint.pieces[index], f"t_{index + 1}_min"
        values, prone = (density(piece).value, self.d), piece.is_prone_to_split
        least = (thickness_if_it_splits if prone else least_thickness).named(symbol)(*values)
        with unrecorded():
            in_doubt = least - 1e-6 <= piece.thickness < thickness_if_it_splits(*values) - 1e-6
        if prone is None and in_doubt:
            text = N_(
                "A piece is too thin for driven nails if its timber is prone to splitting. Say "
                "whether it is, or pre-drill."
            )
            open_point(PointKind.UNCHECKED, text, f"{EC5} 8.3.1.2", f"pieces.{index}.splits")
        elif prone is False and in_doubt:
            text = N_("Piece {number} is not prone to splitting.")
            note(NoteKind.ASSUMPTION, text(number=index + 1), f"{EC5} 8.3.1.2")
        return least

    def _needs_to_be_driven(self, thin: dict[int, float]) -> Iterator[Text]:
        if self.d > 6:
            yield N_("A nail that is driven must be at most 6 mm thick.")
        for index in self.timber:
            if density(self.pieces[index]).value > _DENSEST:
                yield N_("Piece {number} must be of at most 500 kg/m³.")(number=index + 1)
            elif index in thin:
                yield nails.too_thin(index, thin[index])


def check_nailed(sheet: Sheet, joint: NailedJoint, settings: EurocodeSettings) -> None:
    checks = Checks(joint, settings)
    states = checks.check_all(sheet, settings)
    checks.check_depths(sheet)
    rule = WITHDRAWAL.of(EC5)
    together = squared_interaction if joint.nail.rings else linear_interaction
    checks.check_pull(sheet, states, rule, checks.withdrawal, "F_ax_Rd", together)
    if joint.rope_effect or states.pulled:
        dry = N_("The timber must be dry when nailed. Green timber loses its grip as it dries.")
        note(NoteKind.REQUIREMENT, dry, EC5)
    if joint.count == 1:
        note(NoteKind.WARNING, N_("A joint should have at least two nails."))
    note_panels(joint.pieces)
    note(NoteKind.ASSUMPTION, nails.SQUARE)


def note_panels(among: Sequence[pieces.Piece]) -> None:
    if panels := [index for index, piece in enumerate(among) if piece.look == "panel"]:
        text = N_("The panel itself, and the fasteners' distances to its edges.")
        open_point(PointKind.UNCHECKED, text, field=f"pieces.{panels[0]}.material")
