"""The form for one thing of a drawing, made from its model as every other form is."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from typing import Annotated, Any

from django.http import QueryDict
from pydantic import create_model

from designs.drawing.commands import Command, value_at
from designs.forms.nodes import Node
from designs.forms.posted import Posted
from designs.forms.typed import FormContext, Reading, to_typed
from designs.forms.widgets import Layout
from designs.projects.models import Project
from norms.interface.building import OF_THE_SYSTEM, OVERRIDES, Answers, building_model, model_at
from norms.interface.catalogue import Norm, StockSection
from norms.interface.forms import (
    Choice,
    Group,
    Label,
    ListOf,
    Model,
    Named,
    Option,
    Problem,
    fields_of,
)
from norms.interface.text import N_

# These are drawn, or have forms of their own.
_NOT_IN_A_FORM = ("name", "ends", "outline", "axes")
SITE = ("place", "site", "soil", "wind", "snow")  # the settings that the first answers give
_LAST = ("loads", "deck", "section")
_SWITCHES = {
    "construction": Label(
        N_("It takes shear"), N_("Each of its solid stretches is then a shear wall.")
    ),
    "section": Label(N_("Fix its section"), N_("Otherwise the lightest that passes is chosen.")),
    "deck": Label(
        N_("Its own sheathing"),
        N_("Otherwise it has structural panels, whose nailing is chosen."),
        more=True,
    ),
}


def _copied(model: type[Model], name: str) -> Any:
    info = model.model_fields[name]
    return Annotated[
        (info.annotation, *info.metadata)
    ] if info.metadata else info.annotation, info.default


@lru_cache(maxsize=256)
def _form_model(model: type[Model], types: tuple[str, ...]) -> type[Model]:
    fields: dict[str, Any] = {}
    for name, item in sorted(fields_of(model).items(), key=lambda each: each[0] in _LAST):
        is_drawn = name in _NOT_IN_A_FORM or (name == "at" and isinstance(item.shape, ListOf))
        if is_drawn or (isinstance(item.shape, ListOf) and isinstance(item.shape.items, Named)):
            continue
        if name in _SWITCHES:
            fields[f"has_{name}"] = Annotated[bool, _SWITCHES[name]], False
        fields[name] = _copied(model, name)
        if name == "type":
            fields[name] = Annotated[
                str, Choice([Option(each, each) for each in types]), replace(item.label, blank=None)
            ]
    return create_model("Panel", __base__=Model, **fields)


@cache
def start_model(norm: Norm) -> type[Model]:
    """The few answers that start a house, with what its site must give."""
    site = {
        name: _copied(norm.settings, name) for name in SITE if name in norm.settings.model_fields
    }
    return create_model(
        "Start", __base__=Answers, **site, earthquake=_copied(building_model(norm), "earthquake")
    )


@cache
def system_model(model: type[Model]) -> type[Model]:
    """The part of a lateral system that is the engineer's to set."""
    own = {name: _copied(model, name) for name in OF_THE_SYSTEM if name in model.model_fields}
    return create_model("System", __base__=Model, **own)


@dataclass
class Panel:
    """`shown` is what the form was opened with, as a file holds it. Only what differs is saved."""

    model: type[Model]
    context: FormContext
    shown: dict[str, Any]
    stock: Sequence[StockSection] = ()
    typed: dict[str, Any] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    is_reshaped: bool = True
    is_outdated: bool = False  # someone has changed the thing since it was shown
    focus: str = ""

    def __post_init__(self) -> None:
        self.typed = self._as_typed(self.shown)

    def _as_typed(self, stored: dict[str, Any]) -> dict[str, Any]:
        switches = {f"has_{name}": stored.get(name) is not None for name in _SWITCHES}
        found: dict[str, Any] = to_typed(Group(self.model), stored | switches, self.context)
        return found

    def _as_stored(self, typed: dict[str, Any]) -> tuple[dict[str, Any], list[Problem]]:
        reading = Reading(self.context)
        stored = reading.stored(Group(self.model), typed)
        off = [
            name
            for name in _SWITCHES
            if f"has_{name}" in typed and not stored.pop(f"has_{name}", False)
        ]
        return {k: v for k, v in stored.items() if k not in off}, [
            each for each in reading.problems if each.path[0] not in off
        ]

    def read(self, data: QueryDict) -> dict[str, Any] | None:
        """Takes what was posted, and gives it as stored values unless some are wrong."""
        self.context = self.context.as_shown(data.get("_units", ""), data.get("_decimal_mark", ""))
        posted = Posted(data, self.context, data.get("_action", ""))
        self.typed = posted.tree(Group(self.model))
        self.is_reshaped, self.focus = posted.reshaped, posted.focus
        stored, self.problems = self._as_stored(self.typed)
        return None if self.problems else stored

    def changed(self, stored: dict[str, Any]) -> dict[str, Any]:
        """The keys that differ from what was shown. One that was emptied has None."""
        first = self._as_stored(self._as_typed(self.shown))[0]
        return {
            key: stored.get(key)
            for key in first | stored
            if stored.get(key) != first.get(key)
            or (key in stored and key not in self.shown and key in ("earthquake", "wind"))
        }

    def form(self) -> Node:
        return Layout(self.context, self.stock).group(self.model, self.typed)


def thing_panel(
    project: Project, path: Sequence[str], context: FormContext, shown: Any = None
) -> Panel | None:
    """Gives the form of what stands at a path. None if nothing does."""
    model, stored = model_at(project.norm, path), value_at(project.building, path)
    if model is None or not isinstance(stored, dict):
        return None
    form = _form_model(model, tuple(value_at(project.building, ["wall_types"]) or ()))
    own = {
        key: value
        for key, value in (shown if isinstance(shown, dict) else stored).items()
        if key in form.model_fields
    }
    return Panel(form, context, own, project.norm.stock)


def commands_for(path: Sequence[str], panel: Panel, stored: dict[str, Any]) -> list[Command]:
    return [
        Command([*path, key], panel.shown.get(key), value)
        for key, value in panel.changed(stored).items()
    ]


def override_commands(
    project: Project, mark: str, panel: Panel, stored: dict[str, Any]
) -> list[Command]:
    """Adds what the engineer changed in a derived element's form to its overrides."""
    before = value_at(project.building, [OVERRIDES, mark])
    return [Command([OVERRIDES, mark], before, ((before or {}) | panel.changed(stored)) or None)]
