"""One change in a live form: read it, keep it, and say what became of it."""

from dataclasses import dataclass, replace
from typing import Any

from django.core.exceptions import BadRequest
from django.http import QueryDict

from designs.forms.posted import Posted
from designs.projects.editing.conflicts import settle
from designs.projects.editing.drafts import Drafts
from norms.interface.forms import Group


class LateRequest(Exception):  # noqa: N818 - nothing went wrong
    """This tab has already saved something newer."""


@dataclass(frozen=True)
class Edit:
    typed: dict[str, Any]
    posted: Posted
    before: dict[str, Any]


def _count(data: QueryDict, name: str) -> int:
    text = data.get(name, "")
    if not text.isdecimal() or len(text) > 9:
        raise BadRequest(f"{name} is not a count")
    return int(text)


def save_edit(drafts: Drafts, data: QueryDict) -> Edit:
    """Saves what was typed in a form.

    A good input replaces the stored one. Any other is kept beside it, as a draft. Raises `Conflict`
    if another tab or person has saved since this form was drawn.
    """
    editor, target = drafts.editor, drafts.target
    tab, sequence = data.get("_tab", "")[:40], _count(data, "_sequence")
    context = editor.context(data.get("_units", ""), data.get("_decimal_mark", ""))
    merged = None
    if tab and target.editor_tab == tab:
        if sequence <= target.editor_sequence:
            raise LateRequest
    elif _count(data, "_version") != target.version:
        merged = settle(editor, data, context)

    if merged is None:
        posted = Posted(data, context, data.get("action", ""))
        typed = posted.tree(Group(editor.model))
    else:
        # The tab lacks this tree until the answer reaches it, so it stays behind until then.
        posted, typed, tab = Posted(data, context, reshaped=True), merged, ""
    good = editor.read(typed, context)
    if editor.conflicts and posted.action.startswith("remove "):
        # What is in use stays, and says why.
        item = posted.action.removeprefix("remove ")
        refusal = replace(editor.conflicts[0], path=(item,))
        posted = Posted(data, context)
        typed = posted.tree(Group(editor.model))
        good = editor.read(typed, context)
        editor.doubts.append(refusal)

    before = target.state()
    burst = "" if posted.reshaped else f"{tab} {data.get('_burst', '')}"[:200]
    drafts.keep(typed, good, (tab, sequence), burst, chosen=merged is not None)
    return Edit(typed, posted, before)
