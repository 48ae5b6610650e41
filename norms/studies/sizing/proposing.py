"""The designs that a kind proposes for an element."""

from collections.abc import Sequence
from copy import deepcopy
from dataclasses import replace
from typing import Any

from norms.elements.inputs import ElementInputs
from norms.elements.kind import Kind, Proposal
from norms.loads.links import NO_SOURCES, BrokenLink, Supply, Upstream
from norms.loads.settings import Settings
from norms.sheet.units import Amount
from norms.studies.sizing.candidate import Candidate


def proposals_for(
    kind: Kind, inputs: ElementInputs, settings: Settings, sources: Upstream = NO_SOURCES
) -> Sequence[Proposal]:
    """Lists designs that pass, the best first. There are none if its loads are not known."""
    try:
        supplied = inputs.supplied_by(Supply(sources, {}))
        return kind.propose(supplied, settings) if kind.propose else ()
    except BrokenLink:
        return ()


def best_design(given: Candidate) -> Candidate | None:
    """Gives the element with the first of its kind's proposals, if that passes."""
    if given.inputs is None:
        return None
    proposals = proposals_for(given.kind, given.inputs, given.settings, given.sources)
    if not proposals:
        return None
    stored = deepcopy(given.stored)
    for path, value in proposals[0].changes.items():
        *way, key = (int(step) if step.isdecimal() else step for step in path.split("."))
        holder: Any = stored
        for step in way:
            holder = holder[step]
        if isinstance(value, Amount):
            unit = value.measure.unit("kN")
            holder[key] = f"{value.value / unit.factor:.7g} {unit.name}"
        else:
            holder[key] = value
    designed = replace(given, stored=stored)
    return designed if designed.passes else None
