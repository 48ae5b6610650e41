"""Keeps the links to a stored element on what they point at, when its inputs change."""

import json
from collections.abc import Callable, Mapping
from typing import Any

from django.db.models import TextField
from django.db.models.functions import Cast

from designs.projects.chain import Chain
from designs.projects.models import Element
from designs.projects.verdicts import stored_sheet
from norms.interface.catalogue import StoredLink
from norms.interface.forms import Stored
from norms.interface.loads import Settings
from norms.interface.projects import followed_keys
from norms.interface.sheets import Output

Keys = Mapping[str, str]


def keys_to_follow(
    element: Element, settings: Settings, new_outputs: Callable[[], Mapping[str, Output]]
) -> Keys:
    """Finds the keys that links to an element must change to.

    `element` still holds its old inputs. Nothing is calculated unless something points at it.
    """
    if element.pk is None or not (element.on_ground or _may_be_linked(element)):
        return {}
    old = Chain.above(element.project, [element.name], settings).upstream([element.name])
    return followed_keys(old[element.name].outputs, new_outputs()) if old else {}


def keys_after(element: Element, state: Mapping[str, Any]) -> Keys:
    """Finds the keys to follow: the same, for a state from its history."""
    project = element.project
    if state["inputs"] == element.inputs or not project.norm.kinds.find(state["kind_key"]):
        return {}
    settings = project.read_settings()

    def new_outputs() -> Mapping[str, Output]:
        restored = Element(project=project, kind_key=state["kind_key"], inputs=state["inputs"])
        sheet = stored_sheet(restored, settings, steps=False)
        return sheet.outputs if sheet else {}

    return keys_to_follow(element, settings, new_outputs)


def with_links_followed(
    taker: Element, inputs: Stored, source: str, renamed: str, keys: Keys
) -> Stored:
    """Copies a taker's inputs, with its links to `source` under that one's new name and keys."""

    def followed(link: StoredLink) -> tuple[str, str]:
        if link.source != source:
            return link.source, link.support
        return renamed, keys.get(link.support, link.support)

    return taker.kind.model.relinked(inputs, followed)


def _may_be_linked(element: Element) -> bool:
    """The database searches the text of the inputs, which is far quicker than reading them."""
    others = element.project.live_elements().alias(text=Cast("inputs", TextField()))
    return others.filter(text__contains=json.dumps(element.name)[1:-1]).exists()
