"""Two tests that hold for every formula of every norm, and their twins on whole sheets."""

import math
import random
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass

import pytest
from hypothesis import given, settings

from designs.rendering.document.html import maths_html
from norms.codes.tools import TOOLS, tool_named
from norms.elements.lateral.construction import STIFFNESS
from norms.loads.soil import SOIL_PRESSURE
from norms.project.evaluator import check_elements
from norms.sheet import units
from norms.sheet.display import Display
from norms.sheet.formula import FORMULAS
from norms.sheet.items import Lookup, Step
from norms.sheet.maths import symbol_of
from norms.sheet.recording import OutsideNorm, writing_to
from tests.calculator import as_python, printed_html, work_out
from tests.strategies import EVERY_KIND, SEEDS, drawn_project

LOADED_TOOLS = [tool_named(key) for key in TOOLS]  # so that their formulas are declared
RANGES = {
    SOIL_PRESSURE: (0.02, 0.6),
    units.RATIO: (0.2, 120),
    units.ANGLE: (0.005, 1.4),
    units.SIZE: (20, 600),
    units.SPAN: (300, 9000),
    units.AREA: (1e3, 1e5),
    units.FLOOR_AREA: (2e6, 9e8),
    units.MODULUS: (1e4, 1e7),
    units.INERTIA: (1e6, 1e9),
    units.FORCE: (1e2, 1e5),
    units.MOMENT: (1e5, 1e8),
    units.STRESS: (0.5, 12000),
    units.LINE_LOAD: (0.05, 20),
    STIFFNESS: (50, 2e4),
    units.AREA_LOAD: (1e-4, 1e-2),
    units.UNIT_WEIGHT: (2e-6, 3e-5),
}
EVERY_FORMULA = pytest.mark.parametrize(
    "formula", FORMULAS, ids=lambda f: f"{f.function.__module__}.{f.function.__name__}"
)


@dataclass(frozen=True)
class AllDigits(Display):
    """Takes rounding out of the comparison, which can then be strict."""

    def number(self, value, digits=4):
        return self.decimals(f"{value:.15g}".replace("-", "−"))


DISPLAYS = [AllDigits("en", "kgf", "."), AllDigits("es", "kN", ",")]


def samples(formula, count=200):
    draw = random.Random(1)
    for _ in range(count):
        bounds = (RANGES[operand.measure] for operand in formula.operands.values())
        arguments = [math.exp(draw.uniform(math.log(low), math.log(high))) for low, high in bounds]
        # Unrelated arguments can leave a formula's domain, as a negative root does.
        with suppress(ValueError, OverflowError):
            if not isinstance(recorded(formula, arguments).value, complex):
                yield arguments


def recorded(formula, arguments):
    items = []
    with writing_to(items), suppress(OutsideNorm):
        formula(*arguments)
    return items[0]


def assert_prints_what_it_computed(step, display):
    printed = printed_html(step, display)
    for _, numbers in printed.conditions:
        assert work_out(numbers) is True
    if step.value is None:
        return
    first, *_ = results = printed.result.split(" =\u00a0")
    near_one = step.result.measure is units.RATIO and 1 < step.value < 1.001
    tolerance = {"rel": 1e-3 if near_one else 1e-9, "abs": 1e-9 * _size(step)}
    for result in results:
        assert work_out(result, with_units=True) == pytest.approx(step.value, **tolerance)
    if not printed.numbers:
        return
    assert work_out(printed.numbers) == pytest.approx(work_out(first), **tolerance)
    if not any(operand.fixed_unit for operand in (*step.operands.values(), step.result)):
        assert work_out(printed.numbers, with_units=True) == pytest.approx(step.value, **tolerance)
        symbols = {
            as_python(maths_html(symbol_of(step.operands[name].symbol))): value
            for name, value in step.arguments.items()
        }
        assert work_out(printed.formula, symbols=symbols) == pytest.approx(step.value, **tolerance)


def _size(step):
    """Terms that cancel leave noise of the order of the largest."""
    alike = [
        v for k, v in step.arguments.items() if step.operands[k].measure is step.result.measure
    ]
    return max(map(abs, alike), default=1e-3)


@EVERY_FORMULA
def test_the_printed_substitution_gives_the_printed_result(formula):
    branches = {}
    for arguments in samples(formula):
        step = recorded(formula, arguments)
        branches.setdefault(step.conditions, []).append(step)
    assert len(branches) == len(formula.branches), "a branch was never tried"
    for steps in branches.values():
        for step in steps[:3]:
            for display in DISPLAYS:
                assert_prints_what_it_computed(step, display)


@EVERY_FORMULA
def test_rescaling_the_units_rescales_the_result(formula):
    def scale(operand):
        return 7.0**operand.measure.dimension.force * 3.0**operand.measure.dimension.length

    operands = list(formula.operands.values())
    if formula.empirical:
        dimensioned = (o for o in [*operands, formula.result] if o.measure is not units.RATIO)
        assert all(o.fixed_unit.dimension == o.measure.dimension for o in dimensioned)
        return
    for arguments in samples(formula, 30):
        scaled = [value * scale(o) for value, o in zip(arguments, operands, strict=True)]
        plain, rescaled = recorded(formula, arguments), recorded(formula, scaled)
        assert rescaled.conditions == plain.conditions
        if plain.value is not None:
            assert rescaled.value == pytest.approx(plain.value * scale(formula.result))


_SEEN = Counter()


def _is_new(step):
    """A few of each formula, under each set of symbols, say all that hundreds would."""
    shape = step.expression, step.result, tuple(step.operands.values())
    _SEEN[shape] += 1
    return _SEEN[shape] <= 3


@EVERY_KIND
@settings(max_examples=12)
@given(seed=SEEDS)
def test_a_sheet_can_be_followed_from_step_to_step(norm, kind, seed):
    ((_, sheet),) = check_elements(drawn_project(seed, norm, kind))
    for item in sheet.items():
        if isinstance(item, Step) and _is_new(item):
            assert_prints_what_it_computed(item, DISPLAYS[0])
    for check in sheet.checks:
        latest = {}
        for item in check.items:
            if isinstance(item, Lookup):
                latest[item.symbol] = item.value
            elif isinstance(item, Step):
                for name, value in item.arguments.items():
                    symbol = item.operands[name].symbol.rstrip("_")
                    assert latest.get(symbol, value) == pytest.approx(value), symbol
                latest[item.result.symbol] = item.value
        if check.ratio is not None:
            assert latest["eta"] == pytest.approx(check.ratio, abs=1e-11)
