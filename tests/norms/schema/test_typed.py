import pytest

from norms.schema.fields import Quantity
from norms.schema.problems import Refusal
from norms.schema.typed_text import shown_quantity, stored_quantity
from norms.sheet.display import Display
from norms.sheet.units import AREA_LOAD, MOMENT, SPAN, find_unit

LENGTH = Quantity(SPAN, "0 m", "1e9 m")


@pytest.mark.parametrize(
    ("typed", "mark", "stored"),
    [
        ("3,2", ".", "3.2 m"),
        ("3.2", ",", "3.2 m"),
        (" 320cm ", ".", "320 cm"),
        (",5", ".", "0.5 m"),
        ("1.500", ".", "1.500 m"),
        ("1,500", ",", "1.500 m"),
        ("0,500", ".", "0.500 m"),
        ("1234,567", ".", "1234.567 m"),
        ("1 500 mm", ".", "1500 mm"),
        ("1,500.5 mm", ",", "1500.5 mm"),
        ("1.500,5 mm", ".", "1500.5 mm"),
        ("1.500.000 mm", ".", "1500000 mm"),
        ('8"', ".", "8 in"),
        ("−2", ".", "-2 m"),
    ],
)
def test_what_is_typed(typed, mark, stored):
    assert stored_quantity(typed, LENGTH, Display(decimal_mark=mark)) == stored


@pytest.mark.parametrize(
    ("typed", "mark", "cause"),
    [
        ("1,500", ".", "did you mean 1500 or 1.5?"),
        ("1.500", ",", "did you mean 1500 or 1,5?"),
        ("10.000", ",", "did you mean 10000 or 10?"),
        ("3,", ".", "not finished"),
        ("-", ".", "not a number"),
        ("3..2", ".", "not a number"),
        ("1,50,0", ".", "not a number"),
        ("1 1/2", ".", "not a number"),
        ("3 2", ".", "not a number"),
        ("3 c", ".", "not a unit"),
    ],
)
def test_what_is_refused(typed, mark, cause):
    with pytest.raises(Refusal) as refusal:
        stored_quantity(typed, LENGTH, Display(decimal_mark=mark))
    assert cause in Display().text(refusal.value.cause)


@pytest.mark.parametrize(
    ("spelling", "measure", "factor"),
    [
        ("kg/m2", AREA_LOAD, 9.80665e-6),
        ("Kgf/m²", AREA_LOAD, 9.80665e-6),
        ("t/m^2", AREA_LOAD, 9.80665e-3),
        ("kPa", AREA_LOAD, 1e-3),
        ("kN·m", MOMENT, 1e6),
        ("kg-cm", MOMENT, 98.0665),
        ("tonf.m", MOMENT, 9.80665e6),
    ],
)
def test_units_as_people_spell_them(spelling, measure, factor):
    unit = find_unit(spelling)
    assert (unit.dimension, unit.factor) == (measure.dimension, pytest.approx(factor))


def test_what_a_field_shows():
    pressure, si = Quantity(AREA_LOAD, "0 kPa", "9 kPa"), Display(units="kN", decimal_mark=",")
    assert shown_quantity("200 kgf/m2", pressure, si) == "1,9613"
    assert shown_quantity("2,5 kN/m2", pressure, si) == "2,5"
    assert shown_quantity("320 cm", LENGTH, si) == "320 cm"
