"""How one reader sees words and numbers: language, unit system and decimal mark."""

import gettext
import math
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import islice
from pathlib import Path

from norms.sheet.text import N_, Numeric, Text
from norms.sheet.units import Amount, Measure, Unit, Utilisation

NO_BREAK = "\u00a0"
THIN_SPACE = "\u202f"
_LOCALE = Path(__file__).parent.parent / "locale"
_CLAUSE_WORDS = {
    text.english: text for text in (N_("Table"), N_("Annex"), N_("Appendix"), N_("ch."))
}
_CLAUSE_WORD = re.compile("|".join(map(re.escape, _CLAUSE_WORDS)))
_DECIMAL_COMMA = re.compile("[0-9]+,[0-9]+")


@lru_cache(maxsize=4096)
def _with_points(spanish: str, english: str) -> str:
    """Spanish is written with decimal commas. One that the English has too is part of a name."""
    return _DECIMAL_COMMA.sub(
        lambda found: found[0] if found[0] in english else found[0].replace(",", "."), spanish
    )


@cache
def _catalogue(language: str, region: str) -> gettext.NullTranslations:
    return gettext.translation(
        "django", _LOCALE, [f"{language}_{region}" if region else language], fallback=True
    )


@cache
def _in_english(region: str) -> dict[str, str]:
    """Each Spanish message of the catalogue, with its English."""
    # Peru has no overlay, so its catalogue is the whole one.
    catalogues = [getattr(_catalogue("es", each), "_catalog", {}) for each in ("PE", region)]
    pairs = [(en, es) for each in catalogues for en, es in each.items() if en]
    return {each: en for en, es in pairs for each in (es, _with_points.__wrapped__(es, en))}


def is_slight(value: float, unit: Unit) -> bool:
    """Tells whether a force is so small in kN that its digits would only be noise."""
    return unit.name.startswith("kN") and 0 < abs(value) < 0.1 * unit.factor


@dataclass(frozen=True)
class Display:
    language: str = "en"
    units: str = "kgf"
    decimal_mark: str = "."
    region: str = ""  # whose terms the Spanish uses, where they differ from Peru's
    rewords_starters: bool = False  # see `own_text`

    def text(self, words: object) -> str:
        """Any value of a message, as plain text. A tuple reads as a list."""
        match words:
            case Text():
                template = self._translated(words)
                if not words.values:
                    return template
                return template.format_map({name: self.text(v) for name, v in words.values})
            case Amount():
                return self.amount(words.value, words.measure)
            case Utilisation(ratio, passed):
                return f"{'✓' if passed else '✗'} {'—' if ratio is None else self.ratio(ratio)}"
            case float() | int():
                return self.number(words)
            case Numeric():
                return self.decimals(words)
            case tuple():
                return ", ".join(map(self.text, words))
        return self.own_text(words) if isinstance(words, str) else str(words)

    def own_text(self, text: str) -> str:
        """The user's text. A new project's own words are stored as hers, and may be reworded."""
        if not self.rewords_starters or len(text) < 4:
            return text
        # A description may be two messages, one after the other.
        cuts = [found.span() for found in islice(re.finditer(r"(?<=\.)\s+", text), 8)]
        for start, end in cuts:
            halves = text[:start], text[end:]
            if all(self._reworded(half) != half for half in halves):
                return text[start:end].join(map(self._reworded, halves))
        return self._reworded(text)

    def _reworded(self, text: str) -> str:
        if self.language == "en":
            return _in_english(self.region).get(text, text)
        is_known = _catalogue("es", self.region).gettext(text) != text
        return self._translated(Text(text)) if is_known else text

    def _translated(self, text: Text) -> str:
        if self.language != "es":
            return text.english
        spanish = text.spanish
        if spanish is None:
            spanish = _catalogue(self.language, self.region).gettext(text.english)
        return spanish if self.decimal_mark == "," else _with_points(spanish, text.english)

    def clause(self, clause: str) -> str:
        return _CLAUSE_WORD.sub(lambda word: self.text(_CLAUSE_WORDS[word[0]]), clause)

    def decimals(self, text: str) -> str:
        """Text whose only points are decimal points, with this reader's mark."""
        return text.replace(".", self.decimal_mark)

    def number(self, value: float, digits: int = 4) -> str:
        """Significant digits, with no exponent and no trailing zero."""
        if abs(value) < 1e-9:
            return "0"
        places = max(0, digits - 1 - math.floor(math.log10(abs(value))))
        grouping = "," if abs(value) >= 1e4 else ""
        text = f"{value:{grouping}.{places}f}"
        if places:
            text = text.rstrip("0").rstrip(".")
        return self.decimals(text.replace(",", THIN_SPACE).replace("-", "−"))

    def ratio(self, value: float, places: int = 2) -> str:
        """A utilisation. One above 1 never prints as 1."""
        if value > 1:
            value = max(value, 1 + 10**-places)
        return self.decimals(f"{value:.{places}f}")

    def in_unit(self, value: float, unit: Unit, digits: int = 4) -> str:
        space = NO_BREAK if unit.name not in ("", "deg") else ""
        number = round(value / unit.factor, 3) if is_slight(value, unit) else value / unit.factor
        return self.number(number, digits) + space + unit.printed

    def amount(self, value: float, measure: Measure, digits: int = 4) -> str:
        return self.in_unit(value, measure.unit(self.units), digits)
