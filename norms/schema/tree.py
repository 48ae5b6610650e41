"""A model as a plain tree of fields, for whatever walks it: forms, messages, the report."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from norms.schema.fields import Choice, Items, Label, Model, Number, OneOf, Prose, Quantity
from norms.schema.problems import NamedIndex, Path
from norms.sheet.text import Text, joined


class Trait(Enum):
    """What a field declares for a change of norm. It goes in the field's annotation."""

    WEAKENS = auto()  # without it the element would look stronger than it is
    HARMLESS = auto()  # without it the element is no stronger
    OWN_METHOD = auto()  # no norm's choice here stands for another norm's


@dataclass(frozen=True)
class Flag:
    """Yes or no."""


@dataclass(frozen=True)
class Group:
    model: type[Model]


@dataclass(frozen=True)
class ListOf:
    item: "Shape"
    items: Items

    def title_of(self, index: int) -> Text:
        if isinstance(index, NamedIndex):
            return joined(" ", self.items.noun, index.name)
        names = self.items.names
        return names[index] if index < len(names) else joined(" ", self.items.noun, index + 1)


Leaf = Quantity | Number | Choice | Prose | Flag
Shape = Leaf | Group | OneOf | ListOf


@dataclass(frozen=True)
class Field:
    name: str
    label: Label
    shape: Shape
    required: bool
    default: Any
    traits: frozenset[Trait] = frozenset()


@cache
def fields_of(model: type[Model]) -> dict[str, Field]:
    fields = {}
    for name, info in model.model_fields.items():
        label = next((item for item in info.metadata if isinstance(item, Label)), None)
        if label is None:
            raise TypeError(f"{model.__name__}.{name} needs a Label")
        shape = _shape(info.annotation, info.metadata)
        traits = frozenset(item for item in info.metadata if isinstance(item, Trait))
        fields[name] = Field(name, label, shape, info.is_required(), info.default, traits)
    return fields


def _shape(annotation: Any, metadata: list[Any]) -> Shape:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _shape(arguments[0], [*arguments[1:], *metadata])
    if origin in (Union, UnionType):
        return _shape(next(a for a in arguments if a is not NoneType), metadata)
    for item in metadata:
        if isinstance(item, Items):
            return ListOf(_shape(arguments[0], []), item)
        if isinstance(item, Quantity | Number | Choice | Prose | OneOf):
            return item
    if origin is list:
        raise TypeError(f"{annotation} needs Items")
    return Flag() if annotation is bool else Group(annotation)


def quantities_in(model: Model) -> Iterator[tuple[Path, Quantity, float]]:
    """Lists each quantity of a validated model, with the way to it."""
    for name, shape in _fields_with_quantities(type(model)):
        value = getattr(model, name)
        if value is None:
            continue
        if not isinstance(shape, ListOf):
            yield from _quantities(shape, value, (name,))
            continue
        for index, item in enumerate(value):
            yield from _quantities(shape.item, item, (name, index))


@cache
def _fields_with_quantities(model: type[Model]) -> list[tuple[str, Shape]]:
    plain = (Number, Choice, Prose, Flag)
    return [(f.name, f.shape) for f in fields_of(model).values() if not isinstance(f.shape, plain)]


def _quantities(shape: Shape, value: Any, path: Path) -> list[tuple[Path, Quantity, float]]:
    if isinstance(shape, Quantity):
        return [(path, shape, value)]
    if isinstance(value, Model):
        return [(path + inner, field, amount) for inner, field, amount in quantities_in(value)]
    return []


def choices_of(model: type[Model], name: str) -> OneOf:
    """Gives the variants that a list of the model offers."""
    shape = fields_of(model)[name].shape
    if not (isinstance(shape, ListOf) and isinstance(shape.item, OneOf)):
        raise TypeError(f"{name} is not a list of variants")
    return shape.item
