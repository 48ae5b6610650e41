"""A typed tree from a request, with any item added or removed."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import BadRequest

from designs.forms.typed import VARIANT, FormContext, first_values, valid_or_none
from norms.interface.forms import (
    Field,
    Flag,
    Group,
    ListOf,
    Model,
    OneOf,
    Prose,
    Quantity,
    Shape,
    fields_of,
    shown_quantity,
    with_unit,
)

# Hidden companions of a control, by the ending of their name.
COUNT, SHOWN_VARIANT, ORIGINAL = "#", "$shown", "@"
_LONGEST_TYPED = 200


def child(name: str, step: str | int) -> str:
    return f"{name}.{step}" if name else str(step)


@dataclass
class Posted:
    """`reshaped` is set when the form now has other controls; `focus` names the new one."""

    data: Mapping[str, Any]
    context: FormContext
    action: str = ""
    reshaped: bool = False
    focus: str = ""

    def tree(self, shape: Shape, name: str = "") -> Any:
        if isinstance(shape, Group):
            return self._fields(shape.model, name)
        if isinstance(shape, OneOf):
            return self._variant(shape, name)
        if isinstance(shape, ListOf):
            return self._items(shape, name)
        if isinstance(shape, Flag):
            return name in self.data
        # Enough of an overlong text is kept for its field to refuse it.
        room = _LONGEST_TYPED + (2 * shape.longest if isinstance(shape, Prose) else 0)
        text = str(self.data.get(name, "")).strip()[:room].replace("\x00", "\x01")
        if not isinstance(shape, Quantity):
            return text
        original = str(self.data.get(child(name, ORIGINAL), ""))[:room]
        untouched = shown_quantity(original, shape, self.context.display) == text
        return with_unit(original if untouched else text, shape, self.context.display)

    def _fields(self, model: type[Model], name: str) -> dict[str, Any]:
        return {
            key: self.tree(item.shape, child(name, key)) for key, item in fields_of(model).items()
        }

    def _variant(self, shape: OneOf, name: str) -> dict[str, Any]:
        chosen, shown = (self.data.get(child(name, end)) for end in (VARIANT, SHOWN_VARIANT))
        if chosen not in shape.variants or shown not in shape.variants:
            raise BadRequest(f"no such variant of {name}")
        typed = self._fields(shape.variants[shown], name)
        if chosen != shown:
            self.reshaped = True
            old, new = (fields_of(shape.variants[tag]) for tag in (shown, chosen))
            kept = {k: v for k, v in typed.items() if v and _means_the_same(old[k], new.get(k))}
            previous = valid_or_none(shape.variants[shown], typed, self.context)
            typed = first_values(shape.variants[chosen], self.context, previous) | kept
        return typed | {VARIANT: chosen}

    def _items(self, shape: ListOf, name: str) -> list[Any]:
        count = str(self.data.get(child(name, COUNT), ""))
        if not count.isdecimal() or len(count) > 5 or int(count) > shape.items.most:
            raise BadRequest(f"no such length of {name}")
        names = [child(name, index) for index in range(int(count))]
        items = [self.tree(shape.item, item) for item in names if self.action != f"remove {item}"]
        if len(items) < len(names):
            self.reshaped, self.focus = True, child(name, "add")
        elif self.action == f"add {name}" and len(items) < shape.items.most:
            self.reshaped, self.focus = True, child(name, len(items))
            items.append(self._new_item(shape.item, items))
        return items

    def _new_item(self, shape: Shape, others: list[Any]) -> Any:
        if isinstance(shape, OneOf):
            return {VARIANT: shape.first.tag} | first_values(shape.first, self.context)
        if not isinstance(shape, Group):
            return others[-1] if others else ""
        item = first_values(shape.model, self.context)
        if "material" in item and others:
            # Pieces alternate, so a third is most often like the first.
            return dict(others[-2:][0])
        if "name" in item:
            taken, base = {other["name"] for other in others}, item["name"]
            gap = " " if len(base) > 1 else ""
            numbered = (f"{base}{gap}{number}" for number in range(2, len(others) + 3))
            item["name"] = next(name for name in (base, *numbered) if name not in taken)
        return item


def _means_the_same(old: Field, new: Field | None) -> bool:
    """A value is not carried to a field of another meaning that “more” would hide."""
    if new is None or new.shape != old.shape:
        return False
    return not new.label.more or new.label.help == old.label.help
