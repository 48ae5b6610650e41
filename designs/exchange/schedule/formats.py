"""What a workbook's number format adds to a number: `0.0 "kN/m2"` shows 2 as `2.0 kN/m2`."""

import re
from functools import lru_cache
from typing import NamedTuple

from designs.exchange.schedule.cells import Exact, Spoilt, tidy
from designs.exchange.schedule.headings import unit_of
from norms.interface.text import N_

# In order: quoted text, an escaped sign, a currency, what shows nothing, digits, any other sign.
_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<currency>[^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].'
    r"|(?P<digits>(?i:general)|@|[#0?](?:[#0?.,/]|[eE][+-])*)|(?P<bare>.)"
)
_SCALED = N_("its format shows it in thousands; give the cell a plain format")


class _Format(NamedTuple):
    before: str = ""
    after: str = ""
    is_percent: bool = False
    is_scaled: bool = False
    least_digits: int = 0


@lru_cache(maxsize=256)
def _read(number_format: str) -> _Format:
    """Its first section, which is for positive numbers. A negative one has the same unit."""
    before, after, digits, is_percent = "", "", "", False
    for token in _TOKEN.finditer(number_format):
        if token["bare"] == ";":
            break
        is_percent |= token["bare"] == "%"
        text = token["quoted"] or token["escaped"] or token["currency"] or token["bare"] or ""
        if token["digits"]:
            digits, after = digits + token["digits"], ""
        elif digits:
            after += text
        else:
            before += text
    padded = len(digits) if set(digits) == {"0"} else 0
    return _Format(before, after, is_percent, digits.endswith(","), padded)


def number_cell(value: float, number_format: str) -> str:
    """Gives the number in full, with the unit that the engineer sees beside it."""
    form = _read(number_format)
    number = f"{value * (100 if form.is_percent else 1):.12g}"
    if form.is_scaled:
        return Spoilt(f"…{number}", _SCALED)
    before, after = (tidy(text).strip("()[] ") for text in (form.before, form.after))
    unit = after or (before if unit_of(before) else "")
    shown = tidy(form.before + number.zfill(form.least_digits) + form.after)
    return Exact(f"{number} {unit}".strip(), shown)
