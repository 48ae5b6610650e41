"""A part of a document once it is printed. Places are in CSS pixels from a page's top left."""

from typing import NamedTuple


class Link(NamedTuple):
    anchor: str
    left: float
    top: float
    right: float
    bottom: float


class Marks(NamedTuple):
    """What one page holds besides its ink. Each bookmark is a level, a label and a height."""

    anchors: dict[str, tuple[float, float]]
    bookmarks: list[tuple[int, str, float]]
    links: list[Link]


class Printed(NamedTuple):
    """One that `is_foreign` is the engineer's own PDF, and is shrunk to fit the title block."""

    pdf: bytes
    pages: list[Marks]
    is_foreign: bool = False
