"""From the bytes of a text file to its text."""

from typing import NamedTuple

from charset_normalizer import from_bytes

from norms.schema.problems import InputError, Problem, excerpt
from norms.sheet.text import N_

# What people's programs save, by Python's name for it and by theirs.
ENCODINGS = {
    "utf_8": "UTF-8",
    "utf_16": "UTF-16",
    "utf_16_le": "UTF-16LE",
    "utf_16_be": "UTF-16BE",
    "utf_32": "UTF-32",
    "utf_32_le": "UTF-32LE",
    "utf_32_be": "UTF-32BE",
    "cp1252": "Windows-1252",
    "mac_roman": "Mac Roman",
    "cp850": "DOS 850",
}
# No language reaches this score, so none has a say. A few names among numbers are no sample of
# one, and with it the Windows `BAÑO` would be read as the Macintosh `BA—O`.
_NO_LANGUAGE = 2.0


class Decoded(NamedTuple):
    text: str
    encoding: str  # as people know it


def read_text(content: bytes, encoding: str = "") -> Decoded:
    """Decodes text in the encoding that its owner names, or else in the likeliest
    of `ENCODINGS`.
    """
    if encoding:
        return _in_named(content, encoding)
    found = from_bytes(content, cp_isolation=[*ENCODINGS], language_threshold=_NO_LANGUAGE).best()
    if found is None:
        cause = N_("this is not a text file, or its encoding is unusual; save it as UTF-8")
        raise InputError([Problem(cause)])
    return Decoded(str(found), ENCODINGS.get(found.encoding, found.encoding))


def _in_named(content: bytes, encoding: str) -> Decoded:
    name = ENCODINGS.get(encoding, excerpt(encoding))
    try:
        return Decoded(content.decode(encoding).removeprefix("\ufeff"), name)
    except UnicodeError:
        cause = N_("the file is not in {encoding}; choose another encoding")
    except (LookupError, ValueError):
        cause = N_("there is no encoding “{encoding}”; use one such as utf-8, cp1252 or mac-roman")
    raise InputError([Problem(cause(encoding=name))])
