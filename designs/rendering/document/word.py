"""Writes a document tree for Word, with its own styles, fields, equations and tables."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from io import BytesIO
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor
from docx.table import _Cell
from PIL import Image

from designs.rendering.document import tree
from designs.rendering.document.equations import NAMESPACES, equations

_PAPERS = {"A4": (210.0, 297.0), "letter": (215.9, 279.4)}
_MARGINS = {"left": 22, "right": 16, "top": 25, "bottom": 26}  # mm
_BROWN, _GREY = "8A4B16", "5D626A"
# By name: its size in points, its colour, and whether it is bold.
_PARAGRAPHS = {
    "Normal": (9.5, "22252A", False),
    "Title": (24, "22252A", True),
    "Subtitle": (13, _BROWN, False),
    "Heading 1": (14, _BROWN, True),
    "Heading 2": (11.5, "22252A", True),
    "Heading 3": (9.5, "22252A", True),
    "Caption": (8, _GREY, False),
    "Header": (7.5, _GREY, False),
    "Footer": (7.5, _GREY, False),
    "Table Text": (8, "22252A", False),
    "toc 1": (10, "22252A", True),
    "toc 2": (9, "22252A", False),
}
_LETTERS = {"Passes": "1E6B3E", "Fails": "B3261E", "Open": "8A4B00", "Cited": _GREY}
_OF_PARAGRAPHS = {"title": "Title", "kind": "Subtitle", "firm": "Subtitle", "caption": "Caption"}
_OF_LETTERS = {"pass": "Passes", "fail": "Fails", "draft": "Fails", "open": "Open"} | dict.fromkeys(
    ("cited", "users", "source", "since", "clause"), "Cited"
)
_STEPS = (24.0, 62.0, 14.0)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_RULED = (
    f'<w:tblPr {NAMESPACES}><w:tblBorders><w:bottom w:val="single" w:sz="4" w:color="D5D3CD"/>'
    '<w:insideH w:val="single" w:sz="4" w:color="D5D3CD"/></w:tblBorders>'
    '<w:tblCellMar><w:left w:w="0" w:type="dxa"/><w:right w:w="50" w:type="dxa"/></w:tblCellMar>'
    "</w:tblPr>"
)
_NUMBERING = (
    f'<w:abstractNum {NAMESPACES} w:abstractNumId="90"><w:lvl w:ilvl="0"><w:start w:val="1"/>'
    '<w:numFmt w:val="decimal"/><w:suff w:val="space"/><w:lvlText w:val="%1."/></w:lvl>'
    "</w:abstractNum>"
)


def drawings_in(blocks: Iterable[tree.Block]) -> Iterator[str]:
    """Lists the SVG of each drawing, which Word needs as a picture."""
    for block in blocks:
        if isinstance(block, tree.Group):
            yield from drawings_in(block.blocks)
        elif isinstance(block, tree.Drawing):
            yield block.svg


def _named(style: str, names: Mapping[str, str]) -> str | None:
    return next((names[word] for word in style.split() if word in names), None)


def _mark(paragraph: Any, sort: str, code: str = "") -> None:
    """Adds one of the three marks of a field. Its code follows the first."""
    run = paragraph.add_run()._r
    run.append(OxmlElement("w:fldChar", {qn("w:fldCharType"): sort}))
    if code:
        instruction: Any = OxmlElement("w:instrText", {qn("xml:space"): "preserve"})
        instruction.text = code
        paragraph.add_run()._r.append(instruction)
        _mark(paragraph, "separate")


def _shares(table: tree.Table) -> list[float]:
    """Each column's share of the width. Those with none stated share what is left."""
    first = table.head or max((row.cells for row in table.rows), key=len)
    count = sum(cell.span for cell in first)
    if table.style == "steps":
        return list(_STEPS)
    styles = table.columns or [cell.style for cell in first for _ in range(cell.span)]
    stated = [
        each
        if not isinstance(each, str)
        else float(found[1])
        if (found := re.search(r"\bw([0-9]+)", each))
        else 0.0
        for each in styles
    ]
    stated += [0.0] * (count - len(stated))
    return [each or (100 - sum(stated)) / stated.count(0.0) for each in stated]


