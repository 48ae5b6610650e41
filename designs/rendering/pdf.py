"""The memoria as a PDF, with the project file attached."""

import io
import sys
from collections.abc import Callable
from contextlib import redirect_stdout
from datetime import date
from types import ModuleType

from django.utils.translation import gettext as _

from designs.rendering.memoria.chapters import memoria_html
from designs.rendering.memoria.issue import Issue
from norms.interface.projects import Project, encode

ATTACHMENT = "project.json"


class PdfUnavailable(Exception):  # noqa: N818
    """Pango is missing, or the job did not end well. The message says which."""


def renderer() -> ModuleType:
    """Gives the PDF writer, which is imported on demand, so that all else works without Pango."""
    try:
        with redirect_stdout(io.StringIO()):  # WeasyPrint prints its own advice when it fails
            from designs.rendering import weasy
    except (ImportError, OSError):
        raise PdfUnavailable(_what_to_install()) from None
    return weasy


def _what_to_install() -> str:
    steps = {
        "win32": _(
            "Install MSYS2, run “pacman -S mingw-w64-ucrt-x86_64-pango” in its UCRT64 shell, and "
            "set WEASYPRINT_DLL_DIRECTORIES to its ucrt64\\bin folder."
        ),
        "darwin": _("Run “brew install pango”."),
    }
    linux = _(
        "On Debian or Ubuntu, run “sudo apt-get install libpangoft2-1.0-0 libharfbuzz-subset0”."
    )
    missing = _("Making a PDF needs the Pango library, which is not installed.")
    return " ".join((missing, steps.get(sys.platform, linux), _("Then start Tijeral again.")))


def memoria_pdf(
    project: Project,
    depth: str,
    language: str | None = None,
    logo: bytes = b"",
    today: date | None = None,
    issue: Issue | None = None,
    report: Callable[[float], None] = lambda done: None,
) -> bytes:
    weasy = renderer()
    logo_url = weasy.LOGO if logo else ""
    html = memoria_html(project, depth, language, today or date.today(), logo_url, issue)
    return bytes(weasy.print_pdf(html, logo, ATTACHMENT, encode(project.source), report))
