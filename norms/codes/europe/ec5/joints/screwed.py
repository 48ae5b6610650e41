"""8.7: screws in shear and in tension, square to the grain."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import model_validator

from norms.codes.europe.ec5.joints import bolted, nailed
from norms.codes.europe.ec5.joints import pieces as own
from norms.codes.europe.ec5.joints.dowels import DowelChecks
from norms.codes.europe.ec5.timber import EC5, EurocodeSettings
from norms.elements.joints import nails, pieces
from norms.elements.joints.figures import Fastener
from norms.elements.joints.governing import Worst
from norms.elements.joints.group import PENETRATION, WITHDRAWAL, Loaded
from norms.elements.joints.inputs import GroupInputs, Joined
from norms.elements.joints.pieces import PIECES, SHANK, piece_count
from norms.elements.joints.spacing import Bearing, Minima
from norms.elements.joints.states import States
from norms.loads.combinations import Combination
from norms.schema.fields import Label, Quantity, Stock
from norms.schema.problems import Refusal
from norms.schema.tree import Trait
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind, Sheet
from norms.sheet.recording import OutsideNorm, look_up, note
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import (
    FORCE,
    MOMENT,
    Amount,
    Force,
    PerVolume,
    Ratio,
    Size,
    Stress,
    in_base_units,
)

_THIN = 6  # mm of effective diameter, up to which a screw counts as a nail
_WITHDRAWAL = N_("Withdrawal capacity")
_Length = Annotated[float, Quantity(SHANK, "1 mm", "1000 mm")]


class Screw(pieces.Nail):
    stock = [
        Stock(
            N_("Screw Ø{d} × {length}")(d=d, length=Amount(length, SHANK)),
            {
                key: Amount(size, SHANK)
                for key, size in (
                    ("diameter", d),
                    ("length", length),
                    ("core", 0.65 * d),
                    ("thread", 0.6 * length),
                )
            },
        )
        for d, length in ((6, 80), (6, 120), (8, 120), (8, 160), (10, 160), (10, 200))
    ]
    diameter: Annotated[
        float, Quantity(SHANK, "2.4 mm", "24 mm"), Label(N_("Diameter"), N_("Over the thread."))
    ]
    core: Annotated[_Length, Label(N_("Core"), N_("The diameter inside the thread."))]
    thread: Annotated[_Length, Label(N_("Threaded length"), N_("From the point."))]
    head: Annotated[
        _Length | None,
        Label(N_("Head"), N_("Its diameter."), more=True, blank=N_("Twice the shank's")),
    ] = None
    f_head: Annotated[
        nailed.Declared | None,
        Label(
            N_("Pull-through strength"),
            N_(
                "Its maker's, at 350 kg/m³. Tension needs it, unless a steel plate is under the "
                "head."
            ),
            blank=N_("Not known"),
        ),
    ] = None
    f_tens: Annotated[
        Annotated[float, Quantity(FORCE, "0.5 kN", "500 kN")] | None,
        Label(
            N_("Tensile capacity"),
            N_("Its maker's, of the steel. Tension needs it."),
            blank=N_("Not known"),
        ),
    ] = None
    f_ax: Annotated[
        nailed.Declared | None,
        Label(
            N_("Withdrawal strength"),
            N_("Its maker's, at 350 kg/m³."),
            more=True,
            blank=N_("The norm's"),
        ),
    ] = None
    M_y: nailed.DeclaredMoment = None

    @model_validator(mode="after")
    def _has_a_thread(self) -> Self:
        if self.core >= self.diameter:
            raise Refusal(N_("must be less than the diameter"), "core")
        if self.thread > self.length:
            raise Refusal(N_("must be at most {limit}")(limit=Amount(self.length, SHANK)), "thread")
        return self


class _Parts(Joined):
    fastener_field = "screw"
    pieces: Annotated[list[own.NailedPiece], piece_count(2), PIECES]
    screw: Annotated[Screw, Label(N_("Screw"), N_("Pick a commercial one, or type its size."))]


class ScrewedJoint(GroupInputs, _Parts, own.Combinable):
    loads: own.Loads
    predrilled: Annotated[
        bool, Label(N_("Pre-drilled"), N_("A screw over 6 mm needs it.")), Trait.HARMLESS
    ] = False
    rope_effect: own.RopeEffect = False

    @model_validator(mode="after")
    def _ends_in_timber(self) -> Self:
        if not self.pieces[-1].is_timber:
            raise Refusal(
                N_("the piece that takes the point must be timber"), "pieces", 1, "material"
            )
        return self


@formula("d_ef", N_("Effective diameter"), f"{EC5} 8.7.1")
def effective_diameter(d_1: Size) -> Size:
    return 1.1 * d_1


@formula("l_ef", N_("Thread in the last piece"), f"{EC5} 8.7.2")
def thread_depth(p: Size, l_g: Size) -> Size:
    return min(p, l_g)


@formula(
    "f_ax",
    N_("Withdrawal strength"),
    f"{EC5} 8.7.2",
    units={"d": "mm", "l_ef": "mm", "gamma_k": "kgf/m3", "return": "MPa"},
)
def screw_grip(d: Size, l_ef: Size, gamma_k: PerVolume) -> Stress:
    return 0.52 * d**-0.5 * l_ef**-0.1 * gamma_k**0.8 * min(d / 8, 1)  # type: ignore[no-any-return]


@formula(
    "f",
    N_("At this timber's density"),
    f"{EC5} 8.7.2",
    units={"f_a": "MPa", "gamma_k": "kgf/m3", "return": "MPa"},
)
def at_density(f_a: Stress, gamma_k: PerVolume) -> Stress:
    return f_a * (gamma_k / 350) ** 0.8  # type: ignore[no-any-return]


@formula("F_ax_p", N_("Withdrawal of the point"), f"{EC5} 8.7.2")
def thread_withdrawal(f_ax: Stress, d: Size, l_ef: Size) -> Force:
    return f_ax * d * l_ef


@formula("F_ax_Rd", N_("Design withdrawal of one screw of the group"), f"{EC5} 8.7.2")
def in_a_group(F_ax_Rd: Force, f_tens: Force, n: Ratio) -> Force:
    return min(F_ax_Rd, f_tens / 1.3) * n**0.9 / n  # type: ignore[no-any-return]


class Checks(DowelChecks):
    joint: ScrewedJoint

    def __init__(self, joint: ScrewedJoint, settings: EurocodeSettings) -> None:
        screw = self.screw = joint.screw
        name = N_("Screw Ø{d} × {length}")(d=screw.diameter, length=Amount(screw.length, SHANK))
        super().__init__(
            joint,
            Fastener("screw", name, screw.diameter, screw.length),
            settings,
            400,
            float(joint.rope_effect),
        )
        self.is_thick = self.follows_the_grain = self.effective_diameter > _THIN
        self.drilled, self.is_pulled = joint.predrilled, False

    @property
    def effective_diameter(self) -> float:
        return effective_diameter.function(self.screw.core)

    def moment(self) -> float:
        effective_diameter(self.screw.core)
        note(NoteKind.REMARK, N_("In the yield modes, d is the effective diameter."))
        if self.screw.M_y:
            return nailed.declared("M_y", N_("Yield moment My"), self.screw.M_y, MOMENT)
        return super().moment()

    def require_its_scope(self) -> None:
        if self.is_thick and self.pieces[0].look == "panel":
            raise OutsideNorm(N_("There is no rule for a screw this thick in a panel."))

    def minima(self, index: int, bearing: Bearing) -> Minima:
        d = self.d
        found = (
            bolted.bolt_minima(bearing, d)
            if self.is_thick
            else nailed.nail_minima(self.pieces, index, bearing, d, self.drilled)
        )
        if not self.is_pulled:
            return found
        pulled = N_(
            "The spacings are also at least those of screws in tension: 7 d, 5 d, 10 d to an end "
            "and 4 d to an edge."
        )
        note(NoteKind.REMARK, pulled, f"{EC5} 8.7.2")
        return Minima(
            *(max(least, times * d) for least, times in zip(found, (7, 5, 10, 4, 4), strict=False))
        )

    def check(self, sheet: Sheet, states: States) -> Worst:
        self.is_pulled = bool(states.pulled)
        return super().check(sheet, states)

    def embedment(self, index: int, loaded: Loaded, number: int) -> float:
        if self.is_thick:
            return bolted.thick_embedment(self, index, loaded, f"f_h_{number}")
        return nailed.slender_embedment(
            self.pieces[index], f"f_h_{number}", self.effective_diameter, self.drilled
        )

    def _penetration(self) -> float:
        return nails.penetration(self.screw, self.joint.thicknesses, 6 * self.d)

    def thickness(self, index: int) -> float:
        return self._penetration() if index else self.pieces[0].thickness

    def effective_number(self, count: int, spacing: float) -> float:
        if self.is_thick:
            return bolted.effective_bolts(count, spacing, self.d)
        return nailed.effective_nails(count, nailed.row_exponent(spacing, self.d))

    def pull(self) -> float:
        screw, head, weight = self.screw, self.pieces[0], look_up(own.density(self.pieces[1]))
        depth = thread_depth(self._penetration(), screw.thread)
        if depth < 6 * self.d:
            raise OutsideNorm(
                N_("To resist a pull, 6 diameters of thread must be in the last piece.")
            )
        if screw.f_ax:
            grip = at_density.named("f_ax")(
                nailed.declared("f_a", N_("Withdrawal strength"), screw.f_ax), weight
            )
        elif 6 <= self.d <= 12 and 0.6 <= screw.core / self.d <= 0.75:
            grip = screw_grip(self.d, depth, weight)
        else:
            raise OutsideNorm(
                N_(
                    "The norm's withdrawal covers screws of 6 to 12 mm with a core of 0.6 to "
                    "0.75 of that. Give the maker's strength."
                )
            )
        if head.is_steel:
            return thread_withdrawal.named("F_ax_Rk", _WITHDRAWAL)(grip, self.d, depth)
        if not screw.f_head or isinstance(head.material, own.Osb):
            raise OutsideNorm(
                N_("A pull needs the head's strength, in timber or plywood. Give the maker's.")
            )
        given = nailed.declared("f_a", N_("Pull-through strength"), screw.f_head)
        through = at_density.named("f_head")(given, look_up(own.density(head)))
        return nailed.held_by_its_head(
            thread_withdrawal(grip, self.d, depth), through, screw.head or 2 * self.d
        )

    def withdrawal(self, combination: Combination) -> float:
        if not self.screw.f_tens:
            raise OutsideNorm(N_("A pull needs the screw's tensile capacity. Give the maker's."))
        one = self.design_value(self.pull(), combination.duration, "F_ax_Rk")
        return in_a_group(
            one,
            nailed.declared("f_tens", N_("Tensile capacity"), self.screw.f_tens, FORCE),
            self.joint.count,
        )

    def _needs(self) -> Iterator[Text]:
        yield from nails.needs_to_reach(self.screw, self.joint.thicknesses, 6 * self.d)
        if self.is_pulled and self.pieces[1].thickness < 12 * self.d:
            yield nails.too_thin(1, 12 * self.d)
        for index in () if self.drilled else self.timber:
            weight = own.density(self.pieces[index]).value
            is_dense = weight > in_base_units(500, "kgf/m3")
            if (
                self.d > _THIN
                or is_dense
                or self.pieces[index].thickness < nailed.least_thickness(weight, self.d)
            ):
                yield N_("Piece {number} must be pre-drilled.")(number=index + 1)

    def check_depths(self, sheet: Sheet) -> None:
        with PENETRATION.of(EC5).on(sheet) as verdict:
            needs, met = (
                list(self._needs()),
                N_("The pieces are thick enough, and the screw is long enough."),
            )
            verdict.require(not needs, joined(" ", *needs) if needs else met)


def check_screwed(sheet: Sheet, joint: ScrewedJoint, settings: EurocodeSettings) -> None:
    checks = Checks(joint, settings)
    states = checks.check_all(sheet, settings)
    checks.check_depths(sheet)
    checks.check_pull(
        sheet,
        states,
        WITHDRAWAL.of(f"{EC5} 8.7.2"),
        checks.withdrawal,
        "F_ax_Rd",
        nailed.squared_interaction,
    )
    nailed.note_panels(joint.pieces)
    note(NoteKind.ASSUMPTION, nails.SQUARE)
