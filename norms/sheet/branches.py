"""Reads a formula's source into branches, and refuses whatever could not be printed."""

import ast
import inspect
import math
import textwrap
from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cache
from types import CodeType

PRINTABLE_NAMES: dict[str, object] = {
    "abs": abs,
    "min": min,
    "max": max,
    "sqrt": math.sqrt,
    "sin": math.sin,
    "cos": math.cos,
    "log": math.log,
    "pi": math.pi,
}
_ARITHMETIC = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow)
_OPPOSITE: dict[type[ast.cmpop], type[ast.cmpop]] = {
    ast.Lt: ast.GtE,
    ast.LtE: ast.Gt,
    ast.Gt: ast.LtE,
    ast.GtE: ast.Lt,
}


@dataclass(frozen=True)
class Branch:
    """`conditions` are all that hold when this branch is taken. A `raise` has no expression."""

    test: CodeType | None
    conditions: tuple[ast.Compare, ...]
    expression: ast.expr | None


@cache
def read_branches(function: Callable[..., float]) -> list[Branch]:
    definition = ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
    if not isinstance(definition, ast.FunctionDef):
        raise TypeError("a formula is a plain function")
    _refuse_shadowed_names(function)
    parameters = [argument.arg for argument in definition.args.args]
    *guards, last = definition.body[1:] if ast.get_docstring(definition) else definition.body

    branches = []
    failed: tuple[ast.Compare, ...] = ()
    for guard in guards:
        match guard:
            case ast.If(ast.Compare(left, [operator], [right]) as test, [outcome], []) if (
                type(operator) in _OPPOSITE
            ):
                _require_printable(left, parameters)
                _require_printable(right, parameters)
                code = compile(ast.Expression(test), "<formula>", "eval")
                branches.append(Branch(code, (*failed, test), _outcome(outcome, parameters)))
                failed += (ast.Compare(left, [_OPPOSITE[type(operator)]()], [right]),)
            case _:
                raise _unprintable(guard)
    return [*branches, Branch(None, failed, _outcome(last, parameters))]


def _refuse_shadowed_names(function: Callable[..., float]) -> None:
    for name, meaning in PRINTABLE_NAMES.items():
        if function.__globals__.get(name, meaning) is not meaning:
            raise TypeError(f"`{name}` has another meaning beside {function.__name__}")


def _outcome(statement: ast.stmt, parameters: Collection[str]) -> ast.expr | None:
    match statement:
        case ast.Raise():
            return None
        case ast.Return(ast.expr() as expression):
            _require_printable(expression, parameters)
            return expression
    raise _unprintable(statement)


def _require_printable(node: ast.expr, parameters: Collection[str]) -> None:
    children: list[ast.expr]
    match node:
        case ast.Constant(int() | float()):
            children = []
        case ast.Name(name) if name in parameters or name == "pi":
            children = []
        case ast.UnaryOp(ast.USub(), operand):
            children = [operand]
        case ast.BinOp(left, operator, right) if isinstance(operator, _ARITHMETIC):
            children = [left, right]
        case ast.Call(ast.Name(name), arguments, []) if name in PRINTABLE_NAMES:
            children = arguments
        case _:
            raise _unprintable(node)
    for child in children:
        _require_printable(child, parameters)


def _unprintable(node: ast.AST) -> TypeError:
    return TypeError(f"a formula cannot print `{ast.unparse(node)}`")
