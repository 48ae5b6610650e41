"""The firm's catalogue of connectors. A part serves under any norm that can use its values."""

from collections.abc import Mapping, Sequence

from django.db import transaction

from designs.accounts.models import Firm, User
from designs.library.models import Item
from designs.projects.history.changes import changing
from designs.projects.models import Element, Project
from norms.interface.forms import Stored, validated
from norms.interface.hardware import DIRECTIONS, Bought
from norms.interface.text import N_, joined


def summary_of_part(part: Stored) -> list[object]:
    values = [joined(": ", title, part[key]) for key, title in DIRECTIONS.items() if part.get(key)]
    state = N_("Confirmed") if part.get("confirmed") else N_("To confirm")
    return [*values, state, part["source"]]


def bought_parts(project: Project) -> dict[str, Stored]:
    """Lists, by its connector's name, each part of a project that is from a catalogue."""
    connectors = project.live_elements().filter(kind_key="connector")
    return {
        each.name: each.inputs["part"]
        for each in connectors
        if Bought.tag in each.inputs.get("part", {})
    }


@transaction.atomic
def keep_parts(firm: Firm, author: User, parts: Mapping[str, Stored]) -> int:
    """Adds parts to the catalogue, and tells how many are new or changed.

    One whose values are the same stays as it is, with its confirmation.
    """
    kept = {item.name: item for item in firm.library.filter(kind=Item.Kind.CONNECTOR)}
    changed = {
        name: part
        for name, part in parts.items()
        if name not in kept
        or kept[name].content | {"confirmed": False} != part | {"confirmed": False}
    }
    Item.objects.filter(pk__in=[kept[name].pk for name in changed if name in kept]).delete()
    Item.objects.bulk_create(
        Item(
            firm=firm,
            kind=Item.Kind.CONNECTOR,
            name=name,
            content=part,
            author=author,
            author_name=author.name,
        )
        for name, part in changed.items()
    )
    return len(changed)


def take_part(project: Project, user: User, item: Item, connectors: Sequence[Element]) -> None:
    validated(Bought, item.content)
    with changing(project, user, connectors):
        for element in connectors:
            element.inputs = element.inputs | {"part": item.content}
