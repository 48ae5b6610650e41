"""Stored elements with the links between them, checked from the roof down."""

import hashlib
import json
import logging
from collections import OrderedDict
from collections.abc import Callable, Collection, Iterable
from functools import cached_property
from threading import Lock
from typing import Any

from designs.projects.models import Element, Project
from norms.codes.registry import engine_version
from norms.loads.links import Source, Upstream
from norms.loads.settings import Settings
from norms.project.checking import check_inputs, unloaded_sheet
from norms.project.load_path import circle_above, depths, in_a_circle, reached, sources_in
from norms.schema.problems import InputError
from norms.schema.validation import validated
from norms.sheet.items import Sheet


class _Recent:
    """What elements last handed on, by a digest of all that it depends on. It is only a cache."""

    _MOST = 400

    def __init__(self) -> None:
        self._sources: OrderedDict[str, Source] = OrderedDict()
        self._lock = Lock()

    def get(self, key: str) -> Source | None:
        with self._lock:
            return self._sources.get(key)

    def keep(self, key: str, source: Source) -> None:
        with self._lock:
            self._sources[key] = source
            self._sources.move_to_end(key)
            if len(self._sources) > self._MOST:
                self._sources.popitem(last=False)


_recent = _Recent()


def _digest(*values: Any) -> str:
    return hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()[:24]


def unless_it_breaks(calculate: Callable[[], Sheet], element: Element) -> Sheet | None:
    """An input is stored before it is calculated. A fault in that must not close the project."""
    try:
        return calculate()
    except (ArithmeticError, AssertionError, AttributeError, LookupError, TypeError, ValueError):
        logging.getLogger("tijeral").exception("Element %s could not be calculated", element.pk)
        return None


class Chain:
    """`elements` must hold all that lies above the ones that it is asked about."""

    def __init__(
        self, project: Project, elements: Iterable[Element], settings: Settings | None = None
    ) -> None:
        self.project, self._settings = project, settings
        self.elements = {element.name: element for element in elements}
        self.sources = {name: sources_in(e.inputs) for name, e in self.elements.items()}
        self.depths = depths(self.sources)
        self._shared_key = _digest(engine_version(), project.norm_key, project.settings)
        self._known: dict[str, Source] = {}
        self.keys: dict[str, str] = {}
        for name in (*self.depths, *(self.elements.keys() - self.depths.keys())):
            element = self.elements[name]
            self.keys[name] = self.key_of(element.kind_key, element.inputs, self.sources[name])

    @classmethod
    def above(
        cls, project: Project, names: Collection[str], settings: Settings | None = None
    ) -> "Chain":
        """These elements and all that loads them, and no other."""
        found: list[Element] = []
        wanted, asked = set(names), set(names)
        while wanted:
            level = list(project.elements.filter(deleted=False, name__in=wanted))
            found += level
            wanted = {name for element in level for name in sources_in(element.inputs)} - asked
            asked |= wanted
        return cls(project, found, settings)

    @cached_property
    def settings(self) -> Settings:
        return self._settings or self.project.read_settings()

    def key_of(self, kind: str, inputs: dict[str, Any], sources: Iterable[str]) -> str:
        """It changes with the element's inputs, and with anything above it."""
        above = [
            self.keys[name] if name in self.depths else name in self.elements for name in sources
        ]
        return _digest(self._shared_key, kind, inputs, above)

    def circle_over(self, names: Iterable[str]) -> list[str]:
        """A circle of links that any of these is in or hangs from, if there is one."""
        stuck = (name for name in names if name in self.elements and name not in self.depths)
        return next((circle_above(name, self.sources) for name in stuck), [])

    def upstream(self, names: Iterable[str]) -> Upstream:
        """What these elements hand on. One that is missing is left out."""
        present = [name for name in names if name in self.depths]
        for name in present:
            if not self._recall(name):
                above = (each for each in reached(name, self.sources) if each in self.depths)
                for each in (*sorted(above, key=self.depths.__getitem__), name):
                    if not self._recall(each):
                        self.sheet(self.elements[each], steps=False)
        return {name: self._known[name] for name in present}

    def _recall(self, name: str) -> bool:
        if name not in self._known and (source := _recent.get(self.keys[name])):
            self._known[name] = source
        return name in self._known

    def sheet(self, element: Element, steps: bool = True) -> Sheet | None:
        """Of its last good input, or None if this engine refuses that input."""
        sources = sources_in(element.inputs)
        if circle := self.circle_over(sources):
            return unloaded_sheet(in_a_circle(circle))
        try:
            inputs = validated(element.kind.model, element.inputs, self.settings)
        except InputError:
            sheet = None
        else:
            above = self.upstream(sources)
            sheet = unless_it_breaks(
                lambda: check_inputs(element.kind, inputs, self.settings, steps, above), element
            )
        if self.elements.get(element.name) is element:
            self._known[element.name] = Source.of(sheet) if sheet else Source({})
            _recent.keep(self.keys[element.name], self._known[element.name])
        return sheet


def upstream_of(element: Element, settings: Settings | None = None) -> Upstream:
    sources = sources_in(element.inputs)
    return Chain.above(element.project, sources, settings).upstream(sources)
