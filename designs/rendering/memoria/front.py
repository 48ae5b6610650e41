"""The memoria's cover, and the title block that every page repeats."""

from collections.abc import Iterator

from django.utils import formats
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from designs.rendering.document.tree import (
    Block,
    Break,
    Cell,
    Content,
    Drawing,
    Group,
    Paragraph,
    Row,
    Strong,
    Table,
    TitleBlock,
    heading_cell,
)
from designs.rendering.document.words import lines
from designs.rendering.memoria.contents import Memoria
from designs.rendering.memoria.issue import Issue


def title_block(memoria: Memoria) -> TitleBlock:
    """Gives the head and the foot of each page."""
    heading, issue = memoria.project.heading, memoria.issue
    details = heading.details
    standing: Content = Strong(_("DRAFT"), "draft")
    if issue:
        code: Content = [Strong(issue.code), Break()] if issue.code else ""
        standing = [code, _("Valid only when signed")]
    return TitleBlock(
        Truncator(details.firm).chars(50),
        memoria.logo,
        Truncator(heading.name).chars(110),
        standing,
        [
            (_("Prepared"), Truncator(details.prepared_by or details.engineer).chars(40)),
            (_("Checked"), details.checked_by),
            (_("Approved"), details.approved_by),
        ],
        [
            (_("Revision"), details.revision),
            (_("Date"), formats.date_format(memoria.today, _("Y-m-d"))),
        ],
        (_("Page"), _("of")),
    )


def warning_of(memoria: Memoria) -> str:
    """Says what every document must of a project that fails or has open points."""
    failing = sum(not each.sheet.passed for each in memoria.entries) + sum(
        bool(each.failures) for each in memoria.tools
    )
    said = [
        _("Elements that fail: %(count)s.") % {"count": failing},
        _("Open points: %(count)s.") % {"count": len(memoria.open_points)},
    ]
    return " ".join(
        words for words, count in zip(said, (failing, memoria.open_points), strict=True) if count
    )


def cover(memoria: Memoria) -> Iterator[Block]:
    """Writes the first page."""
    project, issue = memoria.project, memoria.issue
    details = project.heading.details
    if memoria.logo:
        yield memoria.logo
    yield Paragraph(details.firm, "firm")
    if details.letterhead:
        yield Paragraph(lines(details.letterhead), "letterhead")
    yield Paragraph(_("Structural calculation report"), "kind")
    yield Paragraph(project.heading.name, "title")
    yield Paragraph([_("Timber structure"), " · ", memoria.say(project.norm.title)], "norm")
    profession = f" · {details.profession}" if details.profession else ""
    facts = {
        _("Owner"): details.owner,
        _("Place"): details.place,
        _("Engineer"): details.engineer + profession,
        _("Registration number"): details.registration,
        _("Revision"): details.revision,
        _("Date"): formats.date_format(memoria.today),
    }
    yield Table([Row((heading_cell(label), Cell(value))) for label, value in facts.items()])
    if warning := warning_of(memoria):
        yield Paragraph(warning, f"standing {'fail' if memoria.fails else 'open'}")
    if issue and issue.code:
        yield Group(list(_verification(issue)), "verification")


def _verification(issue: Issue) -> Iterator[Block]:
    if issue.url:
        yield Drawing(issue.qr)
    yield Paragraph([_("Verification code"), Break(), Strong(issue.code)])
    if issue.url:
        see = _("See who signed this revision, and whether it is still the current one:")
        yield Paragraph([see, Break(), issue.url], "cited")
    else:
        ask = _(
            "With this code, the issuing firm can say who signed this revision, and whether it "
            "is still the current one."
        )
        yield Paragraph(ask, "cited")
