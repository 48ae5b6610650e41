"""A kind that a project's norm lacks, checked by another norm's rules at the engineer's choice.

The choice is the kind's key: `pole@nch1198-2024`.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any

from norms.codes.norm import BORROWED_FROM, Norm
from norms.codes.registry import NORMS
from norms.elements.kind import Kind, Lender
from norms.loads.settings import Settings
from norms.sheet.items import NoteKind, Sheet
from norms.sheet.recording import note
from norms.sheet.text import N_

# Every norm asks for these in the same way, so the project's own serve the lender.
_SHARED_SETTINGS = ("buildups", "wind", "snow", "soil")
_CHOSEN = N_(
    "The project's norm does not cover this element. By the engineer's choice it follows the rules "
    "of {norm}: its timbers, its combinations of loads and its default settings. The build-ups, "
    "the wind and the snow are the project's."
)


def borrowed_kind(key: str) -> Kind | None:
    own_key, _, norm_key = key.partition(BORROWED_FROM)
    lender = NORMS.get(norm_key)
    kind = lender.kinds.find(own_key) if lender else None
    return _lent(kind, lender) if lender and kind else None


def borrowable(norm: Norm) -> Iterator[Kind]:
    """Lists each kind that the norm lacks, from the first norm that has it."""
    known = {kind.key for kind in norm.kinds}
    for lender in NORMS.values():
        for kind in lender.kinds:
            if kind.key not in known:
                known.add(kind.key)
                yield _lent(kind, lender)


@cache
def _lent(kind: Kind, lender: Norm) -> Kind:
    suffix = BORROWED_FROM + lender.key

    def lent(settings: Settings) -> Settings:
        shared = {name: getattr(settings, name) for name in _SHARED_SETTINGS}
        return lender.settings().model_copy(update=shared)

    def check(sheet: Sheet, inputs: Any, settings: Settings) -> None:
        note(NoteKind.OVERRIDE, _CHOSEN(norm=lender.name))
        if lender.caution:
            note(NoteKind.SOURCE, lender.caution)
        kind.check(sheet, inputs, lent(settings))

    propose = kind.propose
    return replace(
        kind,
        key=kind.key + suffix,
        check=check,
        presets=[replace(preset, key=preset.key + suffix) for preset in kind.presets],
        propose=propose and (lambda inputs, settings: propose(inputs, lent(settings))),
        lender=Lender(lender.key, lender.name, tuple(lender.references)),
    )
