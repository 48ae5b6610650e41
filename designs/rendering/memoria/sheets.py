"""The memoria's schedule, its load path, and the sheet of each element."""

from collections.abc import Iterator, Sequence

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from designs.rendering.document.steps import step_blocks
from designs.rendering.document.tree import (
    Bar,
    Block,
    Cell,
    Content,
    Drawing,
    Group,
    Heading,
    Line,
    Paragraph,
    Row,
    Strong,
    Styled,
    Table,
    chapter,
    heading_cell,
)
from designs.rendering.document.words import combination, ratio, verdict
from designs.rendering.drawings.figures import figure_svg
from designs.rendering.drawings.load_path import load_path_svgs
from designs.rendering.memoria.contents import Entry, Memoria
from norms.interface.projects import Checked, by_group, foundation_tables, load_paths
from norms.interface.sheets import Sheet
from norms.interface.text import NO_BREAK, Display


def titled(entry: Entry, longest: int | None = None) -> str:
    """Gives an element's name with its description, cut to `longest` letters if that is given."""
    described = entry.element.heading.description
    if described and longest:
        described = Truncator(described).chars(longest)
    return f"{entry.name} · {described}" if described else entry.name


def drawings(sheet: Sheet, display: Display) -> list[Block]:
    """Draws each figure of a sheet."""
    return [Drawing(figure_svg(figure, sheet.section, display)) for figure in sheet.figures]


def schedule(memoria: Memoria) -> Iterator[Block]:
    """Writes one row for each element, under its group."""
    yield chapter(_("Schedule of elements"), "schedule")
    head = [
        heading_cell(_("Element"), "w19"),
        heading_cell(_("Section"), "w22"),
        heading_cell(_("Material"), "w22"),
        heading_cell(_("Governing check")),
        heading_cell("η", "number w7"),
        heading_cell(_("Verdict"), "w12"),
    ]
    rows = []
    for group, members in by_group(memoria.entries, lambda e: e.element.heading.group).items():
        if group:
            rows.append(Row([heading_cell(group, span=len(head))], "group"))
        rows += [_scheduled(memoria, entry) for entry in members]
    yield Table(rows, "listing schedule", head)


def _scheduled(memoria: Memoria, entry: Entry) -> Row:
    say, sheet = memoria.say, entry.sheet
    return Row(
        (
            Cell([Strong(entry.name), Line(entry.element.heading.description, "users")]),
            Cell(say(sheet.section)),
            Cell(say(sheet.material.name) if sheet.material else "—"),
            Cell(say(sheet.governing.title)),
            Cell(ratio(sheet.governing.ratio, memoria.display), "number"),
            Cell(verdict(sheet.passed, entry.is_open)),
        )
    )


def load_path(memoria: Memoria) -> Iterator[Block]:
    """Writes the chapter on the load path, in a project that has one."""
    linked = [Checked.of(entry.element, entry.sheet, entry.is_open) for entry in memoria.entries]
    if any(each.sources or each.broken for each in linked) or foundation_tables(linked):
        yield chapter(_("Load path"), "load-path")
        yield from load_path_blocks(linked, memoria.display)


def load_path_blocks(elements: Sequence[Checked], display: Display) -> Iterator[Block]:
    """Writes the broken links, the diagrams of the links, and the loads on the foundations."""
    broken = [each for each in elements if each.broken]
    figures, foundations = list(load_paths(elements)), foundation_tables(elements)
    for each in broken:
        yield Paragraph([Strong(f"✗ {each.name}."), " ", display.text(each.broken)], "fail")
    yield from (Drawing(svg) for figure in figures for svg in load_path_svgs(figure, display))
    if not (figures or broken):
        yield Paragraph(
            _("No element takes its load from another. Each has the loads that were typed on it.")
        )
    if foundations or figures:
        yield Heading(3, _("Loads on the foundations"))
    if foundations:
        caption = _(
            "These are the supports that the engineer rests on the ground. A support with a "
            "spacing repeats at that spacing."
        )
        yield Paragraph(caption, "caption")
        yield from step_blocks(foundations, display)
    elif figures:
        yield Paragraph(_("No support rests on the ground."))


def element_sheets(memoria: Memoria) -> Iterator[Block]:
    """Writes a sheet for each element. A summary has none."""
    if memoria.depth == "summary":
        return
    for entry in memoria.entries:
        opening = list(_opening(memoria, entry))
        if entry is memoria.entries[0]:
            opening.insert(0, chapter(_("Design of the elements"), "sheets"))
        yield Group([Group(opening, "opening"), *_sheet(memoria, entry)], "element")


def _opening(memoria: Memoria, entry: Entry) -> Iterator[Block]:
    sheet, kind = entry.sheet, entry.element.kind
    yield Heading(2, titled(entry), f"element-{entry.number}", titled(entry, 60))
    facts = [kind.title, sheet.section, *([sheet.material.name] if sheet.material else ())]
    facts.append((kind.lender or memoria.project.norm).name)
    lead: list[Content] = [f"{memoria.say(fact)} · " for fact in facts]
    lead.append(verdict(sheet.passed, entry.is_open))
    if sheet.governing.ratio is not None:
        lead.append(f" · η{NO_BREAK}={NO_BREAK}{ratio(sheet.governing.ratio, memoria.display)}")
    yield Paragraph(lead, "lead")


def _sheet(memoria: Memoria, entry: Entry) -> Iterator[Block]:
    display = memoria.display
    if entry.plan:
        yield Paragraph(
            _("Its plan, forces and drifts stand in the chapter on wind and earthquake.")
        )
    else:
        yield from drawings(entry.sheet, display)
    yield Heading(3, _("Inputs"))
    yield Table([_inputs(row) for row in entry.input_rows], "inputs", columns=("label", "") * 2)
    if entry.defaults:
        assumed = _("Assumed, since nothing else was given:")
        yield Paragraph(f"{assumed} {'. '.join(entry.defaults)}.", "users")
    yield Heading(3, _("Checks"))
    yield _checks(entry.sheet, display)
    yield from step_blocks(entry.notices, display, entry.said)
    for part in entry.own_parts:
        yield from memoria.part(part, entry.said)
    for check in entry.detailed:
        under = Styled(combination(check.combination, display), "users")
        yield Heading(3, [memoria.say(check.title), [" ", under] if check.combination else ""])
        yield from step_blocks(check.items, display, entry.said)
        if check.reason:
            yield Paragraph(memoria.say(check.reason), "reason")
        eta = "" if check.ratio is None else f"η = {ratio(check.ratio, display)} "
        yield Paragraph([eta, verdict(check.passed)], "outcome")


def _inputs(row: Sequence[tuple[str, str]]) -> Row:
    span = 3 if len(row) == 1 else 1
    return Row([c for label, value in row for c in (heading_cell(label), Cell(value, span=span))])


def _checks(sheet: Sheet, display: Display) -> Table:
    head = [
        heading_cell(_("Check")),
        heading_cell(_("Combination"), "w22"),
        heading_cell(_("Clause"), "w16"),
        heading_cell("η", "number w7"),
        heading_cell("", "w12"),
        heading_cell(_("Verdict"), "w12"),
    ]
    rows = [
        Row(
            (
                Cell(display.text(check.title)),
                Cell(combination(check.combination, display)),
                Cell(display.clause(check.clause), "cited"),
                Cell(ratio(check.ratio, display), "number"),
                Cell(Bar(check.ratio)),
                Cell(verdict(check.passed)),
            )
        )
        for check in sheet.checks
    ]
    return Table(rows, "listing", head)
