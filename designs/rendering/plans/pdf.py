"""The plan set as a PDF, with places for its signatures on the first sheet."""

from collections.abc import Callable
from importlib.metadata import version

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from designs.rendering.drawings.paper import painted, paper_svg
from designs.rendering.drawings.scene import Scene
from designs.rendering.memoria.contents import Memoria
from designs.rendering.pdf import renderer
from designs.rendering.plans.contents import plan_set
from designs.rendering.plans.sheets import PAPERS, PlanSheet
from designs.rendering.plans.title_block import sheet_name, signature_places
from designs.rendering.printed import Marks
from norms.interface.projects import encode

_PIXELS = 96 / 25.4  # in a mm


def sheet_svg(sheet: PlanSheet, block: Scene, paper: str) -> str:
    width, height = PAPERS[paper]
    shapes = [painted(block, 1, (0, height))]
    for each in sheet.views:
        shapes.append(
            painted(
                each.view.scene, each.view.scale or 1, (each.origin[0], height - each.origin[1])
            )
        )
    return paper_svg("".join(shapes), width, height, sheet.title, "paper")


def plans_pdf(memoria: Memoria, report: Callable[[float], None] = lambda done: None) -> bytes:
    """Prints every sheet. Raises `PdfUnavailable`."""
    renderer()
    from designs.rendering.binding import Spine, bind
    from designs.rendering.parts import print_parts

    (paper, sheets), language, heading = (
        plan_set(memoria),
        memoria.display.language,
        memoria.project.heading,
    )
    width, height = PAPERS[paper]
    size = f"{width:g}mm {height:g}mm"
    page = {"language": language, "paper": size, "is_bare": True}
    pages = [
        render_to_string("reports/part.html", page | {"body": SafeString(sheet_svg(*each, paper))})
        for each in sheets
    ]
    places = {
        f"signature-{role}{end}": (x * _PIXELS, (height - y) * _PIXELS)
        for role, (left, low, right, high) in signature_places(paper)
        for end, x, y in (("", left, high), ("-end", right, low))
    }
    parts = [
        part._replace(
            pages=[
                Marks(
                    places if number == 1 else {},
                    [(1, f"{sheet_name(number)} · {sheet.title}", 0)],
                    [],
                )
            ]
        )
        for number, (part, (sheet, _block)) in enumerate(
            zip(print_parts(pages, report), sheets, strict=True), 1
        )
    ]
    with translation.override(language):
        title = _("Structural plans") + f": {heading.name}"
    generator = f"Tijeral {version('tijeral')}"
    return bind(
        Spine(
            title,
            heading.details.engineer,
            generator,
            language,
            size,
            encode(memoria.project.source),
        ),
        parts,
    )
