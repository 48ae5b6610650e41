"""What the live form edits: an element, or the project's own data."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import cache, cached_property
from typing import Annotated, Any

from django.db import OperationalError, transaction
from django.utils.translation import gettext as _
from pydantic import create_model

from designs.forms.typed import FormContext, Reading, completed, to_typed
from designs.projects.access import reader_display
from designs.projects.chain import Chain, entry_of, unless_it_breaks
from designs.projects.editing.link_options import LinkOptions
from designs.projects.following import Keys, keys_to_follow, with_links_followed
from designs.projects.history.alike import read_alike
from designs.projects.models import Element, Project
from designs.projects.schedule import takers_of
from designs.projects.turns import Overtaken, holding
from designs.projects.verdicts import stored_sheet, verdict_of
from norms.interface.building import read_building
from norms.interface.catalogue import StockSection
from norms.interface.forms import (
    Group,
    InputError,
    Label,
    Model,
    Problem,
    Stored,
    doubts,
    fields_of,
    validated,
)
from norms.interface.loads import Settings
from norms.interface.projects import (
    REPEATED_NAME,
    ElementHeading,
    Entry,
    ProjectHeading,
    circular,
    trail,
)
from norms.interface.sheets import Output, Sheet
from norms.interface.text import N_, Text

_NOT_CALCULATED = N_(
    "Tijeral could not calculate these values. Undo the change, and tell whoever runs the server"
)
_UNTITLED = Label(Text("", spanish=""), Text("", spanish=""))


@cache
def _joined_model(heading: type[Model], key: str, body: type[Model]) -> type[Model]:
    fields: dict[str, Any] = {key: Annotated[body, _UNTITLED]}
    return create_model(f"{body.__name__}Form", __base__=heading, **fields)


class Editor(ABC):
    """After `read`, `problems` say what stops the input, and `doubts` what is odd in it.

    Only `touched` and `apply` belong in a transaction. `sheet` calculates, and comes after it.
    """

    model: type[Model]
    target: Project | Element

    def __init__(self, project: Project) -> None:
        self.project = project
        self.problems: list[Problem] = []
        self.conflicts: list[Problem] = []  # the problems that only the rest of the project shows
        self.doubts: list[Problem] = []
        self._accepted: Model | None = None

    @cached_property
    def settings(self) -> Settings:
        return self.project.read_settings()

    def context(self, units: str = "", decimal_mark: str = "") -> FormContext:
        context = FormContext(reader_display(self.project), self.settings)
        return context.as_shown(units, decimal_mark)

    def shown(self) -> tuple[dict[str, Any], FormContext]:
        """The typed tree to draw: the draft if there is one, else what is stored."""
        return self.draft() or self.last_good(), self.context()

    def draft(self) -> dict[str, Any] | None:
        return None if self.target.draft is None else self.completed(self.target.draft)

    def last_good(self) -> dict[str, Any]:
        stored = {key: value for key, value in self.target.state().items() if value != ""}
        typed: dict[str, Any] = to_typed(Group(self.model), stored, self.context())
        return typed

    def completed(self, typed: dict[str, Any]) -> dict[str, Any]:
        """A tree that was kept by an earlier release may lack fields."""
        whole: dict[str, Any] = completed(Group(self.model), typed, self.context())
        return whole

    def read(self, typed: dict[str, Any], context: FormContext) -> Stored | None:
        """The values to store, or None if there are problems."""
        reading = Reading(context)
        stored = reading.stored(Group(self.model), typed)
        self.problems, self.conflicts = reading.problems, []
        return None if self.problems else self.accept(stored)

    def accept(self, stored: Stored) -> Stored | None:
        """The same, for values as the project file has them."""
        try:
            valid = validated(self.model, stored, self.settings)
        except InputError as error:
            self.problems = list(error.problems)
            return None
        self.conflicts = self._conflicts(valid)
        self.problems, self.doubts = self.conflicts or self._check(stored, valid), doubts(valid)
        self._accepted = valid
        return None if self.problems else stored | {"name": stored["name"].strip()}

    def legible(self, typed: dict[str, Any]) -> Stored | None:
        """The values, if each field is good by itself. They may not fit together."""
        reading = Reading(self.context())
        stored = reading.stored(Group(self.model), typed)
        return None if reading.problems or self._is_taken(stored["name"]) else stored

    @contextmanager
    def held(self) -> Iterator[None]:
        """The transaction in which to save what was read. Raises `Overtaken` if it is too late."""
        target, valid = self.target, None if self.problems else self._accepted
        elements = [target] if isinstance(target, Element) and target.pk else []
        with holding(self.project, *elements) as others_changed:
            if others_changed and valid and not self._still_fits(valid):
                raise Overtaken
            yield

    def stock(self) -> Sequence[StockSection]:
        """The sizes that its form offers."""
        return self.project.norm.stock

    def _is_taken(self, name: str) -> bool:
        return False

    def _still_fits(self, valid: Any) -> bool:
        return not self._conflicts(valid)

    @abstractmethod
    def _conflicts(self, valid: Any) -> list[Problem]:
        """What is valid alone, but not beside the rest of the project."""

    def _check(self, stored: Stored, valid: Any) -> list[Problem]:
        """What only checking it shows to be wrong with the input."""
        return []

    def touched(self, stored: Stored) -> list[Project | Element]:
        """All that `apply` will change."""
        return [self.target]

    @abstractmethod
    def apply(self, stored: Stored) -> None:
        """Puts a good input in the target, without saving it."""

    @abstractmethod
    def sheet(self) -> Sheet | None:
        """The result of the last good input."""


class ElementEditor(Editor):
    target: Element

    def __init__(self, element: Element) -> None:
        super().__init__(element.project)
        self.target = element
        self.model = _joined_model(ElementHeading, "inputs", element.kind.model)
        # The input just read, the elements above it, and what gives its sheet.
        self._checked: tuple[Stored, Chain, Callable[[], Sheet]] | None = None
        self._linked: tuple[list[str], Chain] | None = None
        self._takers: list[Element] = []
        self._followed: Keys = {}  # the new keys of the outputs that this input renames

    def context(self, units: str = "", decimal_mark: str = "") -> FormContext:
        links = LinkOptions(self.target, self.settings)
        return replace(super().context(units, decimal_mark), links=links)

    def stock(self) -> Sequence[StockSection]:
        with suppress(InputError):
            timber = validated(self.target.kind.model, self.target.inputs, self.settings).timber
            if timber and timber.own_stock:
                return timber.own_stock
        return super().stock()

    def _is_taken(self, name: str) -> bool:
        if name == self.target.name:
            return False
        marks = Chain(self.project, (), whole=True).derived
        return name in marks or self.project.live_elements().filter(name=name).exists()

    def _conflicts(self, valid: Any) -> list[Problem]:
        taken = self._is_taken(valid.name)
        return [Problem(REPEATED_NAME, ("name",), (N_("Name"),))] if taken else []

    def _still_fits(self, valid: Any) -> bool:
        """Nobody has taken its name, or changed the links above it, which could close a circle."""
        if self._linked:
            sources, chain = self._linked
            if Chain.above(self.project, sources, self.settings).sources != chain.sources:
                return False
        return super()._still_fits(valid)

    def _check(self, stored: Stored, valid: Any) -> list[Problem]:
        element, inputs, self._checked = self.target, stored["inputs"], None
        # With no name, a problem is one of this form and not of some element in a file.
        entry = Entry("", element.kind, inputs)
        sources = entry.sources
        chain = Chain.above(self.project, sources, self.settings)
        self._linked = list(sources), chain
        if circle := trail(element.name, element.name, chain.sources | {element.name: sources}):
            return [_in_inputs(circular(circle, element.kind.model.links_in(inputs)))]

        @cache
        def calculate() -> Sheet:
            return chain.calculate(entry, valid.inputs, steps=True, strict=True)

        try:
            if sources:  # only the calculation tells whether a link is good input
                calculate()
            self._followed = self._keys_to_follow(inputs, calculate)
        except InputError as error:
            return [_in_inputs(problem) for problem in error.problems]
        self._checked = inputs, chain, calculate
        return []

    def _keys_to_follow(self, inputs: Stored, calculate: Callable[[], Sheet]) -> Keys:
        def new_outputs() -> Mapping[str, Output]:
            sheet = unless_it_breaks(calculate, self.target)
            return sheet.outputs if sheet else {}

        is_same = inputs == self.target.inputs
        return {} if is_same else keys_to_follow(self.target, self.settings, new_outputs)

    def touched(self, stored: Stored) -> list[Project | Element]:
        is_renamed = stored["name"] != self.target.name
        self._takers = takers_of(self.target) if is_renamed or self._followed else []
        accepts = is_renamed and self.project.accepted
        return [self.target, *self._takers, *([self.project] if accepts else [])]

    def apply(self, stored: Stored) -> None:
        element = self.target
        given = {key: stored[key] for key in ElementHeading.model_fields if key in stored}
        heading = validated(ElementHeading, given)
        # A draft with several authors is applied in parts, and its keys are followed only once.
        followed, self._followed = self._followed, {}
        for taker in self._takers:
            names = element.name, heading.name
            taker.inputs = with_links_followed(taker, taker.inputs, *names, followed)
            if taker.draft and "inputs" in taker.draft:
                typed = with_links_followed(taker, taker.draft["inputs"], *names, followed)
                taker.draft = taker.draft | {"inputs": typed}
        element.on_ground = [followed.get(key, key) for key in element.on_ground]
        self.project.accepted = [
            entry | {"element": heading.name} if entry["element"] == element.name else entry
            for entry in self.project.accepted
        ]
        for key in ElementHeading.model_fields:
            setattr(element, key, getattr(heading, key))
        element.inputs = stored["inputs"]

    def sheet(self) -> Sheet | None:
        if self.problems or not self._checked:
            return stored_sheet(self.target, self.settings)
        inputs, chain, calculate = self._checked
        sheet = unless_it_breaks(calculate, self.target)
        if sheet is None:
            self.problems = [Problem(_NOT_CALCULATED)]
        if self.target.draft is None:
            self._remember(verdict_of(self._key_of(inputs, chain), sheet, self.target.verdict))
        return sheet

    def _key_of(self, inputs: Stored, chain: Chain) -> str:
        """Inputs that a form only writes in another way stay stored as they were."""
        element, state = self.target, self.target.state()
        if inputs != element.inputs and read_alike(
            self.project, element, state, state | {"inputs": inputs}
        ):
            inputs = element.inputs
        return chain.key_of(entry_of(element, inputs))

    def _remember(self, verdict: dict[str, Any]) -> None:
        """The verdict is only a cache, so a busy database must not cost the answer."""
        element = self.target
        if verdict != element.verdict:
            element.verdict = verdict
            with suppress(OperationalError), transaction.atomic():
                saved = Element.objects.filter(pk=element.pk, version=element.version)
                saved.update(verdict=verdict)


def _in_inputs(problem: Problem) -> Problem:
    return replace(problem, path=("inputs", *problem.path), element=None)


class ProjectEditor(Editor):
    target: Project

    def __init__(self, project: Project) -> None:
        super().__init__(project)
        self.target = project
        self.model = _joined_model(ProjectHeading, "settings", project.norm.settings)

    def _conflicts(self, valid: Any) -> list[Problem]:
        if valid.settings == self.settings:
            return []
        broken = [e.name for e in self.project.live_elements() if not _holds(e, valid.settings)]
        if self.project.building is not None:
            try:
                read_building(self.project.building, self.project.norm, valid.settings)
            except InputError:
                broken.append(_("the drawn house"))
        if not broken:
            return []
        cause = N_("it cannot be removed while it is used by {names}")
        names = (*broken[:8], "…") if len(broken) > 8 else tuple(broken)
        return [Problem(cause(names=names), ("settings",))]

    def apply(self, stored: Stored) -> None:
        for key in fields_of(self.model):
            setattr(self.project, key, stored[key])
        vars(self).pop("settings", None)

    def sheet(self) -> Sheet | None:
        return self.settings.sheet()


def _holds(element: Element, settings: Settings) -> bool:
    try:
        validated(element.kind.model, element.inputs, settings)
    except InputError:
        return False
    return True
