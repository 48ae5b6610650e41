"""The border and the title block of a plan sheet."""

from collections.abc import Iterator

from django.utils import formats
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from designs.rendering.drawings.paper import Box
from designs.rendering.drawings.scene import Caption, Line, Scene
from designs.rendering.memoria.contents import Memoria
from designs.rendering.memoria.front import warning_of
from designs.rendering.plans.sheets import (
    BINDING,
    HEADING_SIZE,
    MARGIN,
    PAPERS,
    TITLE_WIDTH,
    PlanSheet,
)
from designs.rendering.plans.tables import wrapped, write_lines

_ROLES, _PLACE_HEIGHT, _INSET = ("engineer", "checked", "approved"), 27.0, 2.0
_UNDER_A_PLACE = 8.0


def sheet_name(number: int) -> str:
    return f"E-{number:02d}"


def signature_places(paper: str) -> Iterator[tuple[str, Box]]:
    """Gives the box of each role, from the top of the title block down."""
    right, top = PAPERS[paper][0] - MARGIN - _INSET, PAPERS[paper][1] - MARGIN - _INSET
    for number, role in enumerate(_ROLES):
        high = top - number * (_PLACE_HEIGHT + _UNDER_A_PLACE)
        yield role, (right - TITLE_WIDTH + 2 * _INSET, high - _PLACE_HEIGHT, right, high)


def _fields(
    memoria: Memoria, sheet: PlanSheet, numbered: str, paper: str
) -> Iterator[tuple[str, str, float, str]]:
    """From the foot up, each with its label, its text, its size and its layer."""
    heading, issue = memoria.project.heading, memoria.issue
    details, scales = heading.details, {each.view.scale for each in sheet.views if each.view.scale}
    scale = f"1:{scales.pop():g}" if len(scales) == 1 else _("As shown") if scales else "—"
    yield _("Sheet"), numbered, 5.0, "text"
    day = formats.date_format(memoria.today, _("Y-m-d"))
    yield (
        " · ".join((_("Scale"), _("Revision"), _("Date"))),
        f"{scale} ({paper}) · {details.revision} · {day}",
        2.3,
        "text",
    )
    yield _("Contents"), sheet.title, 3.0, "text"
    yield _("Project"), heading.name, 3.0, "text"
    given = {_("Place"): details.place, _("Owner"): details.owner, _("Firm"): details.firm}
    yield from ((label, value, 2.3, "text") for label, value in given.items() if value)
    yield _("Norm"), memoria.project.norm.name, 2.3, "text"
    if issue:
        yield _("Valid only when signed"), issue.code or "—", 3.0, "text"
    else:
        yield "", _("DRAFT"), 4.0, "faults"
    if warning := warning_of(memoria):
        yield "", f"{warning} " + _("See the notes."), 2.6, "faults"


def title_block(memoria: Memoria, sheet: PlanSheet, number: int, count: int, paper: str) -> Scene:
    """Draws the border, the heading of each view, and the block, in mm on paper."""
    (width, height), scene, details = PAPERS[paper], Scene(), memoria.project.heading.details
    right, left, low = width - MARGIN, width - MARGIN - TITLE_WIDTH, MARGIN
    scene.add(
        Line(
            "outline",
            [(BINDING, low), (right, low), (right, height - low), (BINDING, height - low)],
            True,
        )
    )
    scene.add(Line("outline", [(left, low), (left, height - low)]))
    for view, (x, y) in sheet.views:
        scene.add(
            Caption("text", (x, y - 3), view.heading, "start", size=HEADING_SIZE, is_fixed=True)
        )
    for label, text, size, layer in _fields(
        memoria, sheet, f"{sheet_name(number)} / {count}", paper
    ):
        lines = wrapped(Truncator(text).chars(100), TITLE_WIDTH - 2 * _INSET, size)[:4]
        low += 1.3 * (size * len(lines) + 1.7 * bool(label)) + 2
        below = write_lines(scene, left + _INSET, low - 1, [label] * bool(label), 1.7, "dimensions")
        write_lines(scene, left + _INSET, below, lines, size, layer)
        scene.add(Line("tables", [(left, low), (right, low)]))
    signers = (
        (_("Engineer"), " · ".join(filter(None, (details.engineer, details.registration)))),
        (_("Checked"), details.checked_by),
        (_("Approved"), details.approved_by),
    )
    for (_role, box), (title, name) in zip(signature_places(paper), signers, strict=True):
        scene.rectangle("tables", *box)
        write_lines(scene, box[0], box[1] - 0.6, wrapped(f"{title}: {name}", box[2] - box[0])[:2])
    return scene
