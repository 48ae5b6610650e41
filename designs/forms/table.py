"""The rows of a list as one compact table. Plain strings, since it may hold thousands."""

from collections.abc import Iterator, Sequence
from html import escape
from typing import TYPE_CHECKING

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

if TYPE_CHECKING:
    from designs.forms.nodes import Node


def table_html(rows: Sequence["Node"]) -> SafeString:
    if not rows:
        return SafeString()
    headings = "".join(map(_heading, _cells(rows[0])))
    head = f'<div class="cells head" aria-hidden="true">{headings}<i></i></div>'
    return SafeString(head + "".join(map(_row, rows)))


def _heading(cell: "Node") -> str:
    words = f"{cell.title} ({cell.unit})" if cell.unit else cell.title
    return f'<span class="{cell.kind}">{escape(words)}</span>'


def _within(node: "Node") -> Iterator["Node"]:
    yield node
    for inner in (*node.children, *node.more):
        yield from _within(inner)


def _cells(row: "Node") -> list["Node"]:
    return [node for node in _within(row) if node.kind in ("text", "number", "select", "flag")]


def _row(row: "Node") -> str:
    name, title, remove = row.name, escape(row.title), escape(_("Remove"))
    controls = "".join(_control(cell, title) for cell in _cells(row))
    button = (
        f'<button type="button" class="remove" name="action" value="remove {name}" '
        f'aria-label="{remove}: {title}" title="{remove}">×</button>'
    )
    last = button if row.removable else "<i></i>"
    counts = "".join(
        f'<input type="hidden" name="{node.name}.#" value="{node.value}">'
        for node in _within(row)
        if node.kind == "list"
    )
    messages = "".join(
        f'<p class="message" id="{node.name}.message"></p>' for node in (row, *_cells(row))
    )
    return (
        f'<div id="{name}" role="group" aria-label="{title}">{counts}'
        f'<div class="cells">{controls}{last}</div>{messages}</div>'
    )


def _control(cell: "Node", row_title: str) -> str:
    named = (
        f'class="{cell.kind}" id="{cell.name}" name="{cell.name}" '
        f'aria-label="{row_title}: {escape(cell.title)}" aria-describedby="{cell.name}.message"'
    )
    if cell.kind == "select":
        return f"<select {named}>{cell.options}</select>"
    if cell.kind == "flag":
        ticked = f' title="{escape(cell.title)}"' + " checked" * cell.value
        return f'<span class="flag"><input type="checkbox" {named}{ticked}></span>'
    original = f'<input type="hidden" name="{cell.name}.@" value="{escape(cell.original)}">'
    typed = f'<input {named} value="{escape(cell.value)}" spellcheck="false">'
    return typed + (original if cell.original else "")
