"""The project file's JSON Schema, from the tree of fields that forms and messages also walk.

It holds keys, types, options and counts. Units, their ranges and whatever ties one field to
another are left to the reader.
"""

import re
from functools import cache
from pkgutil import resolve_name
from typing import Any

from norms.codes.norm import Norm
from norms.codes.registry import NORMS
from norms.codes.specification import LONGEST_TEXT, SECTIONS
from norms.codes.tool import MOST_TOOLS, ToolHeading
from norms.codes.tools import TOOLS, tool_named
from norms.loads.links import OutputKey
from norms.project.headings import (
    FORMAT,
    MOST_ANNEXES,
    MOST_ELEMENTS,
    MOST_ON_GROUND,
    Annex,
    ElementHeading,
    ProjectHeading,
)
from norms.project.points.places import MOST_ACCEPTED, Acceptance
from norms.schema.fields import Choice, Model, Number, OneOf, Prose, Quantity
from norms.schema.named import Named
from norms.schema.tree import Field, Flag, Group, ListOf, Shape, fields_of
from norms.sheet.display import Display

Schema = dict[str, Any]

_NUMBER_AND_UNIT = r"^\s*[+-]?([0-9]+(\.[0-9]+)?|\.[0-9]+)([eE][+-]?[0-9]+)?\s*[^\s0-9.,+/-]"
_OBJECT = {"type": "object"}
_ENGLISH = Display("en")


def closed_object(properties: dict[str, Schema], required: list[str]) -> Schema:
    needs = {"required": required} if required else {}
    return {"type": "object", "properties": properties, **needs, "additionalProperties": False}


class _Writer:
    """With `shares`, each model is written once in `definitions`, and referred to."""

    def __init__(self, shares: bool) -> None:
        self.definitions: dict[str, Schema] = {}
        self._shares = shares
        self._names: dict[type[Model], str] = {}

    def model(self, model: type[Model]) -> Schema:
        if not self._shares:
            return self.object(model)
        if model not in self._names:
            stem = re.sub(r"[^A-Za-z0-9]", "", model.__name__)
            name = f"{stem}_{len(self._names)}" if stem in self._names.values() else stem
            self._names[model] = name
            self.definitions[name] = self.object(model)
        return {"$ref": f"#/$defs/{self._names[model]}"}

    def object(self, model: type[Model], without: str = "") -> Schema:
        fields = [field for field in fields_of(model).values() if field.name != without]
        properties = {field.name: self._field(field) for field in fields}
        return closed_object(properties, [field.name for field in fields if field.required])

    def _field(self, field: Field) -> Schema:
        schema = self._shape(field.shape)
        help_text = f"{_ENGLISH.text(field.label.help)} {schema.pop('description', '')}".strip()
        if not field.required and field.default is None:
            schema = {"anyOf": [schema, {"type": "null"}]}
        return {"title": _ENGLISH.text(field.label.title), "description": help_text} | schema

    def _shape(self, shape: Shape) -> Schema:
        match shape:
            case Quantity():
                reach = f"With its unit, from {shape.low} to {shape.high}"
                reach += ", or zero." if shape.or_zero else "."
                return {"description": reach, "type": "string", "pattern": _NUMBER_AND_UNIT}
            case Number():
                kind = "integer" if shape.whole else "number"
                return {"type": kind, "minimum": shape.low, "maximum": shape.high}
            case Choice():
                return _choice(shape)
            case OutputKey():
                return {"type": ["string", "integer"], "maxLength": shape.longest}
            case Prose():
                needed = {"pattern": r"\S"} if shape.needed else {}
                return {"type": "string", "maxLength": shape.longest, **needed}
            case Flag():
                return {"type": "boolean"}
            case Group():
                return self.model(shape.model)
            case OneOf():
                return {"anyOf": [self._variant(model) for model in shape.variants.values()]}
            case ListOf():
                return self._list(shape)

    def _variant(self, model: type[Model]) -> Schema:
        return self.model(model) if model.model_fields else {"const": model.tag}

    def _list(self, shape: ListOf) -> Schema:
        items, item = shape.items, shape.item
        if isinstance(items, Named) and isinstance(item, Group):
            counts = {"minProperties": items.fewest, "maxProperties": items.most}
            return _OBJECT | counts | {"additionalProperties": self._row(item.model, items)}
        counts = {"minItems": items.fewest, "maxItems": items.most}
        return {"type": "array", "items": self._shape(item)} | counts

    def _row(self, model: type[Model], items: Named) -> Schema:
        cells = [self._field(fields_of(model)[column]) for column in items.columns]
        if len(cells) > 1:
            return {"type": "array", "prefixItems": cells, "minItems": len(cells), "items": False}
        if items.bare:
            fields = {
                key: self._field(each) for key, each in fields_of(model).items() if key != "name"
            }
            return {"anyOf": [fields[items.bare], closed_object(fields, [])]}
        return cells[0] if cells else self.object(model, without="name")


