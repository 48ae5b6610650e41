"""Stored values to typed trees, and back."""

import re
import secrets
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Protocol

from norms.interface.catalogue import worded
from norms.interface.forms import (
    REPEATED_ROW,
    REQUIRED,
    Choice,
    Field,
    Flag,
    Group,
    InputError,
    Leaf,
    ListOf,
    Model,
    Named,
    Number,
    OneOf,
    Option,
    Path,
    Problem,
    Prose,
    Quantity,
    Refusal,
    Shape,
    fields_of,
    stored_number,
    stored_quantity,
    typed_quantity,
    validated,
)
from norms.interface.loads import OutputKey
from norms.interface.text import Display, Words

VARIANT = "$"


class Links(Protocol):
    """The elements that a load may come from, and what each offers."""

    @property
    def sources(self) -> Sequence[Option]: ...

    def outputs(self, source: str) -> Sequence[Option]: ...


@dataclass(frozen=True)
class FormContext:
    """`settings` are the project's, for the pickers that list what it defines."""

    display: Display
    settings: Model | None = None
    links: Links | None = None

    def as_shown(self, units: str, decimal_mark: str) -> "FormContext":
        """A form is read in the units that it was shown in, whatever the project has now."""
        if units not in ("kgf", "kN") or decimal_mark not in (".", ","):
            return self
        return replace(self, display=replace(self.display, units=units, decimal_mark=decimal_mark))


def model_of(shape: Group | OneOf, typed: Mapping[str, Any]) -> type[Model]:
    return shape.model if isinstance(shape, Group) else shape.variants[typed[VARIANT]]


def to_typed(shape: Shape, stored: Any, context: FormContext) -> Any:
    if isinstance(shape, ListOf):
        items = shape.items.rows(stored) if isinstance(shape.items, Named) else stored
        return [to_typed(shape.item, item, context) for item in items]
    if isinstance(shape, Group):
        return _fields_to_typed(shape.model, stored, context)
    if isinstance(shape, OneOf):
        model = shape.variant_of(stored)
        return {VARIANT: model.tag} | _fields_to_typed(model, stored, context)
    if isinstance(shape, Quantity):
        return typed_quantity(stored, shape, context.display)
    if isinstance(shape, Number):
        return context.display.decimals(repr(stored).removesuffix(".0"))
    if isinstance(shape, OutputKey):
        return shape.read(stored, None)
    if isinstance(shape, Choice):
        try:
            return shape.read(stored, context.settings)
        except Refusal:
            return str(stored)
    return stored


def _fields_to_typed(
    model: type[Model], stored: Mapping[str, Any], context: FormContext
) -> dict[str, Any]:
    typed = {}
    for name, item in fields_of(model).items():
        if stored.get(name) is not None:
            typed[name] = to_typed(item.shape, stored[name], context)
        else:
            typed[name] = _untouched(item, context)
        # An item's hidden key starts as its name, which is what loads in a file refer to.
        if item.label.hidden and not typed[name]:
            typed[name] = str(stored["name"]).strip()
    return typed


def _untouched(item: Field, context: FormContext) -> Any:
    shape = item.shape
    if isinstance(shape, Flag):
        return bool(item.default)
    if isinstance(shape, Choice) and item.required:
        return next((option.key for option in shape.options(context.settings)), "")
    if isinstance(shape, ListOf):
        return [""] * len(shape.items.names)
    if isinstance(shape, Group):
        return _fields_to_typed(shape.model, {}, context)
    if isinstance(shape, OneOf):
        return {VARIANT: shape.first.tag} | first_values(shape.first, context)
    return item.default if isinstance(item.default, str) else ""


def completed(shape: Shape, typed: Any, context: FormContext) -> Any:
    """Gives a typed tree with each field that its model has gained since, left untouched."""
    if isinstance(shape, ListOf):
        return [completed(shape.item, item, context) for item in typed]
    if not isinstance(shape, Group | OneOf):
        return typed
    if isinstance(shape, OneOf) and typed.get(VARIANT) not in shape.variants:
        typed = typed | {VARIANT: shape.first.tag}
    whole = {VARIANT: typed[VARIANT]} if isinstance(shape, OneOf) else {}
    for name, item in fields_of(model_of(shape, typed)).items():
        if _has_shape(item.shape, typed.get(name)):
            whole[name] = completed(item.shape, typed[name], context)
        else:
            whole[name] = _untouched(item, context)
    return whole


def _has_shape(shape: Shape, typed: Any) -> bool:
    if isinstance(shape, Group | OneOf):
        return isinstance(typed, dict)
    return isinstance(typed, list if isinstance(shape, ListOf) else str | bool)


