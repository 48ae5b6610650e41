"""A kind of element: its inputs, its check and its presets."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from norms.elements.inputs import ElementInputs
from norms.sheet.display import Display
from norms.sheet.items import Sheet
from norms.sheet.text import Text, Words
from norms.sheet.units import Amount


@dataclass(frozen=True)
class Preset:
    """A realistic element that passes, under the name that engineers give it."""

    key: str
    title: Text
    mark: str
    group: Text
    inputs: dict[str, Any]


class Proposal(NamedTuple):
    """A design that passes. `changes` go by dotted path, such as `nail.length`; None clears."""

    name: Words
    changes: dict[str, Amount | int | None]
    ratio: float | None


class Lender(NamedTuple):
    """The norm whose rules a kind follows, in a project under another."""

    key: str
    name: str
    references: tuple[Text, ...]


@dataclass(frozen=True, eq=False)
class Kind:
    """`check` writes the element's sheet, given its inputs and the project's settings.

    `propose` designs it from the same two, and gives its best designs first. `lender` is the
    norm whose rules it follows, where that is not the project's. `example` holds the settings
    that its presets need, and that a new project leaves to the engineer.
    """

    key: str
    title: Text
    model: type[ElementInputs]
    check: Callable[[Sheet, Any, Any], None]
    presets: Sequence[Preset]
    propose: Callable[[Any, Any], Sequence[Proposal]] | None = None
    lender: Lender | None = None
    example: Mapping[str, object] = field(default_factory=dict)

    @property
    def is_designable(self) -> bool:
        return self.propose is not None

    @property
    def has_section(self) -> bool:
        """Whether it has one main section, which a search may replace."""
        return "section" in self.model.model_fields


def worded(value: Any, display: Display) -> Any:
    """Gives a copy of a preset's values, with its messages as text for this reader."""
    if isinstance(value, Text):
        return display.text(value)
    if isinstance(value, dict):
        return {key: worded(item, display) for key, item in value.items()}
    if isinstance(value, list):
        return [worded(item, display) for item in value]
    return value
