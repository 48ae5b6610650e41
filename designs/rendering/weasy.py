"""Everything that touches WeasyPrint. It may fetch only the product's own files, and pictures."""

from functools import cache
from pathlib import Path
from threading import Lock
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

from PIL import ImageFile
from weasyprint import CSS, HTML, Attachment
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher

from config.folders import STATIC
from designs.rendering.printed import Link, Marks, Printed

_STYLESHEETS = ("sheet.css", "memoria.css")
_PICTURES = ("data:image/png;base64,", "data:image/jpeg;base64,")
_ARCHIVAL = "pdf/a-3b"

# Importing WeasyPrint turns this on, and a picture that was cut short would then be accepted.
ImageFile.LOAD_TRUNCATED_IMAGES = False
# Pango's font maps are not safe to share between the server's threads.
_one_at_a_time = Lock()


class OwnFilesOnly(URLFetcher):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(fail_on_errors=True)

    def fetch(self, url: str, headers: Any = None) -> Any:
        if url.startswith(_PICTURES):
            return super().fetch(url, headers)
        parts = urlsplit(url)
        if parts.scheme == "file" and not parts.netloc:
            path = Path(url2pathname(parts.path)).resolve()
            if path.is_relative_to(STATIC):
                return super().fetch(path.as_uri(), headers)
        raise ValueError(f"the memoria may not fetch {url}")


@cache
def _styles() -> tuple[Any, list[Any]]:
    fonts = FontConfiguration()
    return fonts, [
        CSS(filename=STATIC / name, font_config=fonts, url_fetcher=OwnFilesOnly())
        for name in _STYLESHEETS
    ]


def _laid_out(html: str) -> Any:
    fonts, stylesheets = _styles()
    page = HTML(string=html, base_url=STATIC.as_uri() + "/", url_fetcher=OwnFilesOnly())
    return page.render(fonts, stylesheets=stylesheets, presentational_hints=True)


def print_part(html: str) -> Printed:
    """Prints a part of a document, and tells where its anchors, bookmarks and links fell."""
    with _one_at_a_time:
        document = _laid_out(html)
        marks = [
            Marks(
                {name: (box[0], box[1]) for name, box in page.anchors.items()},
                [(level, label, at[1]) for level, label, at, _ in page.bookmarks],
                [Link(target, *box) for sort, target, box, _ in page.links if sort == "internal"],
            )
            for page in document.pages
        ]
        for page in document.pages:  # their targets lie in other parts
            page.links = []
        return Printed(bytes(document.write_pdf(pdf_variant=_ARCHIVAL)), marks)


def print_pdf(
    html: str, name: str = "", attachment: bytes = b"", is_archival: bool = True
) -> bytes:
    """Prints HTML as a whole PDF. `name` is that of the attachment, if there is one."""
    attached = [Attachment(string=attachment, name=name, relationship="Source")] if name else []
    with _one_at_a_time:
        variant = _ARCHIVAL if is_archival else None
        return bytes(_laid_out(html).write_pdf(attachments=attached, pdf_variant=variant))
