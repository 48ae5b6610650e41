"""What the materials of every norm have in common."""

from collections.abc import Sequence
from typing import ClassVar

from norms.elements.sections import StockSection
from norms.schema.fields import Choice, Model
from norms.schema.tree import fields_of
from norms.sheet.text import Words, joined


class AnyTimber(Model):
    """The base of every norm's timbers.

    `conditions` are the fields that describe where its element stands, such as its moisture.
    """

    conditions: ClassVar[tuple[str, ...]] = ()

    def as_sold(self) -> tuple[str, Words | None]:
        """Gives the key of its price and its name in an order, both without its conditions.

        With no name, it takes that of its sheet's material.
        """
        fields, keys, words = fields_of(type(self)), [self.tag], list[Words]()
        for name in ("name", self.tag, "grade"):
            if name in fields and (value := getattr(self, name)):
                shape = fields[name].shape
                options = shape.options(None) if isinstance(shape, Choice) else ()
                words.append(next((each.title for each in options if each.key == value), value))
                keys.append(value)
        return ":".join(keys), joined(" · ", *words)

    @property
    def own_stock(self) -> Sequence[StockSection] | None:
        """The sizes that it is sold in, where they are not those of sawn timber."""
        return None

    @property
    def weight_to_order(self) -> float | None:
        """Its unit weight, under a norm whose card of values lists none."""
        return None


class NotTimber(Model):
    """A material with no grain, which sets no spacing. `look` is how it is drawn."""

    hands_on = False
    is_plywood: ClassVar[bool] = False

    @property
    def look(self) -> str:
        return "panel"
