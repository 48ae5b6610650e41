"""The columns that name a timber. They are matched to a norm through its input model."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from norms.interface.catalogue import Kind
from norms.interface.forms import REQUIRED, Choice, Model, OneOf, Option, Refusal, fields_of, pick
from norms.interface.loads import Settings
from norms.interface.text import N_, Display, Text, folded

SLOTS = ("material", "grade", "moisture", "service_class")
# They describe one timber, and not where it serves, so another timber does not inherit them.
_OF_ONE_TIMBER = ("name", "unit_weight", "graded_moisture", "k_def")
Material = dict[str, Any]


@cache
def _variants(kind: Kind) -> dict[str, type[Model]]:
    shape = fields_of(kind.model)["material"].shape
    return shape.variants if isinstance(shape, OneOf) else {}


def _tag_of(kind: Kind, material: Material) -> str:
    return next((tag for tag in _variants(kind) if tag in material), "")


def slots_of(kind: Kind) -> set[str]:
    known = {name for variant in _variants(kind).values() for name in fields_of(variant)}
    return known.intersection(SLOTS) | {"material"}


def places(kind: Kind, inputs: dict[str, Any]) -> Iterator[tuple[str, str]]:
    material = inputs.get("material", {})
    if tag := _tag_of(kind, material):
        yield "material", tag
    yield from ((key, key) for key in SLOTS[1:] if material.get(key) is not None)


def is_held(kind: Kind, material: Material) -> bool:
    tag = _tag_of(kind, material)
    fields = fields_of(_variants(kind)[tag])
    return all(key in (tag, *SLOTS) or v == fields[key].default for key, v in material.items())


def assumed(kind: Kind) -> Material:
    """Gives what a new member cannot do without and a sheet need not say, as the
    presets have it.
    """
    usual = kind.presets[0].inputs["material"]
    return {key: value for key, value in usual.items() if key == "service_class"}


def choices(kind: Kind, settings: Settings) -> Iterator[tuple[str, Option]]:
    """Lists every timber of the norm's tables, with the key that names it in a file."""
    for tag, variant in _variants(kind).items():
        if isinstance(shape := fields_of(variant)[tag].shape, Choice):
            yield from ((tag, option) for option in shape.options(settings))


_names: dict[Kind, dict[str, tuple[str, str]]] = {}


def _names_of(kind: Kind, settings: Settings) -> dict[str, tuple[str, str]]:
    if kind not in _names:
        _names[kind] = {
            folded(word): (tag, option.key)
            for tag, option in choices(kind, settings)
            for word in (*_titles(option), *option.aliases, option.key)
        }
    return _names[kind]


def _find(kind: Kind, name: str, settings: Settings) -> tuple[str, str]:
    if folded(name) not in _names_of(kind, settings):
        pick(name, [option for _, option in choices(kind, settings)])  # it says what is near
    return _names[kind][folded(name)]


def _titles(option: Option) -> list[str]:
    if not isinstance(option.title, Text):
        return [option.title]
    return [Display(language).text(option.title) for language in ("en", "es")]


def with_class_as_timber(kind: Kind, values: Material, settings: Settings) -> Material:
    """Moves a class into the timber's slot.

    A class or a group that stands under `grade`, such as C24, is the timber itself.
    """
    if not (graded := _known(kind, values.get("grade", ""), settings)):
        return values
    others = {key: value for key, value in values.items() if key != "grade"}
    species = _known(kind, values.get("material", ""), settings)
    if species is None or "grade" in fields_of(_variants(kind)[species[0]]):
        return others | {"material": graded[1]}
    listed = next(option for tag, option in choices(kind, settings) if (tag, option.key) == species)
    if graded[1] not in (listed.key, listed.detail):
        cause = N_("the norm does not give “{timber}” this grade; keep only one of the two")
        raise Refusal(cause(timber=listed.title), "grade")
    return others


def _known(kind: Kind, name: str, settings: Settings) -> tuple[str, str] | None:
    return _names_of(kind, settings).get(folded(name)) if name else None


def written(
    kind: Kind, material: Material | None, changes: Material, settings: Settings
) -> Material:
    material = dict(material or {})
    if "material" in changes:
        try:
            tag, key = _find(kind, changes["material"] or "", settings)
        except Refusal as refusal:
            raise Refusal(refusal.cause, "material") from None
        if folded(str(material.get(tag))) != folded(key):
            material = {tag: key} | _inherited(kind, material, tag)
    if not (tag := _tag_of(kind, material)):
        raise Refusal(REQUIRED, "material")
    fields = fields_of(_variants(kind)[tag])
    for key in (key for key in SLOTS[1:] if key in changes):
        if changes[key] is None:
            material.pop(key, None)
        elif key in fields and isinstance(shape := fields[key].shape, Choice):
            try:
                material[key] = shape.read(changes[key], settings)
            except Refusal as refusal:
                raise Refusal(refusal.cause, key) from None
        else:
            material[key] = changes[key]
    return material


def _inherited(kind: Kind, material: Material, tag: str) -> Material:
    fields, same_table = fields_of(_variants(kind)[tag]), tag in material
    return {
        key: value
        for key, value in material.items()
        if key in fields and key not in (tag, *_OF_ONE_TIMBER) and (same_table or key != "edition")
    }
