"""Validates a value against a model, and words what is wrong with it."""

from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from norms.schema.fields import NOT_AN_OBJECT, REQUIRED, Model, OneOf, nearest
from norms.schema.named import Named
from norms.schema.problems import InputError, NamedIndex, Path, Problem, Refusal, excerpt
from norms.schema.tree import Field, Group, ListOf, Shape, fields_of, quantities_in
from norms.sheet.text import N_, Text, Words

M = TypeVar("M", bound=Model)

MOST_PROBLEMS = 50
_CAUSES = {
    "missing": REQUIRED,
    "bool_type": N_("must be true or false"),
    "list_type": N_("must be a list, between square brackets"),
    "model_type": NOT_AN_OBJECT,
}


def validated(model: type[M], value: object, settings: Model | None = None) -> M:
    try:
        return model.model_validate(value, context=settings)
    except ValidationError as error:
        details = error.errors(include_url=False, include_input=False)[:MOST_PROBLEMS]
        raise InputError([_problem(model, value, detail) for detail in details]) from None


def unknown_key(key: object, known: list[str]) -> Text:
    if close := nearest(excerpt(key), known):
        return N_("unknown key; did you mean {keys}?")(keys=close)
    return N_("unknown key")


def _problem(model: type[Model], value: object, detail: ErrorDetails) -> Problem:
    path: Path = tuple(s if isinstance(s, int) else excerpt(s) for s in detail["loc"])
    refusal = detail.get("ctx", {}).get("error")
    if isinstance(refusal, Refusal):
        path += refusal.path
    path, labels, siblings = _labels_along(model, value, path)
    if isinstance(refusal, Refusal):
        cause = refusal.cause
    elif detail["type"] == "extra_forbidden":
        cause = unknown_key(path[-1], siblings)
    else:
        cause = _CAUSES.get(detail["type"], N_("is not valid here"))
    return Problem(cause, path, labels)


def _labels_along(
    model: type[Model], value: Any, path: Path
) -> tuple[Path, tuple[Words, ...], list[str]]:
    """The way to a place with its rows named, its labels, and the keys known beside it."""
    shape: Shape = Group(model)
    labels: list[Words] = []
    fields: dict[str, Field] = {}
    steps = list(path)
    for depth, step in enumerate(path):
        if isinstance(shape, ListOf) and isinstance(shape.items, Named) and isinstance(step, int):
            name, row = list(value.items())[step]
            steps[depth] = place = NamedIndex(step, name)
            labels[-1] = shape.title_of(place)
            shape, value = shape.item, row if isinstance(row, dict) else {}
            continue
        if isinstance(shape, ListOf) and isinstance(step, int):
            labels[-1] = shape.title_of(step)
            shape, value = shape.item, value[step] if step < len(value) else None
            continue
        if not isinstance(shape, Group | OneOf) or not isinstance(value, dict):
            break
        try:
            fields = fields_of(shape.model if isinstance(shape, Group) else shape.variant_of(value))
        except Refusal:
            break
        if not isinstance(step, str) or step not in fields:
            break
        labels.append(fields[step].label.title)
        shape, value = fields[step].shape, value.get(step)
    return tuple(steps), tuple(labels), list(fields)


def doubts(model: Model) -> list[Problem]:
    """Lists values that are valid but far from what is usual."""
    return [
        Problem(doubt, path, _labels_in(model, path))
        for path, field, amount in quantities_in(model)
        if (doubt := field.doubt(amount))
    ]


def _labels_in(model: Model, path: Path) -> tuple[Words, ...]:
    labels: list[Words] = []
    for step in path:
        if isinstance(step, str):
            field = fields_of(type(model))[step]
            labels.append(field.label.title)
            value = getattr(model, step)
        elif isinstance(field.shape, ListOf):
            labels[-1], value = field.shape.title_of(step), value[step]
        if isinstance(value, Model):
            model = value
    return tuple(labels)
