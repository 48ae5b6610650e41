"""Words that are translated and formatted only when someone reads them."""

import unicodedata
from dataclasses import dataclass
from functools import cache


@dataclass(slots=True, unsafe_hash=True)  # never changed; freezing makes it thrice as slow to build
class Text:
    """An English template with `{name}` slots. A row of a table brings its own Spanish."""

    english: str
    values: tuple[tuple[str, object], ...] = ()
    spanish: str | None = None

    def __call__(self, **values: object) -> "Text":
        """With its slots filled. Templates call whatever they can, so no values change nothing."""
        return Text(self.english, tuple(values.items()), self.spanish) if values else self


# A plain string is the user's own text: it is never translated or formatted.
Words = Text | str


class Numeric(str):
    """Text whose only points are decimal points, such as a combination's label."""

    __slots__ = ()


@cache
def N_(english: str) -> Text:
    """Marks a message for the catalogue."""
    return Text(english)


def joined(separator: str, *parts: object) -> Text:
    """Joins several messages or values in a row."""
    slots = {f"p{index}": part for index, part in enumerate(parts)}
    template = separator.join(f"{{{slot}}}" for slot in slots)
    return Text(template, tuple(slots.items()), template)


def folded(text: str) -> str:
    """Gives the text without case, accents or extra spaces, for matching."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())
