"""What differs between two versions, field by field, in the reader's words and units."""

import json
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any

from django.utils.translation import gettext as _

from designs.forms.typed import VARIANT, FormContext, model_of, to_typed
from designs.projects.history.drawn import drawn_differences
from norms.interface.catalogue import NORMS, SECTIONS, Norm, new_project, tool_named
from norms.interface.forms import (
    Choice,
    Field,
    Flag,
    Group,
    InputError,
    ListOf,
    Model,
    Number,
    OneOf,
    Path,
    Quantity,
    Refusal,
    Shape,
    fields_of,
    shown_quantity,
    validated,
)
from norms.interface.projects import ElementHeading, ProjectHeading
from norms.interface.text import N_, NO_BREAK, Amount, Display, Words

_NOTHING = "—"
Labels = tuple[str, ...]


@dataclass(frozen=True)
class Difference:
    label: str
    before: str
    after: str
    path: Path = ()
    shape: Shape | None = None


@dataclass(frozen=True)
class Changed:
    """An element, or the project's own data. `how` is "changed", "added" or "removed"."""

    name: str
    how: str
    differences: list[Difference]


@dataclass(frozen=True)
class Value:
    """A part of a typed tree, with what is needed to word it."""

    shape: Shape
    typed: Any
    context: FormContext
    field: Field | None = None

    def fields(self) -> dict[str, "Value"]:
        if not isinstance(self.shape, Group | OneOf):
            return {}
        return {
            name: Value(item.shape, self.typed[name], self.context, item)
            for name, item in fields_of(model_of(self.shape, self.typed)).items()
            if not item.label.hidden and name in self.typed
        }

    def items(self) -> list["Value"]:
        if not isinstance(self.shape, ListOf):
            return []
        return [Value(self.shape.item, item, self.context) for item in self.typed]

    @property
    def title(self) -> str:
        return self.context.display.text(self.field.label.title) if self.field else ""

    @property
    def plain(self) -> Any:
        """Equal for two ways to type one value."""
        if isinstance(self.shape, Quantity | Number):
            return self.typed.replace(",", ".")
        return self.typed.replace("\r\n", "\n") if isinstance(self.typed, str) else self.typed

    def worded(self) -> str:
        shape, say = self.shape, self.context.display.text
        if isinstance(shape, ListOf):
            between = "\n" if isinstance(shape.item, Group | OneOf) else "; "
            return between.join(item.worded() for item in self.items()) or _NOTHING
        if isinstance(shape, Group | OneOf):
            given = (part for part in self.fields().values() if part.is_given)
            parts = [f"{part.title}: {part.worded()}" for part in given]
            if not parts and isinstance(shape, OneOf):
                return say(model_of(shape, self.typed).title)
            return " · ".join(parts) or _NOTHING
        if isinstance(shape, Flag):
            return say(N_("Yes") if self.typed else N_("No"))
        if not self.typed:
            return self._blank()
        if isinstance(shape, Choice):
            options = shape.options(self.context.settings)
            return say(next((o.title for o in options if o.key == self.typed), self.typed))
        return self._amount(shape) if isinstance(shape, Quantity) else str(self.typed)

    @property
    def is_given(self) -> bool:
        """It is neither blank nor the default."""
        if isinstance(self.shape, Group | ListOf):
            return any(part.is_given for part in (*self.fields().values(), *self.items()))
        return bool(self.typed) and not (self.field and self.typed == self.field.default)

    def _amount(self, shape: Quantity) -> str:
        display = self.context.display
        shown = shown_quantity(self.typed, shape, display)
        if shown == self.typed:  # in a unit of its own, or no quantity at all
            return shown
        return f"{shown}{NO_BREAK}{shape.measure.unit(display.units).printed}".strip()

    def _blank(self) -> str:
        """What an empty field means."""
        say, field = self.context.display.text, self.field
        if field and field.label.blank:
            return say(field.label.blank)
        if field and isinstance(field.default, int | float):
            shape, value = self.shape, field.default
            return say(Amount(value, shape.measure) if isinstance(shape, Quantity) else value)
        return _NOTHING


