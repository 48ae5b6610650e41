"""One control or group of a form, as the templates draw it."""

from dataclasses import dataclass, field
from typing import Any

from django.utils.safestring import SafeString

from designs.forms.posted import child


@dataclass
class Node:
    """`kind` names the template that draws it."""

    kind: str
    name: str
    title: str = ""
    help: str = ""
    value: Any = ""
    default: Any = ""
    placeholder: str = ""
    unit: str = ""
    original: str = ""
    options: SafeString = field(default_factory=SafeString)
    gallery: SafeString = field(default_factory=SafeString)
    children: list["Node"] = field(default_factory=list)
    more: list["Node"] = field(default_factory=list)
    removable: bool = False
    add: str = ""

    @property
    def template(self) -> str:
        return f"forms/{self.kind}.html"

    def child(self, key: str) -> "Node":
        return next(node for node in self.children if node.name == child(self.name, key))
