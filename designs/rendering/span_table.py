"""A span table, for the page and for its PDF."""

from importlib.metadata import version
from typing import Any

from django.template.loader import render_to_string

from designs.rendering.memoria.inputs import plain_inputs
from designs.rendering.pdf import renderer
from norms.interface.catalogue import Norm
from norms.interface.sheets import NoteKind
from norms.interface.studies import Candidate, span_table
from norms.interface.text import SIZE, SPAN, Amount, Display

_VARIED = ("spans", "spacing", "overhangs")


def span_table_context(norm: Norm, beam: Candidate, width: str | None) -> dict[str, Any] | None:
    """Gathers a span table for the stock of one width: the one asked for, or else the nearest to
    the beam's.
    """
    if not beam.pieces or beam.sheet is None or beam.inputs is None:
        return None
    widths = {f"{section.b:g}": section.b for section in sorted(norm.stock, key=lambda s: s.b)}
    if width not in widths:
        width = min(widths, key=lambda key: abs(widths[key] - beam.pieces[0].b))
    table = span_table(beam, [section for section in norm.stock if section.b == widths[width]])
    if table is None:
        return None
    rows = [
        (
            section.name,
            [each and (Amount(each.length, SPAN), each.candidate.sheet) for each in reaches],
        )
        for section, reaches in table.rows
    ]
    return {
        "norm": norm,
        "basis": beam.sheet,
        "conditions": list(plain_inputs(beam.inputs, beam.settings, _VARIED)),
        "remarks": beam.sheet.notes(NoteKind.REQUIREMENT, NoteKind.UNCHECKED, NoteKind.SOURCE),
        "width": width,
        "widths": [(key, Amount(b, SIZE)) for key, b in widths.items()],
        "spacings": [Amount(spacing, SIZE) for spacing in table.spacings],
        "rows": rows,
    }


def span_table_pdf(context: dict[str, Any], display: Display, paper: str) -> bytes:
    page = context | {"display": display, "paper": paper, "version": version("tijeral")}
    return bytes(renderer().print_pdf(render_to_string("reports/span_table.html", page)))
