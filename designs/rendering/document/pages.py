"""A document tree as the pages of HTML that are printed apart and then joined."""

from collections.abc import Iterator, Mapping, Sequence

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from designs.rendering.document import tree
from designs.rendering.document.html import blocks_html, content_html

# In characters of HTML, of which about 7500 fill a page. Each part starts a new page.
_SHORTEST, _SLACK, _OF_A_PICTURE = 20_000, 70_000, 4000
_MOST_ROWS = 120


def page_html(document: tree.Document, body: str, chapters: int = 0) -> str:
    """Wraps a part that follows that many chapters."""
    context = {"language": document.language, "paper": document.paper, "chapters": chapters}
    return render_to_string(
        "reports/part.html", context | {"body": SafeString(body), "is_brief": document.is_brief}
    )


def frame_html(document: tree.Document) -> str:
    """Writes two empty pages with the title block: the first, and any other."""
    head = document.title_block
    context = {"head": head, "standing": SafeString(content_html(head.standing))}
    return page_html(document, render_to_string("reports/frame.html", context))


def cover_html(document: tree.Document) -> str:
    return page_html(document, f'<section class="cover">{blocks_html(document.cover)}</section>')


def contents_html(document: tree.Document, pages: Mapping[str, int]) -> str:
    """Writes the contents, given the page of each anchor."""
    listed = [(each, pages.get(each.anchor, "")) for each in document.listed]
    context = {"title": document.contents_title, "listed": listed}
    return page_html(document, render_to_string("reports/contents.html", context))


def _in_short_tables(blocks: Sequence[tree.Block]) -> Iterator[tree.Block]:
    for block in blocks:
        if isinstance(block, tree.Table) and len(block.rows) > _MOST_ROWS:
            for first in range(0, len(block.rows), _MOST_ROWS):
                yield block._replace(rows=block.rows[first : first + _MOST_ROWS])
        else:
            yield block


def body_parts(document: tree.Document) -> Iterator[str]:
    """Cuts the body at chapters and at sheets, so that few parts change when one element does."""
    part, length, chapters, before, is_heading = "", 0, 0, 0, False
    shortest = _SHORTEST * (6 if document.is_brief else 1)
    for block in _in_short_tables(document.body):
        if (length > shortest and tree.listed_in([block])) or (
            length > shortest + _SLACK and not is_heading
        ):
            yield page_html(document, part, before)
            part, length, before = "", 0, chapters
        html = blocks_html([block])
        part, length = (
            part + html,
            length
            + min(len(html), _OF_A_PICTURE if isinstance(block, tree.Picture) else len(html)),
        )
        chapters += sum(each.level == 1 for each in tree.listed_in([block]))
        is_heading = isinstance(block, tree.Heading | tree.Paragraph)
    yield page_html(document, part, before)
