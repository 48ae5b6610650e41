"""An element that is checked again with some of its inputs changed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from norms.elements.checking import check_inputs
from norms.elements.inputs import ElementInputs
from norms.elements.kind import Kind
from norms.elements.members.inputs.axial import TieInputs
from norms.elements.sections import StockSection
from norms.loads.links import Upstream
from norms.loads.settings import Settings
from norms.schema.problems import InputError, Path
from norms.schema.validation import validated
from norms.sheet.interrupting import before_a_trial
from norms.sheet.items import Piece, Sheet


@dataclass(frozen=True)
class Candidate:
    kind: Kind
    stored: dict[str, Any]
    settings: Settings
    sources: Upstream

    @cached_property
    def inputs(self) -> ElementInputs | None:
        try:
            return validated(self.kind.model, self.stored, self.settings)
        except InputError:
            return None

    @cached_property
    def sheet(self) -> Sheet | None:
        if self.inputs is None:
            return None
        before_a_trial()
        return check_inputs(self.kind, self.inputs, self.settings, False, self.sources)

    @property
    def passes(self) -> bool:
        return self.sheet is not None and self.sheet.passed

    @property
    def ratio(self) -> float | None:
        return self.sheet.governing.ratio if self.sheet else None

    @property
    def pieces(self) -> list[Piece]:
        return self.sheet.pieces if self.sheet else []

    @property
    def volume(self) -> float:
        return sum(piece.volume for piece in self.pieces)

    @property
    def concrete(self) -> float:
        """Its volume, per metre for a strip with no length."""
        casts = self.sheet.concrete if self.sheet else []
        return sum(cast.volume for cast in casts)

    @property
    def sections(self) -> dict[Path, Piece]:
        """A piece of each section that could be replaced by a stock one."""
        return {piece.path: piece for piece in self.pieces if piece.path}

    def stock(self, sawn: Sequence[StockSection]) -> Sequence[StockSection]:
        """The sizes that its timber is sold in."""
        timber = self.inputs and self.inputs.timber
        return (timber and timber.own_stock) or sawn

    def is_locked(self, path: Path) -> bool:
        section: Any = self.stored
        for step in path:
            section = section[step]
        return bool(section.get("locked"))

    def given(self, **changes: Any) -> "Candidate":
        return replace(self, stored=self.stored | changes)

    def with_section(self, path: Path, section: StockSection) -> "Candidate":
        stored = _updated(self.stored, path, section.inputs())
        if isinstance(self.inputs, TieInputs):
            stored |= self.inputs.holes_in(section)
        return replace(self, stored=stored)


def _updated(stored: Any, path: Path, values: dict[str, Any]) -> Any:
    if not path:
        return stored | values
    copy = stored.copy()
    copy[path[0]] = _updated(stored[path[0]], path[1:], values)
    return copy
