"""Writing on the open sheet. With no sheet open, each call only returns its value."""

import ast
import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from functools import lru_cache, wraps
from typing import Concatenate, NamedTuple, ParamSpec, TypeVar

from norms.sheet.items import (
    Check,
    Item,
    Lookup,
    Note,
    NoteKind,
    Operand,
    Part,
    Point,
    PointKind,
    Sheet,
    Step,
)
from norms.sheet.text import Text, Words
from norms.sheet.units import RATIO, Measure

T = TypeVar("T")
S = TypeVar("S")
P = ParamSpec("P")

open_items: ContextVar[list[Item] | None] = ContextVar("open_items", default=None)
# Off where only verdicts and notes are wanted, as in the schedule or a search for a section.
with_steps: ContextVar[bool] = ContextVar("with_steps", default=True)
_SHOWN_AS = {PointKind.UNCHECKED: NoteKind.UNCHECKED, PointKind.SAMPLE: NoteKind.ASSUMPTION}


class OutsideNorm(Exception):  # noqa: N818 - a verdict, not a fault of the program
    """The norm gives no answer here, so the check fails with this reason."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason.english)
        self.reason = reason


class writing_to:  # a class, as it is entered dozens of times in each check
    def __init__(self, items: list[Item] | None) -> None:
        self._items = items

    def __enter__(self) -> None:
        self._token = open_items.set(self._items)

    def __exit__(self, *exception: object) -> None:
        open_items.reset(self._token)


def unrecorded() -> AbstractContextManager[None]:
    return writing_to(None)


@contextmanager
def searching() -> Iterator[None]:
    """Turns the sheet and its steps off, for a search that only compares ratios."""
    mode = with_steps.set(False)
    try:
        with unrecorded():
            yield
    finally:
        with_steps.reset(mode)


def once_in_a_search(method: Callable[Concatenate[S, P], T]) -> Callable[Concatenate[S, P], T]:
    """While nothing is written, works a method out once for each object and its arguments.

    Whatever the method reads of its object must never change.
    """

    @wraps(method)
    def recalled(self: S, /, *args: P.args, **kwargs: P.kwargs) -> T:
        if kwargs or open_items.get() is not None:
            return method(self, *args, **kwargs)
        try:
            known: dict[object, T] = self.__dict__["_in_a_search"]
        except KeyError:
            known = self.__dict__["_in_a_search"] = {}
        if (key := (method, args)) not in known:
            known[key] = method(self, *args, **kwargs)
        return known[key]

    return recalled


def severest(candidates: Sequence[T], ratio: Callable[[T], float]) -> T:
    """Gives the first with the largest ratio. One that is outside the norm outranks any ratio."""

    def severity(candidate: T) -> float:
        try:
            return ratio(candidate)
        except OutsideNorm:
            return math.inf

    if len(candidates) == 1:
        return candidates[0]
    with searching():
        return max(candidates, key=severity)


def part(sheet: Sheet, key: str, title: Words) -> AbstractContextManager[None]:
    sheet.parts.append(Part(key, title))
    return writing_to(sheet.parts[-1].items)


@contextmanager
def check(sheet: Sheet, key: str, title: Text, clause: str, advice: Text) -> Iterator[Check]:
    verdict = Check(key, title, clause, advice)
    sheet.checks.append(verdict)
    try:
        with writing_to(verdict.items):
            yield verdict
    except OutsideNorm as outside:
        verdict.require(False, outside.reason)


def record(item: Item) -> None:
    items = open_items.get()
    if items is not None:
        items.append(item)


def note(kind: NoteKind, text: Words, clause: str = "") -> None:
    record(Note(kind, text, clause))


def open_point(
    kind: PointKind,
    text: Words,
    clause: str = "",
    field: str = "",
    others: Sequence[str] = (),
    until_linked: Sequence[str] = (),
    until_joined: Sequence[str] = (),
) -> None:
    """Notes something that could govern, which the engineer must mend or accept with a reason.

    Points with one text are listed as one line, so name the element itself in none.
    """
    shown_as = _SHOWN_AS.get(kind, NoteKind.WARNING)
    record(
        Note(
            shown_as,
            text,
            clause,
            Point(kind, field, tuple(others), tuple(until_linked), tuple(until_joined)),
        )
    )


def look_up(lookup: Lookup) -> float:
    record(lookup)
    return lookup.value


class Term(NamedTuple):
    factor: float
    symbol: str
    value: float


def total(
    symbol: str, title: Words, measure: Measure, terms: Sequence[Term], clause: str = ""
) -> float:
    """Writes a sum of factored terms, for the formulas whose length depends on the input."""
    value = float(sum(term.factor * term.value for term in terms))
    if with_steps.get() and open_items.get() is not None:
        operands = {f"term{n}": Operand(term.symbol, measure) for n, term in enumerate(terms)}
        arguments = {name: term.value for name, term in zip(operands, terms, strict=True)}
        expression = _sum_expression(tuple([term.factor for term in terms]))
        result = Operand(symbol, measure)
        record(Step(title, clause, result, value, expression, (), operands, arguments))
    return value


def product(
    symbol: str,
    title: Words,
    measure: Measure,
    base: tuple[str, float],
    factors: dict[str, float],
    clause: str = "",
) -> float:
    """Writes a value times its factors, each under its symbol."""
    value = math.prod(factors.values(), start=base[1])
    if with_steps.get() and open_items.get() is not None:
        operands = {base[0]: Operand(base[0], measure)}
        operands |= {name: Operand(name, RATIO) for name in factors}
        expression = _product_expression(tuple(operands))
        result, arguments = Operand(symbol, measure), {base[0]: base[1]} | factors
        record(Step(title, clause, result, value, expression, (), operands, arguments))
    return value


@lru_cache(maxsize=256)
def _product_expression(names: tuple[str, ...]) -> ast.expr:
    expression: ast.expr = ast.Name(names[0])
    for name in names[1:]:
        expression = ast.BinOp(expression, ast.Mult(), ast.Name(name))
    return expression


@lru_cache(maxsize=256)
def _sum_expression(factors: tuple[float, ...]) -> ast.expr:
    expression: ast.expr | None = None
    for number, factor in enumerate(factors):
        term: ast.expr = ast.Name(f"term{number}")
        if abs(factor) != 1:
            term = ast.BinOp(ast.Constant(abs(factor)), ast.Mult(), term)
        if expression is None:
            expression = term if factor >= 0 else ast.UnaryOp(ast.USub(), term)
        else:
            expression = ast.BinOp(expression, ast.Add() if factor >= 0 else ast.Sub(), term)
    return expression or ast.Constant(0)
