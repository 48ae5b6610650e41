"""One address of each kind of page, for the tests that read them all."""

import re

from designs.rendering.document import pages
from designs.rendering.document.html import blocks_html
from designs.rendering.document.steps import step_blocks
from designs.rendering.memoria.chapters import memoria_document
from designs.rendering.memoria.contents import Memoria

SIGNED_OUT = ["sign-in/", "password/reset/", "verify/?code=none", "invitations/none/"]
OF_FIRM = [
    "",
    "profile/",
    "profile/tokens/",
    "password/",
    "firms/{firm}/",
    "firms/{firm}/people/",
    "firms/{firm}/library/",
    "projects/deleted/",
    "projects/0/",
    "materials/?q=tornillo",
    "tools/",
    "tools/moisture/",
]
OF_PROJECT = [
    "",
    "data/",
    "settings/",
    "norm/",
    "load-path/",
    "sizing/",
    "history/",
    "review/",
    "share/",
    "library/",
    "tools/",
    "specifications/",
    "sheet/",
    "table/",
    "take-off/",
    "memoria/",
    "revisions/",
    "revisions/new/",
]
OF_A_JOIST = ["", "compare/", "span-table/", "history/"]


def addresses(firm, project, joist):
    """`project` and `joist` are the addresses of their own pages."""
    yield from (f"/{path.format(firm=firm)}" for path in OF_FIRM)
    yield from (project + path for path in OF_PROJECT)
    yield from (joist + path for path in OF_A_JOIST)


def items_html(items, display, said=None):
    return blocks_html(step_blocks(items, display, said))


def flat(html):
    """A page without the line breaks and the indentation of its templates."""
    return re.sub(r"\s*\n\s*", " ", html)


def memoria_html(project, depth, language, today, logo, issue=None):
    """Every part of a memoria, as one text."""
    document = memoria_document(Memoria(project, depth, language, today, logo or b"", issue))
    front = (
        pages.frame_html(document),
        pages.cover_html(document),
        pages.contents_html(document, {}),
    )
    return "".join((*front, *pages.body_parts(document)))