def first_values(
    model: type[Model], context: FormContext, previous: Model | None = None
) -> dict[str, Any]:
    """Gives what a newly added item starts as, or a variant that was chosen in
    place of `previous`.
    """
    carried = model.starter_after(previous) if previous and previous.hands_on else {}
    starter = worded(model.starter | carried, context.display)
    for name, item in fields_of(model).items():
        if item.label.hidden:
            starter[name] = secrets.token_hex(4)
        elif isinstance(item.shape, Quantity) and name in model.starter:
            starter[name] = _round_number(starter[name], item.shape, context.display)
        elif isinstance(item.shape, Choice):
            offered = (option.key for option in item.shape.options(context.settings))
            starter[name] = starter.get(name) if starter.get(name) in offered else None
    return _fields_to_typed(model, starter, context)


def _round_number(stored: str, field: Quantity, display: Display) -> str:
    """A first value is only a start, so it is a round number in the project's own unit."""
    unit = field.measure.unit(display.units)
    return f"{float(f'{field.in_base_units(stored) / unit.factor:.2g}'):g} {unit.name}"


def valid_or_none(model: type[Model], typed: dict[str, Any], context: FormContext) -> Model | None:
    try:
        return validated(model, Reading(context).stored(Group(model), typed), context.settings)
    except InputError:
        return None


@dataclass
class Reading:
    """Turns a typed tree into stored values, and gathers what is wrong with each field."""

    context: FormContext
    problems: list[Problem] = field(default_factory=list)

    def stored(
        self, shape: Shape, typed: Any, path: Path = (), labels: tuple[Words, ...] = ()
    ) -> Any:
        if isinstance(shape, ListOf):
            items = [
                self.stored(shape.item, item, (*path, index), (*labels[:-1], shape.title_of(index)))
                for index, item in enumerate(typed)
            ]
            if not isinstance(shape.items, Named):
                return items
            self._refuse_repeats(shape, items, path, labels)
            return shape.items.stored(items)
        if isinstance(shape, Group | OneOf):
            return self._fields(shape, typed, path, labels)
        try:
            return self._leaf(shape, typed)
        except Refusal as refusal:
            self.problems.append(Problem(refusal.cause, path, labels))
            return None

    def _refuse_repeats(
        self, shape: ListOf, rows: list[dict[str, Any]], path: Path, labels: tuple[Words, ...]
    ) -> None:
        seen = set()
        for index, row in enumerate(rows):
            if row["name"] and row["name"] in seen:
                titles = (*labels[:-1], shape.title_of(index))
                self.problems.append(Problem(REPEATED_ROW, (*path, index, "name"), titles))
            seen.add(row["name"])

    def _fields(
        self, shape: Group | OneOf, typed: dict[str, Any], path: Path, labels: tuple[Words, ...]
    ) -> dict[str, Any] | str:
        model, stored = model_of(shape, typed), {}
        if isinstance(shape, OneOf) and not fields_of(model):
            return model.tag
        for name, item in fields_of(model).items():
            value = _without_blanks(item, typed[name])
            if item.required or not (value in ("", []) or value == item.default):
                stored[name] = self.stored(
                    item.shape, value, (*path, name), (*labels, item.label.title)
                )
        if isinstance(shape, OneOf) and not self.problems and not _is_variant(shape, stored, model):
            stored[model.tag] = None
        return stored

    def _leaf(self, shape: Leaf, typed: Any) -> Any:
        if isinstance(shape, Flag):
            return bool(typed)
        if not typed:
            raise Refusal(REQUIRED)
        if isinstance(shape, Number):
            return stored_number(typed, shape, self.context.display)
        if isinstance(shape, Quantity):
            stored = stored_quantity(typed, shape, self.context.display)
            shape.read(stored, None)
            return stored
        if isinstance(shape, OutputKey) and re.fullmatch(r"[1-9][0-9]{0,5}", typed):
            return int(typed)
        return shape.read(typed, self.context.settings)


def _without_blanks(item: Field, typed: Any) -> Any:
    """In a list of named items, such as the overhangs, a blank one is zero.

    An optional group with nothing typed in it is itself blank.
    """
    shape = item.shape
    if isinstance(shape, ListOf) and shape.items.names and not isinstance(shape.item, Prose):
        return [text or "0" for text in typed] if any(typed) else []
    if isinstance(shape, Group) and item.default is None and not any(typed.values()):
        return ""
    return typed


def _is_variant(shape: OneOf, stored: dict[str, Any], model: type[Model]) -> bool:
    try:
        return shape.variant_of(stored) is model
    except Refusal:
        return False
