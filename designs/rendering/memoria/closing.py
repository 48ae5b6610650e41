"""The memoria's last chapters: what was assumed or not checked, the conclusion, the signatures."""

from collections.abc import Iterator

from django.utils import formats
from django.utils.translation import gettext as _

from designs.rendering.document.tree import (
    Block,
    Break,
    Bullets,
    Cell,
    Content,
    Group,
    Heading,
    Line,
    Paragraph,
    Row,
    SignaturePlace,
    Strong,
    Styled,
    Table,
    chapter,
    heading_cell,
)
from designs.rendering.document.words import cited, lines, prose
from designs.rendering.memoria import listings
from designs.rendering.memoria.contents import Memoria
from designs.rendering.memoria.issue import Issue
from norms.interface.building import thing_name
from norms.interface.projects import OpenPoint
from norms.interface.sheets import Check, NoteKind
from norms.interface.text import NO_BREAK, Display

_NAMES_BESIDE = 5  # a longer list of elements stands over its notes


def remarks(memoria: Memoria) -> Iterator[Block]:
    """Writes the open points, then each kind of note once, with the elements that it concerns."""
    norm, display, found = memoria.project.norm, memoria.display, memoria.remarks
    yield chapter(_("Assumptions, readings and what was not checked"), "remarks")
    accepted = [point for point in memoria.points if point.accepted]
    for title, points in (
        (_("Open points"), memoria.open_points),
        (_("Accepted points"), accepted),
    ):
        if points:
            yield Heading(3, title)
            rows = [_point(memoria, point) for point in points]
            yield Table(rows, "listing remarks points", columns=("w16", ""))
    yield Heading(3, _("What was not checked"))
    unchecked: list[Content] = [
        [display.text(each.text), cited(each.clause, display, "cited")] for each in norm.unchecked
    ]
    yield Bullets(unchecked, "remarks")
    yield from _notes(memoria, NoteKind.UNCHECKED)
    yield from _notes(memoria, NoteKind.WARNING, _("Warnings"))
    yield from _notes(memoria, NoteKind.REQUIREMENT, _("What the construction must provide"))
    yield Heading(3, _("What was assumed"))
    yield Bullets([display.text(each) for each in norm.assumptions], "remarks")
    yield from _notes(memoria, NoteKind.ASSUMPTION)
    nothing = Paragraph(_("Nothing."))
    yield Heading(3, _("Values that the engineer gave in place of the norm's"))
    yield from _notes(memoria, NoteKind.OVERRIDE) if found[NoteKind.OVERRIDE] else [nothing]
    yield Heading(3, _("Readings of the norms"))
    readings = [
        Row(
            (
                heading_cell(display.clause(each.clause or "—"), "w16"),
                Cell([prose(each.text, display), memoria.used_by(users)]),
            )
        )
        for each, users in listings.by_clause(found[NoteKind.READING])
    ]
    yield Table(readings, "listing remarks") if readings else nothing


def places_of(memoria: Memoria, point: OpenPoint) -> str:
    """Names where a point is open. One of a drawn house as a whole names what was drawn."""
    whole = {each.name for each in memoria.entries if each.role == "balance"}
    return memoria.names(
        memoria.say(thing_name(each.place.field))
        if each.place.element in whole
        else ": ".join(filter(None, (each.place.element, memoria.say(each.detail or ""))))
        for each in point.places
    )


def _point(memoria: Memoria, point: OpenPoint) -> Row:
    display, places = memoria.display, places_of(memoria, point)
    title = display.text(point.title)
    said = [prose(point.text, display), cited(point.clause, display), Line(places, "users")]
    if accepted := point.accepted:
        who = " · ".join(filter(None, (_("Accepted"), accepted.by, accepted.on)))
        said.append(Line([Strong(f"{who}:"), " ", accepted.reason]))
    name = title if point.accepted else Styled(f"△{NO_BREAK}{title}", "open")
    return Row((heading_cell(name), Cell(said)))


