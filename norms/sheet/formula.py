"""A clause as one plain function, which is printed from its own source."""

from collections.abc import Callable
from operator import truediv
from typing import Generic, ParamSpec, Self, get_type_hints

from numpy import ndarray

from norms.sheet.branches import PRINTABLE_NAMES, Branch, read_branches
from norms.sheet.bulk import over_arrays, takes_arrays
from norms.sheet.items import Note, Operand, Step
from norms.sheet.recording import OutsideNorm, open_items, with_steps
from norms.sheet.text import Text, Words
from norms.sheet.units import RATIO, UNITS

P = ParamSpec("P")

FORMULAS: list["Formula[...]"] = []


class Formula(Generic[P]):
    def __init__(
        self,
        function: Callable[P, float],
        symbol: str,
        title: Text,
        clause: str,
        units: dict[str, str],
        notes: tuple[Note, ...],
    ) -> None:
        self.function: Callable[..., float] = function
        self.title: Words = title
        self.clause, self.notes = clause, notes
        self.empirical = bool(units)
        self.operands = {}
        for name, hint in get_type_hints(function, include_extras=True).items():
            measure = hint.__metadata__[0]
            fixed = UNITS[units[name]] if units and measure is not RATIO else None
            if fixed and fixed.dimension != measure.dimension:
                raise TypeError(f"{function.__name__}: {name} cannot be in {fixed.name}")
            self.operands[name] = Operand(symbol if name == "return" else name, measure, fixed)
        self.result = self.operands.pop("return")
        self._namings: tuple[tuple[str, Words, dict[str, str]], ...] = ()
        self._factors = [_factor(operand) for operand in self.operands.values()]

    @property
    def branches(self) -> list[Branch]:
        # Read on first use, so that start-up does not parse the formulas of every norm.
        return read_branches(self.function)

    def named(self, symbol: str, title: Words = "", **symbols: str) -> Self:
        """Copies the formula under other symbols, such as those of the other axis."""
        twin = object.__new__(type(self))
        twin.__dict__ = self.__dict__.copy()
        # The names are applied when a step is written, which most calls never do.
        twin._namings = (*self._namings, (symbol, title, symbols))
        return twin

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> float:
        items = open_items.get() if with_steps.get() else None
        if items is None and not self.empirical:
            if takes_arrays.get() and ndarray in map(type, args):
                named = dict(zip(self.operands, args, strict=False), **kwargs)
                return over_arrays(self.function, named)  # type: ignore[no-any-return]
            return self.function(*args, **kwargs)
        if items is None and not kwargs:
            return self.function(*map(truediv, args, self._factors)) * _factor(self.result)

        arguments: dict[str, float] = dict(zip(self.operands, args, strict=False), **kwargs)  # type: ignore[arg-type]
        own = arguments
        if self.empirical:
            own = {name: value / _factor(self.operands[name]) for name, value in own.items()}
        try:
            value = self.function(**own) * _factor(self.result)
        except OutsideNorm:
            if items is not None:
                items += [self._step(arguments, own, None), *self.notes]
            raise
        if items is not None:
            items += [self._step(arguments, own, value), *self.notes]
        return value

    def _step(
        self, arguments: dict[str, float], own: dict[str, float], value: float | None
    ) -> Step:
        for branch in self.branches:
            if branch.test is None or eval(branch.test, dict(PRINTABLE_NAMES), own):  # noqa: S307
                break
        title, result, operands = self.title, self.result, self.operands
        for symbol, new_title, symbols in self._namings:
            title, result = new_title or title, result.renamed(symbol)
            operands = operands | {name: operands[name].renamed(n) for name, n in symbols.items()}
        return Step(
            title,
            self.clause,
            result,
            value,
            branch.expression,
            branch.conditions,
            operands,
            arguments,
        )


def _factor(operand: Operand) -> float:
    return operand.fixed_unit.factor if operand.fixed_unit else 1.0


def formula(
    symbol: str,
    title: Text,
    clause: str = "",
    *,
    units: dict[str, str] | None = None,
    notes: tuple[Note, ...] = (),
) -> Callable[[Callable[P, float]], Formula[P]]:
    """Declares a formula. Callers always pass and receive N and mm.

    The body holds only `return`, `if … return` and `raise`. An empirical formula names in `units`
    the unit of each dimensioned parameter, and of "return"; its body then works in those.
    """

    def declare(function: Callable[P, float]) -> Formula[P]:
        declared = Formula(function, symbol, title, clause, units or {}, notes)
        FORMULAS.append(declared)
        return declared

    return declare
