"""Johansen's yield modes of one shear plane, with the rope effect."""

from collections.abc import Callable, Sequence
from functools import reduce
from math import sqrt
from typing import NamedTuple

import numpy as np

from norms.codes.europe.ec5.timber import EC5
from norms.elements.joints.figures import Mode
from norms.sheet.bulk import takes_arrays
from norms.sheet.formula import Formula, formula
from norms.sheet.items import Lookup
from norms.sheet.recording import look_up, with_steps
from norms.sheet.text import N_
from norms.sheet.units import FORCE, Force, Moment, Ratio, Size, Stress

_MODE = N_("Mode {letter}")
_A_MODE, _LEAST = N_("Yield mode"), N_("Characteristic capacity of a shear plane")


@formula("M_y", N_("Yield moment"), EC5, units={"f_u": "MPa", "d": "mm", "return": "N*mm"})
def yield_moment(f_u: Stress, d: Size) -> Moment:
    return 0.3 * f_u * d**2.6  # type: ignore[no-any-return]


@formula("beta", N_("Ratio of the embedment strengths"), EC5)
def embedment_ratio(f_h_2: Stress, f_h_1: Stress) -> Ratio:
    return f_h_2 / f_h_1


@formula("r", N_("Ratio of the thicknesses"), EC5)
def thickness_ratio(t_2: Size, t_1: Size) -> Ratio:
    return t_2 / t_1


@formula("m_1", N_("Relative yield moment"), EC5)
def moment_ratio(M_y: Moment, f_h_1: Stress, d: Size, t_1: Size) -> Ratio:
    return M_y / (f_h_1 * d * t_1**2)


@formula("F", _A_MODE, EC5)
def crushed(f_h: Stress, t: Size, d: Size) -> Force:
    return f_h * t * d


@formula("F", _A_MODE, EC5)
def centre_crushed(f_h: Stress, t: Size, d: Size) -> Force:
    return 0.5 * f_h * t * d


@formula("F", _A_MODE, EC5)
def turned(f_h_1: Stress, t_1: Size, d: Size, beta: Ratio, r: Ratio) -> Force:
    return (
        f_h_1
        * t_1
        * d
        / (1 + beta)
        * (sqrt(beta + 2 * beta**2 * (1 + r + r**2) + beta**3 * r**2) - beta * (1 + r))
    )


@formula("F", _A_MODE, EC5)
def hinge_in_second(f_h_1: Stress, t_1: Size, d: Size, beta: Ratio, m_1: Ratio) -> Force:
    return (
        1.05
        * f_h_1
        * t_1
        * d
        / (2 + beta)
        * (sqrt(2 * beta * (1 + beta) + 4 * beta * (2 + beta) * m_1) - beta)
    )


@formula("F", _A_MODE, EC5)
def hinge_in_first(f_h_1: Stress, t_2: Size, d: Size, beta: Ratio, m_2: Ratio) -> Force:
    return (
        1.05
        * f_h_1
        * t_2
        * d
        / (1 + 2 * beta)
        * (sqrt(2 * beta**2 * (1 + beta) + 4 * beta * (1 + 2 * beta) * m_2) - beta)
    )


@formula("F", _A_MODE, EC5)
def two_hinges(f_h_1: Stress, d: Size, beta: Ratio, M_y: Moment) -> Force:
    return 1.15 * sqrt(2 * beta / (1 + beta)) * sqrt(2 * M_y * f_h_1 * d)


@formula("F", _A_MODE, EC5)
def turned_in_thin_plate(f_h: Stress, t: Size, d: Size) -> Force:
    return 0.4 * f_h * t * d


@formula("F", _A_MODE, EC5)
def hinge_by_thin_plate(f_h: Stress, d: Size, M_y: Moment) -> Force:
    return 1.15 * sqrt(2 * M_y * f_h * d)


@formula("F", _A_MODE, EC5)
def hinge_at_thick_plate(f_h: Stress, t: Size, d: Size, M_y: Moment) -> Force:
    return f_h * t * d * (sqrt(2 + 4 * M_y / (f_h * d * t**2)) - 1)


@formula("F", _A_MODE, EC5)
def hinges_by_thick_plate(f_h: Stress, d: Size, M_y: Moment) -> Force:
    return 2.3 * sqrt(M_y * f_h * d)


@formula("F_r", N_("With the rope effect"), EC5)
def with_rope(F: Force, F_ax_Rk: Force, k_r: Ratio) -> Force:
    return F + min(F_ax_Rk / 4, k_r * F)


@formula("F_v_Rk", N_("Between a thin and a thick plate"), EC5)
def between_plates(F_I: Force, F_II: Force, t_s: Size, d: Size) -> Force:
    return F_I + (F_II - F_I) * (t_s - 0.5 * d) / (0.5 * d)


def least_of(values: Sequence[float]) -> float:
    """Gives the least of the values, also in bulk, where they may be arrays."""
    least: float = reduce(np.minimum, values)
    return least


class Side(NamedTuple):
    """A piece of timber or plywood at a shear plane. `number` is its subscript on the sheet."""

    embedment: float
    thickness: float
    number: int


def _lettered(equation: Formula[...], letter: str, of: Side | None) -> Formula[...]:
    symbols = {"f_h": f"f_h_{of.number}", "t": f"t_{of.number}"} if of else {}
    known = {name: symbol for name, symbol in symbols.items() if name in equation.operands}
    return equation.named(f"F_{letter}", _MODE(letter=letter), **known)


