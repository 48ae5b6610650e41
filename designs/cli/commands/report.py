import argparse
import os
import sys
import warnings
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime
from getpass import GetPassWarning, getpass
from pathlib import Path
from typing import TYPE_CHECKING

from designs.cli.commands import (
    add_encoding,
    add_language,
    read_file,
    read_project_file,
    write_file,
)
from designs.cli.exit_codes import BAD_INPUT, PASSED
from norms.interface.forms import InputError, Problem
from norms.interface.projects import Project, check_elements, points_of, read_annexes
from norms.interface.text import N_, Display

if TYPE_CHECKING:
    from pyhanko.sign.signers import SimpleSigner

HELP = "write the memoria as a PDF, or for Word"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path)
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.pdf|OUT.docx")
    parser.add_argument(
        "--annex",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="a PDF or a picture to add",
    )
    parser.add_argument(
        "--detail", choices=("permit", "summary", "standard", "full"), default="standard"
    )
    parser.add_argument(
        "--sign",
        type=Path,
        metavar="KEY.p12",
        help="sign it; the password comes from TIJERAL_KEY_PASSWORD or a prompt",
    )
    add_encoding(parser)
    add_language(parser)


def run(options: argparse.Namespace) -> int:
    project, files = _with_annexes(read_project_file(options.file, options.encoding), options.annex)
    is_for_word = options.output.suffix.lower() == ".docx"
    if is_for_word and options.sign:
        raise InputError([Problem(N_("only a PDF can be signed"))])
    # The key comes first, so that a wrong password does not cost a whole rendering.
    key = _open_key(options.sign, Display(options.lang or "en")) if options.sign else None

    from config.standalone import set_up_for_reports

    set_up_for_reports()
    from designs.rendering.docx import memoria_docx
    from designs.rendering.memoria.contents import Memoria
    from designs.rendering.memoria.issue import Issue
    from designs.rendering.pdf import PdfUnavailable, memoria_pdf

    try:
        if is_for_word:
            content = memoria_docx(
                Memoria(project, options.detail, options.lang, date.today(), files=files)
            )
        else:
            content = memoria_pdf(
                project, options.detail, options.lang, issue=Issue() if key else None, files=files
            )
    except PdfUnavailable as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    write_file(options.output, _signed(content, key, project, options.lang) if key else content)
    return PASSED


def _with_annexes(project: Project, paths: Sequence[Path]) -> tuple[Project, dict[str, bytes]]:
    """Gives the files by their digests. One that the project does not name becomes a new annex."""
    from designs.rendering.annex_files import MOST_BYTES, digest_of_file, printable, require_room

    files, added = {}, []
    for path in paths:
        content = read_file(path, MOST_BYTES)
        digest = digest_of_file(content)
        files[digest] = printable(path.name, content)
        require_room(path.name, files.values())
        if all(each.sha256 != digest for each in project.annexes):
            added.append({"name": path.stem[:160], "file": path.name[:160], "sha256": digest})
    if not added:
        return project, files
    listed = [*project.source.get("annexes", ()), *added]
    return replace(
        project, annexes=read_annexes(listed), source=project.source | {"annexes": listed}
    ), files


def _open_key(path: Path, display: Display) -> "SimpleSigner":
    from designs.signatures import MOST_KEY_BYTES, refused
    from designs.signatures.keys import open_key

    content = read_file(path, MOST_KEY_BYTES)
    password = os.environ.get("TIJERAL_KEY_PASSWORD")
    if password is None:
        try:
            password = _asked(display.text(N_("Password of the key:")) + " ")
        except (EOFError, KeyboardInterrupt):
            raise refused(N_("Type the key's password, or set TIJERAL_KEY_PASSWORD.")) from None
    return open_key(content, password)


def _asked(prompt: str) -> str:
    """At the terminal, or with none from standard input. Raises `EOFError`."""
    with warnings.catch_warnings():
        warnings.simplefilter("error", GetPassWarning)
        try:
            return getpass(prompt)
        except GetPassWarning:
            return input()


def _signed(pdf: bytes, key: "SimpleSigner", project: Project, language: str | None) -> bytes:
    from designs.signatures.signing import other_name_under, sign

    checked, display = list(check_elements(project, steps=False)), Display(language or "en")
    if failing := tuple(element.heading.name for element, sheet in checked if not sheet.passed):
        warning = N_("Warning: the signed memoria says that these elements fail: {names}")
        print(display.text(warning(names=failing)), file=sys.stderr)
    if any(not point.accepted for point in points_of(project, checked)):
        warning = N_("Warning: the signed memoria says that some points are open.")
        print(display.text(warning), file=sys.stderr)
    if other := other_name_under(pdf, key, "engineer"):
        warning = N_("Warning: the memoria names {name}, and the certificate is someone else's.")
        print(display.text(warning(name=other)), file=sys.stderr)
    return sign(pdf, key, "engineer", project.display(language), datetime.now().astimezone())
