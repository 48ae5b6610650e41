"""A stored project's drawn house, with its derived elements as rows like the stored ones."""

from dataclasses import dataclass, field
from typing import Any
from urllib.parse import quote
from weakref import WeakKeyDictionary

from django.urls import reverse

from designs.projects.models import Project
from norms.interface.building import Derived, House, house_of
from norms.interface.catalogue import Kind
from norms.interface.loads import Settings
from norms.interface.projects import Element, Entry, derived_elements
from norms.interface.text import Display


@dataclass(eq=False)
class DerivedRow:
    """It reads like a stored element, but nothing of it is stored."""

    project: Project
    element: Element
    derived: Derived
    verdict: dict[str, Any] = field(default_factory=dict)
    pk = draft = None
    quantity = 1
    on_ground = ()

    def __str__(self) -> str:
        return self.name

    @property
    def name(self) -> str:
        return self.derived.mark

    @property
    def description(self) -> str:
        return self.element.heading.description

    @property
    def group(self) -> str:
        return self.element.heading.group

    @property
    def inputs(self) -> dict[str, Any]:
        return self.derived.stored

    @property
    def kind(self) -> Kind:
        return self.derived.kind

    @property
    def status(self) -> str:
        return str(self.verdict["status"])

    @property
    def entry(self) -> Entry:
        return Entry(self.name, self.kind, self.inputs, self.element.inputs, self.derived)

    def get_absolute_url(self) -> str:
        if self.derived.role == "fault":
            return plan_url(self.project, self.derived.origin)
        return reverse("derived", args=[self.project.pk, self.name])


def plan_url(project: Project, origin: str) -> str:
    return f"{reverse('plan', args=[project.pk])}#{quote(origin)}"


def stored_house(project: Project, settings: Settings | None = None) -> House | None:
    """Derives a project's house, if it has one. Raises `InputError`."""
    if project.building is None:
        return None
    return house_of(
        project.building, project.norm, settings or project.read_settings(), project.settings
    )


_elements: WeakKeyDictionary[House, dict[Display, list[Element]]] = WeakKeyDictionary()


def derived_rows(project: Project, house: House, settings: Settings) -> dict[str, DerivedRow]:
    display, known = (
        project.presentation.display(None, project.norm.region),
        _elements.setdefault(house, {}),
    )
    if display not in known:
        known[display] = derived_elements(house, settings, display)
    return {
        each.heading.name: DerivedRow(project, each, each.derived)
        for each in known[display]
        if each.derived
    }
