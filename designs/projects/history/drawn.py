"""What differs between two versions of a drawn house, as it was drawn."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from norms.interface.building import OVERRIDES, model_at, thing_name
from norms.interface.catalogue import Norm
from norms.interface.forms import fields_of
from norms.interface.text import N_, Display

Row = tuple[str, str, str]
_MOST = 60
_NOTHING = "—"


def origin_of(path: Sequence[str]) -> str:
    """Gives the origin of what stands at a path of the building."""
    return "/".join(path[1:] if path and path[0] == "storeys" else path)


def path_of(origin: str) -> list[str]:
    parts = origin.split("/") if origin else []
    return ["storeys", *parts] if parts and parts[0].isdecimal() else parts


def _worded(value: Any, display: Display) -> str:
    if isinstance(value, dict):
        return (
            ", ".join(_worded(item, display) for item in value.values() if item not in ({}, []))
            or "✓"
        )
    if isinstance(value, list):
        inner = [_worded(item, display) for item in value]
        return (
            f"({'; '.join(inner)})"
            if all(isinstance(item, str) for item in value)
            else " ".join(inner)
        )
    if isinstance(value, bool):
        return display.text(N_("Yes") if value else N_("No"))
    return _NOTHING if value is None else display.decimals(str(value))


def _title_of(key: str, norm: Norm, display: Display) -> str:
    """The label of an overridden input, from the first kind that has it."""
    found = (fields[key] for kind in norm.kinds if key in (fields := fields_of(kind.model)))
    return next((display.text(each.label.title) for each in found), key)


def _label(path: Sequence[str], norm: Norm, display: Display) -> str:
    if path[:1] in (["axes"], [OVERRIDES]):
        names = path[1:2] if path[0] == OVERRIDES else path[2:]
        return " › ".join(
            (
                display.text(thing_name("/".join((path[0], *names)))),
                *(_title_of(key, norm, display) for key in path[2:] if path[0] == OVERRIDES),
            )
        )
    depth = max(n for n in range(0, len(path) + 1, 2) if model_at(norm, path[:n]))
    model, thing = model_at(norm, path[:depth]), display.text(thing_name(origin_of(path[:depth])))
    item = fields_of(model).get(path[depth]) if model and depth < len(path) else None
    return f"{thing} › {display.text(item.label.title)}" if item else thing


def _changes(
    before: Any, after: Any, path: list[str], norm: Norm
) -> Iterator[tuple[list[str], Any, Any]]:
    """A thing that is added or removed is one change, and so is each field of one that stays."""
    is_collection = (len(path) % 2 == 1 and bool(model_at(norm, [*path, ""]))) or (
        path[:1] in (["axes"], [OVERRIDES]) and len(path) < 3
    )
    holds_things = is_collection and not isinstance(before or after, str | list)
    if before == after:
        return
    if holds_things or (
        isinstance(before, dict) and isinstance(after, dict) and model_at(norm, path)
    ):
        olds, news = (
            before if isinstance(before, dict) else {},
            after if isinstance(after, dict) else {},
        )
        for key in olds | news if olds or news else ():
            yield from _changes(olds.get(key), news.get(key), [*path, key], norm)
        if not (isinstance(before, dict) or isinstance(after, dict)):
            yield path, before, after
    else:
        yield path, before, after


def drawn_differences(before: Any, after: Any, norm: Norm, display: Display) -> list[Row]:
    rows = [
        (_label(path, norm, display), _worded(old, display)[:200], _worded(new, display)[:200])
        for path, old, new in islice(_changes(before, after, [], norm), _MOST + 1)
    ]
    return rows[:_MOST] + [("…", "…", "…")] * (len(rows) > _MOST)
