"""Between what a person types and what the file stores: `3,2` in a metre field is `3.2 m`."""

import re

from norms.schema.fields import NOT_A_NUMBER, PERCENT, QUANTITY, Number, Quantity
from norms.schema.problems import Refusal, excerpt
from norms.sheet.display import Display
from norms.sheet.text import N_

_TYPED = re.compile(r"([+-]?)([0-9.,]+(?: [0-9]{3}(?![0-9])[0-9.,]*)*)([eE][+-]?[0-9]{1,3})? *(.*)")
MAYBE_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_DECIMAL = re.compile(r"([0-9]*)[.,]([0-9]+)")
_GROUPED = re.compile(r"([1-9][0-9]{0,2}([., ])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]+))?")
_WHICH = N_("did you mean {whole} or {decimal}? Type one of those")
# People give three decimals of these units. In any other, `12.000` more likely has thousands.
_LARGE_UNIT = re.compile(r"kN.*|tf.*|m[234]?|cm|in|ft|GPa|deg")


def number_and_rest(typed: str, decimal_mark: str) -> tuple[str, str]:
    text = " ".join(typed.replace("−", "-").split())
    match = _TYPED.fullmatch(text) if len(text) <= 50 else None
    if not match:
        raise Refusal(NOT_A_NUMBER(value=excerpt(typed)))
    sign, digits, exponent, rest = match.groups("")
    if (doubtful := MAYBE_THOUSANDS.fullmatch(digits)) and doubtful[1] != decimal_mark:
        raise _which(sign + digits, decimal_mark)
    if digits.isdigit():
        number = digits
    elif parts := _DECIMAL.fullmatch(digits):
        number = f"{parts[1] or 0}.{parts[2]}"
    elif parts := _GROUPED.fullmatch(digits):
        number = parts[1].replace(parts[2], "") + (f".{parts[3]}" if parts[3] else "")
    elif digits[-1] in ".,":
        raise Refusal(N_("“{value}” is not finished")(value=excerpt(typed)))
    else:
        raise Refusal(NOT_A_NUMBER(value=excerpt(typed)))
    return sign.replace("+", "") + number + exponent, rest


def _which(number: str, decimal_mark: str, exactly: bool = False) -> Refusal:
    """With `exactly`, three decimals would be asked about again, so a fourth is offered."""
    whole, decimal = (re.sub("[.,]", mark, number) for mark in ("", decimal_mark))
    if decimal.endswith("0"):
        decimal = decimal.rstrip("0").rstrip(decimal_mark)
    elif exactly:
        decimal += "0"
    return Refusal(_WHICH(whole=whole, decimal=decimal))


def _has_three_decimals(number: str) -> bool:
    return MAYBE_THOUSANDS.fullmatch(number.lstrip("-")) is not None


def _fit(text: str, field: Quantity) -> int:
    """0 for a value that the field refuses, 1 for an unusual one, and 2 for a usual one."""
    try:
        return 1 if field.doubt(field.read(text, None)) else 2
    except Refusal:
        return 0


def _may_be_thousands(number: str, unit: str, field: Quantity) -> bool:
    """`12.000 kgf` may be twelve tonnes. Nobody means a span of 1500 m by `1.500 m`."""
    if unit == PERCENT or not _has_three_decimals(number):
        return False
    whole, decimal = (_fit(f"{text} {unit}", field) for text in (number.replace(".", ""), number))
    return whole > decimal or (whole > 0 and not _LARGE_UNIT.fullmatch(unit))


def _number_and_unit(typed: str, field: Quantity, display: Display) -> tuple[str, str]:
    number, unit = number_and_rest(typed, display.decimal_mark)
    _, known = field.parts(f"{number} {unit or field.measure.unit(display.units).name}")
    return number, PERCENT if unit == PERCENT else known.name


def stored_quantity(typed: str, field: Quantity, display: Display) -> str:
    """Gives the digits and the unit that were typed. A bare number takes the field's unit."""
    number, unit = _number_and_unit(typed, field, display)
    if _may_be_thousands(number, unit, field):
        raise _which(number, display.decimal_mark, exactly=True)
    if number.endswith("0") and _may_be_thousands(number[:-1], unit, field):
        number = number[:-1]  # the fourth decimal only answered the question
    return f"{number} {unit}"


def stored_number(typed: str, field: Number, display: Display) -> float:
    number, rest = number_and_rest(typed, display.decimal_mark)
    if rest:
        raise Refusal(NOT_A_NUMBER(value=excerpt(typed)))
    value = float(number)
    # A stored number is shown with no zero at its end, so it is never asked about.
    is_odd = number.endswith("0") or field.whole or not field.low <= value <= field.high
    if is_odd and _has_three_decimals(number) and field.low <= value * 1000 <= field.high:
        raise _which(number, display.decimal_mark)
    field.read(value, None)
    return int(value) if value.is_integer() else value


def with_unit(typed: str, field: Quantity, display: Display) -> str:
    """Gives text that means the same under any units of the project, if it means anything."""
    try:
        number, unit = _number_and_unit(typed, field, display)
    except Refusal:
        return typed
    return f"{display.decimals(number)} {unit}"


def typed_quantity(stored: str, field: Quantity, display: Display) -> str:
    """Gives the text that stores this same value again."""
    _, known = field.parts(stored)
    match = QUANTITY.fullmatch(" ".join(stored.split()))
    number, unit = match.groups() if match else (stored, "")
    unit = PERCENT if unit == PERCENT else known.name
    if _may_be_thousands(number.lstrip("+"), unit, field):
        number += "0"
    return f"{display.decimals(number)} {unit}"


def shown_quantity(typed: str, field: Quantity, display: Display) -> str:
    """Gives the text in a field that is labelled with its unit.

    A value in the other system's unit is converted for show only. Any other unit stays as typed.
    """
    try:
        number, rest = number_and_rest(typed, display.decimal_mark)
        _, unit = field.parts(f"{number} {rest}")
    except Refusal:
        return typed
    own = field.measure.unit(display.units)
    if rest == PERCENT:
        return typed
    if unit is own:
        return display.decimals(number)
    is_customary = unit.name in (field.measure.kgf, field.measure.si)
    if is_customary and not _may_be_thousands(number, unit.name, field):
        return display.decimals(f"{float(number) * unit.factor / own.factor:.5g}")
    return typed
