"""A formula over arrays, from the same source that it computes and prints one value from."""

import ast
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, reduce
from types import CodeType
from typing import Any

import numpy as np

from norms.sheet.branches import PRINTABLE_NAMES, read_branches
from norms.sheet.recording import searching

takes_arrays: ContextVar[bool] = ContextVar("takes_arrays", default=False)
_ELEMENTWISE = PRINTABLE_NAMES | {
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "sqrt": np.sqrt,
    "sin": np.sin,
    "cos": np.cos,
    "log": np.log,
}


@contextmanager
def in_bulk() -> Iterator[None]:
    """Lets formulas take arrays.

    Here a formula also takes arrays, and gives NaN where it would refuse. Nothing is written.
    """
    token = takes_arrays.set(True)
    try:
        with searching(), np.errstate(all="ignore"):
            yield
    finally:
        takes_arrays.reset(token)


@cache
def _compiled(function: Callable[..., float]) -> list[tuple[CodeType | None, CodeType]]:
    """Each test with its outcome, the last one first."""
    refusal = ast.parse("nan", mode="eval").body
    return [
        (branch.test, compile(ast.Expression(branch.expression or refusal), "<formula>", "eval"))
        for branch in reversed(read_branches(function))
    ]


@cache
def _is_plain_arithmetic(function: Callable[..., float]) -> bool:
    called = set(function.__code__.co_names) - {"abs", "pi"}
    return len(read_branches(function)) == 1 and not called


def over_arrays(function: Callable[..., float], arguments: Mapping[str, Any]) -> Any:
    if _is_plain_arithmetic(function):
        return function(**arguments)
    names = {**_ELEMENTWISE, "nan": np.nan, **arguments}
    result: Any = np.nan
    for test, outcome in _compiled(function):
        value = eval(outcome, names)  # noqa: S307
        result = value if test is None else np.where(eval(test, names), value, result)  # noqa: S307
    return result
