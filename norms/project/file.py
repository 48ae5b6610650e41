"""The bytes of a project file."""

import gc
import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from norms.project.encodings import read_text
from norms.project.headings import MOST_BYTES
from norms.schema.problems import InputError, Problem, excerpt
from norms.sheet.text import N_, Text

MOST_KEYS = 20_000  # of one object
_LONG_RUN_WITHOUT_BRACES = re.compile(f"[{{}}][^{{}}]{{{4 * MOST_KEYS},}}")


def _refused(cause: Text) -> InputError:
    return InputError([Problem(cause)])


def too_large() -> InputError:
    return _refused(
        N_("the file is larger than the limit of {limit} MB")(limit=MOST_BYTES // 2**20)
    )


def decode(content: bytes, encoding: str = "") -> Any:
    """Gives the JSON that it holds. `encoding` is for a file whose own would be mistaken."""
    if len(content) > MOST_BYTES:
        raise too_large()
    text = read_text(content, encoding).text
    if "\x00" in text:
        raise _refused(N_("this is not a text file; a project file holds JSON"))
    if not text.strip():
        raise _refused(N_("the file is empty"))
    _refuse_a_crowded_object(text)
    try:
        with _no_collection():
            return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        cause = N_("the file is not valid JSON at line {line}, column {column}, near “{near}”")
        near = excerpt(" ".join(text[max(0, error.pos - 15) : error.pos + 20].split()))
        raise _refused(cause(line=str(error.lineno), column=str(error.colno), near=near)) from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise _refused(
            N_("the file nests too deeply, or holds a number too long to read")
        ) from None


def _refuse_a_crowded_object(text: str) -> None:
    """Before parsing, which is slow on so many keys. One that is missed is refused afterwards."""
    for run in _LONG_RUN_WITHOUT_BRACES.finditer(text):
        start, end = run.span()
        if text.count('":', start, end) - text.count('\\":', start, end) > MOST_KEYS:
            cause = N_("an object has more than {limit} keys, at line {line}, near “{near}”")
            line, near = text.count("\n", 0, start) + 1, " ".join(text[start : start + 200].split())
            raise _refused(cause(limit=MOST_KEYS, line=str(line), near=excerpt(near)))


@contextmanager
def _no_collection() -> Iterator[None]:
    """JSON has no cycles, and looking for them takes most of the time in a file of many lists."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON readers keep the last of two equal keys, which would drop a value in silence."""
    found = dict(pairs)
    if len(found) < len(pairs):
        seen = set()
        for key, _ in pairs:
            if key in seen:
                raise _refused(N_("the key “{key}” stands twice in one object")(key=excerpt(key)))
            seen.add(key)
    return found


def encode(project: dict[str, Any]) -> bytes:
    return (json.dumps(project, ensure_ascii=False, indent=1) + "\n").encode()
