"""A typed tree laid out as the nodes that the form templates draw."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from designs.forms.gallery import gallery_html
from designs.forms.nodes import Node
from designs.forms.posted import child
from designs.forms.table import table_html
from designs.forms.typed import VARIANT, FormContext, model_of
from norms.interface.catalogue import Rectangle, StockSection
from norms.interface.forms import (
    Choice,
    Field,
    Flag,
    Group,
    Label,
    Leaf,
    ListOf,
    Model,
    OneOf,
    Option,
    Prose,
    Quantity,
    Shape,
    Stock,
    Suggested,
    Tabled,
    fields_of,
    shown_quantity,
)
from norms.interface.loads import Link
from norms.interface.text import N_, SIZE, Amount, Display, Words

_SECTIONS = Label(N_("Commercial size"), N_("The nominal size, then the real one that is checked."))
_HARDWARE = Label(N_("Trade size"), N_("The name that shops use, then the size that is checked."))


def fill_fields(name: str, values: Mapping[str, Amount | int | None], display: Display) -> str:
    """Gives what a pick writes in the fields under `name`, as JSON for the page's script."""

    def typed(value: Amount | int | None) -> str:
        if not isinstance(value, Amount):
            return "" if value is None else str(value)
        return display.decimals(f"{value.value / value.measure.unit(display.units).factor:g}")

    return json.dumps({child(name, key): typed(value) for key, value in values.items()})


def _sides(section: StockSection) -> dict[str, Amount]:
    return {"b": Amount(section.b, SIZE), "h": Amount(section.h, SIZE)}


@dataclass(frozen=True)
class Layout:
    context: FormContext
    stock: Sequence[StockSection] = ()

    def _say(self, words: Words | None) -> str:
        return self.context.display.text(words or "")

    def group(self, model: type[Model], typed: dict[str, Any], name: str = "") -> Node:
        node = Node("group", name)
        for key, item in fields_of(model).items():
            drawn = self._node(item.shape, typed[key], child(name, key), item)
            (node.more if item.label.more else node.children).append(drawn)
        if issubclass(model, Link) and (links := self.context.links):
            source, support = (node.child(key) for key in ("from", "support"))
            self._offer(source, links.sources)
            self._offer(support, links.outputs(source.value) if source.value else ())
        if issubclass(model, Rectangle) and self.stock:
            sizes = [Stock(section.name, _sides(section)) for section in self.stock]
            node.children.insert(0, self._stock_picker(name, sizes, _SECTIONS))
        elif model.stock:
            node.children.insert(0, self._stock_picker(name, model.stock, _HARDWARE))
        return node

    def _offer(self, node: Node, options: Sequence[Option]) -> None:
        """Turns a text into a picker. What it holds stays, even if it is no longer offered."""
        # A stored link may name its support by an alias, which then stands for the option.
        options = [replace(o, key=node.value) if node.value in o.aliases else o for o in options]
        if node.value not in (option.key for option in options):
            options = [Option(node.value, node.value or "—"), *options]
        node.kind, node.options = "select", self._options(options, node.value)

    def _node(self, shape: Shape, typed: Any, name: str, item: Field) -> Node:
        if isinstance(shape, ListOf):
            node = self._list(shape, typed, name, item)
        elif isinstance(shape, Group | OneOf):
            node = self.group(model_of(shape, typed), typed, name)
            if isinstance(shape, OneOf):
                variants = [Option(tag, model.title) for tag, model in shape.variants.items()]
                node.value = typed[VARIANT]
                node.options = (
                    self._options(variants, node.value) if len(variants) > 1 else node.options
                )
        else:
            node = self._control(shape, typed, name, item)
        node.title, node.help = self._say(item.label.title), self._say(item.label.help)
        return node

    def _list(self, shape: ListOf, typed: list[Any], name: str, item: Field) -> Node:
        items = shape.items
        node = Node("list", name, value=len(typed))
        if len(typed) < items.most:
            node.add = self._say(items.noun)
        layout = replace(self, stock=()) if isinstance(items, Tabled) else self
        for index, value in enumerate(typed):
            row = layout._node(shape.item, value, child(name, index), item)
            row.title, row.removable = self._say(shape.title_of(index)), len(typed) > items.fewest
            node.children.append(row)
        if isinstance(items, Tabled):
            node.kind, node.options = "table", table_html(node.children)
        return node

    def _control(self, shape: Leaf, typed: Any, name: str, item: Field) -> Node:
        display, blank = self.context.display, self._say(item.label.blank)
        default = None if item.required else item.default
        if item.label.hidden:
            return Node("hidden", name, value=typed)
        if isinstance(shape, Flag):
            return Node("flag", name, value=typed, default=default)
        if isinstance(shape, Choice):
            options = list(shape.options(self.context.settings))
            if typed not in (option.key for option in options) or (blank and typed):
                options.insert(0, Option("", blank or "—"))
            drawn = self._options(options, typed)
            node = Node("select", name, value=typed, default=default or "", options=drawn)
            node.gallery = gallery_html(name, options, display)
            return node
        if isinstance(shape, Suggested):
            names = format_html_join("", '<option value="{}">', ((each,) for each in shape.names()))
            return Node("text", name, value=typed, placeholder=blank, options=names)
        if isinstance(shape, Prose):
            return Node(
                "lines" if shape.multiline else "text", name, value=typed, placeholder=blank
            )

        node = Node("number", name, value=typed, placeholder=blank)
        factor = 1.0
        if isinstance(shape, Quantity):
            unit = shape.measure.unit(display.units)
            node.unit, factor = unit.printed, unit.factor
            node.value, node.original = shown_quantity(typed, shape, display), typed
        if default not in (None, []):
            first = default[0] if isinstance(default, list) else default
            node.placeholder = display.number(first / factor)
        return node

    def _options(self, options: Sequence[Option], chosen: str) -> SafeString:
        groups = []
        for group, members in groupby(options, key=lambda option: option.group):
            rows = (
                (option.key, " selected" if option.key == chosen else "", self._caption(option))
                for option in members
            )
            html = format_html_join("", '<option value="{}"{}>{}</option>', rows)
            if group:
                html = format_html('<optgroup label="{}">{}</optgroup>', self._say(group), html)
            groups.append((html,))
        return format_html_join("", "{}", groups)

    def _caption(self, option: Option) -> str:
        parts: list[object] = (
            [option.title] if option.detail is None else [option.title, option.detail]
        )
        if isinstance(option.detail, Amount):
            parts.reverse()  # a narrow picker cuts the end off, and the figure matters most
        return " · ".join(map(self.context.display.text, parts))

    def _stock_picker(self, name: str, stock: Sequence[Stock], label: Label) -> Node:
        display = self.context.display
        rows = ((fill_fields(name, each.values, display), self._say(each.name)) for each in stock)
        return Node(
            "stock",
            child(name, "stock"),
            self._say(label.title),
            self._say(label.help),
            placeholder=self._say(N_("Another size")),
            options=format_html_join("", '<option data-fill="{}">{}</option>', rows),
        )
