"""Whether a certificate's holder is the person whose name a memoria prints."""

import json
import re
import unicodedata

from pyhanko.pdf_utils.rw_common import PdfHandler

# The details of the project that stand under each place of the signature block.
_PRINTED = {"engineer": "engineer", "checked": "checked_by", "approved": "approved_by"}
_NO_NAMES = {"ing", "arq", "dr", "dra", "eng", "mg", "msc", "de", "del", "la", "las", "los"}


def _words(name: str) -> set[str]:
    plain = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return set(re.findall(r"[^\W\d_]{2,}", plain.casefold())) - _NO_NAMES


def is_same_person(holder: str, name: str) -> bool:
    """Certificates give every name, in any order and with an ID number. People write fewer."""
    fewer, more = sorted((_words(holder), _words(name)), key=len)
    return fewer <= more and (len(fewer) > 1 or (bool(fewer) and fewer == more))


def printed_names(pdf: PdfHandler) -> dict[str, str]:
    """Gives the printed names by role, from the project that a memoria has attached.

    Empty for any other PDF.
    """
    try:
        attached = pdf.root["/Names"]["/EmbeddedFiles"]["/Names"][1]["/EF"]["/F"]
        details = json.loads(attached.data)["details"]
        return {role: str(details[key]) for role, key in _PRINTED.items() if details.get(key)}
    except (LookupError, ValueError, TypeError, AttributeError):
        return {}
