"""How far each stock section spans, with a beam's timber and loads."""

from collections.abc import Sequence
from dataclasses import dataclass

from norms.elements.members.inputs.beam import BeamInputs
from norms.elements.sections import StockSection
from norms.studies.sizing.candidate import Candidate
from norms.studies.sizing.reach import Reach, grows_with_spacing, largest_span

_OF_JOISTS, _OF_BEAMS = (300, 400, 500, 600), (1000, 2000, 3000, 4000)


@dataclass(frozen=True)
class SpanTable:
    spacings: Sequence[float]
    rows: Sequence[tuple[StockSection, Sequence[Reach | None]]]


def span_table(beam: Candidate, sections: Sequence[StockSection]) -> SpanTable | None:
    """Makes a span table for one simple span.

    None unless every load of the beam is per area and lies all along it.
    """
    inputs = beam.inputs
    if not isinstance(inputs, BeamInputs) or not inputs.spacing or not grows_with_spacing(beam):
        return None
    if not beam.sections or not inputs.spans:  # a round one, or a cantilever
        return None
    usual = _OF_JOISTS if inputs.spacing < _OF_BEAMS[0] else _OF_BEAMS
    spacings = sorted({*usual, inputs.spacing})
    simple = beam.given(spans=beam.stored["spans"][:1], overhangs=["0 m", "0 m"])
    rows = []
    for section in sections:
        sized = simple.with_section(("section",), section)
        rows.append((section, [largest_span(sized.given(spacing=f"{s:g} mm")) for s in spacings]))
    return SpanTable(spacings, rows)
