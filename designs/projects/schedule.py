"""Adding, copying, moving and deleting the elements of a project."""

import re
from collections.abc import Collection, Sequence
from itertools import count
from typing import Any

from designs.accounts.models import User
from designs.projects.history.changes import changing
from designs.projects.models import Element, Project
from norms.interface.catalogue import Kind, Preset, preset_element, worded
from norms.interface.forms import InputError, Problem, validated
from norms.interface.projects import MOST_ELEMENTS, by_group
from norms.interface.text import N_


def _next_name(stem: str, taken: Collection[str]) -> str:
    return next(name for number in count(1) if (name := f"{stem[:54]}{number}") not in taken)


def _insert(
    project: Project,
    stem: str,
    after: Element | None,
    along_with: Sequence[Element] = (),
    **fields: Any,
) -> Element:
    """A new element, still deleted, so that undoing its addition is like deleting it."""
    others = list(project.live_elements().defer("draft", "verdict"))
    if len(others) + len(along_with) >= MOST_ELEMENTS:
        cause = N_("A project holds at most {limit} elements.")
        raise InputError([Problem(cause(limit=MOST_ELEMENTS))])
    # Equal positions sort by age, so the new one lands after its neighbour.
    position = after.position if after else max((e.position for e in others), default=-1) + 1
    # A link to a deleted element must not come to mean the new one.
    taken = {each for other in others for each in (other.name, *other.sources)}
    name = _next_name(stem, taken | {element.name for element in along_with})
    return Element.objects.create(
        project=project, name=name, position=position, deleted=True, **fields
    )


def add_element(project: Project, user: User, kind: Kind, preset: Preset) -> Element:
    return add_elements(project, user, kind, [preset])[0]


def add_elements(
    project: Project, user: User, kind: Kind, presets: Sequence[Preset]
) -> list[Element]:
    display = project.presentation.display(None, project.norm.region)
    added: list[Element] = []
    for preset in presets:
        source = worded(preset_element(kind, preset, ""), display)
        fields = {key: source[key] for key in ("description", "group", "inputs")}
        added.append(_insert(project, f"{preset.mark}-", None, added, kind_key=kind.key, **fields))
    with changing(project, user, [project, *added]):
        for element in added:
            element.deleted = False
            try:
                validated(kind.model, element.inputs, project.read_settings())
            except InputError:
                starter = worded(project.norm.starter, display)
                project.settings, project.editor_tab = _with_starters(project.settings, starter), ""
                validated(kind.model, element.inputs, project.read_settings())
    return added


def _has_a_site(wind: dict[str, Any], starter: dict[str, Any]) -> bool:
    return any(wind.get(key) is not None for key in starter)


def _with_starters(settings: dict[str, Any], starter: dict[str, Any]) -> dict[str, Any]:
    """Presets refer to what a new project defines, which an imported project may lack."""
    merged = dict(settings)
    for name, items in starter.items():
        if name == "wind" and not _has_a_site(settings.get(name, {}), items):
            merged[name] = items
        if not isinstance(items, list):
            continue
        own = settings.get(name, [])
        keys = {item.get("key") or item["name"] for item in own}
        names = {item["name"] for item in own}
        merged[name] = own + [
            item
            | ({"name": _next_name(f"{item['name']} ", names)} if item["name"] in names else {})
            for item in items
            if item["key"] not in keys
        ]
    return merged


def copy_element(original: Element, user: User) -> Element:
    numbered = re.fullmatch(r"(.*?)[0-9]+", original.name)
    copy = _insert(
        original.project,
        numbered[1] if numbered else f"{original.name}-",
        original,
        description=original.description,
        group=original.group,
        quantity=original.quantity,
        kind_key=original.kind_key,
        inputs=original.inputs,
        on_ground=original.on_ground,
    )
    with changing(original.project, user, [copy]):
        copy.deleted = False
    return copy


def takers_of(source: Element) -> list[Element]:
    """Lists the elements with a link to it, be it only half typed."""
    others = source.project.live_elements().exclude(pk=source.pk)
    return [e for e in others if source.name in e.typed_sources]


def delete_element(element: Element, user: User) -> None:
    with changing(element.project, user, [element]):
        element.deleted = True


def move_element(element: Element, user: User, step: int) -> None:
    """Moves an element one place up or down. At the edge of its group, the whole group moves."""
    groups = list(by_group(element.project.live_elements(), lambda other: other.group).values())
    own = next(group for group in groups if element in group)
    if not _swap(own, own.index(element), step):
        _swap(groups, groups.index(own), step)
    ordered = [other for group in groups for other in group]
    with changing(element.project, user, ordered):
        for position, other in enumerate(ordered):
            other.position = position


def _swap(items: list[Any], index: int, step: int) -> bool:
    if not 0 <= index + step < len(items):
        return False
    items[index], items[index + step] = items[index + step], items[index]
    return True
