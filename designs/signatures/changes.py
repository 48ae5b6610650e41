"""Whether a PDF is an earlier one with signatures added, and nothing else.

Two files are compared by what their catalogues lead to, and not by their bytes. So it makes no
difference whether the signing program appended to the file or wrote it anew.
"""

from collections.abc import Collection
from typing import Any

from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.reader import PdfFileReader

from designs.signatures.places import annotations, hide_content, inherited, pages
from norms.interface.text import N_, Text

CHANGED = N_("Something other than a signature was added or changed.")
_HIDDEN = N_(
    "A signature's picture hides part of the document. Put it in the signature block, in a "
    "margin, or small on the cover."
)
# What signing programs write beside a signature. None of it is drawn on a page.
_FREE_IN_THE_CATALOGUE = {"/DSS", "/Extensions", "/MarkInfo", "/Metadata", "/Perms", "/Version"}
_FREE_IN_THE_FORM = {"/DA", "/DR", "/NeedAppearances", "/Q", "/SigFlags"}
_FREE_IN_THE_PAGE_TREE = {"/ITXT"}
# iText copies these from the page tree into a page, which changes nothing.
_INHERITED = ("/Resources", "/MediaBox", "/CropBox", "/Rotate")
_STRINGS = (generic.TextStringObject, generic.ByteStringObject)


def change_between(before: PdfFileReader, after: PdfFileReader) -> Text | None:
    """Tells what is wrong with `after`, if anything."""
    if after.encrypted or _reuses_a_number(after):
        return CHANGED
    earlier = {signature.field_name for signature in before.embedded_signatures}
    added = [each for each in after.embedded_signatures if each.field_name not in earlier]
    names = {signature.field_name for signature in added}
    if len(names) < len(added) or not _is_same(_Document(before, names), _Document(after, names)):
        return CHANGED
    marks = [(mark, box) for mark, box in annotations(after) if _field_of(mark) in names]
    acting = (*(mark for mark, _ in marks), *(signature.sig_field for signature in added))
    if any("/A" in each or "/AA" in each for each in acting):
        return CHANGED
    return _HIDDEN if hide_content([box for _, box in marks], after) else None


def _reuses_a_number(reader: PdfFileReader) -> bool:
    """Viewers disagree on what a reference to a freed or renumbered object means."""
    xrefs = reader.xrefs
    return any(
        xrefs.refs_freed_in_revision(version)
        or any(ref.generation for ref in xrefs.explicit_refs_in_revision(version))
        for version in range(1, xrefs.total_revisions)
    )


def _field_of(item: Any) -> str | None:
    """The name of the signature field that a field or its widget belongs to."""
    if item.get("/Subtype", "/Widget") != "/Widget":
        return None
    field = item if "/T" in item or "/Parent" not in item else item["/Parent"]
    return str(field["/T"]) if field.get("/FT") == "/Sig" and "/T" in field else None


class _Document:
    """A PDF as it reads without the signatures of these names."""

    def __init__(self, reader: PdfFileReader, signatures: Collection[str]) -> None:
        self.root, self._signatures = reader.root, signatures
        # Known by their place in the file, since any dictionary can call itself a page.
        self._pages = {id(page) for page in pages(reader)}

    def entries(self, item: Any) -> dict[str, Any]:
        found = dict(item.items())
        if item is self.root:
            form = dict(found["/AcroForm"].get_object().items()) if "/AcroForm" in item else {}
            form["/Fields"] = self._unsigned(form.get("/Fields"))
            found["/AcroForm"] = generic.DictionaryObject(_without(form, _FREE_IN_THE_FORM))
            return _without(found, _FREE_IN_THE_CATALOGUE)
        if id(item) in self._pages:
            found["/Annots"] = self._unsigned(found.get("/Annots"))
            return found | {key: inherited(item, key) for key in _INHERITED}
        if item is self.root["/Pages"]:
            return _without(found, _FREE_IN_THE_PAGE_TREE)
        return _without(found, {"/Length"}) if isinstance(item, generic.StreamObject) else found

    def _unsigned(self, listed: Any) -> list[Any]:
        items = [item.get_object() for item in listed.get_object()] if listed else []
        return [item for item in items if _field_of(item) not in self._signatures]


def _without(entries: dict[str, Any], keys: Collection[str]) -> dict[str, Any]:
    return {key: value for key, value in entries.items() if key not in keys}


def _is_same(before: _Document, after: _Document) -> bool:
    waiting: list[tuple[Any, Any]] = [(before.root, after.root)]
    met = {}  # it keeps each pair alive, so that their ids stay theirs
    while waiting:
        old, new = (
            item.get_object() if isinstance(item, generic.IndirectObject) else item
            for item in waiting.pop()
        )
        if not isinstance(old, dict | list):
            if _value(old) != _value(new):
                return False
        elif (id(old), id(new)) not in met:
            met[id(old), id(new)] = old, new
            inside = _paired(before, old, after, new)
            if inside is None:
                return False
            waiting += inside
    return True


def _paired(
    before: _Document, old: Any, after: _Document, new: Any
) -> list[tuple[Any, Any]] | None:
    """What two arrays, dictionaries or streams hold, side by side. None if their shapes differ."""
    if isinstance(old, list):
        fits = isinstance(new, list) and len(old) == len(new)
        return list(zip(old, new, strict=True)) if fits else None
    if not isinstance(new, dict) or _stream_of(old) != _stream_of(new):
        return None
    were, are = before.entries(old), after.entries(new)
    return [(were[key], are[key]) for key in were] if were.keys() == are.keys() else None


def _stream_of(item: Any) -> bytes | None:
    """As it is stored, so that nothing of a stranger's file is ever unpacked."""
    return item.encoded_data if isinstance(item, generic.StreamObject) else None


def _value(item: Any) -> object:
    return item.original_bytes if isinstance(item, _STRINGS) else item