def _choice(choice: Choice) -> Schema:
    if callable(choice.source):  # the project's settings define the options
        return {"type": ["string", "integer"]}
    words = dict.fromkeys(word for each in choice.source for word in (each.key, *each.aliases))
    return {"enum": [*words, *(int(word) for word in words if word.isdecimal())]}


def _extended(heading: type[Model], required: list[str], **properties: Schema) -> Schema:
    own = _Writer(shares=False).object(heading)
    return closed_object(own["properties"] | properties, own["required"] + required)


def element_outline() -> Schema:
    """Gives an element of any kind, with its inputs left open."""
    support = {"type": ["string", "integer"]}
    return _extended(
        ElementHeading,
        ["kind", "inputs"],
        kind={"type": "string"},
        inputs=_OBJECT,
        on_ground={"type": "array", "maxItems": MOST_ON_GROUND, "items": support},
    )


def project_outline() -> Schema:
    """Gives a project under any norm, with its settings and inputs left open."""
    tool = _extended(ToolHeading, ["tool", "inputs"], tool={"enum": list(TOOLS)}, inputs=_OBJECT)
    text = {"type": "string", "maxLength": LONGEST_TEXT, "pattern": r"\S"}
    own_text = closed_object({"text": text, "basis": {"type": "string"}}, ["text"])
    return {"anyOf": [{"required": ["elements"]}, {"required": ["building"]}]} | _extended(
        ProjectHeading,
        ["format", "norm"],
        building=_OBJECT,
        annexes={"type": "array", "maxItems": MOST_ANNEXES, "items": _extended(Annex, [])},
        format={"const": FORMAT},
        norm={"enum": list(NORMS)},
        settings=_OBJECT,
        elements={"type": "array", "maxItems": MOST_ELEMENTS, "items": element_outline()},
        tools={"type": "array", "maxItems": MOST_TOOLS, "items": tool},
        accepted={"type": "array", "maxItems": MOST_ACCEPTED, "items": _extended(Acceptance, [])},
        specifications=_OBJECT
        | {"propertyNames": {"enum": list(SECTIONS)}, "additionalProperties": own_text},
    )


def _when(key: str, value: str, properties: dict[str, Schema]) -> Schema:
    condition = {"properties": {key: {"const": value}}, "required": [key]}
    return {"if": condition, "then": {"properties": properties}}


def _under(norm: Norm, writer: _Writer) -> Schema:
    kinds = (*norm.kinds, *norm.borrowable)
    element = {
        "properties": {"kind": {"enum": [kind.key for kind in kinds]}},
        "allOf": [_when("kind", kind.key, {"inputs": writer.model(kind.model)}) for kind in kinds],
    }
    parts = {"settings": writer.model(norm.settings), "elements": {"items": element}}
    # Only who asks for the schema waits for the drawn house to load.
    building = writer.object(resolve_name("norms.building.inputs:building_model")(norm))
    building["properties"]["overrides"] = _OBJECT
    return _when("norm", norm.key, parts | {"building": building})


@cache
def project_schema() -> Schema:
    writer = _Writer(shares=True)
    by_norm = [_under(norm, writer) for norm in NORMS.values()]
    by_tool = [_when("tool", key, {"inputs": writer.model(tool_named(key).model)}) for key in TOOLS]
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "Tijeral project file",
        **project_outline(),
        "allOf": [*by_norm, {"properties": {"tools": {"items": {"allOf": by_tool}}}}],
        "$defs": writer.definitions,
    }
