"""The memoria's first chapters: the norms, the materials, the loads, wind and earthquake."""

import json
import re
from collections.abc import Iterator, Sequence
from importlib.metadata import version
from typing import Any

from django.utils.translation import gettext as _

from designs.rendering.document.steps import worded_note
from designs.rendering.document.tree import (
    Block,
    Bullets,
    Cell,
    Content,
    Formula,
    Group,
    Heading,
    Paragraph,
    Row,
    Strong,
    Styled,
    Table,
    chapter,
    heading_cell,
)
from designs.rendering.document.words import cited, combination, paragraphs, prose, ratio, verdict
from designs.rendering.memoria import house, listings
from designs.rendering.memoria.contents import Entry, Memoria
from designs.rendering.memoria.sheets import checks_table, drawings, titled, worked_checks
from designs.rendering.memoria.site import system_words
from norms.interface.catalogue import engine_version
from norms.interface.sheets import Load, NoteKind, Part, symbol_of
from norms.interface.text import NO_BREAK


def description(memoria: Memoria) -> Iterator[Block]:
    """Writes what is designed, under which norms and by which method."""
    norm, display = memoria.project.norm, memoria.display
    yield chapter(_("Description, norms and method"), "description")
    yield from house.view(memoria)
    if described := memoria.project.heading.details.description:
        yield from paragraphs(memoria.say(described))
    yield Heading(3, _("Norms"))
    yield Bullets(
        [
            prose(each, display)
            for each in (
                *norm.references,
                *listings.other_norms(memoria.named, memoria.shared, norm.references),
            )
        ]
    )
    lent = ((entry.element.kind.lender, entry.name) for entry in memoria.entries)
    for lender, users in listings.with_users((lender, name) for lender, name in lent if lender):
        borrowed = _(
            "%(own)s does not cover these elements. By the engineer's choice they follow %(other)s:"
        ) % {"own": norm.name, "other": lender.name}
        yield Paragraph(f"{borrowed} {memoria.names(users)}.")
        yield Bullets([prose(each, display) for each in lender.references])
    if norm.caution:
        yield Paragraph(Strong(prose(norm.caution, display)))
    if sources := memoria.remarks[NoteKind.SOURCE]:
        yield Heading(3, _("Editions and sources"))
        yield Bullets(
            [
                [prose(each.text, display), cited(each.clause, display), memoria.used_by(users)]
                for each, users in sources.items()
            ],
            "sources",
        )
    yield Heading(3, _("Method"))
    yield from (Paragraph(prose(each, display)) for each in norm.method)
    computed = _(
        "Computed with Tijeral %(version)s (%(engine)s). Each formula is printed from the code "
        "that computed it, with its numbers to four significant digits. The project file is "
        "attached to this PDF."
    )
    yield Paragraph(computed % {"version": version("tijeral"), "engine": engine_version()})


def materials(memoria: Memoria) -> Iterator[Block]:
    """Writes each timber once, with the elements that are made of it."""
    say, display = memoria.say, memoria.display
    yield chapter(_("Materials"), "materials")
    cards = listings.materials(memoria.named)
    for card, users in cards:
        rows = [
            Row(
                (
                    Cell(say(each.title)),
                    Cell(Formula(symbol_of(each.symbol)), "w7"),
                    Cell(say(each.amount), "number w16"),
                    Cell(
                        _("Engineer") if each.by_engineer else display.clause(each.clause),
                        "cited w26",
                    ),
                )
            )
            for each in card.values
        ]
        name = Heading(3, [say(card.name), " ", Styled(memoria.names(users), "users")])
        yield Group([name, Table(rows, "listing")], "together")
    notes = dict.fromkeys(note for card, _users in cards for note in card.notes)
    yield Bullets(
        [[worded_note(n, display), " ", Styled(display.clause(n.clause), "cited")] for n in notes]
    )


def _is_unused(memoria: Memoria, part: Part) -> bool:
    """Tells whether a part is of a build-up that nothing names."""
    sort, _dash, index = part.key.partition("-")
    if sort != "buildup":
        return False
    project: Any = memoria.project
    named = json.dumps({"buildup": project.settings.buildups[int(index)].reference})[1:-1]
    return named not in json.dumps([project.source.get(key) for key in ("elements", "building")])


