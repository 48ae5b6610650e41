"""A formula as one of Word's own equations."""

import re
from xml.sax.saxutils import escape

from norms.interface.sheets import maths
from norms.interface.text import NO_BREAK

NAMESPACES = (
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
)
_LONGEST = 16  # letters of an equation, which LibreOffice would clip where Word wraps it


def _tag(name: str, *inside: str) -> str:
    return f"<m:{name}>{''.join(inside)}</m:{name}>"


def _run(text: str, is_upright: bool = True) -> str:
    style = "<m:rPr><m:nor/></m:rPr>" * is_upright
    return _tag("r", style, f'<m:t xml:space="preserve">{escape(text)}</m:t>') if text else ""


def _between(left: str, right: str, node: maths.Maths) -> str:
    signs = f'<m:begChr m:val="{left}"/><m:endChr m:val="{right}"/>'
    return _tag("d", _tag("dPr", signs), _tag("e", _omml(node)))


def _omml(node: maths.Maths) -> str:
    match node:
        case str():
            return _run(node)
        case maths.Run():
            return "".join(map(_omml, node.parts))
        case maths.Symbol(letter, subscript):
            base = _run(letter, is_upright=not letter.isalpha())
            return (
                _tag("sSub", _tag("e", base), _tag("sub", _run(subscript))) if subscript else base
            )
        case maths.WithUnit(number, unit):
            return _run(number + NO_BREAK + unit)
        case maths.Fraction(over, under):
            return _tag("f", _tag("num", _omml(over)), _tag("den", _omml(under)))
        case maths.Power(base_node, exponent, _):
            return _tag("sSup", _tag("e", _omml(base_node)), _tag("sup", _omml(exponent)))
        case maths.Brackets(inside, _):
            return _between("(", ")", inside)
        case maths.Root(inside):
            return _tag(
                "rad", '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>', _tag("e", _omml(inside))
            )
        case maths.Absolute(inside):
            return _between("|", "|", inside)


def equations(node: maths.Maths) -> list[str]:
    """Writes a formula as XML. A long sum is several equations, between which a line may break."""
    terms: list[list[maths.Maths]] = [[]]
    for part in _parts(node):
        is_sign = isinstance(part, str) and re.match(r"\s[+−×=]\s", part)
        if is_sign and _letters(terms[-1]) > _LONGEST:
            terms.append([])
        terms[-1].append(part)
    return [f"<m:oMath {NAMESPACES}>{''.join(map(_omml, each))}</m:oMath>" for each in terms]


def _letters(parts: list[maths.Maths]) -> int:
    return len(re.sub("<[^>]*>", "", "".join(map(_omml, parts))))


def _parts(node: maths.Maths) -> list[maths.Maths]:
    return (
        [each for part in node.parts for each in _parts(part)]
        if isinstance(node, maths.Run)
        else [node]
    )
