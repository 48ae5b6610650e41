"""`12.000` is asked about wherever twelve thousand is plausible, and a slope takes per cent."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from norms.schema.fields import Number, Quantity
from norms.schema.problems import Refusal
from norms.schema.typed_text import (
    shown_quantity,
    stored_number,
    stored_quantity,
    typed_quantity,
    with_unit,
)
from norms.sheet.display import Display
from norms.sheet.units import ANGLE, FORCE, SIZE, SPAN, STRESS

LOAD = Quantity(FORCE, "-5000 kN", "5000 kN")
LENGTH = Quantity(SPAN, "0.1 m", "50 m")
NAIL = Quantity(SIZE, "1 mm", "10 mm")
STIFFNESS = Quantity(STRESS, "1 MPa", "30000 MPa")
SLOPE = Quantity(ANGLE, "0 deg", "75 deg")


@pytest.mark.parametrize(
    ("typed", "field", "units", "mark", "question"),
    [
        ("12.000", LOAD, "kgf", ".", "12000 or 12?"),
        ("12,000", LOAD, "kgf", ",", "12000 or 12?"),
        ("-1.500", LOAD, "kgf", ".", "-1500 or -1.5?"),
        ("1.255 kg", LOAD, "kN", ".", "1255 or 1.2550?"),
        ("3.200 mm", LENGTH, "kN", ".", "3200 or 3.2?"),
        ("1.200 cm", LENGTH, "kN", ".", "1200 or 1.2?"),
        ("11,000", STIFFNESS, "kN", ",", "11000 or 11?"),
    ],
)
def test_it_asks(typed, field, units, mark, question):
    with pytest.raises(Refusal) as refusal:
        stored_quantity(typed, field, Display("en", units, mark))
    assert f"did you mean {question}" in Display("en").text(refusal.value.cause)


@pytest.mark.parametrize(
    ("typed", "field", "stored"),
    [
        ("1.500", LENGTH, "1.500 m"),
        ("1.255", LOAD, "1.255 kN"),
        ("3.125", NAIL, "3.125 mm"),
        ("1.2550 kgf", LOAD, "1.255 kgf"),
        ("12 000 kgf", LOAD, "12000 kgf"),
    ],
)
def test_it_does_not_ask(typed, field, stored):
    assert stored_quantity(typed, field, Display("en", "kN", ".")) == stored


def test_a_count_and_a_price_are_asked_about_and_a_factor_is_not():
    for field in (Number(1, 9999, whole=True), Number(0, 1e9)):
        with pytest.raises(Refusal):
            stored_number("2.000", field, Display())
    assert stored_number("1.250", Number(1, 3), Display()) == 1.25


def test_the_question_stands_after_a_switch_of_units():
    kgf, si = Display("en", "kgf", "."), Display("en", "kN", ".")
    shown = shown_quantity(with_unit("12.000", LOAD, kgf), LOAD, si)
    with pytest.raises(Refusal):
        stored_quantity(shown, LOAD, si)


@settings(max_examples=40, derandomize=True)
@given(st.integers(1000, 499_999), st.sampled_from(["kgf", "N", "kN"]), st.sampled_from(".,"))
def test_a_stored_value_is_never_asked_about(thousandths, unit, mark):
    stored, display = f"{thousandths / 1000:.3f} {unit}", Display(decimal_mark=mark)
    assert stored_quantity(typed_quantity(stored, LOAD, display), LOAD, display) == stored


def test_a_slope_takes_per_cent():
    stored = stored_quantity("30%", SLOPE, Display())
    assert stored == shown_quantity(typed_quantity(stored, SLOPE, Display()), SLOPE, Display())
    assert stored == "30 %"
    assert math.tan(SLOPE.read(stored, None)) == pytest.approx(0.3)
    with pytest.raises(Refusal):
        LENGTH.read("30 %", None)
