"""Timbers, between a project's elements and the library. They serve only under their own norm."""

import hashlib
import json
from collections.abc import Sequence
from copy import deepcopy
from dataclasses import replace
from typing import Any

from designs.accounts.models import User
from designs.library.models import Item
from designs.projects.history.changes import changing
from designs.projects.models import Element, Project
from norms.interface.catalogue import Norm
from norms.interface.forms import Choice, InputError, Problem, Stored, fields_of, validated
from norms.interface.studies import in_the_same_place, timbers_of
from norms.interface.text import N_, joined

Material = dict[str, Any]
_NO_TIMBER = N_("it has no timber of this norm to replace")


def _holders(norm: Norm, element: Element, inputs: Stored) -> list[Stored]:
    """Those that take one of the norm's usual timbers."""
    model, tags = norm.kind(element.kind_key).model, timbers_of(norm).variants.keys()
    return [each for each in model.timber_holders(inputs) if tags & each["material"].keys()]


def materials_of(norm: Norm, element: Element) -> dict[str, Material]:
    """Lists the timbers by a digest, so that a form names the very values that it showed.

    A borrowed kind takes the timbers of the norm that lends it, so it has none of this one.
    """
    if norm.kind(element.kind_key).lender:
        return {}
    found = (each["material"] for each in _holders(norm, element, element.inputs))
    return {
        hashlib.sha256(json.dumps(each, sort_keys=True).encode()).hexdigest()[:16]: each
        for each in found
    }


def values_of(norm: Norm, material: Material) -> list[object]:
    words: list[object] = []
    for name, field in fields_of(timbers_of(norm).variant_of(material)).items():
        value = material.get(name)
        if value is None:
            continue
        if isinstance(field.shape, Choice):
            value = next((o.title for o in field.shape.options(None) if o.key == value), value)
        elif isinstance(value, bool):
            value = N_("Yes") if value else N_("No")
        words.append(joined(": ", field.label.title, value))
    return words


def take_material(project: Project, user: User, item: Item, elements: Sequence[Element]) -> None:
    """Gives elements a timber of the library.

    Every timber of these elements becomes the item, or nothing changes. Each element keeps its own
    moisture and service class, which belong to its place.
    """
    settings = project.read_settings()
    changed = {element: deepcopy(element.inputs) for element in elements}
    for element, inputs in changed.items():
        if not materials_of(project.norm, element):
            raise InputError([Problem(_NO_TIMBER, element=element.name)])
        for holder in _holders(project.norm, element, inputs):
            holder["material"] = in_the_same_place(project.norm, item.content, holder["material"])
        try:
            validated(element.kind.model, inputs, settings)
        except InputError as error:
            problem = error.problems[0]
            raise InputError([replace(problem, element=element.name)]) from None
    with changing(project, user, elements):
        for element, inputs in changed.items():
            element.inputs = inputs