class Plane:
    """Each method writes its modes and returns the least. `modes` keeps them for the sketches.

    `pull` is the fastener's withdrawal capacity, and `rope` the most that it may add, as a share.
    """

    def __init__(self, d: float, moment: float, pull: float, rope: float) -> None:
        self.d, self.moment, self.pull, self.rope = d, moment, pull, rope
        self._compared: list[tuple[float, str, str]] = []  # each value, letter and sketch
        self._judged: list[tuple[str, list[tuple[float, str, str]]]] = []

    @property
    def modes(self) -> list[Mode]:
        return [
            Mode(letter, sketch, value, letter == governing)
            for governing, compared in self._judged
            for value, letter, sketch in compared
        ]

    def _mode(
        self,
        letter: str,
        sketch: str,
        equation: Formula[...],
        *values: float,
        of: Side | None = None,
    ) -> None:
        value = (_lettered(equation, letter, of) if with_steps.get() else equation)(*values)
        if self.pull and equation not in (crushed, centre_crushed, turned_in_thin_plate):
            value = with_rope.named(f"F_{letter}_r", F=f"F_{letter}")(value, self.pull, self.rope)
        self._compared.append((value, letter, sketch))

    def _least(self, symbol: str = "F_v_Rk") -> float:
        if takes_arrays.get():
            compared, self._compared = self._compared, []
            return least_of([value for value, _, _ in compared])
        least, governing, _ = min(self._compared)
        self._judged.append((governing, self._compared))
        self._compared = []
        if not with_steps.get():
            return least
        row = N_("the least: mode {letter}")(letter=governing)
        return look_up(Lookup(symbol, _LEAST, least, FORCE, EC5, row))

    def single(self, first: Side, second: Side) -> float:
        (f_h, t_1, _), (f_h_2, t_2, _), d, moment = first, second, self.d, self.moment
        beta, r = embedment_ratio(f_h_2, f_h), thickness_ratio(t_2, t_1)
        self._mode("a", "first", crushed, f_h, t_1, d, of=first)
        self._mode("b", "second", crushed, f_h_2, t_2, d, of=second)
        self._mode("c", "turned", turned, f_h, t_1, d, beta, r)
        m_1 = moment_ratio(moment, f_h, d, t_1)
        self._mode("d", "hinge_second", hinge_in_second, f_h, t_1, d, beta, m_1)
        m_2 = moment_ratio.named("m_2", t_1="t_2")(moment, f_h, d, t_2)
        self._mode("e", "hinge_first", hinge_in_first, f_h, t_2, d, beta, m_2)
        self._mode("f", "hinges", two_hinges, f_h, d, beta, moment)
        return self._least()

    def double(self, side: Side, centre: Side) -> float:
        (f_h, t_1, _), (f_h_2, t_2, _), d, moment = side, centre, self.d, self.moment
        beta = embedment_ratio(f_h_2, f_h)
        self._mode("g", "first", crushed, f_h, t_1, d, of=side)
        self._mode("h", "second", centre_crushed, f_h_2, t_2, d, of=centre)
        m_1 = moment_ratio(moment, f_h, d, t_1)
        self._mode("j", "hinge_second", hinge_in_second, f_h, t_1, d, beta, m_1)
        self._mode("k", "hinges", two_hinges, f_h, d, beta, moment)
        return self._least()

    def central_plate(self, side: Side) -> float:
        (f_h, t, _), d, moment = side, self.d, self.moment
        self._mode("f", "first", crushed, f_h, t, d, of=side)
        self._mode("g", "hinge_second", hinge_at_thick_plate, f_h, t, d, moment, of=side)
        self._mode("h", "hinges", hinges_by_thick_plate, f_h, d, moment, of=side)
        return self._least()

    def outer_plate(self, timber: Side, plate: float) -> float:
        (f_h, t, _), d, moment = timber, self.d, self.moment

        def thin() -> None:
            self._mode("a", "turned", turned_in_thin_plate, f_h, t, d, of=timber)
            self._mode("b", "hinge_second", hinge_by_thin_plate, f_h, d, moment, of=timber)

        def thick() -> None:
            self._mode("c", "second", crushed, f_h, t, d, of=timber)
            self._mode("d", "hinge_first", hinge_at_thick_plate, f_h, t, d, moment, of=timber)
            self._mode("e", "hinges", hinges_by_thick_plate, f_h, d, moment, of=timber)

        return self._by_thickness(plate, thin, thick)

    def outer_plates(self, centre: Side, plate: float) -> float:
        (f_h, t, _), d, moment = centre, self.d, self.moment

        def thin() -> None:
            self._mode("j", "second", centre_crushed, f_h, t, d, of=centre)
            self._mode("k", "hinge_second", hinge_by_thin_plate, f_h, d, moment, of=centre)

        def thick() -> None:
            self._mode("l", "second", centre_crushed, f_h, t, d, of=centre)
            self._mode("m", "hinges", hinges_by_thick_plate, f_h, d, moment, of=centre)

        return self._by_thickness(plate, thin, thick)

    def _by_thickness(
        self, plate: float, thin: Callable[[], None], thick: Callable[[], None]
    ) -> float:
        if not 0.5 * self.d < plate < self.d:
            (thin if plate < self.d else thick)()
            return self._least()
        thin()
        as_thin = self._least("F_I")
        thick()
        return between_plates(as_thin, self._least("F_II"), plate, self.d)
