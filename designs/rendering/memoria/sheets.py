"""The memoria's load path, and the sheet of each element."""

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
from designs.rendering.memoria.house import on_the_footings
from norms.interface import sheets
from norms.interface.building import House
from norms.interface.projects import (
    Checked,
    LoadPathFigure,
    by_group,
    foundation_tables,
    load_paths,
)
from norms.interface.sheets import Sheet
from norms.interface.text import N_, NO_BREAK, Display

_MOST_IN_A_DIAGRAM = 16  # elements
_MOST_LOAD_STEPS = 16  # of a short sheet, which beyond them gives its table of loads alone


def titled(entry: Entry, display: Display, longest: int | None = None) -> str:
    """Gives an element's name with its description, cut to `longest` letters if that is given."""
    described = display.text(entry.element.heading.description)
    if described and longest:
        described = Truncator(described).chars(longest)
    return f"{entry.name} · {described}" if described else entry.name


def drawings(sheet: Sheet, display: Display) -> list[Block]:
    """Draws each figure of a sheet."""
    return [Drawing(figure_svg(figure, sheet.section, display)) for figure in sheet.figures]


def load_path(memoria: Memoria) -> Iterator[Block]:
    """Writes the chapter on the load path, in a project that has one."""
    linked = [Checked.of(entry.element, entry.sheet, entry.is_open) for entry in memoria.entries]
    by_hand = [each for each, entry in zip(linked, memoria.entries, strict=True) if not entry.role]
    if any(each.sources or each.broken for each in by_hand) or foundation_tables(linked):
        yield chapter(_("Load path"), "load-path")
        yield from load_path_blocks(linked, memoria.display, memoria.project.house)


def _path_table(figure: LoadPathFigure, display: Display) -> Table:
    """From the roof down. Those that one set of elements carries share a row."""
    elements = [each for row in figure.rows for each in row]
    carriers: dict[str, list[str]] = {each.name: [] for each in elements}
    for each in elements:
        for source in (name for name in figure.sources[each.name] if name in carriers):
            carriers[source].append(each.name)
    alike = by_group(
        (each for each in elements if carriers[each.name]),
        lambda each: "\n".join(carriers[each.name]),
    )

    def named(names: Sequence[str]) -> str:
        if len(names) <= _MOST_IN_A_DIAGRAM:
            return ", ".join(names)
        return (
            ", ".join(names[:3]) + " " + display.text(N_("and {count} more")(count=len(names) - 3))
        )

    rows = [
        Row(
            (
                Cell(Strong(named([each.name for each in own]))),
                Cell("→"),
                Cell(named(carriers[own[0].name])),
            )
        )
        for own in alike.values()
    ]
    head = [heading_cell(_("The load of")), heading_cell(""), heading_cell(_("goes to"))]
    return Table(rows, "listing", head, (35.0, 5.0, 60.0))


def load_path_blocks(
    elements: Sequence[Checked], display: Display, house: House | None
) -> Iterator[Block]:
    """Writes the broken links, the diagrams of the links, and the loads on the foundations."""
    broken = [each for each in elements if each.broken]
    figures, foundations = list(load_paths(elements)), foundation_tables(elements)
    if house:
        yield Paragraph(
            _(
                "The drawn house takes its loads down by its plan, and each sheet names the pieces "
                "that load it. Only the links between single elements are drawn here."
            )
        )
    for each in broken:
        yield Paragraph([Strong(f"✗ {each.name}."), " ", display.text(each.broken)], "fail")
    for figure in figures:
        if sum(map(len, figure.rows)) <= _MOST_IN_A_DIAGRAM:
            yield from map(Drawing, load_path_svgs(figure, display))
        else:
            yield _path_table(figure, display)
    if not (figures or broken or house):
        yield Paragraph(
            _("No element takes its load from another. Each has the loads that were typed on it.")
        )
    if foundations or figures or house:
        yield Heading(3, _("Loads on the foundations"))
    if house and house.derivation.ground:
        yield from step_blocks([on_the_footings(house)], display)
    if foundations:
        caption = _(
            "These are the supports that the engineer rests on the ground. A support with a "
            "spacing repeats at that spacing."
        )
        yield Paragraph(caption, "caption")
        yield from step_blocks(foundations, display)
    elif figures and not house:
        yield Paragraph(_("No support rests on the ground."))


def element_sheets(memoria: Memoria) -> Iterator[Block]:
    """Writes a sheet for each element. A summary has none."""
    if memoria.depth == "summary":
        return
    ordered = (
        [each for members in memoria.families.values() for each in members]
        if memoria.is_brief
        else memoria.entries
    )
    for number, entry in enumerate(each for each in ordered if each.is_worked):
        opening = list(_opening(memoria, entry))
        if not number:
            opening.insert(0, chapter(_("Design of the elements"), "sheets"))
        if memoria.is_brief:
            yield Group([Group(opening, "opening"), *_short_sheet(memoria, entry)], "element")
        else:
            yield Group([Group(opening, "opening"), *_sheet(memoria, entry)], "element")


def _opening(memoria: Memoria, entry: Entry) -> Iterator[Block]:
    sheet, kind = entry.sheet, entry.element.kind
    yield Heading(
        2,
        titled(entry, memoria.display),
        f"element-{entry.number}",
        titled(entry, memoria.display, 60),
    )
    facts = [kind.title, sheet.section, *([sheet.material.name] if sheet.material else ())]
    facts += [] if sheet.concrete else [(kind.lender or memoria.project.norm).name]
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
    yield checks_table(entry.sheet, display)
    yield from step_blocks(entry.notices, display, entry.said)
    for part in entry.own_parts:
        yield from memoria.part(part, entry.said)
    yield from worked_checks(memoria, entry)


def _short_sheet(memoria: Memoria, entry: Entry) -> Iterator[Block]:
    """Its first drawing, what it was given, its loads, its checks, and the steps that govern."""
    sheet, display = entry.sheet, memoria.display
    yield from (Drawing(figure_svg(each, sheet.section, display)) for each in sheet.figures[:1])
    given = "; ".join(f"{label}: {value}" for row in entry.input_rows for label, value in row)
    yield from [Paragraph(f"{given}.", "users")] if given else ()
    for part in (
        each
        for each in sheet.parts
        if each.key in ("loads", "construction", "forces", "bars", "nodes")
    ):
        tables = [each for each in part.items if isinstance(each, sheets.Table)]
        is_long = tables and len(part.items) > _MOST_LOAD_STEPS
        yield from step_blocks(tables if is_long else part.items, display, entry.said)
    yield checks_table(sheet, display)
    yield from worked_checks(memoria, entry)


def worked_checks(memoria: Memoria, entry: Entry) -> Iterator[Block]:
    """Writes the steps of the checks that this depth works."""
    display = memoria.display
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


def checks_table(sheet: Sheet, display: Display) -> Table:
    """Lists each check with its combination, its clause and its ratio."""
    head = [
        heading_cell(_("Check")),
        heading_cell(_("Combination"), "w19"),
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
