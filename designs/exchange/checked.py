"""A stored project's elements with their sheets, for what leaves as a file."""

from collections.abc import Iterator

from designs.projects.chain import Chain
from designs.projects.models import Element, Project
from norms.interface.sheets import Sheet


def checked_elements(project: Project) -> Iterator[tuple[Element, Sheet | None]]:
    """Lists the elements with their sheets.

    One whose form is half typed has no sheet, since its last result is out of date.
    """
    chain = Chain(project, project.live_elements())
    for element in chain.elements.values():
        yield element, chain.sheet(element, steps=False) if element.draft is None else None
