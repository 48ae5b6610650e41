"""One module a subcommand, with `HELP`, `add_arguments(parser)` and `run(options)`.

All of them are imported at start-up, so each imports Django and other slow packages inside `run`.
"""

import argparse
import json
from pathlib import Path
from typing import Any

from norms.interface.forms import InputError, Problem
from norms.interface.projects import MOST_BYTES, Project, decode, read_project
from norms.interface.text import N_


def add_language(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--lang", choices=("es", "en"), help="the language of the output")


def add_encoding(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--encoding", default="", help="of a file whose accents are misread, such as mac-roman"
    )


def _file_problem(path: Path, error: OSError) -> InputError:
    cause = N_("cannot use the file {path}: {reason}")
    return InputError([Problem(cause(path=str(path), reason=error.strerror or ""))])


def read_file(path: Path, most_bytes: int = MOST_BYTES) -> bytes:
    """Reads one byte past the limit, so that the caller can tell a file that is too large."""
    try:
        with path.open("rb") as file:
            return file.read(most_bytes + 1)
    except OSError as error:
        raise _file_problem(path, error) from None


def write_file(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise _file_problem(path, error) from None


def read_project_file(path: Path, encoding: str = "") -> Project:
    return read_project(decode(read_file(path), encoding))


def print_json(result: dict[str, Any]) -> None:
    print(json.dumps(result, ensure_ascii=False, allow_nan=False))
