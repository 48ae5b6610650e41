"""Where a signature may show in a PDF. A memoria marks the corners of each place with anchors."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pyhanko.pdf_utils.rw_common import PdfHandler

from designs.signatures import ROLES

_MM = 72 / 25.4
_MARGINS = (22 * _MM, 26 * _MM, 16 * _MM, 25 * _MM)  # of memoria.css: left, bottom, right, top
_SLACK = 4 * _MM  # a mark placed with the mouse strays a little
_LARGEST_SHARE = 1 / 6  # of a page, under all its marks together


@dataclass(frozen=True)
class Box:
    page: int
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def of(cls, page: int, corners: Any) -> "Box":
        x1, y1, x2, y2 = (float(corners[index]) for index in range(4))
        return cls(page, min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2))

    @property
    def area(self) -> float:
        return (self.right - self.left) * (self.top - self.bottom)

    def overlaps(self, other: "Box") -> bool:
        """By more than the slack, unless one of them is smaller than that."""
        width = min(self.right, other.right) - max(self.left, other.left)
        height = min(self.top, other.top) - max(self.bottom, other.bottom)
        return (
            self.page == other.page
            and width >= min(_SLACK, self.right - self.left)
            and height >= min(_SLACK, self.top - self.bottom)
        )


def _leaves(node: Any) -> Iterator[Any]:
    if "/Kids" not in node:
        yield node
        return
    for kid in node["/Kids"]:
        yield from _leaves(kid.get_object())


def pages(pdf: PdfHandler) -> list[Any]:
    return list(_leaves(pdf.root["/Pages"]))


def places(pdf: PdfHandler) -> dict[str, Box]:
    """Gives the places for signatures by role. Empty for a PDF that is not a memoria."""
    try:
        listed = pdf.root["/Names"]["/Dests"]["/Names"]
    except KeyError:
        return {}
    anchors = {str(listed[index]): listed[index + 1] for index in range(0, len(listed), 2)}
    numbers = {page.container_ref.idnum: number for number, page in enumerate(pages(pdf))}
    found = {}
    for role in ROLES:
        start, end = anchors.get(f"signature-{role}"), anchors.get(f"signature-{role}-end")
        if start and end:
            page = numbers[start.raw_get(0).idnum]
            found[role] = Box.of(page, (start[2], start[3], end[2], end[3]))
    return found


def annotations(pdf: PdfHandler) -> Iterator[tuple[Any, Box]]:
    """Lists each with its box: links, and the marks of signatures."""
    for number, page in enumerate(pages(pdf)):
        for listed in page["/Annots"] if "/Annots" in page else ():  # noqa: SIM401 - `get` leaves a reference unresolved
            annotation = listed.get_object()
            yield annotation, Box.of(number, annotation["/Rect"])


def free_places(pdf: PdfHandler) -> dict[str, Box]:
    taken = [box for found, box in annotations(pdf) if found["/Subtype"] == "/Widget" and box.area]
    return {role: box for role, box in places(pdf).items() if not any(map(box.overlaps, taken))}


def hide_content(marks: list[Box], pdf: PdfHandler) -> bool:
    """Tells whether a signature hides any of the page.

    A signature's picture can paint over a result, or over a whole page. In a memoria it may stand
    on the cover, in a margin, or from the signature block down.
    """
    every_page, block = pages(pdf), next(iter(places(pdf).values()), None)
    for number in {mark.page for mark in marks}:
        paper = Box.of(number, inherited(every_page[number], "/MediaBox"))
        own = [mark for mark in marks if mark.page == number and mark.area]
        if sum(mark.area for mark in own) > _LARGEST_SHARE * paper.area:
            return True
        if block and number > 0:
            left, bottom, right, top = _MARGINS
            bottom = block.top if number == block.page else bottom
            text = Box(number, left, bottom, paper.right - right, paper.top - top)
            if any(mark.overlaps(text) for mark in own):
                return True
    return False


def inherited(page: Any, key: str) -> Any:
    """Gives what the page has under this key, or else what the page tree gives it.

    None if neither.
    """
    if key in page:
        return page[key]
    return inherited(page["/Parent"], key) if "/Parent" in page else None
