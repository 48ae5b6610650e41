"""Reads printed HTML back as a reviewer would, knowing nothing of how it was made."""

import math
import re
from html.parser import HTMLParser

from designs.rendering.document.html import maths_html
from norms.sheet.typeset import typeset
from norms.sheet.units import find_unit

_BRACKETS = {
    "fraction": ("(", ")"),
    "over": ("(", ")/"),
    "under": ("(", ")"),
    "brackets": ("(", ")"),
    "sqrt": ("sqrt", ""),
    "radicand": ("(", ")"),
    "abs": ("abs(", ")"),
}
_SIGNS = {"×": "*", "·": "*", "−": "-", ";": ",", "≤": "<=", "≥": ">=", "\u202f": "", "\u00a0": " "}
_FUNCTIONS = {name: getattr(math, name) for name in ("sqrt", "sin", "cos", "radians")} | {
    "ln": math.log
}


class _Reader(HTMLParser):
    def __init__(self, with_units):
        super().__init__()
        self.with_units, self.code, self.open = with_units, "", []

    def handle_starttag(self, tag, attributes):
        kind = dict(attributes).get("class") if tag == "span" else tag
        self.open.append(kind)
        self.code += {"sup": "**(", "sub": "_"}.get(kind) or _BRACKETS.get(kind, ("",))[0]

    def handle_endtag(self, tag):
        kind = self.open.pop()
        self.code += ")" if kind == "sup" else _BRACKETS.get(kind, ("", ""))[1]

    def handle_data(self, text):
        inside = self.open[-1] if self.open else None
        if inside == "unit":
            self.code += f"*{find_unit(text.strip()).factor!r}" if self.with_units else ""
        elif inside == "sub":
            self.code += text.replace(",", "_").replace("⊥", "perp")
        else:
            self.code += text.replace(",", ".").translate(str.maketrans(_SIGNS))


def as_python(html, with_units=False):
    reader = _Reader(with_units)
    reader.feed(html.replace("sen(", "sin("))
    return re.sub(
        r"([0-9.]+(?:e-[0-9]+)?)°", r"radians(\1)" if with_units else r"\1", reader.code
    ).strip()


def work_out(html, with_units=False, symbols=None):
    """`with_units` converts each number by the unit beside it; otherwise units are ignored."""
    code = as_python(html, with_units)
    if not with_units:
        code = re.sub(r"(sin|cos)\(([0-9.e-]+)\)", r"\1(radians(\2))", code)
    return eval(code, _FUNCTIONS | {"π": math.pi} | (symbols or {}))


def printed_html(step, display):
    """A step as the page prints it: each of its formulas in HTML."""
    printed = typeset(step, display)
    conditions = [tuple(map(maths_html, pair)) for pair in printed.conditions]
    return printed._make([*map(maths_html, printed[:-1]), conditions])
