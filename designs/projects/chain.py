"""The evaluator of the load path, over the elements that the database holds."""

import logging
from collections.abc import Callable, Collection, Iterable

from designs.projects.houses import DerivedRow, derived_rows, stored_house
from designs.projects.models import Element, Project
from norms.interface.building import House
from norms.interface.catalogue import engine_version
from norms.interface.forms import InputError, Stored
from norms.interface.loads import Settings, Upstream
from norms.interface.projects import Entry, Evaluator, SourceCache, digest
from norms.interface.sheets import Sheet

_recent = SourceCache(400)


def unless_it_breaks(calculate: Callable[[], Sheet | None], element: Element) -> Sheet | None:
    """Logs a fault of the calculation and gives None, so that its project still opens."""
    try:
        return calculate()
    except (ArithmeticError, AssertionError, AttributeError, LookupError, TypeError, ValueError):
        logging.getLogger("tijeral").exception("Element %s could not be calculated", element.pk)
        return None


def entry_of(element: Element, inputs: Stored | None = None) -> Entry:
    """Describes a row to the evaluator, with its last good inputs or with others."""
    return Entry(element.name, element.kind, element.inputs if inputs is None else inputs)


class Chain(Evaluator):
    """`elements` must hold all that lies above the ones that it is asked about.

    The elements of the drawn house join them if one links to any, or with `whole`.
    """

    def __init__(
        self,
        project: Project,
        elements: Iterable[Element],
        settings: Settings | None = None,
        whole: bool = False,
    ) -> None:
        self.project = project
        self.elements = {element.name: element for element in elements}
        self.house: House | None = None
        self.derived: dict[str, DerivedRow] = {}
        self.house_error: InputError | None = None
        linked = (name for each in self.elements.values() for name in each.sources)
        if project.building is not None and (whole or not self.elements.keys() >= set(linked)):
            self._derive(settings or project.read_settings())
        super().__init__(
            [*(row.entry for row in self.derived.values()), *map(entry_of, self.elements.values())],
            lambda: settings or project.read_settings(),
            digest(engine_version(), project.norm_key, project.settings),
            _recent,
        )

    def _derive(self, settings: Settings) -> None:
        try:
            self.house = stored_house(self.project, settings)
        except InputError as error:
            self.house_error = error
        if self.house:
            self.derived = derived_rows(self.project, self.house, settings)

    @classmethod
    def above(
        cls, project: Project, names: Collection[str], settings: Settings | None = None
    ) -> "Chain":
        """Reads these elements and all that loads them, and no other."""
        found: list[Element] = []
        wanted, asked = set(names), set(names)
        while wanted:
            level = list(project.elements.filter(deleted=False, name__in=wanted))
            found += level
            wanted = {name for element in level for name in element.sources} - asked
            asked |= wanted
        return cls(project, found, settings, whole=len(found) < len(asked))

    def sheet(self, element: Element, steps: bool = True) -> Sheet | None:
        """Checks its last good inputs. It gives None if this engine refuses them."""
        is_own = self.elements.get(element.name) is element
        return self.evaluate(self.entries[element.name] if is_own else entry_of(element), steps)

    def _sheet_or_none(self, entry: Entry, steps: bool, strict: bool) -> Sheet | None:
        check = super()._sheet_or_none
        row = self.elements.get(entry.name) or Element(project=self.project)
        return unless_it_breaks(lambda: check(entry, steps, strict), row)


def upstream_of(element: Element, settings: Settings | None = None) -> Upstream:
    """Gives what the element's sources hand on."""
    return Chain.above(element.project, element.sources, settings).upstream(element.sources)
