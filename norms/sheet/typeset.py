"""A recorded step as maths trees: the formula, the same with numbers, and the result."""

import ast
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from norms.sheet.display import NO_BREAK, Display, is_slight
from norms.sheet.items import Operand, Step
from norms.sheet.maths import (
    Absolute,
    Brackets,
    Fraction,
    Maths,
    Power,
    Root,
    Run,
    Symbol,
    WithUnit,
    symbol_of,
)
from norms.sheet.text import N_
from norms.sheet.units import AREA_LOAD, RATIO, UNIT_WEIGHT, Unit, coherent_unit

_COMPARISONS = {ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥"}
_SCALES = {"kgf": (("kgf", "cm"), ("kgf", "m")), "kN": (("N", "mm"), ("kN", "m"))}

# How tightly a piece holds together: a looser piece needs brackets inside a tighter one.
_SIGNED, _SUM, _PRODUCT, _FRACTION, _POWER, _ATOM = range(6)


class _Piece(NamedTuple):
    maths: Maths
    binding: int = _ATOM
    tall: bool = False


class PrintedStep(NamedTuple):
    """`formula` and `numbers` are empty where they would only repeat the result.

    `result` is empty outside the norm. Each condition is in symbols, and then in numbers.
    """

    symbol: Symbol
    formula: Maths
    numbers: Maths
    result: Maths
    conditions: tuple[tuple[Maths, Maths], ...]


def typeset(step: Step, display: Display) -> PrintedStep:
    """Sets a step out in the reader's units and decimal mark."""
    operands = tuple(step.operands.items())
    force, length = _scale((step.result, *step.operands.values()), display.units)

    def unit_of(operand: Operand) -> Unit:
        return operand.fixed_unit or coherent_unit(force, length, operand.measure.dimension)

    values = [
        (step.value or 0.0, step.result),
        *((step.arguments[name], each) for name, each in operands),
    ]
    if force == "kN" and any(is_slight(value, unit_of(each)) for value, each in values):
        force = "N"

    numbers = _Printer(
        display,
        "×",
        lambda name: _number(step.arguments[name], unit_of(step.operands[name]), display),
    )
    conditions = tuple(
        (_in_symbols(test, operands, display), numbers.piece(test).maths)
        for test in step.conditions
    )
    symbol = symbol_of(step.result.symbol)
    if step.expression is None or step.value is None:
        return PrintedStep(symbol, "", "", "", conditions)

    unit = unit_of(step.result)
    result = _number(step.value, unit, display).maths
    if step.result.measure is RATIO and 1 < step.value < 1.001:
        result = display.ratio(step.value, 3)
    customary = step.result.measure.unit(display.units)
    if customary != unit and not is_slight(step.value, customary):
        result = Run((result, f" ={NO_BREAK}", _number(step.value, customary, display).maths))
    constant = isinstance(step.expression, ast.Constant)
    bare = constant or isinstance(step.expression, ast.Name)
    return PrintedStep(
        symbol,
        "" if constant else _in_symbols(step.expression, operands, display),
        "" if bare else numbers.piece(step.expression).maths,
        result,
        conditions,
    )


@lru_cache(maxsize=2048)
def _in_symbols(
    node: ast.expr, operands: tuple[tuple[str, Operand], ...], display: Display
) -> Maths:
    symbols = {name: _Piece(symbol_of(operand.symbol)) for name, operand in operands}
    return _Printer(display, "·", symbols.__getitem__).piece(node).maths


@lru_cache(maxsize=2048)
def _scale(operands: tuple[Operand, ...], system: str) -> tuple[str, str]:
    """One force unit and one length unit for the whole step, so that a calculator agrees."""
    measures = [operand.measure for operand in operands]

    def familiar(scale: tuple[str, str]) -> int:
        return sum(coherent_unit(*scale, m.dimension) is m.unit(system) for m in measures)

    of_section, of_building = _SCALES[system]
    if AREA_LOAD in measures or UNIT_WEIGHT in measures:
        return of_building
    return max(of_section, of_building, key=familiar)


def _number(value: float, unit: Unit, display: Display) -> _Piece:
    number = display.number(value / unit.factor)
    maths: Maths = number + "°" * (unit.name == "deg")
    binding = _ATOM
    if unit.name not in ("", "deg"):
        maths, binding = WithUnit(number, unit.printed), _FRACTION
    return _Piece(maths, _SIGNED if number.startswith("−") else binding)


def _bracketed(piece: _Piece) -> _Piece:
    return _Piece(Brackets(piece.maths, piece.tall), _ATOM, piece.tall)


def _at_least(binding: int, piece: _Piece) -> _Piece:
    return piece if piece.binding >= binding else _bracketed(piece)


@dataclass(frozen=True)
class _Printer:
    display: Display
    times: str
    operand: Callable[[str], _Piece]

    def piece(self, node: ast.expr) -> _Piece:
        match node:
            case ast.Constant(int() | float() as value):
                return _Piece(self.display.number(value, digits=12))
            case ast.Name("pi"):
                return _Piece(symbol_of("pi"))
            case ast.Name(name):
                return self.operand(name)
            case ast.UnaryOp(_, operand):
                inner = _at_least(_PRODUCT, self.piece(operand))
                return _Piece(Run(("−", inner.maths)), _SIGNED, inner.tall)
            case ast.Call(ast.Name(function), arguments):
                return self._call(function, [self.piece(argument) for argument in arguments])
            case ast.BinOp(left, ast.Pow(), right):
                return self._power(self.piece(left), right)
            case ast.BinOp(left, operator, right):
                return self._arithmetic(self.piece(left), operator, self.piece(right))
            case ast.Compare(left, [comparison], [right]):
                sign = _COMPARISONS[type(comparison)]
                return _Piece(Run((self.piece(left).maths, f" {sign} ", self.piece(right).maths)))
        raise TypeError(ast.unparse(node))

    def _arithmetic(self, left: _Piece, operator: ast.operator, right: _Piece) -> _Piece:
        if isinstance(operator, ast.Div):
            return _Piece(Fraction(left.maths, right.maths), _FRACTION, True)
        if isinstance(operator, ast.Mult):
            sign, binding, left = self.times, _PRODUCT, _at_least(_PRODUCT, left)
        else:
            sign, binding = "+" if isinstance(operator, ast.Add) else "−", _SUM
        right = _at_least(_PRODUCT, right)
        run = Run((left.maths, f" {sign}{NO_BREAK}", right.maths))
        return _Piece(run, binding, left.tall or right.tall)

    def _power(self, base: _Piece, exponent: ast.expr) -> _Piece:
        base = _at_least(_ATOM, base)
        match exponent:
            case ast.BinOp(ast.Constant() as top, ast.Div(), ast.Constant() as bottom):
                raised: Maths = Run((self.piece(top).maths, "/", self.piece(bottom).maths))
            case _:
                raised = self.piece(exponent).maths
        return _Piece(Power(base.maths, raised, base.tall), _POWER, base.tall)

    def _call(self, function: str, arguments: list[_Piece]) -> _Piece:
        tall = any(argument.tall for argument in arguments)
        inside = Run(tuple(part for each in arguments for part in ("; ", each.maths))[1:])
        if function == "sqrt":
            return _Piece(Root(inside), _POWER, tall)
        if function == "abs":
            return _Piece(Absolute(inside), _POWER, tall)
        name = {"sin": self.display.text(N_("sin")), "log": "ln"}.get(function, function)
        return _Piece(Run((name, Brackets(inside, tall))), _POWER, tall)
