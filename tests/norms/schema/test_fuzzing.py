"""Whatever the parsers are given, they read it or refuse it in words. `make faults` tries more."""

import math
import os
import random
import re
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from norms import InputError
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from norms.project.file import decode, encode
from norms.project.reading import read_project
from norms.schema.fields import Quantity
from norms.schema.problems import Refusal
from norms.schema.typed_text import shown_quantity, stored_quantity, typed_quantity, with_unit
from norms.sheet.display import Display
from norms.sheet.units import AREA_LOAD

TIMES = 50 if os.environ.get("TIJERAL_TEST_FULL_FAULTS") else 1
LOAD = Quantity(AREA_LOAD, "-1000 kPa", "1000 kPa")
DISPLAYS = [Display("es"), Display("en")]
NUMBERS = [
    "0",
    "1",
    "250",
    "000",
    ".",
    ",",
    " ",
    "-",
    "−",
    "+",
    "e",
    "E9",
    "e999",
    "e-999",
    "٣",
    "²",
]
UNITS = ["kPa", "kgf/m2", "kN/m²", "m", "/", "^", "nan", "inf", "\x00", "\ud800", "{x}", "%s", "\n"]
JUNK = [
    *(b"null", b"true", b"[]", b"{}", b"[[]]", b"[null]", b'{"from": 1}', b'{"": {}}', b'""'),
    *(b"0", b"-1", b"0.5", b"1e999", b"NaN", b"-Infinity", b"9" * 400, b"9" * 5000, b"[" * 2000),
    *(b'"\\u0000"', b'"\\ud800"', b'"1e999 m"', b'"0 m"', b'"-1 m"', b'"{x}"', b'"\xff"'),
]
TOKEN = re.compile(rb'"[^"]*"|-?[0-9.]+|true|false|\[[^][{}]*\]|\{[^][{}]*\}')

fragments = st.tuples(
    st.lists(st.sampled_from(NUMBERS), max_size=6), st.lists(st.sampled_from(UNITS), max_size=2)
).map(lambda parts: "".join(parts[0] + parts[1]))


@settings(max_examples=200 * TIMES)
@given(fragments | st.text(), st.sampled_from(DISPLAYS))
def test_a_typed_quantity(typed, display):
    shown_quantity(with_unit(typed, LOAD, display), LOAD, display)
    try:
        stored = stored_quantity(typed, LOAD, display)
        value = LOAD.read(stored, None)
    except Refusal as refusal:
        display.text(refusal.cause)  # it can be worded
    else:
        assert abs(value) <= 1  # MPa, and so not NaN
        again = stored_quantity(typed_quantity(stored, LOAD, display), LOAD, display)
        assert math.isclose(LOAD.read(again, None), value)


@cache
def files_of(norm):
    return [encode(kind_example(NORMS[norm], kind, "es")) for kind in NORMS[norm].kinds]


def mangled(content, dice):
    for _ in range(dice.choice([1, 1, 2, 5])):
        tokens = [found.span() for found in TOKEN.finditer(content)] or [(0, 0)]
        (start, end), (first, last) = dice.choice(tokens), dice.choice(tokens)
        other = dice.choices([dice.choice(JUNK), content[first:last], dice.randbytes(3)], [6, 3, 1])
        content = content[:start] + other[0] + content[end:]
    return content


@pytest.mark.parametrize("norm", NORMS)
def test_a_mangled_project_file(norm):
    dice, outcomes = random.Random(norm), set()
    for done in range(300 * TIMES):
        if done >= 30 * TIMES and len(outcomes) == 2:  # few mangled files can still be read
            break
        content = mangled(dice.choice(files_of(norm)), dice)
        try:
            read = read_project(decode(content))
        except InputError as error:
            said = [p.message(display) for p in error.problems for display in DISPLAYS]
            assert said
            assert all(message.encode() for message in said)
            outcomes.add("refused")
        else:
            assert b"\\u0000" not in encode(read.source)  # which PostgreSQL cannot store
            outcomes.add("read")
    assert outcomes == {"read", "refused"}