def _notes(memoria: Memoria, kind: NoteKind, title: str = "") -> Iterator[Block]:
    display, rows = memoria.display, []
    if memoria.is_brief and (found := listings.by_users(memoria.remarks[kind])):
        yield from [Heading(3, title)] if title else ()
        yield Bullets(
            [
                [
                    *(
                        [prose(each.text, display), cited(each.clause, display), " "]
                        for each in notes
                    ),
                    memoria.used_by(users),
                ]
                for users, notes in found
            ],
            "remarks",
        )
        return
    for users, notes in listings.by_users(memoria.remarks[kind]):
        names = memoria.names(users) or _("The project")
        if len(users) > _NAMES_BESIDE:
            rows.append(Row([heading_cell(names, span=2)], "goes-on many"))
            names = ""
        for each in notes:
            said = Cell([prose(each.text, display), cited(each.clause, display)])
            rows.append(Row((heading_cell(names), said), "" if each is notes[-1] else "goes-on"))
            names = ""
    if rows and title:
        yield Heading(3, title)
    if rows:
        yield Table(rows, "listing remarks", columns=("w16", ""))


def conclusion(memoria: Memoria) -> Iterator[Block]:
    """Writes what passes and what fails, and the places for the signatures."""
    norm, display = {"norm": memoria.project.norm.name}, memoria.display
    yield chapter(_("Conclusion and signatures"), "conclusion")
    failing = [(e.name, e.sheet) for e in memoria.entries if not e.sheet.passed]
    failing_tools = [(tool.name, tool.sheet) for tool in memoria.tools if tool.failures]
    if failing:
        fail = _("The following elements do not meet %(norm)s, and must be redesigned:")
        yield Paragraph(fail % norm, "fail")
        yield _failures(failing, display)
    else:
        passes = _(
            "Every element in the schedule passes the checks of %(norm)s that this memoria lists, "
            "under the loads stated, provided that the construction meets the requirements of the "
            "previous chapter."
        )
        yield Paragraph(passes % norm, "before-signatures")
    if memoria.open_points:
        still_open = _(
            "The previous chapter lists open points, which could govern and which the engineer "
            "has neither mended nor accepted."
        )
        yield Paragraph(f"△ {still_open}", "open")
    if failing_tools:
        yield Paragraph(_("These supporting calculations fail:"), "fail")
        yield _failures(failing_tools, display)
    limit = _("This conclusion does not extend to what the previous chapter lists as not checked.")
    issued = (
        _issued(memoria, memoria.issue, bool(failing or failing_tools)) if memoria.issue else ()
    )
    yield Group([Paragraph(limit), *issued, _signatures(memoria)], "together")


def _failures(sheets: listings.Named, display: Display) -> Bullets:
    def failure(check: Check) -> str:
        if check.ratio is None:
            return f"{display.text(check.title)}. {display.text(check.reason)}"
        return f"{display.text(check.title)}, η = {display.ratio(check.ratio)}."

    return Bullets(
        [
            [Strong(name), ": ", " ".join(failure(c) for c in sheet.checks if not c.passed)]
            for name, sheet in sheets
        ]
    )


def _issued(memoria: Memoria, issue: Issue, fails: bool) -> Iterator[Block]:
    who = {"name": issue.issued_by}
    if issue.acknowledgement:
        if fails:
            knowing = _(
                "%(name)s issued this revision knowing that the elements named above fail, for "
                "this reason:"
            )
        else:
            knowing = _(
                "%(name)s issued this revision knowing that those points are open, for this reason:"
            )
        lead = Paragraph(knowing % who, "fail" if fails else "open")
        yield Group([lead, Paragraph(lines(issue.acknowledgement))], "acknowledgement")
    if issue.number:
        when = {"number": issue.number, "day": formats.date_format(memoria.today)}
        said = [_("Revision %(number)s, issued by %(name)s on %(day)s.") % (who | when)]
        if issue.approval:
            approved = _("Its inputs were approved by %(approval)s.")
            said.append(approved % {"approval": issue.approval})
        elif approver := memoria.project.heading.details.approved_by:
            unrecorded = _(
                "The title block names %(name)s as approver, but no approval of these inputs was "
                "on record when it was issued."
            )
            said.append(unrecorded % {"name": approver})
        yield Paragraph(" ".join(said))


def _signatures(memoria: Memoria) -> Table:
    details = memoria.project.heading.details

    def signer(role: str, title: str, name: str, *below: str) -> Cell:
        place = SignaturePlace(role, _("Signature, stamp and date"))
        return Cell([place, title, Break(), Strong(name), lines("\n".join(("", *below)))])

    credentials = [*filter(None, [details.profession]), details.registration]
    signers = (
        signer("engineer", _("Engineer"), details.engineer, *credentials),
        signer("checked", _("Checked"), details.checked_by),
        signer("approved", _("Approved"), details.approved_by),
    )
    return Table([Row(signers)], "signatures")