class _Writer:
    def __init__(self, document: tree.Document, pictures: Mapping[str, bytes]) -> None:
        self.file: Any = docx.Document()
        self.pictures, section = pictures, self.file.sections[0]
        section.page_width, section.page_height = map(Mm, _PAPERS[document.paper])
        for side, margin in _MARGINS.items():
            setattr(section, f"{side}_margin", Mm(margin))
        self.width = _PAPERS[document.paper][0] - _MARGINS["left"] - _MARGINS["right"]
        self._define_styles(document.language)
        self.ids = {each.name: each.style_id for each in self.file.styles}

    def _define_styles(self, language: str) -> None:
        styles = self.file.styles
        for name, (size, colour, is_bold) in _PARAGRAPHS.items():
            style = (
                styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
            )
            for themed in style.element.xpath(".//w:rFonts"):
                themed.getparent().remove(themed)
            font = style.font
            font.name, font.size, font.bold, font.italic, font.color.rgb = (
                "Arial",
                Pt(size),
                is_bold,
                False,
                RGBColor.from_string(colour),
            )
            style.paragraph_format.space_after, style.paragraph_format.line_spacing = (
                Pt(2 if name == "Table Text" else 4),
                1.0,
            )
        styles["toc 2"].paragraph_format.left_indent = Mm(6)
        for name, colour in _LETTERS.items():
            font = styles.add_style(name, WD_STYLE_TYPE.CHARACTER).font
            font.color.rgb, font.bold = RGBColor.from_string(colour), name != "Cited"
        styles.add_style("Ruled", WD_STYLE_TYPE.TABLE).element.append(parse_xml(_RULED))
        numbering = self.file.part.numbering_part.element
        numbering.insert(0, parse_xml(_NUMBERING))
        styles[
            "Heading 1"
        ].element.get_or_add_pPr().get_or_add_numPr().get_or_add_numId().val = numbering.add_num(
            90
        ).numId
        for stated in styles.element.xpath(".//w:lang"):
            stated.set(qn("w:val"), language)

    def paragraph(
        self, content: tree.Content, style: str | None = None, letters: str | None = None
    ) -> Any:
        paragraph = self.file.add_paragraph()
        if style:  # by its id, since python-docx searches every style for a name
            paragraph._p.style = self.ids[style]
        self.write(paragraph, content, letters)
        return paragraph

    def write(self, paragraph: Any, content: tree.Content, letters: str | None = None) -> None:
        match content:
            case str() if content:
                run = paragraph.add_run(_NOT_IN_XML.sub("", content))
                if letters:
                    run._r.style = self.ids[letters]
            case list():
                for each in content:
                    self.write(paragraph, each, letters)
            case tree.Formula(maths):
                paragraph._p.extend(map(parse_xml, equations(maths)))
            case tree.Strong(inside, style) | tree.Styled(inside, style) | tree.Line(inside, style):
                self.write(paragraph, "\n" * (isinstance(content, tree.Line) and bool(inside)))
                self.write(
                    paragraph,
                    inside,
                    _named(style, _OF_LETTERS)
                    or ("Strong" if isinstance(content, tree.Strong) else letters),
                )
            case tree.Break():
                self.write(paragraph, "\n")
            case tree.SignaturePlace():
                self.write(paragraph, "\n" * 4)

    def picture(self, content: bytes, tallest: float = 200) -> None:
        wide, tall = Image.open(BytesIO(content)).size
        paragraph = self.paragraph("")
        paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
        paragraph.add_run().add_picture(
            BytesIO(content), Mm(min(self.width, tallest * wide / tall))
        )

    def table(self, table: tree.Table) -> None:
        shares = _shares(table)
        written = self.file.add_table(0, len(shares))
        written._tbl.tblStyle_val, written.autofit = self.ids["Ruled"], False
        for column, share in zip(written.columns, shares, strict=True):
            column.width = Mm(self.width * share / 100)
        for cells in filter(None, (table.head, *(row.cells for row in table.rows))):
            row, place = written._tbl.add_tr(), 0
            row.get_or_add_trPr().extend(
                OxmlElement(name)
                for name in ("w:cantSplit", "w:tblHeader")[: 1 + (cells is table.head)]
            )
            for cell in cells:
                own: Any = _Cell(row.add_tc(), written)
                own.width, own._tc.grid_span = (
                    Mm(self.width * sum(shares[place : place + cell.span]) / 100),
                    cell.span,
                )
                place, paragraph = place + cell.span, own.paragraphs[0]
                paragraph._p.style = self.ids["Table Text"]
                if "number" in cell.style:
                    paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
                self.write(
                    paragraph,
                    cell.content,
                    "Strong" if cell.is_heading else _named(cell.style, _OF_LETTERS),
                )
            if place < len(shares):
                row.tc_lst[-1].grid_span += len(shares) - place
        self.paragraph("", "Table Text")

    def blocks(self, blocks: Iterable[tree.Block], tallest: float = 200) -> None:
        for block in blocks:
            match block:
                case tree.Heading(level, content):
                    self.paragraph(content, f"Heading {level}")
                case tree.Paragraph(content, style):
                    written = self.paragraph(
                        content, _named(style, _OF_PARAGRAPHS), _named(style, _OF_LETTERS)
                    )
                    written.paragraph_format.keep_with_next = style in ("lead", "caption") or None
                case tree.Bullets(items):
                    for item in items:
                        self.paragraph(item, "List Bullet")
                case tree.Table() if block.rows:
                    self.table(block)
                case tree.Drawing(svg):
                    self.picture(self.pictures[svg])
                case tree.Picture(content, style):
                    self.picture(content, 100 if style == "view" else tallest)
                case tree.Group(inner):
                    self.blocks(inner, tallest)

    def contents(self, document: tree.Document) -> None:
        """A field, which Word fills with the page numbers when it is updated."""
        self.paragraph(
            document.contents_title, "Subtitle"
        ).paragraph_format.page_break_before = True
        for number, each in enumerate(document.listed):
            paragraph = self.paragraph("", f"toc {each.level}")
            if not number:
                _mark(paragraph, "begin", r'TOC \o "1-2" \h \z')
            self.write(paragraph, each.listed)
        _mark(paragraph, "end")
        self.file.add_page_break()

    def title_block(self, head: tree.TitleBlock, warning: str) -> None:
        section = self.file.sections[0]
        said = " · ".join(filter(None, (head.firm, head.project)))
        self.write(section.header.paragraphs[0], [said, tree.Break(), tree.Styled(warning, "fail")])
        foot = section.footer.paragraphs[0]
        self.write(
            foot,
            "".join(
                f"{label}: {value} · " for label, value in (*head.people, *head.fields) if value
            ),
        )
        for words, code in zip(head.page, ("PAGE", "NUMPAGES"), strict=True):
            self.write(foot, f" {words} ")
            _mark(foot, "begin", code)
            _mark(foot, "end")


def document_docx(
    document: tree.Document,
    warning: str,
    pictures: Mapping[str, bytes],
    annexed: Sequence[Sequence[bytes]],
) -> bytes:
    """Writes a document with `warning` over every page.

    `pictures` stand for its drawings, and `annexed` for the pages of each annex.
    """
    writer = _Writer(document, pictures)
    about = writer.file.core_properties
    about.title, about.author, about.comments, about.last_modified_by = (
        document.title[:255],
        document.author,
        warning,
        "",
    )
    about.language = document.language
    writer.title_block(document.title_block, warning)
    writer.blocks(document.cover, tallest=26)
    writer.contents(document)
    writer.blocks(document.body)
    for annex, pages in zip(document.annexes, annexed, strict=True):
        writer.paragraph(
            annex.heading.content, "Heading 2"
        ).paragraph_format.page_break_before = True
        for page in pages:
            writer.picture(page)
    output = BytesIO()
    writer.file.save(output)
    return output.getvalue()
