"""An element's inputs as labels and values, for any kind."""

from collections.abc import Collection, Iterator
from typing import Any

from norms.interface.catalogue import ElementInputs
from norms.interface.forms import (
    Choice,
    Flag,
    ListOf,
    Model,
    Named,
    OneOf,
    Prose,
    Quantity,
    Shape,
    fields_of,
)
from norms.interface.loads import Settings
from norms.interface.text import N_, Amount, Display, joined

_IN_THE_HEADING = ("material", "section")
_SHARES_A_ROW = 26  # letters in a value


def _is_never_in_fire(model: Model) -> bool:
    return isinstance(model, ElementInputs) and not model.fire_minutes


def plain_inputs(
    model: Model, settings: Settings, but: Collection[str] = (), with_defaults: bool = True
) -> Iterator[tuple[object, object]]:
    """Lists each plain input that has a value.

    The sheet itself gives material, section and loads.
    """
    for name, item in fields_of(type(model)).items():
        value, shape = getattr(model, name), item.shape
        if value is None or value == "" or name in but or name == "locked":
            continue
        if name.startswith("fire_") and _is_never_in_fire(model):
            continue
        if (
            not with_defaults
            and not item.required
            and (value == item.default or (name == "purlin_spacing" and not value))
        ):
            continue
        if isinstance(shape, OneOf):
            if name.endswith("_section"):
                yield item.label.title, worded_input(shape, value, settings)
            elif name not in _IN_THE_HEADING:
                yield item.label.title, value.title
                yield from plain_inputs(value, settings)
        elif not isinstance(shape, ListOf):
            yield item.label.title, worded_input(shape, value, settings)
        elif name == "pieces":
            for index, piece in enumerate(value):
                yield shape.title_of(index), worded_input(shape.item, piece, settings)
        elif (
            not isinstance(shape.items, Named) and not isinstance(shape.item, OneOf) and any(value)
        ):
            yield (
                item.label.title,
                joined("; ", *(worded_input(shape.item, v, settings) for v in value)),
            )


def defaults_taken(
    model: Model, settings: Settings, is_inner: bool = False
) -> Iterator[tuple[object, object]]:
    """Gives what each input that was left alone stands for, unless `plain_inputs` gives it."""
    for name, item in fields_of(type(model)).items():
        value, shape = getattr(model, name), item.shape
        if name.startswith("fire_") and name != "fire_time" and _is_never_in_fire(model):
            continue
        inner = [v for v in (value if isinstance(value, list) else [value]) if isinstance(v, Model)]
        for each in inner:
            for label, meaning in defaults_taken(each, settings, is_inner=True):
                yield (label if is_inner else joined(" › ", item.label.title, label)), meaning
        if inner or item.required or value != item.default or isinstance(shape, Prose | ListOf):
            continue
        if value is None:
            yield item.label.title, item.label.blank
        elif is_inner and name != "locked":
            yield item.label.title, worded_input(shape, value, settings)


def default_lines(defaults: Iterator[tuple[object, object]], display: Display) -> list[str]:
    """Words the defaults, each once, and those of one list or group together, after its name."""
    groups: dict[str, dict[str, None]] = {"": {}}
    for label, meaning in defaults:
        group, _, own = display.text(label).rpartition(" › ")
        groups.setdefault(group, {})[f"{own}: {display.text(meaning)}"] = None
    return [
        f"{group} ({'; '.join(each)})" if group else "; ".join(each)
        for group, each in groups.items()
        if each
    ]


def worded_input(shape: Shape, value: Any, settings: Settings) -> object:
    if isinstance(shape, Quantity):
        return Amount(value, shape.measure)
    if isinstance(shape, Flag):
        return N_("Yes") if value else N_("No")
    if isinstance(shape, Choice):
        return next(o.title for o in shape.options(settings) if o.key == value)
    if isinstance(value, Model):
        given = (
            worded_input(item.shape, inner, settings)
            if isinstance(item.shape, OneOf)
            else joined(": ", item.label.title, worded_input(item.shape, inner, settings))
            for name, item in fields_of(type(value)).items()
            if (inner := getattr(value, name)) is not None and inner != item.default
        )
        return joined("; ", *given) if type(value).model_fields else value.title
    return value


def input_rows(
    inputs: Iterator[tuple[object, object]], display: Display
) -> list[list[tuple[str, str]]]:
    """Lays the inputs out two to a row, but a long value has a row to itself."""
    rows: list[list[tuple[str, str]]] = []
    has_room = False
    for label, value in inputs:
        cells = display.text(label), display.text(value)
        is_short = len(cells[1]) <= _SHARES_A_ROW
        if has_room and is_short:
            rows[-1].append(cells)
        else:
            rows.append([cells])
        has_room = is_short and len(rows[-1]) == 1
    return rows
