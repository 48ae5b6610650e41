"""The memoria for Word. Its drawings and its annexes become pictures."""

import re
from collections.abc import Callable, Iterator, Sequence
from io import BytesIO

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from PIL import Image

from designs.rendering.annex_files import page_pictures
from designs.rendering.memoria.chapters import memoria_document
from designs.rendering.memoria.contents import Memoria
from designs.rendering.pdf import renderer

_IN_A_PART = 12
_WIDTH, _DOTS, _DOTS_OF_AN_ANNEX = 172, 170, 100  # mm, and dots per inch


def _png(picture: Image.Image) -> bytes:
    output = BytesIO()
    picture.convert("RGB").quantize(128, Image.Quantize.FASTOCTREE).save(output, "PNG")
    return output.getvalue()


def _pictures(drawings: Sequence[str], report: Callable[[float], None]) -> Iterator[bytes]:
    """Each drawing is printed on a page of its own shape, which is then painted."""
    from designs.rendering.parts import print_parts

    def part(own: Sequence[str]) -> str:
        body = ""
        for number, svg in enumerate(own):
            wide, tall = map(float, re.findall(r'viewBox="0 0 ([0-9.]+) ([0-9.]+)"', svg)[0])
            size = f"{_WIDTH}mm {_WIDTH * tall / wide + 1:.1f}mm"
            body += f"<style>@page p{number} {{ size: {size}; margin: 0 }}"
            body += f'#p{number} {{ page: p{number} }}</style><div id="p{number}">{svg}</div>'
        return render_to_string("reports/part.html", {"paper": "A4", "body": SafeString(body)})

    pages = [
        part(drawings[first : first + _IN_A_PART]) for first in range(0, len(drawings), _IN_A_PART)
    ]
    for printed in print_parts(pages, lambda done: report(0.7 * done)):
        yield from map(_png, page_pictures(printed.pdf, _DOTS))


def memoria_docx(memoria: Memoria, report: Callable[[float], None] = lambda done: None) -> bytes:
    """Writes the memoria from the same tree as its PDF. Raises `PdfUnavailable`."""
    renderer()
    from designs.rendering.document.word import document_docx, drawings_in

    document = memoria_document(memoria)
    drawings = list(dict.fromkeys(drawings_in([*document.cover, *document.body])))
    pictures = dict(zip(drawings, _pictures(drawings, report), strict=True))
    annexed = [
        list(map(_png, page_pictures(each.pdf, _DOTS_OF_AN_ANNEX))) for each in document.annexes
    ]
    with translation.override(document.language):
        warning = _("Editable copy. It is not the signed document.")
    return document_docx(document, warning, pictures, annexed)
