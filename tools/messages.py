"""Brings the Spanish catalogues up to date with the source, and compiles them: `make messages`.

A catalogue is a folder of `.po` files, one a topic. New messages go to the topic that is named.
"""

import re
import sys
from collections.abc import Iterator
from functools import cache
from io import BytesIO
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract
from babel.messages.pofile import write_po
from django.utils.translation.template import templatize

from tools.catalogues import compile_folder, read_topic

ROOT = Path(__file__).parent.parent
# `N_` messages are worded by `norms`, wherever they stand; the others by Django.
KEYWORDS = {"norms": ("N_",), "designs": ("_", "gettext")}
# The `es` catalogue is Peru's. An overlay holds only the `norms` messages that a country words
# otherwise, so a new message is never added to it automatically.
OVERLAYS = ("es_CL", "es_ES")


def folder_of(package: str, locale: str = "es") -> Path:
    return ROOT / package / "locale" / locale / "LC_MESSAGES"


def _sources() -> Iterator[str]:
    for package in ("norms", "designs", "config"):
        for path in sorted((ROOT / package).rglob("*.py")):
            yield path.read_text(encoding="utf-8")
    for path in sorted((ROOT / "templates").rglob("*.*")):
        code = templatize(path.read_text(encoding="utf-8"))
        yield re.sub(r"(?m)^[ \t]+", "", code)


@cache
def messages_in_source(package: str) -> set[str]:
    keywords = dict.fromkeys(KEYWORDS[package])
    return {
        str(found[1])
        for source in _sources()
        if any(f"{keyword}(" in source for keyword in keywords)
        for found in extract("python", BytesIO(source.encode()), keywords)
    }


def read_catalogue(package: str, locale: str = "es") -> dict[str, str]:
    topics = map(read_topic, sorted(folder_of(package, locale).glob("*.po")))
    return {english: spanish for topic in topics for english, spanish in topic.items()}


def write_topic(path: Path, spanish: dict[str, str]) -> None:
    locale = path.parent.parent.name
    catalogue = Catalog(locale=locale, fuzzy=False)
    for english in sorted(spanish):
        catalogue.add(english, spanish[english])
    body = BytesIO()
    write_po(body, catalogue, width=100, omit_header=True)
    # A header with no dates keeps the file the same until a message changes.
    header = (
        f'msgid ""\nmsgstr ""\n"Language: {locale}\\n"\n'
        '"Content-Type: text/plain; charset=utf-8\\n"\n\n'
    )
    path.write_bytes(header.encode() + body.getvalue())


def update(package: str, topic: str) -> None:
    """Leaves each message of the source in one file, and no other message in any."""
    folder, unplaced = folder_of(package), set(messages_in_source(package))
    topics = {path: read_topic(path) for path in sorted(folder.glob("*.po"))}
    for path, spanish in topics.items():
        topics[path] = {english: spanish[english] for english in spanish.keys() & unplaced}
        unplaced -= spanish.keys()
    if unplaced:
        topics.setdefault(folder / f"{topic}.po", {}).update(dict.fromkeys(unplaced, ""))
    for path, spanish in topics.items():
        write_topic(path, spanish)
    compile_folder(folder)


def main(topic: str = "common") -> None:
    for package in KEYWORDS:
        update(package, topic)
        for message, translation in read_catalogue(package).items():
            if not translation:
                print(f"{package}: untranslated: {message}")
    for locale in OVERLAYS:
        compile_folder(folder_of("norms", locale))
        for message in sorted(read_catalogue("norms", locale).keys() - messages_in_source("norms")):
            print(f"{locale}: no longer in the source: {message}")


if __name__ == "__main__":
    main(*sys.argv[1:])
