"""The specifications of a project: its norm's draft, and the engineer's changes to it."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from norms.codes.specification import SECTIONS, OwnText, Paragraph, Used
from norms.elements.timber import NotTimber
from norms.project.reading import Element, Project
from norms.sheet.display import Display
from norms.sheet.items import Sheet
from norms.sheet.text import N_, Text, Words

Checked = Sequence[tuple[Element, Sheet]]
Listing = list[tuple[Words, tuple[str, ...]]]


@dataclass(frozen=True)
class Specification:
    """`listing` is what the project uses, with where. It is printed whatever the text says."""

    key: str
    title: Text
    listing: Listing
    draft: list[Paragraph]
    own: OwnText | None

    @property
    def basis(self) -> str:
        """Changes with the draft and with the things listed, but not with who uses them."""
        say = Display().text
        lines = sorted(say(name) for name, _ in self.listing)
        lines += [say(paragraph.text) for paragraph in self.draft]
        return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:16]

    @property
    def is_stale(self) -> bool:
        return self.own is not None and self.own.basis != self.basis

    @property
    def is_empty(self) -> bool:
        return not (self.listing or self.draft or self.own)

    def drafted(self, display: Display) -> str:
        """The draft as text to edit."""
        return "\n\n".join(
            display.text(text) + (f" ({display.clause(clause)})" if clause else "")
            for _, text, clause in self.draft
        )


def specifications(project: Project, checked: Checked) -> list[Specification]:
    """Lists every section, even one with nothing to say."""
    listings = _listings(checked)
    materials = [each for element, _ in checked for each in element.inputs.materials]
    used = Used(
        project.settings,
        frozenset(element.kind.key for element, _ in checked),
        materials,
        [piece for _, sheet in checked for piece in sheet.pieces],
        any(isinstance(each, NotTimber) and each.is_plywood for each in materials),
    )
    draft = list(
        dict.fromkeys([*project.norm.specifications(used), *_under_every_norm(checked, listings)])
    )
    return [
        Specification(
            key,
            title,
            listings.get(key, []),
            [paragraph for paragraph in draft if paragraph.section == key],
            project.specifications.get(key),
        )
        for key, title in SECTIONS.items()
    ]


def _with_users(pairs: Iterable[tuple[Words, Element]]) -> Listing:
    users: dict[Words, dict[str, None]] = {}
    for thing, element in pairs:
        users.setdefault(thing, {})[element.heading.name] = None
    return [(thing, tuple(names)) for thing, names in users.items()]


def _listings(checked: Checked) -> dict[str, Listing]:
    minutes = N_("{time} min of fire resistance")
    return {
        "timber": _with_users(
            (card.name, element)
            for element, sheet in checked
            for card in (sheet.material, *sheet.other_materials)
            if card and not sheet.concrete
        ),
        "fasteners": _with_users(
            (each.name, element) for element, sheet in checked for each in sheet.hardware
        ),
        "fire": _with_users(
            (minutes(time=time), element)
            for element, _ in checked
            if (time := element.inputs.fire_minutes)
        ),
    }


def _under_every_norm(checked: Checked, listings: dict[str, Listing]) -> Iterator[Paragraph]:
    for element, _ in checked:
        if lender := element.kind.lender:
            borrowed = N_("The timber of the elements that follow {norm} is graded by that norm.")
            yield Paragraph("timber", borrowed(norm=lender.name))
    if listings["fasteners"]:
        as_drawn = N_(
            "Each fastener has the size, the steel, the number and the spacings of its sheet. "
            "No substitute is used without the engineer's approval."
        )
        yield Paragraph("fasteners", as_drawn)
    if listings["fire"]:
        kept = N_(
            "The members listed keep their whole section, and the protection and restraints "
            "that their sheets require in fire."
        )
        yield Paragraph("fire", kept)
