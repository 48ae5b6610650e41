"""The one evaluator of the load path. The command, the web application and sizing all use it."""

import hashlib
import json
from collections import OrderedDict
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property
from threading import Lock
from typing import TYPE_CHECKING, NamedTuple

from norms.elements.checking import link_problem, linked_sheet, unloaded_sheet
from norms.elements.inputs import ElementInputs
from norms.elements.kind import Kind
from norms.loads.links import BrokenLink, Source, Upstream
from norms.loads.settings import Settings
from norms.project.load_path import circle_above, depths, in_a_circle, reached, takers
from norms.project.reading import Element, Project
from norms.schema.fields import Stored
from norms.schema.problems import InputError, Problem
from norms.schema.validation import validated
from norms.sheet.items import Sheet
from norms.sheet.text import N_

if TYPE_CHECKING:
    from norms.building.elements import Derived


class Entry(NamedTuple):
    """An element to evaluate. Without `inputs`, the stored ones are validated when needed."""

    name: str
    kind: Kind
    stored: Stored
    inputs: ElementInputs | None = None
    derived: "Derived | None" = None

    @property
    def sources(self) -> list[str]:
        return self.kind.model.sources_in(self.stored)


class SourceCache:
    """What elements last handed on, under their keys. Evaluators in any thread may share it."""

    def __init__(self, most: int) -> None:
        self._most, self._lock = most, Lock()
        self._sources: OrderedDict[str, Source] = OrderedDict()

    def get(self, key: str) -> Source | None:
        with self._lock:
            return self._sources.get(key)

    def keep(self, key: str, source: Source) -> None:
        with self._lock:
            self._sources[key] = source
            self._sources.move_to_end(key)
            if len(self._sources) > self._most:
                self._sources.popitem(last=False)


def digest(*values: object) -> str:
    """Gives a short hash of plain data, whatever the order of its keys."""
    return hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()[:24]


class Evaluator:
    """Checks elements with the forces of those above them, and calculates each source once.

    `entries` must hold all that lies above the elements that it is asked about. `basis` stands for
    whatever else a verdict depends on, and is part of each key. With a `cache`, a source whose key
    has not changed since an earlier evaluation is not calculated again.
    """

    def __init__(
        self,
        entries: Iterable[Entry],
        read_settings: Callable[[], Settings],
        basis: str = "",
        cache: SourceCache | None = None,
    ) -> None:
        self.entries = {entry.name: entry for entry in entries}
        self.sources = {name: entry.sources for name, entry in self.entries.items()}
        self.depths = depths(self.sources)
        self._read_settings, self._basis, self._cache = read_settings, basis, cache
        self._takers = takers(self.sources)
        self._known: dict[str, Source] = {}

    @classmethod
    def of(cls, project: Project) -> "Evaluator":
        """Makes the evaluator of a project that has been read from a file."""
        entries = (
            Entry(e.heading.name, e.kind, e.stored, e.inputs, e.derived) for e in project.elements
        )
        return Evaluator(entries, lambda: project.settings)

    @cached_property
    def settings(self) -> Settings:
        return self._read_settings()

    @cached_property
    def keys(self) -> Mapping[str, str]:
        """For each element, a digest that changes with its inputs and with anything above it."""
        keys: dict[str, str] = {}
        for name in (*self.depths, *(self.entries.keys() - self.depths.keys())):
            keys[name] = self._key(self.entries[name], self.sources[name], keys)
        return keys

    def key_of(self, entry: Entry) -> str:
        """Gives the key that an element would have with these inputs."""
        return self._key(entry, entry.sources, self.keys)

    def _key(self, entry: Entry, sources: Iterable[str], keys: Mapping[str, str]) -> str:
        above = [keys[name] if name in self.depths else name in self.entries for name in sources]
        return digest(self._basis, entry.kind.key, entry.stored, above)

    def upstream(self, names: Iterable[str]) -> Upstream:
        """Gives what these elements hand on. One that is missing, or in a circle, is left out."""
        present = [name for name in names if name in self.depths]
        for name in present:
            if not self._recall(name):
                above = (each for each in reached(name, self.sources) if each in self.depths)
                for each in (*sorted(above, key=self.depths.__getitem__), name):
                    if not self._recall(each):
                        self._keep(each, self._sheet_or_none(self.entries[each], False, False))
        return {name: self._known[name] for name in present}

    def evaluate(self, entry: Entry, steps: bool = True, strict: bool = False) -> Sheet | None:
        """Checks one of its elements, or other inputs under the same sources.

        It gives None for inputs that are not valid. A link to something that does not exist fails
        the element, or with `strict` raises `InputError`.
        """
        sheet = self._sheet_or_none(entry, steps, strict)
        if self.entries.get(entry.name) is entry and (self._cache or entry.name in self._takers):
            self._keep(entry.name, sheet)
        return sheet

    def calculate(self, entry: Entry, inputs: ElementInputs, steps: bool, strict: bool) -> Sheet:
        """Checks valid inputs, and keeps nothing of the result."""
        sources = entry.sources
        stuck = (name for name in sources if name in self.entries and name not in self.depths)
        if name := next(stuck, None):
            return unloaded_sheet(in_a_circle(circle_above(name, self.sources)))
        try:
            uses = entry.derived.uses if entry.derived else ()
            sheet = linked_sheet(
                entry.kind, inputs, self.settings, steps, self.upstream(sources), uses
            )
        except BrokenLink as broken:
            if strict and broken.field:
                links = entry.kind.model.links_in(entry.stored)
                raise InputError([link_problem(broken, links, entry.name or None)]) from None
            return unloaded_sheet(broken.reason)
        if entry.derived:
            entry.derived.finish(sheet)
        return sheet

    def replace(self, entry: Entry, sheet: Sheet | None) -> None:
        """Gives an element other inputs with the same links, whose sheet is already known.

        What lies below it is calculated again when it is next asked for.
        """
        self.entries[entry.name] = entry
        vars(self).pop("keys", None)
        if self._known.pop(entry.name, None):
            for name in reached(entry.name, self._takers):
                self._known.pop(name, None)
        self._keep(entry.name, sheet)

    def _sheet_or_none(self, entry: Entry, steps: bool, strict: bool) -> Sheet | None:
        try:
            inputs = entry.inputs or validated(entry.kind.model, entry.stored, self.settings)
        except InputError:
            return None
        return self.calculate(entry, inputs, steps, strict)

    def _recall(self, name: str) -> bool:
        if name not in self._known and self._cache and (kept := self._cache.get(self.keys[name])):
            self._known[name] = kept
        return name in self._known

    def _keep(self, name: str, sheet: Sheet | None) -> None:
        self._known[name] = Source.of(sheet) if sheet else Source({})
        if self._cache:
            self._cache.keep(self.keys[name], self._known[name])


def check_elements(project: Project, steps: bool = True) -> Iterator[tuple[Element, Sheet]]:
    """Checks a whole project, and yields the sheets in the file's order.

    Only the sheets that others depend on are made ahead of their turn, which spares memory.
    """
    if not project.elements:
        raise InputError([Problem(N_("there is nothing to check"), ("elements",))])
    evaluator, strict = Evaluator.of(project), not project.broken_links_fail
    linked, entries = takers(evaluator.sources), evaluator.entries
    ahead = {
        name: evaluator.evaluate(entries[name], steps, strict)
        for name in evaluator.depths
        if name in linked
    }
    for element in project.elements:
        name = element.heading.name
        sheet = ahead.pop(name, None)
        yield element, sheet or evaluator.calculate(entries[name], element.inputs, steps, strict)
