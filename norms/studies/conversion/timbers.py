"""What an element keeps when its timber is replaced, under its own norm or under another."""

from collections.abc import Iterator, Mapping
from typing import Any

from norms.codes.norm import Norm
from norms.elements.timber import AnyTimber
from norms.schema.fields import Choice, OneOf
from norms.schema.problems import InputError, Refusal
from norms.schema.tree import Field, fields_of
from norms.schema.validation import validated
from norms.sheet.text import N_, Text

Timber = dict[str, Any]
_NOT_CARRIED = N_("“{field}” of the timber was {value}, and the new timber does not keep it.")


def timbers_of(norm: Norm) -> OneOf:
    shape = fields_of(norm.kinds.members[0].model)["material"].shape
    if not isinstance(shape, OneOf):
        raise TypeError("a member's material is one of several")
    return shape


def _fields(norm: Norm, timber: Timber) -> Mapping[str, Field]:
    """None for a timber of another norm, which a borrowed kind has."""
    try:
        return fields_of(timbers_of(norm).variant_of(timber))
    except Refusal:
        return {}


def _conditions(norm: Norm, timber: Timber) -> tuple[str, ...]:
    model = timbers_of(norm).variant_of(timber)
    return model.conditions if issubclass(model, AnyTimber) else ()


def _is_valid(norm: Norm, timber: Timber) -> bool:
    try:
        validated(timbers_of(norm).variant_of(timber), timber)
    except (InputError, Refusal):
        return False
    return True


def in_the_same_place(norm: Norm, new: Timber, old: Timber) -> Timber:
    """Gives the new timber, under the conditions of service that the old one had."""
    conditions = _conditions(norm, new)
    own = {name: value for name, value in new.items() if name not in conditions}
    return own | {name: old[name] for name in conditions if name in old}


def nearest_timber(target: Norm, old: Timber | None, usual: Timber) -> Timber:
    """Gives the same timber if the target has it, or else its `usual` one with the
    facts that fit.
    """
    given = {name: value for name, value in (old or {}).items() if value is not None}
    same = {name: value for name, value in given.items() if name in _fields(target, given)}
    if same and _is_valid(target, same):
        return same
    found = dict(usual)
    for name in given.keys() & _fields(target, usual).keys() - usual.keys():
        if _is_valid(target, found | {name: given[name]}):
            found[name] = given[name]
    return found


def facts_left_behind(source: Norm, old: Timber, new: Timber) -> Iterator[Text]:
    """Lists each fact of the old timber that the new one lacks, apart from its name and its
    strengths.
    """
    fields = _fields(source, old)
    conditions = _conditions(source, old) if fields else ()
    for name, field in fields.items():
        value = old.get(name)
        is_a_fact = not field.required or name in conditions or name in new
        if is_a_fact and value not in (None, field.default) and str(value) != str(new.get(name)):
            options = field.shape.options(None) if isinstance(field.shape, Choice) else ()
            shown = next((option.title for option in options if option.key == str(value)), value)
            yield _NOT_CARRIED(field=field.label.title, value=N_("Yes") if value is True else shown)
