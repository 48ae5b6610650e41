"""The engineer's own pictures and PDFs, which a memoria prints."""

import hashlib
import logging
from collections.abc import Iterable, Iterator
from io import BytesIO
from threading import Lock

from PIL import Image

from designs.pictures import TooManyPixelsError, on_white, upright_picture
from norms.interface.forms import InputError, Problem, excerpt
from norms.interface.text import N_, Text

MOST_BYTES, MOST_PAGES = 10 * 2**20, 200  # of one file
MOST_BYTES_IN_ALL = 20 * 2**20  # so that the signed memoria stays within what can be verified
_MOST_PIXELS, _LONGEST_SIDE = 50_000_000, 2000
_NEITHER = N_("it is no PDF, PNG or JPEG, or it is damaged")
_TOO_LARGE = N_("it is too large; the limits are {size} MB, {pages} pages and 50 million pixels")
_ENCRYPTED = N_("it is encrypted; save a copy with no password, and add that")
pdfium_lock = Lock()  # PDFium serves one thread at a time

logging.getLogger("pypdf").setLevel(logging.ERROR)  # it tells of each flaw that it mends


def digest_of_file(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def is_pdf(content: bytes) -> bool:
    return b"%PDF-" in content[:1024]


def page_count(pdf: bytes) -> int:
    import pypdfium2

    with pdfium_lock, pypdfium2.PdfDocument(pdf) as document:
        return len(document)


def page_pictures(pdf: bytes, dots_per_inch: float) -> Iterator[Image.Image]:
    """Paints each page of a PDF."""
    import pypdfium2

    for number in range(page_count(pdf)):
        with pdfium_lock, pypdfium2.PdfDocument(pdf) as document:
            page = document[number]
            picture = (
                page.render(scale=min(dots_per_inch / 72, 4000 / max(page.get_size())))
                .to_pil()
                .copy()
            )
        yield picture


def _flattened(content: bytes) -> bytes | Text:
    """Its stamps and the marks of its signatures become part of its pages."""
    import pypdfium2
    from pypdfium2 import raw

    try:
        with pdfium_lock, pypdfium2.PdfDocument(content) as document:
            if raw.FPDF_GetSecurityHandlerRevision(document) != -1:
                return _ENCRYPTED
            if len(document) > MOST_PAGES:
                return _TOO_LARGE(size=MOST_BYTES // 2**20, pages=MOST_PAGES)
            for page in document:
                raw.FPDFPage_Flatten(page, raw.FLAT_PRINT)
            output = BytesIO()
            document.save(output)
    except pypdfium2.PdfiumError as error:
        return (
            _ENCRYPTED
            if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
            else _NEITHER
        )
    return output.getvalue()


def _shrunk(content: bytes) -> bytes | Text:
    try:
        upright = upright_picture(content, ("PNG", "JPEG"), _MOST_PIXELS)
    except (TooManyPixelsError, Image.DecompressionBombError):
        return _TOO_LARGE(size=MOST_BYTES // 2**20, pages=MOST_PAGES)
    except (OSError, SyntaxError, ValueError):
        return _NEITHER
    upright.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    output, kept_as = BytesIO(), "PNG" if upright.format == "PNG" else "JPEG"
    on_white(upright).convert("RGB").save(output, kept_as, quality=88)
    return output.getvalue()


def file_refused(name: str, cause: Text) -> InputError:
    said = N_("the annex “{name}” cannot be added: {cause}")
    return InputError([Problem(said(name=excerpt(name), cause=cause))])


def printable(name: str, content: bytes) -> bytes:
    """Gives a file as the memoria takes it. Raises `InputError`, which names the file."""
    if len(content) > MOST_BYTES:
        raise file_refused(name, _TOO_LARGE(size=MOST_BYTES // 2**20, pages=MOST_PAGES))
    found = _flattened(content) if is_pdf(content) else _shrunk(content)
    if isinstance(found, Text):
        raise file_refused(name, found)
    return found


def require_room(name: str, files: Iterable[bytes]) -> None:
    """Refuses the file of that name if it takes a project's annexes past their limit."""
    if sum(map(len, files)) > MOST_BYTES_IN_ALL:
        cause = N_("the annexes would exceed {size} MB in all")
        raise file_refused(name, cause(size=MOST_BYTES_IN_ALL // 2**20))
