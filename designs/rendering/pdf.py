"""The memoria as a PDF, with the project file attached."""

import io
import sys
from collections.abc import Callable, Mapping
from contextlib import redirect_stdout
from datetime import date
from types import ModuleType

from django.utils.translation import gettext as _

from designs.rendering.annex_files import page_count
from designs.rendering.document import pages
from designs.rendering.document.tree import Document
from designs.rendering.memoria.chapters import memoria_document
from designs.rendering.memoria.contents import Memoria
from designs.rendering.memoria.issue import Issue
from designs.rendering.printed import Marks, Printed
from norms.interface.projects import Project, encode


class PdfUnavailable(Exception):  # noqa: N818
    """Pango is missing, or the job did not end well. The message says which."""


def renderer() -> ModuleType:
    """Gives the PDF writer, which is imported on demand, so that all else works without Pango."""
    try:
        with redirect_stdout(io.StringIO()):  # WeasyPrint prints its own advice when it fails
            from designs.rendering import weasy
    except (ImportError, OSError):
        raise PdfUnavailable(_what_to_install()) from None
    return weasy


def _what_to_install() -> str:
    steps = {
        "win32": _(
            "Install MSYS2, run “pacman -S mingw-w64-ucrt-x86_64-pango” in its UCRT64 shell, and "
            "set WEASYPRINT_DLL_DIRECTORIES to its ucrt64\\bin folder."
        ),
        "darwin": _("Run “brew install pango”."),
    }
    linux = _(
        "On Debian or Ubuntu, run “sudo apt-get install libpangoft2-1.0-0 libharfbuzz-subset0”."
    )
    missing = _("Making a PDF needs the Pango library, which is not installed.")
    return " ".join((missing, steps.get(sys.platform, linux), _("Then start Tijeral again.")))


def document_pdf(
    document: Document, attachment: bytes, report: Callable[[float], None] = lambda done: None
) -> bytes:
    """Prints a document in parts, and joins them. Raises `PdfUnavailable`."""
    renderer()
    from designs.rendering.binding import Spine, bind
    from designs.rendering.parts import print_parts

    own = [pages.frame_html(document), pages.cover_html(document), *pages.body_parts(document)]
    frame, cover, *body = print_parts(own, lambda done: report(0.05 + 0.85 * done))
    for heading, pdf in document.annexes:
        first = Marks({heading.anchor: (0, 0)}, [(1, heading.listed, 0)], [])
        body.append(Printed(pdf, [first, *[Marks({}, [], [])] * (page_count(pdf) - 1)], True))
    found = {
        name: n
        for n, page in enumerate(page for part in body for page in part.pages)
        for name in page.anchors
    }

    def contents(length: int) -> Printed:
        first = len(cover.pages) + length + 1
        listed = pages.contents_html(document, {name: first + n for name, n in found.items()})
        return print_parts([listed])[0]

    listing = contents(1)
    if len(listing.pages) > 1:
        listing = contents(len(listing.pages))
    report(0.95)
    spine = Spine(*document[:5], attachment, document.title_block.page[1])
    return bind(spine, [cover, listing, *body], frame)


def memoria_pdf(
    project: Project,
    depth: str,
    language: str | None = None,
    logo: bytes = b"",
    today: date | None = None,
    issue: Issue | None = None,
    report: Callable[[float], None] = lambda done: None,
    files: Mapping[str, bytes] | None = None,
) -> bytes:
    """Prints the memoria. `files` are those of its annexes, by their digests."""
    renderer()
    memoria = Memoria(project, depth, language, today or date.today(), logo, issue, files)
    return document_pdf(memoria_document(memoria), encode(project.source), report)