def loads(memoria: Memoria) -> Iterator[Block]:
    """Writes the build-ups, the loads per area and the combinations."""
    found, display = memoria.loads, memoria.display
    yield chapter(_("Loads and combinations"), "loads")
    for part in memoria.shared.parts:
        if (
            part.key not in ("wind", "earthquake")
            and part.key not in memoria.written
            and not _is_unused(memoria, part)
        ):
            yield from memoria.part(part, memoria.shared_said)
    if found.per_area:
        yield Heading(3, _("Loads per area"))
        yield _load_table(memoria, found.per_area)
    if memoria.depth in ("summary", "permit"):
        yield Paragraph(_("Line and point loads stand in the attached file."))
    else:
        yield Paragraph(_("Line and point loads, and own weight, stand on each element's sheet."))
    yield Heading(3, _("Combinations"))
    legend: list[Content] = []
    for number, (case, name) in enumerate(found.cases, 1):
        stop = "." if number == len(found.cases) else ";"
        legend += [Strong(case), f":{NO_BREAK}{memoria.say(name)}{stop} "]
    if any(
        len(re.findall(r"\b[WSE][a-z]?\b", label)) > len(set(re.findall(r"\b[WSE]", label)))
        for row in found.combinations
        for label, _clause in row
    ):
        legend.append(
            _(
                "Where a combination has two terms of one action, such as W + Wi, they act "
                "together: one is what the element takes from others, and the other what acts on "
                "the element itself."
            )
        )
    yield Paragraph(legend, "before-table")
    if found.combinations:
        head = [heading_cell(_("Combination")), heading_cell(_("Clause"), "w16")]
        rows = [
            [
                cell
                for label, clause in row
                for cell in (
                    Cell(combination(label, display)),
                    Cell(display.clause(clause), "cited"),
                )
            ]
            for row in found.combinations
        ]
        yield Table([Row(row) for row in rows], "listing", head * len(found.combinations[0]))


def _load_table(memoria: Memoria, listed: Sequence[tuple[Load, listings.Names]]) -> Table:
    say, marks = memoria.say, {each.name for each in memoria.entries if each.role}
    head = [
        heading_cell(_("Case"), "w7"),
        heading_cell(_("Description")),
        heading_cell(_("Load"), "number w16"),
        heading_cell(_("Source"), "w16"),
        heading_cell(_("Elements"), "w19"),
    ]
    rows = [
        Row(
            (
                Cell(load.case),
                Cell(say(load.name)),
                Cell(say(load.amount), "number"),
                Cell(
                    memoria.display.clause(load.clause)
                    or (_("Drawing") if marks >= set(users) else _("Engineer")),
                    "cited",
                ),
                Cell(memoria.names(users), "users"),
            )
        )
        for load, users in listed
    ]
    return Table(rows, "listing", head)


def wind_and_earthquake(memoria: Memoria) -> Iterator[Block]:
    """Writes the site's wind, each lateral system, and the lateral loads on single elements."""
    yield chapter(_("Wind and earthquake"), "lateral")
    for part in memoria.shared.parts:
        if part.key == "wind" and not (memoria.is_brief and memoria.project.house):
            yield from memoria.part(part, memoria.shared_said)
    buildings, lateral = [e for e in memoria.entries if e.plan], memoria.loads.lateral
    for entry in buildings:
        yield Group(list(_building(memoria, entry)), "together building")
        if memoria.is_brief:
            yield checks_table(entry.sheet, memoria.display)
        weights = [
            part for part in entry.own_parts if memoria.is_brief and part.key.startswith("weights")
        ]
        for part in (*weights, *entry.chapter_parts):
            yield from memoria.part(part, memoria.shared_said)
        yield from worked_checks(memoria, entry) if memoria.is_brief else ()
    if not buildings:
        none = _("This memoria does not check the building's resistance to wind or earthquake.")
        single = _("These loads act on single elements, and enter those elements' combinations.")
        unloaded = _("No element carries a wind or earthquake load.")
        yield Paragraph([Strong(none), " ", single if lateral else unloaded])
    if lateral and not (memoria.is_brief and buildings):
        if buildings:
            yield Heading(3, _("Loads on single elements"))
        caption = _(
            "Each element numbers its own alternatives. Where one loads two slopes, the larger "
            "pressure is listed."
        )
        yield Paragraph(caption, "caption")
        yield _load_table(memoria, lateral)


def _building(memoria: Memoria, entry: Entry) -> Iterator[Block]:
    sheet, governing = entry.sheet, entry.sheet.governing
    yield Heading(2, titled(entry, memoria.display), f"building-{entry.number}")
    said: list[Content] = [
        system_words(entry) + ". ",
        _("Each force acts along x and along y, in both senses.") + " ",
        verdict(sheet.passed),
    ]
    if governing.ratio is not None:
        said.append(f" · η = {ratio(governing.ratio, memoria.display)}")
    yield Paragraph([*said, f" · {memoria.say(governing.title)}"])
    for check in sheet.checks:
        if check.reason and not check.passed:
            yield Paragraph(Strong(memoria.say(check.reason)))
    yield from drawings(sheet, memoria.display)