def between(
    old: Value, new: Value, whole_lists: bool = False, path: Path = (), labels: Labels = ()
) -> Iterator[Difference]:
    """Lists the differences between two trees.

    With `whole_lists`, lists of unequal length differ as one, so each path is in both trees.
    """
    if old.plain == new.plain:
        return
    if _is_same_form(old, new):
        olds, news = old.fields(), new.fields()
        for name, part in (olds | news).items():
            inner = (*path, name), ((*labels, part.title) if part.title else labels)
            if name in olds and name in news:
                yield from between(olds[name], news[name], whole_lists, *inner)
            elif part.is_given:
                yield _whole(olds.get(name), news.get(name), *inner)
    elif isinstance(old.shape, ListOf) and isinstance(new.shape, ListOf):
        if whole_lists and len(old.typed) != len(new.typed):
            yield _whole(old, new, path, labels)
            return
        for index, first, second in _paired(old.items(), new.items()):
            title = new.context.display.text(_item_title(new.shape, index, second or first))
            inner = (*path, index), (*labels[:-1], title)
            if first and second:
                yield from between(first, second, whole_lists, *inner)
            else:
                yield _whole(first, second, *inner)
    else:
        yield _whole(old, new, path, labels)


def _is_same_form(old: Value, new: Value) -> bool:
    """Not if they are other variants, or other items, which a hidden key tells apart."""
    if not (isinstance(old.shape, Group | OneOf) and isinstance(new.shape, Group | OneOf)):
        return False
    hidden = [f.name for f in fields_of(model_of(new.shape, new.typed)).values() if f.label.hidden]
    return all(old.typed.get(key) == new.typed.get(key) for key in (VARIANT, *hidden))


def _item_title(shape: ListOf, index: int, item: Value | None) -> Words:
    """An item that has a name, such as a build-up, goes by it."""
    named = item and isinstance(item.shape, Group) and item.typed.get("name")
    return named or shape.title_of(index)


def _paired(olds: list[Value], news: list[Value]) -> list[tuple[int, Value | None, Value | None]]:
    """Removing one item does not change those that follow it."""
    if len(olds) == len(news):
        return [(index, old, news[index]) for index, old in enumerate(olds)]
    first, second = ([json.dumps(v.typed, sort_keys=True) for v in side] for side in (olds, news))
    return [
        ((new_start if new else old_start) + offset, old, new)
        for tag, old_start, old_end, new_start, new_end in SequenceMatcher(
            None, first, second, autojunk=False
        ).get_opcodes()
        if tag != "equal"
        for offset, (old, new) in enumerate(
            zip_longest(olds[old_start:old_end], news[new_start:new_end])
        )
    ]


def _whole(old: Value | None, new: Value | None, path: Path, labels: Labels) -> Difference:
    before, after = (side.worded() if side else _NOTHING for side in (old, new))
    if before == after and old and new and isinstance(old.typed, str):
        before, after = old.typed or _NOTHING, new.typed or _NOTHING  # rounding hid it
    return Difference(" › ".join(labels), before, after, path, new.shape if new else None)


@dataclass(frozen=True)
class Version:
    """The norm and settings under which stored values are worded."""

    norm: Norm
    context: FormContext

    @classmethod
    def of(cls, norm_key: str, settings: Mapping[str, Any] | None, display: Display) -> "Version":
        """A new project's settings stand in for any that are unknown, or no longer valid."""
        norm, display = NORMS[norm_key], replace(display, region=NORMS[norm_key].region)
        with suppress(InputError):
            return cls(norm, FormContext(display, validated(norm.settings, settings)))
        starter = new_project(norm, "", display.language)["settings"]
        return cls(norm, FormContext(display, validated(norm.settings, starter)))

    def value(self, model: type[Model], stored: Mapping[str, Any]) -> Value:
        return Value(Group(model), to_typed(Group(model), stored, self.context), self.context)


def _stored_differences(
    *sides: tuple[Version, type[Model], Mapping[str, Any]],
) -> list[Difference]:
    if sides[0][1:] == sides[1][1:]:
        return []
    try:
        old, new = (version.value(model, stored) for version, model, stored in sides)
    except Refusal:  # stored by an earlier engine, whose fields were others
        before, after = (json.dumps(side[2], ensure_ascii=False) for side in sides)
        return [Difference(_("Inputs"), before, after)]
    return list(between(old, new))


