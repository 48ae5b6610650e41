"""What a norm's specifications are drawn from, and what they are made of."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from norms.loads.settings import Settings
from norms.schema.fields import Model
from norms.sheet.items import Piece
from norms.sheet.text import N_, Text

LONGEST_TEXT = 10_000
SECTIONS = {
    "timber": N_("Timber and grade"),
    "moisture": N_("Moisture"),
    "fasteners": N_("Fasteners and metal parts"),
    "protection": N_("Protection against decay and insects"),
    "fire": N_("Fire"),
    "tolerances": N_("Sizes and tolerances"),
    "erection": N_("Handling and erection"),
    "maintenance": N_("Maintenance"),
    "other": N_("Other specifications"),
}


class Paragraph(NamedTuple):
    section: str
    text: Text
    clause: str = ""


class OwnText(NamedTuple):
    """The engineer's text for a section. `basis` is the digest of the draft that it replaced."""

    text: str
    basis: str


@dataclass(frozen=True)
class Used:
    """What the elements of a project are made of."""

    settings: Settings
    kinds: frozenset[str]
    materials: Sequence[Model]
    pieces: Sequence[Piece]
    has_plywood: bool

    def has(self, *kinds: str) -> bool:
        return not self.kinds.isdisjoint(kinds)


def under(section: str, *clauses: tuple[Text, str]) -> Iterator[Paragraph]:
    return (Paragraph(section, *each) for each in clauses)
