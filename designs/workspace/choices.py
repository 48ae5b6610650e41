"""What the engineer chooses for another norm: its timbers, and the settings only it has."""

from dataclasses import dataclass, field, replace
from functools import cache
from typing import Annotated, Any

from django.http import QueryDict
from pydantic import create_model

from designs.forms.nodes import Node
from designs.forms.posted import Posted
from designs.forms.typed import FormContext, Reading, to_typed
from designs.forms.widgets import Layout
from designs.projects.models import Element
from norms.interface.catalogue import BORROWED_FROM, Norm
from norms.interface.forms import (
    Group,
    InputError,
    Label,
    Model,
    Problem,
    Stored,
    fields_of,
    validated,
)
from norms.interface.studies import nearest_timber, timber_in
from norms.interface.text import N_, joined

_OWN_CHOICE = N_("Yours to choose: no timber of one norm stands for a timber of another.")


def _copied(model: type[Model], name: str, label: Label) -> Any:
    info = model.model_fields[name]
    return Annotated[(info.annotation, label, *info.metadata)], info.default


def material_key(index: int) -> str:
    return f"material_{index}"


def first_material(norm: Norm, element: Element) -> Stored:
    """Gives the element's timber if the norm has it, or else that of a preset of the kind."""
    kinds = filter(
        None, (norm.kinds.find(element.kind_key.partition(BORROWED_FROM)[0]), *norm.kinds.members)
    )
    usual = next(filter(None, (timber_in(each, each.presets[0].inputs) for each in kinds)))
    return nearest_timber(norm, timber_in(element.kind, element.inputs), usual)


def own_settings(settings: dict[str, Any], norm: Norm) -> dict[str, Any]:
    """Gives of these stored values, the settings that the engineer chooses."""
    asked = fields_of(norm.settings).keys() - {"buildups"}
    return {name: value for name, value in settings.items() if name in asked}


@cache
def choices_for(norm: Norm, materials: int, settings_under_more: bool) -> type[Model]:
    fields = {
        material_key(index): _copied(
            norm.kinds.members[0].model, "material", Label(N_("Timber"), _OWN_CHOICE)
        )
        for index in range(materials)
    }
    for name, item in own_settings(fields_of(norm.settings), norm).items():
        label = replace(item.label, more=settings_under_more)
        fields[name] = _copied(norm.settings, name, label)
    return create_model("Choices", __base__=Model, **fields)


def norm_field(norm: Norm) -> str:
    return norm.key.replace("-", "_")


@cache
def choices_for_each(norms: tuple[Norm, ...]) -> type[Model]:
    fields: dict[str, Any] = {
        norm_field(norm): Annotated[
            choices_for(norm, 1, True), Label(joined("", norm.name), norm.title)
        ]
        for norm in norms
    }
    return create_model("ChoicesForEach", __base__=Model, **fields)


@dataclass
class Trial:
    """A form that stores nothing. `stored` is None while it has `problems`."""

    model: type[Model]
    context: FormContext
    typed: dict[str, Any]
    is_new_form: bool
    stored: dict[str, Any] | None = None
    problems: list[Problem] = field(default_factory=list)

    @classmethod
    def of(
        cls, model: type[Model], context: FormContext, first: dict[str, Any], data: QueryDict
    ) -> "Trial":
        """Holds the `first` values, until the form is posted.

        It stays in the units that it was shown in, until the page asks for it to be drawn again.
        """
        posted = Posted(
            data, context.as_shown(data.get("_units", ""), data.get("_decimal_mark", ""))
        )
        if "_redraw" in data:
            posted.reshaped = True
        else:
            context = posted.context
        typed = posted.tree(Group(model)) if data else to_typed(Group(model), first, context)
        reading = Reading(context)
        stored = reading.stored(Group(model), typed)
        trial = cls(model, context, typed, posted.reshaped or not data, None, reading.problems)
        if not trial.problems:
            try:
                validated(model, stored)
                trial.stored = stored
            except InputError as error:
                trial.problems = list(error.problems)
        return trial

    def form(self) -> Node:
        form, display = Layout(self.context).group(self.model, self.typed), self.context.display
        form.children += [
            Node("hidden", "_units", value=display.units),
            Node("hidden", "_decimal_mark", value=display.decimal_mark),
        ]
        return form
