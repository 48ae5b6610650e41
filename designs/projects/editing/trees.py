"""Taking some of the changes between two typed trees, and leaving the others."""

import json
from collections.abc import Callable, Collection, Iterator, Sequence
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any

from designs.forms.typed import VARIANT
from norms.interface.forms import Path

Tree = dict[str, Any]
_ABSENT: Any = object()


def _are_alike(*trees: Any) -> bool:
    """They are groups with the same fields."""
    if not all(isinstance(tree, dict) for tree in trees):
        return False
    return len({(frozenset(tree), tree.get(VARIANT)) for tree in trees}) == 1


def rebased(base: Any, changed: Any, now: Any) -> Any:
    """Gives `now`, with the changes that led from `base` to `changed`."""
    if changed == base:
        return now
    sides = (base, changed, now)
    if _are_alike(*sides):
        return {key: rebased(base[key], changed[key], now[key]) for key in now}
    if all(isinstance(side, list) for side in sides) and len(base) == len(changed) == len(now):
        return [rebased(*items) for items in zip(*sides, strict=True)]
    return changed


def _paired(old: list[Any], new: list[Any]) -> Iterator[tuple[int | str, Any, Any]]:
    """Each item's step in a path, and its two versions. A form adds items only at the end."""
    if len(old) <= len(new):
        for index, (first, second) in enumerate(zip_longest(old, new, fillvalue=_ABSENT)):
            yield index, first, second
        return
    olds, news = ([json.dumps(item, sort_keys=True) for item in side] for side in (old, new))
    for _, start, end, new_start, new_end in SequenceMatcher(None, olds, news).get_opcodes():
        pairs = zip_longest(old[start:end], new[new_start:new_end], fillvalue=_ABSENT)
        for offset, (first, second) in enumerate(pairs):
            step = f"removed {start + offset}" if second is _ABSENT else new_start + offset
            yield step, first, second


def _mixed(old: Any, new: Any, takes: Callable[[Path], bool], path: Path = ()) -> Any:
    if old == new:
        return old
    if _are_alike(old, new):
        return {key: _mixed(old[key], new[key], takes, (*path, key)) for key in new}
    if isinstance(old, list) and isinstance(new, list):
        items = (_mixed(a, b, takes, (*path, step)) for step, a, b in _paired(old, new))
        return [item for item in items if item is not _ABSENT]
    return new if takes(path) else old


def _changes(old: Tree, new: Tree) -> list[Path]:
    found: list[Path] = []

    def note(path: Path) -> bool:
        found.append(path)
        return True

    _mixed(old, new, note)
    return found


def sound_part(
    old: Tree, new: Tree, is_sound: Callable[[Tree], bool], faults: Collection[Path] = ()
) -> Tree:
    """Gives `old`, with the changes of `new` that leave it sound.

    `faults` are known to be wrong.
    """
    taken: set[Path] = set()

    def with_changes(paths: set[Path]) -> Tree:
        tree: Tree = _mixed(old, new, paths.__contains__)
        return tree

    def take(paths: Sequence[Path]) -> None:
        """All together if they can be, since one change may need another; or else by halves."""
        if paths and is_sound(with_changes(taken.union(paths))):
            taken.update(paths)
        elif len(paths) > 1:
            take(paths[: len(paths) // 2])
            take(paths[len(paths) // 2 :])

    take([path for path in _changes(old, new) if not any(f[: len(path)] == path for f in faults)])
    return with_changes(taken)
