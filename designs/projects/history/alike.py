"""Whether two states fill a form alike.

A form stores its values in one way: it leaves out defaults, and puts the keys in order. A file may
have given them in another, and that alone is no change.
"""

from typing import Any

from designs.forms.typed import FormContext, to_typed
from designs.projects.history.past import State, Target
from designs.projects.history.patches import identical
from designs.projects.models import Element, Project
from norms.interface.forms import Group, InputError, ListOf, Named, Refusal, Shape, fields_of
from norms.interface.projects import ProjectHeading
from norms.interface.text import Display


def read_alike(project: Project, target: Target, first: State, second: State) -> bool:
    differing = [name for name, value in first.items() if not identical(value, second[name])]
    shapes = _shapes(project, target)
    if not shapes.keys() >= set(differing):
        return False
    try:
        context = FormContext(Display("en"), project.read_settings())
        return all(_alike(shapes[name], first[name], second[name], context) for name in differing)
    except (InputError, Refusal):  # one is of an earlier engine, whose fields were others
        return False


def _shapes(project: Project, target: Target) -> dict[str, Shape]:
    """Of the fields that hold a whole part of a form."""
    if isinstance(target, Element):
        kind = project.norm.kinds.find(target.kind_key)
        return {"inputs": Group(kind.model)} if kind else {}
    heading = {name: fields_of(ProjectHeading)[name].shape for name in ("details", "display")}
    return heading | {"settings": Group(project.norm.settings)}


def _alike(shape: Shape, first: Any, second: Any, context: FormContext) -> bool:
    """It runs on each key, so it goes straight to what differs."""
    if identical(first, second):
        return True
    if isinstance(shape, ListOf):
        if isinstance(shape.items, Named):
            first, second = shape.items.rows(first), shape.items.rows(second)
        pairs = zip(first, second, strict=True)
        return len(first) == len(second) and all(_alike(shape.item, *p, context) for p in pairs)
    if isinstance(shape, Group):
        for name, field in fields_of(shape.model).items():
            one, other = first.get(name), second.get(name)
            if None not in (one, other) and not _alike(field.shape, one, other, context):
                return False
    return bool(to_typed(shape, first, context) == to_typed(shape, second, context))
