"""One heading of a sheet: the column that it names, and its unit."""

import difflib
import re
from functools import lru_cache
from typing import NamedTuple

from designs.exchange.schedule import columns
from designs.exchange.schedule.columns import Column
from designs.exchange.schedule.words import ALIASES, LOOSE_ALIASES
from norms.interface.text import Unit, find_unit, folded

_LONGEST = 80
_BRACKETED = re.compile(r"(.*)[(\[]([^(\[)\]]*)[)\]][ .:*]*")
_SPELT_OUT = {
    r"^(en|in) ": "",
    r"\b(metros?|metres?|meters?|mts?|ml)\b": "m",
    r"\b(centimetros?|cms)\b": "cm",
    r"\bmilimetros?\b": "mm",
    r"\b(pulgadas?|plg|inch(es)?)\b": "in",
    r"\b(grados|degrees)\b": "deg",
    r"_": "/",
}


class Sense(NamedTuple):
    """A column that a word may mean. `looseness` is 0 for a word that can mean nothing else."""

    column: Column
    looseness: int = 0


class Heading(NamedTuple):
    """`senses` has the likeliest first, and is empty for a heading that is not understood."""

    text: str
    name: str
    unit: str
    senses: tuple[Sense, ...] = ()

    @property
    def column(self) -> Column | None:
        return self.senses[0].column if self.senses else None

    @property
    def unit_suits(self) -> bool:
        column = self.column
        return column is not None and (
            self.unit == "%" or bool(column.slot_for(unit_of(self.unit)))
        )


def _plain(words: str) -> str:
    return re.sub(r"[\W_]+", "", folded(words))


def _all_senses() -> dict[str, list[Sense]]:
    found: dict[str, list[Sense]] = {}
    for column in columns.ALL:
        for word in (column.english, column.spanish, *ALIASES.get(column.english, "").split(",")):
            found.setdefault(_plain(word), []).append(Sense(column))
    for column in columns.ALL:
        for place, word in enumerate(LOOSE_ALIASES.get(column.english, "").split(","), 1):
            found.setdefault(_plain(word), []).append(Sense(column, place))
    return {word: senses for word, senses in found.items() if word}


_SENSES = _all_senses()


@lru_cache(maxsize=512)
def unit_of(text: str) -> Unit | None:
    """Gives the unit as a sheet writes it, which may be `metros` or `kg/ml`."""
    if not text or (unit := find_unit(text)):
        return unit if text else None
    text = folded(text)
    for spelling, short in _SPELT_OUT.items():
        text = re.sub(spelling, short, text)
    return find_unit(text) if text else None


def is_a_force(unit: str) -> bool:
    """Tells whether a unit is a force, or a force spread over something, or a moment."""
    found = unit_of(unit)
    return found is not None and found.dimension.force != 0


def _senses_of(name: str) -> list[Sense]:
    """Two words for one column may stand together, as in `Dead load Gk` or `Luz, L`."""
    if known := _SENSES.get(_plain(name)):
        return known
    words = re.findall(r"[^\W_]+", name)
    for cut in range(1, len(words)):
        one, other = (_SENSES.get(_plain("".join(part)), []) for part in (words[:cut], words[cut:]))
        if shared := [s for s in one if any(s.column is each.column for each in other)]:
            return shared
    return []


def named(text: str, name: str, unit: str) -> Heading:
    """Lists what a heading may mean.

    The senses that the unit suits come first. A load's unit rules out words and counts.
    """
    senses = [Sense(s.column.taking(unit_of(unit)), s.looseness) for s in _senses_of(name)]
    if suited := [each for each in senses if each.column.slot_for(unit_of(unit))]:
        senses = suited
    elif is_a_force(unit):
        senses = [s for s in senses if s.column.holds == columns.QUANTITY and not s.looseness]
    return Heading(text, name, unit, tuple(senses))


@lru_cache(maxsize=2048)
def read_heading(text: str) -> Heading:
    """Reads a column's heading.

    `Luz (m)`, `luz [m]`, `luz, m` and `luz_m` all give the span, in m.
    """
    if len(text) > _LONGEST:
        return Heading(text, text, "")
    whole = named(text, text, "")
    if bracketed := _BRACKETED.fullmatch(text):
        split = named(text, bracketed[1].strip(), bracketed[2].strip())
        # In `Carga muerta (CM)` the brackets hold a symbol, and not centimetres.
        return whole if whole.senses and split.name and not split.unit_suits else split
    splits = [
        named(text, text[: gap.start()], unit)
        for gap in re.finditer(r"[ _,/:]+", text)
        if gap.start() and (unit_of(unit := text[gap.end() :]) or unit == "%")
    ]
    if suited := next((each for each in splits if each.unit_suits), None):
        return suited
    return next((each for each in (whole, *splits) if each.senses), splits[0] if splits else whole)


def resembled(name: str) -> Column | None:
    """Gives the column that this is probably a misspelling of."""
    plain = {word: senses[0].column for word, senses in _SENSES.items() if not senses[0].looseness}
    close = difflib.get_close_matches(_plain(name[:_LONGEST]), plain, 1, 0.85)
    return plain[close[0]] if close else None
