from math import sqrt

import pytest

from norms.sheet.display import Display
from norms.sheet.formula import Formula
from norms.sheet.items import Check, NoteKind, Sheet
from norms.sheet.recording import OutsideNorm, check, note, severest, unrecorded, writing_to
from norms.sheet.text import N_
from norms.sheet.units import Force, Moment, Ratio, Size, Stress
from tests.calculator import printed_html, work_out

TITLE = N_("Utilisation")
HIDDEN = 2.0


def declared(function):
    return Formula(function, "x", TITLE, "", {}, ())


def with_an_assignment(a: Ratio) -> Ratio:
    b = 2 * a
    return b + 1


def with_a_hidden_constant(a: Ratio) -> Ratio:
    return HIDDEN * a


def with_an_inline_if(a: Ratio) -> Ratio:
    return a if a > 1 else 1


def with_an_else(a: Ratio) -> Ratio:
    if a > 1:
        return a
    else:  # noqa: RET505
        return 1


def with_another_function(a: Ratio) -> Ratio:
    return round(a)


@pytest.mark.parametrize(
    "function",
    [
        with_an_assignment,
        with_a_hidden_constant,
        with_an_inline_if,
        with_an_else,
        with_another_function,
    ],
)
def test_what_cannot_be_printed_is_refused(function):
    with pytest.raises(TypeError, match="cannot print"), writing_to([]):
        declared(function)(2.0)


def johansen(f_h: Stress, t: Size, d: Size, beta: Ratio, M_y: Moment) -> Force:
    return (1.05 * f_h * t * d / (2 + beta)) * (
        sqrt(2 * beta * (1 + beta) + 4 * beta * (2 + beta) * M_y / (f_h * d * t**2)) - beta
    )


def test_a_long_formula_has_stretching_brackets_and_rounds_to_four_digits():
    items = []
    with writing_to(items):
        declared(johansen)(19.4, 36, 3.35, 1, 4170)
    printed = printed_html(items[0], Display(units="kN"))
    assert 'class="brackets"' in printed.formula
    # Porteous and Kermani, example 10.13.1: 945.53 N, of which 36.88 / 4 is the rope effect.
    assert work_out(printed.numbers) == pytest.approx(945.53 - 36.88 / 4, rel=1e-3)
    assert work_out(printed.result.split(" =")[0]) == pytest.approx(
        work_out(printed.numbers), abs=0.05
    )


def test_nothing_is_recorded_while_searching():
    items = []
    with writing_to(items), unrecorded():
        declared(johansen)(19.4, 36, 3.35, 1, 4170)
    assert items == []


def test_a_check_fails_until_it_is_rated_and_when_it_leaves_the_norm():
    sheet = Sheet()
    assert not sheet.passed
    with check(sheet, "forgotten", TITLE, "", TITLE):
        pass
    with check(sheet, "outside", TITLE, "", TITLE) as verdict:
        verdict.rate(0.1)
        raise OutsideNorm(TITLE)
    assert [(c.passed, c.ratio) for c in sheet.checks] == [(False, None), (False, None)]


@pytest.mark.parametrize("ratio", [float("nan"), float("inf"), -0.5])
def test_a_meaningless_ratio_never_passes(ratio):
    verdict = Check("k", TITLE, "", TITLE)
    with pytest.raises(ArithmeticError):
        verdict.rate(ratio)
    assert not verdict.passed


@pytest.mark.parametrize(
    ("value", "text"), [(1.0, "1.00"), (1.0000001, "1.01"), (1.004, "1.01"), (1.126, "1.13")]
)
def test_a_ratio_above_one_never_prints_as_one(value, text):
    assert Display().ratio(value) == text


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (1200, "1200"),
        (240666.7, "240\u202f667"),
        (-0.012345, "−0,01235"),
        (9.99996, "10"),
        (-1e-12, "0"),
    ],
)
def test_numbers(value, text):
    assert Display(decimal_mark=",").number(value) == text


def test_what_is_outside_the_norm_outranks_any_ratio_and_the_search_writes_nothing():
    def ratio(load):
        note(NoteKind.REMARK, TITLE)
        if load < 0:
            raise OutsideNorm(TITLE)
        return load

    written = []
    with writing_to(written):
        assert severest([0.2, 9.0, 0.4], ratio) == 9.0
        assert severest([0.2, 9.0, -1, -2], ratio) == -1
    assert written == []
