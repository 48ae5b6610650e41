"""The memoria as a document: its chapters, in order."""

from datetime import date
from importlib.metadata import version

from django.utils import translation
from django.utils.translation import gettext as _

from designs.rendering.document.html import document_html
from designs.rendering.document.tree import (
    Document,
)
from designs.rendering.memoria import annexes, basis, closing, front, sheets
from designs.rendering.memoria.contents import Memoria
from designs.rendering.memoria.issue import Issue
from norms.interface.projects import Project

_CHAPTERS = (
    basis.description,
    basis.materials,
    basis.loads,
    basis.wind_and_earthquake,
    sheets.schedule,
    sheets.load_path,
    sheets.element_sheets,
    annexes.tools,
    annexes.specification_chapter,
    annexes.take_off_chapter,
    closing.remarks,
    closing.conclusion,
)


def memoria_document(memoria: Memoria) -> Document:
    """Builds the tree that every writer starts from, in the memoria's own language."""
    heading = memoria.project.heading
    with translation.override(memoria.display.language):
        return Document(
            _("Structural calculation report") + f": {heading.name}",
            heading.details.engineer,
            f"Tijeral {version('tijeral')}",
            memoria.display.language,
            heading.display.paper,
            front.title_block(memoria),
            list(front.cover(memoria)),
            _("Contents"),
            [block for write in _CHAPTERS for block in write(memoria)],
        )


def memoria_html(
    project: Project,
    depth: str,
    language: str | None,
    today: date,
    logo: str,
    issue: Issue | None = None,
) -> str:
    """Writes the memoria as a page. `logo` is a URL, or empty. Without `issue` it is a draft."""
    return document_html(memoria_document(Memoria(project, depth, language, today, logo, issue)))
