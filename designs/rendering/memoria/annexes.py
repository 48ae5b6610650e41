"""The memoria's supporting calculations, specifications and take-off. Pages show them too."""

from collections.abc import Callable, Iterator, Sequence

from django.utils.translation import gettext as _

from designs.rendering.annex_files import is_pdf
from designs.rendering.document import tree
from designs.rendering.document.steps import step_blocks
from designs.rendering.document.tree import (
    Block,
    Bullets,
    Cell,
    Content,
    Group,
    Heading,
    Paragraph,
    Picture,
    Row,
    Strong,
    Styled,
    Table,
    chapter,
)
from designs.rendering.document.words import cited, paragraphs, prose, ratio, verdict
from designs.rendering.memoria.contents import Memoria
from norms.interface.catalogue import Computed
from norms.interface.projects import Annex
from norms.interface.sheets import Note
from norms.interface.studies import Specification, TakeOff, specifications, tables, take_off
from norms.interface.text import Display


def tools(memoria: Memoria) -> Iterator[Block]:
    """Writes each supporting calculation."""
    for number, computed in enumerate(memoria.tools, 1):
        opening: list[Block] = []
        if number == 1:
            opening += [
                chapter(_("Supporting calculations"), "tools"),
                Paragraph(_("These support the design. None of them checks a member's strength.")),
            ]
        answer: Content = [Strong(memoria.say(computed.answer)), " "] if computed.answer else ""
        opening += [
            Heading(2, computed.name, f"tool-{number}", computed.name),
            Paragraph(memoria.say(computed.tool.summary), "lead"),
            Paragraph([answer, verdict(False) if computed.failures else ""], "lead"),
        ]
        if memoria.depth == "summary":
            working = step_blocks(computed.notices, memoria.display)
        else:
            working = list(tool_blocks(computed, memoria.display))
        yield Group([Group(opening, "together"), *working], "element")


def tool_blocks(computed: Computed, display: Display) -> Iterator[Block]:
    """Writes the steps and the checks of a supporting calculation."""
    said: set[Note] = set()
    yield from step_blocks(computed.sheet.general, display, said)
    for part in computed.sheet.parts:
        yield Heading(3, display.text(part.title))
        yield from step_blocks(part.items, display, said)
    for check in computed.sheet.checks:
        clause = Styled(display.clause(check.clause), "users help")
        yield Heading(3, [display.text(check.title), " ", clause])
        yield from step_blocks(check.items, display, said)
        found = display.text(check.reason or f"η = {ratio(check.ratio, display)}")
        yield Paragraph([found, " ", verdict(check.passed)], "outcome")


def specification_chapter(memoria: Memoria) -> Iterator[Block]:
    """Writes each section of the specifications that has something to say."""
    yield chapter(_("Specifications"), "specifications")
    for section in specifications(memoria.project, memoria.checked):
        if not section.is_empty:
            own = Styled(_("In the engineer's words"), "users")
            yield Heading(3, [memoria.say(section.title), [" ", own] if section.own else ""])
            is_listed = not (
                memoria.is_brief and section.key == "fasteners"
            )  # the schedule has them
            yield from specification_blocks(section, memoria.display, memoria.names, is_listed)


def specification_blocks(
    section: Specification,
    display: Display,
    names: Callable[[Sequence[str]], str] = ", ".join,
    is_listed: bool = True,
) -> Iterator[Block]:
    """Writes a section: what it lists, then the engineer's text or the draft."""
    say = display.text
    if section.listing and is_listed:
        rows = [
            Row((Cell(say(name)), Cell(names(users), "users"))) for name, users in section.listing
        ]
        yield Table(rows, "listing")
    if section.own:
        yield from paragraphs(section.own.text)
    if section.is_stale:
        changed = _("The project has changed since the engineer wrote this text.")
        also = " " + _("The following also applies:") if section.draft else ""
        yield Paragraph(Strong(changed + also), "flash warning")
    if section.draft and (section.is_stale or not section.own):
        yield Bullets(
            [
                [prose(each.text, display), cited(each.clause, display, "cited help unbroken")]
                for each in section.draft
            ]
        )


def take_off_chapter(memoria: Memoria) -> Iterator[Block]:
    """Writes the take-off, where the project asks for it."""
    project = memoria.project
    options = project.heading.display.take_off
    if options.in_memoria:
        found = take_off(memoria.checked, project.norm, project.settings, options)
        yield chapter(memoria.say(tables.TITLE), "take-off")
        yield Group(list(take_off_blocks(found, memoria.display)), "take-off")


def take_off_blocks(
    found: TakeOff, display: Display, prices: tables.Prices | None = None, currency: str = ""
) -> Iterator[Block]:
    """Writes the take-off's warnings and tables, with its remarks under the first."""
    for warning in tables.warnings(found):
        yield Paragraph(Strong(display.text(warning)), "flash warning")
    listed = list(tables.listings(found, display, prices, currency))
    for listing in listed:
        yield Heading(2, display.text(listing.title))
        yield _listing(listing, display)
        if listing is listed[0]:
            yield Bullets([display.text(each) for each in tables.remarks(found)], "help")
    if not listed:
        yield Paragraph(_("There is nothing to count."))


def _listing(listing: tables.Listing, display: Display) -> Table:
    def cells(values: Sequence[tables.Cell], styles: tuple[str, str], heads: bool) -> list[Cell]:
        return [
            Cell(tables.printed(value, places, display), styles[places is not None], heads)
            for value, places in zip(values, listing.places, strict=True)
        ]

    rows = [Row(cells(row, ("", "number"), False)) for row in listing.rows]
    if listing.total:
        rows.append(Row(cells(listing.total, ("", "number"), True), "total"))
    return Table(rows, "listing", cells(listing.headings, ("words", "figure"), True))


def _is_appended(memoria: Memoria, annex: Annex) -> bool:
    return is_pdf(memoria.files.get(annex.sha256, b""))


def appended(memoria: Memoria) -> Iterator[tree.Annex]:
    """Lists the engineer's PDFs, whose pages follow the signatures."""
    listed = [each for each in memoria.project.annexes if _is_appended(memoria, each)]
    for number, each in enumerate(listed, 1):
        title = _("Annex %(number)s") % {"number": number} + f" · {each.name}"
        yield tree.Annex(Heading(2, title, f"annex-{number}", title), memoria.files[each.sha256])


def own_words(memoria: Memoria) -> Iterator[Block]:
    """Writes the engineer's own text and pictures, and names her PDFs."""
    if memoria.project.annexes:
        yield chapter(_("The engineer's notes and annexes"), "own")
    for each in memoria.project.annexes:
        words = [Heading(3, each.name), *(paragraphs(each.text) if each.text else ())]
        name = {"name": each.file}
        if each.sha256 in memoria.files and not _is_appended(memoria, each):
            # A picture stays with its title, or with the end of a longer text.
            yield from words[:-2]
            yield Group([*words[-2:], Picture(memoria.files[each.sha256], "own")], "together")
            continue
        yield from words
        if _is_appended(memoria, each):
            yield Paragraph(_("The pages of “%(name)s” follow the signatures.") % name, "cited")
        elif each.sha256 or each.file:
            yield Paragraph(
                _("The file “%(name)s” was not at hand, and is left out.") % name, "open"
            )
