"""Keeping what a form holds: a good input in the history, and any other as a draft beside it.

Several people may add to one draft. Each is credited with her part when the form is complete.
"""

from copy import copy
from dataclasses import dataclass
from functools import cached_property

from django.db.models import QuerySet

from designs.accounts.models import User
from designs.projects.editing.editors import Editor
from designs.projects.editing.trees import Tree, rebased, sound_part
from designs.projects.history import changes as history
from designs.projects.history.differences import Difference, Value, between
from designs.projects.history.past import Target
from designs.projects.models import EarlierDraft, Element
from norms.interface.forms import Group, Stored

Fate = EarlierDraft.Fate


@dataclass(frozen=True)
class Left:
    """What one person left unfinished. `id` names it, if it is set aside."""

    author: User
    differences: list[Difference]
    id: int | None = None


class Drafts:
    """The drafts of one form, as `user` meets them."""

    def __init__(self, editor: Editor, user: User) -> None:
        self.editor, self.target, self.user = editor, editor.target, user
        self.credited: list[User] = []  # the colleagues whose changes `keep` has applied
        self._element = self.target if isinstance(self.target, Element) else None
        kind = self._element.kind_key if self._element else ""
        self._form = f"{editor.project.norm_key} {kind}"

    def keep(
        self,
        typed: Tree,
        good: Stored | None,
        tab: tuple[str, int] = ("", 0),
        burst: str = "",
        chosen: bool = False,
    ) -> None:
        """`good` is what the editor has just read in `typed`, and `tab` is an id and its count.

        `chosen` says that it was chosen over the saved version, and not typed on top of it.
        """
        target, draft = self.target, self.editor.draft()
        parts = self._parts_of_others() if good else []
        stored = good or self._before_this_visit(burst)
        with self.editor.held():
            target.editor_tab, target.editor_sequence = tab
            if self._of(Fate.UNDONE):
                self._stored(Fate.UNDONE).filter(author=self.user).delete()
            if draft and chosen and rebased(self._base, draft, typed) != typed:
                self._set_aside(Fate.REPLACED)
            if good:
                self._complete(parts)
            elif typed != draft:
                if target.edited_by_id != self.user.pk:
                    self._set_aside(Fate.CONTINUED)
                target.draft, target.edited_by = typed, self.user
            version = target.version
            if stored:
                self._record(self.user, stored, burst)
            if target.version == version:
                target.version += 1
                target.save()
        vars(self).pop("_base", None)

    def undo(self) -> None:
        """Takes back what is wrong in this person's draft, and keeps her valid changes.

        If she went on with a colleague's draft, it goes back to that one.
        """
        editor, target, draft = self.editor, self.target, self.editor.draft()
        if draft is None:
            return
        earlier = self._of(Fate.CONTINUED)
        good = None if earlier else self._valid_part(draft)
        with editor.held():
            if good:
                target.draft = None
                self._record(self.user, good)
            history.discard_draft(target)
            if earlier:
                target.draft, target.edited_by = self._now(earlier[-1]), earlier[-1].author
                target.save()
                earlier[-1].delete()
            self._add(Fate.UNDONE, self.user, editor.shown()[0], draft)

    def redo(self) -> bool:
        """Brings back this person's undone draft, if the form is as that undo left it."""
        shown = self.editor.shown()[0]
        for row in self._of(Fate.UNDONE):
            if row.author == self.user and row.base == shown:
                self.retype(row.typed)
                return True
        return False

    def recover(self, row_id: str, wanted: bool) -> None:
        """Puts a replaced draft's changes in the form as it is now, or gives them up."""
        for row in self._of(Fate.REPLACED):
            if row.author == self.user and str(row.pk) == row_id:
                if wanted:
                    base, typed = (self.editor.completed(t) for t in (row.base, row.typed))
                    self.retype(rebased(base, typed, self.editor.shown()[0]))
                row.delete()

    def retype(self, typed: Tree) -> None:
        """As if this person had typed it, in no tab."""
        typed = self.editor.completed(typed)
        self.keep(typed, self.editor.read(typed, self.editor.context()))

    def replace(self) -> None:
        """Clears the form for a change that does not come from it. Call it while it is held."""
        self._set_aside(Fate.REPLACED)
        self._stored(Fate.CONTINUED).update(fate=Fate.REPLACED)
        history.discard_draft(self.target)

    def of_others(self) -> list[Left]:
        """What colleagues have changed in the draft that is on the screen."""
        layers = self._layers()
        if all(author == self.user for author, _ in layers):
            return []
        befores = [self._base, *(typed for _, typed in layers)]
        found = [
            Left(author, self._differences(before, typed))
            for before, (author, typed) in zip(befores, layers, strict=False)
            if author != self.user
        ]
        return [left for left in found if left.differences]

    def replaced(self) -> list[Left]:
        """This person's drafts that another version took the place of."""
        return [
            Left(row.author, self._differences(row.base, row.typed), row.pk)
            for row in self._of(Fate.REPLACED)
            if row.author == self.user
        ]

    @cached_property
    def _base(self) -> Tree:
        return self.editor.last_good()

    def _stored(self, *fates: str) -> QuerySet[EarlierDraft]:
        rows = self.editor.project.earlier_drafts
        return rows.filter(element=self._element, form=self._form, fate__in=fates)

    @cached_property
    def _rows(self) -> list[EarlierDraft]:
        return list(self._stored(*Fate.values).order_by("pk"))

    def _of(self, fate: str) -> list[EarlierDraft]:
        return [row for row in self._rows if row.fate == fate]

    def _add(self, fate: str, author: User, base: Tree, typed: Tree) -> None:
        self.editor.project.earlier_drafts.create(
            element=self._element, author=author, fate=fate, form=self._form, base=base, typed=typed
        )
        vars(self).pop("_rows", None)

    def _set_aside(self, fate: str) -> None:
        if (draft := self.editor.draft()) and self.target.edited_by:
            self._add(fate, self.target.edited_by, self._base, draft)

    def _now(self, row: EarlierDraft) -> Tree:
        """A rename of an element above may have changed the form under it."""
        base, typed = (self.editor.completed(tree) for tree in (row.base, row.typed))
        tree: Tree = rebased(base, typed, self._base)
        return tree

    def _layers(self) -> list[tuple[User, Tree]]:
        """The draft as each person left it, oldest first."""
        if not (draft := self.editor.draft()) or not self.target.edited_by:
            return []
        earlier = [(row.author, self._now(row)) for row in self._of(Fate.CONTINUED)]
        return [*earlier, (self.target.edited_by, draft)]

    def _differences(self, before: Tree, after: Tree) -> list[Difference]:
        shape, context = Group(self.editor.model), self.editor.context()
        old, new = (Value(shape, self.editor.completed(tree), context) for tree in (before, after))
        return list(between(old, new))

    def _parts_of_others(self) -> list[tuple[User, Stored]]:
        """The inputs as each earlier author left them, without what cannot be read."""
        layers = self._layers()
        if layers and layers[-1][0] == self.user:
            layers.pop()
        if not layers:
            return []
        parts, before = [], self._base
        for author, typed in layers:
            part = sound_part(before, typed, lambda tree: self.editor.legible(tree) is not None)
            if self._differences(before, part) and (stored := self.editor.legible(part)):
                parts.append((author, stored))
            before = part
        return parts

    def _complete(self, parts: list[tuple[User, Stored]]) -> None:
        self.target.draft = None
        for author, stored in parts:
            self._record(author, stored)
        self.target.edited_by = self.user
        self.credited = [author for author, _ in parts if author != self.user]
        if self._of(Fate.CONTINUED):
            self._stored(Fate.CONTINUED).delete()

    def _valid_part(self, draft: Tree) -> Stored | None:
        trial, context = copy(self.editor), self.editor.context()
        if trial.read(draft, context):  # what stopped it is gone, so there is nothing to sort out
            return None
        faults = [problem.path for problem in trial.problems]
        part = sound_part(self._base, draft, lambda tree: bool(trial.read(tree, context)), faults)
        return self.editor.read(part, context) if self._differences(self._base, part) else None

    def _before_this_visit(self, burst: str) -> Stored | None:
        """On the way to `450 cn`, 4 and 45 were good inputs. Neither was meant."""
        state = history.state_before_burst(self.target, self.user, burst) if burst else None
        if state is None:
            return None
        return copy(self.editor).accept({key: state[key] for key in self.editor.model.model_fields})

    def _record(self, author: User, stored: Stored, burst: str = "") -> None:
        editor = self.editor
        with history.changing(editor.project, author, editor.touched(stored), burst, self.target):
            editor.apply(stored)


def copy_draft(original: Target, copied: Target) -> None:
    """Gives a new copy the half-typed form of its original. A name of its own stays."""
    if original.draft is not None:
        name = {} if copied.name == original.name else {"name": copied.name}
        copied.draft, copied.edited_by = original.draft | name, original.edited_by
        copied.save()
