"""How a norm describes itself to the registry."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pkgutil import resolve_name
from typing import Any, NamedTuple

from norms.codes.practice import Practice
from norms.codes.specification import Paragraph, Used
from norms.codes.trade import Trade
from norms.elements.kind import Kind, Preset
from norms.elements.sections import StockSection
from norms.loads.settings import Settings
from norms.sheet.items import Lookup, Note
from norms.sheet.text import Text, Words

# Joins a kind's key to that of the norm which lends its rules.
BORROWED_FROM = "@"
# Stored projects borrow these, from a release in which only Chile's norm had them.
_ONCE_LENT = ("diaphragm", "screwed_joint")


class Kinds:
    """A norm's kinds. `others` name lists of them as "module:NAME", imported when first needed.

    So a command that checks only members does not wait for every other kind to load.
    """

    def __init__(self, members: Sequence[Kind], *others: str) -> None:
        self.members, self._others = members, others
        self._found: dict[str, Kind] = {}

    def __iter__(self) -> Iterator[Kind]:
        yield from self.members
        for place in self._others:
            yield from resolve_name(place)

    def find(self, key: object) -> Kind | None:
        """One of these, or one that they lack under a key that names its lender."""
        if isinstance(key, str) and BORROWED_FROM in key:
            own_key = key.partition(BORROWED_FROM)[0]
            if self.find(own_key) and own_key not in _ONCE_LENT:
                return None
            lent: Kind | None = resolve_name("norms.codes.borrowing:borrowed_kind")(key)
            return lent
        if isinstance(key, str) and key in self._found:
            return self._found[key]
        found = next((kind for kind in self if kind.key == key), None)
        if found:
            self._found[found.key] = found
        return found


class Example(NamedTuple):
    """A norm's version of the example house. `sections` are in mm, by element or by preset."""

    name: Text
    place: str
    sections: dict[str, tuple[int, int]]
    bolt: str = "10 mm"  # the diameter of those that splice the truss


class Listed(NamedTuple):
    """A timber in the list of materials."""

    name: Words
    botanical: str
    values: tuple[Lookup, ...]


@dataclass(frozen=True, eq=False)
class Norm:
    """`starter` is the settings of a new project, which its presets refer to.

    `region` chooses the Spanish terms, and `display` is how its engineers read numbers.
    """

    key: str
    name: str
    title: Text
    region: str
    display: dict[str, str]
    references: Sequence[Text]
    method: Sequence[Text]
    assumptions: Sequence[Text]
    unchecked: Sequence[Note]
    settings: type[Settings]
    starter: dict[str, Any]
    stock: Sequence[StockSection]
    trade: Trade
    specifications: Callable[[Used], Iterable[Paragraph]]
    materials: Callable[[], Iterable[Listed]]
    kinds: Kinds
    example: Example
    practice_at: str  # as "module:NAME", which only a drawn house imports
    caution: Text | None = None

    @property
    def practice(self) -> Practice:
        found: Practice = resolve_name(self.practice_at)
        return found

    def kind(self, key: str) -> Kind:
        if kind := self.kinds.find(key):
            return kind
        raise KeyError(key)

    @cached_property
    def borrowable(self) -> Sequence[Kind]:
        """The kinds that only other norms cover. Asking for them loads every norm."""
        return list(resolve_name("norms.codes.borrowing:borrowable")(self))

    @property
    def presets(self) -> dict[str, tuple[Kind, Preset]]:
        kinds = (*self.kinds, *self.borrowable)
        return {preset.key: (kind, preset) for kind in kinds for preset in kind.presets}

    @cached_property
    def preset_groups(self) -> dict[Text, list[tuple[Kind, Preset]]]:
        groups: dict[Text, list[tuple[Kind, Preset]]] = {}
        for kind, preset in self.presets.values():
            groups.setdefault(preset.group, []).append((kind, preset))
        return groups
