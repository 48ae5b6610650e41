"""The blocks that a document is made of. They hold worded text, and no markup of any format.

A `style` is a few words that say what a thing is, such as "cited" or "number". Each writer gives
them its own look, and ignores those that it has no use for.
"""

from base64 import b64encode
from collections.abc import Sequence
from typing import NamedTuple

from norms.interface.sheets import Maths


class Strong(NamedTuple):
    content: "Content"
    style: str = ""


class Styled(NamedTuple):
    content: "Content"
    style: str


class Line(NamedTuple):
    """Text that stands on a line of its own, inside a cell."""

    content: "Content"
    style: str = ""


class Formula(NamedTuple):
    maths: Maths


class Bar(NamedTuple):
    """A utilisation, drawn as a bar."""

    ratio: float | None


class Break(NamedTuple):
    """A new line inside a paragraph."""


class SignaturePlace(NamedTuple):
    """The box in which a person of this role signs, by hand or digitally."""

    role: str
    label: str


Content = str | Strong | Styled | Line | Formula | Bar | Break | SignaturePlace | list["Content"]


class Heading(NamedTuple):
    """Level 1 is a chapter. One with a `listed` title stands in the contents, by its `anchor`."""

    level: int
    content: Content
    anchor: str = ""
    listed: str = ""


class Paragraph(NamedTuple):
    content: Content
    style: str = ""


class Bullets(NamedTuple):
    items: Sequence[Content]
    style: str = ""


class Cell(NamedTuple):
    content: Content
    style: str = ""
    is_heading: bool = False
    span: int = 1


class Row(NamedTuple):
    cells: Sequence[Cell]
    style: str = ""


class Table(NamedTuple):
    """`columns` holds, for each column, its style or its share of the width in per cent."""

    rows: Sequence[Row]
    style: str = ""
    head: Sequence[Cell] = ()
    columns: Sequence[str | float] = ()


class Drawing(NamedTuple):
    svg: str


class Picture(NamedTuple):
    """`content` is a PNG or a JPEG."""

    content: bytes
    style: str = ""

    @property
    def url(self) -> str:
        sort = "png" if self.content.startswith(b"\x89PNG") else "jpeg"
        return f"data:image/{sort};base64,{b64encode(self.content).decode()}"


class Group(NamedTuple):
    """Blocks that belong together. The style "together" keeps them on one page."""

    blocks: "Sequence[Block]"
    style: str


Block = Heading | Paragraph | Bullets | Table | Drawing | Picture | Group


class TitleBlock(NamedTuple):
    """What every page repeats. `fields` are those of the foot, each a label with its value."""

    firm: str
    logo: Picture | None
    project: str
    standing: Content
    people: Sequence[tuple[str, str]]
    fields: Sequence[tuple[str, str]]
    page: tuple[str, str]  # the words "Page" and "of"


class Annex(NamedTuple):
    """A PDF whose pages follow the body."""

    heading: Heading
    pdf: bytes


class Document(NamedTuple):
    title: str
    author: str
    generator: str
    language: str
    paper: str
    title_block: TitleBlock
    cover: Sequence[Block]
    contents_title: str
    body: Sequence[Block]
    annexes: Sequence[Annex] = ()
    is_brief: bool = False  # it is set closely, to save pages

    @property
    def listed(self) -> list[Heading]:
        """The headings that the table of contents holds, in order."""
        return [*listed_in(self.body), *(each.heading for each in self.annexes)]


def listed_in(blocks: Sequence[Block]) -> list[Heading]:
    """Gives the headings of some blocks that stand in the contents."""
    found = []
    for block in blocks:
        if isinstance(block, Group):
            found += listed_in(block.blocks)
        elif isinstance(block, Heading) and block.listed:
            found.append(block)
    return found


def chapter(title: str, anchor: str) -> Heading:
    """Makes the heading of a chapter, which the contents list."""
    return Heading(1, title, anchor, title)


def heading_cell(content: Content, style: str = "", span: int = 1) -> Cell:
    """Makes a cell that names its row or its column."""
    return Cell(content, style, True, span)
