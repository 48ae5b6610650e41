"""Everything that touches WeasyPrint. It may fetch only the product's own files, and the logo."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Lock
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

from django.conf import settings
from weasyprint import HTML, Attachment
from weasyprint.logger import PROGRESS_LOGGER
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

STATIC: Path = settings.STATICFILES_DIRS[0]
LOGO = "tijeral:logo"

# Pango's font maps are not safe to share between the server's threads.
_one_at_a_time = Lock()


class OwnFilesOnly(URLFetcher):  # type: ignore[misc]
    def __init__(self, logo: bytes = b"") -> None:
        super().__init__(fail_on_errors=True)
        self.logo = logo

    def fetch(self, url: str, headers: Any = None) -> Any:
        if url == LOGO:
            return URLFetcherResponse(url, self.logo, {"Content-Type": "image/png"})
        parts = urlsplit(url)
        if parts.scheme == "file" and not parts.netloc:
            path = Path(url2pathname(parts.path)).resolve()
            if path.is_relative_to(STATIC):
                return super().fetch(path.as_uri(), headers)
        raise ValueError(f"the memoria may not fetch {url}")


def _prepare_for_signing(document: Any, pdf: Any) -> None:
    # pyHanko rereads an object stream for each object in it, so comparing a signed copy with the
    # issued file would grow with the square of the pages. Contents stay compressed without one.
    write = pdf.write
    pdf.write = lambda output, version, identifier, compress: write(output, version, identifier)


class _Progress(logging.Handler):
    """WeasyPrint tells its steps and pages to a logger. What `report` raises ends the printing."""

    # The share of the time that has passed as each step begins.
    _STEPS = {"1": 0.05, "3": 0.1, "4": 0.3, "5": 0.35, "6": 0.8, "7": 0.95}
    _CHARACTERS_A_PAGE = 7500  # roughly, since the count of pages is not known before the end

    def __init__(self, report: Callable[[float], None], html: str) -> None:
        super().__init__()
        self.report, self.pages = report, len(html) / self._CHARACTERS_A_PAGE

    def emit(self, record: logging.LogRecord) -> None:
        words = record.getMessage().split()
        done = self._STEPS.get(words[1], 0)
        if words[-2] == "Page":
            done += (self._STEPS["6"] - done) * min(1, int(words[-1]) / self.pages)
        self.report(done)


@contextmanager
def _reporting(progress: _Progress) -> Iterator[None]:
    PROGRESS_LOGGER.setLevel(logging.INFO)
    PROGRESS_LOGGER.propagate = False
    PROGRESS_LOGGER.addHandler(progress)
    try:
        yield
    finally:
        PROGRESS_LOGGER.removeHandler(progress)


def print_pdf(
    html: str,
    logo: bytes = b"",
    name: str = "",
    attachment: bytes = b"",
    report: Callable[[float], None] = lambda done: None,
) -> bytes:
    """Prints HTML as a PDF.

    `name` is that of the attachment, if there is one. `report` is told the share done.
    """
    attached = [Attachment(string=attachment, name=name, relationship="Source")] if name else []
    with _one_at_a_time, _reporting(_Progress(report, html)):
        page = HTML(string=html, base_url=STATIC.as_uri() + "/", url_fetcher=OwnFilesOnly(logo))
        return bytes(
            page.write_pdf(
                font_config=FontConfiguration(),
                presentational_hints=True,
                attachments=attached,
                finisher=_prepare_for_signing,
            )
        )
