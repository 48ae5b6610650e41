"""The memoria as a document: its chapters, in order."""

from importlib.metadata import version

from django.utils import translation
from django.utils.translation import gettext as _

from designs.rendering.document.tree import (
    Document,
)
from designs.rendering.memoria import annexes, basis, closing, front, house, schedule, sheets, site
from designs.rendering.memoria.contents import Memoria

_CHAPTERS = (
    basis.description,
    site.site,
    basis.materials,
    basis.loads,
    house.balance,
    basis.wind_and_earthquake,
    house.plans,
    schedule.schedule,
    sheets.load_path,
    sheets.element_sheets,
    annexes.tools,
    annexes.specification_chapter,
    annexes.take_off_chapter,
    annexes.own_words,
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
            list(annexes.appended(memoria)),
            memoria.is_brief,
        )
