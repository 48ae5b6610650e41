"""Joins printed parts into one PDF.

WeasyPrint prints a spine of empty pages with the numbers, the bookmarks, the links, the attachment
and the metadata. Each page of the parts is then put in its place, under the title block.
"""

from collections.abc import Iterator, Sequence
from io import BytesIO
from typing import Any, NamedTuple

from django.template.loader import render_to_string
from pypdf import PdfReader, PdfWriter, Transformation
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    NameObject,
    RectangleObject,
)

from designs.rendering import weasy
from designs.rendering.printed import Printed

ATTACHMENT = "project.json"
_MM = 72 / 25.4
_MARGINS = (22 * _MM, 26 * _MM, 16 * _MM, 25 * _MM)  # of memoria.css: left, bottom, right, top


class Spine(NamedTuple):
    """`paper` is a CSS page size, and `of` the word in "3 of 40"."""

    title: str
    author: str
    generator: str
    language: str
    paper: str
    attachment: bytes
    of: str = ""


def _spine_pdf(spine: Spine, parts: Sequence[Printed], frame: Printed | None) -> bytes:
    context = {
        "spine": spine,
        "pages": [page for part in parts for page in part.pages],
        "number_at": frame.pages[0].anchors["page-number"] if frame else None,
    }
    is_archival = not any(part.is_foreign for part in parts)
    html = render_to_string("reports/spine.html", context)
    return weasy.print_pdf(html, ATTACHMENT, spine.attachment, is_archival)


def _stream(writer: PdfWriter, data: bytes, **entries: Any) -> Any:
    stream = DecodedStreamObject()
    stream.set_data(data)
    stream.update({NameObject(f"/{key}"): value for key, value in entries.items()})
    return writer._add_object(stream.flate_encode())


def _ink(page: Any) -> bytes:
    contents = page.get_contents()
    return b"" if contents is None else bytes(contents.get_data())


def _as_form(writer: PdfWriter, page: Any) -> Any:
    """Takes only what a page draws, and none of its annotations or actions."""
    resources = page.raw_get("/Resources") if "/Resources" in page else DictionaryObject()
    return _stream(
        writer,
        _ink(page),
        Type=NameObject("/XObject"),
        Subtype=NameObject("/Form"),
        BBox=RectangleObject(page.cropbox),
        Resources=resources.clone(writer),
    )


def _fitted(page: Any, paper: Any) -> bytes:
    """The matrix that sets a foreign page upright within the margins, turned if it is wide."""
    box, turn = page.cropbox, page.rotation % 360
    sides = (float(box.width), float(box.height))[:: -1 if turn % 180 else 1]
    if sides[0] > sides[1]:
        turn, sides = turn - 90, sides[::-1]
    left, bottom, right, top = _MARGINS
    room = float(paper.width) - left - right, float(paper.height) - bottom - top
    scale = min(1.0, *(have / max(need, 1) for have, need in zip(room, sides, strict=True)))
    centred = Transformation().translate(-(box.left + box.right) / 2, -(box.bottom + box.top) / 2)
    placed = centred.rotate(-turn).scale(scale).translate(left + room[0] / 2, bottom + room[1] / 2)
    return " ".join(f"{value:.5f}" for value in placed.ctm).encode()


def _pages(parts: Sequence[Printed]) -> Iterator[tuple[Any, bool]]:
    for part in parts:
        yield from ((page, part.is_foreign) for page in PdfReader(BytesIO(part.pdf)).pages)


def bind(spine: Spine, parts: Sequence[Printed], frame: Printed | None = None) -> bytes:
    """`frame` has two pages: the title block of the first page, and that of the others."""
    writer = PdfWriter(clone_from=BytesIO(_spine_pdf(spine, parts, frame)))
    frames = [_as_form(writer, page) for page, _ in _pages([frame] if frame else [])]
    for index, (page, (part, is_foreign)) in enumerate(
        zip(writer.pages, _pages(parts), strict=True)
    ):
        forms = {"/Frame": frames[bool(index)], "/Number": _as_form(writer, page)} if frames else {}
        over = b"".join(name.encode() + b" Do\n" for name in forms)
        if is_foreign:
            forms["/Annex"] = _as_form(writer, part)
            resources, ink = DictionaryObject(), _fitted(part, page.mediabox) + b" cm /Annex Do"
        else:
            resources, ink = DictionaryObject(part["/Resources"].clone(writer)), _ink(part)
        own = dict(resources["/XObject"]) if "/XObject" in resources else {}  # type: ignore[call-overload]
        resources[NameObject("/XObject")] = DictionaryObject(
            own | {NameObject(name): form for name, form in forms.items()}
        )
        page[NameObject("/Resources")] = resources
        page[NameObject("/Contents")] = _stream(writer, b"q\n" + ink + b"\nQ\n" + over)
    # A signature may add its field to a form, but may not add the form.
    writer.root_object[NameObject("/AcroForm")] = writer._add_object(
        DictionaryObject({NameObject("/Fields"): ArrayObject()})
    )
    if "/Metadata" in writer.root_object:  # other programs that sign expect it uncompressed
        metadata: Any = writer.root_object["/Metadata"]
        plain = DecodedStreamObject()
        plain.set_data(metadata.get_data())
        plain.update({NameObject(key): metadata[key] for key in ("/Type", "/Subtype")})
        writer.root_object[NameObject("/Metadata")] = writer._add_object(plain)
    output = BytesIO()
    writer.write(output)
    return output.getvalue()
