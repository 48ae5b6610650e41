"""A form that is sent after another tab or person has saved the same thing."""

import json
from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import BadRequest
from django.http import QueryDict

from designs.forms.posted import Posted
from designs.forms.typed import FormContext
from designs.projects.editing.editors import Editor
from designs.projects.history.differences import Difference, Value, between
from norms.interface.forms import Group, Path
from norms.interface.loads import SourceName

Tree = dict[str, Any]


@dataclass(frozen=True)
class Row:
    """The difference goes from their version to mine."""

    difference: Difference
    changed_by_me: bool
    changed_by_them: bool


class Conflict(Exception):  # noqa: N818 - nothing went wrong
    """The person must choose. With no `rows`, the form no longer fits what is stored."""

    def __init__(self, rows: list[Row]) -> None:
        super().__init__()
        self.rows = rows


def settle(editor: Editor, data: QueryDict, context: FormContext) -> Tree | None:
    """Gives the typed tree to save, or None if the form can be saved as it is and
    nothing is lost.
    """
    shape, target = Group(editor.model), editor.target
    try:
        mine = Value(shape, Posted(data, context).tree(shape), context)
    except BadRequest:  # it was drawn under another norm, or for another kind
        raise Conflict([]) from None
    theirs = Value(shape, editor.shown()[0], context)
    rows = _rows(_last_saved(shape, data, context), mine, theirs)
    action = data.get("action", "")
    if action in ("mine", "theirs", "chosen") and data.get("_seen") == str(target.version):
        sides = [data.get(f"_take.{i}") if action == "chosen" else action for i in range(len(rows))]
        if set(sides) <= {"mine", "theirs"}:
            taken = [row for row, side in zip(rows, sides, strict=True) if side == "theirs"]
            return _merged(mine.typed, theirs.typed, taken)

    of_theirs = [row for row in rows if row.changed_by_them]
    if not of_theirs:
        return None
    if not action and not target.editor_tab and all(map(_follows_a_rename, of_theirs)):
        return _merged(mine.typed, theirs.typed, of_theirs)
    raise Conflict(rows)


def _follows_a_rename(row: Row) -> bool:
    """Renaming an element rewrites the links to it, but that is an edit of another element."""
    return isinstance(row.difference.shape, SourceName) and not row.changed_by_me


def _last_saved(shape: Group, data: QueryDict, context: FormContext) -> Value | None:
    """What the tab started from. `_was` has the old text of each control that it changed."""
    try:
        fields: Mapping[str, Any] = data.dict() | json.loads(data.get("_was", ""))
        present = {name: text for name, text in fields.items() if text is not None}
        return Value(shape, Posted(present, context).tree(shape), context)
    except (ValueError, TypeError, RecursionError, BadRequest):
        return None


def _rows(start: Value | None, mine: Value, theirs: Value) -> list[Row]:
    found = list(between(theirs, mine, whole_lists=True))
    if start is None:
        return [Row(difference, True, True) for difference in found]
    by_me, by_them = (
        {difference.path for difference in between(start, side, whole_lists=True)}
        for side in (mine, theirs)
    )
    return [Row(each, _touches(by_me, each.path), _touches(by_them, each.path)) for each in found]


def _touches(paths: set[Path], path: Path) -> bool:
    return path in paths or any(
        path[: len(other)] == other or other[: len(path)] == path for other in paths
    )


def _merged(mine: Tree, theirs: Tree, taken: list[Row]) -> Tree:
    merged = deepcopy(mine)
    for row in taken:
        *way, last = row.difference.path
        into: Any = merged
        source: Any = theirs
        for step in way:
            into, source = into[step], source[step]
        into[last] = source[last]
    return merged
