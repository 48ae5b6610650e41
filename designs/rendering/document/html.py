"""Writes a document tree as HTML, for the screen and for the PDF.

It joins plain strings, since the live form writes its steps on each key. Fractions, radicals and
tall brackets are spans for a stylesheet, as WeasyPrint has no MathML.
"""

from collections.abc import Iterable
from functools import cache, lru_cache
from html import escape

from django.utils.safestring import SafeString

from designs.rendering.document import tree
from norms.interface.sheets import maths
from norms.interface.text import NO_BREAK

_FULL_BAR = 1.25  # the ratio at the bar's right end, so that the mark of 1 stands inside it


def blocks_html(blocks: Iterable[tree.Block]) -> SafeString:
    """Writes blocks, with every text escaped."""
    return SafeString("".join(map(_block, blocks)))


def _styled(style: str) -> str:
    return f' class="{style}"' if style else ""


def _block(block: tree.Block) -> str:
    match block:
        case tree.Table():
            return _table(block)
        case tree.Paragraph(content, style):
            return f"<p{_styled(style)}>{content_html(content)}</p>\n"
        case tree.Heading(level, content, anchor):
            named = f' id="{anchor}"' if anchor else ""
            return f"<h{level}{named}>{content_html(content)}</h{level}>\n"
        case tree.Bullets(items, style):
            listed = "".join(f"<li>{content_html(item)}</li>" for item in items)
            return f"<ul{_styled(style)}>{listed}</ul>\n"
        case tree.Drawing(svg):
            return svg
        case tree.Picture():
            return f'<img{_styled(block.style)} src="{block.url}" alt="">'
        case tree.Group(blocks, style):
            tag = "section" if style == "element" else "div"
            return f"<{tag}{_styled(style)}>{blocks_html(blocks)}</{tag}>\n"


def _table(table: tree.Table) -> str:
    columns = "".join(
        f"<col{_styled(column)}>" if isinstance(column, str) else f'<col width="{column:.1f}%">'
        for column in table.columns
    )
    head = f"<thead>{_row(tree.Row(table.head))}</thead>" if table.head else ""
    body = "".join(map(_row, table.rows))
    return f"<table{_styled(table.style)}>{columns}{head}<tbody>{body}</tbody></table>"


def _row(row: tree.Row) -> str:
    return f"<tr{_styled(row.style)}>{''.join(map(_cell, row.cells))}</tr>"


def _cell(cell: tree.Cell) -> str:
    opening, closing = _cell_tags(cell.style, cell.is_heading, cell.span)
    return opening + content_html(cell.content) + closing


@cache
def _cell_tags(style: str, is_heading: bool, span: int) -> tuple[str, str]:
    tag, spanning = "th" if is_heading else "td", f' colspan="{span}"' * (span > 1)
    return f"<{tag}{spanning}{_styled(style)}>", f"</{tag}>"


def content_html(content: tree.Content) -> str:
    """Writes what a paragraph or a cell holds."""
    match content:
        case str():
            return escape(content)
        case list():
            return "".join(map(content_html, content))
        case tree.Formula():
            return maths_html(content.maths)
        case tree.Strong(inside, style):
            return f"<b{_styled(style)}>{content_html(inside)}</b>"
        case tree.Styled(inside, style):
            return f"<span{_styled(style)}>{content_html(inside)}</span>"
        case tree.Line(inside, style):
            return f"<div{_styled(style)}>{content_html(inside)}</div>"
        case tree.Bar(ratio):
            return "" if ratio is None else _bar(ratio)
        case tree.Break():
            return "<br>"
        case tree.SignaturePlace(role, label):
            # The two anchors tell a digital signature where its block goes.
            end = f'<div class="end" id="signature-{role}-end"></div>'
            return f'<div class="place" id="signature-{role}">{escape(label)}{end}</div>'


def _bar(ratio: float) -> str:
    filled, mark = 100 * min(ratio, _FULL_BAR) / _FULL_BAR, 100 / _FULL_BAR
    colour = "#b3261e" if ratio > 1 else "#2e7d4f"
    return (
        '<svg class="bar" viewBox="0 0 100 10" aria-hidden="true">'
        '<rect y="2" width="100" height="6" fill="#e4e2dc"/>'
        f'<rect y="2" width="{filled:.1f}" height="6" fill="{colour}"/>'
        f'<rect x="{mark}" width="1" height="10" fill="#333"/></svg>'
    )


_sign = lru_cache(maxsize=1024)(escape)


@cache
def _symbol(symbol: maths.Symbol) -> str:
    subscript = f"<sub>{escape(symbol.subscript)}</sub>" if symbol.subscript else ""
    return f"<var>{escape(symbol.letter)}</var>{subscript}"


def maths_html(node: maths.Maths) -> str:
    """Writes a formula."""
    match node:
        case str():
            return _sign(node)
        case maths.Run():
            return "".join(map(maths_html, node.parts))
        case maths.Symbol():
            return _symbol(node)
        case maths.WithUnit():
            return f'{node.number}<span class="unit">{NO_BREAK}{node.unit}</span>'
        case maths.Fraction():
            top = f'<span class="over">{maths_html(node.over)}</span>'
            bottom = f'<span class="under">{maths_html(node.under)}</span>'
            return f'<span class="fraction">{top}{bottom}</span>'
        case maths.Power(base, exponent, is_tall):
            return f"{maths_html(base)}<sup{_styled('high' * is_tall)}>{maths_html(exponent)}</sup>"
        case maths.Brackets(inside, is_tall):
            html = maths_html(inside)
            return f'<span class="brackets">{html}</span>' if is_tall else f"({html})"
        case maths.Root(inside):
            return f'<span class="sqrt"><span class="radicand">{maths_html(inside)}</span></span>'
        case maths.Absolute(inside):
            return f'<span class="abs">{maths_html(inside)}</span>'
