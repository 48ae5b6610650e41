"""What differs between two JSON values, in a form that turns one into the other.

A patch is a list, and its first item says what it does:

    ["value", value]                   replaces the whole
    ["keys", {key: patch}, order]      patches some keys of an object; a null patch drops its key
    ["items", [[index, patch], …]]     patches some items of a list
    ["splice", start, stop, items]     replaces a run of a list's items

`order` lists the object's keys, or is null where they stay in order and new ones come last.
"""

import json
from typing import Any

Patch = list[Any]


def identical(first: Any, second: Any) -> bool:
    """Tells whether two values are equal, with their keys in the same order.

    That order is the one in which a frame's tables show their rows.
    """
    return bool(first == second) and json.dumps(first) == json.dumps(second)


def patch_between(old: Any, new: Any) -> Patch:
    if isinstance(old, dict) and isinstance(new, dict):
        return _of_object(old, new)
    if isinstance(old, list) and isinstance(new, list):
        return _of_list(old, new)
    return ["value", new]


def _of_object(old: dict[str, Any], new: dict[str, Any]) -> Patch:
    parts: dict[str, Patch | None] = {key: None for key in old if key not in new}
    for key, value in new.items():
        if key not in old:
            parts[key] = ["value", value]
        elif not identical(old[key], value):
            parts[key] = patch_between(old[key], value)
    is_in_order = [key for key in old | new if key in new] == list(new)
    return ["keys", parts, None if is_in_order else list(new)]


def _of_list(old: list[Any], new: list[Any]) -> Patch:
    if len(old) == len(new):
        differing = (i for i in range(len(old)) if not identical(old[i], new[i]))
        return ["items", [[i, patch_between(old[i], new[i])] for i in differing]]
    start = _alike_at_start(old, new)
    end = _alike_at_start(old[start:][::-1], new[start:][::-1])
    return ["splice", start, len(old) - end, new[start : len(new) - end]]


def _alike_at_start(old: list[Any], new: list[Any]) -> int:
    shorter = min(len(old), len(new))
    return next((i for i in range(shorter) if not identical(old[i], new[i])), shorter)


def patched(old: Any, patch: Patch) -> Any:
    """Gives a new value, which shares with `old` what did not change.

    A part that is gone is skipped.
    """
    match patch, old:
        case ["value", value], _:
            return value
        case ["keys", parts, order], dict():
            new = dict(old)
            for key, part in parts.items():
                if part is None:
                    new.pop(key, None)
                elif key in old or part[0] == "value":
                    new[key] = patched(old.get(key), part)
            return {key: new[key] for key in order or () if key in new} | new
        case ["items", parts], list():
            by_index = dict(parts)
            return [patched(v, by_index[i]) if i in by_index else v for i, v in enumerate(old)]
        case ["splice", start, stop, items], list():
            return [*old[:start], *items, *old[stop:]]
    return old