def element_differences(
    kind: str, before: Mapping[str, Any], after: Mapping[str, Any], old: Version, new: Version
) -> list[Difference]:
    """Lists the differences between two versions of an element.

    Each version is an element of a project file, or a `state()`, which may name its kind.
    """
    was, now = (
        old.norm.kind(before.get("kind_key", kind)),
        new.norm.kind(after.get("kind_key", kind)),
    )
    say, kinds = new.context.display.text, []
    if was.key != now.key:
        kinds.append(Difference(_("Kind of element"), say(was.title), say(now.title)))
    headings = _stored_differences((old, ElementHeading, before), (new, ElementHeading, after))
    inputs = _stored_differences(
        (old, was.model, before["inputs"]), (new, now.model, after["inputs"])
    )
    rested, rests = (", ".join(side.get("on_ground", ())) or _NOTHING for side in (before, after))
    ground = Difference(_("Supports on the ground"), rested, rests)
    return headings + kinds + inputs + [ground] * (ground.before != ground.after)


def project_differences(
    before: Mapping[str, Any], after: Mapping[str, Any], old: Version, new: Version
) -> list[Difference]:
    """Lists the differences of the project's own data, without its elements."""
    norms = [Difference(_("Norm"), old.norm.name, new.norm.name)] if old.norm != new.norm else []
    headings = _stored_differences((old, ProjectHeading, before), (new, ProjectHeading, after))
    settings = _stored_differences(
        (old, old.norm.settings, before.get("settings", {})),
        (new, new.norm.settings, after.get("settings", {})),
    )
    annexes = _annex_differences(before, after, new)
    drawn = [
        Difference(*row)
        for row in drawn_differences(
            before.get("building"), after.get("building"), new.norm, new.context.display
        )
    ]
    return norms + headings + settings + drawn + annexes + _accepted_differences(before, after)


def _accepted_differences(before: Mapping[str, Any], after: Mapping[str, Any]) -> list[Difference]:
    olds, news = (
        {(each["element"], each["facts"]): each["reason"] for each in side.get("accepted", ())}
        for side in (before, after)
    )
    return [
        Difference(
            " › ".join(filter(None, (_("Accepted points"), key[0]))),
            olds.get(key, _NOTHING),
            news.get(key, _NOTHING),
        )
        for key in olds | news
        if olds.get(key) != news.get(key)
    ]


def _annex_differences(
    before: Mapping[str, Any], after: Mapping[str, Any], version: Version
) -> list[Difference]:
    """Of the tools, and of the engineer's own specifications and annexes."""
    say, rows = version.context.display.text, []
    olds, news = ({(t["name"], t["tool"]): t for t in s.get("tools", ())} for s in (before, after))
    for name, key in news | olds:
        tool, sides = tool_named(key), [each.get((name, key)) for each in (olds, news)]
        if None in sides:
            old, new = (say(tool.title) if side else _NOTHING for side in sides)
            rows.append(Difference(name, old, new))
            continue
        changed = _stored_differences(*((version, tool.model, s["inputs"]) for s in sides if s))
        rows += [replace(row, label=f"{name} › {row.label}") for row in changed]
    for key, title in SECTIONS.items():
        was, now = (state.get("specifications", {}).get(key) for state in (before, after))
        if was != now:
            old, new = (own["text"] if own else _NOTHING for own in (was, now))
            rows.append(Difference(f"{_('Specifications')} › {say(title)}", old, new))
    own, later = (
        {
            each["name"]: " · ".join(
                filter(None, (each.get("text"), each.get("file"), each.get("sha256", "")[:8]))
            )
            for each in state.get("annexes", ())
        }
        for state in (before, after)
    )
    for name in (name for name in later | own if own.get(name) != later.get(name)):
        rows.append(
            Difference(
                say(N_("Annex")) + f" › {name}", own.get(name, _NOTHING), later.get(name, _NOTHING)
            )
        )
    return rows


def file_changes(
    before: Mapping[str, Any], after: Mapping[str, Any], display: Display
) -> list[Changed]:
    """Lists the changes between two project files. Elements are matched by name and kind."""
    old, new = (Version.of(f["norm"], f.get("settings", {}), display) for f in (before, after))
    found = [Changed(_("Project data"), "changed", project_differences(before, after, old, new))]
    olds, news = ({(e["name"], e["kind"]): e for e in f["elements"]} for f in (before, after))
    for key in news | olds:
        name, kind = key
        if key in olds and key in news:
            rows = element_differences(kind, olds[key], news[key], old, new)
            found.append(Changed(name, "changed", rows))
        else:
            found.append(Changed(name, "added" if key in news else "removed", []))
    return [each for each in found if each.differences or each.how != "changed"]
